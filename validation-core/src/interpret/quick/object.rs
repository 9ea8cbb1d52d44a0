//! The quick check of an object's entries.

use serde_json::{Map, Value};

use super::{Checked, Goal, QuickCheck, Stop, require};
use crate::expect::tree::{Fill, Object, Others};

impl<'r> QuickCheck<'r, '_> {
    pub(super) fn object(&mut self, object: &'r Object, entries: &Map<String, Value>) -> Checked {
        require(entries.len() >= object.required_fields())?;
        require((object.also_required.iter()).all(|key| entries.contains_key(key)))?;
        if self.goal == Goal::Stays && self.gets_a_default(object, entries) {
            self.raise_doubt()?;
        }
        let asks_nothing = object.fields().is_empty() && matches!(object.others, Others::Ignore);
        if asks_nothing && object.is_only_fields() {
            return Ok(());
        }
        let mut required = 0;
        for (key, value) in entries {
            let field = object.place_of(key).map(|place| &object.fields()[place]);
            if let Some(field) = field {
                required += usize::from(field.required);
                self.node(field.expect.node(), value)?;
            }
            let has_pattern = !object.is_only_fields() && self.by_key(object, key, value)?;
            if field.is_none() && !has_pattern {
                self.other_entry(object, key, value)?;
            }
        }
        require(required == object.required_fields())
    }

    /// Applies the schema of the keys, and the patterns. Tells whether one of those matches.
    #[inline(never)]
    fn by_key(&mut self, object: &'r Object, key: &str, value: &Value) -> Result<bool, Stop> {
        self.burn(1 + key.len() / 16)?;
        if let Some(keys) = &object.keys {
            self.node(keys.expect.node(), &key.into())?;
        }
        let mut has_pattern = false;
        for (pattern, schema) in &object.patterns {
            if pattern.is_match(key) {
                has_pattern = true;
                self.node(schema.node(), value)?;
            }
        }
        Ok(has_pattern)
    }

    #[inline]
    fn other_entry(&mut self, object: &'r Object, key: &String, value: &Value) -> Checked {
        match &object.others {
            Others::Each(schema) => self.node(schema.node(), value),
            Others::Refuse => Err(Stop::Misfit),
            Others::Strip if self.minds_stripping(object, key) => self.raise_doubt(),
            Others::Strip | Others::Ignore => self.burn(1),
        }
    }

    fn minds_stripping(&self, object: &Object, key: &String) -> bool {
        let minds = match self.goal {
            Goal::Passes => false,
            Goal::PassesLax => self.doubt.is_some() || object.find_near(key).is_some(),
            Goal::Stays => true,
        };
        minds && !object.also_required.contains(key)
    }

    fn gets_a_default(&self, object: &Object, entries: &Map<String, Value>) -> bool {
        let is_absent = |name: &str| !entries.contains_key(name);
        match object.fill {
            Fill::Nothing => false,
            Fill::Everything => object.fields().iter().any(|field| is_absent(&field.name)),
            Fill::Defaults => object.missed_fields().iter().any(|place| {
                let field = &object.fields()[*place];
                let mut nodes = field.expect.node().and_targets(self.scope);
                !field.required
                    && nodes.any(|node| node.default.is_some())
                    && is_absent(&field.name)
            }),
        }
    }
}
