//! Finding out what a type can do, by method lookup.
//!
//! Of the traits here, the one implemented for the most references to a probe wins. Generated code
//! calls it on `&&&probe`.

use std::marker::PhantomData;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::written::{Writer, Written};
use crate::context::Context;
use crate::read::Validate;
use crate::value::{Kind, View};

/// Asks what a value can do.
#[derive(Debug)]
pub struct Probe<'a, T>(pub &'a T);

/// A value that implements `Validate`.
pub trait ViaValidate<'a> {
    /// The value as JSON, if it can be written.
    fn wire(&self) -> Option<Value>;

    /// The same, and whether it is a map.
    fn written(&self) -> Option<Written>;

    /// The value as its type shows it to rules.
    fn typed_view(&self) -> Option<View<'a>>;

    /// Runs the rules of its type.
    fn nested_rules(&self, context: &mut Context<'_>);

    /// Compiles only if the value can be written, as its rules need.
    fn rules_need_validate_or_serialize(&self) {}
}

impl<'a, T: Validate> ViaValidate<'a> for &&Probe<'a, T> {
    fn wire(&self) -> Option<Value> {
        self.0.to_wire()
    }

    fn written(&self) -> Option<Written> {
        let is_map = T::KIND != Kind::Other && !T::INFO.has_own_view;
        self.0.to_wire().map(|json| Written { json, is_map })
    }

    fn typed_view(&self) -> Option<View<'a>> {
        Some(T::as_view(self.0))
            .filter(|view| !(T::INFO.has_own_view || matches!(view, View::Other(_))))
    }

    fn nested_rules(&self, context: &mut Context<'_>) {
        self.0.check_rules(context);
    }
}

/// A value that implements `Serialize`.
pub trait ViaSerialize {
    /// The value as JSON, if it can be written.
    fn wire(&self) -> Option<Value> {
        self.written().map(|written| written.json)
    }

    /// The same, and whether it is a map.
    fn written(&self) -> Option<Written>;

    /// Its type has no view.
    fn typed_view(&self) -> Option<View<'static>> {
        None
    }

    /// Its type has no rules.
    fn nested_rules(&self, _: &mut Context<'_>) {}

    /// Compiles only if the value can be written, as its rules need.
    fn rules_need_validate_or_serialize(&self) {}
}

impl<T: Serialize> ViaSerialize for &Probe<'_, T> {
    fn written(&self) -> Option<Written> {
        Writer::run(|writer| self.0.serialize(writer))
    }
}

/// Any other value.
pub trait ViaNothing {
    /// It cannot be written.
    fn wire(&self) -> Option<Value> {
        None
    }

    /// It cannot be written.
    fn written(&self) -> Option<Written> {
        None
    }

    /// Its type has no view.
    fn typed_view(&self) -> Option<View<'static>> {
        None
    }

    /// Its type has no rules.
    fn nested_rules(&self, _: &mut Context<'_>) {}
}

impl<T> ViaNothing for Probe<'_, T> {}

/// What serde writes for a value, whether or not it implements `Validate`.
pub trait MaybeSerialize {
    /// That, if its type implements `Serialize`.
    fn serialized(&self) -> Option<Written> {
        None
    }
}

impl<T: Serialize> MaybeSerialize for &Probe<'_, T> {
    fn serialized(&self) -> Option<Written> {
        Writer::run(|writer| self.0.serialize(writer))
    }
}

impl<T> MaybeSerialize for Probe<'_, T> {}

/// Asks what a type is.
#[derive(Debug)]
pub struct TypeProbe<T>(pub PhantomData<T>);

/// The value of `Default`, for a type that has one.
pub trait MaybeDefault<T> {
    /// That value.
    fn default_value(&self) -> Option<T> {
        None
    }
}

impl<T: Default> MaybeDefault<T> for &TypeProbe<T> {
    fn default_value(&self) -> Option<T> {
        Some(T::default())
    }
}

impl<T> MaybeDefault<T> for TypeProbe<T> {}

/// What serde reads an integer as, whether or not the type implements `Deserialize`.
pub trait MaybeDeserialize<T> {
    /// That, if the type asks serde for an integer.
    fn of_integer(&self, _integer: i64) -> Option<T> {
        None
    }
}

impl<T: DeserializeOwned> MaybeDeserialize<T> for &TypeProbe<T> {
    fn of_integer(&self, integer: i64) -> Option<T> {
        crate::read::shape::deserialize_integer(integer)
    }
}

impl<T> MaybeDeserialize<T> for TypeProbe<T> {}

/// What a type is, inside any `Option`s.
pub trait Peel {
    /// The whole type.
    type Outer;
    /// The type inside.
    type Inner;

    /// The type inside.
    fn inner(&self) -> PhantomData<Self::Inner> {
        PhantomData
    }

    /// The value of an absent field.
    fn absent(&self) -> Option<Self::Outer>;

    /// Whether `value` holds nothing.
    fn holds_none(&self, value: &Self::Outer) -> bool;

    /// The value that holds `inner`.
    fn wrap(&self, inner: Self::Inner) -> Self::Outer;
}

impl<T> Peel for &&TypeProbe<Option<Option<T>>> {
    type Outer = Option<Option<T>>;
    type Inner = T;

    fn wrap(&self, inner: T) -> Self::Outer {
        Some(Some(inner))
    }

    fn holds_none(&self, value: &Self::Outer) -> bool {
        value.as_ref().is_none_or(Option::is_none)
    }

    fn absent(&self) -> Option<Self::Outer> {
        Some(None)
    }
}

impl<T> Peel for &TypeProbe<Option<T>> {
    type Outer = Option<T>;
    type Inner = T;

    fn wrap(&self, inner: T) -> Self::Outer {
        Some(inner)
    }

    fn holds_none(&self, value: &Self::Outer) -> bool {
        value.is_none()
    }

    fn absent(&self) -> Option<Self::Outer> {
        Some(None)
    }
}

impl<T> Peel for TypeProbe<T> {
    type Outer = T;
    type Inner = T;

    fn wrap(&self, inner: T) -> T {
        inner
    }

    fn holds_none(&self, _: &Self::Outer) -> bool {
        false
    }

    fn absent(&self) -> Option<T> {
        None
    }
}

/// Asks in a constant whether a type is an `Option`. An inherent constant wins over a trait's.
#[derive(Debug)]
pub struct IsOption<T>(PhantomData<T>);

impl<T> IsOption<Option<T>> {
    /// It is.
    pub const HOLDS: bool = true;
}

/// The answer of [`IsOption`] for any other type.
pub trait NoOption {
    /// It is not.
    const HOLDS: bool = false;
}

impl<T> NoOption for IsOption<T> {}
