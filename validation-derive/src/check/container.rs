//! The struct or the enum itself.

use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Expr, parse_quote};
use validation_core::grammar::rules::{self, Target};

use super::builder::Builder;
use super::field::ParentOptions;
use super::options::Options;
use super::rule_context::{Place, RuleContext};
use super::serde::Serde;
use super::{fields, json_schema, patch, repr, utoipa, variant};
use crate::diagnostics::Diagnostics;
use crate::model::{
    Body, Container, Conversion, Fields, Layout, MessageOverride, Pipeline, Repr, Tagging,
    TypeOutput,
};
use crate::syntax::{Entry, groups};

/// The entries of a type that are no rules.
const OPTIONS: &[&str] = &[
    "crate",
    "deserialize",
    "ignore_case",
    "json_schema",
    "patch",
    "repr",
    "title",
    "example",
    "deprecated",
    "utoipa",
    "schemars",
    "message",
    "code",
];

/// Checks a type and all of its attributes. `may_borrow` is for a derive that does not read it.
pub fn container(input: &DeriveInput, may_borrow: bool, diagnostics: &Diagnostics) -> Container {
    let mut serde = Serde::new(&input.attrs, diagnostics);
    let mut options = Options::new(groups(&input.attrs, "validate", diagnostics), diagnostics);
    let krate = crate_path(&mut options, diagnostics);
    let ignore_case = options.flag("ignore_case");
    let schema = options.take("json_schema");
    let patch = options.take("patch");
    let repr = options.flag("repr");
    let implements_deserialize = options.flag("deserialize").is_some();
    let utoipa = options.take("utoipa");
    let utoipa_options = utoipa::options(utoipa.as_ref(), diagnostics);
    let bridges = utoipa.into_iter().chain(options.flag("schemars"));
    let bridges = bridges.map(|entry| entry.ident).collect();
    let docs = options.docs(&input.attrs, true);
    let conversion = conversion(&mut serde, diagnostics);
    let parent = ParentOptions {
        is_converted: conversion.is_some(),
        may_borrow,
        owner: Some(input.ident.clone()),
        ..ParentOptions::default()
    };
    let body = body(&input.data, &mut serde, &mut options, parent, diagnostics);
    let (rename, name) = (serde.rename(), || input.ident.unraw().to_string());
    let output = TypeOutput {
        name: rename.written.unwrap_or_else(name),
        into: serde.quoted("into"),
        // An enum has taken its own. Serde writes a struct's tag, and does not read it.
        tag: serde.text("tag").map(|(_, tag)| tag),
    };
    let mut container = Container {
        ident: input.ident.clone(),
        vis: input.vis.clone(),
        generics: input.generics.clone(),
        name: rename.read.unwrap_or_else(name),
        krate,
        body,
        conversion,
        pipeline: pipeline(options, &input.ident, diagnostics),
        denies_unknown_fields: serde.flag("deny_unknown_fields").is_some(),
        ignores_case: ignore_case.is_some(),
        json_schema: None,
        docs,
        patch: None,
        is_patch: false,
        bridges,
        utoipa: utoipa_options,
        output,
        implements_deserialize,
        repr: Repr::Unused,
        expecting: serde.text("expecting").map(|(_, text)| text),
    };
    serde.finish(match input.data {
        Data::Enum(_) => "an enum",
        _ => "a struct",
    });
    if let Some(entry) = ignore_case.filter(|_| !has_keys(&container)) {
        diagnostics.at(
            entry,
            "`ignore_case` is about the keys of fields, and this type reads none",
        );
    }
    container.json_schema =
        schema.and_then(|entry| diagnostics.keep(json_schema::of(&container, &entry)));
    container.repr = repr::of(&container, &input.attrs, repr, diagnostics);
    container.patch = patch::of(&container, patch.as_ref(), diagnostics).map(Box::new);
    container
}

pub fn crate_path(options: &mut Options<'_>, diagnostics: &Diagnostics) -> syn::Path {
    let given = options
        .take("crate")
        .and_then(|entry| match entry.value("\"name\"") {
            Ok(Expr::Path(path)) => Some(path.path.clone()),
            _ => diagnostics.keep(entry.quoted()),
        });
    given.unwrap_or_else(|| parse_quote!(::validation))
}

fn body(
    data: &Data,
    serde: &mut Serde<'_>,
    options: &mut Options<'_>,
    parent: ParentOptions,
    diagnostics: &Diagnostics,
) -> Body {
    match data {
        Data::Struct(data) => {
            Body::Struct(struct_fields(data, serde, options, parent, diagnostics))
        }
        Data::Enum(data) => variant::body(data, serde, parent, diagnostics),
        Data::Union(data) => {
            diagnostics.at(data.union_token, "a union cannot be read; use an enum");
            Body::Unsupported
        }
    }
}

fn has_keys(container: &Container) -> bool {
    let has_tag = matches!(
        container.body,
        Body::Enum(Tagging::Internal { .. } | Tagging::Adjacent { .. }, _)
    );
    container.conversion.is_none()
        && (has_tag
            || container
                .field_lists()
                .iter()
                .any(|fields| fields.layout == Layout::Named))
}

fn conversion(serde: &mut Serde<'_>, diagnostics: &Diagnostics) -> Option<Conversion> {
    let (entry, is_fallible) = match (serde.take("from"), serde.take("try_from")) {
        (Some(entry), other) => {
            if let Some(other) = other {
                diagnostics.at(other, "`try_from` cannot stand with `from`");
            }
            (entry, false)
        }
        (None, entry) => (entry?, true),
    };
    Some(Conversion {
        source: diagnostics.keep(entry.quoted())?,
        is_fallible,
    })
}

fn struct_fields(
    data: &syn::DataStruct,
    serde: &mut Serde<'_>,
    options: &mut Options<'_>,
    parent: ParentOptions,
    diagnostics: &Diagnostics,
) -> Fields {
    let is_transparent = serde.flag("transparent").is_some();
    let is_newtype = is_transparent || fields::is_newtype(&data.fields);
    let default = serde.default().map(|(_, function)| match function {
        Some(function) => parse_quote!(#function()),
        None => parse_quote!(<Self as __v::Default>::default()),
    });
    let belongs_to_field = |entry: &Entry| {
        rules::find(&entry.name)
            .is_some_and(|row| row.target != Target::FieldOrType || row.name == "rule")
    };
    let parent = ParentOptions {
        case: serde.case("rename_all"),
        default: default.filter(|_| !is_newtype),
        is_transparent,
        rules: if is_newtype {
            options.split_off(|entry| {
                belongs_to_field(entry) || ["label", "schema_as"].contains(&&*entry.name)
            })
        } else {
            Vec::new()
        },
        ..parent
    };
    fields::fields(&data.fields, parent, diagnostics)
}

fn pipeline(mut options: Options<'_>, ident: &syn::Ident, diagnostics: &Diagnostics) -> Pipeline {
    options.refuse(
        &[
            "read_only",
            "write_only",
            "label",
            "serde",
            "hidden",
            "schema_as",
        ],
        "goes on a field, not on the type",
    );
    options.refuse(&["default"], "on a type is written `#[serde(default)]`");
    let context = RuleContext {
        diagnostics,
        place: Place::Type,
        siblings: Vec::new(),
        implements_validate: true,
        is_read: true,
        has_default: false,
        has_own_default: false,
        default: None,
        type_name: format!("`{ident}`"),
        options: OPTIONS,
    };
    let mut builder = Builder::new(parse_quote!(Self), context);
    builder.add_groups(options.into_rules(), &MessageOverride::default());
    builder.finish()
}
