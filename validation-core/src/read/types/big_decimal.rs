//! `BigDecimal`.

use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;

use bigdecimal::num_bigint::BigInt;
use bigdecimal::{BigDecimal, Signed, ToPrimitive};
use serde_json::Value;

use crate::coerce::Coercion;
use crate::grammar::number::Number;
use crate::read::{Reader, Validate};
use crate::value::{Kind, TypeInfo, View, WireShape};

/// So many digits always fit an `i128`.
const KEPT_DIGITS: usize = 38;

/// The difference of two exponents up to this size fits an `i32`. Only code can build a larger one.
const LARGEST_EXPONENT: i64 = 1 << 29;

/// Reads a number or a string of one, in strict mode too, with every digit.
impl Validate for BigDecimal {
    const KIND: Kind = Kind::Float;
    // A format that parses it as a float would round it.
    const INFO: TypeInfo = TypeInfo {
        has_own_view: true,
        ..TypeInfo::of(Self::KIND).shaped(|| WireShape::Text)
    };

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        reader.coerce(Coercion::big_decimal)
    }

    fn as_view(&self) -> View<'_> {
        let (digits, scale) = self.as_bigint_and_scale();
        View::Number(match (digits.to_i128(), u8::try_from(scale)) {
            (Some(0), _) => Number::Int(0),
            (Some(mantissa), Ok(scale)) => Number::Decimal { mantissa, scale },
            _ => long(&digits, scale),
        })
    }

    fn to_wire(&self) -> Option<Value> {
        Some(self.to_string().into())
    }
}

/// Keeps the leading digits of `integer / 10^scale`, which is not zero, and a hash of the others.
fn long(integer: &BigInt, scale: i64) -> Number {
    // The keys are random, so that no sender can make two numbers look the same.
    static HASHER: LazyLock<RandomState> = LazyLock::new(RandomState::new);

    let written = integer.magnitude().to_string();
    let digits = written.trim_end_matches('0');
    let (head, tail) = digits.split_at(digits.len().min(KEPT_DIGITS));
    let exponent = ((written.len() - head.len()) as i64).saturating_sub(scale);
    let sign = if integer.is_negative() { "-" } else { "" };
    // An integer type's values may have one digit more, and bounds are often their extremes.
    if exponent == 1 && tail.len() == 1 {
        let whole = format!("{sign}{digits}");
        let exact = whole.parse().map(Number::Int);
        if let Ok(exact) = exact.or_else(|_| whole.parse().map(Number::Big)) {
            return exact;
        }
    }
    let size = head
        .bytes()
        .fold(0, |size, digit| size * 10 + i128::from(digit - b'0'));
    Number::Long {
        mantissa: if integer.is_negative() { -size } else { size },
        exponent: exponent.clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT) as i32,
        rest: match tail {
            "" => 0,
            _ => HASHER.hash_one(tail).max(1),
        },
    }
}
