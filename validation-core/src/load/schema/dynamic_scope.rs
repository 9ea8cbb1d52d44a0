//! What `$dynamicRef` and `$recursiveRef` point at, which depends on the way to them.
//!
//! All the ways are known at load. So a schema is loaded once for each set of dynamic anchors that it
//! can be reached with, and the interpreter and export see ordinary references.

use std::collections::HashMap;
use std::rc::Rc;

use super::index::Index;
use crate::load::error::{LoadError, Loaded};
use crate::sort::sort_by;

/// Each resource with dynamic anchors can double the number of scopes, so the work is bounded.
const MAX_WORK: usize = 100_000;

/// For each name of a dynamic anchor, the outermost resource on the way that has one. In the
/// order of the names.
type Bindings<'d> = Vec<(&'d str, usize)>;

/// One set of bindings. The default has none.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct ScopeId(usize);

pub(super) struct DynamicScopes<'d> {
    scopes: Vec<Rc<Bindings<'d>>>,
    ids: HashMap<Rc<Bindings<'d>>, ScopeId>,
    /// The result of entering a resource from a scope.
    entered: HashMap<(ScopeId, usize), ScopeId>,
    work: usize,
}

impl Default for DynamicScopes<'_> {
    fn default() -> Self {
        Self {
            scopes: vec![Rc::default()],
            ids: HashMap::new(),
            entered: HashMap::new(),
            work: 0,
        }
    }
}

impl<'d> DynamicScopes<'d> {
    /// The scope inside `resource`, when that is reached from `outer`.
    pub fn enter(&mut self, outer: ScopeId, resource: usize, index: &Index<'d>) -> Loaded<ScopeId> {
        let anchors = &index.resources[resource].dynamic_anchors;
        if anchors.is_empty() {
            return Ok(outer);
        }
        if let Some(known) = self.entered.get(&(outer, resource)) {
            return Ok(*known);
        }
        let mut bindings = Bindings::clone(&self.scopes[outer.0]);
        for name in anchors {
            bindings.push((name, resource));
        }
        sort_by(&mut bindings, |left, right| left.0.cmp(right.0));
        bindings.dedup_by_key(|(name, _)| *name);
        self.spend(bindings.len())?;
        let inner = *self.ids.entry(bindings.into()).or_insert_with_key(|new| {
            self.scopes.push(new.clone());
            ScopeId(self.scopes.len() - 1)
        });
        self.entered.insert((outer, resource), inner);
        Ok(inner)
    }

    /// The resource whose dynamic anchor `name` stands for in `scope`.
    pub fn binding(&self, scope: ScopeId, name: &str) -> Option<usize> {
        let bindings = &self.scopes[scope.0];
        let place = bindings.binary_search_by(|(own, _)| (*own).cmp(name));
        Some(bindings[place.ok()?].1)
    }

    /// Counts a schema with this many keywords and members, which is loaded in `scope`.
    pub fn count(&mut self, scope: ScopeId, size: impl FnOnce() -> usize) -> Loaded<()> {
        // A document with one dynamic anchor at its root is loaded once, like any other.
        if scope.0 > 1 {
            self.spend(size())
        } else {
            Ok(())
        }
    }

    fn spend(&mut self, work: usize) -> Loaded<()> {
        self.work += work;
        if self.work > MAX_WORK {
            let cause = "the dynamic anchors can be combined in too many ways";
            return Err(LoadError::new(cause));
        }
        Ok(())
    }
}
