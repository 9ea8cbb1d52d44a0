//! The variants of an enum.

use quote::quote;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::field::ParentOptions;
use super::fields;
use super::options::Options;
use super::serde::{Both, Serde};
use crate::diagnostics::Diagnostics;
use crate::model::{Body, Layout, Requirement, Tagging, Variant, VariantOutput, VariantRole};
use crate::syntax::{Case, groups, shown};

/// What the enum says about its variants.
struct Enum {
    case: Both<Option<Case>>,
    is_untagged: bool,
    /// What it says about their fields.
    of_fields: ParentOptions,
}

pub fn body(
    data: &syn::DataEnum,
    serde: &mut Serde<'_>,
    of_fields: ParentOptions,
    diagnostics: &Diagnostics,
) -> Body {
    let is_converted = of_fields.is_converted;
    let is_untagged = serde.flag("untagged").is_some();
    let tagging = tagging(serde, is_untagged, diagnostics);
    let parent = Enum {
        case: serde.case("rename_all"),
        is_untagged,
        of_fields: ParentOptions {
            case: serde.case("rename_all_fields"),
            ..of_fields
        },
    };
    let mut variants: Vec<_> = data
        .variants
        .iter()
        .map(|input| variant(input, &parent, diagnostics))
        .collect();
    let tagged = variants.iter().filter(|variant| variant.is_tagged());
    fields::refuse_repeats(
        tagged.map(|variant| (&variant.ident, &variant.name, &variant.aliases)),
        diagnostics,
    );
    for repeated in variants
        .iter()
        .filter(|variant| variant.role == VariantRole::Other)
        .skip(1)
    {
        diagnostics.at(&repeated.ident, "only one variant can be `other`");
    }
    if let Tagging::Internal { tag } = &tagging
        && !is_converted
    {
        for variant in variants.iter_mut().filter(|variant| variant.is_tagged()) {
            check_beside_tag(variant, tag, diagnostics);
        }
    }
    Body::Enum(tagging, variants)
}

fn tagging(serde: &mut Serde<'_>, is_untagged: bool, diagnostics: &Diagnostics) -> Tagging {
    match (serde.text("tag"), serde.text("content")) {
        (None, None) => Tagging::External,
        (Some((entry, _)), _) if is_untagged => {
            diagnostics.at(entry, "`tag` cannot stand with `untagged`");
            Tagging::External
        }
        (Some((_, tag)), None) => Tagging::Internal { tag },
        (Some((_, tag)), Some((_, content))) if tag != content => {
            Tagging::Adjacent { tag, content }
        }
        (_, Some((entry, _))) => {
            diagnostics.at(entry, "`content` needs a `tag` of another name");
            Tagging::External
        }
    }
}

fn variant(input: &syn::Variant, parent: &Enum, diagnostics: &Diagnostics) -> Variant {
    let mut serde = Serde::new(&input.attrs, diagnostics);
    let mut options = Options::new(groups(&input.attrs, "validate", diagnostics), diagnostics);
    let is_newtype = fields::is_newtype(&input.fields);
    let skipped = serde.skipped();
    let is_untagged = serde.flag("untagged").is_some() || parent.is_untagged;
    let role = role(input, &mut serde, skipped.read, is_untagged, diagnostics);
    let docs = options.docs(&input.attrs, false);
    let mut rules = options.into_rules();
    if !is_newtype {
        for entry in rules.drain(..).flatten() {
            diagnostics.at(
                &entry,
                format!(
                    "`{}` does not go on a variant; put it on a field, or on the enum",
                    entry.name
                ),
            );
        }
    }
    let name = input.ident.unraw().to_string();
    let case = serde.case("rename_all");
    let is_custom = serde.take("serialize_with").is_some();
    let of_fields = ParentOptions {
        case: Both {
            read: case.read.or(parent.of_fields.case.read),
            written: case.written.or(parent.of_fields.case.written),
        },
        is_converted: parent.of_fields.is_converted || role == VariantRole::Skipped,
        is_custom: is_custom && is_newtype,
        rules,
        serde: if is_newtype {
            [serde.take_all("with"), serde.take_all("deserialize_with")].concat()
        } else {
            Vec::new()
        },
        ..parent.of_fields.clone()
    };
    let rename = serde.rename();
    let in_case = |case: Option<Case>| case.map_or(name.clone(), |case| case.of_variant(&name));
    let variant = Variant {
        ident: input.ident.clone(),
        name: rename.read.unwrap_or_else(|| in_case(parent.case.read)),
        aliases: serde.aliases(),
        fields: fields::fields(&input.fields, of_fields, diagnostics),
        role,
        output: VariantOutput {
            name: (rename.written).unwrap_or_else(|| in_case(parent.case.written)),
            is_skipped: skipped.written,
            is_untagged,
            is_custom: is_custom && !is_newtype,
        },
        docs,
    };
    serde.finish("this variant");
    variant
}

fn role(
    input: &syn::Variant,
    serde: &mut Serde<'_>,
    is_skipped: bool,
    is_untagged: bool,
    diagnostics: &Diagnostics,
) -> VariantRole {
    let other = serde.flag("other");
    if is_skipped {
        return VariantRole::Skipped;
    }
    if let Some(entry) = other {
        if !is_untagged && input.fields.is_empty() {
            return VariantRole::Other;
        }
        diagnostics.at(entry, "`other` goes on a unit variant that has a tag");
    }
    if is_untagged {
        VariantRole::Untagged
    } else {
        VariantRole::Tagged
    }
}

/// A variant whose tag stands among its fields must be an object, with no field of that name.
fn check_beside_tag(variant: &mut Variant, tag: &str, diagnostics: &Diagnostics) {
    let layout = variant.fields.layout;
    if layout == Layout::Tuple {
        diagnostics.at(
            &variant.ident,
            "a tuple variant has no place for a tag; name its fields, or add `content`",
        );
    }
    for field in variant
        .fields
        .all
        .iter_mut()
        .filter(|field| !field.is_skipped())
    {
        let ty = &field.pipeline.ty;
        let has_tag = field.key == tag || field.aliases.iter().any(|alias| alias == tag);
        if layout == Layout::Named && !field.is_flattened && has_tag {
            diagnostics.at(
                &field.member,
                format!("the name `{tag}` is taken by the tag"),
            );
        } else if layout == Layout::Newtype && field.implements_validate() {
            let requirement = Requirement {
                condition: quote!(<#ty as __v::Validate>::INFO.is_object()),
                message: format!(
                    "`{}` has no place for a tag; use a struct or a map, or add `content`",
                    shown(ty)
                ),
                span: ty.span(),
                is_follow_up: false,
            };
            field.pipeline.requirements.push(requirement);
        }
    }
}
