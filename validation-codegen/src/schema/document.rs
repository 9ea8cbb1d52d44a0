//! The normal form: what export writes for the loaded schemas.
//!
//! It is JSON Schema 2020-12 whatever the draft was, it has no keyword that the loader ignores, and
//! every reference is `#/$defs/name`.

use std::collections::{BTreeMap, HashSet};

use percent_encoding::percent_decode_str;
use serde_json::{Map, Value, json};
use validation_core::expect::SchemaError;
use validation_core::load::SchemaLoader;

const PREFIX: &str = "#/$defs/";

/// The key under which a schema that refers to all entry points is added to the source.
const ENTRIES: &str = "x-validation-codegen";

/// All schemas that the entry points lead to.
#[derive(Debug)]
pub struct Document {
    /// An object with `$defs`.
    pub json: Value,
    /// A reference into `json` for each entry point: a schema that a type is asked for.
    pub entries: Vec<String>,
    /// The name that each definition has in the source, by its key in `$defs`.
    names: BTreeMap<String, String>,
}

impl Document {
    /// Loads the schemas that the references `entries` point at in `source`.
    pub fn load(
        source: Value,
        mut entries: Vec<String>,
        mut loader: SchemaLoader<'_>,
    ) -> Result<Self, SchemaError> {
        let mut source = match source {
            Value::Bool(_) => json!({"allOf": [source]}),
            _ => source,
        };
        // Exported together, the entry points share their definitions.
        let references = entries.iter().enumerate();
        let references: Map<_, _> = references
            .map(|(index, entry)| (index.to_string(), json!({"$ref": entry})))
            .collect();
        if let Value::Object(members) = &mut source {
            members.insert(ENTRIES.to_owned(), json!({"properties": references}));
        }
        let mut document = loader.open(&source)?;
        for entry in &entries {
            // Loaded alone, a schema's errors have their place in the user's file.
            document.schema(entry).map(drop)?;
        }
        let exported = document.schema(&format!("#/{ENTRIES}"))?.export(PREFIX);
        for (index, entry) in entries.iter_mut().enumerate() {
            let reference = &exported.root["properties"][index.to_string()]["$ref"];
            *entry = reference.as_str().unwrap_or_default().to_owned();
        }
        let mut names = BTreeMap::new();
        let mut defs = Map::new();
        for component in exported.components {
            names.insert(component.name.clone(), name_at(&component.id));
            defs.insert(component.name, component.schema);
        }
        let mut json = json!({"$schema": "https://json-schema.org/draft/2020-12/schema"});
        json["$defs"] = defs.into();
        Ok(Self {
            json,
            entries,
            names,
        })
    }

    /// Yields each definition with its name in the source.
    pub fn definitions(&self) -> impl Iterator<Item = (&str, &Value)> {
        let names = self.names.iter();
        names.map(|(key, name)| (name.as_str(), &self.json["$defs"][key]))
    }

    /// Returns the key in `$defs` that a reference names.
    pub fn key(reference: &str) -> &str {
        reference.strip_prefix(PREFIX).unwrap_or(reference)
    }

    /// Returns the schema that a reference points at.
    pub fn target(&self, reference: &str) -> &Value {
        &self.json["$defs"][Self::key(reference)]
    }

    /// Returns `schemas`, and all that `next` leads to from them, each once and in preorder.
    pub fn closure<'s>(
        &'s self,
        schemas: impl IntoIterator<Item = &'s Value>,
        next: impl Fn(&'s Value) -> Vec<&'s Value>,
    ) -> Vec<&'s Value> {
        let mut open: Vec<_> = schemas.into_iter().collect();
        open.reverse();
        let (mut seen, mut found) = (HashSet::new(), Vec::new());
        while let Some(schema) = open.pop() {
            if seen.insert(std::ptr::from_ref(schema)) {
                found.push(schema);
                open.extend(next(schema).into_iter().rev());
            }
        }
        found
    }
}

/// The last step of a location, or for a whole file the stem of its name, if it has one.
pub fn name_at(location: &str) -> String {
    let (file, pointer) = location.split_once('#').unwrap_or((location, ""));
    let name = match pointer.rsplit('/').next() {
        Some("") | None => file
            .rsplit('/')
            .next()
            .and_then(|own| own.split('.').next()),
        step => step,
    };
    let name = name.filter(|own| !own.is_empty()).unwrap_or("Root");
    let name = percent_decode_str(name).decode_utf8_lossy();
    name.replace("~1", "/").replace("~0", "~")
}
