//! Generates Rust types that enforce all of a JSON Schema or an OpenAPI document.
//!
//! The types derive `Validate`, `Schema` and serde's `Serialize`. What their attributes cannot say
//! is checked by a run-time schema of just that part, so no constraint is dropped. The page
//! `codegen` in the manual of `validation` has the command, and the type for each schema.
//!
//! ```
//! use serde_json::json;
//! use validation_codegen::Generator;
//!
//! let schema = json!({
//!     "type": "object",
//!     "required": ["age"],
//!     "properties": {"age": {"type": "integer", "minimum": 0, "maximum": 150}},
//! });
//! let module = Generator::from_value(schema).name("Person").generate()?;
//! assert!(module.code().contains("pub struct Person {"));
//! assert!(module.code().contains("#[validate(max = 150)]\n    pub age: u8,"));
//! # Ok::<(), validation_codegen::Error>(())
//! ```

// Each module uses only those above it.
mod error;

mod input;

mod names;

mod schema;

mod model;

mod lower;

mod passes;

mod print;

mod selection;

mod generator;

pub use error::Error;
pub use generator::{Generator, Module};
