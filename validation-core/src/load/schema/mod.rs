//! JSON Schema and OpenAPI documents.
//!
//! A `$ref` only declares a definition. Definitions are then loaded one after another, so the
//! stack is no deeper than the document, however long a chain of references is.

mod combinator_rules;
mod combinators;
mod discriminator;
mod documents;
mod extension;
mod extension_entry;
mod format;
mod node;
mod parts;
mod relation;
mod rules;
mod source;
mod uri;
mod vocabulary;

pub(super) use vocabulary::{ORDER, is_keyword};

use std::collections::HashMap;
use std::fmt::Display;

use serde_json::Value;

use super::error::Loaded;
use crate::expect::tree::{DefinitionId, Definitions};
use crate::expect::{Expect, SchemaError};
use discriminator::Families;
use documents::{Documents, Resolver, Shelf, Target};

impl Expect {
    /// Loads JSON Schema 2020-12, or a schema of OpenAPI 3.0 or 3.1.
    ///
    /// A mistake, an unknown keyword or one that is not supported is an error that says where it
    /// is. So is a `$ref` to another document, which needs
    /// [`from_document_with`](Self::from_document_with).
    pub fn from_schema(schema: &Value) -> Result<Self, SchemaError> {
        Self::from_document(schema, "#")
    }

    /// Loads the schema that `reference` points at in a document: `#/components/schemas/Pet`.
    ///
    /// Only that schema and those that it leads to are read.
    pub fn from_document(document: &Value, reference: &str) -> Result<Self, SchemaError> {
        load(document, reference, None)
    }

    /// As [`from_document`](Self::from_document), and asks `resolver` for other documents.
    ///
    /// The resolver is called once for each, with its URI. That has no fragment, and is relative to
    /// `document` unless an `$id` or the reference is absolute. Nothing is fetched or read from
    /// disk but by the resolver, which should not trust a URI more than the schema it comes from.
    pub fn from_document_with<E: Display>(
        document: &Value,
        reference: &str,
        mut resolver: impl FnMut(&str) -> Result<Value, E>,
    ) -> Result<Self, SchemaError> {
        let shelf = Shelf::new();
        let mut resolve = |uri: &str| resolver(uri).map_err(|error| error.to_string());
        load(document, reference, Some(shelf.resolver(&mut resolve)))
    }
}

/// What a schema is known by while its document is borrowed.
type Address = *const Value;

struct Loader<'d> {
    documents: Documents<'d>,
    definitions: Definitions,
    declared: HashMap<Address, DefinitionId>,
    /// The definitions that are declared and not yet loaded.
    waiting: Vec<(DefinitionId, Target<'d>)>,
    /// A reference may point into the middle of a schema, which is still loaded only once.
    loaded: HashMap<Address, Expect>,
    families: Families<'d>,
}

fn load<'d>(
    document: &'d Value,
    reference: &str,
    resolver: Option<Resolver<'d>>,
) -> Result<Expect, SchemaError> {
    let mut documents = Documents::new(document, resolver).map_err(|fault| fault.located("#"))?;
    let start = (documents.entry(reference)).map_err(|fault| fault.located(reference))?;
    let mut loader = Loader {
        documents,
        definitions: Definitions::default(),
        declared: HashMap::new(),
        waiting: Vec::new(),
        loaded: HashMap::new(),
        families: Families::default(),
    };
    let root = loader.target(&start)?;
    while let Some((id, target)) = loader.waiting.pop() {
        let expect = loader.target(&target)?;
        loader.definitions.define(id, expect);
    }
    let own = loader.declared.get(&start.address());
    let root = own.map_or(root, |id| id.reference());
    loader.definitions.link(root)
}

impl<'d> Loader<'d> {
    fn target(&mut self, target: &Target<'d>) -> Result<Expect, SchemaError> {
        (self.schema(target.value)).map_err(|fault| fault.located(&target.name))
    }

    /// The schema that stands for `reference`, which is written in the schema `holder`.
    fn reference(&mut self, holder: &Value, reference: &str) -> Loaded<Expect> {
        let target = self.documents.resolve(holder, reference)?;
        Ok(self.declare(target))
    }

    fn declare(&mut self, target: Target<'d>) -> Expect {
        let id = self.declared.entry(target.address()).or_insert_with(|| {
            let id = self.definitions.declare(target.name.clone());
            self.waiting.push((id, target));
            id
        });
        id.reference()
    }
}
