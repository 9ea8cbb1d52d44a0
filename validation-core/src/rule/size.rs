//! A number's value, a string's length, a collection's count and a file's bytes.

use super::{Keywords, Rule};
use crate::context::Context;
use crate::error::Violation;
use crate::grammar::bytes;
use crate::grammar::number::Number;
use crate::value::{Kind, View};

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
        let step = |bound: Number, by: i128| match (measure, bound) {
            (Measure::Value, _) => bound,
            (_, Number::Int(count)) => Number::Int(count.saturating_add(by)),
            _ => bound,
        };
        match *self {
            Self::Min(min) => [Some(min), None],
            Self::Max(max) => [None, Some(max)],
            Self::Between(min, max) => [Some(min), Some(max)],
            Self::Length(length) => [Some(length), Some(length)],
            Self::ExclusiveMin(min) => [Some(step(min, 1)), None],
            Self::ExclusiveMax(max) => [None, Some(step(max, -1))],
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
        self.missed(measure, too_large)
    }

    #[cold]
    #[inline(never)]
    fn missed(&self, measure: Measure, too_large: bool) -> Violation {
        let [min, max] = self.bounds(measure);
        let keys = match (self, measure) {
            (Self::Length(_), Measure::Characters) => ["minLength.exact", "maxLength.exact"],
            (Self::Length(_), Measure::Items) => ["minItems.exact", "maxItems.exact"],
            (Self::Length(_), Measure::Entries) => ["minProperties.exact", "maxProperties.exact"],
            _ => self.codes(measure),
        };
        let mut violation = Violation::keyed(keys[usize::from(too_large)]);
        let length = min.filter(|_| matches!(self, Self::Length(_)));
        for (name, bound) in [("min", min), ("max", max), ("length", length)] {
            violation = match (bound, measure) {
                (None, _) => violation,
                (Some(bound), Measure::Bytes) => violation.param(name, show_bytes(bound)),
                (Some(bound), _) => violation.param(name, bound),
            };
        }
        violation
    }

    fn export_as(&self, measure: Measure, schema: &mut Keywords) {
        for (keyword, bound) in self.codes(measure).into_iter().zip(self.bounds(measure)) {
            match (bound, measure) {
                (None, _) => {}
                (Some(bound), Measure::Bytes) => schema.extend(keyword, bound),
                (Some(bound), _) => schema.put(keyword, bound),
            }
        }
    }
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

/// A size that applies to one kind of value and lets the others by, as a JSON Schema keyword does.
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
