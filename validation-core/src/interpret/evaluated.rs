//! Which parts of a value its schemas have evaluated, for `unevaluatedProperties` and
//! `unevaluatedItems`.
//!
//! The record is of the schemas that applied, and not of the parts that they looked at. So its size
//! does not depend on the input, and going back to a checkpoint only shortens it.

use std::collections::HashSet;

use serde_json::Value;

use super::part_key::PartKey;
use crate::expect::Expect;
use crate::expect::tree::{
    Combinator, Container, Definition, EntryRule, List, Node, Object, Others, Shape,
};

/// Keywords that evaluate parts of a value.
#[derive(Clone, Copy)]
pub(super) enum Evaluator<'a> {
    Entries(&'a Object),
    Items(&'a List),
    /// `contains`, with the definitions that its schema refers to.
    Matches(&'a Expect, &'a [Definition]),
    /// An `unevaluated*` keyword, which leaves nothing.
    Rest,
}

/// The evaluators that have applied to one value so far.
#[derive(Default)]
pub(super) struct Evaluated<'a> {
    /// The innermost value of which an `unevaluated*` keyword is going to ask.
    value: Option<*const Value>,
    /// Where the record for that keyword starts.
    start: usize,
    log: Vec<Evaluator<'a>>,
}

/// The record to return to at the end of a node.
pub(super) struct Outer {
    value: Option<*const Value>,
    start: usize,
}

impl<'a> Evaluator<'a> {
    /// What a shape evaluates of a container.
    pub fn of(shape: &'a Shape, container: Container) -> Option<Self> {
        match (shape, container) {
            (Shape::Plain(plain), Container::List) => plain.list.as_ref().map(Self::Items),
            (Shape::Plain(plain), Container::Object) => plain.object.as_deref().map(Self::Entries),
            _ => None,
        }
    }

    /// Whether it evaluates the part at `key`, whatever that holds.
    pub fn covers(self, key: PartKey<'_>) -> bool {
        match (self, key) {
            (Self::Entries(object), PartKey::Key(key)) => {
                let is_field = object.find(key, &mut 0).is_some()
                    || (object.ignore_case && object.find_near(key).is_some());
                let evaluates =
                    |rule| !matches!(rule, EntryRule::Others(Others::Ignore | Others::Strip));
                is_field || object.rules_of(key, false).any(evaluates)
            }
            (Self::Items(list), PartKey::Index(index)) => list.item(index).is_some(),
            _ => matches!(self, Self::Rest),
        }
    }

    fn address(&self) -> usize {
        match *self {
            Self::Entries(object) => std::ptr::from_ref(object).addr(),
            Self::Items(list) => std::ptr::from_ref(list).addr(),
            Self::Matches(item, _) => std::ptr::from_ref(item).addr(),
            Self::Rest => 0,
        }
    }
}

impl<'a> Evaluated<'a> {
    #[inline]
    pub fn is_about(&self, value: &Value) -> bool {
        self.value == Some(value)
    }

    /// Starts to record for `value`.
    pub fn open(&mut self, value: &Value) -> Outer {
        Outer {
            value: self.value.replace(value),
            start: std::mem::replace(&mut self.start, self.log.len()),
        }
    }

    /// Ends that. To a schema around this one on the same value, everything is evaluated.
    pub fn close(&mut self, outer: Outer, value: &Value) {
        self.log.truncate(self.start);
        (self.value, self.start) = (outer.value, outer.start);
        self.add(value, || Some(Evaluator::Rest));
    }

    /// Records an evaluator of `value`, if anything is going to ask.
    #[inline]
    pub fn add(&mut self, value: &Value, evaluator: impl FnOnce() -> Option<Evaluator<'a>>) {
        if self.is_about(value) {
            self.log.extend(evaluator());
        }
    }

    #[inline]
    pub fn mark(&self) -> usize {
        self.log.len()
    }

    #[inline]
    pub fn roll_back(&mut self, mark: usize) {
        self.log.truncate(mark);
    }

    /// The evaluators since `mark`, each once.
    pub fn since(&self, mark: usize) -> Box<[Evaluator<'a>]> {
        let mut evaluators = self.log[mark..].to_vec();
        evaluators.sort_unstable_by_key(Evaluator::address);
        evaluators.dedup_by_key(|own| own.address());
        evaluators.into()
    }

    pub fn since_opening(&self) -> Box<[Evaluator<'a>]> {
        self.since(self.start)
    }

    /// Records again what a schema has evaluated before.
    #[inline]
    pub fn replay(&mut self, evaluators: &[Evaluator<'a>]) {
        self.log.extend_from_slice(evaluators);
    }
}

/// Whether the part at `key` is evaluated by `node` before its own `unevaluated*` keyword, going by
/// the schemas alone. With `in_any_branch`, those count too that may not apply.
pub(super) fn is_declared(
    node: &Node,
    scope: &[Definition],
    key: PartKey<'_>,
    in_any_branch: bool,
) -> bool {
    let container = key.container();
    let (mut open, mut seen) = (vec![node], HashSet::new());
    while let Some(own) = open.pop() {
        if !seen.insert(own.address()) {
            continue;
        }
        let has_rest = !std::ptr::eq(own, node) && own.unevaluated(container).is_some();
        if has_rest || Evaluator::of(&own.shape, container).is_some_and(|own| own.covers(key)) {
            return true;
        }
        if let Shape::Reference(reference) = &own.shape {
            open.push(reference.target(scope).node());
        }
        for combinator in &own.combinators {
            match combinator {
                Combinator::AllOf(branches) => open.extend(branches.iter().map(Expect::node)),
                _ if !in_any_branch => {}
                Combinator::Not(_) => {}
                Combinator::Contains { .. } if container == Container::List => return true,
                Combinator::Discriminator(choices) => {
                    for (_, choice) in &choices.mapping {
                        open.push(choice.node());
                    }
                }
                other => open.extend(other.in_place().into_iter().map(Expect::node)),
            }
        }
    }
    false
}
