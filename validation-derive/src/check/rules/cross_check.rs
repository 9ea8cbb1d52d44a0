//! `cross_check`: the user's own function of a field and some of its siblings.

use quote::{ToTokens, quote};
use syn::Expr;

use crate::check::builder::Builder;
use crate::diagnostics::{Diagnostics, error_at};
use crate::model::{Action, Field, Fields};
use crate::syntax::{Entry, Literal, bare_name};

const SAMPLE: &str = "other_field, function = f";

pub fn add(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    builder.context.needs_name(entry)?;
    let arguments = entry.values(SAMPLE)?;
    let (names, function) = match &arguments[..] {
        [names @ .., Expr::Assign(last)]
            if !names.is_empty()
                && bare_name(&last.left).is_some_and(|name| name == "function") =>
        {
            (names, &last.right)
        }
        _ => return Err(entry.misuse(&format!("({SAMPLE})"))),
    };
    if Literal::of(function).is_some() {
        return Err(error_at(
            function,
            "expected a function or a closure, without quotes",
        ));
    }
    if builder.pipeline.steps_on_input().is_some() {
        let message =
            "`cross_check` sees all fields as they were sent; write it before `transform`";
        return Err(error_at(entry, message));
    }
    let siblings = names.iter().map(|name| Ok(builder.sibling(name)?.member()));
    let action = Action::Relation {
        relation: quote!(__v::Relation::<[__v::bool; 0]>::Compare(
            __v::Compare::Check
        )),
        siblings: siblings.collect::<syn::Result<_>>()?,
        demands_value: false,
        check: Some(function.to_token_stream()),
    };
    builder.step(entry, action);
    Ok(())
}

/// Refuses the fields that a `cross_check` could not be given in every way in.
pub fn check_fields(fields: &Fields, diagnostics: &Diagnostics) {
    for field in fields.on_wire() {
        for action in field.pipeline.steps.iter().map(|step| &step.action) {
            let Some(function) = action.cross_check() else {
                continue;
            };
            let any = |test: fn(&Field) -> bool| {
                let mut siblings = action.siblings().iter();
                test(field) || siblings.any(|name| test(fields.sibling(name).1))
            };
            let objection = if any(|field| field.is_flattened) {
                "a flattened field"
            } else if any(|field| field.patch.is_some()) && any(Field::has_transform) {
                "both a field with `patch` and one with `transform`"
            } else {
                continue;
            };
            let message =
                format!("`cross_check` cannot take {objection}; put a `check` on the type");
            diagnostics.at(function, message);
        }
    }
}
