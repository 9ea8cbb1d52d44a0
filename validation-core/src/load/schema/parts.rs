//! The keywords for the items of a list and the entries of an object.

use std::collections::{HashMap, HashSet};

use serde_json::Value;

use super::dialect::Draft;
use super::loader::Loader;
use super::pending::PendingNode;
use super::source::{Source, strings};
use super::vocabulary::ORDER;
use super::{extension, relation};
use crate::expect::Expect;
use crate::expect::tree::{Field, Keys, List, Object, Others};
use crate::iter::CollectVec;
use crate::load::error::{LoadError, Loaded};
use crate::sort::sort_by;

const OBJECT_KEYWORDS: [&str; 5] = [
    "additionalProperties",
    "patternProperties",
    "properties",
    "propertyNames",
    "required",
];

impl<'d> Loader<'d> {
    pub(super) fn list(&mut self, source: Source<'d>, pending: &mut PendingNode) -> Loaded<()> {
        let is_tuple = source.get("items").is_some_and(Value::is_array);
        let is_current = source.place.dialect.draft == Some(Draft::V2020);
        if is_tuple && (is_current || source.get("prefixItems").is_some()) {
            let problem = "takes one schema; for a list of them write `prefixItems`";
            return Err(source.refuse("items", problem));
        }
        let (prefix, rest) = match is_tuple {
            true if source.value["items"].get(0).is_none() => (Vec::new(), "additionalItems"),
            true => (self.several(source, "items")?, "additionalItems"),
            false => (self.several(source, "prefixItems")?, "items"),
        };
        if !is_tuple && source.get("additionalItems").is_some() {
            let problem = "has no effect unless `items` is a list";
            source.ignore(source.refuse("additionalItems", problem))?;
        }
        let rest = match is_stand_in(source) {
            true => None,
            false => self.one(source, rest)?,
        };
        if !prefix.is_empty() || rest.is_some() {
            pending.plain.list = Some(List { prefix, rest });
        }
        Ok(())
    }

    pub(super) fn object(&mut self, source: Source<'d>, pending: &mut PendingNode) -> Loaded<()> {
        if (OBJECT_KEYWORDS.iter()).all(|keyword| source.get(keyword).is_none()) {
            return Ok(());
        }
        let mut properties = Vec::new();
        for (name, value) in source.members("properties")? {
            let locate = |error: LoadError| error.under(name).under("properties");
            properties.push(self.property(value).map_err(locate)?);
        }
        let mut object = with_fields(source, properties)?;
        for (pattern, value) in source.members("patternProperties")? {
            let locate =
                |error: LoadError| source.locate("patternProperties", error.under(pattern));
            let expect = self.schema(value).map_err(locate)?;
            let pattern = self.patterns.compile(pattern).map_err(locate)?;
            object.patterns.push((pattern, expect));
        }
        let others = self.one(source, "additionalProperties")?;
        object.others = match (others, source.get("additionalProperties")) {
            (_, Some(Value::Bool(false))) => Others::Refuse,
            (Some(expect), _) => Others::Each(expect),
            (None, _) if object.fields().is_empty() && object.patterns.is_empty() => Others::Ignore,
            (None, _) => Others::Strip,
        };
        extension::refuse_key_cleaners(source.value)?;
        let keys = self.one(source, "propertyNames")?;
        object.keys = keys.map(|expect| Keys {
            expect,
            read: false,
        });
        pending.plain.object = Some(object);
        Ok(())
    }
}

/// Whether `items` is only there because OpenAPI 3.0 wants it. It must then evaluate nothing.
fn is_stand_in(source: Source<'_>) -> bool {
    let is_moved = |keyword| source.moved(keyword).is_some();
    let is_empty = source.value["items"]
        .as_object()
        .is_some_and(|own| own.is_empty());
    is_empty && !is_moved("items") && (is_moved("prefixItems") || is_moved("unevaluatedItems"))
}

/// An object whose `properties` have these schemas.
fn with_fields(source: Source<'_>, schemas: Vec<Expect>) -> Loaded<Box<Object>> {
    let listed = source.read("required", "a list of the names of properties", strings)?;
    let listed = listed.unwrap_or_default();
    let mut required = HashSet::new();
    for name in &listed {
        required.insert(*name);
    }
    let mut fields = (source.members("properties")?.zip(schemas))
        .map(|((name, _), expect)| Field {
            required: required.remove(&**name),
            ..Field::new(name.clone(), expect)
        })
        .collect_vec();
    if let Some(order) = source.read(ORDER, "a list of the names of properties", strings)? {
        let mut places = HashMap::new();
        for (place, name) in order.into_iter().enumerate() {
            places.insert(name, place);
        }
        let place = |field: &Field| places.get(&*field.name).copied();
        sort_by(&mut fields, |left, right| place(left).cmp(&place(right)));
    }
    relation::attach(source, &mut fields)?;
    let mut object = Box::new(Object::new(fields, Others::Ignore));
    let undeclared = listed.into_iter().filter(|name| required.remove(name));
    object.also_required = undeclared.map(str::to_owned).collect_vec();
    object.omits_empty = true;
    Ok(object)
}
