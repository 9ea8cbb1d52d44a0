//! `message` and `code`, which apply to the rules in the same attribute.

use syn::Expr;
use validation_core::grammar::suggest;
use validation_core::grammar::template::{self, Piece};

use super::argument::Text;
use crate::diagnostics::Diagnostics;
use crate::model::MessageOverride;
use crate::syntax::{Entry, Literal};

/// Whether an entry is a `message` or a `code`.
pub fn is_message_or_code(entry: &Entry) -> bool {
    matches!(entry.name.as_str(), "message" | "code")
}

/// The `message` and `code` of one attribute, until all rules of the field are known.
pub struct MessageGroup {
    pub overrides: MessageOverride,
    /// The entries that were written in this attribute, and not inherited.
    entries: Vec<Entry>,
    /// Whether they apply to any rule.
    pub is_used: bool,
    /// The placeholders of those rules. `None` if one is the user's own, and may have any.
    pub params: Option<Vec<&'static str>>,
}

impl MessageGroup {
    /// Takes `message` and `code` out of `entries`.
    pub fn take(
        entries: &mut Vec<Entry>,
        inherited: &MessageOverride,
        diagnostics: &Diagnostics,
    ) -> Self {
        let mut group = Self {
            overrides: inherited.clone(),
            entries: Vec::new(),
            is_used: false,
            params: Some(Vec::new()),
        };
        for entry in entries.extract_if(.., |entry| is_message_or_code(entry)) {
            if group
                .entries
                .iter()
                .any(|earlier| earlier.name == entry.name)
            {
                diagnostics.at(
                    &entry,
                    format!(
                        "`{}` is given twice; give each rule its own `#[validate(..)]`",
                        entry.name
                    ),
                );
            } else if let Some(text) =
                diagnostics.keep(entry.value("\"..\"").and_then(Text::filled))
            {
                let slot = if entry.name == "code" {
                    &mut group.overrides.code
                } else {
                    &mut group.overrides.message
                };
                *slot = Some(text.expr);
                group.entries.push(entry);
            }
        }
        group
    }

    /// Records that they apply to a rule with these placeholders.
    pub fn apply_to_rule(&mut self, params: Option<&[&'static str]>) {
        self.is_used = true;
        self.params = self
            .params
            .take()
            .zip(params)
            .map(|(known, more)| [&known[..], more].concat());
    }

    /// `rule_arguments` are the placeholders of the field's other rules.
    pub fn verify(&self, rule_arguments: &[&str], diagnostics: &Diagnostics) {
        for entry in &self.entries {
            if !self.is_used {
                let message = format!(
                    "`{}` applies to the rules in the same `#[validate(..)]`, and there is none",
                    entry.name
                );
                diagnostics.at(entry, message);
            } else if entry.name == "message"
                && let Some(message) = &self.overrides.message
            {
                self.verify_template(message, rule_arguments, diagnostics);
            }
        }
    }

    fn verify_template(&self, message: &Expr, rule_arguments: &[&str], diagnostics: &Diagnostics) {
        let Some(Literal::Text(text)) = Literal::of(message) else {
            return;
        };
        let pieces = match template::parse(&text) {
            Ok(pieces) => pieces,
            Err(malformed) => return diagnostics.at(message, malformed),
        };
        let Some(params) = &self.params else { return };
        let short = rule_arguments
            .iter()
            .filter_map(|name| Some(name.split_once('.')?.1));
        let mut known: Vec<_> = template::COMMON
            .iter()
            .chain(params)
            .chain(rule_arguments)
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
            diagnostics.at(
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
