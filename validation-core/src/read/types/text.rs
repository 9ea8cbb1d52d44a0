//! Strings in their several owners.

use std::borrow::Cow;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use crate::read::shape::Precheck;
use crate::read::{Reader, Validate};
use crate::value::{Kind, MediaString, TypeInfo, View, WireShape};

const EDITABLE: TypeInfo = TypeInfo {
    editable: true,
    ..TypeInfo::of(Kind::Text).shaped(|| WireShape::Text)
};

impl Validate for String {
    const KIND: Kind = Kind::Text;
    const INFO: TypeInfo = EDITABLE;
    const PRECHECK: Precheck = Precheck::STRING;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        if reader.cursor.peek() != b'"' {
            return any_string(reader);
        }
        match reader.cursor.string(&mut reader.scratch) {
            Ok(text) => Some(text.to_owned()),
            Err(error) => reader.checked(Err(error)),
        }
    }

    #[inline]
    fn as_view(&self) -> View<'_> {
        View::Text(self)
    }

    #[inline]
    fn edit_text(&mut self, edit: impl FnOnce(&mut String)) {
        edit(self);
    }
}

#[inline(never)]
fn any_string(reader: &mut Reader<'_>) -> Option<String> {
    reader.coerce(|coercion, scalar| coercion.text(scalar).map(str::to_owned))
}

macro_rules! strings {
    ($($string:ty),*) => {$(
        impl Validate for $string {
            const KIND: Kind = Kind::Text;
            const INFO: TypeInfo = EDITABLE;
            const PRECHECK: Precheck = Precheck::STRING;

            #[inline]
            fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
                String::read_from(reader).map(Self::from)
            }

            #[inline]
            fn as_view(&self) -> View<'_> {
                View::Text(self)
            }

            fn edit_text(&mut self, edit: impl FnOnce(&mut String)) {
                let mut text = String::from(&**self);
                edit(&mut text);
                *self = text.into();
            }
        }
    )*};
}
strings!(Box<str>, Rc<str>, Arc<str>, Cow<'_, str>);

/// A path that is not Unicode can only be built in code. Rules see it as one replacement character.
impl Validate for PathBuf {
    const KIND: Kind = Kind::Text;
    const INFO: TypeInfo = EDITABLE;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        String::read_from(reader).map(Self::from)
    }

    fn as_view(&self) -> View<'_> {
        View::Text(self.to_str().unwrap_or("\u{fffd}"))
    }

    fn edit_text(&mut self, edit: impl FnOnce(&mut String)) {
        if let Some(mut text) = self.to_str().map(str::to_owned) {
            edit(&mut text);
            *self = text.into();
        }
    }
}

impl Validate for MediaString {
    const KIND: Kind = Kind::Text;
    const INFO: TypeInfo = EDITABLE;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        String::read_from(reader).map(Self::new)
    }

    fn as_view(&self) -> View<'_> {
        View::Text(self.value())
    }

    fn edit_text(&mut self, edit: impl FnOnce(&mut String)) {
        edit(&mut self.value);
    }

    fn as_media(&self) -> Option<&MediaString> {
        Some(self)
    }

    fn as_media_mut(&mut self) -> Option<&mut MediaString> {
        Some(self)
    }
}
