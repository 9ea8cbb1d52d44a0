//! The head of a request, independent of the web framework, and its headers and cookies as forms.

use std::collections::{BTreeMap, HashSet};

use percent_encoding::percent_decode;
use validation_core::error::Violation;
use validation_core::input::FormData;

use super::layout::{Key, Keys};

/// All of a request but its body.
pub(super) trait Head {
    fn method(&self) -> &str;

    fn query(&self) -> &str;

    /// Returns each line of the header `name`, which is in lower case.
    fn lines(&self, name: &'static str) -> impl Iterator<Item = &[u8]>;

    /// Returns each header line, with its name in lower case.
    fn all_lines(&self) -> impl Iterator<Item = (&str, &[u8])>;

    /// Returns the first line of a header, if that is text.
    fn text(&self, name: &'static str) -> Option<&str> {
        str::from_utf8(self.lines(name).next()?).ok()
    }

    /// Returns all lines of a header that is a list, as one.
    fn list(&self, name: &'static str) -> String {
        let lines = self
            .lines(name)
            .filter_map(|line| str::from_utf8(line).ok());
        lines.collect::<Vec<_>>().join(",")
    }
}

/// Returns the headers that `keys` asks for, whatever their letter case.
pub(super) fn headers(head: &impl Head, keys: &Keys) -> Result<FormData, Violation> {
    let mut found = BTreeMap::<&str, Vec<&str>>::new();
    for (name, line) in head.all_lines() {
        let mut declared = keys.declared.iter().map(|key| key.name);
        let key = declared.find(|key| key.eq_ignore_ascii_case(name));
        if let Some(key) = key.or(keys.is_open.then_some(name)) {
            let line = str::from_utf8(line).map_err(|_| Violation::not_utf8(key))?;
            found.entry(key).or_default().push(line);
        }
    }
    let mut form = FormData::new();
    for (key, lines) in found {
        // Several lines mean the same as one with commas (RFC 9110, section 5.3).
        let value = lines.join(", ");
        if keys.get(key).is_some_and(Key::is_list) {
            items(&value).for_each(|item| form.add_text(key, item));
        } else {
            form.add_text(key, value);
        }
    }
    Ok(form)
}

/// Splits a header at each comma that is not in quotes, and leaves out empty items.
fn items(list: &str) -> impl Iterator<Item = &str> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let separates = move |c| {
        is_quoted ^= c == '"' && !is_escaped;
        is_escaped = is_quoted && c == '\\' && !is_escaped;
        c == ',' && !is_quoted
    };
    let items = list.split(separates).map(str::trim_ascii);
    items.filter(|item| !item.is_empty())
}

/// Returns the cookies that `keys` asks for, percent-decoded as both frameworks' cookie jars do.
pub(super) fn cookies(head: &impl Head, keys: &Keys) -> Result<FormData, Violation> {
    let pairs = head
        .lines("cookie")
        .flat_map(|line| line.split(|byte| *byte == b';'));
    let (mut form, mut seen) = (FormData::new(), HashSet::new());
    for (name, value) in pairs.filter_map(name_and_value) {
        let key = keys.get(name);
        // A browser sends the cookie with the most specific path first.
        if (key.is_some() || keys.is_open) && (seen.insert(name) || key.is_some_and(Key::is_list)) {
            let value = percent_decode(value).decode_utf8();
            form.add_text(name, value.map_err(|_| Violation::not_utf8(name))?);
        }
    }
    Ok(form)
}

fn name_and_value(pair: &[u8]) -> Option<(&str, &[u8])> {
    let (name, value) = pair.split_at(pair.iter().position(|byte| *byte == b'=')?);
    let value = match value[1..].trim_ascii() {
        [b'"', unquoted @ .., b'"'] => unquoted,
        value => value,
    };
    Some((str::from_utf8(name.trim_ascii()).ok()?, value))
}
