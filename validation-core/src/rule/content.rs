//! The content of a string, checked by the validators that the application has registered.

use std::borrow::Cow;

use super::{Keywords, Rule};
use crate::context::Context;
use crate::error::Violation;
use crate::value::{MediaString, View};

/// The media type and encoding of a string's content.
#[derive(Clone, Debug, Default)]
pub struct Content {
    /// Such as `image/png`.
    pub media_type: Option<Cow<'static, str>>,
    /// Such as `base64`.
    pub encoding: Option<Cow<'static, str>>,
}

impl Content {
    /// Sets the media type and the encoding of a string that has just been read.
    pub(crate) fn mark(&self, media: &mut MediaString) {
        media.media_type.clone_from(&self.media_type);
        media.encoding.clone_from(&self.encoding);
    }

    /// Returns whether a string built in code has another media type or encoding.
    pub(crate) fn contradicts(&self, media: &MediaString) -> bool {
        let differ = |own: &Option<Cow<'_, str>>, given: Option<&str>| {
            own.as_deref()
                .zip(given)
                .is_some_and(|(own, given)| !own.eq_ignore_ascii_case(given))
        };
        differ(&self.media_type, media.media_type()) || differ(&self.encoding, media.encoding())
    }

    pub(crate) fn violation(&self) -> Violation {
        let content = match (&self.media_type, &self.encoding) {
            (Some(media_type), Some(encoding)) => format!("{media_type} ({encoding})").into(),
            (one, other) => one.clone().or(other.clone()).unwrap_or_default(),
        };
        Violation::keyed("content").param("content", content)
    }
}

impl Rule for Content {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        let (View::Text(text), Some(registry)) = (value, context.settings.registry()) else {
            return Ok(());
        };
        let covers = |listed: &[String], own: Option<&str>| {
            listed.is_empty()
                || own.is_some_and(|own| listed.iter().any(|name| name.eq_ignore_ascii_case(own)))
        };
        let most_specific = registry
            .content
            .iter()
            .filter(|validator| covers(&validator.media_types, self.media_type.as_deref()))
            .filter(|validator| covers(&validator.encodings, self.encoding.as_deref()))
            .max_by_key(|validator| {
                (
                    !validator.media_types.is_empty(),
                    !validator.encodings.is_empty(),
                )
            });
        match most_specific {
            Some(validator) => {
                (validator.test)(text).map_err(|error| self.violation().with_source(error))
            }
            None => Ok(()),
        }
    }

    fn quick_verdict(&self, _: View<'_>, context: &mut Context<'_>) -> Option<bool> {
        let registry = context.settings.registry();
        registry
            .is_none_or(|registry| registry.content.is_empty())
            .then_some(true)
    }

    fn export(&self, schema: &mut Keywords) {
        for (keyword, value) in [
            ("contentMediaType", &self.media_type),
            ("contentEncoding", &self.encoding),
        ] {
            if let Some(value) = value {
                schema.put(keyword, &**value);
            }
        }
    }
}
