//! The entries of attributes, and their layout.

use serde_json::Value;

use super::{INDENT, WIDTH, json, literal};
use crate::model::{Checked, Rule, Type};
use crate::schema::keywords;

/// The name of the constant that has the definitions of all residuals.
pub const DEFS: &str = "DEFS";

/// The width up to which rustfmt keeps several entries on one line.
const ENTRIES_WIDTH: usize = 70;

/// The entries for the rules of a value, and for those of its keys and items.
pub fn rules(value: &Checked) -> Vec<String> {
    let mut entries: Vec<_> = value.rules.iter().map(|own| rule(own, &value.ty)).collect();
    if let Type::Map(keys, _) = &value.ty {
        let keys: Vec<_> = keys.iter().map(|own| rule(own, &Type::Text)).collect();
        entries.extend(nested("keys", &keys));
    }
    if let Type::List(inner) | Type::Map(_, inner) = &value.ty {
        entries.extend(nested("each", &rules(inner)));
    }
    entries
}

fn rule(rule: &Rule, ty: &Type) -> String {
    match rule {
        Rule::Flag(name) => (*name).to_owned(),
        Rule::Number(name, number) => format!("{name} = {number}"),
        Rule::Integer(name, integer) => format!("{name} = {}", literal::integer(*integer)),
        Rule::Text(name, text) => format!("{name} = {}", literal::string(text)),
        Rule::OneOf(values) => {
            let values: Vec<_> = values
                .iter()
                .map(|value| typed_literal(value, ty))
                .collect();
            match &runs(&values, ENTRIES_WIDTH)[..] {
                [only] => format!("one_of = [{only}]"),
                lines => format!(
                    "one_of = [\n{INDENT}{},\n]",
                    lines.join(&format!(",\n{INDENT}"))
                ),
            }
        }
    }
}

/// The literal for a scalar, as a value of the type `ty`.
pub fn typed_literal(value: &Value, ty: &Type) -> String {
    match ty {
        Type::Float => literal::float(value),
        _ => literal::scalar(value),
    }
}

fn nested(name: &str, entries: &[String]) -> Vec<String> {
    let runs = runs(entries, ENTRIES_WIDTH - "each()".len()).into_iter();
    runs.map(|run| format!("{name}({run})")).collect()
}

/// Joins entries as long as they fit in `width`.
fn runs(entries: &[String], width: usize) -> Vec<String> {
    let mut runs: Vec<String> = Vec::new();
    for entry in entries {
        match runs.last_mut() {
            Some(last) if last.len() + ", ".len() + entry.len() <= width => {
                last.extend([", ", entry])
            }
            _ => runs.push(entry.clone()),
        }
    }
    runs
}

/// Writes entries as one or more attributes at this depth of indentation.
pub fn layout(name: &str, entries: &[String], depth: usize) -> Vec<String> {
    let indent = INDENT.repeat(depth);
    let attribute = |run: String| {
        let line = format!("#[{name}({run})]");
        // rustfmt leaves an attribute alone if it has more than plain literals.
        let (start, value) = run.split_at(run.find(" = ").unwrap_or(0));
        let is_literal = value.starts_with(" = \"") || value.starts_with(" = r");
        if indent.len() + line.chars().count() < WIDTH || !is_literal {
            return line.replace('\n', &format!("\n{indent}"));
        }
        let (calls, key) = start.split_at(start.rfind('(').map_or(0, |place| place + 1));
        let (value, closers) = value.split_at(value.len() - calls.matches('(').count());
        format!("#[{name}({calls}\n{indent}{INDENT}{key}{value}\n{indent}{closers})]")
    };
    runs(entries, ENTRIES_WIDTH)
        .into_iter()
        .map(attribute)
        .collect()
}

/// Writes the attribute for a residual.
pub fn json_schema(schema: &Value) -> String {
    let attribute = |text: String| match has_references(schema) {
        true => format!(
            "#[validate(json_schema({}, defs = {DEFS}))]",
            literal::raw(&text)
        ),
        false => format!("#[validate(json_schema = {})]", literal::raw(&text)),
    };
    match attribute(json::compact(schema)) {
        line if line.len() < WIDTH => line,
        _ => attribute(json::expanded(schema)),
    }
}

fn has_references(schema: &Value) -> bool {
    let mut below = keywords::of(schema).flat_map(|(name, _)| keywords::subschemas(schema, name));
    keywords::references(schema).next().is_some() || below.any(has_references)
}
