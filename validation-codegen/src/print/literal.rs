//! Rust literals that hold any text.

use serde_json::Value;

/// Whether a character is invisible, moves text around, or is not assigned. Some of those are
/// errors to rustc even in comments.
pub fn is_unprintable(c: char) -> bool {
    // After a letter, `escape_debug` leaves combining marks alone.
    !matches!(c, '"' | '\'' | '\\') && format!("a{c}").escape_debug().nth(1) != Some(c)
}

/// A string literal, which is raw if that saves escapes.
pub fn string(text: &str) -> String {
    let can_be_raw = !text.contains(is_unprintable) && !text.contains("##");
    match can_be_raw && text.contains(['\\', '"']) {
        true => raw(text),
        false => format!("{text:?}"),
    }
}

/// A raw string literal. `text` has only printable characters and line feeds, and no `##`.
pub fn raw(text: &str) -> String {
    let hashes = "#".repeat(usize::from(text.contains('"')) + usize::from(text.contains("\"#")));
    format!("r{hashes}\"{text}\"{hashes}")
}

/// The literal for a string, a number or a boolean.
pub fn scalar(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), string)
}

/// The literal for a number, as an `f64`.
pub fn float(value: &Value) -> String {
    format!("{:?}", value.as_f64().unwrap_or_default())
}

/// The literal for an integer. A long one has its digits grouped.
pub fn integer(value: i128) -> String {
    let mut text = value.to_string();
    let digits = value.unsigned_abs().to_string().len();
    if digits > 5 {
        let end = text.len();
        (3..digits)
            .step_by(3)
            .for_each(|count| text.insert(end - count, '_'));
    }
    text
}
