//! The schema of one value.

use super::components::ComponentId;
use super::contract::may_repeat;
use super::exporter::{Exporter, Identity};
use super::names::Naming;
use super::rules::{rules_of, shape_takes_null};
use super::schema::{combine, into_members, keyword};
use super::variants;
use crate::expect::Expect;
use crate::expect::tree::{DefaultValue, List, Node, Plain, Reference, Shape, Type};
use crate::grammar::number::Number;
use crate::interpret::is_confidential;
use crate::iter::CollectVec;
use crate::rule::Keywords;
use crate::sort::sort_by;
use crate::value::{Json, JsonObject};

/// The keywords that may refuse null whatever `type` says.
const BEYOND_TYPE: [&str; 8] = [
    "$ref",
    "allOf",
    "anyOf",
    "oneOf",
    "not",
    "if",
    "const",
    "discriminator",
];

impl Exporter {
    pub(crate) fn schema(&mut self, expect: &Expect) -> Json {
        self.owned_schema(expect, None)
    }

    /// Exports a schema. `owner` is the component that it is the whole of, if any.
    pub(super) fn owned_schema(&mut self, expect: &Expect, owner: Option<ComponentId>) -> Json {
        let node = expect.node();
        self.within(node, |this| {
            let mut shown = this.under_contract(node);
            if this.has_confidential_default(node) {
                shown.to_mut().default = None;
            }
            this.node(&shown, owner)
        })
    }

    fn has_confidential_default(&self, node: &Node) -> bool {
        let default = node.default.as_ref().and_then(DefaultValue::get);
        default.is_some_and(|default| is_confidential(node, &self.scope, &default))
            || node.default_holds_secret.is_some_and(|holds| holds())
    }

    /// Exports a schema with the target of a reference in its place.
    pub(super) fn written_out(&mut self, expect: &Expect) -> Json {
        self.schema(&expect.clone().with(Node::write_out))
    }

    /// Returns the `$ref` of a schema, which becomes a component called `name` if it has no name yet.
    pub(super) fn reference_to(&mut self, name: &str, expect: &Expect) -> Json {
        match &expect.node().shape {
            Shape::Reference(reference @ Reference::Local(_)) => self.refer(reference),
            _ => {
                let identity = Identity::Defined(expect.node().address());
                self.component(identity, Naming::of_definition(name), expect)
            }
        }
    }

    fn node(&mut self, node: &Node, owner: Option<ComponentId>) -> Json {
        let mut schema = Keywords::blank();
        if let Some(error) = &node.error {
            schema.put("not", JsonObject::default());
            schema.extend("mistake", error.to_string());
            return schema.members.into();
        }
        if matches!(node.shape, Shape::Never) && !node.nullable && node.annotations.0.is_empty() {
            return false.into();
        }
        let inside = self.contract.inside(node);
        self.under(inside, |this| this.shape(node, owner, &mut schema));
        for combinator in &node.combinators {
            self.combinator(combinator, &mut schema);
        }
        let rules = rules_of(node);
        if node.split.is_some() {
            allow_type(&mut schema.members, "string");
        }
        // These three annotations constrain the value, so they must not replace a rule's keywords.
        let (annotations, keywords): (Vec<_>, _) = (node.annotations.0.iter().cloned())
            .partition(|(name, _)| !["format", "pattern", "not"].contains(&&**name));
        schema.absorb(JsonObject(keywords));
        if rules.nullable && node.nullable {
            allow_null(&mut schema.members);
        } else if !rules.nullable && shape_takes_null(node) {
            schema.forbid([Json::Null]);
        }
        schema.absorb(rules.members);
        if self.contract.is_output() {
            // It tells how input is processed.
            schema.members.remove("x-validate");
            if may_repeat(&node.shape) {
                schema.members.remove("uniqueItems");
            }
        }
        annotate(node, annotations, &mut schema);
        schema.members.into()
    }

    fn shape(&mut self, node: &Node, owner: Option<ComponentId>, schema: &mut Keywords) {
        let whole = match &node.shape {
            Shape::Plain(plain) => return self.plain(plain, schema),
            Shape::Never => false.into(),
            Shape::Reference(Reference::Inline(inner)) => self.owned_schema(inner, owner),
            Shape::Reference(reference @ Reference::Type(named)) => self
                .transparent(named)
                .unwrap_or_else(|| keyword("$ref", self.refer(reference))),
            Shape::Reference(reference) => keyword("$ref", self.refer(reference)),
            Shape::Union(variants) => self.union(variants),
            Shape::Tuple(items, least) => self.tuple(items, *least),
            Shape::Set(item) => Json::object([
                ("type", "array".into()),
                ("items", self.schema(item)),
                ("uniqueItems", true.into()),
            ]),
            Shape::Enum(tagged) => self.tagged(tagged, owner),
            Shape::Name(variants) => variants::names(variants, &|_| true),
            Shape::Native(native) => self.owned_schema(&native.described, owner),
        };
        schema.members = into_members(whole);
    }

    fn plain(&mut self, plain: &Plain, schema: &mut Keywords) {
        let mut names = Vec::new();
        let types = (plain.types.iter()).filter(|own| !own.is_covered_by(&plain.types));
        for name in types.filter_map(type_name).map(Json::from) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        match names.len() {
            0 => {}
            1 => schema.put("type", names.remove(0)),
            _ => schema.put("type", Json::List(names)),
        }
        for own in &plain.types {
            match own {
                Type::Integer(Some(range)) => {
                    schema.put("minimum", Number::from(range.min));
                    schema.put("maximum", Number::from(range.max));
                }
                Type::DateTime => schema.put("format", "date-time"),
                Type::Timestamp => schema.put("format", "timestamp"),
                Type::File if plain.types.len() == 1 => schema.put("format", "binary"),
                Type::Literal(value) => schema.put("const", value.clone()),
                _ => {}
            }
        }
        if let Some(List { prefix, rest }) = &plain.list {
            if !prefix.is_empty() {
                schema.put("prefixItems", self.schemas(prefix));
            }
            if let Some(rest) = rest {
                schema.put("items", self.schema(rest));
            }
        }
        if let Some(object) = &plain.object {
            let members = self.object(object);
            schema.absorb(members);
        }
    }

    fn union(&mut self, variants: &[Expect]) -> Json {
        let literals = variants
            .iter()
            .map(|variant| variant.node().shape.literal().cloned());
        match literals.collect_vec_if_all() {
            Some(values) if values.is_empty() => false.into(),
            Some(values) => keyword("enum", Json::list(values)),
            None => {
                let schemas = variants.iter().map(|variant| self.schema(variant));
                combine("anyOf", schemas.collect_vec())
            }
        }
    }

    fn tuple(&mut self, items: &[Expect], least: usize) -> Json {
        let schemas = items.iter().map(|item| self.schema(item)).collect_vec();
        let items = match schemas.first() {
            Some(first) if schemas.iter().any(|other| other != first) => {
                ("prefixItems", Json::List(schemas.clone()))
            }
            first => ("items", first.cloned().unwrap_or(true.into())),
        };
        let bounds = [("minItems", least), ("maxItems", schemas.len())];
        let bounds = bounds.map(|(name, count)| (name, Number::from(count).into()));
        Json::object([("type", "array".into()), items].into_iter().chain(bounds))
    }
}

fn type_name(own: &Type) -> Option<&'static str> {
    Some(match own {
        Type::Null => "null",
        Type::Bool => "boolean",
        Type::Integer(_) | Type::Timestamp => "integer",
        Type::Number | Type::Double => "number",
        Type::Text | Type::DateTime | Type::File => "string",
        Type::List => "array",
        Type::Object => "object",
        Type::Literal(_) => return None,
    })
}

fn allow_type(schema: &mut JsonObject, name: &str) -> bool {
    match schema.get_mut("type") {
        Some(Json::List(names)) if names.contains(&name.into()) => {}
        Some(Json::List(names)) => names.push(name.into()),
        Some(one) if *one == name.into() => {}
        Some(one) => *one = Json::list([one.clone(), name.into()]),
        None => return false,
    }
    true
}

fn allow_null(schema: &mut JsonObject) {
    if BEYOND_TYPE.iter().any(|name| schema.get(name).is_some()) {
        let branches = [std::mem::take(schema).into(), keyword("type", "null")];
        return schema.set("anyOf", Json::list(branches));
    }
    allow_type(schema, "null");
    if matches!(schema.get("enum"), Some(Json::List(values)) if !values.contains(&Json::Null)) {
        schema.append("enum", Json::Null);
    }
}

fn annotate(node: &Node, annotations: Vec<(String, Json)>, schema: &mut Keywords) {
    // A default that differs from call to call, such as the time, has no place in a schema.
    let get = || node.default.as_ref().and_then(DefaultValue::get);
    if let Some(default) =
        get().filter(|default| !default.is_null() && get().as_ref() == Some(default))
    {
        schema.members.set("default", default);
    }
    let flags = [
        ("readOnly", node.read_only),
        ("writeOnly", node.write_only),
        ("deprecated", node.deprecated.is_some()),
    ];
    for (name, is_set) in flags {
        if is_set {
            schema.members.set(name, true);
        }
    }
    if let Some(note) = node.deprecated.as_deref().filter(|note| !note.is_empty()) {
        schema.extend("deprecated", note);
    }
    for (name, value) in annotations {
        match name.as_str() {
            "x-validate" => schema.absorb(JsonObject(vec![(name, value)])),
            _ => schema.members.set(&name, value),
        }
    }
    // The title and the description come first, and extensions last.
    let rank = |name: &str| {
        (
            name != "title",
            name != "description",
            name.starts_with("x-"),
        )
    };
    sort_by(&mut schema.members.0, |left, right| {
        rank(&left.0).cmp(&rank(&right.0))
    });
}
