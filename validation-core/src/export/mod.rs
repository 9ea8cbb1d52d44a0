//! Writes a schema tree as JSON Schema 2020-12, and converts that to OpenAPI 3.0.

mod combinators;
mod components;
mod contract;
mod downgrade;
mod exporter;
mod field;
mod flat;
mod keys;
mod merge;
mod names;
mod object;
mod parameters;
mod relation;
mod rules;
mod schema;
mod search;
mod shadow;
mod tagged;
mod value;
mod variants;
mod version;

use serde_json::Value;

pub(crate) use components::Finished;
pub(crate) use contract::Contract;
pub(crate) use downgrade::NEWER;
pub(crate) use exporter::Exporter;
#[cfg(any(feature = "bigdecimal", feature = "rust_decimal"))]
pub(crate) use schema::JSON_NUMBER;
pub(crate) use search::write_only_paths;
pub use version::Version;

use self::schema::into_members;
use crate::expect::Expect;
use crate::iter::CollectVec;
use crate::value::{Json, JsonObject};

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
    /// Exports the schema as self-contained JSON Schema 2020-12, which is also OpenAPI 3.1's dialect.
    pub fn to_schema(&self) -> Value {
        self.to_schema_of(Contract::Input)
    }

    pub(crate) fn to_schema_of(&self, contract: Contract) -> Value {
        let mut exporter = Exporter::new(Version::V3_1, "#/$defs/");
        exporter.contract = contract;
        let (root, id) = exporter.root(self);
        let finished = exporter.finish(id);
        let mut schema = JsonObject(vec![("$schema".to_owned(), DIALECT.into())]);
        schema.0.extend(into_members(finished.resolve(root)).0);
        if !finished.components.is_empty() {
            schema.set("$defs", JsonObject(finished.components));
        }
        Json::Object(schema).into_value()
    }

    /// Exports the schema as JSON Schema 2020-12, with references that start with `prefix`.
    #[doc(hidden)]
    pub fn export(&self, prefix: &str) -> Exported {
        self.export_under(Contract::Input, prefix, None)
    }

    /// The same under any contract. Components are named as in a document that also has `input`.
    pub(crate) fn export_under(
        &self,
        contract: Contract,
        prefix: &str,
        input: Option<&Self>,
    ) -> Exported {
        let mut exporter = Exporter::new(Version::V3_1, prefix);
        if let Some(input) = input {
            exporter.root(input);
        }
        let (root, id) = exporter.under(contract, |exporter| exporter.root(self));
        let finished = exporter.finish(None);
        let root = finished.resolve(root).into_value();
        let name = id.map(|id| finished.name(id).to_owned());
        let is_used = |own: &String| {
            finished.is_named_under(own, contract)
                && (Some(own) != name.as_ref() || id.is_some_and(|id| finished.is_referred_to(id)))
        };
        let components = std::iter::zip(&finished.components, &finished.subjects)
            .filter(|((own, _), _)| is_used(own))
            .map(|((own, schema), subject)| Component {
                name: own.clone(),
                id: subject.clone(),
                schema: schema.clone().into_value(),
            })
            .collect_vec();
        Exported {
            components,
            name,
            root,
        }
    }
}
