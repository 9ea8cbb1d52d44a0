//! `#[validate(repr)]`, for an enum that is sent as its discriminants.

use syn::Attribute;
use syn::ext::IdentExt;

use crate::diagnostics::Diagnostics;
use crate::model::{Container, Repr, TypeClass, Variant};
use crate::syntax::Entry;

/// What the discriminants are to a type whose attribute, if it has one, is `entry`.
pub fn of(
    container: &Container,
    attrs: &[Attribute],
    entry: Option<Entry>,
    diagnostics: &Diagnostics,
) -> Repr {
    let has_repr = attrs.iter().any(|attr| attr.path().is_ident("repr"));
    let variants = match container.class() {
        TypeClass::Names(variants) => variants,
        _ => &[],
    };
    let is_plain = !variants.is_empty()
        && container.generics.params.is_empty()
        && variants.iter().all(|variant| variant.fields.all.is_empty());
    match entry {
        None if has_repr && is_plain => Repr::Possible,
        None => Repr::Unused,
        Some(_) if is_plain && variants.iter().any(Variant::is_tagged) => {
            for variant in variants {
                refuse_unused(variant, diagnostics);
            }
            Repr::Sent
        }
        Some(entry) => {
            let message = "`repr` needs an enum of unit variants, with no tag and no conversion";
            diagnostics.at(entry, message);
            Repr::Unused
        }
    }
}

fn refuse_unused(variant: &Variant, diagnostics: &Diagnostics) {
    let message = if variant.ident.unraw() != variant.name || !variant.aliases.is_empty() {
        "under `repr` a variant is an integer, so `rename`, `rename_all` and `alias` can go"
    } else if variant.docs.title.is_some() || !variant.docs.examples.is_empty() {
        "under `repr` a variant has no schema of its own; put `title` and `example` on the enum"
    } else {
        return;
    };
    diagnostics.at(&variant.ident, message);
}
