//! The options of loading, and a document from which several schemas are taken.

use std::fmt::{self, Display};

use serde_json::Value;

use super::documents::Documents;
use super::loader::Loader;
use super::node;
use super::resolver::{DocumentStore, Resolve, Resolver};
use super::tolerance::Tolerance;
use crate::expect::{Expect, SchemaError};
use crate::iter::CollectVec;
use crate::sort::sort_by;

/// Loads JSON Schema and OpenAPI documents, with options.
///
/// With no option set it does what [`Expect::from_schema`] does.
///
/// ```
/// use validation::SchemaLoader;
/// use validation::serde_json::json;
///
/// let schema = json!({"type": "string", "placeholder": "Ann"});
/// assert!(SchemaLoader::new().load(&schema).is_ok());
///
/// let error = SchemaLoader::new().pedantic().load(&schema).unwrap_err();
/// assert_eq!(error.location(), "#/placeholder");
/// ```
#[derive(Default)]
#[must_use]
pub struct SchemaLoader<'r> {
    resolve: Option<Box<Resolve<'r>>>,
    store: DocumentStore,
    tolerance: Tolerance,
}

impl<'r> SchemaLoader<'r> {
    /// Creates a loader that is tolerant, and has no resolver.
    pub fn new() -> Self {
        Self::default()
    }

    /// Refuses what is likely a mistake in a schema of your own, though JSON Schema allows it.
    ///
    /// That is all that [`SchemaDocument::ignored`] would list, a minimum above its maximum, an old
    /// spelling in a schema that names no old draft, and a pattern that is not strictly ECMA-262. A
    /// string whose `format` is not registered on the `Processor` gets status 500.
    pub fn pedantic(mut self) -> Self {
        self.tolerance.is_pedantic = true;
        self
    }

    /// Asks `resolver` for other documents, as [`Expect::from_document_with`] does.
    pub fn resolver<E: Display>(
        mut self,
        mut resolver: impl FnMut(&str) -> Result<Value, E> + 'r,
    ) -> Self {
        let resolve = move |uri: &str| resolver(uri).map_err(|error| error.to_string());
        self.resolve = Some(Box::new(resolve));
        self
    }

    /// Loads a document that is one schema.
    pub fn load(&mut self, schema: &Value) -> Result<Expect, SchemaError> {
        self.open(schema)?.schema("#")
    }

    /// Opens a document, to take any number of schemas from it.
    pub fn open<'d>(&'d mut self, document: &'d Value) -> Result<SchemaDocument<'d>, SchemaError> {
        self.tolerance.clear();
        let resolve = (self.resolve.as_deref_mut()).map(|resolve| resolve as &mut Resolve<'d>);
        let resolver = Resolver::new(resolve, &mut self.store);
        Documents::new(document, resolver, &self.tolerance)
            .and_then(|documents| Loader::new(documents, &self.tolerance, node::read))
            .map(SchemaDocument)
            .map_err(|error| error.located("#"))
    }
}

/// A document that [`SchemaLoader::open`] has opened. What its schemas have in common is loaded once,
/// and shared.
///
/// ```
/// use validation::serde_json::json;
/// use validation::{Processor, SchemaLoader};
///
/// let api = json!({"components": {"schemas": {
///     "Age": {"type": "integer", "minimum": 0, "unit": "years"},
///     "Pet": {"properties": {"age": {"$ref": "#/components/schemas/Age"}}},
/// }}});
/// let mut loader = SchemaLoader::new();
/// let mut document = loader.open(&api)?;
/// let age = document.schema("#/components/schemas/Age")?;
/// let pet = document.schema("#/components/schemas/Pet")?;
///
/// assert!(Processor::new().is_valid(&age, &json!(3)));
/// assert!(!Processor::new().is_valid(&pet, &json!({"age": -1})));
/// assert_eq!(document.ignored()[0].location(), "#/components/schemas/Age/unit");
/// # Ok::<(), validation::SchemaError>(())
/// ```
pub struct SchemaDocument<'d>(Loader<'d>);

impl SchemaDocument<'_> {
    /// Loads the schema that `reference` points at. An error in one schema does not keep others
    /// from loading.
    pub fn schema(&mut self, reference: &str) -> Result<Expect, SchemaError> {
        self.0.load(reference)
    }

    /// Lists what decides nothing in the schemas loaded so far, sorted by location: unknown keys,
    /// keywords that their draft ignores, ill-typed annotations, and formats that are not built in.
    /// Such a format applies once it is registered on the `Processor`.
    pub fn ignored(&self) -> Vec<SchemaError> {
        let ignored = self.0.tolerance.ignored();
        let schemas = self
            .0
            .documents
            .locate(ignored.iter().map(|(schema, _)| *schema));
        let mut list = Vec::new();
        for (schema, error) in ignored {
            let error = error.located(&schemas[&schema]);
            list.push((error.to_string(), error));
        }
        sort_by(&mut list, |left, right| left.0.cmp(&right.0));
        let mut list = list.into_iter().map(|(_, error)| error).collect_vec();
        list.dedup();
        list
    }
}

impl fmt::Debug for SchemaLoader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SchemaLoader")
            .field("pedantic", &self.tolerance.is_pedantic)
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for SchemaDocument<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SchemaDocument").finish_non_exhaustive()
    }
}
