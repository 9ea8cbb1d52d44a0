//! The entries in `#[validate(..)]` that are no rules. What is not asked for is left for the
//! rule table.

use syn::Attribute;

use super::argument::Text;
use super::messages::is_message_or_code;
use crate::diagnostics::Diagnostics;
use crate::model::Docs;
use crate::syntax::{Args, Entry, doc_comment};

/// The entries of one item, by attribute.
pub struct Options<'a> {
    groups: Vec<Vec<Entry>>,
    diagnostics: &'a Diagnostics,
}

impl<'a> Options<'a> {
    pub fn new(groups: Vec<Vec<Entry>>, diagnostics: &'a Diagnostics) -> Self {
        Self {
            groups,
            diagnostics,
        }
    }

    pub fn take_all(&mut self, name: &str) -> Vec<Entry> {
        self.groups
            .iter_mut()
            .flat_map(|group| group.extract_if(.., |entry| entry.name == name))
            .collect()
    }

    /// Whether an entry passes `test`.
    pub fn any(&self, test: fn(&Entry) -> bool) -> bool {
        self.groups.iter().flatten().any(test)
    }

    /// The entry that may be given once.
    pub fn take(&mut self, name: &str) -> Option<Entry> {
        only_one(self.take_all(name), name, self.diagnostics)
    }

    pub fn flag(&mut self, name: &str) -> Option<Entry> {
        self.take(name)
            .filter(|entry| self.diagnostics.keep(entry.flag()).is_some())
    }

    pub fn text(&mut self, name: &str) -> Option<String> {
        self.take(name)
            .and_then(|entry| self.diagnostics.keep(entry.text()))
    }

    /// Reports the entries with one of these names.
    pub fn refuse(&mut self, names: &[&str], objection: &str) {
        for name in names {
            for entry in self.take_all(name) {
                self.diagnostics.at(entry, format!("`{name}` {objection}"));
            }
        }
    }

    pub fn docs(&mut self, attrs: &[Attribute], takes_deprecated: bool) -> Docs {
        let diagnostics = self.diagnostics;
        let deprecated = takes_deprecated.then(|| self.take("deprecated")).flatten();
        Docs {
            description: doc_comment(attrs),
            title: self
                .take("title")
                .and_then(|entry| diagnostics.keep(entry.value("\"..\"").and_then(Text::new)))
                .map(|text| text.expr),
            examples: self
                .take_all("example")
                .iter()
                .filter_map(|entry| diagnostics.keep(entry.value("value")).cloned())
                .collect(),
            deprecated: deprecated.and_then(|entry| match entry.args {
                Args::None => Some(String::new()),
                _ => diagnostics.keep(entry.text()),
            }),
        }
    }

    /// Takes out the entries that pass `test`. `message` and `code` go with them, and also stay if
    /// other entries do.
    pub fn split_off(&mut self, test: impl Fn(&Entry) -> bool) -> Vec<Vec<Entry>> {
        let split = |group: &mut Vec<Entry>| {
            let mut taken: Vec<_> = group
                .extract_if(.., |entry| !is_message_or_code(entry) && test(entry))
                .collect();
            if !taken.is_empty() {
                taken.extend(
                    group
                        .iter()
                        .filter(|entry| is_message_or_code(entry))
                        .cloned(),
                );
                if group.iter().all(is_message_or_code) {
                    group.clear();
                }
            }
            taken
        };
        self.groups.iter_mut().map(split).collect()
    }

    pub fn into_rules(self) -> Vec<Vec<Entry>> {
        self.groups
    }
}

/// The first of `entries`. Any other is an error.
pub fn only_one(entries: Vec<Entry>, name: &str, diagnostics: &Diagnostics) -> Option<Entry> {
    let mut entries = entries.into_iter();
    let first = entries.next();
    for repeated in entries {
        diagnostics.at(repeated, format!("`{name}` is given twice"));
    }
    first
}
