//! From the tree to JSON Schema 2020-12, and from there to OpenAPI 3.0.

mod combinators;
mod components;
mod downgrade;
mod exporter;
mod flat;
mod keys;
mod names;
mod object;
mod parameters;
mod relation;
mod tagged;
mod value;
mod version;

use serde_json::Value;

pub(crate) use components::Finished;
pub(crate) use exporter::Exporter;
pub use version::Version;

use crate::expect::Expect;
use crate::value::{Json, JsonObject};

/// A string that spells a number as JSON does.
pub(crate) const JSON_NUMBER: &str = r"^-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?$";

const DIALECT: &str = "https://json-schema.org/draft/2020-12/schema";

/// A schema and the named schemas that it refers to, for a document that something else writes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exported {
    /// The name of the schema, if it is that of a named type.
    pub name: Option<String>,
    /// The schema itself, written out even if it has a name.
    pub root: Value,
    /// Every schema that is referred to. The root is among them if it refers to itself.
    pub components: Vec<Component>,
}

/// A named schema in an [`Exported`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Component {
    /// The name that references use.
    pub name: String,
    /// What identifies it across exports: for a type, its `type_name`.
    pub id: String,
    /// The schema.
    pub schema: Value,
}

impl Expect {
    /// The schema as self-contained JSON Schema 2020-12, which is also OpenAPI 3.1's dialect.
    pub fn to_schema(&self) -> Value {
        let mut exporter = Exporter::new(Version::V3_1, "#/$defs/");
        let (root, id) = exporter.root(self);
        let finished = exporter.finish(id);
        let mut schema = JsonObject(vec![("$schema".to_owned(), DIALECT.into())]);
        schema.0.extend(into_members(finished.resolve(root)).0);
        if !finished.components.is_empty() {
            schema.set("$defs", JsonObject(finished.components));
        }
        Json::Object(schema).into_value()
    }

    /// The schema in JSON Schema 2020-12, with references that start with `prefix`.
    #[doc(hidden)]
    pub fn export(&self, prefix: &str) -> Exported {
        let mut exporter = Exporter::new(Version::V3_1, prefix);
        let (root, id) = exporter.root(self);
        let finished = exporter.finish(None);
        let root = finished.resolve(root).into_value();
        let name = id.map(|id| finished.name(id).to_owned());
        let is_used = |own: &String| {
            Some(own) != name.as_ref() || id.is_some_and(|id| finished.is_referred_to(id))
        };
        let components = std::iter::zip(&finished.components, &finished.subjects)
            .filter(|((own, _), _)| is_used(own))
            .map(|((own, schema), subject)| Component {
                name: own.clone(),
                id: subject.clone(),
                schema: schema.clone().into_value(),
            })
            .collect();
        Exported {
            components,
            name,
            root,
        }
    }
}

/// A schema as an object, which `true` and `false` are not.
fn into_members(schema: Json) -> JsonObject {
    match schema {
        Json::Object(members) => members,
        Json::Bool(false) => JsonObject(vec![("not".to_owned(), JsonObject::default().into())]),
        _ => JsonObject::default(),
    }
}

/// A schema with one keyword.
fn keyword(name: &str, value: impl Into<Json>) -> Json {
    Json::object([(name, value.into())])
}

/// `allOf`, `anyOf` or `oneOf` of some schemas, or the schema itself if there is just one.
fn combine(name: &str, mut schemas: Vec<Json>) -> Json {
    match schemas.len() {
        1 => schemas.remove(0),
        _ => keyword(name, Json::List(schemas)),
    }
}

/// The keywords that hold one schema, a list of them, and a map of them.
const ONE_SCHEMA: [&str; 8] = [
    "items",
    "additionalProperties",
    "not",
    "if",
    "then",
    "else",
    "contains",
    "propertyNames",
];
const SCHEMA_LIST: [&str; 4] = ["allOf", "anyOf", "oneOf", "prefixItems"];
const SCHEMA_MAP: [&str; 3] = ["properties", "patternProperties", "dependentSchemas"];

/// The schemas in the value of a keyword.
fn subschemas<'j>(keyword: &str, value: &'j mut Json) -> Vec<&'j mut Json> {
    match value {
        schema if ONE_SCHEMA.contains(&keyword) => vec![schema],
        Json::List(schemas) if SCHEMA_LIST.contains(&keyword) => schemas.iter_mut().collect(),
        Json::Object(schemas) if SCHEMA_MAP.contains(&keyword) => {
            schemas.0.iter_mut().map(|(_, schema)| schema).collect()
        }
        _ => Vec::new(),
    }
}
