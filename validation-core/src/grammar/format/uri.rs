//! URLs and URI templates.

use fluent_uri::Uri;
use fluent_uri::pct_enc::encoder::{Data, IQuery};
use fluent_uri::pct_enc::{EStr, Encoder, Table};

use super::ascii::{ByteSet, split_while};
use crate::iter::CollectVec;

/// The one scheme in which a path may take the place of the host.
const FILE: &str = "file";

/// What a path, a query and a fragment can hold with no escape.
static UNESCAPED: ByteSet = ByteSet::alphanumeric_and(b"-._~!$&'()*+,;=:@/?");

/// The scheme of `text` as it is written, if `text` is an RFC 3986 URI of the form `scheme://host`
/// or `file:///path`.
pub fn url_scheme(text: &str) -> Option<&str> {
    plain_url_scheme(text).or_else(|| parsed_url_scheme(text))
}

/// Whether `text` is an RFC 3986 URI.
#[inline]
pub fn is_uri(text: &str) -> bool {
    plain_url_scheme(text).is_some() || (text.is_ascii() && Uri::parse(text).is_ok())
}

/// The fast path, for a web address with a plain name for a host, and no user.
fn plain_url_scheme(text: &str) -> Option<&str> {
    static HOST: ByteSet = ByteSet::alphanumeric_and(b"-.");
    let scheme = ["https", "http"]
        .into_iter()
        .find(|scheme| text.starts_with(scheme))?;
    let rest = text.as_bytes()[scheme.len()..].strip_prefix(b"://")?;
    let rest = match split_while(rest, |byte| HOST.contains(byte)) {
        ([], _) => return None,
        (_, [b':', port @ ..]) => split_while(port, |byte| byte.is_ascii_digit()).1,
        (_, rest) => rest,
    };
    let has_no_user = matches!(rest, [] | [b'/' | b'?' | b'#', ..]);
    (has_no_user && (UNESCAPED.contains_all(rest) || is_path_to_fragment(rest))).then_some(scheme)
}

/// Whether `rest` is valid as all that follows the host and the port.
fn is_path_to_fragment(mut rest: &[u8]) -> bool {
    let mut is_in_fragment = false;
    loop {
        rest = match split_while(rest, |byte| UNESCAPED.contains(byte)).1 {
            [] => return true,
            [b'%', high, low, rest @ ..] if [high, low].into_iter().all(u8::is_ascii_hexdigit) => {
                rest
            }
            [b'#', rest @ ..] if !std::mem::replace(&mut is_in_fragment, true) => rest,
            _ => return false,
        };
    }
}

fn parsed_url_scheme(text: &str) -> Option<&str> {
    // To leave out the scheme is the commonest mistake.
    let uri = text.contains(':').then(|| Uri::parse(text).ok())??;
    let (scheme, authority) = (uri.scheme().as_str(), uri.authority()?);
    let is_local = || {
        authority.as_str().is_empty() && !uri.path().is_empty() && scheme.eq_ignore_ascii_case(FILE)
    };
    (!authority.host().is_empty() || is_local()).then_some(scheme)
}

/// A pattern that, on a valid URI, says what [`url_scheme`] does, and allows only `schemes` if any
/// are given.
pub fn url_pattern(schemes: &[String]) -> String {
    let any_case = |scheme: &str| -> String {
        let letter = |c: char| match c {
            'a'..='z' | 'A'..='Z' => {
                format!("[{}{}]", c.to_ascii_lowercase(), c.to_ascii_uppercase())
            }
            _ => format!("[{c}]"),
        };
        scheme.chars().map(letter).collect()
    };
    let listed = schemes.iter().map(|scheme| any_case(scheme)).collect_vec();
    let scheme = if listed.is_empty() {
        "[^:]+".to_owned()
    } else {
        format!("({})", listed.join("|"))
    };
    let remote = format!("^{scheme}://([^/?#@]*@)?[^/?#@:][^/?#@]*([/?#]|$)");
    if schemes.is_empty()
        || schemes
            .iter()
            .any(|scheme| scheme.eq_ignore_ascii_case(FILE))
    {
        return format!("{remote}|^{}:///", any_case(FILE));
    }
    remote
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

#[cfg(test)]
mod tests {
    use super::{parsed_url_scheme, plain_url_scheme};

    #[test]
    fn the_fast_path_takes_only_what_the_parser_takes() {
        let characters = || (0..=0x80).map(char::from);
        let mut taken = 0;
        for (first, second) in
            characters().flat_map(|first| characters().map(move |second| (first, second)))
        {
            for url in [
                format!("https://{first}{second}"),
                format!("http://a{first}b{second}c"),
                format!("http{first}://a/{second}"),
                format!("http://a:{first}{second}"),
                format!("http://a:80{first}b{second}c"),
                format!("http://a/%{first}{second}"),
                format!("http://a?%20#{first}{second}"),
            ] {
                if let Some(scheme) = plain_url_scheme(&url) {
                    assert_eq!(parsed_url_scheme(&url), Some(scheme), "{url}");
                    taken += 1;
                }
            }
        }
        assert!(taken > 1000);
    }
}
