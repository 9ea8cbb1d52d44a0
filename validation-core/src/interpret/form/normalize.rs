//! Giving a form the shape that a schema expects, as [`Wanted::meaning_of`] decides.

use serde_json::{Map, Value};

use super::expected_shape::ExpectedShape;
use crate::expect::tree::Absent;
use crate::grammar::suggest::Spelling;
use crate::input::form::{Implied, Meaning, Repeats, Sent, Wanted, by_number};
use crate::interpret::files::Files;
use crate::iter::CollectVec;
use crate::value::Kind;
use crate::value::map_of;

pub(super) struct Normalizer<'a> {
    pub files: &'a Files,
    /// Whether an absent field must stay absent.
    pub sparse: bool,
}

impl Normalizer<'_> {
    /// The value that `sent` stands for, or `None` if it stands for an absent one.
    pub fn normalize(&self, sent: Value, shape: &ExpectedShape<'_>) -> Option<Value> {
        if shape.is_typed {
            return Some(sent);
        }
        Some(match (self.meaning(&sent, shape), sent) {
            (Meaning::Absent, _) => return None,
            (Meaning::Null, _) => Value::Null,
            (Meaning::Emptied(empty), _) => value_of(empty),
            (Meaning::Last, Value::Array(mut values)) => self.normalize(values.pop()?, shape)?,
            (Meaning::ListOfOne, one) => self.list([one], shape),
            (Meaning::ByNumber, Value::Object(parts)) => {
                let parts = parts
                    .into_iter()
                    .map(|(key, part)| (self.files.repeats.sent_key(&key).to_owned(), part));
                self.list(by_number(parts), shape)
            }
            (_, Value::Array(items)) => self.list(items, shape),
            (_, file) if self.files.stands_for_one(&file) => file,
            (_, Value::Object(entries)) => self.object(entries, shape),
            (_, text) => text,
        })
    }

    fn meaning(&self, sent: &Value, shape: &ExpectedShape<'_>) -> Meaning {
        match (shape.wanted().meaning_of(classify(sent, self.files)), sent) {
            (Meaning::ListOfOne, Value::String(_)) if shape.splits() => Meaning::AsSent,
            // Where an object would do as well, numbers with gaps are its keys.
            (Meaning::ByNumber, Value::Object(parts))
                if shape.takes(Kind::Map) && has_gaps(parts) =>
            {
                Meaning::AsSent
            }
            (Meaning::Last, Value::Array(values))
                if !values.iter().all(|value| is_leaf(value, self.files)) =>
            {
                Meaning::AsSent
            }
            (meaning, _) => meaning,
        }
    }

    fn list(&self, items: impl IntoIterator<Item = Value>, shape: &ExpectedShape<'_>) -> Value {
        let items = items.into_iter().enumerate();
        let items = items.map(|(index, item)| self.item(item, &shape.item(index)));
        items.collect_vec().into()
    }

    /// An item cannot be absent. Nor does it become a list of one in its turn, since a schema may
    /// be a list of itself.
    fn item(&self, item: Value, shape: &ExpectedShape<'_>) -> Value {
        match self.meaning(&item, shape) {
            Meaning::Absent | Meaning::Emptied(_) | Meaning::ListOfOne => item,
            _ => self.normalize(item, shape).unwrap_or_else(|| "".into()),
        }
    }

    fn object(&self, sent: Map<String, Value>, shape: &ExpectedShape<'_>) -> Value {
        let mut entries = Vec::with_capacity(sent.len());
        for (key, value) in sent {
            if let Some(value) =
                self.normalize(value, &shape.entry(self.files.repeats.sent_key(&key)))
            {
                entries.push((key, value));
            }
        }
        let mut entries = map_of(entries);
        if !self.sparse {
            imply_absent(&mut entries, shape, &self.files.repeats);
        }
        entries.into()
    }
}

fn imply_absent(entries: &mut Map<String, Value>, shape: &ExpectedShape<'_>, repeats: &Repeats) {
    for (field, scope) in shape.certain_fields() {
        // A key in the wrong case is left for the schema to report.
        let is_sent = |key: &String| {
            let key = Spelling::of(repeats.sent_key(key));
            field.keys().any(|own| key.is_near(own))
        };
        let shape = ExpectedShape::by_all(vec![(&field.expect, scope)]);
        let wanted = Wanted {
            takes_null: shape.minds_absence(),
            ..shape.wanted()
        };
        if let Some(implied) = wanted.when_absent(field.absent == Absent::Ignored)
            && !(shape.is_typed || entries.keys().any(is_sent))
        {
            entries.insert(field.name.to_string(), value_of(implied));
        }
    }
}

pub(super) fn classify(sent: &Value, files: &Files) -> Sent {
    match sent {
        Value::String(text) => Sent::text(text),
        // Only a hook can make a list with nothing in it.
        Value::Array(values) if values.is_empty() => Sent::Named,
        Value::Array(values) => Sent::Several {
            all_empty: values.iter().all(|value| value == ""),
        },
        Value::Object(parts) if !files.stands_for_one(sent) => {
            Sent::parts(parts.keys().map(|key| files.repeats.sent_key(key)))
        }
        _ => Sent::One,
    }
}

pub(super) fn value_of(implied: Implied) -> Value {
    match implied {
        Implied::False => false.into(),
        Implied::EmptyList => Value::Array(Vec::new()),
        Implied::EmptyMap => Map::new().into(),
    }
}

pub(super) fn is_leaf(value: &Value, files: &Files) -> bool {
    value.is_string() || files.stands_for_one(value)
}

/// Whether the numbers are not each of those from 0 on, once. A repeated key is no number.
fn has_gaps(parts: &Map<String, Value>) -> bool {
    parts
        .keys()
        .any(|key| !key.parse().is_ok_and(|number: usize| number < parts.len()))
}
