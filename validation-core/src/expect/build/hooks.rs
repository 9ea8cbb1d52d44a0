//! The user's own functions.

use std::sync::Arc;

use serde_json::Value;

use crate::context::Context;
use crate::expect::Expect;
use crate::expect::tree::Action;
use crate::rule::{Transformed, Verdict};

impl Expect {
    /// Rewrites the value as it was given, before anything checks it. Several run in the order
    /// they were added.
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
}
