//! JSON for people to read, in a form that a raw string can hold.

use serde_json::Value;

use super::{INDENT, WIDTH, literal};
use crate::schema::keywords;

/// Writes a value on one line.
pub fn compact(value: &Value) -> String {
    match parts(value) {
        Some(([open, close], parts)) => {
            let parts = parts
                .iter()
                .map(|(label, own)| format!("{label}{}", compact(own)));
            format!("{open}{}{close}", parts.collect::<Vec<_>>().join(", "))
        }
        None => escaped(&value.to_string()),
    }
}

/// Writes a value with a line for each of its parts. Those are expanded if they do not fit.
pub fn expanded(value: &Value) -> String {
    expanded_at(value, 0)
}

fn expanded_at(value: &Value, depth: usize) -> String {
    let Some(([open, close], parts)) = parts(value) else {
        return compact(value);
    };
    let indent = INDENT.repeat(depth + 1);
    let is_list_of_scalars =
        value.is_array() && parts.iter().all(|(_, own)| self::parts(own).is_none());
    let mut lines: Vec<String> = Vec::new();
    for (label, own) in parts {
        let text = compact(own);
        match lines.last_mut() {
            Some(last) if is_list_of_scalars && last.len() + text.len() + 3 <= WIDTH => {
                last.extend([", ", &text]);
            }
            _ if indent.len() + label.len() + text.len() < WIDTH => {
                lines.push(format!("{indent}{label}{text}"))
            }
            _ => lines.push(format!("{indent}{label}{}", expanded_at(own, depth + 1))),
        }
    }
    format!(
        "{open}\n{}\n{}{close}",
        lines.join(",\n"),
        INDENT.repeat(depth)
    )
}

/// The brackets of a list or an object, and its values with what stands before each.
type Parts<'v> = ([char; 2], Vec<(String, &'v Value)>);

fn parts(value: &Value) -> Option<Parts<'_>> {
    match value {
        Value::Array(items) => Some((
            ['[', ']'],
            items.iter().map(|own| (String::new(), own)).collect(),
        )),
        Value::Object(members) => {
            let mut members: Vec<_> = members.iter().collect();
            members.sort_by_key(|(key, _)| (keywords::rank(key), *key));
            let label = |key: &str| format!("{}: ", compact(&key.into()));
            Some((
                ['{', '}'],
                members
                    .into_iter()
                    .map(|(key, own)| (label(key), own))
                    .collect(),
            ))
        }
        _ => None,
    }
}

/// Escapes what JSON allows in a string, and [`literal::raw`] does not.
fn escaped(json: &str) -> String {
    let mut text = String::new();
    for c in json.chars() {
        if literal::is_unprintable(c) || (c == '#' && text.ends_with('#')) {
            let mut units = [0; 2];
            text.extend(
                c.encode_utf16(&mut units)
                    .iter()
                    .map(|unit| format!("\\u{unit:04x}")),
            );
        } else {
            text.push(c);
        }
    }
    text
}
