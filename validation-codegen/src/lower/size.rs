//! The bounds on a length or a count.

use serde_json::Value;

use crate::model::Rule;
use crate::schema::Conjunction;

/// The tightest of the bounds that the parts of a conjunction have.
#[derive(Clone, Copy)]
pub struct Size {
    pub min: u64,
    pub max: Option<u64>,
}

impl Size {
    /// Returns `None` if the bounds cross.
    pub fn of(all: &Conjunction<'_>, [min, max]: [&'static str; 2]) -> Option<Self> {
        // A count may be spelled `2.0`. One that no float holds exactly is beyond every input.
        let counts = |keyword| {
            all.all(keyword)
                .filter_map(Value::as_f64)
                .map(|own| own as u64)
        };
        let (min, max) = (counts(min).max().unwrap_or(0), counts(max).min());
        (min <= max.unwrap_or(min)).then_some(Self { min, max })
    }

    pub fn rules(self) -> Vec<Rule> {
        let rule = |name, count: u64| Rule::Integer(name, count.into());
        match self.max {
            Some(max) if max == self.min => vec![rule("length", max)],
            max => {
                let min = (self.min > 0).then(|| rule("min", self.min));
                min.into_iter()
                    .chain(max.map(|max| rule("max", max)))
                    .collect()
            }
        }
    }
}
