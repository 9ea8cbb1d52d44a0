//! From schemas to Rust types.
//!
//! Each conjunction becomes the type that says most about it. The keywords which that type and its
//! attributes do not say exactly are its residual, and go to `#[validate(json_schema)]`. So a
//! keyword is enforced unless some code here states that it has dealt with it.
//!
//! Null is decided where a type is used, and stands for `None`. All items refuse it.

mod choices;
mod docs;
mod list;
mod number;
mod object;
mod residual;
mod size;
mod tagged;
mod text;
mod union;

use std::collections::{HashMap, VecDeque};

use serde_json::Value;

use crate::input::KeyOrder;
use crate::model::{Body, Checked, Item, ItemId, Items, Rule, Shape, Type};
use crate::names::{Name, Rank};
use crate::schema::{Analysis, Conjunction, Key, Kinds};

/// How many unnamed types may be inside each other. Below that a run-time schema takes over.
const MAX_DEPTH: usize = 48;

/// The same for their number, since merged schemas can combine in exponentially many ways.
const MAX_TYPES: usize = 100_000;

/// Makes the items for a document. `names` are those of its entry points.
pub fn lower<'d>(analysis: &Analysis<'d>, order: &KeyOrder, names: Vec<Name>) -> Items {
    let document = analysis.document;
    let mut lowerer = Lowerer {
        analysis,
        order,
        items: Items::default(),
        definitions: HashMap::new(),
        known: HashMap::new(),
        waiting: VecDeque::new(),
        depth: 0,
    };
    let entries = document.entries.iter();
    let entries = entries.map(|entry| document.target(entry));
    let entries: Vec<_> = names.into_iter().zip(entries).collect();
    let others = document.definitions();
    let others = others.map(|(name, schema)| (Name::new(Rank::Definition, name), schema));
    for (name, schema) in entries.iter().cloned().chain(others) {
        lowerer.define(name, schema);
    }
    for (name, schema) in entries {
        let id = lowerer.entry(name, schema);
        lowerer.items.entries.push(id);
    }
    while let Some((id, all)) = lowerer.waiting.pop_front() {
        let name = lowerer.items[id].name.clone();
        lowerer.items[id].shape = as_item(lowerer.shape(&all, &name));
    }
    lowerer.items
}

struct Lowerer<'a, 'd> {
    analysis: &'a Analysis<'d>,
    order: &'a KeyOrder,
    items: Items,
    /// The schemas that have a name in the document.
    definitions: HashMap<Key, (Name, Conjunction<'d>)>,
    /// The type of each conjunction, or `None` while that is being worked out.
    known: HashMap<Key, Option<Checked>>,
    /// The definitions that are used and have no shape yet. They wait, so that a long chain of
    /// references needs no deep stack.
    waiting: VecDeque<(ItemId, Conjunction<'d>)>,
    depth: usize,
}

impl<'d> Lowerer<'_, 'd> {
    /// Records a name for a schema. One that only refers to another leaves the type to that.
    fn define(&mut self, name: Name, schema: &'d Value) {
        let all = self.analysis.of([schema]);
        let key = all.key();
        let known = self.definitions.get(&key);
        if !key.is_plain() && known.is_none_or(|(_, own)| all.parts.len() < own.parts.len()) {
            let name = match name.rank == Rank::Entry && self.takes_null(&all) {
                // The entry point itself is an `Option` of this.
                true => name.suffixed("Value"),
                false => name,
            };
            self.definitions.insert(key, (name, all));
        }
    }

    fn entry(&mut self, name: Name, schema: &'d Value) -> ItemId {
        let all = self.analysis.of([schema]);
        let value = self.value(&all, &name);
        if let Type::Item(id) = value.ty
            && !value.is_nullable
            && self.items[id].name.rank == Rank::Entry
            && self.items[id].name.own() == name.own()
            && !self.items.entries.contains(&id)
        {
            return id;
        }
        self.items.add(Item {
            docs: docs::of(&all, name.own()),
            name,
            shape: as_item(value.into()),
        })
    }

    fn takes_null(&self, all: &Conjunction<'d>) -> bool {
        self.analysis.accepts(all, &Value::Null)
    }

    /// The type for the values of a conjunction. If it needs an item, that is called `name`.
    fn value(&mut self, all: &Conjunction<'d>, name: &Name) -> Checked {
        if !self.takes_null(all) {
            return self.non_null(all, name);
        } else if all.kinds == Kinds::NULL {
            return Type::Null.plain();
        }
        let name = match name.rank {
            Rank::Entry => &name.suffixed("Value"),
            _ => name,
        };
        match self.non_null(all, name) {
            Checked { ty: Type::Any, .. } => Type::Any.plain(),
            value => Checked {
                is_nullable: true,
                ..value
            },
        }
    }

    /// The same for its values other than null.
    fn non_null(&mut self, all: &Conjunction<'d>, name: &Name) -> Checked {
        let (all, key) = (all.only(Kinds::ALL - Kinds::NULL), all.key());
        match (self.known.get(&key), self.definitions.get(&key).cloned()) {
            (Some(Some(known)), _) => known.clone(),
            // It contains itself, so it needs an item.
            (Some(None), _) => Type::Item(self.reserve(&all, name.clone())).plain(),
            (None, Some((name, own))) => {
                let own = own.only(all.kinds);
                let id = self.reserve(&own, name);
                self.waiting.push_back((id, own));
                Type::Item(id).plain()
            }
            (None, None) => self.unnamed(&all, name),
        }
    }

    fn unnamed(&mut self, all: &Conjunction<'d>, name: &Name) -> Checked {
        let key = all.key();
        self.known.insert(key.clone(), None);
        let shape = self.shape(all, name);
        let id = match (self.known.remove(&key).flatten(), &shape.body) {
            (
                Some(Checked {
                    ty: Type::Item(id), ..
                }),
                _,
            ) => id,
            (_, Body::Alias(value)) if shape.residual.is_empty() => {
                // Plain values share a key, and may differ in the annotations that shape them.
                if !key.is_plain() {
                    self.known.insert(key, Some(value.clone()));
                }
                return value.clone();
            }
            _ if key.is_plain() => self.reserve_shared(all),
            _ => self.reserve(all, name.clone()),
        };
        self.items[id].shape = as_item(shape);
        let value = Type::Item(id).plain();
        self.known.insert(key, Some(value.clone()));
        value
    }

    /// Adds the item for a conjunction, which is still without its shape.
    fn reserve(&mut self, all: &Conjunction<'d>, name: Name) -> ItemId {
        let id = self.items.add(Item {
            docs: docs::of(all, name.own()),
            name,
            shape: Type::Any.plain().into(),
        });
        self.known.insert(all.key(), Some(Type::Item(id).plain()));
        id
    }

    /// The same for one that only lists types, whose item serves wherever those are listed.
    fn reserve_shared(&mut self, all: &Conjunction<'d>) -> ItemId {
        let missing = (Kinds::ALL - all.kinds).names();
        let (name, docs) = match (&all.kinds.names()[..], &missing[..]) {
            ([], _) => ("never".to_owned(), "No value is allowed here.".to_owned()),
            (_, [only]) => (
                format!("non {only}"),
                format!("Any JSON but of the type `{only}`."),
            ),
            (names, _) => (names.join(" or "), String::new()),
        };
        let id = self.reserve(all, Name::new(Rank::Inline, &name));
        self.items[id].docs = docs;
        id
    }

    /// The shape for a conjunction that does not take null.
    fn shape(&mut self, all: &Conjunction<'d>, name: &Name) -> Shape {
        if all.kinds.is_empty() {
            return residual::never();
        } else if all.is_opaque() || self.depth >= MAX_DEPTH || self.known.len() > MAX_TYPES {
            return residual::everything(all);
        }
        self.depth += 1;
        let shape = (self.choices(all, name))
            .or_else(|| self.union(all, name))
            .unwrap_or_else(|| self.by_kind(all, name));
        self.depth -= 1;
        shape
    }

    /// The shape for a conjunction that takes the place of another, which had the name `name`.
    fn delegate(&mut self, all: &Conjunction<'d>, name: &Name) -> Shape {
        let key = all.key();
        match key.is_plain() || self.definitions.contains_key(&key) {
            true => self.non_null(all, name).into(),
            false => self.shape(all, name),
        }
    }

    fn by_kind(&mut self, all: &Conjunction<'d>, name: &Name) -> Shape {
        match all.kinds {
            Kinds::STRING => text::shape(all),
            Kinds::ARRAY => self.list(all, name),
            Kinds::OBJECT => self.object(all, name),
            Kinds::BOOL => residual::beside(Type::Bool.plain(), all, &[]),
            kinds if (kinds - Kinds::NUMBER).is_empty() => number::shape(all),
            _ => self.kind_variants(all, name),
        }
    }
}

/// An alias can have no attributes, so one that needs any becomes a newtype.
fn as_item(mut shape: Shape) -> Shape {
    if let Body::Alias(value) = &shape.body
        && (value.has_rules() || !shape.residual.is_empty())
    {
        shape.body = Body::Newtype(value.clone());
    }
    shape
}

/// Any value but null.
fn any() -> Checked {
    Type::Any.with(vec![Rule::NOT_NULL])
}
