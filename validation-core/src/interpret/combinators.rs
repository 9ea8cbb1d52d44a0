//! Several schemas on one value.

use serde_json::Value;

use super::backtrack::Checkpoint;
use super::evaluated::Evaluator;
use super::keywords::{self, Dispatched, Failure, Walk};
use super::memo::Miss;
use super::part_key::PartKey;
use super::quick::Goal;
use super::union::{Attempt, Misses};
use super::{Edit, Interpreter, Stage};
use crate::coerce;
use crate::context::FindingKind;
use crate::error::{Param, Segment, Violation};
use crate::expect::Expect;
use crate::expect::tree::{Combinator, Container, Discriminator, Node};
use crate::iter::CollectVec;
use crate::read::shape::Fit;

/// Whether a branch that needs coercion has been preferred to one that fits but drops keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Preference {
    Unused,
    Used,
    /// It has led to errors, so that the value is being checked without.
    Off,
}

impl<'a> Interpreter<'a> {
    pub(super) fn with_combinators(&mut self, node: &'a Node, input: &Value) -> Edit {
        if self.merging {
            self.all_keywords(node, input)
        } else {
            self.outermost(node, input)
        }
    }

    fn outermost(&mut self, node: &'a Node, input: &Value) -> Edit {
        let start = self.checkpoint(input);
        self.merging = true;
        let mut edit = self.until_coerced(node, input, &start);
        // The coerced value may fit two branches of a `oneOf`, or fail another keyword. A coercion
        // that was only preferred must not cost a value its verdict.
        if self.preference == Preference::Used
            && !self.context.report.passed(start.mark)
            && self.go_back(&start)
        {
            self.preference = Preference::Off;
            edit = self.apart(|run| run.until_coerced(node, input, &run.checkpoint(input)));
            self.preference = Preference::Used;
        }
        self.merging = false;
        if self.context.report.grew(start.mark) {
            self.context.report.drop_repeats(start.mark);
        }
        self.context.report.key_use = start.keys;
        self.context.report.key_use.add(edit.key_use());
        edit
    }

    /// What one schema coerces, all the others must judge. So if there was a coercion, they all run
    /// again on the coerced value; and once more, strictly, if they still pull it different ways.
    fn until_coerced(&mut self, node: &'a Node, input: &Value, start: &Checkpoint) -> Edit {
        let strict = self.coercion.strict;
        let mut edit = self.all_keywords(node, input);
        let mut coerced: Option<Value> = None;
        for is_last in [false, true] {
            if !edit.coerces() || !self.go_back(start) {
                break;
            }
            if self.overlaps == 1 {
                // Nothing comes back to the input, so the memo need not keep its edits alive.
                self.memo.clear();
            }
            let value = edit.apply(coerced.as_ref().unwrap_or(input), Stage::Coerced);
            self.coercion.strict |= is_last;
            self.coercion.count += 1;
            edit = self.apart(|run| run.all_keywords(node, &value));
            coerced = Some(value);
        }
        self.coercion.strict = strict;
        match coerced {
            Some(value) => edit.of(value),
            None => edit,
        }
    }

    fn all_keywords(&mut self, node: &'a Node, input: &Value) -> Edit {
        let has_rest = Container::of(input).is_some_and(|own| node.unevaluated(own).is_some());
        let opened = has_rest.then(|| self.evaluated.open(input));
        let mut edit = self.shape(&node.shape, input);
        for combinator in &node.combinators {
            if edit.is_failed() || self.is_halted() {
                break;
            }
            let fields_found = self.unions.fields_found;
            edit = edit.merge(self.keyword(combinator, input));
            self.unions.fields_found = self.unions.fields_found.max(fields_found);
        }
        if let Some(opened) = opened {
            self.evaluated.close(opened, input);
        }
        edit
    }

    /// Applies a keyword, and records what it evaluates.
    fn keyword(&mut self, combinator: &'a Combinator, input: &Value) -> Edit {
        let evaluated = self.evaluated.mark();
        let edit = keywords::apply(self, combinator, input).unwrap_or(Edit::Failed);
        match combinator {
            Combinator::Not(_) => self.evaluated.roll_back(evaluated),
            Combinator::Contains { item, .. } if input.is_array() => {
                (self.evaluated).add(input, || Some(Evaluator::Matches(item, self.scope)));
            }
            _ => {}
        }
        edit
    }

    /// At least one branch must fit, and at most `most`. All that fit shape the output.
    fn some_of(&mut self, branches: &'a [Expect], most: usize, input: &Value) -> Edit {
        let start = self.checkpoint(input);
        let (mut edit, mut exact) = (Edit::Keep, 0);
        let mut tried = Vec::new();
        for (index, branch) in branches.iter().enumerate() {
            if self.quick_check(branch.node(), input, Goal::Passes) == Some(false) {
                continue;
            }
            match self.attempt(branch.node(), input, &Fit::is_exact) {
                Attempt::Taken(found) => {
                    edit = edit.merge(found);
                    exact += 1;
                    tried.push((index, None));
                }
                Attempt::Missed(miss) => tried.push((index, Some(miss))),
                Attempt::Undecided => return Edit::Failed,
            }
        }
        if exact > most && self.fits_several(branches, input) {
            self.context.reject(Violation::keyed("oneOf"), input.into());
        } else if exact == 0 || (!self.coercion.strict && edit.key_use().dropped > 0) {
            let Some(misses) = self.misses(branches, &mut tried.into_iter(), input) else {
                return Edit::Failed;
            };
            if exact == 0 || (self.prefers_coercion(&edit, &misses) && self.go_back(&start)) {
                edit = self.next_best(&misses, input);
            }
            if most > 1 {
                self.add_coerced(&mut edit, &misses, input);
            }
        }
        edit
    }

    /// Adds to `edit` each branch that fits with coercion and uses a key that would be dropped,
    /// unless it coerces what the branches before it take otherwise.
    #[inline(never)]
    fn add_coerced(&mut self, edit: &mut Edit, misses: &Misses<'a>, input: &Value) {
        if self.preference == Preference::Off {
            return;
        }
        for branch in misses.passed() {
            if edit.key_use().dropped == 0 {
                break;
            }
            let start = self.checkpoint(input);
            let own = self.memoized(branch, input);
            if own.coerces_as(edit) {
                let merged = edit.clone().merge(own);
                if merged.key_use().used > edit.key_use().used {
                    (*edit, self.preference) = (merged, Preference::Used);
                    continue;
                }
            }
            if !self.go_back(&start) {
                break;
            }
        }
    }

    /// How near each branch comes that was not taken. `tried` has the index and the result of those
    /// that have been tried, and the others are tried now.
    fn misses(
        &mut self,
        branches: &'a [Expect],
        tried: &mut dyn Iterator<Item = (usize, Option<Miss>)>,
        input: &Value,
    ) -> Option<Misses<'a>> {
        let (mut tried, mut misses) = (tried.peekable(), Misses::default());
        for (index, branch) in branches.iter().enumerate() {
            match tried.next_if(|(own, _)| *own == index) {
                Some((_, None)) => {}
                Some((_, Some(miss))) => misses.push(branch, miss),
                None => match self.attempt(branch.node(), input, &|_| false) {
                    Attempt::Missed(miss) => misses.push(branch, miss),
                    _ => return None,
                },
            }
        }
        Some(misses)
    }

    /// Whether the exact branches, which made `edit`, drop keys, and another would use more.
    fn prefers_coercion(&mut self, edit: &Edit, misses: &Misses<'_>) -> bool {
        let keys = edit.key_use();
        let is_preferred = self.preference != Preference::Off
            && keys.dropped > 0
            && misses.best().and_then(|(_, fit)| fit.used_keys()) > Some(keys.used);
        if is_preferred {
            self.preference = Preference::Used;
        }
        is_preferred
    }

    /// Whether several branches fit on their own, and not just because another schema hides what
    /// tells them apart.
    fn fits_several(&mut self, branches: &'a [Expect], input: &Value) -> bool {
        if self.position.is_none() || !self.context.settings.hides(true, true) {
            return true;
        }
        let fitting = branches
            .iter()
            .filter(|own| self.test(own, input) == Some(true));
        fitting.count() > 1
    }

    /// Whether the value fits as it stands, or `None` if the report says why there is no telling.
    pub(super) fn test(&mut self, test: &'a Expect, input: &Value) -> Option<bool> {
        match self.quick_check(test.node(), input, Goal::Passes) {
            // A quick check does not tell what it has evaluated.
            Some(fits) if !(fits && self.evaluated.is_about(input)) => return Some(fits),
            _ => {}
        }
        let start = self.checkpoint(input);
        let modes = (
            self.coercion.strict,
            self.sparse,
            self.merging,
            self.is_testing,
        );
        // What other schemas hide still counts here, or `not: {required: ..}` could never pass.
        let position = self.position.take();
        self.coercion.strict = true;
        self.sparse = false;
        self.merging = true;
        self.is_testing = true;
        let answer = self.answer(test.node(), input, &start);
        (
            self.coercion.strict,
            self.sparse,
            self.merging,
            self.is_testing,
        ) = modes;
        self.position = position;
        answer
    }

    fn answer(&mut self, test: &'a Node, input: &Value, start: &Checkpoint) -> Option<bool> {
        if let Some(known) = self.memo.answer(&self.key(test, input)) {
            self.evaluated.replay(known.as_deref().unwrap_or_default());
            return Some(known.is_some());
        }
        self.node(test, input);
        let fits = self.context.report.passed(start.mark);
        let answer = fits.then(|| self.evaluated.since(start.evaluated));
        self.go_back(start).then_some(())?;
        self.evaluated.replay(answer.as_deref().unwrap_or_default());
        if !test.is_leaf() {
            self.memo
                .add_answer(self.key(test, input), start.work, answer);
        }
        Some(fits)
    }
}

/// The value cannot be read, and the report says why.
pub(super) struct Reported;

impl<'a> Walk<'a> for Interpreter<'a> {
    type Output = Edit;
    type Stop = Reported;

    fn all(
        &mut self,
        schemas: impl Iterator<Item = &'a Expect>,
        input: &Value,
    ) -> Result<Edit, Reported> {
        let mut edit = Edit::Keep;
        for schema in schemas {
            edit = edit.merge(self.node(schema.node(), input));
            if self.is_halted() {
                break;
            }
        }
        Ok(edit)
    }

    fn some(
        &mut self,
        branches: &'a [Expect],
        most: Option<usize>,
        input: &Value,
    ) -> Result<Edit, Reported> {
        // Leaving out what is required can make a value fit several.
        let most = most.filter(|_| !self.sparse).unwrap_or(usize::MAX);
        Ok(self.some_of(branches, most, input))
    }

    fn rest(&mut self, rest: &'a Expect, input: &Value) -> Result<Edit, Reported> {
        let evaluators = self.evaluated.since_opening();
        Ok(self.unevaluated(rest.node(), &evaluators, input))
    }

    fn fits(&mut self, test: &'a Expect, input: &Value) -> Result<bool, Reported> {
        self.test(test, input).ok_or(Reported)
    }

    #[cold]
    fn fail(&mut self, failure: Failure<'a>, input: &Value) -> Result<(), Reported> {
        match failure {
            Failure::Excluded => self.context.reject(Violation::keyed("not"), input.into()),
            Failure::Dependent { absent, .. } if self.sparse || self.hides_key(absent) => {}
            Failure::Dependent { key, absent } => {
                let violation = Violation::keyed("dependentRequired")
                    .param("other", Param::Field(key.to_owned().into()))
                    .under(Segment::Key(absent.to_owned().into()));
                self.context.add(violation, FindingKind::ParseError);
            }
            Failure::TooFewMatches(min) => {
                let key = match min {
                    1 => "contains.item",
                    _ => "minContains",
                };
                self.context.error(Violation::keyed(key).param("min", min));
            }
            Failure::TooManyMatches(max) => {
                let violation = Violation::keyed("maxContains").param("max", max);
                self.context.error(violation);
            }
        }
        Ok(())
    }

    #[cold]
    fn fail_to_pick(&mut self, discriminator: &'a Discriminator, input: &Value) -> Reported {
        let Discriminator { property, mapping } = discriminator;
        if !input.is_object() {
            self.parse_error(Violation::wrong_type("term.object"), input);
            return Reported;
        }
        let (tag, mark) = (input.get(property), self.context.mark());
        let violation = match tag {
            Some(tag @ Value::String(given)) => {
                let names = mapping.iter().map(|(name, _)| name).collect_vec();
                coerce::not_a_choice(Some(given), &names).rejecting(tag.into())
            }
            Some(tag) => Violation::wrong_type("term.string").rejecting(tag.into()),
            None => Violation::required(),
        };
        let violation = violation.under(Segment::Key(property.clone().into()));
        self.context.add(violation, FindingKind::ParseError);
        let tag = tag.unwrap_or(&Value::Null);
        self.conceal_part(mark, PartKey::Key(property), None, tag);
        Reported
    }

    fn dispatched(&mut self) -> &mut Dispatched {
        &mut self.dispatched
    }
}
