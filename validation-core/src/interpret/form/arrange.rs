//! Settling what a form leaves open: which fields are lists, and what blank and absent ones mean.

use serde_json::{Map, Value};

use super::wanted::Wanted;
use crate::expect::tree::Absent;
use crate::grammar::suggest::same_but_for_case;
use crate::interpret::files::Files;
use crate::value::{Kind, is_blank};

pub(super) struct Arranger<'a> {
    pub files: &'a Files,
    /// Whether an absent field must stay absent.
    pub sparse: bool,
}

impl Arranger<'_> {
    /// `sent` has only strings, lists, objects and the numbers of files.
    pub fn arrange(&self, sent: Value, wanted: &Wanted<'_>) -> Value {
        match sent {
            Value::Array(mut values) if wanted.is_single() && values.iter().all(is_leaf) => {
                self.arrange(values.pop().unwrap_or_default(), wanted)
            }
            Value::Array(items) => self.list(items, wanted),
            Value::Object(entries) => match positions(&entries, wanted) {
                Some(positions) => {
                    let mut items: Vec<_> =
                        positions.into_iter().zip(entries.into_values()).collect();
                    items.sort_by_key(|(position, _)| *position);
                    self.list(items.into_iter().map(|(_, item)| item), wanted)
                }
                None => self.object(entries, wanted),
            },
            Value::String(text) if text.is_empty() && wanted.takes_null() => Value::Null,
            Value::String(text) if wanted.splits() || (wanted.is_list() && is_blank(&text)) => {
                text.into()
            }
            one if wanted.is_list() => self.list([one], wanted),
            Value::Number(file) => self
                .files
                .stand_in(file.as_f64().unwrap_or_default() as u64),
            text => text,
        }
    }

    fn list(&self, items: impl IntoIterator<Item = Value>, wanted: &Wanted<'_>) -> Value {
        let items = items.into_iter().enumerate();
        items
            .map(|(index, item)| self.item(item, &wanted.item(index)))
            .collect()
    }

    /// A lone value is made a list of one, but not a list of a list of one: a schema may be a list
    /// of itself.
    fn item(&self, item: Value, wanted: &Wanted<'_>) -> Value {
        if is_leaf(&item) && wanted.is_list() {
            return self.arrange(item, &Wanted::by_all(Vec::new()));
        }
        self.arrange(item, wanted)
    }

    fn object(&self, sent: Map<String, Value>, wanted: &Wanted<'_>) -> Value {
        let mut entries = Map::new();
        for (key, value) in sent {
            let wanted = wanted.entry(&key);
            let value = self.arrange(value, &wanted);
            let is_unfilled = value.as_str().is_some_and(is_blank) && !wanted.takes_blank();
            if !is_unfilled || wanted.takes_null() {
                entries.insert(key, value);
            }
        }
        if !self.sparse {
            imply_absent(&mut entries, wanted);
        }
        entries.into()
    }
}

/// A browser sends nothing for a box that is not ticked, or for a list with nothing chosen.
fn imply_absent(entries: &mut Map<String, Value>, wanted: &Wanted<'_>) {
    for (field, scope) in wanted.certain_fields() {
        let is_sent = |key: &String| field.keys().any(|own| same_but_for_case(key, own));
        let wanted = Wanted::by_all(vec![(&field.expect, scope)]);
        let implied = match field.absent {
            Absent::Ignored => continue,
            _ if wanted.minds_absence() => continue,
            _ if wanted.is_checkbox() => Value::Bool(false),
            _ if wanted.is_list() => Value::Array(Vec::new()),
            _ => continue,
        };
        // A key in the wrong case is left for the schema to report.
        if !entries.keys().any(is_sent) {
            entries.insert(field.name.to_string(), implied);
        }
    }
}

fn is_leaf(value: &Value) -> bool {
    !(value.is_array() || value.is_object())
}

/// The numbers of `a[7]=x&a[0]=y`, if it is a list. Where an object would do as well, numbers with
/// gaps are its keys.
fn positions(entries: &Map<String, Value>, wanted: &Wanted<'_>) -> Option<Vec<usize>> {
    let numbers = entries.keys().map(|key| key.parse().ok());
    let numbers: Vec<usize> = numbers.collect::<Option<_>>()?;
    let has_gaps = numbers.iter().any(|number| *number >= numbers.len());
    (wanted.takes(Kind::List) && !(has_gaps && wanted.takes(Kind::Map))).then_some(numbers)
}
