//! The parts of a description that only a patch type has.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::Part;
use crate::expect::Expect;
use crate::expect::tree::{ErasedValue, Field, Node, Object, Others, Reference, Shape, Tagging};
use crate::read::Reader;

/// How deep types are followed into one object. Only a type that flattens itself gets further.
const MAX_FLATTENED_DEPTH: usize = 8;

impl Part {
    /// Describes a flattened value that a patch replaces as a whole. `read` reads it, and the
    /// export requires all of its keys.
    pub fn with_all_keys(self, read: fn(&mut Reader<'_>) -> Option<ErasedValue>) -> Self {
        let described = require_all(&self.finish(), MAX_FLATTENED_DEPTH);
        Self::from(described).read_with(read)
    }

    /// Describes a flattened `read_only` value. `read` skips it, and the export allows anything
    /// under its keys.
    pub fn discarded(self, read: fn(&mut Reader<'_>) -> Option<ErasedValue>) -> Self {
        let info = self.node.info;
        let mut keys = TakenKeys::default();
        keys.add(self.finish().node(), MAX_FLATTENED_DEPTH);
        let ignored = || Expect::any().read_only();
        let fields = keys.names.into_iter().map(|name| Field {
            required: false,
            ..Field::new(name, ignored())
        });
        let others = match keys.collects_others {
            true => Others::Each(ignored()),
            false => Others::Strip,
        };
        let mut object = Object::new(fields.collect(), others);
        object.is_patch = true;
        Self::new(Node::new(Shape::object(object))).read_by(info, read)
    }

    /// Reads the value with `read`. What has been described so far is then only for export.
    fn read_with(self, read: fn(&mut Reader<'_>) -> Option<ErasedValue>) -> Self {
        let info = self.node.info;
        self.read_by(info, read)
    }
}

/// The same schema, with every key that a client may send required.
fn require_all(expect: &Expect, depth: usize) -> Expect {
    let Some(depth) = depth.checked_sub(1) else {
        return expect.clone();
    };
    let in_place = |part: &mut Expect| *part = require_all(part, depth);
    let require = |field: &mut Field| {
        if field.is_flattened {
            in_place(&mut field.expect);
        }
        field.required |= !field.expect.node().read_only;
    };
    expect.clone().with(|node| match &mut node.shape {
        Shape::Reference(reference) => {
            *reference = Reference::Inline(require_all(reference.target(&[]), depth));
        }
        Shape::Plain(plain) => {
            if let Some(object) = &mut plain.object {
                object.change_fields(|fields| fields.iter_mut().for_each(require));
            }
        }
        Shape::Union(variants) => variants.iter_mut().for_each(in_place),
        Shape::Enum(tagged) if matches!(tagged.tagging, Tagging::Internal(_)) => {
            tagged.contents.iter_mut().for_each(in_place);
        }
        _ => {}
    })
}

/// The keys that a flattened type may take from the object around it.
#[derive(Default)]
struct TakenKeys {
    names: BTreeSet<Cow<'static, str>>,
    collects_others: bool,
}

impl TakenKeys {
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
                    let names = tagged.variants.keys.iter();
                    self.names.extend(names.map(|(name, _)| (*name).into()));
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
