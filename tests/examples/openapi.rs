//! Writes the schemas of all the tests' types as an OpenAPI 3.0 and a 3.1 document, for an outside
//! validator to check: `cargo run -p tests --example openapi -- FOLDER`.
//!
//! It also writes each schema that can be loaded with its valid inputs, as `.ci/codegen` takes them.

#[path = "../tests/suite/schemas/shapes.rs"]
mod shapes;

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};
use validation::{Expect, OpenApi, Schema, Validate, Version};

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

/// The folder for the next schema.
struct Cases {
    folder: PathBuf,
    count: usize,
}

impl shapes::Visitor for Cases {
    fn exact<T: Validate + Schema>(&mut self, valid: &[Value]) {
        self.inexact::<T>(valid);
    }

    fn inexact<T: Validate + Schema>(&mut self, valid: &[Value]) {
        let schema = T::schema();
        // A schema that names a hook has no verdict of its own.
        if Expect::from_schema(&schema).is_err() {
            return;
        }
        self.count += 1;
        let folder = self.folder.join(self.count.to_string());
        fs::create_dir_all(folder.join("valid")).unwrap();
        fs::write(folder.join("schema.json"), schema.to_string()).unwrap();
        for (index, input) in valid.iter().enumerate() {
            fs::write(
                folder.join(format!("valid/{index}.json")),
                input.to_string(),
            )
            .unwrap();
        }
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
    let folder = folder.join("schemastore");
    shapes::visit_all(&mut Cases { folder, count: 0 });
    Ok(())
}
