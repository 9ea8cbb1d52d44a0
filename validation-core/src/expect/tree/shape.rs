//! The type of a value, and the schemas of its parts.

use serde_json::Value;

use super::{Enum, Native, Object, Others, Reference, Tagging};
use crate::coerce::IntegerRange;
use crate::expect::Expect;
use crate::read::shape::Variants;
use crate::value::Kind;

/// What sort of value a node takes.
#[derive(Clone, Debug)]
pub enum Shape {
    /// A value of some JSON types.
    Plain(Plain),
    /// None: the schema `false`.
    Never,
    /// What another schema takes. A `$ref` beside `type` or `properties` goes into a
    /// [`Combinator::AllOf`](super::Combinator::AllOf) instead.
    Reference(Reference),
    /// The variant that fits best: by the keys that it uses, then by exactness, then by order.
    Union(Vec<Expect>),
    /// A list with one schema for each item, of which so many must be there.
    Tuple(Vec<Expect>, usize),
    /// A list that refuses an item that it has already.
    Set(Expect),
    /// One of the variants of a Rust enum.
    Enum(Box<Enum>),
    /// The name of one of those variants.
    Name(&'static Variants),
    /// What a Rust type reads for itself.
    Native(Native),
}

impl Default for Shape {
    fn default() -> Self {
        Self::Plain(Plain::default())
    }
}

/// JSON Schema's `type`, with the keywords that look into lists and objects.
#[derive(Clone, Debug, Default)]
pub struct Plain {
    /// The types allowed; none stands for all. A value of none of them is coerced to the first
    /// that will have it.
    pub types: Vec<Type>,
    /// Applies if the value is a list.
    pub list: Option<List>,
    /// Applies if the value is an object.
    pub object: Option<Box<Object>>,
}

/// One type of a [`Plain`] value.
#[derive(Clone, Debug)]
pub enum Type {
    /// `null`.
    Null,
    /// A boolean.
    Bool,
    /// A number with no fraction, perhaps within the range of a Rust type.
    Integer(Option<IntegerRange>),
    /// Any number.
    Number,
    /// A string.
    Text,
    /// An RFC 3339 string, into which other spellings of an instant are coerced.
    DateTime,
    /// Unix seconds, into which a date is coerced.
    Timestamp,
    /// An array.
    List,
    /// An object.
    Object,
    /// An uploaded file, which only a form can have.
    File,
    /// This one value, into which nothing is coerced.
    Literal(Value),
}

/// `prefixItems` and `items`.
#[derive(Clone, Debug, Default)]
pub struct List {
    /// The schemas of the first items, one each.
    pub prefix: Vec<Expect>,
    /// The schema of all items after those.
    pub rest: Option<Expect>,
}

impl List {
    /// The schema of the item at `index`.
    #[inline]
    pub(crate) fn item(&self, index: usize) -> Option<&Expect> {
        self.prefix.get(index).or(self.rest.as_ref())
    }
}

impl Type {
    /// Whether another of `types` takes all that it does, so that there is no need to name it.
    pub(crate) fn is_covered_by(&self, types: &[Self]) -> bool {
        matches!(self, Self::Integer(None)) && types.iter().any(|own| matches!(own, Self::Number))
    }

    pub(crate) fn kind(&self) -> Option<Kind> {
        Some(match self {
            Self::Null | Self::Literal(Value::Null) => return None,
            Self::Bool | Self::Literal(Value::Bool(_)) => Kind::Bool,
            Self::Integer(_) | Self::Timestamp => Kind::Integer,
            Self::Number | Self::Literal(Value::Number(_)) => Kind::Float,
            Self::Text | Self::DateTime | Self::Literal(Value::String(_)) => Kind::Text,
            Self::File => Kind::Upload,
            Self::List | Self::Literal(Value::Array(_)) => Kind::List,
            Self::Object | Self::Literal(Value::Object(_)) => Kind::Map,
        })
    }
}

impl Shape {
    /// A value of any of these types, with nothing said of its parts.
    pub fn of(types: impl IntoIterator<Item = Type>) -> Self {
        Self::Plain(Plain {
            types: types.into_iter().collect(),
            ..Plain::default()
        })
    }

    /// A list.
    pub fn list(list: List) -> Self {
        Self::Plain(Plain {
            types: vec![Type::List],
            list: Some(list),
            object: None,
        })
    }

    /// An object.
    pub fn object(object: Object) -> Self {
        Self::Plain(Plain {
            types: vec![Type::Object],
            list: None,
            object: Some(Box::new(object)),
        })
    }

    /// The one value that it takes, if it is a literal.
    pub(crate) fn literal(&self) -> Option<&Value> {
        match self {
            Self::Plain(Plain { types, .. }) => match &types[..] {
                [Type::Literal(value)] => Some(value),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether it takes a list or an object and asks nothing of what is in it.
    pub(crate) fn is_opaque(&self) -> bool {
        let Self::Plain(Plain {
            types,
            list,
            object,
        }) = self
        else {
            return false;
        };
        let is_open = |object: &Object| matches!(object.others, Others::Ignore);
        (types.is_empty() && list.is_none() && object.as_deref().is_none_or(is_open))
            || types.iter().any(|own| match own {
                Type::List => list.as_ref().is_none_or(|list| list.rest.is_none()),
                Type::Object => object.as_deref().is_none_or(is_open),
                _ => false,
            })
    }

    /// The schema of the item at `index`, if the value is a list.
    pub(crate) fn item(&self, index: usize) -> Option<&Expect> {
        match self {
            Self::Plain(plain) => plain.list.as_ref()?.item(index),
            Self::Tuple(items, _) => items.get(index),
            Self::Set(item) => Some(item),
            _ => None,
        }
    }

    /// The schemas of its items, keys and entries, each with its step in a path.
    pub(crate) fn parts(&self) -> Vec<(String, &Expect)> {
        match self {
            Self::Plain(Plain { list, object, .. }) => {
                let items = list
                    .iter()
                    .flat_map(|list| numbered(&list.prefix).chain(list.rest.iter().map(any)));
                items
                    .chain(object.iter().flat_map(|object| entries(object)))
                    .collect()
            }
            Self::Tuple(items, _) => numbered(items).collect(),
            Self::Set(item) => vec![any(item)],
            Self::Enum(tagged) => match &tagged.tagging {
                Tagging::External => (tagged.variants.names.iter().map(ToString::to_string))
                    .zip(&tagged.contents)
                    .collect(),
                Tagging::Internal(tag) => entries(tag).collect(),
                Tagging::Adjacent(tag, holders) => entries(tag)
                    .chain(holders.iter().flat_map(entries))
                    .collect(),
            },
            _ => Vec::new(),
        }
    }
}

fn any(part: &Expect) -> (String, &Expect) {
    ("*".to_owned(), part)
}

fn numbered(items: &[Expect]) -> impl Iterator<Item = (String, &Expect)> {
    (items.iter().enumerate()).map(|(index, item)| (index.to_string(), item))
}

fn entries(object: &Object) -> impl Iterator<Item = (String, &Expect)> {
    let others = object.others.schema();
    let keys = object.keys.iter().map(|keys| &keys.expect);
    let unnamed = object
        .patterns
        .iter()
        .map(|(_, entry)| entry)
        .chain(others)
        .chain(keys);
    let named = object.fields().iter().filter(|field| !field.is_flattened);
    named
        .map(|field| (field.name.to_string(), &field.expect))
        .chain(unnamed.map(any))
}
