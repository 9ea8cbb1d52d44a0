//! `schema_as`, which names the type that a field is sent and written as.

use proc_macro2::TokenTree;
use syn::{Expr, Ident, Type};

use super::options::Options;
use crate::diagnostics::Diagnostics;
use crate::model::{Field, Input, Pipeline};
use crate::syntax::mentions;

/// Takes the type out of a field's options.
pub fn take(options: &mut Options<'_>, diagnostics: &Diagnostics) -> Option<Type> {
    let entry = options.take("schema_as")?;
    diagnostics.keep(entry.value("Type").and_then(|value| match value {
        Expr::Verbatim(ty) => syn::parse2(ty.clone()),
        _ => entry.quoted(),
    }))
}

/// Splits a pipeline that was built for that type. What needs a value of it goes into the field's
/// `sent_as`, and the rest is about the field's own type `own`.
pub fn split(field: &mut Field, own: Type, owner: Option<&Ident>, diagnostics: &Diagnostics) {
    let outer = &mut field.pipeline;
    // A layout is a rule on what is sent, as it is for any field that serde reads.
    (outer.inputs).retain(|input| !matches!(input, Input::Layout(..)));
    let is_typed = |input: &mut Input| matches!(input, Input::Timestamp(_));
    let sent_as = Pipeline {
        inputs: outer.inputs.extract_if(.., is_typed).collect(),
        keys: outer.keys.take(),
        each: outer.each.take(),
        cleaners: std::mem::take(&mut outer.cleaners),
        formats: std::mem::take(&mut outer.formats),
        ..Pipeline::new(std::mem::replace(&mut outer.ty, own))
    };
    if std::mem::take(&mut outer.merges_default) {
        diagnostics.at(&sent_as.ty, "`merge_default` cannot stand with `schema_as`");
    }
    // Each level would be read twice for each time that the one above it is.
    let is_owner = |token: &TokenTree| matches!(token, TokenTree::Ident(name) if Some(name) == owner || name == "Self");
    if sent_as.inner().next().is_some() && mentions(&sent_as.ty, &is_owner) {
        diagnostics.at(
            &sent_as.ty,
            "`each` and `keys` cannot reach into a `schema_as` that contains this type; \
             put the rules on the type itself",
        );
    }
    field.sent_as = Some(Box::new(sent_as));
}
