//! The ECMA-262 pattern grammar in Unicode mode, plus identity escapes of any ASCII punctuation.

use std::collections::HashMap;

use super::error::{PatternError, refuse};
use super::flags::Flags;
use super::scanner::Scanner;
use super::token::{Group, LINE_TERMINATOR, Set, Token};

/// Which spellings are taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    Strict,
    /// Also those that published schemas have, and that mean one thing only: inline flags, `\A`,
    /// `\z`, `(?P<name>`, and brackets and hyphens that could be nothing but themselves.
    Lenient,
}

/// Parses `source` in one pass, without recursion.
pub(super) fn tokens(
    source: &str,
    syntax: Syntax,
    flags: Flags,
) -> Result<Vec<Token<'_>>, PatternError> {
    let mut parser = Parser {
        text: Scanner { rest: source },
        is_lenient: syntax == Syntax::Lenient,
        flags,
        tokens: Vec::new(),
        captures: 0,
        names: HashMap::new(),
        named_references: Vec::new(),
    };
    // For each open group, whether a quantifier may follow it, and the flags outside it.
    let mut open = Vec::new();
    let mut repeatable = false;

    while let Some(c) = parser.text.next() {
        if c == '(' && parser.inline_flags() {
            repeatable = false;
            continue;
        }
        let outer_flags = parser.flags;
        let token = parser.token(c)?;
        repeatable = match token {
            Token::Single(_) | Token::Class { .. } | Token::BackReference(_) => {
                parser.push_atom(token);
                repeatable = true;
                continue;
            }
            Token::Repeat { .. } if !repeatable => {
                return refuse(format!("`{c}` has nothing to repeat"));
            }
            Token::Open(group) => {
                open.push((!group.is_look_around(), outer_flags));
                false
            }
            Token::Close => {
                (repeatable, parser.flags) =
                    open.pop().ok_or(PatternError::new("unmatched `)`"))?;
                repeatable
            }
            _ => false,
        };
        parser.tokens.push(token);
    }
    if !open.is_empty() {
        return refuse("unclosed `(`");
    }
    parser.finish()
}

struct Parser<'a> {
    text: Scanner<'a>,
    is_lenient: bool,
    flags: Flags,
    tokens: Vec<Token<'a>>,
    captures: u64,
    /// The number of each named group.
    names: HashMap<&'a str, u64>,
    /// The names in `\k<name>`, in order. Such a reference has the number 0 until all groups are known.
    named_references: Vec<&'a str>,
}

impl<'a> Parser<'a> {
    fn token(&mut self, first: char) -> Result<Token<'a>, PatternError> {
        Ok(match first {
            '^' if self.flags.is_multiline => Token::LineStart,
            '$' if self.flags.is_multiline => Token::LineEnd,
            '^' => Token::Start,
            '$' => Token::End,
            '|' => Token::Or,
            '(' => Token::Open(self.group()?),
            ')' => Token::Close,
            '[' => self.class()?,
            '*' => self.repeat(0, None),
            '+' => self.repeat(1, None),
            '?' => self.repeat(0, Some(1)),
            '{' => self.counted_repeat()?,
            ']' | '}' if !self.is_lenient => {
                return refuse(format!(
                    "unmatched `{first}`; write `\\{first}` to match it"
                ));
            }
            '.' if self.flags.dot_matches_all => Token::Single(Set::Range((0, char::MAX.into()))),
            '.' => Token::Single(Set::Builtin {
                ranges: LINE_TERMINATOR,
                negated: true,
            }),
            '\\' => self.escape()?,
            _ => Token::Single(Set::Char(first.into())),
        })
    }

    fn push_atom(&mut self, atom: Token<'a>) {
        if self.flags.ignores_case {
            (self.tokens).extend([Token::Open(Group::IgnoringCase), atom, Token::Close]);
        } else {
            self.tokens.push(atom);
        }
    }

    fn repeat(&mut self, min: u64, max: Option<u64>) -> Token<'a> {
        let is_lazy = self.text.eat("?");
        Token::Repeat { min, max, is_lazy }
    }

    fn counted_repeat(&mut self) -> Result<Token<'a>, PatternError> {
        let before = self.text;
        let min = self.text.number();
        let max = if self.text.eat(",") {
            self.text.number()
        } else {
            min
        };
        match (min, self.text.eat("}")) {
            (Some(min), true) if max.is_some_and(|max| max < min) => {
                refuse("the bounds of a `{n,m}` are out of order")
            }
            (Some(min), true) => Ok(self.repeat(min, max)),
            // Engines disagree on `{,2}`.
            (_, is_closed) if self.is_lenient && !(is_closed && max.is_some()) => {
                self.text = before;
                Ok(Token::Single(Set::Char('{'.into())))
            }
            _ => refuse("`{` must begin `{n}`, `{n,}` or `{n,m}`; write `\\{` to match it"),
        }
    }

    /// Reads the rest of a `(?i)`, which holds up to the end of the group that it is in.
    fn inline_flags(&mut self) -> bool {
        self.is_lenient && self.change_flags(")")
    }

    /// Reads `?`, the letters of flags and `end`, if that is what follows.
    fn change_flags(&mut self, end: &str) -> bool {
        let mut text = self.text;
        let letters = (text.eat("?")).then(|| text.take_while(|c| "ims-".contains(c)));
        let flags = letters.and_then(|letters| self.flags.changed(letters));
        let flags = flags.filter(|_| text.eat(end));
        flags
            .map(|flags| (self.flags, self.text) = (flags, text))
            .is_some()
    }

    fn group(&mut self) -> Result<Group, PatternError> {
        let kinds = [
            ("?:", Group::Plain),
            ("?=", Group::Ahead { negated: false }),
            ("?!", Group::Ahead { negated: true }),
            ("?<=", Group::Behind { negated: false }),
            ("?<!", Group::Behind { negated: true }),
        ];
        if let Some((_, group)) = kinds.into_iter().find(|(mark, _)| self.text.eat(mark)) {
            return Ok(group);
        }
        if self.change_flags(":") {
            return Ok(Group::Plain);
        }
        self.captures += 1;
        if self.text.eat("?<") || (self.is_lenient && self.text.eat("?P<")) {
            let name = self.group_name()?;
            if self.names.insert(name, self.captures).is_some() {
                return refuse(format!("two groups are named `{name}`"));
            }
        } else if self.text.eat("?P") {
            return refuse("`(?P` is not ECMA-262 syntax; a named group is `(?<name>...)`");
        } else if self.text.eat("?") {
            return refuse(
                "this `(?` is not ECMA-262 syntax; flags are set for a group, as in `(?i:...)`",
            );
        }
        Ok(Group::Capture)
    }

    fn group_name(&mut self) -> Result<&'a str, PatternError> {
        let name = self
            .text
            .take_while(|c| c.is_alphanumeric() || matches!(c, '_' | '$'));
        if name.starts_with(|c: char| !c.is_numeric()) && self.text.eat(">") {
            Ok(name)
        } else {
            refuse("a group name must be an identifier between `<` and `>`")
        }
    }

    /// Gives each back-reference the number of its group.
    fn finish(mut self) -> Result<Vec<Token<'a>>, PatternError> {
        let mut named = self
            .named_references
            .iter()
            .map(|name| self.names.get(name));
        for token in &mut self.tokens {
            if let Token::BackReference(number) = token {
                if *number == 0 {
                    *number = named.next().flatten().map_or(u64::MAX, |own| *own);
                }
                if *number > self.captures {
                    return refuse("a back-reference names a group that does not exist");
                }
            }
        }
        Ok(self.tokens)
    }

    fn class(&mut self) -> Result<Token<'a>, PatternError> {
        let negated = self.text.eat("^");
        let mut sets = Vec::new();
        while !self.text.eat("]") {
            if self.is_lenient && is_posix_class(self.text.rest) {
                return refuse("a class such as `[:alpha:]` is not ECMA-262 syntax");
            }
            let first = self.class_member()?;
            if self.text.rest.starts_with("-]") || !self.text.eat("-") {
                sets.push(first);
                continue;
            }
            match (first, self.class_member()?) {
                (Set::Char(low), Set::Char(high)) if low > high => {
                    return refuse("the ends of a range are out of order");
                }
                (Set::Char(low), Set::Char(high)) => sets.push(Set::Range((low, high))),
                (first, last) if self.is_lenient => {
                    sets.extend([first, Set::Char('-'.into()), last])
                }
                _ => {
                    return refuse(
                        "a range must join two single characters; write `\\-` for a hyphen",
                    );
                }
            }
        }
        Ok(Token::Class { sets, negated })
    }

    fn class_member(&mut self) -> Result<Set<'a>, PatternError> {
        match self.text.next() {
            None => refuse("unclosed `[`"),
            Some('\\') if self.text.eat("b") => Ok(Set::Char(0x08)),
            Some('\\') => self.text.set_escape(),
            Some(c) => Ok(Set::Char(c.into())),
        }
    }

    /// What follows a backslash outside a class.
    fn escape(&mut self) -> Result<Token<'a>, PatternError> {
        if self.text.eat("b") {
            Ok(Token::WordBoundary { negated: false })
        } else if self.text.eat("B") {
            Ok(Token::WordBoundary { negated: true })
        } else if self.is_lenient && self.text.eat("A") {
            Ok(Token::Start)
        } else if self.is_lenient && (self.text.eat("z") || self.text.eat("Z")) {
            Ok(Token::End)
        } else if self.text.eat("k<") {
            let name = self.group_name()?;
            self.named_references.push(name);
            Ok(Token::BackReference(0))
        } else if !self.text.rest.starts_with('0')
            && let Some(number) = self.text.number()
        {
            Ok(Token::BackReference(number))
        } else {
            self.text.set_escape().map(Token::Single)
        }
    }
}

/// Whether `text` starts like `[:alpha:]`, which ECMA-262 would read as its single characters.
fn is_posix_class(text: &str) -> bool {
    let is_in_name = |c: char| c.is_ascii_lowercase() || c == '^';
    let name = text
        .strip_prefix("[:")
        .filter(|name| name.starts_with(is_in_name));
    name.is_some_and(|name| name.trim_start_matches(is_in_name).starts_with(":]"))
}
