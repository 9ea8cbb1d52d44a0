//! Objects, into which flattened fields and tags bring the properties of other types.

use std::borrow::Cow;

use super::exporter::Exporter;
use super::field::{is_required, with_later_steps};
use super::flat::{Flat, Rest};
use super::rules::rules_of;
use super::schema::{combine, has, into_members, keyword, lacks};
use crate::expect::Expect;
use crate::expect::tree::{Field, Node, Object, Others, Shape, TakenKeys};
use crate::iter::CollectVec;
use crate::rule::Keywords;
use crate::value::{Json, JsonObject};

impl Exporter {
    /// Exports the keywords of an object, without `type`.
    pub(super) fn object(&mut self, object: &Object) -> JsonObject {
        let mut members = self.flat(object).into_members();
        if !object.patterns.is_empty() {
            let patterns = (object.patterns.iter())
                .map(|(pattern, entry)| (pattern.source(), self.schema(entry)));
            members.set("patternProperties", Json::object(patterns));
        }
        // `flat` has written the keys of a map.
        let has_keys_written = matches!(object.others, Others::Each(_)) && is_map(object);
        if !has_keys_written
            && let Some(keys) = &object.keys
            && let Some(keys) = self.keys(keys)
        {
            members.set("propertyNames", keys);
        }
        members
    }

    pub(super) fn flat(&mut self, object: &Object) -> Flat {
        let mut flat = Flat {
            rest: match &object.others {
                Others::Ignore | Others::Strip => Rest::Open,
                Others::Refuse => Rest::Closed,
                Others::Each(entry) => {
                    let keys = object.keys.as_ref().filter(|_| is_map(object));
                    Rest::Map(self.schema(entry), keys.and_then(|keys| self.keys(keys)))
                }
            },
            ..Flat::default()
        };
        let mut written_twice = Vec::new();
        for (place, field) in object.fields().iter().enumerate() {
            if !self.contract.shows(field) {
                if field.is_hidden() {
                    flat.rest = Rest::Undeclared;
                }
            } else if field.is_flattened {
                let mut inner = self.flattened(&field.expect, !field.required);
                // While reading, one type takes a key. While writing, each writes its own.
                if self.contract.is_output() {
                    let mut keys = flat.declared_keys();
                    for own in object.fields().iter().filter(|own| !own.is_hidden()) {
                        for key in own.keys() {
                            keys.push(key.to_string());
                        }
                    }
                    written_twice.extend(inner.release(&keys));
                    if flat.has_map() && inner.has_map() {
                        flat.rest = Rest::Undeclared;
                    }
                }
                // The object's own fields take their keys first, wherever they are declared.
                for key in object.keys_of_fields() {
                    inner.shadow(key);
                }
                if object.is_patch && !object.discards(field) {
                    let keys = TakenKeys::only_of(object, place);
                    inner.conditions.extend(needs_marker(object, &inner, &keys));
                }
                flat.add_flattened(inner);
            } else {
                flat.add(self.field(object, field));
            }
        }
        flat.widen(&written_twice);
        flat.required.extend_from_slice(&object.also_required);
        if object.ignore_case {
            flat.conditions
                .push(keyword("x-validate", keyword("ignore_case", true)));
        }
        flat
    }

    fn field(&mut self, object: &Object, field: &Field) -> Flat {
        let mut flat = Flat::default();
        let mut schema = Keywords::blank();
        let mut own = self.schema(&with_later_steps(field));
        if let Json::Object(members) = &mut own
            && self.contract.is_output()
            && field.required
        {
            members.remove("default");
        }
        self.relations(object, field, &mut schema, &mut flat.conditions);
        let own = if schema.members.0.is_empty() {
            own
        } else {
            let extensions = std::mem::replace(&mut schema.members, into_members(own));
            schema.absorb(extensions);
            schema.members.into()
        };
        let keys = field.keys().map(|key| &**key).collect_vec();
        for key in &keys {
            flat.properties.set(key, own.clone());
        }
        let names = keys.iter().map(|key| (*key).to_owned()).collect_vec();
        if object.discards(field) {
            flat.ignored_keys = names;
            return flat;
        }
        flat.marker_keys = names;
        // No more than one of a field's keys may be given.
        let each = || keys.iter().map(|key| has([*key])).collect_vec();
        match (is_required(field), keys.len()) {
            (true, 1) => flat.required.push(field.name.to_string()),
            (false, 1) => {}
            (true, _) => flat.conditions.push(combine("oneOf", each())),
            (false, _) => {
                let mut options = each();
                options.push(lacks(keys));
                flat.conditions.push(combine("oneOf", options));
            }
        }
        flat
    }

    /// Describes a type that is flattened into an object.
    pub(super) fn flattened(&mut self, expect: &Expect, may_be_absent: bool) -> Flat {
        let node = expect.node();
        let address = node.address();
        if self.flattening.contains(&address) {
            return Flat::condition(false.into());
        }
        self.flattening.push(address);
        let node = &*self.within(node, |this| this.under_contract(node));
        let mut flat = self.under(self.contract.inside(node), |this| {
            this.within(node, |this| this.flattened_shape(node))
        });
        self.flattening.pop();

        // Its own rules are about its part of the object, which JSON Schema cannot express.
        let mut rules = Keywords::blank();
        for (name, value) in rules_of(node).members.0 {
            match name.as_str() {
                "x-validate" => rules.absorb(JsonObject(vec![(name, value)])),
                _ => rules.extend(&name, value),
            }
        }
        if !rules.members.0.is_empty() && !self.contract.is_output() {
            flat.conditions.push(rules.members.into());
        }
        if (may_be_absent || node.nullable) && !flat.marker_keys.is_empty() {
            let mut absent = Flat::condition(lacks(flat.marker_keys.clone()));
            // A map inside it would take any other key, and so make it given.
            if matches!(flat.rest, Rest::Map(..)) && !self.contract.is_output() {
                absent.rest = Rest::Closed;
            }
            flat = Flat::choice("anyOf", vec![flat, absent]);
        }
        flat
    }

    fn flattened_shape(&mut self, node: &Node) -> Flat {
        match (&node.shape, node.object()) {
            (_, Some(object)) => self.flat(object),
            (Shape::Reference(reference), _) => {
                let target = reference.target(&self.scope).clone();
                self.flattened(&target, false)
            }
            (Shape::Native(native), _) => self.flattened(&native.described, false),
            (Shape::Enum(tagged), _) => self.flattened_enum(tagged),
            (Shape::Union(variants), _) => {
                let alternatives = variants
                    .iter()
                    .map(|variant| self.flattened(variant, false));
                Flat::choice("anyOf", alternatives.collect_vec())
            }
            (shape, _) if shape.is_opaque() => Flat {
                rest: Rest::Map(true.into(), None),
                ..Flat::default()
            },
            // A unit takes no part of the object.
            _ if node.kinds().is_empty() => Flat::default(),
            _ => Flat::condition(false.into()),
        }
    }
}

/// Whether it declares no keys, so that the schema of its keys is for those that others leave it.
fn is_map(object: &Object) -> bool {
    object.fields().is_empty() && object.patterns.is_empty()
}

/// The condition that a patch has the keys of a flattened enum's variants only beside its tag.
fn needs_marker(object: &Object, flat: &Flat, keys: &[Cow<'static, str>]) -> Option<Json> {
    let mut markers = flat.marker_keys.iter().map(String::as_str).collect_vec();
    markers.sort_unstable();
    markers.dedup();
    let mut others = Vec::new();
    for key in keys {
        if markers.binary_search(&&**key).is_err() && object.keys_of_fields().all(|own| own != key)
        {
            others.push(&**key);
        }
    }
    if others.is_empty() {
        return None;
    }
    let mut options = markers.into_iter().map(|key| has([key])).collect_vec();
    options.push(lacks(others));
    Some(combine("anyOf", options))
}
