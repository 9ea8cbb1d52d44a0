//! Absence, null, defaults and the direction of travel.

use std::sync::Arc;

use serde_json::Value;

use crate::expect::tree::{DefaultValue, Node, Shape};
use crate::expect::{Expect, SchemaError};
use crate::rule::{Keywords, Presence};
use crate::value::{Kind, View};

impl Expect {
    /// Makes it an error for this field to be absent. An empty string is not absent.
    pub fn required(self) -> Self {
        self.with(|node| {
            node.required = Some(true);
            node.newest_step = None;
        })
    }

    /// Requires this field to be given, and not to be null, blank or an empty collection. This is
    /// the attribute `required`.
    pub fn not_empty(self) -> Self {
        self.required().add_rule("required", Presence::Required)
    }

    /// Refuses null, for a shape such as [`any`](Self::any) that would take it.
    pub fn not_null(self) -> Self {
        self.add_rule("not_null", Presence::NotNull)
    }

    /// Requires this field to be absent or empty.
    pub fn prohibited(self) -> Self {
        self.add_rule("prohibited", Presence::Prohibited)
    }

    /// Lets this field be absent. An absent structure is then null, and none of its fields is reported missing.
    pub fn optional(self) -> Self {
        self.with(|node| node.required = Some(false))
    }

    /// Allows null. Rules let it by; [`assert`](Self::assert) and
    /// [`transform`](Self::transform) see it.
    pub fn nullable(self) -> Self {
        self.with(|node| node.nullable = true)
    }

    /// Allows null, and reads a blank string or an empty collection as null.
    pub fn empty_as_none(self) -> Self {
        self.nullable().with(Node::read_empty_as_null)
    }

    /// Sets what the output has when this field is absent. It is neither checked nor transformed.
    pub fn default(self, value: impl Into<Value>) -> Self {
        self.with(|node| node.default = Some(DefaultValue::Value(value.into())))
    }

    /// Makes the first variant of an [`any_of`](Self::any_of) the default: its value if it is a
    /// literal, else its own default.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let mode = Expect::any_of([Expect::literal("fast"), Expect::literal("safe")]);
    /// let expect = Expect::structure([("mode", mode.first_is_default())]);
    /// let clean = Processor::new().process(&expect, &json!({}))?.value;
    /// assert_eq!(clean, json!({"mode": "fast"}));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let paths = Expect::list_of(Expect::string()).default(["src"]).merge_defaults();
    /// let expect = Expect::structure([("paths", paths)]);
    /// let clean = Processor::new().process(&expect, &json!({"paths": ["lib"]}))?.value;
    /// assert_eq!(clean, json!({"paths": ["src", "lib"]}));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn merge_defaults(self) -> Self {
        self.try_with(|node| {
            node.merge_default = true;
            node.require_kind("merge_defaults", &[Kind::List, Kind::Map])
        })
    }

    /// Ignores this field in a request.
    pub fn read_only(self) -> Self {
        self.with(|node| node.read_only = true)
    }

    /// Ignores this field in a response, and keeps its value out of errors.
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

impl Node {
    /// Adds the hook of `empty_as_none`.
    pub(crate) fn read_empty_as_null(&mut self) {
        self.prepare.push(Arc::new(|value, _| {
            let is_empty = View::from(&value).is_empty();
            Ok(if is_empty { Value::Null } else { value })
        }));
        // Export gives the hook this name, under which it can be loaded again.
        let mut exported = Keywords::blank();
        exported.members = std::mem::take(&mut self.annotations);
        exported.extend("empty_as_none", true);
        self.annotations = exported.members;
    }
}
