//! From the notes of a run to its result.

use super::report::Halt;
use super::{Context, Role};
use crate::error::{Error, Errors, Outcome, Violation, Warnings};

impl Context<'_> {
    /// The value with its warnings, if there is one and nothing is wrong with it.
    #[inline]
    pub(crate) fn finish<T>(self, value: Option<T>) -> Result<Outcome<T>, Errors> {
        let warnings = match value {
            Some(_) if self.report.notes.is_empty() => Warnings::default(),
            _ => self.conclude(value.is_some())?,
        };
        value
            .map(|value| Outcome { value, warnings })
            .ok_or_else(Errors::new)
    }

    #[cold]
    fn conclude(mut self, has_value: bool) -> Result<Warnings, Errors> {
        self.refuse_deferred();
        let locale = &self.settings.locale;
        let mut errors = self.settings.errors();
        let found = &mut *errors.0;
        match self.report.halt {
            Some(Halt::Fatal(violation)) => {
                found.list.push(Error::new(violation, locale.clone()));
                return Err(errors);
            }
            Some(Halt::Full) => found.truncated = true,
            None => {}
        }
        found.list.reserve(self.report.notes.len());
        for note in self.report.notes {
            let list = match note.role {
                Role::Misread | Role::Broken => &mut found.list,
                Role::Warning => &mut found.warnings.0,
                Role::Deferred(_) | Role::Stop => continue,
            };
            list.push(Error::new(note.violation, locale.clone()));
        }
        if found.list.is_empty() {
            if has_value {
                return Ok(errors.0.warnings);
            }
            let cause = Violation::internal("a `read_from` gave neither a value nor an error");
            found.list.push(Error::new(cause, locale.clone()));
        }
        Err(errors)
    }
}
