//! The order in which a file lists keys, which a `serde_json::Value` does not keep.

use std::collections::HashMap;
use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

/// The keys of each object as they were written, by the same keys in sorted order.
#[derive(Debug, Default)]
pub struct KeyOrder(HashMap<Vec<String>, Vec<String>>);

impl KeyOrder {
    /// Orders `keys` as the first object with just those keys did, or else by the alphabet.
    pub fn arrange<'k>(&self, keys: impl IntoIterator<Item = &'k String>) -> Vec<String> {
        let mut sorted: Vec<_> = keys.into_iter().cloned().collect();
        sorted.sort();
        self.0.get(&sorted).cloned().unwrap_or(sorted)
    }
}

impl<'de> DeserializeSeed<'de> for &mut KeyOrder {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_any(self)
    }
}

macro_rules! skip_scalars {
    ($($method:ident($scalar:ty)),*) => {$(
        fn $method<E>(self, _: $scalar) -> Result<(), E> {
            Ok(())
        }
    )*};
}

impl<'de> Visitor<'de> for &mut KeyOrder {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let mut written = Vec::new();
        while let Some(key) = entries.next_key::<String>()? {
            match key.as_str() {
                // These may hold the keys of `properties` in another order.
                "default" | "example" | "examples" => {
                    entries.next_value::<IgnoredAny>()?;
                }
                _ => entries.next_value_seed(&mut *self)?,
            }
            written.push(key);
        }
        let mut sorted = written.clone();
        sorted.sort();
        self.0.entry(sorted).or_insert(written);
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        while items.next_element_seed(&mut *self)?.is_some() {}
        Ok(())
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }

    skip_scalars!(
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_i128(i128),
        visit_u128(u128),
        visit_f64(f64),
        visit_str(&str)
    );
}
