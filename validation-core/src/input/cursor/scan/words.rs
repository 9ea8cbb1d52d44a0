//! The scans on any other processor, with plain arithmetic on eight bytes at a time.

pub type Mask = u128;

#[inline]
pub fn specials(chunk: &[u8; 16]) -> Mask {
    mask(chunk, |word| {
        // Flipping one bit moves the quote to 0x20, just above the control characters.
        !(at_least(word ^ all(0x02), 0x21) & is_not(word, b'\\'))
    })
}

#[inline]
pub fn non_whitespace(chunk: &[u8; 16]) -> Mask {
    mask(chunk, |word| {
        is_not(word, b' ') & is_not(word, b'\n') & is_not(word, b'\r') & is_not(word, b'\t')
    })
}

/// Sets the top bit of each byte that is at least `least`, which is ASCII.
#[inline(always)]
fn at_least(word: u64, least: u8) -> u64 {
    ((word & all(0x7F)) + all(0x80 - least)) | word
}

#[inline(always)]
fn is_not(word: u64, byte: u8) -> u64 {
    at_least(word ^ all(byte), 1)
}

#[inline(always)]
fn all(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The bytes whose top bit `flag` sets.
#[inline(always)]
fn mask(chunk: &[u8; 16], flag: impl Fn(u64) -> u64) -> Mask {
    let bytes = u128::from_le_bytes(*chunk);
    let half = |shift: u32| Mask::from(flag((bytes >> shift) as u64) & all(0x80)) << shift;
    half(0) | half(64)
}
