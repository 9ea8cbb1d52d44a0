//! The rule table: each name, what it applies to, its placeholders, and the function that adds it.

mod choice;
mod clean;
mod database;
mod date;
mod hook;
mod presence;
mod size;
mod target;
mod text;

pub use target::Target;
use target::Target::{
    Anything, Consent, Dated, Digits, Editable, File, Hook, Integer, List, Listed, Map, Moment,
    Named, Number, Sized, Text, Uuid, Weighed,
};

use super::builder::Builder;
use crate::syntax::Entry;

/// One rule.
pub struct Row {
    pub name: &'static str,
    pub target: Target,
    /// The placeholders of its messages. An entry that never fails has `None`.
    pub params: Option<&'static [&'static str]>,
    /// Whether a value can have it more than once.
    pub repeats: bool,
    pub add: Add,
}

type Add = fn(&mut Builder<'_>, &Entry) -> syn::Result<()>;

const fn rule(
    name: &'static str,
    target: Target,
    params: &'static [&'static str],
    add: Add,
) -> Row {
    Row {
        name,
        target,
        params: Some(params),
        repeats: false,
        add,
    }
}

const fn silent(name: &'static str, target: Target, add: Add) -> Row {
    Row {
        name,
        target,
        params: None,
        repeats: false,
        add,
    }
}

impl Row {
    const fn repeatable(self) -> Self {
        Self {
            repeats: true,
            ..self
        }
    }
}

const VALUES: &[&str] = &["values"];
const CONDITION: &[&str] = &["other", "values"];
const OTHERS: &[&str] = &["others"];
const FORMAT: &[&str] = &["format"];
const AFFIX: &[&str] = &["text", "other"];

#[rustfmt::skip]
static TABLE: &[Row] = &[
    // Size
    rule("min", Sized, &["min"], size::bound),
    rule("max", Sized, &["max"], size::bound),
    rule("between", Sized, &["min", "max"], size::between),
    rule("length", Target::Counted, &["length", "min", "max"], size::bound),
    rule("exclusive_min", Sized, &["min"], size::bound),
    rule("exclusive_max", Sized, &["max"], size::bound),
    rule("multiple_of", Number, &["step"], size::multiple_of),
    rule("max_bytes", Weighed, &["max"], size::max_bytes),
    // Presence
    rule("required", Anything, &[], presence::required),
    rule("present", Anything, &[], presence::present),
    rule("not_null", Anything, &[], presence::not_null),
    rule("prohibited", Anything, &[], presence::prohibited),
    // Conditional
    rule("required_if", Anything, CONDITION, presence::on_value).repeatable(),
    rule("required_unless", Anything, CONDITION, presence::on_value).repeatable(),
    rule("prohibited_if", Anything, CONDITION, presence::on_value).repeatable(),
    rule("prohibited_unless", Anything, CONDITION, presence::on_value).repeatable(),
    rule("required_with", Anything, OTHERS, presence::on_siblings),
    rule("required_with_all", Anything, OTHERS, presence::on_siblings).repeatable(),
    rule("required_without", Anything, OTHERS, presence::on_siblings),
    rule("required_without_all", Anything, OTHERS, presence::on_siblings).repeatable(),
    rule("prohibited_with", Anything, OTHERS, presence::on_siblings),
    rule("prohibited_with_all", Anything, OTHERS, presence::on_siblings).repeatable(),
    rule("prohibited_without", Anything, OTHERS, presence::on_siblings),
    rule("prohibited_without_all", Anything, OTHERS, presence::on_siblings).repeatable(),
    // Comparison
    rule("same", Anything, &["other"], choice::equality),
    rule("different", Anything, &["other"], choice::equality).repeatable(),
    rule("one_of", Anything, &["values", "nearest"], choice::listed),
    rule("none_of", Anything, VALUES, choice::listed),
    rule("any_of", Text, VALUES, choice::any_of),
    rule("accepted", Consent, &[], choice::consent),
    rule("rejected", Consent, &[], choice::consent),
    // Text
    rule("pattern", Text, &["pattern"], text::pattern),
    rule("regex", Text, &["pattern"], text::pattern).repeatable(),
    rule("alpha", Text, &[], text::plain),
    rule("alpha_num", Text, &[], text::plain),
    rule("alpha_dash", Text, &[], text::plain),
    rule("alpha_spaces", Text, &[], text::plain),
    rule("ascii", Text, &[], text::plain),
    rule("lowercase", Text, &[], text::plain),
    rule("uppercase", Text, &[], text::plain),
    rule("numeric", Text, &[], text::plain),
    rule("integer", Text, &[], text::plain),
    rule("float", Text, &[], text::plain),
    rule("json", Text, &[], text::plain),
    rule("phone", Text, &[], text::plain),
    rule("credit_card", Text, &[], text::plain),
    rule("starts_with", Text, AFFIX, text::affix),
    rule("ends_with", Text, AFFIX, text::affix),
    rule("contains", Text, AFFIX, text::affix).repeatable(),
    rule("digits", Digits, &["length"], size::digits),
    rule("digits_between", Digits, &["min", "max"], size::digits_between),
    rule("extension", Named, VALUES, choice::of_texts),
    // Formats and content
    rule("email", Text, FORMAT, text::named_format),
    rule("ip", Text, FORMAT, text::named_format),
    rule("ipv4", Text, FORMAT, text::named_format),
    rule("ipv6", Text, FORMAT, text::named_format),
    rule("url", Text, &["format", "values"], text::url),
    rule("uuid", Uuid, FORMAT, text::uuid),
    rule("format", Text, FORMAT, text::format),
    rule("custom_format", Text, FORMAT, text::custom_format),
    rule("content_media_type", Text, &["content"], text::content),
    rule("content_encoding", Text, &["content"], text::content),
    // Dates
    rule("date", Dated, &["layout", "format"], date::date),
    rule("timestamp", Integer, &[], date::timestamp),
    rule("after", Moment, &["date"], date::bound).repeatable(),
    rule("before", Moment, &["date"], date::bound).repeatable(),
    // Collections
    silent("each", Target::Collection, clean::each).repeatable(),
    silent("keys", Target::Keyed, clean::keys).repeatable(),
    rule("unique_items", List, &[], choice::unique_items),
    rule("must_have_keys", Map, VALUES, choice::of_texts),
    rule("only_keys", Map, VALUES, choice::of_texts),
    silent("split", Listed, clean::split),
    silent("merge_default", Target::Collection, clean::merge_default),
    // Cleaners and coercion
    silent("trim", Editable, clean::cleaner),
    silent("to_lowercase", Editable, clean::cleaner),
    silent("to_uppercase", Editable, clean::cleaner),
    silent("collapse_whitespace", Editable, clean::cleaner),
    silent("empty_as_none", Target::Optional, clean::empty_as_none),
    silent("strict", Hook, clean::strict),
    // Hooks
    rule("prepare", Hook, &[], hook::prepare).repeatable(),
    rule("prepare_with", Hook, &[], hook::prepare).repeatable(),
    rule("check", Hook, &[], hook::check).repeatable(),
    rule("check_with", Hook, &[], hook::check).repeatable(),
    rule("check_async", Hook, &[], hook::check_async).repeatable(),
    rule("transform", Hook, &[], hook::transform).repeatable(),
    rule("transform_with", Hook, &[], hook::transform).repeatable(),
    rule("rule", Hook, &[], hook::own_rule).repeatable(),
    // Uploads and the database
    rule("mimes", File, VALUES, choice::mimes),
    rule("exists", Target::Scalar, &[], database::stored).repeatable(),
    rule("unique", Target::Scalar, &[], database::stored).repeatable(),
];

pub fn find(name: &str) -> Option<&'static Row> {
    TABLE.iter().find(|row| row.name == name)
}

pub fn names() -> impl Iterator<Item = &'static str> {
    TABLE.iter().map(|row| row.name)
}

/// The core names each variant after its attribute: `exclusive_min` is `ExclusiveMin`.
fn variant_for(name: &str) -> syn::Ident {
    quote::format_ident!("{}", crate::syntax::Case::Pascal.of_field(name))
}

#[cfg(test)]
mod tests {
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
        let missing: Vec<_> = super::names()
            .filter(|name| !listed.contains(name))
            .collect();
        assert!(missing.is_empty(), "docs/rules.md lacks {missing:?}");
    }
}
