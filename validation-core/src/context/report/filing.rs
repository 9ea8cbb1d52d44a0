//! Giving notes their path, their order and their words.
//!
//! Nothing tracks the path on the way in. A note starts with an empty one, and each list or object
//! that sees new notes on the way out files them under its own index or key.

use std::borrow::Cow;

use super::{Mark, Note, Report, Role};
use crate::error::{About, Anchor, Segment, Wording};

impl Note {
    #[inline(never)]
    fn put_parts_last(notes: &mut [Self]) {
        notes.sort_by_key(|note| !note.is_about_the_value());
    }
}

impl Report {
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
}
