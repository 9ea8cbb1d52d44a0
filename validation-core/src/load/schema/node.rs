//! From the keywords of one schema to its node.
//!
//! The functions that recurse hold little, so that the deepest document fits a thread's stack.

use serde_json::Value;

use super::draft::Draft;
use super::loader::Loader;
use super::source::{Source, strings};
use super::{extension, format, rules, vocabulary};
use crate::describe::Part;
use crate::expect::Expect;
use crate::expect::tree::{Combinator, DefaultValue, Shape, Type};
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

/// Reads the keywords of one schema, and has `loader` load the schemas inside it.
pub(super) fn read<'d>(loader: &mut Loader<'d>, source: Source<'d>) -> Loaded<Expect> {
    let mut draft = Draft::begin(source)?;
    // Definitions are loaded even if nothing refers to them, so that no error goes unseen.
    for keyword in ["$defs", "definitions"] {
        loader.named(source, keyword)?;
    }
    loader.list(source, &mut draft)?;
    loader.object(source, &mut draft)?;
    loader.combinators(source, &mut draft)?;
    draft.finish(source)
}

impl Draft {
    /// Reads the keywords that hold no other schema.
    fn begin(source: Source<'_>) -> Loaded<Box<Self>> {
        for keyword in source.keywords.keys() {
            vocabulary::check_keyword(keyword)?;
        }
        check_names(source)?;
        let mut draft = Box::<Self>::default();
        draft.plain.types = types(source)?;
        draft.presence(source)?;
        draft.node.default = default(source, &draft.plain.types)?;
        for (keyword, value) in source.keywords {
            let is_idle_default = keyword == "default" && draft.node.default.is_none();
            if vocabulary::is_annotation(keyword) || is_idle_default {
                let annotation = (keyword.clone(), value.clone().into());
                draft.node.annotations.0.push(annotation);
            }
        }
        format::apply(source, &mut draft)?;
        rules::apply(source, &mut draft.node)?;
        Ok(draft)
    }

    fn presence(&mut self, source: Source<'_>) -> Loaded<()> {
        // To OpenAPI 3.0, `nullable` cannot widen what a `$ref` beside it takes.
        self.node.nullable = source.flag("nullable")? && source.get("$ref").is_none();
        self.node.read_only = source.flag("readOnly")?;
        self.node.write_only = source.flag("writeOnly")?;
        self.node.meta.secret = self.node.write_only;
        self.node.deprecated = source.flag("deprecated")?.then(|| "".into());
        Ok(())
    }

    /// Reads Garden Schema's `style`, which lets a string stand for the list of its parts.
    fn style(&mut self, source: Source<'_>) -> Loaded<()> {
        let wanted = "`form`, `spaceDelimited` or `pipeDelimited`";
        let separator =
            source.read(vocabulary::STYLE, wanted, |style| match style.as_str()? {
                "form" => Some(","),
                "spaceDelimited" => Some(" "),
                "pipeDelimited" => Some("|"),
                _ => None,
            })?;
        let Some(separator) = separator else {
            return Ok(());
        };
        let is_list = |own: &Type| matches!(own, Type::List);
        if source.get("type").is_some() && !types(source)?.iter().any(is_list) {
            return Err(source.refuse(vocabulary::STYLE, "applies only to an array"));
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
        match self.target.take() {
            Some(target) if self.is_shapeless() => self.node.shape = target.node().shape.clone(),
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

fn check_names(source: Source<'_>) -> Loaded<()> {
    for keyword in ["$anchor", "$id", "description", "title"] {
        source.text(keyword)?;
    }
    match source.text("$schema")? {
        Some(uri) if !vocabulary::is_dialect(uri) => {
            let problem = format!("names `{uri}`, which is not a supported dialect");
            Err(source.refuse("$schema", &problem))
        }
        _ => Ok(()),
    }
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
        let problem = match (known, suggest::nearest(name, TYPES.map(|(known, _)| known))) {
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

/// Generators write `"default": null` for a field that has none, whatever its type.
fn default(source: Source<'_>, types: &[Type]) -> Loaded<Option<DefaultValue>> {
    let Some(value) = source.get("default") else {
        return Ok(None);
    };
    let is_whole = value.as_f64().is_some_and(|number| number.fract() == 0.0);
    let fits = is_any_of(types, value)
        || (is_whole && types.iter().any(|own| matches!(own, Type::Integer(_))));
    match value {
        Value::Null if !fits && !source.flag("nullable")? => Ok(None),
        _ if fits || value.is_null() => Ok(Some(DefaultValue::Value(value.clone()))),
        _ => Err(source.refuse("default", "is not of the schema's `type`")),
    }
}
