//! Running a Rust type's `cross_check`, which takes typed values of several fields.

use serde_json::Value;

use super::Interpreter;
use super::reading::Reading;
use crate::error::Violation;
use crate::expect::tree::{CheckedFields, CrossCheck, CrossFieldRule, ErasedValue};
use crate::iter::CollectVec;
use crate::value::View;

/// Where the value of a field comes from.
enum Source<'v> {
    Sent(&'v Value),
    Default,
}

impl<'a> Interpreter<'a> {
    /// Runs the check of the field at `place`, if all that it names have a value.
    #[inline(never)]
    pub(super) fn cross_check(
        &mut self,
        reading: &Reading<'a, '_>,
        place: usize,
        rule: &CrossFieldRule,
        check: CrossCheck,
    ) {
        let places = || std::iter::once(place).chain(rule.others.iter().copied());
        let sources = places()
            .map(|at| self.source(reading, at))
            .collect_vec_if_all();
        let Some(sources) = sources.filter(|_| !self.is_halted()) else {
            return;
        };
        let violation = match self.replay(sources, check) {
            Some(Err(violation)) => violation.with_overrides(rule.overrides.as_ref()),
            // A field has been given another schema, which takes more than its type does.
            None if places().all(|at| !reading.failed.contains(&at)) => {
                Violation::internal("a field of its `cross_check` is not of its Rust type")
            }
            _ => return,
        };
        let has_secret = places().any(|at| self.is_secret(&reading.object.fields()[at]));
        let own = self.operand(reading, place).filter(|_| !has_secret);
        let view = own.as_ref().map_or(View::Null, ErasedValue::view);
        self.context.reject(violation, view);
    }

    fn source<'r>(&self, reading: &'r Reading<'a, '_>, place: usize) -> Option<Source<'r>> {
        let field = &reading.object.fields()[place];
        if self.hides(field) {
            let is_whole = !(self.sparse || reading.object.is_patch);
            return (field.expect.node().read_only && is_whole).then_some(Source::Default);
        }
        let position = reading.positions[place];
        let sent = reading.entry_at(position);
        let sent = sent.map(|entry| (entry, reading.parts.get(position)));
        let implied = reading.implied.iter().find(|(own, ..)| *own == place);
        match sent.or(implied.map(|(_, value, edit)| (value, edit))) {
            Some((entry, edit)) => edit.has_value().then_some(Source::Sent(entry)),
            None => self
                .counts_absent(reading, place)
                .then_some(Source::Default),
        }
    }

    /// All that reading the fields finds has been reported already, so it is forgotten.
    fn replay(
        &mut self,
        sources: Vec<Source<'_>>,
        check: CrossCheck,
    ) -> Option<Result<(), Violation>> {
        let mark = self.context.mark();
        let (count, keys) = (self.coercion.count, self.context.report.key_use);
        let mut sources = sources.into_iter();
        let verdict = check(&mut CheckedFields(&mut |read| {
            let Some(Source::Sent(input)) = sources.next() else {
                return false;
            };
            self.read_typed(input, None, |reader| {
                read(reader);
                Some(())
            });
            true
        }));
        (self.coercion.count, self.context.report.key_use) = (count, keys);
        match self.context.report.roll_back(mark) {
            true => verdict,
            // The run has ended with an error of its own.
            false => Some(Ok(())),
        }
    }
}
