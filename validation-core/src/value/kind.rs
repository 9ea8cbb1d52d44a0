//! What is known of a type while compiling.

/// What sort of value a type holds. It decides which rules compile on a field of that type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// `true` or `false`.
    Bool,
    /// A whole number.
    Integer,
    /// A number that may have a fraction.
    Float,
    /// A string.
    Text,
    /// A day or an instant.
    Date,
    /// A list or a set.
    List,
    /// A map.
    Map,
    /// An uploaded file.
    Upload,
    /// Any JSON value: each rule applies when the value turns out to be of its kind.
    Any,
    /// Anything else, such as a struct or an enum.
    Other,
}

/// The finer facts about a type that the reader and the derive's compile-time checks need.
#[derive(Clone, Copy, Debug)]
pub struct TypeInfo {
    /// The sort of value.
    pub kind: Kind,
    /// Whether an absent field has a value, as an `Option` has.
    pub optional: bool,
    /// Whether cleaners can rewrite its text.
    pub editable: bool,
    /// Whether a blank string is a value, and not a way to say null.
    pub takes_blank: bool,
    /// The least value of an integer type.
    pub min: i128,
    /// The greatest value of an integer type.
    pub max: u128,
    /// The names of an enum of unit variants.
    pub names: &'static [&'static str],
    /// The keys of a struct that hold a dot or a bracket, which in a form would start a path.
    pub flat_keys: &'static [&'static str],
    /// Whether it is a UUID, and not a string that may hold one.
    pub is_uuid: bool,
}

impl TypeInfo {
    /// The facts that follow from a kind alone.
    pub const fn of(kind: Kind) -> Self {
        Self {
            kind,
            optional: false,
            editable: false,
            takes_blank: matches!(kind, Kind::Text | Kind::Any),
            min: i128::MIN,
            max: u128::MAX,
            names: &[],
            flat_keys: &[],
            is_uuid: false,
        }
    }

    /// The facts of an `Option` of this type.
    pub const fn or_none(self) -> Self {
        Self {
            optional: true,
            ..self
        }
    }

    /// The facts of a type that wraps this one and has rules of its own, which a cleaner
    /// outside it could break.
    pub const fn sealed(self) -> Self {
        Self {
            editable: false,
            ..self
        }
    }
}
