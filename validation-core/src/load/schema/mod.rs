//! JSON Schema and OpenAPI documents.
//!
//! A `$ref` only declares a definition. Definitions are then loaded one after another, so the
//! stack is no deeper than the document, however long a chain of references is.

mod api;
mod combinator_rules;
mod combinators;
mod discriminator;
mod documents;
mod draft;
mod extension;
mod extension_entry;
mod family;
mod format;
mod loader;
mod node;
mod parts;
mod relation;
mod rules;
mod source;
mod uri;
mod vocabulary;

pub(super) use vocabulary::{ORDER, is_keyword};
