//! Booleans and numbers.

use std::num::NonZero;
use std::str::FromStr;

use crate::coerce::{Coercion, IntegerRange};
use crate::error::Violation;
use crate::grammar::number::Number;
use crate::read::shape::Precheck;
use crate::read::{Reader, Validate};
use crate::value::{Kind, TypeInfo, View, WireShape};

impl Validate for bool {
    const KIND: Kind = Kind::Bool;
    const PRECHECK: Precheck = Precheck::BOOL;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        reader.cursor.plain_bool().or_else(|| any_bool(reader))
    }

    #[inline]
    fn as_view(&self) -> View<'_> {
        View::Bool(*self)
    }
}

#[inline(never)]
fn any_bool(reader: &mut Reader<'_>) -> Option<bool> {
    reader.coerce(Coercion::boolean)
}

#[inline(never)]
fn any_integer<T: TryFrom<i128> + TryFrom<u128>>(
    reader: &mut Reader<'_>,
    info: &TypeInfo,
) -> Option<T> {
    let quoted = reader
        .coercion
        .textual
        .then(|| reader.cursor.quoted_integer());
    quoted.flatten().or_else(|| coerced_integer(reader, info))
}

#[inline(never)]
fn coerced_integer<T: TryFrom<i128> + TryFrom<u128>>(
    reader: &mut Reader<'_>,
    info: &TypeInfo,
) -> Option<T> {
    let range = IntegerRange {
        min: info.min,
        max: info.max,
    };
    reader.coerce(|coercion, scalar| {
        let integer = match coercion.integer(scalar, range)? {
            Number::Big(big) => T::try_from(big).ok(),
            other => other
                .to_i128()
                .and_then(|integer| T::try_from(integer).ok()),
        };
        integer.ok_or_else(|| range.exceeded())
    })
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Validate for $integer {
            const KIND: Kind = Kind::Integer;
            const PRECHECK: Precheck = Precheck::NUMBER;
            const INFO: TypeInfo = TypeInfo {
                min: Self::MIN as i128,
                max: Self::MAX as u128,
                shape: || match Self::BITS {
                    128 => WireShape::Wide { is_signed: Self::MIN != 0 },
                    _ => WireShape::Scalar,
                },
                ..TypeInfo::of(Self::KIND)
            };

            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
                reader.cursor.plain_integer().or_else(|| any_integer(reader, &Self::INFO))
            }

            #[inline]
            fn read_key(reader: &mut Reader<'_>) -> Option<Self> {
                reader.cursor.quoted_integer().or_else(|| coerced_integer(reader, &Self::INFO))
            }

            #[inline]
            fn as_view(&self) -> View<'_> {
                View::Number((*self).into())
            }
        }

        impl Validate for NonZero<$integer> {
            const KIND: Kind = Kind::Integer;
            const PRECHECK: Precheck = Precheck::NUMBER;
            const INFO: TypeInfo = TypeInfo { min: Self::MIN.get() as i128, ..<$integer>::INFO };

            #[inline]
            fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
                let plain = reader.cursor.plain_integer();
                let integer = plain.or_else(|| any_integer(reader, &Self::INFO))?;
                Self::new(integer).or_else(|| reader.refuse(Violation::keyed("type.zero")))
            }

            #[inline]
            fn as_view(&self) -> View<'_> {
                View::Number(self.get().into())
            }
        }
    )*};
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! floats {
    ($($float:ty)*) => {$(
        impl Validate for $float {
            const KIND: Kind = Kind::Float;
            const PRECHECK: Precheck = Precheck::NUMBER;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
                reader.cursor.plain_float().or_else(|| any_float(reader))
            }

            #[inline]
            fn as_view(&self) -> View<'_> {
                View::Number((*self).into())
            }
        }
    )*};
}
floats!(f32 f64);

#[inline(never)]
fn any_float<F: FromStr + Into<f64> + Copy>(reader: &mut Reader<'_>) -> Option<F> {
    reader.coerce(Coercion::float)
}

/// Reads a number or a string of one, in strict mode too, and refuses to round.
#[cfg(feature = "rust_decimal")]
impl Validate for rust_decimal::Decimal {
    const KIND: Kind = Kind::Float;
    // A format that parses it as a float would round it.
    const INFO: TypeInfo = TypeInfo::of(Self::KIND).shaped(|| WireShape::Text);

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        reader.coerce(|coercion, scalar| {
            let textual = std::mem::replace(&mut coercion.textual, true);
            let decimal = coercion.decimal(scalar);
            coercion.textual = textual;
            let (mantissa, scale) = decimal?;
            Self::try_from_i128_with_scale(mantissa, scale)
                .map_err(|_| Violation::keyed("type.precision"))
        })
    }

    fn as_view(&self) -> View<'_> {
        View::Number(Number::Decimal {
            mantissa: self.mantissa(),
            scale: self.scale() as u8,
        })
    }
}
