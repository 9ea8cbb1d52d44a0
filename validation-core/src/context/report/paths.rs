//! Giving notes their path, their order and their words.
//!
//! Nothing tracks the path on the way in. A note starts with an empty one, and each list or object
//! that sees new notes on the way out files them under its own index or key.

use std::borrow::Cow;

use super::{Finding, FindingKind, Mark, Report};
use crate::error::{Anchor, FieldMeta, MessageOverride, Segment};

impl Finding {
    #[inline(never)]
    fn put_parts_last(findings: &mut [Self]) {
        findings.sort_by_key(|finding| !finding.is_about_the_value());
    }
}

impl Report {
    /// Puts the notes since `mark` under one more step of the path, those about the value itself
    /// before those about its parts.
    #[inline]
    pub(crate) fn nest_under(
        &mut self,
        mark: Mark,
        segment: &Segment,
        meta: Option<&Cow<'static, FieldMeta>>,
    ) {
        let findings = &mut self.findings[mark.findings..];
        if findings.len() > 1 {
            Finding::put_parts_last(findings);
        }
        for Finding { violation, .. } in findings {
            let detail = &mut *violation.0;
            match detail.anchor {
                Anchor::Root => continue,
                Anchor::Parent => {
                    detail.anchor = Anchor::Value;
                    continue;
                }
                Anchor::Value => {}
            }
            if let Some(meta) = meta {
                if meta.secret {
                    detail.rejected = None;
                }
                detail.belong_to(meta);
            }
            detail.path.0.push(segment.clone());
        }
    }

    /// Drops the rejected values from the notes since `mark`.
    #[cold]
    pub(crate) fn conceal(&mut self, mark: Mark) {
        for finding in &mut self.findings[mark.findings..] {
            finding.violation.0.rejected = None;
        }
    }

    /// Says what the notes since `mark` are about, where the value has no key of its own.
    #[cold]
    pub(crate) fn describe(&mut self, mark: Mark, meta: &'static FieldMeta) {
        if meta.secret {
            self.conceal(mark);
        }
        for Finding { violation, .. } in &mut self.findings[mark.findings..] {
            let inside = violation.0.path.0.len();
            violation
                .0
                .meta
                .get_or_insert((Cow::Borrowed(meta), inside));
        }
    }

    /// Says that the notes since `mark` are about a map's key, and not its value.
    #[cold]
    pub(crate) fn attribute_to_key(&mut self, mark: Mark) {
        for finding in &mut self.findings[mark.findings..] {
            finding.violation.0.in_key = true;
        }
    }

    /// Gives the notes since `mark` the place of their field, for [`sort`](Self::sort).
    /// `usize::MAX` is the place of keys that no field declares.
    #[inline]
    pub(crate) fn rank(&mut self, mark: Mark, rank: usize) {
        for finding in &mut self.findings[mark.findings..] {
            finding.rank = rank;
        }
    }

    /// Orders an object's notes by declared field and then by key, so that the order of the input
    /// does not matter.
    #[cold]
    pub(crate) fn sort(&mut self, mark: Mark) {
        self.findings[mark.findings..].sort_by(|left, right| {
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
}
