//! A number's value, a string's length, a collection's count and a file's bytes.

use super::{Keywords, Rule};
use crate::context::Context;
use crate::error::Violation;
use crate::grammar::bytes;
use crate::grammar::number::Number;
use crate::value::{Json, Kind, View};

/// A bound on the size of a value, whatever size means for its kind.
#[derive(Clone, Copy, Debug)]
pub enum Size {
    /// At least this.
    Min(Number),
    /// At most this.
    Max(Number),
    /// From the one to the other, both included.
    Between(Number, Number),
    /// Exactly this.
    Length(Number),
    /// More than this.
    ExclusiveMin(Number),
    /// Less than this.
    ExclusiveMax(Number),
}

/// A kind of bound, whose number is another field's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// At least.
    Min,
    /// At most.
    Max,
    /// Exactly.
    Length,
    /// More than.
    ExclusiveMin,
    /// Less than.
    ExclusiveMax,
}

impl Bound {
    pub(super) fn at(self, number: Number) -> Size {
        match self {
            Self::Min => Size::Min(number),
            Self::Max => Size::Max(number),
            Self::Length => Size::Length(number),
            Self::ExclusiveMin => Size::ExclusiveMin(number),
            Self::ExclusiveMax => Size::ExclusiveMax(number),
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Min => "min",
            Self::Max => "max",
            Self::Length => "length",
            Self::ExclusiveMin => "exclusive_min",
            Self::ExclusiveMax => "exclusive_max",
        }
    }
}

/// What a size counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// A number's value.
    Value,
    /// A string's code points.
    Characters,
    /// A list's items.
    Items,
    /// A map's entries.
    Entries,
    /// A file's bytes.
    Bytes,
}

impl Measure {
    /// The codes for too little and too much, which are also the keywords.
    fn codes(self) -> [&'static str; 2] {
        match self {
            Self::Value => ["minimum", "maximum"],
            Self::Characters => ["minLength", "maxLength"],
            Self::Items => ["minItems", "maxItems"],
            Self::Entries => ["minProperties", "maxProperties"],
            Self::Bytes => ["min_bytes", "max_bytes"],
        }
    }

    /// Refuses every value of the JSON type that this measures.
    fn refuse(self, schema: &mut Keywords) {
        let name = match self {
            Self::Value => "number",
            Self::Characters | Self::Bytes => "string",
            Self::Items => "array",
            Self::Entries => "object",
        };
        schema.put("not", Json::object([("type", name.into())]));
    }

    #[inline]
    fn of(value: &View<'_>) -> Option<Self> {
        match value {
            View::Number(_) => Some(Self::Value),
            View::Text(_) => Some(Self::Characters),
            View::List(_) => Some(Self::Items),
            View::Map(_) => Some(Self::Entries),
            #[cfg(feature = "uploads")]
            View::Upload(_) => Some(Self::Bytes),
            _ => None,
        }
    }
}

impl Size {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn admits(&self, size: Number) -> bool {
        match *self {
            Self::Min(min) => size >= min,
            Self::Max(max) => size <= max,
            Self::Between(min, max) => size >= min && size <= max,
            Self::Length(length) => size == length,
            Self::ExclusiveMin(min) => size > min,
            Self::ExclusiveMax(max) => size < max,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn test(&self, measure: Measure, size: Number) -> Result<(), Violation> {
        if self.admits(size) {
            return Ok(());
        }
        Err(self.violation(measure, size))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn judge(&self, value: View<'_>) -> Result<(), Violation> {
        match value {
            View::Number(number) => self.test(Measure::Value, number),
            // A character takes one to four bytes, which mostly settles it without counting.
            View::Text(text)
                if self.admits(text.len().into()) && self.admits(text.len().div_ceil(4).into()) =>
            {
                Ok(())
            }
            View::Text(text) => self.test(Measure::Characters, characters(text).into()),
            View::List(items) => self.test(Measure::Items, items.len().into()),
            View::Map(entries) => self.test(Measure::Entries, entries.len().into()),
            #[cfg(feature = "uploads")]
            View::Upload(upload) => self.test(Measure::Bytes, upload.bytes().len().into()),
            _ => Ok(()),
        }
    }

    /// The least and the greatest size allowed. An exclusive bound on a count is made inclusive.
    fn bounds(&self, measure: Measure) -> [Option<Number>; 2] {
        let step = |bound: Number, round: fn(f64) -> f64, by: i128| match measure {
            Measure::Value => bound,
            _ => Number::Int(rounded(bound, round).saturating_add(by)),
        };
        match *self {
            Self::Min(min) => [Some(min), None],
            Self::Max(max) => [None, Some(max)],
            Self::Between(min, max) => [Some(min), Some(max)],
            Self::Length(length) => [Some(length), Some(length)],
            Self::ExclusiveMin(min) => [Some(step(min, f64::floor, 1)), None],
            Self::ExclusiveMax(max) => [None, Some(step(max, f64::ceil, -1))],
        }
    }

    fn codes(&self, measure: Measure) -> [&'static str; 2] {
        match (self, measure) {
            (Self::ExclusiveMin(_) | Self::ExclusiveMax(_), Measure::Value) => {
                ["exclusiveMinimum", "exclusiveMaximum"]
            }
            _ => measure.codes(),
        }
    }

    /// The error for a size that is not admitted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn violation(&self, measure: Measure, size: Number) -> Violation {
        let too_large = match *self {
            Self::Min(_) | Self::ExclusiveMin(_) => false,
            Self::Max(_) | Self::ExclusiveMax(_) => true,
            Self::Between(min, _) | Self::Length(min) => size > min,
        };
        self.out_of_bounds(measure, too_large)
    }

    #[cold]
    #[inline(never)]
    fn out_of_bounds(&self, measure: Measure, too_large: bool) -> Violation {
        let [min, max] = self.bounds(measure);
        let keys = match (self, measure) {
            (Self::Length(_), Measure::Characters) => ["minLength.exact", "maxLength.exact"],
            (Self::Length(_), Measure::Items) => ["minItems.exact", "maxItems.exact"],
            (Self::Length(_), Measure::Entries) => ["minProperties.exact", "maxProperties.exact"],
            _ => self.codes(measure),
        };
        let violation = Violation::keyed(keys[usize::from(too_large)]);
        let length = min.filter(|_| matches!(self, Self::Length(_)));
        let with = |violation: Violation, name, bound| match (bound, measure) {
            (None, _) => violation,
            (Some(bound), Measure::Bytes) => violation.param(name, show_bytes(bound)),
            (Some(bound), _) => violation.param(name, bound),
        };
        let violation = with(with(violation, "min", min), "max", max);
        with(violation, "length", length)
    }

    fn export_as(&self, measure: Measure, schema: &mut Keywords) {
        let bounds = match measure {
            Measure::Value => self.value_bounds(),
            _ => self.count_bounds(measure),
        };
        let Some(bounds) = bounds else {
            return measure.refuse(schema);
        };
        let keywords = self.codes(measure);
        for (keyword, bound) in keywords.into_iter().zip(bounds) {
            match (bound, measure) {
                (None, _) => {}
                (Some(bound), Measure::Bytes) => schema.extend(keyword, bound),
                (Some(bound), _) => schema.put(keyword, bound),
            }
        }
        // No count lies between `min = 0.2` and `max = 0.8`, and crossed bounds would not load.
        if let [Some(Json::Number(min)), Some(Json::Number(max))] =
            keywords.map(|keyword| schema.members.get(keyword))
            && min > max
            && measure != Measure::Value
        {
            schema
                .members
                .0
                .retain(|(name, _)| !keywords.contains(&name.as_str()));
            measure.refuse(schema);
        }
    }

    /// The bounds on a number without the infinite ones, which JSON cannot write, or `None` if no
    /// number is within them.
    fn value_bounds(&self) -> Option<[Option<Number>; 2]> {
        let bounds = self.bounds(Measure::Value);
        let [min, max] = bounds.map(|bound| bound.map(Number::to_f64));
        let is_possible =
            min.is_none_or(|min| min <= f64::MAX) && max.is_none_or(|max| max >= f64::MIN);
        is_possible.then(|| bounds.map(|bound| bound.filter(|bound| bound.to_f64().is_finite())))
    }

    /// The bounds as the non-negative integers that JSON Schema wants for a count, or `None` if no
    /// count is within them. A value of unknown kind can have bounds that are meant for a number.
    fn count_bounds(&self, measure: Measure) -> Option<[Option<Number>; 2]> {
        let [min, max] = self.bounds(measure);
        let min = min.map(|min| rounded(min, f64::ceil));
        let max = max.map(|max| rounded(max, f64::floor));
        let is_possible = min.unwrap_or(0).max(0) <= max.unwrap_or(i128::MAX).min(u64::MAX.into());
        // A bound that every count meets is left out.
        let as_count = |bound: Option<i128>| u64::try_from(bound?).ok().map(Number::from);
        is_possible.then(|| [min, max].map(as_count))
    }
}

/// Rounds to an integer, saturating at the ends of `i128`.
fn rounded(number: Number, round: fn(f64) -> f64) -> i128 {
    (number.to_i128()).unwrap_or_else(|| round(number.to_f64()) as i128)
}

impl Rule for Size {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        self.judge(value)
    }

    fn export(&self, schema: &mut Keywords) {
        let is_number = schema.may_be(Kind::Integer) || schema.may_be(Kind::Float);
        let measures = [
            (Measure::Value, is_number),
            (Measure::Characters, schema.may_be(Kind::Text)),
            (Measure::Items, schema.may_be(Kind::List)),
            (Measure::Entries, schema.may_be(Kind::Map)),
            (Measure::Bytes, schema.kinds.contains(&Kind::Upload)),
        ];
        for (measure, _) in measures.into_iter().filter(|(_, applies)| *applies) {
            self.export_as(measure, schema);
        }
    }
}

fn characters(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.chars().count()
    }
}

fn show_bytes(size: Number) -> String {
    bytes::display(size.to_f64() as u128)
}

/// A size that applies to one kind of value and ignores the others, as a JSON Schema keyword does.
#[derive(Clone, Copy, Debug)]
pub struct Measured(pub Measure, pub Size);

impl Rule for Measured {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        if Measure::of(&value) == Some(self.0) {
            self.1.check(value, context)
        } else {
            Ok(())
        }
    }

    fn export(&self, schema: &mut Keywords) {
        self.1.export_as(self.0, schema);
    }
}

/// A limit on the bytes of a string in UTF-8, or of a file.
#[derive(Clone, Copy, Debug)]
pub struct MaxBytes(pub Number);

impl Rule for MaxBytes {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let size = match value {
            View::Text(text) => text.len(),
            #[cfg(feature = "uploads")]
            View::Upload(upload) => upload.bytes().len(),
            _ => return Ok(()),
        };
        Size::Max(self.0).test(Measure::Bytes, size.into())
    }

    fn export(&self, schema: &mut Keywords) {
        Size::Max(self.0).export_as(Measure::Bytes, schema);
    }
}
