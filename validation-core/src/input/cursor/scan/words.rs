//! The scans on any other processor, with plain arithmetic on eight bytes at a time.

#[inline]
pub fn first_special(chunk: &[u8; 16]) -> Option<usize> {
    // A subtraction sets the top bit of the first byte that is below the subtrahend. Later bytes may
    // be flagged wrongly, and are not looked at.
    first(chunk, |word| {
        // Flipping one bit moves the quote to 0x20, just above the control characters.
        let quotes_and_controls = (word ^ all(0x02)).wrapping_sub(all(0x21));
        let backslashes = (word ^ all(b'\\')).wrapping_sub(all(1));
        (quotes_and_controls | backslashes) & !word
    })
}

#[inline]
pub fn first_non_whitespace(chunk: &[u8; 16]) -> Option<usize> {
    first(chunk, |word| {
        // The sum sets the top bit of each byte that has any of its other bits set.
        let is_not = |byte| (((word ^ all(byte)) & all(0x7F)) + all(0x7F)) | word;
        is_not(b' ') & is_not(b'\n') & is_not(b'\r') & is_not(b'\t')
    })
}

#[inline(always)]
fn all(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The first byte whose top bit `flag` sets.
#[inline(always)]
fn first(chunk: &[u8; 16], flag: impl Fn(u64) -> u64) -> Option<usize> {
    let mut words = chunk.as_chunks().0.iter().enumerate();
    words.find_map(|(index, word)| {
        let found = flag(u64::from_le_bytes(*word)) & all(0x80);
        (found != 0).then_some(index * 8 + found.trailing_zeros() as usize / 8)
    })
}
