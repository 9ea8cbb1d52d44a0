//! JSON Schema and OpenAPI documents.
//!
//! A `$ref` only declares a definition. Definitions are then loaded one after another, so the
//! stack is no deeper than the document, however long a chain of references is.

mod api;
mod combinator_rules;
mod combinators;
mod dialect;
mod discriminator;
mod document;
mod documents;
mod dynamic_scope;
mod extension;
mod extension_entry;
mod family;
mod format;
mod index;
mod keys;
mod loader;
mod meta_schemas;
mod node;
mod outline;
mod parts;
mod patterns;
mod pending;
mod relation;
mod resolver;
mod rules;
mod source;
mod standing;
mod tolerance;
mod uri;
mod vocabulary;

pub use document::{SchemaDocument, SchemaLoader};
pub(super) use vocabulary::{ORDER, is_keyword};
