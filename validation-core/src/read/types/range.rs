//! Ranges, as serde has them: `{"start": 1, "end": 5}`. One that is empty is a value like any other.
//! A patch replaces a range whole, as it does a list.

use std::marker::PhantomData;
use std::ops::{Range, RangeInclusive};

use serde_json::Value;

use super::compound::two_fields;
use crate::context::Context;
use crate::read::one_way::{Reset, Search};
use crate::read::shape::{FieldInfo, StructInfo};
use crate::read::wire::WireObject;
use crate::read::{Reader, Validate};
use crate::value::{Kind, StructShape, TypeInfo, WireShape};

/// What both kinds of range do with their two ends.
struct Ends<T>(PhantomData<T>);

impl<T: Validate> Ends<T> {
    const FIELDS: &'static StructInfo = &StructInfo::new(
        &[
            FieldInfo::new("start", &T::INFO),
            FieldInfo::new("end", &T::INFO),
        ],
        &[],
    )
    .closed();

    const INFO: TypeInfo = TypeInfo::of(Kind::Other).shaped(|| {
        WireShape::Struct(StructShape {
            fields: const { &[("start", T::INFO.shape), ("end", T::INFO.shape)] },
            aliases: &[],
            flattened: &[],
            ignores_case: false,
        })
    });

    fn to_wire(start: &T, end: &T) -> Option<Value> {
        WireObject::new()
            .member("start", start.to_wire())
            .member("end", end.to_wire())
            .finish()
    }

    fn check(ends: [&T; 2], context: &mut Context<'_>) {
        for (index, end) in ends.into_iter().enumerate() {
            let mark = context.mark();
            end.check_rules(context);
            Self::FIELDS.nest_under_secret(context, mark, index, &|| end.to_wire());
        }
    }
}

impl<T: Validate> Validate for Range<T> {
    const INFO: TypeInfo = Ends::<T>::INFO;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        two_fields(reader, Ends::<T>::FIELDS).map(|(start, end)| start..end)
    }

    fn to_wire(&self) -> Option<Value> {
        Ends::to_wire(&self.start, &self.end)
    }

    fn check_rules(&self, context: &mut Context<'_>) {
        Ends::check([&self.start, &self.end], context);
    }

    fn find_one_way(&self, search: &mut Search<'_>) {
        search.items([&self.start, &self.end].into_iter());
    }

    fn reset_hidden_fields(&mut self, reset: &mut Reset<'_>) {
        self.start.reset_hidden_fields(reset);
        self.end.reset_hidden_fields(reset);
    }
}

impl<T: Validate> Validate for RangeInclusive<T> {
    const INFO: TypeInfo = Ends::<T>::INFO;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        two_fields(reader, Ends::<T>::FIELDS).map(|(start, end)| start..=end)
    }

    fn to_wire(&self) -> Option<Value> {
        Ends::to_wire(self.start(), self.end())
    }

    fn check_rules(&self, context: &mut Context<'_>) {
        Ends::check([self.start(), self.end()], context);
    }

    fn find_one_way(&self, search: &mut Search<'_>) {
        search.items([self.start(), self.end()].into_iter());
    }

    fn reset_hidden_fields(&mut self, reset: &mut Reset<'_>) {
        reset.immutable(self, "is in a `RangeInclusive`");
    }
}
