//! Fields.

use syn::{Expr, ExprPath, Member, Path, Type};

use super::{Docs, FieldOutput, MessageOverride, Pipeline};

/// The fields of a struct or of a variant.
#[derive(Clone)]
pub struct Fields {
    pub layout: Layout,
    /// The layout as it is declared, which skipped fields do not change.
    pub declared_layout: Layout,
    /// All of them, skipped ones included.
    pub all: Vec<Field>,
}

/// How fields are written in the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// As an object.
    Named,
    /// As a list.
    Tuple,
    /// As their one field is.
    Newtype,
    /// The same, and the type can be absent if that field can.
    Transparent,
    /// As null, or not at all.
    Unit,
}

/// A field.
#[derive(Clone)]
pub struct Field {
    pub member: Member,
    pub vis: syn::Visibility,
    /// Its name on the wire.
    pub key: String,
    pub aliases: Vec<String>,
    pub source: Source,
    /// Its `serialize_with`, by which rules see a value that serde reads.
    pub serialize_with: Option<ExprPath>,
    pub output: FieldOutput,
    /// The type that `schema_as` names.
    pub schema_as: Option<Type>,
    /// What is done to its input as that type, unless only its output is of that type.
    pub sent_as: Option<Box<Pipeline>>,
    /// With `each(serde)`: the items, as the one field of a newtype.
    pub items: Option<Box<Fields>>,
    /// Whether schemas leave it out.
    pub is_hidden: bool,
    pub is_flattened: bool,
    /// Whether it stands for a `read_only` field in a patch, which takes its keys and keeps no
    /// value. Such fields come last.
    pub is_discarded: bool,
    /// Its value when it is absent. A skipped field always has one.
    pub default: Option<DefaultValue>,
    /// Set if absence is an error whatever the type, with the message for that error.
    pub required: Option<MessageOverride>,
    pub read_only: bool,
    pub write_only: bool,
    /// Whether its rejected values must not be kept: it is `write_only`, or the same as one.
    pub is_secret: bool,
    pub label: Option<String>,
    pub docs: Docs,
    /// The patch type that merges into it.
    pub patch: Option<Path>,
    /// Whether it is a flattened field of a patch that replaces the stored value.
    pub needs_all_keys: bool,
    /// Whether its value comes from a conversion, or its variant is never read.
    pub is_converted: bool,
    /// Whether it is a field of a patch type.
    pub is_in_patch: bool,
    pub pipeline: Pipeline,
}

/// What reads a field.
#[derive(Clone)]
pub enum Source {
    /// Its type's `Validate`.
    Validate,
    /// Its type's `Deserialize`.
    Deserialize,
    /// Whichever of those two its type has.
    Either,
    /// A serde function.
    With(ExprPath),
    /// The conversion of the type around it. Its own type need not implement anything.
    Conversion,
    /// Nothing.
    Skipped,
}

/// Where a field's default comes from.
#[derive(Clone)]
pub enum DefaultValue {
    /// `Default::default()`.
    Trait,
    /// An expression of the field's type.
    Expr(Expr),
    /// A literal, which is converted to the field's type and wrapped in its `Option`s.
    Literal(Expr),
    /// The same field of this expression, which is of the struct's type.
    OfStruct(Expr),
}

impl Fields {
    /// The fields that the input can have.
    pub fn on_wire(&self) -> impl Iterator<Item = &Field> + Clone {
        self.all.iter().filter(|field| !field.is_skipped())
    }

    /// Those of them that the Rust value has.
    pub fn in_value(&self) -> impl Iterator<Item = &Field> + Clone {
        self.on_wire().filter(|field| !field.is_discarded)
    }

    /// The one field of a newtype.
    pub fn only(&self) -> Option<&Field> {
        self.on_wire()
            .next()
            .filter(|_| matches!(self.layout, Layout::Newtype | Layout::Transparent))
    }

    /// Whether the type is absent when its one field is. A skipped field beside it rules that out.
    pub fn passes_absence(&self) -> bool {
        self.layout == Layout::Transparent && self.all.len() == 1
    }

    /// The fewest items that a tuple can be read from.
    pub fn min_items(&self) -> usize {
        self.on_wire()
            .filter(|field| field.default.is_none())
            .count()
    }

    /// A sibling that a rule names, and its place among the fields on the wire.
    pub fn sibling(&self, member: &Member) -> (usize, &Field) {
        let found = self
            .on_wire()
            .enumerate()
            .find(|(_, field)| field.member == *member);
        found.expect("the check has left out rules that name no sibling")
    }
}

impl Field {
    /// A field with no attributes.
    pub fn new(member: Member, vis: syn::Visibility, ty: Type) -> Self {
        Self {
            member,
            vis,
            key: String::new(),
            aliases: Vec::new(),
            source: Source::Validate,
            serialize_with: None,
            output: FieldOutput::default(),
            schema_as: None,
            sent_as: None,
            items: None,
            is_hidden: false,
            is_flattened: false,
            is_discarded: false,
            default: None,
            required: None,
            read_only: false,
            write_only: false,
            is_secret: false,
            label: None,
            docs: Docs::default(),
            patch: None,
            needs_all_keys: false,
            is_converted: false,
            is_in_patch: false,
            pipeline: Pipeline::new(ty),
        }
    }

    /// Whether its type implements `Validate`.
    pub fn implements_validate(&self) -> bool {
        matches!(self.source, Source::Validate)
    }

    /// The fields that stand for its items, and the one among them.
    pub fn item(&self) -> Option<(&Fields, &Self)> {
        let items = self.items.as_deref()?;
        Some((items, items.all.first()?))
    }

    /// Its own pipeline, and those of the type that it is sent as and of its serde items.
    pub fn pipelines_mut(&mut self) -> Vec<&mut Pipeline> {
        let items = self.items.iter_mut().flat_map(|items| &mut items.all);
        std::iter::once(&mut self.pipeline)
            .chain(self.sent_as.as_deref_mut())
            .chain(items.flat_map(Self::pipelines_mut))
            .collect()
    }

    /// Whether what is stored differs from what was sent.
    pub fn has_transform(&self) -> bool {
        self.pipeline.steps_on_input().is_some()
    }

    pub fn is_skipped(&self) -> bool {
        matches!(self.source, Source::Skipped)
    }

    /// Whether it is `read_only` or `write_only`.
    pub fn is_one_way(&self) -> bool {
        self.read_only || self.write_only
    }

    /// What messages about other fields call it.
    pub fn shown_name(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.key)
    }
}
