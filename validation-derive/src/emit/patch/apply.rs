//! How a patch changes its target.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::emit::constants::shape_name;
use crate::emit::pattern::binding;
use crate::emit::{bounds, check, default, probe};
use crate::model::{Container, Field};
use crate::syntax::standing_for;

/// The patch's `apply`, and `Patchable` for its target.
pub fn impls(target: &Container, patch: &Container) -> TokenStream {
    let ident = &target.ident;
    let Container {
        ident: patch_ident,
        vis,
        ..
    } = patch;
    let parameters = target.generics.type_params().map(|param| &param.ident);
    let generics = bounds::with_predicates(
        bounds::bounded(target, &quote!(__v::Validate)),
        parameters.map(|parameter| quote!(#parameter: 'static)),
    );
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
    let patchable = bounds::impl_header(&quote!(__v::patch::Patchable), ident, &generics);
    let merge = merge(target);
    let create = create(target);
    let touched = target.fields_on_wire().map(touched);
    let check = check::merged(target);
    quote! {
        impl #impl_generics #patch_ident #type_generics #where_clause {
            /// Changes `target`, and checks the result by the rules of its type.
            ///
            /// # Errors
            ///
            /// All that is wrong with the result. `target` is then as it was.
            #vis fn apply(
                self,
                target: &mut #ident #type_generics
            ) -> __v::Result<(), __v::Errors> {
                __v::patch::apply(self, target)
            }
        }

        #patchable {
            type Patch = #patch_ident #type_generics;
            type Generated = Self::Patch;

            fn merge(
                &mut self,
                __patch: Self::Patch,
                __context: &mut __v::Context<'_>
            ) -> __v::patch::Undo<Self> {
                #merge
            }

            fn create(__patch: Self::Patch, __context: &mut __v::Context<'_>) -> __v::Option<Self> {
                #create
            }

            fn touched(__patch: &Self::Patch) -> __v::patch::Touched {
                __v::patch::Touched(__v::vec![#(#touched),*])
            }

            fn check_merged(
                &self,
                __touched: &__v::patch::Touched,
                __context: &mut __v::Context<'_>
            ) {
                #check
            }
        }
    }
}

/// The fields of the target that the patch has, each with its index in the target's shape.
fn patched(target: &Container) -> impl Iterator<Item = (usize, &Field)> {
    target
        .fields_on_wire()
        .enumerate()
        .filter(|(_, field)| !field.read_only)
}

/// An `Option<Touched>` expression for what the patch has of one of the target's fields.
fn touched(field: &Field) -> TokenStream {
    let member = &field.member;
    let ty = &field.pipeline.ty;
    if field.read_only {
        return quote!(__v::None);
    }
    let inside = match field.patch {
        Some(_) => standing_for(ty, quote!(<#ty as __v::patch::Patchable>::touched)),
        None => quote!(|_| __v::Default::default()),
    };
    quote!(__patch.#member.as_ref().map(#inside))
}

/// Runs `code`, and nests what it finds under the target's field `index`.
fn nested_under(index: usize, code: &TokenStream) -> TokenStream {
    let shape = shape_name(0);
    quote!({
        let __mark = __v::check::mark(__context);
        let __result = #code;
        Self::#shape.nest_under(__context, __mark, #index);
        __result
    })
}

fn merge(target: &Container) -> TokenStream {
    let mut changes = Vec::new();
    let mut undoings = Vec::new();
    for (index, field) in patched(target) {
        let member = &field.member;
        let undo = format_ident!("__undo{index}");
        let change = merge_field(index, field);
        changes.push(quote!(let #undo = #change;));
        undoings.push(quote!(#undo(&mut __target.#member);));
    }
    quote! {
        #(#changes)*
        __v::Box::new(move |__target: &mut Self| { #(#undoings)* })
    }
}

/// An expression that changes one field, and gives its `Undo`.
fn merge_field(index: usize, field: &Field) -> TokenStream {
    let member = &field.member;
    let ty = &field.pipeline.ty;
    let Some(named) = &field.patch else {
        let walk = probe::walk(ty, field.implements_validate(), quote!(carry_over_stored));
        let is_flattened = field.is_flattened;
        return quote! {
            __v::patch::replace(&mut self.#member, __patch.#member, __context, |__new, __stored, __carry| {
                #walk(__new, __stored, #is_flattened, __carry);
            })
        };
    };
    let call = quote! {
        __v::patch::merge::<#ty, #named>(&mut self.#member, __patch.#member, __context)
    };
    nested_under(index, &standing_for(ty, call))
}

fn create(target: &Container) -> TokenStream {
    let mut values = Vec::new();
    let mut members = Vec::new();
    for (index, field) in patched(target) {
        let member = &field.member;
        let binding = binding(index);
        let value = nested_under(index, &create_field(field));
        values.push(quote!(let #binding = #value;));
        members.push(quote!(#member: #binding?));
    }
    let others = target
        .all_fields()
        .filter(|field| field.read_only || field.is_skipped())
        .map(default::initializer);
    quote! {
        #(#values)*
        __v::Some(Self { #(#members,)* #(#others,)* })
    }
}

/// An `Option<T>` expression that makes one field from the patch alone.
fn create_field(field: &Field) -> TokenStream {
    let member = &field.member;
    let ty = &field.pipeline.ty;
    let given = match field.patch {
        Some(_) => standing_for(
            ty,
            quote!(<#ty as __v::patch::Patchable>::create(__value, __context)),
        ),
        None => quote!(__v::Some(__value)),
    };
    let absent = match default::declared(field) {
        Some(default) => quote!(__v::Some(#default)),
        None => {
            let probe = probe::of_type(ty);
            quote!(#probe.absent().or_else(|| __v::check::missing(__context)))
        }
    };
    quote!(match __patch.#member {
        __v::Some(__value) => #given,
        __v::None => #absent
    })
}
