//! `url::Url`.

use percent_encoding::percent_decode_str;

use super::parsed::from_text;
use crate::grammar::format::is_uri;
use crate::read::{Reader, Validate};
use crate::value::{Kind, TypeInfo, View, is_invisible};

/// Outside strict mode, also reads what a browser would repair, such as a space in the path. It
/// refuses what the parser would drop, which would give another address than the one that was sent.
impl Validate for url::Url {
    const KIND: Kind = Kind::Text;
    const INFO: TypeInfo = TypeInfo {
        takes_blank: false,
        ..TypeInfo::of(Self::KIND)
    };

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        from_text(reader, "term.url", |coercion, text| {
            // A URI is visible ASCII, so only its escapes can hide anything.
            let text = match is_uri(text) {
                true => text,
                false => Some(text.trim()).filter(|text| coercion.allow() && !has_hidden(text))?,
            };
            let url: Self = text.parse().ok()?;
            // If nothing has changed, nothing has been dropped.
            let is_as_sent = url.as_str() == text;
            (is_as_sent || !has_hidden_escape(text)).then_some(url)
        })
    }

    fn as_view(&self) -> View<'_> {
        View::Text(self.as_str())
    }
}

/// Whether a URL has a control character or a line break, or an invisible character before its path.
fn has_hidden(url: &str) -> bool {
    let is_control = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    url.contains(|c: char| !c.is_ascii_graphic() && (is_control(c) || is_dropped(c)))
        && (url.contains(is_control) || authority(url).contains(is_dropped))
}

/// Whether a URL's host has the percent-encoding of an invisible character.
fn has_hidden_escape(url: &str) -> bool {
    let host = || authority(url).rsplit('@').next().unwrap_or_default();
    url.contains('%') && (percent_decode_str(host()).decode_utf8_lossy()).contains(is_dropped)
}

fn authority(url: &str) -> &str {
    let after_scheme = url.split_once(':').map_or(url, |(_, rest)| rest);
    let mut parts = after_scheme.split(['/', '\\', '?', '#']);
    parts.find(|part| !part.is_empty()).unwrap_or_default()
}

/// Whether the parser drops a character from a host. It keeps the two joiners, which some scripts need.
fn is_dropped(character: char) -> bool {
    is_invisible(character)
        && !character.is_whitespace()
        && !matches!(character, '\u{200c}' | '\u{200d}')
}
