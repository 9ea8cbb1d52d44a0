//! Reads the parameters of a route in the shape of the handler's type.

use std::collections::BTreeMap;

use validation_core::error::{Errors, Outcome, Violation};
use validation_core::input::FormData;
use validation_core::processor::Processor;
use validation_core::read::Validate;
use validation_core::value::Kind;

/// Reads the parameters into `T` by name, and failing that by position.
///
/// Only its reader knows whether a type takes an object: a UUID, a tuple and a struct are all of
/// the same [`Kind`].
pub(super) async fn read<T: Validate>(
    parameters: &FormData,
    processor: &Processor,
) -> Result<Outcome<T>, Errors> {
    if may_take_names::<T>() {
        match processor.form_data_async(parameters.clone()).await {
            Err(errors) if is_shape_error(&errors) => {}
            result => return result,
        }
    }
    let count = parameters.texts().count();
    let mismatch = || {
        let cause = format!("the type in `Path` does not fit a route with {count} parameters");
        processor.refuse(Violation::internal(cause))
    };
    if count == 1 {
        // As the one entry of a map, so that errors carry the parameter's name.
        let map = processor.form_data_async::<BTreeMap<String, T>>(parameters.clone());
        return map
            .await?
            .try_map(|map| map.into_values().next().ok_or_else(mismatch));
    }
    match processor.form_data_async(numbered(parameters)).await {
        Err(errors) if is_shape_error(&errors) || !T::INFO.names.is_empty() => Err(mismatch()),
        result => result,
    }
}

fn may_take_names<T: Validate>() -> bool {
    matches!(T::INFO.kind, Kind::Map | Kind::Any | Kind::Other) && T::INFO.names.is_empty()
}

fn is_shape_error(errors: &Errors) -> bool {
    errors.iter().any(|error| {
        error.path().segments().is_empty()
            && matches!(error.code(), "type" | "minItems" | "maxItems")
    })
}

fn numbered(parameters: &FormData) -> FormData {
    let mut form = FormData::new();
    for (index, (_, value)) in parameters.texts().enumerate() {
        form.add_text(index.to_string(), value);
    }
    form
}
