//! The rules. Each is one value that can check a [`View`] and write itself into a schema, so
//! generated code, run-time schemas and export all use the same one.

mod choice;
mod cleaner;
mod collection;
mod content;
mod custom;
mod database;
mod date;
mod enumeration;
mod format;
mod hook;
mod keywords;
#[cfg(feature = "uploads")]
mod mimes;
mod multiple;
mod pattern;
mod presence;
mod relation;
mod size;
mod text;

pub(crate) use choice::opaque;
pub use choice::{AnyOf, Choice, Choices, Consent, NoneOf, OneOf};
pub use cleaner::Cleaner;
pub use collection::{KeyRule, UniqueItems};
pub use content::Content;
pub use custom::CustomRule;
pub use database::{DatabaseRule, SiblingColumn};
pub use date::{DateBound, DateLayout, DateOrder};
pub(crate) use enumeration::Enumeration;
pub use format::{CustomFormat, EmailAtAnyHost, NonNilUuid, Url};
pub use hook::{Transformed, Verdict};
pub use keywords::Keywords;
#[cfg(feature = "uploads")]
pub use mimes::Mimes;
pub use multiple::MultipleOf;
pub use pattern::{CompiledPattern, LazyPattern, SimplePattern};
pub use presence::Presence;
pub use relation::{Compare, Demand, Operand, Relation, Trigger};
pub use size::{Bound, MaxBytes, Measure, Measured, Size};
pub use text::{Digits, Extension, TextRule};

pub use crate::grammar::rules::RULES;
pub use crate::grammar::text::Affix;

use crate::context::{Context, FindingKind};
use crate::error::{MessageOverride, Violation};
use crate::value::View;

/// A reusable rule, with parameters, a translatable message and a part in the schema.
///
/// Put one on a field with `#[validate(rule = Prefix("INV-"))]`, or on a run-time schema with
/// `Expect::rule`.
///
/// ```
/// use validation::{Context, Keywords, Rule, Validate, View, Violation};
///
/// struct MaxWords(usize);
///
/// impl Rule for MaxWords {
///     fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
///         match value {
///             View::Text(text) if text.split_whitespace().count() > self.0 => {
///                 Err(Violation::new("max_words").message("{field} has too many words."))
///             }
///             _ => Ok(()),
///         }
///     }
///
///     fn export(&self, schema: &mut Keywords) {
///         schema.extension("max_words", self.0);
///     }
/// }
///
/// #[derive(Debug, Validate)]
/// struct Post {
///     #[validate(rule = MaxWords(2))]
///     title: String,
/// }
///
/// let errors = Post::from_json(r#"{"title": "one two three"}"#).unwrap_err();
/// assert_eq!(errors.messages(), ["title has too many words."]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a rule",
    note = "implement `Rule` for it, or for a function write `check = ..`"
)]
pub trait Rule {
    /// Checks a value, which is never null.
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation>;

    /// Writes the rule into the exported schema.
    fn export(&self, schema: &mut Keywords);

    /// Returns whether the rule checks null too. Most leave that to the type.
    #[doc(hidden)]
    #[inline]
    fn checks_null(&self) -> bool {
        false
    }

    /// Returns whether `check` would pass, if the rule can tell without calling the application or
    /// recording anything. A rule that may be unable to run gives `None` for every value.
    #[doc(hidden)]
    #[inline]
    fn quick_verdict(&self, _: View<'_>, _: &mut Context<'_>) -> Option<bool> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<R: Rule + ?Sized> Rule for &R {
    #[inline]
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        (**self).check(value, context)
    }

    fn export(&self, schema: &mut Keywords) {
        (**self).export(schema);
    }

    #[inline]
    fn checks_null(&self) -> bool {
        (**self).checks_null()
    }
}

impl Context<'_> {
    /// Runs a rule and records what it finds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn apply<R: Rule + ?Sized>(
        &mut self,
        rule: &R,
        value: View<'_>,
        overrides: Option<&MessageOverride>,
    ) {
        self.apply_to(rule, || value, overrides);
    }

    /// The same for a value whose view is made anew for an error, so that on success the view
    /// never has to be stored.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn apply_to<'v, R: Rule + ?Sized>(
        &mut self,
        rule: &R,
        view: impl Fn() -> View<'v>,
        overrides: Option<&MessageOverride>,
    ) {
        if matches!(view(), View::Null) && !rule.checks_null() {
            return;
        }
        let mark = self.mark();
        if let Err(violation) = rule.check(view(), self) {
            self.reject(violation, view());
        }
        if let Some(overrides) = overrides
            && self.report.grew(mark)
        {
            self.report.override_messages(mark, overrides);
        }
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn reject(&mut self, violation: Violation, value: View<'_>) {
        self.add(violation.rejecting(value), FindingKind::RuleError);
    }
}

/// Returns `Ok` if a condition holds, else the violation.
#[cfg_attr(not(debug_assertions), inline(always))]
fn ensure(holds: bool, violation: impl FnOnce() -> Violation) -> Result<(), Violation> {
    if holds { Ok(()) } else { Err(violation()) }
}
