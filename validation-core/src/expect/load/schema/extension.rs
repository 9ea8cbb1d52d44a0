//! `x-validate`, under which export writes the rules that JSON Schema has no keyword for.

use serde_json::Value;

use super::node::Draft;
use super::source::{Source, count, strings};
use super::vocabulary::{EXTENSION, is_moved, is_relation};
use crate::expect::load::fault::{Fault, Loaded};
use crate::expect::tree::{Action, Logic, Node, Shape, Step, Type};
use crate::grammar::date::{self, Moment};
use crate::rule::{
    AnyOf, Cleaner, Consent, DateBound, DateLayout, Digits, Extension, MaxBytes, NoneOf, Presence,
    Side, TextRule,
};
use crate::value::Json;

const CLEANERS: [Cleaner; 4] = [
    Cleaner::Trim,
    Cleaner::CollapseWhitespace,
    Cleaner::ToLowercase,
    Cleaner::ToUppercase,
];

/// One rule under an `x-validate`.
#[derive(Clone, Copy)]
pub(super) struct Mention<'d> {
    pub name: &'d str,
    pub arguments: &'d Value,
    /// The branch of `allOf` that it is in.
    branch: Option<usize>,
}

impl Mention<'_> {
    pub fn refuse(self, problem: &str) -> Fault {
        let fault = Fault::new(format!("`{}` {problem}", self.name));
        let fault = fault.under(self.name).under(EXTENSION);
        match self.branch {
            Some(index) => fault.under(index).under("allOf"),
            None => fault,
        }
    }

    /// What was made of its arguments, if they are what is `wanted`.
    pub fn needs<T>(self, wanted: &str, read: Option<T>) -> Loaded<T> {
        read.ok_or_else(|| self.refuse(&format!("takes {wanted}")))
    }

    fn flag(self) -> Loaded<()> {
        self.needs("`true`", (*self.arguments == true).then_some(()))
    }

    fn text(self, wanted: &str, is_valid: fn(&str) -> bool) -> Loaded<String> {
        let text = self.arguments.as_str().filter(|text| is_valid(text));
        self.needs(wanted, text.map(str::to_owned))
    }
}

/// Whether a branch of `allOf` only holds rules whose name the schema's `x-validate` has already.
pub(super) fn is_overflow(branch: &Value) -> bool {
    let is_alone = branch.as_object().is_some_and(|own| own.len() == 1);
    let is_rule = |(name, arguments): (&String, &Value)| !is_moved(name, arguments);
    let rules = branch[EXTENSION].as_object();
    is_alone && rules.is_some_and(|rules| rules.iter().all(is_rule))
}

/// All the rules of a schema.
pub(super) fn mentions(schema: &Value) -> impl Iterator<Item = Mention<'_>> {
    let branches = (0..)
        .map(Some)
        .zip(schema["allOf"].as_array().into_iter().flatten());
    let holders = branches.filter(|(_, branch)| is_overflow(branch));
    [(None, schema)]
        .into_iter()
        .chain(holders)
        .flat_map(|(branch, holder)| {
            let rules = holder[EXTENSION].as_object().into_iter().flatten();
            rules.map(move |(name, arguments)| Mention {
                name,
                arguments,
                branch,
            })
        })
}

/// Refuses cleaners in `propertyNames`, which checks keys and cannot change them.
pub(super) fn refuse_key_cleaners(schema: &Value) -> Loaded<()> {
    let is_cleaner = |own: &Mention<'_>| CLEANERS.iter().any(|known| known.name() == own.name);
    match mentions(&schema["propertyNames"]).find(is_cleaner) {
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
    for mention in mentions(source.value) {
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

fn rule(mention: Mention<'_>, schema: &Value) -> Loaded<Option<Step>> {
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
        "after" => bound(Side::After)?,
        "before" => bound(Side::Before)?,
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
fn option(mention: Mention<'_>, source: Source<'_>, draft: &mut Draft) -> Loaded<()> {
    let Draft { node, plain, .. } = draft;
    match mention.name {
        "split" => {
            node.split = Some(mention.text("a separator", |text| !text.is_empty())?.into());
            plain.types.retain(|own| !matches!(own, Type::Text));
            if plain.types.is_empty() && draft.target.is_none() && node.logic.is_empty() {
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

/// Export writes some rules as `not`, and a second rule of one keyword under `allOf`. As logic they
/// would see a string before it is cleaned, so they become steps again.
fn hoist_rules(source: Source<'_>, node: &mut Node) {
    let steps = &mut node.steps;
    let only = |schema: &Value, keyword| {
        schema
            .as_object()
            .is_some_and(|own| own.keys().eq([keyword]))
    };
    let forbidden = |schema: &Value| {
        let not = schema.get("not").filter(|not| only(not, "enum"))?;
        let values = not["enum"].as_array()?;
        let not_null = values
            .contains(&Value::Null)
            .then(|| Step::rule(Presence::NotNull));
        Some(
            not_null
                .into_iter()
                .chain([Step::rule(NoneOf(values.clone()))]),
        )
    };
    node.logic.retain_mut(|logic| match logic {
        Logic::Not(_) => forbidden(source.value)
            .map(|rules| steps.extend(rules))
            .is_none(),
        Logic::AllOf(branches) => {
            let written = source.value["allOf"].as_array().into_iter().flatten();
            let mut written = written.filter(|branch| !is_overflow(branch));
            branches.retain(|branch| {
                let negation = written.next().filter(|own| only(own, "not"));
                match negation.and_then(forbidden) {
                    Some(rules) => steps.extend(rules),
                    None if is_only_rules(branch.node()) => {
                        steps.extend_from_slice(&branch.node().steps);
                    }
                    None => return true,
                }
                false
            });
            !branches.is_empty()
        }
        _ => true,
    });
}

fn is_only_rules(node: &Node) -> bool {
    let is_untyped = matches!(&node.shape, Shape::Plain(plain) if plain.types.is_empty());
    let is_plain = node.prepare.is_empty() && node.deprecated.is_none() && !node.write_only;
    is_untyped && is_plain && node.is_leaf()
}
