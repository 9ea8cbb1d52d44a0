//! An object of which several schemas each read a part: a struct and its flattened fields, or an
//! enum's tag and its variant. Each claims the entries that it knows, as in the typed reader.

use serde_json::{Map, Value};

use super::edit::Parts;
use super::{Edit, Interpreter, Stage};
use crate::coerce;
use crate::context::FindingKind;
use crate::expect::tree::{Node, Object, Others};
use crate::read::shape::Unclaimed;
use crate::read::{Reader, read_embedded};

/// A shared object.
pub(super) struct FlattenState<'a> {
    entries: *const Map<String, Value>,
    /// For each entry that is claimed, how many were claimed before it.
    claimed_as: Vec<Option<usize>>,
    /// The schemas that have had a look.
    objects: Vec<&'a Object>,
    claims: Claims,
}

/// The state of a shared object, to return to after trying a variant.
#[derive(Clone, Copy)]
pub(super) struct Claims {
    pub count: usize,
    objects: usize,
    unclaimed: Unclaimed,
}

impl<'a> FlattenState<'a> {
    pub fn is_claimed(&self, position: usize) -> bool {
        self.claimed_as[position].is_some()
    }

    /// Whether one of the schemas has a field with exactly this key.
    pub fn has_key(&self, key: &str) -> bool {
        let mut objects = self.objects.iter();
        objects.any(|object| object.keys_of_fields().any(|known| known == key))
    }

    pub fn claim(&mut self, position: usize) {
        self.claimed_as[position] = Some(self.claims.count);
        self.claims.count += 1;
    }

    pub fn join(&mut self, object: &'a Object) {
        self.objects.push(object);
        self.claims.objects += 1;
        if matches!(object.others, Others::Refuse) {
            self.treat_unclaimed(Unclaimed::Refused);
        }
    }

    pub fn treat_unclaimed(&mut self, unclaimed: Unclaimed) {
        self.claims.unclaimed = self.claims.unclaimed.max(unclaimed);
    }

    pub fn claims(&self) -> Claims {
        self.claims
    }

    pub fn restore(&mut self, claims: Claims) {
        for order in &mut self.claimed_as {
            order.take_if(|order| *order >= claims.count);
        }
        self.objects.truncate(claims.objects);
        self.claims = claims;
    }

    /// How many entries would be refused if nobody claimed any more.
    pub fn refused(&self) -> usize {
        match self.claims.unclaimed {
            Unclaimed::Refused => self.claimed_as.len() - self.claims.count,
            _ => 0,
        }
    }

    /// An edit that gives `edit` to each entry whose order of claiming `is_meant` accepts.
    pub fn parts(&self, edit: &Edit, is_meant: impl Fn(Option<usize>) -> bool) -> Parts {
        let mut parts = Parts::default();
        for (position, order) in self.claimed_as.iter().enumerate() {
            if is_meant(*order) {
                parts.claim(position, edit.clone());
            }
        }
        parts
    }
}

impl<'a> Interpreter<'a> {
    /// The sharing of these entries, if they are shared.
    #[inline]
    pub(super) fn sharing_of(
        &mut self,
        entries: &Map<String, Value>,
    ) -> Option<&mut FlattenState<'a>> {
        (self.sharing.as_deref_mut()).filter(|sharing| std::ptr::eq(sharing.entries, entries))
    }

    /// The claims on `input`, if it is a shared object.
    #[inline]
    pub(super) fn claims_on(&self, input: &Value) -> Option<Claims> {
        let sharing = self.sharing.as_deref()?;
        std::ptr::eq(sharing.entries, input.as_object()?).then_some(sharing.claims)
    }

    /// How many entries of `input` are claimed, if it is a shared object.
    #[inline]
    pub(super) fn claimed(&self, input: &Value) -> Option<usize> {
        self.claims_on(input).map(|claims| claims.count)
    }

    /// Makes `entries` the shared object. Gives the one before, for [`unshare`](Self::unshare).
    pub(super) fn share(&mut self, entries: &Map<String, Value>) -> Option<Box<FlattenState<'a>>> {
        self.sharing.replace(Box::new(FlattenState {
            entries,
            claimed_as: vec![None; entries.len()],
            objects: Vec::new(),
            claims: Claims {
                count: 0,
                objects: 0,
                unclaimed: Unclaimed::Stripped,
            },
        }))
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
        self.fields_found = sharing.claims.count;
        if sharing.refused() > 0 {
            let mark = self.context.mark();
            let fields = || {
                sharing
                    .objects
                    .iter()
                    .flat_map(|object| object.keys_of_fields())
            };
            for (position, key) in entries.keys().enumerate() {
                if !sharing.is_claimed(position) && !self.is_halted() {
                    let violation = coerce::unknown_key(key, fields());
                    self.context
                        .add(violation.under_sent_key(key), FindingKind::ParseError);
                }
            }
            self.context.report.sort(mark);
        }
        edit.merge(sharing.parts(&Edit::Strip, |order| order.is_none()).into())
    }

    /// Keeps an object of which nothing is asked. If it is shared, that claims all that is left.
    #[inline]
    pub(super) fn take_rest(&mut self, entries: &Map<String, Value>) -> Edit {
        if let Some(sharing) = self.sharing_of(entries) {
            for position in 0..entries.len() {
                if !sharing.is_claimed(position) {
                    sharing.claim(position);
                }
            }
        }
        Edit::Keep
    }

    /// Claims all that is left of `input`, if it is shared, and gives that as an object of its own.
    pub(super) fn take_unclaimed(&mut self, input: &Value) -> Option<Value> {
        let entries = input.as_object()?;
        let sharing = self.sharing_of(entries)?;
        let free =
            (entries.iter().enumerate()).filter(|(position, _)| !sharing.is_claimed(*position));
        let own = free
            .map(|(_, (key, entry))| (key.clone(), entry.clone()))
            .collect();
        self.take_rest(entries);
        Some(own)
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
        let (Some(before), Some(sharing), Value::Object(entries)) =
            (before, &mut self.sharing, input)
        else {
            return read_embedded(&mut self.context, &mut self.coercion, input, read);
        };
        let is_free =
            |position: &usize| sharing.claimed_as[*position].is_none_or(|order| order >= before);
        let free = || {
            entries
                .iter()
                .enumerate()
                .filter(|(position, _)| is_free(position))
        };
        let positions: Vec<_> = free().map(|(position, _)| position).collect();
        let rest = free()
            .map(|(_, (key, entry))| (key.clone(), entry.clone()))
            .collect();
        let (value, taken, unclaimed) =
            read_embedded(&mut self.context, &mut self.coercion, &rest, |reader| {
                reader.read_part(read)
            })?;
        for (position, is_taken) in positions.into_iter().zip(taken) {
            if is_taken && !sharing.is_claimed(position) {
                sharing.claim(position);
            }
        }
        sharing.treat_unclaimed(unclaimed);
        value
    }
}
