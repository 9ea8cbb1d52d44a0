//! The built-in rules by name: what each needs of its field, and the rule that it stands for.

mod database;
mod php;
mod relation;
mod size;
mod value;

pub(super) use php::layout;

use super::chain::Chain;
use super::syntax::{Call, RuleError};
use super::typing::Declared::{Array, Bool, File, Float, Integer, Numeric, Text};
use super::typing::Needs::{self, Exactly, Nothing};
use crate::grammar::format::Format;
use crate::rule::Demand::{Prohibited, Required};
use crate::rule::{
    Affix, Cleaner, Compare, Consent, DateOrder, NonNilUuid, Presence, Trigger, UniqueItems,
};
use database::stored;
use relation::{compare, demand, demand_by_value};

type Added = Result<(), RuleError>;

/// Adds a rule to a field.
type Add = fn(&mut Chain<'_>, &Call) -> Added;

pub(super) struct Builtin {
    pub needs: Needs,
    pub add: Add,
}

#[rustfmt::skip]
const RULES: &[(&[&str], Needs, Add)] = &[
    // Presence
    (&["required"], Nothing, |chain, call| flag(call, &mut chain.is_required)),
    (&["present"], Nothing, |chain, call| flag(call, &mut chain.is_present)),
    (&["nullable"], Nothing, |chain, call| flag(call, &mut chain.is_nullable)),
    (&["sometimes"], Nothing, |chain, call| flag(call, &mut chain.is_sometimes)),
    (&["prohibited"], Nothing, |chain, call| call.exactly().map(|[]| chain.add_gate(Presence::Prohibited))),
    (&["default", "defaults"], Nothing, value::default),
    (&["accepted"], Needs::Consent, |chain, call| value::consent(chain, call, Consent::Accepted)),
    (&["rejected"], Needs::Consent, |chain, call| value::consent(chain, call, Consent::Rejected)),
    // Types
    (&["string"], Exactly(Text), only_type),
    (&["boolean"], Exactly(Bool), only_type),
    (&["numeric"], Exactly(Numeric), only_type),
    (&["integer", "number"], Exactly(Integer), only_type),
    (&["float"], Exactly(Float), only_type),
    (&["array"], Exactly(Array), only_type),
    // Size
    (&["min"], Needs::Size, size::min),
    (&["max"], Needs::Size, size::max),
    (&["between"], Needs::Size, size::between),
    (&["length"], Needs::Length, size::length),
    (&["digits"], Needs::Text, size::digits),
    (&["digits_between"], Needs::Text, size::digits_between),
    // Choices and keys
    (&["in"], Nothing, value::one_of),
    (&["not_in"], Nothing, value::none_of),
    (&["any_of"], Needs::Ends, value::any_of),
    (&["array_must_have_keys", "array_can_only_have_keys"], Exactly(Array), value::keys),
    (&["unique_items"], Exactly(Array), |chain, call| call.exactly().map(|[]| chain.add(UniqueItems))),
    // Text
    (&["alpha", "alpha_num", "alpha_dash", "alpha_spaces", "ascii"], Needs::Text, value::text),
    (&["lowercase", "uppercase", "json", "phone", "credit_card"], Needs::Text, value::text),
    (&["starts_with"], Needs::Ends, |chain, call| value::at_end(chain, call, Affix::StartsWith)),
    (&["ends_with"], Needs::Ends, |chain, call| value::at_end(chain, call, Affix::EndsWith)),
    (&["regex", "matches"], Needs::Text, php::regex),
    (&["email"], Needs::Text, |chain, call| value::format(chain, call, Format::Email, Format::Email)),
    (&["ip"], Needs::Text, |chain, call| value::format(chain, call, Format::Ip, Format::Ip)),
    (&["ipv4"], Needs::Text, |chain, call| value::format(chain, call, Format::Ipv4, Format::Ipv4)),
    (&["ipv6"], Needs::Text, |chain, call| value::format(chain, call, Format::Ipv6, Format::Ipv6)),
    (&["uuid"], Needs::Text, |chain, call| value::format(chain, call, Format::Uuid, NonNilUuid)),
    (&["url"], Needs::Text, value::url),
    (&["trim"], Needs::Text, |chain, call| value::clean(chain, call, Cleaner::Trim)),
    (&["to_lowercase"], Needs::Text, |chain, call| value::clean(chain, call, Cleaner::ToLowercase)),
    (&["to_uppercase"], Needs::Text, |chain, call| value::clean(chain, call, Cleaner::ToUppercase)),
    (&["collapse_whitespace"], Needs::Text, |chain, call| value::clean(chain, call, Cleaner::CollapseWhitespace)),
    // Dates
    (&["date"], Needs::Text, php::date),
    (&["after"], Needs::Instant, |chain, call| relation::date_bound(chain, call, DateOrder::After)),
    (&["before"], Needs::Instant, |chain, call| relation::date_bound(chain, call, DateOrder::Before)),
    // Other fields
    (&["same"], Nothing, |chain, call| compare(chain, call, Compare::Same)),
    (&["different"], Nothing, |chain, call| compare(chain, call, Compare::Different)),
    (&["required_if"], Nothing, |chain, call| demand_by_value(chain, call, Required, Trigger::If)),
    (&["required_unless"], Nothing, |chain, call| demand_by_value(chain, call, Required, Trigger::Unless)),
    (&["required_with"], Nothing, |chain, call| demand(chain, call, Required, Trigger::With)),
    (&["required_with_all"], Nothing, |chain, call| demand(chain, call, Required, Trigger::WithAll)),
    (&["required_without"], Nothing, |chain, call| demand(chain, call, Required, Trigger::Without)),
    (&["required_without_all"], Nothing, |chain, call| demand(chain, call, Required, Trigger::WithoutAll)),
    (&["prohibited_if"], Nothing, |chain, call| demand_by_value(chain, call, Prohibited, Trigger::If)),
    (&["prohibited_unless"], Nothing, |chain, call| demand_by_value(chain, call, Prohibited, Trigger::Unless)),
    (&["prohibited_with"], Nothing, |chain, call| demand(chain, call, Prohibited, Trigger::With)),
    (&["prohibited_with_all"], Nothing, |chain, call| demand(chain, call, Prohibited, Trigger::WithAll)),
    (&["prohibited_without", "requires"], Nothing, |chain, call| demand(chain, call, Prohibited, Trigger::Without)),
    (&["prohibited_without_all"], Nothing, |chain, call| demand(chain, call, Prohibited, Trigger::WithoutAll)),
    // Files and the database
    (&["uploaded_file"], Exactly(File), size::uploaded_file),
    (&["mimes"], Exactly(File), |chain, call| value::mimes(chain, call.some()?)),
    (&["extension"], Needs::Name, value::extension),
    (&["exists", "unique"], Needs::Key, stored),
];

pub(super) fn find(name: &str) -> Option<Builtin> {
    let &(_, needs, add) = RULES.iter().find(|(names, ..)| names.contains(&name))?;
    Some(Builtin { needs, add })
}

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    RULES.iter().flat_map(|(names, ..)| names.iter().copied())
}

fn flag(call: &Call, flag: &mut bool) -> Added {
    call.exactly().map(|[]| *flag = true)
}

/// The type is all that the rule says.
fn only_type(_: &mut Chain<'_>, call: &Call) -> Added {
    call.exactly().map(|[]| ())
}
