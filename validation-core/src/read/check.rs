//! What generated code calls to check a value that it holds, whether read or built in code.

use std::borrow::Cow;

use super::Validate;
use crate::context::{Context, Mark, Settings};
use crate::error::{FieldMeta, MessageOverride, Segment, Violation};
use crate::rule::{Choices, Content, Operand, Relation, Rule};
use crate::value::View;

/// The present point of the run.
#[inline]
pub fn mark(context: &Context<'_>) -> Mark {
    context.mark()
}

/// The options of the run.
#[inline]
pub fn settings<'a>(context: &Context<'a>) -> &'a Settings {
    context.settings
}

/// Whether a field with these marks counts in this direction.
#[inline]
pub fn shows(settings: &Settings, read_only: bool, write_only: bool) -> bool {
    !settings.hides(read_only, write_only)
}

/// Whether a patch is being applied. The value then holds what transforms have made and defaults
/// have filled in, which the rules on the input never promised anything about.
#[inline]
pub fn is_stored(context: &Context<'_>) -> bool {
    context.is_stored
}

/// Whether a field has a value other than its default.
pub fn differs<T: Validate>(value: &T, default: &T) -> bool {
    !value.is_absent() && value.as_view().equals(&default.as_view()) != Some(true)
}

/// Runs a rule.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn verify<T: Validate, R: Rule + ?Sized>(
    context: &mut Context<'_>,
    value: &T,
    rule: &R,
    overrides: Option<&MessageOverride>,
) {
    context.apply_to(rule, || value.as_view(), overrides);
}

/// Refuses a `MediaString` that says it carries something other than `content`.
pub fn verify_content<T: Validate>(
    context: &mut Context<'_>,
    value: &T,
    content: &Content,
    overrides: Option<&MessageOverride>,
) {
    match value.as_media() {
        Some(media) if content.contradicts(media) => {
            context.error(content.violation().with_overrides(overrides))
        }
        _ => verify(context, value, content, overrides),
    }
}

/// Reports a field that must be there and is not.
#[cold]
pub fn missing<T>(context: &mut Context<'_>) -> Option<T> {
    context.error(Violation::required());
    None
}

/// A field for [`relate`], if it has a value.
#[inline]
#[expect(
    clippy::ptr_arg,
    reason = "an error keeps a borrowed one without a copy"
)]
pub fn operand<'a, T: Validate>(
    name: &'a Cow<'static, str>,
    value: Option<&'a T>,
    given: bool,
    layout: Option<&'a str>,
    is_secret: bool,
) -> Option<Operand<'a>> {
    value.map(|value| Operand {
        name,
        value: value.as_view(),
        given,
        layout,
        is_secret,
    })
}

/// Runs a rule between fields, if all of them have a value.
#[inline]
pub fn relate<C: Choices, const N: usize>(
    context: &mut Context<'_>,
    relation: &Relation<C>,
    overrides: Option<&MessageOverride>,
    field: Option<Operand<'_>>,
    others: [Option<Operand<'_>>; N],
) {
    let Some(field) = field.filter(|_| others.iter().all(Option::is_some)) else {
        return;
    };
    if let Err(violation) = relation.check(&field, &others.map(|other| other.unwrap_or(field))) {
        context.reject(violation.with_overrides(overrides), field.value);
    }
}

/// Gives the notes since `mark` to the content of a variant.
#[inline]
pub fn nest_under_key(context: &mut Context<'_>, mark: Mark, key: &'static str) {
    if context.report.grew(mark) {
        context
            .report
            .nest_under(mark, &Segment::Key(key.into()), None);
    }
}

/// Gives the notes since `mark` to an item of a tuple.
#[inline]
pub fn nest_under_index(context: &mut Context<'_>, mark: Mark, index: usize) {
    if context.report.grew(mark) {
        context
            .report
            .nest_under(mark, &Segment::Index(index), None);
    }
}

/// Says what the notes since `mark` are about, for a value that adds no step to the path.
#[inline]
pub fn attach_meta(context: &mut Context<'_>, mark: Mark, meta: &'static FieldMeta) {
    if context.report.grew(mark) {
        context.report.describe(mark, meta);
    }
}

/// The value of the sibling that a database rule ignores. Null ignores no row.
#[inline]
pub fn view_of(sibling: Option<Operand<'_>>) -> View<'_> {
    sibling.map_or(View::Null, |sibling| sibling.value)
}
