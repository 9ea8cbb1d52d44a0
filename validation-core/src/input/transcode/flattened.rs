//! A type under `#[serde(flatten)]` in a serde struct. Serde hands it the entries of the whole
//! object, and takes them from its siblings only if it is asked for a struct with their keys.

use std::sync::{Mutex, PoisonError};

use crate::value::{Candidates, ShapeOf, WireShape};

/// How far flattened types are followed. One may contain itself.
const MAX_DEPTH: usize = 32;

/// Sorted, with none twice.
type Keys = Vec<&'static str>;

/// All keys that a type reads, unless they depend on its input.
pub(super) fn own_keys(wanted: &Candidates) -> Option<&'static [&'static str]> {
    /// Serde wants a list that lives for good, so the program keeps one of each.
    static LISTS: Mutex<Vec<&[&str]>> = Mutex::new(Vec::new());
    let keys = keys_of(wanted, MAX_DEPTH)?;
    let mut lists = LISTS.lock().unwrap_or_else(PoisonError::into_inner);
    let place = lists.binary_search(&&keys[..]).unwrap_or_else(|place| {
        lists.insert(place, keys.leak());
        place
    });
    Some(lists[place])
}

fn insert(keys: &mut Keys, key: &'static str) {
    if let Err(place) = keys.binary_search(&key) {
        keys.insert(place, key);
    }
}

fn keys_of(wanted: &Candidates, depth: usize) -> Option<Keys> {
    let depth = depth.checked_sub(1)?;
    let inner = |shape: &ShapeOf| keys_of(&Candidates::of([*shape]), depth);
    // The bare name of a variant cannot stand in an object.
    let objects = (wanted.shapes()).filter(|shape| !matches!(shape, WireShape::Text));
    all_alike(objects.map(|shape| match shape {
        WireShape::Struct(shape) if !shape.ignores_case => {
            let mut keys = Keys::new();
            for (key, _) in shape.fields.iter().chain(shape.aliases) {
                insert(&mut keys, key);
            }
            for flattened in shape.flattened {
                for key in inner(flattened)? {
                    insert(&mut keys, key);
                }
            }
            Some(keys)
        }
        WireShape::Tagged(tag, []) => Some(vec![tag]),
        WireShape::Tagged(tag, variants) => {
            let mut keys = all_alike(variants.iter().map(|(_, shape)| inner(shape)))?;
            insert(&mut keys, tag);
            Some(keys)
        }
        _ => None,
    }))
}

/// The keys of alternatives that all have the same. To ask for those of another would drop an
/// entry that is meant for a sibling.
fn all_alike(mut alternatives: impl Iterator<Item = Option<Keys>>) -> Option<Keys> {
    let first = alternatives.next()??;
    let is_alike = alternatives.all(|other| other.as_ref() == Some(&first));
    is_alike.then_some(first)
}
