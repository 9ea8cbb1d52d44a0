//! The keywords beside a `$ref` before draft 2019-09.
//!
//! They have no say in the verdict, but their author expects the keys that they name. So they are
//! loaded as an outline: a schema that takes any value, keeps those keys from being stripped, and
//! still tells which of them are `readOnly` or `writeOnly`. Nothing in an outline is a mistake.

use serde_json::Value;

use super::loader::{Loader, Purpose};
use super::source::{Source, strings};
use crate::expect::Expect;
use crate::expect::tree::{Combinator, Field, List, Node, Object, Others, Plain, Shape};
use crate::iter::CollectVec;

/// The keywords that hold schemas for the same value: one, or a list of them.
const IN_PLACE: [&str; 5] = ["allOf", "anyOf", "oneOf", "then", "else"];

/// The outline of the keywords beside the `$ref` of `source`, if they name anything.
pub(super) fn of_siblings<'d>(loader: &mut Loader<'d>, source: Source<'d>) -> Option<Expect> {
    let purpose = std::mem::replace(&mut loader.mode.purpose, Purpose::Outline);
    let node = parts(loader, source.value);
    loader.mode.purpose = purpose;
    (!node.is_leaf()).then(|| node.finish())
}

/// The outline of a whole schema.
pub(super) fn read<'d>(loader: &mut Loader<'d>, source: Source<'d>) -> Expect {
    let mut node = parts(loader, source.value);
    if let Ok(Some(target)) = loader.reference(source, "$ref") {
        node.combinators.push(Combinator::AllOf(vec![target]));
    }
    node.read_only = source.value["readOnly"] == true;
    node.write_only = source.value["writeOnly"] == true;
    node.meta.secret = source.is_secret();
    node.finish()
}

fn parts<'d>(loader: &mut Loader<'d>, schema: &'d Value) -> Node {
    let mut node = Node::new(Shape::Plain(Plain {
        types: Vec::new(),
        list: list(loader, schema),
        object: object(loader, schema),
    }));
    let mut written = Vec::new();
    for keyword in IN_PLACE {
        match &schema[keyword] {
            Value::Array(branches) => written.extend(branches),
            one => written.push(one),
        }
    }
    for (_, own) in members(schema, "dependencies") {
        written.push(own);
    }
    let mut branches = Vec::new();
    for own in written {
        if own.is_object() {
            branches.push(outline(loader, own));
        }
    }
    branches.retain(|own| !own.node().is_leaf() || own.node().access_within.is_any());
    if !branches.is_empty() {
        node.combinators.push(Combinator::AllOf(branches));
    }
    node
}

fn list<'d>(loader: &mut Loader<'d>, schema: &'d Value) -> Option<List> {
    let (prefix, rest) = match &schema["items"] {
        Value::Array(prefix) => (&prefix[..], &schema["additionalItems"]),
        rest @ Value::Object(_) => (&[][..], rest),
        _ => return None,
    };
    Some(List {
        prefix: prefix.iter().map(|own| outline(loader, own)).collect_vec(),
        rest: rest.is_object().then(|| outline(loader, rest)),
    })
}

fn object<'d>(loader: &mut Loader<'d>, schema: &'d Value) -> Option<Box<Object>> {
    let mut fields = members(schema, "properties")
        .map(|(name, own)| Field::new(name.clone(), outline(loader, own)))
        .collect_vec();
    let mut required = strings(&schema["required"]).unwrap_or_default();
    required.retain(|name| schema["properties"].get(name).is_none());
    required.sort_unstable();
    required.dedup();
    for name in required {
        fields.push(Field::new(name.to_owned(), Expect::any()));
    }
    let others = match &schema["additionalProperties"] {
        own @ (Value::Object(_) | Value::Bool(true)) => Others::Each(outline(loader, own)),
        _ => Others::Ignore,
    };
    let mut object = Box::new(Object::new(fields, others));
    for (pattern, own) in members(schema, "patternProperties") {
        if let Ok(pattern) = loader.patterns.compile(pattern) {
            object.patterns.push((pattern, outline(loader, own)));
        }
    }
    let names_nothing = object.fields().is_empty()
        && object.patterns.is_empty()
        && object.others.schema().is_none();
    (!names_nothing).then_some(object)
}

fn outline<'d>(loader: &mut Loader<'d>, schema: &'d Value) -> Expect {
    loader.property(schema).unwrap_or_else(|_| Expect::any())
}

fn members<'d>(schema: &'d Value, keyword: &str) -> impl Iterator<Item = (&'d String, &'d Value)> {
    schema[keyword].as_object().into_iter().flatten()
}
