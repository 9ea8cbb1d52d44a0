//! Giving findings their path, their order and their message.
//!
//! Nothing tracks the path on the way in, so valid input pays nothing for paths. A finding starts
//! with an empty one, and each list or object that sees new findings on the way out adds its own
//! index or key.

use std::borrow::Cow;
use std::cell::LazyCell;

use super::{Finding, FindingKind, Mark, Report};
use crate::context::deferred::{Batch, Deferred};
use crate::error::{
    Anchor, Detail, Expecting, FieldMeta, MessageOverride, Secret, Segment, Violation,
};
use crate::sort::sort_by;

impl Finding {
    #[inline(never)]
    fn put_parts_last(findings: &mut [Self]) {
        // A batch has no path of its own, but its lookups are about parts.
        let is_batch = |finding: &Self| matches!(finding.deferred(), Some(Deferred::Batch(_)));
        let is_part = |finding: &Self| !finding.is_about_the_value() || is_batch(finding);
        if !findings.is_sorted_by_key(is_part) {
            sort_by(findings, |left, right| is_part(left).cmp(&is_part(right)));
        }
    }
}

impl Report {
    /// Puts the findings since `mark` under one more step of the path, those about the value itself
    /// before those about its parts.
    pub(crate) fn nest_under(
        &mut self,
        mark: Mark,
        segment: &Segment,
        meta: Option<&Cow<'static, FieldMeta>>,
    ) {
        self.nest_with(mark, |detail| {
            if let Some(meta) = meta {
                detail.belong_to(meta);
            }
            detail.path.0.push(segment.clone());
        });
    }

    /// As [`nest_under`](Self::nest_under), for a declared field, of which nothing has to be cloned.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn nest_under_field(
        &mut self,
        mark: Mark,
        key: &'static str,
        meta: Option<&'static FieldMeta>,
    ) {
        self.nest_with(mark, |detail| {
            match (meta, &detail.meta) {
                (Some(meta), None) => {
                    detail.meta = Some((Cow::Borrowed(meta), detail.path.0.len()))
                }
                (Some(meta), Some(_)) => detail.belong_to(&Cow::Borrowed(meta)),
                (None, _) => {}
            }
            detail.path.0.push(Segment::Key(Cow::Borrowed(key)));
        });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nest_with(&mut self, mark: Mark, add_step: impl Fn(&mut Detail)) {
        let findings = &mut self.findings[mark.findings..];
        if findings.len() > 1 {
            Finding::put_parts_last(findings);
        }
        for Finding { violation, .. } in findings {
            let detail = &mut *violation.0;
            match detail.anchor {
                Anchor::Root => {}
                Anchor::Parent => detail.anchor = Anchor::Value,
                Anchor::Value => add_step(detail),
            }
        }
    }

    /// As [`nest_under`](Self::nest_under), for an item of the list that began at `opened`.
    #[cold]
    pub(crate) fn nest_under_item(
        &mut self,
        [opened, mark]: [Mark; 2],
        index: usize,
        meta: Option<&Cow<'static, FieldMeta>>,
    ) {
        self.nest_under(mark, &Segment::Index(index), meta);
        self.fold_lookups(opened, mark);
    }

    /// As [`nest_under`](Self::nest_under), for a key that the client chose.
    #[cold]
    pub(crate) fn nest_under_sent_key(
        &mut self,
        mark: Mark,
        key: &str,
        meta: Option<&Cow<'static, FieldMeta>>,
    ) {
        self.nest_under(mark, &Segment::sent(key), meta);
        for finding in &mut self.findings[mark.findings..] {
            finding.violation.0.has_sent_key = true;
        }
    }

    /// If all findings since `mark` are lookups, moves them into one [`Batch`] with those of the
    /// items before, in the collection that began at `opened`. A finding for each id of a long
    /// list would take hundreds of times the input.
    pub(crate) fn fold_lookups(&mut self, opened: Mark, mark: Mark) {
        let can_fold = |finding: &Finding| {
            finding.deferred().is_some_and(Deferred::can_fold) && !finding.is_about_the_value()
        };
        if !self.grew(mark) || !self.findings[mark.findings..].iter().all(can_fold) {
            return;
        }
        let newer = self.findings.split_off(mark.findings);
        let is_own_batch = |finding: &Finding| {
            finding.is_about_the_value()
                && matches!(finding.deferred(), Some(Deferred::Batch(batch)) if !batch.is_full())
        };
        if !self.findings[opened.findings..]
            .last()
            .is_some_and(is_own_batch)
        {
            let batch = Box::new(Deferred::Batch(Batch::default()));
            self.push(Violation::keyed("check"), FindingKind::Deferred(batch));
        }
        if let Some(FindingKind::Deferred(last)) =
            self.findings.last_mut().map(|last| &mut last.kind)
            && let Deferred::Batch(batch) = &mut **last
        {
            for finding in newer {
                if let FindingKind::Deferred(deferred) = finding.kind {
                    batch.add(*deferred, finding.violation);
                }
            }
        }
    }

    /// Removes from the findings since `mark` all that comes from their value, which is secret.
    /// `secret` is called only if one of them has a text that could quote it.
    #[cold]
    pub(crate) fn conceal(&mut self, mark: Mark, secret: impl FnOnce() -> Secret) {
        let secret = LazyCell::new(secret);
        for finding in &mut self.findings[mark.findings..] {
            finding.violation.conceal(&|| &*secret);
        }
    }

    /// Says what the findings since `mark` are about, where the value has no key of its own.
    #[cold]
    pub(crate) fn describe(&mut self, mark: Mark, meta: &'static FieldMeta) {
        for Finding { violation, .. } in &mut self.findings[mark.findings..] {
            let inside = violation.0.path.0.len();
            violation
                .0
                .meta
                .get_or_insert((Cow::Borrowed(meta), inside));
        }
    }

    /// Says that the findings since `mark` are about a map's key, and not its value.
    #[cold]
    pub(crate) fn attribute_to_key(&mut self, mark: Mark) {
        for finding in &mut self.findings[mark.findings..] {
            finding.violation.0.in_key = true;
        }
    }

    /// Gives the findings since `mark` the place of their field, for [`sort`](Self::sort).
    /// `usize::MAX` is the place of keys that no field declares.
    #[inline]
    pub(crate) fn rank(&mut self, mark: Mark, rank: usize) {
        for finding in &mut self.findings[mark.findings..] {
            finding.rank = rank;
        }
    }

    /// Puts the last finding before the others since `mark`.
    #[cold]
    pub(crate) fn move_last_to(&mut self, mark: Mark) {
        self.findings[mark.findings..].rotate_right(1);
    }

    /// Orders an object's findings by declared field and then by key, so that the order of the input
    /// does not matter.
    #[cold]
    pub(crate) fn sort(&mut self, mark: Mark) {
        let findings = &mut self.findings[mark.findings..];
        if findings.is_sorted_by(|left, right| left.rank < right.rank) {
            return;
        }
        findings.sort_by(|left, right| {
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
    pub(crate) fn override_messages(&mut self, mark: Mark, overrides: &MessageOverride) {
        for finding in &mut self.findings[mark.findings..] {
            if !matches!(finding.kind, FindingKind::Warning) {
                finding.violation.apply_overrides(overrides);
            }
        }
    }

    /// The same for errors alone, which leaves the lookups of earlier rules as they are.
    #[cold]
    pub(crate) fn override_error_messages(&mut self, mark: Mark, overrides: &MessageOverride) {
        for finding in self.findings[mark.findings..]
            .iter_mut()
            .filter(|finding| finding.is_error())
        {
            finding.violation.apply_overrides(overrides);
        }
    }

    /// Rewords the errors since `mark` that say that a value is not of its type.
    #[cold]
    pub(crate) fn reword(&mut self, mark: Mark, expecting: Expecting) {
        for finding in self.findings.iter_mut().skip(mark.findings) {
            expecting.reword(&mut finding.violation);
        }
    }
}
