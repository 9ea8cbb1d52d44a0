//! Schemas that are used by name, which is how one can contain itself.
//!
//! A reference is an index into the [`Scope`] that the root holds, so nothing owns itself.

use std::sync::Arc;

use super::{NamedType, Node, Shape};
use crate::expect::{Expect, SchemaError};
use crate::iter::CollectVec;

/// The definitions of one loaded schema.
pub type Scope = Arc<[Definition]>;

/// A pointer to a schema.
#[derive(Clone, Debug)]
pub enum Reference {
    /// To a definition in the nearest [`Node::scope`] at or above this node.
    Local(DefinitionId),
    /// To the description of a Rust type.
    Type(NamedType),
    /// To a schema with no name, whose steps are to run before this node's.
    Inline(Expect),
}

/// The place of a definition in its scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DefinitionId(usize);

/// A schema with a name.
#[derive(Clone, Debug)]
pub struct Definition {
    /// What export calls it, and where an error in it is said to be. Export takes the part after
    /// the last `/`.
    pub name: Arc<str>,
    /// The schema.
    pub expect: Expect,
}

/// A scope while it is being loaded.
#[derive(Debug, Default)]
pub struct Definitions {
    /// Those that have been handed to a root. They refer to none of the others.
    linked: Scope,
    newer: Vec<(Arc<str>, Option<Expect>)>,
}

impl DefinitionId {
    #[inline]
    pub(crate) fn definition(self, scope: &[Definition]) -> &Definition {
        &scope[self.0]
    }

    /// A schema that stands for the definition.
    pub fn reference(self) -> Expect {
        Node::new(Shape::Reference(Reference::Local(self))).finish()
    }
}

impl Reference {
    /// The schema pointed at.
    #[inline]
    pub(crate) fn target<'a>(&'a self, scope: &'a [Definition]) -> &'a Expect {
        match self {
            Self::Local(id) => &id.definition(scope).expect,
            Self::Type(named) => named.target(),
            Self::Inline(inner) => inner,
        }
    }
}

impl Definitions {
    /// Makes room for a definition, so that it can be referred to before it is loaded.
    pub fn declare(&mut self, name: &str) -> DefinitionId {
        self.newer.push((name.into(), None));
        DefinitionId(self.linked.len() + self.newer.len() - 1)
    }

    /// Gives a definition that was declared since the last [`link`](Self::link) its schema.
    pub fn define(&mut self, id: DefinitionId, expect: Expect) {
        self.newer[id.0 - self.linked.len()].1 = Some(expect);
    }

    /// Hands the definitions so far to `root`. Fails if one is missing or has an error, or if
    /// references lead in a circle without going into the value.
    pub fn link(&mut self, root: Expect) -> Result<Expect, SchemaError> {
        let mut newer = Vec::new();
        for (name, expect) in std::mem::take(&mut self.newer) {
            let expect = expect.ok_or_else(|| SchemaError::new("it is never defined"));
            match expect.and_then(Expect::verify) {
                Ok(expect) => newer.push(Definition { name, expect }),
                Err(error) => return Err(error.under(&name)),
            }
        }
        if let Some(circular) = find_circle(&newer, self.linked.len()) {
            let cause = "its references lead back to it without going into the value";
            return Err(SchemaError::new(cause).under(&circular.name));
        }
        if !newer.is_empty() {
            let mut all = self.linked.to_vec();
            all.append(&mut newer);
            self.linked = all.into();
        }
        if self.linked.is_empty() {
            return root.verify();
        }
        let scope = Some(self.linked.clone());
        root.with(|node| node.scope = scope).verify()
    }
}

impl Node {
    /// This node, and then each definition that it is a reference to.
    pub(crate) fn and_targets<'a>(
        &'a self,
        scope: &'a [Definition],
    ) -> impl Iterator<Item = &'a Self> {
        let next = |&(node, scope): &(&'a Self, &'a [Definition])| {
            let scope = node.scope.as_deref().unwrap_or(scope);
            match &node.shape {
                Shape::Reference(local @ Reference::Local(_)) => {
                    Some((local.target(scope).node(), scope))
                }
                _ => None,
            }
        };
        std::iter::successors(Some((self, scope)), next).map(|(node, _)| node)
    }

    /// Replaces a reference by a copy of its target, which can then be changed.
    pub(crate) fn write_out(&mut self) {
        while let Shape::Reference(reference) = &self.shape {
            let scope = self.scope.as_deref().unwrap_or_default();
            let target = reference.target(scope).node().clone();
            if let Reference::Type(named) = reference {
                self.copied_from = Some(named.clone());
            }
            self.shape = target.shape;
            self.scope = target.scope.or(self.scope.take());
            self.prepare.extend(target.prepare);
            self.combinators.splice(..0, target.combinators);
            self.newest_step = self.newest_step.map(|place| place + target.steps.len());
            self.steps.splice(..0, target.steps);
            self.nullable |= target.nullable;
            self.info = self.info.or(target.info);
            self.strict |= target.strict;
            self.read_only |= target.read_only;
            self.write_only |= target.write_only;
            self.default = self.default.take().or(target.default);
            self.deprecated = self.deprecated.take().or(target.deprecated);
            self.error = self.error.take().or(target.error);
            for (keyword, value) in target.annotations.0 {
                if self.annotations.get(&keyword).is_none() {
                    self.annotations.set(&keyword, value);
                }
            }
        }
    }
}

/// The definitions that meet the same value as `expect`, without going through another. They are
/// counted from `first`, and earlier ones are left out.
fn referred_in_place(expect: &Expect, first: usize) -> Vec<usize> {
    let mut found = Vec::new();
    let mut open = vec![expect];
    while let Some(node) = open.pop().map(Expect::node) {
        if node.scope.is_none() {
            if let Shape::Reference(Reference::Local(id)) = node.shape {
                found.extend(id.0.checked_sub(first));
            }
            open.extend(node.in_place());
        }
    }
    found
}

/// A depth-first search with a stack of its own, since a chain can be as long as a document.
/// `scope` has the definitions from `first` on.
fn find_circle(scope: &[Definition], first: usize) -> Option<&Definition> {
    let mut unvisited = scope
        .iter()
        .map(|definition| referred_in_place(&definition.expect, first))
        .collect_vec();
    let mut is_on_path = vec![false; scope.len()];
    for start in 0..scope.len() {
        let mut path = vec![start];
        while let Some(&current) = path.last() {
            is_on_path[current] = true;
            match unvisited[current].pop() {
                Some(next) if is_on_path[next] => return Some(&scope[next]),
                Some(next) => path.push(next),
                None => {
                    is_on_path[current] = false;
                    path.pop();
                }
            }
        }
    }
    None
}
