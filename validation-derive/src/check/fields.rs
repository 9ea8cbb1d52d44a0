//! The fields of a struct or of a variant, taken together.

use super::draft::Draft;
use super::field::{self, ParentOptions};
use super::rules::refuse_read_only_filters;
use super::serde_items;
use crate::diagnostics::Diagnostics;
use crate::model::{Action, Field, Fields, Layout};
use crate::syntax::Entry;

pub fn fields(input: &syn::Fields, mut parent: ParentOptions, diagnostics: &Diagnostics) -> Fields {
    let layout = match input {
        _ if parent.is_transparent => Layout::Transparent,
        _ if is_newtype(input) => Layout::Newtype,
        syn::Fields::Named(_) => Layout::Named,
        syn::Fields::Unnamed(_) => Layout::Tuple,
        syn::Fields::Unit => Layout::Unit,
    };
    let drafts: Vec<_> = input
        .iter()
        .zip(input.members())
        .map(|(field, member)| field::draft(field, member, layout, &mut parent, diagnostics))
        .collect();
    let siblings: Vec<_> = drafts.iter().filter_map(Draft::as_sibling).collect();
    let all = drafts
        .into_iter()
        .map(|mut draft| {
            let item_rules = draft.item_rules.take();
            let mut field = draft.finish(layout, &siblings, parent.owner.as_ref(), diagnostics);
            field.items = item_rules.map(|rules| items(&field, rules, &parent, diagnostics));
            field
        })
        .collect();
    let mut fields = Fields {
        layout,
        declared_layout: layout,
        all,
    };
    mark_secrets(&mut fields.all);
    settle_layout(&mut fields, input, diagnostics);
    check_keys(&fields, diagnostics);
    super::rules::cross_check::check_fields(&fields, diagnostics);
    refuse_read_only_filters(&fields, diagnostics);
    fields
}

/// The items of a field with `each(serde)`, which have these rules.
fn items(
    field: &Field,
    rules: Vec<Vec<Entry>>,
    parent: &ParentOptions,
    diagnostics: &Diagnostics,
) -> Box<Fields> {
    let parent = ParentOptions {
        rules,
        may_borrow: true,
        owner: parent.owner.clone(),
        ..ParentOptions::default()
    };
    let newtype = serde_items::newtype(&field.pipeline.ty);
    Box::new(fields(&newtype, parent, diagnostics))
}

/// Whether there is one field, and it has no name.
pub fn is_newtype(input: &syn::Fields) -> bool {
    matches!(input, syn::Fields::Unnamed(_)) && input.len() == 1
}

/// A type is written as its one field only if exactly one is on the wire.
fn settle_layout(fields: &mut Fields, input: &syn::Fields, diagnostics: &Diagnostics) {
    let count = fields.on_wire().count();
    if count == 1 || !matches!(fields.layout, Layout::Newtype | Layout::Transparent) {
        return;
    }
    if fields.layout == Layout::Transparent {
        diagnostics.at(
            input,
            "a transparent struct needs exactly one field that is not skipped",
        );
    }
    fields.layout = match count {
        0 => Layout::Unit,
        _ => Layout::Tuple,
    };
}

/// A field that is compared with a secret one may well hold the secret too, whichever of the two
/// has the rule.
fn mark_secrets(fields: &mut [Field]) {
    let secrets: Vec<_> = fields
        .iter()
        .filter(|field| field.write_only)
        .cloned()
        .collect();
    for field in fields {
        let is_linked = |secret| compares_with(field, secret) || compares_with(secret, field);
        field.is_secret = field.write_only || secrets.iter().any(is_linked);
    }
}

fn compares_with(field: &Field, other: &Field) -> bool {
    let mut actions = field.pipeline.steps.iter().map(|step| &step.action);
    actions.any(|action| {
        matches!(action, Action::Relation { .. })
            && !action.demands_value()
            && action.siblings().contains(&other.member)
    })
}

fn check_keys(fields: &Fields, diagnostics: &Diagnostics) {
    match fields.layout {
        Layout::Named => {
            let keyed = fields.on_wire().filter(|field| !field.is_flattened);
            refuse_repeats(
                keyed.map(|field| (&field.member, &field.key, &field.aliases)),
                diagnostics,
            );
        }
        Layout::Tuple => {
            let mut after_default = fields.on_wire().skip_while(|field| field.default.is_none());
            if let Some(field) = after_default.find(|field| field.default.is_none()) {
                diagnostics.at(
                    &field.pipeline.ty,
                    "this field needs a default, since one before it has one",
                );
            }
        }
        _ => {}
    }
}

/// Refuses a name on the wire that two fields or two variants have.
pub fn refuse_repeats<'a, T: quote::ToTokens>(
    named: impl Iterator<Item = (T, &'a String, &'a Vec<String>)>,
    diagnostics: &Diagnostics,
) {
    let mut seen = Vec::new();
    for (at, name, aliases) in named {
        let names = || std::iter::once(name).chain(aliases);
        if let Some(repeated) = names().find(|name| seen.contains(name)) {
            diagnostics.at(at, format!("the name `{repeated}` is taken already"));
        }
        seen.extend(names());
    }
}
