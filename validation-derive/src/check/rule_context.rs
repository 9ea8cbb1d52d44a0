//! Where a value stands, which decides the rules it can take.

use syn::{Expr, Member, Type};

use crate::diagnostics::{Diagnostics, error_at};
use crate::syntax::{Entry, Literal};

/// Where a pipeline stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// On a field with a name, and so with siblings.
    NamedField,
    /// On a field of a tuple or a newtype.
    UnnamedField,
    /// In `each` or `keys`.
    Item,
    /// On a struct or an enum.
    Type,
}

/// A field that a rule can name.
pub struct Sibling {
    pub ident: syn::Ident,
    /// Its type, if that implements `Validate`.
    pub ty: Option<Type>,
}

/// What is known of a value beside its own entries.
#[derive(Clone)]
pub struct RuleContext<'a> {
    pub diagnostics: &'a Diagnostics,
    pub place: Place,
    /// The other fields.
    pub siblings: Vec<&'a Sibling>,
    /// Whether the value's type implements `Validate`.
    pub implements_validate: bool,
    /// Whether it is read at all, as the field of a converted type is not.
    pub is_read: bool,
    pub has_default: bool,
    /// Whether that default is its own, and not the struct's.
    pub has_own_default: bool,
    /// Its default, if that is a literal.
    pub default: Option<(Expr, Literal)>,
    /// What messages call its type.
    pub type_name: String,
    /// The other entries that this place takes, to suggest.
    pub options: &'static [&'static str],
}

impl Sibling {
    pub fn member(&self) -> Member {
        Member::Named(self.ident.clone())
    }
}

impl RuleContext<'_> {
    /// Returns the context of the value's keys or items, which messages call `noun`.
    pub fn inside(&self, noun: &str) -> Self {
        Self {
            place: Place::Item,
            has_default: false,
            has_own_default: false,
            default: None,
            type_name: format!("the {noun} of {}", self.type_name),
            options: &[],
            ..self.clone()
        }
    }

    /// Refuses `entry` anywhere but on a named field.
    pub fn needs_name(&self, entry: &Entry) -> syn::Result<()> {
        if self.place == Place::NamedField {
            return Ok(());
        }
        let message = format!("`{}` goes on a field that has a name", entry.name);
        Err(error_at(entry, message))
    }
}
