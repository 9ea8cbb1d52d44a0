//! What is known of a type while compiling.

use super::{ShapeOf, WireShape};
use crate::grammar::number::Number;
use crate::grammar::rules::Target;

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
    /// How its input is laid out.
    pub shape: ShapeOf,
    /// Whether it is a UUID, and not a string that may hold one.
    pub is_uuid: bool,
    /// Whether it is a duration, which rules see as seconds however it was sent.
    pub is_duration: bool,
    /// Whether its view differs from what serde sends for it. The rules of a field that serde reads
    /// are about what is sent, so they do not get that view.
    pub has_own_view: bool,
    /// Whether the type is a secret, which makes each field of it `write_only`.
    pub write_only: bool,
}

impl TypeInfo {
    /// For a value that something other than its own type reads.
    pub const ANY: Self = Self::of(Kind::Any);

    /// For a type that may be written in several ways, a blank string among them.
    pub const UNION: Self = Self {
        takes_blank: true,
        ..Self::of(Kind::Other)
    };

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
            shape: match kind {
                Kind::Bool | Kind::Integer | Kind::Float | Kind::Date => || WireShape::Scalar,
                _ => || WireShape::Unknown,
            },
            is_uuid: false,
            is_duration: false,
            has_own_view: false,
            write_only: false,
        }
    }

    /// The same facts, with this shape.
    pub const fn shaped(self, shape: ShapeOf) -> Self {
        Self { shape, ..self }
    }

    /// The facts of an `Option` of this type.
    pub const fn or_none(self) -> Self {
        Self {
            optional: true,
            ..self
        }
    }

    /// The facts of an enum of unit variants.
    pub const fn one_of(names: &'static [&'static str]) -> Self {
        Self {
            names,
            takes_blank: false,
            ..Self::of(Kind::Text)
        }
    }

    /// The facts of a newtype around this type. It has rules of its own, which a cleaner outside it
    /// could break.
    pub const fn wrapped(self, passes_absence: bool) -> Self {
        Self {
            editable: false,
            optional: self.optional && passes_absence,
            ..self
        }
    }
}

/// The questions that the derive has the compiler ask about a rule. They take `self` by value, since
/// a reference would be one more constant for the compiler to evaluate.
impl TypeInfo {
    /// Whether a rule for `target` applies to the type.
    pub const fn fits(self, target: Target) -> bool {
        use Kind::{Any, Bool, Date, Float, Integer, List, Map, Text, Upload};
        let kind = self.kind;
        match target {
            // The `Collection` trait checks the last.
            Target::Anything | Target::FieldOrType | Target::Collection => true,
            Target::Optional => self.optional,
            Target::Editable => self.editable,
            Target::File => matches!(kind, Upload),
            _ if matches!(kind, Any) => true,
            Target::Uuid => self.is_uuid || matches!(kind, Text),
            Target::Scalar => !matches!(kind, List | Map | Upload),
            Target::Sized => matches!(kind, Integer | Float | Text | List | Map | Upload),
            Target::Counted => matches!(kind, Text | List | Map | Upload),
            Target::TextOrFile => matches!(kind, Text | Upload),
            Target::Number => matches!(kind, Integer | Float),
            Target::Integer => matches!(kind, Integer),
            Target::Digits => matches!(kind, Text | Integer),
            Target::Consent => matches!(kind, Bool | Integer | Text),
            Target::Text => matches!(kind, Text),
            Target::TextOrDate => matches!(kind, Text | Date),
            Target::Moment => matches!(kind, Date | Text | Integer),
            Target::List => matches!(kind, List),
            Target::Map => matches!(kind, Map),
        }
    }

    /// Whether it can be written as an object.
    pub const fn is_object(self) -> bool {
        matches!(self.kind, Kind::Map | Kind::Other | Kind::Any)
    }

    /// Whether `bound` is a size that its values can have.
    pub const fn takes_bound(self, bound: Number) -> bool {
        match (self.kind, bound) {
            (Kind::Integer | Kind::Float | Kind::Any, _) => self.can_be_number(bound),
            (_, Number::Int(count)) => count >= 0,
            _ => false,
        }
    }

    /// Whether it can equal a boolean.
    pub const fn can_be_bool(self) -> bool {
        matches!(self.kind, Kind::Bool | Kind::Any)
    }

    /// Whether it can equal this number.
    pub const fn can_be_number(self, number: Number) -> bool {
        match (self.kind, number) {
            (Kind::Integer, Number::Int(int)) => {
                int >= self.min && (int < 0 || int as u128 <= self.max)
            }
            (Kind::Integer, Number::Big(big)) => big <= self.max,
            (kind, _) => matches!(kind, Kind::Float | Kind::Other | Kind::Any),
        }
    }

    /// Whether it can equal this string.
    pub const fn can_be_text(self, text: &str) -> bool {
        let mut names = self.names;
        while let [name, rest @ ..] = names {
            if same_bytes(name.as_bytes(), text.as_bytes()) {
                return true;
            }
            names = rest;
        }
        self.names.is_empty()
            && matches!(self.kind, Kind::Text | Kind::Date | Kind::Other | Kind::Any)
    }

    /// Whether it can equal a value of another type.
    pub const fn can_equal(self, other: Self) -> bool {
        match (self.kind, other.kind) {
            (Kind::Other | Kind::Any, _) | (_, Kind::Other | Kind::Any) => true,
            (Kind::Integer | Kind::Float, Kind::Integer | Kind::Float) => true,
            (own, other) => own as u8 == other as u8,
        }
    }
}

const fn same_bytes(mut left: &[u8], mut right: &[u8]) -> bool {
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right)
        && *a == *b
    {
        (left, right) = (left_rest, right_rest);
    }
    left.is_empty() && right.is_empty()
}
