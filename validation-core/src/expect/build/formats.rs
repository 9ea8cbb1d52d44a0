//! Rules for strings of a known format, and for content.

use serde_json::Value;

use super::steps::strings;
use crate::expect::tree::{Action, Step};
use crate::expect::{Expect, SchemaError};
use crate::grammar::format::Format;
use crate::grammar::text::is_scheme;
use crate::rule::{Content, CustomFormat, EmailAtAnyHost, NonNilUuid, Url};

impl Expect {
    /// Requires a string in a built-in format, such as `hostname`. Any other name is a schema error.
    pub fn format(self, name: &str) -> Self {
        let unknown = || SchemaError::new(format!("`{name}` is not a built-in format"));
        let rule = Format::from_name(name).map(Step::rule).ok_or_else(unknown);
        self.filtered(name).add_step("format", rule)
    }

    /// Requires a string in a format that is registered on the `Processor`.
    pub fn custom_format(self, name: &str) -> Self {
        self.filtered(name)
            .add_rule("custom_format", CustomFormat(name.to_owned().into()))
    }

    /// Requires an email address.
    pub fn email(self) -> Self {
        self.filtered("email").add_rule("email", Format::Email)
    }

    /// Requires an email address whose domain need not have a dot, such as `root@localhost`. This
    /// is the attribute `email(any_host)`.
    pub fn email_at_any_host(self) -> Self {
        self.filtered("email").add_rule("email", EmailAtAnyHost)
    }

    /// Requires an IP address of either version.
    pub fn ip(self) -> Self {
        self.filtered("ip").add_rule("ip", Format::Ip)
    }

    /// Requires an IPv4 address.
    pub fn ipv4(self) -> Self {
        self.filtered("ipv4").add_rule("ipv4", Format::Ipv4)
    }

    /// Requires an IPv6 address.
    pub fn ipv6(self) -> Self {
        self.filtered("ipv6").add_rule("ipv6", Format::Ipv6)
    }

    /// Requires a UUID other than the nil one.
    pub fn uuid(self) -> Self {
        self.filtered("uuid").add_rule("uuid", NonNilUuid)
    }

    /// Requires a URI of the form `scheme://…`.
    pub fn url(self) -> Self {
        self.filtered("uri")
            .add_rule("url", Url(Vec::<Value>::new()))
    }

    /// Requires a URL with one of these schemes, such as `["https"]`.
    pub fn url_with_schemes(self, schemes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let schemes = strings(schemes);
        let are_valid = schemes.iter().all(|scheme| is_scheme(scheme));
        self.ensure(are_valid, || {
            "expected schemes alone, such as `https`".into()
        })
        .filtered("uri")
        .add_list_rule("url", schemes, Url)
    }

    /// Declares the media type and the encoding of a string's content, such as `image/png` and
    /// `base64`. The `Processor`'s content validator for them checks it.
    pub fn content(self, media_type: Option<&str>, encoding: Option<&str>) -> Self {
        let owned = |name: &str| name.to_owned().into();
        let content = Content {
            media_type: media_type.map(owned),
            encoding: encoding.map(owned),
        };
        let is_named = media_type.or(encoding).is_some();
        self.ensure(is_named, || {
            "`content` needs a media type or an encoding".into()
        })
        .add_rule("content_media_type", content)
    }

    /// Requires a [`file`](Self::file) whose content is of one of these types: `png`, `image/png` or
    /// `image/*`.
    #[cfg(feature = "uploads")]
    pub fn mimes(self, types: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let types = strings(types);
        let are_known = types
            .iter()
            .all(|name| crate::grammar::media::is_known(name));
        let cause = "one of these types cannot be told from a file's content; use `extension`";
        self.ensure(are_known, || cause.into())
            .add_list_rule("mimes", types, crate::rule::Mimes)
    }

    /// Runs the filters that the `Processor` has for `format`.
    pub(super) fn filtered(self, format: &str) -> Self {
        self.with(|node| node.add_step(Action::Filter(format.to_owned().into())))
    }
}
