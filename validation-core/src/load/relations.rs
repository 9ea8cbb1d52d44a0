//! Finds a rule between fields by its name.

use serde_json::Value;

use crate::iter::CollectVec;
use crate::rule::{Affix, Bound, Compare, DateOrder, Demand, Relation, Trigger};

const COMPARISONS: [Compare; 16] = [
    Compare::Same,
    Compare::Different,
    Compare::Date(DateOrder::After),
    Compare::Date(DateOrder::Before),
    Compare::Date(DateOrder::AfterOrEqual),
    Compare::Date(DateOrder::BeforeOrEqual),
    Compare::Text(Affix::StartsWith),
    Compare::Text(Affix::EndsWith),
    Compare::Text(Affix::Contains),
    Compare::Size(Bound::Min),
    Compare::Size(Bound::Max),
    Compare::Size(Bound::Length),
    Compare::Size(Bound::ExclusiveMin),
    Compare::Size(Bound::ExclusiveMax),
    Compare::OneOf,
    Compare::NoneOf,
];

/// Returns the rule with this name. `values` are those of an `_if` or an `_unless`.
pub(super) fn named(name: &str, values: &[Value]) -> Option<Relation> {
    let mut all = COMPARISONS.into_iter().map(Relation::Compare).collect_vec();
    for demand in [Demand::Required, Demand::Prohibited] {
        let triggers = [
            Trigger::If(values.to_vec()),
            Trigger::Unless(values.to_vec()),
            Trigger::With,
            Trigger::WithAll,
            Trigger::Without,
            Trigger::WithoutAll,
        ];
        for trigger in triggers {
            all.push(Relation::Demand(demand, trigger));
        }
    }
    let place = all.iter().position(|relation| relation.name() == name)?;
    Some(all.swap_remove(place))
}
