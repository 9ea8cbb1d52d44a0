//! `each(serde)`, which leaves the items of a collection to serde.

use quote::quote;
use syn::parse_quote;

use super::messages::is_message_or_code;
use super::options::Options;
use crate::diagnostics::Diagnostics;
use crate::syntax::{Entry, standing_for};

/// Takes all of a field's `each(..)` out of its options, if one of them has `serde` or `schema_as`.
/// Gives the entries in them, by attribute.
pub fn take(options: &mut Options<'_>, diagnostics: &Diagnostics) -> Option<Vec<Vec<Entry>>> {
    if !options.any(is_foreign_each) {
        return None;
    }
    let unpack = |group: Vec<Entry>| {
        let (messages, each): (Vec<_>, Vec<_>) = group.into_iter().partition(is_message_or_code);
        let nested = |each: &Entry| diagnostics.keep(each.nested("serde", diagnostics));
        let mut entries: Vec<_> = each.iter().filter_map(nested).flatten().collect();
        for message in messages {
            if entries.iter().all(|own| own.name != message.name) {
                entries.push(message);
            }
        }
        entries
    };
    let groups = options.split_off(|entry| entry.name == "each");
    Some(groups.into_iter().map(unpack).collect())
}

fn is_foreign_each(entry: &Entry) -> bool {
    let is_foreign =
        |inner: &Entry| ["serde", "schema_as"].contains(&&*inner.name) || is_foreign_each(inner);
    // Whoever takes the entry reports what is malformed in it.
    let nested = || entry.nested("", &Diagnostics::default());
    entry.name == "each" && nested().is_ok_and(|nested| nested.iter().any(is_foreign))
}

/// The fields of a newtype around an item of `collection`.
pub fn newtype(collection: &syn::Type) -> syn::Fields {
    let item = quote!(<#collection as __v::foreign::SerdeItems>::Item);
    let item = standing_for(collection, item);
    syn::Fields::Unnamed(parse_quote!((#item)))
}
