//! Forms: query strings, urlencoded bodies and the parts of a multipart body.
//!
//! A form does not say which of its fields are lists, so its JSON keeps the question open, and the
//! reader settles it by the type that it wants:
//!
//! | Form | JSON | A list reads it as | A scalar reads it as |
//! |---|---|---|---|
//! | `a=1` | `"1"` | one item | itself |
//! | `a=1&a=2`, `a[]=1&a[]=2` | `["1","2"]` | its items | the last item |
//! | `a[7]=2&a[0]=1` | `{"0":"1","7":"2"}` | its values | a wrong type |
//!
//! The reader predicts only compact JSON. So a space stands before a key whose value is blank, and
//! before each closing brace, where it has to apply the rules of forms.

mod nest;
mod urlencoded;

use std::borrow::Cow;

use super::Document;
use super::document::within_size;
use crate::context::Limits;
use crate::error::Violation;

/// Ends the text of every form: the values that absent fields stand for. The reader points its
/// cursor at them, so that a field's rules see them like any other value.
pub(crate) const IMPLIED: &str = " false[]{}";

/// A value in [`IMPLIED`], as its distance from the end.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Implied {
    False = 9,
    EmptyList = 4,
    EmptyMap = 2,
}

/// The fields of a form that has been parsed already, such as the parts of a multipart body.
#[derive(Clone, Debug, Default)]
pub struct FormData {
    pairs: Vec<Pair<'static>>,
    #[cfg(feature = "uploads")]
    uploads: Vec<crate::value::Upload>,
    bytes: usize,
}

#[derive(Clone, Debug)]
struct Pair<'a> {
    name: Cow<'a, str>,
    value: Leaf<'a>,
}

#[derive(Clone, Debug)]
enum Leaf<'a> {
    Text(Cow<'a, str>),
    /// The number of a file.
    #[cfg(feature = "uploads")]
    File(usize),
}

impl Leaf<'_> {
    fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            #[cfg(feature = "uploads")]
            Self::File(_) => None,
        }
    }
}

impl FormData {
    /// A form with no fields.
    pub fn new() -> Self {
        Self::default()
    }

    /// The fields of a query string or a urlencoded body, for the integrations.
    #[doc(hidden)]
    pub fn from_urlencoded(bytes: &[u8], limits: &Limits) -> Result<Self, Violation> {
        let mut form = Self::new();
        for pair in urlencoded::parse(bytes, limits)? {
            form.add_text(&*pair.name, pair.value.text().unwrap_or_default());
        }
        Ok(form)
    }

    /// The last text that was sent under exactly this name.
    pub fn text(&self, name: &str) -> Option<&str> {
        let mut named = self.pairs.iter().rev().filter(|pair| pair.name == name);
        named.find_map(|pair| pair.value.text())
    }

    /// The name and the value of each text field, in the order in which they were sent.
    pub fn texts(&self) -> impl Iterator<Item = (&str, &str)> {
        self.pairs
            .iter()
            .filter_map(|pair| Some((&*pair.name, pair.value.text()?)))
    }

    /// Adds a text field. `name` may be a path, such as `rows[0][id]`.
    pub fn add_text(&mut self, name: impl Into<String>, value: impl Into<String>) {
        let value = value.into();
        self.add(name.into(), value.len(), Leaf::Text(value.into()));
    }

    /// Adds a file.
    #[cfg(feature = "uploads")]
    pub fn add_file(&mut self, name: impl Into<String>, file: crate::value::Upload) {
        self.add(
            name.into(),
            file.bytes().len(),
            Leaf::File(self.uploads.len()),
        );
        self.uploads.push(file);
    }

    fn add(&mut self, name: String, size: usize, value: Leaf<'static>) {
        self.bytes += name.len() + size;
        self.pairs.push(Pair {
            name: name.into(),
            value,
        });
    }
}

impl Document<'static> {
    /// A name in `flat_keys` is one key, whatever dots and brackets it has.
    pub(crate) fn from_form(
        bytes: &[u8],
        flat_keys: &[&str],
        limits: &Limits,
    ) -> Result<Self, Violation> {
        within_size(bytes.len(), limits)?;
        let pairs = urlencoded::parse(bytes, limits)?;
        Ok(Self::new(
            nest::to_json(&pairs, flat_keys, limits)?.into(),
            true,
        ))
    }

    pub(crate) fn from_form_data(
        form: FormData,
        flat_keys: &[&str],
        limits: &Limits,
    ) -> Result<Self, Violation> {
        within_size(form.bytes, limits)?;
        within_pairs(form.pairs.len(), limits)?;
        Ok(Self {
            text: nest::to_json(&form.pairs, flat_keys, limits)?.into(),
            is_form: true,
            #[cfg(feature = "uploads")]
            uploads: form.uploads,
        })
    }
}

impl Document<'_> {
    /// The same text as ordinary JSON, in which a number is that of a file.
    pub(crate) fn without_form(&self) -> Document<'_> {
        let text = self.text.strip_suffix(IMPLIED).unwrap_or(&self.text);
        Document::new(text.into(), false)
    }
}

fn within_pairs(count: usize, limits: &Limits) -> Result<(), Violation> {
    if count > limits.pairs {
        return Err(Violation::limit("limit.pairs", limits.pairs));
    }
    Ok(())
}
