//! `format`, which may narrow the type, add a rule, or both.

use super::pending::PendingNode;
use super::source::Source;
use super::vocabulary::EXTENSION;
use crate::coerce::IntegerRange;
use crate::context::Context;
use crate::error::Violation;
use crate::expect::tree::{Action, Step, Type};
use crate::grammar::date;
use crate::grammar::format::Format;
use crate::grammar::text::{is_integer, is_numeric};
use crate::load::error::Loaded;
use crate::rule::{CustomFormat, EmailAtAnyHost, Keywords, Rule};
use crate::value::View;

const INTEGERS: [(&str, i128, u128); 8] = [
    ("int8", i8::MIN as i128, i8::MAX as u128),
    ("int16", i16::MIN as i128, i16::MAX as u128),
    ("int32", i32::MIN as i128, i32::MAX as u128),
    ("int64", i64::MIN as i128, i64::MAX as u128),
    ("uint8", 0, u8::MAX as u128),
    ("uint16", 0, u16::MAX as u128),
    ("uint32", 0, u32::MAX as u128),
    ("uint64", 0, u64::MAX as u128),
];

pub(super) fn apply(source: Source<'_>, pending: &mut PendingNode) -> Loaded<()> {
    let Some(name) = source.text("format")? else {
        return Ok(());
    };
    let range = INTEGERS.into_iter().find(|(known, ..)| *known == name);
    let range = range.map(|(_, min, max)| IntegerRange { min, max });
    for own in &mut pending.plain.types {
        match (&own, name) {
            (Type::Text, "date-time") => *own = Type::DateTime,
            (Type::Integer(_), "timestamp") => *own = Type::Timestamp,
            (Type::Integer(_), _) => *own = Type::Integer(range),
            _ => {}
        }
    }
    let node = &mut pending.node;
    let custom = CustomFormat(name.to_owned().into());
    let test: Option<fn(&str) -> bool> = match name {
        _ if range.is_some() => Some(is_integer),
        "decimal" | "double" | "float" => Some(is_numeric),
        "timestamp" => Some(is_integer),
        "binary" | "password" => Some(|_| true),
        "byte" => Some(is_base64),
        "date-time-local" => Some(|text| date::local_date_time(text).is_ok()),
        "time-local" => Some(|text| date::local_time(text).is_ok()),
        _ => None,
    };
    let rule = match (Format::from_name(name), test) {
        (Some(Format::Email), _) if source.value[EXTENSION][EmailAtAnyHost::OPTION] == true => {
            Step::rule(EmailAtAnyHost)
        }
        (Some(format), _) if format.is_available() || source.is_pedantic() => Step::rule(format),
        (None, Some(test)) => Step::rule(DefaultedFormat { custom, test }),
        (None, None) if source.is_pedantic() => Step::rule(custom),
        (known, _) => {
            let cure = match known {
                Some(_) => "the feature `idn` is on",
                None => "it is registered",
            };
            let problem = format!("names `{name}`, which is not checked unless {cure}");
            source.ignore(source.refuse("format", &problem))?;
            let test = |_: &str| true;
            Step::rule(DefaultedFormat { custom, test })
        }
    };
    let filter = Action::Filter(name.to_owned().into());
    node.steps.push(filter.into());
    node.steps.push(rule);
    Ok(())
}

/// A format that is not one of JSON Schema's. `test` applies unless the application registers its own.
struct DefaultedFormat {
    custom: CustomFormat,
    test: fn(&str) -> bool,
}

impl Rule for DefaultedFormat {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        let (View::Text(text), CustomFormat(name)) = (value, &self.custom) else {
            return Ok(());
        };
        if context.settings.has_format(name) {
            self.custom.check(value, context)
        } else if (self.test)(text) {
            Ok(())
        } else {
            Err(Violation::keyed("format").param("format", name.clone()))
        }
    }

    fn quick_verdict(&self, value: View<'_>, context: &mut Context<'_>) -> Option<bool> {
        let is_own = !context.settings.has_format(&self.custom.0);
        is_own.then(|| !matches!(value, View::Text(text) if !(self.test)(text)))
    }

    fn export(&self, schema: &mut Keywords) {
        self.custom.export(schema);
    }
}

/// RFC 4648, section 4.
fn is_base64(text: &str) -> bool {
    let digits = text.trim_end_matches('=');
    let is_digit = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'+' || byte == b'/';
    text.len().is_multiple_of(4) && text.len() - digits.len() <= 2 && digits.bytes().all(is_digit)
}
