//! All that generated code names. It is not public API: the derive is pinned to this exact version.

pub use std::any::type_name;
pub use std::borrow::Cow;
pub use std::boxed::Box;
pub use std::clone::Clone;
pub use std::cmp::PartialEq;
pub use std::convert::{From, Infallible, Into, TryFrom};
pub use std::default::Default;
pub use std::fmt;
pub use std::marker::PhantomData;
pub use std::mem::size_of_val;
pub use std::option::Option::{self, None, Some};
pub use std::primitive::{bool, f64, i128, str, u128, usize};
pub use std::result::Result::{self, Ok};
pub use std::vec::Vec;
pub use std::{compile_error, vec};

pub use serde::de::DeserializeOwned;
pub use serde::{Deserialize, Deserializer};
pub use serde_json::Value;
pub use validation_core::context::Context;
pub use validation_core::describe::{self, Member, Part, Schema};
pub use validation_core::error::{Errors, Expecting, FieldMeta, MessageOverride, Param};
pub use validation_core::expect::Expect;
pub use validation_core::expect::tree::ErasedValue;
pub use validation_core::grammar::format::Format;
pub use validation_core::grammar::number::Number;
pub use validation_core::grammar::pattern::{Anchoring, CharRun};
pub use validation_core::grammar::rules::Target;
pub use validation_core::json_schema::JsonSchema;
pub use validation_core::processor::Validated;
pub use validation_core::read::shape::{
    self, FieldInfo, IndexOf, Object, Precheck, StructInfo, Tuple, VariantContent, Variants,
};
pub use validation_core::read::{
    Collection, Distinct, Reader, Validate, check, foreign, hooks, one_way, patch, prepare, steps,
    via_serde, wire,
};
pub use validation_core::rule::*;
pub use validation_core::value::{Kind, ShapeOf, StructShape, TypeInfo, View, WireShape};

/// The traits whose methods generated code calls on its probes.
pub mod probes {
    pub use super::describe::MaybeSchema as _;
    pub use super::foreign::{
        MaybeDefault as _, MaybeDeserialize as _, MaybeRead as _, MaybeSerialize as _,
        MaybeValidate as _, NoInfo as _, NoOption as _, NoSecret as _, Peel as _, Readable as _,
        ViaNothing as _, ViaSerialize as _, ViaValidate as _, Walk as _,
    };
}

/// What the impls of `#[validate(utoipa)]` and `#[validate(schemars)]` name.
pub mod bridge {
    pub use crate::bridge::*;
}

/// What `#[operation]` and `#[derive(Responses)]` name.
#[cfg(any(feature = "actix-web", feature = "axum"))]
pub mod api {
    pub use crate::api::private::*;
}

/// Fails the build of the constant that calls it, at the place of the call.
#[track_caller]
pub const fn require(holds: bool, message: &str) {
    if !holds {
        panic!("{}", message);
    }
}

/// Stands for the value of a field that has a compile error, so that there is no second one.
pub fn unreadable<T>() -> T {
    unreachable!("a type with such a field does not compile")
}
