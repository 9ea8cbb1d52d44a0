//! `serde_json::Number`.

use serde_json::{Number, Value};

use crate::coerce::Coercion;
use crate::read::{Reader, Validate};
use crate::value::{Kind, TypeInfo, View, WireShape, number_from_json};

/// Keeps an integer an integer, and refuses a number that it would have to round.
impl Validate for Number {
    const KIND: Kind = Kind::Float;
    const INFO: TypeInfo = TypeInfo::of(Self::KIND).shaped(|| WireShape::Numeral);

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        reader.coerce(Coercion::json_number)
    }

    fn as_view(&self) -> View<'_> {
        View::Number(number_from_json(self))
    }

    fn to_wire(&self) -> Option<Value> {
        Some(Value::Number(self.clone()))
    }
}
