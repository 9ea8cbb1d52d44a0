//! Absence, null, defaults and the direction of travel.

use serde_json::Value;

use crate::expect::tree::{DefaultValue, Shape};
use crate::expect::{Expect, SchemaError};
use crate::value::Kind;

impl Expect {
    /// Makes it an error for this field to be absent. An empty string is not absent.
    pub fn required(self) -> Self {
        self.with(|node| {
            node.required = Some(true);
            node.newest_step = None;
        })
    }

    /// Lets this field be absent. An absent structure is then null, and nothing in it is missed.
    pub fn optional(self) -> Self {
        self.with(|node| node.required = Some(false))
    }

    /// Allows null. Rules let it by; [`assert`](Self::assert) and
    /// [`transform`](Self::transform) see it.
    pub fn nullable(self) -> Self {
        self.with(|node| node.nullable = true)
    }

    /// Sets what the output has when this field is absent. It is neither checked nor transformed.
    pub fn default(self, value: impl Into<Value>) -> Self {
        self.with(|node| node.default = Some(DefaultValue::Value(value.into())))
    }

    /// Makes the first variant of an [`any_of`](Self::any_of) the default: its value if it is a
    /// literal, else its own default.
    pub fn first_is_default(self) -> Self {
        self.try_with(|node| {
            let first = match &node.shape {
                Shape::Union(variants) => variants.first().map(Self::node),
                _ => None,
            };
            let default = first.and_then(|first| {
                let literal = first.shape.literal().cloned().map(DefaultValue::Value);
                literal.or_else(|| first.default.clone())
            });
            let cause =
                "`first_is_default` needs an `any_of` that starts with a literal or a default";
            node.default = Some(default.ok_or_else(|| SchemaError::new(cause))?);
            Ok(())
        })
    }

    /// Appends a list that is given to its default, and lays an object over its default. Rules see
    /// the result.
    pub fn merge_defaults(self) -> Self {
        self.try_with(|node| {
            node.merge_default = true;
            node.require_kind("merge_defaults", &[Kind::List, Kind::Map])
        })
    }

    /// Has this field ignored in a request.
    pub fn read_only(self) -> Self {
        self.with(|node| node.read_only = true)
    }

    /// Has this field ignored in a response, and keeps its value out of errors.
    pub fn write_only(self) -> Self {
        self.with(|node| {
            node.write_only = true;
            node.meta.secret = true;
        })
    }

    /// Raises a warning when the value is given. `note` says what to do instead, and may be empty.
    pub fn deprecated(self, note: impl Into<String>) -> Self {
        self.with(|node| node.deprecated = Some(note.into().into()))
    }
}
