//! Rules on whether a field is there, alone or by its siblings.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Expr, Member};

use crate::check::argument::Values;
use crate::check::builder::Builder;
use crate::check::rule_context::Place;
use crate::diagnostics::error_at;
use crate::model::Action;
use crate::syntax::{Entry, shown, variant_for};

/// Makes absence an error.
pub fn refuse_absence(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    if builder.context.has_own_default {
        return Err(error_at(
            entry,
            format!(
                "`{}` cannot stand with a default, which would never be used",
                entry.name
            ),
        ));
    }
    builder.required = Some(builder.overrides());
    Ok(())
}

pub fn required(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    refuse_absence(builder, entry)?;
    builder.step(entry, Action::Rule(quote!(__v::Presence::Required)));
    Ok(())
}

pub fn present(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    builder.context.needs_name(entry)?;
    refuse_absence(builder, entry)
}

pub fn not_null(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let rule = quote!(__v::Presence::NotNull);
    let can_be_absent = builder.context.place == Place::NamedField;
    builder.step(
        entry,
        if can_be_absent {
            Action::RuleIfGiven(rule)
        } else {
            Action::Rule(rule)
        },
    );
    Ok(())
}

pub fn prohibited(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    needs_absence(builder, entry)?;
    builder.step(
        entry,
        Action::RuleIfGiven(quote!(__v::Presence::Prohibited)),
    );
    Ok(())
}

fn needs_absence(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    builder.context.needs_name(entry)?;
    if !builder.context.has_default {
        let message = format!(
            "`{}` needs a field that can be absent: make it an `Option`, or give it a default",
            entry.name
        );
        builder.require_of_type(&entry.ident, quote!(optional), message);
    }
    Ok(())
}

/// `required_if(kind = "card")` and its like.
pub fn on_value(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    const SAMPLE: &str = "other_field = \"value\"";
    let [Expr::Assign(condition)] = &entry.values(SAMPLE)?[..] else {
        return Err(entry.misuse(&format!("({SAMPLE})")));
    };
    needs_absence(builder, entry)?;
    let sibling = builder.sibling(&condition.left)?;
    let values = Values::one_or_more(builder.constant(entry, &condition.right)?)?;
    if let Some(ty) = &sibling.ty {
        builder.require_comparable(ty, &format!("`{}`", shown(ty)), &values);
    }
    demand(
        builder,
        entry,
        &quote!(_),
        &quote!((#values)),
        vec![sibling.member()],
    );
    Ok(())
}

/// `required_with(a, b)` and its like.
pub fn on_siblings(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let names = Some(entry.values("a, b")?)
        .filter(|names| !names.is_empty())
        .ok_or_else(|| entry.misuse("(a, b)"))?;
    needs_absence(builder, entry)?;
    let found = names
        .iter()
        .filter_map(|name| builder.context.diagnostics.keep(builder.sibling(name)));
    let siblings: Vec<_> = found.map(|sibling| sibling.member()).collect();
    if siblings.len() == names.len() {
        demand(builder, entry, &quote!([__v::bool; 0]), &quote!(), siblings);
    }
    Ok(())
}

fn demand(
    builder: &mut Builder<'_>,
    entry: &Entry,
    choices: &TokenStream,
    arguments: &TokenStream,
    siblings: Vec<Member>,
) {
    let (demand, trigger) = entry.name.split_once('_').unwrap_or_default();
    let demands_value = demand == "required";
    let demand = variant_for(demand);
    let trigger = variant_for(trigger);
    let relation = quote! {
        __v::Relation::<#choices>::Demand(__v::Demand::#demand, __v::Trigger::#trigger #arguments)
    };
    builder.step(
        entry,
        Action::Relation {
            relation,
            siblings,
            demands_value,
            check: None,
        },
    );
}
