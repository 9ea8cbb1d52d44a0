//! From the keywords of one schema to its node.
//!
//! The functions that recurse hold little, so that the deepest document fits a thread's stack.

use serde_json::Value;

use super::source::{Source, strings};
use super::{Address, Loader, extension, format, relation, rules, vocabulary};
use crate::describe::Part;
use crate::expect::Expect;
use crate::expect::tree::{Combinator, DefaultValue, Node, Plain, Shape, Type};
use crate::grammar::suggest;
use crate::interpret::is_any_of;
use crate::load::error::{LoadError, Loaded};

const TYPES: [(&str, Type); 7] = [
    ("array", Type::List),
    ("boolean", Type::Bool),
    ("integer", Type::Integer(None)),
    ("null", Type::Null),
    ("number", Type::Number),
    ("object", Type::Object),
    ("string", Type::Text),
];

/// A node while its keywords are being read.
#[derive(Default)]
pub(super) struct Draft {
    pub node: Node,
    pub plain: Plain,
    /// The schema that its `$ref` stands for.
    pub target: Option<Expect>,
    pub empty_as_none: bool,
}

impl<'d> Loader<'d> {
    /// Loads a schema that is not a property's.
    pub(super) fn schema(&mut self, value: &'d Value) -> Loaded<Expect> {
        relation::refuse_any(value)?;
        self.property(value)
    }

    /// Loads a schema, but for its rules between fields, which the object around it runs.
    pub(super) fn property(&mut self, value: &'d Value) -> Loaded<Expect> {
        if let Some(known) = self.loaded.get(&Address::from(value)) {
            return Ok(known.clone());
        }
        let Some(source) = Source::of(value) else {
            return boolean(value);
        };
        let mut draft = Draft::begin(source)?;
        self.own_definitions(source)?;
        self.list(source, &mut draft)?;
        self.object(source, &mut draft)?;
        self.combinators(source, &mut draft)?;
        let expect = draft.finish(source)?;
        self.loaded.insert(value, expect.clone());
        Ok(expect)
    }

    /// Loads definitions even if nothing refers to them, so that no mistake goes unseen.
    fn own_definitions(&mut self, source: Source<'d>) -> Loaded<()> {
        for keyword in ["$defs", "definitions"] {
            self.named(source, keyword)?;
        }
        Ok(())
    }

    /// The schema under a keyword.
    pub(super) fn one(&mut self, source: Source<'d>, keyword: &str) -> Loaded<Option<Expect>> {
        let schema = source.get(keyword).map(|value| self.schema(value));
        (schema.transpose()).map_err(|fault| source.blame(keyword, fault))
    }

    /// The list of schemas under a keyword.
    pub(super) fn several(&mut self, source: Source<'d>, keyword: &str) -> Loaded<Vec<Expect>> {
        let mut schemas = Vec::new();
        for (index, value) in source.branches(keyword)?.iter().enumerate() {
            let blame = |fault: LoadError| source.blame(keyword, fault.under(index));
            schemas.push(self.schema(value).map_err(blame)?);
        }
        Ok(schemas)
    }

    /// The object of schemas under a keyword.
    pub(super) fn named(
        &mut self,
        source: Source<'d>,
        keyword: &str,
    ) -> Loaded<Vec<(String, Expect)>> {
        let mut schemas = Vec::new();
        for (name, value) in source.members(keyword)? {
            let blame = |fault: LoadError| source.blame(keyword, fault.under(name));
            schemas.push((name.clone(), self.schema(value).map_err(blame)?));
        }
        Ok(schemas)
    }
}

fn boolean(value: &Value) -> Loaded<Expect> {
    match value {
        Value::Bool(true) => Ok(Expect::any()),
        Value::Bool(false) => Ok(Node::new(Shape::Never).finish()),
        _ => Err(LoadError::new("a schema is an object, `true` or `false`")),
    }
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
                let note = (keyword.clone(), value.clone().into());
                draft.node.annotations.0.push(note);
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

    /// Whether it says nothing of the type or the parts of its value.
    pub fn is_shapeless(&self) -> bool {
        self.plain.types.is_empty() && self.plain.list.is_none() && self.plain.object.is_none()
    }

    fn finish(mut self: Box<Self>, source: Source<'_>) -> Loaded<Expect> {
        extension::apply(source, &mut self)?;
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
