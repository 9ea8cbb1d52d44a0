//! One thing wrong with a value, before it has a place and a language.

use std::any::type_name;
use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;

use super::rejected::Rejected;
use super::{FieldMeta, MessageOverride, Param, Path, Segment};
use crate::value::View;

/// Any error of the application's own.
pub type BoxError = Box<dyn std::error::Error + Send + Sync>;

/// What a rule or a hook found wrong: a code, parameters and, if the catalogs have none for the
/// code, a message.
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
    /// Whether a map's key is at fault, and not its value.
    pub in_key: bool,
    /// Whether the path has a key that the client chose, such as that of a map.
    pub has_sent_key: bool,
    /// Whether it is about a `write_only` value.
    pub is_secret: bool,
    pub cause: Cause,
    pub status: u16,
}

/// What sort of violation it is. Control flow goes by this and never by the code, which the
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
    /// A violation with a code of your own. Its message comes from a catalog entry for that code,
    /// else from [`message`](Self::message).
    pub fn new(code: impl Into<Cow<'static, str>>) -> Self {
        let code = code.into();
        let mut violation = Self::keyed("check").because(Cause::Custom);
        violation.0.key = code.clone();
        violation.0.code = Some(code);
        violation
    }

    /// A rule could not run. The status is 500, and `cause` is for the log, not for the client.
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
    #[inline]
    #[must_use]
    pub fn param(mut self, name: &'static str, value: impl Into<Param>) -> Self {
        self.0.params.push((name, value.into()));
        self
    }

    /// Keeps an error as the [`source`](std::error::Error::source), and its text as `{cause}`.
    #[must_use]
    pub fn caused_by(self, source: impl Into<BoxError>) -> Self {
        let source: BoxError = source.into();
        self.param("cause", source.to_string()).with_source(source)
    }

    pub(crate) fn with_source(mut self, source: BoxError) -> Self {
        self.0.source = Some(source.into());
        self
    }

    /// Points at a part of the value being checked: `"lines.0.qty"`.
    #[must_use]
    pub fn at(self, path: impl Into<Path>) -> Self {
        self.anchored(Anchor::Value, path.into())
    }

    /// Points at a sibling of the value being checked, or into one.
    #[must_use]
    pub fn beside(self, path: impl Into<Path>) -> Self {
        self.anchored(Anchor::Parent, path.into())
    }

    /// Points at any value, by its path from the root of the input.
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

    /// A violation with a built-in message. Its code is `key` up to the first dot.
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
            },
        ))
    }

    /// The value is not of the type that the catalog calls `term`.
    #[cold]
    pub(crate) fn wrong_type(term: &'static str) -> Self {
        Self::expecting(Param::Term(term))
    }

    fn expecting(types: Param) -> Self {
        let violation = Self::keyed("type").because(Cause::WrongType);
        violation.param("expected", types)
    }

    /// A value that is needed is absent or empty.
    #[cold]
    pub(crate) fn required() -> Self {
        Self::keyed("required").because(Cause::Missing)
    }

    /// The value is of none of the types that the variants of a union expect.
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

    /// The input is past a limit. `key` is one of the catalog's `limit.*`.
    #[doc(hidden)]
    pub fn limit(key: &'static str, max: usize) -> Self {
        Self::keyed(key).param("max", max).status(413)
    }

    /// The body is past a web framework's limit, whose size the framework does not tell.
    #[doc(hidden)]
    pub fn body_too_large() -> Self {
        Self::keyed("limit.body").status(413)
    }

    /// The input cannot be parsed, for a cause that another parser gives.
    #[doc(hidden)]
    pub fn unparsable(cause: impl fmt::Display) -> Self {
        Self::keyed("syntax.cause")
            .param("cause", cause.to_string())
            .status(400)
    }

    /// The form field `name` has bytes that are not UTF-8.
    #[doc(hidden)]
    pub fn not_utf8(name: &str) -> Self {
        Self::keyed("syntax.form").under_sent_key(name).status(400)
    }

    /// The request's content type is not `expected`.
    #[doc(hidden)]
    pub fn content_type(expected: &'static str) -> Self {
        Self::keyed("content_type")
            .param("expected", expected)
            .status(415)
    }

    /// The violation that a hook's error stands for. Its message is the error's text under the
    /// catalog key `key`, or else the one under `plain_key`.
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

    /// Puts it under a key that the client chose.
    pub(crate) fn under_sent_key(mut self, key: &str) -> Self {
        self.0.has_sent_key = true;
        self.under(Segment::sent(key))
    }

    /// Keeps the value, if the violation is about that and not about another.
    #[inline]
    pub(crate) fn rejecting(mut self, value: View<'_>) -> Self {
        if self.0.anchor == Anchor::Value && self.0.path.0.is_empty() {
            self.0.rejected = Rejected::of(value);
        }
        self
    }

    /// Keeps the value, wherever the path points.
    pub(crate) fn keep_value(&mut self, value: View<'_>) {
        self.0.rejected = Rejected::of(value);
    }

    /// Whether it says the same at the same path, whatever value it keeps.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        fn outline(detail: &Detail) -> impl PartialEq {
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
        outline(&self.0) == outline(&other.0)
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
    /// Names the field that this is in, unless a nearer one is known. A newtype or a list's item
    /// that has said what it is about keeps its peers, and takes the field's label.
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

/// The code that a catalog key belongs to.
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
