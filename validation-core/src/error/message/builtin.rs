//! The languages that come with the crate.

use super::{de, en};
use crate::error::violation::code_of;
use crate::grammar::template::{self, Piece};

/// Templates under their keys. A key is a code, or `code.case` where one code has several.
pub(super) type Table = &'static [(&'static str, &'static str)];

pub(super) const LANGUAGES: [(&str, Table); 2] = [("en", en::MESSAGES), ("de", de::MESSAGES)];

pub(super) fn template(language: &str, key: &str) -> Option<&'static str> {
    let (_, table) = LANGUAGES.iter().find(|(name, _)| *name == language)?;
    table
        .iter()
        .find(|(known, _)| *known == key)
        .map(|(_, template)| *template)
}

/// The parameters that errors with this key or code have, or `None` if it is not built in.
pub(super) fn params(key: &str) -> Option<Vec<&'static str>> {
    let mut names = None;
    for (known, template) in en::MESSAGES {
        if *known == key || code_of(known) == key {
            names
                .get_or_insert_with(Vec::new)
                .extend(placeholders(template));
        }
    }
    let mut names = names?;
    names.extend_from_slice(unshown(code_of(key)));
    Some(names)
}

/// The parameters that errors with this code have although a built-in message leaves them out.
fn unshown(code: &str) -> &'static [&'static str] {
    match code {
        "format" => &["format"],
        "minimum" | "maximum" | "minLength" | "maxLength" | "minItems" | "maxItems"
        | "minProperties" | "maxProperties" | "min_bytes" | "max_bytes" => &["min", "max"],
        _ => &[],
    }
}

fn placeholders(template: &str) -> impl Iterator<Item = &str> {
    let pieces = template::parse(template).unwrap_or_default();
    pieces.into_iter().filter_map(Piece::placeholder)
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};
    use std::path::Path;

    use super::*;

    fn outline(table: Table) -> BTreeMap<&'static str, BTreeSet<&'static str>> {
        let entry = |&(key, text): &(&'static str, &'static str)| {
            assert!(template::parse(text).is_ok(), "{key} is malformed");
            (key, placeholders(text).collect())
        };
        table.iter().map(entry).collect()
    }

    #[test]
    fn every_language_has_every_key_with_the_same_placeholders() {
        for (language, table) in LANGUAGES {
            assert_eq!(outline(table), outline(en::MESSAGES), "{language}");
            assert_eq!(
                outline(table).len(),
                table.len(),
                "{language} repeats a key"
            );
        }
    }

    fn source_below(folder: &Path) -> String {
        let read = |entry: std::io::Result<std::fs::DirEntry>| match entry.unwrap().path() {
            path if path.ends_with("message") => String::new(),
            path if path.is_dir() => source_below(&path),
            path => std::fs::read_to_string(path).unwrap(),
        };
        folder.read_dir().unwrap().map(read).collect()
    }

    #[test]
    fn every_key_that_the_code_names_has_a_message() {
        let source = source_below(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
        for opening in ["keyed(\"", "wrong_type(\"", "limit(\"", "Term(\""] {
            let uses: Vec<_> = source.split(opening).skip(1).collect();
            assert!(!uses.is_empty(), "nothing calls {opening}");
            for key in uses.iter().filter_map(|rest| rest.split('"').next()) {
                assert!(template("en", key).is_some(), "no message for {key}");
            }
        }
    }
}
