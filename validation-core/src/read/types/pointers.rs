//! `Box`, `Rc` and `Arc`, which read and check as what they hold.

use std::rc::Rc;
use std::sync::Arc;

use serde_json::Value;

use super::Collection;
use crate::context::Context;
use crate::read::one_way::{Reset, Search};
use crate::read::patch::{Carry, WireKey};
use crate::read::shape::Precheck;
use crate::read::{Reader, Validate};
use crate::value::{Kind, MediaString, TypeInfo, View};

#[allow(clippy::borrowed_box, reason = "it stands beside `Rc::get_mut`")]
fn unbox<T>(boxed: &mut Box<T>) -> Option<&mut T> {
    Some(boxed)
}

/// Text is edited only just after it was read, when nothing else points at it.
macro_rules! pointers {
    ($($pointer:ident: $get_mut:path),*) => {$(
        impl<T: Validate> Validate for $pointer<T> {
            const KIND: Kind = T::KIND;
            const INFO: TypeInfo = T::INFO;
            const PRECHECK: Precheck = T::PRECHECK;

            #[inline]
            fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
                T::read_from(reader).map(Self::new)
            }

            #[inline]
            fn as_view(&self) -> View<'_> {
                T::as_view(self)
            }

            fn to_wire(&self) -> Option<Value> {
                T::to_wire(self)
            }

            #[inline]
            fn check_rules(&self, context: &mut Context<'_>) {
                T::check_rules(self, context);
            }

            fn absent() -> Option<Self> {
                T::absent().map(Self::new)
            }

            fn is_absent(&self) -> bool {
                T::is_absent(self)
            }

            fn edit_text(&mut self, edit: impl FnOnce(&mut String)) {
                if let Some(value) = $get_mut(self) {
                    value.edit_text(edit);
                }
            }

            fn carry_over_stored(&mut self, stored: &mut Self, is_flattened: bool, carry: &mut Carry) {
                if !carry.through_pointers($get_mut(self), $get_mut(stored), is_flattened) {
                    carry.refuse_loss::<T>(self, stored, is_flattened);
                }
            }

            fn list_patch_keys(&self, keys: &mut Vec<WireKey>) {
                T::list_patch_keys(self, keys);
            }

            fn find_one_way(&self, search: &mut Search<'_>) {
                T::find_one_way(self, search);
            }

            fn reset_hidden_fields(&mut self, reset: &mut Reset<'_>) {
                match $get_mut(self) {
                    Some(value) => value.reset_hidden_fields(reset),
                    None => reset.immutable(self, "is in a shared `Rc` or `Arc`"),
                }
            }

            fn as_media(&self) -> Option<&MediaString> {
                T::as_media(self)
            }

            fn as_media_mut(&mut self) -> Option<&mut MediaString> {
                $get_mut(self)?.as_media_mut()
            }
        }

        impl<C: Collection> Collection for $pointer<C> {
            type Item = C::Item;
            type Key = C::Key;

            fn read_with(
                reader: &mut Reader<'_>,
                key: impl FnMut(&mut Reader<'_>) -> Option<C::Key>,
                item: impl FnMut(&mut Reader<'_>) -> Option<C::Item>,
            ) -> Option<Self> {
                C::read_with(reader, key, item).map(Self::new)
            }

            fn check_with(
                &self,
                context: &mut Context<'_>,
                key: impl FnMut(&C::Key, &mut Context<'_>),
                item: impl FnMut(&C::Item, &mut Context<'_>),
            ) {
                C::check_with(self, context, key, item);
            }
        }
    )*};
}
pointers!(Box: unbox, Rc: Rc::get_mut, Arc: Arc::get_mut);
