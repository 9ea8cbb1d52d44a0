//! From the keywords of one schema to its node.
//!
//! The functions that recurse hold little, so that the deepest document fits a thread's stack.

use serde_json::Value;

use super::loader::{Loader, Purpose};
use super::patterns::Patterns;
use super::pending::PendingNode;
use super::source::{Source, strings};
use super::tolerance::Address;
use super::{extension, format, keys, outline, rules, vocabulary};
use crate::describe::Part;
use crate::expect::Expect;
use crate::expect::tree::{Combinator, DefaultValue, Node, Shape, Type};
use crate::grammar::suggest;
use crate::interpret::is_any_of;
use crate::load::error::Loaded;

const TYPES: [(&str, Type); 7] = [
    ("array", Type::List),
    ("boolean", Type::Bool),
    ("integer", Type::Integer(None)),
    ("null", Type::Null),
    ("number", Type::Number),
    ("object", Type::Object),
    ("string", Type::Text),
];

/// How far references are followed to find the type of a default. They may lead in a circle.
const MAX_REFERENCES: usize = 8;

/// Reads the keywords of one schema, and has `loader` load the schemas inside it.
pub(super) fn read<'d>(loader: &mut Loader<'d>, source: Source<'d>) -> Loaded<Expect> {
    if loader.mode.purpose == Purpose::Outline {
        return Ok(outline::read(loader, source));
    }
    check_names(loader, source)?;
    let mut pending = PendingNode::begin(source, &mut loader.patterns)?;
    default(loader, source, &mut pending.node)?;
    loader.list(source, &mut pending)?;
    loader.object(source, &mut pending)?;
    loader.combinators(source, &mut pending)?;
    if source.place.dialect.ignores_ref_siblings() && source.get("$ref").is_some() {
        pending.siblings = outline::of_siblings(loader, source);
    }
    pending.finish(source)
}

impl PendingNode {
    /// Reads the keywords that hold no other schema.
    fn begin<'d>(source: Source<'d>, patterns: &mut Patterns<'d>) -> Loaded<Box<Self>> {
        let mut pending = Box::<Self>::default();
        keys::sort_out(source, &mut pending.node)?;
        pending.plain.types = types(source)?;
        pending.presence(source)?;
        format::apply(source, &mut pending)?;
        rules::apply(source, patterns, &mut pending.node)?;
        Ok(pending)
    }

    fn presence(&mut self, source: Source<'_>) -> Loaded<()> {
        // To OpenAPI 3.0, `nullable` cannot widen what a `$ref` beside it takes.
        self.node.nullable = source.flag("nullable")? && source.get("$ref").is_none();
        self.node.read_only = source.flag("readOnly")?;
        self.node.write_only = source.flag("writeOnly")?;
        self.node.meta.secret = source.is_secret();
        self.node.deprecated = source.flag("deprecated")?.then(|| "".into());
        Ok(())
    }

    /// Reads Garden Schema's `style`, which lets a string stand for the list of its parts.
    fn style(&mut self, source: Source<'_>) -> Loaded<()> {
        let Some(style) = source.get(vocabulary::STYLE) else {
            return Ok(());
        };
        // Other tools use the same key for how a field looks.
        let mut ignore = |problem| keys::ignore(source, vocabulary::STYLE, problem, &mut self.node);
        let separator = match style.as_str() {
            Some("form") => ",",
            Some("spaceDelimited") => " ",
            Some("pipeDelimited") => "|",
            _ => return ignore("must be `form`, `spaceDelimited` or `pipeDelimited`"),
        };
        let is_list = |own: &Type| matches!(own, Type::List);
        if source.get("type").is_some() && !types(source)?.iter().any(is_list) {
            return ignore("applies only to an array");
        }
        if self.node.split.as_ref().is_some_and(|own| own != separator) {
            return Err(source.refuse(vocabulary::STYLE, "differs from `split` beside it"));
        }
        self.split_at(separator.to_owned());
        Ok(())
    }

    fn finish(mut self: Box<Self>, source: Source<'_>) -> Loaded<Expect> {
        extension::apply(source, &mut self)?;
        self.style(source)?;
        let siblings = self.siblings.take().map(|own| Combinator::AllOf(vec![own]));
        self.node.combinators.extend(siblings);
        match self.target.take() {
            Some(target) if self.is_shapeless() => {
                self.node.shape = target.node().shape.clone();
                self.node.leads_to_no_default = target.node().leads_to_no_default;
            }
            target => {
                let reference = target.map(|target| Combinator::AllOf(vec![target]));
                self.node.combinators.splice(..0, reference);
                self.node.shape = Shape::Plain(self.plain);
            }
        }
        let expect = self.node.finish();
        if self.empty_as_none {
            return Ok(Part::from(expect).empty_as_none().finish());
        }
        Ok(expect)
    }
}

/// Checks the keywords that name schemas, or hold them for references.
fn check_names<'d>(loader: &mut Loader<'d>, source: Source<'d>) -> Loaded<()> {
    for keyword in ["$anchor", "$dynamicAnchor", "$id", "$schema"] {
        source.text(keyword)?;
    }
    let dialects = &loader.documents.index.unknown_dialects;
    if let Some(error) = dialects.get(&Address::from(source.value)) {
        return Err(error.clone());
    }
    // Definitions are checked even if nothing refers to them, so that no mistake goes unseen. Under
    // another draft's keyword there may be anything.
    let dialect = source.place.dialect;
    let folders = match dialect.draft {
        Some(_) if source.is_pedantic() => &["$defs", "definitions"][..],
        Some(_) if dialect.ignores_ref_siblings() => &["definitions"],
        Some(_) => &["$defs"],
        None => &["$defs", "definitions"],
    };
    for keyword in folders {
        (source.members(keyword)?).for_each(|(_, schema)| loader.check_later(schema));
    }
    Ok(())
}

fn types(source: Source<'_>) -> Loaded<Vec<Type>> {
    let names = source.read("type", "a type's name or a list of them", |value| {
        let names = value.as_str().map(|name| vec![name]);
        names.or_else(|| strings(value).filter(|names| !names.is_empty()))
    })?;
    let names = names.unwrap_or_default();
    let mut types = Vec::new();
    for (index, name) in names.iter().enumerate() {
        let known = TYPES.into_iter().find(|(known, _)| known == name);
        let problem = match (
            known,
            suggest::nearest(name, TYPES.iter().map(|(known, _)| *known)),
        ) {
            _ if names[..index].contains(name) => format!("lists `{name}` twice"),
            (Some((_, known)), _) => {
                types.push(known);
                continue;
            }
            (None, Some(meant)) => format!("cannot be `{name}`; did you mean `{meant}`?"),
            (None, None) => format!("cannot be `{name}`, which is not a JSON type"),
        };
        return Err(source.refuse("type", &problem));
    }
    Ok(types)
}

#[inline(never)]
fn default<'d>(loader: &mut Loader<'d>, source: Source<'d>, node: &mut Node) -> Loaded<()> {
    let Some(value) = source.get("default") else {
        return Ok(());
    };
    let is_whole = value.as_f64().is_some_and(|number| number.fract() == 0.0);
    let is_of = |types: Vec<Type>| {
        is_any_of(&types, value)
            || (is_whole && types.iter().any(|own| matches!(own, Type::Integer(_))))
    };
    let fits = match value {
        Value::Null => is_of(types(source)?) || source.flag("nullable")?,
        _ => {
            let chain = std::iter::successors(Some(source), |own| referred(loader, *own));
            // A mistake in a target is reported when that is loaded.
            let mut all = chain.take(MAX_REFERENCES).filter_map(|own| types(own).ok());
            all.all(is_of)
        }
    };
    match value {
        _ if fits => node.default = Some(DefaultValue::Value(value.clone())),
        // Generators write this for a field that has none, whatever its type.
        Value::Null => node.annotations.set("default", Value::Null),
        _ => keys::ignore(source, "default", "is not of the schema's `type`", node)?,
    }
    Ok(())
}

/// The schema that `source` refers to, by its own `$ref` or by that of the first in its `allOf`.
fn referred<'d>(loader: &mut Loader<'d>, source: Source<'d>) -> Option<Source<'d>> {
    let holder = match source.get("$ref") {
        Some(_) => source.value,
        None => source.get("allOf")?.get(0)?,
    };
    let target = (loader.documents).follow(holder, source.place, holder["$ref"].as_str()?);
    let target = target.ok()?;
    Source::of(target.value, target.place, loader.tolerance)
}
