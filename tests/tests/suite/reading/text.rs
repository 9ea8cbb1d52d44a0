//! Encodings, and the errors for text that is not JSON.

use serde_json::Value;
use validation::Validate;

use super::{faults, message};

#[test]
fn byte_order_marks_and_utf16_are_decoded() {
    let json = "[\"é😀\",\r\n\"Ā\"]\r\n";
    for text in [json.to_owned(), format!("\u{feff}{json}")] {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        for bytes in [
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            text.clone().into_bytes(),
        ] {
            assert_eq!(Vec::<String>::from_json(bytes).unwrap(), ["é😀", "Ā"]);
        }
    }
}

#[test]
fn a_syntax_error_has_its_cause_line_and_column() {
    let rows: &[(&[u8], usize, usize, &str)] = &[
        (b"", 1, 1, "empty"),
        (b"{\"a\":\n [1,", 2, 5, "end"),
        (b"\"abc", 1, 5, "end"),
        (b"[1,\r\n2,\r\n]", 3, 1, "comma"),
        (b"{\"a\":1,}", 1, 8, "comma"),
        (b"[1 2]", 1, 4, "comma"),
        (b"{\"a\" 1}", 1, 6, "colon"),
        (b"{a:1}", 1, 2, "key"),
        (b"{'a':1}", 1, 2, "quotes"),
        ("[\"é€\",“b”]".as_bytes(), 1, 7, "quotes"),
        (b"// note\n1", 1, 1, "comment"),
        (b"[01]", 1, 2, "number"),
        (b"[NaN]", 1, 2, "value"),
        (br#""C:\dir""#, 1, 4, "escape"),
        (br#""\ud83d""#, 1, 2, "escape"),
        (b"\"a\nb\"", 1, 3, "line break"),
        (b"{} {}", 1, 4, "after"),
        (b"[\n\"caf\xe9\"]", 2, 5, "UTF-8"),
        (b"\xff\xfe\x00\x001\x00\x00\x00", 1, 1, "UTF-8"),
        (b"\xff\xfe[\x00\x00\xd8]\x00", 1, 2, "UTF-8"),
    ];
    for (bytes, line, column, cause) in rows {
        let read = Value::from_json(bytes);
        assert_eq!(faults(&read), ":syntax");
        assert_eq!(read.as_ref().unwrap_err().status(), 400);
        let (message, place) = (message(read), format!("line {line}, column {column}"));
        assert!(
            message.contains(&place) && message.contains(cause),
            "{}: {message}",
            bytes.escape_ascii()
        );
    }
}
