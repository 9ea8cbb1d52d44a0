//! The struct or the enum itself.

use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Expr, parse_quote};
use validation_core::grammar::rules::{self, Target};

use super::builder::Builder;
use super::field::ParentOptions;
use super::options::Options;
use super::rule_context::{Place, RuleContext};
use super::serde::Serde;
use super::{fields, patch, variant};
use crate::diagnostics::Diagnostics;
use crate::model::{
    Body, Container, Conversion, Fields, Layout, MessageOverride, Pipeline, Tagging,
};
use crate::syntax::{Entry, groups};

/// The entries of a type that are no rules.
const OPTIONS: &[&str] = &[
    "crate",
    "deserialize",
    "ignore_case",
    "patch",
    "title",
    "example",
    "deprecated",
    "utoipa",
    "schemars",
    "message",
    "code",
];

/// Checks a type and all of its attributes.
pub fn container(input: &DeriveInput, diagnostics: &Diagnostics) -> Container {
    let mut serde = Serde::new(&input.attrs, diagnostics);
    let mut options = Options::new(groups(&input.attrs, "validate", diagnostics), diagnostics);
    let krate = crate_path(&mut options, diagnostics);
    let ignore_case = options.flag("ignore_case");
    let patch = options.take("patch");
    let implements_deserialize = options.flag("deserialize").is_some();
    let bridges = ["utoipa", "schemars"]
        .iter()
        .filter_map(|name| options.flag(name))
        .map(|entry| entry.ident)
        .collect();
    let docs = options.docs(&input.attrs, true);
    let conversion = conversion(&mut serde, diagnostics);
    let body = body(
        &input.data,
        &mut serde,
        &mut options,
        conversion.is_some(),
        diagnostics,
    );
    let mut container = Container {
        ident: input.ident.clone(),
        vis: input.vis.clone(),
        generics: input.generics.clone(),
        name: serde
            .rename()
            .unwrap_or_else(|| input.ident.unraw().to_string()),
        krate,
        body,
        conversion,
        pipeline: pipeline(options, &input.ident, diagnostics),
        denies_unknown_fields: serde.flag("deny_unknown_fields").is_some(),
        ignores_case: ignore_case.is_some(),
        docs,
        patch: None,
        is_patch: false,
        bridges,
        implements_deserialize,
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
    container.patch = patch::of(&container, patch.as_ref(), diagnostics).map(Box::new);
    container
}

fn crate_path(options: &mut Options<'_>, diagnostics: &Diagnostics) -> syn::Path {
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
    is_converted: bool,
    diagnostics: &Diagnostics,
) -> Body {
    match data {
        Data::Struct(data) => Body::Struct(struct_fields(
            data,
            serde,
            options,
            is_converted,
            diagnostics,
        )),
        Data::Enum(data) => variant::body(data, serde, is_converted, diagnostics),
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
    is_converted: bool,
    diagnostics: &Diagnostics,
) -> Fields {
    // serde writes a struct's tag, and does not read it.
    serde.take("tag");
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
        is_converted,
        rules: if is_newtype {
            options.split_off(|entry| belongs_to_field(entry) || entry.name == "label")
        } else {
            Vec::new()
        },
        serde: Vec::new(),
    };
    fields::fields(&data.fields, parent, diagnostics)
}

fn pipeline(mut options: Options<'_>, ident: &syn::Ident, diagnostics: &Diagnostics) -> Pipeline {
    options.refuse(
        &["read_only", "write_only", "label", "serde"],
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
