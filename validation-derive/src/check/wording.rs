//! `message` and `code`, which apply to the rules in the same attribute.

use syn::Expr;
use validation_core::grammar::suggest;
use validation_core::grammar::template::{self, Piece};

use super::argument::Text;
use crate::mistakes::Mistakes;
use crate::model::Wording;
use crate::syntax::{Entry, Literal};

/// Whether an entry is a `message` or a `code`.
pub fn is_wording(entry: &Entry) -> bool {
    matches!(entry.name.as_str(), "message" | "code")
}

/// The `message` and `code` of one attribute, until all rules of the field are known.
pub struct Worded {
    pub wording: Wording,
    /// The entries that were written in this attribute, and not inherited.
    entries: Vec<Entry>,
    /// Whether any rule has taken the wording.
    pub is_used: bool,
    /// The placeholders of those rules. `None` if one is the user's own, and may have any.
    pub params: Option<Vec<&'static str>>,
}

impl Worded {
    /// Takes `message` and `code` out of `entries`.
    pub fn take(entries: &mut Vec<Entry>, inherited: &Wording, mistakes: &Mistakes) -> Self {
        let mut worded = Self {
            wording: inherited.clone(),
            entries: Vec::new(),
            is_used: false,
            params: Some(Vec::new()),
        };
        for entry in entries.extract_if(.., |entry| is_wording(entry)) {
            if worded
                .entries
                .iter()
                .any(|earlier| earlier.name == entry.name)
            {
                mistakes.at(
                    &entry,
                    format!(
                        "`{}` is given twice; give each rule its own `#[validate(..)]`",
                        entry.name
                    ),
                );
            } else if let Some(text) = mistakes.keep(entry.value("\"..\"").and_then(Text::filled)) {
                let slot = if entry.name == "code" {
                    &mut worded.wording.code
                } else {
                    &mut worded.wording.message
                };
                *slot = Some(text.expr);
                worded.entries.push(entry);
            }
        }
        worded
    }

    /// Records that a rule with these placeholders has taken the wording.
    pub fn serve(&mut self, params: Option<&[&'static str]>) {
        self.is_used = true;
        self.params = self
            .params
            .take()
            .zip(params)
            .map(|(known, more)| [&known[..], more].concat());
    }

    /// `peers` are the placeholders of the field's other rules.
    pub fn verify(&self, peers: &[&str], mistakes: &Mistakes) {
        for entry in &self.entries {
            if !self.is_used {
                let message = format!(
                    "`{}` applies to the rules in the same `#[validate(..)]`, and there is none",
                    entry.name
                );
                mistakes.at(entry, message);
            } else if entry.name == "message"
                && let Some(message) = &self.wording.message
            {
                self.verify_template(message, peers, mistakes);
            }
        }
    }

    fn verify_template(&self, message: &Expr, peers: &[&str], mistakes: &Mistakes) {
        let Some(Literal::Text(text)) = Literal::of(message) else {
            return;
        };
        let pieces = match template::parse(&text) {
            Ok(pieces) => pieces,
            Err(malformed) => return mistakes.at(message, malformed),
        };
        let Some(params) = &self.params else { return };
        let short = peers
            .iter()
            .filter_map(|peer| Some(peer.split_once('.')?.1));
        let mut known: Vec<_> = template::COMMON
            .iter()
            .chain(params)
            .chain(peers)
            .copied()
            .chain(short)
            .collect();
        known.sort_unstable();
        known.dedup();
        for name in pieces
            .into_iter()
            .filter_map(Piece::placeholder)
            .filter(|name| !known.contains(name))
        {
            let advice = match starts_like(name, &known)
                .or_else(|| suggest::nearest(name, known.iter().copied()))
            {
                Some(nearest) => format!("did you mean `{{{nearest}}}`?"),
                None => format!("this message can use {}", known.join(", ")),
            };
            mistakes.at(
                message,
                format!("unknown placeholder `{{{name}}}`; {advice}"),
            );
        }
    }
}

/// The placeholder that `name` is a longer word for, as `minimum` is for `min`.
fn starts_like<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let is_start = |known: &&str| name.starts_with(known) && !name.contains('.');
    known.iter().copied().find(is_start)
}
