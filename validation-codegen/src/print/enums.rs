//! Enums and their variants.

use super::{Printer, case, literal};
use crate::model::{Body, Checked, ItemId, Others, TaggedContent, Type, Variant};
use crate::names::Scope;

const DERIVES: &str = "Clone, Debug, PartialEq, Serialize";
const UNIT_DERIVES: &str = "Clone, Copy, Debug, PartialEq, Eq, Hash";

/// The identifiers of an enum's variants.
fn names<T>(variants: &[Variant<T>]) -> Vec<String> {
    let mut scope = Scope::default();
    variants
        .iter()
        .map(|own| scope.variant(&own.label))
        .collect()
}

/// The identifier of the first variant whose content passes `test`.
pub fn name_where<T>(variants: &[Variant<T>], test: impl Fn(&T) -> bool) -> Option<String> {
    let mut named = names(variants).into_iter().zip(variants);
    named
        .find(|(_, own)| test(&own.content))
        .map(|(name, _)| name)
}

fn renames<T>(variants: &[Variant<T>], key: fn(&T) -> &str) -> case::Renames {
    let names = names(variants);
    let keys = variants.iter().map(|own| key(&own.content));
    let keys: Vec<_> = names.iter().map(String::as_str).zip(keys).collect();
    case::renames(&case::OF_VARIANTS, &keys)
}

impl Printer<'_> {
    pub(super) fn names_enum(&mut self, id: ItemId, variants: &[Variant<String>]) {
        let renames = renames(variants, |text| text);
        let derives = format!("{UNIT_DERIVES}, Serialize");
        self.item_attributes(id, &derives, renames.all.as_slice());
        self.variants(id, variants, &renames.each, |this, name, _| {
            this.line(1, &format!("{name},"))
        });
    }

    pub(super) fn integer_enum(&mut self, id: ItemId, variants: &[Variant<i32>]) {
        self.item_attributes(id, UNIT_DERIVES, &[]);
        self.line(0, "#[validate(repr)]");
        self.variants(id, variants, &[], |this, name, value| {
            this.line(
                1,
                &format!("{name} = {},", literal::integer((*value).into())),
            );
        });
        // The derive would write the names.
        self.imports.insert(("serde", "Serializer"));
        self.code.push('\n');
        self.line(0, &format!("impl Serialize for {} {{", self.names[&id]));
        self.line(
            1,
            "fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {",
        );
        self.line(2, "serializer.serialize_i32(*self as i32)");
        self.line(1, "}");
        self.line(0, "}");
    }

    pub(super) fn tagged_enum(
        &mut self,
        id: ItemId,
        tag: &str,
        variants: &[Variant<TaggedContent>],
    ) {
        let mut renames = renames(variants, |content| &content.tag);
        for (entries, variant) in renames.each.iter_mut().zip(variants) {
            let alias = variant.content.alias.as_deref();
            entries.extend(alias.map(|own| format!("alias = {}", literal::string(own))));
        }
        let mut serde = vec![format!("tag = {}", literal::string(tag))];
        serde.extend(renames.all);
        self.item_attributes(id, DERIVES, &serde);
        self.allow_large_variants(id);
        self.variants(id, variants, &renames.each, |this, name, content| {
            this.unnamed_fields(1, [name, ","], std::slice::from_ref(&content.value));
        });
    }

    pub(super) fn untagged_enum(&mut self, id: ItemId, variants: &[Variant<Checked>]) {
        self.item_attributes(id, DERIVES, &["untagged".to_owned()]);
        self.allow_large_variants(id);
        self.variants(id, variants, &[], |this, name, content| {
            this.unnamed_fields(1, [name, ","], std::slice::from_ref(content));
        });
    }

    fn variants<T>(
        &mut self,
        id: ItemId,
        variants: &[Variant<T>],
        serde: &[Vec<String>],
        write: impl Fn(&mut Self, &str, &T),
    ) {
        self.line(0, &format!("pub enum {} {{", self.names[&id]));
        for (place, (variant, name)) in variants.iter().zip(names(variants)).enumerate() {
            self.docs(1, &variant.docs);
            self.attributes(1, "serde", serde.get(place).map_or(&[], Vec::as_slice));
            write(self, &name, &variant.content);
        }
        self.line(0, "}");
    }

    /// Keeps clippy quiet about a variant that may be far larger than the others. A box would make
    /// every value harder to build and to match.
    fn allow_large_variants(&mut self, id: ItemId) {
        const MANY_FIELDS: usize = 6;
        let (mut open, mut count) = (self.items[id].shape.body.values(), 0);
        while let Some(value) = open.pop().filter(|_| count < MANY_FIELDS) {
            if let Type::Item(inner) = value.ty {
                let body = &self.items[inner].shape.body;
                if let Body::Struct(own) = body {
                    count += own.fields.len() + usize::from(matches!(own.others, Others::Keep(_)));
                } else if let Body::Tuple(values) = body {
                    count += values.len();
                }
                open.extend(body.values());
            }
        }
        if count >= MANY_FIELDS {
            self.line(0, "#[allow(clippy::large_enum_variant)]");
        }
    }
}
