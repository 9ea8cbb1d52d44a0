//! Validators and filters for the values at a path, whatever schema those have.

use std::collections::HashSet;
use std::sync::Arc;

use serde_json::Value;

use super::secrets::conceal;
use crate::context::Context;
use crate::error::Segment;
use crate::expect::tree::{Action, Definition, Node};
use crate::expect::{Expect, SchemaError};
use crate::iter::CollectVec;
use crate::rule::{Transformed, Verdict};

/// Stands for every item of a list and every entry of an object.
const ANY: &str = "*";

/// One step of a path.
struct PathStep {
    /// A key, an index or [`ANY`].
    key: String,
    /// Whether a value that it leads to can be secret.
    is_secret: bool,
}

impl Expect {
    /// Adds a test of each value at `path`, which is written `rows.*.id`. The empty path is the
    /// whole.
    ///
    /// The test sees the clean value, a default included. It runs if that value is not null and has
    /// passed, whatever happened to the others. A path that the schema rules out is a schema
    /// error.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::from_rules([("lines.*.qty", "integer")])?
    ///     .validator("lines.*.qty", |qty, _| qty != 13);
    /// let input = json!({"lines": [{"qty": 12}, {"qty": "13"}]});
    /// assert!(Processor::new().process(&expect, &input).unwrap_err().has("lines.1.qty"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn validator<R: Verdict>(
        self,
        path: &str,
        test: impl Fn(&Value, &mut Context<'_>) -> R + Send + Sync + 'static,
    ) -> Self {
        self.at_path(path, |node, steps| {
            let survey = move |mut output: Value, context: &mut Context<'_>, since| {
                let failed = context.report.failed_paths(since);
                let failed = failed.iter().map(|path| path.segments()).collect_vec();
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
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::list_of(Expect::int())
    ///     .filter("*", |qty, _| if qty == "dozen" { json!(12) } else { qty });
    /// let clean = Processor::new().process(&expect, &json!([1, "dozen"]))?.value;
    /// assert_eq!(clean, json!([1, 12]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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

    fn at_path(self, path: &str, attach: impl FnOnce(&mut Node, Vec<PathStep>)) -> Self {
        let step = |key: &str| PathStep {
            key: key.to_owned(),
            is_secret: false,
        };
        let mut steps = path.split_terminator('.').map(step).collect_vec();
        self.try_with(|node| {
            if !follow(node, &[], &mut steps, &mut HashSet::new()) {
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
    steps: &[PathStep],
    failed: &[&[Segment]],
    context: &mut Context<'_>,
    visitor: Visitor<'_>,
) {
    let Some((step, rest)) = steps.split_first() else {
        return visitor(value, failed, context);
    };
    let is_wildcard = step.key == ANY;
    let mut parts = Vec::new();
    match value {
        Value::Array(items) => {
            for (index, item) in items.iter_mut().enumerate() {
                if is_wildcard || step.key.parse() == Ok(index) {
                    parts.push((Segment::Index(index), item));
                }
            }
        }
        Value::Object(entries) => {
            for (key, entry) in entries {
                if is_wildcard || step.key == *key {
                    parts.push((Segment::Key(key.clone().into()), entry));
                }
            }
        }
        _ => {}
    }
    for (segment, part) in parts {
        if context.report.is_halted() {
            return;
        }
        // The path of an error has a long key cut short, unless a field declares it.
        let shortened = match &segment {
            Segment::Key(key) => Segment::sent(key),
            index => index.clone(),
        };
        let inside = failed.iter().filter_map(|path| {
            let (outer, inside) = path.split_last()?;
            (*outer == segment || *outer == shortened).then_some(inside)
        });
        let mark = context.mark();
        visit(part, rest, &inside.collect_vec(), context, visitor);
        if !context.report.grew(mark) {
            continue;
        }
        if step.is_secret {
            conceal(context, mark, Some(part));
        }
        match &segment {
            Segment::Key(key) if is_wildcard => context.report.nest_under_sent_key(mark, key, None),
            _ => context.report.nest_under(mark, &segment, None),
        }
    }
}

/// Returns whether a value that `node` takes can have something at `steps`, and marks the steps
/// that can lead to a secret.
fn follow<'a>(
    node: &'a Node,
    scope: &'a [Definition],
    steps: &mut [PathStep],
    seen: &mut HashSet<(*const Node, usize)>,
) -> bool {
    if steps.is_empty() {
        return true;
    }
    if !seen.insert((node, steps.len())) {
        return false;
    }
    let scope = node.scope.as_deref().unwrap_or(scope);
    let others = node.same_value(scope);
    let mut is_found = others.is_empty() && node.shape.is_opaque();
    for other in others {
        is_found |= follow(other.node(), scope, steps, seen);
    }
    for (name, part) in node.shape.parts() {
        if name == ANY || steps[0].key == ANY || name == steps[0].key {
            steps[0].is_secret |= part.node().is_secret_in(scope);
            is_found |= follow(part.node(), scope, &mut steps[1..], seen);
        }
    }
    is_found
}
