//! Maps. A key is read like a value, from its string.

use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

use serde_json::{Map, Value};

use super::{Collection, by_collection};
use crate::context::Context;
use crate::iter::CollectVec;
use crate::read::one_way::{Reset, Search};
use crate::read::patch::{Carry, MergeByKey, WireKey};
use crate::read::shape::{Precheck, key_text, read_entries};
use crate::read::{Reader, Validate};
use crate::value::map_of;

fn check_entries<'a, K: Validate + 'a, V: 'a>(
    entries: impl Iterator<Item = (&'a K, &'a V)>,
    context: &mut Context<'_>,
    mut check_key: impl FnMut(&K, &mut Context<'_>),
    mut check_value: impl FnMut(&V, &mut Context<'_>),
) {
    let opened = context.mark();
    for (key, value) in entries {
        let mark = context.mark();
        check_key(key, context);
        if context.report.grew(mark) {
            context.report.attribute_to_key(mark);
        }
        check_value(value, context);
        if context.report.grew(mark) {
            let key = key_text(key).unwrap_or_default();
            context.report.nest_under_sent_key(mark, &key, None);
            context.report.fold_lookups(opened, mark);
            if context.report.is_halted() {
                break;
            }
        }
    }
    if context.report.grew(opened) {
        context.report.rank(opened, usize::MAX);
        context.report.sort(opened);
    }
}

macro_rules! map {
    ([$($generics:tt)*] $map:ty, $key:ty, $value:ty) => {
        impl<$($generics)*> Validate for $map {
            by_collection!(Map, Precheck::OBJECT);

            fn to_wire(&self) -> Option<Value> {
                let entries = self.iter().map(|(key, value)| Some((key_text(key)?, value.to_wire()?)));
                Some(map_of(entries.collect_vec_if_all()?).into())
            }

            #[inline]
            fn carry_over_stored(&mut self, stored: &mut Self, is_flattened: bool, carry: &mut Carry) {
                if is_flattened {
                    self.merge_by_key(stored, carry);
                }
            }

            fn list_patch_keys(&self, _: &mut Vec<WireKey>) {}

            fn find_one_way(&self, search: &mut Search<'_>) {
                search.items(self.keys());
                search.items(self.values());
            }

            fn reset_hidden_fields(&mut self, reset: &mut Reset<'_>) {
                for (key, value) in self {
                    reset.immutable(key, "is in the key of a map");
                    value.reset_hidden_fields(reset);
                }
            }

            fn map_keys(&self) -> Vec<String> {
                self.keys().filter_map(key_text).collect_vec()
            }
        }

        impl<$($generics)*> Collection for $map {
            type Item = $value;
            type Key = $key;

            fn read_with(
                reader: &mut Reader<'_>,
                key: impl FnMut(&mut Reader<'_>) -> Option<$key>,
                item: impl FnMut(&mut Reader<'_>) -> Option<$value>,
            ) -> Option<Self> {
                let mut map = Self::default();
                read_entries(reader, key, item, |key, value| map.insert(key, value).is_none())?;
                Some(map)
            }

            fn check_with(
                &self,
                context: &mut Context<'_>,
                key: impl FnMut(&$key, &mut Context<'_>),
                item: impl FnMut(&$value, &mut Context<'_>),
            ) {
                check_entries(self.iter(), context, key, item);
            }
        }
    };
}
map!([] Map<String, Value>, String, Value);
map!([K: Validate + Ord, V: Validate] BTreeMap<K, V>, K, V);
map!([K: Validate + Eq + Hash, V: Validate, S: BuildHasher + Default] HashMap<K, V, S>, K, V);
#[cfg(feature = "indexmap")]
map!(
    [K: Validate + Eq + Hash, V: Validate, S: BuildHasher + Default] indexmap::IndexMap<K, V, S>,
    K, V
);
