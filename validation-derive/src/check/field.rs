//! Fields.

use proc_macro2::TokenTree;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Expr, ExprPath, Member, Type, parse_quote};

use super::builder::{Builder, Place, Sibling, Surroundings};
use super::options::Options;
use super::serde::Serde;
use crate::mistakes::Mistakes;
use crate::model::{Action, Fallback, Field, Fields, Layout, Source, Wording};
use crate::syntax::{Args, Case, Entry, Literal, groups, mentions, shown};

/// The entries of a field that are no rules.
const OPTIONS: &[&str] = &[
    "default",
    "serde",
    "read_only",
    "write_only",
    "label",
    "title",
    "example",
    "deprecated",
    "patch",
    "message",
    "code",
];

/// What the struct or the variant says about its fields.
#[derive(Default)]
pub struct Parent {
    pub case: Option<Case>,
    /// An expression for the struct's own default.
    pub default: Option<Expr>,
    pub is_transparent: bool,
    pub is_converted: bool,
    /// Attributes that were written on a newtype and belong to its field.
    pub rules: Vec<Vec<Entry>>,
    pub serde: Vec<Entry>,
}

/// A field whose rules wait until its siblings are known.
struct Draft {
    field: Field,
    rules: Vec<Vec<Entry>>,
    /// Whether its default is its own, and not the struct's.
    has_own_default: bool,
}

pub fn fields(input: &syn::Fields, mut parent: Parent, mistakes: &Mistakes) -> Fields {
    let mut layout = match input {
        _ if parent.is_transparent => Layout::Transparent,
        syn::Fields::Named(_) => Layout::Named,
        syn::Fields::Unnamed(_) if input.len() == 1 => Layout::Newtype,
        syn::Fields::Unnamed(_) => Layout::Tuple,
        syn::Fields::Unit => Layout::Unit,
    };
    let drafts: Vec<_> = input
        .iter()
        .zip(input.members())
        .map(|(field, member)| draft(field, member, layout, &mut parent, mistakes))
        .collect();
    let siblings: Vec<_> = drafts
        .iter()
        .filter_map(|draft| as_sibling(&draft.field))
        .collect();
    let mut all: Vec<_> = drafts
        .into_iter()
        .map(|draft| add_rules(draft, layout, &siblings, mistakes))
        .collect();
    mark_secrets(&mut all);
    let on_wire = all
        .iter()
        .filter(|field| !matches!(field.source, Source::Skipped))
        .count();
    if matches!(layout, Layout::Newtype | Layout::Transparent) && on_wire != 1 {
        if layout == Layout::Transparent {
            mistakes.at(
                input,
                "a transparent struct needs exactly one field that is not skipped",
            );
        }
        layout = if on_wire == 0 {
            Layout::Unit
        } else {
            Layout::Tuple
        };
    }
    let fields = Fields { layout, all };
    check_keys(&fields, mistakes);
    fields
}

fn draft(
    input: &syn::Field,
    member: Member,
    layout: Layout,
    parent: &mut Parent,
    mistakes: &Mistakes,
) -> Draft {
    let mut serde = Serde::new(&input.attrs, mistakes);
    let mut rules = groups(&input.attrs, "validate", mistakes);
    let is_marker = layout == Layout::Transparent && shown(&input.ty).contains("PhantomData<");
    let is_skipped = serde.is_skipped() || is_marker;
    if !is_skipped {
        serde.inherit(std::mem::take(&mut parent.serde));
        rules.splice(..0, std::mem::take(&mut parent.rules));
    }
    let mut options = Options::new(rules, mistakes);
    let name = match &member {
        Member::Named(ident) => ident.unraw().to_string(),
        Member::Unnamed(index) => index.index.to_string(),
    };
    let own_default = default(&mut serde, &mut options, mistakes);
    let mut field = Field {
        key: serde.rename().unwrap_or_else(|| {
            parent
                .case
                .map_or(name.clone(), |case| case.of_field(&name))
        }),
        aliases: serde.aliases(),
        source: source(&mut serde, &mut options, is_skipped, parent, mistakes),
        default: own_default
            .clone()
            .map(|(_, default)| default)
            .or_else(|| parent.default.clone().map(Fallback::OfStruct)),
        label: options.text("label"),
        docs: options.docs(&input.attrs, layout == Layout::Named),
        ..Field::new(member, input.vis.clone(), input.ty.clone())
    };
    if layout == Layout::Named {
        add_named_options(&mut field, &mut serde, &mut options, mistakes);
    } else {
        options.refuse(
            &["read_only", "write_only", "deprecated", "patch"],
            "goes on a field that has a name",
        );
    }
    if let (Some((entry, _)), Layout::Newtype | Layout::Transparent, false) =
        (&own_default, layout, is_skipped)
    {
        mistakes.at(
            entry,
            "a newtype's field is never absent; put the default on the field that holds this type",
        );
    }
    serde.finish("this field");
    let mut rules = options.into_rules();
    if is_skipped {
        field.default.get_or_insert(Fallback::Trait);
        for entry in rules.drain(..).flatten() {
            mistakes.at(
                &entry,
                format!("`{}` has no effect on a field that is skipped", entry.name),
            );
        }
    } else if !parent.is_converted && refuse_borrowed(&input.ty, mistakes) {
        field.source = Source::Skipped;
        field.default = Some(Fallback::Expr(parse_quote!(__v::unreadable())));
        rules.clear();
    }
    Draft {
        field,
        rules,
        has_own_default: own_default.is_some(),
    }
}

fn add_named_options(
    field: &mut Field,
    serde: &mut Serde<'_>,
    options: &mut Options<'_>,
    mistakes: &Mistakes,
) {
    field.is_flattened = serde.flag("flatten").is_some();
    field.read_only = options.flag("read_only").is_some();
    if let Some(entry) = options.flag("write_only") {
        field.write_only = !field.read_only;
        if field.read_only {
            mistakes.at(entry, "`write_only` cannot stand with `read_only`");
        }
    }
    field.patch = options.take("patch").and_then(|entry| {
        match mistakes.keep(entry.value("AddressPatch"))? {
            Expr::Path(path) => Some(path.path.clone()),
            _ => mistakes.keep(Err(entry.misuse(" = AddressPatch"))),
        }
    });
    if field.is_flattened
        && (field.docs.deprecated.is_some() || field.label.is_some() || !field.aliases.is_empty())
    {
        mistakes.at(
            &field.member,
            "a flattened field has no key, so it takes no `alias`, `label` or `deprecated`",
        );
    }
}

fn default(
    serde: &mut Serde<'_>,
    options: &mut Options<'_>,
    mistakes: &Mistakes,
) -> Option<(Entry, Fallback)> {
    let by_serde = serde.default().map(|(entry, function)| {
        (
            entry,
            function.map_or(Fallback::Trait, |function| {
                Fallback::Expr(parse_quote!(#function()))
            }),
        )
    });
    let Some(entry) = options.take("default") else {
        return by_serde;
    };
    if by_serde.is_some() {
        mistakes.at(&entry, "the field has a default already, in `#[serde(..)]`");
    }
    let fallback = match (&entry.args, entry.value("value")) {
        (Args::None, _) => Fallback::Trait,
        (_, Ok(expr)) if Literal::of(expr).is_some() => Fallback::Literal(expr.clone()),
        (_, value) => Fallback::Expr(mistakes.keep(value)?.clone()),
    };
    Some((entry, fallback))
}

fn source(
    serde: &mut Serde<'_>,
    options: &mut Options<'_>,
    is_skipped: bool,
    parent: &Parent,
    mistakes: &Mistakes,
) -> Source {
    let mut path = |name| {
        serde
            .take(name)
            .and_then(|entry| mistakes.keep(entry.quoted::<ExprPath>()))
    };
    let module = path("with").map(|module| parse_quote!(#module::deserialize));
    match (path("deserialize_with").or(module), options.flag("serde")) {
        _ if is_skipped => Source::Skipped,
        _ if parent.is_converted => Source::Conversion,
        (Some(function), _) => Source::With(function),
        (None, Some(_)) => Source::Deserialize,
        (None, None) => Source::Validate,
    }
}

fn refuse_borrowed(ty: &Type, mistakes: &Mistakes) -> bool {
    let is_borrowed = mentions(
        ty,
        &|token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == '&'),
    );
    if is_borrowed {
        mistakes.at(ty, "a field cannot borrow from the input, which is coerced and cleaned; use an owned type such as `String`");
    }
    is_borrowed
}

fn as_sibling(field: &Field) -> Option<Sibling> {
    match (&field.member, &field.source) {
        (_, Source::Skipped) | (Member::Unnamed(_), _) => None,
        (Member::Named(ident), _) => Some(Sibling {
            ident: ident.clone(),
            ty: field.is_native().then(|| field.pipeline.ty.clone()),
        }),
    }
}

fn add_rules(draft: Draft, layout: Layout, siblings: &[Sibling], mistakes: &Mistakes) -> Field {
    let Draft {
        mut field,
        rules,
        has_own_default,
    } = draft;
    let ty = field.pipeline.ty.clone();
    let is_read = !matches!(field.source, Source::Conversion);
    let rules = if is_read {
        rules
    } else {
        converted_rules(&mut field, rules)
    };
    let around = Surroundings {
        mistakes,
        place: if layout == Layout::Named {
            Place::NamedField
        } else {
            Place::UnnamedField
        },
        siblings: siblings
            .iter()
            .filter(|sibling| Member::Named(sibling.ident.clone()) != field.member)
            .collect(),
        is_native: field.is_native(),
        is_read,
        has_default: field.default.is_some(),
        has_own_default,
        default: match &field.default {
            Some(Fallback::Literal(expr)) => {
                Literal::of(expr).map(|literal| (expr.clone(), literal))
            }
            _ => None,
        },
        type_name: format!("`{}`", shown(&ty)),
        options: OPTIONS,
    };
    let mut builder = Builder::new(ty.clone(), around);
    builder.add_groups(rules, &Wording::default());
    if field.is_flattened {
        let message = format!(
            "only a struct, an enum or a map can be flattened, and not {}",
            builder.around.type_name
        );
        builder.require_of_type(&ty, quote!(is_object()), message);
    }
    field.required = builder.required.take();
    field.pipeline = builder.finish();
    field
}

/// The field of a converted type has to implement `Validate` only if it has built-in rules.
fn converted_rules(field: &mut Field, rules: Vec<Vec<Entry>>) -> Vec<Vec<Entry>> {
    if rules.iter().flatten().any(|entry| {
        !matches!(
            entry.name.as_str(),
            "check" | "check_with" | "message" | "code"
        )
    }) {
        field.source = Source::Validate;
    }
    rules
}

/// A field that is compared with a secret one may well hold the secret too, whichever of the two
/// has the rule.
fn mark_secrets(fields: &mut [Field]) {
    let names = |field: &Field, other: &Field| {
        field.pipeline.steps.iter().any(|step| {
            matches!(&step.action, Action::Relation { demands_value: false, siblings, .. } if siblings.contains(&other.member))
        })
    };
    let secrets: Vec<_> = fields
        .iter()
        .filter(|field| field.write_only)
        .cloned()
        .collect();
    for field in fields {
        field.is_secret = field.write_only
            || secrets
                .iter()
                .any(|secret| names(field, secret) || names(secret, field));
    }
}

fn check_keys(fields: &Fields, mistakes: &Mistakes) {
    match fields.layout {
        Layout::Named => {
            let keyed = fields.on_wire().filter(|field| !field.is_flattened);
            refuse_repeats(
                keyed.map(|field| (&field.member, &field.key, &field.aliases)),
                mistakes,
            );
        }
        Layout::Tuple => {
            let mut after_default = fields.on_wire().skip_while(|field| field.default.is_none());
            if let Some(field) = after_default.find(|field| field.default.is_none()) {
                mistakes.at(
                    &field.pipeline.ty,
                    "this field needs a default, since one before it has one",
                );
            }
        }
        _ => {}
    }
}

/// Refuses a name on the wire that two fields or two variants have.
pub fn refuse_repeats<'a, T: quote::ToTokens>(
    named: impl Iterator<Item = (T, &'a String, &'a Vec<String>)>,
    mistakes: &Mistakes,
) {
    let mut seen = Vec::new();
    for (at, name, aliases) in named {
        let names = || std::iter::once(name).chain(aliases);
        if let Some(repeated) = names().find(|name| seen.contains(name)) {
            mistakes.at(at, format!("the name `{repeated}` is taken already"));
        }
        seen.extend(names());
    }
}
