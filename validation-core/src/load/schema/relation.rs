//! The rules under `x-validate` that name a property's siblings.

use std::collections::HashMap;

use serde_json::Value;

use super::extension;
use super::extension_entry::{ExtensionEntry, extension_entries};
use super::source::{Source, strings};
use super::vocabulary::is_relation;
use crate::expect::tree::{CrossFieldRule, CrossFieldStep, Field};
use crate::iter::CollectVec;
use crate::load::error::{LoadError, Loaded};
use crate::load::relations::named;
use crate::rule::{Relation, Trigger};

/// Fails if a schema that is not a property's has such a rule.
pub(super) fn refuse_any(schema: &Value) -> Loaded<()> {
    match relations(schema).next() {
        Some(entry) => Err(entry.refuse("names a sibling, which only a property has")),
        None => Ok(()),
    }
}

fn relations(schema: &Value) -> impl Iterator<Item = ExtensionEntry<'_>> {
    extension_entries(schema)
        .into_iter()
        .filter(|entry| is_relation(entry.name, entry.arguments))
}

/// Gives each of the `properties` of an object its rules.
pub(super) fn attach(object: Source<'_>, fields: &mut [Field]) -> Loaded<()> {
    let mut places = HashMap::new();
    for (place, field) in fields.iter().enumerate() {
        places.insert(field.name.to_string(), place);
    }
    for (name, schema) in object.members("properties")? {
        let field = &mut fields[places[name]];
        field.layout = extension::layout(schema).map(|layout| layout.to_owned().into());
        for entry in relations(schema) {
            let locate = |error: LoadError| error.under(name).under("properties");
            let related = related(entry, &places).map_err(locate)?;
            field.later[0].push(CrossFieldStep::Relation(related));
        }
    }
    Ok(())
}

fn related(entry: ExtensionEntry<'_>, places: &HashMap<String, usize>) -> Loaded<CrossFieldRule> {
    let arguments = entry.arguments;
    if entry.name == "cross_check" {
        return Err(entry.refuse("is Rust code, which a schema does not hold"));
    }
    let values = arguments["values"].as_array();
    let relation = named(entry.name, values.map_or(&[], Vec::as_slice))
        .ok_or_else(|| entry.refuse("is not a rule between fields"))?;
    let one = arguments["field"].as_str().map(|name| vec![name]);
    let names = match relation {
        Relation::Compare(_) => entry.needs("`field`", one)?,
        Relation::Demand(_, Trigger::If(_) | Trigger::Unless(_)) => {
            entry.needs("`field` and `values`", values.and(one))?
        }
        Relation::Demand(..) => {
            let names = strings(&arguments["fields"]).filter(|names| !names.is_empty());
            entry.needs("one or more `fields`", names)?
        }
    };
    let place = |name: &str| {
        let unknown = || entry.refuse(&format!("names `{name}`, which is not in `properties`"));
        places.get(name).copied().ok_or_else(unknown)
    };
    Ok(CrossFieldRule {
        relation,
        others: names.into_iter().map(place).try_collect_vec()?,
        overrides: None,
        check: None,
    })
}
