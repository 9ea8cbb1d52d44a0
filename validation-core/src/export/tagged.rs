//! Enums whose input names the variant.

use super::components::ComponentId;
use super::exporter::{Exporter, Identity};
use super::flat::{Flat, Rest};
use super::schema::{combine, into_members, keyword, lacks, put_discriminator};
use super::variants::{choice_keyword, keys, names};
use crate::expect::tree::{Enum, Object, Tagging};
use crate::iter::CollectVec;
use crate::read::shape::VariantContent;
use crate::rule::Keywords;
use crate::value::{Json, JsonObject};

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
                for key in keys(variants, &|own| own == index) {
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
        schema.put(choice_keyword(variants), Json::List(branches));
        // A mapping cannot list the names that `#[serde(other)]` takes.
        if owner.is_some()
            && variants.other.is_none()
            && choice_keyword(variants) == "oneOf"
            && let Some(field) = tag.fields().first()
        {
            put_discriminator(&mut schema, &field.name, mapping);
        }
        schema.members.into()
    }

    /// Describes one variant of an enum with a tag.
    fn variant(&mut self, tagged: &Enum, tag: &Object, index: usize) -> Flat {
        let mut flat = self.flat(tag);
        for (_, schema) in &mut flat.properties.0 {
            *schema = names(tagged.variants, &|own| own == index);
        }
        let marker_keys = flat.marker_keys.clone();
        match &tagged.tagging {
            Tagging::Adjacent(_, holders) => flat.add(self.flat(&holders[index])),
            _ if tagged.variants.other == Some(index) => flat.rest = Rest::Unknown,
            _ if tagged.variants.holds[index] == VariantContent::Nothing => {}
            _ => {
                let mut content = self.flattened(&tagged.contents[index], false);
                if self.contract.is_output() {
                    flat.widen(&content.release(&flat.declared_keys()));
                }
                flat.add_flattened(content);
            }
        }
        Flat {
            marker_keys,
            ..flat
        }
    }

    fn external(&mut self, tagged: &Enum) -> Json {
        let variants = tagged.variants;
        let is_unit = |index: usize| variants.holds[index] == VariantContent::Nothing;
        let mut branches = Vec::new();
        if variants.holds.contains(&VariantContent::Nothing) || variants.holds.is_empty() {
            branches.push(names(variants, &is_unit));
        }
        for (key, index) in variants.keys.iter().filter(|(_, index)| !is_unit(*index)) {
            let whole = Flat {
                rest: Rest::Closed,
                ..self.under_key(tagged, key, *index)
            };
            branches.push(whole.into_schema());
        }
        combine(choice_keyword(variants), branches)
    }

    fn under_key(&mut self, tagged: &Enum, key: &str, index: usize) -> Flat {
        Flat {
            properties: into_members(keyword(key, self.schema(&tagged.contents[index]))),
            required: vec![key.to_owned()],
            marker_keys: vec![key.to_owned()],
            ..Flat::default()
        }
    }

    /// Describes an enum that is flattened into an object.
    pub(super) fn flattened_enum(&mut self, tagged: &Enum) -> Flat {
        let variants = tagged.variants;
        let alternatives: Vec<_> = match &tagged.tagging {
            Tagging::Internal(tag) | Tagging::Adjacent(tag, _) => (0..variants.names.len())
                .map(|index| self.variant(tagged, tag, index))
                .collect_vec(),
            Tagging::External if !variants.has_content() && !self.contract.is_output() => {
                Vec::new()
            }
            Tagging::External => (variants.keys.iter())
                .map(|(key, index)| {
                    let mut flat = self.under_key(tagged, key, *index);
                    let others = keys(variants, &|_| true)
                        .into_iter()
                        .filter(|other| other != key)
                        .collect_vec();
                    flat.conditions
                        .extend((!others.is_empty()).then(|| lacks(others)));
                    flat
                })
                .collect_vec(),
        };
        if alternatives.is_empty() {
            return Flat::condition(false.into());
        }
        Flat::choice(choice_keyword(variants), alternatives)
    }
}

/// Puts a variant's title and description on its schema.
fn documented(schema: Json, tagged: &Enum, index: usize) -> Json {
    let annotations = tagged.contents[index].node().annotations.0.iter();
    let annotations = annotations.filter(|(name, _)| name == "title" || name == "description");
    Json::object(annotations.cloned().chain(into_members(schema).0))
}
