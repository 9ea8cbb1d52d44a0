//! Finds size bounds that no value can meet.

use crate::grammar::number::Number;
use crate::rule::Size;

/// The tightest lower and upper bound so far, each with whether it is exclusive.
#[derive(Default, PartialEq)]
pub(crate) struct Bounds {
    lower: Option<(Number, bool)>,
    upper: Option<(Number, bool)>,
}

impl Bounds {
    /// Adds `size`. Fails with the two bounds if nothing lies between them.
    pub fn narrow(&mut self, size: Size) -> Result<(), [Number; 2]> {
        let (min, max) = match size {
            Size::Min(min) | Size::ExclusiveMin(min) => (Some(min), None),
            Size::Max(max) | Size::ExclusiveMax(max) => (None, Some(max)),
            Size::Between(min, max) => (Some(min), Some(max)),
            Size::Length(length) => (Some(length), Some(length)),
        };
        let is_open = matches!(size, Size::ExclusiveMin(_) | Size::ExclusiveMax(_));
        let raises = |min: &Number| {
            self.lower
                .is_none_or(|(old, _)| *min > old || (*min == old && is_open))
        };
        let lowers = |max: &Number| {
            self.upper
                .is_none_or(|(old, _)| *max < old || (*max == old && is_open))
        };
        let (min, max) = (min.filter(raises), max.filter(lowers));
        self.lower = min.map(|min| (min, is_open)).or(self.lower);
        self.upper = max.map(|max| (max, is_open)).or(self.upper);
        match self.lower.zip(self.upper) {
            Some(((min, left), (max, right))) if min > max || (min == max && (left || right)) => {
                Err([min, max])
            }
            _ => Ok(()),
        }
    }
}
