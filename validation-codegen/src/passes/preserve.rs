//! Keeps a value as it was sent wherever a check can tell the difference.
//!
//! A struct strips unknown keys, fills in defaults and respells dates. If a residual or
//! `unique_items` looks at those, a valid input could be written back as an invalid one. So each
//! such check is followed down the types, and what it sees is made to stay as it is.

use std::collections::HashSet;

use serde_json::Value;

use crate::model::{
    Body, Checked, Field, ItemId, Items, ONE_WAY, Others, Rule, Struct, TaggedContent, Type,
    Variant,
};
use crate::schema::keywords::{items as listed, members, subschemas};
use crate::schema::{Document, Kinds, extension};

const OF_ITEMS: [&str; 4] = ["prefixItems", "items", "contains", "unevaluatedItems"];
const OF_ANY_ENTRY: [&str; 3] = [
    "patternProperties",
    "additionalProperties",
    "unevaluatedProperties",
];
const OF_ALL_KEYS: [&str; 3] = ["propertyNames", "minProperties", "maxProperties"];

/// What looks at a value.
#[derive(Clone, Copy)]
enum Observer<'s> {
    /// The keywords of this schema.
    Schema(&'s Value),
    /// A comparison of whole values.
    Equality,
}

pub fn run(items: &mut Items, document: &Document) {
    let mut checks = Vec::new();
    for id in items.in_order() {
        let shape = &items[id].shape;
        let schemas = shape.residual.iter().chain(&shape.overlapping);
        checks.extend(schemas.map(|schema| (id, schema.clone())));
    }
    let mut walk = Walk {
        document,
        open: Vec::new(),
    };
    for (id, schema) in &checks {
        let observers = walk.observers([schema]).into_iter();
        walk.open.extend(observers.map(|observer| (*id, observer)));
    }
    for id in items.in_order() {
        for value in items[id].shape.body.values_mut() {
            walk.unique_lists(value);
        }
    }
    let mut seen = HashSet::new();
    while let Some((id, observer)) = walk.open.pop() {
        let address = match observer {
            Observer::Schema(schema) => std::ptr::from_ref(schema),
            Observer::Equality => std::ptr::null(),
        };
        if seen.insert((id, address)) {
            walk.body(&mut items[id].shape.body, observer);
        }
    }
}

struct Walk<'s> {
    document: &'s Document,
    open: Vec<(ItemId, Observer<'s>)>,
}

impl<'s> Walk<'s> {
    /// The observers of a value that `schemas` apply to.
    fn observers(&self, schemas: impl IntoIterator<Item = &'s Value>) -> Vec<Observer<'s>> {
        let all = self
            .document
            .closure(schemas, |own| self.document.in_place(own));
        let observer = |schema: &'s Value| {
            let mut values = listed(schema, "enum").chain(schema.get("const"));
            let compares = schema["uniqueItems"] == true
                || schema.get(extension::KEYWORD).is_some()
                || values.any(|own| Kinds::of(own).overlaps(Kinds::ARRAY | Kinds::OBJECT));
            if compares {
                Observer::Equality
            } else {
                Observer::Schema(schema)
            }
        };
        all.into_iter()
            .filter(|own| own.is_object())
            .map(observer)
            .collect()
    }

    fn unique_lists(&mut self, value: &mut Checked) {
        if value.rules.contains(&Rule::UNIQUE_ITEMS) {
            self.value(value, Observer::Equality);
        } else if let Type::List(inner) | Type::Map(_, inner) = &mut value.ty {
            self.unique_lists(inner);
        }
    }

    fn body(&mut self, body: &mut Body, observer: Observer<'s>) {
        if let Body::Tagged(_, variants) = body {
            let separate: Vec<_> = variants.iter_mut().filter_map(take_alias).collect();
            variants.extend(separate);
        }
        match body {
            Body::Struct(own) => self.structure(own, observer),
            Body::Tuple(values) => {
                for value in values {
                    self.part(value, observer, &OF_ITEMS, None);
                }
            }
            _ => (body.values_mut().into_iter()).for_each(|value| self.value(value, observer)),
        }
    }

    fn structure(&mut self, own: &mut Struct, observer: Observer<'s>) {
        let named = match observer {
            Observer::Schema(schema) => named_keys(schema),
            Observer::Equality => None,
        };
        for field in &mut own.fields {
            field.is_observed |= named.as_ref().is_none_or(|keys| keys.contains(&*field.key));
            self.part(&mut field.value, observer, &OF_ANY_ENTRY, Some(&field.key));
        }
        let is_field = |key: &&str| own.fields.iter().any(|field| field.key == *key);
        match &mut own.others {
            Others::Keep(map) => self.value(map, observer),
            Others::Strip if !named.is_some_and(|keys| keys.iter().all(is_field)) => {
                own.others = Others::Keep(Type::any_map().plain());
            }
            Others::Strip | Others::Refuse => {}
        }
        if let Observer::Schema(schema) = observer {
            self.mark_one_way(own, schema);
        }
    }

    /// Applies the `readOnly` and `writeOnly` of a schema's properties, since one schema at a
    /// position is enough for those. A key that would go to the flattened map gets a field.
    fn mark_one_way(&self, own: &mut Struct, schema: &Value) {
        let mut properties: Vec<_> = members(schema, "properties").collect();
        properties.sort_by_key(|(key, _)| *key);
        for (key, property) in properties {
            let all = self
                .document
                .closure([property], |own| self.document.in_place(own));
            let is_set = |keyword: &str| all.iter().any(|own| own[keyword] == true);
            let Some((_, mark)) = ONE_WAY.into_iter().find(|(keyword, _)| is_set(keyword)) else {
                continue;
            };
            if let Some(field) = own.fields.iter_mut().find(|field| field.key == *key) {
                if !field.is_one_way() {
                    field.marks.push(mark);
                }
            } else if let Others::Keep(map) = &own.others
                && let Type::Map(key_rules, value) = &map.ty
                && key_rules.is_empty()
            {
                own.fields.push(Field {
                    key: key.clone(),
                    docs: String::new(),
                    value: (**value).clone(),
                    is_required: false,
                    default: None,
                    is_observed: true,
                    marks: vec![mark],
                });
            }
        }
    }

    fn value(&mut self, value: &mut Checked, observer: Observer<'s>) {
        match &mut value.ty {
            Type::Item(id) | Type::Boxed(id) => self.open.push((*id, observer)),
            Type::List(item) => self.part(item, observer, &OF_ITEMS, None),
            Type::Map(_, entry) => {
                let keywords = [&OF_ANY_ENTRY[..], &["properties"]].concat();
                self.part(entry, observer, &keywords, None);
            }
            Type::DateTime if reads_spelling(observer) => {
                value.ty = Type::Text;
                value
                    .rules
                    .push(Rule::Text("format", "date-time".to_owned()));
            }
            _ => {}
        }
    }

    /// Goes into an item or an entry, with the schemas that `keywords` and the property `key` have.
    fn part(
        &mut self,
        value: &mut Checked,
        observer: Observer<'s>,
        keywords: &[&str],
        key: Option<&str>,
    ) {
        let Observer::Schema(schema) = observer else {
            return self.value(value, observer);
        };
        let property = key.and_then(|key| schema["properties"].get(key));
        let schemas = keywords
            .iter()
            .flat_map(|keyword| subschemas(schema, keyword));
        for observer in self.observers(schemas.chain(property)) {
            self.value(value, observer);
        }
    }
}

/// Makes a variant of an alias, which would otherwise be written back as another tag.
fn take_alias(variant: &mut Variant<TaggedContent>) -> Option<Variant<TaggedContent>> {
    let tag = variant.content.alias.take()?;
    Some(Variant {
        label: tag.clone(),
        docs: variant.docs.clone(),
        content: TaggedContent {
            tag,
            alias: None,
            value: variant.content.value.clone(),
        },
    })
}

/// The keys whose presence or value a schema asks about, or `None` if it asks about all.
fn named_keys(schema: &Value) -> Option<HashSet<&str>> {
    if OF_ANY_ENTRY
        .iter()
        .chain(&OF_ALL_KEYS)
        .any(|keyword| schema.get(keyword).is_some())
    {
        return None;
    }
    let maps = ["properties", "dependentRequired", "dependentSchemas"];
    let keys = maps
        .into_iter()
        .flat_map(|keyword| members(schema, keyword));
    let dependents = members(schema, "dependentRequired").filter_map(|(_, own)| own.as_array());
    let names = (listed(schema, "required").chain(dependents.flatten()))
        .chain(schema["discriminator"].get("propertyName"));
    Some(
        keys.map(|(key, _)| key.as_str())
            .chain(names.filter_map(Value::as_str))
            .collect(),
    )
}

/// Whether an observer can tell two spellings of one instant apart.
fn reads_spelling(observer: Observer<'_>) -> bool {
    let keywords = ["const", "enum", "pattern", "minLength", "maxLength"];
    match observer {
        Observer::Schema(schema) => keywords.iter().any(|own| schema.get(own).is_some()),
        Observer::Equality => true,
    }
}
