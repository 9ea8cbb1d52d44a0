//! Fields that are sent as another type than their own, which `schema_as` names.

use std::marker::PhantomData;

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{Seen, TypeProbe, unseen};
use crate::context::Context;
use crate::error::Violation;
use crate::input::respell;
use crate::read::{Reader, Validate, read_embedded, via_serde};
use crate::value::{Kind, TypeInfo};

/// Reads a value with `first` as the type that it is sent as, and then with `read` as its own.
///
/// `first` gives the JSON of what it has read. `read` gets that if it was coerced or `is_cleaned`,
/// and otherwise what was sent, of which the other type may not keep all.
pub fn read_as<T>(
    reader: &mut Reader<'_>,
    is_cleaned: bool,
    first: impl FnOnce(&mut Reader<'_>) -> Option<Option<Value>>,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    reader.cursor.peek();
    let (start, mark, coerced) = (
        reader.cursor.at,
        reader.context.mark(),
        reader.coercion.count,
    );
    let is_part = reader.is_shared();
    let wire = first(reader).filter(|_| reader.context.report.passed(mark))?;
    let is_changed =
        is_cleaned || is_part || reader.is_textual() || reader.coercion.count != coerced;
    let sent = reader.cursor.since(start);
    let json = match wire.filter(|_| is_changed) {
        Some(wire) => respell(&wire, sent),
        None => sent.to_owned(),
    };
    reader.reread(json, |reader| {
        reader.coercion.textual = false;
        read(reader)
    })
}

/// Runs `check` on a value that was not read, as the type `A` that it is written as.
pub fn check_as<A: Validate>(
    context: &mut Context<'_>,
    seen: &Seen<'_>,
    check: impl FnOnce(&A, &mut Context<'_>),
) {
    let read = |json: &Value| {
        // What `A` has to say of the value is for `check` to report.
        let mut scratch = Context::new(context.settings);
        read_embedded(
            &mut scratch,
            &mut Default::default(),
            None,
            json,
            A::read_from,
        )
    };
    match seen.view().to_json().and_then(|json| read(&json)) {
        Some(value) => check(&value, context),
        None => context.error(unseen()),
    }
}

/// Asks in a constant for the facts of a type that need not implement `Validate`. An inherent
/// constant wins over a trait's.
#[derive(Debug)]
pub struct InfoOf<A>(PhantomData<A>);

impl<A: Validate> InfoOf<A> {
    /// Its own facts.
    pub const KNOWN: TypeInfo = A::INFO;
}

/// The answer of [`InfoOf`] for any other type.
pub trait NoInfo {
    /// It may be anything.
    const KNOWN: TypeInfo = TypeInfo::ANY;
}

impl<A> NoInfo for InfoOf<A> {}

/// The facts of a field that is sent as a type with these. Only its own type can fill it in.
pub const fn sent_as(info: TypeInfo, is_option: bool) -> TypeInfo {
    TypeInfo {
        optional: info.optional && is_option,
        write_only: false,
        ..info
    }
}

/// What `Validate` says of a probed type that need not implement it.
pub trait MaybeValidate {
    /// Its kind, if it implements the trait.
    fn kind(&self) -> Option<Kind> {
        None
    }

    /// Like [`read_as`] with the probed type, if that is a scalar. A collection or a struct is not
    /// read twice, since it may contain the type that has the field.
    fn read_as_scalar<T>(
        &self,
        reader: &mut Reader<'_>,
        read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
    ) -> Option<T> {
        read(reader)
    }
}

impl<A: Validate> MaybeValidate for &TypeProbe<A> {
    fn kind(&self) -> Option<Kind> {
        Some(A::INFO.kind)
    }

    fn read_as_scalar<T>(
        &self,
        reader: &mut Reader<'_>,
        read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
    ) -> Option<T> {
        if matches!(
            A::INFO.kind,
            Kind::List | Kind::Map | Kind::Any | Kind::Other
        ) {
            return read(reader);
        }
        // A type with cleaners of its own is a newtype, which no cleaner may edit from outside.
        let is_cleaned = A::INFO.kind == Kind::Text && !A::INFO.editable;
        let first = |reader: &mut Reader<'_>| A::read_from(reader).map(|sent| sent.to_wire());
        read_as(reader, is_cleaned, first, read)
    }
}

impl<A> MaybeValidate for TypeProbe<A> {}

/// Reads a probed type by its `Validate`, or else by its `Deserialize`.
pub trait MaybeRead<T> {
    /// Whether it has either.
    fn is_readable(&self) -> bool {
        true
    }

    /// Reads it.
    fn read_either(&self, reader: &mut Reader<'_>) -> Option<T>;
}

/// A probed type that can be read.
pub trait Readable {
    /// Compiles only for such a type.
    fn reading_needs_validate_or_deserialize(&self) {}
}

impl<T: Validate> MaybeRead<T> for &&TypeProbe<T> {
    fn read_either(&self, reader: &mut Reader<'_>) -> Option<T> {
        T::read_from(reader)
    }
}

impl<T: Validate> Readable for &&TypeProbe<T> {}

impl<T: DeserializeOwned> MaybeRead<T> for &TypeProbe<T> {
    fn read_either(&self, reader: &mut Reader<'_>) -> Option<T> {
        let is_flattened = reader.is_shared();
        via_serde::field(
            reader,
            is_flattened,
            |input| T::deserialize(input),
            |input| T::deserialize(input),
            |value, _, _| value,
        )
    }
}

impl<T: DeserializeOwned> Readable for &TypeProbe<T> {}

impl<T> MaybeRead<T> for TypeProbe<T> {
    fn is_readable(&self) -> bool {
        false
    }

    fn read_either(&self, reader: &mut Reader<'_>) -> Option<T> {
        reader.skip()?;
        reader.refuse(Violation::internal("its type can only be written"))
    }
}
