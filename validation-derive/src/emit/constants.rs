//! The constant data about fields and variants that generated code hands to the core.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::model::{
    Body, Container, Field, Fields, Layout, MessageOverride, Pipeline, TypeClass, Variant,
    VariantRole, option_tokens,
};

/// The name of the associated constant that holds the shape of the struct, or of a variant.
pub fn shape_name(list: usize) -> Ident {
    format_ident!("__VALIDATION_SHAPE_{list}")
}

/// The name of the associated constant that finds a variant by its tag.
pub fn index_of_name() -> Ident {
    format_ident!("__VALIDATION_INDEX_OF")
}

/// That constant, for an enum. A `match` finds a name sooner than a search of a list would.
pub fn index_of(container: &Container) -> Option<TokenStream> {
    let Body::Enum(_, variants) = &container.body else {
        return None;
    };
    let tagged = variants.iter().filter(|variant| variant.is_tagged());
    let arms = tagged.enumerate().map(|(index, variant)| {
        let (name, aliases) = (&variant.name, &variant.aliases);
        quote!(#name #(| #aliases)* => __v::Some(#index))
    });
    let name = index_of_name();
    Some(quote!(const #name: __v::IndexOf = |__name| match __name { #(#arms,)* _ => __v::None };))
}

/// A `StructInfo` expression.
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
        &quote!(__v::StructInfo::new(&[#(#entries),*], &[#(#aliases),*])),
    )
}

/// A `&'static StructInfo` expression for a tag, or for the content beside one.
pub fn single_shape(container: &Container, key: &str, is_optional: bool) -> TokenStream {
    let optional = is_optional.then(|| quote!(.optional()));
    let field = quote!(__v::FieldInfo::new(#key, &__v::TypeInfo::ANY) #optional);
    let shape = with_options(
        container,
        &quote!(__v::StructInfo::new(const { &[#field] }, &[])),
    );
    quote!(const { &#shape })
}

fn with_options(container: &Container, shape: &TokenStream) -> TokenStream {
    let closed = container.denies_unknown_fields.then(|| quote!(.closed()));
    let ignore_case = container.ignores_case.then(|| quote!(.ignore_case()));
    let patch = container.is_patch.then(|| quote!(.patch()));
    quote!(#shape #closed #ignore_case #patch)
}

fn field_entry(container: &Container, field: &Field) -> TokenStream {
    let key = &field.key;
    let ty = &field.pipeline.ty;
    let info = match super::foreign::sent_info(field) {
        _ if field.implements_validate() => quote!(&<#ty as __v::Validate>::INFO),
        Some(info) => quote!(&const { #info }),
        None => quote!(&__v::TypeInfo::ANY),
    };
    let mut entry = if field.is_flattened {
        quote!(__v::FieldInfo::flattened(#info))
    } else {
        quote!(__v::FieldInfo::new(#key, #info))
    };
    if let Some(meta) = field_meta(field) {
        entry.extend(quote!(.meta(#meta)));
    }
    match &field.required {
        Some(message) => {
            let message = overrides(message);
            entry.extend(quote!(.required(#message)));
        }
        None if field.default.is_some() || container.is_patch => entry.extend(quote!(.optional())),
        None => {}
    }
    entry.extend(marks(field));
    entry.extend(field.is_hidden.then(|| quote!(.hidden())));
    entry.extend(field.is_discarded.then(|| quote!(.discarded())));
    entry
}

/// The calls that mark a field as `read_only`, `write_only` or `deprecated`.
pub fn marks(field: &Field) -> TokenStream {
    let read_only = field.read_only.then(|| quote!(.read_only()));
    let write_only = super::foreign::write_only(field).map(|holds| quote!(.write_only(#holds)));
    let note = field.docs.deprecated.iter();
    quote!(#read_only #write_only #(.deprecated(#note))*)
}

/// A `&'static FieldMeta` expression, if messages need to know anything of the value.
pub fn meta(label: Option<&str>, secret: bool, pipeline: &Pipeline) -> Option<TokenStream> {
    if label.is_none() && !secret && pipeline.rule_arguments.is_empty() {
        return None;
    }
    let label = optional_text(label);
    let rule_arguments = pipeline
        .rule_arguments
        .iter()
        .map(|(name, param)| quote!((#name, #param)));
    Some(quote!(&__v::FieldMeta {
        label: #label,
        secret: #secret,
        rule_arguments: __v::Cow::Borrowed(&[#(#rule_arguments),*])
    }))
}

/// The same for a field.
pub fn field_meta(field: &Field) -> Option<TokenStream> {
    meta(field.label.as_deref(), field.is_secret, &field.pipeline)
}

/// The same for the items or the keys of a collection, whose own messages may need the arguments of their rules.
pub fn item_meta(pipeline: &Pipeline) -> Option<TokenStream> {
    meta(None, false, pipeline)
        .filter(|_| pipeline.steps.iter().any(|step| !step.overrides.is_empty()))
}

/// An `Option<&'static MessageOverride>` expression.
pub fn overrides(overrides: &MessageOverride) -> TokenStream {
    if overrides.is_empty() {
        return quote!(__v::None);
    }
    let message = optional_text(overrides.message.as_ref());
    let code = optional_text(overrides.code.as_ref());
    quote!(__v::Some(&__v::MessageOverride { message: #message, code: #code }))
}

fn optional_text(text: Option<impl quote::ToTokens>) -> TokenStream {
    option_tokens(text.map(|text| quote!(__v::Cow::Borrowed(#text))))
}

/// A `&'static Variants` expression for the variants that have a tag. `holds_one` gives the
/// `VariantContent` of a newtype variant.
pub fn variants(
    container: &Container,
    tagged: &[&Variant],
    holds_one: &dyn Fn(&syn::Type) -> TokenStream,
) -> TokenStream {
    let names = tagged.iter().map(|variant| &variant.name);
    let keys = tagged.iter().enumerate().flat_map(|(index, variant)| {
        std::iter::once(&variant.name)
            .chain(&variant.aliases)
            .map(move |key| quote!((#key, #index)))
    });
    let holds = tagged.iter().map(|variant| {
        match variant
            .fields
            .only()
            .filter(|field| field.implements_validate())
        {
            _ if variant.fields.layout == Layout::Unit => quote!(__v::VariantContent::Nothing),
            Some(field) => holds_one(&field.pipeline.ty),
            None => quote!(__v::VariantContent::Content),
        }
    });
    let other = tagged
        .iter()
        .position(|variant| variant.role == VariantRole::Other);
    let other = option_tokens(other);
    let by_integer = super::repr::by_integer(container, tagged);
    quote!(const {
        &__v::Variants {
            names: &[#(#names),*],
            keys: &[#(#keys),*],
            holds: &[#(#holds),*],
            other: #other,
            by_integer: #by_integer
        }
    })
}

/// An `Expecting` expression, if the type has serde's `expecting`. For an untagged enum serde takes
/// that as the whole message.
pub fn expecting(container: &Container) -> Option<TokenStream> {
    let text = container.expecting.as_ref()?;
    Some(match container.class() {
        TypeClass::Untagged => quote!(__v::Expecting::Sentence(#text)),
        _ => quote!(__v::Expecting::Noun(#text)),
    })
}
