//! The header of a generated impl, and its `where` clause.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Generics, Ident, Type, parse_quote};

use crate::model::{Container, DefaultValue, Field, Source};
use crate::syntax::{is_punct, mentions};

/// `impl Trait for Type where ..`.
pub fn impl_header(implemented: &TokenStream, ident: &Ident, generics: &Generics) -> TokenStream {
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
    quote! {
        #[automatically_derived]
        impl #impl_generics #implemented for #ident #type_generics #where_clause
    }
}

/// `generics` with more predicates in their `where` clause.
pub fn with_predicates(
    mut generics: Generics,
    predicates: impl IntoIterator<Item = TokenStream>,
) -> Generics {
    for predicate in predicates {
        generics
            .make_where_clause()
            .predicates
            .push(parse_quote!(#predicate));
    }
    generics
}

/// Whether `tokens` name one of the type's generic parameters.
pub fn is_generic(tokens: impl ToTokens, generics: &Generics) -> bool {
    let is_parameter = |name: &Ident| {
        generics.type_params().any(|param| param.ident == *name)
            || generics.const_params().any(|param| param.ident == *name)
            || generics
                .lifetimes()
                .any(|param| param.lifetime.ident == *name)
            || name == "Self"
    };
    !generics.params.is_empty()
        && mentions(
            tokens,
            &|token| matches!(token, TokenTree::Ident(name) if is_parameter(name)),
        )
}

/// The type's generics, with `bound` on each parameter that is read, as serde does it. Bounding
/// whole field types would send the compiler round in circles on recursive ones.
pub fn bounded(container: &Container, bound: &TokenStream) -> Generics {
    let either = (container.all_fields()).filter(|field| matches!(field.source, Source::Either));
    let types = either.map(|field| &field.pipeline.ty);
    let generics = described(container, bound);
    let predicates = of_parameters(types, &generics, bound);
    with_predicates(generics, predicates)
}

/// The same for a schema, which needs nothing of a type that `schema_as` stands in for.
pub fn described(container: &Container, bound: &TokenStream) -> Generics {
    let generics = &container.generics;
    let native = container
        .all_fields()
        .filter(|field| field.implements_validate());
    let stand_ins = (container.all_fields()).filter_map(|field| field.schema_as.as_ref());
    let source = container
        .conversion
        .as_ref()
        .map(|conversion| &conversion.source);
    let types = native.map(|field| &field.pipeline.ty);
    let of_parameters = of_parameters(types.chain(source).chain(stand_ins), generics, bound);
    let of_fields = container
        .all_fields()
        .filter(|field| container.conversion.is_none() && is_generic(&field.pipeline.ty, generics))
        .flat_map(|field| field_predicates(container, field));
    with_predicates(generics.clone(), of_parameters.into_iter().chain(of_fields))
}

/// Puts `bound` on each parameter in `types`.
fn of_parameters<'a>(
    types: impl IntoIterator<Item = &'a Type>,
    generics: &Generics,
    bound: &TokenStream,
) -> Vec<TokenStream> {
    let mut parameters = Vec::new();
    for ty in types {
        find_parameters(ty.to_token_stream(), generics, &mut parameters);
    }
    let bounded = |parameter| quote!(#parameter: #bound);
    parameters.into_iter().map(bounded).collect()
}

/// What a field of a generic type needs to be read through serde, or to get its default.
fn field_predicates(container: &Container, field: &Field) -> Vec<TokenStream> {
    let ty = &field.pipeline.ty;
    let by_serde = match (&field.source, field.item()) {
        (_, Some((_, item))) => field_predicates(container, item),
        (Source::Deserialize, None) => vec![quote!(#ty: __v::DeserializeOwned)],
        _ => Vec::new(),
    };
    let default = match &field.default {
        Some(DefaultValue::Trait) => Some(quote!(#ty: __v::Default)),
        Some(DefaultValue::OfStruct(default)) if is_generic(default, &container.generics) => {
            Some(quote!(Self: __v::Default))
        }
        None if field.is_one_way() && !container.is_patch => Some(quote!(#ty: __v::Default)),
        _ => None,
    };
    by_serde.into_iter().chain(default).collect()
}

/// Finds each `T` and `T::Item` in a type, but for those in a `PhantomData`.
fn find_parameters(tokens: TokenStream, generics: &Generics, found: &mut Vec<TokenStream>) {
    let tokens: Vec<_> = tokens.into_iter().collect();

    for (index, token) in tokens.iter().enumerate() {
        match (token, &tokens[..index], &tokens[index + 1..]) {
            (TokenTree::Group(group), ..) => find_parameters(group.stream(), generics, found),
            (TokenTree::Ident(name), before, after)
                if generics.type_params().any(|param| param.ident == *name) =>
            {
                match (before, after) {
                    ([.., colon], _) if is_punct(colon, ':') => {}
                    ([.., TokenTree::Ident(outer), _], _) if outer == "PhantomData" => {}
                    (_, [colon, _, TokenTree::Ident(item), ..]) if is_punct(colon, ':') => {
                        found.push(quote!(#name::#item))
                    }
                    (_, [TokenTree::Ident(keyword), ..]) if keyword == "as" => {
                        let end = after
                            .windows(2)
                            .position(|pair| is_punct(&pair[0], '>') && is_punct(&pair[1], ':'));
                        let rest = after.iter().take(end.map_or(0, |end| end + 4));
                        found.push(quote!(<#name #(#rest)*));
                    }
                    _ => found.push(quote!(#name)),
                }
            }
            _ => {}
        }
    }
}
