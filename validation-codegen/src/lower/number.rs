//! Integers and other numbers.

use std::cmp::Ordering;

use serde_json::{Number, Value, json};

use super::residual;
use crate::model::{Rule, Shape, Type};
use crate::schema::{Conjunction, Kinds};

const BOUNDS: [&str; 4] = ["minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum"];

/// The integer types, narrowest first, and unsigned before signed.
const INTEGERS: [(&str, i128, i128); 9] = [
    ("u8", 0, u8::MAX as i128),
    ("i8", i8::MIN as i128, i8::MAX as i128),
    ("u16", 0, u16::MAX as i128),
    ("i16", i16::MIN as i128, i16::MAX as i128),
    ("u32", 0, u32::MAX as i128),
    ("i32", i32::MIN as i128, i32::MAX as i128),
    ("u64", 0, u64::MAX as i128),
    ("i64", i64::MIN as i128, i64::MAX as i128),
    ("i128", i128::MIN, i128::MAX),
];

pub fn shape(all: &Conjunction<'_>) -> Shape {
    let typed = match all.kinds {
        Kinds::INTEGER => integer(all),
        _ => float(all),
    };
    let Some((ty, mut rules)) = typed else {
        return residual::never();
    };
    let mut said = BOUNDS.to_vec();
    if let [step] = numbers(all, "multipleOf").collect::<Vec<_>>()[..] {
        rules.push(Rule::Number("multiple_of", step.clone()));
        said.push("multipleOf");
    }
    let mut shape = residual::beside(ty.with(rules), all, &said);
    if !all.kinds.overlaps(Kinds::INTEGER) {
        shape.residual.push(json!({"not": {"type": "integer"}}));
    }
    shape
}

/// The narrowest type that holds both ends, with its own least and greatest values.
pub fn narrowest(min: i128, max: i128) -> (&'static str, i128, i128) {
    let holds = |(_, least, greatest): &(_, i128, i128)| *least <= min && max <= *greatest;
    let [.., widest] = INTEGERS;
    INTEGERS.into_iter().find(holds).unwrap_or(widest)
}

/// Rounds a number to an integer. One beyond 128 bits saturates.
pub fn rounded(number: &Number, round: fn(f64) -> f64) -> i128 {
    let float = || round(number.as_f64().unwrap_or_default()) as i128;
    number.as_i128().unwrap_or_else(float)
}

fn integer(all: &Conjunction<'_>) -> Option<(Type, Vec<Rule>)> {
    let ends = |keyword, round, step: i128| {
        numbers(all, keyword).map(move |own| rounded(own, round).saturating_add(step))
    };
    let min = (ends("minimum", f64::ceil, 0).chain(ends("exclusiveMinimum", f64::floor, 1))).max();
    let max = (ends("maximum", f64::floor, 0).chain(ends("exclusiveMaximum", f64::ceil, -1))).min();
    if min.zip(max).is_some_and(|(min, max)| min > max) {
        return None;
    }
    // An end that is left open is that of a 64-bit type, unless the other is beyond that.
    let lowest = min.unwrap_or(max.unwrap_or(0).min(i64::MIN.into()));
    let open_end = if lowest < 0 {
        i64::MAX.into()
    } else {
        u64::MAX.into()
    };
    let (name, least, greatest) = narrowest(lowest, max.unwrap_or(lowest.max(open_end)));
    let min = min
        .filter(|own| *own > least)
        .map(|own| Rule::Integer("min", own));
    let max = max
        .filter(|own| *own < greatest)
        .map(|own| Rule::Integer("max", own));
    Some((Type::Integer(name), min.into_iter().chain(max).collect()))
}

/// One end of a range of floats.
struct End<'d> {
    bound: &'d Number,
    is_exclusive: bool,
}

impl<'d> End<'d> {
    /// The tightest of the bounds: the one that is `tighter` than the others.
    fn of(all: &Conjunction<'d>, keywords: [&'static str; 2], tighter: Ordering) -> Option<Self> {
        let ends = keywords.into_iter().zip([false, true]);
        let ends = ends.flat_map(|(keyword, is_exclusive)| {
            numbers(all, keyword).map(move |bound| Self {
                bound,
                is_exclusive,
            })
        });
        // Exclusive bounds come last, and so win a tie.
        ends.reduce(|best, own| {
            if best.compare(&own) == tighter {
                best
            } else {
                own
            }
        })
    }

    fn compare(&self, other: &Self) -> Ordering {
        let order = self.bound.as_f64().partial_cmp(&other.bound.as_f64());
        order.unwrap_or(Ordering::Equal)
    }

    fn rule(self, [inclusive, exclusive]: [&'static str; 2]) -> Rule {
        let name = if self.is_exclusive {
            exclusive
        } else {
            inclusive
        };
        Rule::Number(name, self.bound.clone())
    }
}

fn float(all: &Conjunction<'_>) -> Option<(Type, Vec<Rule>)> {
    let min = End::of(all, ["minimum", "exclusiveMinimum"], Ordering::Greater);
    let max = End::of(all, ["maximum", "exclusiveMaximum"], Ordering::Less);
    if let (Some(min), Some(max)) = (&min, &max) {
        let order = min.compare(max);
        if order.is_gt() || (order.is_eq() && (min.is_exclusive || max.is_exclusive)) {
            return None;
        }
    }
    let min = min.map(|end| end.rule(["min", "exclusive_min"]));
    let max = max.map(|end| end.rule(["max", "exclusive_max"]));
    Some((Type::Float, min.into_iter().chain(max).collect()))
}

fn numbers<'d>(all: &Conjunction<'d>, keyword: &'static str) -> impl Iterator<Item = &'d Number> {
    all.all(keyword).filter_map(Value::as_number)
}
