//! The impls of other crates' schema traits, for `#[validate(utoipa)]` and `#[validate(schemars)]`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{ConstParam, GenericParam, Ident, TypeParam};

use super::bounds::{impl_header, with_predicates};
use super::near;
use crate::model::Container;

/// The impls of each bridge that was asked for, or an error if its feature is off.
pub fn impls(container: &Container) -> TokenStream {
    if container.bridges.is_empty() {
        return TokenStream::new();
    }
    let bridge = |feature: &Ident| {
        let (gate, impls) = if feature == "utoipa" {
            ("if_utoipa", utoipa(container))
        } else {
            ("if_schemars", schemars(container))
        };
        let span = near(feature.span());
        let gate = Ident::new(gate, span);
        let complaint =
            format!("`#[validate({feature})]` needs the `{feature}` feature of `validation`");
        quote_spanned!(span=> __v::bridge::#gate! { #complaint #impls })
    };
    let bridges = container.bridges.iter().map(bridge);
    let ident = &container.ident;
    let (parameters, arguments, bounds) = container.generics.split_for_impl();
    quote! {
        impl #parameters __v::bridge::Bridged for #ident #arguments #bounds {}
        #(#bridges)*
    }
}

/// For the `Validate` derive: compiles only if the `Schema` derive has written the bridges.
pub fn requirement(container: &Container) -> Option<TokenStream> {
    let span = near(container.bridges.first()?.span());
    let mut ident = container.ident.clone();
    ident.set_span(span);
    let (parameters, arguments, bounds) = container.generics.split_for_impl();
    Some(quote_spanned! {span=>
        impl #parameters __v::bridge::WantsBridge for #ident #arguments #bounds {}
    })
}

fn utoipa(container: &Container) -> TokenStream {
    let module = quote!(__v::bridge::utoipa);
    let [compose, to_schema, into_params] =
        [quote!(ComposeSchema), quote!(ToSchema), quote!(IntoParams)]
            .map(|name| header(container, &quote!(#module::#name)));
    let described = described(container);
    let (exported, declared) = match container.utoipa.is_output && !container.is_patch {
        true => (
            quote!(#module::output::<#described>()),
            format!("{}Output", container.output.name),
        ),
        false => (
            quote!(#module::input::<#described>()),
            container.name.clone(),
        ),
    };
    // To the name of a generic type, utoipa itself appends those of the arguments.
    let name = match container.generics.type_params().next() {
        Some(_) => quote!(__v::Cow::Borrowed(#declared)),
        None => quote!(#module::name(#exported, #declared)),
    };
    let place = match &container.utoipa.parameter_in {
        Some(place) => quote!(__v::Some(#module::ParameterIn::#place)),
        None => quote!(__place()),
    };
    quote! {
        #compose {
            fn compose(_: #module::Arguments) -> #module::Schema {
                #module::schema(#exported)
            }
        }
        #to_schema {
            fn name() -> __v::Cow<'static, __v::str> {
                #name
            }
            fn schemas(__components: &mut #module::Components) {
                #module::add_components(#exported, __components);
            }
        }
        #into_params {
            fn into_params(
                __place: impl ::core::ops::Fn() -> __v::Option<#module::ParameterIn>
            ) -> #module::Parameters {
                #module::parameters::<#described>(#place)
            }
        }
    }
}

fn schemars(container: &Container) -> TokenStream {
    let module = quote!(__v::bridge::schemars);
    let described = described(container);
    let json_schema = header(container, &quote!(#module::JsonSchema));
    quote! {
        #json_schema {
            fn inline_schema() -> __v::bool {
                #module::is_inline::<#described>()
            }
            fn schema_name() -> __v::Cow<'static, __v::str> {
                #module::name::<#described>()
            }
            fn schema_id() -> __v::Cow<'static, __v::str> {
                #module::id::<#described>()
            }
            fn json_schema(__generator: &mut #module::SchemaGenerator) -> #module::Schema {
                #module::schema::<#described>(__generator)
            }
        }
    }
}

/// The type with `'static` for its lifetimes, since only that has a schema.
fn described(container: &Container) -> TokenStream {
    let arguments = container.generics.params.iter().map(|param| match param {
        GenericParam::Lifetime(_) => quote!('static),
        GenericParam::Type(TypeParam { ident, .. })
        | GenericParam::Const(ConstParam { ident, .. }) => quote!(#ident),
    });
    let ident = &container.ident;
    quote!(#ident<#(#arguments),*>)
}

/// `impl Trait for Type`, wherever the type has a schema.
fn header(container: &Container, bridged: &TokenStream) -> TokenStream {
    let described = described(container);
    let generics = with_predicates(
        container.generics.clone(),
        [quote!(#described: __v::Schema)],
    );
    impl_header(bridged, &container.ident, &generics)
}
