//! The small objects and lists that serde writes for some types of other crates.

use std::ops::RangeInclusive;

use crate::coerce::IntegerRange;
use crate::read::shape::{Object, StructInfo, Tuple};
use crate::read::{Reader, Validate};

/// The values that each integer of a list may have.
pub(crate) type Layout<const N: usize> = [RangeInclusive<i128>; N];

/// Whether a list is next. In a form, a list is a repeated key, of which the last value counts.
pub(super) fn is_at_list(reader: &mut Reader<'_>) -> bool {
    !reader.is_textual() && reader.cursor.peek() == b'['
}

/// Reads an integer within `range`, which must not end below zero.
pub(super) fn integer(reader: &mut Reader<'_>, range: &RangeInclusive<i128>) -> Option<i128> {
    let mut cursor = reader.cursor;
    if let Some(integer) = cursor
        .plain_integer()
        .filter(|integer| range.contains(integer))
    {
        reader.cursor = cursor;
        return Some(integer);
    }
    let bounds = IntegerRange {
        min: *range.start(),
        max: range.end().unsigned_abs(),
    };
    reader.coerce(|coercion, scalar| {
        let integer = coercion.integer(scalar, bounds)?.to_i128();
        let integer = integer.filter(|integer| range.contains(integer));
        integer.ok_or_else(|| bounds.exceeded())
    })
}

/// Reads a list with one integer for each range of `layout`.
pub(super) fn integers<const N: usize>(
    reader: &mut Reader<'_>,
    layout: &Layout<N>,
) -> Option<[i128; N]> {
    let mut tuple = Tuple::open(reader)?;
    let items = layout
        .each_ref()
        .map(|range| tuple.advance(reader).then(|| integer(reader, range))?);
    tuple.close(reader, N, N)?;
    let is_whole = items.iter().all(Option::is_some);
    is_whole.then(|| items.map(Option::unwrap_or_default))
}

/// Reads an object with the two fields of `info`.
pub(super) fn two_fields<A: Validate, B: Validate>(
    reader: &mut Reader<'_>,
    info: &'static StructInfo,
) -> Option<(A, B)> {
    let object: &mut Object = &mut Object::new::<2>(info);
    object.open(reader)?;
    let (mut first, mut second) = (A::UNREAD, B::UNREAD);
    while let Some(index) = object.next(reader) {
        match index {
            0 => first = A::read_from(reader),
            _ => second = B::read_from(reader),
        }
    }
    object.fill(reader, 0, &mut first);
    object.fill(reader, 1, &mut second);
    object.close(reader);
    first.zip(second)
}
