//! The user's own functions and rules.

use quote::{ToTokens, quote_spanned};
use syn::spanned::Spanned;

use crate::check::builder::Builder;
use crate::diagnostics::error_at;
use crate::model::{Action, Hook, Input};
use crate::syntax::{Entry, Literal};

fn hook(entry: &Entry) -> syn::Result<Hook> {
    let function = entry.value("function")?;
    match Literal::of(function) {
        Some(Literal::Text(name)) => Err(error_at(
            function,
            format!("write the function without quotes: `{name}`"),
        )),
        Some(_) => Err(error_at(function, "expected a function or a closure")),
        None => Ok(Hook {
            function: function.clone(),
            takes_context: entry.name.contains('_'),
        }),
    }
}

pub fn prepare(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let input = Input::Prepare(Box::new(hook(entry)?), builder.overrides());
    let inputs = &mut builder.pipeline.inputs;
    let is_prepare = |input: &&Input| matches!(input, Input::Prepare(..));
    let place = inputs.iter().take_while(is_prepare).count();
    inputs.insert(place, input);
    Ok(())
}

pub fn check(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    builder.step(entry, Action::Check(hook(entry)?));
    Ok(())
}

pub fn check_async(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    if !builder.context.implements_validate {
        return Err(error_at(
            entry,
            "`check_async` needs a type that implements `Validate`; put it on the struct",
        ));
    }
    builder.step(entry, Action::CheckAsync(hook(entry)?));
    Ok(())
}

pub fn transform(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    builder.step(entry, Action::Transform(hook(entry)?));
    Ok(())
}

pub fn own_rule(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let rule = entry.value("MyRule::new(..)")?.to_token_stream();
    builder.step(
        entry,
        Action::Rule(quote_spanned!(rule.span()=> __v::CustomRule::new(#rule))),
    );
    Ok(())
}
