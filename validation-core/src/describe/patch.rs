//! The parts of a description that only a patch type has.

use super::Part;
use crate::expect::Expect;
use crate::expect::tree::{
    ErasedValue, Field, MAX_FLATTENED_DEPTH, Node, Object, Others, Reference, Shape, Tagging,
    TakenKeys,
};
use crate::iter::CollectVec;
use crate::read::Reader;
use crate::read::shape::VariantContent;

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
        let keys = TakenKeys::of(self.finish().node());
        let ignored = || Expect::any().read_only();
        let fields = keys.names.into_iter().map(|name| Field {
            required: false,
            ..Field::new(name, ignored())
        });
        let others = match keys.collects_others {
            true => Others::Each(ignored()),
            false => Others::Strip,
        };
        let mut object = Object::new(fields.collect_vec(), others);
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
        Shape::Enum(tagged) => match &mut tagged.tagging {
            Tagging::Internal(_) => tagged.contents.iter_mut().for_each(in_place),
            Tagging::Adjacent(_, holders) => {
                let holders = holders.iter_mut().zip(tagged.variants.holds);
                for (holder, _) in holders.filter(|(_, holds)| **holds != VariantContent::Nothing) {
                    holder.change_fields(|fields| fields.iter_mut().for_each(require));
                }
            }
            Tagging::External => {}
        },
        _ => {}
    })
}
