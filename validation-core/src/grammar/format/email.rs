//! Mailboxes, by RFC 5321.

use std::net::{Ipv4Addr, Ipv6Addr};

use super::ascii::{ByteSet, split_while};
use super::hostname::count_labels;

const MAX_MAILBOX: usize = 254;
const MAX_LOCAL_PART: usize = 64;

static ATOM: ByteSet = ByteSet::alphanumeric_and(b"!#$%&'*+-/=?^_`{|}~");

pub(super) fn is_email(text: &str) -> bool {
    is_mailbox::<2>(text)
}

/// Whether `text` is an email address whose domain need not have a dot, such as `root@localhost`.
pub fn is_email_at_any_host(text: &str) -> bool {
    is_mailbox::<1>(text)
}

#[inline]
fn is_mailbox<const LEAST_LABELS: usize>(text: &str) -> bool {
    domain::<false>(text).is_some_and(|domain| {
        count_labels(domain.as_bytes()).is_some_and(|count| count >= LEAST_LABELS)
            || is_address_literal(domain)
    })
}

/// What follows a valid local part and its `@`. With `UTF8`, the local part may hold any non-ASCII
/// character, as in RFC 6531.
#[inline]
pub(super) fn domain<const UTF8: bool>(text: &str) -> Option<&str> {
    if text.len() > MAX_MAILBOX {
        return None;
    }
    let rest = match text.as_bytes() {
        [b'"', quoted @ ..] => skip_quoted::<UTF8>(quoted)?,
        bytes => skip_atoms::<UTF8>(bytes)?,
    };
    let (local_part, rest) = text.split_at_checked(text.len() - rest.len())?;
    rest.strip_prefix('@')
        .filter(|_| local_part.len() <= MAX_LOCAL_PART)
}

#[inline]
fn skip_atoms<const UTF8: bool>(mut bytes: &[u8]) -> Option<&[u8]> {
    loop {
        match split_while(bytes, |byte| {
            ATOM.contains(byte) || (UTF8 && !byte.is_ascii())
        }) {
            ([], _) => return None,
            (_, [b'.', rest @ ..]) => bytes = rest,
            (_, rest) => return Some(rest),
        }
    }
}

#[cold]
fn skip_quoted<const UTF8: bool>(mut bytes: &[u8]) -> Option<&[u8]> {
    loop {
        bytes = match bytes {
            [b'"', rest @ ..] => return Some(rest),
            [b'\\', b' '..=b'~', rest @ ..] => rest,
            [b'\\', ..] => return None,
            [b' '..=b'~', rest @ ..] => rest,
            [0x80..=0xFF, rest @ ..] if UTF8 => rest,
            _ => return None,
        };
    }
}

/// `[127.0.0.1]` or `[IPv6:::1]`.
#[cold]
pub(super) fn is_address_literal(domain: &str) -> bool {
    let Some(address) = domain
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
    else {
        return false;
    };
    match address.split_once(':') {
        Some((tag, address)) => {
            tag.eq_ignore_ascii_case("IPv6") && address.parse::<Ipv6Addr>().is_ok()
        }
        None => address.parse::<Ipv4Addr>().is_ok(),
    }
}
