//! Rules between the fields of one object.

use serde_json::Value;

use super::messages::check_template;
use super::secrets::mark_compared_fields;
use crate::error::MessageOverride;
use crate::expect::tree::{CrossFieldRule, CrossFieldStep, Field};
use crate::expect::{Expect, SchemaError};
use crate::iter::CollectVec;
use crate::rule::{Affix, Bound, Compare, DateOrder, Demand, Relation, Trigger};
use crate::value::Kind;

impl Expect {
    /// Adds rules between the field `name` of an object and its other fields.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let signup = Expect::structure([("email", Expect::string()), ("repeat", Expect::string())])
    ///     .cross_field("repeat", |field| field.same("email").message("The addresses differ."));
    ///
    /// let input = json!({"email": "ann@example.com", "repeat": "anne@example.com"});
    /// let errors = Processor::new().process(&signup, &input).unwrap_err();
    /// assert_eq!(errors.messages(), ["The addresses differ."]);
    /// ```
    pub fn cross_field(
        self,
        name: &str,
        rules: impl FnOnce(CrossFieldRules) -> CrossFieldRules,
    ) -> Self {
        let CrossFieldRules { rules, error } = rules(CrossFieldRules {
            rules: Vec::new(),
            error: None,
        });
        self.change_object("cross_field", |object| {
            object.change_fields(|fields| {
                let own = place(fields, name)?;
                error.map_or(Ok(()), |error| Err(error.under(name)))?;
                for rule in rules {
                    let rule = rule
                        .resolve(fields, own)
                        .map_err(|error| error.under(name))?;
                    fields[own].later[0].push(CrossFieldStep::Relation(rule));
                }
                mark_compared_fields(fields);
                Ok(())
            })
        })
    }
}

/// The rules between one field and others, which [`Expect::cross_field`] collects. Each means what
/// the attribute of its name means when that names another field.
///
/// ```
/// use validation::serde_json::json;
/// use validation::{Expect, Processor};
///
/// let payment = Expect::structure([("kind", Expect::string()), ("number", Expect::string())])
///     .cross_field("number", |field| {
///         field.required_if("kind", ["card"]).prohibited_if("kind", ["cash"])
///     });
///
/// let errors = Processor::new().process(&payment, &json!({"kind": "card"})).unwrap_err();
/// assert_eq!(errors.messages(), ["number is required when kind is card."]);
/// ```
#[derive(Debug)]
#[must_use]
pub struct CrossFieldRules {
    rules: Vec<Unresolved>,
    error: Option<SchemaError>,
}

/// A rule that has the names of the other fields, and not yet their places.
#[derive(Debug)]
struct Unresolved {
    relation: Relation,
    others: Vec<String>,
    overrides: Option<MessageOverride>,
}

impl CrossFieldRules {
    /// Requires the field to equal `other`.
    pub fn same(self, other: &str) -> Self {
        self.add(Relation::Compare(Compare::Same), [other])
    }

    /// Requires the field to differ from `other`.
    pub fn different(self, other: &str) -> Self {
        self.add(Relation::Compare(Compare::Different), [other])
    }

    /// Requires a date after that of `other`.
    pub fn after(self, other: &str) -> Self {
        self.add(Relation::Compare(Compare::Date(DateOrder::After)), [other])
    }

    /// Requires a date before that of `other`.
    pub fn before(self, other: &str) -> Self {
        self.add(Relation::Compare(Compare::Date(DateOrder::Before)), [other])
    }

    /// Requires a date that is not before that of `other`.
    pub fn after_or_equal(self, other: &str) -> Self {
        self.add(
            Relation::Compare(Compare::Date(DateOrder::AfterOrEqual)),
            [other],
        )
    }

    /// Requires a date that is not after that of `other`.
    pub fn before_or_equal(self, other: &str) -> Self {
        self.add(
            Relation::Compare(Compare::Date(DateOrder::BeforeOrEqual)),
            [other],
        )
    }

    /// Requires a string that starts with that of `other`.
    pub fn starts_with(self, other: &str) -> Self {
        self.add(Relation::Compare(Compare::Text(Affix::StartsWith)), [other])
    }

    /// Requires a string that ends with that of `other`.
    pub fn ends_with(self, other: &str) -> Self {
        self.add(Relation::Compare(Compare::Text(Affix::EndsWith)), [other])
    }

    /// Requires a string that contains that of `other`.
    pub fn contains(self, other: &str) -> Self {
        self.add(Relation::Compare(Compare::Text(Affix::Contains)), [other])
    }

    /// Requires a size of at least the number in `other`.
    pub fn min(self, other: &str) -> Self {
        self.add(Relation::Compare(Compare::Size(Bound::Min)), [other])
    }

    /// Requires a size of at most the number in `other`.
    pub fn max(self, other: &str) -> Self {
        self.add(Relation::Compare(Compare::Size(Bound::Max)), [other])
    }

    /// Requires a size of exactly the number in `other`.
    pub fn length(self, other: &str) -> Self {
        self.add(Relation::Compare(Compare::Size(Bound::Length)), [other])
    }

    /// Requires a size above the number in `other`.
    pub fn exclusive_min(self, other: &str) -> Self {
        self.add(
            Relation::Compare(Compare::Size(Bound::ExclusiveMin)),
            [other],
        )
    }

    /// Requires a size below the number in `other`.
    pub fn exclusive_max(self, other: &str) -> Self {
        self.add(
            Relation::Compare(Compare::Size(Bound::ExclusiveMax)),
            [other],
        )
    }

    /// Requires an item of the list in `other`.
    pub fn one_of(self, other: &str) -> Self {
        self.add(Relation::Compare(Compare::OneOf), [other])
    }

    /// Refuses the items of the list in `other`.
    pub fn none_of(self, other: &str) -> Self {
        self.add(Relation::Compare(Compare::NoneOf), [other])
    }

    /// Requires the field if `other` has one of `values`.
    pub fn required_if(
        self,
        other: &str,
        values: impl IntoIterator<Item = impl Into<Value>>,
    ) -> Self {
        self.on_value(Demand::Required, Trigger::If, other, values)
    }

    /// Requires the field unless `other` has one of `values`.
    pub fn required_unless(
        self,
        other: &str,
        values: impl IntoIterator<Item = impl Into<Value>>,
    ) -> Self {
        self.on_value(Demand::Required, Trigger::Unless, other, values)
    }

    /// Requires the field if any of `others` is filled.
    pub fn required_with(self, others: &[&str]) -> Self {
        self.add(Relation::Demand(Demand::Required, Trigger::With), others)
    }

    /// Requires the field if all of `others` are filled.
    pub fn required_with_all(self, others: &[&str]) -> Self {
        self.add(Relation::Demand(Demand::Required, Trigger::WithAll), others)
    }

    /// Requires the field if any of `others` is absent or empty.
    pub fn required_without(self, others: &[&str]) -> Self {
        self.add(Relation::Demand(Demand::Required, Trigger::Without), others)
    }

    /// Requires the field if all of `others` are absent or empty.
    pub fn required_without_all(self, others: &[&str]) -> Self {
        self.add(
            Relation::Demand(Demand::Required, Trigger::WithoutAll),
            others,
        )
    }

    /// Prohibits the field if `other` has one of `values`.
    pub fn prohibited_if(
        self,
        other: &str,
        values: impl IntoIterator<Item = impl Into<Value>>,
    ) -> Self {
        self.on_value(Demand::Prohibited, Trigger::If, other, values)
    }

    /// Prohibits the field unless `other` has one of `values`.
    pub fn prohibited_unless(
        self,
        other: &str,
        values: impl IntoIterator<Item = impl Into<Value>>,
    ) -> Self {
        self.on_value(Demand::Prohibited, Trigger::Unless, other, values)
    }

    /// Prohibits the field if any of `others` is filled.
    pub fn prohibited_with(self, others: &[&str]) -> Self {
        self.add(Relation::Demand(Demand::Prohibited, Trigger::With), others)
    }

    /// Prohibits the field if all of `others` are filled.
    pub fn prohibited_with_all(self, others: &[&str]) -> Self {
        self.add(
            Relation::Demand(Demand::Prohibited, Trigger::WithAll),
            others,
        )
    }

    /// Prohibits the field if any of `others` is absent or empty.
    pub fn prohibited_without(self, others: &[&str]) -> Self {
        self.add(
            Relation::Demand(Demand::Prohibited, Trigger::Without),
            others,
        )
    }

    /// Prohibits the field if all of `others` are absent or empty.
    pub fn prohibited_without_all(self, others: &[&str]) -> Self {
        self.add(
            Relation::Demand(Demand::Prohibited, Trigger::WithoutAll),
            others,
        )
    }

    /// Sets the message of the rule that was added last, as [`Expect::message`] does.
    pub fn message(mut self, template: impl Into<String>) -> Self {
        let template = template.into();
        self.error = self.error.or(check_template(&template).err());
        self.change_last("message", |overrides| {
            overrides.message = Some(template.into())
        })
    }

    /// Sets the code of the rule that was added last.
    pub fn code(self, code: impl Into<String>) -> Self {
        self.change_last("code", |overrides| {
            overrides.code = Some(code.into().into())
        })
    }

    fn change_last(mut self, method: &str, change: impl FnOnce(&mut MessageOverride)) -> Self {
        match self.rules.last_mut() {
            Some(rule) => change(rule.overrides.get_or_insert_default()),
            None => self.error = Some(SchemaError::new(format!("`{method}` must follow a rule"))),
        }
        self
    }

    fn on_value(
        self,
        demand: Demand,
        trigger: fn(Vec<Value>) -> Trigger<Vec<Value>>,
        other: &str,
        values: impl IntoIterator<Item = impl Into<Value>>,
    ) -> Self {
        let values = values.into_iter().map(Into::into).collect_vec();
        self.add(Relation::Demand(demand, trigger(values)), [other])
    }

    fn add(mut self, relation: Relation, others: impl IntoIterator<Item = impl ToString>) -> Self {
        let others = others
            .into_iter()
            .map(|name| name.to_string())
            .collect_vec();
        self.rules.push(Unresolved {
            relation,
            others,
            overrides: None,
        });
        self
    }
}

impl Unresolved {
    /// Finds the other fields, and checks that they and the field at `own` have fitting types.
    fn resolve(self, fields: &[Field], own: usize) -> Result<CrossFieldRule, SchemaError> {
        let name = self.relation.name();
        let others = self.others.iter().map(|other| place(fields, other));
        let others = others.try_collect_vec()?;
        let has_no_value = matches!(&self.relation, Relation::Demand(_, Trigger::If(values) | Trigger::Unless(values)) if values.is_empty());
        if has_no_value {
            return Err(SchemaError::new(format!("`{name}` has no value")));
        }
        if others.is_empty() || others.contains(&own) {
            return Err(SchemaError::new(format!("`{name}` must name other fields")));
        }
        fields[own].expect.node().require_target(name)?;
        let other = fields[others[0]].expect.node();
        match self.relation {
            Relation::Compare(Compare::Size(_)) => {
                other.require_kind(name, &[Kind::Integer, Kind::Float])?
            }
            Relation::Compare(Compare::OneOf | Compare::NoneOf) => {
                other.require_kind(name, &[Kind::List])?
            }
            _ => other.require_target(name)?,
        }
        Ok(CrossFieldRule {
            relation: self.relation,
            others,
            overrides: self.overrides,
            check: None,
        })
    }
}

fn place(fields: &[Field], name: &str) -> Result<usize, SchemaError> {
    let place = fields
        .iter()
        .position(|field| field.name == name && !field.is_flattened);
    place.ok_or_else(|| SchemaError::new(format!("there is no field `{name}`")))
}
