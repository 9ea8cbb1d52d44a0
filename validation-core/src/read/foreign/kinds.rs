//! The kinds of value that rules can see.

use crate::error::{Param, Violation};
use crate::iter::CollectVec;
use crate::rule::{Compare, Relation};
use crate::value::View;

/// A set of kinds. Most rules let a value of another kind pass, and rely on the compiler to refuse
/// its type. The compiler cannot tell what serde reads, so for such a field the set is tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kinds(u8);

impl Kinds {
    /// Every value.
    pub const ANY: Self = Self(u8::MAX);
    /// Numbers.
    pub const NUMBER: Self = Self(1);
    /// Strings.
    pub const TEXT: Self = Self(1 << 1);
    /// Lists.
    pub const LIST: Self = Self(1 << 2);
    /// Maps.
    pub const MAP: Self = Self(1 << 3);
    const DATE: Self = Self(1 << 4);
    const OTHER: Self = Self(1 << 5);
    /// What has a length.
    pub const COUNTED: Self = Self(Self::TEXT.0 | Self::LIST.0 | Self::MAP.0);
    /// What has a size.
    pub const SIZED: Self = Self(Self::COUNTED.0 | Self::NUMBER.0);
    /// What has digits.
    pub const DIGITS: Self = Self(Self::TEXT.0 | Self::NUMBER.0);
    /// What can be written in a date layout.
    pub const DATED: Self = Self(Self::TEXT.0 | Self::DATE.0);
    /// What can stand for an instant.
    pub const MOMENT: Self = Self(Self::DATED.0 | Self::NUMBER.0);

    /// The kinds that are in both sets.
    #[must_use]
    pub const fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// What a cross-field rule can see of its own field.
    pub fn of_field<C>(relation: &Relation<C>) -> Self {
        match relation {
            Relation::Compare(Compare::Size(_)) => Self::SIZED,
            Relation::Compare(Compare::Date(_)) => Self::MOMENT,
            Relation::Compare(Compare::Text(_)) => Self::TEXT,
            _ => Self::ANY,
        }
    }

    /// What it can see of the sibling.
    pub fn of_sibling<C>(relation: &Relation<C>) -> Self {
        match relation {
            Relation::Compare(Compare::Size(_)) => Self::NUMBER,
            Relation::Compare(Compare::OneOf | Compare::NoneOf) => Self::LIST,
            _ => Self::of_field(relation),
        }
    }

    pub(super) fn includes(self, other: Self) -> bool {
        self.and(other) == other
    }

    /// Whether the value is of one of the kinds. Null is left to the rules on presence.
    pub(crate) fn admits(self, value: View<'_>) -> bool {
        self.includes(match value {
            View::Null => return true,
            View::Number(_) => Self::NUMBER,
            View::Text(_) => Self::TEXT,
            View::List(_) => Self::LIST,
            View::Map(_) => Self::MAP,
            View::Date(_) | View::DateTime(_) => Self::DATE,
            _ => Self::OTHER,
        })
    }

    /// The error for input of another kind. It does not ask for an object: a struct is sent as one.
    pub(super) fn violation(self) -> Violation {
        let terms = [
            (Self::NUMBER, "term.number"),
            (Self::TEXT, "term.string"),
            (Self::LIST, "term.list"),
        ];
        let terms = terms.into_iter().filter(|(kind, _)| self.includes(*kind));
        let terms = terms.map(|(_, term)| Param::Term(term)).collect_vec();
        if terms.is_empty() {
            Violation::keyed("type.invalid")
        } else {
            Violation::none_of_the_types(terms)
        }
    }
}
