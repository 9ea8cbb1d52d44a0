//! Checking a form against a run-time schema: it is first given the shape that the schema expects.

mod expected_shape;
mod normalize;
mod typed;

use serde_json::Value;

use super::files::Files;
use super::run_on;
use crate::context::{Context, Settings};
use crate::error::Violation;
use crate::expect::Expect;
use crate::input::form::{IsKey, JsonPartOf, Repeats};
use crate::input::{Dialect, Document};
use crate::read::{Pass, read_document};
use crate::value::has_key;
#[cfg(feature = "uploads")]
use crate::{error::Path, value::Upload};
use expected_shape::ExpectedShape;
use normalize::Normalizer;
pub(super) use typed::FormState;

/// A form that has passed a run-time schema: its fields, and beside them its files.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CleanForm {
    /// The clean fields. Null stands in the place of a file.
    pub fields: Value,
    #[cfg(feature = "uploads")]
    files: Vec<(Path, Upload)>,
}

#[cfg(feature = "uploads")]
impl CleanForm {
    /// The file at a path, such as `avatar` or `photos.0`.
    pub fn file(&self, path: &str) -> Option<&Upload> {
        let mut files = self.files();
        files.find_map(|(own, file)| (*own == *path).then_some(file))
    }

    /// Every file, with its path in [`fields`](Self::fields).
    pub fn files(&self) -> impl Iterator<Item = (&Path, &Upload)> {
        self.files.iter().map(|(path, file)| (path, file))
    }
}

/// Checks the form that `parse` gives. `parse` is given the schema's own field names, which it
/// must take as keys and not split as paths, and the JSON that each field takes.
pub(crate) fn run_form<'a>(
    expect: &Expect,
    settings: &'a Settings,
    parse: impl FnOnce(IsKey<'_>, JsonPartOf<'_>) -> Result<Document<'static>, Violation>,
) -> Pass<'a, CleanForm> {
    let shape = ExpectedShape::by(expect);
    let is_key = |name: &str| {
        expect
            .node()
            .info
            .is_some_and(|info| has_key(info.shape, name))
            || shape.has_key(name)
    };
    let (sent, files) = match parse(&is_key, &|key| shape.json_part(key)) {
        Ok(document) => {
            let (sent, repeats) = read_value(&document.text, settings);
            let all = document.files;
            (sent, Some(Files { all, repeats }))
        }
        Err(violation) => (read_document(settings, Err(violation)), None),
    };
    let Pass { context, value } = sent;
    let value = value.filter(|_| context.report.is_clean());
    let (Some(sent), Some(files)) = (value, files) else {
        return Pass {
            context,
            value: None,
        };
    };
    let normalizer = Normalizer {
        files: &files,
        sparse: settings.sparse,
    };
    check(
        expect,
        &normalizer.normalize(sent, &shape).unwrap_or_default(),
        &files,
        context,
    )
}

/// Reads a form's JSON. Only if that fails can it have repeated keys.
fn read_value<'a>(json: &str, settings: &'a Settings) -> (Pass<'a, Value>, Repeats) {
    let read = |json: &str| read_document(settings, Ok(Document::new(json.into(), Dialect::Json)));
    let sent = read(json);
    if sent.context.report.is_clean() {
        return (sent, Repeats::NONE);
    }
    let (repeats, marked) = Repeats::mark(json);
    (read(&marked), repeats)
}

fn check<'a>(
    expect: &Expect,
    input: &Value,
    files: &Files,
    context: Context<'a>,
) -> Pass<'a, CleanForm> {
    let (output, context) = run_on(expect, input, Some(files), context);
    #[cfg_attr(not(feature = "uploads"), expect(unused_mut))]
    let value = output.map(|mut fields| CleanForm {
        #[cfg(feature = "uploads")]
        files: files.take_from(&mut fields),
        fields,
    });
    Pass { context, value }
}
