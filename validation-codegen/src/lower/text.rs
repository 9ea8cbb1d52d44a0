//! Strings.

use serde_json::Value;
use validation_core::grammar::format::Format;
use validation_core::grammar::pattern::{Anchoring, Pattern};

use super::residual;
use super::size::Size;
use crate::model::{Rule, Shape, Type};
use crate::schema::{Conjunction, Oracle, extension};

const LENGTH: [&str; 2] = ["minLength", "maxLength"];

const CONTENT: [(&str, &str); 2] = [
    ("contentMediaType", "content_media_type"),
    ("contentEncoding", "content_encoding"),
];

pub fn shape(all: &Conjunction<'_>) -> Shape {
    // Only a run-time schema keeps a password out of errors without making it `write_only`.
    if texts(all, "format").contains(&"password") && !all.is_marked("writeOnly") {
        return residual::beside(Type::Text.plain(), all, &[]);
    }
    let Some((mut rules, mut said)) = rules(all) else {
        return residual::never();
    };
    let is_only = |format: Format| rules == [format_rule(format)];
    let mut ty = Type::Text;
    if is_only(Format::DateTime) {
        (ty, rules) = (Type::DateTime, Vec::new());
    } else if is_only(Format::Date) {
        (ty, rules) = (Type::Date, Vec::new());
    }
    for (keyword, attribute) in CONTENT {
        if let ([only], Type::Text | Type::Media) = (&texts(all, keyword)[..], &ty)
            && !only.is_empty()
        {
            ty = Type::Media;
            rules.push(Rule::Text(attribute, (*only).to_owned()));
            said.push(keyword);
        }
    }
    residual::beside(ty.with(rules), all, &said)
}

/// Returns the rules for a `String` and the keywords that they say, unless no string passes.
pub fn rules(all: &Conjunction<'_>) -> Option<(Vec<Rule>, Vec<&'static str>)> {
    let mut flags: Vec<_> = (all.parts.iter())
        .flat_map(|part| extension::flags(part.schema).unwrap_or_default())
        .collect();
    flags.sort_unstable();
    flags.dedup();
    let mut rules: Vec<_> = flags.into_iter().map(Rule::Flag).collect();
    rules.extend(Size::of(all, LENGTH)?.rules());
    let mut said = [&LENGTH[..], &[extension::KEYWORD]].concat();

    let patterns: Option<Vec<_>> = texts(all, "pattern").into_iter().map(regex).collect();
    if let Some(patterns) = patterns.filter(|_| !all.has("x-patternMessageCode")) {
        rules.extend(patterns);
        said.push("pattern");
    }
    let mut formats = texts(all, "format");
    formats.retain(|name| !["binary", "password"].contains(name) && Oracle::knows_format(name));
    let formats: Option<Vec<_>> = formats.into_iter().map(Format::from_name).collect();
    if let Some(formats) = formats.filter(|own| own.len() <= 1) {
        rules.extend(formats.into_iter().map(format_rule));
        said.push("format");
    }
    Some((rules, said))
}

/// The rule for a pattern, unless that has a spelling which only the loader reads.
pub fn regex(pattern: &str) -> Option<Rule> {
    let is_strict = Pattern::new(pattern, Anchoring::Anywhere).is_ok();
    is_strict.then(|| Rule::Text("regex", pattern.to_owned()))
}

/// The attributes `url` and `uuid` ask more than the formats do, so they are not used.
fn format_rule(format: Format) -> Rule {
    match format {
        Format::Email | Format::Ipv4 | Format::Ipv6 => Rule::Flag(format.name()),
        _ => Rule::Text("format", format.name().to_owned()),
    }
}

/// The distinct strings that the parts have for a keyword.
fn texts<'d>(all: &Conjunction<'d>, keyword: &'static str) -> Vec<&'d str> {
    let mut texts: Vec<_> = all.all(keyword).filter_map(Value::as_str).collect();
    texts.sort_unstable();
    texts.dedup();
    texts
}
