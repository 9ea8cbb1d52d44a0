//! The descriptions of structs and enums, as generated code builds them.

use super::{Member, Part};
use crate::expect::Expect;
use crate::expect::tree::{
    Enum, Field, NamedType, Node, Object, Others, Reference, Shape, Tagging,
};
use crate::iter::CollectVec;
use crate::read::shape::{VariantContent, Variants};
use crate::value::{Kind, TypeInfo};

/// How a type treats the keys of its objects.
#[derive(Clone, Copy, Debug)]
pub struct Keyed {
    /// Whether it refuses unknown ones.
    pub is_closed: bool,
    /// Whether it takes them in any letter case.
    pub ignores_case: bool,
    /// Whether it is a patch, so that all may be left out and none is filled in.
    pub is_patch: bool,
    /// Whether this is about what it writes.
    pub is_output: bool,
}

impl Keyed {
    fn object(self, fields: Vec<Field>) -> Object {
        let others = if self.is_closed {
            Others::Refuse
        } else {
            Others::Strip
        };
        let mut object = Object::new(fields, others);
        object.ignore_case = self.ignores_case;
        object.is_patch = self.is_patch;
        object
    }

    fn single(self, key: &'static str, expect: Expect, required: bool) -> Object {
        self.object(vec![Field {
            required,
            ..Field::new(key, expect)
        }])
    }

    fn tag(self, key: &'static str, variants: &'static Variants) -> Object {
        self.single(key, Node::new(Shape::Name(variants)).finish(), true)
    }
}

/// A reference to the type `T`, of which `describe` gives the whole description.
pub fn named<T: super::Schema>(
    rename: Option<&'static str>,
    is_transparent: bool,
    describe: fn() -> Expect,
) -> Expect {
    let naming = (rename, is_transparent);
    reference(
        NamedType::new::<T>,
        T::type_info,
        naming,
        describe,
        Some(T::describe_output),
    )
}

/// The part of [`named`] that is not compiled anew for each type. With no `describe_output`, the
/// reference is to what the type writes.
pub(super) fn reference(
    new: fn(fn() -> Expect) -> NamedType,
    type_info: fn() -> Option<TypeInfo>,
    (rename, is_transparent): (Option<&'static str>, bool),
    describe: fn() -> Expect,
    describe_output: Option<fn() -> Expect>,
) -> Expect {
    let mut named = new(describe);
    named.rename = rename;
    named.is_transparent = is_transparent;
    named.is_output = describe_output.is_none();
    named.describe_output = describe_output;
    Node {
        info: type_info(),
        ..Node::new(Shape::Reference(Reference::Type(named)))
    }
    .finish()
}

fn part(shape: Shape) -> Part {
    Part::new(Node {
        info: Some(TypeInfo::of(Kind::Other)),
        ..Node::new(shape)
    })
}

fn finish(parts: Vec<Part>) -> Vec<Expect> {
    parts.into_iter().map(Part::finish).collect_vec()
}

/// Named fields.
pub fn structure(keyed: Keyed, members: Vec<Member>) -> Part {
    let fields = members.into_iter().map(Member::finish).collect_vec();
    part(Shape::object(keyed.object(fields)))
}

/// Fields in a list, of which the first `least` must be given.
pub fn tuple(items: Vec<Part>, least: usize) -> Part {
    part(Shape::Tuple(finish(items), least))
}

/// No fields.
pub fn unit() -> Part {
    Part::of::<()>()
}

/// Variants that are found by trying each.
pub fn untagged(variants: Vec<Part>) -> Part {
    part(Shape::Union(finish(variants)))
}

fn tagged(tagging: Tagging, variants: &'static Variants, contents: Vec<Expect>) -> Part {
    part(Shape::Enum(Box::new(Enum {
        tagging,
        variants,
        contents,
    })))
}

/// `"Unit"`, or `{"Variant": content}`.
pub fn external(variants: &'static Variants, contents: Vec<Part>) -> Part {
    let mut external = tagged(Tagging::External, variants, finish(contents));
    if !variants.has_content() {
        external.node.info = Some(TypeInfo::one_of(variants.names));
    }
    external
}

/// `{"tag": "Variant", …its fields}`.
pub fn internal(
    keyed: Keyed,
    tag: &'static str,
    variants: &'static Variants,
    contents: Vec<Part>,
) -> Part {
    tagged(
        Tagging::Internal(keyed.tag(tag, variants)),
        variants,
        finish(contents),
    )
}

/// `{"tag": "Variant", "content": …}`.
pub fn adjacent(
    keyed: Keyed,
    [tag, content]: [&'static str; 2],
    variants: &'static Variants,
    contents: Vec<Part>,
) -> Part {
    let contents = finish(contents);
    let holder = |(index, expect): (usize, &Expect)| match variants.holds[index] {
        _ if variants.other == Some(index) => keyed.single(content, Expect::any(), false),
        VariantContent::Nothing => keyed.single(content, expect.clone(), false),
        _ => {
            let is_optional = expect.node().info.is_some_and(|info| info.optional);
            keyed.single(content, expect.clone(), keyed.is_output || !is_optional)
        }
    };
    let holders = contents.iter().enumerate().map(holder).collect_vec();
    tagged(
        Tagging::Adjacent(keyed.tag(tag, variants), holders),
        variants,
        contents,
    )
}
