//! Errors as the body of a response.

use std::collections::HashMap;

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Error, Errors};

impl Serialize for Errors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut body = serializer.serialize_map(None)?;
        if self.0.problem_details {
            body.serialize_entry("type", "about:blank")?;
            body.serialize_entry("title", reason_phrase(self.status()))?;
            body.serialize_entry("status", &self.status())?;
            body.serialize_entry("detail", &self.summary())?;
            body.serialize_entry("errors", &self.iter().map(Problem).collect::<Vec<_>>())?;
        } else {
            body.serialize_entry("message", &self.summary())?;
            body.serialize_entry("code", &self.status())?;
            body.serialize_entry("errors", &ByPath::of(self))?;
        }
        if self.is_truncated() {
            body.serialize_entry("truncated", &true)?;
        }
        body.end()
    }
}

/// Writes `{"error": code, "message": message}`, and `"in"` if the error has a location. The cause
/// of an internal error is left out.
impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let message = client_message(self);
        let members = [("error", self.code()), ("message", &message)];
        serializer.collect_map(located(members, self))
    }
}

/// An error as an item of the `errors` in problem details.
struct Problem<'a>(&'a Error);

impl Serialize for Problem<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (pointer, message) = (self.0.path().pointer(), client_message(self.0));
        let members = [
            ("pointer", pointer.as_str()),
            ("code", self.0.code()),
            ("detail", &message),
        ];
        serializer.collect_map(located(members, self.0))
    }
}

fn located<'a>(
    members: impl IntoIterator<Item = (&'a str, &'a str)>,
    error: &Error,
) -> impl Iterator<Item = (&'a str, &'a str)> {
    let location = error.location().map(|location| ("in", location.as_str()));
    members.into_iter().chain(location)
}

fn client_message(error: &Error) -> String {
    match error.status() {
        500 => error.locale.term("summary.internal").to_owned(),
        _ => error.message(),
    }
}

/// Returns the title that RFC 9457 asks for when a problem has no type of its own.
fn reason_phrase(status: u16) -> &'static str {
    match status {
        400 => "Bad Request",
        403 => "Forbidden",
        404 => "Not Found",
        406 => "Not Acceptable",
        409 => "Conflict",
        412 => "Precondition Failed",
        413 => "Content Too Large",
        415 => "Unsupported Media Type",
        422 => "Unprocessable Content",
        500 => "Internal Server Error",
        _ => "Client Error",
    }
}

/// Errors under their paths, which keep the order of their first error.
struct ByPath<'a>(Vec<(String, Vec<&'a Error>)>);

impl<'a> ByPath<'a> {
    fn of(errors: &'a Errors) -> Self {
        let mut groups = Vec::new();
        let mut positions = HashMap::new();
        for error in errors {
            let key = error
                .path()
                .pointer()
                .get(1..)
                .unwrap_or_default()
                .to_owned();
            let position = *positions.entry(key).or_insert_with_key(|key| {
                groups.push((key.clone(), Vec::new()));
                groups.len() - 1
            });
            groups[position].1.push(error);
        }
        Self(groups)
    }
}

impl Serialize for ByPath<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(path, errors)| (path, errors)))
    }
}
