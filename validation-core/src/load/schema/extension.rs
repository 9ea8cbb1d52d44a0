//! `x-validate`, under which export writes the rules that JSON Schema has no keyword for.

use serde_json::Value;

use super::combinator_rules::extract_rules;
use super::extension_entry::{ExtensionEntry, extension_entries};
use super::pending::PendingNode;
use super::source::{Source, count, strings};
use super::vocabulary::{EXTENSION, is_relation};
use crate::expect::tree::{Action, Step, Type};
use crate::grammar::date::{self, Moment};
use crate::grammar::rules::{self, Arguments};
use crate::iter::CollectVec;
use crate::load::adapt::AtEnd;
use crate::load::error::Loaded;
use crate::rule::{
    AnyOf, Cleaner, CompiledPattern, Consent, DateBound, DateLayout, DateOrder, Digits, Extension,
    MaxBytes, TextRule,
};
use crate::value::Json;

/// Refuses cleaners in `propertyNames`, which checks keys and cannot change them.
pub(super) fn refuse_key_cleaners(schema: &Value) -> Loaded<()> {
    let is_cleaner = |own: &&ExtensionEntry<'_>| Cleaner::from_name(own.name).is_some();
    match extension_entries(&schema["propertyNames"])
        .iter()
        .find(is_cleaner)
    {
        Some(cleaner) => Err(cleaner.refuse("cannot change a key").under("propertyNames")),
        None => Ok(()),
    }
}

/// The layout of the date that a schema takes.
pub(super) fn layout(schema: &Value) -> Option<&str> {
    schema[EXTENSION]["date"].as_str()
}

pub(super) fn apply(source: Source<'_>, pending: &mut PendingNode) -> Loaded<()> {
    source.read(EXTENSION, "an object", Value::as_object)?;
    let mut cleaners = Vec::new();
    for entry in extension_entries(source.value) {
        let name = entry.name;
        if is_relation(name, entry.arguments) {
            continue;
        } else if source.moved(name).is_some() {
            // Export leaves a looser `items` for readers of OpenAPI 3.0.
            if name != "items" && source.keywords.contains_key(name) {
                return Err(entry.refuse("is also given outside `x-validate`"));
            }
        } else if let Some(cleaner) = Cleaner::from_name(name) {
            if !cleaner.is_available() {
                return Err(entry.refuse("needs the feature `nfc`"));
            }
            entry.flag()?;
            cleaners.push(name);
        } else if let Some(step) = rule(entry, source.value)? {
            pending.node.steps.push(step);
        } else {
            option(entry, source, pending)?;
        }
    }
    if !cleaners.is_empty() {
        extract_rules(source, &mut pending.node);
        let used = (Cleaner::ALL.into_iter()).filter(|cleaner| cleaners.contains(&cleaner.name()));
        let steps = used.map(|cleaner| Action::Clean(cleaner).into());
        pending.node.steps.splice(..0, steps);
    }
    Ok(())
}

fn rule(entry: ExtensionEntry<'_>, schema: &Value) -> Loaded<Option<Step>> {
    let arguments = entry.arguments;
    let bare = |step| entry.flag().map(|()| step);
    let bound = |side| -> Loaded<Step> {
        let moment = entry.text("a date", |text| Moment::parse(text).is_ok())?;
        Ok(Step::rule(DateBound {
            side,
            moment: moment.into(),
            layout: layout(schema).map(|layout| layout.to_owned().into()),
        }))
    };
    let text = || entry.text("a string", |_| true);
    let row = rules::find(entry.name);
    Ok(Some(match (entry.name, row) {
        // Only a rule string exports these two here, because it applies them to lists as well.
        ("starts_with" | "ends_with", Some(row)) => Step::rule(AtEnd(row, text()?)),
        (_, Some(row)) if row.test.is_some() => match row.arguments {
            Arguments::None => bare(Step::rule(TextRule(row, None)))?,
            _ => Step::rule(TextRule(row, Some(text()?.into()))),
        },
        ("regex", _) => {
            let source = arguments
                .as_str()
                .and_then(|text| text.strip_prefix('/')?.strip_suffix("/i"));
            let pattern = source.and_then(|source| CompiledPattern::ignoring_case(source).ok());
            Step::rule(entry.needs("a valid pattern, written `/…/i`", pattern)?)
        }
        ("accepted", _) => bare(Step::rule(Consent::Accepted))?,
        ("rejected", _) => bare(Step::rule(Consent::Rejected))?,
        ("after", _) => bound(DateOrder::After)?,
        ("before", _) => bound(DateOrder::Before)?,
        ("after_or_equal", _) => bound(DateOrder::AfterOrEqual)?,
        ("before_or_equal", _) => bound(DateOrder::BeforeOrEqual)?,
        ("date", _) => Step::rule(DateLayout(entry.text("a layout", date::is_layout)?.into())),
        ("digits", _) if *arguments == true => Step::rule(Digits::Any),
        ("digits", _) => Step::rule(Digits::Exactly(entry.needs("a count", count(arguments))?)),
        ("digits_between", _) => {
            let bounds = match arguments.as_array().map(Vec::as_slice) {
                Some([min, max]) => count(min).zip(count(max)).filter(|(min, max)| min <= max),
                _ => None,
            };
            let (min, max) = entry.needs("two counts, the lesser first", bounds)?;
            Step::rule(Digits::Between(min, max))
        }
        ("max_bytes", _) => Step::rule(MaxBytes(entry.needs("a count", count(arguments))?)),
        ("extension", _) => {
            let names = entry.needs("a list of strings", strings(arguments))?;
            Step::rule(Extension(names.into_iter().map(Value::from).collect_vec()))
        }
        ("any_of", _) => {
            let separator = arguments["separator"]
                .as_str()
                .filter(|own| !own.is_empty());
            let both = arguments["values"].as_array().zip(separator);
            let (values, separator) = entry.needs("`values` and `separator`", both)?;
            Step::rule(AnyOf {
                values: values.clone(),
                separator: separator.to_owned().into(),
            })
        }
        _ => return Ok(None),
    }))
}

/// Applies an entry that is no rule, but changes how the value is read.
fn option(entry: ExtensionEntry<'_>, source: Source<'_>, pending: &mut PendingNode) -> Loaded<()> {
    let PendingNode { node, plain, .. } = pending;
    match entry.name {
        "split" => {
            pending.split_at(entry.text("a separator", |text| !text.is_empty())?);
            return Ok(());
        }
        "deprecated" => {
            node.deprecated = Some(entry.text("a note", |_| true)?.into());
            return Ok(());
        }
        "timestamp" => {
            plain.types.retain(|own| matches!(own, Type::Null));
            plain.types.insert(0, Type::Timestamp);
        }
        "empty_as_none" => pending.empty_as_none = true,
        "merge_default" => node.merge_default = true,
        "ignore_case" => {
            let idle = || entry.refuse("needs `properties` beside it");
            plain.object.as_mut().ok_or_else(idle)?.ignore_case = true;
        }
        "any_host" if source.value["format"] == "email" => {}
        "any_host" => return Err(entry.refuse("needs `format: email` beside it")),
        "oneOf" if source.get("anyOf").is_some() => {}
        // A conversion that cannot fail changes no verdict.
        "from" => (node.annotations).set(EXTENSION, Json::object([("from", true.into())])),
        "check" | "prepare" | "transform" | "try_from" => {
            return Err(entry.refuse("is Rust code, which a schema does not hold"));
        }
        "exists" | "unique" => {
            return Err(entry.refuse("needs a table, which a schema does not name"));
        }
        "seconds" => return Err(entry.refuse("is for a duration type, which JSON has not")),
        "mimes" | "min_bytes" => return Err(entry.refuse("is for uploads, which JSON has not")),
        _ => return Err(entry.refuse("is not a rule that can be loaded")),
    }
    entry.flag()
}
