//! Rules on a list or a map as a whole.

use super::choice::{self, Choices};
use super::{Keywords, Rule, ensure};
use crate::context::Context;
use crate::error::{Param, Violation};
use crate::value::{Json, View};

/// Requires that no two items of a list are equal.
#[derive(Clone, Copy, Debug)]
pub struct UniqueItems;

impl Rule for UniqueItems {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        match value {
            // An item that could not be read has an error of its own.
            View::List(items) if items.len() > 1 && !items.is_broken() => {
                let has_repeat = items.has_repeat().ok_or_else(choice::opaque)?;
                ensure(!has_repeat, || Violation::keyed("uniqueItems"))
            }
            _ => Ok(()),
        }
    }

    fn quick_verdict(&self, value: View<'_>, context: &mut Context<'_>) -> Option<bool> {
        Some(self.check(value, context).is_ok())
    }

    fn export(&self, schema: &mut Keywords) {
        schema.put("uniqueItems", true);
    }
}

/// A rule on the keys of a map.
#[derive(Clone, Debug)]
pub enum KeyRule<C> {
    /// Requires all of these keys.
    MustHave(C),
    /// Allows only these keys.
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
