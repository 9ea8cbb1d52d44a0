//! What a form's value means, given what the target wants.

use crate::value::{Kind, TypeInfo, is_blank};

/// What a form has under one key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sent {
    /// The empty string.
    Empty,
    /// Only whitespace.
    Blank,
    /// Any other text, or a file.
    One,
    /// A repeated key, or one that ends in `[]`.
    Several { all_empty: bool },
    /// Parts whose keys are all numbers.
    Numbered,
    /// Parts with other keys.
    Named,
}

impl Sent {
    pub fn text(text: &str) -> Self {
        match text {
            "" => Self::Empty,
            _ if is_blank(text) => Self::Blank,
            _ => Self::One,
        }
    }

    /// An object with these keys.
    pub fn parts<'k>(mut keys: impl Iterator<Item = &'k str>) -> Self {
        if keys.all(|key| key.parse::<usize>().is_ok()) {
            Self::Numbered
        } else {
            Self::Named
        }
    }
}

/// How many values a target takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arity {
    /// A scalar or an object.
    One,
    /// A list.
    List,

    /// A list or a scalar.
    Either,
    /// It does not say, or decides for itself.
    Unknown,
}

/// The value that a form means by sending nothing. A browser sends nothing for a box that is not
/// ticked, or for a list with nothing chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Implied {
    False,
    EmptyList,
    EmptyMap,
}

impl Implied {
    pub fn json(self) -> &'static str {
        match self {
            Self::False => "false",
            Self::EmptyList => "[]",
            Self::EmptyMap => "{}",
        }
    }
}

/// What a target wants, as far as a form needs to know.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wanted {
    pub arity: Arity,
    pub takes_null: bool,
    /// Whether a blank string is a value.
    pub takes_blank: bool,
    pub implied: Option<Implied>,
}

/// How to read what was sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    AsSent,
    Null,
    /// As a field that was not sent.
    Absent,
    /// As a collection that has been emptied.
    Emptied(Implied),
    /// As the last of the values, whose meaning is then to be asked.
    Last,
    ListOfOne,
    /// As the list of the parts, in the order of their numbers.
    ByNumber,
}

impl Wanted {
    /// For a reader that has decided how many values it takes.
    pub const fn just(arity: Arity) -> Self {
        Self {
            arity,
            takes_null: false,
            takes_blank: true,
            implied: None,
        }
    }

    /// What a Rust type wants.
    pub fn by_type(info: &TypeInfo) -> Self {
        let (arity, implied) = match info.kind {
            Kind::Bool => (Arity::One, Some(Implied::False)),
            Kind::List => (Arity::List, Some(Implied::EmptyList)),
            Kind::Map => (Arity::One, Some(Implied::EmptyMap)),
            Kind::Any | Kind::Other => (Arity::Unknown, None),
            _ => (Arity::One, None),
        };
        Self {
            arity,
            takes_null: info.optional,
            takes_blank: info.takes_blank,
            implied,
        }
    }

    /// The value of a field that was not sent, unless the target has an answer of its own.
    pub fn when_absent(self, has_default: bool) -> Option<Implied> {
        self.implied.filter(|_| !(has_default || self.takes_null))
    }

    pub fn meaning_of(self, sent: Sent) -> Meaning {
        use Arity::{Either, List, One, Unknown};
        match (sent, self.arity) {
            (Sent::Empty, _) if self.takes_null => Meaning::Null,
            (Sent::Empty | Sent::Blank, _) | (Sent::Several { all_empty: true }, Unknown)
                if !self.takes_blank =>
            {
                self.unfilled()
            }
            (Sent::Empty | Sent::Blank | Sent::One, List) => Meaning::ListOfOne,
            (Sent::Several { .. }, One) => Meaning::Last,
            (Sent::Numbered, List | Either) => Meaning::ByNumber,
            _ => Meaning::AsSent,
        }
    }

    /// The meaning of an input that the user has left blank.
    fn unfilled(self) -> Meaning {
        match self.implied {
            _ if self.takes_null => Meaning::Null,
            Some(empty @ (Implied::EmptyList | Implied::EmptyMap)) => Meaning::Emptied(empty),
            _ => Meaning::Absent,
        }
    }
}
