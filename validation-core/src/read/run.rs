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

/// Reads `document` for a caller who wants no warnings. As little as can be is generic, since that
/// part is compiled anew for each of the user's types.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read_to_end<T: Validate>(
    document: Result<Document<'_>, Violation>,
) -> Result<T, Errors> {
    let document = match document {
        Ok(document) => document,
        Err(violation) => return Err(refuse(violation)),
    };
    let mut reader = Reader::new(&DEFAULTS, &document, &document.files);
    let value = T::read_from(&mut reader);
    match (verdict(&mut reader, value.is_some()), value) {
        (Ok(()), Some(value)) => Ok(value),
        (Err(errors), _) => Err(errors),
        (Ok(()), None) => unreachable!("a run with no value has errors"),
    }
}

#[cold]
fn refuse(violation: Violation) -> Errors {
    Context::aborted(&DEFAULTS, violation).into_errors()
}

#[inline]
fn verdict(reader: &mut Reader<'_>, has_value: bool) -> Result<(), Errors> {
    reader.expect_end();
    match has_value && !reader.context.report.grew(Mark::default()) {
        true => Ok(()),
        false => judge_findings(&mut reader.context, has_value),
    }
}

fn judge_findings(context: &mut Context<'_>, has_value: bool) -> Result<(), Errors> {
    let context = std::mem::replace(context, Context::new(&DEFAULTS));
    context.finish(has_value.then_some(())).map(drop)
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
