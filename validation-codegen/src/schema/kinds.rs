//! Sets of JSON types.

use std::ops::{BitAnd, BitOr, Sub};

use serde_json::Value;

/// A set of JSON types, in which whole numbers are apart from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kinds(u8);

impl Kinds {
    pub const NONE: Self = Self(0);
    pub const NULL: Self = Self(1);
    pub const BOOL: Self = Self(2);
    pub const INTEGER: Self = Self(4);
    const FRACTION: Self = Self(8);
    pub const NUMBER: Self = Self(Self::INTEGER.0 | Self::FRACTION.0);
    pub const STRING: Self = Self(16);
    pub const ARRAY: Self = Self(32);
    pub const OBJECT: Self = Self(64);
    pub const ALL: Self = Self(127);

    const NAMES: [(Self, &str); 7] = [
        (Self::NULL, "null"),
        (Self::BOOL, "boolean"),
        (Self::INTEGER, "integer"),
        (Self::NUMBER, "number"),
        (Self::STRING, "string"),
        (Self::ARRAY, "array"),
        (Self::OBJECT, "object"),
    ];

    /// The kind of a value.
    pub fn of(value: &Value) -> Self {
        match value {
            Value::Null => Self::NULL,
            Value::Bool(_) => Self::BOOL,
            Value::Number(number) if number.as_f64().is_some_and(|own| own.fract() == 0.0) => {
                Self::INTEGER
            }
            Value::Number(_) => Self::FRACTION,
            Value::String(_) => Self::STRING,
            Value::Array(_) => Self::ARRAY,
            Value::Object(_) => Self::OBJECT,
        }
    }

    /// What the value of the keyword `type` allows.
    pub fn named(names: &Value) -> Self {
        match names {
            Value::Array(names) => names.iter().map(Self::named).fold(Self::NONE, Self::bitor),
            name => (Self::NAMES.into_iter())
                .find(|(_, own)| name == own)
                .map_or(Self::ALL, |(kinds, _)| kinds),
        }
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn overlaps(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    /// Splits the set into what one Rust type each can hold. Null is left out.
    pub fn groups(self) -> Vec<Self> {
        let all = [
            Self::BOOL,
            Self::NUMBER,
            Self::STRING,
            Self::ARRAY,
            Self::OBJECT,
        ];
        let groups = all.into_iter().map(|group| group & self);
        groups.filter(|group| !group.is_empty()).collect()
    }

    /// What `type` calls each of its [`groups`](Self::groups).
    pub fn names(self) -> Vec<&'static str> {
        let name = |group: Self| {
            Self::NAMES
                .into_iter()
                .find(|(own, _)| (group - *own).is_empty())
        };
        let names = self.groups().into_iter().filter_map(name);
        names.map(|(_, name)| name).collect()
    }
}

impl BitAnd for Kinds {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Kinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Sub for Kinds {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
