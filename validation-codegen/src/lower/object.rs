//! Objects, which become structs or maps.

use serde_json::Value;

use super::size::Size;
use super::{Lowerer, docs, residual, text};
use crate::model::{Body, Checked, Field, ONE_WAY, Others, Rule, Shape, Struct, Type};
use crate::names::{Name, Rank};
use crate::schema::keywords::{self, members};
use crate::schema::{Conjunction, Kinds, Part, extension};

const COUNT: [&str; 2] = ["minProperties", "maxProperties"];

/// The keywords under which it depends on the value which keys count as evaluated.
const CONDITIONAL: [&str; 7] = [
    "anyOf",
    "oneOf",
    "discriminator",
    "if",
    "dependentSchemas",
    "patternProperties",
    "additionalProperties",
];

/// Patterns that have a match in every key.
const MATCH_ALL: [&str; 4] = ["", ".*", "^.*", ".*$"];

/// How an object is to be read, worked out before any type is made for it.
pub(super) struct Layout<'d> {
    /// Each field's key and schemas.
    pub fields: Vec<(String, Conjunction<'d>)>,
    /// The schemas of the other entries, if anything asks that they are kept or refused.
    others: Option<Conjunction<'d>>,
    /// The rules for the keys of those.
    key_rules: Vec<Rule>,
    /// The rules for the whole, if it is a map.
    rules: Vec<Rule>,
    pub residual: Vec<Value>,
}

impl<'d> Lowerer<'_, 'd> {
    pub(super) fn object(&mut self, all: &Conjunction<'d>, name: &Name) -> Shape {
        let layout = self.layout(all, false);
        if layout.is_struct() {
            return self.structure(all, layout, name);
        }
        let map = self.map(&layout, &name.element("Value"));
        Shape {
            residual: layout.residual,
            ..map.with(layout.rules).into()
        }
    }

    pub(super) fn structure(
        &mut self,
        all: &Conjunction<'d>,
        layout: Layout<'d>,
        name: &Name,
    ) -> Shape {
        let mut fields = Vec::new();
        for (key, value) in &layout.fields {
            let is_required = all.required().any(|own| own == key);
            // `deny_unknown_fields` refuses such a key as well.
            if is_required || !(value.kinds.is_empty() && layout.is_closed()) {
                fields.push(self.field(key, value, is_required, name));
            }
        }
        let others = match &layout.others {
            None => Others::Strip,
            Some(_) if layout.is_closed() => Others::Refuse,
            Some(_) => Others::Keep(self.map(&layout, &name.suffixed("Extra")).plain()),
        };
        Shape {
            residual: layout.residual,
            ..Body::Struct(Struct { fields, others }).into()
        }
    }

    fn map(&mut self, layout: &Layout<'d>, name: &Name) -> Type {
        let values = layout
            .others
            .as_ref()
            .unwrap_or(&Conjunction::ANYTHING)
            .clone();
        Type::Map(
            layout.key_rules.clone(),
            Box::new(self.value(&values, name)),
        )
    }

    fn field(
        &mut self,
        key: &str,
        all: &Conjunction<'d>,
        is_required: bool,
        owner: &Name,
    ) -> Field {
        // The residual of the object has such a schema, which may name other fields.
        let value = match all.is_opaque() {
            true => Type::Any.plain(),
            false => self.value(all, &owner.child(key)),
        };
        let access = ONE_WAY
            .into_iter()
            .find(|(keyword, _)| all.is_marked(keyword));
        let deprecated = all.is_marked("deprecated").then_some("deprecated");
        let default = all.all("default").next().filter(|_| !all.is_opaque());
        Field {
            key: key.to_owned(),
            docs: self.docs_at_use(all, &value, key),
            value,
            is_required,
            default: default
                .filter(|own| !is_required && self.analysis.accepts(all, own))
                .cloned(),
            is_observed: false,
            marks: access
                .map(|(_, mark)| mark)
                .into_iter()
                .chain(deprecated)
                .collect(),
        }
    }

    /// The docs of a field or a variant, without what a definition's own type has already.
    pub(super) fn docs_at_use(&self, all: &Conjunction<'d>, value: &Checked, name: &str) -> String {
        match value.ty {
            Type::Item(id) if self.items[id].name.rank != Rank::Inline => {
                let own = docs::of_parts(&all.parts, name);
                let definition = docs::of_parts(&all.parts, self.items[id].name.own());
                if self.items[id].docs.starts_with(&definition) {
                    String::new()
                } else {
                    own
                }
            }
            _ => docs::of(all, name),
        }
    }

    /// With `has_tag` it is for a struct, even if that has no other field.
    pub(super) fn layout(&self, all: &Conjunction<'d>, has_tag: bool) -> Layout<'d> {
        let keys = self.keys(all);
        let unevaluated = |part: &Part<'d>| {
            Some((
                part.schema.get("unevaluatedProperties")?,
                self.evaluated(part)?,
            ))
        };
        let unevaluated: Vec<_> = all.parts.iter().filter_map(unevaluated).collect();
        let field = |key: String| {
            let applying = unevaluated.iter().filter(|(_, keys)| !keys.contains(&&key));
            let declared = self.analysis.property(all, &key);
            let value = self
                .analysis
                .and(&declared, applying.map(|(schema, _)| *schema));
            (key, value)
        };
        let mut layout = Layout {
            fields: keys.into_iter().map(field).collect(),
            others: None,
            key_rules: Vec::new(),
            rules: Vec::new(),
            residual: Vec::new(),
        };
        let mut others: Vec<_> = unevaluated.iter().map(|(schema, _)| *schema).collect();
        let mut keeps_others = !all.has("properties");
        let mut said_by_part = Vec::new();
        for part in &all.parts {
            let mut said = vec!["properties", "required"];
            if let Some((schema, key_rule)) = other_entries(part.schema) {
                others.extend(schema);
                layout.key_rules.extend(key_rule);
                said.extend(["patternProperties", "additionalProperties"]);
            } else {
                keeps_others = true;
            }
            said.extend(self.evaluated(part).map(|_| "unevaluatedProperties"));
            said_by_part.push(said);
        }
        layout.others = (keeps_others || !others.is_empty()).then(|| self.analysis.of(others));
        let said_by_map = match has_tag || layout.is_struct() {
            true => Vec::new(),
            false => self.add_map_rules(all, &mut layout),
        };
        let has_extensions =
            |test: fn(&Conjunction<'d>) -> bool| layout.fields.iter().any(|(_, own)| test(own));
        let is_related = has_extensions(Conjunction::is_opaque);
        let is_cleaned = has_extensions(|own| own.has(extension::KEYWORD));
        for (part, said) in all.parts.iter().zip(said_by_part) {
            let is_said = |name: &str| said.contains(&name) || said_by_map.contains(&name);
            layout
                .residual
                .extend(residual::of_part(part, all.kinds, is_said));
        }
        // Such rules may name other fields, and conditions see a field after its cleaners.
        if is_related || (is_cleaned && !layout.residual.is_empty()) {
            layout.residual = all
                .significant()
                .map(|part| keywords::bare(part.schema))
                .collect();
        }
        layout
    }

    /// The keys that get a field: those with a schema in written order, and then the required.
    fn keys(&self, all: &Conjunction<'d>) -> Vec<String> {
        let declared = all.all("properties").filter_map(Value::as_object);
        let declared = declared.flat_map(|own| self.order.arrange(own.keys()));
        let mut keys: Vec<_> = declared.chain(all.required().map(str::to_owned)).collect();
        let mut seen = std::collections::HashSet::new();
        keys.retain(|key| seen.insert(key.clone()));
        keys
    }

    /// The keys that a part's `unevaluatedProperties` does not apply to, if they are always the same.
    fn evaluated(&self, part: &Part<'d>) -> Option<Vec<&'d String>> {
        part.schema.get("unevaluatedProperties")?;
        let own = self.analysis.of([part.schema]);
        let is_nested = own.all("unevaluatedProperties").nth(1).is_some();
        let is_fixed = !is_nested && !CONDITIONAL.iter().any(|keyword| own.has(keyword));
        let keys = own
            .all("properties")
            .filter_map(Value::as_object)
            .flat_map(|own| own.keys());
        is_fixed.then(|| keys.collect())
    }

    /// Adds the rules that only a map can have, and returns the keywords that they say.
    fn add_map_rules(&self, all: &Conjunction<'d>, layout: &mut Layout<'d>) -> Vec<&'static str> {
        let mut said = Vec::new();
        if let Some(size) = Size::of(all, COUNT) {
            layout.rules = size.rules();
            said.extend(COUNT);
        }
        if let Some(rules) = self.key_rules(&self.analysis.of(all.all("propertyNames"))) {
            layout.key_rules.extend(rules);
            said.push("propertyNames");
        }
        said
    }

    fn key_rules(&self, keys: &Conjunction<'d>) -> Option<Vec<Rule>> {
        let keys = keys.only(Kinds::STRING);
        if keys.kinds.is_empty() || keys.has(extension::KEYWORD) {
            return None;
        } else if let Some(choices) = self.analysis.choices(&keys).filter(|own| !own.is_empty()) {
            let values = choices.iter().map(|choice| choice.value.clone());
            return Some(vec![Rule::OneOf(values.collect())]);
        }
        let (rules, said) = text::rules(&keys)?;
        residual::of(&keys, &said).is_empty().then_some(rules)
    }
}

impl Layout<'_> {
    fn is_struct(&self) -> bool {
        !self.fields.is_empty() || self.is_closed()
    }

    fn is_closed(&self) -> bool {
        self.others.as_ref().is_some_and(|own| own.kinds.is_empty())
    }
}

/// The schema and the key rule of the entries that a schema does not list, if all have the same.
fn other_entries(schema: &Value) -> Option<(Option<&Value>, Option<Rule>)> {
    let additional = schema.get("additionalProperties");
    match members(schema, "patternProperties").collect::<Vec<_>>()[..] {
        [] => Some((additional, None)),
        [(pattern, entry)] if MATCH_ALL.contains(&pattern.as_str()) => Some((Some(entry), None)),
        [(pattern, entry)] if additional.is_some_and(|own| own == false) => {
            Some((Some(entry), Some(text::regex(pattern)?)))
        }
        _ => None,
    }
}
