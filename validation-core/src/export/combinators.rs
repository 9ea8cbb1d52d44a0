//! `allOf` and the other combinators, as they were loaded.

use super::exporter::Exporter;
use super::schema::{keyword, put_discriminator};
use crate::expect::Expect;
use crate::expect::tree::{Combinator, Container, Discriminator};
use crate::grammar::number::Number;
use crate::iter::CollectVec;
use crate::rule::Keywords;
use crate::value::{Json, JsonObject};

impl Exporter {
    pub(super) fn combinator(&mut self, combinator: &Combinator, schema: &mut Keywords) {
        match combinator {
            Combinator::AllOf(branches) => {
                for branch in branches {
                    schema.members.append("allOf", self.schema(branch));
                }
            }
            Combinator::AnyOf(branches) => schema.put("anyOf", self.schemas(branches)),
            Combinator::OneOf(branches) => schema.put("oneOf", self.schemas(branches)),
            Combinator::Not(test) => schema.put("not", self.schema(test)),
            Combinator::If {
                test,
                then,
                otherwise,
            } => {
                let parts = [
                    ("if", Some(test)),
                    ("then", then.as_ref()),
                    ("else", otherwise.as_ref()),
                ];
                let parts = parts
                    .into_iter()
                    .filter_map(|(name, part)| Some((name, self.schema(part?))));
                put_together(schema, parts.collect_vec());
            }
            Combinator::DependentRequired(keys) => {
                let entries = keys
                    .iter()
                    .map(|(key, needed)| (key, Json::list(needed.clone())));
                schema.put("dependentRequired", Json::object(entries));
            }
            Combinator::DependentSchemas(schemas) => {
                let entries = schemas.iter().map(|(key, own)| (key, self.schema(own)));
                schema.put("dependentSchemas", Json::object(entries));
            }
            Combinator::Contains { item, min, max } => {
                let mut parts = vec![("contains", self.schema(item))];
                parts.extend((*min != 1).then(|| ("minContains", Number::from(*min).into())));
                parts.extend(max.map(|max| ("maxContains", Number::from(max).into())));
                put_together(schema, parts);
            }
            Combinator::Discriminator(discriminator) => self.discriminator(discriminator, schema),
            Combinator::Unevaluated { of, rest } => match of {
                Container::List => schema.put("unevaluatedItems", self.schema(rest)),
                Container::Object => schema.put("unevaluatedProperties", self.schema(rest)),
            },
        }
    }

    pub(super) fn schemas(&mut self, schemas: &[Expect]) -> Json {
        Json::list(schemas.iter().map(|schema| self.schema(schema)))
    }

    fn discriminator(&mut self, discriminator: &Discriminator, schema: &mut Keywords) {
        let mut mapping = JsonObject::default();
        let mut choices = Vec::new();
        for (tag, target) in &discriminator.mapping {
            let reference = self.reference_to(tag, target);
            mapping.set(tag, reference.clone());
            if !choices.contains(&reference) {
                choices.push(reference);
            }
        }
        // A parent that listed the children which inherit from it would lead back to itself.
        let mut targets = discriminator.mapping.iter();
        if !targets.any(|(_, target)| self.inherits(target, discriminator)) {
            let choices = choices.into_iter().map(|choice| keyword("$ref", choice));
            schema.put("oneOf", Json::list(choices));
        }
        put_discriminator(schema, &discriminator.property, mapping);
    }

    /// Whether `expect` applies `discriminator` to its own value.
    fn inherits(&self, expect: &Expect, discriminator: &Discriminator) -> bool {
        let mut open = vec![expect.clone()];
        let mut seen = std::collections::HashSet::new();
        while let Some(expect) = open.pop() {
            for node in expect.node().and_targets(&self.scope) {
                let is_new = seen.insert(node.address());
                for combinator in node.combinators.iter().filter(|_| is_new) {
                    match combinator {
                        Combinator::Discriminator(own)
                            if own.property == discriminator.property =>
                        {
                            return true;
                        }
                        Combinator::AllOf(parents) => open.extend_from_slice(parents),
                        _ => {}
                    }
                }
            }
        }
        false
    }
}

/// Adds keywords that have a meaning only side by side.
fn put_together(schema: &mut Keywords, keywords: Vec<(&str, Json)>) {
    if keywords
        .iter()
        .any(|(name, _)| schema.members.get(name).is_some())
    {
        schema.members.append("allOf", Json::object(keywords));
    } else {
        for (name, value) in keywords {
            schema.put(name, value);
        }
    }
}
