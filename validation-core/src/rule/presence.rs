//! Whether a value that was given may be empty. The enclosing object checks for absence.

use super::{Keywords, Rule, ensure};
use crate::context::Context;
use crate::error::Violation;
use crate::grammar::number::Number;
use crate::value::{Json, Kind, View, invisible_pattern};

/// A rule on emptiness, as [`View::is_empty`] defines it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    /// Not null, blank or empty.
    Required,
    /// Not null.
    NotNull,
    /// Null, blank or empty.
    Prohibited,
}

impl Rule for Presence {
    #[inline]
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        match self {
            Self::Required => ensure(!value.is_empty(), Violation::required),
            Self::NotNull => ensure(!matches!(value, View::Null), || {
                Violation::keyed("not_null")
            }),
            Self::Prohibited => ensure(value.is_empty(), || Violation::keyed("prohibited")),
        }
    }

    fn export(&self, schema: &mut Keywords) {
        match self {
            Self::NotNull => schema.nullable = false,
            Self::Required => {
                schema.nullable = false;
                put_not_empty(schema);
            }
            Self::Prohibited => {
                let filled = Self::filled(schema);
                schema.put("not", filled);
            }
        }
    }

    #[inline]
    fn checks_null(&self) -> bool {
        true
    }
}

impl Presence {
    /// Builds the schema of the values that `schema` describes and that are not empty.
    pub(crate) fn filled(schema: &Keywords) -> Json {
        let mut filled = Keywords::new(schema.kinds.clone(), false);
        if schema.nullable {
            filled.forbid([Json::Null]);
        }
        put_not_empty(&mut filled);
        filled.members.into()
    }
}

/// Adds the keywords that refuse an empty string, list or map.
fn put_not_empty(schema: &mut Keywords) {
    if schema.may_be(Kind::Text) {
        schema.put("minLength", Number::Int(1));
        // Documentation pages and client generators compile `pattern` without Unicode support,
        // which the exact test needs. It goes under `not`, which only validators read.
        schema.put("pattern", r"\S");
        let invisible = [
            ("type", "string".into()),
            ("pattern", invisible_pattern().into()),
        ];
        schema.put("not", Json::object(invisible));
    }
    if schema.may_be(Kind::List) {
        schema.put("minItems", Number::Int(1));
    }
    if schema.may_be(Kind::Map) {
        schema.put("minProperties", Number::Int(1));
    }
}
