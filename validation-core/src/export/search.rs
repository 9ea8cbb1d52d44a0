//! Searches through all that a description of output leads to.

use std::collections::{HashSet, VecDeque};

use super::contract::refer_to_output;
use crate::expect::Expect;
use crate::expect::tree::{Definition, Node, Reference, Shape};

/// How often a search for paths enters a node that it has met on another path. Types that hold
/// each other in several fields have exponentially many paths.
const MAX_REVISITS: usize = 10_000;

/// Lists the paths of the `write_only` values in a description of output, the shortest first.
pub(crate) fn write_only_paths(output: &Expect) -> Vec<String> {
    let (mut paths, mut listed) = (Vec::new(), HashSet::new());
    visit(output, &[], MAX_REVISITS, &mut |node, path| {
        if node.write_only && listed.insert(path.to_vec()) {
            paths.push(path.join("/"));
        }
        !node.write_only
    });
    paths
}

/// Whether there is a rule in `output` that a value of its type can break.
pub(super) fn has_rules(output: &Expect, scope: &[Definition]) -> bool {
    let mut is_found = false;
    visit(output, scope, 0, &mut |node, _| {
        is_found |= !node.steps.is_empty();
        !matches!(node.shape, Shape::Native(_))
    });
    is_found
}

/// Calls `enter` for each node with its path, and goes on into those for which it is true. Up to
/// `revisits` times in all, a node is entered again by another path, but never from inside itself.
fn visit(
    root: &Expect,
    scope: &[Definition],
    mut revisits: usize,
    enter: &mut dyn FnMut(&Node, &[String]) -> bool,
) {
    let mut open = VecDeque::from([(root, scope, Vec::new(), Vec::new())]);
    let mut seen = HashSet::new();
    while let Some((expect, scope, path, mut ancestors)) = open.pop_front() {
        let node = expect.node();
        if !seen.insert(node.address()) {
            if revisits == 0 || ancestors.contains(&node.address()) {
                continue;
            }
            revisits -= 1;
        }
        if !enter(node, &path) {
            continue;
        }
        ancestors.push(node.address());
        let scope = node.scope.as_deref().unwrap_or(scope);
        let mut parts = node.shape.parts();
        for field in node.fields() {
            if field.is_flattened && field.expect.node().write_only {
                parts.push((field.name.to_string(), &field.expect));
            }
        }
        for (step, part) in parts {
            open.push_back((
                part,
                scope,
                [&path[..], &[step]].concat(),
                ancestors.clone(),
            ));
        }
        for part in in_place(node, scope).into_iter().rev() {
            open.push_front((part, scope, path.clone(), ancestors.clone()));
        }
    }
}

/// The schemas for the same value as `node`, but for flattened secrets, which have a name.
fn in_place<'a>(node: &'a Node, scope: &'a [Definition]) -> Vec<&'a Expect> {
    if let Shape::Reference(Reference::Type(_)) = &node.shape {
        let mut shape = node.shape.clone();
        refer_to_output(&mut shape);
        if let Shape::Reference(Reference::Type(named)) = shape {
            return vec![named.target()];
        }
    }
    let mut schemas = node.same_value(scope);
    schemas.retain(|part| node.object().is_none() || !part.node().write_only);
    // Where nothing is known of what a function writes, it may be all that the function is given.
    schemas.extend(node.written_from.iter().filter(|_| node.takes_anything()));
    schemas
}
