//! From the findings of a run to its result.

use super::report::Halt;
use super::{Context, FindingKind};
use crate::error::{Cause, Error, Errors, Outcome, Param, Path, Violation, Warnings};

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

    /// Ends a run whose input stopped at `path`, where a list or a map stood in the place of text.
    /// Errors that the rest of the input might have prevented are dropped.
    #[cold]
    pub(crate) fn cut_short(&mut self, path: Path) {
        let mut is_reported = false;
        for finding in self.report.take_all() {
            let detail = &finding.violation.0;
            let names_a_sibling = || detail.params.iter().any(|(_, param)| is_field(param));
            let is_around = detail.path != path && path.0.ends_with(&detail.path.0);
            is_reported |= detail.path == path && finding.is_error();
            if !(is_around || detail.cause == Cause::Missing || names_a_sibling()) {
                self.add(finding.violation, finding.kind);
            }
        }
        if !is_reported {
            let mut violation = Violation::wrong_type("term.string");
            violation.0.path = path;
            self.add(violation, FindingKind::ParseError);
        }
        self.report.halt.get_or_insert(Halt::Truncated);
    }

    fn into_findings(mut self) -> Errors {
        self.refuse_deferred();
        let locale = &self.settings.locale;
        let placed = |violation| Error::new(violation, locale.clone());
        let (mut list, mut warnings) = (Vec::with_capacity(self.report.findings.len()), Vec::new());
        let truncated = matches!(self.report.halt, Some(Halt::Truncated));
        if let Some(Halt::Fatal(violation)) = self.report.halt {
            list.push(placed(violation));
        } else {
            for finding in self.report.findings {
                match finding.kind {
                    FindingKind::ParseError | FindingKind::RuleError => {
                        list.push(placed(finding.violation))
                    }
                    FindingKind::Warning => warnings.push(placed(finding.violation)),
                    FindingKind::Deferred(_) | FindingKind::Stop => {}
                }
            }
        }
        let mut errors = self.settings.errors();
        (errors.0.list, errors.0.truncated) = (list, truncated);
        errors.0.warnings.truncated = warnings.len() > self.settings.limits.warnings;
        warnings.truncate(self.settings.limits.warnings);
        errors.0.warnings.list = warnings;
        errors
    }
}

fn is_field(param: &Param) -> bool {
    match param {
        Param::Field(_) => true,
        Param::List(items) => items.iter().any(is_field),
        _ => false,
    }
}
