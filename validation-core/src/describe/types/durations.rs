//! [`Schema`] for durations.

use std::ops::RangeInclusive;
use std::time::Duration;

use chrono::TimeDelta;

use super::{fixed, integer};
use crate::describe::{Keyed, Member, Schema, structure};
use crate::expect::Expect;
use crate::grammar::duration;
use crate::read::layouts::{DURATION, TIME_DELTA};
use crate::value::{Kind, TypeInfo};

/// The keys of the objects that serde writes for the standard library's types.
pub(super) const CLOSED: Keyed = Keyed {
    is_closed: true,
    ignores_case: false,
    is_patch: false,
    is_output: false,
};

/// A string that matches `pattern`.
pub(super) fn matching(pattern: &str) -> Expect {
    Expect::string().annotate("pattern", pattern)
}

fn within(range: &RangeInclusive<i128>) -> Expect {
    integer(TypeInfo {
        min: *range.start(),
        max: range.end().unsigned_abs(),
        ..TypeInfo::of(Kind::Integer)
    })
}

/// A list with one integer for each range.
pub(super) fn integers(layout: &[RangeInclusive<i128>]) -> Expect {
    fixed(layout.iter().map(within).collect())
}

fn secs_and_nanos() -> Expect {
    let fields = ["secs", "nanos"].into_iter().zip(&DURATION);
    let members = fields.map(|(key, range)| Member::new(key, within(range).into()));
    structure(CLOSED, members.collect()).finish()
}

// `format: duration` would be wrong: it has years and months, and no fraction or sign.
read_and_written! {
    Duration => Expect::any_of([secs_and_nanos(), matching(duration::UNSIGNED.as_str())]),
        secs_and_nanos();
    TimeDelta => Expect::any_of([integers(&TIME_DELTA), matching(duration::SIGNED.as_str())]),
        integers(&TIME_DELTA);
}
