//! Choosing a template and filling it in.

use std::sync::Arc;

use super::{Catalog, builtin};
use crate::error::path::on_one_line;
use crate::error::{Error, Param, Path, Segment, Violation};
use crate::grammar::number::Number;
use crate::grammar::template::{self, Piece};
use crate::iter::CollectVec;

type Translator = Arc<dyn Fn(&Error, &str) -> Option<String> + Send + Sync>;

/// A language and the user's messages. The default, English as built in, allocates nothing.
#[derive(Clone, Default)]
pub(crate) struct Locale(Option<Arc<Customized>>);

#[derive(Clone, Default)]
struct Customized {
    language: Option<String>,
    catalogs: Vec<Arc<Catalog>>,
    translator: Option<Translator>,
}

impl Locale {
    pub const DEFAULT: Self = Self(None);

    pub fn is_default(&self) -> bool {
        self.0.is_none()
    }

    fn edit(&mut self) -> &mut Customized {
        Arc::make_mut(self.0.get_or_insert_default())
    }

    pub fn set_language(&mut self, language: &str) {
        self.edit().language = Some(language.to_ascii_lowercase().replace('_', "-"));
    }

    pub fn add_catalog(&mut self, catalog: Catalog) {
        self.edit().catalogs.push(Arc::new(catalog));
    }

    pub fn set_translator(&mut self, translator: Translator) {
        self.edit().translator = Some(translator);
    }

    pub fn language(&self) -> &str {
        self.0
            .as_ref()
            .and_then(|customized| customized.language.as_deref())
            .unwrap_or("en")
    }

    /// Returns whether there are messages for a language tag, or for a prefix of it.
    pub fn supports(&self, tag: &str) -> bool {
        let tag = tag.to_ascii_lowercase();
        fallback_tags(&tag).any(|language| self.has_messages_in(language))
    }

    fn has_messages_in(&self, language: &str) -> bool {
        self.catalogs_in(language).next().is_some()
            || builtin::LANGUAGES.iter().any(|(name, _)| *name == language)
    }

    /// Returns the selected language, or the one that it falls back to. A translator is taken to
    /// know the selected one.
    pub fn language_of_messages(&self) -> &str {
        let has_translator = self.0.as_ref().is_some_and(|own| own.translator.is_some());
        fallback_tags(self.language())
            .find(|language| self.has_messages_in(language))
            .or(has_translator.then(|| self.language()))
            .unwrap_or("en")
    }

    /// Returns the catalogs of one language, the last added first.
    fn catalogs_in<'a>(&'a self, language: &'a str) -> impl Iterator<Item = &'a Arc<Catalog>> {
        let all = self
            .0
            .as_ref()
            .map_or(&[][..], |customized| &customized.catalogs);
        all.iter()
            .rev()
            .filter(move |catalog| catalog.language == language)
    }

    /// Returns the catalogs of the selected language: those for `de-ch`, then those for `de`. A
    /// language without messages falls back to English.
    fn catalogs(&self) -> impl Iterator<Item = &Arc<Catalog>> {
        let language = if self.supports(self.language()) {
            self.language()
        } else {
            "en"
        };
        fallback_tags(language).flat_map(|language| self.catalogs_in(language))
    }

    /// Returns the text under one of `keys`, in the selected language or else in English.
    fn look_up(&self, keys: &[&str]) -> Option<&str> {
        for language in fallback_tags(self.language()).chain(["en"]) {
            for key in keys {
                for catalog in self.catalogs_in(language) {
                    if let Some(text) = catalog.messages.get(*key) {
                        return Some(text);
                    }
                }
            }
            if let Some(text) = keys.iter().find_map(|key| builtin::template(language, key)) {
                return Some(text);
            }
        }
        None
    }

    /// Returns a phrase that has no parameters.
    pub fn term<'a>(&'a self, key: &'a str) -> &'a str {
        self.look_up(&[key]).unwrap_or(key)
    }

    pub fn message(&self, error: &Error) -> String {
        let translator = self
            .0
            .as_ref()
            .and_then(|customized| customized.translator.as_ref());
        let violation = &error.violation;
        translator
            .and_then(|translate| translate(error, self.language()))
            .unwrap_or_else(|| self.fill(self.template(violation), violation))
    }

    /// Returns the most specific template: for this field and code, for a code of the user's own,
    /// from the attribute, and last for the built-in code.
    fn template<'a>(&'a self, violation: &'a Violation) -> &'a str {
        let detail = &violation.0;
        let code = violation.code();
        for catalog in self.catalogs() {
            for (path, known, template) in catalog.fields.iter().rev() {
                if (known == code || *known == detail.key) && detail.path.matches(path) {
                    return template;
                }
            }
        }
        if let Some(code) = detail.code.as_deref() {
            for catalog in self.catalogs() {
                if let Some(template) = catalog.messages.get(code) {
                    return template;
                }
            }
        }
        (detail.template.as_deref())
            .or_else(|| self.look_up(&[&detail.key, code]))
            .unwrap_or_else(|| self.term("check"))
    }

    /// Fills a template in one pass, so that nothing placed in it is read as a template.
    fn fill(&self, template: &str, violation: &Violation) -> String {
        let Ok(pieces) = template::parse(template) else {
            return template.to_owned();
        };
        let text = |piece| match piece {
            Piece::Text(text) => text.to_owned(),
            Piece::Value("field") => self.field(violation),
            Piece::Value("value") => violation
                .0
                .rejected
                .as_ref()
                .map_or("…".to_owned(), ToString::to_string),
            Piece::Value(name) => {
                param(violation, name).map_or("…".to_owned(), |param| self.show(param))
            }
            Piece::Plural { name, one, other } => match param(violation, name) {
                Some(Param::Number(number)) if *number == Number::Int(1) => one.to_owned(),
                Some(Param::List(items)) if items.len() == 1 => one.to_owned(),
                _ => other.to_owned(),
            },
        };
        pieces.into_iter().map(text).collect()
    }

    fn show(&self, param: &Param) -> String {
        match param {
            Param::Number(number) => number
                .to_string()
                .replace('.', self.term("term.decimal_point")),
            Param::Text(text) => text.to_string(),
            Param::Field(name) => self.label(|field| field == name).unwrap_or(name).to_owned(),
            Param::Term(key) => self.term(key).to_owned(),
            Param::List(items) => {
                let shown = items.iter().map(|item| self.show(item)).collect_vec();
                match items.first() {
                    Some(Param::Term(_)) => shown.join(self.term("term.or")),
                    _ => shown.join(", "),
                }
            }
        }
    }

    fn label(&self, fits: impl Fn(&str) -> bool) -> Option<&str> {
        for catalog in self.catalogs() {
            for (field, label) in catalog.labels.iter().rev() {
                if fits(field) {
                    return Some(label);
                }
            }
        }
        None
    }

    /// Returns the name of the value in messages: its label or key, and the list indices after
    /// that.
    pub fn field(&self, violation: &Violation) -> String {
        let detail = &violation.0;
        let segments = detail.path.segments();
        // An item of a list can have a label of its own.
        if let (Some(Segment::Index(_)), Some((meta, 0))) = (segments.last(), &detail.meta)
            && let Some(label) = meta.label.as_deref()
        {
            return self
                .label(|field| field == label)
                .unwrap_or(label)
                .to_owned();
        }
        let Some(last_key) = segments
            .iter()
            .rposition(|step| matches!(step, Segment::Key(_)))
        else {
            return match segments {
                [] => self.term("term.root").to_owned(),
                _ => format!("{} {}", self.term("term.item"), detail.path),
            };
        };
        let (named, positions) = segments.split_at(last_key + 1);
        let key = shortened(named[last_key].to_string());
        if detail.in_key {
            return format!("{} \"{key}\"", self.term("term.key"));
        }
        let named: Path = named.iter().cloned().collect();
        let declared = detail
            .meta
            .as_ref()
            .filter(|(_, inside)| *inside == positions.len());
        let declared = declared.and_then(|(meta, _)| meta.label.as_deref());
        let name = self
            .label(|field| named.matches(field))
            .or_else(|| self.label(|field| field == key || Some(field) == declared))
            .or(declared)
            .unwrap_or(if key.is_empty() { "\"\"" } else { &key });
        positions.iter().fold(name.to_owned(), |name, position| {
            format!("{name}.{position}")
        })
    }
}

/// Cuts and escapes a key, which can come from the input and so be long or hold line breaks.
fn shortened(mut key: String) -> String {
    if let Some((end, _)) = key.char_indices().nth(80) {
        key.replace_range(end.., "…");
    }
    on_one_line(&key)
}

/// Returns the violation's own parameter, or else an argument of another rule of its field.
fn param<'a>(violation: &'a Violation, name: &str) -> Option<&'a Param> {
    let rule_arguments = match &violation.0.meta {
        Some((meta, _)) => &meta.rule_arguments[..],
        None => &[],
    };
    let is_named = |known: &str| {
        known == name
            || known
                .split_once('.')
                .is_some_and(|(_, short)| short == name)
    };
    let mut all = violation.0.params.iter().chain(rule_arguments);
    all.find(|(known, _)| is_named(known))
        .map(|(_, value)| value)
}

/// Returns a tag and its prefixes, longest first: `zh-hant-tw`, `zh-hant`, `zh`.
fn fallback_tags(tag: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(tag), |tag| {
        tag.rsplit_once('-').map(|(broader, _)| broader)
    })
}
