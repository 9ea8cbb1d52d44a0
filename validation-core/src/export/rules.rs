//! The keywords for the cleaners, rules and hooks of a value.

use std::collections::HashSet;
use std::iter;

use serde_json::Value;

use super::schema::{combine, into_members, keyword};
use super::variants::{has_other_spellings, keys, names};
use crate::context::{Context, Settings};
use crate::expect::Expect;
use crate::expect::tree::{Action, Node, Reference, Shape, Step, Tagging};
use crate::iter::CollectVec;
use crate::read::shape::{VariantContent, Variants};
use crate::rule::{Keywords, Rule};
use crate::value::{Json, Kind, View};

/// Exports the steps of a node. The result also tells whether they leave null allowed.
pub(super) fn rules_of(node: &Node) -> Keywords {
    let mut rules = Keywords::new(node.kinds(), node.nullable || shape_takes_null(node));
    // `empty_as_none` runs as a `prepare` hook, and is exported under its own name.
    let extension = node.annotations.get("x-validate");
    let is_named =
        matches!(extension, Some(Json::Object(own)) if own.get("empty_as_none").is_some());
    if node.prepare.len() > usize::from(is_named) {
        rules.extend("prepare", true);
    }
    if let Some(separator) = &node.split {
        rules.extend("split", &**separator);
    }
    if node.merge_default {
        rules.extend("merge_default", true);
    }
    let variants = enum_with_other_spellings(node);
    let of_keys = (wrapped_nodes(node).last().and_then(Node::object))
        .and_then(|map| enum_with_other_spellings(map.keys.as_ref()?.expect.node()));
    let export = |rule: &dyn Rule, rules: &mut Keywords| match (variants, of_keys) {
        (Some(variants), _) => export_by_variant(rule, variants, rules),
        (_, Some(variants)) => export_by_key(rule, variants, rules),
        _ => rule.export(rules),
    };
    for Step { action, .. } in &node.steps {
        match action {
            Action::Size(size) => export(size, &mut rules),
            Action::Measured(measured) => export(measured, &mut rules),
            Action::Rule(rule) | Action::Gate(rule) => export(&**rule, &mut rules),
            Action::Clean(cleaner) => rules.extend(cleaner.name(), true),
            Action::Filter(_) | Action::Relate(_) => {}
            Action::Transform(_) => rules.extend("transform", true),
            Action::Check(_) | Action::Survey(_) => rules.extend("check", true),
            Action::Typed(hook) => rules.extend(hook.name, true),
        }
    }
    if node.info.is_some_and(|info| info.is_duration) {
        count_seconds(&mut rules);
    }
    rules
}

/// Moves the keywords on numbers under `x-validate`. A duration is sent as a string, a list or an
/// object, so in their usual place they would let all pass, or none.
fn count_seconds(rules: &mut Keywords) {
    let members = std::mem::take(&mut rules.members.0).into_iter();
    let (extensions, keywords): (_, Vec<_>) = members.partition(|(name, _)| name.starts_with("x-"));
    rules.members.0 = extensions;
    if !keywords.is_empty() {
        rules.extend("seconds", crate::value::JsonObject(keywords));
    }
}

/// Whether null may get past the node's shape, leaving aside `nullable`, and reach its rules as
/// null.
pub(super) fn shape_takes_null(node: &Node) -> bool {
    match (&node.info, &node.shape) {
        (Some(info), _) if info.kind == Kind::Any => true,
        // An `Option` is `None` for null, even if the type in it could have read that.
        (Some(_), _) if node.nullable => type_reads_null(node, &mut Vec::new()),
        // A newtype shows rules the `Option` in it.
        (Some(info), _) => info.optional || wrapped_nodes(node).any(|inner| inner.nullable),
        (None, Shape::Plain(_)) => type_reads_null(node, &mut Vec::new()),
        (None, Shape::Union(variants)) => {
            let mut variants = variants.iter().map(Expect::node);
            variants.any(|variant| variant.nullable || shape_takes_null(variant))
        }
        _ => true,
    }
}

/// Whether the exported shape of `node` may accept null. `seen` stops a type that contains itself.
fn type_reads_null(node: &Node, seen: &mut Vec<usize>) -> bool {
    if seen.contains(&node.address()) {
        return false;
    }
    seen.push(node.address());
    let mut reads_null = |part: &Expect| part.node().nullable || type_reads_null(part.node(), seen);
    match &node.shape {
        Shape::Plain(plain) => {
            plain.types.is_empty() || plain.types.iter().any(|own| own.kind().is_none())
        }
        Shape::Reference(Reference::Local(_)) => true,
        Shape::Reference(reference) => reads_null(reference.target(&[])),
        Shape::Native(native) => reads_null(&native.described),
        Shape::Union(variants) => variants.iter().any(reads_null),
        _ => false,
    }
}

/// Yields `node`, and then each Rust type that it is only a reference to or a newtype around.
pub(super) fn wrapped_nodes(node: &Node) -> impl Iterator<Item = &Node> {
    let chain = iter::successors(Some(node), |node| match &node.shape {
        Shape::Reference(Reference::Type(named)) => Some(named.target().node()),
        Shape::Reference(Reference::Inline(inner)) => Some(inner.node()),
        _ => None,
    });
    // A newtype can contain itself.
    let mut seen = HashSet::new();
    chain.take_while(move |node| seen.insert(node.address()))
}

/// Returns the variants of the enum that `node` stands for, if it has aliases or a catch-all.
pub(super) fn enum_with_other_spellings(node: &Node) -> Option<&'static Variants> {
    match &wrapped_nodes(node).last()?.shape {
        Shape::Enum(tagged) if matches!(tagged.tagging, Tagging::External) => {
            Some(tagged.variants).filter(|variants| has_other_spellings(variants))
        }
        _ => None,
    }
}

/// Exports a rule on an enum as the strings that pass it. The rule sees a variant's name, whereas
/// its keywords would see the alias that was sent.
fn export_by_variant(rule: &dyn Rule, variants: &Variants, rules: &mut Keywords) {
    let mut own = Keywords::new(rules.kinds.clone(), rules.nullable);
    rule.export(&mut own);
    let extension = own.members.remove("x-validate");
    // A rule with no keywords, or one that cannot run here, is exported as it is.
    if own.members.0.is_empty() {
        return rule.export(rules);
    }
    let verdicts = (variants.names.iter()).map(|name| verdict(rule, View::Text(name)));
    let Some(passes) = verdicts.collect_vec_if_all() else {
        return rule.export(rules);
    };
    rules.nullable &= !rule.checks_null() || verdict(rule, View::Null) != Some(false);
    if variants.has_content() {
        let is_unit = |index: usize| variants.holds[index] == VariantContent::Nothing;
        let units = names(variants, &|index| is_unit(index) && passes[index]);
        own.put("not", keyword("type", "string"));
        let either = combine("anyOf", vec![units, own.members.into()]);
        rules.members.append("allOf", either);
    } else if !passes.contains(&true) {
        rules.put("not", keyword("type", "string"));
    } else if variants.other.is_none_or(|other| !passes[other]) {
        let allowed = keys(variants, &|index| passes[index]);
        rules.put_enum(allowed.into_iter().map(Json::from).collect_vec());
    } else if passes.contains(&false) {
        rules.forbid(keys(variants, &|index| !passes[index]));
    }
    if let Some(extension) = extension {
        rules.absorb(into_members(keyword("x-validate", extension)));
    }
}

/// Exports a rule on a map whose keys are an enum. Where the rule names a key, it means each string
/// that stands for that variant.
fn export_by_key(rule: &dyn Rule, variants: &Variants, rules: &mut Keywords) {
    let mut own = Keywords::new(rules.kinds.clone(), rules.nullable);
    rule.export(&mut own);
    rules.nullable = own.nullable;
    let allowed = own
        .members
        .get("propertyNames")
        .cloned()
        .map(Json::into_value);
    if let Some(Value::Array(allowed)) = allowed.as_ref().and_then(|schema| schema.get("enum")) {
        let is_allowed = |index: usize| allowed.iter().any(|key| key == variants.names[index]);
        own.members
            .set("propertyNames", names(variants, &is_allowed));
    }
    if let Some(Value::Array(needed)) = own.members.remove("required").map(Json::into_value) {
        for name in needed {
            rules.members.append("allOf", with_key_of(variants, &name));
        }
    }
    rules.absorb(own.members);
}

/// The schema of the objects that have a key for the variant with this name.
fn with_key_of(variants: &Variants, name: &Value) -> Json {
    let is_meant = |index: usize| name == variants.names[index];
    if variants.other.is_some_and(is_meant) {
        let others = names(variants, &|index| !is_meant(index));
        let without = [("type", "object".into()), ("propertyNames", others)];
        return keyword("not", Json::object(without));
    }
    let has = |key| keyword("required", Json::list([key]));
    match keys(variants, &is_meant).into_iter().map(has).collect_vec() {
        spellings if spellings.is_empty() => keyword("not", keyword("type", "object")),
        spellings => combine("anyOf", spellings),
    }
}

/// Whether `value` passes `rule`, or `None` if the rule needs the application's settings.
fn verdict(rule: &dyn Rule, value: View<'_>) -> Option<bool> {
    let settings = Settings::DEFAULT;
    let mut context = Context::new(&settings);
    context.apply(rule, value, None);
    match context.finish(Some(())) {
        Ok(_) => Some(true),
        Err(errors) => (errors.status() < 500).then_some(false),
    }
}
