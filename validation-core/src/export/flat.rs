//! Collects the constraints of the types that are flattened into one object, and writes them as
//! one schema.

use super::schema::{combine, into_members, keyword};
use super::shadow;
use crate::iter::CollectVec;
use crate::rule::Keywords;
use crate::value::{Json, JsonObject};

/// The constraints of the types that share an object.
#[derive(Clone, Default)]
pub(super) struct Flat {
    pub properties: JsonObject,
    pub required: Vec<String>,
    /// Further schemas for the whole object, which declare no property.
    pub conditions: Vec<Json>,
    pub rest: Rest,
    /// Sets of alternatives, of each of which one must hold.
    pub choices: Vec<Choice>,
    /// The keys by which to tell that an optional flattened type is given.
    pub marker_keys: Vec<String>,
    /// The keys that a patch ignores. They are listed only where an undeclared key is constrained.
    pub ignored_keys: Vec<String>,
}

/// What becomes of the keys that no property declares. Of two, the one listed later wins.
#[derive(Clone, Default)]
pub(super) enum Rest {
    #[default]
    Open,
    Closed,
    /// Open even beside a closed type.
    Unknown,
    /// The schemas of their values and of the keys themselves.
    Map(Json, Option<Json>),
    /// Open even beside a map, since some keys are neither declared nor the map's.
    Undeclared,
}

#[derive(Clone)]
pub(super) struct Choice {
    pub keyword: &'static str,
    pub alternatives: Vec<Flat>,
}

impl Rest {
    fn rank(&self) -> u8 {
        match self {
            Self::Open => 0,
            Self::Closed => 1,
            Self::Unknown => 2,
            Self::Map(..) => 3,
            Self::Undeclared => 4,
        }
    }
}

impl Flat {
    pub fn choice(keyword: &'static str, alternatives: Vec<Self>) -> Self {
        Self {
            marker_keys: alternatives
                .iter()
                .flat_map(|flat| flat.marker_keys.clone())
                .collect_vec(),
            choices: vec![Choice {
                keyword,
                alternatives,
            }],
            ..Self::default()
        }
    }

    pub fn condition(condition: Json) -> Self {
        Self {
            conditions: vec![condition],
            ..Self::default()
        }
    }

    /// Adds constraints on other keys than its own.
    pub fn add(&mut self, other: Self) {
        for (key, schema) in other.properties.0 {
            if self.properties.get(&key).is_none() {
                self.properties.set(&key, schema);
            }
        }
        for key in other.required {
            if !self.required.contains(&key) {
                self.required.push(key);
            }
        }
        self.conditions.extend(other.conditions);
        self.choices.extend(other.choices);
        self.marker_keys.extend(other.marker_keys);
        self.ignored_keys.extend(other.ignored_keys);
        if other.rest.rank() > self.rest.rank() {
            self.rest = other.rest;
        }
    }

    /// Adds a flattened type, which gets only the keys that the types so far have not taken.
    pub fn add_flattened(&mut self, mut other: Self) {
        for (key, _) in &self.properties.0 {
            other.shadow(key);
        }
        let overlaps = |choice: &Choice| choice.alternatives.iter().any(|own| own.overlaps(&other));
        let Some(first) = self.choices.iter().position(overlaps) else {
            return self.add(other);
        };
        // Which keys are left depends on the alternative, so each gets its own copy.
        let later = self.choices.split_off(first + 1);
        for alternative in &mut self.choices[first].alternatives {
            alternative.choices.extend_from_slice(&later);
            alternative.add_flattened(other.clone());
        }
        self.marker_keys.extend(other.marker_keys);
    }

    /// Treats `key` as absent, since another type takes it first.
    pub fn shadow(&mut self, key: &str) {
        self.properties.remove(key);
        for (_, property) in &mut self.properties.0 {
            shadow::drop_rules_naming(key, property);
        }
        for condition in &mut self.conditions {
            shadow::assume_absent(key, condition);
        }
        if self.required.iter().any(|own| own == key) {
            self.conditions.push(false.into());
        }
        for keys in [
            &mut self.required,
            &mut self.marker_keys,
            &mut self.ignored_keys,
        ] {
            keys.retain(|own| own != key);
        }
        for alternative in self.alternatives_mut() {
            alternative.shadow(key);
        }
    }

    /// Takes out its properties for `keys`, which another type writes too.
    pub fn release(&mut self, keys: &[String]) -> Vec<(String, Json)> {
        self.required.retain(|key| !keys.contains(key));
        let is_meant = |(key, _): &mut (String, Json)| keys.contains(key);
        let mut released = self.properties.0.extract_if(.., is_meant).collect_vec();
        for alternative in self.alternatives_mut() {
            released.extend(alternative.release(keys));
        }
        released
    }

    /// Lets its properties also be what another type writes under the same keys.
    pub fn widen(&mut self, others: &[(String, Json)]) {
        for (key, other) in others {
            if let Some(own) = self.properties.get_mut(key).filter(|own| *own != other) {
                *own = combine("anyOf", vec![own.clone(), other.clone()]);
            }
        }
        self.alternatives_mut().for_each(|own| own.widen(others));
    }

    /// Whether it or one of its alternatives is a map.
    pub fn has_map(&self) -> bool {
        matches!(self.rest, Rest::Map(..)) || self.alternatives().any(Self::has_map)
    }

    fn alternatives_mut(&mut self) -> impl Iterator<Item = &mut Self> {
        (self.choices.iter_mut()).flat_map(|choice| &mut choice.alternatives)
    }

    fn alternatives(&self) -> impl Iterator<Item = &Self> {
        self.choices.iter().flat_map(|choice| &choice.alternatives)
    }

    /// Whether it or one of its alternatives has a property for `key`.
    fn declares(&self, key: &str) -> bool {
        self.properties.get(key).is_some() || self.alternatives().any(|own| own.declares(key))
    }

    /// Lists the keys that it or one of its alternatives has a property for.
    pub fn declared_keys(&self) -> Vec<String> {
        let mut keys = self
            .properties
            .0
            .iter()
            .map(|(key, _)| key.clone())
            .collect_vec();
        for alternative in self.alternatives() {
            keys.append(&mut alternative.declared_keys());
        }
        keys
    }

    /// Whether both may declare the same key.
    fn overlaps(&self, other: &Self) -> bool {
        self.properties.0.iter().any(|(key, _)| other.declares(key))
            || self.alternatives().any(|own| own.overlaps(other))
    }

    /// Whether it or one of its alternatives constrains undeclared keys.
    fn limits_rest(&self) -> bool {
        matches!(self.rest, Rest::Closed | Rest::Map(..))
            || self.alternatives().any(Self::limits_rest)
    }

    /// Converts to a schema of its own.
    pub fn into_schema(self) -> Json {
        let mut members = self.into_members();
        members.0.insert(0, ("type".to_owned(), "object".into()));
        members.into()
    }

    /// Converts to keywords, without `type`.
    pub fn into_members(mut self) -> JsonObject {
        let mut schema = Keywords::blank();
        // `additionalProperties` knows only the properties beside it, so each alternative must
        // then be the whole object.
        if self.limits_rest()
            && let Some(choice) = self.choices.pop()
        {
            let whole = |alternative| {
                let mut whole = self.clone();
                whole.add(alternative);
                whole.into_schema()
            };
            let alternatives = choice.alternatives.into_iter().map(whole);
            schema.put(choice.keyword, Json::list(alternatives));
            return schema.members;
        }
        if !self.limits_rest() {
            for key in &self.ignored_keys {
                self.properties.remove(key);
            }
        }
        let declared = Json::list(self.properties.0.iter().map(|(key, _)| key.as_str()));
        let has_properties = !self.properties.0.is_empty();
        if has_properties {
            schema.put("properties", self.properties);
        }
        if !self.required.is_empty() {
            schema.put("required", Json::list(self.required));
        }
        match self.rest {
            Rest::Open | Rest::Unknown | Rest::Undeclared => {}
            Rest::Closed => schema.put("additionalProperties", false),
            Rest::Map(values, keys) => {
                schema.put("additionalProperties", values);
                if let Some(keys) = keys {
                    let allowed = match has_properties {
                        true => vec![keyword("enum", declared), keys],
                        false => vec![keys],
                    };
                    schema.put("propertyNames", combine("anyOf", allowed));
                }
            }
        }
        for choice in self.choices {
            let alternatives = choice.alternatives.into_iter().map(Self::into_schema);
            schema.put(choice.keyword, Json::list(alternatives));
        }
        for condition in self.conditions {
            put_condition(&mut schema, condition);
        }
        schema.members
    }
}

/// Adds a condition's keywords to the schema's own, or under `allOf` if they would clash.
fn put_condition(schema: &mut Keywords, condition: Json) {
    let members = into_members(condition);
    let is_apart =
        |(name, _): &(String, Json)| name == "x-validate" || schema.members.get(name).is_none();
    if members.0.iter().all(is_apart) && members.get("properties").is_none() {
        schema.absorb(members);
    } else {
        schema.members.append("allOf", members);
    }
}
