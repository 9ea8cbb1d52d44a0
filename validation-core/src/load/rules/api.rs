//! The methods that load rule strings.

use super::book::RuleBook;
use super::{outline, syntax};
use crate::expect::{Expect, SchemaError};
use crate::iter::CollectVec;

impl Expect {
    /// A schema from rule strings in the style of Laravel: each pair is a field's path, perhaps
    /// with `:Label` after it, and its rules, as in `("skills.*.id", "required|numeric")`.
    ///
    /// For rules of your own, use a [`RuleBook`].
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::from_rules([("email", "required|trim|email"), ("ids.*", "integer")])?;
    /// let clean = Processor::new().process(&expect, &json!({"email": " a@b.co", "ids": ["7"]}))?.value;
    /// assert_eq!(clean, json!({"email": "a@b.co", "ids": [7]}));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_rules(
        fields: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Self, SchemaError> {
        RuleBook::new().load(fields)
    }
}

impl RuleBook {
    /// As [`Expect::from_rules`], with the rules of this book.
    pub fn load(
        &self,
        fields: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Expect, SchemaError> {
        if let Some(name) = self.names().find(|name| !syntax::is_name(name)) {
            let cause = format!("`{name}` is no name for a rule: use letters, digits and `_`");
            return Err(SchemaError::new(cause));
        }
        let fields = fields
            .into_iter()
            .map(|(key, rules)| (key.as_ref().to_owned(), rules.as_ref().to_owned()));
        outline::load(&fields.collect_vec(), self)
    }
}
