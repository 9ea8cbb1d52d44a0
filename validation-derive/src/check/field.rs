//! The options of one field: all of its attributes but the rules.

use syn::ext::IdentExt;
use syn::{Expr, ExprPath, Ident, Member, parse_quote};

use super::draft::Draft;
use super::options::Options;
use super::serde::{Both, Serde};
use super::{schema_as, serde_items};
use crate::diagnostics::Diagnostics;
use crate::model::{DefaultValue, Field, FieldOutput, Layout, Source};
use crate::syntax::{Args, Case, Entry, Literal, groups, shown};

/// What the struct or the variant says about its fields.
#[derive(Clone, Default)]
pub struct ParentOptions {
    /// The name of the type.
    pub owner: Option<Ident>,
    pub case: Both<Option<Case>>,
    /// An expression for the struct's own default.
    pub default: Option<Expr>,
    pub is_transparent: bool,
    pub is_converted: bool,
    /// Whether a field may hold a reference.
    pub may_borrow: bool,
    /// Whether a function of the user's writes the one field.
    pub is_custom: bool,
    /// Attributes that were written on a newtype and belong to its field.
    pub rules: Vec<Vec<Entry>>,
    pub serde: Vec<Entry>,
}

/// Checks all of a field but its rules.
pub fn draft(
    input: &syn::Field,
    member: Member,
    layout: Layout,
    parent: &mut ParentOptions,
    diagnostics: &Diagnostics,
) -> Draft {
    let mut serde = Serde::new(&input.attrs, diagnostics);
    let mut rules = groups(&input.attrs, "validate", diagnostics);
    let is_marker = layout == Layout::Transparent && shown(&input.ty).contains("PhantomData<");
    let skipped = serde.skipped();
    let is_skipped = skipped.read || is_marker;
    if !is_skipped {
        serde.inherit(std::mem::take(&mut parent.serde));
        rules.splice(..0, std::mem::take(&mut parent.rules));
    }
    let mut options = Options::new(rules, diagnostics);

    let own_default = default(&mut serde, &mut options, diagnostics);
    let rename = serde.rename();
    let module: Option<ExprPath> = serde.quoted("with");
    let serialize_with: Option<ExprPath> = serde.quoted("serialize_with");
    let output = FieldOutput {
        key: (rename.written).unwrap_or_else(|| key(&member, parent.case.written)),
        is_skipped: skipped.written || is_marker,
        skipped_if: serde.quoted("skip_serializing_if"),
        is_custom: parent.is_custom || module.is_some() || serialize_with.is_some(),
    };
    if is_skipped && output.is_skipped {
        options.refuse(
            &["schema_as", "hidden"],
            "has no effect on a field that is skipped",
        );
    }
    let mut field = Field {
        key: (rename.read).unwrap_or_else(|| key(&member, parent.case.read)),
        aliases: serde.aliases(),
        source: source(&mut serde, &mut options, module, is_skipped, parent),
        schema_as: schema_as::take(&mut options, diagnostics),
        output,
        default: own_default
            .clone()
            .map(|(_, default)| default)
            .or_else(|| parent.default.clone().map(DefaultValue::OfStruct)),
        serialize_with,
        label: options.text("label"),
        docs: options.docs(&input.attrs, layout == Layout::Named),
        ..Field::new(member, input.vis.clone(), input.ty.clone())
    };
    if layout == Layout::Named {
        add_named_options(&mut field, &mut serde, &mut options, diagnostics);
    } else {
        options.refuse(
            &["read_only", "write_only", "deprecated", "patch", "hidden"],
            "goes on a field that has a name",
        );
    }
    options.refuse(&["json_schema"], "goes on a type; give the field a newtype");
    if let Some((entry, _)) = &own_default
        && matches!(layout, Layout::Newtype | Layout::Transparent)
        && !is_skipped
    {
        diagnostics.at(
            entry,
            "a newtype's field is never absent; put the default on the field that holds this type",
        );
    }
    serde.finish("this field");
    let is_read_by_type = matches!(field.source, Source::Validate | Source::Deserialize);
    let item_rules = (is_read_by_type && field.schema_as.is_none() && !field.is_flattened)
        .then(|| serde_items::take(&mut options, diagnostics))
        .flatten();
    if item_rules.is_some() {
        field.source = Source::Deserialize;
    }
    // Beside a `serialize_with` alone, it can only be about the output: the type reads the input.
    if field.schema_as.is_some() && field.implements_validate() && !field.output.is_custom {
        field.source = Source::Either;
    }
    let mut draft = Draft {
        field,
        item_rules,
        rules: options.into_rules(),
        has_own_default: own_default.is_some(),
    };
    if is_skipped {
        draft.skip(diagnostics);
    } else if !parent.is_converted && !parent.may_borrow {
        draft.refuse_borrowed(diagnostics);
    }
    draft
}

/// The name on the wire of a field that has no `rename`.
fn key(member: &Member, case: Option<Case>) -> String {
    let name = match member {
        Member::Named(ident) => ident.unraw().to_string(),
        Member::Unnamed(index) => index.index.to_string(),
    };
    match case {
        Some(case) => case.of_field(&name),
        None => name,
    }
}

fn add_named_options(
    field: &mut Field,
    serde: &mut Serde<'_>,
    options: &mut Options<'_>,
    diagnostics: &Diagnostics,
) {
    field.is_flattened = serde.flag("flatten").is_some();
    field.is_hidden = options.flag("hidden").is_some();
    field.read_only = options.flag("read_only").is_some();
    if let Some(entry) = options.flag("write_only") {
        field.write_only = !field.read_only;
        if field.read_only {
            diagnostics.at(entry, "`write_only` cannot stand with `read_only`");
        }
    }
    field.patch = options.take("patch").and_then(|entry| {
        match diagnostics.keep(entry.value("AddressPatch"))? {
            Expr::Path(path) => Some(path.path.clone()),
            _ => diagnostics.keep(Err(entry.misuse(" = AddressPatch"))),
        }
    });
    if field.is_flattened
        && (field.docs.deprecated.is_some() || field.label.is_some() || !field.aliases.is_empty())
    {
        diagnostics.at(
            &field.member,
            "a flattened field has no key, so it takes no `alias`, `label` or `deprecated`",
        );
    }
}

fn default(
    serde: &mut Serde<'_>,
    options: &mut Options<'_>,
    diagnostics: &Diagnostics,
) -> Option<(Entry, DefaultValue)> {
    let by_serde = serde.default().map(|(entry, function)| match function {
        Some(function) => (entry, DefaultValue::Expr(parse_quote!(#function()))),
        None => (entry, DefaultValue::Trait),
    });
    let Some(entry) = options.take("default") else {
        return by_serde;
    };
    if by_serde.is_some() {
        diagnostics.at(&entry, "the field has a default already, in `#[serde(..)]`");
    }
    let fallback = match (&entry.args, entry.value("value")) {
        (Args::None, _) => DefaultValue::Trait,
        (_, Ok(expr)) if Literal::of(expr).is_some() => DefaultValue::Literal(expr.clone()),
        (_, value) => DefaultValue::Expr(diagnostics.keep(value)?.clone()),
    };
    Some((entry, fallback))
}

fn source(
    serde: &mut Serde<'_>,
    options: &mut Options<'_>,
    module: Option<ExprPath>,
    is_skipped: bool,
    parent: &ParentOptions,
) -> Source {
    let of_module = module.map(|module| parse_quote!(#module::deserialize));
    let function = serde.quoted("deserialize_with").or(of_module);
    match (function, options.flag("serde")) {
        _ if is_skipped => Source::Skipped,
        _ if parent.is_converted => Source::Conversion,
        (Some(function), _) => Source::With(function),
        (None, Some(_)) => Source::Deserialize,
        (None, None) => Source::Validate,
    }
}
