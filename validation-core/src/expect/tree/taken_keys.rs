//! Which keys a flattened type has.

use std::borrow::Cow;

use super::{Field, Node, Object, Others, Shape, Tagging};
use crate::expect::Expect;
use crate::sort::sort_by;
use crate::value::Kind;

/// How deep types are followed into one object. Only a type that flattens itself gets further.
pub(crate) const MAX_FLATTENED_DEPTH: usize = 8;

/// The keys that a flattened type may take from the object around it.
#[derive(Default)]
pub(crate) struct TakenKeys {
    /// In alphabetical order, each once.
    pub names: Vec<Cow<'static, str>>,
    pub collects_others: bool,
}

impl TakenKeys {
    pub fn of(node: &Node) -> Self {
        let mut keys = Self::default();
        keys.add(node, MAX_FLATTENED_DEPTH);
        sort_by(&mut keys.names, Ord::cmp);
        keys.names.dedup();
        keys
    }

    /// The keys that only the flattened field at `place` has. Of a type that serde reads, none is known.
    pub fn only_of(object: &Object, place: usize) -> Vec<Cow<'static, str>> {
        let names = |field: &Field| {
            let node = field.expect.node();
            let is_known =
                field.is_flattened && node.info.is_some_and(|info| info.kind != Kind::Any);
            match is_known {
                true => Self::of(node).names,
                false => Vec::new(),
            }
        };
        let fields = object.fields();
        let mut own = names(&fields[place]);
        for sibling in fields[..place].iter().chain(&fields[place + 1..]) {
            let taken = names(sibling);
            own.retain(|name| taken.binary_search(name).is_err());
        }
        own
    }

    /// Those of each flattened field of `object` that `is_meant`.
    pub fn of_flattened(object: &Object, is_meant: fn(&Field) -> bool) -> Vec<Self> {
        let mut all = Vec::new();
        for field in object.fields() {
            if field.is_flattened && is_meant(field) {
                all.push(Self::of(field.expect.node()));
            }
        }
        all
    }

    pub fn has(&self, key: &str) -> bool {
        self.names.iter().any(|name| name == key)
    }

    fn add(&mut self, node: &Node, depth: usize) {
        let Some(depth) = depth.checked_sub(1) else {
            self.collects_others = true;
            return;
        };
        match (&node.shape, node.object()) {
            (_, Some(object)) => self.add_object(object, depth),
            (Shape::Reference(reference), _) => self.add(reference.target(&[]).node(), depth),
            (Shape::Native(native), _) => self.add(native.described.node(), depth),
            (Shape::Union(variants), _) => self.add_each(variants, depth),
            (Shape::Enum(tagged), _) => match &tagged.tagging {
                Tagging::External => {
                    for (name, _) in tagged.variants.keys {
                        self.names.push((*name).into());
                    }
                }
                Tagging::Internal(tag) => {
                    self.add_object(tag, depth);
                    self.add_each(&tagged.contents, depth);
                }
                Tagging::Adjacent(tag, contents) => {
                    for object in contents.iter().chain([tag]) {
                        self.add_object(object, depth);
                    }
                }
            },
            (shape, _) => self.collects_others |= shape.is_opaque(),
        }
    }

    fn add_each(&mut self, parts: &[Expect], depth: usize) {
        for part in parts {
            self.add(part.node(), depth);
        }
    }

    fn add_object(&mut self, object: &Object, depth: usize) {
        self.collects_others |= matches!(object.others, Others::Ignore | Others::Each(_));
        for field in object.fields() {
            match field.is_flattened {
                true => self.add(field.expect.node(), depth),
                false => self.names.extend(field.keys().cloned()),
            }
        }
    }
}
