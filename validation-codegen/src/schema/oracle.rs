//! Asks the interpreter about single values, so that no keyword is implemented a second time.

use std::cell::RefCell;
use std::collections::HashMap;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use validation_core::expect::{Expect, SchemaError};
use validation_core::grammar::pattern::Pattern;
use validation_core::load::{SchemaDocument, SchemaLoader};
use validation_core::processor::Processor;

use super::Document;

/// Gives the verdicts of the schemas in a [`Document`].
pub struct Oracle<'d> {
    document: RefCell<SchemaDocument<'d>>,
    pointers: HashMap<*const Value, String>,
    loaded: RefCell<HashMap<*const Value, Result<Expect, SchemaError>>>,
    patterns: RefCell<HashMap<String, Option<Pattern>>>,
    processor: Processor,
}

impl<'d> Oracle<'d> {
    pub fn new(
        document: &'d Document,
        loader: &'d mut SchemaLoader<'_>,
    ) -> Result<Self, SchemaError> {
        let mut pointers = HashMap::new();
        record_pointers(&document.json, "#".to_owned(), &mut pointers);
        Ok(Self {
            document: RefCell::new(loader.open(&document.json)?),
            pointers,
            loaded: RefCell::default(),
            patterns: RefCell::default(),
            processor: Processor::new().strict(),
        })
    }

    /// Whether a schema of the document takes `value` in strict mode.
    pub fn accepts(&self, schema: &'d Value, value: &Value) -> bool {
        let address = std::ptr::from_ref(schema);
        let Some(pointer) = self.pointers.get(&address) else {
            return *schema != false;
        };
        let mut loaded = self.loaded.borrow_mut();
        let load = || self.document.borrow_mut().schema(pointer);
        let expect = loaded.entry(address).or_insert_with(load);
        (expect.as_ref()).is_ok_and(|expect| self.processor.is_valid(expect, value))
    }

    /// Whether a pattern of the document has a match in `text`.
    pub fn matches(&self, pattern: &str, text: &str) -> bool {
        let mut patterns = self.patterns.borrow_mut();
        let compile = || Pattern::lenient(pattern).ok();
        let compiled = patterns.entry(pattern.to_owned()).or_insert_with(compile);
        compiled.as_ref().is_some_and(|own| own.is_match(text))
    }

    /// Whether the loader knows a format. Any other decides nothing unless it is registered.
    pub fn knows_format(name: &str) -> bool {
        let (schema, mut loader) = (json!({"format": name}), SchemaLoader::new());
        let document = loader.open(&schema);
        document.is_ok_and(|mut own| own.schema("#").is_ok() && own.ignored().is_empty())
    }

    /// Fails if a schema could not be loaded, in which case some answers were wrong.
    pub fn finish(self) -> Result<(), SchemaError> {
        let errors = self
            .loaded
            .into_inner()
            .into_values()
            .filter_map(Result::err);
        errors.min_by_key(ToString::to_string).map_or(Ok(()), Err)
    }
}

fn record_pointers(value: &Value, pointer: String, pointers: &mut HashMap<*const Value, String>) {
    match value {
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                record_pointers(item, format!("{pointer}/{index}"), pointers);
            }
        }
        Value::Object(members) => {
            for (key, member) in members {
                record_pointers(member, format!("{pointer}/{}", pointer_step(key)), pointers);
            }
            pointers.insert(value, pointer);
        }
        _ => {}
    }
}

/// Escapes a key for a JSON pointer in a URI.
pub fn pointer_step(key: &str) -> String {
    const ESCAPED: &percent_encoding::AsciiSet = &NON_ALPHANUMERIC
        .remove(b'$')
        .remove(b'-')
        .remove(b'.')
        .remove(b'_')
        .remove(b'~');
    utf8_percent_encode(&key.replace('~', "~0").replace('/', "~1"), ESCAPED).to_string()
}
