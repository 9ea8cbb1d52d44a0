//! The string formats of JSON Schema, as their RFCs define them.

mod ascii;
mod duration;
mod email;
mod hostname;
#[cfg(feature = "idn")]
mod idn;
mod pointer;
#[cfg(test)]
mod tests;
mod uri;
mod uuid;

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use fluent_uri::{Iri, IriRef, UriRef};

use super::{date, pattern};

pub use email::is_email_at_any_host;
pub use uri::{is_uri, url_pattern, url_scheme};
pub use uuid::NIL_UUID;

/// A string format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Format {
    /// An RFC 3339 `date-time`.
    DateTime,
    /// An RFC 3339 `full-date`.
    Date,
    /// An RFC 3339 `full-time`, which has an offset.
    Time,
    /// An RFC 3339 `duration`.
    Duration,
    /// An RFC 5321 mailbox, whose domain has a dot or is an address literal.
    Email,
    /// An RFC 6531 mailbox. Needs the `idn` feature.
    IdnEmail,
    /// An RFC 1123 host name. With the `idn` feature, its `xn--` labels are checked too.
    Hostname,
    /// An RFC 5890 host name. Needs the `idn` feature.
    IdnHostname,
    /// A dotted-quad address, without leading zeros.
    Ipv4,
    /// An RFC 4291 address.
    Ipv6,
    /// An address of either version.
    Ip,
    /// An RFC 3986 URI.
    Uri,
    /// An RFC 3986 URI or relative reference.
    UriReference,
    /// An RFC 6570 template.
    UriTemplate,
    /// An RFC 3987 IRI.
    Iri,
    /// An RFC 3987 IRI or relative reference.
    IriReference,
    /// An RFC 6901 pointer.
    JsonPointer,
    /// A relative JSON pointer.
    RelativeJsonPointer,
    /// An ECMA-262 pattern.
    Regex,
    /// An RFC 4122 UUID, with hyphens.
    Uuid,
}

impl Format {
    /// Every format.
    pub const ALL: [Format; 20] = [
        Self::DateTime,
        Self::Date,
        Self::Time,
        Self::Duration,
        Self::Email,
        Self::IdnEmail,
        Self::Hostname,
        Self::IdnHostname,
        Self::Ipv4,
        Self::Ipv6,
        Self::Ip,
        Self::Uri,
        Self::UriReference,
        Self::UriTemplate,
        Self::Iri,
        Self::IriReference,
        Self::JsonPointer,
        Self::RelativeJsonPointer,
        Self::Regex,
        Self::Uuid,
    ];

    /// The value of the `format` keyword.
    pub const fn name(self) -> &'static str {
        match self {
            Self::DateTime => "date-time",
            Self::Date => "date",
            Self::Time => "time",
            Self::Duration => "duration",
            Self::Email => "email",
            Self::IdnEmail => "idn-email",
            Self::Hostname => "hostname",
            Self::IdnHostname => "idn-hostname",
            Self::Ipv4 => "ipv4",
            Self::Ipv6 => "ipv6",
            Self::Ip => "ip",
            Self::Uri => "uri",
            Self::UriReference => "uri-reference",
            Self::UriTemplate => "uri-template",
            Self::Iri => "iri",
            Self::IriReference => "iri-reference",
            Self::JsonPointer => "json-pointer",
            Self::RelativeJsonPointer => "relative-json-pointer",
            Self::Regex => "regex",
            Self::Uuid => "uuid",
        }
    }

    /// The format with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Format> {
        Self::ALL.into_iter().find(|format| format.name() == name)
    }

    /// Whether this build can check the format.
    pub const fn is_available(self) -> bool {
        cfg!(feature = "idn") || !matches!(self, Self::IdnEmail | Self::IdnHostname)
    }

    /// Whether `text` is in the format. Nothing is in a format that is not available.
    #[inline]
    pub fn is_valid(self, text: &str) -> bool {
        match self {
            Self::DateTime => date::rfc3339_date_time(text).is_ok(),
            Self::Date => date::rfc3339_date(text).is_ok(),
            Self::Time => date::rfc3339_time(text).is_ok(),
            Self::Duration => duration::is_duration(text),
            Self::Email => email::is_email(text),
            #[cfg(feature = "idn")]
            Self::Hostname => hostname::is_hostname(text) && idn::has_valid_a_labels(text),
            #[cfg(feature = "idn")]
            Self::IdnEmail => idn::is_email(text),
            #[cfg(feature = "idn")]
            Self::IdnHostname => idn::is_hostname(text),
            #[cfg(not(feature = "idn"))]
            Self::Hostname => hostname::is_hostname(text),
            #[cfg(not(feature = "idn"))]
            Self::IdnEmail | Self::IdnHostname => false,
            Self::Ipv4 => text.parse::<Ipv4Addr>().is_ok(),
            Self::Ipv6 => text.parse::<Ipv6Addr>().is_ok(),
            Self::Ip => text.parse::<IpAddr>().is_ok(),
            Self::Uri => is_uri(text),
            Self::UriReference => UriRef::parse(text).is_ok(),
            Self::UriTemplate => uri::is_template(text),
            Self::Iri => Iri::parse(text).is_ok(),
            Self::IriReference => IriRef::parse(text).is_ok(),
            Self::JsonPointer => pointer::is_pointer(text),
            Self::RelativeJsonPointer => pointer::is_relative_pointer(text),
            Self::Regex => pattern::is_ecma(text),
            Self::Uuid => uuid::is_uuid(text),
        }
    }
}
