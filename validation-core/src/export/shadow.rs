//! Rewrites what a flattened type says about a key that it never gets to see, because an outer
//! field takes it first.

use super::schema::{lacks, subschemas};
use crate::iter::CollectVec;
use crate::value::Json;

/// Rewrites a condition on an object so that it holds if it would with `key` absent.
pub(super) fn assume_absent(key: &str, condition: &mut Json) {
    let Json::Object(members) = condition else {
        return;
    };
    // The conditions that export writes name a key under `properties` only if they require it too.
    if members.get("required").is_some_and(|keys| lists(keys, key)) {
        *condition = false.into();
        return;
    }
    if let Some(Json::Object(dependencies)) = members.get_mut("dependentRequired") {
        dependencies.remove(key);
        let needs_key = |(_, needed): &mut (String, Json)| lists(needed, key);
        let refused = dependencies.0.extract_if(.., needs_key);
        let refused = refused.map(|(trigger, _)| trigger).collect_vec();
        if !refused.is_empty() {
            members.append("allOf", lacks(refused));
        }
    }
    if let Some(Json::Object(names)) = members.get_mut("propertyNames")
        && !names.get("enum").is_some_and(|keys| lists(keys, key))
    {
        names.append("enum", key);
    }
    // The schemas under `properties` are about other objects.
    for (name, value) in members
        .0
        .iter_mut()
        .filter(|(name, _)| name != "properties")
    {
        for part in subschemas(name, value) {
            assume_absent(key, part);
        }
    }
}

/// Removes the cross-field rules under a property's `x-validate` that name `key`, where it would be
/// taken for the outer field.
pub(super) fn drop_rules_naming(key: &str, property: &mut Json) {
    let names_key = |arguments: &Json| {
        matches!(arguments, Json::Object(arguments)
            if arguments.get("field") == Some(&key.into())
                || arguments.get("fields").is_some_and(|fields| lists(fields, key)))
    };
    if let Json::Object(members) = property
        && let Some(Json::Object(rules)) = members.get_mut("x-validate")
    {
        rules.0.retain(|(_, arguments)| !names_key(arguments));
    }
}

fn lists(keys: &Json, key: &str) -> bool {
    matches!(keys, Json::List(keys) if keys.contains(&key.into()))
}
