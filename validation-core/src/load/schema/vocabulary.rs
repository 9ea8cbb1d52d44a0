//! The keywords that a schema may have.

use serde_json::Value;

use crate::grammar::suggest;
use crate::load::error::{LoadError, Loaded};

/// The keywords that the loader acts on.
const APPLIED: [&str; 51] = [
    "$anchor",
    "$defs",
    "$id",
    "$ref",
    "$schema",
    "additionalProperties",
    "allOf",
    "anyOf",
    "components",
    "const",
    "contains",
    "contentEncoding",
    "contentMediaType",
    "default",
    "definitions",
    "dependentRequired",
    "dependentSchemas",
    "deprecated",
    "discriminator",
    "else",
    "enum",
    "exclusiveMaximum",
    "exclusiveMinimum",
    "format",
    "if",
    "items",
    "maxContains",
    "maxItems",
    "maxLength",
    "maxProperties",
    "maximum",
    "minContains",
    "minItems",
    "minLength",
    "minProperties",
    "minimum",
    "multipleOf",
    "not",
    "nullable",
    "oneOf",
    "pattern",
    "patternProperties",
    "prefixItems",
    "properties",
    "propertyNames",
    "readOnly",
    "required",
    "then",
    "type",
    "uniqueItems",
    "writeOnly",
];

/// The keywords that are only kept for export.
const ANNOTATIONS: [&str; 8] = [
    "$comment",
    "contentSchema",
    "description",
    "example",
    "examples",
    "externalDocs",
    "title",
    "xml",
];

/// The keywords that export moves under `x-validate` for OpenAPI 3.0.
const MOVED: [&str; 16] = [
    "additionalProperties",
    "contains",
    "contentEncoding",
    "contentMediaType",
    "dependentRequired",
    "dependentSchemas",
    "else",
    "if",
    "items",
    "maxContains",
    "minContains",
    "not",
    "patternProperties",
    "prefixItems",
    "propertyNames",
    "then",
];

/// The values of `$schema`, without their scheme.
const DIALECTS: [&str; 6] = [
    "json-schema.org/draft/2020-12/schema",
    "json-schema.org/draft/2019-09/schema",
    "json-schema.org/draft-07/schema",
    "json-schema.org/draft-06/schema",
    "json-schema.org/draft-04/schema",
    "spec.openapis.org/oas/3.1/dialect/base",
];

pub(super) const EXTENSION: &str = "x-validate";

/// Lists the names of `properties` as the short form declares them, since a `Value` sorts its keys.
pub(in crate::load) const ORDER: &str = "x-validate-order";

/// Garden Schema's keyword for a list that is sent as one string. [`is_keyword`] leaves it out, so
/// that the short form can have a field of this name.
pub(super) const STYLE: &str = "style";

fn is_our_extension(keyword: &str) -> bool {
    keyword == EXTENSION || keyword == ORDER
}

pub(super) fn is_annotation(keyword: &str) -> bool {
    ANNOTATIONS.contains(&keyword) || (keyword.starts_with("x-") && !is_our_extension(keyword))
}

pub(super) fn check_keyword(keyword: &str) -> Loaded<()> {
    let is_applied = APPLIED.contains(&keyword) || keyword == STYLE;
    if is_applied || is_our_extension(keyword) || is_annotation(keyword) {
        return Ok(());
    }
    let unsupported = |advice| format!("`{keyword}` is not supported{advice}");
    let cause = match keyword {
        "$dynamicAnchor"
        | "$dynamicRef"
        | "$recursiveAnchor"
        | "$recursiveRef"
        | "$vocabulary"
        | "unevaluatedItems"
        | "unevaluatedProperties" => unsupported(""),
        "additionalItems" => unsupported("; write `prefixItems` and `items`"),
        "dependencies" => unsupported("; write `dependentRequired` or `dependentSchemas`"),
        "id" => unsupported("; write `$id`"),
        "openapi" | "swagger" | "info" | "paths" => {
            format!(
                "`{keyword}` belongs to a whole document; \
                 point at one of its schemas, as in `#/components/schemas/Pet`"
            )
        }
        _ => match suggest::nearest(keyword, APPLIED.into_iter().chain(ANNOTATIONS)) {
            Some(meant) => format!("`{keyword}` is not a keyword; did you mean `{meant}`?"),
            None => format!("`{keyword}` is not a keyword; a key of your own starts with `x-`"),
        },
    };
    Err(LoadError::new(cause).under(keyword))
}

pub(super) fn is_dialect(uri: &str) -> bool {
    let address = uri.strip_prefix("https://").or(uri.strip_prefix("http://"));
    address.is_some_and(|address| DIALECTS.contains(&address.trim_end_matches('#')))
}

/// Whether a rule under `x-validate` names other fields. `contains` can be such a rule or a
/// keyword.
pub(super) fn is_relation(name: &str, arguments: &Value) -> bool {
    arguments["field"].is_string() || (arguments["fields"].is_array() && !MOVED.contains(&name))
}

/// Whether an entry under `x-validate` is a keyword that OpenAPI 3.0 has no place for.
pub(super) fn is_moved(name: &str, arguments: &Value) -> bool {
    MOVED.contains(&name) && !is_relation(name, arguments)
}

/// Whether a schema can have this key.
pub(in crate::load) fn is_keyword(name: &str) -> bool {
    APPLIED.contains(&name) || ANNOTATIONS.contains(&name)
}
