//! Rule strings, such as `required|email|max:200`.
//!
//! [`syntax`] cuts the strings into calls, [`typing`] tells from their names what a field holds,
//! [`chain`] turns the calls into steps, and [`outline`] nests the fields as their paths say.

mod adapt;
mod book;
mod builtin;
mod chain;
mod cross_object;
mod outline;
mod siblings;
mod syntax;
mod typing;

pub use book::RuleBook;

use crate::expect::{Expect, SchemaError};

impl Expect {
    /// A schema from rule strings in the style of Laravel: each pair is a field's path, perhaps
    /// with `:Label` after it, and its rules, as in `("skills.*.id", "required|numeric")`.
    ///
    /// For rules of your own, use a [`RuleBook`].
    pub fn from_rules(
        fields: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Self, SchemaError> {
        RuleBook::new().load(fields)
    }
}
