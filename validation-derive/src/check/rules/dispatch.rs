//! Finds each entry in the core's rule table, and hands it to the function that adds it.

use validation_core::grammar::rules::{self, Arguments, RuleInfo, Target};

use super::{choice, clean, cross_check, database, date, hook, presence, size, text};
use crate::check::argument::Text;
use crate::check::builder::{Builder, Part};
use crate::check::messages::MessageGroup;
use crate::check::{migration_hints, target};
use crate::diagnostics::error_at;
use crate::model::MessageOverride;
use crate::syntax::Entry;

/// Rules that cannot both hold, or that undo each other.
const CONFLICTS: [(&str, &str); 14] = [
    ("required", "prohibited"),
    ("present", "prohibited"),
    ("accepted", "rejected"),
    ("lowercase", "uppercase"),
    ("to_lowercase", "to_uppercase"),
    ("to_lowercase", "uppercase"),
    ("to_uppercase", "lowercase"),
    ("ipv4", "ipv6"),
    ("drop_repeats", "merge_default"),
    ("between", "min"),
    ("between", "max"),
    ("length", "min"),
    ("length", "max"),
    ("length", "between"),
];

/// Checks the arguments of an entry, and adds it to the pipeline.
type Handler = fn(&mut Builder<'_>, &Entry) -> syn::Result<()>;

fn handler(row: &RuleInfo) -> Option<Handler> {
    Some(match row.name {
        "starts_with" | "ends_with" | "contains" => text::affix,
        "to_nfc" => clean::to_nfc,
        "drop_repeats" => clean::drop_repeats,
        _ if row.test.is_some() => text::from_table,
        _ if row.arguments == Arguments::Condition => presence::on_value,
        _ if row.arguments == Arguments::Fields => presence::on_siblings,
        _ if row.target == Target::Editable => clean::cleaner,
        "min" | "max" | "length" | "exclusive_min" | "exclusive_max" => size::bound,
        "between" => size::between,
        "multiple_of" => size::multiple_of,
        "max_bytes" => size::max_bytes,
        "digits" => size::digits,
        "digits_between" => size::digits_between,
        "required" => presence::required,
        "present" => presence::present,
        "not_null" => presence::not_null,
        "prohibited" => presence::prohibited,
        "same" | "different" => choice::equality,
        "one_of" | "none_of" => choice::listed,
        "any_of" => choice::any_of,
        "accepted" | "rejected" => choice::consent,
        "unique_items" => choice::unique_items,
        "extension" | "must_have_keys" | "only_keys" => choice::of_texts,
        "mimes" => choice::mimes,
        "pattern" | "regex" => text::pattern,
        "email" => text::email,
        "ip" | "ipv4" | "ipv6" => text::named_format,
        "url" => text::url,
        "uuid" => text::uuid,
        "format" => text::format,
        "custom_format" => text::custom_format,
        "content_media_type" | "content_encoding" => text::content,
        "date" => date::date,
        "timestamp" => date::timestamp,
        "after" | "before" | "after_or_equal" | "before_or_equal" => date::bound,
        "each" => |builder, entry| builder.nest(entry, Part::Items),
        "keys" => |builder, entry| builder.nest(entry, Part::Keys),
        "split" => clean::split,
        "merge_default" => clean::merge_default,
        "empty_as_none" => clean::empty_as_none,
        "strict" => clean::strict,
        "prepare" | "prepare_with" => hook::prepare,
        "check" | "check_with" => hook::check,
        "cross_check" => cross_check::add,
        "check_async" => hook::check_async,
        "transform" | "transform_with" => hook::transform,
        "rule" => hook::own_rule,
        "exists" | "unique" => database::lookup,
        _ => return None,
    })
}

/// Returns whether a rule reports errors of its own, to which a `message` can apply.
fn has_own_errors(row: &RuleInfo) -> bool {
    let only_reads = [
        "split",
        "merge_default",
        "drop_repeats",
        "empty_as_none",
        "strict",
    ];
    let only_reads = only_reads.contains(&row.name);
    !(only_reads || row.target == Target::Editable || row.arguments == Arguments::Rules)
}

impl Builder<'_> {
    /// Adds the entries of all of a value's attributes.
    pub fn add_groups(&mut self, groups: Vec<Vec<Entry>>, inherited: &MessageOverride) {
        let layout = groups.iter().flatten().find(|entry| entry.name == "date");
        self.date_layout = layout
            .and_then(|entry| Text::new(entry.value("").ok()?).ok())
            .or(self.date_layout.take());
        for mut entries in groups {
            let diagnostics = self.context.diagnostics;
            self.groups
                .push(MessageGroup::take(&mut entries, inherited, diagnostics));
            for entry in &entries {
                if diagnostics.keep(self.add(entry)).is_none() {
                    // Otherwise its `message` would be reported as unused, a second error.
                    self.group().apply_to_rule(None);
                }
            }
        }
    }

    fn add(&mut self, entry: &Entry) -> syn::Result<()> {
        let row = rules::find(&entry.name).ok_or_else(|| {
            error_at(
                &entry.ident,
                migration_hints::unknown(entry, self.context.options),
            )
        })?;
        if let Some(advice) = migration_hints::foreign_form(entry) {
            return Err(error_at(entry, advice));
        }
        self.refuse_clash(entry, row)?;
        target::check_place(row.target, entry, &self.context)?;
        if row.arguments == Arguments::None {
            entry.flag()?;
        }
        let handler = handler(row).ok_or_else(|| error_at(entry, "the derive lacks this rule"))?;
        let before = self.pipeline.requirements.len();
        handler(self, entry).inspect_err(|_| self.pipeline.requirements.truncate(before))?;
        self.require_target(entry, row.target, before);
        self.seen.push(row.name.to_owned());
        if has_own_errors(row) {
            // The errors of the user's own code may have any placeholders.
            let placeholders = (row.arguments != Arguments::Code).then_some(row.placeholders);
            self.group().apply_to_rule(placeholders);
        }
        Ok(())
    }

    /// Refuses a rule that repeats or contradicts an earlier one.
    fn refuse_clash(&self, entry: &Entry, row: &RuleInfo) -> syn::Result<()> {
        let name = row.name;
        if !row.repeats && self.seen.iter().any(|seen| seen == name) {
            return Err(error_at(entry, format!("`{name}` is given twice")));
        }
        let conflicts =
            |seen: &&String| CONFLICTS.contains(&(name, seen)) || CONFLICTS.contains(&(seen, name));
        if let Some(other) = self.seen.iter().find(conflicts) {
            return Err(error_at(
                entry,
                format!("`{name}` cannot stand with `{other}`"),
            ));
        }
        Ok(())
    }

    /// Adds the entries in `keys(..)` or `each(..)`.
    fn nest(&mut self, entry: &Entry, part: Part) -> syn::Result<()> {
        let entries = entry.nested("min = 1", self.context.diagnostics)?;
        let started = self.inner(part).take();
        let mut inner = started.unwrap_or_else(|| Box::new(self.for_part(part)));
        inner.add_groups(vec![entries], &self.overrides());
        if inner.group().is_used {
            self.group().apply_to_rule(inner.group().params.as_deref());
        }
        *self.inner(part) = Some(inner);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use validation_core::grammar::rules::RULES;

    #[test]
    fn every_rule_has_a_handler() {
        for row in RULES {
            assert!(super::handler(row).is_some(), "{}", row.name);
        }
    }

    #[test]
    fn every_rule_has_a_row_in_the_reference() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/rules.md");
        let reference = std::fs::read_to_string(path).unwrap();
        let first_cells = reference
            .lines()
            .filter_map(|line| line.strip_prefix('|')?.split('|').next());
        let is_gap = |c: char| !c.is_alphanumeric() && c != '_';
        let listed: Vec<_> = first_cells
            .flat_map(|cell| cell.split('`').skip(1).step_by(2))
            .filter_map(|code| code.split(is_gap).next())
            .collect();
        let missing: Vec<_> = RULES
            .iter()
            .map(|row| row.name)
            .filter(|name| !listed.contains(name))
            .collect();
        assert!(missing.is_empty(), "docs/rules.md lacks {missing:?}");
    }
}
