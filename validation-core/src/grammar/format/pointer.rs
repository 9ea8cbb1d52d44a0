//! JSON pointers, absolute (RFC 6901) and relative.

use super::ascii::split_digits;

pub(super) fn is_pointer(text: &str) -> bool {
    (text.is_empty() || text.starts_with('/'))
        && text
            .split('~')
            .skip(1)
            .all(|escaped| escaped.starts_with(['0', '1']))
}

/// A number of levels up, perhaps a move within an array, and then `#` or a pointer.
pub(super) fn is_relative_pointer(text: &str) -> bool {
    skip_integer(text)
        .and_then(|rest| {
            rest.strip_prefix(['+', '-'])
                .map_or(Some(rest), skip_integer)
        })
        .is_some_and(|rest| rest == "#" || is_pointer(rest))
}

fn skip_integer(text: &str) -> Option<&str> {
    let (digits, rest) = split_digits(text);
    matches!(digits.as_bytes(), [b'0'] | [b'1'..=b'9', ..]).then_some(rest)
}
