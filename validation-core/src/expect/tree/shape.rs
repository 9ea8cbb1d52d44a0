//! The type of a value, and the schemas of its parts.

use serde_json::Value;

use super::{Enum, Native, Object, Others, Reference, Tagging};
use crate::coerce::IntegerRange;
use crate::expect::Expect;
use crate::iter::CollectVec;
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
    /// Any number, rounded to the nearest `f64`.
    Double,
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
            Self::Number | Self::Double | Self::Literal(Value::Number(_)) => Kind::Float,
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
            types: types.into_iter().collect_vec(),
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
        let mut parts = Parts::default();
        match self {
            Self::Plain(Plain { list, object, .. }) => {
                if let Some(list) = list {
                    parts.add_numbered(&list.prefix);
                    parts.add_any(list.rest.as_ref());
                }
                if let Some(object) = object {
                    parts.add_entries(object);
                }
            }
            Self::Tuple(items, _) => parts.add_numbered(items),
            Self::Set(item) => parts.add_any(Some(item)),
            Self::Enum(tagged) => match &tagged.tagging {
                Tagging::External => {
                    for (name, content) in tagged.variants.names.iter().zip(&tagged.contents) {
                        parts.0.push((name.to_string(), content));
                    }
                }
                Tagging::Internal(tag) => parts.add_entries(tag),
                Tagging::Adjacent(tag, holders) => {
                    parts.add_entries(tag);
                    for holder in holders {
                        parts.add_entries(holder);
                    }
                }
            },
            _ => {}
        }
        parts.0
    }
}

/// Schemas, each with its step in a path.
#[derive(Default)]
struct Parts<'a>(Vec<(String, &'a Expect)>);

impl<'a> Parts<'a> {
    fn add_any(&mut self, part: Option<&'a Expect>) {
        if let Some(part) = part {
            self.0.push(("*".to_owned(), part));
        }
    }

    fn add_numbered(&mut self, items: &'a [Expect]) {
        for (index, item) in items.iter().enumerate() {
            self.0.push((index.to_string(), item));
        }
    }

    fn add_entries(&mut self, object: &'a Object) {
        for field in object.fields() {
            if !field.is_flattened {
                self.0.push((field.name.to_string(), &field.expect));
            }
        }
        for (_, entry) in &object.patterns {
            self.add_any(Some(entry));
        }
        self.add_any(object.others.schema());
        self.add_any(object.keys.as_ref().map(|keys| &keys.expect));
    }
}
