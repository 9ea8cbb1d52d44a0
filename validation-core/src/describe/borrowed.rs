//! [`Schema`] for what a type that is only written may borrow.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::Schema;
use crate::expect::Expect;
use crate::value::TypeInfo;

macro_rules! like {
    ($([$($generics:tt)*] $borrowed:ty => $owned:ty;)+) => {$(
        impl<$($generics)*> Schema for $borrowed {
            fn describe() -> Expect {
                <$owned>::describe()
            }

            fn describe_output() -> Expect {
                <$owned>::describe_output()
            }

            fn type_info() -> Option<TypeInfo> {
                <$owned>::type_info()
            }
        }
    )+};
}

like! {
    [] str => String;
    [] Path => PathBuf;
    [T: Schema] [T] => Vec<T>;
    [T: Schema + ?Sized] &'static T => T;
    [T: Schema + Clone] Cow<'static, T> => T;
    [T: Schema + Clone] Cow<'static, [T]> => Vec<T>;
}
