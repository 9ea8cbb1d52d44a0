//! The constant data about fields and variants that generated code hands to the core.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::model::{
    Container, Field, Fields, Layout, Pipeline, Variant, VariantRole, Wording, option_tokens,
};

/// The name of the associated constant that holds the shape of the struct, or of a variant.
pub fn shape_name(list: usize) -> Ident {
    format_ident!("__VALIDATION_SHAPE_{list}")
}

/// A `Shape` expression.
pub fn shape(container: &Container, fields: &Fields) -> TokenStream {
    let entries = fields.on_wire().map(|field| field_entry(container, field));
    let aliases = fields.on_wire().enumerate().flat_map(|(index, field)| {
        field
            .aliases
            .iter()
            .map(move |alias| quote!((#alias, #index)))
    });
    with_options(
        container,
        &quote!(__v::Shape::new(&[#(#entries),*], &[#(#aliases),*])),
    )
}

/// A `&'static Shape` expression for a tag, or for the content beside one.
pub fn single_shape(container: &Container, key: &str, is_optional: bool) -> TokenStream {
    let optional = is_optional.then(|| quote!(.optional()));
    let field = quote!(__v::Field::new(#key, &__v::TypeInfo::ANY) #optional);
    let shape = with_options(
        container,
        &quote!(__v::Shape::new(const { &[#field] }, &[])),
    );
    quote!(const { &#shape })
}

fn with_options(container: &Container, shape: &TokenStream) -> TokenStream {
    let closed = container.denies_unknown_fields.then(|| quote!(.closed()));
    let ignore_case = container.ignores_case.then(|| quote!(.ignore_case()));
    quote!(#shape #closed #ignore_case)
}

fn field_entry(container: &Container, field: &Field) -> TokenStream {
    let key = &field.key;
    let ty = &field.pipeline.ty;
    let info = match field.is_native() {
        true => quote!(&<#ty as __v::Validate>::INFO),
        false => quote!(&__v::TypeInfo::ANY),
    };
    let mut entry = if field.is_flattened {
        quote!(__v::Field::flattened(#info))
    } else {
        quote!(__v::Field::new(#key, #info))
    };
    if let Some(about) = field_about(field) {
        entry.extend(quote!(.about(#about)));
    }
    match &field.required {
        Some(words) => {
            let words = wording(words);
            entry.extend(quote!(.required(#words)));
        }
        None if field.default.is_some() || container.is_patch => entry.extend(quote!(.optional())),
        None => {}
    }
    entry.extend(marks(field));
    entry
}

/// The calls that mark a field as `read_only`, `write_only` or `deprecated`.
pub fn marks(field: &Field) -> TokenStream {
    let read_only = field.read_only.then(|| quote!(.read_only()));
    let write_only = field.write_only.then(|| quote!(.write_only()));
    let note = field.docs.deprecated.iter();
    quote!(#read_only #write_only #(.deprecated(#note))*)
}

/// A `&'static About` expression, if messages need to know anything of the value.
pub fn about(label: Option<&str>, secret: bool, pipeline: &Pipeline) -> Option<TokenStream> {
    if label.is_none() && !secret && pipeline.peers.is_empty() {
        return None;
    }
    let label = optional_text(label);
    let peers = pipeline
        .peers
        .iter()
        .map(|(name, param)| quote!((#name, #param)));
    Some(quote!(&__v::About {
        label: #label,
        secret: #secret,
        peers: __v::Cow::Borrowed(&[#(#peers),*])
    }))
}

/// The same for a field.
pub fn field_about(field: &Field) -> Option<TokenStream> {
    about(field.label.as_deref(), field.is_secret, &field.pipeline)
}

/// The same for the items or the keys of a collection, whose own messages may need their peers.
pub fn item_about(pipeline: &Pipeline) -> Option<TokenStream> {
    about(None, false, pipeline)
        .filter(|_| pipeline.steps.iter().any(|step| !step.wording.is_empty()))
}

/// An `Option<&'static Wording>` expression.
pub fn wording(wording: &Wording) -> TokenStream {
    if wording.is_empty() {
        return quote!(__v::None);
    }
    let message = optional_text(wording.message.as_ref());
    let code = optional_text(wording.code.as_ref());
    quote!(__v::Some(&__v::Wording { message: #message, code: #code }))
}

fn optional_text(text: Option<impl quote::ToTokens>) -> TokenStream {
    option_tokens(text.map(|text| quote!(__v::Cow::Borrowed(#text))))
}

/// A `&'static Variants` expression for the variants that have a tag. `holds_one` gives the
/// `Holds` of a newtype variant.
pub fn variants(tagged: &[&Variant], holds_one: &dyn Fn(&syn::Type) -> TokenStream) -> TokenStream {
    let names = tagged.iter().map(|variant| &variant.name);
    let keys = tagged.iter().enumerate().flat_map(|(index, variant)| {
        std::iter::once(&variant.name)
            .chain(&variant.aliases)
            .map(move |key| quote!((#key, #index)))
    });
    let holds = tagged.iter().map(|variant| {
        match variant.fields.only().filter(|field| field.is_native()) {
            _ if variant.fields.layout == Layout::Unit => quote!(__v::Holds::Nothing),
            Some(field) => holds_one(&field.pipeline.ty),
            None => quote!(__v::Holds::Content),
        }
    });
    let other = tagged
        .iter()
        .position(|variant| variant.role == VariantRole::Other);
    let other = option_tokens(other);
    quote!(const {
        &__v::Variants {
            names: &[#(#names),*],
            keys: &[#(#keys),*],
            holds: &[#(#holds),*],
            other: #other
        }
    })
}
