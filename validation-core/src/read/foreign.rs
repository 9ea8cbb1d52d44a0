//! Types that are read through serde or made by a conversion, and so need not implement `Validate`.
//!
//! What such a type can do is found by method lookup: of the traits here, the one implemented for
//! the most references to a probe wins, and generated code calls it on `&&&probe`.

use std::fmt::Display;
use std::marker::PhantomData;

use serde::Serialize;
use serde_json::Value;

use super::{Reader, Validate};
use crate::context::Context;
use crate::error::{Cause, Violation};
use crate::value::{Kind, TypeInfo};

/// Finishes a `from` or a `try_from`, if its source passed all of its own rules.
pub fn convert<S: Validate, T, E: Display>(
    reader: &mut Reader<'_>,
    convert: impl FnOnce(S) -> Result<T, E>,
) -> Option<T> {
    let mark = reader.context.mark();
    let source = S::read_from(reader).filter(|_| reader.context.report.passed(mark))?;
    convert(source).map_or_else(
        |error| {
            reader.refuse(
                Violation::keyed("type.cause")
                    .because(Cause::Message("type.invalid"))
                    .param("cause", error.to_string()),
            )
        },
        Some,
    )
}

/// The facts of a type that is read from another, whose rules are its own.
pub const fn converted(source: &TypeInfo) -> TypeInfo {
    TypeInfo {
        takes_blank: source.takes_blank,
        shape: source.shape,
        ..TypeInfo::of(Kind::Other)
    }
}

/// The JSON of a value for its rules. One that cannot be written is an error, and not a pass.
pub fn dumped(context: &mut Context<'_>, json: Option<Option<Value>>) -> Option<Value> {
    if matches!(json, Some(None)) {
        context.error(Violation::internal(
            "it cannot be written as JSON for its rules",
        ));
    }
    json.flatten()
}

/// Asks what a value can do.
#[derive(Debug)]
pub struct Probe<'a, T>(pub &'a T);

/// A value that implements `Validate`.
pub trait ViaValidate {
    /// The value as JSON, if it can be written.
    fn wire(&self) -> Option<Value>;

    /// Runs the rules of its type.
    fn nested_rules(&self, context: &mut Context<'_>);

    /// Compiles only if the value can be written, as its rules need.
    fn rules_need_validate_or_serialize(&self) {}
}

impl<T: Validate> ViaValidate for &&Probe<'_, T> {
    fn wire(&self) -> Option<Value> {
        self.0.to_wire()
    }

    fn nested_rules(&self, context: &mut Context<'_>) {
        self.0.check_rules(context);
    }
}

/// A value that implements `Serialize`.
pub trait ViaSerialize {
    /// The value as JSON, if it can be written.
    fn wire(&self) -> Option<Value>;

    /// Its type has no rules.
    fn nested_rules(&self, _: &mut Context<'_>) {}

    /// Compiles only if the value can be written, as its rules need.
    fn rules_need_validate_or_serialize(&self) {}
}

impl<T: Serialize> ViaSerialize for &Probe<'_, T> {
    fn wire(&self) -> Option<Value> {
        serde_json::to_value(self.0).ok()
    }
}

/// Any other value.
pub trait ViaNothing {
    /// It cannot be written.
    fn wire(&self) -> Option<Value> {
        None
    }

    /// Its type has no rules.
    fn nested_rules(&self, _: &mut Context<'_>) {}
}

impl<T> ViaNothing for Probe<'_, T> {}

/// Asks whether a type is an `Option`.
#[derive(Debug)]
pub struct TypeProbe<T>(pub PhantomData<T>);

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

    /// The value that holds `inner`.
    fn wrap(&self, inner: Self::Inner) -> Self::Outer;
}

impl<T> Peel for &&TypeProbe<Option<Option<T>>> {
    type Outer = Option<Option<T>>;
    type Inner = T;

    fn wrap(&self, inner: T) -> Self::Outer {
        Some(Some(inner))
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

    fn absent(&self) -> Option<T> {
        None
    }
}
