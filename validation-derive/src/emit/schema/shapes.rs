//! Describing the fields of a struct, and the variants of an enum.

use proc_macro2::TokenStream;
use quote::quote;

use super::value;
use crate::emit::constants::{self, overrides};
use crate::emit::probe;
use crate::model::{Action, Container, Field, Fields, Layout, Step, Tagging, Variant};

pub fn fields(container: &Container, fields: &Fields) -> TokenStream {
    match (fields.layout, fields.only()) {
        (_, Some(field)) => value::unnamed(fields, field),
        (Layout::Named, _) => {
            let keyed = keyed(container, false);
            let members = list(
                fields
                    .on_wire()
                    .map(|field| member(container, fields, field)),
            );
            quote!(__v::describe::structure(#keyed, #members))
        }
        (Layout::Tuple, _) => {
            let least = fields.min_items();
            let items = list(fields.on_wire().map(|field| value::unnamed(fields, field)));
            quote!(__v::describe::tuple(#items, #least))
        }
        _ => quote!(__v::describe::unit()),
    }
}

/// The variants with a tag are described as one, before any that have none.
pub fn variants(container: &Container, tagging: &Tagging, variants: &[Variant]) -> TokenStream {
    let content = |variant: &Variant| {
        let fields = fields(container, &variant.fields);
        let docs = value::docs(&variant.docs, true);
        quote!(#fields #docs)
    };
    let tagged: Vec<_> = variants
        .iter()
        .filter(|variant| variant.is_tagged())
        .collect();
    let names = constants::variants(container, &tagged, &|_| {
        quote!(__v::VariantContent::Content)
    });
    let untagged = variants.iter().filter(|variant| variant.is_untagged());
    choice(
        &keyed(container, false),
        tagging,
        &names,
        tagged.into_iter().map(content).collect(),
        untagged.map(content).collect(),
    )
}

/// An enum of the contents of the variants that `names` lists, and of those that have no tag.
pub fn choice(
    keyed: &TokenStream,
    tagging: &Tagging,
    names: &TokenStream,
    tagged: Vec<TokenStream>,
    untagged: Vec<TokenStream>,
) -> TokenStream {
    let has_tagged = !tagged.is_empty();
    let contents = list(tagged.into_iter());
    let by_tag = match tagging {
        Tagging::External => quote!(__v::describe::external(#names, #contents)),
        Tagging::Internal { tag } => {
            quote!(__v::describe::internal(#keyed, #tag, #names, #contents))
        }
        Tagging::Adjacent { tag, content } => {
            quote!(__v::describe::adjacent(#keyed, [#tag, #content], #names, #contents))
        }
    };
    if untagged.is_empty() {
        return by_tag;
    }
    let attempts = list(has_tagged.then_some(by_tag).into_iter().chain(untagged));
    quote!(__v::describe::untagged(#attempts))
}

/// A `Vec` expression. It has a statement for each item, which compiles faster than `vec!` does.
pub fn list(items: impl Iterator<Item = TokenStream>) -> TokenStream {
    quote!({
        let mut __list = __v::Vec::new();
        #(__list.push(#items);)*
        __list
    })
}

/// A `Keyed` expression.
pub fn keyed(container: &Container, is_output: bool) -> TokenStream {
    let Container {
        denies_unknown_fields,
        ignores_case,
        is_patch,
        ..
    } = container;
    let ignores_case = *ignores_case && !is_output;
    quote!(__v::describe::Keyed {
        is_closed: #denies_unknown_fields,
        ignores_case: #ignores_case,
        is_patch: #is_patch,
        is_output: #is_output
    })
}

/// A `Member` expression.
fn member(container: &Container, fields: &Fields, field: &Field) -> TokenStream {
    // A flattened field has no value apart from its steps, so none of them can wait.
    let [first, second, third] = match field.is_flattened {
        true => [&field.pipeline.steps[..], &[], &[]],
        false => field.pipeline.stages(),
    };
    let key = &field.key;
    let aliases = &field.aliases;
    let part = value::field(fields, field, first);
    let docs = value::docs(&field.docs, false);
    let mut member = quote!(__v::Member::new(#key, #part #docs) #(.alias(#aliases))*);
    member.extend(field.is_flattened.then(|| quote!(.flattened())));
    member.extend(field.is_hidden.then(|| quote!(.hidden())));
    member.extend(absence(container, field));
    member.extend(constants::marks(field));
    member.extend(hidden_value(container, fields, field));

    /// The value that a `read_only` field has in a request, if a rule on another field names it.
    fn hidden_value(container: &Container, fields: &Fields, field: &Field) -> Option<TokenStream> {
        let mut steps = fields.on_wire().flat_map(|other| &other.pipeline.steps);
        let is_named = steps.any(|step| step.action.siblings().contains(&field.member));
        let is_needed = is_named
            && field.read_only
            && field.default.is_none()
            && field.implements_validate()
            && !container.is_patch;
        let ty = &field.pipeline.ty;
        is_needed.then(
            || quote!(.hidden_value(|| __v::Validate::to_wire(&<#ty as __v::Default>::default()))),
        )
    }
    member.extend(
        field
            .pipeline
            .date_layout
            .iter()
            .map(|layout| quote!(.layout(#layout))),
    );
    let meta = constants::field_meta(field);
    member.extend(meta.map(|meta| quote!(.meta(#meta))));
    member.extend(
        second
            .iter()
            .map(|step| cross_field_step(fields, field, step)),
    );
    member.extend((!third.is_empty()).then(|| quote!(.last())));
    member.extend(
        third
            .iter()
            .map(|step| cross_field_step(fields, field, step)),
    );
    member
}

fn absence(container: &Container, field: &Field) -> Option<TokenStream> {
    match &field.required {
        Some(message) => {
            let message = overrides(message);
            Some(quote!(.required(#message)))
        }
        None if field.default.is_some() || container.is_patch => Some(quote!(.optional(true))),
        None if field.implements_validate() || field.is_flattened => None,
        None => {
            let probe = probe::of_type(&field.pipeline.ty);
            Some(quote!(.optional(#probe.absent().is_some())))
        }
    }
}

fn cross_field_step(fields: &Fields, field: &Field, step: &Step) -> TokenStream {
    let message = overrides(&step.overrides);
    let places = step
        .action
        .siblings()
        .iter()
        .map(|sibling| fields.sibling(sibling).0);
    match &step.action {
        Action::Relation {
            check: Some(function),
            siblings,
            ..
        } => {
            let check = super::hooks::cross_check(fields, field, siblings, function);
            quote!(.cross_check(&[#(#places),*], #message, #check))
        }
        Action::Relation { relation, .. } => {
            quote!(.relation(&#relation, &[#(#places),*], #message))
        }
        Action::Lookup { rule, columns, .. } => {
            quote!(.lookup(#rule, __v::vec![#((#columns, #places)),*], #message))
        }
        _ => value::step(step),
    }
}
