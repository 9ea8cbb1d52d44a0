//! Enums whose input names the variant.
//!
//! Each function takes `read`, which reads the content of the variant with a given index. For a
//! unit variant it reads nothing.

use super::members::MemberCursor;
use super::{Object, StructInfo, shared};
use crate::coerce::{self, Coercion, Scalar};
use crate::error::{Param, Segment, Violation};
use crate::read::Reader;
use crate::value::TypeInfo;

/// The variants of an enum.
#[derive(Debug)]
pub struct Variants {
    /// The name of each.
    pub names: &'static [&'static str],
    /// Every name and alias, with the index of its variant.
    pub keys: &'static [(&'static str, usize)],
    /// What each holds.
    pub holds: &'static [VariantContent],
    /// The unit variant that stands for any other name.
    pub other: Option<usize>,
}

/// What a variant holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VariantContent {
    /// Nothing.
    Nothing,
    /// One value that may be absent.
    Optional,
    /// Anything else.
    Content,
}

impl VariantContent {
    /// What a newtype variant holds.
    pub const fn one(info: &TypeInfo) -> Self {
        if info.optional {
            Self::Optional
        } else {
            Self::Content
        }
    }
}

impl Variants {
    fn find(&self, coercion: &mut Coercion, name: &str) -> Option<usize> {
        let before = coercion.count;
        coercion.choice(name, self.keys).or_else(|| {
            coercion.count = before;
            self.other
        })
    }

    /// The variant that a scalar names.
    pub(crate) fn named(
        &self,
        coercion: &mut Coercion,
        scalar: Scalar<'_>,
    ) -> Result<usize, Violation> {
        let name = coercion.text(scalar)?;
        self.find(coercion, name)
            .ok_or_else(|| coerce::not_a_choice(Some(name), self.names))
    }

    fn read_name(&self, reader: &mut Reader<'_>) -> Option<usize> {
        reader.coerce(|coercion, scalar| self.named(coercion, scalar))
    }

    /// Whether any variant holds something.
    #[inline]
    pub(crate) fn has_content(&self) -> bool {
        self.holds
            .iter()
            .any(|holds| *holds != VariantContent::Nothing)
    }

    pub(crate) fn not_one_key(&self) -> Violation {
        Violation::keyed("type.variant").param("values", Param::texts(self.names))
    }
}

/// Reads the null that a unit is written as. Flattened, a unit takes no part of the object.
pub fn unit(reader: &mut Reader<'_>) -> Option<()> {
    if reader.cursor.peek() == b'{' && reader.is_shared() {
        return shared(reader, |_| Some(()));
    }
    reader.coerce(|coercion, scalar| match scalar {
        Scalar::Null => Ok(()),
        Scalar::Text("") if coercion.textual || coercion.allow() => Ok(()),
        _ => Err(Violation::wrong_type("term.null")),
    })
}

/// `"Unit"`, or `{"Variant": content}`.
pub fn external<T>(
    reader: &mut Reader<'_>,
    variants: &Variants,
    read: impl FnOnce(&mut Reader<'_>, usize) -> Option<T>,
) -> Option<T> {
    let has_content = variants.has_content();
    if !has_content || reader.cursor.peek() != b'{' {
        let index = bare_name(reader, variants, has_content)?;
        return read(reader, index);
    }
    let owns_object = !reader.is_shared();
    shared(reader, |reader| {
        let index = only_key(reader, variants, owns_object)?;
        let mark = reader.context.mark();
        let value = match variants.holds[index] {
            VariantContent::Nothing => unit(reader).and_then(|()| read(reader, index)),
            _ => read(reader, index),
        };
        if reader.context.report.grew(mark) {
            reader.context.report.nest_under(
                mark,
                &Segment::Key(variants.names[index].into()),
                None,
            );
        }
        value
    })
}

fn bare_name(reader: &mut Reader<'_>, variants: &Variants, has_content: bool) -> Option<usize> {
    if has_content && !variants.holds.contains(&VariantContent::Nothing) {
        return reader.mismatch("term.object");
    }
    let index = variants.read_name(reader)?;
    if variants.holds[index] != VariantContent::Nothing {
        return reader.refuse(variants.not_one_key());
    }
    Some(index)
}

/// Finds the one key that names a variant, and moves to its value. In an object that the enum
/// has to itself, there must be no other key.
fn only_key(reader: &mut Reader<'_>, variants: &Variants, owns_object: bool) -> Option<usize> {
    let mut members = MemberCursor::open(reader)?;
    let (mut found, mut count) = (None, 0);
    while members.next(reader) {
        let key_at = reader.cursor.at;
        let mut coercion = reader.coercion;
        let named = MemberCursor::key(reader, |key| coercion.choice(key, variants.keys))?;
        if named.is_some() || owns_object {
            members.claim(reader);
            reader.coercion = coercion;
            found = Some((named, key_at, reader.cursor.at));
            count += 1;
        }
    }
    let violation = match found {
        // A unit variant is its name alone; as a key it is taken only by coercion.
        Some((Some(index), _, value_at))
            if count == 1
                && (variants.holds[index] != VariantContent::Nothing
                    || !owns_object
                    || reader.coercion.allow()) =>
        {
            reader.cursor.at = value_at;
            return Some(index);
        }
        Some((None, key_at, _)) if count == 1 => {
            coerce::not_a_choice(Some(&reader.key_at(key_at)), variants.names)
        }
        _ => variants.not_one_key(),
    };
    reader.sharing.as_mut()?.undecide();
    reader.refuse(violation)
}

/// Reads the one field of `shape` out of the shared object.
fn member<T>(
    reader: &mut Reader<'_>,
    shape: &'static StructInfo,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
    absent: impl FnOnce() -> Option<T>,
) -> Option<T> {
    let start = reader.cursor.at;
    let object: &mut Object = &mut Object::new::<1>(shape);
    object.open(reader)?;
    let (mut value, mut read) = (None, Some(read));
    while object.next(reader).is_some() {
        value = read.take().and_then(|read| read(reader));
    }
    object.fill_with(reader, 0, &mut value, absent);
    object.close(reader);
    reader.cursor.at = start;
    value
}

fn tag(reader: &mut Reader<'_>, shape: &'static StructInfo, variants: &Variants) -> Option<usize> {
    let index = member(reader, shape, |reader| variants.read_name(reader), || None);
    if index.is_none() {
        reader.sharing.as_mut()?.undecide();
    }
    index.filter(|_| !reader.is_halted())
}

/// `{"tag": "Variant", …its fields}`. `tag_shape` has the tag as its one field.
pub fn internal<T>(
    reader: &mut Reader<'_>,
    tag_shape: &'static StructInfo,
    variants: &Variants,
    read: impl FnOnce(&mut Reader<'_>, usize) -> Option<T>,
) -> Option<T> {
    shared(reader, |reader| {
        let index = tag(reader, tag_shape, variants)?;
        if variants.other == Some(index) {
            reader.sharing.as_mut()?.undecide();
        }
        read(reader, index)
    })
}

/// `{"tag": "Variant", "content": …}`. The one field of `content_shape` is optional.
pub fn adjacent<T>(
    reader: &mut Reader<'_>,
    [tag_shape, content_shape]: [&'static StructInfo; 2],
    variants: &Variants,
    read: impl FnOnce(&mut Reader<'_>, usize) -> Option<T>,
) -> Option<T> {
    shared(reader, |reader| {
        let index = tag(reader, tag_shape, variants)?;
        let holds = variants.holds[index];
        let mut read = Some(read);
        let content = |reader: &mut Reader<'_>| {
            match holds {
                VariantContent::Nothing if variants.other == Some(index) => reader.skip()?,
                VariantContent::Nothing => unit(reader)?,
                VariantContent::Optional | VariantContent::Content => {}
            }
            read.take()?(reader, index).map(Some)
        };
        if let Some(value) = member(reader, content_shape, content, || Some(None))? {
            return Some(value);
        }
        let read = read?;
        match holds {
            VariantContent::Nothing => read(reader, index),
            VariantContent::Optional => {
                reader.reread("null".to_owned(), |reader| read(reader, index))
            }
            VariantContent::Content => {
                let key = content_shape.fields.first()?.key?;
                reader.refuse(Violation::required().under(Segment::Key(key.into())))
            }
        }
    })
}
