//! An error as a rule reports it, before it has a path and a language.

use std::any::type_name;
use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;

use super::rejected::Rejected;
use super::{FieldMeta, Location, MessageOverride, Param, Path, Segment};
use crate::value::View;

/// Any error of the application's own.
pub type BoxError = Box<dyn std::error::Error + Send + Sync>;

/// An error as a rule or a hook reports it: a code, parameters and, if no catalog has one for the
/// code, a message. The reader adds the path and the language.
///
/// # Examples
///
/// ```
/// use validation::{Validate, Violation};
///
/// fn whole_boxes(qty: &u32) -> Result<(), Violation> {
///     if qty % 6 == 0 {
///         return Ok(());
///     }
///     Err(Violation::new("boxes").message("{field} must fill boxes of {size}.").param("size", 6))
/// }
///
/// #[derive(Debug, Validate)]
/// struct Line {
///     #[validate(check = whole_boxes)]
///     qty: u32,
/// }
///
/// let errors = Line::from_json(r#"{"qty": 7}"#).unwrap_err();
/// assert_eq!(errors.first("qty").unwrap().code(), "boxes");
/// assert_eq!(errors.messages(), ["qty must fill boxes of 6."]);
/// ```
#[derive(Clone)]
pub struct Violation(pub(crate) Box<Detail>);

#[derive(Clone)]
pub(crate) struct Detail {
    /// The catalog key: the code, or for a built-in message perhaps `code.case`.
    pub key: Cow<'static, str>,
    /// The code, if it is not the start of `key`.
    pub code: Option<Cow<'static, str>>,
    pub template: Option<Cow<'static, str>>,
    pub params: SmallVec<[(&'static str, Param); 2]>,
    pub rejected: Option<Rejected>,
    pub source: Option<Arc<dyn std::error::Error + Send + Sync>>,
    /// Innermost step first while reading unwinds; outermost first in an `Error`.
    pub path: Path,
    pub anchor: Anchor,
    /// The nearest named field, and how many steps of the path lie inside it.
    pub meta: Option<(Cow<'static, FieldMeta>, usize)>,
    /// Whether the error is in a map's key, and not in its value.
    pub in_key: bool,
    /// Whether the path has a key that the client chose, such as that of a map.
    pub has_sent_key: bool,
    /// Whether it is about a `write_only` value.
    pub is_secret: bool,
    pub cause: Cause,
    pub status: u16,
    /// The part of a request, which the integrations set.
    pub location: Option<Location>,
}

/// The kind of a violation. Control flow depends on this and never on the code, which the
/// application can set to anything.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cause {
    /// The value is of another type than the one in the parameter `expected`.
    WrongType,
    /// An integer is outside the range of its type.
    OutOfRange,
    /// A value that is needed is absent or empty.
    Missing,
    /// Its parameters repeat or hint at the input. The message with this key does without them.
    Echo(&'static str),
    /// Its message is the text of the application's error. The one with this key is not.
    Message(&'static str),
    /// The application made it, with parameters of its own.
    Custom,
    /// Any other built-in rule.
    Rule,
}

/// What a violation's own path is relative to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchor {
    Value,
    Parent,
    Root,
}

impl Violation {
    /// Creates a violation with a code of your own. Its message comes from a catalog entry for that
    /// code, or else from [`message`](Self::message).
    pub fn new(code: impl Into<Cow<'static, str>>) -> Self {
        let code = code.into();
        let mut violation = Self::keyed("check").because(Cause::Custom);
        violation.0.key = code.clone();
        violation.0.code = Some(code);
        violation
    }

    /// Reports that a rule could not run. The status is 500, and `cause` is for the log, not for
    /// the client.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Errors, Violation, serde_json};
    ///
    /// let mut errors = Errors::new();
    /// errors.add("sku", Violation::internal("the stock service is down"));
    /// assert_eq!(errors.status(), 500);
    /// assert!(errors.to_string().contains("stock service"));
    /// assert!(!serde_json::to_string(&errors)?.contains("stock service"));
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    pub fn internal(cause: impl Into<BoxError>) -> Self {
        let violation = Self::keyed("internal").because(Cause::Custom);
        violation.caused_by(cause).status(500)
    }

    /// Sets the template to use where no catalog has one: `"{field} must start with {prefix}."`.
    ///
    /// It is `'static` so that input cannot end up in it; pass input as a [`param`](Self::param).
    #[must_use]
    pub fn message(mut self, template: &'static str) -> Self {
        self.0.template = Some(template.into());
        self
    }

    /// Adds a parameter, which templates use as `{name}`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn param(mut self, name: &'static str, value: impl Into<Param>) -> Self {
        self.0.params.push((name, value.into()));
        self
    }

    /// Keeps an error as the [`source`](std::error::Error::source), and its text as `{cause}`.
    ///
    /// # Examples
    ///
    /// ```
    /// use std::error::Error;
    /// use std::num::ParseIntError;
    /// use validation::{Errors, Violation};
    ///
    /// let cause = "http".parse::<u16>().unwrap_err();
    /// let mut errors = Errors::new();
    /// errors.add("port", Violation::new("port").message("Bad port: {cause}.").caused_by(cause));
    /// assert_eq!(errors.messages(), ["Bad port: invalid digit found in string."]);
    /// assert!(errors.source().unwrap().is::<ParseIntError>());
    /// ```
    #[must_use]
    pub fn caused_by(self, source: impl Into<BoxError>) -> Self {
        let source: BoxError = source.into();
        self.param("cause", source.to_string()).with_source(source)
    }

    pub(crate) fn with_source(mut self, source: BoxError) -> Self {
        self.0.source = Some(source.into());
        self
    }

    /// Reports the error at a part of the value being checked, such as `"lines.0.qty"`.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Validate, Violation};
    ///
    /// #[derive(Debug, Validate)]
    /// #[validate(check = has_room)]
    /// struct Booking {
    ///     beds: u8,
    ///     guests: u8,
    /// }
    ///
    /// fn has_room(booking: &Booking) -> Result<(), Violation> {
    ///     if booking.guests > booking.beds {
    ///         return Err(Violation::new("full").at("guests"));
    ///     }
    ///     Ok(())
    /// }
    ///
    /// assert!(Booking::from_json(r#"{"beds": 1, "guests": 2}"#).unwrap_err().has("guests"));
    /// ```
    #[must_use]
    pub fn at(self, path: impl Into<Path>) -> Self {
        self.anchored(Anchor::Value, path.into())
    }

    /// Reports the error at a sibling of the value being checked, or inside one.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Validate, Violation};
    ///
    /// #[derive(Debug, Validate)]
    /// struct Parcel {
    ///     #[validate(check = fits_a_van)]
    ///     kg: u32,
    ///     carrier: String,
    /// }
    ///
    /// fn fits_a_van(kg: &u32) -> Result<(), Violation> {
    ///     if *kg > 30 {
    ///         return Err(Violation::new("too_heavy").beside("carrier"));
    ///     }
    ///     Ok(())
    /// }
    ///
    /// assert!(Parcel::from_json(r#"{"kg": 80, "carrier": "van"}"#).unwrap_err().has("carrier"));
    /// ```
    #[must_use]
    pub fn beside(self, path: impl Into<Path>) -> Self {
        self.anchored(Anchor::Parent, path.into())
    }

    /// Reports the error at any value, by its path from the root of the input. Compare
    /// [`at`](Self::at) and [`beside`](Self::beside).
    #[must_use]
    pub fn at_root(self, path: impl Into<Path>) -> Self {
        self.anchored(Anchor::Root, path.into())
    }

    fn anchored(mut self, anchor: Anchor, mut path: Path) -> Self {
        path.0.reverse();
        self.0.path = path;
        self.0.anchor = anchor;
        self
    }

    /// Creates a violation with a built-in message. Its code is `key` up to the first dot.
    #[cold]
    #[inline(never)]
    pub(crate) fn keyed(key: &'static str) -> Self {
        // Allocating first lets the fields be written in place.
        Self(Box::write(
            Box::new_uninit(),
            Detail {
                key: Cow::Borrowed(key),
                code: None,
                template: None,
                params: SmallVec::new(),
                rejected: None,
                source: None,
                path: Path::default(),
                anchor: Anchor::Value,
                meta: None,
                in_key: false,
                has_sent_key: false,
                is_secret: false,
                cause: Cause::Rule,
                status: 422,
                location: None,
            },
        ))
    }

    /// Reports that the value is not of the type that the catalog calls `term`.
    #[cold]
    pub(crate) fn wrong_type(term: &'static str) -> Self {
        Self::expecting(Param::Term(term))
    }

    fn expecting(types: Param) -> Self {
        let violation = Self::keyed("type").because(Cause::WrongType);
        violation.param("expected", types)
    }

    /// Reports that a required value is absent or empty.
    #[cold]
    pub(crate) fn required() -> Self {
        Self::keyed("required").because(Cause::Missing)
    }

    /// Reports that the value has none of the types that the variants of a union expect.
    #[cold]
    pub(crate) fn none_of_the_types(expected: Vec<Param>) -> Self {
        let mut distinct = Vec::new();
        for term in expected {
            if !distinct.contains(&term) {
                distinct.push(term);
            }
        }
        Self::expecting(Param::List(distinct))
    }

    /// Reports that the input exceeds a limit. `key` is one of the catalog's `limit.*`.
    #[doc(hidden)]
    pub fn limit(key: &'static str, max: usize) -> Self {
        Self::keyed(key).param("max", max).status(413)
    }

    /// Reports that the body exceeds a web framework's limit, whose size is not known.
    #[doc(hidden)]
    pub fn body_too_large() -> Self {
        Self::keyed("limit.body").status(413)
    }

    /// Reports a syntax error that another parser found.
    #[doc(hidden)]
    pub fn unparsable(cause: impl fmt::Display) -> Self {
        Self::keyed("syntax.cause")
            .param("cause", cause.to_string())
            .status(400)
    }

    /// Reports that the form field `name` has bytes that are not UTF-8.
    #[doc(hidden)]
    pub fn not_utf8(name: &str) -> Self {
        Self::keyed("syntax.form").under_sent_key(name).status(400)
    }

    /// Reports that the request's content type is not `expected`.
    #[doc(hidden)]
    pub fn content_type(expected: &'static str) -> Self {
        Self::keyed("content_type")
            .param("expected", expected)
            .status(415)
    }

    /// Creates the error for a body that is still compressed, for the integrations.
    #[doc(hidden)]
    pub fn content_encoding() -> Self {
        Self::keyed("content_type.encoding").status(415)
    }

    /// Converts a hook's error. The message under the catalog key `key` quotes the error's text.
    /// The one under `plain_key` replaces it if that would reveal a secret.
    pub(crate) fn from_hook<E: Into<BoxError>>(
        [key, plain_key]: [&'static str; 2],
        error: E,
    ) -> Self {
        // A hook cannot return a borrow of its value, so such a string is a constant.
        let is_constant = type_name::<E>() == type_name::<&str>();
        match error.into().downcast::<Self>() {
            Ok(violation) => *violation,
            Err(other) if is_constant => Self::keyed(key).caused_by(other),
            Err(other) => Self::keyed(key)
                .because(Cause::Message(plain_key))
                .caused_by(other),
        }
    }

    pub(crate) fn because(mut self, cause: Cause) -> Self {
        self.0.cause = cause;
        self
    }

    pub(crate) fn status(mut self, status: u16) -> Self {
        self.0.status = status;
        self
    }

    pub(crate) fn under(mut self, segment: Segment) -> Self {
        self.0.path.0.push(segment);
        self
    }

    /// Nests the violation under a key that the client chose.
    pub(crate) fn under_sent_key(mut self, key: &str) -> Self {
        self.0.has_sent_key = true;
        self.under(Segment::sent(key))
    }

    /// Keeps the value, if the violation is about that and not about another.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn rejecting(mut self, value: View<'_>) -> Self {
        if self.0.anchor == Anchor::Value && self.0.path.0.is_empty() {
            Rejected::keep(&mut self.0.rejected, value);
        }
        self
    }

    /// Keeps the value, wherever the path points.
    pub(crate) fn keep_value(&mut self, value: View<'_>) {
        Rejected::keep(&mut self.0.rejected, value);
    }

    /// Returns whether both report the same error at the same path, whatever their values.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        fn identity(detail: &Detail) -> impl PartialEq {
            let flags = [detail.in_key, detail.is_secret, detail.has_sent_key];
            (
                &detail.path,
                &detail.key,
                &detail.code,
                &detail.template,
                &detail.meta,
                flags,
            )
        }
        identity(&self.0) == identity(&other.0)
    }

    /// Applies the user's `message` and `code`, which never disguise a rule that could not run.
    pub(crate) fn apply_overrides(&mut self, overrides: &MessageOverride) {
        if self.0.status != 500 {
            self.0.template = overrides.message.clone().or(self.0.template.take());
            self.0.code = overrides.code.clone().or(self.0.code.take());
        }
    }

    pub(crate) fn with_overrides(mut self, overrides: Option<&MessageOverride>) -> Self {
        if let Some(overrides) = overrides {
            self.apply_overrides(overrides);
        }
        self
    }

    pub(crate) fn code(&self) -> &str {
        self.0
            .code
            .as_deref()
            .unwrap_or_else(|| code_of(&self.0.key))
    }
}

impl Detail {
    /// Attaches the enclosing field's metadata, unless a nearer field's is attached. A newtype or a
    /// list item with metadata of its own keeps its rule arguments, and takes the field's label.
    #[expect(clippy::ptr_arg, reason = "a borrowed one is kept without a copy")]
    #[inline]
    pub fn belong_to(&mut self, field: &Cow<'static, FieldMeta>) {
        let inside = self.path.0.len();
        match &mut self.meta {
            None => self.meta = Some((field.clone(), inside)),
            Some((own, steps)) if own.label.is_none() && field.label.is_some() => {
                if self
                    .path
                    .0
                    .iter()
                    .all(|step| matches!(step, Segment::Index(_)))
                {
                    own.to_mut().label.clone_from(&field.label);
                    *steps = inside;
                }
            }
            Some(_) => {}
        }
    }
}

/// Returns the code that a catalog key belongs to.
pub(crate) fn code_of(key: &str) -> &str {
    key.split_once('.').map_or(key, |(code, _)| code)
}

impl fmt::Debug for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Violation")
            .field("code", &self.code())
            .field("params", &self.0.params)
            .finish_non_exhaustive()
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.code().fmt(f)
    }
}

impl std::error::Error for Violation {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_deref().map(|source| source as _)
    }
}
