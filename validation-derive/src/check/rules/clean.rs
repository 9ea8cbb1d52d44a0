//! Entries that change how a value is read, and never fail by themselves.

use quote::{ToTokens, quote};
use validation_core::grammar::rules::Target;

use crate::check::builder::Builder;
use crate::check::target;
use crate::diagnostics::error_at;
use crate::model::Input;
use crate::syntax::Entry;

pub fn cleaner(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let variant = entry.variant();
    builder
        .pipeline
        .cleaners
        .push(quote!(__v::Cleaner::#variant));
    Ok(())
}

pub fn to_nfc(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let message = "`to_nfc` needs the `nfc` feature of `validation`".to_owned();
    builder.require(
        &entry.ident,
        quote!(__v::Cleaner::ToNfc.is_available()),
        message,
    );
    cleaner(builder, entry)
}

pub fn drop_repeats(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    // It is a cleaner, so it goes only where those can.
    target::check_place(Target::Editable, entry, &builder.context)?;
    builder.pipeline.drops_repeats = true;
    cleaner(builder, entry)
}

pub fn strict(builder: &mut Builder<'_>, _: &Entry) -> syn::Result<()> {
    builder.pipeline.strict = true;
    Ok(())
}

pub fn empty_as_none(builder: &mut Builder<'_>, _: &Entry) -> syn::Result<()> {
    builder.pipeline.inputs.push(Input::EmptyAsNone);
    Ok(())
}

pub fn split(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let separator = builder.filled_text(entry, "\",\"")?;
    builder
        .pipeline
        .inputs
        .push(Input::Split(separator.into_token_stream()));
    Ok(())
}

pub fn merge_default(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    if !builder.context.has_default || !builder.context.is_read {
        return Err(error_at(
            entry,
            "`merge_default` needs a default to merge with: add `default = ..`",
        ));
    }
    builder.pipeline.merges_default = true;
    Ok(())
}
