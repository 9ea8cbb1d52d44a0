//! `x-validate`, under which export writes the rules that JSON Schema has no keyword for.

use serde_json::Value;

use super::combinator_rules::hoist_rules;
use super::extension_entry::{ExtensionEntry, extension_entries};
use super::node::Draft;
use super::source::{Source, count, strings};
use super::vocabulary::{EXTENSION, is_relation};
use crate::expect::tree::{Action, Step, Type};
use crate::grammar::date::{self, Moment};
use crate::load::error::Loaded;
use crate::rule::{
    AnyOf, Cleaner, Consent, DateBound, DateLayout, DateOrder, Digits, Extension, MaxBytes,
    TextRule,
};
use crate::value::Json;

const CLEANERS: [Cleaner; 4] = [
    Cleaner::Trim,
    Cleaner::CollapseWhitespace,
    Cleaner::ToLowercase,
    Cleaner::ToUppercase,
];

/// Refuses cleaners in `propertyNames`, which checks keys and cannot change them.
pub(super) fn refuse_key_cleaners(schema: &Value) -> Loaded<()> {
    let is_cleaner =
        |own: &ExtensionEntry<'_>| CLEANERS.iter().any(|known| known.name() == own.name);
    match extension_entries(&schema["propertyNames"]).find(is_cleaner) {
        Some(cleaner) => Err(cleaner.refuse("cannot change a key").under("propertyNames")),
        None => Ok(()),
    }
}

/// The layout of the date that a schema takes.
pub(super) fn layout(schema: &Value) -> Option<&str> {
    schema[EXTENSION]["date"].as_str()
}

pub(super) fn apply(source: Source<'_>, draft: &mut Draft) -> Loaded<()> {
    source.read(EXTENSION, "an object", Value::as_object)?;
    let mut cleaners = Vec::new();
    for mention in extension_entries(source.value) {
        let name = mention.name;
        if is_relation(name, mention.arguments) {
            continue;
        } else if source.moved(name).is_some() {
            // Export leaves a looser `items` for readers of OpenAPI 3.0.
            if name != "items" && source.keywords.contains_key(name) {
                return Err(mention.refuse("is also given outside `x-validate`"));
            }
        } else if CLEANERS.iter().any(|cleaner| cleaner.name() == name) {
            mention.flag()?;
            cleaners.push(name);
        } else if let Some(step) = rule(mention, source.value)? {
            draft.node.steps.push(step);
        } else {
            option(mention, source, draft)?;
        }
    }
    if !cleaners.is_empty() {
        hoist_rules(source, &mut draft.node);
        let used = (CLEANERS.into_iter()).filter(|cleaner| cleaners.contains(&cleaner.name()));
        let steps = used.map(|cleaner| Action::Clean(cleaner).into());
        draft.node.steps.splice(..0, steps);
    }
    Ok(())
}

fn rule(mention: ExtensionEntry<'_>, schema: &Value) -> Loaded<Option<Step>> {
    let arguments = mention.arguments;
    let bare = |step| mention.flag().map(|()| step);
    let bound = |side| -> Loaded<Step> {
        let moment = mention.text("a date", |text| Moment::parse(text).is_ok())?;
        Ok(Step::rule(DateBound {
            side,
            moment: moment.into(),
            layout: layout(schema).map(|layout| layout.to_owned().into()),
        }))
    };
    Ok(Some(match mention.name {
        name if let Some(rule) = TextRule::from_name(name) => bare(Step::rule(rule))?,
        "accepted" => bare(Step::rule(Consent::Accepted))?,
        "rejected" => bare(Step::rule(Consent::Rejected))?,
        "after" => bound(DateOrder::After)?,
        "before" => bound(DateOrder::Before)?,
        "date" => Step::rule(DateLayout(
            mention.text("a layout", date::is_layout)?.into(),
        )),
        "digits" if *arguments == true => Step::rule(Digits::Any),
        "digits" => Step::rule(Digits::Exactly(mention.needs("a count", count(arguments))?)),
        "digits_between" => {
            let bounds = match arguments.as_array().map(Vec::as_slice) {
                Some([min, max]) => count(min).zip(count(max)).filter(|(min, max)| min <= max),
                _ => None,
            };
            let (min, max) = mention.needs("two counts, the lesser first", bounds)?;
            Step::rule(Digits::Between(min, max))
        }
        "max_bytes" => Step::rule(MaxBytes(mention.needs("a count", count(arguments))?)),
        "extension" => {
            let names = mention.needs("a list of strings", strings(arguments))?;
            Step::rule(Extension(Vec::from_iter(
                names.into_iter().map(Value::from),
            )))
        }
        "any_of" => {
            let separator = arguments["separator"]
                .as_str()
                .filter(|own| !own.is_empty());
            let both = arguments["values"].as_array().zip(separator);
            let (values, separator) = mention.needs("`values` and `separator`", both)?;
            Step::rule(AnyOf {
                values: values.clone(),
                separator: separator.to_owned().into(),
            })
        }
        _ => return Ok(None),
    }))
}

/// What is no rule, but changes how the value is read.
fn option(mention: ExtensionEntry<'_>, source: Source<'_>, draft: &mut Draft) -> Loaded<()> {
    let Draft { node, plain, .. } = draft;
    match mention.name {
        "split" => {
            node.split = Some(mention.text("a separator", |text| !text.is_empty())?.into());
            plain.types.retain(|own| !matches!(own, Type::Text));
            if plain.types.is_empty() && draft.target.is_none() && node.combinators.is_empty() {
                plain.types.push(Type::List);
            }
            return Ok(());
        }
        "deprecated" => {
            node.deprecated = Some(mention.text("a note", |_| true)?.into());
            return Ok(());
        }
        "timestamp" => {
            plain.types.retain(|own| matches!(own, Type::Null));
            plain.types.insert(0, Type::Timestamp);
        }
        "empty_as_none" => draft.empty_as_none = true,
        "merge_default" => node.merge_default = true,
        "ignore_case" => {
            let idle = || mention.refuse("needs `properties` beside it");
            plain.object.as_mut().ok_or_else(idle)?.ignore_case = true;
        }
        "oneOf" if source.get("anyOf").is_some() => {}
        // A conversion that cannot fail changes no verdict.
        "from" => (node.annotations).set(EXTENSION, Json::object([("from", true.into())])),
        "check" | "prepare" | "transform" | "try_from" => {
            return Err(mention.refuse("is Rust code, which a schema does not hold"));
        }
        "exists" | "unique" => {
            return Err(mention.refuse("needs a table, which a schema does not name"));
        }
        "mimes" | "min_bytes" => return Err(mention.refuse("is for uploads, which JSON has not")),
        _ => return Err(mention.refuse("is not a rule that can be loaded")),
    }
    mention.flag()
}
