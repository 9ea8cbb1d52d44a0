//! What generated code calls to check a value that it holds, whether read or built in code.

mod cross_field;
mod field;

use serde_json::Value;

pub use cross_field::{Related, relate, with_sibling};
pub use field::{Defaulted, Given};

use super::Validate;
use super::one_way::Search;
use crate::context::{Context, Mark, Origin};
use crate::error::{FieldMeta, MessageOverride, Secret, Segment, Violation};
use crate::rule::{Content, Rule};

/// Marks the current point of the run, to tell later what was found since.
#[inline]
pub fn mark(context: &Context<'_>) -> Mark {
    context.mark()
}

/// Whether a patch is being applied. The value then holds what transforms have made and defaults
/// have filled in, which the rules on the input never promised anything about.
#[inline]
pub fn is_stored(context: &Context<'_>) -> bool {
    context.origin == Origin::Stored
}

/// Whether two values are equal, or `None` if their type does not show them.
pub fn equals<T: Validate>(value: &T, other: &T) -> Option<bool> {
    value.as_view().equals(&other.as_view())
}

/// Whether two values were written as the same JSON, or `None` if they could not be written.
pub fn equals_as_json(value: Option<Value>, other: Option<Value>) -> Option<bool> {
    Some(value? == other?)
}

/// Keeps the stored secrets that `find` visits out of the findings since `mark`, which are those of
/// a check on the value that has them. The client who sent the patch may not know them.
pub fn conceal_stored(context: &mut Context<'_>, mark: Mark, find: impl FnOnce(&mut Search<'_>)) {
    if !context.report.grew(mark) || !is_stored(context) {
        return;
    }
    let mut secrets = Vec::new();
    find(&mut Search {
        enters_collections: true,
        visit: &mut |field| secrets.extend(field.is_secret.then(field.wire)),
    });
    if !secrets.is_empty() {
        let secrets: Option<Value> = secrets.into_iter().collect();
        context
            .report
            .conceal(mark, || Secret::new(secrets.as_ref(), false));
    }
}

/// Runs a rule.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn verify<T: Validate, R: Rule + ?Sized>(
    context: &mut Context<'_>,
    value: &T,
    rule: &R,
    overrides: Option<&MessageOverride>,
) {
    if T::INFO.write_only {
        return super::secret::apply(context, value, rule, overrides);
    }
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

/// Nests the findings since `mark` under the key of a variant's content.
#[inline]
pub fn nest_under_key(context: &mut Context<'_>, mark: Mark, key: &'static str) {
    if context.report.grew(mark) {
        context
            .report
            .nest_under(mark, &Segment::Key(key.into()), None);
    }
}

/// Nests the findings since `mark` under the index of a tuple's item.
#[inline]
pub fn nest_under_index(context: &mut Context<'_>, mark: Mark, index: usize) {
    if context.report.grew(mark) {
        context
            .report
            .nest_under(mark, &Segment::Index(index), None);
    }
}

/// Attaches a field's metadata to the findings since `mark`, for a value that adds no step to the path.
#[inline]
pub fn attach_meta(context: &mut Context<'_>, mark: Mark, meta: &'static FieldMeta) {
    if context.report.grew(mark) {
        context.report.describe(mark, meta);
    }
}
