//! What a value must look like for a type to take it.

use super::StructInfo;

/// What a type may take with no coercion, as far as a quick look at a value can tell. A union tries
/// first the variants whose precheck the value passes.
#[derive(Clone, Copy, Debug)]
pub struct Precheck {
    /// One bit for each kind of JSON value.
    kinds: u8,
    /// The fields that an object is read by.
    pub(super) fields: Option<&'static StructInfo>,
}

impl Precheck {
    /// `true` and `false`.
    pub const BOOL: Self = Self::of(1 << 1);
    /// Numbers.
    pub const NUMBER: Self = Self::of(1 << 2);
    /// Strings.
    pub const STRING: Self = Self::of(1 << 3);
    /// Lists.
    pub const LIST: Self = Self::of(1 << 4);
    /// Objects.
    pub const OBJECT: Self = Self::of(1 << 5);
    /// Any value, which is right for any type.
    pub const ANY: Self = Self::of(u8::MAX);
    const NULL: Self = Self::of(1);

    const fn of(kinds: u8) -> Self {
        Self {
            kinds,
            fields: None,
        }
    }

    /// Objects that have the required ones of these fields.
    pub const fn of_struct(fields: &'static StructInfo) -> Self {
        Self {
            fields: Some(fields),
            ..Self::OBJECT
        }
    }

    /// The same, or null.
    pub const fn or_null(self) -> Self {
        Self {
            kinds: self.kinds | Self::NULL.kinds,
            ..self
        }
    }

    /// Whether a value that starts with `byte` is of one of its kinds.
    #[inline]
    pub(super) fn may_start_with(self, byte: u8) -> bool {
        let sent = match byte {
            b'n' => Self::NULL,
            b't' | b'f' => Self::BOOL,
            b'"' => Self::STRING,
            b'[' => Self::LIST,
            b'{' => Self::OBJECT,
            _ => Self::NUMBER,
        };
        self.kinds & sent.kinds != 0
    }
}
