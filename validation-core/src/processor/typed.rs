//! Reading into Rust types.

use serde::Deserializer;
use serde_json::Value;

use super::Processor;
use crate::error::{Errors, Outcome};
use crate::input::form::JsonPart;
use crate::input::{Document, FormData};
use crate::read::patch::{self, Patchable};
use crate::read::{Pass, Validate, check_value, read_document};
use crate::value::has_key;

/// Reading and checking Rust types.
impl Processor {
    /// Reads JSON, in UTF-8 or UTF-16.
    pub fn json<T: Validate>(&self, json: impl AsRef<[u8]>) -> Result<Outcome<T>, Errors> {
        self.read_json(json.as_ref()).finish()
    }

    /// Reads JSON that has been parsed already.
    pub fn value<T: Validate>(&self, value: &Value) -> Result<Outcome<T>, Errors> {
        self.read_value(value).finish()
    }

    /// Reads a query string or a urlencoded body.
    pub fn form<T: Validate>(&self, form: impl AsRef<[u8]>) -> Result<Outcome<T>, Errors> {
        self.read_form(form.as_ref()).finish()
    }

    /// Reads a form that has been parsed already, and may have files.
    pub fn form_data<T: Validate>(&self, form: FormData) -> Result<Outcome<T>, Errors> {
        self.read_form_data(form).finish()
    }

    /// Reads TOML, YAML or any other self-describing serde format.
    pub fn deserializer<'de, T: Validate>(
        &self,
        deserializer: impl Deserializer<'de>,
    ) -> Result<Outcome<T>, Errors> {
        self.read_deserializer(deserializer).finish()
    }

    /// Checks a value that was built in code. Rules and checks run; nothing is cleaned.
    pub fn validate(&self, value: &impl Validate) -> Result<Outcome<()>, Errors> {
        check_value(&self.settings, value).finish()
    }

    /// Applies a generated patch as its own `apply` does, with this processor's options.
    pub fn apply<T: Patchable>(&self, patch: T::Patch, target: &mut T) -> Result<(), Errors> {
        patch::apply_with(&self.settings, patch, target)
    }

    /// As [`json`](Self::json), with database rules and async checks.
    pub async fn json_async<T: Validate>(
        &self,
        json: impl AsRef<[u8]>,
    ) -> Result<Outcome<T>, Errors> {
        self.read_json(json.as_ref()).finish_async().await
    }

    /// As [`value`](Self::value), with database rules and async checks.
    pub async fn value_async<T: Validate>(&self, value: &Value) -> Result<Outcome<T>, Errors> {
        self.read_value(value).finish_async().await
    }

    /// As [`form`](Self::form), with database rules and async checks.
    pub async fn form_async<T: Validate>(
        &self,
        form: impl AsRef<[u8]>,
    ) -> Result<Outcome<T>, Errors> {
        self.read_form(form.as_ref()).finish_async().await
    }

    /// As [`form_data`](Self::form_data), with database rules and async checks.
    pub async fn form_data_async<T: Validate>(&self, form: FormData) -> Result<Outcome<T>, Errors> {
        self.read_form_data(form).finish_async().await
    }

    /// As [`deserializer`](Self::deserializer), with database rules and async checks.
    pub fn deserializer_async<'de, T: Validate>(
        &self,
        deserializer: impl Deserializer<'de>,
    ) -> impl Future<Output = Result<Outcome<T>, Errors>> {
        // Read at once: a future that held the deserializer would not be `Send` for YAML.
        self.read_deserializer(deserializer).finish_async()
    }

    /// As [`validate`](Self::validate), with database rules and async checks.
    pub async fn validate_async(&self, value: &impl Validate) -> Result<Outcome<()>, Errors> {
        check_value(&self.settings, value).finish_async().await
    }

    #[inline]
    fn read_json<T: Validate>(&self, json: &[u8]) -> Pass<'_, T> {
        let document = Document::from_json(json, &self.settings.limits);
        read_document(&self.settings, document)
    }

    fn read_value<T: Validate>(&self, value: &Value) -> Pass<'_, T> {
        let document = Document::from_value(value, &self.settings.limits);
        read_document(&self.settings, document)
    }

    fn read_form<T: Validate>(&self, form: &[u8]) -> Pass<'_, T> {
        let document = Document::from_form(
            form,
            &|name| has_key(T::INFO.shape, name),
            &self.settings.limits,
        );
        read_document(&self.settings, document)
    }

    fn read_form_data<T: Validate>(&self, form: FormData) -> Pass<'_, T> {
        let document = Document::from_form_data(
            form,
            &|key| JsonPart::by_type(T::INFO.shape, key),
            &|name| has_key(T::INFO.shape, name),
            &self.settings.limits,
        );
        read_document(&self.settings, document)
    }

    fn read_deserializer<'de, T: Validate>(
        &self,
        deserializer: impl Deserializer<'de>,
    ) -> Pass<'_, T> {
        let document = Document::from_deserializer(deserializer, T::INFO.shape, &self.settings)
            .map_err(Into::into);
        read_document(&self.settings, document)
    }
}
