//! What went wrong, where, and how to say it.
//!
//! A [`Violation`] is a code with parameters. Once reading has given it a path and a language it
//! is an [`Error`], and the caller gets all of them as [`Errors`].

mod about;
mod errors;
pub mod message;
mod param;
mod path;
mod rejected;
mod single;
mod violation;
mod wire;

pub use about::{About, Peer, Wording};
pub use errors::{Errors, Outcome, Warnings};
pub use param::Param;
pub use path::{Path, Segment};
pub use single::Error;
pub(crate) use violation::Anchor;
pub use violation::{BoxError, Violation};
