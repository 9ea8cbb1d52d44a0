//! Converts JSON Schema 2020-12 to the dialect of OpenAPI 3.0.
//!
//! What 3.0 cannot express moves under `x-validate`. The result may then accept more than the schema
//! did, but never less.

use std::collections::HashSet;

use super::schema::{combine, into_members, keyword, subschemas};
use crate::iter::CollectVec;
use crate::rule::Keywords;
use crate::value::{Json, JsonObject};

/// The keywords that 3.0 has.
const KNOWN: [&str; 36] = [
    "$ref",
    "additionalProperties",
    "allOf",
    "anyOf",
    "default",
    "deprecated",
    "description",
    "discriminator",
    "enum",
    "example",
    "exclusiveMaximum",
    "exclusiveMinimum",
    "externalDocs",
    "format",
    "items",
    "maxItems",
    "maxLength",
    "maxProperties",
    "maximum",
    "minItems",
    "minLength",
    "minProperties",
    "minimum",
    "multipleOf",
    "not",
    "nullable",
    "oneOf",
    "pattern",
    "properties",
    "readOnly",
    "required",
    "title",
    "type",
    "uniqueItems",
    "writeOnly",
    "xml",
];

/// The keywords that 3.0 lacks, and that have a say in the verdict.
pub(crate) const NEWER: [&str; 15] = [
    "contains",
    "contentEncoding",
    "contentMediaType",
    "dependentRequired",
    "dependentSchemas",
    "else",
    "if",
    "maxContains",
    "minContains",
    "patternProperties",
    "prefixItems",
    "propertyNames",
    "then",
    "unevaluatedItems",
    "unevaluatedProperties",
];

/// Converts a schema in place. Tells whether it still accepts exactly what it did, given the
/// `$ref`s of the components that do not.
pub(super) fn to_3_0(json: &mut Json, loose: &HashSet<String>) -> bool {
    let mut schema = Keywords::blank();
    schema.members = into_members(std::mem::replace(json, Json::Null));
    if let Some(value) = schema.members.remove("const") {
        schema.put("enum", Json::list([value]));
    }
    let are_parts_exact = convert_subschemas(&mut schema, loose);
    let target = schema.members.get("$ref");
    let is_target_loose = matches!(target, Some(Json::Text(target)) if loose.contains(target));
    loosen_rest(&mut schema);
    exclusive_bound(&mut schema.members, "exclusiveMinimum", "minimum");
    exclusive_bound(&mut schema.members, "exclusiveMaximum", "maximum");
    examples(&mut schema.members);
    types(&mut schema);
    let is_complete = move_unknown(&mut schema);
    isolate_reference(&mut schema.members);
    *json = schema.members.into();
    are_parts_exact && !is_target_loose && is_complete
}

/// Tells whether they all still accept exactly what they did.
fn convert_subschemas(schema: &mut Keywords, loose: &HashSet<String>) -> bool {
    let mut loosened = Vec::new();
    for (name, value) in &mut schema.members.0 {
        if name == "additionalProperties" && matches!(value, Json::Bool(_)) {
            continue;
        }
        let inexact = subschemas(name, value)
            .into_iter()
            .map(|schema| to_3_0(schema, loose))
            .filter(|is_exact| !is_exact);
        if inexact.count() > 0 {
            loosened.push(name.clone());
        }
    }
    let is_loosened = |name: &str| loosened.iter().any(|own| own == name);
    // A looser schema would make these two refuse more.
    if is_loosened("not")
        && let Some(test) = schema.members.remove("not")
    {
        schema.extend("not", test);
    }
    if is_loosened("oneOf")
        && schema.members.get("discriminator").is_none()
        && let Some(branches) = schema.members.remove("oneOf")
    {
        if schema.members.get("anyOf").is_none() {
            schema.put("anyOf", branches);
            schema.extend("oneOf", true);
        } else {
            // The mark must not stand beside the schema's own `anyOf`.
            let mut apart = Keywords::blank();
            apart.put("anyOf", branches);
            apart.extend("oneOf", true);
            schema.members.append("allOf", apart.members);
        }
    }
    loosened.is_empty()
}

/// Widens `items` and `additionalProperties` to what `prefixItems` and `patternProperties` covered,
/// since 3.0 lacks those.
fn loosen_rest(schema: &mut Keywords) {
    if let Some(Json::List(mut items)) = schema.members.get("prefixItems").cloned() {
        let max_items = schema.members.get("maxItems");
        let is_closed = matches!(max_items, Some(Json::Number(max)) if *max <= items.len().into());
        let rest = schema.members.remove("items");
        if let Some(rest) = &rest {
            schema.extend("items", rest.clone());
        }
        if is_closed || rest.is_some() {
            items.extend(rest);
            items.dedup();
            schema.put("items", combine("anyOf", items));
        }
    }
    // An empty `items` there could not be told from the one that each array is given.
    if schema.members.get("unevaluatedItems").is_some()
        && schema.members.get("prefixItems").is_none()
        && schema.members.get("items") == Some(&JsonObject::default().into())
    {
        schema.extend("items", JsonObject::default());
    }
    if schema.members.get("patternProperties").is_some()
        && let Some(others) = schema.members.remove("additionalProperties")
    {
        schema.extend("additionalProperties", others);
    }
}

fn exclusive_bound(members: &mut JsonObject, exclusive: &str, inclusive: &str) {
    let Some(Json::Number(bound)) = members.remove(exclusive) else {
        return;
    };
    let is_tighter = match members.get(inclusive) {
        Some(Json::Number(other)) if inclusive == "minimum" => bound >= *other,
        Some(Json::Number(other)) => bound <= *other,
        _ => true,
    };
    if is_tighter {
        members.set(inclusive, bound);
        members.set(exclusive, true);
    }
}

fn examples(members: &mut JsonObject) {
    if let Some(Json::List(examples)) = members.remove("examples") {
        if let Some(first) = examples.first()
            && members.get("example").is_none()
        {
            members.set("example", first.clone());
        }
        if examples.len() > 1 {
            members.set("x-examples", Json::List(examples));
        }
    }
}

/// 3.0 has one type at most, and no type for null.
fn types(schema: &mut Keywords) {
    let null = || Json::from("null");
    let mut types = match schema.members.get("type").cloned() {
        Some(Json::List(types)) => types,
        Some(one) => vec![one],
        None => Vec::new(),
    };
    let is_nullable = types.contains(&null());
    types.retain(|name| *name != null());
    match &types[..] {
        [] if is_nullable => {
            // `nullable` counts only beside a `type`. Any will do.
            schema.members.set("type", "object");
            schema.put("enum", Json::list([Json::Null]));
        }
        [] => {}
        [one] => schema.members.set("type", one.clone()),
        several => {
            let branch = |name: &Json| {
                let mut branch = keyword(
                    "type",
                    Json::list([name.clone()].into_iter().chain(is_nullable.then(null))),
                );
                to_3_0(&mut branch, &HashSet::new());
                branch
            };
            schema.members.remove("type");
            schema.put("anyOf", Json::list(several.iter().map(branch)));
        }
    }
    // Some tools look for `nullable` only on the outside of a union.
    let is_null =
        |branch: &Json| matches!(branch, Json::Object(own) if own.get("nullable").is_some());
    let has_null_branch = match schema.members.get("anyOf") {
        Some(Json::List(branches)) => branches.iter().any(is_null),
        _ => false,
    };
    // Some tools let `nullable` override a `not` beside it.
    let takes_null = is_nullable || (types.is_empty() && has_null_branch);
    if takes_null && !forbids_null(&schema.members) {
        schema.members.set("nullable", true);
    }
    if types == ["array".into()] && schema.members.get("items").is_none() {
        schema.members.set("items", JsonObject::default());
    }
}

/// Whether a schema has a `not` that lists null, by itself or under `allOf`.
fn forbids_null(members: &JsonObject) -> bool {
    let lists_null = matches!(members.get("not"), Some(Json::Object(not))
        if matches!(not.get("enum"), Some(Json::List(values)) if values.contains(&Json::Null)));
    let in_branch = |branch: &Json| matches!(branch, Json::Object(own) if forbids_null(own));
    lists_null
        || matches!(members.get("allOf"), Some(Json::List(branches)) if branches.iter().any(in_branch))
}

/// Moves the keywords that 3.0 lacks under `x-validate`. Tells whether there were none.
fn move_unknown(schema: &mut Keywords) -> bool {
    if schema.members.get("contentEncoding") == Some(&"base64".into())
        && schema.members.get("format").is_none()
    {
        schema.members.set("format", "byte");
    }
    let is_unknown =
        |(name, _): &mut (String, Json)| !KNOWN.contains(&&**name) && !name.starts_with("x-");
    let unknown = schema.members.0.extract_if(.., is_unknown).collect_vec();
    let mut is_complete = true;
    for (name, value) in unknown {
        if NEWER.contains(&&*name) {
            is_complete = false;
            schema.extend(&name, value);
        } else {
            // It is an annotation, which 3.0 allows only as an extension.
            let name = format!("x-{}", name.trim_start_matches('$'));
            schema.members.set(&name, value);
        }
    }
    is_complete
}

/// 3.0 ignores whatever stands beside a `$ref`.
fn isolate_reference(members: &mut JsonObject) {
    if members.0.len() > 1
        && let Some(reference) = members.remove("$ref")
    {
        members.append("allOf", keyword("$ref", reference));
    }
}
