//! Rules on a list or a map as a whole.

use serde_json::Value;

use super::choice::{self, Choices};
use super::{Keywords, Rule, ensure};
use crate::context::Context;
use crate::error::{Param, Violation};
use crate::value::{Json, View, first_repeat};

/// No two items of a list are equal.
#[derive(Clone, Copy, Debug)]
pub struct UniqueItems;

impl Rule for UniqueItems {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        if !matches!(value, View::List(items) if items.len() > 1 && !items.is_broken()) {
            return Ok(());
        }
        let list = value.to_json().ok_or_else(choice::opaque)?;
        match &*list {
            Value::Array(items) => ensure(first_repeat(items).is_none(), || {
                Violation::keyed("uniqueItems")
            }),
            _ => Err(choice::opaque()),
        }
    }

    fn export(&self, schema: &mut Keywords) {
        schema.put("uniqueItems", true);
    }
}

/// A demand on the keys of a map.
#[derive(Clone, Debug)]
pub enum KeyRule<C> {
    /// It has all of these.
    MustHave(C),
    /// It has no others.
    Only(C),
}

impl<C: Choices> Rule for KeyRule<C> {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let View::Map(entries) = value else {
            return Ok(());
        };
        let keys = entries.keys();
        match self {
            Self::MustHave(needed) => {
                let mut missing = choice::to_texts(needed);
                missing.retain(|key| !keys.contains(key));
                ensure(missing.is_empty(), || {
                    Violation::keyed("must_have_keys").param("values", Param::texts(&missing))
                })
            }
            Self::Only(allowed) => {
                let names = choice::to_texts(allowed);
                let all_known = keys.iter().all(|key| names.contains(key));
                ensure(all_known, || {
                    choice::listing(Violation::keyed("only_keys"), allowed)
                })
            }
        }
    }

    fn export(&self, schema: &mut Keywords) {
        match self {
            Self::MustHave(keys) => schema.put("required", Json::list(choice::to_texts(keys))),
            Self::Only(keys) => {
                let names = Json::list(choice::to_texts(keys));
                schema.put("propertyNames", Json::object([("enum", names)]));
            }
        }
    }
}
