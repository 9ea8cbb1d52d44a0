//! `Option`.

use serde_json::Value;

use super::Collection;
use crate::context::Context;
use crate::read::one_way::{Reset, Search};
use crate::read::patch::{Carry, WireKey};
use crate::read::shape::Precheck;
use crate::read::{Reader, Validate};
use crate::value::{Kind, MediaString, TypeInfo, View, WireShape};

/// In an `Option<Option<T>>`, null belongs to the inner one, and only absence to the outer.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn nullable<T: Validate>(
    reader: &mut Reader<'_>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<Option<T>> {
    if !T::INFO.optional {
        let is_none = match reader.cursor.peek() {
            b'n' => reader.cursor.eat_literal("null"),
            b'{' if reader.is_shared() => return reader.flattened_option(read),
            b'"' | b'[' => {
                (reader.is_textual() || !T::INFO.takes_blank) && reader.eat_blank(&T::INFO)
            }
            _ => false,
        };
        if is_none {
            return Some(None);
        }
    }
    read(reader).map(Some)
}

impl<T: Validate> Validate for Option<T> {
    const KIND: Kind = T::KIND;
    const UNREAD: Option<Self> = Some(None);
    const PRECHECK: Precheck = T::PRECHECK.or_null();
    const INFO: TypeInfo = T::INFO
        .or_none()
        .shaped(|| WireShape::Optional(T::INFO.shape));

    #[inline]
    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        nullable(
            reader,
            #[inline(always)]
            |reader| reader.read(),
        )
    }

    #[inline]
    fn as_view(&self) -> View<'_> {
        self.as_ref().map_or(View::Null, T::as_view)
    }

    fn to_wire(&self) -> Option<Value> {
        self.as_ref().map_or(Some(Value::Null), T::to_wire)
    }

    #[inline]
    fn check_rules(&self, context: &mut Context<'_>) {
        if let Some(value) = self {
            value.check_rules(context);
        }
    }

    #[inline]
    fn absent() -> Option<Self> {
        Some(None)
    }

    #[inline]
    fn is_absent(&self) -> bool {
        self.is_none()
    }

    #[inline]
    fn edit_text(&mut self, edit: impl FnOnce(&mut String)) {
        if let Some(value) = self {
            value.edit_text(edit);
        }
    }

    fn carry_over_stored(&mut self, stored: &mut Self, is_flattened: bool, carry: &mut Carry) {
        if let (Some(new), Some(stored)) = (self, stored) {
            new.carry_over_stored(stored, is_flattened, carry);
        }
    }

    fn list_patch_keys(&self, keys: &mut Vec<WireKey>) {
        if let Some(value) = self {
            value.list_patch_keys(keys);
        }
    }

    fn find_one_way(&self, search: &mut Search<'_>) {
        if let Some(value) = self {
            value.find_one_way(search);
        }
    }

    fn reset_hidden_fields(&mut self, reset: &mut Reset<'_>) {
        if let Some(value) = self {
            value.reset_hidden_fields(reset);
        }
    }

    fn as_media(&self) -> Option<&MediaString> {
        self.as_ref()?.as_media()
    }

    fn as_media_mut(&mut self) -> Option<&mut MediaString> {
        self.as_mut()?.as_media_mut()
    }
}

impl<C: Collection> Collection for Option<C> {
    type Item = C::Item;
    type Key = C::Key;

    #[inline]
    fn read_with(
        reader: &mut Reader<'_>,
        key: impl FnMut(&mut Reader<'_>) -> Option<C::Key>,
        item: impl FnMut(&mut Reader<'_>) -> Option<C::Item>,
    ) -> Option<Self> {
        nullable(reader, |reader| C::read_with(reader, key, item))
    }

    #[inline]
    fn check_with(
        &self,
        context: &mut Context<'_>,
        key: impl FnMut(&C::Key, &mut Context<'_>),
        item: impl FnMut(&C::Item, &mut Context<'_>),
    ) {
        if let Some(collection) = self {
            collection.check_with(context, key, item);
        }
    }
}
