//! Strings.

use super::scan::{Lookahead, after_plain_run};
use super::{Cursor, SyntaxError};
use crate::input::hex::hex_value;

/// Most runs between two escapes are no longer than this.
const SHORT_RUN: usize = 32;

/// What each byte stands for after a backslash, or 0.
static SHORT_ESCAPES: [u8; 256] = {
    let mut table = [0; 256];
    table[b'"' as usize] = b'"';
    table[b'\\' as usize] = b'\\';
    table[b'/' as usize] = b'/';
    table[b'b' as usize] = 0x08;
    table[b'f' as usize] = 0x0C;
    table[b'n' as usize] = b'\n';
    table[b'r' as usize] = b'\r';
    table[b't' as usize] = b'\t';
    table
};

impl<'a> Cursor<'a> {
    /// Where the run of ordinary characters that starts at `at` ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_end(&self, at: usize) -> usize {
        after_plain_run(self.text.as_bytes(), at)
    }

    /// A string with no escape in it.
    #[inline(always)]
    pub(crate) fn plain_string(&mut self) -> Option<&'a str> {
        self.plain_key().map(|(text, _)| text)
    }

    /// The same for a key, whose value may be skipped next.
    #[inline(always)]
    pub(crate) fn plain_key(&mut self) -> Option<(&'a str, Lookahead)> {
        if self.peek() != b'"' {
            return None;
        }
        let start = self.at + 1;
        let (end, ahead) = Lookahead::NONE.after_plain_run(self.text.as_bytes(), start);
        if self.byte(end) != b'"' {
            return None;
        }
        self.at = end + 1;
        Some((self.text.get(start..end)?, ahead))
    }

    /// Whether a string starts here that is plainly not blank.
    #[inline(always)]
    pub(crate) fn is_at_visible_text(&self) -> bool {
        self.byte(self.at) == b'"' && matches!(self.byte(self.at + 1), b'#'..=b'[' | b']'..=b'~')
    }

    /// The string whose opening quote is here. One with escapes is put together in `scratch`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn string<'s>(&mut self, scratch: &'s mut String) -> Result<&'s str, SyntaxError>
    where
        'a: 's,
    {
        let start = self.at + 1;
        let end = self.run_end(start);
        match self.text.get(start..end) {
            Some(text) if self.byte(end) == b'"' => {
                self.at = end + 1;
                Ok(text)
            }
            _ => self.unescape(end, scratch).map(|()| scratch.as_str()),
        }
    }

    /// Decodes the string whose opening quote is here, and whose first run ends at `end`.
    #[inline(never)]
    fn unescape(&mut self, end: usize, text: &mut String) -> Result<(), SyntaxError> {
        text.clear();
        text.push_str(&self.text[self.at + 1..end]);
        // A copy of the cursor can stay in registers.
        let mut cursor = Self { at: end, ..*self };
        let result = cursor.append_rest(text);
        self.at = cursor.at;
        result
    }

    #[inline(always)]
    fn append_rest(&mut self, text: &mut String) -> Result<(), SyntaxError> {
        while self.run_continues()? {
            match self.short_escape() {
                Some(byte) => text.push((byte & 0x7F).into()),
                None => text.push(self.unicode_escape()?),
            }
            if self.byte(self.at) != b'\\' {
                self.append_run(text);
            }
        }
        Ok(())
    }

    /// Moves past a run of ordinary characters, and appends it to `text`.
    #[inline(always)]
    fn append_run(&mut self, text: &mut String) {
        let start = self.at;
        self.at = self.run_end(start);
        // To copy a fixed length and cut off the excess takes no call of `memcpy`.
        match self.text.get(start..start + SHORT_RUN) {
            Some(block) if self.at - start <= SHORT_RUN => {
                let len = text.len() + self.at - start;
                text.push_str(block);
                text.truncate(len);
            }
            _ => text.push_str(self.since(start)),
        }
    }

    /// Moves past the string whose opening quote is here. As in `serde_json`, a string that nobody
    /// reads may hold half a surrogate pair.
    #[inline(always)]
    pub(super) fn skip_string(&mut self, mut ahead: Lookahead) -> Result<Lookahead, SyntaxError> {
        (self.at, ahead) = ahead.after_plain_run(self.text.as_bytes(), self.at + 1);
        while self.run_continues()? {
            if self.short_escape().is_none() {
                self.code_unit()?;
            }
            self.at = self.run_end(self.at);
        }
        Ok(ahead)
    }

    /// After a run: whether an escape follows. If not, moves past the closing quote.
    #[inline(always)]
    fn run_continues(&mut self) -> Result<bool, SyntaxError> {
        match self.byte(self.at) {
            b'"' => {
                self.at += 1;
                Ok(false)
            }
            b'\\' => Ok(true),
            _ => Err(SyntaxError::Control),
        }
    }

    /// The character of the escape whose backslash is here, if that has only two characters.
    #[inline(always)]
    fn short_escape(&mut self) -> Option<u8> {
        let byte = SHORT_ESCAPES[usize::from(self.byte(self.at + 1))];
        (byte != 0).then(|| self.at += 2)?;
        Some(byte)
    }

    /// The character of one `\u` escape, or of two that form a surrogate pair.
    #[inline(always)]
    fn unicode_escape(&mut self) -> Result<char, SyntaxError> {
        let start = self.at;
        let first = self.code_unit()?;
        if let Some(character) = char::from_u32(first.into()) {
            return Ok(character);
        }
        // `char::decode_utf16` does the same, but is slower on text with many escaped emoji.
        match (first, self.code_unit()) {
            (0xD800..0xDC00, Ok(second @ 0xDC00..0xE000)) => {
                let offset = u32::from(first & 0x3FF) << 10 | u32::from(second & 0x3FF);
                char::from_u32(0x1_0000 + offset).ok_or(SyntaxError::BadEscape)
            }
            _ => {
                self.at = start;
                Err(SyntaxError::BadEscape)
            }
        }
    }

    /// The UTF-16 unit of the `\u` escape that starts here.
    #[inline(always)]
    fn code_unit(&mut self) -> Result<u16, SyntaxError> {
        let Some(&[b'\\', b'u', a, b, c, d]) = self.chunk(self.at) else {
            return Err(SyntaxError::BadEscape);
        };
        let unit = hex_value([a, b, c, d]).ok_or(SyntaxError::BadEscape)?;
        self.at += 6;
        Ok(unit)
    }
}
