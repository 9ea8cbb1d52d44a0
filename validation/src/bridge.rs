//! What the derive needs to implement other crates' schema traits.
//!
//! The derive writes the impls inside `if_utoipa!` and `if_schemars!`, because it cannot see which
//! features this crate has.

#[cfg(feature = "schemars")]
pub use validation_core::bridge::schemars;
#[cfg(feature = "utoipa")]
pub use validation_core::bridge::utoipa;

/// Marks a type whose bridges the `Schema` derive has written.
#[diagnostic::on_unimplemented(
    message = "`{Self}` asks for a bridge to another crate's schemas, but has no schema",
    label = "add `#[derive(Schema)]` to the type"
)]
pub trait Bridged {}

/// Implemented by the `Validate` derive, so that a bridge is never asked for and then left out.
pub trait WantsBridge: Bridged {}

/// Keeps the items of a bridge whose feature is on.
#[doc(hidden)]
#[macro_export]
macro_rules! __bridge_is_on {
    ($message:literal $($item:item)*) => { $($item)* };
}

/// Replaces the items of a bridge whose feature is off.
#[doc(hidden)]
#[macro_export]
macro_rules! __bridge_is_off {
    ($message:literal $($item:item)*) => {
        $crate::__private::compile_error!($message);
    };
}

#[cfg(not(feature = "schemars"))]
pub use __bridge_is_off as if_schemars;
#[cfg(not(feature = "utoipa"))]
pub use __bridge_is_off as if_utoipa;
#[cfg(feature = "schemars")]
pub use __bridge_is_on as if_schemars;
#[cfg(feature = "utoipa")]
pub use __bridge_is_on as if_utoipa;
