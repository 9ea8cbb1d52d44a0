//! Checks that have to wait: database lookups and the user's async hooks.
//!
//! Reading leaves a finding in the place of each. It gets its path like any other, and `resolve`
//! then replaces it by the check's result.

use std::pin::Pin;
use std::sync::Arc;

use super::{Report, Settings};
use crate::error::{Anchor, Secret, Segment, Violation};
use crate::lookup::{Candidate, Key, Query};
use crate::value::View;

/// An async hook at work.
pub type CheckFuture = Pin<Box<dyn Future<Output = Report> + Send>>;

/// An async hook with its value, ready to start. It is told whether the value is secret.
pub type AsyncCheck = Box<dyn FnOnce(Settings, bool) -> CheckFuture + Send + Sync>;

/// A check that has to wait.
pub enum Deferred {
    /// An `exists` or a `unique`, and the value to look for.
    Lookup(Question, Candidate),
    /// The lookups of many items of one collection.
    Batch(Batch),
    /// An async hook.
    Hook(AsyncCheck),
}

/// What a database rule asks about each of its values.
#[derive(Clone, PartialEq)]
pub struct Question {
    /// Where to look. It has no candidates.
    pub query: Arc<Query>,
    /// Whether a row must be found, or must not.
    pub must_exist: bool,
}

/// Lookups that differ in little but their value and the index or key of their item.
#[derive(Default)]
pub struct Batch {
    /// What they have in common: the question, and the error with its path inside the item.
    sites: Vec<(Question, Violation)>,
    entries: Vec<Entry>,
}

struct Entry {
    site: usize,
    step: Segment,
    value: Key,
    ignore: Option<Box<Key>>,
}

/// A batch of up to this many lookups is cheaper as a part of the one around it.
const SMALL_BATCH: usize = 32;

impl Deferred {
    /// How many values it checks.
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Batch(batch) => batch.entries.len(),
            Self::Lookup(..) | Self::Hook(_) => 1,
        }
    }

    pub(super) fn can_fold(&self) -> bool {
        !matches!(self, Self::Hook(_)) && self.len() <= SMALL_BATCH
    }

    /// The question and the value of lookup number `index`, unless it is a hook.
    pub(super) fn lookup(&self, index: usize) -> Option<(&Question, Candidate)> {
        match self {
            Self::Lookup(question, candidate) => Some((question, candidate.clone())),
            Self::Batch(batch) => {
                let entry = &batch.entries[index];
                let mut candidate = Candidate::new(entry.value.clone());
                candidate.ignore = entry.ignore.as_deref().cloned();
                Some((&batch.sites[entry.site].0, candidate))
            }
            Self::Hook(_) => None,
        }
    }

    /// The error that check number `index` gives if it fails. `place` is its finding's violation.
    pub(super) fn refusal(&self, index: usize, place: &Violation) -> Violation {
        let Self::Batch(batch) = self else {
            return place.clone();
        };
        let entry = &batch.entries[index];
        let mut refusal = batch.sites[entry.site].1.clone();
        if !refusal.0.is_secret {
            refusal.keep_value(view_of(&entry.value));
        }
        move_into(refusal.under(entry.step.clone()), place)
    }
}

impl Batch {
    /// Adds lookups whose finding has just got the index or the key of its item.
    pub(super) fn add(&mut self, lookups: Deferred, place: Violation) {
        for index in 0..lookups.len() {
            let mut refusal = lookups.refusal(index, &place);
            let (Some((question, candidate)), Some(step)) =
                (lookups.lookup(index), refusal.0.path.0.pop())
            else {
                continue;
            };
            let entry = Entry {
                site: self.site(question, refusal),
                step,
                value: candidate.value,
                ignore: candidate.ignore.map(Box::new),
            };
            // Doubling could leave half of a long list unused.
            if self.entries.len() == self.entries.capacity() {
                self.entries.reserve_exact(self.entries.len() / 4 + 1);
            }
            self.entries.push(entry);
        }
    }

    /// The index of a site. Only the newest are searched, which keeps the time linear.
    fn site(&mut self, question: &Question, refusal: Violation) -> usize {
        let mut newest = self.sites.iter().enumerate().rev().take(2 * SMALL_BATCH);
        let known = newest.find(|(_, site)| site.0 == *question && site.1.is_like(&refusal));
        known.map(|(index, _)| index).unwrap_or_else(|| {
            self.sites.push((question.clone(), refusal));
            self.sites.len() - 1
        })
    }
}

fn view_of(key: &Key) -> View<'_> {
    match key {
        Key::Bool(flag) => View::Bool(*flag),
        Key::Integer(integer) => View::Number((*integer).into()),
        Key::Float(float) => View::Number((*float).into()),
        Key::Text(text) => View::Text(text),
        Key::Null => View::Null,
    }
}

/// Moves a violation from inside a value to where `place` says that the value is.
pub(super) fn move_into(mut found: Violation, place: &Violation) -> Violation {
    let path = place.0.path.segments();
    found.0.has_sent_key |= place.0.has_sent_key;
    match found.0.anchor {
        Anchor::Root => {}
        Anchor::Parent => found.0.path.0.extend(path.iter().skip(1).cloned()),
        Anchor::Value => {
            if place.0.is_secret && !found.0.is_secret {
                let unknown = Secret::default();
                found.conceal(|| &unknown);
            }
            let inside = place.0.meta.as_ref().map_or(0, |(_, steps)| *steps);
            found.0.path.0.extend(path[..inside].iter().cloned());
            if let Some((meta, _)) = &place.0.meta {
                found.0.belong_to(meta);
            }
            found.0.path.0.extend(path[inside..].iter().cloned());
            found.0.in_key |= place.0.in_key;
        }
    }
    found
}
