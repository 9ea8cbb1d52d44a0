//! Keeping a `write_only` value out of the errors that are about it.

use std::borrow::Cow;

use serde_json::Value;

use super::{Cause, Param, Segment, Violation};
use crate::iter::CollectVec;

/// A text that has this many characters of a secret in a row counts as quoting it.
const QUOTE_LENGTH: usize = 8;

/// A `write_only` value, in the form that is needed to tell whether a text quotes it.
#[derive(Debug, Default)]
pub struct Secret {
    /// Its strings and numbers in lower case, or `None` if the value is not available.
    parts: Option<Vec<String>>,
}

impl Secret {
    /// Collects the parts of `value`. The keys of a map are secret; the field names of a struct
    /// are not.
    pub fn new(value: Option<&Value>, is_map: bool) -> Self {
        let parts = value.map(|value| {
            let keys = value.as_object().filter(|_| is_map).into_iter().flatten();
            let mut parts = keys.map(|(key, _)| key.to_lowercase()).collect_vec();
            collect_scalars(value, &mut parts);
            parts
        });
        Self { parts }
    }

    /// Returns whether `text` may reveal part of the secret. Any text may, if it is unknown.
    fn may_be_in(&self, text: &str) -> bool {
        let text = text.to_lowercase();
        let mut parts = self.parts.iter().flatten();
        self.parts.is_none() || parts.any(|part| quotes(&text, part.trim()))
    }
}

fn collect_scalars(value: &Value, parts: &mut Vec<String>) {
    match value {
        Value::String(text) => parts.push(text.to_lowercase()),
        Value::Number(number) => parts.push(number.to_string()),
        Value::Array(items) => items.iter().for_each(|item| collect_scalars(item, parts)),
        Value::Object(map) => map.values().for_each(|item| collect_scalars(item, parts)),
        Value::Null | Value::Bool(_) => {}
    }
}

/// Returns whether `text` has a short `secret` as a whole word, or a long run of a longer one.
fn quotes(text: &str, secret: &str) -> bool {
    if secret.chars().nth(QUOTE_LENGTH).is_some() {
        let starts = || text.char_indices().map(|(at, _)| at).chain([text.len()]);
        let mut windows = starts().zip(starts().skip(QUOTE_LENGTH));
        return windows.any(|(start, end)| secret.contains(&text[start..end]));
    }
    let is_whole_word = |(at, _)| {
        !text[..at].ends_with(char::is_alphanumeric)
            && !text[at + secret.len()..].starts_with(char::is_alphanumeric)
    };
    !secret.is_empty() && text.match_indices(secret).any(is_whole_word)
}

impl Violation {
    /// Removes all that comes from the value, which is a secret or a part of one.
    ///
    /// What the application wrote itself stays, unless it quotes `secret`.
    pub(crate) fn conceal<'s>(&mut self, secret: &dyn Fn() -> &'s Secret) {
        let detail = &mut *self.0;
        (detail.rejected, detail.is_secret) = (None, true);
        if std::mem::take(&mut detail.has_sent_key) {
            // Declared field names are borrowed, so only the client's keys are owned.
            for segment in &mut detail.path.0 {
                if matches!(segment, Segment::Key(Cow::Owned(_))) {
                    *segment = Segment::Key("*".into());
                }
            }
        }
        let reveals = |param: &Param| match param {
            Param::Text(Cow::Borrowed(_)) | Param::Term(_) | Param::Field(_) => false,
            computed => secret().may_be_in(&computed.to_string()),
        };
        match detail.cause {
            Cause::Echo(plain_key) => {
                detail.key = plain_key.into();
                detail.params.retain(|(name, _)| *name == "values");
            }
            Cause::Message(plain_key) if detail.params.iter().any(|(_, own)| reveals(own)) => {
                detail.key = plain_key.into();
                detail.params.clear();
            }
            Cause::Custom => {
                for (_, param) in detail.params.iter_mut().filter(|(_, own)| reveals(own)) {
                    *param = "…".into();
                }
            }
            _ => {}
        }
        (detail.source).take_if(|source| secret().may_be_in(&format!("{source} {source:?}")));
    }
}
