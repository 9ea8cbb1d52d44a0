//! Small tools for scanning ASCII.

/// A set of bytes, tested with one load.
pub(super) struct ByteSet([bool; 256]);

impl ByteSet {
    /// The ASCII letters and digits, and `others`.
    pub const fn alphanumeric_and(others: &[u8]) -> Self {
        let mut table = [false; 256];
        let mut index = 0;
        while index < table.len() {
            table[index] = (index as u8).is_ascii_alphanumeric();
            index += 1;
        }
        index = 0;
        while index < others.len() {
            table[others[index] as usize] = true;
            index += 1;
        }
        Self(table)
    }

    #[inline]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }

    /// Goes on after a miss, so that the loop can be unrolled.
    #[inline]
    pub fn contains_all(&self, bytes: &[u8]) -> bool {
        bytes
            .iter()
            .fold(true, |all, &byte| all & self.contains(byte))
    }
}

/// Splits `bytes` before the first one that is not `wanted`.
#[inline]
pub(super) fn split_while(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> (&[u8], &[u8]) {
    bytes.split_at(
        bytes
            .iter()
            .position(|&byte| !wanted(byte))
            .unwrap_or(bytes.len()),
    )
}

/// Splits `text` after its leading digits.
pub(super) fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}
