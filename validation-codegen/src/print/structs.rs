//! Structs and their fields.

use serde_json::Value;

use super::{Printer, attribute, case, enums, json};
use crate::model::{Body, Checked, Field, ItemId, Others, Struct, Type};
use crate::names::{Scope, escaped};

const DERIVES: &str = "Clone, Debug, PartialEq, Serialize";

/// The longest default that a doc comment quotes.
const MAX_QUOTE: usize = 200;

impl Printer<'_> {
    pub(super) fn newtype(&mut self, id: ItemId, value: &Checked) {
        self.item_attributes(id, DERIVES, &[]);
        self.attributes(0, "validate", &attribute::rules(value));
        let start = format!("pub struct {}", self.names[&id]);
        let field = (Vec::new(), format!("pub {}", self.ty(value)));
        self.parenthesized(0, [&start, ";"], &[field]);
    }

    pub(super) fn tuple_struct(&mut self, id: ItemId, values: &[Checked]) {
        self.item_attributes(id, DERIVES, &[]);
        let start = format!("pub struct {}", self.names[&id]);
        self.unnamed_fields(0, [&start, ";"], values);
    }

    pub(super) fn structure(&mut self, id: ItemId, own: &Struct) {
        let mut scope = Scope::default();
        let names = scope.fields(own.fields.iter().map(|field| field.key.as_str()));
        let keys = own.fields.iter().map(|field| field.key.as_str());
        let keys: Vec<_> = names.iter().map(String::as_str).zip(keys).collect();
        let renames = case::renames(&case::OF_FIELDS, &keys);
        let is_closed = matches!(own.others, Others::Refuse);
        let mut serde = Vec::from_iter(renames.all);
        serde.extend(is_closed.then(|| "deny_unknown_fields".to_owned()));
        self.item_attributes(id, DERIVES, &serde);

        let start = format!("pub struct {} {{", self.names[&id]);
        if own.fields.is_empty() && !matches!(own.others, Others::Keep(_)) {
            return self.line(0, &format!("{start}}}"));
        }
        self.line(0, &start);
        for ((field, name), rename) in own.fields.iter().zip(&names).zip(renames.each) {
            self.field(field, name, rename);
        }
        if let Others::Keep(map) = &own.others {
            self.docs(1, "The entries that have no field of their own.");
            self.line(1, "#[serde(flatten)]");
            self.attributes(1, "validate", &attribute::rules(map));
            let ty = self.ty(map);
            self.wrapped(
                1,
                &format!("pub {}:", scope.field("extra")),
                &format!("{ty},"),
            );
        }
        self.line(0, "}");
    }

    fn field(&mut self, field: &Field, name: &str, mut serde: Vec<String>) {
        let value = &field.value;
        let mut ty = self.ty(value);
        let mut entries = Vec::new();
        let default = field
            .default
            .as_ref()
            .filter(|_| !field.is_observed && !value.takes_null());
        let default = default.and_then(|default| self.default_entry(value, default));
        // A request or a response may leave out a required field that it ignores.
        let tells_absence = match field.is_required {
            true => field.is_one_way() || (field.is_observed && value.is_nullable),
            false => default.is_none(),
        };
        if field.is_required && (tells_absence || value.is_nullable) {
            entries.push("present".to_owned());
        }
        if tells_absence {
            // The outer `Option` is for absence, and an inner one for null.
            let needs_inner = value.takes_null() && !value.is_nullable;
            ty = if needs_inner {
                format!("Option<Option<{ty}>>")
            } else {
                format!("Option<{ty}>")
            };
            serde.push("skip_serializing_if = \"Option::is_none\"".to_owned());
        }
        let mut rules = attribute::rules(value);
        let not_null = "not_null".to_owned();
        if tells_absence && !value.takes_null() && !rules.contains(&not_null) {
            rules.insert(0, not_null);
        }
        match field
            .default
            .as_ref()
            .filter(|_| default.is_none())
            .map(json::compact)
        {
            Some(quote) if quote.len() <= MAX_QUOTE => {
                self.docs(
                    1,
                    &format!("{}\n\nIts absence stands for `{quote}`.", field.docs),
                );
            }
            _ => self.docs(1, &field.docs),
        }
        entries.extend(default.into_iter().chain(rules));
        entries.extend(field.marks.iter().map(|mark| (*mark).to_owned()));
        self.attributes(1, "serde", &serde);
        self.attributes(1, "validate", &entries);
        self.wrapped(1, &format!("pub {}:", escaped(name)), &format!("{ty},"));
    }

    /// The entry for a default that a short expression can give.
    fn default_entry(&self, value: &Checked, default: &Value) -> Option<String> {
        let expression = match (&value.ty, default) {
            (Type::List(_), Value::Array(items)) if items.is_empty() => None,
            (Type::Map(..), Value::Object(entries)) if entries.is_empty() => None,
            (Type::Item(id), _) => Some(self.item_expression(*id, default)?),
            (ty, _) => Some(scalar_literal(ty, default)?),
        };
        Some(expression.map_or("default".to_owned(), |own| format!("default = {own}")))
    }

    /// The expression for a value of an enum of unit variants, or of a newtype around a scalar.
    fn item_expression(&self, id: ItemId, value: &Value) -> Option<String> {
        let name = &self.names[&id];
        let variant = match &self.items[id].shape.body {
            Body::Names(all) => enums::name_where(all, |own| value == own),
            Body::Discriminants(all) => enums::name_where(all, |own| value == own),
            Body::Newtype(inner) => {
                let literal = scalar_literal(&inner.ty, value)?;
                let conversion = if value.is_string() { ".to_owned()" } else { "" };
                return Some(format!("{name}({literal}{conversion})"));
            }
            _ => None,
        };
        Some(format!("{name}::{}", variant?))
    }
}

/// The literal for a valid value of a type, if that has literals.
fn scalar_literal(ty: &Type, value: &Value) -> Option<String> {
    match ty {
        // Rust has no integer `1.0`, and a larger float has lost digits.
        Type::Integer(_) if !value.is_i64() => {
            let float = value.as_f64().filter(|own| own.abs() < 1e15)?;
            Some((float as i64).to_string())
        }
        Type::Integer(_) | Type::Bool | Type::Float | Type::Text => {
            Some(attribute::typed_literal(value, ty))
        }
        _ => None,
    }
}
