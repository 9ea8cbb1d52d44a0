//! URLs and URI templates.

use fluent_uri::Uri;
use fluent_uri::pct_enc::encoder::{Data, IQuery};
use fluent_uri::pct_enc::{EStr, Encoder, Table};

/// Schemes that mean nothing without a host.
const NETWORK_SCHEMES: [&str; 5] = ["http", "https", "ws", "wss", "ftp"];

/// The scheme of `text` as it is written, if `text` is an RFC 3986 URI of the form `scheme://…`.
///
/// A path may take the place of the host, as in `file:///a`, unless the scheme is `http`, `https`,
/// `ws`, `wss` or `ftp`.
pub fn url_scheme(text: &str) -> Option<&str> {
    let uri = Uri::parse(text).ok()?;
    let (scheme, authority) = (uri.scheme().as_str(), uri.authority()?);
    let is_local = || {
        authority.as_str().is_empty()
            && !uri.path().is_empty()
            && !NETWORK_SCHEMES
                .iter()
                .any(|name| name.eq_ignore_ascii_case(scheme))
    };
    (!authority.host().is_empty() || is_local()).then_some(scheme)
}

/// The text of a template outside its braces.
struct Literal;

impl Encoder for Literal {
    const TABLE: &'static Table = &IQuery::TABLE.or(&Table::new(b"#[]"));
}

/// One dot-separated part of a variable's name.
struct NamePart;

impl Encoder for NamePart {
    const TABLE: &'static Table = &Data::TABLE.sub(&Table::new(b"-.~"));
}

/// RFC 6570, up to level 4.
pub(super) fn is_template(text: &str) -> bool {
    let is_literal = |text| EStr::<Literal>::new(text).is_some();
    let mut pieces = text.split('{');
    pieces.next().is_some_and(is_literal)
        && pieces.all(|piece| {
            piece.split_once('}').is_some_and(|(expression, literal)| {
                is_expression(expression) && is_literal(literal)
            })
        })
}

fn is_expression(text: &str) -> bool {
    let variables = text
        .strip_prefix(['+', '#', '.', '/', ';', '?', '&'])
        .unwrap_or(text);
    variables
        .split(',')
        .all(|variable| match variable.split_once(':') {
            Some((name, length)) => is_name(name) && is_prefix_length(length),
            None => is_name(variable.strip_suffix('*').unwrap_or(variable)),
        })
}

fn is_name(text: &str) -> bool {
    text.split('.')
        .all(|part| !part.is_empty() && EStr::<NamePart>::new(part).is_some())
}

fn is_prefix_length(text: &str) -> bool {
    text.starts_with(|c| matches!(c, '1'..='9'))
        && text.parse::<u16>().is_ok_and(|length| length < 10_000)
}
