//! Going over JSON text that is known to be valid.

use super::cursor::{Cursor, Forget};

/// Calls `visit` at each item or key of the list or the object that starts here.
pub(super) fn each_part<'a>(
    cursor: &mut Cursor<'a>,
    close: u8,
    mut visit: impl FnMut(&mut Cursor<'a>),
) {
    cursor.at += 1;
    let mut is_first = true;
    while cursor.advance(std::mem::take(&mut is_first), close) == Ok(true) {
        visit(cursor);
    }
}

/// Moves past a key and its colon.
pub(super) fn key(cursor: &mut Cursor<'_>) -> String {
    let key = cursor
        .string(&mut String::new())
        .unwrap_or_default()
        .to_owned();
    cursor.eat(b':');
    key
}

/// The text has been read before, so its syntax and its depth are in order.
pub(super) fn skip(cursor: &mut Cursor<'_>) {
    _ = cursor.skip(usize::MAX, &mut Forget);
}
