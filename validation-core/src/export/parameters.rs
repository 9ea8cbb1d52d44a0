//! A struct as the parameters of a query string.

use super::components::Finished;
use super::exporter::Exporter;
use super::into_members;
use super::object::{is_required, with_later_steps};
use crate::expect::Expect;
use crate::expect::tree::{Field, Node, Object, Shape, Tagging};
use crate::rule::Keywords;
use crate::value::{Json, JsonObject, Kind};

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

impl Exporter {
    /// The parameters for the fields of `expect`, those of flattened types included.
    pub(crate) fn parameters(&mut self, expect: &Expect) -> Vec<Parameter> {
        let mut parameters = Vec::new();
        self.gather(expect, true, &mut parameters);
        parameters
    }

    /// `is_certain` tells whether `expect` applies to every query, and not just to some.
    fn gather(&mut self, expect: &Expect, is_certain: bool, parameters: &mut Vec<Parameter>) {
        let is_certain = is_certain && !expect.node().nullable;
        let (target, scope) = self.resolve(expect);
        let address = target.node().address();
        if self.flattening.contains(&address) {
            return;
        }
        self.flattening.push(address);
        self.in_scope(scope, |this| {
            this.gather_shape(target.node(), is_certain, parameters)
        });
        self.flattening.pop();
    }

    fn gather_shape(&mut self, node: &Node, is_certain: bool, parameters: &mut Vec<Parameter>) {
        match &node.shape {
            Shape::Native(native) => self.gather(&native.described, is_certain, parameters),
            Shape::Union(variants) => {
                for variant in variants {
                    self.gather(variant, false, parameters);
                }
            }
            Shape::Enum(tagged) => match &tagged.tagging {
                Tagging::External => {
                    let variants = tagged.variants.names.iter().zip(&tagged.contents);
                    let fields = variants.map(|(name, content)| Field::new(*name, content.clone()));
                    self.gather_fields(
                        &Object::new(fields.collect(), Default::default()),
                        false,
                        parameters,
                    );
                }
                Tagging::Internal(tag) => {
                    self.gather_fields(tag, is_certain, parameters);
                    for content in &tagged.contents {
                        self.gather(content, false, parameters);
                    }
                }
                Tagging::Adjacent(tag, holders) => {
                    self.gather_fields(tag, is_certain, parameters);
                    for holder in holders {
                        self.gather_fields(holder, false, parameters);
                    }
                }
            },
            _ => {
                if let Some(object) = node.object() {
                    self.gather_fields(object, is_certain, parameters);
                }
            }
        }
    }

    fn gather_fields(
        &mut self,
        object: &Object,
        is_certain: bool,
        parameters: &mut Vec<Parameter>,
    ) {
        for field in object
            .fields()
            .iter()
            .filter(|field| !field.expect.node().read_only)
        {
            if field.is_flattened {
                self.gather(&field.expect, is_certain && field.required, parameters);
                continue;
            }
            let parameter = self.parameter(object, field, is_certain);
            match parameters
                .iter_mut()
                .find(|known| known.name() == parameter.name())
            {
                Some(known) if known.schema == parameter.schema => {}
                Some(known) => {
                    known.schema =
                        super::combine("anyOf", vec![known.schema.clone(), parameter.schema])
                }
                None => parameters.push(parameter),
            }
        }
    }

    fn parameter(&mut self, object: &Object, field: &Field, is_certain: bool) -> Parameter {
        let node = field.expect.node();
        let style = match node.split.as_deref() {
            Some(",") => Some("form"),
            Some(" ") => Some("spaceDelimited"),
            Some("|") => Some("pipeDelimited"),
            _ => None,
        };
        // A query has no null, and a style says what `split` does.
        let plain = with_later_steps(field).with(|node| {
            node.nullable = false;
            node.info = node.info.map(|info| crate::value::TypeInfo {
                optional: false,
                ..info
            });
            node.split.take_if(|_| style.is_some());
        });
        let mut schema = Keywords::blank();
        schema.members = into_members(self.schema(&plain));
        super::relation::mention_all(object, field, &mut schema);

        // In a form, absence stands for `false` or for an empty collection.
        let is_implied = matches!(node.kinds()[..], [Kind::Bool | Kind::List | Kind::Map])
            && node.info.is_some_and(|info| !info.optional);
        let mut members = JsonObject::default();
        members.set("name", &*field.name);
        members.set("in", "query");
        for name in ["description", "deprecated"] {
            if let Some(value) = schema.members.remove(name) {
                members.set(name, value);
            }
        }
        members.set("required", is_certain && is_required(field) && !is_implied);
        if let Some(style) = style {
            members.set("style", style);
            members.set("explode", false);
        } else if self.resolve(&field.expect).0.node().object().is_some() {
            members.set("style", "deepObject");
            members.set("explode", true);
        }
        Parameter {
            members,
            schema: schema.members.into(),
        }
    }
}
