//! Tuples and the unit.

use std::marker::PhantomData;

use serde_json::Value;

use crate::context::Context;
use crate::read::one_way::{Reset, Search};
use crate::read::shape::{Precheck, Tuple, unit};
use crate::read::{Reader, Validate, check};
use crate::value::{Kind, TypeInfo, View, WireShape};

impl Validate for () {
    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        unit(reader)
    }

    fn as_view(&self) -> View<'_> {
        View::Null
    }
}

impl<T: ?Sized> Validate for PhantomData<T> {
    const INFO: TypeInfo = TypeInfo::of(Kind::Other).or_none();

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        unit(reader).map(|()| Self)
    }

    fn as_view(&self) -> View<'_> {
        View::Null
    }

    fn absent() -> Option<Self> {
        Some(Self)
    }

    fn is_absent(&self) -> bool {
        true
    }
}

macro_rules! tuple {
    ($($index:tt $item:ident)+) => {
        impl<$($item: Validate),+> Validate for ($($item,)+) {
            const PRECHECK: Precheck = Precheck::LIST;
            const INFO: TypeInfo = TypeInfo::of(Self::KIND)
                .shaped(|| WireShape::Tuple(const { &[$($item::INFO.shape),+] }));

            #[inline]
            fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
                let len = [$($index),+].len();
                let mut tuple = Tuple::open(reader)?;
                let items = ($(
                    tuple.advance(reader).then(|| $item::read_from(reader)).flatten(),
                )+);
                tuple.close(reader, len, len)?;
                Some(($(items.$index?,)+))
            }

            fn to_wire(&self) -> Option<Value> {
                Some(vec![$(self.$index.to_wire()?),+].into())
            }

            fn find_one_way(&self, search: &mut Search<'_>) {
                if search.enters_collections {
                    $(self.$index.find_one_way(search);)+
                }
            }

            fn reset_hidden_fields(&mut self, reset: &mut Reset<'_>) {
                $(self.$index.reset_hidden_fields(reset);)+
            }

            fn check_rules(&self, context: &mut Context<'_>) {
                $(
                    let mark = context.mark();
                    self.$index.check_rules(context);
                    check::nest_under_index(context, mark, $index);
                )+
            }
        }
    };
}
tuple!(0 A);
tuple!(0 A 1 B);
tuple!(0 A 1 B 2 C);
tuple!(0 A 1 B 2 C 3 D);
tuple!(0 A 1 B 2 C 3 D 4 E);
tuple!(0 A 1 B 2 C 3 D 4 E 5 F);
tuple!(0 A 1 B 2 C 3 D 4 E 5 F 6 G);
tuple!(0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H);
tuple!(0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I);
tuple!(0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J);
tuple!(0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K);
tuple!(0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);
