//! Reads the parameters of a route in the shape of the handler's type.

use std::any::type_name;
use std::collections::BTreeMap;

use validation_core::error::{Errors, Outcome, Segment, Violation};
use validation_core::input::FormData;
use validation_core::processor::Processor;
use validation_core::read::Validate;
use validation_core::value::{Kind, WireShape, is_blank};

use super::layout::{Keys, Layout};

/// Reads the parameters into `T` by name, and failing that by position.
///
/// Only its reader knows whether a type with a hook or a hand-written one takes an object.
pub(super) async fn read<T: Validate>(
    parameters: &FormData,
    processor: &Processor,
) -> Result<Outcome<T>, Errors> {
    let count = parameters.texts().count();
    let mismatch = || {
        let names: Vec<_> = parameters.texts().map(|(name, _)| name).collect();
        let ty = type_name::<T>();
        let cause = format!("`Path<{ty}>` does not fit a route with the parameters {names:?}");
        processor.refuse(Violation::internal(cause))
    };
    match (T::INFO.shape)() {
        WireShape::Tuple(items) if items.len() != count => return Err(mismatch()),
        WireShape::Tuple(_) => return processor.form_data_async(numbered(parameters)).await,
        WireShape::List(_) if matches!(Layout::of(T::INFO.shape), Layout::Pairs) => {
            return processor.form_data_async(paired(parameters)).await;
        }
        _ => {}
    }
    if may_take_names::<T>() {
        match processor.form_data_async(parameters.clone()).await {
            Err(errors) if is_shape_error(&errors) => {}
            Err(errors) if is_about_names::<T>(&errors, parameters) => return Err(mismatch()),
            result => return result,
        }
    }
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

/// Whether `T` needs a parameter that the route lacks, or refuses one that it has. No client can
/// mend that.
fn is_about_names<T: Validate>(errors: &Errors, parameters: &FormData) -> bool {
    let keys = Keys::of(T::INFO.shape);
    errors.iter().any(|error| {
        let [Segment::Key(name)] = error.path().segments() else {
            return false;
        };
        let is_in_route = parameters.text(name).is_some();
        match error.code() {
            "additionalProperties" => is_in_route && keys.get(name).is_none(),
            "required" => !is_in_route && !has_blank_alias(&keys, parameters),
            _ => false,
        }
    })
}

/// A field that is left blank under an alias is reported as missing under its own name.
fn has_blank_alias(keys: &Keys, parameters: &FormData) -> bool {
    let mut aliases = keys.declared.iter().filter(|key| key.is_alias);
    aliases.any(|key| parameters.text(key.name).is_some_and(is_blank))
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

fn paired(parameters: &FormData) -> FormData {
    let mut form = FormData::new();
    for (index, (name, value)) in parameters.texts().enumerate() {
        form.add_text(format!("{index}[0]"), name);
        form.add_text(format!("{index}[1]"), value);
    }
    form
}
