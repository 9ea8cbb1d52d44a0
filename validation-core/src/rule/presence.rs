//! Whether a value that was given may be empty. Absence is the business of the object around it.

use super::{Keywords, Rule, ensure};
use crate::context::Context;
use crate::error::Violation;
use crate::grammar::number::Number;
use crate::value::{Json, Kind, View};

/// A demand on emptiness, as [`View::is_empty`] defines it.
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
                for (keyword, value) in filled_keywords(schema) {
                    schema.put(keyword, value);
                }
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
    /// The schema of a value of these kinds that is not empty.
    pub(crate) fn filled(schema: &Keywords) -> Json {
        let not_null = schema
            .nullable
            .then(|| ("not", Json::object([("enum", Json::list([Json::Null]))])));
        Json::object(not_null.into_iter().chain(filled_keywords(schema)))
    }
}

fn filled_keywords(schema: &Keywords) -> Vec<(&'static str, Json)> {
    let one = || Json::Number(Number::Int(1));
    let by_kind = [
        (Kind::Text, "minLength", one()),
        (Kind::Text, "pattern", r"\S".into()),
        (Kind::List, "minItems", one()),
        (Kind::Map, "minProperties", one()),
    ];
    by_kind
        .into_iter()
        .filter(|(kind, ..)| schema.may_be(*kind))
        .map(|(_, keyword, value)| (keyword, value))
        .collect()
}
