//! What several types ask of one object, added up and then written as one schema.

use super::{combine, keyword};
use crate::rule::Keywords;
use crate::value::{Json, JsonObject};

/// What the types that share an object ask of it.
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
    pub signs: Vec<String>,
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
        }
    }
}

impl Flat {
    pub fn one_of(keyword: &'static str, alternatives: Vec<Self>) -> Self {
        Self {
            signs: alternatives
                .iter()
                .flat_map(|flat| flat.signs.clone())
                .collect(),
            choices: vec![Choice {
                keyword,
                alternatives,
            }],
            ..Self::default()
        }
    }

    pub fn provided(condition: Json) -> Self {
        Self {
            conditions: vec![condition],
            ..Self::default()
        }
    }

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
        self.signs.extend(other.signs);
        if other.rest.rank() > self.rest.rank() {
            self.rest = other.rest;
        }
    }

    /// Whether it or one of its alternatives has something to say of undeclared keys.
    fn minds_rest(&self) -> bool {
        let mut alternatives = self.choices.iter().flat_map(|choice| &choice.alternatives);
        matches!(self.rest, Rest::Closed | Rest::Map(..)) || alternatives.any(Self::minds_rest)
    }

    /// As a schema of its own.
    pub fn into_schema(self) -> Json {
        let mut members = self.into_members();
        members.0.insert(0, ("type".to_owned(), "object".into()));
        members.into()
    }

    /// Its keywords, but for `type`.
    pub fn into_members(mut self) -> JsonObject {
        let mut schema = Keywords::blank();
        // `additionalProperties` knows only the properties beside it, so each alternative must
        // then be the whole object.
        if self.minds_rest()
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
        let declared = Json::list(self.properties.0.iter().map(|(key, _)| key.as_str()));
        let has_properties = !self.properties.0.is_empty();
        if has_properties {
            schema.put("properties", self.properties);
        }
        if !self.required.is_empty() {
            schema.put("required", Json::list(self.required));
        }
        match self.rest {
            Rest::Open | Rest::Unknown => {}
            Rest::Closed => schema.put("additionalProperties", false),
            Rest::Map(values, keys) => {
                schema.put("additionalProperties", values);
                if let Some(keys) = keys {
                    let own = has_properties.then(|| keyword("enum", declared));
                    let allowed = own.into_iter().chain([keys]).collect();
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
    let members = super::into_members(condition);
    let is_apart =
        |(name, _): &(String, Json)| name == "x-validate" || schema.members.get(name).is_none();
    if members.0.iter().all(is_apart) && members.get("properties").is_none() {
        schema.absorb(members);
    } else {
        schema.members.append("allOf", members);
    }
}
