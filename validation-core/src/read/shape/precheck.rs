//! What a value must look like for a type to take it.

use super::{IndexOf, StructInfo};
use crate::input::cursor::Cursor;

/// How many bits one level of [`Precheck::kinds`] has.
const LEVEL: u32 = 8;

/// What a type may take with no coercion, as far as a quick look at a value can tell. A union tries
/// first the variants whose precheck the value passes.
#[derive(Clone, Copy, Debug)]
pub struct Precheck {
    /// One bit for each kind of JSON value. The lowest byte is about the value, the next about its
    /// first item if it is a list, and so on.
    kinds: u64,
    pub(super) content: Content,
}

/// What a string or an object must hold.
#[derive(Clone, Copy, Debug)]
pub(super) enum Content {
    Any,
    /// A string is the name of a variant.
    Name(IndexOf),
    /// An object has the required ones of these fields.
    Fields(&'static StructInfo),
    /// An object has the one field of this shape.
    Tag(&'static StructInfo),
}

impl Precheck {
    /// `true` and `false`.
    pub const BOOL: Self = Self::of(1 << 1);
    /// Numbers.
    pub const NUMBER: Self = Self::of(1 << 2);
    /// Strings.
    pub const STRING: Self = Self::of(1 << 3);
    /// Lists of anything.
    pub const LIST: Self = Self::list_of(Self::ANY);
    /// Objects.
    pub const OBJECT: Self = Self::of(1 << 5);
    /// Any value, which is right for any type.
    pub const ANY: Self = Self::of(u64::MAX);
    const NULL: Self = Self::of(1);
    const EMPTY_LIST: Self = Self::of(1 << 4);

    const fn of(kinds: u64) -> Self {
        Self {
            kinds,
            content: Content::Any,
        }
    }

    /// Lists whose first item is of the kinds of `item`.
    pub const fn list_of(item: Self) -> Self {
        // A list may be chosen for the keys of its other items, though its first is a blank for null.
        let blank = match item.kinds & Self::NULL.kinds {
            0 => 0,
            _ => Self::STRING.kinds,
        };
        Self::of((item.kinds | blank) << LEVEL | Self::EMPTY_LIST.kinds)
    }

    /// Objects that have the required ones of these fields.
    pub const fn of_struct(fields: &'static StructInfo) -> Self {
        Self {
            content: Content::Fields(fields),
            ..Self::OBJECT
        }
    }

    /// Objects that have a tag, which is the one field of `shape`.
    pub const fn of_tag(shape: &'static StructInfo) -> Self {
        Self {
            content: Content::Tag(shape),
            ..Self::OBJECT
        }
    }

    /// The names of an externally tagged enum, and objects.
    pub const fn of_names(index_of: IndexOf) -> Self {
        Self {
            kinds: Self::STRING.kinds | Self::OBJECT.kinds,
            content: Content::Name(index_of),
        }
    }

    /// The same, or null.
    pub const fn or_null(self) -> Self {
        Self {
            kinds: self.kinds | Self::NULL.kinds,
            ..self
        }
    }

    /// Whether it tells nothing.
    #[inline]
    pub(super) fn is_any(&self) -> bool {
        self.kinds == Self::ANY.kinds
    }

    /// Whether the value passes, but for the keys of an object.
    #[inline]
    pub(super) fn admits(&self, value: &Preview<'_>) -> bool {
        let mut cursor = value.start;
        self.kinds & value.kinds == value.kinds
            && match self.content {
                Content::Name(index_of) => {
                    (cursor.plain_string()).is_none_or(|name| index_of(name).is_some())
                }
                Content::Any | Content::Fields(_) | Content::Tag(_) => true,
            }
    }
}

/// How a value begins.
pub(super) struct Preview<'a> {
    /// As in a [`Precheck`], with one bit for each level.
    kinds: u64,
    start: Cursor<'a>,
}

impl<'a> Preview<'a> {
    /// Looks at the value that comes next.
    #[inline]
    pub fn new(start: Cursor<'a>) -> Self {
        let (mut cursor, mut kinds) = (start, 0);
        for level in 0..u64::BITS / LEVEL {
            let kind = match cursor.peek() {
                b'n' => Precheck::NULL,
                b't' | b'f' => Precheck::BOOL,
                b'"' => Precheck::STRING,
                b'[' => Precheck::EMPTY_LIST,
                b'{' => Precheck::OBJECT,
                _ => Precheck::NUMBER,
            };
            kinds |= kind.kinds << (level * LEVEL);
            if !cursor.eat(b'[') || cursor.peek() == b']' {
                break;
            }
        }
        Self { kinds, start }
    }
}
