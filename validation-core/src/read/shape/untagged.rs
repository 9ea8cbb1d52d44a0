//! Enums whose variant is found by trying each.
//!
//! Each variant of a union may hold the same nested union. So that it is not read once for each
//! variant at each level above it, a trial reads it the first time only, and after that leaves it
//! out and takes its [`Fit`] on trust. The variant that wins is then read in full. A rule on a value
//! that was left out can make that reading differ from its trial; only then are the trials run again
//! with nothing that passes left out.

use std::collections::HashMap;

use smallvec::SmallVec;

use super::FlattenState;
use super::shared::Claims;
use crate::coerce::Coercion;
use crate::context::{Distance, Mark};
use crate::error::{Param, Violation};
use crate::read::Reader;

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
    chosen: Option<Box<HashMap<Question, Choice>>>,
    /// How many trials are running inside each other.
    trials: usize,
    /// How many values that pass have been left out of trials.
    left_out: usize,
    /// Whether leaving them out has given a wrong answer.
    is_wary: bool,
    /// How many of its fields the last failed struct found.
    pub(super) fields_found: usize,
}

impl Unions {
    #[inline]
    pub(in crate::read) fn is_nested(&self) -> bool {
        self.open.len() > 1
    }

    fn may_leave_out(&self, fit: Fit) -> bool {
        self.trials > 0 && (matches!(fit, Fit::Failed(_)) || !self.is_wary)
    }
}

/// How well a variant fits. Less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// It passed, or could not be checked and so must not be passed over. `refused` counts the
    /// keys that it leaves in a closed object.
    Passed {
        refused: usize,
        is_coerced: bool,
    },
    Failed(Distance),
}

impl Fit {
    fn is_wrong_type(self) -> bool {
        matches!(self, Self::Failed(distance) if distance.wrong_type)
    }
}

const EXACT: Fit = Fit::Passed {
    refused: 0,
    is_coerced: false,
};

/// The state of the reader before a variant is tried.
struct Start {
    at: usize,
    mark: Mark,
    depth: usize,
    coercion: Coercion,
    claims: Option<Claims>,
    left_out: usize,
}

impl Start {
    fn new(reader: &Reader<'_>) -> Self {
        Self {
            at: reader.cursor.at,
            mark: reader.context.mark(),
            depth: reader.depth,
            coercion: reader.coercion,
            claims: reader
                .sharing
                .as_ref()
                .filter(|_| reader.is_shared())
                .map(FlattenState::claims),
            left_out: reader.unions.left_out,
        }
    }

    fn fit(&self, reader: &Reader<'_>) -> Fit {
        let report = &reader.context.report;
        let sharing = reader.sharing.as_ref().filter(|_| self.claims.is_some());
        if report.passed(self.mark) || report.could_not_run(self.mark) {
            let is_coerced = reader.coercion.count != self.coercion.count;
            return Fit::Passed {
                refused: sharing.map_or(0, FlattenState::refused),
                is_coerced,
            };
        }
        let fields_found = if sharing.is_some() {
            reader.claimed()
        } else {
            reader.unions.fields_found
        };
        Fit::Failed(report.distance(self.mark, fields_found))
    }

    /// Whether a value has been left out since, and no outer trial will make up for that.
    fn must_confirm(&self, reader: &Reader<'_>) -> bool {
        reader.unions.trials == 0 && reader.unions.left_out != self.left_out
    }

    fn note_expected_type(&self, reader: &Reader<'_>, expected: &mut Vec<Param>) {
        match reader.context.report.expected_type(self.mark) {
            Some(Param::List(types)) => expected.extend(types.iter().cloned()),
            other => expected.extend(other.cloned()),
        }
    }

    /// Puts the reader back. `None` means that the input cannot be read at all.
    fn restore(&self, reader: &mut Reader<'_>) -> Option<()> {
        reader.context.report.roll_back(self.mark).then_some(())?;
        reader.cursor.at = self.at;
        reader.depth = self.depth;
        reader.coercion = self.coercion;
        reader.broken = None;
        reader.unions.fields_found = 0;
        if let (Some(sharing), Some(claims)) = (&mut reader.sharing, self.claims) {
            sharing.restore(claims);
        }
        Some(())
    }
}

/// Reads the first of `count` variants that fits without coercion, else the first that fits with
/// it, else the closest, for its errors.
pub fn untagged<T>(
    reader: &mut Reader<'_>,
    count: usize,
    mut read: impl FnMut(&mut Reader<'_>, usize) -> Option<T>,
) -> Option<T> {
    let mut value = None;
    choose(
        reader,
        std::any::type_name::<T>(),
        count,
        &mut |reader, index| value = read(reader, index),
    )?;
    value
}

fn choose(
    reader: &mut Reader<'_>,
    name: &'static str,
    count: usize,
    read: &mut dyn FnMut(&mut Reader<'_>, usize),
) -> Option<()> {
    let is_collection = matches!(reader.cursor.peek(), b'{' | b'[');
    let claimed = reader.is_shared().then(|| reader.claimed());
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
    let known = reader
        .unions
        .chosen
        .as_ref()
        .and_then(|chosen| chosen.get(&question).copied());
    reader.unions.open.push(question);
    let chosen = match known {
        Some(Choice { fit, .. }) if claimed.is_none() && reader.unions.may_leave_out(fit) => {
            leave_out(reader, fit);
            None
        }
        Some(Choice { index, .. }) => {
            read(reader, index);
            known
        }
        None => try_each(reader, count, read),
    };
    let unions = &mut reader.unions;
    unions.open.pop();
    if unions.open.is_empty() {
        (unions.chosen, unions.is_wary) = (None, false);
    } else if let Some(choice) = chosen.filter(|_| is_collection) {
        unions
            .chosen
            .get_or_insert_default()
            .insert(question, choice);
    }
    chosen.map(drop)
}

/// Moves past a value, and counts for the running trial what reading it would count.
fn leave_out(reader: &mut Reader<'_>, fit: Fit) {
    reader.skip();
    match fit {
        Fit::Passed { is_coerced, .. } => {
            reader.coercion.count += usize::from(is_coerced);
            reader.unions.left_out += 1;
        }
        Fit::Failed(distance) => {
            reader.unions.fields_found = distance.fields_found();
            distance.stand_in(&mut reader.context);
        }
    }
}

/// Gives the variant that was read last, unless the value is of the wrong type for all.
fn try_each(
    reader: &mut Reader<'_>,
    count: usize,
    read: &mut dyn FnMut(&mut Reader<'_>, usize),
) -> Option<Choice> {
    let start = Start::new(reader);
    let mut best: Option<Choice> = None;
    let mut expected = Vec::new();
    reader.unions.fields_found = 0;
    for index in 0..count {
        reader.unions.trials += 1;
        read(reader, index);
        reader.unions.trials -= 1;
        let fit = start.fit(reader);
        if best.is_none_or(|best| fit < best.fit) {
            best = Some(Choice { index, fit });
        }
        if fit == EXACT && !start.must_confirm(reader) {
            return best;
        }
        start.note_expected_type(reader, &mut expected);
        start.restore(reader)?;
        if fit == EXACT {
            break;
        }
    }
    let Some(best) = best.filter(|best| !best.fit.is_wrong_type()) else {
        return reader.coerce(|_, _| Err(Violation::none_of_the_types(expected)));
    };
    read(reader, best.index);
    if start.must_confirm(reader) && start.fit(reader) != best.fit {
        start.restore(reader)?;
        (reader.unions.chosen, reader.unions.is_wary) = (None, true);
        return try_each(reader, count, read);
    }
    Some(best)
}
