//! The hexadecimal digits of JSON's `\u` and of a form's `%`.

/// The value of each byte as a hexadecimal digit, or -1.
static HEX_DIGITS: [i8; 256] = {
    let mut table = [-1; 256];
    let mut byte = 0;
    while byte < table.len() {
        if let Some(digit) = (byte as u8 as char).to_digit(16) {
            table[byte] = digit as i8;
        }
        byte += 1;
    }
    table
};

/// The value of up to four digits, unless one of them is no digit.
#[inline(always)]
pub(super) fn hex_value<const N: usize>(digits: [u8; N]) -> Option<u16> {
    // A byte that is no digit makes the whole negative.
    let append = |value: i32, byte: u8| value << 4 | i32::from(HEX_DIGITS[usize::from(byte)]);
    digits.into_iter().fold(0, append).try_into().ok()
}
