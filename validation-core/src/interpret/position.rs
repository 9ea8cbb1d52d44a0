//! All the schemas that speak of one place in the input.
//!
//! `readOnly` and `writeOnly` belong to that place, whichever of the schemas says so and whether or
//! not it is the branch that fits. Otherwise a secret would get out through a sibling branch.

use std::collections::HashSet;

use serde_json::Value;
use smallvec::SmallVec;

use super::edit::{Edit, Parts};
use super::evaluated::is_declared;
use super::part_key::PartKey;
use crate::expect::Expect;
use crate::expect::tree::{
    Access, Combinator, Container, Definition, EntryRule, Node, Object, Plain, Reference, Shape,
    Tagging,
};

/// Repeats are looked for only after this many schemas, so that most positions allocate nothing.
const UNTRACKED_VISITS: usize = 8;

/// Which schemas count for a position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// Those of the builder and the loaders. A Rust type answers for itself, variant by variant, as
    /// its own reader does. A discriminator counts only the schema that it picks.
    Declared,
    /// Every schema that the sender could have meant. This is for input that has failed.
    Possible,
}

#[derive(Clone, Copy)]
struct Scoped<'a> {
    node: &'a Node,
    scope: &'a [Definition],
    /// If it is in a flattened field, the access of that, which holds for its entries alone.
    of_entries: Option<Access>,
}

type Schemas<'a> = SmallVec<[Scoped<'a>; 4]>;

/// The schemas of one value.
pub(super) struct Position<'a> {
    pub access: Access,
    /// Those of them that have schemas for its items or entries.
    containers: Schemas<'a>,
    reach: Reach,
}

impl<'a> Position<'a> {
    /// The position of `value`, whose only schema is `node`.
    pub fn of(node: &'a Node, scope: &'a [Definition], value: &Value, reach: Reach) -> Self {
        let root = Scoped {
            node,
            scope,
            of_entries: None,
        };
        Self::gather(Schemas::from_elem(root, 1), value, reach)
    }

    /// The position of `value`, which is the part at `key`.
    pub fn part(&self, key: PartKey<'_>, value: &Value) -> Self {
        self.part_with(key, value, Schemas::new())
    }

    /// The same for a part that has turned out to be unevaluated, and so also meets `rest`.
    pub fn unevaluated_part(
        &self,
        key: PartKey<'_>,
        value: &Value,
        (node, scope): (&'a Node, &'a [Definition]),
    ) -> Self {
        let rest = Scoped {
            node,
            scope,
            of_entries: None,
        };
        self.part_with(key, value, Schemas::from_elem(rest, 1))
    }

    fn part_with(&self, key: PartKey<'_>, value: &Value, mut roots: Schemas<'a>) -> Self {
        let mut inherited = Access::default();
        for container in &self.containers {
            let mut add = |part: &'a Expect| {
                inherited = inherited | container.of_entries.unwrap_or_default();
                roots.push(Scoped {
                    node: part.node(),
                    scope: container.scope,
                    of_entries: None,
                });
            };
            self.schemas_of_part(&container.node.shape, key, &mut add);
            // If a branch names the part, only a run can tell whether it is left unevaluated.
            let Scoped { node, scope, .. } = *container;
            if let Some(rest) = node
                .unevaluated(key.container())
                .filter(|rest| may_restrict(rest))
                && !is_declared(node, scope, key, self.reach == Reach::Declared)
            {
                add(rest);
            }
        }
        let mut position = Self::gather(roots, value, self.reach);
        position.access = position.access | inherited;
        position
    }

    /// Whether any schema speaks of the value's parts.
    pub fn has_parts(&self) -> bool {
        !self.containers.is_empty()
    }

    /// Whether the value's keys are the names of fields, and not data.
    pub fn has_fields(&self) -> bool {
        let mut objects = self.containers.iter().filter_map(|own| own.node.object());
        objects.any(|object| !object.fields().is_empty())
    }

    /// The edit that removes from `value`, at any depth, each part whose access `is_hidden`.
    pub fn hidden_parts(&self, value: &Value, is_hidden: &dyn Fn(Access) -> bool) -> Edit {
        let edit_of = |key: PartKey<'_>, part: &Value| match self.part(key, part) {
            position if is_hidden(position.access) => Edit::Hide,
            position => position.hidden_parts(part, is_hidden),
        };
        match value {
            Value::Array(items) if self.has_parts() => {
                let mut parts = Parts::of_list(items.len());
                for (index, item) in items.iter().enumerate() {
                    parts.record(index, edit_of(PartKey::Index(index), item));
                }
                parts.into()
            }
            Value::Object(entries) if self.has_parts() => {
                let mut parts = Parts::of_object(entries.len());
                for (index, (key, entry)) in entries.iter().enumerate() {
                    parts.record(index, edit_of(PartKey::Key(key), entry));
                }
                parts.into()
            }
            _ => Edit::Keep,
        }
    }

    /// Follows references and combinators from `open` to all the schemas of the same value.
    fn gather(mut open: Schemas<'a>, value: &Value, reach: Reach) -> Self {
        let mut position = Self {
            access: Access::default(),
            containers: Schemas::new(),
            reach,
        };
        let (mut visits, mut seen) = (0, HashSet::new());
        while let Some(mut own) = open.pop() {
            let node = own.node;
            visits += 1;
            if visits > UNTRACKED_VISITS && !seen.insert(node.address()) {
                continue;
            }
            own.scope = node.scope.as_deref().unwrap_or(own.scope);
            let access = own.of_entries.as_mut().unwrap_or(&mut position.access);
            *access = *access | node.access();
            if has_parts(node) {
                position.containers.push(own);
            }
            let mut add = |other: &'a Expect| {
                open.push(Scoped {
                    node: other.node(),
                    ..own
                })
            };
            match reach {
                Reach::Declared => declared_in_place(own, value, &mut add),
                Reach::Possible => possible_in_place(own, &mut open),
            }
        }
        position
    }

    fn schemas_of_part(&self, shape: &'a Shape, key: PartKey<'_>, add: &mut dyn FnMut(&'a Expect)) {
        match (shape, key) {
            (_, PartKey::Index(index)) => shape.item(index).into_iter().for_each(add),
            (
                Shape::Plain(Plain {
                    object: Some(object),
                    ..
                }),
                PartKey::Key(key),
            ) => {
                self.schemas_of_entry(object, key, add);
            }
            (Shape::Enum(tagged), PartKey::Key(key)) if self.reach == Reach::Possible => {
                match &tagged.tagging {
                    Tagging::External => tagged.contents.iter().for_each(add),
                    Tagging::Internal(_) => {}
                    Tagging::Adjacent(_, holders) => {
                        for holder in holders {
                            self.schemas_of_entry(holder, key, add);
                        }
                    }
                }
            }
            _ => {}
        }
    }

    fn schemas_of_entry(&self, object: &'a Object, key: &str, add: &mut dyn FnMut(&'a Expect)) {
        let takes_near = object.ignore_case || self.reach == Reach::Possible;
        let near = || takes_near.then(|| object.find_near(key))?;
        let place = object.find(key, &mut 0).or_else(near);
        let field = place.map(|place| &object.fields()[place].expect);
        let others = object.rules_of(key, field.is_some());
        let others = others.filter_map(EntryRule::schema);
        field.into_iter().chain(others).for_each(add);
    }
}

fn may_restrict(schema: &Expect) -> bool {
    let node = schema.node();
    node.access_within.is_any() || !(node.is_leaf() || matches!(node.shape, Shape::Never))
}

fn has_parts(node: &Node) -> bool {
    let has_rest = |of| node.unevaluated(of).is_some_and(may_restrict);
    match &node.shape {
        _ if has_rest(Container::List) || has_rest(Container::Object) => true,
        Shape::Plain(plain) => plain.list.is_some() || plain.object.is_some(),
        Shape::Tuple(..) | Shape::Set(_) | Shape::Enum(_) => true,
        _ => false,
    }
}

fn declared_in_place<'a>(own: Scoped<'a>, value: &Value, add: &mut dyn FnMut(&'a Expect)) {
    match &own.node.shape {
        Shape::Reference(Reference::Type(_)) => {}
        Shape::Reference(reference) => add(reference.target(own.scope)),
        Shape::Union(variants) if own.node.info.is_none() => variants.iter().for_each(&mut *add),
        _ => {}
    }
    for combinator in &own.node.combinators {
        match combinator {
            // It says what the value is not.
            Combinator::Not(_) => {}
            Combinator::Discriminator(choices) => {
                choices.chosen(value).into_iter().for_each(&mut *add);
            }
            other => other.in_place().into_iter().for_each(&mut *add),
        }
    }
}

fn possible_in_place<'a>(own: Scoped<'a>, open: &mut Schemas<'a>) {
    for other in own.node.same_value(own.scope) {
        let fields = own.node.fields().iter();
        let mut flattened = fields.filter(|field| field.is_flattened);
        let node = other.node();
        let mut next = Scoped { node, ..own };
        if flattened.any(|field| std::ptr::eq(field.expect.node(), node)) {
            next.of_entries.get_or_insert_default();
        }
        open.push(next);
    }
}
