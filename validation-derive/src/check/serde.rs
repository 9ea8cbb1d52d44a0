//! `#[serde(..)]` attributes. One that is not asked for is an error, unless it has no effect.

use syn::{Attribute, ExprPath};
use validation_core::grammar::suggest;

use super::options::only_one;
use crate::diagnostics::{Diagnostics, error_at};
use crate::syntax::{Args, Case, Entry, groups};

/// These are passed over where nothing asks for them, since they change no input and no output.
const NO_EFFECT: [&str; 8] = [
    "skip_serializing",
    "skip_serializing_if",
    "serialize_with",
    "getter",
    "into",
    "bound",
    "crate",
    "borrow",
];

/// Something that can differ between reading and writing.
#[derive(Clone, Copy, Default)]
pub struct Both<T> {
    pub read: T,
    pub written: T,
}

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

    /// The path or the type in `name = ".."`.
    pub fn quoted<T: syn::parse::Parse>(&mut self, name: &'static str) -> Option<T> {
        let entry = self.take(name)?;
        self.diagnostics.keep(entry.quoted())
    }

    pub fn skipped(&mut self) -> Both<bool> {
        let both = self.flag("skip").is_some();
        Both {
            read: self.flag("skip_deserializing").is_some() || both,
            written: self.flag("skip_serializing").is_some() || both,
        }
    }

    pub fn aliases(&mut self) -> Vec<String> {
        self.take_all("alias")
            .iter()
            .filter_map(|entry| self.diagnostics.keep(entry.text()))
            .collect()
    }

    /// `name = ".."` for both directions, or `name(serialize = "..", deserialize = "..")`.
    fn halves<T: Clone>(
        &mut self,
        name: &'static str,
        parse: impl Fn(&Self, &Entry) -> Option<T>,
    ) -> Both<Option<T>> {
        let mut halves = Vec::new();
        for entry in self.take_all(name) {
            match entry.args {
                Args::List(_) => {
                    let nested = entry.nested("deserialize = \"..\"", self.diagnostics);
                    halves.extend(self.diagnostics.keep(nested).unwrap_or_default());
                }
                _ => halves.push(entry),
            }
        }
        let mut both = Both::default();
        for half in halves {
            let sides = match half.name.as_str() {
                "deserialize" => vec![&mut both.read],
                "serialize" => vec![&mut both.written],
                own if own == name => vec![&mut both.read, &mut both.written],
                _ => {
                    self.diagnostics
                        .at(half, "expected `serialize` or `deserialize`");
                    continue;
                }
            };
            if sides.iter().any(|side| Option::is_some(side)) {
                self.diagnostics
                    .at(half, format!("`{name}` is given twice"));
                continue;
            }
            let value = parse(self, &half);
            sides.into_iter().for_each(|side| side.clone_from(&value));
        }
        both
    }

    pub fn rename(&mut self) -> Both<Option<String>> {
        self.halves("rename", |this, entry| this.diagnostics.keep(entry.text()))
    }

    pub fn case(&mut self, name: &'static str) -> Both<Option<Case>> {
        self.halves(name, Self::parse_case)
    }

    fn parse_case(&self, entry: &Entry) -> Option<Case> {
        let text = self.diagnostics.keep(entry.text())?;
        let case = Case::ALL
            .iter()
            .find(|(known, _)| *known == text)
            .map(|(_, case)| *case);
        let unknown = || {
            error_at(
                entry,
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
            .filter(|entry| !NO_EFFECT.contains(&entry.name.as_str()))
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
