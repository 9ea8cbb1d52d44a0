//! The Rust items of a module, before they have their names.

use std::ops::{Index, IndexMut};

use serde_json::{Number, Value};

use crate::names::Name;

/// All items that have been made. Those that no entry point leads to are not written.
#[derive(Debug, Default)]
pub struct Items {
    pub all: Vec<Item>,
    pub entries: Vec<ItemId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ItemId(pub usize);

/// A struct, an enum or a type alias.
#[derive(Debug)]
pub struct Item {
    pub name: Name,
    pub docs: String,
    pub shape: Shape,
}

/// What an item is made of, and what it leaves to a run-time schema.
#[derive(Debug)]
pub struct Shape {
    pub body: Body,
    /// The schemas that its input must meet as well.
    pub residual: Vec<Value>,
    /// The branches of a union that one value can meet together. Whichever variant reads it must
    /// keep the keys that the others name.
    pub overlapping: Vec<Value>,
}

#[derive(Debug)]
pub enum Body {
    Alias(Checked),
    Newtype(Checked),
    Tuple(Vec<Checked>),
    Struct(Struct),
    /// An enum whose variants are sent as these strings.
    Names(Vec<Variant<String>>),
    /// An enum whose variants are sent as these integers.
    Discriminants(Vec<Variant<i32>>),
    /// An enum with the key of its tag.
    Tagged(String, Vec<Variant<TaggedContent>>),
    Untagged(Vec<Variant<Checked>>),
}

#[derive(Debug)]
pub struct Variant<T> {
    /// What it is named after.
    pub label: String,
    pub docs: String,
    pub content: T,
}

/// A struct, and the value of the tag that picks it.
#[derive(Debug)]
pub struct TaggedContent {
    pub tag: String,
    /// Another value, which means the same and is written back as `tag`.
    pub alias: Option<String>,
    pub value: Checked,
}

#[derive(Debug)]
pub struct Struct {
    pub fields: Vec<Field>,
    pub others: Others,
}

/// What becomes of the keys that are no fields.
#[derive(Debug)]
pub enum Others {
    Strip,
    Refuse,
    /// They go to this flattened map.
    Keep(Checked),
}

#[derive(Debug)]
pub struct Field {
    pub key: String,
    pub docs: String,
    pub value: Checked,
    pub is_required: bool,
    /// The schema's default, if it is valid.
    pub default: Option<Value>,
    /// Whether a run-time schema sees if the key is there, so that it must be written as it was sent.
    pub is_observed: bool,
    /// Those of `read_only`, `write_only` and `deprecated` that apply.
    pub marks: Vec<&'static str>,
}

/// A type with its rules.
#[derive(Clone, Debug)]
pub struct Checked {
    pub ty: Type,
    pub rules: Vec<Rule>,
    /// Whether it is in an `Option` that stands for null.
    pub is_nullable: bool,
}

#[derive(Clone, Debug)]
pub enum Type {
    /// `serde_json::Value`.
    Any,
    Null,
    Bool,
    /// The primitive type of this name.
    Integer(&'static str),
    Float,
    Text,
    Media,
    Date,
    DateTime,
    List(Box<Checked>),
    /// A map with the rules of its keys.
    Map(Vec<Rule>, Box<Checked>),
    Item(ItemId),
    Boxed(ItemId),
}

/// An entry of `#[validate(..)]`.
#[derive(Clone, Debug, PartialEq)]
pub enum Rule {
    Flag(&'static str),
    Number(&'static str, Number),
    Integer(&'static str, i128),
    Text(&'static str, String),
    OneOf(Vec<Value>),
}

/// The keywords that hide a property in one direction, with their attributes. A field can have one.
pub const ONE_WAY: [(&str, &str); 2] = [("writeOnly", "write_only"), ("readOnly", "read_only")];

impl Field {
    pub fn is_one_way(&self) -> bool {
        ONE_WAY.iter().any(|(_, mark)| self.marks.contains(mark))
    }
}

impl Rule {
    pub const NOT_NULL: Self = Self::Flag("not_null");
    pub const UNIQUE_ITEMS: Self = Self::Flag("unique_items");
}

impl Type {
    pub fn with(self, rules: Vec<Rule>) -> Checked {
        Checked {
            ty: self,
            rules,
            is_nullable: false,
        }
    }

    pub fn plain(self) -> Checked {
        self.with(Vec::new())
    }

    /// A map that takes any object.
    pub fn any_map() -> Self {
        Self::Map(Vec::new(), Box::new(Self::Any.plain()))
    }
}

impl Checked {
    /// Whether null is one of its values.
    pub fn takes_null(&self) -> bool {
        let holds_null = matches!(self.ty, Type::Any | Type::Null);
        self.is_nullable || (holds_null && !self.rules.contains(&Rule::NOT_NULL))
    }

    /// Yields itself, and then the items of each collection.
    pub fn levels(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |own| match &own.ty {
            Type::List(inner) | Type::Map(_, inner) => Some(inner),
            _ => None,
        })
    }

    /// Whether it has a rule at any level.
    pub fn has_rules(&self) -> bool {
        let has_key_rules = |own: &Self| matches!(&own.ty, Type::Map(keys, _) if !keys.is_empty());
        self.levels()
            .any(|own| !own.rules.is_empty() || has_key_rules(own))
    }

    /// The item that it is, or that its innermost collection holds.
    pub fn item(&self) -> Option<ItemId> {
        match self.levels().last()?.ty {
            Type::Item(id) | Type::Boxed(id) => Some(id),
            _ => None,
        }
    }
}

impl From<Body> for Shape {
    fn from(body: Body) -> Self {
        Self {
            body,
            residual: Vec::new(),
            overlapping: Vec::new(),
        }
    }
}

impl From<Checked> for Shape {
    fn from(value: Checked) -> Self {
        Body::Alias(value).into()
    }
}

/// Defines a method that lists the types in a body, by shared or by mutable reference.
macro_rules! list_values {
    ($name:ident, $iter:ident $(, $mutable:tt)?) => {
        /// Lists the types of its fields and variants.
        pub fn $name(&$($mutable)? self) -> Vec<&$($mutable)? Checked> {
            match self {
                Self::Alias(value) | Self::Newtype(value) => vec![value],
                Self::Tuple(values) => values.$iter().collect(),
                Self::Struct(Struct { fields, others }) => {
                    let others = match others {
                        Others::Keep(map) => Some(map),
                        Others::Strip | Others::Refuse => None,
                    };
                    fields.$iter().map(|own| &$($mutable)? own.value).chain(others).collect()
                }
                Self::Names(_) | Self::Discriminants(_) => Vec::new(),
                Self::Tagged(_, all) => all.$iter().map(|own| &$($mutable)? own.content.value).collect(),
                Self::Untagged(all) => all.$iter().map(|own| &$($mutable)? own.content).collect(),
            }
        }
    };
}

impl Body {
    list_values!(values, iter);
    list_values!(values_mut, iter_mut, mut);
}

impl Items {
    pub fn add(&mut self, item: Item) -> ItemId {
        self.all.push(item);
        ItemId(self.all.len() - 1)
    }

    /// Lists the items that are written: each entry point, followed by the others that it leads to.
    pub fn in_order(&self) -> Vec<ItemId> {
        let mut is_listed = vec![false; self.all.len()];
        self.entries
            .iter()
            .for_each(|entry| is_listed[entry.0] = true);
        let mut order = Vec::new();
        for &entry in &self.entries {
            is_listed[entry.0] = false;
            let mut open = vec![entry];
            while let Some(id) = open.pop() {
                if !std::mem::replace(&mut is_listed[id.0], true) {
                    order.push(id);
                    let values = self[id].shape.body.values().into_iter();
                    open.extend(values.filter_map(Checked::item).rev());
                }
            }
        }
        order
    }
}

impl Index<ItemId> for Items {
    type Output = Item;

    fn index(&self, id: ItemId) -> &Item {
        &self.all[id.0]
    }
}

impl IndexMut<ItemId> for Items {
    fn index_mut(&mut self, id: ItemId) -> &mut Item {
        &mut self.all[id.0]
    }
}
