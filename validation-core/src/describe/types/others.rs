//! [`Schema`] for ranges, shared and inline lists, exact numbers, weekdays and secrets.

use std::ops::{Range, RangeInclusive};
use std::rc::Rc;
use std::sync::Arc;

use super::durations::CLOSED;
use crate::describe::{Member, Schema, structure};
use crate::expect::Expect;
use crate::read::Validate;
use crate::value::{Kind, TypeInfo};

fn range(bound: Expect) -> Expect {
    let members = ["start", "end"].map(|key| Member::new(key, bound.clone().into()));
    structure(CLOSED, members.into()).finish()
}

collections! { Other, of:
    [T: Schema] Range<T> => range(of::<T>());
    [T: Schema] RangeInclusive<T> => range(of::<T>());
}

collections! { List, of:
    [T: Schema] Arc<[T]> => Expect::list_of(of::<T>());
    [T: Schema] Rc<[T]> => Expect::list_of(of::<T>());
}

#[cfg(feature = "smallvec")]
collections! { List, of:
    [A: smallvec::Array<Item: Schema> + 'static] smallvec::SmallVec<A>
        => Expect::list_of(of::<A::Item>());
}

#[cfg(feature = "bytes")]
collections! { List, of:
    [] bytes::Bytes => Expect::list_of(of::<u8>());
    [] bytes::BytesMut => Expect::list_of(of::<u8>());
}

leaves! { read_as:
    serde_json::Number => Expect::float();
    chrono::Weekday => Expect::string().one_of(Self::INFO.names.iter().copied());
}

#[cfg(feature = "bigdecimal")]
read_and_written! {
    bigdecimal::BigDecimal => big_decimal(),
        super::formatted("decimal").annotate("pattern", crate::export::JSON_NUMBER);
}

#[cfg(feature = "bigdecimal")]
fn big_decimal() -> Expect {
    use crate::expect::tree::{Node, Shape, Type};

    Node::new(Shape::of([Type::Number, Type::Text]))
        .finish()
        .annotate("format", "decimal")
        .annotate("pattern", crate::export::JSON_NUMBER)
}

#[cfg(feature = "secrecy")]
impl Schema for secrecy::SecretString {
    fn describe() -> Expect {
        super::formatted("password").read_as::<Self>().write_only()
    }
}

#[cfg(feature = "secrecy")]
impl<T: Schema + secrecy::zeroize::Zeroize> Schema for secrecy::SecretBox<T>
where
    Self: Validate,
{
    fn describe() -> Expect {
        T::describe().read_as::<Self>().write_only()
    }

    fn describe_output() -> Expect {
        T::describe_output().write_only()
    }

    fn type_info() -> Option<TypeInfo> {
        Some(Self::INFO)
    }
}
