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
    match T::read_from(&mut reader) {
        Some(value) => match verdict(&mut reader) {
            Ok(()) => Ok(value),
            Err(errors) => Err(errors),
        },
        None => Err(errors(&mut reader)),
    }
}

#[cold]
fn refuse(violation: Violation) -> Errors {
    Context::aborted(&DEFAULTS, violation).into_errors()
}

/// Ends a run that has given a value.
#[inline]
fn verdict(reader: &mut Reader<'_>) -> Result<(), Errors> {
    reader.expect_end();
    match reader.context.report.grew(Mark::default()) {
        true => take_context(reader).conclude().map(drop),
        false => Ok(()),
    }
}

/// Ends a run that has given none.
#[cold]
fn errors(reader: &mut Reader<'_>) -> Errors {
    reader.expect_end();
    take_context(reader).into_errors()
}

fn take_context<'a>(reader: &mut Reader<'a>) -> Context<'a> {
    std::mem::replace(&mut reader.context, Context::new(&DEFAULTS))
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
