//! Reading a Rust type in the middle of a run-time schema.

use serde_json::Value;

use super::Reader;
use crate::coerce::Coercion;
use crate::context::Context;
use crate::input::form::{File, Repeats};
use crate::input::{Dialect, Document, respell};

/// Reads `value` with `read`, as a part of the run that has this context and these coercions.
/// If it is a form's value as that was sent, `form` has the files and the repeated keys.
pub(crate) fn read_embedded<T>(
    context: &mut Context<'_>,
    coercion: &mut Coercion,
    form: Option<(&[File], &Repeats)>,
    value: &Value,
    read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
) -> Option<T> {
    let document = Document::from_value(value, &context.settings.limits);
    let mut document = document.map_err(|limit| context.report.abort(limit)).ok()?;
    if let Some((_, repeats)) = form {
        // A `Value` has sorted the numbered items of a list as text.
        let json = repeats.unmark(respell(value, "null"));
        document = Document::new(json.into(), Dialect::Form);
    }
    let files = form.map_or(&[][..], |(files, _)| files);
    Reader::run_with_files(context, &document, files, |reader| {
        reader.coercion = *coercion;
        let value = read(reader);
        // Wherever `read` has stopped, the rest is known to be JSON.
        reader.cursor.at = reader.cursor.len();
        coercion.count = reader.coercion.count;
        value
    })
}
