//! `unevaluatedProperties` and `unevaluatedItems`.

use serde_json::Value;

use super::edit::Parts;
use super::evaluated::Evaluator;
use super::part_key::PartKey;
use super::{Edit, Interpreter};
use crate::coerce;
use crate::context::{FindingKind, Mark};
use crate::expect::tree::{Node, Shape};

impl<'a> Interpreter<'a> {
    /// Checks against `rest` each part of `input` that none of `evaluators` has evaluated. As under
    /// `additionalProperties`, no entry is stripped.
    #[inline(never)]
    pub(super) fn unevaluated(
        &mut self,
        rest: &'a Node,
        evaluators: &[Evaluator<'a>],
        input: &Value,
    ) -> Edit {
        let entries = input.as_object().into_iter().flatten();
        let entries = entries.map(|(key, entry)| (PartKey::Key(key), entry));
        let items = input.as_array().into_iter().flatten().enumerate();
        let items = items.map(|(index, item)| (PartKey::Index(index), item));
        let mut parts = match input {
            Value::Array(items) => Parts::of_list(items.len()),
            _ => Parts::of_object(input.as_object().map_or(0, |entries| entries.len())),
        };
        let opened = self.context.mark();
        for (position, (key, part)) in entries.chain(items).enumerate() {
            let mark = self.context.mark();
            let edit = match self.is_evaluated(evaluators, key, part) {
                Some(true) => Edit::Keep,
                Some(false) => self.unevaluated_part(rest, evaluators, key, part),
                None => return Edit::Failed,
            };
            match key {
                PartKey::Key(_) => parts.claim(position, edit),
                PartKey::Index(_) => parts.record(position, edit.compact(part)),
            }
            if self.context.report.grew(mark) {
                self.nest_under_part(key, [opened, mark]);
            }
            if self.is_halted() {
                parts.is_broken = true;
                break;
            }
        }
        parts.into()
    }

    /// `None` if the report says why there is no telling.
    fn is_evaluated(
        &mut self,
        evaluators: &[Evaluator<'a>],
        key: PartKey<'_>,
        part: &Value,
    ) -> Option<bool> {
        self.memo.budget.spend(0);
        if evaluators.iter().any(|own| own.covers(key)) {
            return Some(true);
        }
        for evaluator in evaluators {
            if let Evaluator::Matches(item, scope) = *evaluator {
                let outer = std::mem::replace(&mut self.scope, scope);
                let fits = self.test(item, part);
                self.scope = outer;
                if fits != Some(false) {
                    return fits;
                }
            }
        }
        Some(false)
    }

    fn unevaluated_part(
        &mut self,
        rest: &'a Node,
        evaluators: &[Evaluator<'a>],
        key: PartKey<'_>,
        part: &Value,
    ) -> Edit {
        if self.hides_part(key, Some(rest), part) {
            return Edit::Hide;
        }
        if let (Shape::Never, PartKey::Key(key)) = (&rest.shape, key) {
            self.refuse_key(key, evaluators);
            return Edit::Strip;
        }
        let mark = self.context.mark();
        let outer = self.enter_with(key, rest, part);
        let edit = self.node(rest, part);
        self.position = outer;
        if self.context.report.grew(mark) {
            self.conceal_part(mark, key, Some(rest), part);
        }
        edit
    }

    #[cold]
    fn refuse_key(&mut self, key: &str, evaluators: &[Evaluator<'a>]) {
        let mut known = Vec::new();
        for evaluator in evaluators {
            if let Evaluator::Entries(object) = evaluator {
                known.extend(object.keys_of_fields());
            }
        }
        // The evaluators are in no particular order, and the suggestion must not depend on that.
        known.sort_unstable();
        let violation = coerce::unknown_key(key, known);
        self.context.add(violation, FindingKind::ParseError);
    }

    /// Puts the findings since `mark` under a part of the container that began at `opened`.
    #[cold]
    fn nest_under_part(&mut self, key: PartKey<'_>, [opened, mark]: [Mark; 2]) {
        let report = &mut self.context.report;
        match key {
            PartKey::Index(index) => report.nest_under_item([opened, mark], index, None),
            PartKey::Key(key) => {
                report.nest_under_sent_key(mark, key, None);
                report.fold_lookups(opened, mark);
            }
        }
    }
}
