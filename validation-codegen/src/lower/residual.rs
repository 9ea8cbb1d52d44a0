//! The keywords that a type leaves to a run-time schema.

use serde_json::{Value, json};

use super::any;
use crate::model::{Shape, Type};
use crate::schema::{Conjunction, Kinds, Part, extension, keywords};

/// The keywords whose meaning depends on all that stands beside them.
const NEED_WHOLE_SCHEMA: [&str; 4] = [
    "unevaluatedItems",
    "unevaluatedProperties",
    "discriminator",
    extension::KEYWORD,
];

/// Returns the keywords of a part for which `is_said` is false, as one schema.
pub fn of_part(part: &Part<'_>, kinds: Kinds, is_said: impl Fn(&str) -> bool) -> Option<Value> {
    let names = part.keywords(kinds).map(|(name, _)| name);
    let mut left: Vec<_> = names.filter(|name| !is_said(name)).collect();
    if left.iter().any(|name| NEED_WHOLE_SCHEMA.contains(name)) {
        return Some(keywords::bare(part.schema));
    }
    if left.contains(&"pattern") {
        left.push("x-patternMessageCode");
    }
    let mut schema = keywords::select(part.schema, left.iter().copied());
    if left.contains(&"additionalProperties") && part.schema.get("properties").is_some() {
        // It applies to the keys that are not listed, so they must be listed here too.
        let keys = keywords::members(part.schema, "properties");
        schema["properties"] = keys.map(|(key, _)| (key.clone(), true)).collect();
    }
    (!left.is_empty()).then_some(schema)
}

/// Returns what each part has beside the keywords that a type says.
pub fn of(all: &Conjunction<'_>, said: &[&str]) -> Vec<Value> {
    let left = |part| of_part(part, all.kinds, |name| said.contains(&name));
    all.parts.iter().filter_map(left).collect()
}

/// Gives a shape that says the keywords `said` the others as its residual.
pub fn beside(shape: impl Into<Shape>, all: &Conjunction<'_>, said: &[&str]) -> Shape {
    let mut shape = shape.into();
    shape.residual.extend(of(all, said));
    shape
}

/// A `Value` of the conjunction's kinds, with all its keywords left to a run-time schema.
pub fn everything(all: &Conjunction<'_>) -> Shape {
    let mut shape = Shape::from(any());
    if all.kinds != Kinds::ALL - Kinds::NULL {
        shape = Type::Any.plain().into();
        shape.residual.push(json!({"type": all.kinds.names()}));
    }
    let is_split = |part: &&Part<'_>| part.keywords(all.kinds).any(|(_, own)| own != Kinds::ALL);
    for part in all.significant() {
        shape.residual.extend(match is_split(&part) {
            true => Some(keywords::bare(part.schema)),
            false => of_part(part, all.kinds, |_| false),
        });
    }
    shape
}

/// A type that takes no value.
pub fn never() -> Shape {
    Shape {
        residual: vec![false.into()],
        ..Type::Any.plain().into()
    }
}
