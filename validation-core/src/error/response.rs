//! Errors as an HTTP response, with the status and the body that the application has chosen.

use std::sync::Arc;

use super::{Errors, Location, Violation};

type WriteBody = Arc<dyn Fn(&Errors) -> serde_json::Result<Vec<u8>> + Send + Sync>;

/// How an application's responses differ from the usual ones.
#[derive(Clone, Default)]
pub(crate) struct ResponseFormat {
    /// Each usual status with the one that replaces it. The last entry for a status counts.
    pub statuses: Vec<(u16, u16)>,
    pub body: Option<WriteBody>,
}

/// For the integrations.
#[doc(hidden)]
impl Errors {
    /// Returns the status that the application answers with in place of `usual`.
    pub fn status_in_place_of(&self, usual: u16) -> u16 {
        let statuses = self.0.format.iter().flat_map(|format| &format.statuses);
        let replaced = statuses.rev().find(|(from, _)| *from == usual);
        replaced.map_or(usual, |(_, own)| *own)
    }

    /// Returns whether the status and the body are those of `Processor::new()`.
    pub fn has_default_format(&self) -> bool {
        self.0.format.is_none() && !self.0.problem_details
    }

    /// Takes on the status and the body that `other` would have.
    pub fn format_as(&mut self, other: &Self) {
        self.0.format.clone_from(&other.0.format);
        self.0.problem_details = other.0.problem_details;
    }

    /// Says which part of the request all these errors are about.
    pub fn locate(&mut self, location: Location) {
        for error in &mut self.0.list {
            error.violation.0.location = Some(location);
        }
    }

    /// Writes the body of the response.
    pub fn to_body(&self) -> serde_json::Result<Vec<u8>> {
        match self.0.format.as_ref().and_then(|own| own.body.as_ref()) {
            Some(write) if self.status() == 500 => write(&self.without_causes()),
            Some(write) => write(self),
            None => serde_json::to_vec(self),
        }
    }

    /// Returns a copy in which no internal error names its cause.
    fn without_causes(&self) -> Self {
        let mut errors = self.clone();
        for error in &mut errors.0.list {
            if error.status() == 500 {
                let mut plain = Violation::keyed("summary.internal").status(500);
                plain.0.code = Some(error.code().to_owned().into());
                plain.0.path = error.path().clone();
                plain.0.location = error.location();
                error.violation = plain;
            }
        }
        errors
    }
}
