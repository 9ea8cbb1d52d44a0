//! Uploaded files.

use crate::input::form::{Arity, Meaning, Wanted};
use crate::read::{Reader, Validate};
use crate::value::{Kind, Upload, View};

impl Validate for Upload {
    const KIND: Kind = Kind::Upload;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        if reader.meaning(Wanted::just(Arity::One)) == Meaning::Last {
            return reader.last_value(Self::read_from);
        }
        let Some((file, end)) = reader.file_at(reader.cursor) else {
            return reader.mismatch("term.file");
        };
        reader.cursor = end;
        Some(file.clone())
    }

    fn as_view(&self) -> View<'_> {
        View::Upload(self)
    }
}
