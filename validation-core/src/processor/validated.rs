//! A way in for code that asks for serde's `Deserialize`.

use std::ops::{Deref, DerefMut};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::context::Settings;
use crate::error::Errors;
use crate::input::{Document, TranscodeError};
use crate::iter::CollectVec;
use crate::read::{Validate, read_document};

/// Implements serde's `Deserialize` for any type that implements [`Validate`], with its cleaning and
/// its rules.
///
/// All errors are in the text of the format's error. For a type of your own,
/// `#[validate(deserialize)]` does the same without a wrapper.
///
/// ```
/// use validation::{Validate, Validated};
///
/// #[derive(Debug, Validate)]
/// struct Job {
///     #[validate(trim, min = 1)]
///     queue: String,
/// }
///
/// let Validated(job): Validated<Job> = serde_json::from_str(r#"{"queue": " mail "}"#)?;
/// assert_eq!(job.queue, "mail");
///
/// let error = serde_json::from_str::<Validated<Job>>("{}").unwrap_err();
/// assert!(error.to_string().contains("queue is required."));
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Validated<T>(pub T);

impl<'de, T: Validate> Deserialize<'de> for Validated<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let settings = Settings::DEFAULT;
        let document = match Document::for_deserialize(deserializer, T::INFO.shape, &settings) {
            Ok(document) => Ok(document),
            // The caller may want to tell a broken connection from broken syntax.
            Err(TranscodeError::Format(error)) => return Err(error),
            Err(TranscodeError::Refused(violation)) => Err(violation),
        };
        match read_document(&settings, document).finish() {
            Ok(outcome) => Ok(Self(outcome.value)),
            Err(errors) => Err(de::Error::custom(on_one_line(&errors))),
        }
    }
}

/// A format puts its own position before or after the text, so that must not have several lines.
fn on_one_line(errors: &Errors) -> String {
    let lines = errors.iter().map(ToString::to_string).collect_vec();
    lines.join(" ")
}

impl<T: Serialize> Serialize for Validated<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<T> Deref for Validated<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Validated<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
