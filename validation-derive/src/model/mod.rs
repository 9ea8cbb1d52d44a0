//! A type and its attributes, checked. Both derives write their code from this alone.
//!
//! Tokens in it name the core's items through `__v`, which generated code brings into scope.

mod field;
mod output;
mod pipeline;
mod tokens;

use proc_macro2::TokenStream;
use syn::{Expr, Generics, Ident, Path, Type, Visibility};

pub use field::{DefaultValue, Field, Fields, Layout, Source};
pub use output::{FieldOutput, TypeOutput, VariantOutput};
pub use pipeline::{
    Action, Hook, Input, MessageOverride, Pipeline, Requirement, SiblingColumn, Step,
};
pub use tokens::{number_tokens, option_tokens};

/// The type that is derived for.
#[derive(Clone)]
pub struct Container {
    pub ident: Ident,
    pub vis: Visibility,
    pub generics: Generics,
    /// Its name in a schema.
    pub name: String,
    /// The path of the `validation` crate.
    pub krate: Path,
    pub body: Body,
    /// The type that it is read as and then converted from.
    pub conversion: Option<Conversion>,
    /// The type's own `strict`, hooks and rules. Its type is `Self`.
    pub pipeline: Pipeline,
    /// A `&JsonSchema` expression, for a schema that its input must meet as well.
    pub json_schema: Option<TokenStream>,
    pub denies_unknown_fields: bool,
    pub ignores_case: bool,
    pub docs: Docs,
    /// The patch type to generate.
    pub patch: Option<Box<Container>>,
    /// Whether this is such a type: each field is then in one more `Option` than its pipeline's
    /// type.
    pub is_patch: bool,
    /// `utoipa` and `schemars`, where they were asked for.
    pub bridges: Vec<Ident>,
    pub utoipa: Utoipa,
    pub output: TypeOutput,
    /// Whether it gets an impl of serde's `Deserialize`.
    pub implements_deserialize: bool,
    pub repr: Repr,
    /// serde's `expecting`.
    pub expecting: Option<String>,
}

/// What the discriminants of an enum's unit variants are to its input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Repr {
    /// Nothing.
    Unused,
    /// It has a `#[repr]`, so it may derive the traits of `serde_repr`, which no macro can see.
    Possible,
    /// They are what is sent: it has `#[validate(repr)]`.
    Sent,
}

/// The options of the bridge to utoipa.
#[derive(Clone)]
pub struct Utoipa {
    /// Whether its `ToSchema` describes what serde writes.
    pub is_output: bool,
    /// The variant of `ParameterIn` that its fields are parameters in.
    pub parameter_in: Option<Ident>,
}

/// What a type consists of.
#[derive(Clone)]
pub enum Body {
    Struct(Fields),
    Enum(Tagging, Vec<Variant>),
    /// A union, which gets empty impls beside its error.
    Unsupported,
}

/// How the input names the variant of an enum. A variant can also be untagged on its own.
#[derive(Clone)]
pub enum Tagging {
    External,
    Internal { tag: String },
    Adjacent { tag: String, content: String },
}

/// A variant of an enum.
#[derive(Clone)]
pub struct Variant {
    pub ident: Ident,
    pub name: String,
    pub aliases: Vec<String>,
    pub fields: Fields,
    pub role: VariantRole,
    pub output: VariantOutput,
    pub docs: Docs,
}

/// How a variant is found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum VariantRole {
    /// By its name.
    Tagged,
    /// By its name, or any unknown one.
    Other,
    /// By trying it.
    Untagged,
    /// Never.
    Skipped,
}

impl Variant {
    pub fn is_tagged(&self) -> bool {
        matches!(self.role, VariantRole::Tagged | VariantRole::Other)
    }

    pub fn is_untagged(&self) -> bool {
        self.role == VariantRole::Untagged
    }
}

/// What a type is to the rules on a field that holds it.
pub enum TypeClass<'a> {
    /// It is read as this type, and then converted.
    Converted(&'a Type),
    /// It is the name of one of these variants.
    Names(&'a [Variant]),
    /// It is the discriminant of one of these variants.
    Discriminants(&'a [Variant]),
    /// It looks like its one field, whose type implements `Validate`.
    Newtype {
        field: &'a Field,
        passes_absence: bool,
    },
    /// Its one field is read through serde, and so can be anything.
    ForeignNewtype,
    /// It has a variant without a tag, and so can be anything.
    Untagged,
    /// Any other struct or enum.
    Other,
}

/// A `from` or a `try_from`.
#[derive(Clone)]
pub struct Conversion {
    pub source: Type,
    pub is_fallible: bool,
}

/// What only a schema's reader sees.
#[derive(Clone, Default)]
pub struct Docs {
    pub description: Option<String>,
    /// A `&'static str`.
    pub title: Option<Expr>,
    pub examples: Vec<Expr>,
    /// The note, which may be empty. On a field it is also a warning when the field is sent.
    pub deprecated: Option<String>,
}

impl Container {
    /// The fields of the struct, or of each variant.
    pub fn field_lists(&self) -> Vec<&Fields> {
        match &self.body {
            Body::Struct(fields) => vec![fields],
            Body::Enum(_, variants) => variants.iter().map(|variant| &variant.fields).collect(),
            Body::Unsupported => Vec::new(),
        }
    }

    /// Every field of the struct or of any variant, skipped ones included.
    pub fn all_fields(&self) -> impl Iterator<Item = &Field> {
        self.field_lists()
            .into_iter()
            .flat_map(|fields| &fields.all)
    }

    /// Those of them that the input can have.
    pub fn fields_on_wire(&self) -> impl Iterator<Item = &Field> {
        self.all_fields().filter(|field| !field.is_skipped())
    }

    /// Those of them that the Rust value has.
    pub fn fields_in_value(&self) -> impl Iterator<Item = &Field> {
        self.fields_on_wire().filter(|field| !field.is_discarded)
    }

    pub fn class(&self) -> TypeClass<'_> {
        if let Some(conversion) = &self.conversion {
            return TypeClass::Converted(&conversion.source);
        }
        if let Some(variants @ [_, ..]) = self.unit_variants() {
            return match self.repr {
                Repr::Sent => TypeClass::Discriminants(variants),
                _ => TypeClass::Names(variants),
            };
        }
        match &self.body {
            Body::Struct(fields) => match fields.only() {
                Some(field) if field.implements_validate() => TypeClass::Newtype {
                    field,
                    passes_absence: fields.passes_absence(),
                },
                Some(_) => TypeClass::ForeignNewtype,
                None => TypeClass::Other,
            },
            Body::Enum(_, variants) if variants.iter().any(Variant::is_untagged) => {
                TypeClass::Untagged
            }
            Body::Enum(..) | Body::Unsupported => TypeClass::Other,
        }
    }

    /// The variants, if the type is written as nothing but their names.
    pub fn unit_variants(&self) -> Option<&[Variant]> {
        let Body::Enum(Tagging::External, variants) = &self.body else {
            return None;
        };
        let is_name = |variant: &Variant| match variant.role {
            VariantRole::Skipped => true,
            VariantRole::Untagged => false,
            VariantRole::Tagged | VariantRole::Other => variant.fields.layout == Layout::Unit,
        };
        variants.iter().all(is_name).then_some(variants)
    }
}
