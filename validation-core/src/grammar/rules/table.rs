//! Every built-in rule. `docs/architecture.md` has the steps for adding one.

use super::info::{Arguments as Takes, RuleInfo, Target as On, rule, text, text_with};
use crate::grammar::text::{self, Affix};

/// The built-in rules.
#[rustfmt::skip]
pub static RULES: &[RuleInfo] = &[
    // Size
    rule("min", Takes::Number, On::Sized).shows(&["min"]),
    rule("max", Takes::Number, On::Sized).shows(&["max"]),
    rule("between", Takes::Range, On::Sized).shows(&["min", "max"]),
    rule("length", Takes::Number, On::Counted).shows(&["length", "min", "max"]),
    rule("exclusive_min", Takes::Number, On::Sized).shows(&["min"]),
    rule("exclusive_max", Takes::Number, On::Sized).shows(&["max"]),
    rule("multiple_of", Takes::Number, On::Number).shows(&["step"]),
    rule("max_bytes", Takes::Number, On::TextOrFile).shows(&["max"]),
    // Presence
    rule("required", Takes::None, On::Anything),
    rule("present", Takes::None, On::Anything),
    rule("not_null", Takes::None, On::Anything),
    rule("prohibited", Takes::None, On::Anything),
    // Conditions
    rule("required_if", Takes::Condition, On::Anything).shows(&["other", "values"]).repeatable(),
    rule("required_unless", Takes::Condition, On::Anything).shows(&["other", "values"]).repeatable(),
    rule("prohibited_if", Takes::Condition, On::Anything).shows(&["other", "values"]).repeatable(),
    rule("prohibited_unless", Takes::Condition, On::Anything).shows(&["other", "values"]).repeatable(),
    rule("required_with", Takes::Fields, On::Anything).shows(&["others"]),
    rule("required_with_all", Takes::Fields, On::Anything).shows(&["others"]).repeatable(),
    rule("required_without", Takes::Fields, On::Anything).shows(&["others"]),
    rule("required_without_all", Takes::Fields, On::Anything).shows(&["others"]).repeatable(),
    rule("prohibited_with", Takes::Fields, On::Anything).shows(&["others"]),
    rule("prohibited_with_all", Takes::Fields, On::Anything).shows(&["others"]).repeatable(),
    rule("prohibited_without", Takes::Fields, On::Anything).shows(&["others"]),
    rule("prohibited_without_all", Takes::Fields, On::Anything).shows(&["others"]).repeatable(),
    // Comparison
    rule("same", Takes::Field, On::Anything).shows(&["other"]),
    rule("different", Takes::Field, On::Anything).shows(&["other"]).repeatable(),
    rule("one_of", Takes::List, On::Anything).shows(&["values", "nearest"]),
    rule("none_of", Takes::List, On::Anything).shows(&["values"]),
    rule("any_of", Takes::Options, On::Text).shows(&["values"]),
    rule("accepted", Takes::None, On::Consent),
    rule("rejected", Takes::None, On::Consent),
    // Text
    rule("pattern", Takes::Text, On::Text).shows(&["pattern"]),
    rule("regex", Takes::Text, On::Text).shows(&["pattern"]).repeatable(),
    text("alpha", |text| text::is_letters_or(text, |_| false)),
    text("alpha_num", |text| text::is_letters_or(text, char::is_numeric)),
    text("alpha_dash", |text| text::is_letters_or(text, |c| c.is_numeric() || c == '-' || c == '_')),
    text("alpha_spaces", |text| text::is_letters_or(text, char::is_whitespace)),
    text("ascii", str::is_ascii).exported_as(r"^[\x00-\x7F]*$"),
    text("no_control_chars", |text| !text.contains(char::is_control))
        .exported_as(r"^[^\x00-\x1F\x7F-\x9F]*$"),
    text("plain_text", |text| !text.contains(|c: char| c.is_control() && !matches!(c, '\t' | '\n' | '\r')))
        .exported_as(r"^[^\x00-\x08\x0B\x0C\x0E-\x1F\x7F-\x9F]*$"),
    text("lowercase", |text| text.chars().all(|c| c.to_lowercase().eq([c]))),
    text("uppercase", |text| text.chars().all(|c| c.to_uppercase().eq([c]))),
    text("numeric", text::is_numeric),
    text("integer", text::is_integer).exported_as("^[+-]?[0-9]+$"),
    text("float", |text| text::is_numeric(text) && text.contains(['.', 'e', 'E'])),
    text("json", text::is_json),
    text("phone", text::is_phone_number).exported_as(r"^\+?[1-9][0-9]{1,14}$"),
    text("credit_card", text::is_card_number),
    text_with("starts_with", |text, part| Affix::StartsWith.is_in(text, part))
        .shows(&["text", "other"]).exported_as("^{text}"),
    text_with("ends_with", |text, part| Affix::EndsWith.is_in(text, part))
        .shows(&["text", "other"]).exported_as("{text}$"),
    text_with("contains", |text, part| Affix::Contains.is_in(text, part))
        .shows(&["text", "other"]).exported_as("{text}").repeatable(),
    rule("digits", Takes::Options, On::Digits).shows(&["length"]),
    rule("digits_between", Takes::Range, On::Digits).shows(&["min", "max"]),
    rule("extension", Takes::List, On::TextOrFile).shows(&["values"]),
    // Formats and content
    rule("email", Takes::Options, On::Text).shows(&["format"]),
    rule("ip", Takes::None, On::Text).shows(&["format"]),
    rule("ipv4", Takes::None, On::Text).shows(&["format"]),
    rule("ipv6", Takes::None, On::Text).shows(&["format"]),
    rule("url", Takes::Options, On::Text).shows(&["format", "values"]),
    rule("uuid", Takes::None, On::Uuid).shows(&["format"]),
    rule("format", Takes::Text, On::Text).shows(&["format"]),
    rule("custom_format", Takes::Text, On::Text).shows(&["format"]),
    rule("content_media_type", Takes::Text, On::Text).shows(&["content"]),
    rule("content_encoding", Takes::Text, On::Text).shows(&["content"]),
    // Dates
    rule("date", Takes::Options, On::TextOrDate).shows(&["layout", "format"]),
    rule("timestamp", Takes::None, On::Integer),
    rule("after", Takes::Text, On::Moment).shows(&["date"]).repeatable(),
    rule("before", Takes::Text, On::Moment).shows(&["date"]).repeatable(),
    rule("after_or_equal", Takes::Text, On::Moment).shows(&["date"]).repeatable(),
    rule("before_or_equal", Takes::Text, On::Moment).shows(&["date"]).repeatable(),
    // Collections
    rule("each", Takes::Rules, On::Collection).repeatable(),
    rule("keys", Takes::Rules, On::Map).repeatable(),
    rule("unique_items", Takes::None, On::List),
    rule("must_have_keys", Takes::List, On::Map).shows(&["values"]),
    rule("only_keys", Takes::List, On::Map).shows(&["values"]),
    rule("split", Takes::Text, On::List),
    rule("merge_default", Takes::None, On::Collection),
    // Cleaners and coercion
    rule("trim", Takes::None, On::Editable),
    rule("to_lowercase", Takes::None, On::Editable),
    rule("to_uppercase", Takes::None, On::Editable),
    rule("collapse_whitespace", Takes::None, On::Editable),
    rule("to_nfc", Takes::None, On::Editable),
    rule("drop_repeats", Takes::None, On::List),
    rule("empty_as_none", Takes::None, On::Optional),
    rule("strict", Takes::None, On::FieldOrType),
    // Hooks
    rule("prepare", Takes::Code, On::FieldOrType).repeatable(),
    rule("prepare_with", Takes::Code, On::FieldOrType).repeatable(),
    rule("check", Takes::Code, On::FieldOrType).repeatable(),
    rule("check_with", Takes::Code, On::FieldOrType).repeatable(),
    rule("check_async", Takes::Code, On::FieldOrType).repeatable(),
    rule("cross_check", Takes::Code, On::Anything).repeatable(),
    rule("transform", Takes::Code, On::FieldOrType).repeatable(),
    rule("transform_with", Takes::Code, On::FieldOrType).repeatable(),
    rule("rule", Takes::Code, On::FieldOrType).repeatable(),
    // Uploads and the database
    rule("mimes", Takes::List, On::File).shows(&["values"]),
    rule("exists", Takes::Options, On::Scalar).repeatable(),
    rule("unique", Takes::Options, On::Scalar).repeatable(),
];

/// Returns the rule that has this name as an attribute.
pub fn find(name: &str) -> Option<&'static RuleInfo> {
    RULES.iter().find(|rule| rule.name == name)
}
