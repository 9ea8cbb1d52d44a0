//! What an [`Expect`] is made of. A loader fills in a [`Node`] and calls [`Node::finish`].
//!
//! A value meets the parts of a node in this order: `prepare`, `nullable`, `shape`, `combinators`,
//! `steps`.

mod access;
mod combinators;
mod hook;
mod key_table;
mod object;
mod purity;
mod reference;
mod shape;
mod step;
mod taken_keys;
mod typed;

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use serde_json::Value;

pub use access::Access;
pub use combinators::{Combinator, Container, Discriminator};
pub use hook::{CheckedFields, CrossCheck, HookReplay, Hooks, TypedHook};
pub(crate) use object::EntryRule;
pub use object::{Absent, CrossFieldRule, CrossFieldStep, Field, Fill, Keys, Object, Others};
pub use reference::{Definition, DefinitionId, Definitions, Reference, Scope};
pub use shape::{List, Plain, Shape, Type};
pub use step::{Action, Inspect, Relate, Rewrite, Step, Survey};
pub(crate) use taken_keys::{MAX_FLATTENED_DEPTH, TakenKeys};
pub use typed::{Enum, ErasedValue, NamedType, Native, OwnReader, Tagging};

use super::{Expect, SchemaError};
use crate::error::{Expecting, FieldMeta, MessageOverride};
use crate::iter::CollectVec;
use crate::value::{JsonObject, Kind, TypeInfo};

/// The schema of one value. The default takes anything.
#[derive(Clone, Default)]
pub struct Node {
    /// Hooks that rewrite the value before anything else looks at it.
    pub prepare: Vec<Rewrite>,
    /// What a string is then split at, to be read as a list of its parts.
    pub split: Option<Cow<'static, str>>,
    /// What is known of the Rust type that it describes. Rules then see the value as that type would
    /// hold it.
    pub info: Option<TypeInfo>,
    /// Whether null passes by `shape` and `combinators`, as OpenAPI 3.0's `nullable` has it. For JSON
    /// Schema's `"type": [.., "null"]` there is [`Type::Null`].
    pub nullable: bool,
    /// What a string with nothing in it is taken for.
    pub blank: Blank,
    /// Whether coercion is off for this value and all inside it.
    pub strict: bool,
    /// The type and the parts.
    pub shape: Shape,
    /// Further schemas for the same value.
    pub combinators: Vec<Combinator>,
    /// Cleaners, rules and hooks, in the order they run.
    pub steps: Vec<Step>,
    /// What the object around it puts in its place when it is absent.
    pub default: Option<DefaultValue>,
    /// Tells whether the Rust value of `default` holds a secret, which its description may not show.
    pub default_holds_secret: Option<fn() -> bool>,
    /// Whether a list or a map is merged into `default`.
    pub merge_default: bool,
    /// What the builder was told about absence. A structure copies it to [`Field::required`].
    pub required: Option<bool>,
    /// The message for its absence. A structure copies them to [`Field::missing`].
    pub missing: Option<MessageOverride>,
    /// Whether it is ignored in a request.
    pub read_only: bool,
    /// Whether it is ignored in a response, and kept out of errors.
    pub write_only: bool,
    /// Whether it is a field that exported schemas leave out.
    pub is_hidden: bool,
    /// Whether giving it raises a warning, and with what message, which may be empty.
    pub deprecated: Option<Cow<'static, str>>,
    /// What messages need to know of it, when it is a field.
    pub meta: FieldMeta,
    /// The same, for a value that adds no step to the path, as that of a newtype.
    pub meta_in_place: Option<&'static FieldMeta>,
    /// How a Rust type words the error for a value of another type.
    pub expecting: Option<Expecting>,
    /// Keywords that are exported as they are: `title`, `description`, `examples`, `x-…`.
    pub annotations: JsonObject,
    /// What the [`Reference::Local`]s in and below this node point at.
    pub scope: Option<Scope>,
    /// The first error in this node or below it.
    pub error: Option<SchemaError>,
    /// The place in `steps` of the one that the builder added last.
    pub newest_step: Option<usize>,
    /// Whether a type, rules and filters are all that a scalar meets here. `settle` sets it.
    pub is_only_rules: bool,
    /// Whether several schemas may meet its value or one entry of it: it has combinators, variants
    /// or patterns. `settle` sets it.
    pub has_overlaps: bool,
    /// Whether it and all that is in it are pure. `settle` sets it.
    pub is_pure: bool,
    /// Whether it is a reference that is known to lead to no default.
    pub leads_to_no_default: bool,
    /// The access of this node, of all nodes below it and of its own `scope`, taken together.
    /// `settle` sets it.
    pub access_within: Access,
    /// The Rust type whose description was copied into this node so that it could be changed.
    pub copied_from: Option<NamedType>,
    /// In a description of output: whether the rules below this node may not hold, since they ran
    /// before a transform.
    pub is_transformed: bool,
    /// In a description of output: the value of which the user's own code writes this one.
    pub written_from: Option<Expect>,
}

/// What a string with nothing in it is taken for, unless coercion is off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Blank {
    /// A string like any other, where the shape takes strings.
    #[default]
    Text,
    /// A field that was left empty: `""` stays, and rules let it by.
    Unfilled,
    /// Null, whatever the shape takes.
    Null,
}

/// The value of an absent field. It is not checked.
#[derive(Clone)]
pub enum DefaultValue {
    /// Always this.
    Value(Value),
    /// Worked out each time, as the time of day must be. `None` leaves the field out.
    Computed(Arc<dyn Fn() -> Option<Value> + Send + Sync>),
}

impl DefaultValue {
    pub(crate) fn get(&self) -> Option<Value> {
        match self {
            Self::Value(value) => Some(value.clone()),
            Self::Computed(compute) => compute(),
        }
    }
}

impl fmt::Debug for DefaultValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(value) => value.fmt(f),
            Self::Computed(_) => f.write_str("Computed"),
        }
    }
}

impl Node {
    /// A node with this shape and nothing else.
    pub fn new(shape: Shape) -> Self {
        Self {
            shape,
            ..Self::default()
        }
    }

    /// Makes a schema of the node, which takes on the first error of its parts.
    pub fn finish(mut self) -> Expect {
        self.inherit_error();
        self.settle();
        Expect(Arc::new(self))
    }

    /// Works out what the interpreter would otherwise ask for each value.
    pub(crate) fn settle(&mut self) {
        let is_rule = |step: &Step| {
            matches!(
                step.action,
                Action::Size(_) | Action::Measured(_) | Action::Rule(_) | Action::Filter(_)
            )
        };
        self.is_only_rules = self.is_ordinary()
            && self.is_leaf()
            && !(self.merge_default || self.read_only)
            && self.info.is_none_or(|info| info.kind != Kind::Other)
            && self.steps.iter().all(is_rule);
        self.is_pure = self.is_all_pure();
        self.has_overlaps = !self.combinators.is_empty()
            || matches!(self.shape, Shape::Union(_))
            || self
                .object()
                .is_some_and(|object| !object.patterns.is_empty());
        let mut below = self.in_place();
        for (_, part) in self.shape.parts() {
            below.push(part);
        }
        for (_, rest) in self.combinators.iter().filter_map(Combinator::unevaluated) {
            below.push(rest);
        }
        for own in self.scope.as_deref().unwrap_or_default() {
            below.push(&own.expect);
        }
        self.access_within = below
            .iter()
            .fold(self.access(), |all, own| all | own.node().access_within);
    }

    /// What this node alone says about access to its value.
    pub(crate) fn access(&self) -> Access {
        Access {
            read_only: self.read_only,
            write_only: self.write_only,
            is_secret: self.write_only || self.meta.secret,
            is_unlisted: self.is_hidden,
        }
    }

    /// What is known of the Rust type that its value is sent as.
    pub(crate) fn sent_info(&self) -> Option<&TypeInfo> {
        match &self.shape {
            Shape::Native(native) => native.sent_as.as_ref().or(self.info.as_ref()),
            _ => self.info.as_ref(),
        }
    }

    /// Whether it is `Value`, or another schema that asks nothing of the type.
    pub(crate) fn takes_anything(&self) -> bool {
        match (&self.info, &self.shape) {
            (Some(info), _) => info.kind == Kind::Any,
            (None, Shape::Plain(plain)) => plain.types.is_empty() && self.is_leaf(),
            _ => false,
        }
    }

    /// Whether nothing comes before its type or after its steps.
    #[inline]
    pub(crate) fn is_ordinary(&self) -> bool {
        self.prepare.is_empty()
            && self.split.is_none()
            && self.scope.is_none()
            && self.deprecated.is_none()
            && self.meta_in_place.is_none()
            && self.expecting.is_none()
            && self.error.is_none()
            && !(self.strict || self.write_only || self.meta.secret)
    }

    pub(crate) fn inherit_error(&mut self) {
        let of = |part: &Expect| part.node().error.clone();
        let inherited = || {
            let mut parts = self.shape.parts().into_iter();
            parts
                .find_map(|(step, part)| Some(of(part)?.under(&step)))
                .or_else(|| self.in_place().into_iter().find_map(of))
        };
        self.error = self.error.clone().or_else(inherited);
    }

    /// The schemas that meet the very value that this one does.
    fn in_place(&self) -> Vec<&Expect> {
        let variants = match &self.shape {
            Shape::Union(variants) => &variants[..],
            Shape::Reference(Reference::Inline(inner)) => std::slice::from_ref(inner),
            _ => &[],
        };
        let mut schemas = variants.iter().collect_vec();
        for combinator in &self.combinators {
            schemas.append(&mut combinator.in_place());
        }
        schemas
    }

    /// The fields of the value, if it is an object.
    pub(crate) fn fields(&self) -> &[Field] {
        self.object().map_or(&[], Object::fields)
    }

    /// The same, with the target of a reference and the choices of a discriminator.
    pub(crate) fn same_value<'a>(&'a self, scope: &'a [Definition]) -> Vec<&'a Expect> {
        let mut schemas = self.in_place();
        match &self.shape {
            Shape::Reference(reference) => schemas.push(reference.target(scope)),
            Shape::Native(native) => schemas.push(&native.described),
            Shape::Enum(tagged) if matches!(tagged.tagging, Tagging::Internal(_)) => {
                schemas.extend(&tagged.contents)
            }
            _ => {}
        }
        for field in self.fields() {
            if field.is_flattened {
                schemas.push(&field.expect);
            }
        }
        for combinator in &self.combinators {
            if let Combinator::Discriminator(discriminator) = combinator {
                for (_, choice) in &discriminator.mapping {
                    schemas.push(choice);
                }
            }
        }
        schemas
    }

    #[inline]
    pub(crate) fn has_steps(&self) -> bool {
        !self.steps.is_empty() || self.merge_default
    }

    /// The schema of the parts of a container that nothing else evaluates.
    #[inline]
    pub(crate) fn unevaluated(&self, container: Container) -> Option<&Expect> {
        let mut rests = self.combinators.iter().filter_map(Combinator::unevaluated);
        rests.find_map(|(of, rest)| (of == container).then_some(rest))
    }

    /// Whether it has no other schema in it, so that running it again costs next to nothing.
    pub(crate) fn is_leaf(&self) -> bool {
        let has_no_parts = |plain: &Plain| plain.list.is_none() && plain.object.is_none();
        self.combinators.is_empty()
            && matches!(&self.shape, Shape::Plain(plain) if has_no_parts(plain))
    }

    /// The kinds of value that it takes, beside null.
    pub(crate) fn kinds(&self) -> Vec<Kind> {
        if let Some(info) = &self.info {
            return vec![info.kind];
        }
        match &self.shape {
            Shape::Plain(plain) if plain.types.is_empty() => vec![Kind::Any],
            Shape::Plain(plain) => plain.types.iter().filter_map(Type::kind).collect_vec(),
            Shape::Union(variants) => {
                let mut kinds = Vec::new();
                for kind in variants.iter().flat_map(|variant| variant.node().kinds()) {
                    if !kinds.contains(&kind) {
                        kinds.push(kind);
                    }
                }
                kinds
            }
            Shape::Reference(Reference::Inline(inner)) => inner.node().kinds(),
            Shape::Native(native) => native.described.node().kinds(),
            _ => vec![Kind::Any],
        }
    }

    /// What tells it from every other node, for as long as it lives.
    pub(crate) fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    /// Whether it is one of the builder's structures.
    pub(crate) fn is_structure(&self) -> bool {
        self.object()
            .is_some_and(|object| object.fill != Fill::Defaults)
    }

    /// Whether it describes a Rust type.
    pub(crate) fn is_typed(&self) -> bool {
        self.info.is_some() || matches!(self.shape, Shape::Reference(Reference::Type(_)))
    }

    /// Whether a structure around it reads it as `{}` when it is absent.
    pub(crate) fn is_implied(&self) -> bool {
        self.is_structure() && self.required.is_none() && self.default.is_none()
    }

    /// What it asks of an object, if it is written out here.
    pub(crate) fn object(&self) -> Option<&Object> {
        match &self.shape {
            Shape::Plain(plain) => plain.object.as_deref(),
            _ => None,
        }
    }
}

impl fmt::Debug for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = f.debug_struct("Expect");
        shown.field("shape", &self.shape);
        if self.nullable {
            shown.field("nullable", &true);
        }
        if !self.combinators.is_empty() {
            shown.field("combinators", &self.combinators);
        }
        if !self.steps.is_empty() {
            shown.field("steps", &self.steps);
        }
        if let Some(error) = &self.error {
            shown.field("error", error);
        }
        shown.finish_non_exhaustive()
    }
}
