//! What a run has found so far.
//!
//! Nothing tracks the path on the way in. A note starts with an empty one, and each list or object
//! that sees new notes on the way out files them under its own index or key.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::HashSet;

use super::Deferred;
use crate::error::{About, Anchor, Param, Path, Segment, Violation, Wording};

/// The errors, warnings and outstanding checks of a run.
#[derive(Default)]
pub struct Report {
    pub(super) notes: Vec<Note>,
    errors: usize,
    pub(super) halt: Option<Halt>,
}

pub(super) struct Note {
    pub violation: Violation,
    pub role: Role,
    /// The place of its field among the fields of the object that last filed it.
    rank: usize,
}

/// What a note stands for.
pub enum Role {
    /// An error that left no value: it is missing or of the wrong type.
    Misread,
    /// An error about a value that was read.
    Broken,
    /// A warning.
    Warning,
    /// An error if a check that has to wait says so.
    Deferred(Box<Deferred>),
    /// Nothing, but it makes every reader on the way out look, and see that the run has halted.
    Stop,
}

pub(super) enum Halt {
    /// There are as many errors as the limit allows.
    Full,
    /// The input cannot be read on. This is then the only error.
    Fatal(Violation),
}

/// A point in a run, to tell what has been found since.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mark {
    notes: usize,
    errors: usize,
}

impl Mark {
    /// The same point, for a value that failed before it.
    pub(crate) fn failed(self) -> Self {
        Self {
            errors: usize::MAX,
            ..self
        }
    }
}

/// How far a value is from fitting one variant of a union. Less is closer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Distance {
    /// Whether the value as a whole is of another type.
    pub(crate) wrong_type: bool,
    fields_found: Reverse<usize>,
    misread: usize,
    errors: usize,
}

impl Distance {
    pub(crate) fn fields_found(self) -> usize {
        self.fields_found.0
    }

    /// Reports as many errors as the value has, without their details. This is for a trial, whose
    /// errors are only counted.
    pub(crate) fn stand_in(self, context: &mut super::Context<'_>) {
        for index in 0..self.errors.max(1) {
            let role = if index < self.misread {
                Role::Misread
            } else {
                Role::Broken
            };
            context.fail(Violation::keyed("not.any"), role);
        }
    }
}

impl Note {
    fn is_error(&self) -> bool {
        matches!(self.role, Role::Misread | Role::Broken)
    }

    #[inline(never)]
    fn put_parts_last(notes: &mut [Self]) {
        notes.sort_by_key(|note| !note.is_about_the_value());
    }

    fn is_about_the_value(&self) -> bool {
        self.violation.0.path.0.is_empty()
    }
}

impl Report {
    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark {
            notes: self.notes.len(),
            errors: self.errors,
        }
    }

    /// Whether anything was noted since `mark`.
    #[inline]
    pub(crate) fn grew(&self, mark: Mark) -> bool {
        self.notes.len() != mark.notes
    }

    /// Whether no error was found since `mark`.
    #[inline]
    pub(crate) fn passed(&self, mark: Mark) -> bool {
        self.errors == mark.errors
    }

    /// Whether no error was found at all.
    pub(crate) fn is_clean(&self) -> bool {
        self.errors == 0
    }

    /// The paths of the errors since `mark` from the value that was being read then, innermost step
    /// first.
    pub(crate) fn failed_paths(&self, mark: Mark) -> Vec<Path> {
        let errors = self.notes[mark.notes..]
            .iter()
            .filter(|note| note.is_error());
        errors.map(|note| note.violation.0.path.clone()).collect()
    }

    /// Whether reading must stop.
    #[inline]
    pub(crate) fn is_halted(&self) -> bool {
        self.halt.is_some()
    }

    #[inline]
    pub(crate) fn note(&mut self, violation: Violation, role: Role) {
        if self.notes.capacity() == 0 {
            self.notes = Vec::with_capacity(8);
        }
        self.notes.push(Note {
            violation,
            role,
            rank: usize::MAX,
        });
    }

    #[inline]
    pub(super) fn fail(&mut self, violation: Violation, role: Role, limit: usize) {
        self.errors += 1;
        if self.errors <= limit && !self.is_halted() {
            self.note(violation, role);
        } else {
            self.halt.get_or_insert(Halt::Full);
            self.note(violation, Role::Stop);
        }
    }

    /// Ends the run with this one error, unless it has ended already.
    #[cold]
    pub(crate) fn abort(&mut self, violation: Violation) {
        self.errors += 1;
        self.note(violation.clone(), Role::Stop);
        self.halt.get_or_insert(Halt::Fatal(violation));
    }

    /// Forgets all that was found since `mark`, which was taken before any halt. Tells whether the
    /// run can go on, which it cannot after a fatal error.
    pub(crate) fn roll_back(&mut self, mark: Mark) -> bool {
        if matches!(self.halt, Some(Halt::Fatal(_))) {
            return false;
        }
        self.notes.truncate(mark.notes);
        self.errors = mark.errors;
        self.halt = None;
        true
    }

    /// Puts the notes since `mark` under one more step of the path, those about the value itself
    /// before those about its parts.
    #[inline]
    pub(crate) fn file(
        &mut self,
        mark: Mark,
        segment: &Segment,
        about: Option<&Cow<'static, About>>,
    ) {
        let notes = &mut self.notes[mark.notes..];
        if notes.len() > 1 {
            Note::put_parts_last(notes);
        }
        for Note { violation, .. } in notes {
            let detail = &mut *violation.0;
            match detail.anchor {
                Anchor::Root => continue,
                Anchor::Parent => {
                    detail.anchor = Anchor::Value;
                    continue;
                }
                Anchor::Value => {}
            }
            if let Some(about) = about {
                if about.secret {
                    detail.rejected = None;
                }
                detail.belong_to(about);
            }
            detail.path.0.push(segment.clone());
        }
    }

    /// Drops the rejected values from the notes since `mark`.
    #[cold]
    pub(crate) fn keep_secret(&mut self, mark: Mark) {
        for note in &mut self.notes[mark.notes..] {
            note.violation.0.rejected = None;
        }
    }

    /// Says what the notes since `mark` are about, where the value has no key of its own.
    #[cold]
    pub(crate) fn describe(&mut self, mark: Mark, about: &'static About) {
        if about.secret {
            self.keep_secret(mark);
        }
        for Note { violation, .. } in &mut self.notes[mark.notes..] {
            let inside = violation.0.path.0.len();
            violation
                .0
                .about
                .get_or_insert((Cow::Borrowed(about), inside));
        }
    }

    /// Says that the notes since `mark` are about a map's key, and not its value.
    #[cold]
    pub(crate) fn blame_key(&mut self, mark: Mark) {
        for note in &mut self.notes[mark.notes..] {
            note.violation.0.in_key = true;
        }
    }

    /// Gives the notes since `mark` the place of their field, for [`sort`](Self::sort).
    /// `usize::MAX` is the place of keys that no field declares.
    #[inline]
    pub(crate) fn rank(&mut self, mark: Mark, rank: usize) {
        for note in &mut self.notes[mark.notes..] {
            note.rank = rank;
        }
    }

    /// Orders an object's notes by declared field and then by key, so that the order of the input
    /// does not matter.
    #[cold]
    pub(crate) fn sort(&mut self, mark: Mark) {
        self.notes[mark.notes..].sort_by(|left, right| {
            let by_key = || {
                left.violation
                    .0
                    .path
                    .0
                    .last()
                    .cmp(&right.violation.0.path.0.last())
            };
            match (left.rank, right.rank) {
                (usize::MAX, usize::MAX) => by_key(),
                (left, right) => left.cmp(&right),
            }
        });
    }

    /// Gives the errors since `mark` the user's own message and code.
    #[cold]
    pub(crate) fn reword(&mut self, mark: Mark, wording: &Wording) {
        for note in &mut self.notes[mark.notes..] {
            if !matches!(note.role, Role::Warning) {
                note.violation.word(wording);
            }
        }
    }

    /// The same for errors alone, which leaves the lookups of earlier rules as they are.
    #[cold]
    pub(crate) fn reword_errors(&mut self, mark: Mark, wording: &Wording) {
        for note in self.notes[mark.notes..]
            .iter_mut()
            .filter(|note| note.is_error())
        {
            note.violation.word(wording);
        }
    }

    /// How far the errors since `mark` show a value to be from a variant, of whose fields it has
    /// `fields_found`.
    pub(crate) fn distance(&self, mark: Mark, fields_found: usize) -> Distance {
        let notes = &self.notes[mark.notes..];
        Distance {
            wrong_type: self.expected_type(mark).is_some(),
            fields_found: Reverse(fields_found),
            misread: notes
                .iter()
                .filter(|note| matches!(note.role, Role::Misread))
                .count(),
            errors: notes.iter().filter(|note| note.is_error()).count(),
        }
    }

    /// The type that was expected, if since `mark` the value was found to be of another.
    pub(crate) fn expected_type(&self, mark: Mark) -> Option<&Param> {
        let is_mismatch =
            |note: &&Note| note.is_about_the_value() && note.violation.0.key == "type";
        let mismatch = self.notes[mark.notes..].iter().find(is_mismatch)?;
        mismatch
            .violation
            .0
            .params
            .first()
            .map(|(_, expected)| expected)
    }

    /// Whether an error since `mark` is that of a rule that could not run.
    pub(crate) fn could_not_run(&self, mark: Mark) -> bool {
        self.notes[mark.notes..]
            .iter()
            .any(|note| note.is_error() && note.violation.0.status == 500)
    }

    /// Of the notes since `mark` that say the same about the same value, keeps the first. They
    /// still count towards the limit, which bounds the work of finding them.
    #[cold]
    pub(crate) fn drop_repeats(&mut self, mark: Mark) {
        let mut seen = HashSet::new();
        let mut newer = self.notes.split_off(mark.notes);
        newer.retain(
            |Note {
                 violation, role, ..
             }| {
                let detail = &violation.0;
                let said = (detail.key.clone(), format!("{violation:?}"), detail.in_key);
                matches!(role, Role::Deferred(_) | Role::Stop)
                    || seen.insert((detail.path.clone(), said))
            },
        );
        self.notes.append(&mut newer);
    }

    /// Takes out the checks that have to wait.
    pub(crate) fn drop_deferred(&mut self) {
        self.notes
            .retain(|note| !matches!(note.role, Role::Deferred(_)));
    }

    /// Forgets that a value is required, where it was sent and lacks one of these `parts`.
    pub(crate) fn drop_demands_around(&mut self, parts: &[Path]) {
        self.notes.retain(|Note { violation, .. }| {
            let path = &violation.0.path.0;
            let is_inside = |part: &Path| part.0.len() > path.len() && part.0.ends_with(path);
            !(violation.0.key.starts_with("required") && parts.iter().any(is_inside))
        });
    }

    /// Turns the checks that had to wait into their results, in place.
    pub(super) fn settle(
        &mut self,
        mut result: impl FnMut(usize, Violation) -> Vec<(Violation, Role)>,
        limit: usize,
    ) {
        self.errors = 0;
        for (index, note) in std::mem::take(&mut self.notes).into_iter().enumerate() {
            let results = match note.role {
                Role::Deferred(_) => result(index, note.violation),
                role => vec![(note.violation, role)],
            };
            for (violation, role) in results {
                match role {
                    Role::Misread | Role::Broken => self.fail(violation, role, limit),
                    _ => self.note(violation, role),
                }
            }
        }
    }

    pub(super) fn errors(&self) -> impl Iterator<Item = &Violation> {
        self.notes
            .iter()
            .filter(|note| note.is_error())
            .map(|note| &note.violation)
    }
}
