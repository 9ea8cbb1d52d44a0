//! Enums whose input names the variant.
//!
//! Each function takes `read`, which reads the content of the variant with a given index. For a
//! unit variant it reads nothing. The commonest spelling of each form is found by a shorter way than
//! the general one, with the same result.

use std::any::type_name;

use super::fingerprint::same_key;
use super::members::MemberCursor;
use super::{Object, StructInfo, VariantContent, VariantKey, Variants, shared};
use crate::coerce::Scalar;
use crate::error::{Segment, Violation};
use crate::read::Reader;

/// Reads the null that a unit is written as. Flattened, a unit takes no part of the object.
pub fn unit(reader: &mut Reader<'_>) -> Option<()> {
    match reader.cursor.peek() {
        b'n' if reader.cursor.eat_literal("null") => return Some(()),
        b'{' if reader.is_shared() => return shared(reader, |_| Some(())),
        _ => {}
    }
    reader.coerce(|coercion, scalar| match scalar {
        Scalar::Null => Ok(()),
        Scalar::Text("") if coercion.textual || coercion.allow() => Ok(()),
        _ => Err(Violation::wrong_type("term.null")),
    })
}

/// Gives the index of the variant that has exactly this name or alias.
pub type IndexOf = fn(&str) -> Option<usize>;

/// `"Unit"`, or `{"Variant": content}`.
#[inline]
pub fn external<T>(
    reader: &mut Reader<'_>,
    variants: &Variants,
    index_of: IndexOf,
    mut read: impl FnMut(&mut Reader<'_>, usize) -> Option<T>,
) -> Option<T> {
    if reader.cursor.peek() != b'{' || !variants.has_content() {
        let index = match plain_name(reader, variants, index_of) {
            Some((index, end)) if variants.holds[index] == VariantContent::Nothing => {
                reader.cursor.at = end;
                index
            }
            _ => bare_name(reader, variants)?,
        };
        return read(reader, index);
    }
    let mut value = None;
    keyed(
        reader,
        type_name::<T>(),
        variants,
        index_of,
        &mut |reader, index| {
            value = read(reader, index);
        },
    )?;
    value
}

/// Reads `{"Variant": content}` for the enum `name`. `None` means that no value counts.
fn keyed(
    reader: &mut Reader<'_>,
    name: &str,
    variants: &Variants,
    index_of: IndexOf,
    read: &mut dyn FnMut(&mut Reader<'_>, usize),
) -> Option<()> {
    let (start, mark) = (reader.cursor.at, reader.context.mark());
    let mut content = |reader: &mut Reader<'_>, index: usize| {
        if variants.holds[index] != VariantContent::Nothing || unit(reader).is_some() {
            read(reader, index);
        }
        if reader.context.report.grew(mark) {
            let key = Segment::Key(variants.names[index].into());
            reader.context.report.nest_under(mark, &key, None);
        }
    };
    let owns_object = !reader.is_shared();
    let mut cursor = reader.cursor;
    cursor.at += 1;
    if owns_object
        && !reader.is_textual()
        && let Some(index) = cursor.plain_string().and_then(index_of)
        && variants.holds[index] != VariantContent::Nothing
        && cursor.eat(b':')
    {
        let before = (reader.coercion, reader.context.report.key_use);
        reader.descend()?;
        reader.cursor.at = cursor.at;
        reader.unions.found_tag(name);
        content(reader, index);
        reader.depth += 1;
        if reader.is_halted() || reader.cursor.eat(b'}') {
            reader.context.report.key_use.used += 1;
            reader.unions.fields_found = 1;
            return Some(());
        }
        // There is more than one key, which the general way reports without reading any content.
        reader.context.report.roll_back(mark);
        (reader.coercion, reader.context.report.key_use) = before;
        reader.cursor.at = start;
    }
    shared(reader, |reader| {
        let index = only_key(reader, name, variants, owns_object)?;
        content(reader, index);
        Some(())
    })
}

/// The variant that the next value names with no escape and no coercion, and where that value ends.
#[cfg_attr(not(debug_assertions), inline(always))]
fn plain_name(
    reader: &Reader<'_>,
    variants: &Variants,
    index_of: IndexOf,
) -> Option<(usize, usize)> {
    let mut cursor = reader.cursor;
    let name = cursor.plain_string()?;
    let index = index_of(name).or_else(|| variants.catch_all(name))?;
    Some((index, cursor.at))
}

fn read_name(reader: &mut Reader<'_>, variants: &Variants) -> Option<usize> {
    reader.coerce(|coercion, scalar| variants.named(coercion, scalar))
}

fn bare_name(reader: &mut Reader<'_>, variants: &Variants) -> Option<usize> {
    if !variants.takes_bare_name() {
        return reader.mismatch("term.object");
    }
    let bare = variants.bare(read_name(reader, variants)?);
    bare.map_or_else(|violation| reader.refuse(violation), Some)
}

/// Finds the one key that names a variant of the enum `name`, and moves to its value.
fn only_key(
    reader: &mut Reader<'_>,
    name: &str,
    variants: &Variants,
    owns_object: bool,
) -> Option<usize> {
    let mut members = MemberCursor::open(reader)?;
    let mut search = VariantKey::new(variants, owns_object);
    let mut coercion = reader.coercion;
    while members.next(reader) {
        let key_at = reader.cursor.at;
        if MemberCursor::key(reader, |key| search.claims(key, key_at, &mut coercion))? {
            members.claim(reader);
        }
    }
    if coercion.count == reader.coercion.count {
        reader.unions.found_tag(name);
    }
    reader.coercion = coercion;
    match search.finish(&mut reader.coercion) {
        Ok((index, key_at)) => {
            reader.context.report.key_use.used += 1;
            reader.cursor.at = key_at;
            MemberCursor::key(reader, |_| index)
        }
        Err(violation) => {
            reader.sharing.as_mut()?.undecide();
            reader.refuse(violation)
        }
    }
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

/// Reads a tag that needs no coercion, in an object that nobody has looked at yet. It stops at the
/// tag, so that the members after it are passed only once, by the variant.
fn exact_tag(
    reader: &mut Reader<'_>,
    shape: &'static StructInfo,
    index_of: IndexOf,
) -> Option<usize> {
    let key = shape.fields.first()?.key?;
    let is_new = reader.sharing.as_ref()?.claims.members().is_empty();
    if !is_new || shape.ignore_case || reader.is_textual() {
        return None;
    }
    let mut members = MemberCursor::open(reader)?;
    while let Some(member) = members.next_shared(reader) {
        if same_key(member.plain_key(&reader.cursor)?, key) {
            reader.cursor.at = member.value_at;
            let index = reader.cursor.plain_string().and_then(index_of)?;
            members.claim(reader);
            reader.join(shape);
            reader.context.report.key_use.used += 1;
            let listing = &mut reader.sharing.as_mut()?.listing;
            listing.catch_up(reader.cursor.at);
            listing.reserve_tag(key);
            return Some(index);
        }
    }
    None
}

/// Reads the tag of the enum `name`.
fn tag(
    reader: &mut Reader<'_>,
    name: &str,
    shape: &'static StructInfo,
    variants: &Variants,
    index_of: IndexOf,
) -> Option<usize> {
    let (start, coercions) = (reader.cursor.at, reader.coercion.count);
    let exact = exact_tag(reader, shape, index_of);
    (!reader.is_halted()).then(|| reader.cursor.at = start)?;
    let read = |reader: &mut Reader<'_>| match plain_name(reader, variants, index_of) {
        Some((index, end)) => {
            reader.cursor.at = end;
            Some(index)
        }
        None => read_name(reader, variants),
    };
    let index = exact.or_else(|| member(reader, shape, read, || None));
    if index.is_none() {
        reader.sharing.as_mut()?.undecide();
    } else if index != variants.other && reader.coercion.count == coercions {
        reader.unions.found_tag(name);
    }
    index.filter(|_| !reader.is_halted())
}

/// `{"tag": "Variant", …its fields}`. `tag_shape` has the tag as its one field.
pub fn internal<T>(
    reader: &mut Reader<'_>,
    tag_shape: &'static StructInfo,
    variants: &Variants,
    index_of: IndexOf,
    read: impl FnOnce(&mut Reader<'_>, usize) -> Option<T>,
) -> Option<T> {
    shared(reader, |reader| {
        let index = tag(reader, type_name::<T>(), tag_shape, variants, index_of)?;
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
    index_of: IndexOf,
    read: impl FnOnce(&mut Reader<'_>, usize) -> Option<T>,
) -> Option<T> {
    shared(reader, |reader| {
        let index = tag(reader, type_name::<T>(), tag_shape, variants, index_of)?;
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
