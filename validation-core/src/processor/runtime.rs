//! Checking JSON against run-time schemas.

use serde_json::Value;

use super::Processor;
use crate::context::{Context, Mark};
use crate::error::{Errors, Outcome};
use crate::expect::Expect;
use crate::input::{Document, FormData};
use crate::interpret::{self, CleanForm, Partition};
use crate::read::{Pass, Validate, read_document};

/// Checking against an [`Expect`].
impl Processor {
    /// Checks `value`, and gives a clean copy of it.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let user = Expect::structure([("age", Expect::int().min(18))]);
    /// let clean = Processor::new().process(&user, &json!({"age": "42"}))?;
    /// assert_eq!(clean.value, json!({"age": 42}));
    /// # Ok::<(), validation::Errors>(())
    /// ```
    pub fn process(&self, expect: &Expect, value: &Value) -> Result<Outcome<Value>, Errors> {
        self.interpret(expect, value).finish()
    }

    /// Returns whether [`process`](Self::process) would succeed, without making the clean copy.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let age = Expect::int().min(18);
    /// assert!(Processor::new().is_valid(&age, &json!("42")));
    /// assert!(!Processor::new().strict().is_valid(&age, &json!("42")));
    /// ```
    #[must_use]
    pub fn is_valid(&self, expect: &Expect, value: &Value) -> bool {
        interpret::passes(expect, value, Context::new(&self.settings))
    }

    /// As [`process`](Self::process), and then reads the clean copy as a `T`, with `T`'s own rules.
    ///
    /// Where both the schema and `T` hold the same derived type, its `prepare` hooks and its
    /// transforms change the value once.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let ids = Expect::list_of(Expect::int()).max(3);
    /// let ids: Vec<u8> = Processor::new().process_as(&ids, &json!(["1", 2]))?.value;
    /// assert_eq!(ids, [1, 2]);
    /// # Ok::<(), validation::Errors>(())
    /// ```
    pub fn process_as<T: Validate>(
        &self,
        expect: &Expect,
        value: &Value,
    ) -> Result<Outcome<T>, Errors> {
        if interpret::describes::<T>(expect) {
            let document = Document::from_value(value, &self.settings.limits);
            return read_document(&self.settings, document).finish();
        }
        let Pass {
            mut context,
            value: output,
        } = self.interpret(expect, value);
        let output = output.filter(|_| context.report.is_clean());
        let read =
            output.and_then(|output| interpret::read_output(expect, value, &output, &mut context));
        // The schema and the type may both have warned of the same deprecated field.
        context.report.drop_repeats(Mark::default());
        context.finish(read)
    }

    /// As [`process`](Self::process), but gives what passed even if something else did not.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let ids = Expect::list_of(Expect::int());
    /// let parts = Processor::new().partition(&ids, &json!([1, "x", 3]));
    /// assert_eq!((parts.valid, parts.invalid), (json!([1, 3]), json!({"1": "x"})));
    /// ```
    pub fn partition(&self, expect: &Expect, value: &Value) -> Partition {
        Partition::new(expect, value, self.interpret(expect, value))
    }

    /// As [`process`](Self::process), with database rules and async checks.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// async fn is_free(name: &str) -> bool {
    ///     let schema = Expect::string().assert_async(|name| async move { name != "admin" });
    ///     Processor::new().process_async(&schema, &json!(name)).await.is_ok()
    /// }
    /// ```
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
        Partition::new(expect, value, run)
    }

    /// Checks a query string or a urlencoded body. The schema says which fields are lists.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let query = Expect::structure([("page", Expect::int()), ("tag", Expect::list())]);
    /// let clean = Processor::new().process_form(&query, "page=2&tag=new")?;
    /// assert_eq!(clean.value, json!({"page": 2, "tag": ["new"]}));
    /// # Ok::<(), validation::Errors>(())
    /// ```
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
        let Pass { context, value } =
            interpret::run_form(expect, &self.settings, |flat_keys, _| {
                Document::from_form(form, flat_keys, &self.settings.limits)
            });
        let value = value.map(|form| form.fields);
        Pass { context, value }
    }

    fn interpret_form_data(&self, expect: &Expect, form: FormData) -> Pass<'_, CleanForm> {
        interpret::run_form(expect, &self.settings, |flat_keys, part_of| {
            Document::from_form_data(form, part_of, flat_keys, &self.settings.limits)
        })
    }

    fn interpret<'a>(&'a self, expect: &'a Expect, value: &Value) -> Pass<'a, Value> {
        let (value, context) = interpret::run(expect, value, Context::new(&self.settings));
        Pass { context, value }
    }
}
