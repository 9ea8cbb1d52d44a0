//! Reading a Rust type in the middle of a run-time schema.

use serde_json::Value;

use super::Reader;
use crate::coerce::Coercion;
use crate::context::Context;
use crate::input::Document;

/// Reads `value` with `read`, as a part of the run that has this context and these coercions.
pub(crate) fn read_embedded<T>(
    context: &mut Context<'_>,
    coercion: &mut Coercion,
    value: &Value,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    let document = Document::from_value(value, &context.settings.limits);
    let document = document.map_err(|limit| context.report.abort(limit)).ok()?;
    Reader::run(context, &document, |reader| {
        reader.coercion = *coercion;
        let value = read(reader);
        // Wherever `read` has stopped, the rest is known to be JSON.
        reader.cursor.at = reader.cursor.len();
        coercion.count = reader.coercion.count;
        value
    })
}
