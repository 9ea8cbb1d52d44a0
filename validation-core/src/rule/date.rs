//! Dates in strings, and bounds on dates.

use std::borrow::Cow;

use chrono::{DateTime, NaiveTime, Utc};

use super::{Keywords, Rule, ensure};
use crate::context::Context;
use crate::error::{Param, Violation};
use crate::grammar::date::{self, Moment};
use crate::value::View;

/// The fields of a layout as a message shows them.
const FIELD_LABELS: [(&str, &str); 27] = [
    ("%F", "YYYY-MM-DD"),
    ("%T", "hh:mm:ss"),
    ("%R", "hh:mm"),
    ("%Y", "YYYY"),
    ("%y", "YY"),
    ("%m", "MM"),
    ("%-m", "M"),
    ("%b", "Mon"),
    ("%B", "Month"),
    ("%d", "DD"),
    ("%-d", "D"),
    ("%e", "D"),
    ("%a", "Day"),
    ("%A", "Weekday"),
    ("%H", "hh"),
    ("%I", "hh"),
    ("%M", "mm"),
    ("%S", "ss"),
    ("%3f", "sss"),
    ("%6f", "ssssss"),
    ("%.f", ".sss"),
    ("%p", "AM/PM"),
    ("%P", "am/pm"),
    ("%z", "+hhmm"),
    ("%:z", "+hh:mm"),
    ("%#z", "+hh:mm"),
    ("%s", "unix seconds"),
];

/// Requires a string that is a date in a `strftime` layout.
#[derive(Clone, Debug)]
pub struct DateLayout(pub Cow<'static, str>);

impl DateLayout {
    /// Builds the error, whose message shows the layout as people know it: `DD.MM.YYYY`.
    pub(crate) fn violation(&self) -> Violation {
        let shown = FIELD_LABELS
            .iter()
            .fold(self.0.to_string(), |shown, (field, label)| {
                shown.replace(field, label)
            });
        Violation::keyed("date").param("layout", shown)
    }
}

impl Rule for DateLayout {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let View::Text(text) = value else {
            return Ok(());
        };
        ensure(date::parse_with_layout(text, &self.0).is_ok(), || {
            self.violation()
        })
    }

    fn export(&self, schema: &mut Keywords) {
        schema.extend("date", &*self.0);
    }
}

/// Which side of a moment a date must be on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// Later.
    After,
    /// Earlier.
    Before,
    /// Later, or the moment itself.
    AfterOrEqual,
    /// Earlier, or the moment itself.
    BeforeOrEqual,
}

impl DateOrder {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::After => "after",
            Self::Before => "before",
            Self::AfterOrEqual => "after_or_equal",
            Self::BeforeOrEqual => "before_or_equal",
        }
    }

    /// Checks that `value` is on this side of `bound`. A value that is no date is on neither side.
    pub(super) fn test(
        self,
        value: Option<DateTime<Utc>>,
        bound: DateTime<Utc>,
        shown: impl FnOnce() -> Param,
    ) -> Result<(), Violation> {
        let holds = value.is_some_and(|value| match self {
            Self::After => value > bound,
            Self::Before => value < bound,
            Self::AfterOrEqual => value >= bound,
            Self::BeforeOrEqual => value <= bound,
        });
        ensure(holds, || {
            Violation::keyed(self.name()).param("date", shown())
        })
    }
}

/// Requires a date after or before a moment, such as `2020-06-15` or `-18 years`.
#[derive(Clone, Debug)]
pub struct DateBound {
    /// After or before.
    pub side: DateOrder,
    /// The moment, as it was written.
    pub moment: Cow<'static, str>,
    /// The layout of the value, if it is a string with one.
    pub layout: Option<Cow<'static, str>>,
}

impl Rule for DateBound {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        let moment = Moment::parse(&self.moment)
            .map_err(|_| Violation::internal(format!("`{}` is not a date", self.moment)))?;
        let bound = moment.resolve(context.now());
        let shown = || match bound.time() {
            NaiveTime::MIN => bound.date_naive().to_string().into(),
            _ => bound.format("%Y-%m-%d %H:%M:%S UTC").to_string().into(),
        };
        self.side
            .test(instant(value, self.layout.as_deref()), bound, shown)
    }

    fn export(&self, schema: &mut Keywords) {
        schema.extend(self.side.name(), &*self.moment);
    }
}

/// The instant that a value stands for: a day is its midnight in UTC, a number is unix seconds.
pub(super) fn instant(value: View<'_>, layout: Option<&str>) -> Option<DateTime<Utc>> {
    let parsed = match (value, layout) {
        (View::DateTime(instant), _) => return Some(instant),
        (View::Date(day), _) => return Some(day.and_time(NaiveTime::MIN).and_utc()),
        (View::Number(seconds), _) => date::from_unix(seconds.to_i128()?.try_into().ok()?),
        (View::Text(text), Some(layout)) => date::parse_with_layout(text, layout),
        (View::Text(text), None) => date::parse_date_time(text),
        _ => return None,
    };
    parsed.ok().map(|instant| instant.to_utc())
}
