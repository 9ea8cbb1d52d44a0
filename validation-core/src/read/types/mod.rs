//! [`Validate`] for the types of the standard library and of the supported crates.

#[cfg(feature = "bigdecimal")]
mod big_decimal;
#[cfg(feature = "bytes")]
mod bytes;
mod chrono;
mod compound;
mod distinct;
mod duration;
#[cfg(feature = "jiff")]
mod jiff;
mod json;
mod json_number;
pub(crate) mod layouts;
mod lists;
mod maps;
mod optional;
mod packed;
mod parsed;
mod pointers;
mod range;
mod scalars;
#[cfg(feature = "secrecy")]
mod secrecy;
#[cfg(feature = "smallvec")]
mod small_vec;
mod socket;
mod text;
#[cfg(feature = "time")]
mod time;
mod tuples;
#[cfg(feature = "uploads")]
mod upload;
#[cfg(feature = "url")]
mod url;
mod weekday;

pub use distinct::Distinct;

use super::{Reader, Validate};
use crate::context::Context;
use crate::value::{Kind, WireShape};

/// A type with items, which `each` and `keys` can reach while it is read.
#[diagnostic::on_unimplemented(
    message = "`each` and `keys` apply to lists, sets and maps, and `{Self}` is none of these"
)]
pub trait Collection: Validate {
    /// The type of its items, or of a map's values.
    type Item: Validate;
    /// The type of a map's keys.
    type Key: Validate;

    /// Reads it, with these functions for its keys and items.
    fn read_with(
        reader: &mut Reader<'_>,
        key: impl FnMut(&mut Reader<'_>) -> Option<Self::Key>,
        item: impl FnMut(&mut Reader<'_>) -> Option<Self::Item>,
    ) -> Option<Self>;

    /// Checks it, with these functions for its keys and items.
    fn check_with(
        &self,
        context: &mut Context<'_>,
        key: impl FnMut(&Self::Key, &mut Context<'_>),
        item: impl FnMut(&Self::Item, &mut Context<'_>),
    );
}

fn shape_of<C: Collection>() -> WireShape {
    match C::KIND {
        Kind::Map => WireShape::Map(C::Key::INFO.shape, C::Item::INFO.shape),
        _ => WireShape::List(C::Item::INFO.shape),
    }
}

/// The part of `Validate` that is the same for every collection.
macro_rules! by_collection {
    ($kind:ident, $precheck:expr) => {
        const PRECHECK: $crate::read::shape::Precheck = $precheck;
        const KIND: $crate::value::Kind = $crate::value::Kind::$kind;
        const INFO: $crate::value::TypeInfo =
            $crate::value::TypeInfo::of(Self::KIND).shaped($crate::read::types::shape_of::<Self>);

        #[inline]
        fn read_from(reader: &mut $crate::read::Reader<'_>) -> Option<Self> {
            // A function that is passed by name is shared among its callers, and so not inlined.
            Self::read_with(
                reader,
                #[inline(always)]
                |reader| Validate::read_key(reader),
                |reader| reader.read(),
            )
        }

        #[inline]
        fn as_view(&self) -> $crate::value::View<'_> {
            $crate::value::View::$kind($crate::value::Items::typed(self.len(), self))
        }

        #[inline]
        fn check_rules(&self, context: &mut $crate::context::Context<'_>) {
            self.check_with(context, Validate::check_rules, Validate::check_rules);
        }
    };
}
use by_collection;
