//! Enums whose variant is found by trying each.
//!
//! Each variant of a union may hold the same nested union. So that it is not read once for each
//! variant at each level above it, a trial reads it the first time only, and after that leaves it
//! out and reuses its [`Fit`]. The variant that wins is then read in full. A rule on a value
//! that was left out can make that reading differ from its trial; only then are the trials run again
//! with nothing that passes left out.

use std::collections::HashMap;

use smallvec::SmallVec;

use super::trial_order::{TrialOrder, first_for_scalar};
use super::{Claims, ClaimsMark, Fit, MemoBudget, Precheck, Turn};
use crate::coerce::Coercion;
use crate::context::{KeyUse, Mark};
use crate::error::{Param, Violation};
use crate::iter::CollectVec;
use crate::read::Reader;
use crate::sort::sort_by;

/// One enum at one place in the input, and all else that its choice depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Question {
    at: usize,
    name: &'static str,
    strict: bool,
    claimed: Option<usize>,
}

/// The variant that a union takes.
#[derive(Clone, Copy, Debug)]
struct Choice {
    index: usize,
    fit: Fit,
}

/// The unions that are being tried.
#[derive(Debug, Default)]
pub(in crate::read) struct Unions {
    open: SmallVec<[Question; 2]>,
    /// The variants chosen inside an open union. Each of its own variants may meet the same
    /// question again, and without these the time would double with each level.
    #[expect(clippy::box_collection, reason = "a small reader starts sooner")]
    memo: Option<Box<HashMap<Question, Choice>>>,
    budget: MemoBudget,
    /// How many trials are running inside each other.
    trials: usize,
    /// How many values that pass have been left out of trials.
    left_out: usize,
    /// Whether leaving them out has given a wrong answer, so that trials must read them.
    reads_all: bool,
    /// Whether the running trial has found a tag of the union's own enum.
    has_tag: bool,
    /// How many of its fields the last failed struct found.
    pub(super) fields_found: usize,
}

impl Unions {
    #[inline]
    pub(in crate::read) fn is_nested(&self) -> bool {
        self.open.len() > 1
    }

    fn may_leave_out(&self, fit: Fit) -> bool {
        self.trials > 0 && (matches!(fit, Fit::Failed(_)) || !self.reads_all)
    }

    /// Records that the input has a tag of the enum `name`. That matters only if the innermost
    /// union is the same enum, which then has untagged variants too.
    #[inline]
    pub(super) fn found_tag(&mut self, name: &str) {
        self.has_tag |= self.open.last().is_some_and(|open| open.name == name);
    }

    fn start_over(&mut self, reads_all: bool) {
        self.memo = None;
        self.budget = MemoBudget::default();
        self.reads_all = reads_all;
    }
}

/// The state of the reader before a variant is tried.
struct Start {
    at: usize,
    mark: Mark,
    depth: usize,
    coercion: Coercion,
    claims: Option<ClaimsMark>,
    key_use: KeyUse,
    left_out: usize,
}

impl Start {
    fn new(reader: &Reader<'_>) -> Self {
        Self {
            at: reader.cursor.at,
            mark: reader.context.mark(),
            depth: reader.depth,
            coercion: reader.coercion,
            claims: reader.claims_if_shared(),
            key_use: reader.context.report.key_use,
            left_out: reader.unions.left_out,
        }
    }

    fn fit(&self, reader: &Reader<'_>) -> Fit {
        let report = &reader.context.report;
        let sharing = reader.sharing.as_ref().filter(|_| self.claims.is_some());
        let claims = sharing.map(|sharing| &sharing.claims);
        if report.passed(self.mark) {
            return Fit::passed(
                report.key_use.since(self.key_use),
                claims.map(Claims::leftover).unwrap_or_default(),
                reader.coercion.count != self.coercion.count,
            );
        }
        let fields_found = claims.map_or(reader.unions.fields_found, Claims::count);
        Fit::Failed(report.distance(self.mark, fields_found))
    }

    /// Whether a value has been left out since, and no outer trial will make up for that.
    fn must_confirm(&self, reader: &Reader<'_>) -> bool {
        reader.unions.trials == 0 && reader.unions.left_out != self.left_out
    }

    /// The types that were expected, if the value was found to be of another.
    fn expected_types<'r>(&self, reader: &'r Reader<'_>) -> &'r [Param] {
        match reader.context.report.expected_type(self.mark) {
            Some(Param::List(types)) => types,
            other => other.map_or(&[], std::slice::from_ref),
        }
    }

    /// Puts the reader back. `None` means that the input cannot be read at all.
    fn restore(&self, reader: &mut Reader<'_>) -> Option<()> {
        reader.context.report.roll_back(self.mark).then_some(())?;
        reader.cursor.at = self.at;
        reader.depth = self.depth;
        reader.coercion = self.coercion;
        reader.context.report.key_use = self.key_use;
        reader.broken = None;
        reader.unions.fields_found = 0;
        if let (Some(sharing), Some(claims)) = (&mut reader.sharing, self.claims) {
            sharing.restore(claims);
        }
        Some(())
    }
}

/// Reads the variant that fits best: by the keys that it uses, then by exactness, then by order. If
/// none fits, reads the closest, for its errors. `variants` has what each takes with no coercion.
pub fn untagged<T>(
    reader: &mut Reader<'_>,
    variants: &[Precheck],
    mut read: impl FnMut(&mut Reader<'_>, usize) -> Option<T>,
) -> Option<T> {
    // A scalar that its likeliest variant takes as it is needs none of the books that trials keep.
    if let Some(index) = first_for_scalar(reader, variants) {
        // A scalar changes only these, and to save a whole `Start` takes a tenth longer.
        let (at, mark, coercion) = (reader.cursor.at, reader.context.mark(), reader.coercion);
        let value = read(reader, index);
        if !reader.context.report.grew(mark) && reader.coercion.count == coercion.count {
            return value;
        }
        reader.context.report.roll_back(mark).then_some(())?;
        (reader.cursor.at, reader.coercion) = (at, coercion);
    }
    let mut value = None;
    choose(
        reader,
        std::any::type_name::<T>(),
        variants,
        &mut |reader, index| value = read(reader, index),
    )?;
    value
}

fn choose(
    reader: &mut Reader<'_>,
    name: &'static str,
    variants: &[Precheck],
    read: &mut dyn FnMut(&mut Reader<'_>, usize),
) -> Option<()> {
    let is_collection = matches!(reader.cursor.peek(), b'{' | b'[');
    let claimed = reader.is_shared().then(|| reader.claimed());
    if claimed.is_some() {
        // A variant's fit depends on the members that it leaves.
        reader.list_all()?;
    }
    let question = Question {
        at: reader.cursor.at,
        name,
        strict: reader.coercion.strict,
        claimed,
    };
    let open = reader.unions.open.iter().rev();
    if open
        .take_while(|open| open.at == question.at)
        .any(|open| *open == question)
    {
        // A variant that holds its own enum would be tried for ever.
        return reader.mismatch("term.value");
    }
    let memo = reader.unions.memo.as_deref();
    let known = memo.and_then(|memo| memo.get(&question).copied());
    let work = reader.unions.budget.mark();
    reader.unions.open.push(question);
    let outer_tag = reader.unions.has_tag;
    let was_counted = std::mem::replace(&mut reader.context.report.key_use.is_counted, true);
    let chosen = match known {
        Some(Choice { fit, .. }) if claimed.is_none() && reader.unions.may_leave_out(fit) => {
            leave_out(reader, fit);
            None
        }
        Some(Choice { index, .. }) => {
            read(reader, index);
            known
        }
        None => try_each(reader, variants, read),
    };
    reader.context.report.key_use.is_counted = was_counted;
    let unions = &mut reader.unions;
    unions.open.pop();
    unions.has_tag = outer_tag;
    if unions.open.is_empty() {
        unions.start_over(false);
    } else if let Some(choice) = chosen.filter(|_| known.is_none()) {
        let size = reader.cursor.at.saturating_sub(question.at);
        unions.budget.spend(size);
        if is_collection && unions.budget.admits(work) {
            unions.memo.get_or_insert_default().insert(question, choice);
        }
    }
    chosen.map(drop)
}

/// Moves past a value, and counts for the running trial what reading it would count.
fn leave_out(reader: &mut Reader<'_>, fit: Fit) {
    reader.skip();
    match fit {
        Fit::Passed {
            keys, is_coerced, ..
        } => {
            reader.context.report.key_use.add(keys);
            reader.coercion.count += usize::from(is_coerced);
            reader.unions.left_out += 1;
        }
        Fit::Failed(distance) => {
            reader.unions.fields_found = distance.fields_found();
            distance.report_placeholders(&mut reader.context);
        }
    }
}

/// Gives the variant that was read last, unless the value is of the wrong type for all.
fn try_each(
    reader: &mut Reader<'_>,
    variants: &[Precheck],
    read: &mut dyn FnMut(&mut Reader<'_>, usize),
) -> Option<Choice> {
    let start = Start::new(reader);
    let mut best: Option<Choice> = None;
    let mut expected = Vec::new();
    reader.unions.fields_found = 0;
    let mut order = TrialOrder::new(reader, variants)?;
    while let Some(index) = order.next() {
        reader.unions.has_tag = false;
        reader.unions.budget.spend(0);
        reader.unions.trials += 1;
        read(reader, index);
        reader.unions.trials -= 1;
        let (fit, best_fit) = (start.fit(reader), best.map(|best| best.fit));
        let has_exact = fit.is_exact() || best_fit.is_some_and(Fit::is_exact);
        let turn = Turn {
            is_last: order.is_done(has_exact),
            has_tag: reader.unions.has_tag,
        };
        // Nobody knows what a rule that could not run would have said, so its error must stay.
        if reader.context.report.could_not_run(start.mark) {
            return Some(Choice { index, fit });
        }
        if best.is_none_or(|best| (fit.rank(), index) < (best.fit.rank(), best.index)) {
            best = Some(Choice { index, fit });
        }
        let ends_search = fit.ends_search(best_fit, turn);
        if ends_search && !start.must_confirm(reader) {
            return best;
        }
        let types = start.expected_types(reader).iter();
        expected.extend(types.map(|term| (index, term.clone())));
        start.restore(reader)?;
        if ends_search || turn.is_last {
            break;
        }
    }
    let Some(best) = best.filter(|best| !best.fit.is_wrong_type()) else {
        sort_by(&mut expected, |left, right| left.0.cmp(&right.0));
        let expected = expected.into_iter().map(|(_, term)| term).collect_vec();
        return reader.coerce(|_, _| Err(Violation::none_of_the_types(expected)));
    };
    read(reader, best.index);
    if start.must_confirm(reader) && start.fit(reader) != best.fit {
        start.restore(reader)?;
        reader.unions.start_over(true);
        return try_each(reader, variants, read);
    }
    Some(best)
}
