//! Writes the items as Rust, laid out as rustfmt would with its default settings.

mod attribute;
mod case;
mod comment;
mod enums;
mod features;
mod json;
mod literal;
mod structs;
mod types;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use serde_json::{Map, Value};

use crate::model::{Body, Checked, ItemId, Items};
use crate::names;
use crate::schema::{Document, keywords};

/// The width of a line.
const WIDTH: usize = 100;

const INDENT: &str = "    ";

/// Returns the code of a module, and the features of `validation` that it needs.
pub fn module(
    items: &Items,
    document: &Document,
    source: Option<&str>,
) -> (String, Vec<&'static str>) {
    let order = items.in_order();
    let wanted: Vec<_> = order.iter().map(|id| &items[*id].name).collect();
    let mut printer = Printer {
        items,
        names: order.iter().copied().zip(names::assign(&wanted)).collect(),
        imports: BTreeSet::new(),
        code: String::new(),
    };
    order.iter().for_each(|id| printer.item(*id));

    let residuals = order.iter().flat_map(|id| &items[*id].shape.residual);
    let schemas = document.closure(residuals, |own| document.below(own));
    printer.definitions(document, &schemas);
    let values = order.iter().flat_map(|id| items[*id].shape.body.values());
    let features = features::needed(values, &schemas);
    let code = header(source, &features) + &imports(&printer.imports) + &printer.code;
    (code, features)
}

struct Printer<'m> {
    items: &'m Items,
    names: HashMap<ItemId, String>,
    /// The module and the name of each import.
    imports: BTreeSet<(&'static str, &'static str)>,
    code: String,
}

impl Printer<'_> {
    fn line(&mut self, depth: usize, text: &str) {
        self.code.extend([&INDENT.repeat(depth), text, "\n"]);
    }

    fn docs(&mut self, depth: usize, text: &str) {
        for line in comment::lines(text, WIDTH - depth * INDENT.len()) {
            self.line(depth, &line);
        }
    }

    fn attributes(&mut self, depth: usize, name: &str, entries: &[String]) {
        for attribute in attribute::layout(name, entries, depth) {
            self.line(depth, &attribute);
        }
    }

    fn item(&mut self, id: ItemId) {
        let item = &self.items[id];
        self.code.push('\n');
        self.docs(0, &item.docs);
        match &item.shape.body {
            Body::Alias(value) => {
                let ty = self.ty(value);
                self.wrapped(
                    0,
                    &format!("pub type {} =", self.names[&id]),
                    &format!("{ty};"),
                );
            }
            Body::Newtype(value) => self.newtype(id, value),
            Body::Tuple(values) => self.tuple_struct(id, values),
            Body::Struct(own) => self.structure(id, own),
            Body::Names(variants) => self.names_enum(id, variants),
            Body::Discriminants(variants) => self.integer_enum(id, variants),
            Body::Tagged(tag, variants) => self.tagged_enum(id, tag, variants),
            Body::Untagged(variants) => self.untagged_enum(id, variants),
        }
    }

    /// Writes the attributes of an item: `derives` beside ours, serde's, and its residual.
    fn item_attributes(&mut self, id: ItemId, derives: &str, serde: &[String]) {
        let ours = [
            ("serde", "Serialize"),
            ("validation", "Schema"),
            ("validation", "Validate"),
        ];
        self.imports.extend(ours);
        self.line(0, &format!("#[derive({derives}, Validate, Schema)]"));
        self.attributes(0, "serde", serde);
        if let Some(schema) = merged(&self.items[id].shape.residual) {
            self.line(0, &attribute::json_schema(&schema));
        }
    }

    /// Writes two halves on one line if they fit there.
    fn wrapped(&mut self, depth: usize, start: &str, end: &str) {
        if depth * INDENT.len() + start.len() + end.len() < WIDTH {
            return self.line(depth, &format!("{start} {end}"));
        }
        self.line(depth, start);
        self.line(depth + 1, end);
    }

    /// Writes the fields of a tuple struct or variant, between `start` and `end`.
    fn unnamed_fields(&mut self, depth: usize, [start, end]: [&str; 2], values: &[Checked]) {
        let visibility = if depth == 0 { "pub " } else { "" };
        let field = |value| {
            let attributes = attribute::layout("validate", &attribute::rules(value), depth + 1);
            (attributes, format!("{visibility}{}", self.ty(value)))
        };
        let fields: Vec<_> = values.iter().map(field).collect();
        self.parenthesized(depth, [start, end], &fields);
    }

    /// The same for fields that are given as their attributes and the rest.
    fn parenthesized(
        &mut self,
        depth: usize,
        [start, end]: [&str; 2],
        fields: &[(Vec<String>, String)],
    ) {
        let joined = fields.iter().map(|(attributes, ty)| {
            let words: Vec<_> = attributes.iter().chain([ty]).map(String::as_str).collect();
            words.join(" ")
        });
        let joined: Vec<_> = joined.collect();
        // rustfmt takes the slashes of a URL for a comment, and gives that a line of its own.
        let is_broken = |field: &str| field.contains('\n') || field.contains("//");
        let line = format!("{start}({}){end}", joined.join(", "));
        let is_simple = fields.iter().all(|(attributes, _)| attributes.len() <= 1)
            && !is_broken(&line)
            && (fields.len() == 1 || joined.join(", ").len() <= 60);
        if is_simple && depth * INDENT.len() + line.len() <= WIDTH {
            return self.line(depth, &line);
        }
        self.line(depth, &format!("{start}("));
        for ((attributes, ty), joined) in fields.iter().zip(joined) {
            let fits = (depth + 1) * INDENT.len() + joined.len() < WIDTH;
            if attributes.len() <= 1 && fits && !is_broken(&joined) {
                self.line(depth + 1, &format!("{joined},"));
            } else {
                attributes.iter().for_each(|own| self.line(depth + 1, own));
                self.line(depth + 1, &format!("{ty},"));
            }
        }
        self.line(depth, &format!("){end}"));
    }

    /// Writes the definitions that `schemas` refer to, if there are any.
    fn definitions(&mut self, document: &Document, schemas: &[&Value]) {
        let references = schemas.iter().flat_map(|own| keywords::references(own));
        let definition = |own| {
            (
                Document::key(own).to_owned(),
                keywords::bare(document.target(own)),
            )
        };
        let references: BTreeSet<_> = references.collect();
        let defs: Map<_, _> = references.into_iter().map(definition).collect();
        if !defs.is_empty() {
            self.code.push('\n');
            self.docs(
                0,
                "What `#/$defs/…` points at in the attributes `json_schema` above.",
            );
            let text = literal::raw(&json::expanded(&defs.into()));
            self.line(0, &format!("const {}: &str = {text};", attribute::DEFS));
        }
    }
}

/// Joins schemas into one.
fn merged(schemas: &[Value]) -> Option<Value> {
    let mut distinct: Vec<&Value> = Vec::new();
    for schema in schemas {
        if !distinct.contains(&schema) {
            distinct.push(schema);
        }
    }
    match distinct[..] {
        [] => None,
        [only] => Some(only.clone()),
        _ => Some(serde_json::json!({"allOf": distinct})),
    }
}

fn header(source: Option<&str>, features: &[&str]) -> String {
    let source = source.map(|name| format!(" from {}", literal::string(name)));
    let features = match features {
        [] => "no features".to_owned(),
        [only] => format!("the feature `{only}`"),
        _ => format!("the features `{}`", features.join("`, `")),
    };
    format!(
        "// Generated by validation-codegen{}. Do not edit.\n\
         // It needs `serde` with the feature `derive`, and `validation` with {features}.\n",
        source.unwrap_or_default()
    )
}

fn imports(all: &BTreeSet<(&str, &str)>) -> String {
    let mut by_module: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (module, name) in all {
        // rustfmt puts `validation::chrono::X` before `validation::{..}`.
        let place = (!module.starts_with("std"), *module == "validation", *module);
        by_module.entry(place).or_default().push(*name);
    }
    let mut text = String::new();
    let mut group = None;
    for ((is_foreign, _, module), names) in by_module {
        if group.replace(is_foreign) != Some(is_foreign) {
            text.push('\n');
        }
        text += &match names[..] {
            [only] => format!("use {module}::{only};\n"),
            _ => format!("use {module}::{{{}}};\n", names.join(", ")),
        };
    }
    text
}
