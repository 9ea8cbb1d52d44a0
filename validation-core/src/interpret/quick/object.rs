//! The quick check of an object's entries.

use serde_json::{Map, Value};

use super::{Checked, Goal, QuickCheck, Stop, require};
use crate::expect::tree::{EntryRule, Fill, Object, Others};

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
            if field.is_none() || !object.is_only_fields() {
                self.entry(object, key, value, field.is_some())?;
            }
        }
        require(required == object.required_fields())
    }

    /// Checks an entry against all but the schema of its field.
    #[inline(never)]
    fn entry(
        &mut self,
        object: &'r Object,
        key: &String,
        value: &Value,
        is_field: bool,
    ) -> Checked {
        self.burn(1 + key.len() / 16)?;
        if let Some(keys) = &object.keys {
            self.node(keys.expect.node(), &key.as_str().into())?;
        }
        (object.rules_of(key, is_field)).try_for_each(|rule| match rule {
            EntryRule::Pattern(schema) | EntryRule::Others(Others::Each(schema)) => {
                self.node(schema.node(), value)
            }
            EntryRule::Undecided(..) => Err(Stop::Undecided),
            EntryRule::Others(Others::Refuse) => Err(Stop::Misfit),
            EntryRule::Others(Others::Strip) if self.minds_stripping(object, key) => {
                self.raise_doubt()
            }
            EntryRule::Others(Others::Strip | Others::Ignore) => Ok(()),
        })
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
