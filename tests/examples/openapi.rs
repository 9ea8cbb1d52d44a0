//! Writes the schemas of all the tests' types as an OpenAPI 3.0 and a 3.1 document, for an outside
//! validator to check: `cargo run -p tests --example openapi -- FOLDER`.

#[path = "../tests/suite/schemas/shapes.rs"]
mod shapes;

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};
use validation::{OpenApi, Schema, Validate, Version};

/// A document that has one path for each type.
struct Document {
    api: OpenApi,
    count: usize,
}

impl shapes::Visitor for Document {
    fn exact<T: Validate + Schema>(&mut self, valid: &[Value]) {
        self.inexact::<T>(valid);
    }

    fn inexact<T: Validate + Schema>(&mut self, _: &[Value]) {
        let content = json!({"application/json": {"schema": self.api.schema_for::<T>()}});
        let operation = json!({
            "parameters": self.api.query_parameters::<T>(),
            "responses": {"200": {"description": "The clean value.", "content": content}},
        });
        self.count += 1;
        self.api = (self.api.clone()).path(&format!("/{}", self.count), json!({"get": operation}));
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: openapi FOLDER")?);
    fs::create_dir_all(&folder)?;
    for (version, name) in [
        (Version::V3_0, "openapi-3.0.json"),
        (Version::V3_1, "openapi-3.1.json"),
    ] {
        let api = OpenApi::new(version, "Every shape", "1.0");
        let mut document = Document { api, count: 0 };
        shapes::visit_all(&mut document);
        fs::write(
            folder.join(name),
            serde_json::to_string_pretty(&document.api)?,
        )?;
    }
    Ok(())
}
