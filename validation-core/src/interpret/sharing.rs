//! An object of which several schemas each read a part: a struct and its flattened fields, or an
//! enum's tag and its variant. Each claims the entries that it knows, as in the typed reader.

use std::collections::HashSet;

use serde_json::{Map, Value};

use super::edit::Parts;
use super::{Edit, FormState, Interpreter, Stage};
use crate::coerce;
use crate::context::FindingKind;
use crate::expect::tree::{Field, Node, Object, TakenKeys};
use crate::read::shape::{Claim, Claims};
use crate::read::{Reader, read_embedded};
use crate::value::map_of;

/// The claims on the entries of an object.
pub(super) type EntryClaims<'a> = Claims<(), &'a Object>;

/// A shared object.
pub(super) struct FlattenState<'a> {
    entries: *const Map<String, Value>,
    pub claims: EntryClaims<'a>,
}

impl FlattenState<'_> {
    /// An edit that gives `edit` to each entry whose order of claiming `is_meant` accepts.
    pub fn parts(&self, edit: &Edit, is_meant: impl Fn(Option<usize>) -> bool) -> Parts {
        let mut parts = Parts::default();
        for (position, ((), order)) in self.claims.members().iter().enumerate() {
            if is_meant(*order) {
                parts.claim(position, edit.clone());
            }
        }
        parts
    }
}

impl<'a> Interpreter<'a> {
    /// The claims on these entries, if they are shared.
    #[inline]
    pub(super) fn sharing_of(
        &mut self,
        entries: &Map<String, Value>,
    ) -> Option<&mut EntryClaims<'a>> {
        let sharing = self.sharing.as_deref_mut()?;
        std::ptr::eq(sharing.entries, entries).then_some(&mut sharing.claims)
    }

    /// The claims on `input`, if it is a shared object.
    #[inline]
    pub(super) fn claims_on(&self, input: &Value) -> Option<&EntryClaims<'a>> {
        let sharing = self.sharing.as_deref()?;
        std::ptr::eq(sharing.entries, input.as_object()?).then_some(&sharing.claims)
    }

    /// How many entries of `input` are claimed, if it is a shared object.
    #[inline]
    pub(super) fn claimed(&self, input: &Value) -> Option<usize> {
        self.claims_on(input).map(Claims::count)
    }

    /// The entries of `input`, each with its position and its claim, that were claimed after `before` others.
    pub(super) fn claimed_since<'v>(
        &self,
        input: &'v Value,
        before: Option<usize>,
    ) -> Vec<(usize, Claim, &'v Value)> {
        let mut claimed = Vec::new();
        if let (Some(entries), Some(claims)) = (input.as_object(), self.claims_on(input)) {
            for ((position, entry), (_, order)) in
                entries.values().enumerate().zip(claims.members())
            {
                if order.is_some() && *order >= before {
                    claimed.push((position, claims.claim_of(position), entry));
                }
            }
        }
        claimed
    }

    /// Makes `entries` the shared object. Gives the one before, for [`unshare`](Self::unshare).
    pub(super) fn share(&mut self, entries: &Map<String, Value>) -> Option<Box<FlattenState<'a>>> {
        let mut claims = Claims::new();
        entries.keys().for_each(|_| claims.push(()));
        (self.sharing).replace(Box::new(FlattenState { entries, claims }))
    }

    /// Strips or refuses the entries that nobody has claimed.
    pub(super) fn unshare(
        &mut self,
        outer: Option<Box<FlattenState<'a>>>,
        entries: &Map<String, Value>,
        edit: Edit,
    ) -> Edit {
        let Some(sharing) = std::mem::replace(&mut self.sharing, outer) else {
            return edit;
        };
        let (claims, leftover) = (&sharing.claims, sharing.claims.leftover());
        self.unions.fields_found = claims.count();
        self.context.report.key_use.dropped += leftover.count;
        if leftover.refused > 0 {
            let (mark, known) = (self.context.mark(), listed_keys(claims.joined()));
            for (position, key) in entries.keys().enumerate() {
                if !claims.is_claimed(position) && !self.is_halted() {
                    let key = self.files.repeats.sent_key(key);
                    let violation =
                        coerce::unknown_key(key, known.iter().copied()).under_sent_key(key);
                    self.context.add(violation, FindingKind::ParseError);
                }
            }
            self.context.report.sort(mark);
        }
        edit.merge(sharing.parts(&Edit::Strip, |order| order.is_none()).into())
    }

    /// Keeps an object of which nothing is asked. If it is shared, that claims all that is left.
    #[inline]
    pub(super) fn take_rest(&mut self, entries: &Map<String, Value>) -> Edit {
        if let Some(claims) = self.sharing_of(entries) {
            (0..entries.len()).for_each(|position| claims.claim(position));
        }
        Edit::Keep
    }

    /// The entries of `input` that are not claimed yet, if it is shared.
    pub(super) fn unclaimed(&self, input: &Value) -> Option<Value> {
        let (entries, claims) = (input.as_object()?, self.claims_on(input)?);
        let mut free = Vec::new();
        for (position, (key, entry)) in entries.iter().enumerate() {
            if !claims.is_claimed(position) {
                free.push((key.clone(), entry.clone()));
            }
        }
        Some(map_of(free).into())
    }

    /// Reads what a hook has made of the unclaimed entries of `input`. Those that are still there
    /// and that `node` has no use for stay free for the other parts.
    pub(super) fn read_prepared_part(
        &mut self,
        node: &'a Node,
        input: &Value,
        prepared: Value,
    ) -> Edit {
        let outer = prepared.as_object().map(|entries| self.share(entries));
        let mut edit = self.apart(|run| run.read(node, &prepared));
        let inner = outer.and_then(|outer| std::mem::replace(&mut self.sharing, outer));
        let mut left = HashSet::new();
        if let (Some(inner), Value::Object(entries)) = (&inner, &prepared) {
            for (position, key) in entries.keys().enumerate() {
                if !inner.claims.is_claimed(position) {
                    left.insert(key.as_str());
                }
            }
            if matches!(edit, Edit::Keep | Edit::Parts(_)) {
                edit = edit.merge(inner.parts(&Edit::Strip, |order| order.is_none()).into());
            }
        }
        if let Value::Object(entries) = input
            && let Some(claims) = self.sharing_of(entries)
        {
            for (position, key) in entries.keys().enumerate() {
                if !left.contains(key.as_str()) {
                    claims.claim(position);
                }
            }
            if let Some(inner) = &inner {
                claims.treat_unclaimed(inner.claims.unclaimed());
            }
        }
        edit.of(prepared)
    }

    /// Reads one part of a shared object, as an edit of the entries that it claims.
    pub(super) fn part(&mut self, node: &'a Node, input: &Value) -> Edit {
        let before = self.claimed(input).unwrap_or(0);
        let edit = self.node(node, input);
        self.spread(edit, input, before)
    }

    /// If `edit` replaces a part by another object, puts the entries of that in the place of those
    /// that the part claimed. `before` is the number of claims before the part was read.
    fn spread(&self, edit: Edit, input: &Value, before: usize) -> Edit {
        let Some(sharing) = &self.sharing else {
            return edit;
        };
        match &edit {
            Edit::Keep | Edit::Failed | Edit::Parts(_) => return edit,
            Edit::Typed(held) if held.json.is_none() => return Edit::Keep,
            _ if !edit.has_value() => return Edit::Failed,
            _ => {}
        }
        let mut parts = sharing.parts(&Edit::Hide, |order| order >= Some(before));
        parts.add_members(edit.apply(input, Stage::Output));
        parts.into()
    }

    /// Hides the entries that a part has not claimed, so that its steps see only its own.
    pub(super) fn isolated(&self, edit: Edit, input: &Value, before: usize) -> Edit {
        match (&self.sharing, &edit) {
            (Some(sharing), Edit::Keep | Edit::Parts(_)) => {
                let foreign = sharing.parts(&Edit::Hide, |order| order < Some(before));
                edit.merge(foreign.into()).of(input.clone())
            }
            _ => edit,
        }
    }

    /// Lets a Rust type read `input`. Of a shared object it gets the entries that were unclaimed
    /// when there were `before` claims, and claims those that it takes.
    pub(super) fn read_typed<T>(
        &mut self,
        input: &Value,
        before: Option<usize>,
        read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
    ) -> Option<T> {
        let form =
            (self.form == FormState::AsSent).then_some((&self.files.all[..], &self.files.repeats));
        let (Some(before), Some(sharing), Value::Object(entries)) =
            (before, &mut self.sharing, input)
        else {
            return read_embedded(&mut self.context, &mut self.coercion, form, input, read);
        };
        let claims = &mut sharing.claims;
        let (positions, rest) = free_entries(entries, claims, before);
        let (value, taken, unclaimed) = read_embedded(
            &mut self.context,
            &mut self.coercion,
            form,
            &rest,
            |reader| reader.read_part(read),
        )?;
        for (position, claim) in positions.into_iter().zip(taken) {
            claims.claim_as(position, claim);
        }
        claims.treat_unclaimed(unclaimed);
        value
    }
}

/// The keys of these objects that an error may suggest.
#[cold]
fn listed_keys<'a>(joined: &[&'a Object]) -> Vec<&'a str> {
    let (mut keys, mut hidden) = (Vec::new(), Vec::new());
    for object in joined {
        keys.extend(object.listed_keys());
        hidden.append(&mut TakenKeys::of_flattened(object, Field::is_hidden));
    }
    keys.retain(|key| !hidden.iter().any(|taken| taken.has(key)));
    keys
}

/// The entries that were unclaimed before the claim numbered `before`, and their positions.
fn free_entries(
    entries: &Map<String, Value>,
    claims: &EntryClaims<'_>,
    before: usize,
) -> (Vec<usize>, Value) {
    let (mut positions, mut free) = (Vec::new(), Vec::new());
    for (position, (key, entry)) in entries.iter().enumerate() {
        if claims.members()[position]
            .1
            .is_none_or(|order| order >= before)
        {
            positions.push(position);
            free.push((key.clone(), entry.clone()));
        }
    }
    (positions, map_of(free).into())
}
