//! The attributes that change a value's input before its type reads it.

use std::sync::Arc;

use serde_json::Value;

use super::Part;
use crate::context::Context;
use crate::error::MessageOverride;
use crate::expect::tree::{DefaultValue, ErasedValue, Node, Shape, Type};
use crate::read::{Reader, Validate, prepare};
use crate::rule::{DateLayout, Transformed};
use crate::value::Kind;

impl Part {
    /// Adds a `prepare` hook, which runs before those that it has.
    pub fn prepare<R: Transformed<Value>>(
        self,
        overrides: Option<&'static MessageOverride>,
        hook: impl Fn(Value) -> R + Send + Sync + 'static,
    ) -> Self {
        self.prepare_with(overrides, move |value, _| hook(value))
    }

    /// The same for one that takes the context.
    pub fn prepare_with<R: Transformed<Value>>(
        self,
        overrides: Option<&'static MessageOverride>,
        hook: impl Fn(Value, &mut Context<'_>) -> R + Send + Sync + 'static,
    ) -> Self {
        let hook = move |value, context: &mut Context<'_>| {
            let prepared = hook(value, context).into_transformed();
            prepared.map_err(|violation| violation.with_overrides(overrides))
        };
        self.with(|node| node.prepare.insert(0, Arc::new(hook)))
    }

    /// Reads an empty value as null.
    pub fn empty_as_none(self) -> Self {
        self.with(|node| {
            node.read_empty_as_null();
            // Inputs are added from the inside out, so this one runs first.
            node.prepare.rotate_right(1);
        })
    }

    /// Reads a string as the list of its parts.
    pub fn split(self, separator: &'static str) -> Self {
        self.wrapped()
            .with(|node| node.split = Some(separator.into()))
    }

    /// Reads a date or a number as unix seconds, which are a `T`.
    pub fn timestamp<T: Validate + 'static>(
        self,
        overrides: Option<&'static MessageOverride>,
    ) -> Self {
        self.sent_as([Type::Number, Type::Text])
            .flag_extension("timestamp")
            .converted(move |reader| {
                prepare::timestamp(reader, overrides, T::read_from)
                    .as_ref()
                    .map(ErasedValue::of)
            })
    }

    /// Reads a `T` from a string in a layout, if it is a date type.
    pub fn in_layout<T: Validate + 'static>(
        self,
        layout: DateLayout,
        overrides: Option<&'static MessageOverride>,
    ) -> Self {
        if T::INFO.kind != Kind::Date {
            return self;
        }
        self.sent_as([Type::Text])
            .rule(layout.clone(), None)
            .converted(move |reader| {
                prepare::in_layout(reader, &layout, overrides, T::read_from)
                    .as_ref()
                    .map(ErasedValue::of)
            })
    }

    /// The same value, sent as one of `types`.
    fn sent_as(self, types: impl IntoIterator<Item = Type>) -> Self {
        let info = self.node.info;
        let nullable = self.is_optional();
        Self::new(Node {
            info,
            nullable,
            ..Node::new(Shape::of(types))
        })
    }

    fn converted(
        self,
        read: impl Fn(&mut Reader<'_>) -> Option<ErasedValue> + Send + Sync + 'static,
    ) -> Self {
        let info = self.node.info;
        let is_optional = self.is_optional();
        let default = is_optional.then_some(DefaultValue::Value(Value::Null));
        self.read_by(info, read).with(|node| node.default = default)
    }
}
