//! Host names by the letter-digit-hyphen rules of RFC 1123.

use super::ascii::{ByteSet, split_while};

const MAX_NAME: usize = 253;
const MAX_LABEL: usize = 63;

static LABEL: ByteSet = ByteSet::alphanumeric_and(b"-");

pub(super) fn is_hostname(text: &str) -> bool {
    count_labels(text.as_bytes()).is_some()
}

/// The number of labels in `name`, if it is a host name.
#[inline]
pub(super) fn count_labels(mut name: &[u8]) -> Option<usize> {
    if name.len() > MAX_NAME {
        return None;
    }
    let mut count = 1;
    loop {
        let (label, rest) = split_while(name, |byte| LABEL.contains(byte));
        if matches!(label, [] | [b'-', ..] | [.., b'-']) || label.len() > MAX_LABEL {
            return None;
        }
        match rest {
            [] => return Some(count),
            [b'.', rest @ ..] => name = rest,
            _ => return None,
        }
        count += 1;
    }
}
