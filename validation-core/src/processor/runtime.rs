//! Checking JSON against run-time schemas.

use serde_json::Value;

use super::Processor;
use crate::context::Context;
use crate::error::{Errors, Outcome};
use crate::expect::{self, Expect, Partition};
use crate::read::{Run, Validate};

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
        let Run { mut context, value } = self.interpret(expect, value);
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

    fn interpret<'a>(&'a self, expect: &'a Expect, value: &Value) -> Run<'a, Value> {
        let (value, context) = expect::run(expect, value, Context::new(&self.settings));
        Run { context, value }
    }
}
