//! Uploaded files.

use crate::read::{Reader, Validate};
use crate::value::{Kind, Upload, View};

impl Validate for Upload {
    const KIND: Kind = Kind::Upload;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        let (last, end) = match reader.cursor.peek() {
            b'[' if reader.is_form => reader.form_values()?,
            _ => (None, 0),
        };
        let mut cursor = reader.cursor;
        cursor.at = last.unwrap_or(cursor.at);
        let number = cursor
            .number()
            .ok()
            .and_then(|token| token.strip_suffix("e0")?.parse::<usize>().ok());
        let Some(upload) = number.and_then(|number| reader.uploads.get(number)) else {
            return reader.mismatch("term.file");
        };
        reader.cursor.at = end.max(cursor.at);
        Some(upload.clone())
    }

    fn as_view(&self) -> View<'_> {
        View::Upload(self)
    }
}
