//! Hiding `readOnly` and `writeOnly` values, and keeping secrets out of errors.

use std::rc::Rc;

use serde_json::Value;

use super::part_key::PartKey;
use super::position::{Position, Reach};
use super::{Edit, Interpreter, Stage};
use crate::context::Mark;
use crate::error::Secret;
use crate::expect::tree::{Access, Definition, Field, Node};
use crate::value::Kind;

/// The position of the value being checked, if several schemas speak of it and any has an access
/// that matters. Elsewhere a value's own schema tells all, and nothing is tracked.
pub(super) type SharedPosition<'a> = Option<Rc<Position<'a>>>;

/// Whether `value`, or any part of it, may be a secret or a `hidden` field under `node`.
pub(crate) fn is_confidential(node: &Node, scope: &[Definition], value: &Value) -> bool {
    let test = |access: Access| access.is_secret || access.is_unlisted;
    let position = Position::of(node, scope, value, Reach::Possible);
    test(position.access)
        || position
            .hidden_parts(value, &test)
            .apply(value, Stage::Output)
            != *value
}

impl<'a> Interpreter<'a> {
    /// Whether a value with this access is ignored in the direction that the data travels.
    #[inline]
    fn is_hidden(&self, access: Access) -> bool {
        (self.context.settings).hides(access.read_only, access.write_only)
    }

    /// Whether anything at or below `node` may be hidden or secret.
    #[inline]
    fn is_restricted(&self, node: &Node) -> bool {
        let access = node.access_within | self.access_in_scopes;
        access.is_secret || self.is_hidden(access)
    }

    /// Whether anything at or below `node` may be hidden, by that schema or by another.
    #[inline]
    pub(super) fn may_hide_in(&self, node: &Node) -> bool {
        self.context.settings.hides(true, true)
            && (self.position.is_some()
                || self.is_hidden(node.access_within | self.access_in_scopes))
    }

    /// The access of the part at `key`. `own` is its schema in the container being checked.
    fn access(&self, key: PartKey<'_>, own: Option<&Node>, value: &Value) -> Access {
        let shared = self
            .position
            .as_ref()
            .map(|all| all.part(key, value).access);
        let own = own.filter(|own| self.is_restricted(own));
        let own = own.map(|own| Position::of(own, self.scope, value, Reach::Declared).access);
        shared.unwrap_or_default() | own.unwrap_or_default()
    }

    /// Whether the part at `key` is ignored in the direction that the data travels.
    #[inline]
    pub(super) fn hides_part(&self, key: PartKey<'_>, own: Option<&Node>, value: &Value) -> bool {
        self.context.settings.hides(true, true) && self.is_hidden(self.access(key, own, value))
    }

    /// The same for a field, whatever its value.
    #[inline]
    pub(super) fn hides(&self, field: &Field) -> bool {
        self.hides_part(
            PartKey::Key(&field.name),
            Some(field.expect.node()),
            &Value::Null,
        )
    }

    /// Whether the object being checked may lack a key that is required, because it is hidden.
    pub(super) fn hides_key(&self, key: &str) -> bool {
        self.hides_part(PartKey::Key(key), None, &Value::Null)
    }

    /// Removes the hidden parts from a value that Rust code has made, and that no schema has met.
    pub(super) fn without_hidden(&self, node: &'a Node, value: Value) -> Value {
        if !(node.is_typed() && self.context.settings.hides(true, true)) {
            return value;
        }
        let position = Position::of(node, self.scope, &value, Reach::Possible);
        let hidden = position.hidden_parts(&value, &|access| self.is_hidden(access));
        hidden.apply(&value, Stage::Output)
    }

    /// The same for what a transform of a Rust type has left.
    pub(super) fn hide_in_transformed(&self, node: &'a Node, edit: &mut Edit) {
        if let Edit::Typed(held) = edit {
            held.json = held
                .json
                .take()
                .map(|value| self.without_hidden(node, value));
        }
    }

    /// Whether a field's value must stay out of errors.
    pub(super) fn is_secret(&self, field: &Field) -> bool {
        let key = PartKey::Key(&field.name);
        self.access(key, Some(field.expect.node()), &Value::Null)
            .is_secret
    }

    /// Removes the part at `key` from the findings since `mark`, if it is secret.
    #[cold]
    pub(super) fn conceal_part(
        &mut self,
        mark: Mark,
        key: PartKey<'_>,
        own: Option<&Node>,
        value: &Value,
    ) {
        if self.access(key, own, value).is_secret {
            let shared = self.position.as_ref().map(|all| all.part(key, value));
            let is_map = own.is_none_or(|own| self.is_map(own, value))
                && !shared.is_some_and(|shared| shared.has_fields());
            (self.context.report).conceal(mark, || Secret::new(Some(value), is_map));
        }
    }

    /// Removes `value` from the findings since `mark`, if `node`, its only schema, makes it secret.
    #[cold]
    pub(super) fn conceal(&mut self, mark: Mark, node: &Node, value: &Value) {
        let position = Position::of(node, self.scope, value, Reach::Declared);
        if position.access.is_secret {
            let is_map = self.is_map(node, value);
            (self.context.report).conceal(mark, || Secret::new(Some(value), is_map));
        }
    }

    /// Whether the keys of `value` are data, and not the names of fields.
    fn is_map(&self, node: &Node, value: &Value) -> bool {
        match node.info {
            Some(info) => info.kind == Kind::Map,
            None => !Position::of(node, self.scope, value, Reach::Declared).has_fields(),
        }
    }

    /// Moves to the part at `key`. Gives the position to return to.
    #[inline]
    pub(super) fn enter(&mut self, key: PartKey<'_>, value: &Value) -> SharedPosition<'a> {
        let outer = self.position.take()?;
        let inner = outer.part(key, value);
        self.position = inner.has_parts().then(|| Rc::new(inner));
        Some(outer)
    }

    /// The same for a part that the schema `rest` meets because no other has evaluated it.
    pub(super) fn enter_with(
        &mut self,
        key: PartKey<'_>,
        rest: &'a Node,
        value: &Value,
    ) -> SharedPosition<'a> {
        let outer = self.position.take()?;
        let inner = outer.unevaluated_part(key, value, (rest, self.scope));
        self.position = inner.has_parts().then(|| Rc::new(inner));
        Some(outer)
    }

    /// Starts to track positions at a node with overlaps, if there is a need. Tells whether it has.
    pub(super) fn start_tracking(&mut self, node: &'a Node, input: &Value) -> bool {
        let is_needed = self.position.is_none()
            && (input.is_object() || input.is_array())
            && self.is_restricted(node);
        if is_needed {
            self.position = Some(Position::of(node, self.scope, input, Reach::Declared).into());
        }
        is_needed
    }

    /// Ends that, and removes the hidden parts that `edit` has kept without a look at them.
    pub(super) fn finish_tracking(&mut self, node: &Node, input: &Value, edit: Edit) -> Edit {
        let position = self.position.take();
        let Some(position) = position.filter(|_| self.context.settings.hides(true, true)) else {
            return edit;
        };
        let hidden = |value: &Value| position.hidden_parts(value, &|own| self.is_hidden(own));
        match edit {
            Edit::Instead(other) => {
                let (value, edit) = Rc::unwrap_or_clone(other);
                edit.without(hidden(&value)).of(value)
            }
            // Combinators replace a value only to coerce it. A variant may have transformed it.
            Edit::Set(value) if !node.combinators.is_empty() => hidden(&value).of(value),
            edit => edit.without(hidden(input)),
        }
    }
}
