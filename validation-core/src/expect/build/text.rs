//! Cleaners and rules for the characters of a string.

use super::steps::{strings, unknown};
use crate::expect::tree::{Action, Step};
use crate::expect::{Expect, SchemaError};
use crate::grammar::pattern::Anchoring;
use crate::grammar::rules;
use crate::rule::{AnyOf, Cleaner, CompiledPattern, Digits, Extension, TextRule};

impl Expect {
    /// Removes whitespace from both ends of a string, before its rules run.
    pub fn trim(self) -> Self {
        self.cleaner(Cleaner::Trim)
    }

    /// Puts a string in lower case, before its rules run.
    pub fn to_lowercase(self) -> Self {
        self.cleaner(Cleaner::ToLowercase)
    }

    /// Puts a string in upper case, before its rules run.
    pub fn to_uppercase(self) -> Self {
        self.cleaner(Cleaner::ToUppercase)
    }

    /// Trims a string and turns each run of whitespace into one space, before its rules run.
    pub fn collapse_whitespace(self) -> Self {
        self.cleaner(Cleaner::CollapseWhitespace)
    }

    /// Composes a string as in Unicode's normalization form C, so that `é` has one spelling.
    #[cfg(feature = "nfc")]
    pub fn to_nfc(self) -> Self {
        self.cleaner(Cleaner::ToNfc)
    }

    /// Requires the whole string to match an ECMA-262 regular expression.
    pub fn pattern(self, pattern: &str) -> Self {
        self.add_step("pattern", compile(pattern, Anchoring::Whole))
    }

    /// Requires some part of the string to match an ECMA-262 regular expression.
    pub fn regex(self, pattern: &str) -> Self {
        self.add_step("regex", compile(pattern, Anchoring::Anywhere))
    }

    /// Allows only letters, of any script.
    pub fn alpha(self) -> Self {
        self.text_rule("alpha", None)
    }

    /// Allows only letters and digits.
    pub fn alpha_num(self) -> Self {
        self.text_rule("alpha_num", None)
    }

    /// Allows only letters, digits, `-` and `_`.
    pub fn alpha_dash(self) -> Self {
        self.text_rule("alpha_dash", None)
    }

    /// Allows only letters and whitespace.
    pub fn alpha_spaces(self) -> Self {
        self.text_rule("alpha_spaces", None)
    }

    /// Allows only ASCII characters.
    pub fn ascii(self) -> Self {
        self.text_rule("ascii", None)
    }

    /// Refuses every control character, such as a NUL, a tab or a line break.
    pub fn no_control_chars(self) -> Self {
        self.text_rule("no_control_chars", None)
    }

    /// Refuses control characters other than tabs and line breaks.
    pub fn plain_text(self) -> Self {
        self.text_rule("plain_text", None)
    }

    /// Refuses upper-case letters.
    pub fn lowercase(self) -> Self {
        self.text_rule("lowercase", None)
    }

    /// Refuses lower-case letters.
    pub fn uppercase(self) -> Self {
        self.text_rule("uppercase", None)
    }

    /// Requires a string that spells a finite number. It stays a string.
    pub fn numeric(self) -> Self {
        self.text_rule("numeric", None)
    }

    /// Requires a string of digits with an optional sign. For a number, use [`int`](Self::int).
    pub fn integer(self) -> Self {
        self.text_rule("integer", None)
    }

    /// Requires a string that spells a number with a point or an exponent. This is the attribute
    /// `float`.
    pub fn float_text(self) -> Self {
        self.text_rule("float", None)
    }

    /// Requires a string that is valid JSON.
    pub fn json(self) -> Self {
        self.text_rule("json", None)
    }

    /// Requires an E.164 phone number, with or without its `+`.
    pub fn phone(self) -> Self {
        self.text_rule("phone", None)
    }

    /// Requires 12 to 19 digits that pass the Luhn check, perhaps grouped by spaces or dashes.
    pub fn credit_card(self) -> Self {
        self.text_rule("credit_card", None)
    }

    /// Requires a string that starts with `prefix`.
    pub fn starts_with(self, prefix: &str) -> Self {
        self.text_rule("starts_with", Some(prefix))
    }

    /// Requires a string that ends with `suffix`.
    pub fn ends_with(self, suffix: &str) -> Self {
        self.text_rule("ends_with", Some(suffix))
    }

    /// Requires a string that contains `part`.
    pub fn contains(self, part: &str) -> Self {
        self.text_rule("contains", Some(part))
    }

    /// Requires a string or an integer of one or more ASCII digits, and nothing else.
    pub fn digits(self) -> Self {
        self.add_rule("digits", Digits::Any)
    }

    /// Requires a string or an integer of exactly `count` ASCII digits.
    pub fn digits_exactly(self, count: usize) -> Self {
        self.add_rule("digits", Digits::Exactly(count.into()))
    }

    /// Requires a string or an integer of `min` to `max` ASCII digits.
    pub fn digits_between(self, min: usize, max: usize) -> Self {
        self.ensure(min <= max, || {
            format!("nothing lies between {min} and {max} digits")
        })
        .add_rule("digits_between", Digits::Between(min.into(), max.into()))
    }

    /// Requires a path, or the name of a file, to end in one of these extensions, in any case.
    pub fn extension(self, extensions: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.add_list_rule("extension", strings(extensions), Extension)
    }

    /// Requires a string that lists only these values, with `separator` between them. This is the
    /// attribute `any_of`.
    pub fn any_of_values(
        self,
        values: impl IntoIterator<Item = impl Into<String>>,
        separator: &str,
    ) -> Self {
        let make = |values| AnyOf {
            values,
            separator: separator.to_owned().into(),
        };
        self.ensure(!separator.is_empty(), || "the separator is empty".into())
            .add_list_rule("any_of", strings(values), make)
    }

    /// Adds a rule whose test is in the rule table.
    fn text_rule(self, name: &str, argument: Option<&str>) -> Self {
        let row = rules::find(name).ok_or_else(|| unknown(name));
        let argument = argument.map(|text| text.to_owned().into());
        self.add_step(name, row.map(|row| Step::rule(TextRule(row, argument))))
    }

    pub(super) fn cleaner(self, cleaner: Cleaner) -> Self {
        self.add_step(cleaner.name(), Ok(Action::Clean(cleaner).into()))
    }
}

fn compile(pattern: &str, anchoring: Anchoring) -> Result<Step, SchemaError> {
    CompiledPattern::new(pattern, anchoring)
        .map(Step::rule)
        .map_err(|error| SchemaError::new(format!("the pattern `{pattern}` is invalid: {error}")))
}
