//! The methods of `Expect` that load a document.

use std::fmt::Display;

use serde_json::Value;

use super::document::SchemaLoader;
use crate::expect::{Expect, SchemaError};

impl Expect {
    /// Loads JSON Schema, by the rules of the draft that `$schema` names, or a schema of OpenAPI 3.0
    /// or 3.1.
    ///
    /// An invalid schema or a misspelled keyword is an error that says where it is. So is a `$ref` to
    /// another document, which needs [`from_document_with`](Self::from_document_with). Unknown keys
    /// decide nothing; a [`SchemaLoader`] can list or refuse them.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::from_schema(&json!({"type": "array", "items": {"type": "integer"}}))?;
    /// let clean = Processor::new().process(&expect, &json!(["1", 2]))?.value;
    /// assert_eq!(clean, json!([1, 2]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_schema(schema: &Value) -> Result<Self, SchemaError> {
        Self::from_document(schema, "#")
    }

    /// Loads the schema that `reference` points at in a document: `#/components/schemas/Pet`.
    ///
    /// Only that schema and those that it leads to are read. To take several schemas from one
    /// document, [open](SchemaLoader::open) it.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let api = json!({"components": {"schemas": {"Age": {"type": "integer", "minimum": 0}}}});
    /// let expect = Expect::from_document(&api, "#/components/schemas/Age")?;
    /// let errors = Processor::new().process(&expect, &json!(-1)).unwrap_err();
    /// assert_eq!(errors.messages(), ["The value must be at least 0."]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_document(document: &Value, reference: &str) -> Result<Self, SchemaError> {
        SchemaLoader::new().open(document)?.schema(reference)
    }

    /// As [`from_document`](Self::from_document), and asks `resolver` for other documents.
    ///
    /// The resolver is called once for each, with its URI. That has no fragment, and is relative to
    /// `document` unless an `$id` or the reference is absolute. Nothing is fetched or read from
    /// disk but by the resolver, which should not trust a URI more than the schema it comes from.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let schema = json!({"$ref": "age.json"});
    /// let expect = Expect::from_document_with(&schema, "#", |uri| match uri {
    ///     "age.json" => Ok(json!({"type": "integer"})),
    ///     _ => Err("there is no such file"),
    /// })?;
    /// let clean = Processor::new().process(&expect, &json!("7"))?.value;
    /// assert_eq!(clean, json!(7));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_document_with<E: Display>(
        document: &Value,
        reference: &str,
        resolver: impl FnMut(&str) -> Result<Value, E>,
    ) -> Result<Self, SchemaError> {
        let mut loader = SchemaLoader::new().resolver(resolver);
        loader.open(document)?.schema(reference)
    }
}
