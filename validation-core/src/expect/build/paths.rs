//! Validators and filters for the values at a path, whatever schema those have.

use std::collections::HashSet;
use std::sync::Arc;

use serde_json::Value;

use crate::context::Context;
use crate::error::Segment;
use crate::expect::tree::{Action, Definition, Node};
use crate::expect::{Expect, SchemaError};
use crate::rule::{Transformed, Verdict};

/// Stands for every item of a list and every entry of an object.
const ANY: &str = "*";

impl Expect {
    /// Adds a test of each value at `path`, which is written `rows.*.id`. The empty path is the
    /// whole.
    ///
    /// The test sees the clean value, a default included. It runs if that value is not null and has
    /// passed, whatever happened to the others. A path that the schema rules out is a mistake.
    pub fn validator<R: Verdict>(
        self,
        path: &str,
        test: impl Fn(&Value, &mut Context<'_>) -> R + Send + Sync + 'static,
    ) -> Self {
        self.at_path(path, |node, steps| {
            let survey = move |mut output: Value, context: &mut Context<'_>, since| {
                let failed = context.report.failed_paths(since);
                let failed: Vec<_> = failed.iter().map(|path| path.segments()).collect();
                let check: Visitor<'_> = &|value, failed, context| {
                    if failed.is_empty()
                        && !value.is_null()
                        && let Err(violation) = test(value, context).into_verdict()
                    {
                        context.reject(violation, (&*value).into());
                    }
                };
                visit(&mut output, &steps, &failed, context, check);
            };
            node.add_step(Action::Survey(Arc::new(survey)));
        })
    }

    /// Rewrites each value that is given at `path`, before anything checks it.
    pub fn filter<R: Transformed<Value>>(
        self,
        path: &str,
        change: impl Fn(Value, &mut Context<'_>) -> R + Send + Sync + 'static,
    ) -> Self {
        self.at_path(path, |node, steps| {
            node.prepare.push(Arc::new(move |mut input, context| {
                let rewrite: Visitor<'_> =
                    &|value, _, context| match change(value.clone(), context).into_transformed() {
                        Ok(changed) => *value = changed,
                        Err(violation) => context.error(violation),
                    };
                visit(&mut input, &steps, &[], context, rewrite);
                Ok(input)
            }));
        })
    }

    fn at_path(self, path: &str, attach: impl FnOnce(&mut Node, Vec<String>)) -> Self {
        let steps: Vec<_> = path.split_terminator('.').map(str::to_owned).collect();
        self.try_with(|node| {
            if !leads_somewhere(node, &[], &steps, &mut HashSet::new()) {
                return Err(SchemaError::new("the schema has no such path").under(path));
            }
            attach(node, steps);
            Ok(())
        })
    }
}

/// What is done to one value, given the paths of the errors in it.
type Visitor<'f> = &'f dyn Fn(&mut Value, &[&[Segment]], &mut Context<'_>);

/// Calls `visitor` on each value that `steps` lead to. The paths in `failed` are innermost first.
fn visit(
    value: &mut Value,
    steps: &[String],
    failed: &[&[Segment]],
    context: &mut Context<'_>,
    visitor: Visitor<'_>,
) {
    let Some((step, rest)) = steps.split_first() else {
        return visitor(value, failed, context);
    };
    let parts: Vec<(Segment, &mut Value)> = match value {
        Value::Array(items) => (items.iter_mut().enumerate())
            .filter(|(index, _)| step == ANY || step.parse() == Ok(*index))
            .map(|(index, item)| (Segment::Index(index), item))
            .collect(),
        Value::Object(entries) => (entries.iter_mut())
            .filter(|(key, _)| step == ANY || step == *key)
            .map(|(key, entry)| (Segment::Key(key.clone().into()), entry))
            .collect(),
        _ => Vec::new(),
    };
    for (segment, part) in parts {
        if context.report.is_halted() {
            return;
        }
        let inside = failed
            .iter()
            .filter_map(|path| path.strip_suffix(std::slice::from_ref(&segment)));
        let mark = context.mark();
        visit(part, rest, &inside.collect::<Vec<_>>(), context, visitor);
        if context.report.grew(mark) {
            context.report.nest_under(mark, &segment, None);
        }
    }
}

/// Whether a value that `node` takes can have something at `steps`.
fn leads_somewhere<'a>(
    node: &'a Node,
    scope: &'a [Definition],
    steps: &[String],
    seen: &mut HashSet<(*const Node, usize)>,
) -> bool {
    let Some((step, rest)) = steps.split_first() else {
        return true;
    };
    if !seen.insert((node, steps.len())) {
        return false;
    }
    let scope = node.scope.as_deref().unwrap_or(scope);
    let others = node.same_value(scope);
    let parts = node.shape.parts();
    let is_meant = |name: &str| name == ANY || step == ANY || name == step;
    (others.is_empty() && node.shape.is_opaque())
        || (others.into_iter()).any(|other| leads_somewhere(other.node(), scope, steps, seen))
        || (parts.into_iter())
            .any(|(name, part)| is_meant(&name) && leads_somewhere(part.node(), scope, rest, seen))
}
