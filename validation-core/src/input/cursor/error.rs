//! Why JSON text cannot be read on.

use super::Cursor;
use crate::context::Limits;
use crate::error::{Param, Violation};
use crate::grammar::encoding::Position;

/// What the cursor expected and did not find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyntaxError {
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
    pub(crate) fn explain(&self, error: SyntaxError, limits: &Limits) -> Violation {
        let (before, rest) = (0..=self.at)
            .rev()
            .find_map(|at| self.text.split_at_checked(at))
            .unwrap_or_default();
        let cause = match (error, rest.chars().next()) {
            (SyntaxError::TooDeep, _) => return Violation::limit("limit.depth", limits.depth),
            (_, None) if before.trim().is_empty() => Param::Term("term.empty_input"),
            (_, None) => Param::Term("term.early_end"),
            (SyntaxError::BadNumber, _) => Param::Term("term.bad_number"),
            (SyntaxError::BadEscape, _) => Param::Term("term.bad_escape"),
            (SyntaxError::Control, _) => Param::Term("term.control"),
            (SyntaxError::TrailingComma, _) => Param::Term("term.trailing_comma"),
            (_, Some('/' | '#')) => Param::Term("term.comment"),
            (_, Some('\'' | '‘' | '’' | '“' | '”' | '„')) => {
                Param::Term("term.wrong_quotes")
            }
            (_, Some(c)) if c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}') => {
                Param::Term("term.odd_space")
            }
            (SyntaxError::NoValue, _) => Param::Term("term.no_value"),
            (SyntaxError::NoKey, _) => Param::Term("term.no_key"),
            (SyntaxError::NoColon, _) => Param::Term("term.no_colon"),
            (SyntaxError::NoComma, _) => Param::Term("term.no_comma"),
            (SyntaxError::TrailingText, _) => Param::Term("term.trailing_text"),
        };
        let Position { line, column } = Position::after(before);
        Violation::keyed("syntax")
            .param("line", line)
            .param("column", column)
            .param("cause", cause)
            .status(400)
    }
}
