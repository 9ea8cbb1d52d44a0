//! Strings of a known format.

use std::borrow::Cow;

use super::choice::{self, Choices};
use super::{Keywords, Rule, ensure};
use crate::context::Context;
use crate::error::Violation;
use crate::grammar::format::{self, Format};
use crate::value::View;

/// Returns the result of the test that the application has registered for a format, if it has one.
#[inline]
fn registered(context: &Context<'_>, name: &str, text: &str) -> Option<bool> {
    context
        .settings
        .registry()?
        .formats
        .get(name)
        .map(|test| test(text))
}

#[cold]
fn violation(format: Format) -> Violation {
    let violation = match format {
        Format::Email | Format::IdnEmail => Violation::keyed("format.email"),
        Format::Uuid => Violation::keyed("format.uuid"),
        Format::Ip => Violation::keyed("format.ip"),
        Format::Date => Violation::keyed("format.date"),
        _ => Violation::keyed("format"),
    };
    violation.param("format", format.name())
}

impl Rule for Format {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        let View::Text(text) = value else {
            return Ok(());
        };
        let valid = match registered(context, self.name(), text) {
            Some(valid) => valid,
            None if self.is_available() => self.is_valid(text),
            None => {
                return Err(Violation::internal(format!(
                    "the format `{}` needs the feature `idn`",
                    self.name()
                )));
            }
        };
        ensure(valid, || violation(*self))
    }

    fn quick_verdict(&self, value: View<'_>, context: &mut Context<'_>) -> Option<bool> {
        let is_own = self.is_available() && !context.settings.has_format(self.name());
        is_own.then(|| !matches!(value, View::Text(text) if !self.is_valid(text)))
    }

    fn export(&self, schema: &mut Keywords) {
        schema.put("format", self.name());
    }
}

/// A format that the application registers under a name.
#[derive(Clone, Debug)]
pub struct CustomFormat(pub Cow<'static, str>);

impl Rule for CustomFormat {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        let View::Text(text) = value else {
            return Ok(());
        };
        let valid = registered(context, &self.0, text).ok_or_else(|| {
            Violation::internal(format!(
                "the format `{}` is not registered on the `Processor`",
                self.0
            ))
        })?;
        ensure(valid, || {
            Violation::keyed("format").param("format", self.0.clone())
        })
    }

    fn export(&self, schema: &mut Keywords) {
        schema.put("format", &*self.0);
    }
}

/// An email address whose domain need not have a dot, such as `root@localhost`.
#[derive(Clone, Copy, Debug)]
pub struct EmailAtAnyHost;

impl EmailAtAnyHost {
    /// The name of the option in attributes, in rule strings and under `x-validate`.
    pub(crate) const OPTION: &str = "any_host";
}

impl Rule for EmailAtAnyHost {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        let View::Text(text) = value else {
            return Ok(());
        };
        let valid = registered(context, Format::Email.name(), text)
            .unwrap_or_else(|| format::is_email_at_any_host(text));
        ensure(valid, || violation(Format::Email))
    }

    fn export(&self, schema: &mut Keywords) {
        Format::Email.export(schema);
        schema.extend(Self::OPTION, true);
    }
}

/// A UUID other than the one of all zeros.
#[derive(Clone, Copy, Debug)]
pub struct NonNilUuid;

impl Rule for NonNilUuid {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        Format::Uuid.check(value, context)?;
        ensure(
            value.equals(&View::Text(format::NIL_UUID)) != Some(true),
            || violation(Format::Uuid),
        )
    }

    fn export(&self, schema: &mut Keywords) {
        Format::Uuid.export(schema);
        schema.forbid([format::NIL_UUID]);
    }
}

/// A URI of the form `scheme://…`, with one of these schemes if any are listed.
#[derive(Clone, Debug)]
pub struct Url<C>(pub C);

impl<C: Choices> Rule for Url<C> {
    #[inline]
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        let View::Text(text) = value else {
            return Ok(());
        };
        let scheme = match registered(context, Format::Uri.name(), text) {
            Some(valid) => text
                .split_once("://")
                .filter(|_| valid)
                .map(|(scheme, _)| scheme),
            None => format::url_scheme(text),
        };
        let scheme = scheme.ok_or_else(|| Violation::keyed("format.url").param("format", "url"))?;
        let is_listed =
            |choice| matches!(choice, View::Text(listed) if listed.eq_ignore_ascii_case(scheme));
        let allowed = self.0.choice(0).is_none() || choice::each(&self.0).any(is_listed);
        ensure(allowed, || {
            choice::listing(
                Violation::keyed("format.scheme").param("format", "url"),
                &self.0,
            )
        })
    }

    fn export(&self, schema: &mut Keywords) {
        Format::Uri.export(schema);
        schema.put("pattern", format::url_pattern(&choice::to_texts(&self.0)));
    }
}
