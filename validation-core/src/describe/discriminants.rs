//! The description of an enum that is sent as integers.

use serde_json::Value;

use super::Part;
use crate::expect::Expect;
use crate::expect::tree::ErasedValue;
use crate::grammar::number::Number;
use crate::read::foreign::Written;
use crate::read::shape::Discriminants;
use crate::value::number_to_json;

/// An enum under `#[validate(repr)]`, with the name and the doc comment of each variant.
pub fn discriminants(variants: Discriminants, names: &[&str], docs: &[&str]) -> Part {
    let described = match variants.other {
        Some(_) => Expect::int(),
        None => listed(variants.values, names, docs),
    };
    Part::from(described).read_by(Some(Discriminants::INFO), move |reader| {
        let index = variants.read(reader)?;
        Some(ErasedValue::of(&variants.values[index]))
    })
}

/// The integers that serde has `written` for the variants of an enum, as `serde_repr` does, or else
/// the description `by_name`.
pub fn or_integers<const N: usize>(by_name: Part, written: [Option<Written>; N]) -> Part {
    let values = written.map(|own| own.map(Written::into_json).filter(Value::is_number));
    match values.into_iter().collect::<Option<Vec<_>>>() {
        Some(values) if N > 0 => {
            Part::from(Expect::int().one_of(values)).written_from(Some(by_name.finish()))
        }
        _ => by_name,
    }
}

/// Client generators name their constants after the two extensions.
fn listed(values: &[i128], names: &[&str], docs: &[&str]) -> Expect {
    let values = values
        .iter()
        .map(|value| number_to_json(Number::Int(*value)));
    let named = Expect::int()
        .one_of(values)
        .annotate("x-enum-varnames", Value::from(names));
    match docs.iter().all(|doc| doc.is_empty()) {
        true => named,
        false => named.annotate("x-enum-descriptions", Value::from(docs)),
    }
}
