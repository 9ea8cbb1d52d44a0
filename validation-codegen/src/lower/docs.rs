//! The text of doc comments.

use serde_json::Value;

use crate::names::type_name;
use crate::schema::{Conjunction, Kinds, Oracle, Part};

/// The most words of a title that is used as a name.
const MAX_WORDS: usize = 5;

/// The docs of the first part that has any. `name` is what the value is called already.
pub fn of(all: &Conjunction<'_>, name: &str) -> String {
    let docs = of_parts(&all.parts, name);
    let mut formats = all.all("format").filter_map(Value::as_str);
    let unknown =
        formats.find(|own| all.kinds.overlaps(Kinds::STRING) && !Oracle::knows_format(own));
    match unknown {
        Some(format) => format!("{docs}\n\nIts format, `{format}`, is not checked."),
        None => docs,
    }
}

pub fn of_parts(parts: &[Part<'_>], name: &str) -> String {
    let mut docs = parts.iter().map(|part| of_schema(part.schema, name));
    docs.find(|own| !own.is_empty()).unwrap_or_default()
}

/// The description, after the title if that tells more than it and the name do.
pub fn of_schema(schema: &Value, name: &str) -> String {
    let text = |keyword| schema[keyword].as_str().unwrap_or_default().trim();
    let (title, description) = (text("title"), text("description"));
    let repeats_name = type_name(title).eq_ignore_ascii_case(&type_name(name));
    let is_redundant = repeats_name || description.to_lowercase().contains(&title.to_lowercase());
    match is_redundant {
        true => description.to_owned(),
        false => format!("{title}\n\n{description}").trim().to_owned(),
    }
}

/// The title, if it is short enough to be a name.
pub fn short_title(schema: &Value) -> Option<&str> {
    let title = schema["title"].as_str();
    title.filter(|own| (1..=MAX_WORDS).contains(&own.split_whitespace().count()))
}
