//! Telling that a field which serde reads holds secrets, and so is `write_only`.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use crate::error::Violation;
use crate::read::Reader;

/// A secret, or a container of nothing else. It need not implement `Validate`.
pub trait SecretType {}

#[cfg(feature = "secrecy")]
impl<T: secrecy::zeroize::Zeroize + ?Sized> SecretType for secrecy::SecretBox<T> {}

macro_rules! containers {
    ($($container:ident)+) => {$(
        impl<T: SecretType> SecretType for $container<T> {}
    )+};
}
containers!(Option Box Rc Arc Vec VecDeque);

impl<K, V: SecretType> SecretType for BTreeMap<K, V> {}
impl<K, V: SecretType, S> SecretType for HashMap<K, V, S> {}

/// Asks in a constant whether a type is a `SecretType`. An inherent constant wins over a trait's.
#[derive(Debug)]
pub struct IsSecret<T>(PhantomData<T>);

impl<T: SecretType> IsSecret<T> {
    /// It is.
    pub const HOLDS: bool = true;
}

/// The answer of [`IsSecret`] for any other type.
pub trait NoSecret {
    /// It is not.
    const HOLDS: bool = false;
}

impl<T> NoSecret for IsSecret<T> {}

/// Ends a response in which a secret has got no default in its place.
pub fn require_blank(reader: &mut Reader<'_>, has_value: bool) {
    if !has_value && reader.context.settings.hides(false, true) {
        let cause = "a secret that serde reads needs a default, which it has in a response";
        reader.context.report.abort(Violation::internal(cause));
    }
}
