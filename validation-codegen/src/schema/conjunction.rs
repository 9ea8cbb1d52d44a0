//! Several schemas for one value, with `$ref` and `allOf` written out.

use serde_json::Value;

use super::{Kinds, extension, keywords};

/// A keyword that offers a choice of schemas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Union {
    Discriminator,
    OneOf,
    AnyOf,
}

impl Union {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Discriminator => "discriminator",
            Self::OneOf => "oneOf",
            Self::AnyOf => "anyOf",
        }
    }
}

/// The keywords of one schema.
#[derive(Clone, Debug)]
pub struct Part<'d> {
    pub schema: &'d Value,
    /// Its unions of which one branch has been taken, and is among the other parts.
    pub settled: Vec<Union>,
}

/// Schemas that a value must all meet.
#[derive(Clone, Debug)]
pub struct Conjunction<'d> {
    /// Each comes before those that it refers to.
    pub parts: Vec<Part<'d>>,
    /// What the value can be. This takes the place of each part's `type`.
    pub kinds: Kinds,
}

/// What conjunctions have in common that take the same values, null aside, for the same reasons.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Key(Vec<(*const Value, Vec<Union>)>, Kinds);

impl Key {
    /// Whether it says no more than `type` does.
    pub fn is_plain(&self) -> bool {
        self.0.is_empty()
    }
}

impl Part<'_> {
    /// Yields the unions that are still to be chosen from.
    pub fn unions(&self) -> impl Iterator<Item = Union> {
        let all = [Union::Discriminator, Union::OneOf, Union::AnyOf].into_iter();
        all.filter(|union| {
            self.schema.get(union.keyword()).is_some() && self.counts(union.keyword())
        })
    }

    /// Yields the keywords that still have to be enforced on values of these kinds.
    pub fn keywords(&self, kinds: Kinds) -> impl Iterator<Item = (&'static str, Kinds)> {
        keywords::of(self.schema)
            .filter(move |(name, own)| own.overlaps(kinds) && self.counts(name))
    }

    fn counts(&self, keyword: &str) -> bool {
        match keyword {
            "$ref" | "allOf" | "type" => false,
            // The discriminator decides, and export lists its choices under `oneOf`.
            "oneOf" if self.schema.get("discriminator").is_some() => false,
            _ => self.settled.iter().all(|union| union.keyword() != keyword),
        }
    }
}

impl<'d> Conjunction<'d> {
    pub const ANYTHING: Self = Self {
        parts: Vec::new(),
        kinds: Kinds::ALL,
    };

    /// The same, for values of these kinds only.
    pub fn only(&self, kinds: Kinds) -> Self {
        Self {
            parts: self.parts.clone(),
            kinds: self.kinds & kinds,
        }
    }

    /// The same without one union of the part at `place`.
    pub fn settling(&self, place: usize, union: Union) -> Self {
        let mut rest = self.clone();
        rest.parts[place].settled.push(union);
        rest
    }

    /// Yields the parts that can refuse a value of its kinds.
    pub fn significant(&self) -> impl Iterator<Item = &Part<'d>> {
        let parts = self.parts.iter();
        parts.filter(|part| part.keywords(self.kinds).next().is_some())
    }

    pub fn key(&self) -> Key {
        let own = self.only(Kinds::ALL - Kinds::NULL);
        let parts = own.significant();
        let mut parts: Vec<_> = parts
            .map(|part| (std::ptr::from_ref(part.schema), part.settled.clone()))
            .collect();
        parts.sort();
        Key(parts, own.kinds)
    }

    /// Yields the value of a keyword in each part that has it.
    pub fn all(&self, keyword: &'static str) -> impl Iterator<Item = &'d Value> {
        self.parts
            .iter()
            .filter_map(move |part| part.schema.get(keyword))
    }

    pub fn has(&self, keyword: &'static str) -> bool {
        self.all(keyword).next().is_some()
    }

    /// Whether a part has `true` for this keyword.
    pub fn is_marked(&self, keyword: &'static str) -> bool {
        self.all(keyword).any(|value| value == true)
    }

    /// Yields the keys that an object must have.
    pub fn required(&self) -> impl Iterator<Item = &'d str> {
        let parts = self.parts.iter();
        let keys = parts.flat_map(|part| keywords::items(part.schema, "required"));
        keys.filter_map(Value::as_str)
    }

    /// Yields each union that is still to be chosen from, with the place of its part.
    pub fn unions(&self) -> impl Iterator<Item = (usize, Union)> {
        let parts = self.parts.iter().enumerate();
        parts.flat_map(|(place, part)| part.unions().map(move |union| (place, union)))
    }

    /// Whether a part must be run as a whole.
    pub fn is_opaque(&self) -> bool {
        self.parts
            .iter()
            .any(|part| extension::is_opaque(part.schema))
    }

    /// The kinds of which it takes every value, as far as the keywords' names tell.
    pub fn unconstrained(&self) -> Kinds {
        let keywords = self.parts.iter().flat_map(|part| part.keywords(self.kinds));
        keywords.fold(self.kinds, |left, (_, kinds)| left - kinds)
    }
}
