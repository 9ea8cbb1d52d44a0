//! What a form's value may stand for, where the target does not say what it wants.

use serde_json::{Map, Value};

use super::meaning::Sent;
use crate::iter::CollectVec;
use crate::sort::sort_by;

/// The JSON to try in turn, after the value as it was sent. A form has only strings, and does not
/// say which fields are lists.
pub(crate) fn other_meanings(value: &Value) -> impl Iterator<Item = String> {
    let last = value.as_array().and_then(|values| values.last());
    let spellings =
        |value| [Guess::TypedLists, Guess::Lists].map(move |guess| spelled(value, guess));
    let otherwise = match last {
        Some(last) => spellings(last),
        None => spellings(value).map(|item| format!("[{item}]")),
    };
    let [typed, textual] = spellings(value);
    [spelled(value, Guess::TypedMaps), textual, typed]
        .into_iter()
        .chain(otherwise.into_iter().rev())
}

/// The parts of an object whose keys are all numbers, in the order of those.
pub(crate) fn by_number<K: AsRef<str>, V>(
    parts: impl IntoIterator<Item = (K, V)>,
) -> impl Iterator<Item = V> {
    let numbered = |(key, item): (K, V)| (key.as_ref().parse::<usize>().ok(), item);
    let mut parts = parts.into_iter().map(numbered).collect_vec();
    sort_by(&mut parts, |left, right| left.0.cmp(&right.0));
    parts.into_iter().map(|(_, item)| item)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Guess {
    /// Strings that spell a number or a boolean are one.
    TypedMaps,
    /// Numbered parts are a list.
    Lists,
    /// Both.
    TypedLists,
}

fn spelled(value: &Value, guess: Guess) -> String {
    let list = |items: &mut dyn Iterator<Item = &Value>| {
        let items = items.map(|item| spelled(item, guess)).collect_vec();
        format!("[{}]", items.join(","))
    };
    match value {
        Value::String(text)
            if guess != Guess::Lists
                && matches!(text.parse(), Ok(Value::Number(_) | Value::Bool(_))) =>
        {
            text.clone()
        }
        Value::Array(items) => list(&mut items.iter()),
        Value::Object(parts) if guess != Guess::TypedMaps && is_numbered(parts) => {
            list(&mut by_number(parts))
        }
        Value::Object(parts) => {
            let member = |(key, item): (&String, _)| {
                format!("{}:{}", Value::from(&**key), spelled(item, guess))
            };
            let members = parts.iter().map(member).collect_vec();
            format!("{{{}}}", members.join(","))
        }
        other => other.to_string(),
    }
}

fn is_numbered(parts: &Map<String, Value>) -> bool {
    !parts.is_empty() && Sent::parts(parts.keys().map(String::as_str)) == Sent::Numbered
}
