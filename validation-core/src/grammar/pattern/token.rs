//! A parsed pattern. It is a flat list, so nothing that walks or drops it has to recurse.

/// An inclusive range of code points, which may include surrogates.
pub(super) type Range = (u32, u32);

pub(super) const DIGIT: &[Range] = &[(0x30, 0x39)];
pub(super) const WORD: &[Range] = &[(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];
pub(super) const LINE_TERMINATOR: &[Range] = &[(0x0A, 0x0A), (0x0D, 0x0D), (0x2028, 0x2029)];
pub(super) const SPACE: &[Range] = &[
    (0x09, 0x0D),
    (0x20, 0x20),
    (0xA0, 0xA0),
    (0x1680, 0x1680),
    (0x2000, 0x200A),
    (0x2028, 0x2029),
    (0x202F, 0x202F),
    (0x205F, 0x205F),
    (0x3000, 0x3000),
    (0xFEFF, 0xFEFF),
];

#[derive(Clone)]
pub(super) enum Token<'a> {
    /// One character, written without brackets.
    Single(Set<'a>),
    /// One character, written `[…]` or `[^…]`.
    Class {
        sets: Vec<Set<'a>>,
        negated: bool,
    },
    /// A quantifier on the item before it.
    Repeat {
        min: u64,
        max: Option<u64>,
        /// This decides only what a group inside a look-around captures.
        is_lazy: bool,
    },
    Start,
    End,
    /// `^` under the flag `m`.
    LineStart,
    /// `$` under the flag `m`.
    LineEnd,
    WordBoundary {
        negated: bool,
    },
    Or,
    Open(Group),
    Close,
    /// To the capturing group of this number.
    BackReference(u64),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Group {
    Plain,
    Capture,
    /// It holds one character or back-reference that stands under the flag `i`.
    IgnoringCase,
    Ahead {
        negated: bool,
    },
    Behind {
        negated: bool,
    },
}

impl Group {
    pub fn is_look_around(self) -> bool {
        matches!(self, Self::Ahead { .. } | Self::Behind { .. })
    }
}

/// A set of characters.
#[derive(Clone)]
pub(super) enum Set<'a> {
    Char(u32),
    Range(Range),
    /// `\d`, `\s`, `\w`, their negations, or `.`.
    Builtin {
        ranges: &'static [Range],
        negated: bool,
    },
    /// `\p{name}` or `\P{name}`.
    Property {
        name: &'a str,
        negated: bool,
    },
}
