//! The ECMA-262 pattern grammar in Unicode mode, plus identity escapes of any ASCII punctuation.

use std::collections::HashSet;

use super::error::{PatternError, refuse};
use super::property;
use super::token::{DIGIT, LINE_TERMINATOR, SPACE, Set, Token, WORD};

/// Parses `source` in one pass, without recursion.
pub(super) fn tokens(source: &str) -> Result<Vec<Token<'_>>, PatternError> {
    let mut parser = Parser {
        rest: source,
        ..Parser::default()
    };
    let mut tokens = Vec::new();
    // For each open group, whether a quantifier may follow it.
    let mut open = Vec::new();
    let mut repeatable = false;

    while let Some(c) = parser.next() {
        let token = parser.token(c)?;
        repeatable = match token {
            Token::Single(_) | Token::Class { .. } | Token::BackReference => true,
            Token::Repeat { .. } if !repeatable => {
                return refuse(format!("`{c}` has nothing to repeat"));
            }
            Token::OpenGroup | Token::OpenLookAround => {
                open.push(matches!(token, Token::OpenGroup));
                false
            }
            Token::Close => open.pop().ok_or(PatternError::new("unmatched `)`"))?,
            _ => false,
        };
        tokens.push(token);
    }
    if !open.is_empty() {
        return refuse("unclosed `(`");
    }
    parser.check_references()?;
    Ok(tokens)
}

#[derive(Default)]
struct Parser<'a> {
    rest: &'a str,
    captures: u64,
    names: HashSet<&'a str>,
    highest_reference: u64,
    named_references: Vec<&'a str>,
}

impl<'a> Parser<'a> {
    fn token(&mut self, first: char) -> Result<Token<'a>, PatternError> {
        Ok(match first {
            '^' => Token::Start,
            '$' => Token::End,
            '|' => Token::Or,
            '(' => self.group()?,
            ')' => Token::Close,
            '[' => self.class()?,
            '*' => self.repeat(0, None),
            '+' => self.repeat(1, None),
            '?' => self.repeat(0, Some(1)),
            '{' => self.counted_repeat()?,
            ']' | '}' => {
                return refuse(format!(
                    "unmatched `{first}`; write `\\{first}` to match it"
                ));
            }
            '.' => Token::Single(Set::Builtin {
                ranges: LINE_TERMINATOR,
                negated: true,
            }),
            '\\' => self.escape()?,
            _ => Token::Single(Set::Char(first.into())),
        })
    }

    fn repeat(&mut self, min: u64, max: Option<u64>) -> Token<'a> {
        self.eat("?");
        Token::Repeat { min, max }
    }

    fn counted_repeat(&mut self) -> Result<Token<'a>, PatternError> {
        let min = self.number();
        let max = if self.eat(",") { self.number() } else { min };
        let (Some(min), true) = (min, self.eat("}")) else {
            return refuse("`{` must begin `{n}`, `{n,}` or `{n,m}`; write `\\{` to match it");
        };
        if max.is_some_and(|max| max < min) {
            return refuse("the bounds of a `{n,m}` are out of order");
        }
        Ok(self.repeat(min, max))
    }

    fn group(&mut self) -> Result<Token<'a>, PatternError> {
        if self.eat("?:") {
            return Ok(Token::OpenGroup);
        }
        if ["?=", "?!", "?<=", "?<!"].iter().any(|kind| self.eat(kind)) {
            return Ok(Token::OpenLookAround);
        }
        if self.eat("?<") {
            let name = self.group_name()?;
            if !self.names.insert(name) {
                return refuse(format!("two groups are named `{name}`"));
            }
        } else if self.eat("?P") {
            return refuse("`(?P` is not ECMA-262 syntax; a named group is `(?<name>...)`");
        } else if self.eat("?") {
            return refuse("inline flags and other `(?` extensions are not ECMA-262 syntax");
        }
        self.captures += 1;
        Ok(Token::OpenGroup)
    }

    fn group_name(&mut self) -> Result<&'a str, PatternError> {
        let name = self.take_while(|c| c.is_alphanumeric() || matches!(c, '_' | '$'));
        if name.starts_with(|c: char| !c.is_numeric()) && self.eat(">") {
            Ok(name)
        } else {
            refuse("a group name must be an identifier between `<` and `>`")
        }
    }

    fn check_references(&self) -> Result<(), PatternError> {
        let is_defined = |name| self.names.contains(name);
        if self.highest_reference > self.captures || !self.named_references.iter().all(is_defined) {
            return refuse("a back-reference names a group that does not exist");
        }
        Ok(())
    }

    fn class(&mut self) -> Result<Token<'a>, PatternError> {
        let negated = self.eat("^");
        let mut sets = Vec::new();
        while !self.eat("]") {
            let first = self.class_member()?;
            if self.rest.starts_with("-]") || !self.eat("-") {
                sets.push(first);
                continue;
            }
            let (Set::Char(low), Set::Char(high)) = (first, self.class_member()?) else {
                return refuse("a range must join two single characters; write `\\-` for a hyphen");
            };
            if low > high {
                return refuse("the ends of a range are out of order");
            }
            sets.push(Set::Range((low, high)));
        }
        Ok(Token::Class { sets, negated })
    }

    fn class_member(&mut self) -> Result<Set<'a>, PatternError> {
        match self.next() {
            None => refuse("unclosed `[`"),
            Some('\\') if self.eat("b") => Ok(Set::Char(0x08)),
            Some('\\') => self.set_escape(),
            Some(c) => Ok(Set::Char(c.into())),
        }
    }

    /// What follows a backslash outside a class.
    fn escape(&mut self) -> Result<Token<'a>, PatternError> {
        if self.eat("b") {
            Ok(Token::WordBoundary { negated: false })
        } else if self.eat("B") {
            Ok(Token::WordBoundary { negated: true })
        } else if self.eat("k<") {
            let name = self.group_name()?;
            self.named_references.push(name);
            Ok(Token::BackReference)
        } else if !self.rest.starts_with('0')
            && let Some(number) = self.number()
        {
            self.highest_reference = self.highest_reference.max(number);
            Ok(Token::BackReference)
        } else {
            self.set_escape().map(Token::Single)
        }
    }

    /// The escapes that mean the same inside and outside a class.
    fn set_escape(&mut self) -> Result<Set<'a>, PatternError> {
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
    fn number(&mut self) -> Option<u64> {
        let digits = self.take_while(|c| c.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(u64::MAX))
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest
            .strip_prefix(prefix)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn next(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let next = chars.next();
        self.rest = chars.as_str();
        next
    }
}
