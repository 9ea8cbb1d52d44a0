//! Every kind of input, as JSON text under a cursor.
//!
//! JSON is read where it lies. A form, a `Value` or another serde format is first written out as
//! JSON, so that each type needs one reader and all inputs get the same verdicts.

pub mod cursor;
mod document;
pub mod form;
mod hex;
mod limits;
mod respell;
mod transcode;
mod walk;
mod write;

pub use document::{Dialect, Document};
pub use form::FormData;
pub(crate) use respell::respell;
pub(crate) use transcode::TranscodeError;
pub(crate) use write::push_string;
