//! The keywords that a schema may have.

use serde_json::Value;

use super::dialect::Draft::{self, V4, V6, V7, V2019, V2020};
use super::dialect::Vocabulary::{
    self, Applicator, Content, Core, Format, MetaData, Unevaluated, Validation,
};
use crate::export::NEWER;
use Role::{Annotation, Assertion, Property, Structure};

/// What a keyword is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It names schemas, or holds them for references.
    Structure,
    /// It has a say in the verdict.
    Assertion,
    /// It says how a value is treated as a property: its default, or in which direction it is sent.
    Property,
    /// It is only kept for export.
    Annotation,
}

pub(super) struct Keyword {
    pub name: &'static str,
    pub role: Role,
    pub vocabulary: Vocabulary,
    /// The first and the last draft in which it is read. A keyword that takes nothing from an older
    /// draft's verdicts, such as `$defs` or `readOnly`, is read in all.
    pub drafts: (Draft, Draft),
}

const fn row(
    name: &'static str,
    role: Role,
    vocabulary: Vocabulary,
    first: Draft,
    last: Draft,
) -> Keyword {
    Keyword {
        name,
        role,
        vocabulary,
        drafts: (first, last),
    }
}

/// Sorted by name.
#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    row("$anchor", Structure, Core, V4, V2020),
    row("$comment", Annotation, Core, V4, V2020),
    row("$defs", Structure, Core, V4, V2020),
    row("$dynamicAnchor", Structure, Core, V2020, V2020),
    row("$dynamicRef", Assertion, Core, V2020, V2020),
    row("$id", Structure, Core, V4, V2020),
    row("$recursiveAnchor", Structure, Core, V2019, V2019),
    row("$recursiveRef", Assertion, Core, V2019, V2019),
    row("$ref", Assertion, Core, V4, V2020),
    row("$schema", Structure, Core, V4, V2020),
    row("$vocabulary", Structure, Core, V4, V2020),
    row("additionalItems", Assertion, Applicator, V4, V2019),
    row("additionalProperties", Assertion, Applicator, V4, V2020),
    row("allOf", Assertion, Applicator, V4, V2020),
    row("anyOf", Assertion, Applicator, V4, V2020),
    row("components", Structure, Core, V4, V2020),
    row("const", Assertion, Validation, V6, V2020),
    row("contains", Assertion, Applicator, V6, V2020),
    row("contentEncoding", Assertion, Content, V4, V2020),
    row("contentMediaType", Assertion, Content, V4, V2020),
    row("contentSchema", Annotation, Content, V4, V2020),
    row("default", Property, MetaData, V4, V2020),
    row("definitions", Structure, Core, V4, V2020),
    row("dependencies", Assertion, Applicator, V4, V2020),
    row("dependentRequired", Assertion, Validation, V2019, V2020),
    row("dependentSchemas", Assertion, Applicator, V2019, V2020),
    row("deprecated", Property, MetaData, V4, V2020),
    row("description", Annotation, MetaData, V4, V2020),
    row("discriminator", Assertion, Core, V4, V2020),
    row("else", Assertion, Applicator, V7, V2020),
    row("enum", Assertion, Validation, V4, V2020),
    row("example", Annotation, Core, V4, V2020),
    row("examples", Annotation, MetaData, V4, V2020),
    row("exclusiveMaximum", Assertion, Validation, V4, V2020),
    row("exclusiveMinimum", Assertion, Validation, V4, V2020),
    row("externalDocs", Annotation, Core, V4, V2020),
    row("format", Assertion, Format, V4, V2020),
    row("id", Structure, Core, V4, V4),
    row("if", Assertion, Applicator, V7, V2020),
    row("items", Assertion, Applicator, V4, V2020),
    row("maxContains", Assertion, Validation, V2019, V2020),
    row("maxItems", Assertion, Validation, V4, V2020),
    row("maxLength", Assertion, Validation, V4, V2020),
    row("maxProperties", Assertion, Validation, V4, V2020),
    row("maximum", Assertion, Validation, V4, V2020),
    row("minContains", Assertion, Validation, V2019, V2020),
    row("minItems", Assertion, Validation, V4, V2020),
    row("minLength", Assertion, Validation, V4, V2020),
    row("minProperties", Assertion, Validation, V4, V2020),
    row("minimum", Assertion, Validation, V4, V2020),
    row("multipleOf", Assertion, Validation, V4, V2020),
    row("not", Assertion, Applicator, V4, V2020),
    row("nullable", Assertion, Core, V4, V2020),
    row("oneOf", Assertion, Applicator, V4, V2020),
    row("pattern", Assertion, Validation, V4, V2020),
    row("patternProperties", Assertion, Applicator, V4, V2020),
    row("prefixItems", Assertion, Applicator, V2020, V2020),
    row("properties", Assertion, Applicator, V4, V2020),
    row("propertyNames", Assertion, Applicator, V6, V2020),
    row("readOnly", Property, MetaData, V4, V2020),
    row("required", Assertion, Validation, V4, V2020),
    row("style", Assertion, Core, V4, V2020),
    row("then", Assertion, Applicator, V7, V2020),
    row("title", Annotation, MetaData, V4, V2020),
    row("type", Assertion, Validation, V4, V2020),
    row("unevaluatedItems", Assertion, Unevaluated, V2019, V2020),
    row("unevaluatedProperties", Assertion, Unevaluated, V2019, V2020),
    row("uniqueItems", Assertion, Validation, V4, V2020),
    row("writeOnly", Property, MetaData, V4, V2020),
    row("xml", Annotation, Core, V4, V2020),
];

/// Whether export moves a keyword under `x-validate` for OpenAPI 3.0, which lacks it or has only a
/// weaker form of it.
fn can_move(name: &str) -> bool {
    NEWER.contains(&name) || matches!(name, "additionalProperties" | "items" | "not")
}

pub(super) const EXTENSION: &str = "x-validate";

/// Lists the names of `properties` as the short form declares them, since a `Value` sorts its keys.
pub(in crate::load) const ORDER: &str = "x-validate-order";

/// Garden Schema's keyword for a list that is sent as one string.
pub(super) const STYLE: &str = "style";

pub(super) fn find(name: &str) -> Option<&'static Keyword> {
    let index = KEYWORDS.binary_search_by_key(&name, |keyword| keyword.name);
    Some(&KEYWORDS[index.ok()?])
}

/// Whether a rule under `x-validate` names other fields. `contains` can be such a rule or a
/// keyword.
pub(super) fn is_relation(name: &str, arguments: &Value) -> bool {
    arguments["field"].is_string() || (arguments["fields"].is_array() && !can_move(name))
}

/// Whether an entry under `x-validate` is a keyword that OpenAPI 3.0 has no place for.
pub(super) fn is_moved(name: &str, arguments: &Value) -> bool {
    can_move(name) && !is_relation(name, arguments)
}

/// Whether the short form takes this key for a keyword, and not for the name of a field.
pub(in crate::load) fn is_keyword(name: &str) -> bool {
    find(name).is_some() && ![STYLE, "additionalItems", "dependencies", "id"].contains(&name)
}
