//! [`Schema`] for ranges, shared and inline lists, exact numbers, weekdays and secrets.

use std::ops::{Range, RangeInclusive};
use std::rc::Rc;
use std::sync::Arc;

use super::durations::CLOSED;
use crate::describe::{Member, Part, Schema, structure};
use crate::expect::Expect;
use crate::read::Validate;
use crate::value::{Kind, TypeInfo};

fn range<T: Schema>() -> Expect {
    let members = ["start", "end"].map(|key| Member::new(key, Part::of::<T>()));
    structure(CLOSED, members.into()).finish()
}

collections! { Other:
    [T: Schema] Range<T> => range::<T>();
    [T: Schema] RangeInclusive<T> => range::<T>();
}

collections! { List:
    [T: Schema] Arc<[T]> => Expect::list_of(T::describe());
    [T: Schema] Rc<[T]> => Expect::list_of(T::describe());
}

#[cfg(feature = "smallvec")]
collections! { List:
    [A: smallvec::Array<Item: Schema> + 'static] smallvec::SmallVec<A>
        => Expect::list_of(A::Item::describe());
}

#[cfg(feature = "bytes")]
collections! { List:
    [] bytes::Bytes => Expect::list_of(u8::describe());
    [] bytes::BytesMut => Expect::list_of(u8::describe());
}

leaves! { read_as:
    serde_json::Number => Expect::float();
    chrono::Weekday => Expect::string().one_of(Self::INFO.names.iter().copied());
}

#[cfg(feature = "bigdecimal")]
leaves! { read_as: bigdecimal::BigDecimal => big_decimal(); }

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

    fn type_info() -> Option<TypeInfo> {
        Some(Self::INFO)
    }
}
