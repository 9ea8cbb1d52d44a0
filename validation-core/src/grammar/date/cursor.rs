//! The pieces that dates are spelled with.

/// The unread part of a text. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    /// Runs `read`, which has to use up all of `text`.
    #[inline]
    pub fn read_all<T>(text: &'a str, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut cursor = Self::new(text);
        read(&mut cursor).filter(|_| cursor.is_empty())
    }

    pub fn new(text: &'a str) -> Self {
        Self(text.as_bytes())
    }

    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// Runs `read`, and moves on only if it succeeds.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    /// Takes the next byte if it is among `bytes`.
    #[inline]
    pub fn one_of<const N: usize>(&mut self, bytes: &[u8; N]) -> Option<u8> {
        let (&first, rest) = self.0.split_first()?;
        bytes
            .iter()
            .copied()
            .find(|&byte| byte == first)
            .inspect(|_| self.0 = rest)
    }

    /// Takes a `+` or `-`, as 1 or -1.
    pub fn sign(&mut self) -> Option<i32> {
        self.one_of(b"+-")
            .map(|sign| if sign == b'-' { -1 } else { 1 })
    }

    /// Takes exactly `count` digits, nine at most.
    #[inline]
    pub fn digits(&mut self, count: usize) -> Option<u32> {
        let (digits, rest) = self.0.split_at_checked(count)?;
        let mut number = 0;
        for digit in digits {
            number = number * 10 + char::from(*digit).to_digit(10)?;
        }
        self.0 = rest;
        Some(number)
    }

    /// How many digits come next.
    pub fn digits_ahead(self) -> usize {
        self.0
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count()
    }

    /// Takes a number of one or two digits.
    pub fn short_number(&mut self) -> Option<u32> {
        match self.digits_ahead() {
            count @ (1 | 2) => self.digits(count),
            _ => None,
        }
    }

    /// Takes the digits after a decimal point, as nanoseconds.
    pub fn nanoseconds(&mut self) -> Option<u32> {
        let mut digits = Self(self.take_while(u8::is_ascii_digit));
        let kept = digits.0.len().min(9);
        let number = digits.digits(kept).filter(|_| kept > 0)?;
        Some(number * 10_u32.pow(9 - kept as u32))
    }

    /// Takes the next word if `meaning` knows it.
    pub fn word<T>(&mut self, meaning: impl FnOnce(&[u8]) -> Option<T>) -> Option<T> {
        self.attempt(|cursor| meaning(cursor.take_while(u8::is_ascii_alphabetic)))
    }

    /// Takes the next word if it is among `words`, in any case.
    pub fn keyword(&mut self, words: &[&str]) -> Option<()> {
        self.word(|found| {
            words
                .iter()
                .any(|word| found.eq_ignore_ascii_case(word.as_bytes()))
                .then_some(())
        })
    }

    /// Takes any whitespace, and says whether there was some.
    pub fn spaces(&mut self) -> bool {
        !self.take_while(u8::is_ascii_whitespace).is_empty()
    }

    pub fn take_while(&mut self, wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
        let count = self.0.iter().take_while(|byte| wanted(byte)).count();
        let (taken, rest) = self.0.split_at(count);
        self.0 = rest;
        taken
    }
}
