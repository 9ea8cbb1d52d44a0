//! Checking JSON against run-time schemas.

use serde_json::Value;

use super::Processor;
use crate::context::Context;
use crate::error::{Errors, Outcome};
use crate::expect::{self, Expect};
use crate::input::{Document, FormData};
use crate::interpret::{self, CleanForm, Partition};
use crate::read::{Pass, Validate};

/// Checking against an [`Expect`].
impl Processor {
    /// Checks `value`, and gives a clean copy of it.
    pub fn process(&self, expect: &Expect, value: &Value) -> Result<Outcome<Value>, Errors> {
        self.interpret(expect, value).finish()
    }

    /// As [`process`](Self::process), and then reads the clean copy as a `T`, with `T`'s own rules.
    pub fn process_as<T: Validate>(
        &self,
        expect: &Expect,
        value: &Value,
    ) -> Result<Outcome<T>, Errors> {
        let Pass { mut context, value } = self.interpret(expect, value);
        let value = value.filter(|_| context.report.is_clean());
        let value = value.and_then(|value| expect::cast(&value, &mut context));
        context.finish(value)
    }

    /// As [`process`](Self::process), but gives what passed even if something else did not.
    pub fn partition(&self, expect: &Expect, value: &Value) -> Partition {
        Partition::new(value, self.interpret(expect, value))
    }

    /// As [`process`](Self::process), with database rules and async checks.
    pub async fn process_async(
        &self,
        expect: &Expect,
        value: &Value,
    ) -> Result<Outcome<Value>, Errors> {
        self.interpret(expect, value).finish_async().await
    }

    /// As [`partition`](Self::partition), with database rules and async checks.
    pub async fn partition_async(&self, expect: &Expect, value: &Value) -> Partition {
        let mut run = self.interpret(expect, value);
        run.context.resolve().await;
        Partition::new(value, run)
    }

    /// Checks a query string or a urlencoded body. The schema says which fields are lists.
    pub fn process_form(
        &self,
        expect: &Expect,
        form: impl AsRef<[u8]>,
    ) -> Result<Outcome<Value>, Errors> {
        self.interpret_form(expect, form.as_ref()).finish()
    }

    /// Checks a form that has been parsed already, and may have files.
    pub fn process_form_data(
        &self,
        expect: &Expect,
        form: FormData,
    ) -> Result<Outcome<CleanForm>, Errors> {
        self.interpret_form_data(expect, form).finish()
    }

    /// As [`process_form`](Self::process_form), with database rules and async checks.
    pub async fn process_form_async(
        &self,
        expect: &Expect,
        form: impl AsRef<[u8]>,
    ) -> Result<Outcome<Value>, Errors> {
        self.interpret_form(expect, form.as_ref())
            .finish_async()
            .await
    }

    /// As [`process_form_data`](Self::process_form_data), with database rules and async checks.
    pub async fn process_form_data_async(
        &self,
        expect: &Expect,
        form: FormData,
    ) -> Result<Outcome<CleanForm>, Errors> {
        self.interpret_form_data(expect, form).finish_async().await
    }

    fn interpret_form(&self, expect: &Expect, form: &[u8]) -> Pass<'_, Value> {
        let Pass { context, value } = interpret::run_form(expect, &self.settings, |flat_keys| {
            Document::from_form(form, flat_keys, &self.settings.limits)
        });
        let value = value.map(|form| form.fields);
        Pass { context, value }
    }

    fn interpret_form_data(&self, expect: &Expect, form: FormData) -> Pass<'_, CleanForm> {
        interpret::run_form(expect, &self.settings, |flat_keys| {
            Document::from_form_data(form, flat_keys, &self.settings.limits)
        })
    }

    fn interpret<'a>(&'a self, expect: &'a Expect, value: &Value) -> Pass<'a, Value> {
        let (value, context) = interpret::run(expect, value, Context::new(&self.settings));
        Pass { context, value }
    }
}
