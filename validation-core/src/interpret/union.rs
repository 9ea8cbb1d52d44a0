//! Choosing among alternatives.

use serde_json::Value;

use super::backtrack::Checkpoint;
use super::memo::Miss;
use super::{Edit, Interpreter, scalar};
use crate::coerce;
use crate::error::Violation;
use crate::expect::Expect;
use crate::expect::tree::{Node, Shape};
use crate::iter::CollectVec;
use crate::read::shape::{Claims, Fit, Turn};

/// The unions that are being tried.
#[derive(Default)]
pub(super) struct Unions {
    /// Each with its value and the claims on that.
    open: Vec<(*const Expect, *const Value, Option<usize>)>,
    /// How many attempts are running inside each other.
    attempts: usize,
    /// How many of its fields the object that failed last had. Failed variants are ranked by it.
    pub fields_found: usize,
}

impl Unions {
    /// Opens a union, unless it is open on this value: a variant that holds its own enum would be
    /// tried for ever.
    fn open(&mut self, variants: &[Expect], input: &Value, claimed: Option<usize>) -> bool {
        let visit = (variants.as_ptr(), std::ptr::from_ref(input), claimed);
        let mut on_this_value = self.open.iter().rev().take_while(|open| open.1 == visit.1);
        let is_new = !on_this_value.any(|open| *open == visit);
        self.open.extend(is_new.then_some(visit));
        is_new
    }
}

/// What came of trying a schema.
pub(super) enum Attempt {
    /// It is taken. Its warnings are in the report.
    Taken(Edit),
    /// It is not, or not yet, and the report is as it was.
    Missed(Miss),
    /// There is no telling, and the report says why.
    Undecided,
}

/// The variants that were tried and not taken, in order.
#[derive(Default)]
pub(super) struct Misses<'a>(Vec<(&'a Expect, Miss)>);

impl<'a> Misses<'a> {
    pub fn push(&mut self, variant: &'a Expect, miss: Miss) {
        self.0.push((variant, miss));
    }

    /// Keeps a miss. Any other attempt ends the search, with the edit that is returned.
    fn record(&mut self, variant: &'a Expect, attempt: Attempt) -> Option<Edit> {
        match attempt {
            Attempt::Taken(edit) => Some(edit),
            Attempt::Undecided => Some(Edit::Failed),
            Attempt::Missed(miss) => {
                self.push(variant, miss);
                None
            }
        }
    }

    /// Whether the next variant, which has this fit, is chosen with no more trials.
    fn yields_to(&self, fit: Fit, variant: &Node, is_last: bool, input: &Value) -> bool {
        matches!(fit, Fit::Passed { .. }) && {
            let has_tag = has_own_tag(variant, input);
            fit.ends_search(self.best().map(|(_, best)| best), Turn { is_last, has_tag })
        }
    }

    /// Those that fit, if only with coercion.
    pub fn passed(&self) -> impl Iterator<Item = &'a Node> {
        let passed =
            (self.0.iter()).filter(|(_, miss)| matches!(miss.fit, Fit::Passed { refused: 0, .. }));
        passed.map(|(variant, _)| variant.node())
    }

    /// The first of those that fit best.
    pub fn best(&self) -> Option<(&'a Node, Fit)> {
        let (variant, miss) = self.0.iter().min_by_key(|(_, miss)| miss.fit.rank())?;
        Some((variant.node(), miss.fit))
    }
}

impl<'a> Interpreter<'a> {
    pub(super) fn union(&mut self, variants: &'a [Expect], input: &Value) -> Edit {
        if !self.unions.open(variants, input, self.claimed(input)) {
            return self.parse_error(Violation::wrong_type("term.value"), input);
        }
        let edit = self.best_fit(variants, input);
        self.unions.open.pop();
        edit
    }

    /// This is on the stack once for each union around a value, so it keeps few values of its own.
    fn best_fit(&mut self, variants: &'a [Expect], input: &Value) -> Edit {
        let mut misses = Misses::default();
        let mut rest = variants;
        while let [variant, others @ ..] = rest {
            rest = others;
            let is_taken = |fit| misses.yields_to(fit, variant.node(), rest.is_empty(), input);
            let attempt = self.attempt(variant.node(), input, &is_taken);
            if let Some(edit) = misses.record(variant, attempt) {
                return edit;
            }
        }
        self.next_best(&misses, input)
    }

    /// Tries a schema, and goes back unless it `is_taken` with the fit that it has.
    pub(super) fn attempt(
        &mut self,
        node: &'a Node,
        input: &Value,
        is_taken: &dyn Fn(Fit) -> bool,
    ) -> Attempt {
        if let Some(known) = self.earlier_miss(node, input, is_taken) {
            return known;
        }
        let start = self.checkpoint(input);
        self.unions.fields_found = 0;
        self.unions.attempts += 1;
        let edit = self.memoized(node, input);
        self.unions.attempts -= 1;
        if is_taken(self.fit(input, &start, &edit)) {
            return Attempt::Taken(edit);
        }
        self.undo_attempt(node, input, &start, &edit)
    }

    fn earlier_miss(
        &self,
        node: &Node,
        input: &Value,
        is_taken: &dyn Fn(Fit) -> bool,
    ) -> Option<Attempt> {
        let miss = self.memo.miss(&self.key(node, input))?;
        (!is_taken(miss.fit)).then(|| Attempt::Missed(miss.clone()))
    }

    fn fit(&self, input: &Value, start: &Checkpoint, edit: &Edit) -> Fit {
        let (report, claims) = (&self.context.report, self.claims_on(input));
        if !report.passed(start.mark) {
            let found = claims.map_or(self.unions.fields_found, Claims::count);
            return Fit::Failed(report.distance(start.mark, found));
        }
        let leftover = claims.map(Claims::leftover).unwrap_or_default();
        let is_coerced = self.coercion.count != start.coercions;
        if self.merging {
            // To JSON Schema `12.0` is an integer like any other. A Rust float suits it better.
            Fit::passed(edit.key_use(), leftover, is_coerced && edit.coerces())
        } else {
            Fit::passed(report.key_use.since(start.keys), leftover, is_coerced)
        }
    }

    fn undo_attempt(
        &mut self,
        node: &Node,
        input: &Value,
        start: &Checkpoint,
        edit: &Edit,
    ) -> Attempt {
        let miss = Miss {
            fit: self.fit(input, start, edit),
            expected: self.context.report.expected_type(start.mark).cloned(),
        };
        if !self.go_back(start) {
            return Attempt::Undecided;
        }
        if !node.is_leaf() {
            self.memo.add_miss(self.key(node, input), start.work, &miss);
        }
        Attempt::Missed(miss)
    }

    /// With no variant taken at once: runs the best again, for its result or for its errors.
    pub(super) fn next_best(&mut self, misses: &Misses<'a>, input: &Value) -> Edit {
        match misses.best().filter(|(_, fit)| !fit.is_wrong_type()) {
            None => self.parse_error(no_variant(misses, input), input),
            // An attempt or a test around this one fails with it, and only counts its errors.
            Some((_, Fit::Failed(distance)))
                if (self.unions.attempts > 0 || self.is_testing)
                    && (input.is_array() || input.is_object())
                    && self.claims_on(input).is_none() =>
            {
                self.unions.fields_found = distance.fields_found();
                distance.report_placeholders(&mut self.context);
                Edit::Failed
            }
            Some((best, _)) => self.memoized(best, input),
        }
    }
}

/// Whether `variant` is the tagged part of its union's own enum, and `input` has one of its tags.
/// Any other enum is behind a reference.
fn has_own_tag(variant: &Node, input: &Value) -> bool {
    matches!(&variant.shape, Shape::Enum(tagged) if tagged.has_tag_in(input))
}

#[cold]
fn no_variant(Misses(misses): &Misses<'_>, input: &Value) -> Violation {
    let as_choice = |(variant, _): &(&Expect, _)| match variant.node().shape.literal()? {
        Value::String(text) => Some(text.clone()),
        other => Some(other.to_string()),
    };
    match misses.iter().map(as_choice).collect_vec_if_all() {
        Some(choices) if choices.is_empty() => Violation::keyed("not.any"),
        Some(choices) => coerce::not_a_choice(input.as_str(), &choices),
        None => scalar::wrong_type(
            misses
                .iter()
                .filter_map(|(_, miss)| miss.expected.clone())
                .collect_vec(),
        ),
    }
}
