//! Whether a key of a schema counts, and why not.

use serde_json::{Map, Value};

use super::dialect::{Dialect, Draft};
use super::vocabulary::{self, EXTENSION, KEYWORDS, Keyword, ORDER, Role};
use crate::grammar::suggest;

/// Keywords that are a letter away from so many other words that those are no typos.
const EVERYDAY_WORDS: [&str; 5] = ["else", "if", "not", "style", "then"];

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
        _ => wanted_type(name, keywords.get(name)?).map(Reason::IllTyped),
    }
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
        "discriminator" => (value.is_object(), "an object"),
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
    if !key.starts_with(|first: char| first.is_alphabetic() || first == ' ') && key != "$Ref" {
        return None;
    }
    let spelling = key.to_lowercase().replace(['_', '-', ' '], "");
    let is_meant = |Keyword { name, role, .. }: &&Keyword| {
        let slips = match role {
            Role::Assertion if EVERYDAY_WORDS.contains(name) => 0,
            Role::Assertion => 1 + name.len() / 12,
            Role::Property if name.ends_with("Only") => 1,
            _ => return false,
        };
        spelling.len().abs_diff(name.len()) <= slips
            && strsim::osa_distance(&spelling, &name.to_lowercase()) <= slips
    };
    let meant = KEYWORDS.iter().filter(is_meant).map(|keyword| keyword.name);
    // Whoever wrote the keyword as well knows how it is spelled.
    suggest::nearest(&spelling, meant).filter(|meant| !keywords.contains_key(*meant))
}
