//! Checks that a rule fits its type. The derive sees only how a type is spelled, so it leaves the
//! question to the compiler.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use validation_core::grammar::rules::Target;

use super::rule_context::{Place, RuleContext};
use crate::diagnostics::error_at;
use crate::syntax::Entry;

/// Returns a call on `TypeInfo` that tells whether a type is in `target`, and what messages call
/// those types.
pub fn type_test(target: Target) -> Option<(TokenStream, &'static str)> {
    let what = match target {
        Target::Anything | Target::FieldOrType => return None,
        // The `Collection` trait checks this one.
        Target::Collection => return None,
        Target::Optional => "an `Option`",
        Target::Editable => "plain strings",
        Target::Uuid => "strings and UUIDs",
        Target::File => "an `Upload` (the feature `uploads`)",
        Target::Scalar => "single values (for a list, write `each(..)`)",
        Target::Sized => "numbers, strings, collections and uploads",
        Target::Counted => "strings, collections and uploads",
        Target::TextOrFile => "strings and uploads",
        Target::Number => "numbers",
        Target::Integer => "integers",
        Target::Digits => "strings and integers",
        Target::Consent => "booleans, integers and strings",
        Target::Text => "strings (for a list, write `each(..)`)",
        Target::TextOrDate => "strings and dates",
        Target::Moment => "dates, strings and unix seconds",
        Target::List => "lists",
        Target::Map => "maps",
    };
    let target = format_ident!("{target:?}");
    Some((quote!(fits(__v::Target::#target)), what))
}

/// Refuses a rule in a place where no type could take it.
pub fn check_place(target: Target, entry: &Entry, context: &RuleContext<'_>) -> syn::Result<()> {
    let changes_reading = matches!(
        target,
        Target::Editable | Target::Optional | Target::Integer
    );
    let only_for_reading = [
        "strict",
        "split",
        "prepare",
        "prepare_with",
        "transform",
        "transform_with",
    ]
    .contains(&entry.name.as_str());
    let reaches_inside = entry.name == "keys"
        || matches!(
            target,
            Target::Editable | Target::Collection | Target::Integer | Target::File
        );
    let objection = match target {
        _ if !context.is_read && (changes_reading || only_for_reading) => {
            "has no effect here, since this field comes from the conversion; \
                 put it on the source type"
        }
        Target::FieldOrType => return Ok(()),
        _ if context.place == Place::Type => "goes on a field, not on the type",
        _ if !context.implements_validate && reaches_inside => {
            "cannot reach into a field that is read through serde"
        }
        _ => return Ok(()),
    };
    Err(error_at(entry, format!("`{}` {objection}", entry.name)))
}
