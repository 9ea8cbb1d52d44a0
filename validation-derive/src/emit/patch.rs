//! A patch type: its definition, and how it changes its target.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::parse_quote;

use super::constants::{self, shape_name};
use super::{bounds, validate};
use crate::model::{Container, Field, Source};
use crate::syntax::standing_for;

fn fields(container: &Container) -> &[Field] {
    container
        .field_lists()
        .first()
        .map_or(&[], |fields| &fields.all)
}

/// The struct itself.
pub fn definition(patch: &Container) -> TokenStream {
    let Container {
        ident,
        vis,
        generics,
        docs,
        ..
    } = patch;
    let (description, where_clause) = (&docs.description, &generics.where_clause);
    let fields = fields(patch).iter().map(
        |Field {
             vis,
             member,
             docs,
             pipeline,
             key,
             ..
         }| {
            let (ty, description) = (
                &pipeline.ty,
                docs.description
                    .clone()
                    .unwrap_or_else(|| format!("The new `{key}`, if it changes.")),
            );
            quote!(#[doc = #description] #vis #member: ::core::option::Option<#ty>)
        },
    );
    quote!(#[doc = #description] #vis struct #ident #generics #where_clause { #(#fields,)* })
}

/// The impls for the patch, and `Patchable` for its target.
pub fn impls(target: &Container, patch: &Container) -> TokenStream {
    let (ident, patch_ident, vis) = (&target.ident, &patch.ident, &patch.vis);
    let mut generics = bounds::bounded(target, &quote!(__v::Validate));
    let parameters: Vec<_> = generics
        .type_params()
        .map(|param| param.ident.clone())
        .collect();
    generics.make_where_clause().predicates.extend(
        parameters
            .iter()
            .map(|param| -> syn::WherePredicate { parse_quote!(#param: 'static) }),
    );
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
    let (validate, standard) = (validate::impls(patch), standard_traits(patch));
    let (merge, create) = (merge(target), create(target));
    quote! {
        #validate
        #standard

        impl #impl_generics #patch_ident #type_generics #where_clause {
            /// Changes `target`, and checks the result by the rules of its type.
            ///
            /// # Errors
            ///
            /// All that is wrong with the result. `target` is then as it was.
            #vis fn apply(self, target: &mut #ident #type_generics) -> __v::Result<(), __v::Errors> {
                __v::patch::apply(self, target)
            }
        }

        #[automatically_derived]
        impl #impl_generics __v::patch::Patchable for #ident #type_generics #where_clause {
            type Patch = #patch_ident #type_generics;
            type Generated = Self::Patch;

            fn merge(&mut self, __patch: Self::Patch, __context: &mut __v::Context<'_>) -> __v::patch::Undo<Self> {
                #merge
            }

            fn create(__patch: Self::Patch, __context: &mut __v::Context<'_>) -> __v::Option<Self> {
                #create
            }
        }
    }
}

/// The fields of the target that the patch has, each with its index in the target's shape.
fn patched(target: &Container) -> impl Iterator<Item = (usize, &Field)> {
    let on_wire = fields(target)
        .iter()
        .filter(|field| !matches!(field.source, Source::Skipped));
    on_wire.enumerate().filter(|(_, field)| !field.read_only)
}

/// Runs `code` and gives what it notes to the target's field `index`.
fn filed(index: usize, code: &TokenStream) -> TokenStream {
    let shape = shape_name(0);
    quote!({
        let __mark = __v::check::mark(__context);
        let __result = #code;
        Self::#shape.file(__context, __mark, #index);
        __result
    })
}

fn merge(target: &Container) -> TokenStream {
    let (changes, undoings): (Vec<_>, Vec<_>) = patched(target)
        .map(|(index, field)| {
            let (member, ty, undo) = (&field.member, &field.pipeline.ty, format_ident!("__undo{index}"));
            let change = match &field.patch {
                Some(named) => filed(index, &standing_for(ty, quote!(__v::patch::merge::<#ty, #named>(&mut self.#member, __patch.#member, __context)))),
                None => quote!(__v::patch::replace(&mut self.#member, __patch.#member)),
            };
            (quote!(let #undo = #change;), quote!(#undo(&mut __target.#member);))
        })
        .unzip();
    quote!(#(#changes)* __v::Box::new(move |__target: &mut Self| { #(#undoings)* }))
}

fn create(target: &Container) -> TokenStream {
    let (values, members): (Vec<_>, Vec<_>) = patched(target)
        .map(|(index, field)| {
            let (member, ty, value) = (&field.member, &field.pipeline.ty, format_ident!("__field{index}"));
            let given = match field.patch {
                Some(_) => standing_for(ty, quote!(<#ty as __v::patch::Patchable>::create(__value, __context))),
                None => quote!(__v::Some(__value)),
            };
            let (default, probe) = (constants::default(field), constants::type_probe(ty));
            let absent = match field.default {
                Some(_) => quote!(__v::Some(#default)),
                None => quote!(#probe.absent().or_else(|| __v::check::missing(__context))),
            };
            let code = filed(index, &quote!(match __patch.#member { __v::Some(__value) => #given, __v::None => #absent }));
            (quote!(let #value = #code;), quote!(#member: #value?))
        })
        .unzip();
    let others = fields(target)
        .iter()
        .filter(|field| field.read_only || matches!(field.source, Source::Skipped))
        .map(|field| {
            let (member, default) = (&field.member, constants::default(field));
            quote!(#member: #default)
        });
    quote!(#(#values)* __v::Some(Self { #(#members,)* #(#others,)* }))
}

/// `Default` always; `Debug`, `Clone` and `PartialEq` if the fields have them. The `for<'a>` keeps
/// a bound that does not hold from being an error. `Debug` shows no secret.
fn standard_traits(patch: &Container) -> TokenStream {
    let (ident, name) = (&patch.ident, &patch.name);
    let members: Vec<_> = fields(patch).iter().map(|field| &field.member).collect();
    let labels = members.iter().map(|member| quote!(#member).to_string());
    let shown = fields(patch).iter().map(|field| {
        let member = &field.member;
        if field.is_secret {
            quote!(&self.#member.as_ref().map(|_| __v::fmt::from_fn(|__formatter| __formatter.write_str(".."))))
        } else {
            quote!(&self.#member)
        }
    });
    let header = |bound: TokenStream, is_conditional: bool| {
        let mut generics = patch.generics.clone();
        let is_recursive = |field: &&Field| {
            field.patch.as_ref().is_some_and(|named| {
                named
                    .segments
                    .last()
                    .is_some_and(|last| last.ident == *ident)
            })
        };
        for Field { pipeline, .. } in fields(patch)
            .iter()
            .filter(|field| is_conditional && !is_recursive(field))
        {
            let ty = &pipeline.ty;
            generics
                .make_where_clause()
                .predicates
                .push(parse_quote!(for<'__any> #ty: #bound));
        }
        let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
        quote!(#[automatically_derived] impl #impl_generics #bound for #ident #type_generics #where_clause)
    };
    let default = header(quote!(__v::Default), false);
    let [debug, clone, equal] = [
        quote!(__v::fmt::Debug),
        quote!(__v::Clone),
        quote!(__v::PartialEq),
    ]
    .map(|bound| header(bound, true));
    quote! {
        #default {
            fn default() -> Self {
                Self { #(#members: __v::None),* }
            }
        }

        #debug {
            fn fmt(&self, __formatter: &mut __v::fmt::Formatter<'_>) -> __v::fmt::Result {
                __formatter.debug_struct(#name) #(.field(#labels, #shown))* .finish()
            }
        }

        #clone {
            fn clone(&self) -> Self {
                Self { #(#members: __v::Clone::clone(&self.#members)),* }
            }
        }

        #equal {
            fn eq(&self, __other: &Self) -> __v::bool {
                true #(&& self.#members == __other.#members)*
            }
        }
    }
}
