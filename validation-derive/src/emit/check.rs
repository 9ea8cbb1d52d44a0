//! The body of `check_rules`: statements that use `__context`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Member;

use super::constants::{self, shape_name};
use super::statement_about;
use super::steps::{Operand, Place, Subject};
use crate::model::{
    Action, Body, Container, Field, Fields, Layout, Pipeline, Step, Tagging, Variant,
};

/// Checks `self`.
pub fn body(container: &Container) -> TokenStream {
    let pipeline = &container.pipeline;
    let parts = parts(container, &quote!(self));
    if pipeline.steps.is_empty() {
        return parts;
    }
    let subject = Subject {
        place: Place::Reference(format_ident!("__value")),
        ty: &pipeline.ty,
        is_native: true,
    };
    let checks = in_order(pipeline, &parts, |step| subject.step(step));
    quote! {
        let (__value, __mark) = (self, __v::check::mark(__context));
        #checks
    }
}

/// Runs the rules on a value's `parts` and then its own steps. All that stands before a transform
/// describes the input.
fn in_order(
    pipeline: &Pipeline,
    parts: &TokenStream,
    code: impl Fn(&Step) -> TokenStream,
) -> TokenStream {
    let mut steps = pipeline.steps.iter().map(code);
    let first = match pipeline.steps_on_input() {
        Some(count) => {
            let steps = steps.by_ref().take(count);
            unless_stored(&quote!(#parts #(#steps)*))
        }
        None => parts.clone(),
    };
    quote!(#first #(#steps)*)
}

fn unless_stored(checks: &TokenStream) -> TokenStream {
    quote!(if !__v::check::is_stored(__context) { #checks })
}

/// Checks the fields of `value`, a `&Self` expression.
pub fn parts(container: &Container, value: &TokenStream) -> TokenStream {
    let arm = |list, fields: &Fields, variant: Option<(&Tagging, &Variant)>| {
        let pattern = pattern(fields, variant.map(|(_, variant)| variant));
        let checks = fields
            .on_wire()
            .enumerate()
            .map(|(index, field)| field_checks(container, fields, list, index, field));
        match variant.and_then(|(tagging, variant)| content_key(tagging, variant)) {
            Some(key) => quote!(#pattern => {
                let __mark = __v::check::mark(__context);
                #(#checks)*
                __v::check::file_key(__context, __mark, #key);
            }),
            None => quote!(#pattern => { #(#checks)* }),
        }
    };
    let arms = match &container.body {
        Body::Struct(fields) => vec![arm(0, fields, None)],
        Body::Enum(tagging, variants) if container.unit_variants().is_none() => variants
            .iter()
            .enumerate()
            .map(|(list, variant)| arm(list, &variant.fields, Some((tagging, variant))))
            .collect(),
        _ => return TokenStream::new(),
    };
    quote!(let __settings = __v::check::settings(__context); match #value { #(#arms)* })
}

/// The key that a variant's content stands under.
fn content_key<'a>(tagging: &'a Tagging, variant: &'a Variant) -> Option<&'a String> {
    match tagging {
        _ if !variant.is_tagged() => None,
        Tagging::External => Some(&variant.name),
        Tagging::Internal { .. } => None,
        Tagging::Adjacent { content, .. } => Some(content),
    }
}

/// The variable that [`pattern`] binds a field to.
pub fn binding(index: usize) -> Ident {
    format_ident!("__field{index}")
}

/// A pattern that binds the fields on the wire.
pub fn pattern(fields: &Fields, variant: Option<&Variant>) -> TokenStream {
    let variant = variant.map(|variant| &variant.ident).into_iter();
    let members = fields.on_wire().map(|field| &field.member);
    let bindings = (0..).map(binding);
    quote!(Self #(::#variant)* { #(#members: #bindings,)* .. })
}

fn field_checks(
    container: &Container,
    fields: &Fields,
    list: usize,
    index: usize,
    field: &Field,
) -> TokenStream {
    let subject = Subject {
        place: Place::Reference(format_ident!("__value")),
        ty: &field.pipeline.ty,
        is_native: field.is_native(),
    };
    // Reading does not check a default, so one that is stored may break the field's own rules.
    let unless_stored_default = |checks: TokenStream| match field.default {
        Some(_) if !checks.is_empty() => {
            let given = operand(container, index, field).given;
            quote!(if !__v::check::is_stored(__context) || #given { #checks })
        }
        _ => checks,
    };
    let is_transformed = |member: &Member| {
        let (_, sibling) = fields.sibling(member);
        sibling.pipeline.steps_on_input().is_some()
    };
    let step = |step: &Step| {
        let operands = |member: Option<&Member>| {
            let is_own_demand = member.is_none()
                && matches!(
                    step.action,
                    Action::Relation {
                        demands_value: true,
                        ..
                    }
                );
            let (index, field) = member.map_or((index, field), |member| fields.sibling(member));
            let operand = operand(container, index, field);
            if is_own_demand {
                Operand {
                    given: quote!(true),
                    ..operand
                }
            } else {
                operand
            }
        };
        let code = subject.field_step(step, &operands);
        match step.action {
            Action::RuleIfGiven(_) => {
                let given = operands(None).given;
                quote!(if #given { #code })
            }
            Action::Relation { .. } if step.action.siblings().iter().any(is_transformed) => {
                unless_stored(&code)
            }
            Action::Relation { .. } => code,
            _ => unless_stored_default(code),
        }
    };
    let nested = if field.is_native() {
        nested(&field.pipeline)
    } else {
        quote!((&&&__v::foreign::Probe(__value)).nested_rules(__context);)
    };
    let about = || {
        constants::about(field.label.as_deref(), false, &field.pipeline)
            .map(|about| file_in_place(&about))
    };
    let file = match (fields.layout, about()) {
        (Layout::Named, _) => {
            let shape = shape_name(list);
            quote!(Self::#shape.file(__context, __mark, #index);)
        }
        (Layout::Tuple, about) => quote!(#about __v::check::file_item(__context, __mark, #index);),
        (_, about) => quote!(#about),
    };
    let checks = in_order(&field.pipeline, &unless_stored_default(nested), step);
    let checks = quote!(let __mark = __v::check::mark(__context); #checks #file);
    if container.is_patch || field.read_only || field.write_only {
        let value = operand(container, index, field).value;
        return quote!(if let __v::Some(__value) = #value { #checks });
    }
    let binding = binding(index);
    quote!({ let __value = #binding; #checks })
}

/// In a value built in code, a field counts as given unless it is `None` or has its default.
fn operand<'a>(container: &Container, index: usize, field: &'a Field) -> Operand<'a> {
    let (binding, read_only, write_only) = (binding(index), field.read_only, field.write_only);
    let mut value = if container.is_patch {
        quote!(#binding.as_ref())
    } else {
        quote!(__v::Some(#binding))
    };
    if read_only || write_only {
        value = quote!(#value.filter(|_| __v::check::shows(__settings, #read_only, #write_only)));
    }
    let given = match field.default.as_ref().map(|_| constants::default(field)) {
        _ if container.is_patch => quote!(true),
        _ if !field.is_native() => {
            quote!((&&&__v::foreign::Probe(#binding)).wire() != __v::Some(__v::Value::Null))
        }
        Some(default) => quote!(__v::check::differs(#binding, &#default)),
        None => quote!(!__v::Validate::is_absent(#binding)),
    };
    Operand {
        field,
        value,
        given,
    }
}

fn file_in_place(about: &TokenStream) -> TokenStream {
    quote!(__v::check::file_in_place(__context, __mark, const { #about });)
}

/// Runs the rules of `__value`'s type, and those on its keys and items.
fn nested(pipeline: &Pipeline) -> TokenStream {
    let ty = &pipeline.ty;
    if pipeline.inner().next().is_none() {
        return statement_about(
            ty,
            quote!(<#ty as __v::Validate>::check_rules(__value, __context)),
        );
    }
    let [keys, each] = [&pipeline.keys, &pipeline.each].map(|inner| {
        let Some(inner) = inner else {
            return quote!(__v::Validate::check_rules);
        };
        let subject = Subject {
            place: Place::Reference(format_ident!("__value")),
            ty: &inner.ty,
            is_native: true,
        };
        let checks = in_order(inner, &nested(inner), |step| subject.step(step));
        let file = constants::item_about(inner).map(|about| file_in_place(&about));
        quote!(|__value, __context| { let __mark = __v::check::mark(__context); #checks #file })
    });
    statement_about(
        ty,
        quote!(<#ty as __v::Collection>::check_with(__value, __context, #keys, #each)),
    )
}
