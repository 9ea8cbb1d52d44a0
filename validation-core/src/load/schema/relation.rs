//! The rules under `x-validate` that name a property's siblings.

use std::collections::HashMap;

use serde_json::Value;

use super::extension;
use super::extension_entry::{ExtensionEntry, extension_entries};
use super::source::{Source, strings};
use super::vocabulary::is_relation;
use crate::expect::tree::{CrossFieldRule, CrossFieldStep, Field};
use crate::load::error::{LoadError, Loaded};
use crate::rule::{Affix, Bound, Compare, DateOrder, Demand, Relation, Trigger};

const COMPARISONS: [Compare; 14] = [
    Compare::Same,
    Compare::Different,
    Compare::Date(DateOrder::After),
    Compare::Date(DateOrder::Before),
    Compare::Text(Affix::StartsWith),
    Compare::Text(Affix::EndsWith),
    Compare::Text(Affix::Contains),
    Compare::Size(Bound::Min),
    Compare::Size(Bound::Max),
    Compare::Size(Bound::Length),
    Compare::Size(Bound::ExclusiveMin),
    Compare::Size(Bound::ExclusiveMax),
    Compare::OneOf,
    Compare::NoneOf,
];

/// Fails if a schema that is not a property's has such a rule.
pub(super) fn refuse_any(schema: &Value) -> Loaded<()> {
    match relations(schema).next() {
        Some(mention) => Err(mention.refuse("names a sibling, which only a property has")),
        None => Ok(()),
    }
}

fn relations(schema: &Value) -> impl Iterator<Item = ExtensionEntry<'_>> {
    extension_entries(schema).filter(|mention| is_relation(mention.name, mention.arguments))
}

/// Gives each of the `properties` of an object its rules.
pub(super) fn attach(object: Source<'_>, fields: &mut [Field]) -> Loaded<()> {
    let names = fields.iter().map(|field| field.name.to_string());
    let places: HashMap<_, _> = names.zip(0..).collect();
    for (name, schema) in object.members("properties")? {
        let field = &mut fields[places[name]];
        field.layout = extension::layout(schema).map(|layout| layout.to_owned().into());
        for mention in relations(schema) {
            let blame = |fault: LoadError| fault.under(name).under("properties");
            let related = related(mention, &places).map_err(blame)?;
            field.later[0].push(CrossFieldStep::Relation(related));
        }
    }
    Ok(())
}

fn related(mention: ExtensionEntry<'_>, places: &HashMap<String, usize>) -> Loaded<CrossFieldRule> {
    let arguments = mention.arguments;
    let values = arguments["values"].as_array();
    let relation = named(mention.name, values.map_or(&[], Vec::as_slice))
        .ok_or_else(|| mention.refuse("is not a rule between fields"))?;
    let one = arguments["field"].as_str().map(|name| vec![name]);
    let names = match relation {
        Relation::Compare(_) => mention.needs("`field`", one)?,
        Relation::Demand(_, Trigger::If(_) | Trigger::Unless(_)) => {
            mention.needs("`field` and `values`", values.and(one))?
        }
        Relation::Demand(..) => {
            let names = strings(&arguments["fields"]).filter(|names| !names.is_empty());
            mention.needs("one or more `fields`", names)?
        }
    };
    let place = |name: &str| {
        let unknown = || mention.refuse(&format!("names `{name}`, which is not in `properties`"));
        places.get(name).copied().ok_or_else(unknown)
    };
    Ok(CrossFieldRule {
        relation,
        others: names.into_iter().map(place).collect::<Loaded<_>>()?,
        overrides: None,
    })
}

fn named(name: &str, values: &[Value]) -> Option<Relation> {
    let demands = [Demand::Required, Demand::Prohibited].map(|demand| {
        let triggers = [
            Trigger::If(values.to_vec()),
            Trigger::Unless(values.to_vec()),
            Trigger::With,
            Trigger::WithAll,
            Trigger::Without,
            Trigger::WithoutAll,
        ];
        triggers.map(|trigger| Relation::Demand(demand, trigger))
    });
    let comparisons = COMPARISONS.map(Relation::Compare).into_iter();
    let mut all = comparisons.chain(demands.into_iter().flatten());
    all.find(|relation| relation.name() == name)
}
