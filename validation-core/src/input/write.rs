//! Writing JSON text.

use std::fmt::{self, Write};

use super::cursor::plain_run;

/// Appends `text` as a JSON string.
#[inline]
pub(crate) fn push_string(json: &mut String, text: &str) {
    json.push('"');
    match plain_run(text.as_bytes()) == text.len() {
        true => json.push_str(text),
        false => push_escaped(json, text),
    }
    json.push('"');
}

#[inline(never)]
fn push_escaped(json: &mut String, text: &str) {
    let (mut plain, mut rest) = text.split_at(plain_run(text.as_bytes()));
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
