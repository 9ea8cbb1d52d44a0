//! One run, from an input or a value to its result.

use super::{Reader, Validate};
use crate::context::{Context, Settings};
use crate::error::{Errors, Outcome, Violation};
use crate::input::Document;

/// A run in which all is done but the checks that have to wait.
pub(crate) struct Run<'a, T> {
    pub context: Context<'a>,
    pub value: Option<T>,
}

impl<T> Run<'_, T> {
    #[inline]
    pub fn finish(self) -> Result<Outcome<T>, Errors> {
        self.context.finish(self.value)
    }

    pub async fn finish_async(mut self) -> Result<Outcome<T>, Errors> {
        self.context.resolve().await;
        self.finish()
    }
}

#[inline]
pub(crate) fn read_document<'a, T: Validate>(
    settings: &'a Settings,
    document: Result<Document<'_>, Violation>,
) -> Run<'a, T> {
    let mut context = Context::new(settings);
    let value = match &document {
        Ok(document) => Reader::run(&mut context, document, T::read_from),
        Err(violation) => {
            context.report.abort(violation.clone());
            None
        }
    };
    Run { context, value }
}

#[inline]
pub(crate) fn check_value<'a>(settings: &'a Settings, value: &impl Validate) -> Run<'a, ()> {
    let mut context = Context::new(settings);
    value.check_rules(&mut context);
    Run {
        context,
        value: Some(()),
    }
}
