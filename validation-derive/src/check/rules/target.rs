//! The types that a rule applies to. The derive sees only how a type is spelled, so it leaves the
//! question to the compiler.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::check::rule_context::{Place, RuleContext};
use crate::diagnostics::error_at;
use crate::syntax::Entry;

/// A set of types.
#[derive(Clone, Copy)]
pub enum Target {
    /// Any field.
    Anything,
    /// Any field, and a struct or an enum itself.
    Hook,
    Scalar,
    Optional,
    Sized,
    Counted,
    Weighed,
    Number,
    Integer,
    Digits,
    Consent,
    Text,
    Editable,
    Named,
    Uuid,
    Dated,
    Moment,
    /// The `Collection` trait checks these.
    Collection,
    Keyed,
    Listed,
    List,
    Map,
    File,
}

impl Target {
    /// A call on `TypeInfo` that tells whether a type is in the set, and the set in words.
    pub fn test(self) -> Option<(TokenStream, &'static str)> {
        let kinds = |kinds: &[&str], what| {
            let kinds = kinds.iter().map(|kind| format_ident!("{kind}"));
            Some((quote!(is_any_of(&[#(__v::Kind::#kinds),*])), what))
        };
        match self {
            Self::Anything | Self::Hook | Self::Collection => None,
            Self::Optional => Some((quote!(optional), "an `Option`")),
            Self::Editable => Some((quote!(editable), "plain strings")),
            Self::Uuid => Some((quote!(may_hold_uuid()), "strings and UUIDs")),
            Self::File => Some((quote!(is_upload()), "an `Upload` (the feature `uploads`)")),
            Self::Scalar => kinds(
                &["Bool", "Integer", "Float", "Text", "Date", "Other"],
                "single values (for a list, write `each(..)`)",
            ),
            Self::Sized => kinds(
                &["Integer", "Float", "Text", "List", "Map", "Upload"],
                "numbers, strings, collections and uploads",
            ),
            Self::Counted => kinds(
                &["Text", "List", "Map", "Upload"],
                "strings, collections and uploads",
            ),
            Self::Weighed | Self::Named => kinds(&["Text", "Upload"], "strings and uploads"),
            Self::Number => kinds(&["Integer", "Float"], "numbers"),
            Self::Integer => kinds(&["Integer"], "integers"),
            Self::Digits => kinds(&["Text", "Integer"], "strings and integers"),
            Self::Consent => kinds(
                &["Bool", "Integer", "Text"],
                "booleans, integers and strings",
            ),
            Self::Text => kinds(&["Text"], "strings (for a list, write `each(..)`)"),
            Self::Dated => kinds(&["Text", "Date"], "strings and dates"),
            Self::Moment => kinds(
                &["Date", "Text", "Integer"],
                "dates, strings and unix seconds",
            ),
            Self::List | Self::Listed => kinds(&["List"], "lists"),
            Self::Map | Self::Keyed => kinds(&["Map"], "maps"),
        }
    }

    /// Refuses a rule in a place where no type could take it.
    pub fn admit(self, entry: &Entry, context: &RuleContext<'_>) -> syn::Result<()> {
        let changes_reading = matches!(
            self,
            Self::Editable | Self::Optional | Self::Listed | Self::Integer
        );
        let only_for_reading = [
            "strict",
            "prepare",
            "prepare_with",
            "transform",
            "transform_with",
        ]
        .contains(&entry.name.as_str());
        let objection = match self {
            _ if !context.is_read && (changes_reading || only_for_reading) => {
                "has no effect here, since this field comes from the conversion; \
                 put it on the source type"
            }
            Self::Hook => return Ok(()),
            _ if context.place == Place::Type => "goes on a field, not on the type",
            Self::Editable | Self::Collection | Self::Keyed | Self::Integer | Self::File
                if !context.implements_validate =>
            {
                "cannot reach into a field that is read through serde"
            }
            _ => return Ok(()),
        };
        Err(error_at(entry, format!("`{}` {objection}", entry.name)))
    }
}
