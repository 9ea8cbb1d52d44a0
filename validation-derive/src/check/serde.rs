//! `#[serde(..)]` attributes. Those that only affect writing are passed over; any other that is
//! not asked for is an error.

use syn::{Attribute, ExprPath};
use validation_core::grammar::suggest;

use super::options::only_one;
use crate::diagnostics::{Diagnostics, error_at};
use crate::syntax::{Args, Case, Entry, groups};

/// These change nothing about which input is accepted or what it becomes.
const NO_EFFECT_ON_READING: [&str; 9] = [
    "skip_serializing",
    "skip_serializing_if",
    "serialize_with",
    "getter",
    "into",
    "bound",
    "crate",
    "expecting",
    "borrow",
];

/// The serde entries of one item that have not been asked for yet.
pub struct Serde<'a> {
    entries: Vec<Entry>,
    asked: Vec<&'static str>,
    diagnostics: &'a Diagnostics,
}

impl<'a> Serde<'a> {
    pub fn new(attrs: &[Attribute], diagnostics: &'a Diagnostics) -> Self {
        Self {
            entries: groups(attrs, "serde", diagnostics).concat(),
            asked: Vec::new(),
            diagnostics,
        }
    }

    /// Adds entries from the item around this one.
    pub fn inherit(&mut self, entries: Vec<Entry>) {
        self.entries.extend(entries);
    }

    pub fn take_all(&mut self, name: &'static str) -> Vec<Entry> {
        self.asked.push(name);
        self.entries
            .extract_if(.., |entry| entry.name == name)
            .collect()
    }

    /// The entry that may be given once.
    pub fn take(&mut self, name: &'static str) -> Option<Entry> {
        only_one(self.take_all(name), name, self.diagnostics)
    }

    pub fn flag(&mut self, name: &'static str) -> Option<Entry> {
        self.take(name)
            .filter(|entry| self.diagnostics.keep(entry.flag()).is_some())
    }

    pub fn text(&mut self, name: &'static str) -> Option<(Entry, String)> {
        let entry = self.take(name)?;
        let text = self.diagnostics.keep(entry.text())?;
        Some((entry, text))
    }

    pub fn is_skipped(&mut self) -> bool {
        self.flag("skip").is_some() | self.flag("skip_deserializing").is_some()
    }

    pub fn aliases(&mut self) -> Vec<String> {
        self.take_all("alias")
            .iter()
            .filter_map(|entry| self.diagnostics.keep(entry.text()))
            .collect()
    }

    /// `name = ".."`, or the `deserialize` half of `name(serialize = "..", deserialize = "..")`.
    fn for_reading(&mut self, name: &'static str) -> Option<Entry> {
        let entries = self.take_all(name);
        let halves = |entry: Entry| match entry.args {
            Args::List(_) => {
                let mut halves = self
                    .diagnostics
                    .keep(entry.nested("deserialize = \"..\"", self.diagnostics))
                    .unwrap_or_default();
                for half in halves
                    .extract_if(.., |half| half.name != "deserialize")
                    .filter(|half| half.name != "serialize")
                {
                    self.diagnostics
                        .at(half, "expected `serialize` or `deserialize`");
                }
                halves
            }
            _ => vec![entry],
        };
        only_one(
            entries.into_iter().flat_map(halves).collect(),
            name,
            self.diagnostics,
        )
    }

    pub fn rename(&mut self) -> Option<String> {
        self.for_reading("rename")
            .and_then(|entry| self.diagnostics.keep(entry.text()))
    }

    pub fn case(&mut self, name: &'static str) -> Option<Case> {
        let entry = self.for_reading(name)?;
        let text = self.diagnostics.keep(entry.text())?;
        let case = Case::ALL
            .iter()
            .find(|(known, _)| *known == text)
            .map(|(_, case)| *case);
        let unknown = || {
            error_at(
                &entry,
                format!(
                    "unknown case; expected one of {}",
                    Case::ALL.map(|(name, _)| name).join(", ")
                ),
            )
        };
        self.diagnostics.keep(case.ok_or_else(unknown))
    }

    /// `default` or `default = "path"`.
    pub fn default(&mut self) -> Option<(Entry, Option<ExprPath>)> {
        let entry = self.take("default")?;
        let function = match entry.args {
            Args::None => None,
            _ => Some(self.diagnostics.keep(entry.quoted())?),
        };
        Some((entry, function))
    }

    /// Reports what is left.
    pub fn finish(self, place: &str) {
        for entry in self
            .entries
            .iter()
            .filter(|entry| !NO_EFFECT_ON_READING.contains(&entry.name.as_str()))
        {
            let advice = suggest::nearest(&entry.name, self.asked.iter().copied())
                .map(|name| format!("; did you mean `{name}`?"));
            let message = format!(
                "`#[serde({})]` is not supported on {place}{}",
                entry.name,
                advice.unwrap_or_default()
            );
            self.diagnostics.at(&entry.ident, message);
        }
    }
}
