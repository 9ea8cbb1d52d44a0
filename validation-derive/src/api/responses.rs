//! `#[derive(Responses)]`: sends and describes the same responses.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, WherePredicate, parse_quote};

use super::refuse_rest;
use super::variant::{Body, Field, Response, Variant};
use crate::check::{Options, crate_path};
use crate::diagnostics::Diagnostics;
use crate::syntax::groups;

pub fn responses(input: &DeriveInput) -> TokenStream {
    let diagnostics = Diagnostics::default();
    let mut options = options_of(&input.attrs, &diagnostics);
    let krate = crate_path(&mut options, &diagnostics);
    let responses = check(input, options, &diagnostics);
    let mut output = diagnostics.into_errors();
    let is_complete = output.is_empty();
    output.extend(emit(input, &responses, &krate, is_complete));
    output
}

fn options_of<'d>(attrs: &[syn::Attribute], diagnostics: &'d Diagnostics) -> Options<'d> {
    Options::new(groups(attrs, "response", diagnostics), diagnostics)
}

fn check<'a>(
    input: &'a DeriveInput,
    options: Options<'_>,
    diagnostics: &Diagnostics,
) -> Vec<Response<'a>> {
    let check = |variant: Variant<'a>, options| {
        for attribute in variant.fields.iter().flat_map(|field| &field.attrs) {
            if attribute.path().is_ident("response") {
                diagnostics.at(attribute, "`#[response(..)]` does not go on a field");
            }
        }
        variant.check(options, diagnostics)
    };
    match &input.data {
        Data::Struct(data) => {
            let whole = Variant {
                path: quote!(Self),
                name: &input.ident,
                attrs: &input.attrs,
                fields: &data.fields,
                is_struct: true,
            };
            check(whole, options).into_iter().collect()
        }
        Data::Enum(data) => {
            refuse_rest(
                options,
                "`crate`; the others go on each variant",
                diagnostics,
            );
            let check_variant = |variant: &'a syn::Variant| {
                let name = &variant.ident;
                let response = Variant {
                    path: quote!(Self::#name),
                    name,
                    attrs: &variant.attrs,
                    fields: &variant.fields,
                    is_struct: false,
                };
                check(response, options_of(&variant.attrs, diagnostics))
            };
            data.variants.iter().filter_map(check_variant).collect()
        }
        Data::Union(_) => {
            diagnostics.at(&input.ident, "`Responses` needs an enum or a struct");
            Vec::new()
        }
    }
}

/// Unless `is_complete`, some variants are left out for their errors.
fn emit(
    input: &DeriveInput,
    responses: &[Response<'_>],
    krate: &syn::Path,
    is_complete: bool,
) -> TokenStream {
    let name = &input.ident;
    let mut generics = input.generics.clone();
    if !generics.params.is_empty() {
        let (_, parameters, _) = input.generics.split_for_impl();
        let own = quote!(#name #parameters);
        let bounds = responses.iter().filter_map(|each| bound(each, &own));
        generics.make_where_clause().predicates.extend(bounds);
    }
    let (generics, type_generics, where_clause) = generics.split_for_impl();
    let descriptions = responses.iter().map(describe);
    let arms = responses.iter().map(arm);
    let rest = (!is_complete).then(|| quote!(_ => #krate::__private::unreadable(),));
    quote! {
        const _: () = {
            use #krate::__private::api as __api;

            impl #generics __api::OperationOutput for #name #type_generics #where_clause {
                fn describe(__operation: &mut __api::Operation) {
                    #(#descriptions)*
                }
            }

            impl #generics __api::ToReply for #name #type_generics #where_clause {
                fn to_reply(&self) -> __api::Reply {
                    match *self {
                        #(#arms)*
                        #rest
                    }
                }
            }

            #krate::__axum_response!([#generics] #name #type_generics, #where_clause);
            #krate::__actix_response!([#generics] #name #type_generics, #where_clause);
        };
    }
}

/// What a generic type needs for one response.
fn bound(response: &Response<'_>, own: &TokenStream) -> Option<WherePredicate> {
    let json = quote!(__api::Serialize + __api::Schema + 'static);
    Some(match &response.body {
        Body::None => return None,
        Body::Message => parse_quote!(#own: ::core::fmt::Display),
        Body::Whole => parse_quote!(#own: #json),
        Body::Json(Field { ty, .. }) => parse_quote!(#ty: #json),
        Body::Raw(Field { ty, .. }, _) => parse_quote!(#ty: ::core::convert::AsRef<[u8]>),
        Body::Transparent(Field { ty, .. }) => {
            parse_quote!(#ty: __api::ToReply + __api::OperationOutput)
        }
    })
}

fn describe(response: &Response<'_>) -> TokenStream {
    let Response {
        status,
        description,
        ..
    } = response;
    match &response.body {
        Body::None => quote!(__operation.empty_response(#status, #description);),
        Body::Message => quote!(__api::message_response(__operation, #status, #description);),
        Body::Whole => quote!(__operation.json_response::<Self>(#status, #description);),
        Body::Json(Field { ty, .. }) => {
            quote!(__operation.json_response::<#ty>(#status, #description);)
        }
        Body::Raw(_, content_type) => {
            quote!(__operation.raw_response(#status, #description, #content_type);)
        }
        Body::Transparent(Field { ty, .. }) => quote!(__operation.output::<#ty>();),
    }
}

fn arm(response: &Response<'_>) -> TokenStream {
    let Response { path, status, .. } = response;
    let (field, reply) = match &response.body {
        Body::None => (None, quote!(__api::Reply::empty(#status))),
        Body::Message => (None, quote!(__api::Reply::message(#status, self))),
        Body::Whole => (None, quote!(__api::Reply::json(#status, self))),
        Body::Json(field) => (Some(field), quote!(__api::Reply::json(#status, __field))),
        Body::Raw(field, content_type) => {
            let bytes = quote!(::core::convert::AsRef::<[u8]>::as_ref(__field));
            let reply = quote!(__api::Reply::bytes(#status, #content_type, #bytes));
            (Some(field), reply)
        }
        Body::Transparent(field) => {
            let ty = field.ty;
            (
                Some(field),
                quote!(<#ty as __api::ToReply>::to_reply(__field)),
            )
        }
    };
    let binding = field.map(|Field { member, .. }| quote!(#member: ref __field,));
    let headers = (response.headers.iter()).map(|(name, value)| quote!(.header(#name, #value)));
    quote!(#path { #binding .. } => #reply #(#headers)*,)
}
