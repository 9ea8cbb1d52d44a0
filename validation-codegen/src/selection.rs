//! Which schemas of a document get a type, and under which names.

use serde_json::Value;

use crate::error::Error;
use crate::input::KeyOrder;
use crate::names::{self, Name, Rank};
use crate::schema::{name_at, pointer_step};

/// Where documents keep their named schemas.
const FOLDERS: [&str; 3] = ["/components/schemas", "/$defs", "/definitions"];

/// What the user has asked for.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    pub name: Option<String>,
    pub pointer: Option<String>,
    pub has_all: bool,
}

impl Selection {
    /// Lists the name and the reference of each entry point.
    pub fn entries(&self, source: &Value, order: &KeyOrder) -> Result<Vec<(Name, String)>, Error> {
        let is_api = ["openapi", "swagger"]
            .iter()
            .any(|key| source.get(key).is_some_and(|own| !own.is_object()));
        let root = match &self.pointer {
            Some(pointer) => Some(format!("#{}", pointer.strip_prefix('#').unwrap_or(pointer))),
            None => (!is_api).then(|| "#".to_owned()),
        };
        let mut entries = Vec::new();
        if let Some(reference) = &root {
            entries.push((
                self.root_name(reference)?.of_whole_module(),
                reference.clone(),
            ));
        } else if self.name.is_some() {
            let message = "an OpenAPI document has no root schema to name; pick one with a pointer";
            return Err(Error::new("", message));
        }
        if self.has_all || root.is_none() {
            entries
                .extend(named_schemas(source, order).filter(|(_, own)| Some(own) != root.as_ref()));
        }
        if entries.is_empty() {
            return Err(Error::new(
                "#/components/schemas",
                "there is no schema here",
            ));
        }
        Ok(entries)
    }

    fn root_name(&self, reference: &str) -> Result<Name, Error> {
        let Some(name) = &self.name else {
            return Ok(Name::new(Rank::Entry, &name_at(reference)));
        };
        let is_identifier = name.starts_with(|c: char| c.is_ascii_uppercase())
            && name.chars().all(|c| c.is_ascii_alphanumeric());
        let problem = match is_identifier {
            false => format!(
                "is not in upper camel case; write `{}`",
                names::type_name(name)
            ),
            true if names::is_taken(name) => "would hide a name that the module uses".to_owned(),
            true => return Ok(Name::exact(Rank::Entry, name.clone())),
        };
        Err(Error::new("", format!("the name {name:?} {problem}")))
    }
}

fn named_schemas(source: &Value, order: &KeyOrder) -> impl Iterator<Item = (Name, String)> {
    FOLDERS.into_iter().flat_map(|folder| {
        let schemas = source.pointer(folder).and_then(Value::as_object);
        let keys = order.arrange(schemas.into_iter().flat_map(|own| own.keys()));
        keys.into_iter().map(move |key| {
            (
                Name::new(Rank::Entry, &key),
                format!("#{folder}/{}", pointer_step(&key)),
            )
        })
    })
}
