//! The `where` clause of a generated impl.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Generics, parse_quote};

use crate::model::{Container, Fallback, Source};
use crate::syntax::mentions;

/// Whether `tokens` name one of the type's generic parameters.
pub fn is_generic(tokens: impl ToTokens, generics: &Generics) -> bool {
    let is_parameter = |name: &syn::Ident| {
        generics.type_params().any(|param| param.ident == *name)
            || generics.const_params().any(|param| param.ident == *name)
            || generics
                .lifetimes()
                .any(|param| param.lifetime.ident == *name)
            || (name == "Self" && !generics.params.is_empty())
    };
    mentions(
        tokens,
        &|token| matches!(token, TokenTree::Ident(name) if is_parameter(name)),
    )
}

/// The type's generics, with `bound` on each parameter that is read, as serde does it. Bounding
/// whole field types would send the compiler round in circles on recursive ones.
pub fn bounded(container: &Container, bound: &TokenStream) -> Generics {
    let mut generics = container.generics.clone();
    if generics.params.is_empty() {
        return generics;
    }
    let mut predicates = Vec::new();
    let mut bound_parameters = |ty: &syn::Type| {
        let mut found = Vec::new();
        find_parameters(ty.to_token_stream(), &container.generics, &mut found);
        predicates.extend(found.iter().map(|parameter| quote!(#parameter: #bound)));
    };
    let fields = container
        .field_lists()
        .into_iter()
        .flat_map(|fields| &fields.all);
    fields
        .clone()
        .filter(|field| field.is_native())
        .for_each(|field| bound_parameters(&field.pipeline.ty));
    container
        .conversion
        .iter()
        .for_each(|conversion| bound_parameters(&conversion.source));
    for field in fields.filter(|field| {
        container.conversion.is_none() && is_generic(&field.pipeline.ty, &container.generics)
    }) {
        let ty = &field.pipeline.ty;
        if matches!(field.source, Source::Deserialize) {
            predicates.push(quote!(#ty: __v::DeserializeOwned));
        }
        match &field.default {
            Some(Fallback::Trait) => predicates.push(quote!(#ty: __v::Default)),
            Some(Fallback::OfStruct(default)) if is_generic(default, &container.generics) => {
                predicates.push(quote!(Self: __v::Default))
            }
            None if (field.read_only || field.write_only) && !container.is_patch => {
                predicates.push(quote!(#ty: __v::Default))
            }
            _ => {}
        }
    }
    generics.make_where_clause().predicates.extend(
        predicates
            .iter()
            .map(|predicate| -> syn::WherePredicate { parse_quote!(#predicate) }),
    );
    generics
}

/// Finds each `T` and `T::Item` in a type, but for those in a `PhantomData`.
fn find_parameters(tokens: TokenStream, generics: &Generics, found: &mut Vec<TokenStream>) {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let is_punct = |token: &TokenTree, wanted| matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted);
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
