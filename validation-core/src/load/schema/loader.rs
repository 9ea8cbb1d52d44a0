//! The state of one load, through which each schema reaches those inside it.

use std::collections::HashMap;

use serde_json::Value;

use super::documents::{Address, Documents, Resolver, Target};
use super::family::Families;
use super::relation;
use super::source::Source;
use crate::expect::tree::{DefinitionId, Definitions, Node, Shape};
use crate::expect::{Expect, SchemaError};
use crate::load::error::{LoadError, Loaded};

/// Reads the keywords of one schema. It is passed in because the code for each keyword calls back
/// into the loader.
type ReadKeywords<'d> = fn(&mut Loader<'d>, Source<'d>) -> Loaded<Expect>;

pub(super) struct Loader<'d> {
    read_keywords: ReadKeywords<'d>,
    pub documents: Documents<'d>,
    definitions: Definitions,
    declared: HashMap<Address, DefinitionId>,
    /// The definitions that are declared and not yet loaded.
    waiting: Vec<(DefinitionId, Target<'d>)>,
    /// A reference may point into the middle of a schema, which is still loaded only once.
    loaded: HashMap<Address, Expect>,
    pub families: Families<'d>,
}

/// Loads the schema at `reference`, and all that it leads to.
pub(super) fn load<'d>(
    document: &'d Value,
    reference: &str,
    resolver: Option<Resolver<'d>>,
    read_keywords: ReadKeywords<'d>,
) -> Result<Expect, SchemaError> {
    let mut documents = Documents::new(document, resolver).map_err(|error| error.located("#"))?;
    let start = (documents.entry(reference)).map_err(|error| error.located(reference))?;
    let mut loader = Loader {
        read_keywords,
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
        (self.schema(target.value)).map_err(|error| error.located(&target.name))
    }

    /// The schema that stands for `reference`, which is written in the schema `holder`.
    pub fn reference(&mut self, holder: &Value, reference: &str) -> Loaded<Expect> {
        let target = self.documents.resolve(holder, reference)?;
        Ok(self.declare(target))
    }

    pub fn declare(&mut self, target: Target<'d>) -> Expect {
        let id = self.declared.entry(target.address()).or_insert_with(|| {
            let id = self.definitions.declare(target.name.clone());
            self.waiting.push((id, target));
            id
        });
        id.reference()
    }

    /// Loads a schema that is not a property's.
    pub fn schema(&mut self, value: &'d Value) -> Loaded<Expect> {
        relation::refuse_any(value)?;
        self.property(value)
    }

    /// Loads a schema without its rules between fields, which the object around it runs.
    pub fn property(&mut self, value: &'d Value) -> Loaded<Expect> {
        if let Some(known) = self.loaded.get(&Address::from(value)) {
            return Ok(known.clone());
        }
        let Some(source) = Source::of(value) else {
            return boolean(value);
        };
        let expect = (self.read_keywords)(self, source)?;
        self.loaded.insert(value, expect.clone());
        Ok(expect)
    }

    /// Loads the schema under a keyword.
    pub fn one(&mut self, source: Source<'d>, keyword: &str) -> Loaded<Option<Expect>> {
        let schema = source.get(keyword).map(|value| self.schema(value));
        (schema.transpose()).map_err(|error| source.locate(keyword, error))
    }

    /// Loads the list of schemas under a keyword.
    pub fn several(&mut self, source: Source<'d>, keyword: &str) -> Loaded<Vec<Expect>> {
        let mut schemas = Vec::new();
        for (index, value) in source.branches(keyword)?.iter().enumerate() {
            let locate = |error: LoadError| source.locate(keyword, error.under(index));
            schemas.push(self.schema(value).map_err(locate)?);
        }
        Ok(schemas)
    }

    /// Loads the object of schemas under a keyword.
    pub fn named(&mut self, source: Source<'d>, keyword: &str) -> Loaded<Vec<(String, Expect)>> {
        let mut schemas = Vec::new();
        for (name, value) in source.members(keyword)? {
            let locate = |error: LoadError| source.locate(keyword, error.under(name));
            schemas.push((name.clone(), self.schema(value).map_err(locate)?));
        }
        Ok(schemas)
    }
}

fn boolean(value: &Value) -> Loaded<Expect> {
    match value {
        Value::Bool(true) => Ok(Expect::any()),
        Value::Bool(false) => Ok(Node::new(Shape::Never).finish()),
        _ => Err(LoadError::new("a schema is an object, `true` or `false`")),
    }
}
