//! Rules between fields that are not both declared in one object. They run at the root, when all
//! fields have been read.

use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::Arc;

use serde_json::Value;

use super::chain::Declarations;
use super::syntax::{Hop, Route};
use crate::context::{Context, Mark};
use crate::error::{FieldMeta, Segment};
use crate::expect::tree::Action;
use crate::iter::CollectVec;
use crate::rule::{Operand, Relation};
use crate::value::View;

/// One such rule.
pub(super) struct CrossObjectRule {
    pub relation: Relation,
    pub field: FieldRef,
    pub others: Vec<FieldRef>,
    pub meta: Cow<'static, FieldMeta>,
    /// Whether it is skipped when its field is absent.
    pub is_sometimes: bool,
}

/// A field in such a rule.
pub(super) struct FieldRef {
    route: Route,
    name: Cow<'static, str>,
    layout: Option<String>,
}

/// What the rules run on.
struct Data<'a> {
    output: &'a Value,
    input: &'a Value,
    /// The paths that have errors, innermost step first.
    failed: HashSet<Vec<Segment>>,
}

/// The value of one field in the [`Data`].
#[derive(Clone, Copy)]
struct Found<'v> {
    value: Option<&'v Value>,
    /// Whether the input has it.
    is_sent: bool,
}

/// Returns a step for the root that runs these rules.
pub(super) fn action(rules: Vec<CrossObjectRule>) -> Action {
    Action::Relate(Arc::new(move |output, input, context, since: Mark| {
        let mut failed = HashSet::new();
        for path in context.report.failed_paths(since).iter() {
            failed.insert(path.segments().to_vec());
        }
        let data = Data {
            output,
            input,
            failed,
        };
        for rule in &rules {
            rule.visit(&data, output, &mut Vec::new(), context);
        }
    }))
}

fn part<'v>(value: &'v Value, step: &Segment) -> Option<&'v Value> {
    match step {
        Segment::Key(key) => value.get(&**key),
        Segment::Index(index) => value.get(index),
    }
}

impl FieldRef {
    pub fn new(route: &Route, all: &Declarations<'_>) -> Self {
        let field = all.get(route);
        let label = field.and_then(|field| field.label.clone());
        let key = || {
            route
                .split_key()
                .map_or_else(|| route.to_string(), |(_, key)| key.to_owned())
        };
        Self {
            route: route.clone(),
            name: label.unwrap_or_else(key).into(),
            layout: field.and_then(|field| field.layout.clone()),
        }
    }

    /// Returns its value, with the steps in `chosen` for its wildcards.
    fn find<'v>(&self, data: &Data<'v>, chosen: &[&Segment]) -> Found<'v> {
        let follow = |root: &'v Value| {
            let mut chosen = chosen.iter();
            self.route
                .0
                .iter()
                .try_fold(root, |value, hop| match (hop, value) {
                    (Hop::Key(key), Value::Array(items)) => items.get(key.parse::<usize>().ok()?),
                    (Hop::Key(key), _) => value.get(key),
                    (Hop::Each, _) => part(value, chosen.next()?),
                })
        };
        // A field that has no rules is not in the output.
        let sent = follow(data.input);
        Found {
            value: follow(data.output).or(sent),
            is_sent: sent.is_some(),
        }
    }

    fn operand<'a>(&'a self, Found { value, is_sent }: Found<'a>) -> Operand<'a> {
        Operand {
            name: &self.name,
            value: value.map_or(View::Null, View::from),
            // An absent object is in the output too, for the sake of its fields.
            given: is_sent || !value.is_some_and(Value::is_object),
            layout: self.layout.as_deref(),
            // Rule strings declare no secret; `Expect::with_field` conceals one that it brings in.
            is_secret: false,
        }
    }
}

impl CrossObjectRule {
    /// Checks each of its fields in `value`, which is at `path`.
    fn visit(
        &self,
        data: &Data<'_>,
        value: &Value,
        path: &mut Vec<Segment>,
        context: &mut Context<'_>,
    ) {
        let Some(hop) = self.field.route.0.get(path.len()) else {
            return self.check(data, path, context);
        };
        let steps: Vec<_> = match (hop, value) {
            (Hop::Key(key), Value::Object(_)) => vec![Segment::Key(key.clone().into())],
            (Hop::Each, Value::Array(items)) => (0..items.len()).map(Segment::Index).collect_vec(),
            (Hop::Each, Value::Object(entries)) => entries
                .keys()
                .map(|key| Segment::Key(key.clone().into()))
                .collect_vec(),
            _ => Vec::new(),
        };
        let meta = (path.len() + 1 == self.field.route.0.len()).then_some(&self.meta);
        for step in steps {
            if context.report.is_halted() {
                return;
            }
            let mark = context.mark();
            path.push(step.clone());
            self.visit(
                data,
                part(value, &step).unwrap_or(&Value::Null),
                path,
                context,
            );
            path.pop();
            match (hop, &step) {
                _ if !context.report.grew(mark) => {}
                (Hop::Each, Segment::Key(key)) => {
                    context.report.nest_under_sent_key(mark, key, meta)
                }
                _ => context.report.nest_under(mark, &step, meta),
            }
        }
    }

    fn check(&self, data: &Data<'_>, path: &[Segment], context: &mut Context<'_>) {
        let (mut chosen, mut reported) = (Vec::new(), Vec::new());
        for (hop, step) in self.field.route.0.iter().zip(path) {
            if *hop == Hop::Each {
                chosen.push(step);
            }
            // The paths of errors have the client's long keys cut short.
            reported.push(match (hop, step) {
                (Hop::Each, Segment::Key(key)) => Segment::sent(key),
                _ => step.clone(),
            });
        }
        reported.reverse();
        let own = self.field.find(data, &chosen);
        let others = self
            .others
            .iter()
            .map(|other| other.find(data, &chosen))
            .collect_vec();
        let is_incomplete = !own.is_sent || others.iter().any(|other| !other.is_sent);
        let has_failed = data.failed.contains(&reported);
        let is_excused =
            (self.is_sometimes && !own.is_sent) || (context.settings.sparse && is_incomplete);
        if has_failed || is_excused {
            return;
        }
        let own = self.field.operand(own).unfilled_as_null(&self.relation);
        let others = self
            .others
            .iter()
            .zip(others)
            .map(|(other, found)| other.operand(found).unfilled_as_null(&self.relation))
            .collect_vec();
        if let Err(violation) = self.relation.check(&own, &others) {
            context.reject(violation, own.value);
        }
    }
}
