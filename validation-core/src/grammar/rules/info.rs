//! One row of the rule table.

/// What is known of a built-in rule, whichever way it is written.
#[derive(Debug)]
pub struct RuleInfo {
    /// Its name as an attribute. For a text rule this is also the error code and the message key.
    pub name: &'static str,
    /// What follows the name.
    pub arguments: Arguments,
    /// The types that it applies to.
    pub target: Target,
    /// The placeholders of its messages.
    pub placeholders: &'static [&'static str],
    /// Whether a field can have it more than once.
    pub repeats: bool,
    /// The test of a text rule. A rule that has one needs no other code to run, export or load.
    pub test: Option<TextTest>,
    /// The pattern that a text rule is exported as, with `{text}` for its argument. Without one it
    /// is exported under `x-validate`.
    pub pattern: Option<&'static str>,
}

/// What follows the name of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arguments {
    /// Nothing.
    None,
    /// A number.
    Number,
    /// Two numbers, the lesser first.
    Range,
    /// A string.
    Text,
    /// A list of values.
    List,
    /// Another field.
    Field,
    /// One or more other fields.
    Fields,
    /// Another field, and values that it may have.
    Condition,
    /// Arguments that are named, or that can be left out.
    Options,
    /// Further rules.
    Rules,
    /// Rust code.
    Code,
}

/// The types that a rule applies to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// Any field.
    Anything,
    /// Any field, and a struct or an enum itself.
    FieldOrType,
    /// Single values.
    Scalar,
    /// An `Option`.
    Optional,
    /// Numbers, strings, collections and uploads.
    Sized,
    /// Strings, collections and uploads.
    Counted,
    /// Numbers.
    Number,
    /// Integers.
    Integer,
    /// Strings and integers.
    Digits,
    /// Booleans, integers and strings.
    Consent,
    /// Strings.
    Text,
    /// Strings that can be rewritten in place.
    Editable,
    /// Strings and uploads.
    TextOrFile,
    /// Strings and UUIDs.
    Uuid,
    /// Strings and dates.
    TextOrDate,
    /// Dates, strings and unix seconds.
    Moment,
    /// Lists, sets and maps.
    Collection,
    /// Lists.
    List,
    /// Maps.
    Map,
    /// Uploads.
    File,
}

/// Tells whether a string passes a text rule.
#[derive(Clone, Copy, Debug)]
pub enum TextTest {
    /// Takes the string.
    Plain(fn(&str) -> bool),
    /// Takes the string and the rule's argument.
    WithArgument(fn(&str, &str) -> bool),
}

impl TextTest {
    /// Returns whether `text` passes. A plain test ignores `argument`.
    #[inline]
    pub fn admits(self, text: &str, argument: &str) -> bool {
        match self {
            Self::Plain(test) => test(text),
            Self::WithArgument(test) => test(text, argument),
        }
    }
}

/// Makes the row of a rule that has its own type in the module `rule`.
pub(super) const fn rule(name: &'static str, arguments: Arguments, target: Target) -> RuleInfo {
    RuleInfo {
        name,
        arguments,
        target,
        placeholders: &[],
        repeats: false,
        test: None,
        pattern: None,
    }
}

/// Makes the row of a text rule with no argument.
pub(super) const fn text(name: &'static str, test: fn(&str) -> bool) -> RuleInfo {
    let mut row = rule(name, Arguments::None, Target::Text);
    row.test = Some(TextTest::Plain(test));
    row
}

/// Makes the row of a text rule with a string argument, which its messages show as `{text}`.
pub(super) const fn text_with(name: &'static str, test: fn(&str, &str) -> bool) -> RuleInfo {
    let mut row = rule(name, Arguments::Text, Target::Text).shows(&["text"]);
    row.test = Some(TextTest::WithArgument(test));
    row
}

impl RuleInfo {
    pub(super) const fn shows(mut self, placeholders: &'static [&'static str]) -> Self {
        self.placeholders = placeholders;
        self
    }

    pub(super) const fn repeatable(mut self) -> Self {
        self.repeats = true;
        self
    }

    pub(super) const fn exported_as(mut self, pattern: &'static str) -> Self {
        self.pattern = Some(pattern);
        self
    }
}
