//! The options, and the steps from a schema to a module.

use std::fmt;
use std::path::PathBuf;

use serde_json::Value;
use validation_core::load::SchemaLoader;

use crate::error::Error;
use crate::input::Files;
use crate::schema::{Analysis, Document, Oracle};
use crate::selection::Selection;
use crate::{lower, passes, print};

/// Generates a Rust module from a schema.
///
/// By default the module has a type for the root of a JSON Schema, or for each schema under
/// `components` of an OpenAPI document, and the types that those need.
///
/// In `build.rs`:
///
/// ```no_run
/// use std::{env, fs, path::Path};
///
/// use validation_codegen::Generator;
///
/// let module = Generator::from_file("order.schema.json").name("Order").generate()?;
/// for file in module.files() {
///     println!("cargo::rerun-if-changed={}", file.display());
/// }
/// fs::write(Path::new(&env::var("OUT_DIR")?).join("order.rs"), module.code())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Generator {
    source: Source,
    selection: Selection,
}

#[derive(Clone, Debug)]
enum Source {
    File(PathBuf),
    Value(Value),
}

impl Generator {
    /// Takes the schema from a file: YAML if its name ends in `.yaml` or `.yml`, and otherwise JSON.
    ///
    /// References to other files are followed from its folder. Nothing is fetched.
    pub fn from_file(path: impl Into<PathBuf>) -> Self {
        Self::new(Source::File(path.into()))
    }

    /// Takes a schema that refers to no other file. Fields are then in alphabetical order.
    pub fn from_value(schema: Value) -> Self {
        Self::new(Source::Value(schema))
    }

    fn new(source: Source) -> Self {
        Self {
            source,
            selection: Selection::default(),
        }
    }

    /// Names the type of the root, or of the schema at the [`pointer`](Self::pointer). The default
    /// is `Root`, or the last step of the pointer.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.selection.name = Some(name.into());
        self
    }

    /// Starts from one schema of the document, such as `#/components/schemas/Pet`.
    pub fn pointer(mut self, pointer: impl Into<String>) -> Self {
        self.selection.pointer = Some(pointer.into());
        self
    }

    /// Adds a type for each schema under `$defs`, `definitions` and `components`, used or not.
    pub fn all(mut self) -> Self {
        self.selection.has_all = true;
        self
    }

    /// Generates the module. The same schema and options always give the same code.
    pub fn generate(&self) -> Result<Module, Error> {
        let mut files = Files::default();
        match &self.source {
            Source::Value(schema) => self.module(schema.clone(), files),
            Source::File(path) => (files.read(path).map_err(|problem| Error::new("", problem)))
                .and_then(|schema| self.module(schema, files))
                .map_err(|error| error.in_file(path)),
        }
    }

    fn module(&self, source: Value, mut files: Files) -> Result<Module, Error> {
        let (names, references) = self
            .selection
            .entries(&source, &files.order)?
            .into_iter()
            .unzip();
        let id = source["$id"]
            .as_str()
            .or(source["id"].as_str())
            .map(str::to_owned);
        let loader = SchemaLoader::new().resolver(|uri| files.resolve(uri, id.as_deref()));
        let document = Document::load(source, references, loader).map_err(Error::of_schema)?;
        if let Some((name, keyword)) = document.unnamed_secret() {
            let message = format!(
                "in {name:?}, a schema under `{keyword}` is `writeOnly`, and only a field can be \
                 kept out of responses; mark the property that holds it"
            );
            return Err(Error::new("", message));
        }

        let mut loader = SchemaLoader::new();
        let oracle = Oracle::new(&document, &mut loader).map_err(Error::of_schema)?;
        let analysis = Analysis::new(&document, oracle);
        let mut items = lower::lower(&analysis, &files.order, names);
        analysis.oracle.finish().map_err(Error::of_schema)?;
        passes::run(&mut items, &document);

        // The folder would make the code depend on where it was generated.
        let file = files.paths.first().and_then(|path| path.file_name());
        let file = file.map(|name| name.to_string_lossy());
        let (code, features) = print::module(&items, &document, file.as_deref());
        Ok(Module {
            code,
            features,
            files: files.paths,
        })
    }
}

/// A generated module. `Display` writes its [`code`](Self::code).
#[derive(Clone, Debug)]
pub struct Module {
    code: String,
    features: Vec<&'static str>,
    files: Vec<PathBuf>,
}

impl Module {
    /// Returns the code, for a file of its own or for `include!`.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// Returns the Cargo features of `validation` that the code needs. Its header names them too.
    pub fn features(&self) -> &[&'static str] {
        &self.features
    }

    /// Returns the files that were read: the schema's own, and those that it refers to.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }
}

impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.code)
    }
}
