//! Which rules a schema is read by: a draft of JSON Schema, and the vocabularies in use.

use serde_json::{Map, Value};

use super::uri::without_scheme;

/// A version of JSON Schema.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Draft {
    V4,
    V6,
    V7,
    V2019,
    V2020,
}

/// A group of keywords that a meta-schema can leave out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Vocabulary {
    /// JSON Schema's core, and the keywords that OpenAPI and this crate add. It is always in use.
    Core,
    Applicator,
    Unevaluated,
    Validation,
    Format,
    Content,
    MetaData,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Dialect {
    /// `None` if no `$schema` names one. That is 2020-12, with the older spellings allowed.
    pub draft: Option<Draft>,
    /// One bit for each vocabulary in use.
    vocabularies: u8,
}

impl Draft {
    pub fn name(self) -> &'static str {
        match self {
            Self::V4 => "draft 4",
            Self::V6 => "draft 6",
            Self::V7 => "draft 7",
            Self::V2019 => "draft 2019-09",
            Self::V2020 => "draft 2020-12",
        }
    }
}

impl Vocabulary {
    fn bit(self) -> u8 {
        1 << self as u8
    }

    /// What a key of `$vocabulary` stands for.
    fn named(uri: &str) -> Option<&'static [Self]> {
        let address = without_scheme(uri)?;
        if address.starts_with("spec.openapis.org/oas/") {
            return Some(&[]);
        }
        let rest = address.strip_prefix("json-schema.org/draft/")?;
        Some(match rest.split_once("/vocab/")? {
            (_, "core") => &[],
            ("2019-09", "applicator") => &[Self::Applicator, Self::Unevaluated],
            (_, "applicator") => &[Self::Applicator],
            (_, "unevaluated") => &[Self::Unevaluated],
            (_, "validation") => &[Self::Validation],
            (_, "format" | "format-annotation" | "format-assertion") => &[Self::Format],
            (_, "content") => &[Self::Content],
            (_, "meta-data") => &[Self::MetaData],
            _ => return None,
        })
    }
}

impl Dialect {
    pub const UNNAMED: Self = Self {
        draft: None,
        vocabularies: u8::MAX,
    };

    pub fn of(draft: Draft) -> Self {
        Self {
            draft: Some(draft),
            ..Self::UNNAMED
        }
    }

    /// The dialect that a value of `$schema` names, if it is one of the specifications'.
    pub fn standard(uri: &str) -> Option<Self> {
        let draft = match without_scheme(uri)?.trim_end_matches('#') {
            "json-schema.org/draft-04/schema" => Draft::V4,
            "json-schema.org/draft-06/schema" => Draft::V6,
            "json-schema.org/draft-07/schema" => Draft::V7,
            "json-schema.org/draft/2019-09/schema" => Draft::V2019,
            "json-schema.org/draft/2020-12/schema" => Draft::V2020,
            // It has stood for whichever draft was the latest.
            "json-schema.org/schema" => return Some(Self::UNNAMED),
            other if other.starts_with("spec.openapis.org/oas/") && other.contains("/dialect/") => {
                Draft::V2020
            }
            _ => return None,
        };
        Some(Self::of(draft))
    }

    /// This dialect with only the vocabularies that a meta-schema lists. Fails with the URI of one
    /// that is required and unknown.
    pub fn limited_to(mut self, listed: &Map<String, Value>) -> Result<Self, &str> {
        self.vocabularies = Vocabulary::Core.bit();
        for (uri, is_required) in listed {
            match Vocabulary::named(uri) {
                Some(known) => known.iter().for_each(|own| self.vocabularies |= own.bit()),
                None if *is_required == true => return Err(uri),
                None => {}
            }
        }
        Ok(self)
    }

    pub fn uses(self, vocabulary: Vocabulary) -> bool {
        self.vocabularies & vocabulary.bit() != 0
    }

    /// Whether it is a draft before 2019-09, in which a `$ref` stands for its whole schema.
    pub fn ignores_ref_siblings(self) -> bool {
        self.draft.is_some_and(|draft| draft < Draft::V2019)
    }
}
