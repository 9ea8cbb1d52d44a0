//! Rules on dates.

use std::borrow::Cow;

use crate::error::Param;
use crate::expect::Expect;
use crate::expect::tree::Node;
use crate::grammar::date::{self, Moment};
use crate::grammar::format::Format;
use crate::rule::{DateBound, DateLayout, DateOrder};

/// The placeholders under which a field's messages, and its other rules, find these arguments.
const LAYOUT: &str = "date.layout";
const AFTER: &str = "after.date";
const BEFORE: &str = "before.date";
const AFTER_OR_EQUAL: &str = "after_or_equal.date";
const BEFORE_OR_EQUAL: &str = "before_or_equal.date";

impl Expect {
    /// Requires a string with a date that is written as `2021-03-04`.
    pub fn date(self) -> Self {
        self.filtered("date").add_rule("date", Format::Date)
    }

    /// Requires a string with a date in a `strftime` layout. Call it before the bounds on the date,
    /// which read the string in this layout.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::string().date_layout("%d.%m.%Y").date_after("2020-01-01");
    /// let errors = Processor::new().process(&expect, &json!("31.12.2019")).unwrap_err();
    /// assert_eq!(errors.messages(), ["The value must be a date after 2020-01-01."]);
    /// ```
    pub fn date_layout(self, layout: &str) -> Self {
        let is_first = [LAYOUT, AFTER, BEFORE, AFTER_OR_EQUAL, BEFORE_OR_EQUAL]
            .iter()
            .all(|name| self.node().argument(name).is_none());
        self.ensure(date::is_layout(layout), || {
            format!("`{layout}` is not the layout of a date")
        })
        .ensure(is_first, || {
            "`date_layout` comes once, before the bounds on the date".into()
        })
        .with_argument(LAYOUT, layout)
        .add_rule("date", DateLayout(layout.to_owned().into()))
    }

    /// Requires a date after `moment`, which is a date, `now`, `today`, `tomorrow`, `yesterday`, or a
    /// distance from now such as `-18 years`. This is the attribute `after`.
    pub fn date_after(self, moment: &str) -> Self {
        self.with_argument(AFTER, moment)
            .date_bound(DateOrder::After, moment)
    }

    /// Requires a date before `moment`, which is written as for [`date_after`](Self::date_after).
    pub fn date_before(self, moment: &str) -> Self {
        self.with_argument(BEFORE, moment)
            .date_bound(DateOrder::Before, moment)
    }

    /// As [`date_after`](Self::date_after), but `moment` itself passes too.
    pub fn date_after_or_equal(self, moment: &str) -> Self {
        self.with_argument(AFTER_OR_EQUAL, moment)
            .date_bound(DateOrder::AfterOrEqual, moment)
    }

    /// As [`date_before`](Self::date_before), but `moment` itself passes too.
    pub fn date_before_or_equal(self, moment: &str) -> Self {
        self.with_argument(BEFORE_OR_EQUAL, moment)
            .date_bound(DateOrder::BeforeOrEqual, moment)
    }

    fn date_bound(self, side: DateOrder, moment: &str) -> Self {
        let bound = DateBound {
            side,
            moment: moment.to_owned().into(),
            layout: self.node().date_layout(),
        };
        self.ensure(Moment::parse(moment).is_ok(), || {
            format!("`{moment}` is not a date")
        })
        .add_rule(side.name(), bound)
    }

    fn with_argument(self, placeholder: &'static str, text: &str) -> Self {
        let argument = (placeholder, Param::Text(text.to_owned().into()));
        self.with(|node| node.meta.rule_arguments.to_mut().push(argument))
    }
}

impl Node {
    /// Returns the layout that `date_layout` has set.
    pub(super) fn date_layout(&self) -> Option<Cow<'static, str>> {
        self.argument(LAYOUT)
            .map(|layout| layout.to_string().into())
    }

    fn argument(&self, placeholder: &str) -> Option<&Param> {
        let mut arguments = self.meta.rule_arguments.iter();
        arguments
            .find(|(name, _)| *name == placeholder)
            .map(|(_, argument)| argument)
    }
}
