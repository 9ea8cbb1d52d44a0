//! The document while it is written, and the mistakes so far.

use std::any::TypeId;
use std::collections::HashMap;
use std::fmt::Display;

use serde_json::Value;
use validation_core::openapi::OpenApi;
use validation_core::processor::OutputType;

use crate::api::RouteErrors;
use crate::api::operation::InputType;

/// What a type has been exported as.
#[derive(PartialEq, Eq, Hash)]
enum Use {
    Request,
    Parameters,
    Response,
}

pub(super) struct Writer {
    /// The method and the path that are being written.
    pub route: String,
    api: OpenApi,
    /// Each export goes over the whole document, and most types are used many times.
    exported: HashMap<(TypeId, Use), Value>,
    mistakes: Vec<String>,
}

impl Writer {
    pub fn new(api: OpenApi) -> Self {
        Self {
            route: String::new(),
            api,
            exported: HashMap::new(),
            mistakes: Vec::new(),
        }
    }

    pub fn mistake(&mut self, sentence: impl Display) {
        let mistake = format!("{}: {sentence}", self.route);
        if !self.mistakes.contains(&mistake) {
            self.mistakes.push(mistake);
        }
    }

    pub fn request_schema(&mut self, ty: InputType) -> Value {
        self.export((ty.id, Use::Request), ty.schema)
    }

    /// Returns the fields of a struct as parameters in the query string.
    pub fn parameters(&mut self, ty: InputType) -> Vec<Value> {
        into_list(self.export((ty.id, Use::Parameters), ty.parameters))
    }

    /// Returns the schema of each item of a tuple.
    pub fn item_schemas(&mut self, ty: InputType) -> Vec<Value> {
        (ty.items)(&mut self.api)
    }

    pub fn response_schema(&mut self, ty: OutputType) -> Value {
        self.check_secrets(ty);
        self.export((ty.id, Use::Response), ty.schema)
    }

    pub fn check_secrets(&mut self, ty: OutputType) {
        for path in (ty.write_only_paths)() {
            let place = match &*path {
                "" => "a `write_only` value".to_owned(),
                path => format!("the `write_only` field `{path}`"),
            };
            self.mistake(format_args!(
                "the response `{}` would send {place}. Give it `#[serde(skip_serializing)]`, or \
                 answer with another type.",
                ty.name
            ));
        }
    }

    fn export(&mut self, key: (TypeId, Use), export: fn(&mut OpenApi) -> Value) -> Value {
        let entry = self.exported.entry(key);
        entry.or_insert_with(|| export(&mut self.api)).clone()
    }

    pub fn finish(self) -> Result<OpenApi, RouteErrors> {
        if self.mistakes.is_empty() {
            Ok(self.api)
        } else {
            Err(RouteErrors(self.mistakes))
        }
    }
}

pub(super) fn into_list(list: Value) -> Vec<Value> {
    match list {
        Value::Array(items) => items,
        _ => Vec::new(),
    }
}
