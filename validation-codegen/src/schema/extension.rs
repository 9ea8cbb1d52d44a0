//! `x-validate`, under which an exported schema has the rules that JSON Schema cannot express.

use serde_json::Value;
use validation_core::grammar::format::Format;
use validation_core::grammar::pattern::is_ecma;
use validation_core::grammar::rules::{self, Arguments, Target};

use super::Kinds;

pub const KEYWORD: &str = "x-validate";

/// Returns the entries as attributes, if each is a cleaner or a text rule with no argument.
pub fn flags(schema: &Value) -> Option<Vec<&'static str>> {
    let flag = |name: &String| {
        let rule = rules::find(name)?;
        let is_on_text = matches!(rule.target, Target::Editable | Target::Text);
        (is_on_text && rule.arguments == Arguments::None).then_some(rule.name)
    };
    let mut flags: Vec<_> =
        (schema[KEYWORD].as_object()?.keys().map(flag)).collect::<Option<_>>()?;
    flags.sort_unstable();
    Some(flags)
}

/// Whether the schema has entries that may change what its other keywords see, and attributes
/// cannot say it all. It must then be run as a whole.
pub fn is_opaque(schema: &Value) -> bool {
    let Some(keywords) = schema.as_object().filter(|own| own.contains_key(KEYWORD)) else {
        return false;
    };
    let is_attribute = |(name, value): (&String, &Value)| match name.as_str() {
        "pattern" => value.as_str().is_some_and(is_ecma),
        "format" => value.as_str().and_then(Format::from_name).is_some(),
        "type" | "minLength" | "maxLength" | KEYWORD => true,
        "title" | "description" | "default" | "examples" => true,
        "deprecated" | "readOnly" | "writeOnly" => true,
        _ => false,
    };
    let is_text = Kinds::named(&schema["type"]) - Kinds::NULL == Kinds::STRING;
    !(is_text && flags(schema).is_some() && keywords.iter().all(is_attribute))
}
