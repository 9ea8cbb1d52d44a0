//! `#[operation]`: moves a handler into a function whose future also carries its description.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{
    Attribute, FnArg, GenericArgument, GenericParam, ItemFn, PathArguments, ReturnType, Signature,
    Token, Type, parse_quote,
};

use super::refuse_rest;
use crate::check::{Options, crate_path};
use crate::diagnostics::Diagnostics;
use crate::syntax::{Args, Entry, doc_comment, groups};

const KNOWN: &str = "`id`, `tag`, `deprecated`, `hidden`, `responses` or `crate`";

/// The attributes that concern a function's callers. All others stay with its body.
const FOR_CALLERS: [&str; 3] = ["doc", "deprecated", "must_use"];

pub fn operation(arguments: &TokenStream, function: &ItemFn) -> TokenStream {
    let diagnostics = Diagnostics::default();
    let attribute: Attribute = parse_quote!(#[operation(#arguments)]);
    let mut options = Options::new(
        groups(&[attribute], "operation", &diagnostics),
        &diagnostics,
    );
    let krate = crate_path(&mut options, &diagnostics);
    let api = quote!(#krate::__private::api);
    let heading = heading(function, &mut options, &diagnostics);
    let responses = options.take("responses");
    let responses = responses.and_then(|entry| diagnostics.keep(types(&entry)));
    let is_hidden = options.flag("hidden").is_some();
    refuse_rest(options, KNOWN, &diagnostics);

    let expansion = if is_handler(&function.sig, &diagnostics) {
        let is_unlisted = is_hidden || responses.is_some();
        let unlisted = is_unlisted.then(|| keep_unlisted(&function.sig, &api));
        let types = (!is_hidden).then(|| describe_types(&function.sig, responses, &api));
        let description = quote! {
            let mut __operation = #api::Heading { #heading hidden: #is_hidden }.operation();
            #types
            #unlisted
            __operation
        };
        wrapper(function, &description, &api)
    } else {
        quote!(#function)
    };
    let mut output = diagnostics.into_errors();
    output.extend(expansion);
    output
}

fn is_handler(signature: &Signature, diagnostics: &Diagnostics) -> bool {
    if signature.asyncness.is_none() {
        diagnostics.at(signature.fn_token, "a handler must be an `async fn`");
    }
    if let Some(receiver) = signature.receiver() {
        diagnostics.at(receiver, "a handler cannot take `self`");
    }
    signature.asyncness.is_some() && signature.receiver().is_none()
}

/// The fields of the operation's `Heading`.
fn heading(function: &ItemFn, options: &mut Options<'_>, diagnostics: &Diagnostics) -> TokenStream {
    let id = options.text("id");
    let id = id.unwrap_or_else(|| function.sig.ident.unraw().to_string());
    let docs = doc_comment(&function.attrs).unwrap_or_default();
    let (summary, description) = docs.split_once("\n\n").unwrap_or((&docs, ""));
    let (summary, description) = (summary.replace('\n', " "), description.trim());
    let tags = options.take_all("tag");
    let tags = tags.iter().filter_map(|tag| diagnostics.keep(tag.text()));
    let is_marked = |attribute: &Attribute| attribute.path().is_ident("deprecated");
    let deprecated = options.flag("deprecated").is_some() || function.attrs.iter().any(is_marked);
    quote! {
        id: #id,
        summary: #summary,
        description: #description,
        tags: &[#(#tags),*],
        deprecated: #deprecated,
    }
}

fn types(entry: &Entry) -> syn::Result<Vec<Type>> {
    match &entry.args {
        Args::List(group) if !group.stream().is_empty() => {
            let types = Punctuated::<Type, Token![,]>::parse_terminated.parse2(group.stream())?;
            Ok(types.into_iter().collect())
        }
        _ => Err(entry.misuse("(Type, ..)")),
    }
}

fn argument_types(signature: &Signature) -> impl Iterator<Item = &Type> {
    signature.inputs.iter().filter_map(|input| match input {
        FnArg::Typed(typed) => Some(&*typed.ty),
        FnArg::Receiver(_) => None,
    })
}

fn return_type(signature: &Signature) -> Type {
    match &signature.output {
        ReturnType::Type(_, ty) => (**ty).clone(),
        ReturnType::Default => parse_quote!(()),
    }
}

/// The statements that add each argument and each response to `__operation`.
fn describe_types(
    signature: &Signature,
    responses: Option<Vec<Type>>,
    api: &TokenStream,
) -> TokenStream {
    let operation = quote!(&mut __operation);
    let nameable = |mut ty: Type| {
        replace_impl_trait(&mut ty, api);
        ty
    };
    let inputs = argument_types(signature).cloned().map(nameable).map(|ty| {
        let argument = quote!((&&&#api::Argument::<#ty>(::core::marker::PhantomData)));
        quote_spanned!(ty.span()=> #argument.kind().describe::<#ty>(#operation);)
    });
    let responses = responses.unwrap_or_else(|| vec![return_type(signature)]);
    let outputs = (responses.into_iter().map(nameable))
        .map(|ty| quote!(<#ty as #api::OperationOutput>::describe(#operation);));
    quote! {
        #[allow(unused_imports)]
        use #api::{IsBuiltin as _, IsDescribed as _, IsForeign as _};
        #(#inputs)*
        #(#outputs)*
    }
}

/// The statement that has the return type checked for secrets, though it is not described.
fn keep_unlisted(signature: &Signature, api: &TokenStream) -> TokenStream {
    let mut ty = return_type(signature);
    replace_impl_trait(&mut ty, api);
    quote! {
        #[allow(unused_imports)]
        use #api::{IsOtherOutput as _, IsOutput as _};
        (&&#api::Argument::<#ty>(::core::marker::PhantomData)).keep_unlisted(&mut __operation);
    }
}

/// An `impl Trait` cannot be named outside its signature.
fn replace_impl_trait(ty: &mut Type, api: &TokenStream) {
    match ty {
        Type::ImplTrait(_) => *ty = parse_quote!(#api::Opaque),
        Type::Group(group) => replace_impl_trait(&mut group.elem, api),
        Type::Paren(paren) => replace_impl_trait(&mut paren.elem, api),
        Type::Tuple(tuple) => {
            for item in &mut tuple.elems {
                replace_impl_trait(item, api);
            }
        }
        Type::Path(path) => {
            for segment in &mut path.path.segments {
                if let PathArguments::AngleBracketed(list) = &mut segment.arguments {
                    for argument in &mut list.args {
                        if let GenericArgument::Type(inner) = argument {
                            replace_impl_trait(inner, api);
                        }
                    }
                }
            }
        }
        _ => {}
    }
}

/// A function of the same name and arguments, which has the handler inside it. Other attribute
/// macros so still meet an `async fn` as it was written.
fn wrapper(function: &ItemFn, description: &TokenStream, api: &TokenStream) -> TokenStream {
    let ItemFn {
        vis, sig, block, ..
    } = function;
    let is_for_callers = |attribute: &&Attribute| {
        let mut names = FOR_CALLERS.iter();
        names.any(|name| attribute.path().is_ident(name))
    };
    let (outer, inner): (Vec<_>, Vec<_>) = function.attrs.iter().partition(is_for_callers);
    // A lint may be about either function.
    let allowed = inner.iter().filter(|each| each.path().is_ident("allow"));
    let outer = outer.iter().chain(allowed).map(|attribute| &attribute.meta);
    let inner = inner.iter().map(|attribute| &attribute.meta);

    let (name, output) = (&sig.ident, return_type(sig));
    let types: Vec<_> = argument_types(sig).collect();
    let arguments: Vec<_> = (0..types.len())
        .map(|index| format_ident!("__argument{index}"))
        .collect();
    let (generics, type_generics, where_clause) = sig.generics.split_for_impl();
    let declared = &sig.generics;
    let type_parameters = declared.type_params().map(|parameter| &parameter.ident);
    let lifetimes = declared.lifetimes().map(|parameter| &parameter.lifetime);
    let explicit = declared.params.iter().filter_map(|each| match each {
        GenericParam::Type(parameter) => Some(&parameter.ident),
        GenericParam::Const(parameter) => Some(&parameter.ident),
        GenericParam::Lifetime(_) => None,
    });
    quote! {
        #(#[#outer])*
        #vis fn #name #generics(#(#arguments: #types),*) -> impl #api::OperationFuture<Output = #output>
        #where_clause
        {
            #(#[#inner])*
            #sig #block

            struct __Signature #generics(
                ::core::marker::PhantomData<(#(*const #type_parameters,)* #(&#lifetimes (),)*)>,
            ) #where_clause;

            impl #generics #api::Signature for __Signature #type_generics #where_clause {
                fn operation() -> #api::Operation {
                    #description
                }
            }

            #api::described::<__Signature #type_generics, _>(#name::<#(#explicit),*>(#(#arguments),*))
        }
    }
}
