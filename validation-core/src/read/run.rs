//! One run, from an input or a value to its result.

use super::{Reader, Validate};
use crate::context::{Context, Mark, Settings};
use crate::error::{Errors, Outcome, Violation};
use crate::input::Document;

/// A run in which all is done but the checks that have to wait.
pub(crate) struct Pass<'a, T> {
    pub context: Context<'a>,
    pub value: Option<T>,
}

impl<T> Pass<'_, T> {
    #[inline]
    pub fn finish(self) -> Result<Outcome<T>, Errors> {
        self.context.finish(self.value)
    }

    pub async fn finish_async(mut self) -> Result<Outcome<T>, Errors> {
        self.context.resolve().await;
        self.finish()
    }
}

pub(crate) fn read_document<'a, T: Validate>(
    settings: &'a Settings,
    document: Result<Document<'_>, Violation>,
) -> Pass<'a, T> {
    let mut value = None;
    let context = read_with(settings, document, &mut |reader| {
        value = T::read_from(reader)
    });
    Pass { context, value }
}

/// The settings of the `from_*` functions.
pub(super) static DEFAULTS: Settings = Settings::DEFAULT;

/// Reads a value into a variable of the caller's, and tells whether there is one.
type ReadValue<'f> = &'f mut dyn FnMut(&mut Reader<'_>) -> bool;

/// Reads `input` with `run`, for a caller who wants no warnings. As little as can be is generic, since
/// that part is compiled anew for each of the user's types.
#[inline]
pub(super) fn read_to_end<T: Validate, I>(
    input: I,
    run: impl FnOnce(I, ReadValue<'_>) -> Result<(), Errors>,
) -> Result<T, Errors> {
    let mut value = None;
    let verdict = run(input, &mut |reader| {
        value = T::read_from(reader);
        value.is_some()
    });
    match (verdict, value) {
        (Ok(()), Some(value)) => Ok(value),
        (Err(errors), _) => Err(errors),
        (Ok(()), None) => unreachable!("a run with no value has errors"),
    }
}

/// JSON has a function of its own, so that its document can stay in registers.
pub(super) fn run_json(json: &[u8], read: ReadValue<'_>) -> Result<(), Errors> {
    run(Document::from_json(json, &DEFAULTS.limits), read)
}

pub(super) fn run_document(
    document: Result<Document<'_>, Violation>,
    read: ReadValue<'_>,
) -> Result<(), Errors> {
    run(document, read)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn run(document: Result<Document<'_>, Violation>, read: ReadValue<'_>) -> Result<(), Errors> {
    let document = match document {
        Ok(document) => document,
        Err(violation) => return Err(Context::aborted(&DEFAULTS, violation).into_errors()),
    };
    let mut reader = Reader::new(&DEFAULTS, &document, &document.files);
    let has_value = read(&mut reader);
    reader.expect_end();
    if has_value && !reader.context.report.grew(Mark::default()) {
        return Ok(());
    }
    reader.context.finish(has_value.then_some(())).map(drop)
}

fn read_with<'a>(
    settings: &'a Settings,
    document: Result<Document<'_>, Violation>,
    read: &mut dyn FnMut(&mut Reader<'_>),
) -> Context<'a> {
    match document {
        Ok(document) => {
            let mut context = Context::new(settings);
            Reader::run(&mut context, &document, read);
            context
        }
        Err(violation) => Context::aborted(settings, violation),
    }
}

#[inline]
pub(crate) fn check_value<'a>(settings: &'a Settings, value: &impl Validate) -> Pass<'a, ()> {
    let mut context = Context::new(settings);
    value.check_rules(&mut context);
    Pass {
        context,
        value: Some(()),
    }
}
