//! Why JSON text cannot be read on.

use super::Cursor;
use crate::context::Limits;
use crate::error::{Param, Violation};
use crate::grammar::encoding::Position;

/// What the cursor expected and did not find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A value.
    NoValue,
    /// A key.
    NoKey,
    /// The colon after a key.
    NoColon,
    /// A comma or a closing bracket.
    NoComma,
    /// An item after a comma.
    TrailingComma,
    /// The end of the text.
    TrailingText,
    /// A number as JSON writes one.
    BadNumber,
    /// A valid escape.
    BadEscape,
    /// A character that a string may hold.
    Control,
    /// No more nesting.
    TooDeep,
}

impl Cursor<'_> {
    /// The error for a fault here. What stands here often tells the cause better than the fault.
    #[cold]
    pub(crate) fn explain(&self, fault: Fault, limits: &Limits) -> Violation {
        let (before, rest) = self.text.split_at(self.text.floor_char_boundary(self.at));
        let cause = match (fault, rest.chars().next()) {
            (Fault::TooDeep, _) => return Violation::limit("limit.depth", limits.depth),
            (_, None) if before.trim().is_empty() => Param::Term("term.empty_input"),
            (_, None) => Param::Term("term.early_end"),
            (Fault::BadNumber, _) => Param::Term("term.bad_number"),
            (Fault::BadEscape, _) => Param::Term("term.bad_escape"),
            (Fault::Control, _) => Param::Term("term.control"),
            (Fault::TrailingComma, _) => Param::Term("term.trailing_comma"),
            (_, Some('/' | '#')) => Param::Term("term.comment"),
            (_, Some('\'' | '‘' | '’' | '“' | '”' | '„')) => {
                Param::Term("term.wrong_quotes")
            }
            (_, Some(c)) if c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}') => {
                Param::Term("term.odd_space")
            }
            (Fault::NoValue, _) => Param::Term("term.no_value"),
            (Fault::NoKey, _) => Param::Term("term.no_key"),
            (Fault::NoColon, _) => Param::Term("term.no_colon"),
            (Fault::NoComma, _) => Param::Term("term.no_comma"),
            (Fault::TrailingText, _) => Param::Term("term.trailing_text"),
        };
        let Position { line, column } = Position::after(before);
        Violation::keyed("syntax")
            .param("line", line)
            .param("column", column)
            .param("cause", cause)
            .status(400)
    }
}
