//! From the findings of a run to its result.

use super::report::{Finding, Halt};
use super::{Context, FindingKind};
use crate::error::{Error, Errors, Outcome, Violation, Warnings};

impl Context<'_> {
    /// The value with its warnings, if there is one and nothing is wrong with it.
    #[inline]
    pub(crate) fn finish<T>(self, value: Option<T>) -> Result<Outcome<T>, Errors> {
        match value {
            Some(value) => match self.conclude() {
                Ok(warnings) => Ok(Outcome { value, warnings }),
                Err(errors) => Err(errors),
            },
            None => Err(self.into_errors()),
        }
    }

    /// The warnings, if nothing is wrong.
    #[inline]
    pub(crate) fn conclude(self) -> Result<Warnings, Errors> {
        if self.report.findings.is_empty() {
            return Ok(Warnings::default());
        }
        let errors = self.into_findings();
        if errors.is_empty() {
            Ok(errors.0.warnings)
        } else {
            Err(errors)
        }
    }

    /// The errors of a run that has left no value.
    #[cold]
    pub(crate) fn into_errors(self) -> Errors {
        let mut errors = self.into_findings();
        if errors.is_empty() {
            errors.add(
                "",
                Violation::internal("a `read_from` gave neither a value nor an error"),
            );
        }
        errors
    }

    fn into_findings(mut self) -> Errors {
        self.refuse_deferred();
        let locale = &self.settings.locale;
        let placed = |violation| Error::new(violation, locale.clone());
        let truncated = matches!(self.report.halt, Some(Halt::Truncated));
        let mut warnings = Vec::new();
        let error = |finding: Finding| match finding.kind {
            FindingKind::ParseError | FindingKind::RuleError => Some(placed(finding.violation)),
            FindingKind::Warning => {
                warnings.push(placed(finding.violation));
                None
            }
            FindingKind::Deferred(_) | FindingKind::Stop => None,
        };
        let list = match self.report.halt {
            Some(Halt::Fatal(violation)) => vec![placed(violation)],
            // This reuses the memory of the findings.
            _ => self.report.findings.into_iter().filter_map(error).collect(),
        };
        let mut errors = self.settings.errors();
        (errors.0.list, errors.0.truncated) = (list, truncated);
        if !warnings.is_empty() {
            errors.0.warnings.truncated = warnings.len() > self.settings.limits.warnings;
            warnings.truncate(self.settings.limits.warnings);
            errors.0.warnings.list = warnings;
        }
        errors
    }
}
