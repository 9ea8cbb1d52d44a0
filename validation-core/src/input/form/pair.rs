//! The names and values that a form consists of.

use std::borrow::Cow;

/// A file of a form.
#[cfg(feature = "uploads")]
pub(crate) type File = crate::value::Upload;

/// Without the feature `uploads`, a form has no files.
#[cfg(not(feature = "uploads"))]
pub(crate) type File = std::convert::Infallible;

/// In a form's JSON, a file is an object with its index under this key: `{"[file]":0}`. A client
/// cannot send that, because a form's own values are strings, and JSON with this key is refused.
pub(crate) const FILE_KEY: &str = "[file]";

/// Tells whether a name with a dot or a bracket is a key of the target, and so no path.
pub(crate) type IsKey<'a> = &'a dyn Fn(&str) -> bool;

#[derive(Clone, Debug)]
pub(super) struct Pair<'a> {
    pub name: Cow<'a, str>,
    pub value: Leaf<'a>,
}

#[derive(Clone, Debug)]
pub(super) enum Leaf<'a> {
    Text(Cow<'a, str>),
    /// Text that was sent with the media type of JSON.
    LabelledJson(String),
    /// Valid JSON, which stands in the form's JSON as it is.
    Json(String),
    /// The index of a file.
    #[cfg_attr(not(feature = "uploads"), expect(dead_code))]
    File(usize),
}

impl Leaf<'_> {
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::LabelledJson(text) | Self::Json(text) => Some(text),
            Self::File(_) => None,
        }
    }
}
