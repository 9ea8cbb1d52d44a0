//! Finds a built-in rule by name: what it needs of its field, and the function that adds it.

use super::{database, php, relation, size, value};
use crate::grammar::rules::{self, Arguments, Target};
use crate::load::rules::chain::{Added, Chain};
use crate::load::rules::syntax::Call;
use crate::load::rules::typing::Declared::{
    Array, Bool, File, Float, Integer, Numeric, Text, Timestamp,
};
use crate::load::rules::typing::Needs::{self, Exactly, Nothing};
use crate::rule::{Consent, DateOrder, Presence, UniqueItems};

/// Adds a rule to a field.
type Add = fn(&mut Chain<'_>, &Call) -> Added;

pub(in crate::load::rules) struct Builtin {
    pub needs: Needs,
    pub add: Add,
}

/// The rules that do not follow from their row in the rule table, and the names that only rule
/// strings have.
#[rustfmt::skip]
const SPECIAL: &[(&[&str], Needs, Add)] = &[
    // Presence
    (&["required"], Nothing, |chain, call| flag(call, &mut chain.is_required)),
    (&["present"], Nothing, |chain, call| flag(call, &mut chain.is_present)),
    (&["not_null"], Nothing, |chain, call| flag(call, &mut chain.is_not_null)),
    (&["nullable"], Nothing, |chain, call| flag(call, &mut chain.is_nullable)),
    (&["sometimes"], Nothing, |chain, call| flag(call, &mut chain.is_sometimes)),
    (&["prohibited"], Nothing, |chain, call| call.exactly().map(|[]| chain.add_gate(Presence::Prohibited))),
    (&["default", "defaults"], Nothing, value::default),
    (&["accepted"], Needs::Consent, |chain, call| value::consent(chain, call, Consent::Accepted)),
    (&["rejected"], Needs::Consent, |chain, call| value::consent(chain, call, Consent::Rejected)),
    (&["requires"], Nothing, |chain, call| relation::add(chain, "prohibited_without", call.some()?, &[])),
    // Types
    (&["string"], Exactly(Text), only_type),
    (&["boolean"], Exactly(Bool), only_type),
    (&["numeric"], Exactly(Numeric), only_type),
    (&["integer", "number"], Exactly(Integer), only_type),
    (&["float"], Exactly(Float), only_type),
    (&["timestamp"], Exactly(Timestamp), only_type),
    (&["array"], Exactly(Array), only_type),
    (&["split"], Exactly(Array), value::split),
    (&["empty_as_none"], Nothing, |chain, call| call.exactly().map(|[]| chain.node.read_empty_as_null())),
    (&["strict"], Nothing, |chain, call| flag(call, &mut chain.node.strict)),
    // Size
    (&["min", "max", "exclusive_min", "exclusive_max"], Needs::Size, size::one_bound),
    (&["between"], Needs::Size, size::between),
    (&["length"], Needs::Length, size::length),
    (&["multiple_of"], Exactly(Numeric), size::multiple_of),
    (&["max_bytes"], Needs::Name, size::max_bytes),
    (&["digits"], Needs::Text, size::digits),
    (&["digits_between"], Needs::Text, size::digits_between),
    // Choices and keys
    (&["in", "one_of"], Nothing, value::one_of),
    (&["not_in", "none_of"], Nothing, value::none_of),
    (&["any_of"], Needs::Ends, value::any_of),
    (&["array_must_have_keys", "must_have_keys", "array_can_only_have_keys", "only_keys"], Exactly(Array), value::keys),
    (&["unique_items"], Exactly(Array), |chain, call| call.exactly().map(|[]| chain.add(UniqueItems))),
    (&["drop_repeats"], Exactly(Array), value::clean),
    // Text
    (&["starts_with", "ends_with"], Needs::Ends, value::at_end),
    (&["regex", "matches", "pattern"], Needs::Text, php::regex),
    (&["email"], Needs::Text, value::email),
    (&["ip", "ipv4", "ipv6", "uuid", "format", "custom_format"], Needs::Text, value::format),
    (&["url"], Needs::Text, value::url),
    (&["content_media_type", "content_encoding"], Needs::Text, value::content),
    // Dates
    (&["date"], Needs::Text, php::date),
    (&["after"], Needs::Instant, |chain, call| relation::date_bound(chain, call, DateOrder::After)),
    (&["before"], Needs::Instant, |chain, call| relation::date_bound(chain, call, DateOrder::Before)),
    (&["after_or_equal"], Needs::Instant, |chain, call| relation::date_bound(chain, call, DateOrder::AfterOrEqual)),
    (&["before_or_equal"], Needs::Instant, |chain, call| relation::date_bound(chain, call, DateOrder::BeforeOrEqual)),
    // Files and the database
    (&["uploaded_file"], Exactly(File), size::uploaded_file),
    (&["mimes"], Exactly(File), |chain, call| value::mimes(chain, call.some()?)),
    (&["extension"], Needs::Name, value::extension),
    (&["exists", "unique"], Needs::Key, database::lookup),
];

pub(in crate::load::rules) fn find(name: &str) -> Option<Builtin> {
    if let Some(&(_, needs, add)) = SPECIAL.iter().find(|(names, ..)| names.contains(&name)) {
        return Some(Builtin { needs, add });
    }
    let row = rules::find(name)?;
    let (needs, add): (_, Add) = match row.arguments {
        _ if row.test.is_some() => (Needs::Text, value::text),
        _ if row.target == Target::Editable => (Needs::Text, value::clean),
        Arguments::Field => (Nothing, relation::compare),
        Arguments::Fields => (Nothing, relation::on_fields),
        Arguments::Condition => (Nothing, relation::on_value),
        _ => return None,
    };
    Some(Builtin { needs, add })
}

pub(in crate::load::rules) fn names<'a>() -> Vec<&'a str> {
    let mut names = Vec::new();
    for (special, ..) in SPECIAL {
        names.extend_from_slice(special);
    }
    for row in rules::RULES {
        if find(row.name).is_some() {
            names.push(row.name);
        }
    }
    names
}

fn flag(call: &Call, flag: &mut bool) -> Added {
    call.exactly().map(|[]| *flag = true)
}

/// Adds nothing: the type is all that the rule says.
fn only_type(_: &mut Chain<'_>, call: &Call) -> Added {
    call.exactly().map(|[]| ())
}
