//! The text of a pattern as it is read: numbers, names and escapes.

use super::error::{PatternError, refuse};
use super::property;
use super::token::{DIGIT, SPACE, Set, WORD};

#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    pub rest: &'a str,
}

impl<'a> Scanner<'a> {
    /// The escapes that mean the same inside and outside a class.
    pub fn set_escape(&mut self) -> Result<Set<'a>, PatternError> {
        let Some(c) = self.next() else {
            return refuse("the pattern ends in a lone `\\`");
        };
        let negated = c.is_ascii_uppercase();
        match c {
            'd' | 'D' => Ok(Set::Builtin {
                ranges: DIGIT,
                negated,
            }),
            's' | 'S' => Ok(Set::Builtin {
                ranges: SPACE,
                negated,
            }),
            'w' | 'W' => Ok(Set::Builtin {
                ranges: WORD,
                negated,
            }),
            'p' | 'P' => self.property().map(|name| Set::Property { name, negated }),
            _ => self.char_escape(c).map(Set::Char),
        }
    }

    fn property(&mut self) -> Result<&'a str, PatternError> {
        let opened = self.eat("{");
        let name = self.take_while(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '='));
        if !(opened && self.eat("}")) {
            return refuse("a property is written like `\\p{Letter}` or `\\p{Script=Greek}`");
        }
        if !property::is_known(name) {
            return refuse(format!(
                "`{name}` is not an ECMA-262 property such as `Letter` or `Script=Greek`"
            ));
        }
        Ok(name)
    }

    fn char_escape(&mut self, c: char) -> Result<u32, PatternError> {
        match c {
            't' => Ok(0x09),
            'n' => Ok(0x0A),
            'v' => Ok(0x0B),
            'f' => Ok(0x0C),
            'r' => Ok(0x0D),
            '0' if self.number().is_some() => refuse("octal escapes are not allowed; use `\\x`"),
            '0' => Ok(0),
            'c' => match self.next() {
                Some(letter) if letter.is_ascii_alphabetic() => Ok(u32::from(letter) % 32),
                _ => refuse("`\\c` must be followed by a letter"),
            },
            'x' => self.hex(2).ok_or(PatternError::new(
                "`\\x` must be followed by two hex digits",
            )),
            'u' => self.unicode_escape().ok_or(PatternError::new(
                "`\\u` must be followed by four hex digits or a code point in braces",
            )),
            _ if c.is_ascii_punctuation() || c == ' ' => Ok(c.into()),
            _ => refuse(format!(
                "`\\{}` is not an ECMA-262 escape",
                c.escape_debug()
            )),
        }
    }

    fn unicode_escape(&mut self) -> Option<u32> {
        if self.eat("{") {
            let code = u32::from_str_radix(self.take_while(|c| c.is_ascii_hexdigit()), 16).ok()?;
            return (code <= char::MAX.into() && self.eat("}")).then_some(code);
        }
        let lead = self.hex(4)?;
        let after_lead = self.rest;
        if (0xD800..0xDC00).contains(&lead)
            && self.eat("\\u")
            && let Some(trail @ 0xDC00..0xE000) = self.hex(4)
        {
            return Some(0x10000 + ((lead - 0xD800) << 10) + (trail - 0xDC00));
        }
        self.rest = after_lead;
        Some(lead)
    }

    fn hex(&mut self, digits: usize) -> Option<u32> {
        (0..digits).try_fold(0, |code, _| Some(code * 16 + self.next()?.to_digit(16)?))
    }

    /// A decimal number, which saturates.
    pub fn number(&mut self) -> Option<u64> {
        let digits = self.take_while(|c| c.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(u64::MAX))
    }

    pub fn take_while(&mut self, wanted: fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest
            .strip_prefix(prefix)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    pub fn next(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let next = chars.next();
        self.rest = chars.as_str();
        next
    }
}
