//! Enums whose input names the variant.

use super::combinators::put_discriminator;
use super::components::ComponentId;
use super::exporter::{Exporter, Identity};
use super::flat::{Flat, Rest};
use super::object::lacks;
use super::{combine, into_members, keyword};
use crate::expect::tree::{Enum, Object, Tagging};
use crate::read::shape::{VariantContent, Variants};
use crate::rule::Keywords;
use crate::value::{Json, JsonObject};

/// The names and aliases of the variants that `is_meant` accepts.
fn keys(variants: &Variants, is_meant: impl Fn(usize) -> bool) -> Vec<&'static str> {
    let meant = variants.keys.iter().filter(|(_, index)| is_meant(*index));
    meant.map(|(key, _)| *key).collect()
}

/// The strings that stand for the variants that `is_meant` accepts.
pub(super) fn names(variants: &Variants, is_meant: impl Fn(usize) -> bool) -> Json {
    let mut schema = into_members(keyword("type", "string"));
    let own = keys(variants, &is_meant);
    let foreign = keys(variants, |index| !is_meant(index));
    match variants.other.filter(|other| is_meant(*other)) {
        Some(_) if foreign.is_empty() => schema.set("examples", Json::list(own)),
        Some(_) => schema.set("not", keyword("enum", Json::list(foreign))),
        None if own.is_empty() => return false.into(),
        None => schema.set("enum", Json::list(own)),
    }
    schema.into()
}

impl Exporter {
    pub(super) fn tagged(&mut self, tagged: &Enum, owner: Option<ComponentId>) -> Json {
        let (Tagging::Internal(tag) | Tagging::Adjacent(tag, _)) = &tagged.tagging else {
            return self.external(tagged);
        };
        let variants = tagged.variants;
        let mut branches = Vec::new();
        let mut mapping = JsonObject::default();
        for (index, name) in variants.names.iter().enumerate() {
            let schema = self.variant(tagged, tag, index).into_schema();
            let mut schema = documented(schema, tagged, index);
            // A discriminator can point only at components.
            if let Some(owner) = owner {
                let naming = self.naming(owner).variant(name);
                let reference = self.written(Identity::Variant(owner, index), naming, schema);
                for key in keys(variants, |own| own == index) {
                    mapping.set(key, reference.clone());
                }
                schema = keyword("$ref", reference);
            }
            branches.push(schema);
        }
        if branches.is_empty() {
            return false.into();
        }
        let mut schema = Keywords::blank();
        schema.put("oneOf", Json::List(branches));
        // A mapping cannot list the names that `#[serde(other)]` takes.
        if owner.is_some()
            && variants.other.is_none()
            && let Some(field) = tag.fields().first()
        {
            put_discriminator(&mut schema, &field.name, mapping);
        }
        schema.members.into()
    }

    /// One variant of an enum with a tag.
    fn variant(&mut self, tagged: &Enum, tag: &Object, index: usize) -> Flat {
        let mut flat = self.flat(tag);
        for (_, schema) in &mut flat.properties.0 {
            *schema = names(tagged.variants, |own| own == index);
        }
        let signs = flat.signs.clone();
        match &tagged.tagging {
            Tagging::Adjacent(_, holders) => flat.add(self.flat(&holders[index])),
            _ if tagged.variants.other == Some(index) => flat.rest = Rest::Unknown,
            _ if tagged.variants.holds[index] == VariantContent::Nothing => {}
            _ => flat.add(self.flattened(&tagged.contents[index], false)),
        }
        Flat { signs, ..flat }
    }

    fn external(&mut self, tagged: &Enum) -> Json {
        let variants = tagged.variants;
        let is_unit = |index: usize| variants.holds[index] == VariantContent::Nothing;
        let mut branches = Vec::new();
        if variants.holds.contains(&VariantContent::Nothing) || variants.holds.is_empty() {
            branches.push(names(variants, is_unit));
        }
        for (key, index) in variants.keys.iter().filter(|(_, index)| !is_unit(*index)) {
            let whole = Flat {
                rest: Rest::Closed,
                ..self.under_key(tagged, key, *index)
            };
            branches.push(whole.into_schema());
        }
        combine("oneOf", branches)
    }

    fn under_key(&mut self, tagged: &Enum, key: &str, index: usize) -> Flat {
        Flat {
            properties: into_members(keyword(key, self.schema(&tagged.contents[index]))),
            required: vec![key.to_owned()],
            signs: vec![key.to_owned()],
            ..Flat::default()
        }
    }

    /// What an enum asks of an object that it shares with other types.
    pub(super) fn shared_enum(&mut self, tagged: &Enum) -> Flat {
        let variants = tagged.variants;
        let alternatives: Vec<_> = match &tagged.tagging {
            Tagging::Internal(tag) | Tagging::Adjacent(tag, _) => (0..variants.names.len())
                .map(|index| self.variant(tagged, tag, index))
                .collect(),
            Tagging::External if !variants.has_content() => Vec::new(),
            Tagging::External => (variants.keys.iter())
                .map(|(key, index)| {
                    let mut flat = self.under_key(tagged, key, *index);
                    let others: Vec<_> = keys(variants, |_| true)
                        .into_iter()
                        .filter(|other| other != key)
                        .collect();
                    flat.conditions
                        .extend((!others.is_empty()).then(|| lacks(others)));
                    flat
                })
                .collect(),
        };
        if alternatives.is_empty() {
            return Flat::provided(false.into());
        }
        Flat::one_of("oneOf", alternatives)
    }
}

/// Puts a variant's title and description on its schema.
fn documented(schema: Json, tagged: &Enum, index: usize) -> Json {
    let notes = tagged.contents[index].node().annotations.0.iter();
    let notes = notes.filter(|(name, _)| name == "title" || name == "description");
    Json::object(notes.cloned().chain(into_members(schema).0))
}
