//! `serde_json::Value`.

use serde_json::{Map, Value};

use crate::coerce::Scalar;
use crate::error::Violation;
use crate::read::patch::{Carry, WireKey};
use crate::read::{Reader, Validate};
use crate::value::{Kind, TypeInfo, View};

impl Validate for Value {
    const KIND: Kind = Kind::Any;
    const INFO: TypeInfo = TypeInfo {
        editable: true,
        ..TypeInfo::of(Self::KIND)
    };

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        match reader.cursor.peek() {
            b'[' => Vec::read_from(reader).map(Self::Array),
            b'{' if reader.file_at(reader.cursor).is_none() => {
                Map::read_from(reader).map(Self::Object)
            }
            _ => reader.coerce(|_, scalar| match scalar {
                Scalar::Null => Ok(Self::Null),
                Scalar::Bool(flag) => Ok(flag.into()),
                Scalar::Text(text) => Ok(text.into()),
                Scalar::Number(text) => text
                    .parse()
                    .map(Self::Number)
                    .map_err(|_| Violation::keyed("type.finite")),
                Scalar::Other => Err(Violation::wrong_type("term.value")),
            }),
        }
    }

    fn as_view(&self) -> View<'_> {
        self.into()
    }

    fn to_wire(&self) -> Option<Value> {
        Some(self.clone())
    }

    fn carry_over_stored(&mut self, stored: &mut Self, is_flattened: bool, carry: &mut Carry) {
        if let (Self::Object(new), Self::Object(stored)) = (self, stored) {
            new.carry_over_stored(stored, is_flattened, carry);
        }
    }

    fn list_patch_keys(&self, _: &mut Vec<WireKey>) {}

    fn edit_text(&mut self, edit: impl FnOnce(&mut String)) {
        if let Self::String(text) = self {
            edit(text);
        }
    }
}
