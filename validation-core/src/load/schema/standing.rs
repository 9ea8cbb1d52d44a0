//! Whether a key of a schema counts, and why not.

use serde_json::{Map, Value};

use super::dialect::{Dialect, Draft};
use super::vocabulary::{self, EXTENSION, KEYWORDS, Keyword, ORDER, Role};
use crate::grammar::suggest;

/// Keywords that are a letter away from so many other words that those are no typos.
const EVERYDAY_WORDS: [&str; 6] = ["const", "else", "if", "not", "style", "then"];

/// What the loader does with a key.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    /// It acts on it.
    Applied,
    /// It keeps it for export, which is all that the key is for.
    Annotation,
    /// It keeps it for export, though the author may have expected more.
    Ignored(Reason),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reason {
    Unknown,
    NotIn(Draft),
    VocabularyIsOff,
    BesideReference(Draft),
    /// It says what the value must be.
    IllTyped(&'static str),
}

/// The standing of `key`, which is one of `keywords`.
pub(super) fn of(key: &str, keywords: &Map<String, Value>, dialect: Dialect) -> Standing {
    let Some(keyword) = vocabulary::find(key) else {
        return match key {
            EXTENSION | ORDER => Standing::Applied,
            _ if key.starts_with("x-") => Standing::Annotation,
            _ => Standing::Ignored(Reason::Unknown),
        };
    };
    match why_ignored(keyword, keywords, dialect) {
        Some(reason) => Standing::Ignored(reason),
        None if keyword.role == Role::Annotation => Standing::Annotation,
        None => Standing::Applied,
    }
}

fn why_ignored(
    keyword: &Keyword,
    keywords: &Map<String, Value>,
    dialect: Dialect,
) -> Option<Reason> {
    let (name, (first, last)) = (keyword.name, keyword.drafts);
    let is_beside_reference = || {
        keyword.role == Role::Assertion
            && name != "$ref"
            && dialect.ignores_ref_siblings()
            && keywords.contains_key("$ref")
    };
    match dialect.draft {
        // OpenAPI documents have `id` in many other senses.
        None if name == "id" => Some(Reason::NotIn(Draft::V2020)),
        Some(draft) if !(first..=last).contains(&draft) => Some(Reason::NotIn(draft)),
        Some(draft) if is_beside_reference() => Some(Reason::BesideReference(draft)),
        _ if !dialect.uses(keyword.vocabulary) => Some(Reason::VocabularyIsOff),
        // To ignore a wrong value here would let a secret out, or a client's value in.
        draft if is_access(name) && draft.is_none_or(|draft| draft >= Draft::V7) => None,
        _ => wanted_type(name, keywords.get(name)?).map(Reason::IllTyped),
    }
}

fn is_access(name: &str) -> bool {
    matches!(name, "readOnly" | "writeOnly")
}

/// What the value of an annotation must be, if it is something else.
fn wanted_type(name: &str, value: &Value) -> Option<&'static str> {
    let (fits, wanted) = match name {
        "contentEncoding" | "contentMediaType" | "description" | "format" | "title" => {
            (value.is_string(), "a string")
        }
        "deprecated" | "nullable" | "readOnly" | "writeOnly" => {
            (value.is_boolean(), "true or false")
        }
        "discriminator" => (
            value["propertyName"].is_string(),
            "an object with a `propertyName`",
        ),
        _ => return None,
    };
    (!fits).then_some(wanted)
}

impl Reason {
    /// The end of a sentence that starts with `key`.
    pub fn explain(self, key: &str) -> String {
        let names = KEYWORDS.iter().map(|keyword| keyword.name);
        match self {
            Self::Unknown => match suggest::nearest(key, names) {
                Some(meant) => format!("is not a keyword; did you mean `{meant}`?"),
                None => "is not a keyword; a key of your own starts with `x-`".to_owned(),
            },
            Self::NotIn(draft) => {
                let advice = match key {
                    "additionalItems" => "; write `prefixItems` and `items`",
                    "id" => "; write `$id`",
                    _ => "",
                };
                format!("is not a keyword in {}{advice}", draft.name())
            }
            Self::VocabularyIsOff => {
                "is of a vocabulary that the meta-schema leaves out".to_owned()
            }
            Self::BesideReference(draft) => {
                format!("has no effect beside `$ref` in {}", draft.name())
            }
            Self::IllTyped(wanted) => format!("must be {wanted}"),
        }
    }
}

/// The keyword that an unknown `key` is a slip of the pen for, if ignoring it would let bad data
/// pass or a secret out. This is much stricter than a suggestion, since it refuses a valid schema.
pub(super) fn near_miss(key: &str, keywords: &Map<String, Value>) -> Option<&'static str> {
    // A key such as `$type` or `_required` is set apart on purpose.
    let is_set_apart = !key.starts_with(|first: char| first.is_alphabetic() || first == ' ');
    let spelling = key.to_lowercase().replace(['_', '-', ' '], "");
    let is_meant = |Keyword { name, role, .. }: &&Keyword| {
        if *role != Role::Assertion && !is_access(name) {
            return false;
        }
        if is_set_apart {
            return key.eq_ignore_ascii_case(name);
        }
        let may_be_typo = !EVERYDAY_WORDS.contains(name) && could_take(name, &keywords[key]);
        let slips = usize::from(may_be_typo) * (1 + name.len() / 12);
        spelling.len().abs_diff(name.len()) <= slips
            && strsim::osa_distance(&spelling, &name.to_lowercase()) <= slips
    };
    let meant = KEYWORDS.iter().filter(is_meant).map(|keyword| keyword.name);
    // Whoever wrote the keyword as well knows how it is spelled.
    suggest::nearest(&spelling, meant).filter(|meant| !keywords.contains_key(*meant))
}

/// Whether `value` looks like that of a short keyword. If not, a key such as `allow`, `num` or
/// `formats` is a word of its own.
fn could_take(keyword: &str, value: &Value) -> bool {
    match keyword {
        "allOf" | "anyOf" | "oneOf" => value[0].is_object(),
        "enum" | "required" => value.is_array(),
        "$ref" | "format" | "pattern" | "type" => value.is_string(),
        "items" => value.is_object(),
        _ => true,
    }
}
