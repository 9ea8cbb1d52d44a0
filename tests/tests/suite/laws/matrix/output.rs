//! The law of writing: a response schema accepts all that serde writes, and promises each key that
//! is always written.

use serde::Serialize;
use serde_json::Value;
use validation::{Schema, Validate};

use super::model::{Field, Mode, Modelled, Shape, Tagging, variant_of};
use super::random::Random;
use super::sample::Sampler;
use super::types::*;

const ROUNDS: usize = 6;

/// A key, and the JSON Pointer of the object that has it.
type Key = (String, String);

/// Reads an input, and gives the dumped value and what serde writes for it.
type Write = fn(Mode, &Value) -> Option<(Value, Value)>;

fn write<T: Validate + Modelled + Serialize>(mode: Mode, input: &Value) -> Option<(Value, Value)> {
    let value = mode.processor().value::<T>(input).ok()?.value;
    Some((value.dump(), serde_json::to_value(&value).unwrap()))
}

/// Lists the keys without which the JSON of `value` is none that its type can write.
fn find_keys(shape: &Shape, value: &Value, at: &str, keys: &mut Vec<Key>) {
    match shape {
        Shape::Optional(inner) if !value.is_null() => find_keys(inner, value, at, keys),
        Shape::List(item) if value.get(0).is_some() => {
            find_keys(item, &value[0], &format!("{at}/0"), keys);
        }
        Shape::Struct(_, fields) => find_keys_of_fields(fields, value, at, keys),
        Shape::Enum(tagging, variants) => {
            let (variant, value) = variant_of(variants, value);
            let content = match tagging {
                Tagging::External => format!("{at}/{}", variant.name),
                Tagging::Internal(tag) => {
                    keys.push((at.to_owned(), tag.clone()));
                    at.to_owned()
                }
                Tagging::Adjacent(tag, content) => {
                    keys.push((at.to_owned(), tag.clone()));
                    format!("{at}/{content}")
                }
                Tagging::Untagged if variants.iter().any(|other| other.is_part_of(variant)) => {
                    return;
                }
                Tagging::Untagged => at.to_owned(),
            };
            find_keys_of_fields(&variant.fields, value, &content, keys);
        }
        _ => {}
    }
}

fn find_keys_of_fields(fields: &[Field], value: &Value, at: &str, keys: &mut Vec<Key>) {
    let is_map = |field: &Field| field.is_inline() && matches!(field.shape, Shape::Map(_));
    let has_map = fields.iter().any(is_map);
    for field in fields {
        let mut inside = Vec::new();
        let own = match field.is_inline() {
            true => at.to_owned(),
            false => {
                keys.push((at.to_owned(), field.name.to_owned()));
                format!("{at}/{}", field.name)
            }
        };
        find_keys(&field.shape, &value[field.name], &own, &mut inside);
        // A type parameter that is not bound by `Schema` can be anything.
        let is_unknown = field.is_generic && field.is_read_by_serde();
        // A flattened `Option` is `None` without its only key, or if a map may have the others.
        let may_be_none = field.is_inline() && matches!(field.shape, Shape::Optional(_));
        if !(is_unknown || may_be_none && (has_map || inside.len() == 1)) {
            keys.extend(inside);
        }
    }
}

/// Returns how many keys were removed.
fn check(name: &str, shape: &Shape, schema: &Value, write: Write) -> usize {
    let validator = jsonschema::draft202012::new(schema).unwrap();
    let (mut random, mut count, mut removed) = (Random::new(name), 0, 0);
    for mode in (0..ROUNDS).flat_map(|_| Mode::ALL) {
        let input = Sampler::new(&mut random, mode).whole(shape).input;
        let Some((value, written)) = write(mode, &input) else {
            continue;
        };
        count += 1;
        if let Err(error) = validator.validate(&written) {
            panic!("{name} writes {written}\n  which is refused: {error}\n  by {schema}");
        }
        let mut keys = Vec::new();
        find_keys(shape, &value, "", &mut keys);
        for (at, key) in keys {
            let mut less = written.clone();
            let object = less.pointer_mut(&at).and_then(Value::as_object_mut);
            object.unwrap().remove(&key).unwrap();
            assert!(
                !validator.is_valid(&less),
                "{name} always writes {at}/{key}, but {less} passes {schema}"
            );
            removed += 1;
        }
    }
    assert!(count > 0, "no sample of {name} is valid");
    removed
}

macro_rules! check {
    ($($holder:ident $(: $($content:ty),+)?;)*) => {
        0 $(+ check!(@row $holder $($($content),+)?))*
    };
    (@row $ty:ty) => {
        check(stringify!($ty), &<$ty>::shape(), &<$ty>::output_schema(), write::<$ty>)
    };
    (@row $holder:ident $($content:ty),+) => {
        0 $(+ check!(@row $holder<$content>))+
    };
}

#[test]
fn an_output_schema_accepts_what_serde_writes_and_requires_its_keys() {
    let removed = check! {
        Keyed: Point, External, Internal, Adjacent, Untagged;
        KeyedSerde: Badge, SerdeInternal;
        Flat: Point, Option<Counts>, Option<Point>, External, Internal, Adjacent, Untagged;
        Flat: Overlapping;
        FlatDefault: Point, Counts, Option<Point>, Untagged;
        FlatReadOnly: Counts, Option<Point>, Adjacent;
        FlatWriteOnly: Counts, Option<Point>, External;
        FlatHooked: Counts, Option<Point>, Internal;
        FlatSerde: Counts, Option<Seat>, SerdeInternal;
        BesideMap: Point, Untagged, Option<Internal>;
        BesideIgnored: Point;
        Closed: Point, Option<Internal>;
        Point; Stacked; StackedSerde; Merged; Overlapping;
        SerdeExternal; SerdeAdjacent; SerdeUntagged;
        WideExternal; WideInternal; WideAdjacent; WideUntagged;
    };
    assert!(removed > 1000, "only {removed} keys were tried");
}
