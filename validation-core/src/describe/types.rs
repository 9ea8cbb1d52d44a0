//! [`Schema`] for the types of the standard library and of the supported crates.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::marker::PhantomData;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::num::NonZero;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, TimeZone};
use serde_json::{Map, Value};

use super::{Part, Schema};
use crate::coerce::IntegerRange;
use crate::expect::Expect;
use crate::expect::tree::{Node, Shape, Type};
use crate::grammar::number::Number;
use crate::read::Validate;
#[cfg(feature = "rust_decimal")]
use crate::rule::{Measure, Measured, Size};
use crate::value::{Json, Kind, MediaString, TypeInfo};

const DAY: &str = "(?:0[1-9]|1[0-2])-(?:0[1-9]|[12][0-9]|3[01])";
const MINUTE: &str = "(?:[01][0-9]|2[0-3]):[0-5][0-9]";
const FRACTION: &str = r"(?:\.[0-9]+)?";

impl Expect {
    /// Adds a keyword that only export reads.
    pub(super) fn annotate(self, keyword: &str, value: impl Into<Json>) -> Self {
        self.with(|node| node.annotations.set(keyword, value))
    }

    /// Marks a schema that the interpreter reads just as `T` does.
    fn of_type<T: Validate>(self) -> Self {
        self.with(|node| node.info = Some(T::INFO))
    }
}

fn formatted(format: &str) -> Expect {
    Expect::string().annotate("format", format)
}

fn integer(info: TypeInfo) -> Expect {
    let range = IntegerRange {
        min: info.min,
        max: info.max,
    };
    let integer = Node::new(Shape::of([Type::Integer(Some(range))])).finish();
    let fits = |bits: u32| range.min >= -(1 << (bits - 1)) && range.max < 1 << (bits - 1);
    match (fits(32), fits(64)) {
        (true, _) => integer.annotate("format", "int32"),
        (_, true) => integer.annotate("format", "int64"),
        _ => integer,
    }
}

fn non_zero(info: TypeInfo) -> Expect {
    match info.min {
        ..0 => integer(info).annotate(
            "not",
            Json::object([("enum", Json::list([Number::Int(0)]))]),
        ),
        _ => integer(info),
    }
}

/// `$finish` is `of_type` where the tree can express the type, and else `read_as`.
macro_rules! leaves {
    ($finish:ident: $($($leaf:ty),+ => $description:expr;)+) => {$($(
        impl Schema for $leaf {
            // So that only the types that a program uses are compiled.
            #[inline]
            fn describe() -> Expect {
                $description.$finish::<Self>()
            }
        }
    )+)+};
}

leaves! { of_type:
    bool => Expect::bool();
    i8, i16, i32, i64, isize, u8, u16, u32, u64, usize => integer(Self::INFO);
    f64 => Node::new(Shape::of([Type::Double])).finish().annotate("format", "double");
    String, Box<str>, Rc<str>, Arc<str>, Cow<'static, str>, PathBuf, MediaString
        => Expect::string();
    Value => Expect::any();
    Map<String, Value> => Expect::from::<BTreeMap<String, Value>>();
}

leaves! { read_as:
    i128, u128 => integer(Self::INFO);
    NonZero<i8>, NonZero<i16>, NonZero<i32>, NonZero<i64>, NonZero<i128>, NonZero<isize>,
    NonZero<u8>, NonZero<u16>, NonZero<u32>, NonZero<u64>, NonZero<u128>, NonZero<usize>
        => non_zero(Self::INFO);
    f32 => Expect::float().annotate("format", "float").min(f32::MIN).max(f32::MAX);
    char => Expect::string().min(1).max(1);
    () => Expect::null();
    Ipv4Addr => formatted("ipv4");
    Ipv6Addr => formatted("ipv6");
    IpAddr => Expect::any_of([formatted("ipv4"), formatted("ipv6")]);
    NaiveDate => formatted("date");
}

/// Implements the trait for a type with a pattern. chrono writes leap seconds and far years too.
macro_rules! local_times {
    ($($time:ty => $format:literal, $read:literal, $written:literal;)+) => {$(
        impl Schema for $time {
            fn describe() -> Expect {
                formatted($format).annotate("pattern", format!($read)).read_as::<Self>()
            }

            fn describe_output() -> Expect {
                formatted($format).annotate("pattern", format!($written)).read_as::<Self>()
            }
        }
    )+};
}

local_times! {
    NaiveTime => "time-local", "^{MINUTE}:[0-5][0-9]{FRACTION}$",
        "^{MINUTE}:(?:[0-5][0-9]|60){FRACTION}$";
    NaiveDateTime => "date-time-local", "^[0-9]{{4}}-{DAY}[Tt]{MINUTE}:[0-5][0-9]{FRACTION}$",
        "^[+-]?[0-9]{{4,}}-{DAY}T{MINUTE}:(?:[0-5][0-9]|60){FRACTION}$";
}

#[cfg(feature = "uuid")]
leaves! { read_as: uuid::Uuid => formatted("uuid"); }

#[cfg(feature = "url")]
leaves! { read_as: url::Url => formatted("uri"); }

#[cfg(feature = "uploads")]
leaves! { read_as: crate::value::Upload => formatted("binary"); }

#[cfg(feature = "rust_decimal")]
leaves! { read_as: rust_decimal::Decimal => decimal(); }

#[cfg(feature = "rust_decimal")]
fn decimal() -> Expect {
    const LARGEST: f64 = 7.922_816_251_426_433e28;
    let range = Size::Between((-LARGEST).into(), LARGEST.into());
    Node::new(Shape::of([Type::Number, Type::Text]))
        .finish()
        .rule(Measured(Measure::Value, range))
        .annotate("format", "decimal")
        .annotate("pattern", crate::export::JSON_NUMBER)
}

impl<Zone: TimeZone + 'static> Schema for DateTime<Zone>
where
    Self: Validate,
{
    fn describe() -> Expect {
        formatted("date-time").read_as::<Self>()
    }
}

impl<T: ?Sized + 'static> Schema for PhantomData<T> {
    fn describe() -> Expect {
        Expect::null().read_as::<Self>()
    }
}

impl<T: Schema> Schema for Option<T> {
    fn describe() -> Expect {
        Part::of::<T>().or_none().finish()
    }

    fn describe_output() -> Expect {
        Part::from(T::describe_output()).or_null(true).finish()
    }

    fn type_info() -> Option<TypeInfo> {
        T::type_info().map(TypeInfo::or_none)
    }
}

macro_rules! pointers {
    ($($pointer:ident)+) => {$(
        impl<T: Schema> Schema for $pointer<T> {
            fn describe() -> Expect {
                T::describe()
            }

            fn describe_output() -> Expect {
                T::describe_output()
            }

            fn type_info() -> Option<TypeInfo> {
                T::type_info()
            }
        }
    )+};
}
pointers!(Box Rc Arc);

/// In a description, `$of::<T>()` is that of a part: what it reads, or what it writes.
macro_rules! collections {
    ($kind:ident, $of:ident: $([$($generics:tt)*] $collection:ty => $description:expr;)+) => {$(
        impl<$($generics)*> Schema for $collection {
            fn describe() -> Expect {
                fn $of<T: Schema>() -> Expect {
                    T::describe()
                }
                $description.with(|node| node.info = Self::type_info())
            }

            fn describe_output() -> Expect {
                fn $of<T: Schema>() -> Expect {
                    T::describe_output()
                }
                $description.with(|node| node.info = Self::type_info())
            }

            fn type_info() -> Option<TypeInfo> {
                Some(TypeInfo::of(Kind::$kind))
            }
        }
    )+};
}

fn set(item: Expect) -> Expect {
    Node::new(Shape::Set(item)).finish()
}

fn fixed(items: Vec<Expect>) -> Expect {
    let least = items.len();
    Node::new(Shape::Tuple(items, least)).finish()
}

collections! { List, of:
    [T: Schema] Vec<T> => Expect::list_of(of::<T>());
    [T: Schema] VecDeque<T> => Expect::list_of(of::<T>());
    [T: Schema] Box<[T]> => Expect::list_of(of::<T>());
    [T: Schema, const N: usize] [T; N] => fixed(vec![of::<T>(); N]);
    [T: Schema] BTreeSet<T> => set(of::<T>());
    [T: Schema, S: 'static] HashSet<T, S> => set(of::<T>());
}

collections! { Map, of:
    [K: Schema, V: Schema] BTreeMap<K, V> => Expect::map_of(of::<V>()).keys(of::<K>());
    [K: Schema, V: Schema, S: 'static] HashMap<K, V, S> => of::<BTreeMap<K, V>>();
}

#[cfg(feature = "indexmap")]
collections! { List, of: [T: Schema, S: 'static] indexmap::IndexSet<T, S> => set(of::<T>()); }

#[cfg(feature = "indexmap")]
collections! { Map, of:
    [K: Schema, V: Schema, S: 'static] indexmap::IndexMap<K, V, S>
        => of::<BTreeMap<K, V>>();
}

/// Implements the trait for the tuple of these types, and for each shorter one.
macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        collections! { Other, of:
            [$first: Schema, $($rest: Schema),*] ($first, $($rest,)*)
                => fixed(vec![of::<$first>(), $(of::<$rest>()),*]);
        }
        tuples!($($rest)*);
    };
}
tuples!(A B C D E F G H I J K L);

/// Implements the trait for a type that reads more forms than serde writes for it.
macro_rules! read_and_written {
    ($($leaf:ty => $read:expr, $written:expr;)+) => {$(
        impl Schema for $leaf {
            fn describe() -> Expect {
                $read.read_as::<Self>()
            }

            fn describe_output() -> Expect {
                $crate::describe::output::unlike_its_view::<Self>($written)
            }
        }
    )+};
}

// These come last, since they use the macros above.
mod durations;
#[cfg(feature = "jiff")]
mod jiff;
mod others;
mod sockets;
#[cfg(feature = "time")]
mod time;
