//! Catalogs as JSON files.

use std::path::Path;

use serde_json::{Map, Value};

use super::{Catalog, CatalogError};
use crate::grammar::encoding;

/// The version of the file format that this release reads.
const VERSION: u64 = 1;
const SECTIONS: [&str; 6] = [
    "version", "language", "params", "messages", "fields", "labels",
];

impl Catalog {
    /// Loads a catalog from a file in the format of [`from_json`](Self::from_json).
    pub fn load(path: impl AsRef<Path>) -> Result<Self, CatalogError> {
        let path = path.as_ref();
        let in_file = |cause: String| CatalogError(format!("{}: {cause}", path.display()));
        let bytes = std::fs::read(path).map_err(|error| in_file(error.to_string()))?;
        Self::from_json(bytes).map_err(|error| in_file(error.0))
    }

    /// Parses a catalog from JSON. Only `language` is required.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Catalog, Processor, Violation};
    ///
    /// let french = Catalog::from_json(r#"{
    ///     "version": 1,
    ///     "language": "fr",
    ///     "params": {"prefix": ["prefix"]},
    ///     "messages": {"required": "{field} est obligatoire.", "prefix": "Commencez par {prefix}."},
    ///     "fields": {"lines.*.qty": {"minimum": "Commandez-en au moins {min}."}},
    ///     "labels": {"qty": "La quantité"}
    /// }"#)?;
    ///
    /// let mut errors = Processor::new().catalog(french).language("fr").errors();
    /// errors.add("sku", Violation::new("prefix").param("prefix", "A-"));
    /// assert_eq!(errors.messages(), ["Commencez par A-."]);
    /// # Ok::<(), validation::CatalogError>(())
    /// ```
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self, CatalogError> {
        let text =
            encoding::decode(json.as_ref()).map_err(|error| CatalogError(error.to_string()))?;
        let file: Value =
            serde_json::from_str(&text).map_err(|error| CatalogError(error.to_string()))?;
        let root = object(&file, "a catalog")?;
        if let Some(version) = root.get("version").filter(|version| **version != VERSION) {
            return Err(CatalogError(format!(
                "version {version} is unknown; this release reads {VERSION}"
            )));
        }
        if let Some(key) = root.keys().find(|key| !SECTIONS.contains(&key.as_str())) {
            return Err(CatalogError(format!(
                "unknown key `{key}`; a catalog has {}",
                SECTIONS.join(", ")
            )));
        }

        let mut catalog = Self::new(string(&file["language"], "language")?);
        for (code, params) in section(root, "params")? {
            let names: Vec<String> = serde_json::from_value(params.clone())
                .map_err(|_| CatalogError(format!("`params.{code}` must be a list of names")))?;
            catalog = catalog.declare(code, names);
        }
        for (code, template) in section(root, "messages")? {
            catalog = catalog.message(code, string(template, code)?)?;
        }
        for (path, messages) in section(root, "fields")? {
            for (code, template) in object(messages, &format!("`fields.{path}`"))? {
                catalog = catalog.field_message(path, code, string(template, code)?)?;
            }
        }
        for (field, label) in section(root, "labels")? {
            catalog = catalog.label(field, string(label, field)?);
        }
        Ok(catalog)
    }
}

fn section<'a>(
    root: &'a Map<String, Value>,
    name: &str,
) -> Result<impl Iterator<Item = (&'a String, &'a Value)>, CatalogError> {
    let section = root
        .get(name)
        .map(|value| object(value, &format!("`{name}`")));
    Ok(section.transpose()?.into_iter().flatten())
}

fn object<'a>(value: &'a Value, what: &str) -> Result<&'a Map<String, Value>, CatalogError> {
    value
        .as_object()
        .ok_or_else(|| CatalogError(format!("{what} must be an object")))
}

fn string<'a>(value: &'a Value, key: &str) -> Result<&'a str, CatalogError> {
    value
        .as_str()
        .ok_or_else(|| CatalogError(format!("`{key}` must be a string")))
}
