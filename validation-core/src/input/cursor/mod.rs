//! A position in JSON text that can move forward by tokens, and back.
//!
//! The `plain_*` methods are the fast paths. Each takes only the commonest spelling, and leaves
//! the cursor on the token if it finds anything else.

mod error;
mod float;
mod number;
mod scan;
mod skip;
mod string;
#[cfg(test)]
mod tests;

pub use error::SyntaxError;
pub(crate) use scan::Lookahead;
pub(super) use scan::plain_run;
pub use skip::{Ends, Forget, KnownEnds};

/// A position in JSON text. After a [`SyntaxError`] it is at the character at fault.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<'a> {
    text: &'a str,
    pub(crate) at: usize,
}

/// What `Cursor::eat_key` has found.
#[derive(Clone, Copy, Debug)]
pub enum NextKey {
    /// The key. The cursor is past its colon.
    Expected,
    /// The brace or the comma, and then something else, which the cursor is on.
    Other,
    /// Not even that. The cursor has not moved.
    Unreached,
}

impl<'a> Cursor<'a> {
    #[inline]
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// The length of the whole text.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.text.len()
    }

    /// The text from `start` up to here.
    pub(crate) fn since(&self, start: usize) -> &'a str {
        &self.text[start..self.at]
    }

    /// The byte at `at`, or 0 past the end.
    #[inline(always)]
    fn byte(&self, at: usize) -> u8 {
        self.text.as_bytes().get(at).copied().unwrap_or(0)
    }

    /// Moves past white space and gives the byte there, or 0 at the end.
    #[inline(always)]
    pub(crate) fn peek(&mut self) -> u8 {
        match self.byte(self.at) {
            byte @ b'!'.. => byte,
            byte => self.peek_past_space(byte),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_past_space(&mut self, first: u8) -> u8 {
        // One space after a colon or a comma is too little for a scan.
        if first == b' '
            && let byte @ b'!'.. = self.byte(self.at + 1)
        {
            self.at += 1;
            return byte;
        }
        self.at = scan::after_whitespace(self.text.as_bytes(), self.at);
        self.byte(self.at)
    }

    /// The `N` bytes from `at` on.
    #[inline(always)]
    fn chunk<const N: usize>(&self, at: usize) -> Option<&'a [u8; N]> {
        scan::chunk(self.text.as_bytes(), at)
    }

    /// Moves past `byte` if it is the next token.
    #[inline(always)]
    pub(crate) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        if found {
            self.at += 1;
        }
        found
    }

    /// Moves past `literal` if it starts here.
    #[inline(always)]
    pub(crate) fn eat_literal(&mut self, literal: &str) -> bool {
        let found = self
            .text
            .as_bytes()
            .get(self.at..)
            .is_some_and(|rest| rest.starts_with(literal.as_bytes()));
        if found {
            self.at += literal.len();
        }
        found
    }

    /// Moves past as much as it finds of `text`, which is a brace or a comma and then a key with its
    /// colon. There may be whitespace before the key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn eat_key(&mut self, text: &str) -> NextKey {
        if self.eat_literal(text) {
            return NextKey::Expected;
        }
        let (lead, key) = text.split_at(1);
        if !self.eat_literal(lead) {
            return NextKey::Unreached;
        }
        if self.byte(self.at) <= b' ' {
            self.at = scan::after_whitespace(self.text.as_bytes(), self.at);
            if self.eat_literal(key) {
                return NextKey::Expected;
            }
        }
        NextKey::Other
    }

    /// The text from `start` to `end`.
    #[inline(always)]
    pub(crate) fn between(&self, start: usize, end: usize) -> Option<&'a str> {
        self.text.get(start..end)
    }

    /// `true` or `false`.
    #[inline(always)]
    pub(crate) fn plain_bool(&mut self) -> Option<bool> {
        self.peek();
        if self.eat_literal("true") {
            Some(true)
        } else {
            self.eat_literal("false").then_some(false)
        }
    }

    /// Moves to the next item of a list or the next key of an object, or past the bracket `close`
    /// and then gives `false`. For the first, the cursor is just inside the opening bracket.
    #[inline(always)]
    pub(crate) fn advance(&mut self, is_first: bool, close: u8) -> Result<bool, SyntaxError> {
        if close == b'}' && !is_first && self.chunk(self.at) == Some(b",\"") {
            self.at += 1;
            return Ok(true);
        }
        if self.eat(close) {
            return Ok(false);
        }
        if !is_first {
            if !self.eat(b',') {
                return Err(SyntaxError::NoComma);
            }
            if self.peek() == close {
                return Err(SyntaxError::TrailingComma);
            }
        }
        if close == b'}' && self.byte(self.at) != b'"' {
            return Err(SyntaxError::NoKey);
        }
        Ok(true)
    }

    /// Moves past the colon after a key.
    #[inline(always)]
    pub(crate) fn colon(&mut self) -> Result<(), SyntaxError> {
        if self.eat(b':') {
            Ok(())
        } else {
            Err(SyntaxError::NoColon)
        }
    }

    /// Checks that only white space is left.
    #[inline]
    pub(crate) fn finish(&mut self) -> Result<(), SyntaxError> {
        if self.at < self.len() {
            self.peek();
        }
        if self.at == self.len() {
            Ok(())
        } else {
            Err(SyntaxError::TrailingText)
        }
    }
}
