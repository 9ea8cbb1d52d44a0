//! The parts of a description that only a patch type has.

use super::Part;
use crate::expect::Expect;
use crate::expect::tree::{ErasedValue, Field, Node, Others, Reference, Shape, Tagging};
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

    /// Reads the value with `read`. What has been described so far is then only for export.
    pub fn read_with(self, read: fn(&mut Reader<'_>) -> Option<ErasedValue>) -> Self {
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

/// Leaves out a patch's `read_only` keys where they would be stripped anyway, so that its schema
/// does not list what cannot be changed.
pub(super) fn drop_stripped_keys(fields: &mut Vec<Field>) {
    if !any_takes_unknown_keys(fields, MAX_FLATTENED_DEPTH) {
        fields.retain(|field| !field.expect.node().read_only);
    }
}

fn any_takes_unknown_keys(fields: &[Field], depth: usize) -> bool {
    let mut flattened = fields.iter().filter(|field| field.is_flattened);
    flattened.any(|field| takes_unknown_keys(field.expect.node(), depth))
}

/// Whether a flattened type may collect or refuse the keys that no field has.
fn takes_unknown_keys(node: &Node, depth: usize) -> bool {
    let Some(depth) = depth.checked_sub(1) else {
        return true;
    };
    let takes = |part: &Expect| takes_unknown_keys(part.node(), depth);
    match (&node.shape, node.object()) {
        (_, Some(object)) => {
            !matches!(object.others, Others::Strip)
                || any_takes_unknown_keys(object.fields(), depth)
        }
        (Shape::Reference(reference), _) => takes(reference.target(&[])),
        (Shape::Native(native), _) => takes(&native.described),
        (Shape::Union(variants), _) => variants.iter().any(takes),
        (Shape::Enum(tagged), _) => tagged.contents.iter().any(takes),
        (shape, _) => shape.is_opaque(),
    }
}
