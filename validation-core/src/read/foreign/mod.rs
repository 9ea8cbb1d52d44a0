//! Types that are read through serde or made by a conversion, and so need not implement `Validate`.

mod items;
mod kinds;
mod probe;
mod secret;
mod seen;
mod sent_as;
mod walk;
mod written;

use std::fmt::Display;

pub use items::{Item, SerdeItems, check_items, read_items, with_items};
pub use kinds::Kinds;
pub use probe::{
    IsOption, MaybeDefault, MaybeDeserialize, MaybeSerialize, NoOption, Peel, Probe, TypeProbe,
    ViaNothing, ViaSerialize, ViaValidate,
};
pub use secret::{IsSecret, NoSecret, require_blank};
pub(crate) use seen::unseen;
pub use seen::{Foreign, Seen, Sent};
pub use sent_as::{InfoOf, MaybeRead, MaybeValidate, NoInfo, Readable, check_as, read_as, sent_as};
pub use walk::Walk;
pub use written::{Writer, Written};

use super::patch::read_source;
use super::{Reader, Validate};
use crate::context::{Context, Origin};
use crate::error::{Cause, Violation};
use crate::value::{Kind, TypeInfo};

/// Finishes a `from` or a `try_from`, if its source passed all of its own rules.
pub fn convert<S: Validate, T, E: Display>(
    reader: &mut Reader<'_>,
    convert: impl FnOnce(S) -> Result<T, E>,
) -> Option<T> {
    let mark = reader.context.mark();
    let source = read_source::<S>(reader).filter(|_| reader.context.report.passed(mark))?;
    convert(source).map_or_else(
        |error| {
            reader.refuse(
                Violation::keyed("type.cause")
                    .because(Cause::Message("type.invalid"))
                    .param("cause", error.to_string()),
            )
        },
        Some,
    )
}

/// The `TypeInfo` of a type that is read from another, whose rules are its own.
pub const fn converted(source: &TypeInfo) -> TypeInfo {
    TypeInfo {
        takes_blank: source.takes_blank,
        shape: source.shape,
        ..TypeInfo::of(Kind::Other)
    }
}

/// Runs the rules on the fields of a value that a conversion has made.
pub fn check_converted(reader: &mut Reader<'_>, check: impl FnOnce(&mut Context<'_>)) {
    reader.context.with_origin(Origin::Converted, check);
}

/// Runs the rules of a type on a value that serde has made without them. `is_by_function`
/// is whether a function of the user's has made it, and not the type's `Deserialize`.
pub fn check_deserialized<T>(
    reader: &mut Reader<'_>,
    value: &Option<T>,
    is_by_function: bool,
    check: impl FnOnce(&T, &mut Context<'_>),
) {
    let origin = match is_by_function {
        true => Origin::Function,
        false => Origin::Deserialized,
    };
    if let Some(value) = value {
        reader
            .context
            .with_origin(origin, |context| check(value, context));
    }
}

/// Runs the rules of a type with `#[validate(deserialize)]`. If serde has made the value, its
/// transforms have run, as those of a stored value have.
#[inline]
pub fn check_validated(context: &mut Context<'_>, check: impl FnOnce(&mut Context<'_>)) {
    let origin = match context.origin {
        Origin::Deserialized => Origin::Stored,
        other => other,
    };
    context.with_origin(origin, check);
}
