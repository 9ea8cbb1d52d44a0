//! The patterns of one load. Documents repeat them, and each is compiled once.

use std::collections::HashMap;

use crate::grammar::pattern::Anchoring;
use crate::load::error::{LoadError, Loaded};
use crate::rule::CompiledPattern;

pub(super) struct Patterns<'d> {
    is_pedantic: bool,
    compiled: HashMap<&'d str, CompiledPattern>,
}

impl<'d> Patterns<'d> {
    pub fn new(is_pedantic: bool) -> Self {
        Self {
            is_pedantic,
            compiled: HashMap::new(),
        }
    }

    pub fn compile(&mut self, source: &'d str) -> Loaded<CompiledPattern> {
        if let Some(known) = self.compiled.get(source) {
            return Ok(known.clone());
        }
        let compiled = match self.is_pedantic {
            true => CompiledPattern::new(source, Anchoring::Anywhere),
            false => CompiledPattern::lenient(source),
        };
        let compiled = compiled.map_err(|error| match error.needs_backtracking() {
            true => LoadError::unavailable(format!("the pattern `{source}` cannot run: {error}")),
            false => LoadError::new(format!("the pattern `{source}` is invalid: {error}")),
        })?;
        self.compiled.insert(source, compiled.clone());
        Ok(compiled)
    }
}
