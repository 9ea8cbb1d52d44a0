//! Cross-field rules.

use serde_json::Value;

use super::contract::Contract;
use super::exporter::Exporter;
use super::field::with_later_steps;
use super::rules::rules_of;
use super::schema::{combine, has, keyword, lacks};
use super::variants;
use super::version::Version;
use crate::expect::tree::{Absent, CrossFieldStep, DefaultValue, Field, Object, Shape};
use crate::iter::CollectVec;
use crate::rule::{Compare, Demand, Keywords, Presence, Relation, Trigger};
use crate::value::{Json, Kind, same_json};

impl Exporter {
    /// Exports a field's relations as conditions on the object, or else under its `x-validate`.
    pub(super) fn relations(
        &mut self,
        object: &Object,
        field: &Field,
        own: &mut Keywords,
        conditions: &mut Vec<Json>,
    ) {
        for (relation, others) in relations_of(object, field, self.contract) {
            // Under `x-validate` a field or a value has exactly one name.
            let needs_condition = others
                .iter()
                .chain([&field])
                .any(|field| field.is_flattened || self.has_aliases(field));
            match relation {
                Relation::Demand(demand, trigger)
                    if (self.version == Version::V3_1 || needs_condition)
                        && !object.is_patch
                        && field.absent != Absent::Ignored =>
                {
                    conditions.push(self.condition(object, field, *demand, trigger, &others));
                }
                _ => own.extend(relation.name(), arguments(relation, &others)),
            }
        }
    }

    fn has_aliases(&self, field: &Field) -> bool {
        let (target, _) = self.resolve(&field.expect);
        !field.aliases.is_empty()
            || matches!(&target.node().shape, Shape::Enum(tagged)
                if tagged.variants.keys.len() > tagged.variants.names.len())
    }

    fn condition(
        &mut self,
        object: &Object,
        field: &Field,
        demand: Demand,
        trigger: &Trigger<Vec<Value>>,
        others: &[&Field],
    ) -> Json {
        let is_filled_if_given =
            |field: &Field| field.keys().count() == 1 && when_given(field).is_none();
        if let (Demand::Required, Trigger::With) = (demand, trigger)
            && is_filled_if_given(field)
            && others.iter().all(|other| is_filled_if_given(other))
        {
            let needs = others
                .iter()
                .map(|other| (&*other.name, Json::list([&*field.name])));
            return keyword("dependentRequired", Json::object(needs));
        }
        let filled_tests = (others.iter())
            .map(|other| match other.is_flattened {
                true => self.flattened_is_filled(object, other),
                false => filled(other),
            })
            .collect_vec();
        let all_filled = |name| combine(name, filled_tests.clone());
        let (test, branch) = match trigger {
            Trigger::If(values) => (self.equals(others[0], values), "then"),
            Trigger::Unless(values) => (self.equals(others[0], values), "else"),
            Trigger::With => (all_filled("anyOf"), "then"),
            Trigger::WithAll => (all_filled("allOf"), "then"),
            Trigger::Without => (all_filled("allOf"), "else"),
            Trigger::WithoutAll => (all_filled("anyOf"), "else"),
        };
        let outcome = match demand {
            Demand::Required => filled(field),
            Demand::Prohibited => keyword("not", filled(field)),
        };
        Json::object([("if", test), (branch, outcome)])
    }

    /// Requires that a flattened field of `object` has a value that is not empty.
    fn flattened_is_filled(&mut self, object: &Object, field: &Field) -> Json {
        let node = field.expect.node();
        let is_map = node.kinds() == [Kind::Map];
        let mut taken = object.keys_of_fields().map(str::to_owned).collect_vec();
        // A map gets what all other fields leave, and any other type what the earlier ones leave.
        let rivals = (object.fields().iter())
            .take_while(|other| is_map || !std::ptr::eq(*other, field))
            .filter(|other| other.is_flattened);
        for rival in rivals {
            taken.extend(self.flattened(&rival.expect, false).declared_keys());
        }
        if is_map {
            let only_taken = keyword("propertyNames", keyword("enum", Json::list(taken)));
            return keyword("not", only_taken);
        }
        if field.required && !node.nullable {
            return true.into();
        }
        let keys = self.flattened(&field.expect, false).marker_keys;
        let own = keys.into_iter().filter(|key| !taken.contains(key));
        combine("anyOf", own.map(|key| has([key])).collect_vec())
    }

    /// Requires that the field has one of `values`, which an absent one may have by its default.
    fn equals(&self, field: &Field, values: &[Value]) -> Json {
        let is_listed = |value: &Value| values.iter().any(|listed| same_json(listed, value));
        let (target, _) = self.resolve(&field.expect);
        let mut spellings = values.to_vec();
        let mut test = None;
        if let Shape::Enum(tagged) = &target.node().shape {
            let is_meant = |index: usize| is_listed(&tagged.variants.names[index].into());
            for &(key, index) in tagged.variants.keys {
                if is_meant(index) && !is_listed(&key.into()) {
                    spellings.push(key.into());
                }
            }
            test = tagged
                .variants
                .other
                .filter(|other| is_meant(*other))
                .map(|_| variants::names(tagged.variants, &is_meant));
        }
        let mut options = vec![keyword("enum", Json::list(spellings))];
        options.extend(test);
        let given = given_as(field, Some(combine("anyOf", options)));
        let default = field
            .expect
            .node()
            .default
            .as_ref()
            .and_then(DefaultValue::get);
        if !field.required && is_listed(&default.unwrap_or_default()) {
            return combine("anyOf", vec![given, lacks(field.keys().map(|key| &**key))]);
        }
        given
    }
}

/// Records all of a field's relations under its `x-validate`.
pub(super) fn export_as_extensions(object: &Object, field: &Field, own: &mut Keywords) {
    for (relation, others) in relations_of(object, field, Contract::Input) {
        own.extend(relation.name(), arguments(relation, &others));
    }
}

/// A field's relations with the siblings that the schema shows.
fn relations_of<'o>(
    object: &'o Object,
    field: &'o Field,
    contract: Contract,
) -> impl Iterator<Item = (&'o Relation, Vec<&'o Field>)> {
    field.later.iter().flatten().filter_map(move |later| {
        let CrossFieldStep::Relation(related) = later else {
            return None;
        };
        let others = related.others.iter().map(|place| &object.fields()[*place]);
        let is_shown = others.clone().all(|other| contract.shows(other));
        is_shown.then(|| (&related.relation, others.collect_vec()))
    })
}

/// What the value of a field must be to count as filled, unless any value that it can have does.
fn when_given(field: &Field) -> Option<Json> {
    let rules = rules_of(with_later_steps(field).node());
    Some(Presence::filled(&rules))
        .filter(|schema| !matches!(schema, Json::Object(members) if members.0.is_empty()))
}

fn filled(field: &Field) -> Json {
    given_as(field, when_given(field))
}

/// Requires that the field is given under one of its keys, and fits `schema`.
fn given_as(field: &Field, schema: Option<Json>) -> Json {
    let under = |key: &str| match schema.clone() {
        Some(schema) => Json::object([
            ("properties", keyword(key, schema)),
            ("required", Json::list([key])),
        ]),
        None => has([key]),
    };
    combine("anyOf", field.keys().map(|key| under(key)).collect_vec())
}

fn arguments(relation: &Relation, others: &[&Field]) -> Json {
    let mut names = others.iter().map(|other| Json::from(&*other.name));
    match relation {
        Relation::Compare(Compare::Check) => keyword("fields", Json::list(names)),
        Relation::Compare(_) => Json::object(names.next().map(|name| ("field", name))),
        Relation::Demand(_, Trigger::If(values) | Trigger::Unless(values)) => {
            let field = names.next().map(|name| ("field", name));
            Json::object(
                field
                    .into_iter()
                    .chain([("values", Json::list(values.clone()))]),
            )
        }
        Relation::Demand(..) => keyword("fields", Json::list(names)),
    }
}
