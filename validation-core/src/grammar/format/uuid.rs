//! UUIDs in their hyphenated form.

pub(super) fn is_uuid(text: &str) -> bool {
    let Ok(bytes) = <&[u8; 36]>::try_from(text.as_bytes()) else {
        return false;
    };
    // With no early exit, the compiler can check many bytes at once.
    bytes
        .iter()
        .zip(b"xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx")
        .fold(true, |valid, (&byte, &shape)| {
            valid
                & if shape == b'-' {
                    byte == b'-'
                } else {
                    byte.is_ascii_hexdigit()
                }
        })
}

/// The UUID of all zeros.
pub const NIL_UUID: &str = "00000000-0000-0000-0000-000000000000";
