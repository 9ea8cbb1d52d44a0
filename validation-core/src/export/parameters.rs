//! A struct as the parameters of a query string.

use super::components::Finished;
use super::contract::Contract;
use super::exporter::Exporter;
use super::field::{is_implied_in_form, is_required, with_later_steps};
use super::relation::export_as_extensions;
use super::schema::{combine, into_members};
use crate::expect::Expect;
use crate::expect::tree::{Field, Node, Object, Shape, Tagging};
use crate::iter::CollectVec;
use crate::rule::Keywords;
use crate::value::{Json, JsonObject, TypeInfo};

/// One parameter, whose schema still has to get its references and its dialect.
pub(crate) struct Parameter {
    members: JsonObject,
    schema: Json,
}

impl Parameter {
    pub fn write(mut self, finished: &Finished) -> Json {
        self.members.set("schema", finished.resolve(self.schema));
        self.members.into()
    }

    fn name(&self) -> Option<&Json> {
        self.members.get("name")
    }
}

/// The parameters found so far.
#[derive(Default)]
struct Gathered {
    parameters: Vec<Parameter>,
    /// The keys that fields have taken, which a type that is flattened later does not get.
    taken: Vec<String>,
}

impl Gathered {
    /// Adds a parameter. Alternatives that have the same key share one.
    fn add(&mut self, new: Parameter) {
        let mut known = self.parameters.iter_mut();
        match known.find(|known| known.name() == new.name()) {
            Some(known) if known.schema == new.schema => {}
            Some(known) => known.schema = combine("anyOf", vec![known.schema.clone(), new.schema]),
            None => self.parameters.push(new),
        }
    }

    /// Gathers one of several alternatives, which do not take keys from each other.
    fn alternative(&mut self, gather: impl FnOnce(&mut Self)) {
        let count = self.taken.len();
        gather(self);
        self.taken.truncate(count);
    }
}

impl Exporter {
    /// Exports the fields of `expect` as parameters, those of flattened types included.
    pub(crate) fn parameters(&mut self, expect: &Expect) -> Vec<Parameter> {
        let mut found = Gathered::default();
        self.gather(expect, true, &mut found);
        found.parameters
    }

    /// Exports each item of a tuple, for the parameters of a path. Other types have none.
    pub(crate) fn tuple_items(&mut self, expect: &Expect) -> Vec<Json> {
        let (target, scope) = self.resolve(expect);
        self.in_scope(scope, |this| match &target.node().shape {
            Shape::Tuple(items, _) => items.iter().map(|item| this.schema(item)).collect_vec(),
            _ => Vec::new(),
        })
    }

    /// `is_certain` tells whether `expect` applies to every query, and not just to some.
    fn gather(&mut self, expect: &Expect, is_certain: bool, found: &mut Gathered) {
        let is_certain = is_certain && !expect.node().nullable;
        let (target, scope) = self.resolve(expect);
        let address = target.node().address();
        if self.flattening.contains(&address) {
            return;
        }
        self.flattening.push(address);
        self.in_scope(scope, |this| {
            this.gather_shape(target.node(), is_certain, found)
        });
        self.flattening.pop();
    }

    fn gather_shape(&mut self, node: &Node, is_certain: bool, found: &mut Gathered) {
        match &node.shape {
            Shape::Native(native) => self.gather(&native.described, is_certain, found),
            Shape::Union(variants) => {
                for variant in variants {
                    found.alternative(|found| self.gather(variant, false, found));
                }
            }
            Shape::Enum(tagged) => match &tagged.tagging {
                Tagging::External => {
                    let variants = tagged.variants.names.iter().zip(&tagged.contents);
                    let fields = variants.map(|(name, content)| Field::new(*name, content.clone()));
                    let object = Object::new(fields.collect_vec(), Default::default());
                    found.alternative(|found| self.gather_fields(&object, false, found));
                }
                Tagging::Internal(tag) => {
                    self.gather_fields(tag, is_certain, found);
                    for content in &tagged.contents {
                        found.alternative(|found| self.gather(content, false, found));
                    }
                }
                Tagging::Adjacent(tag, holders) => {
                    self.gather_fields(tag, is_certain, found);
                    for holder in holders {
                        found.alternative(|found| self.gather_fields(holder, false, found));
                    }
                }
            },
            _ => {
                if let Some(object) = node.object() {
                    self.gather_fields(object, is_certain, found);
                }
            }
        }
    }

    fn gather_fields(&mut self, object: &Object, is_certain: bool, found: &mut Gathered) {
        let shadowed = found.taken.clone();
        for key in object.keys_of_fields() {
            found.taken.push(key.to_owned());
        }
        let fields = object.fields().iter();
        for field in fields.filter(|field| Contract::Request.shows(field)) {
            let is_free = |key: &&str| !shadowed.iter().any(|taken| taken == key);
            if field.is_flattened {
                self.gather(&field.expect, is_certain && field.required, found);
            } else if let Some(key) = field.keys().map(|key| &**key).find(is_free) {
                found.add(self.parameter(object, field, key, is_certain));
            }
        }
    }

    fn is_object(&self, expect: &Expect) -> bool {
        let (target, _) = self.resolve(expect);
        match &target.node().shape {
            // A field that serde reads.
            Shape::Native(native) if target.node().takes_anything() => {
                self.resolve(&native.described).0.node().object().is_some()
            }
            _ => target.node().object().is_some(),
        }
    }

    fn parameter(
        &mut self,
        object: &Object,
        field: &Field,
        key: &str,
        is_certain: bool,
    ) -> Parameter {
        let node = field.expect.node();
        let style = match node.split.as_deref() {
            Some(",") => Some("form"),
            Some(" ") => Some("spaceDelimited"),
            Some("|") => Some("pipeDelimited"),
            _ => None,
        };
        // A query has no null, and a style says what `split` does.
        let plain = with_later_steps(field).with(|node| {
            forbid_none(node);
            node.split.take_if(|_| style.is_some());
        });
        let mut schema = Keywords::blank();
        schema.members = into_members(self.schema(&plain));
        export_as_extensions(object, field, &mut schema);

        let mut members = JsonObject::default();
        members.set("name", key);
        members.set("in", "query");
        for name in ["description", "deprecated"] {
            if let Some(value) = schema.members.remove(name) {
                members.set(name, value);
            }
        }
        let required = is_certain && is_required(field) && !is_implied_in_form(field);
        members.set("required", required);
        if let Some(style) = style {
            members.set("style", style);
            members.set("explode", false);
        } else if self.is_object(&field.expect) {
            members.set("style", "deepObject");
            members.set("explode", true);
        }
        Parameter {
            members,
            schema: schema.members.into(),
        }
    }
}

/// Takes the `Option` off a field's type, which for one that serde reads is a level down.
fn forbid_none(node: &mut Node) {
    if node.takes_anything()
        && let Shape::Native(native) = &mut node.shape
    {
        native.described = native.described.clone().with(forbid_none);
    }
    node.nullable = false;
    node.info = node.info.map(|info| TypeInfo {
        optional: false,
        ..info
    });
}
