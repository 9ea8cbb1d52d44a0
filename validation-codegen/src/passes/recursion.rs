//! Makes types that contain themselves legal Rust.

use std::collections::HashSet;

use crate::model::{Body, Checked, ItemId, Items, Type};

pub fn run(items: &mut Items) {
    // From the end, so that a box goes where a type refers back, and not where it is first used.
    for id in items.in_order().into_iter().rev() {
        // An alias cannot name itself, even inside a collection.
        if let Body::Alias(value) = &items[id].shape.body
            && leads_to(items, value.item(), id, aliased)
        {
            items[id].shape.body = Body::Newtype(value.clone());
        }
        let values = items[id].shape.body.values().into_iter();
        let is_circular = |value| leads_to(items, held(value), id, held_by);
        let circular: Vec<_> = values.map(is_circular).collect();
        for (value, is_circular) in items[id].shape.body.values_mut().into_iter().zip(circular) {
            if let Some(target) = held(value).filter(|_| is_circular) {
                value.ty = Type::Boxed(target);
            }
        }
    }
}

/// The item that a value holds with no pointer between.
fn held(value: &Checked) -> Option<ItemId> {
    match value.ty {
        Type::Item(id) => Some(id),
        _ => None,
    }
}

fn held_by(body: &Body) -> Vec<ItemId> {
    body.values().into_iter().filter_map(held).collect()
}

fn aliased(body: &Body) -> Vec<ItemId> {
    match body {
        Body::Alias(value) => value.item().into_iter().collect(),
        _ => Vec::new(),
    }
}

fn leads_to(
    items: &Items,
    start: Option<ItemId>,
    goal: ItemId,
    next: fn(&Body) -> Vec<ItemId>,
) -> bool {
    let (mut open, mut seen) = (Vec::from_iter(start), HashSet::new());
    while let Some(id) = open.pop() {
        if id == goal {
            return true;
        } else if seen.insert(id) {
            open.extend(next(&items[id].shape.body));
        }
    }
    false
}
