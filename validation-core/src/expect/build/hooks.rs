//! The user's own functions.

use std::sync::Arc;

use serde_json::Value;

use crate::coerce::Coercion;
use crate::context::Context;
use crate::expect::Expect;
use crate::expect::tree::Action;
use crate::read::hooks::{async_context, async_report, defer_check};
use crate::read::{Validate, read_embedded};
use crate::rule::{Transformed, Verdict};

impl Expect {
    /// Rewrites the value as it was given, before anything checks it. Several run in the order
    /// they were added.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::int().before(|value| if value == "none" { json!(0) } else { value });
    /// let clean = Processor::new().process(&expect, &json!("none"))?.value;
    /// assert_eq!(clean, json!(0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn before<R: Transformed<Value>>(
        self,
        hook: impl Fn(Value) -> R + Send + Sync + 'static,
    ) -> Self {
        self.with(|node| {
            node.prepare
                .push(Arc::new(move |value, _| hook(value).into_transformed()));
        })
    }

    /// Adds a test that returns a `bool` or a `Result`.
    ///
    /// Asserts, transforms and casts run in the order they were added, after all rules, and only
    /// while the value and all inside it have passed.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::int()
    ///     .assert(|value| value.as_i64().is_some_and(|number| number % 2 == 0))
    ///     .message("{field} must be even.");
    /// let errors = Processor::new().process(&expect, &json!(3)).unwrap_err();
    /// assert_eq!(errors.messages(), ["The value must be even."]);
    /// ```
    pub fn assert<R: Verdict>(self, test: impl Fn(&Value) -> R + Send + Sync + 'static) -> Self {
        self.assert_with(move |value, _| test(value))
    }

    /// Like [`assert`](Self::assert), with a context to add errors and warnings at any path and to
    /// read the application's state.
    pub fn assert_with<R: Verdict>(
        self,
        test: impl Fn(&Value, &mut Context<'_>) -> R + Send + Sync + 'static,
    ) -> Self {
        let check = Action::Check(Arc::new(move |value, context| {
            test(value, context).into_verdict()
        }));
        self.with(|node| node.add_step(check))
    }

    /// Replaces a value that has passed. The function returns a `Value` or a `Result` of one.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::string().transform(|name| json!({"name": name}));
    /// let clean = Processor::new().process(&expect, &json!("Ann"))?.value;
    /// assert_eq!(clean, json!({"name": "Ann"}));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn transform<R: Transformed<Value>>(
        self,
        change: impl Fn(Value) -> R + Send + Sync + 'static,
    ) -> Self {
        self.transform_with(move |value, _| change(value))
    }

    /// Like [`transform`](Self::transform), with a context.
    pub fn transform_with<R: Transformed<Value>>(
        self,
        change: impl Fn(Value, &mut Context<'_>) -> R + Send + Sync + 'static,
    ) -> Self {
        let transform = Action::Transform(Arc::new(move |value, context| {
            change(value, context).into_transformed()
        }));
        self.with(|node| node.add_step(transform))
    }

    /// Reads a value that has passed as a `T`, with coercion even in strict mode, and replaces it
    /// by what that `T` is as JSON: `cast_to::<bool>()`, `cast_to::<DateTime<Utc>>()`.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::scalar().cast_to::<bool>();
    /// let clean = Processor::new().process(&expect, &json!("yes"))?.value;
    /// assert_eq!(clean, json!(true));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cast_to<T: Validate>(self) -> Self {
        self.transform_with(|value, context| {
            let cast = cast::<T>(&value, context).as_ref().and_then(T::to_wire);
            cast.unwrap_or(value)
        })
    }

    /// Adds a test that has to wait, of a value that has passed and is not null. It runs after all
    /// else, and only under `Processor::process_async`.
    pub fn assert_async<R, F>(self, test: impl Fn(Value) -> F + Send + Sync + 'static) -> Self
    where
        R: Verdict,
        F: Future<Output = R> + Send + 'static,
    {
        let test = Arc::new(test);
        self.assert_with(move |value, context| {
            let test = Arc::clone(&test);
            defer_check(context, value.clone(), move |value, settings| {
                Box::pin(async move {
                    let verdict = test(value).await;
                    async_report(async_context(&settings), Some(verdict), None)
                })
            });
        })
    }
}

/// Reads `value` as a `T`, with coercion.
pub(crate) fn cast<T: Validate>(value: &Value, context: &mut Context<'_>) -> Option<T> {
    read_embedded(context, &mut Coercion::default(), None, value, T::read_from)
}
