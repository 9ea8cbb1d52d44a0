//! A string with the media type and encoding of its content.

use std::borrow::Cow;
use std::fmt;

/// A string with the media type and encoding of its content.
///
/// Reading fills both in from the field's `content_media_type` and `content_encoding`. In a value
/// built in code, one that differs from the field's is an error.
///
/// # Examples
///
/// ```
/// use validation::{MediaString, Validate};
///
/// #[derive(Validate)]
/// struct Avatar {
///     #[validate(content_media_type = "image/png", content_encoding = "base64")]
///     image: MediaString,
/// }
///
/// let avatar = Avatar::from_json(r#"{"image": "iVBORw0KGgo="}"#)?;
/// assert_eq!(avatar.image.value(), "iVBORw0KGgo=");
/// assert_eq!(avatar.image.media_type(), Some("image/png"));
///
/// let image = MediaString::new("R0lGODlh").with_media_type("image/gif");
/// assert!(Avatar { image }.validate().is_err());
/// # Ok::<(), validation::Errors>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct MediaString {
    pub(crate) value: String,
    pub(crate) media_type: Option<Cow<'static, str>>,
    pub(crate) encoding: Option<Cow<'static, str>>,
}

impl MediaString {
    /// Creates a string with no media type or encoding yet.
    pub fn new(value: impl Into<String>) -> Self {
        Self {
            value: value.into(),
            ..Self::default()
        }
    }

    /// Sets the media type, such as `image/png`.
    #[must_use]
    pub fn with_media_type(mut self, media_type: impl Into<Cow<'static, str>>) -> Self {
        self.media_type = Some(media_type.into());
        self
    }

    /// Sets the encoding, such as `base64`.
    #[must_use]
    pub fn with_encoding(mut self, encoding: impl Into<Cow<'static, str>>) -> Self {
        self.encoding = Some(encoding.into());
        self
    }

    /// Returns the string as it was sent, still encoded.
    pub fn value(&self) -> &str {
        &self.value
    }

    /// Replaces the string, and keeps the media type and the encoding.
    pub fn set_value(&mut self, value: impl Into<String>) {
        self.value = value.into();
    }

    /// Returns the media type of the content.
    pub fn media_type(&self) -> Option<&str> {
        self.media_type.as_deref()
    }

    /// Returns the encoding of the content.
    pub fn encoding(&self) -> Option<&str> {
        self.encoding.as_deref()
    }
}

impl From<MediaString> for String {
    fn from(media: MediaString) -> Self {
        media.value
    }
}

impl fmt::Display for MediaString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl serde::Serialize for MediaString {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.value)
    }
}
