//! The values of a message's placeholders.

use std::borrow::Cow;
use std::fmt;

use crate::grammar::number::Number;
use crate::iter::CollectVec;

/// A parameter of an error, such as the `min` of `minLength`.
///
/// # Examples
///
/// ```
/// use validation::{Param, Validate};
///
/// #[derive(Debug, Validate)]
/// struct Name(#[validate(min = 3)] String);
///
/// let errors = Name::from_json(r#""Al""#).unwrap_err();
/// assert_eq!(errors.first("").unwrap().param("min"), Some(&Param::from(3)));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Param {
    /// A number.
    Number(Number),
    /// Text, placed in the message as it is.
    Text(Cow<'static, str>),
    /// The name of another field. A message shows its label.
    Field(Cow<'static, str>),
    /// The key of a catalog entry, such as `term.integer`. A message shows its translation.
    Term(&'static str),
    /// Several values, shown with commas between them.
    List(Vec<Param>),
}

impl Param {
    pub(crate) fn texts<T: ToString>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(
            items
                .into_iter()
                .map(|item| item.to_string().into())
                .collect_vec(),
        )
    }
}

impl<N: Into<Number>> From<N> for Param {
    fn from(number: N) -> Self {
        Self::Number(number.into())
    }
}

impl From<&'static str> for Param {
    fn from(text: &'static str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Param {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl From<Cow<'static, str>> for Param {
    fn from(text: Cow<'static, str>) -> Self {
        Self::Text(text)
    }
}

impl fmt::Display for Param {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) | Self::Field(text) => text.fmt(f),
            Self::Term(key) => key.trim_start_matches("term.").fmt(f),
            Self::List(items) => {
                let items = items.iter().map(Self::to_string).collect_vec();
                items.join(", ").fmt(f)
            }
        }
    }
}
