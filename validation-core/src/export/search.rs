//! Searches through all that a description of output leads to.

use std::collections::{HashSet, VecDeque};

use super::contract::refer_to_output;
use crate::expect::Expect;
use crate::expect::tree::{Definition, Node, Object, Reference, Shape};

/// Lists the `write_only` values in a description of output, each by its shortest path.
pub(crate) fn write_only_paths(output: &Expect) -> Vec<String> {
    let mut paths = Vec::new();
    visit(output, &[], |node, path| {
        if node.write_only {
            paths.push(path.join("/"));
        }
        !node.write_only
    });
    paths
}

/// Whether there is a rule in `output` that a value of its type can break.
pub(super) fn has_rules(output: &Expect, scope: &[Definition]) -> bool {
    let mut is_found = false;
    visit(output, scope, |node, _| {
        is_found |= !node.steps.is_empty();
        !matches!(node.shape, Shape::Native(_))
    });
    is_found
}

/// Calls `enter` once for each node with its path, and goes on into those for which it is true.
fn visit(root: &Expect, scope: &[Definition], mut enter: impl FnMut(&Node, &[String]) -> bool) {
    let mut open = VecDeque::from([(root, scope, Vec::new())]);
    let mut seen = HashSet::new();
    while let Some((expect, scope, path)) = open.pop_front() {
        let node = expect.node();
        // One node can stand in many places, as the items of an array do.
        if !seen.insert(node.address()) || !enter(node, &path) {
            continue;
        }
        let scope = node.scope.as_deref().unwrap_or(scope);
        let fields = node.object().into_iter().flat_map(Object::fields);
        let flattened_secrets = fields
            .filter(|field| field.is_flattened && field.expect.node().write_only)
            .map(|field| (field.name.to_string(), &field.expect));
        for (step, part) in node.shape.parts().into_iter().chain(flattened_secrets) {
            open.push_back((part, scope, [&path[..], &[step]].concat()));
        }
        for part in in_place(node, scope).into_iter().rev() {
            open.push_front((part, scope, path.clone()));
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
