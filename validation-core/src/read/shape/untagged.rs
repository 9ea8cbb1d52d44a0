//! Enums whose variant is found by trying each.

use std::collections::HashMap;

use smallvec::SmallVec;

use super::Sharing;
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

/// The unions that are being tried.
#[derive(Debug, Default)]
pub(in crate::read) struct Unions {
    open: SmallVec<[Question; 2]>,
    /// The variants chosen inside an open union. Each of its own variants may meet the same
    /// question again, and without these the time would double with each level.
    chosen: Option<Box<HashMap<Question, usize>>>,
    /// How many of its fields the last failed struct found.
    pub(super) fields_found: usize,
}

impl Unions {
    #[inline]
    pub(in crate::read) fn is_nested(&self) -> bool {
        self.open.len() > 1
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
                .map(Sharing::claims),
        }
    }

    fn fit(&self, reader: &Reader<'_>) -> Fit {
        let report = &reader.context.report;
        let sharing = reader.sharing.as_ref().filter(|_| self.claims.is_some());
        if report.passed(self.mark) || report.could_not_run(self.mark) {
            let is_coerced = reader.coercion.count != self.coercion.count;
            return Fit::Passed {
                refused: sharing.map_or(0, Sharing::refused),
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
        Some(index) => {
            read(reader, index);
            Some(index)
        }
        None => try_each(reader, count, read),
    };
    reader.unions.open.pop();
    if reader.unions.open.is_empty() {
        reader.unions.chosen = None;
    } else if let Some(index) = chosen.filter(|_| is_collection) {
        reader
            .unions
            .chosen
            .get_or_insert_default()
            .insert(question, index);
    }
    chosen.map(drop)
}

/// Gives the variant that was read last, unless the value is of the wrong type for all.
fn try_each(
    reader: &mut Reader<'_>,
    count: usize,
    read: &mut dyn FnMut(&mut Reader<'_>, usize),
) -> Option<usize> {
    let start = Start::new(reader);
    let mut best: Option<(Fit, usize)> = None;
    let mut expected = Vec::new();
    reader.unions.fields_found = 0;
    for index in 0..count {
        read(reader, index);
        let fit = start.fit(reader);
        if fit == EXACT {
            return Some(index);
        }
        if best.is_none_or(|(best, _)| fit < best) {
            best = Some((fit, index));
        }
        match reader.context.report.expected_type(start.mark) {
            Some(Param::List(types)) => expected.extend(types.iter().cloned()),
            other => expected.extend(other.cloned()),
        }
        start.restore(reader)?;
    }
    match best {
        Some((
            Fit::Failed(Distance {
                wrong_type: true, ..
            }),
            _,
        ))
        | None => reader.coerce(|_, _| Err(Violation::none_of_the_types(expected))),
        Some((_, index)) => {
            read(reader, index);
            Some(index)
        }
    }
}
