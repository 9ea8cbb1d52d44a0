//! Rules on choices, collections and the database, and rules of the user's own.

use serde_json::Value;

use super::steps::strings;
use crate::expect::Expect;
use crate::expect::tree::Step;
use crate::grammar::identifier;
use crate::rule::{Cleaner, Consent, DatabaseRule, KeyRule, NoneOf, OneOf, Rule, UniqueItems};

impl Expect {
    /// Requires the value, after coercion, to be one of these.
    pub fn one_of<V: Into<Value>>(self, values: impl IntoIterator<Item = V>) -> Self {
        self.add_list_rule("one_of", values, OneOf)
    }

    /// Requires the value, after coercion, to be none of these.
    pub fn none_of<V: Into<Value>>(self, values: impl IntoIterator<Item = V>) -> Self {
        self.add_list_rule("none_of", values, NoneOf)
    }

    /// Requires this field to be given, and to be `true`, `1`, `"yes"` or `"on"`.
    pub fn accepted(self) -> Self {
        self.required().add_rule("accepted", Consent::Accepted)
    }

    /// Requires this field to be given, and to be `false`, `0`, `"no"` or `"off"`.
    pub fn rejected(self) -> Self {
        self.required().add_rule("rejected", Consent::Rejected)
    }

    /// Requires a list in which no two items are equal.
    pub fn unique_items(self) -> Self {
        self.add_rule("unique_items", UniqueItems)
    }

    /// Keeps the first of equal items in a list. Items are compared once they are cleaned.
    pub fn drop_repeats(self) -> Self {
        self.cleaner(Cleaner::DropRepeats)
    }

    /// Requires an object that has all of these keys.
    pub fn must_have_keys(self, keys: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.add_list_rule("must_have_keys", strings(keys), KeyRule::MustHave)
    }

    /// Requires an object that has no other keys than these.
    pub fn only_keys(self, keys: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.add_list_rule("only_keys", strings(keys), KeyRule::Only)
    }

    /// Lets a list also be sent as one string, with `separator` between its items.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::list_of(Expect::int()).split(",");
    /// let clean = Processor::new().process(&expect, &json!("1,2,3"))?.value;
    /// assert_eq!(clean, json!([1, 2, 3]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn split(self, separator: &str) -> Self {
        self.ensure(!separator.is_empty(), || "the separator is empty".into())
            .try_with(|node| {
                node.split = Some(separator.to_owned().into());
                node.require_target("split")
            })
    }

    /// Requires a row of `table` to have the value in `column`. Needs `Processor::process_async`.
    pub fn exists(self, table: &str, column: &str) -> Self {
        self.check_sql_names(table, column)
            .add_rule("exists", DatabaseRule::exists(table, column))
    }

    /// Requires no row of `table` to have the value in `column`. Needs `Processor::process_async`.
    pub fn unique(self, table: &str, column: &str) -> Self {
        self.check_sql_names(table, column)
            .add_rule("unique", DatabaseRule::unique(table, column))
    }

    /// Adds a rule of your own.
    pub fn rule(self, rule: impl Rule + Send + Sync + 'static) -> Self {
        self.with(|node| node.add_step(Step::rule(rule)))
    }

    fn check_sql_names(self, table: &str, column: &str) -> Self {
        let are_valid = identifier::is_table(table) && identifier::is_column(column);
        self.ensure(are_valid, || {
            format!("`{table}.{column}` is not the name of a column")
        })
    }
}
