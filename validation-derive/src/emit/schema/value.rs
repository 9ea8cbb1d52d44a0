//! Describing one value: its type, and then one call for each attribute.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::hooks;
use crate::emit::constants::{self, overrides};
use crate::emit::foreign::{self, Foreign};
use crate::emit::steps::prepare_name;
use crate::emit::{default, near, probe, read};
use crate::model::{
    Action, DefaultValue, Docs, Field, Fields, Input, Pipeline, Source, Step, number_tokens,
};
use crate::syntax::Literal;

/// A field with `steps`, and with all that comes before them.
pub fn field(fields: &Fields, field: &Field, steps: &[Step]) -> TokenStream {
    let pipeline = &field.pipeline;
    let start = if field.implements_validate() {
        let merge = pipeline.merges_default.then(|| quote!(.merge_default()));
        let start = before_steps(field);
        let in_patch = if field.needs_all_keys {
            Some(quote!(with_all_keys))
        } else {
            (field.is_discarded && field.is_flattened).then(|| quote!(discarded))
        };
        let in_patch = in_patch.map(|method| {
            let reader = typed_reader(fields, field);
            quote!(.#method(#reader))
        });
        quote!(#start #merge #in_patch)
    } else {
        let reader = typed_reader(fields, field);
        let described = foreign_input(field);
        let read = match field.source {
            Source::Either => {
                let probe = probe::of_type(&pipeline.ty);
                quote!((match #described {
                    __part if #probe.is_readable() => __part.foreign(#reader),
                    __part => __part,
                }))
            }
            _ => quote!(#described.foreign(#reader)),
        };
        let sent_as = foreign::sent_info(field).into_iter();
        quote!(#read #(.sent_info(#sent_as))*)
    };
    let default = default::declared(field).map(|default| {
        let ty = &pipeline.ty;
        let wire = foreign::wire(fields, field, quote!(&__value));
        let conceal = (!matches!(field.default, Some(DefaultValue::Literal(_)))).then(|| {
            let find = probe::walk(ty, false, quote!(find_one_way));
            quote!(.conceal_default(|| {
                let __value: #ty = #default;
                __v::one_way::finds_secret(|__search| #find(&__value, __search))
            }))
        });
        quote!(.default(|| { let __value: #ty = #default; #wire }) #conceal)
    });
    let hooks = hooks::of_field(fields, field);
    let steps = self::steps(steps);
    quote!(#start #default #hooks #steps)
}

/// A closure that reads the field as its Rust type, and gives an `Option<ErasedValue>`.
fn typed_reader(fields: &Fields, field: &Field) -> TokenStream {
    let declaration = Foreign::of(fields, field).map(Foreign::declare_sent);
    let read = read::value::keeping_sent(fields, field, &[]);
    let erase = hooks::erase(fields, field, true);
    if let Source::With(function) = &field.source
        && field.output.is_custom
        && !field.is_flattened
    {
        let wire = probe::wire(quote!(__value));
        let function = quote_spanned!(near(function.span())=> |__input| #function(__input));
        return quote!(|__reader| {
            #declaration
            let (__read, __json) = __v::via_serde::recording(
                __reader,
                |__reader| #read,
                |__value, __json| (__value, <__v::Box<__v::str> as __v::From<_>>::from(__json)),
            )?;
            let __erased = __v::Some(&__read).map(#erase)?;
            __v::Some(__v::describe::in_serde_form(__erased, &__read, &__json, |__value| #wire, #function))
        });
    }
    let result = match field.is_discarded {
        true => quote!(__v::Some(__v::ErasedValue::json(__v::None))),
        false => quote!(__read.as_ref().map(#erase)),
    };
    quote!(|__reader| { #declaration let __read = #read; #result })
}

/// A field that has no key: that of a newtype, or one of a tuple's.
pub fn unnamed(fields: &Fields, own: &Field) -> TokenStream {
    let meta = constants::field_meta(own).into_iter();
    let part = field(fields, own, &own.pipeline.steps);
    let docs = docs(&own.docs, true);
    let secret = crate::emit::foreign::is_secret_type(own).into_iter();
    quote!(#part #(.meta(const { #meta }))* #(.secret_if(#secret))* #docs)
}

fn before_steps(field: &Field) -> TokenStream {
    let ty = &field.pipeline.ty;
    let calls = calls_before_steps(&field.pipeline);
    let start = match &field.schema_as {
        Some(written) => {
            let (probe, written) = (probe::of_type(ty), of_type(written));
            quote!(#probe.input().map_or_else(|| #written, <__v::Part as __v::From<_>>::from))
        }
        None => of_type(ty),
    };
    quote!(#start #calls)
}

fn of_type(ty: &syn::Type) -> TokenStream {
    from_schema(ty, &quote!(describe))
}

/// What a method of the type's `Schema` says. Both methods give the same error for a type that
/// lacks the trait, so it is shown once.
pub fn from_schema(ty: &syn::Type, method: &TokenStream) -> TokenStream {
    quote_spanned!(near(ty.span())=> __v::Part::by(<#ty as __v::Schema>::#method))
}

/// What is known of the input of a field that serde reads.
fn foreign_input(field: &Field) -> TokenStream {
    let ty = &field.pipeline.ty;
    if let Some(sent_as) = &field.sent_as {
        let (start, calls) = (of_type(&sent_as.ty), calls_before_steps(sent_as));
        let inputs = inputs(&field.pipeline);
        return quote!(#start #calls #inputs);
    }
    if let Some((items, item)) = field.item() {
        let item = unnamed(items, item);
        return quote!(__v::Part::of::<<#ty as __v::foreign::SerdeItems>::Wrapped>().each(|_| #item));
    }
    match (&field.schema_as, &field.source) {
        (Some(sent_as), _) => of_type(sent_as),
        (None, Source::Deserialize) => {
            let (probe, inputs) = (probe::of_type(ty), inputs(&field.pipeline));
            quote!(__v::Part::described(#probe.input()).merging_repeats() #inputs)
        }
        // A function reads what it likes.
        (None, _) => quote!(__v::Part::described(__v::None)),
    }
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
        Input::Prepare(hook, message) => {
            let function = &hook.function;
            let message = overrides(message);
            let method = prepare_name(hook);
            quote_spanned!(near(function.span())=> .#method(#message, #function))
        }
        Input::EmptyAsNone => quote!(.empty_as_none()),
        Input::Split(separator) => quote!(.split(#separator)),
        Input::Timestamp(message) => {
            let message = overrides(message);
            quote!(.timestamp::<#ty>(#message))
        }
        Input::Layout(layout, message) => {
            let message = overrides(message);
            quote!(.in_layout::<#ty>(#layout, #message))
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
            let message = overrides(&step.overrides);
            quote_spanned!(near(step.span)=> .rule(#rule, #message))
        }
        Action::Check(_) | Action::CheckAsync(_) => quote!(.hook("check")),
        Action::Transform(_) => quote!(.hook("transform")),
        Action::Relation { .. } | Action::Lookup { .. } => TokenStream::new(),
    }
}

/// The calls for what only export reads. A named field says for itself that it is deprecated.
pub fn docs(docs: &Docs, with_deprecation: bool) -> TokenStream {
    let title = docs.title.iter();
    let description = docs.description.iter();
    let deprecated = docs.deprecated.iter().filter(|_| with_deprecation);
    let examples = docs.examples.iter().map(example);
    quote! {
        #(.annotate("title", #title))*
        #(.annotate("description", #description))*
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
