//! The standard library's `Duration` and chrono's `TimeDelta`, and what all durations share.

use std::ops::RangeInclusive;
use std::time::Duration;

use chrono::TimeDelta;
use regex::Regex;
use serde_json::{Value, json};

use super::compound::{self, Layout};
use crate::error::Violation;
use crate::grammar::duration::{SIGNED, UNSIGNED};
use crate::grammar::number::Number;
use crate::read::shape::{FieldInfo, StructInfo};
use crate::read::{Reader, Validate};
use crate::value::{Kind, StructShape, TypeInfo, View, WireShape};

pub(super) const NANOS_PER_SECOND: i128 = 1_000_000_000;

/// The nanoseconds beyond a whole second.
pub(crate) const NANOS: RangeInclusive<i128> = 0..=NANOS_PER_SECOND - 1;

/// `secs` and `nanos` of a `Duration`.
pub(crate) const DURATION: Layout<2> = [0..=u64::MAX as i128, NANOS];

/// The seconds of a `TimeDelta`, rounded down, and the nanoseconds beyond them.
pub(crate) const TIME_DELTA: Layout<2> = [
    TimeDelta::MIN.num_seconds() as i128 - 1..=TimeDelta::MAX.num_seconds() as i128,
    NANOS,
];

/// The facts of a duration, which rules see as a number of seconds.
pub(super) const INFO: TypeInfo = TypeInfo {
    is_duration: true,
    has_own_view: true,
    ..TypeInfo::of(Kind::Float)
};

/// The shape of a value that is a scalar or a list of integers.
pub(super) fn scalar_or_list() -> WireShape {
    WireShape::Union(&[|| WireShape::Scalar, || WireShape::List(i64::INFO.shape)])
}

/// Reads a scalar as nanoseconds, from which `build` makes the value if it is in range.
pub(super) fn from_scalar<T>(
    reader: &mut Reader<'_>,
    exact: &Regex,
    build: fn(i128) -> Option<T>,
) -> Option<T> {
    reader.coerce(|coercion, scalar| {
        let nanos = coercion.duration(scalar, exact)?;
        build(nanos).ok_or_else(|| match build(-1) {
            None if nanos < 0 => Violation::keyed("type.negative"),
            _ => Violation::keyed("type.bounds"),
        })
    })
}

/// The same for `[seconds, nanoseconds]`.
pub(super) fn from_list<T>(
    reader: &mut Reader<'_>,
    layout: &Layout<2>,
    build: fn(i128) -> Option<T>,
) -> Option<T> {
    let [seconds, nanos] = compound::integers(reader, layout)?;
    build(seconds * NANOS_PER_SECOND + nanos)
        .or_else(|| reader.refuse(Violation::keyed("type.bounds")))
}

/// Shows nanoseconds to rules as an exact number of seconds.
pub(super) fn view(nanos: i128) -> View<'static> {
    let (mut mantissa, mut scale) = (nanos, 9);
    // A message would show the zeros.
    while scale > 0 && mantissa % 10 == 0 {
        (mantissa, scale) = (mantissa / 10, scale - 1);
    }
    View::Number(match scale {
        0 => Number::Int(mantissa),
        _ => Number::Decimal { mantissa, scale },
    })
}

/// Splits nanoseconds into seconds, rounded down, and the nanoseconds beyond them.
fn split(nanos: i128) -> (i128, u32) {
    let beyond = nanos.rem_euclid(NANOS_PER_SECOND) as u32;
    (nanos.div_euclid(NANOS_PER_SECOND), beyond)
}

/// The field `nanos`.
struct Nanos(u32);

impl Validate for Nanos {
    const KIND: Kind = Kind::Integer;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        compound::integer(reader, &NANOS).map(|nanos| Self(nanos as u32))
    }
}

const FIELDS: &StructInfo = &StructInfo::new(
    &[
        FieldInfo::new("secs", &u64::INFO),
        FieldInfo::new("nanos", &Nanos::INFO),
    ],
    &[],
)
.closed();

fn duration(nanos: i128) -> Option<Duration> {
    let (seconds, nanos) = split(nanos);
    Some(Duration::new(seconds.try_into().ok()?, nanos))
}

/// Reads `{"secs": 1, "nanos": 0}` and ISO 8601, and by coercion seconds and `[secs, nanos]`.
impl Validate for Duration {
    const KIND: Kind = INFO.kind;
    const INFO: TypeInfo = INFO.shaped(|| {
        const KEYS: WireShape = WireShape::Struct(StructShape {
            fields: &[("secs", u64::INFO.shape), ("nanos", Nanos::INFO.shape)],
            aliases: &[],
            flattened: &[],
            ignores_case: false,
        });
        WireShape::Union(&[|| WireShape::Scalar, || KEYS])
    });

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        if reader.cursor.peek() == b'{' {
            let (seconds, Nanos(nanos)) = compound::two_fields(reader, FIELDS)?;
            Some(Self::new(seconds, nanos))
        } else if compound::is_at_list(reader) && reader.coercion.allow() {
            from_list(reader, &DURATION, duration)
        } else {
            from_scalar(reader, &UNSIGNED, duration)
        }
    }

    fn as_view(&self) -> View<'_> {
        view(self.as_nanos().cast_signed())
    }

    fn to_wire(&self) -> Option<Value> {
        Some(json!({"secs": self.as_secs(), "nanos": self.subsec_nanos()}))
    }
}

fn time_delta(nanos: i128) -> Option<TimeDelta> {
    let (seconds, nanos) = split(nanos);
    TimeDelta::new(seconds.try_into().ok()?, nanos)
}

fn nanos_of(delta: &TimeDelta) -> i128 {
    i128::from(delta.num_seconds()) * NANOS_PER_SECOND + i128::from(delta.subsec_nanos())
}

/// Reads `[seconds, nanoseconds]` and ISO 8601, and by coercion seconds.
impl Validate for TimeDelta {
    const KIND: Kind = INFO.kind;
    const INFO: TypeInfo = INFO.shaped(scalar_or_list);

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        if compound::is_at_list(reader) {
            from_list(reader, &TIME_DELTA, time_delta)
        } else {
            from_scalar(reader, &SIGNED, time_delta)
        }
    }

    fn as_view(&self) -> View<'_> {
        view(nanos_of(self))
    }

    fn to_wire(&self) -> Option<Value> {
        let (seconds, nanos) = split(nanos_of(self));
        Some(json!([i64::try_from(seconds).ok()?, nanos]))
    }
}
