//! Writing JSON text.

use std::fmt::{self, Write};

use super::cursor::plain_run;

/// Appends `text` as a JSON string.
#[inline]
pub(crate) fn push_string(json: &mut String, text: &str) {
    json.push('"');
    match text.split_at(plain_run(text.as_bytes())) {
        (plain, "") => json.push_str(plain),
        parts => push_escaped(json, parts),
    }
    json.push('"');
}

/// Appends a text whose `rest` starts with a character that needs an escape.
#[inline(never)]
fn push_escaped<'a>(json: &mut String, (mut plain, mut rest): (&'a str, &'a str)) {
    while let Some(special) = rest.bytes().next() {
        push_display(json, format_args!("{plain}\\u{special:04x}"));
        (plain, rest) = rest[1..].split_at(plain_run(&rest.as_bytes()[1..]));
    }
    json.push_str(plain);
}

pub(super) fn push_display(json: &mut String, value: impl fmt::Display) {
    write!(json, "{value}").expect("a `String` takes any text");
}

/// Ends a list or an object whose parts each end in a comma.
pub(super) fn close(json: &mut String, bracket: char) {
    if json.ends_with(',') {
        json.pop();
    }
    json.push(bracket);
}
