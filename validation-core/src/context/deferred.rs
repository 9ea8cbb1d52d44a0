//! Checks that have to wait: database lookups and the user's async hooks.
//!
//! Reading leaves a finding in the place of each. It gets its path like any other, and `resolve`
//! then replaces it by the check's result.

use std::hash::{Hash, Hasher};
use std::mem::{Discriminant, discriminant};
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
    /// Each entry's step of the path, where that is not [`Entry::index`].
    steps: Runs<Segment>,
    /// Each entry's [`Candidate::ignore`].
    ignored: Runs<Key>,
}

/// One lookup of a batch. It can come from two bytes of input, so what is rare is stored apart.
struct Entry {
    site: u32,
    index: u32,
    value: Key,
}

/// An optional value for each entry of a batch, stored only where it differs from the one before.
struct Runs<T>(Vec<(usize, Option<T>)>);

impl<T> Default for Runs<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Clone + PartialEq> Runs<T> {
    fn get(&self, entry: usize) -> Option<&T> {
        let started = self.0.partition_point(|(start, _)| *start <= entry);
        self.0[..started].last()?.1.as_ref()
    }

    /// Sets the value of `entry`, which is past all those set so far.
    fn push(&mut self, entry: usize, value: Option<&T>) {
        if self.get(entry) != value {
            self.0.push((entry, value.cloned()));
        }
    }
}

/// A borrowed [`Candidate`] that can be the key of a hash map.
#[derive(Clone, Copy)]
pub(super) struct CandidateRef<'a> {
    value: &'a Key,
    ignore: Option<&'a Key>,
}

impl<'a> CandidateRef<'a> {
    pub fn to_candidate(self) -> Candidate {
        let mut candidate = Candidate::new(self.value.clone());
        candidate.ignore = self.ignore.cloned();
        candidate
    }

    fn identity(&self) -> (Identity<'a>, Option<Identity<'a>>) {
        (identity(self.value), self.ignore.map(identity))
    }
}

/// What tells a key from all others. A float counts by its bits, since it is not `Eq`.
type Identity<'a> = (Discriminant<Key>, u64, &'a str);

fn identity(key: &Key) -> Identity<'_> {
    let (bits, text) = match key {
        Key::Null => (0, ""),
        Key::Bool(flag) => (u64::from(*flag), ""),
        Key::Integer(integer) => (integer.cast_unsigned(), ""),
        Key::Float(float) => (float.to_bits(), ""),
        Key::Text(text) => (0, text.as_str()),
    };
    (discriminant(key), bits, text)
}

impl PartialEq for CandidateRef<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for CandidateRef<'_> {}

impl Hash for CandidateRef<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

/// A batch of up to this many lookups is cheaper as a part of the one around it.
const SMALL_BATCH: usize = 64;

/// A batch of this many lookups takes no more, since growing it needs room for a second copy.
const FULL_BATCH: usize = 2048;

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

    /// Returns the question and the value of lookup number `index`, unless this is a hook.
    pub(super) fn lookup(&self, index: usize) -> Option<(&Question, CandidateRef<'_>)> {
        match self {
            Self::Lookup(question, candidate) => {
                let (value, ignore) = (&candidate.value, candidate.ignore.as_ref());
                Some((question, CandidateRef { value, ignore }))
            }
            Self::Batch(batch) => {
                let Entry { site, value, .. } = &batch.entries[index];
                let ignore = batch.ignored.get(index);
                Some((
                    &batch.sites[*site as usize].0,
                    CandidateRef { value, ignore },
                ))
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
        let mut refusal = batch.sites[entry.site as usize].1.clone();
        if !refusal.0.is_secret {
            refusal.keep_value(view_of(&entry.value));
        }
        let step = batch.steps.get(index).cloned();
        let step = step.unwrap_or(Segment::Index(entry.index as usize));
        move_into(refusal.under(step), place)
    }
}

impl Batch {
    pub(super) fn is_full(&self) -> bool {
        self.entries.len() >= FULL_BATCH
    }

    /// Adds lookups whose finding has just got the index or the key of its item.
    pub(super) fn add(&mut self, lookups: Deferred, place: Violation) {
        for index in 0..lookups.len() {
            let mut refusal = lookups.refusal(index, &place);
            let (Some((question, candidate)), Some(step)) =
                (lookups.lookup(index), refusal.0.path.0.pop())
            else {
                continue;
            };
            let small_index = match step {
                Segment::Index(index) => u32::try_from(index).ok(),
                Segment::Key(_) => None,
            };
            let position = self.entries.len();
            self.steps
                .push(position, small_index.is_none().then_some(&step));
            self.ignored.push(position, candidate.ignore);
            let entry = Entry {
                // There are no more sites than entries, and `is_full` bounds those.
                site: self.site(question, refusal) as u32,
                index: small_index.unwrap_or_default(),
                value: candidate.value.clone(),
            };
            // Doubling could leave half of the room unused.
            if self.entries.len() == self.entries.capacity() {
                self.entries.reserve_exact(self.entries.len() / 8 + 1);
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
                found.conceal(&|| &unknown);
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
