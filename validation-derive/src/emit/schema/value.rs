//! Describing one value: its type, and then one call for each attribute.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::hooks;
use crate::emit::constants::{self, overrides};
use crate::emit::steps::prepare_name;
use crate::emit::{default, near, probe, read};
use crate::model::{Action, Docs, Field, Input, Pipeline, Step, number_tokens};
use crate::syntax::Literal;

/// A field with `steps`, and with all that comes before them.
pub fn field(field: &Field, steps: &[Step]) -> TokenStream {
    let pipeline = &field.pipeline;
    let start = if field.implements_validate() {
        let merge = pipeline.merges_default.then(|| quote!(.merge_default()));
        let start = before_steps(pipeline);
        quote!(#start #merge)
    } else {
        let read = read::value::alone(field, &[]);
        let hold = hooks::hold(field);
        quote!(__v::Part::foreign(|__reader| (#read).as_ref().map(#hold)))
    };
    let default = default::declared(field).map(|default| {
        let ty = &pipeline.ty;
        let wire = probe::wire(quote!(&__value));
        quote!(.default(|| { let __value: #ty = #default; #wire }))
    });
    let hooks = hooks::of_field(field);
    let steps = self::steps(steps);
    quote!(#start #default #hooks #steps)
}

/// A field that has no key: that of a newtype, or one of a tuple's.
pub fn unnamed(own: &Field) -> TokenStream {
    let meta = constants::field_meta(own).into_iter();
    let part = field(own, &own.pipeline.steps);
    let docs = docs(&own.docs, true);
    quote!(#part #(.meta(const { #meta }))* #docs)
}

fn before_steps(pipeline: &Pipeline) -> TokenStream {
    let ty = &pipeline.ty;
    let calls = calls_before_steps(pipeline);
    let start = quote_spanned!(near(ty.span())=> __v::Part::of::<#ty>());
    quote!(#start #calls)
}

fn calls_before_steps(pipeline: &Pipeline) -> TokenStream {
    let [keys, each] =
        [&pipeline.keys, &pipeline.each].map(|inner| inner.as_deref().map(item).into_iter());
    let inputs = inputs(pipeline);
    let cleaners = &pipeline.cleaners;
    let formats = &pipeline.formats;
    quote!(#(.keys(#keys))* #(.each(#each))* #inputs #(.clean(#cleaners))* #(.filter(#formats))*)
}

/// A closure that adds to the description of a collection's keys or items.
fn item(pipeline: &Pipeline) -> TokenStream {
    let calls = calls_before_steps(pipeline);
    let hooks = hooks::of_item(pipeline);
    let steps = steps(&pipeline.steps);
    let meta = constants::item_meta(pipeline).into_iter();
    quote!(|__part| __part #calls #hooks #steps #(.meta(const { #meta }))*)
}

/// The calls for `strict` and for what changes the input, from the inside out.
pub fn inputs(pipeline: &Pipeline) -> TokenStream {
    let ty = &pipeline.ty;
    let calls = pipeline.inputs.iter().rev().map(|input| match input {
        Input::Prepare(hook, words) => {
            let function = &hook.function;
            let words = overrides(words);
            let method = prepare_name(hook);
            quote_spanned!(near(function.span())=> .#method(#words, #function))
        }
        Input::EmptyAsNone => quote!(.empty_as_none()),
        Input::Split(separator) => quote!(.split(#separator)),
        Input::Timestamp(words) => {
            let words = overrides(words);
            quote!(.timestamp::<#ty>(#words))
        }
        Input::Layout(layout, words) => {
            let words = overrides(words);
            quote!(.in_layout::<#ty>(#layout, #words))
        }
    });
    calls
        .chain(pipeline.strict.then(|| quote!(.strict())))
        .collect()
}

/// The calls for steps that name no sibling.
pub fn steps(steps: &[Step]) -> TokenStream {
    steps.iter().map(step).collect()
}

pub fn step(step: &Step) -> TokenStream {
    match &step.action {
        Action::Rule(rule) | Action::RuleIfGiven(rule) | Action::Content(rule) => {
            let words = overrides(&step.overrides);
            quote_spanned!(near(step.span)=> .rule(#rule, #words))
        }
        Action::Check(_) | Action::CheckAsync(_) => quote!(.hook("check")),
        Action::Transform(_) => quote!(.hook("transform")),
        Action::Relation { .. } | Action::DatabaseIgnoring { .. } => TokenStream::new(),
    }
}

/// The calls for what only export reads. A named field says for itself that it is deprecated.
pub fn docs(docs: &Docs, with_deprecation: bool) -> TokenStream {
    let title = docs.title.iter();
    let description = docs.description.iter();
    let deprecated = docs.deprecated.iter().filter(|_| with_deprecation);
    let examples = docs.examples.iter().map(example);
    quote! {
        #(.note("title", #title))*
        #(.note("description", #description))*
        #(.deprecated(#deprecated))*
        #(.example(#examples))*
    }
}

/// An expression for the JSON of an example.
fn example(example: &syn::Expr) -> TokenStream {
    if let Some(Literal::Number(number)) = Literal::of(example) {
        let number = number_tokens(number);
        return quote!(__v::Some(#number));
    }
    quote_spanned!(near(example.span())=> match &&&__v::foreign::Probe(&#example) {
        __probe => {
            __probe.rules_need_validate_or_serialize();
            __probe.wire()
        }
    })
}
