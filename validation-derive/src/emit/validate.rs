//! The impl of `Validate`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{bounds, check, constants, one_way, precheck, read, replace, requirements, type_info};
use crate::model::{Container, Layout};

pub fn impls(container: &Container) -> TokenStream {
    let ident = &container.ident;
    let generics = bounds::bounded(container, &quote!(__v::Validate));
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
    let header = bounds::impl_header(&quote!(__v::Validate), ident, &generics);
    let lists = container
        .field_lists()
        .into_iter()
        .enumerate()
        .filter(|(_, fields)| fields.layout == Layout::Named);
    let shapes = lists.map(|(list, fields)| {
        let name = constants::shape_name(list);
        let shape = constants::shape(container, fields);
        quote!(const #name: &'static __v::StructInfo = &#shape;)
    });
    let index_of = constants::index_of(container);
    let precheck = precheck::item(container);
    let requirements = requirements::in_function(container);
    let read = read::body(container);
    let type_info = type_info::items(container);
    let mut check = check::body(container);
    if container.implements_deserialize {
        check = quote!(__v::foreign::check_validated(__context, |__context| { #check }););
    }
    let replace = replace::methods(container);
    let one_way = one_way::methods(container);
    let deserialize = container
        .implements_deserialize
        .then(|| deserialize(container));
    quote! {
        impl #impl_generics #ident #type_generics #where_clause {
            #(#shapes)*
            #index_of
        }

        #header {
            #precheck
            #type_info

            fn read_from(__reader: &mut __v::Reader<'_>) -> __v::Option<Self> {
                #requirements
                #read
            }

            #[inline]
            fn check_rules(&self, __context: &mut __v::Context<'_>) {
                #check
            }

            #replace
            #one_way
        }

        #deserialize
    }
}

/// The impl of serde's `Deserialize` that `#[validate(deserialize)]` asks for.
fn deserialize(container: &Container) -> TokenStream {
    let ident = &container.ident;
    let (_, type_generics, _) = container.generics.split_for_impl();
    let mut generics = bounds::bounded(container, &quote!(__v::Validate));
    generics.params.insert(0, syn::parse_quote!('__de));
    let (impl_generics, _, where_clause) = generics.split_for_impl();
    quote! {
        #[automatically_derived]
        impl #impl_generics __v::Deserialize<'__de> for #ident #type_generics #where_clause {
            fn deserialize<__D: __v::Deserializer<'__de>>(
                __input: __D,
            ) -> __v::Result<Self, __D::Error> {
                <__v::Validated<Self> as __v::Deserialize>::deserialize(__input).map(|__read| __read.0)
            }
        }
    }
}
