//! `Bytes` and `BytesMut`, which are lists of numbers, as serde writes them in JSON. A string is
//! refused: nothing tells whether it is text, hex or Base64.

use bytes::{Bytes, BytesMut};
use serde_json::Value;

use super::lists::check_items;
use super::{Collection, by_collection};
use crate::context::Context;
use crate::read::{Reader, Validate};

macro_rules! buffers {
    ($($buffer:ty),*) => {$(
        impl Validate for $buffer {
            by_collection!(List, crate::read::shape::Precheck::LIST);

            fn to_wire(&self) -> Option<Value> {
                Some(self[..].into())
            }
        }

        impl Collection for $buffer {
            type Item = u8;
            type Key = usize;

            fn read_with(
                reader: &mut Reader<'_>,
                key: impl FnMut(&mut Reader<'_>) -> Option<usize>,
                item: impl FnMut(&mut Reader<'_>) -> Option<u8>,
            ) -> Option<Self> {
                Vec::<u8>::read_with(reader, key, item).map(Bytes::from).map(Self::from)
            }

            fn check_with(
                &self,
                context: &mut Context<'_>,
                _: impl FnMut(&usize, &mut Context<'_>),
                item: impl FnMut(&u8, &mut Context<'_>),
            ) {
                check_items(self.iter(), context, item);
            }
        }
    )*};
}
buffers!(Bytes, BytesMut);
