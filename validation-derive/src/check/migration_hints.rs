//! What to write here for what other crates call something else.

use quote::ToTokens;
use validation_core::grammar::rules::RULES;
use validation_core::grammar::suggest;

use crate::syntax::{Args, Entry};

const ALWAYS_NESTED: &str = "nested rules run for every field whose type implements `Validate`, \
    so this can go; they stop inside a type that has only `Deserialize`, \
    so derive `Validate` for that too";
const WHOLE_TYPE: &str = "write `check = function` on the type; to have it run though other fields \
    have failed, write `cross_check(other_field, function = f)` on a field";
const SENT_AS: &str = "write `schema_as = Type` on a field that is read through serde; \
    any other field is described by its own type";
const FOR_SERDE: &str = "this goes in `#[serde(..)]`";

#[rustfmt::skip]
const HINTS: &[(&[&str], &str)] = &[
    (&["range"], "write `min = ..` and `max = ..`, or `between(.., ..)`"),
    (&["nested", "dive"], ALWAYS_NESTED),
    (&["inner", "items", "elements"], "write `each(..)`"),
    (&["custom", "callback", "function"], "write `check = function`"),
    (&["schema"], WHOLE_TYPE),
    (&["value_type"], SENT_AS),
    (&["non_control_character"], "write `no_control_chars`"),
    (&["does_not_contain"], "write `check = |text| !text.contains(\"..\")`"),
    (&["dedup", "distinct"], "write `drop_repeats` to remove repeats, or `unique_items` to refuse them"),
    (&["nfc", "normalize"], "write `to_nfc`"),
    (&["must_match", "matches", "confirmed"], "write `same = other_field`"),
    (&["in", "enum", "enumerate"], "write `one_of = [..]`"),
    (&["not_in"], "write `none_of = [..]`"),
    (&["nullable"], "make the field an `Option<T>`"),
    (&["sometimes", "optional"], "make the field an `Option<T>`, or give it a `default`"),
    (
        &["skip", "allow_unvalidated"],
        "a field needs no rules; to leave one out of the input, write `#[serde(skip)]`",
    ),
    (&["min_length", "min_items", "minimum", "gte"], "write `min = ..`"),
    (&["max_length", "max_items", "maximum", "lte"], "write `max = ..`"),
    (&["gt", "exclusive_minimum"], "write `exclusive_min = ..`"),
    (&["lt", "exclusive_maximum"], "write `exclusive_max = ..`"),
    (&["prefix"], "write `starts_with = \"..\"`"),
    (&["suffix"], "write `ends_with = \"..\"`"),
    (&["alphanumeric"], "write `alpha_num`"),
    (&["phone_number"], "write `phone`"),
    (&["not_empty", "non_empty"], "write `required`"),
    (&["description"], "write a doc comment"),
    (&["context"], "give the state to the `Processor`, and read it in a `check_with`"),
    (&["rename", "rename_all", "alias", "flatten"], FOR_SERDE),
    (&["deny_unknown_fields", "tag", "untagged", "transparent"], FOR_SERDE),
];

/// The message for an entry that no rule has the name of.
pub fn unknown(entry: &Entry, also_known: &[&'static str]) -> String {
    let name = entry.name.as_str();
    if name == "schema" && first_argument(entry).is_some_and(|first| first == "value_type") {
        return format!("there is no `schema`: {SENT_AS}");
    }
    if let Some((_, advice)) = HINTS.iter().find(|(names, _)| names.contains(&name)) {
        return format!("there is no `{name}`: {advice}");
    }
    let rules = RULES.iter().map(|rule| rule.name);
    match suggest::nearest(name, rules.chain(also_known.iter().copied())) {
        Some(nearest) => format!("unknown rule `{name}`; did you mean `{nearest}`?"),
        None => format!("unknown rule `{name}`"),
    }
}

/// Advice for a known rule that is written in the manner of another crate.
pub fn foreign_form(entry: &Entry) -> Option<&'static str> {
    if entry.name == "unique" && matches!(entry.args, Args::None) {
        return Some("for a list, write `unique_items`; for a database, name `table` and `column`");
    }
    let first = first_argument(entry)?;
    match (entry.name.as_str(), first.as_str()) {
        (_, "message" | "code") => {
            Some("write `message` and `code` beside the rule, not inside it")
        }
        ("length", "min" | "max" | "equal" | "chars" | "bytes") => {
            Some("write `min = ..` and `max = ..`, or `length = ..` for an exact length")
        }
        ("between", "min" | "max") if entry.to_token_stream().to_string().contains('=') => {
            Some("write `between(1, 50)`")
        }
        ("regex" | "pattern", "path") => Some(
            "write the pattern itself, as in `regex = \"^[a-z]+$\"`, so that the schema has it; \
             to keep a compiled one, write `check = |text| RE.is_match(text)`",
        ),
        ("contains", "pattern") => Some("write `contains = \"..\"`"),
        _ => None,
    }
}

/// Advice for a pattern that does not compile, if it has syntax of the `regex` crate.
pub fn foreign_pattern(source: &str) -> Option<&'static str> {
    const SPELLINGS: [(&str, &str); 3] = [
        (r"\x{", r"for `\x{..}`, write `\u{..}`"),
        (r"\A", r"for `\A`, write `^`"),
        (r"\z", r"for `\z`, write `$`"),
    ];
    let found = SPELLINGS.iter().find(|(own, _)| source.contains(own));
    found.map(|(_, advice)| *advice)
}

/// The first token in an entry's parentheses.
fn first_argument(entry: &Entry) -> Option<String> {
    let Args::List(group) = &entry.args else {
        return None;
    };
    Some(group.stream().into_iter().next()?.to_string())
}
