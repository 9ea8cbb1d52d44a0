//! Errors, their paths and their messages.
//!
//! A [`Violation`] is a code with parameters. Once reading has given it a path and a language it
//! is an [`Error`], and the caller gets all of them as [`Errors`].

mod errors;
mod expecting;
mod location;
pub mod message;
mod meta;
mod param;
mod path;
mod rejected;
mod response;
mod secret;
mod single;
mod violation;
mod wire;

pub(crate) use errors::ErrorsInner;
pub use errors::{Errors, Outcome, Warnings};
pub use expecting::Expecting;
pub use location::Location;
pub use meta::{FieldMeta, MessageOverride, RuleArgument};
pub use param::Param;
pub(crate) use path::shorten_key;
pub use path::{Path, Segment};
pub(crate) use response::ResponseFormat;
pub use secret::Secret;
pub use single::Error;
pub(crate) use violation::{Anchor, Cause, Detail};
pub use violation::{BoxError, Violation};
