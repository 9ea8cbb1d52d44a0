//! Arguments that name another field.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Expr;
use syn::ext::IdentExt;
use validation_core::grammar::suggest;

use super::Builder;
use crate::check::argument::Text;
use crate::check::rule_context::{Place, Sibling};
use crate::diagnostics::error_at;
use crate::model::Action;
use crate::syntax::{Entry, Literal, bare_name};

impl<'a> Builder<'a> {
    /// The sibling that `expr` is the bare name of, if it is one.
    pub fn as_sibling(&self, expr: &Expr) -> syn::Result<Option<&'a Sibling>> {
        let Some(name) = bare_name(expr).map(IdentExt::unraw) else {
            return Ok(None);
        };
        let mut siblings = self.context.siblings.iter();
        match siblings.find(|sibling| sibling.ident.unraw() == name) {
            Some(sibling) if self.context.place == Place::NamedField => Ok(Some(sibling)),
            Some(_) => Err(error_at(
                expr,
                "only a rule on a field itself can name another field",
            )),
            // A constant's name is in capitals, so this one was meant to be a field's.
            None if !name.to_string().contains(char::is_uppercase) => Err(self.no_sibling(expr)),
            None => Ok(None),
        }
    }

    /// The sibling that `expr` must be the bare name of.
    pub fn sibling(&self, expr: &Expr) -> syn::Result<&'a Sibling> {
        self.as_sibling(expr)?.ok_or_else(|| self.no_sibling(expr))
    }

    fn no_sibling(&self, expr: &Expr) -> syn::Error {
        let names: Vec<_> = self
            .context
            .siblings
            .iter()
            .map(|sibling| sibling.ident.unraw().to_string())
            .collect();
        let message = match (bare_name(expr), Literal::of(expr)) {
            (Some(name), _) => {
                match suggest::nearest(&name.to_string(), names.iter().map(String::as_str)) {
                    Some(nearest) => {
                        format!("there is no other field `{name}`; did you mean `{nearest}`?")
                    }
                    None => format!("there is no other field `{name}`"),
                }
            }
            (_, Some(Literal::Text(name))) if names.contains(&name) => {
                format!("write the field's name without quotes: `{name}`")
            }
            _ => "expected the name of another field".to_owned(),
        };
        error_at(expr, message)
    }

    /// Refuses the name of a sibling where only a constant will do.
    pub fn constant<'e>(&self, entry: &Entry, expr: &'e Expr) -> syn::Result<&'e Expr> {
        match self.as_sibling(expr)? {
            Some(_) => Err(error_at(
                expr,
                format!("`{}` takes a constant, not another field", entry.name),
            )),
            None => Ok(expr),
        }
    }

    /// The text after `=`, which must be a constant and not empty. `sample` shows one in the error.
    pub fn filled_text(&self, entry: &Entry, sample: &str) -> syn::Result<Text> {
        Text::filled(self.constant(entry, entry.value(sample)?)?)
    }

    /// Adds a rule that compares with one sibling. `compare` is a variant of the core's `Compare`.
    pub fn compare(&mut self, entry: &Entry, sibling: &Sibling, compare: TokenStream) {
        let relation = quote!(__v::Relation::<[__v::bool; 0]>::Compare(__v::Compare::#compare));
        let siblings = vec![sibling.member()];
        self.step(
            entry,
            Action::Relation {
                relation,
                siblings,
                demands_value: false,
                check: None,
            },
        );
    }
}
