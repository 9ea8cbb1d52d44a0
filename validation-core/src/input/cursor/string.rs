//! Strings.

use super::{Cursor, SyntaxError, plain_run};

impl<'a> Cursor<'a> {
    /// Where the run of ordinary characters that starts at `at` ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_end(&self, at: usize) -> usize {
        at + self.text.as_bytes().get(at..).map_or(0, plain_run)
    }

    /// A string with no escape in it.
    #[inline(always)]
    pub(crate) fn plain_string(&mut self) -> Option<&'a str> {
        if self.peek() != b'"' {
            return None;
        }
        let start = self.at + 1;
        let end = self.run_end(start);
        if self.byte(end) != b'"' {
            return None;
        }
        self.at = end + 1;
        self.text.get(start..end)
    }

    /// Whether a string starts here that is plainly not blank.
    #[inline(always)]
    pub(crate) fn is_at_visible_text(&self) -> bool {
        self.byte(self.at) == b'"' && matches!(self.byte(self.at + 1), b'#'..=b'[' | b']'..=b'~')
    }

    /// The string whose opening quote is here. One with escapes is put together in `scratch`.
    #[inline]
    pub(crate) fn string<'s>(&mut self, scratch: &'s mut String) -> Result<&'s str, SyntaxError>
    where
        'a: 's,
    {
        match self.plain_string() {
            Some(text) => Ok(text),
            None => self.unescape(scratch).map(|()| scratch.as_str()),
        }
    }

    fn unescape(&mut self, text: &mut String) -> Result<(), SyntaxError> {
        text.clear();
        self.at += 1;
        loop {
            let start = self.at;
            self.at = self.run_end(start);
            text.push_str(self.since(start));
            if !self.run_continues()? {
                return Ok(());
            }
            text.push(self.escaped_char()?);
        }
    }

    /// Moves past the string whose opening quote is here. As in `serde_json`, a string that nobody
    /// reads may hold half a surrogate pair.
    #[inline(always)]
    pub(super) fn skip_string(&mut self) -> Result<(), SyntaxError> {
        self.at = self.run_end(self.at + 1);
        while self.run_continues()? {
            self.escape()?;
            self.at = self.run_end(self.at);
        }
        Ok(())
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

    /// The character of one escape, or of two that form a surrogate pair.
    fn escaped_char(&mut self) -> Result<char, SyntaxError> {
        let start = self.at;
        let first = self.escape()?;
        let is_pair = (0xD800..0xDC00).contains(&first) && self.byte(self.at) == b'\\';
        let second = if is_pair { Some(self.escape()?) } else { None };
        let decoded = char::decode_utf16([first].into_iter().chain(second)).next();
        decoded.and_then(Result::ok).ok_or_else(|| {
            self.at = start;
            SyntaxError::BadEscape
        })
    }

    /// The UTF-16 unit of the escape whose backslash is here.
    fn escape(&mut self) -> Result<u16, SyntaxError> {
        let byte = match self.byte(self.at + 1) {
            byte @ (b'"' | b'\\' | b'/') => byte,
            b'b' => 0x08,
            b'f' => 0x0C,
            b'n' => b'\n',
            b'r' => b'\r',
            b't' => b'\t',
            b'u' => {
                let append = |unit: u16, at| {
                    Some(unit << 4 | char::from(self.byte(at)).to_digit(16)? as u16)
                };
                let unit = (self.at + 2..self.at + 6)
                    .try_fold(0, append)
                    .ok_or(SyntaxError::BadEscape)?;
                self.at += 6;
                return Ok(unit);
            }
            _ => return Err(SyntaxError::BadEscape),
        };
        self.at += 2;
        Ok(byte.into())
    }
}
