//! Enums that are sent as integers.

use serde::de::value::Error;
use serde::de::{self, DeserializeOwned, Deserializer, Visitor};

use crate::coerce::{self, IntegerRange};
use crate::iter::CollectVec;
use crate::read::Reader;
use crate::value::{Kind, TypeInfo};

/// The variants of an enum under `#[validate(repr)]`.
#[derive(Clone, Copy, Debug)]
pub struct Discriminants {
    /// The discriminant of each that can be read.
    pub values: &'static [i128],
    /// The variant that stands for any other integer.
    pub other: Option<usize>,
}

impl Discriminants {
    /// The facts of such an enum, which rules see as its integer.
    pub const INFO: TypeInfo = TypeInfo::of(Kind::Integer);

    /// Reads an integer, and gives the index of its variant.
    pub fn read(&self, reader: &mut Reader<'_>) -> Option<usize> {
        reader.coerce(|coercion, scalar| {
            let sent = coercion.integer(scalar, ANY_INTEGER)?.to_i128();
            let index = self.values.iter().position(|value| Some(*value) == sent);
            index.or(self.other).ok_or_else(|| {
                let choices = self.values.iter().map(i128::to_string).collect_vec();
                coerce::not_a_choice(None, &choices)
            })
        })
    }
}

const ANY_INTEGER: IntegerRange = IntegerRange {
    min: i128::MIN,
    max: u128::MAX,
};

/// What the `Deserialize` of `T` makes of `integer`, if it asks for one, as that of `serde_repr` does.
pub(in crate::read) fn deserialize_integer<T: DeserializeOwned>(integer: i64) -> Option<T> {
    T::deserialize(OnlyInteger(integer)).ok()
}

/// Answers only a request for an integer. A `Deserialize` that calls this crate's reader asks for
/// something else, and so cannot come back here without end.
struct OnlyInteger(i64);

macro_rules! integers {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            visitor.visit_i64(self.0)
        }
    )*};
}

impl<'de> Deserializer<'de> for OnlyInteger {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(de::Error::custom("the type does not ask for an integer"))
    }

    integers! {
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
    }

    serde::forward_to_deserialize_any! {
        bool f32 f64 char str string bytes byte_buf option unit unit_struct newtype_struct seq
        tuple tuple_struct map struct enum identifier ignored_any
    }
}
