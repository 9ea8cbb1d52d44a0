//! What the tests know about a type: its fields and their attributes, as they were declared.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};
use validation::Processor;

/// What `transform = shift` adds to a number.
pub const SHIFT: u32 = 1000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Plain,
    Strict,
    Request,
    Response,
}

impl Mode {
    pub const ALL: [Self; 4] = [Self::Plain, Self::Strict, Self::Request, Self::Response];

    pub fn processor(self) -> Processor {
        match self {
            Self::Plain => Processor::new(),
            Self::Strict => Processor::new().strict(),
            Self::Request => Processor::new().request(),
            Self::Response => Processor::new().response(),
        }
    }

    pub fn hides(self, field: &Field) -> bool {
        match self {
            Self::Request => field.has("read_only"),
            Self::Response => field.has("write_only"),
            Self::Plain | Self::Strict => false,
        }
    }
}

/// A type that the tests can take apart.
pub trait Modelled: Default + 'static {
    fn shape() -> Shape;

    /// The value by the names of its Rust fields, so with nothing flattened or renamed. An enum is
    /// `{"Variant": {..fields}}`.
    fn dump(&self) -> Value;
}

pub enum Shape {
    /// A whole number, with the maximum of its type if that has one.
    Number(Option<u64>),
    Text,
    Optional(Box<Shape>),
    List(Box<Shape>),
    Map(Box<Shape>),
    Struct(Attributes, Vec<Field>),
    Enum(Tagging, Vec<Variant>),
}

pub enum Tagging {
    External,
    Internal(String),
    Adjacent(String, String),
    Untagged,
}

pub struct Variant {
    pub name: &'static str,
    pub fields: Vec<Field>,
}

impl Variant {
    /// Whether `other` has all of its fields, and more.
    pub fn is_part_of(&self, other: &Self) -> bool {
        let is_in_other = |field: &Field| other.fields.iter().any(|own| own.name == field.name);
        self.fields.len() < other.fields.len() && self.fields.iter().all(is_in_other)
    }
}

pub struct Field {
    /// The name in Rust and on the wire. The field of a newtype variant is `0`.
    pub name: &'static str,
    pub attributes: Attributes,
    pub shape: Shape,
    pub is_generic: bool,
    /// What it holds when it is absent or hidden.
    pub default: Value,
}

/// The entries of `#[validate(..)]` and `#[serde(..)]`, each with its argument.
pub struct Attributes(Vec<(String, String)>);

impl Attributes {
    /// Any other entry is refused, so that no type has a rule that the tests overlook.
    const KNOWN: &str = "alias code content default deny_unknown_fields deserialize_with different \
        flatten max min patch prepare read_only required_with serde tag transform untagged write_only";

    pub fn parse(sources: &[&str]) -> Self {
        let mut entries = Vec::new();
        for source in sources {
            let source = source.replace([' ', '\n', '"', ')'], "");
            let Some(("validate" | "serde", list)) = source.split_once('(') else {
                continue;
            };
            for entry in list.split(',') {
                let (name, argument) = entry.split_once(['=', '(']).unwrap_or((entry, ""));
                assert!(Self::KNOWN.split(' ').any(|known| known == name), "{name}");
                entries.push((name.to_owned(), argument.to_owned()));
            }
        }
        Self(entries)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, argument)| (&**name, &**argument))
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.iter().find(|own| own.0 == name).map(|own| own.1)
    }

    pub fn tagging(&self) -> Tagging {
        match (self.get("untagged"), self.get("tag"), self.get("content")) {
            (Some(_), ..) => Tagging::Untagged,
            (_, Some(tag), Some(content)) => Tagging::Adjacent(tag.into(), content.into()),
            (_, Some(tag), None) => Tagging::Internal(tag.into()),
            (_, None, _) => Tagging::External,
        }
    }
}

impl Field {
    pub fn new<T: Modelled>(name: &'static str, ty: &str, attributes: &[&str]) -> Self {
        let attributes = Attributes::parse(attributes);
        let literal = attributes.get("default").and_then(|text| text.parse().ok());
        let shape = T::shape();
        // As in serde, a flattened map is there even if it is optional and gets no key.
        let is_rest =
            attributes.get("flatten").is_some() && matches!(shape.required(), Shape::Map(_));
        let default = literal.or(is_rest.then(|| json!({})));
        Self {
            name,
            default: default.unwrap_or_else(|| T::default().dump()),
            attributes,
            shape,
            is_generic: ty.split(['<', '>', ' ']).any(|word| word == "T"),
        }
    }

    pub fn has(&self, attribute: &str) -> bool {
        self.attributes.get(attribute).is_some()
    }

    /// Whether its keys stand among those of its parent.
    pub fn is_inline(&self) -> bool {
        self.has("flatten") || self.name == "0"
    }

    pub fn is_read_by_serde(&self) -> bool {
        self.has("serde") || self.has("deserialize_with")
    }

    pub fn may_be_absent(&self) -> bool {
        self.has("default") || matches!(self.shape, Shape::Optional(_))
    }

    pub fn is_shifted(&self) -> bool {
        self.attributes.get("transform") == Some("shift")
    }

    /// The constant of its `max` rule.
    pub fn max(&self) -> Option<u64> {
        let mut bounds = self.attributes.iter().filter(|(name, _)| *name == "max");
        bounds.find_map(|(_, bound)| bound.parse().ok())
    }

    /// Its rules that name another field, each with that field's name.
    pub fn relations(&self) -> impl Iterator<Item = (&str, &str)> {
        self.attributes.iter().filter(|(rule, other)| {
            matches!(*rule, "min" | "max" | "different" | "required_with")
                && other.parse::<u64>().is_err()
        })
    }
}

impl Shape {
    /// The shape inside any `Option`.
    pub fn required(&self) -> &Self {
        match self {
            Self::Optional(inner) => inner.required(),
            other => other,
        }
    }

    /// The fields of a struct or of each variant, through any `Option`, list or map.
    pub fn field_lists(&self) -> Vec<&[Field]> {
        match self {
            Self::Number(_) | Self::Text => Vec::new(),
            Self::Optional(inner) | Self::List(inner) | Self::Map(inner) => inner.field_lists(),
            Self::Struct(_, fields) => vec![fields],
            Self::Enum(_, variants) => variants.iter().map(|own| &*own.fields).collect(),
        }
    }

    /// Whether a field at any depth passes `test`.
    pub fn has_field(&self, test: fn(&Field) -> bool) -> bool {
        let mut fields = self.field_lists().into_iter().flatten();
        fields.any(|field| test(field) || field.shape.has_field(test))
    }

    /// Writes a dumped value as it is on the wire, without the fields that `mode` hides.
    pub fn write(&self, value: &Value, mode: Mode) -> Value {
        match (self.required(), value) {
            (Self::List(item), Value::Array(items)) => {
                items.iter().map(|own| item.write(own, mode)).collect()
            }
            (Self::Map(item), Value::Object(entries)) => (entries.iter())
                .map(|(key, own)| (key.clone(), item.write(own, mode)))
                .collect(),
            (Self::Struct(_, fields), Value::Object(_)) => write_fields(fields, value, mode).into(),
            (Self::Enum(tagging, variants), Value::Object(_)) => {
                let (variant, value) = variant_of(variants, value);
                tagging.wrap(variant, write_fields(&variant.fields, value, mode))
            }
            _ => value.clone(),
        }
    }
}

fn write_fields(fields: &[Field], value: &Value, mode: Mode) -> Map<String, Value> {
    let mut object = Map::new();
    for field in fields.iter().filter(|field| !mode.hides(field)) {
        let written = field.shape.write(&value[field.name], mode);
        put(&mut object, field, field.name, written);
    }
    object
}

/// Adds a field's JSON to that of its parent.
pub fn put(object: &mut Map<String, Value>, field: &Field, key: &str, json: Value) {
    match json {
        json if !field.is_inline() => object.extend([(key.to_owned(), json)]),
        Value::Object(entries) => object.extend(entries),
        Value::String(unit_variant) => object.extend([(unit_variant, Value::Null)]),
        _ => {}
    }
}

/// The variant of a dumped enum, and its fields.
pub fn variant_of<'a, 'v>(variants: &'a [Variant], value: &'v Value) -> (&'a Variant, &'v Value) {
    let find = |variant: &'a Variant| Some((variant, value.get(variant.name)?));
    variants.iter().find_map(find).unwrap()
}

impl Tagging {
    /// The JSON of a variant whose fields are `content`.
    pub fn wrap(&self, variant: &Variant, mut content: Map<String, Value>) -> Value {
        let (name, is_unit) = (variant.name, variant.fields.is_empty());
        match self {
            Self::External if is_unit => name.into(),
            Self::External => json!({name: content}),
            Self::Adjacent(tag, key) if !is_unit => json!({tag: name, key: content}),
            Self::Internal(tag) | Self::Adjacent(tag, _) => {
                content.insert(tag.clone(), name.into());
                content.into()
            }
            Self::Untagged => content.into(),
        }
    }
}

impl Modelled for u32 {
    fn shape() -> Shape {
        Shape::Number(None)
    }

    fn dump(&self) -> Value {
        json!(self)
    }
}

impl Modelled for String {
    fn shape() -> Shape {
        Shape::Text
    }

    fn dump(&self) -> Value {
        json!(self)
    }
}

impl<T: Modelled> Modelled for Option<T> {
    fn shape() -> Shape {
        Shape::Optional(Box::new(T::shape()))
    }

    fn dump(&self) -> Value {
        self.as_ref().map_or(Value::Null, T::dump)
    }
}

impl<T: Modelled> Modelled for Vec<T> {
    fn shape() -> Shape {
        Shape::List(Box::new(T::shape()))
    }

    fn dump(&self) -> Value {
        Value::Array(self.iter().map(T::dump).collect())
    }
}

impl<T: Modelled> Modelled for BTreeMap<String, T> {
    fn shape() -> Shape {
        Shape::Map(Box::new(T::shape()))
    }

    fn dump(&self) -> Value {
        let entry = |(key, item): (&String, &T)| (key.clone(), item.dump());
        self.iter().map(entry).collect()
    }
}
