//! Compile-time assertions for what depends on types or constants.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Expr, Type};
use validation_core::grammar::rules::Target;

use super::Builder;
use crate::check::argument::Values;
use crate::check::rule_context::Sibling;
use crate::check::target::type_test;
use crate::model::{Requirement, number_tokens};
use crate::syntax::{Entry, Literal, shown};

impl Builder<'_> {
    /// Adds a compile-time assertion of `condition`, a constant `bool` expression.
    pub fn require(&mut self, at: impl ToTokens, condition: TokenStream, message: String) {
        self.pipeline.requirements.push(Requirement {
            condition,
            message,
            span: at.span(),
            is_follow_up: false,
        });
    }

    /// Asserts `test`, a method call on the `TypeInfo` of the value's type.
    pub fn require_of_type(&mut self, at: impl ToTokens, test: TokenStream, message: String) {
        if self.context.implements_validate {
            let ty = &self.pipeline.ty;
            self.require(at, quote!(<#ty as __v::Validate>::INFO.#test), message);
        }
    }

    /// Asserts that the type fits. The rule's other requirements, from `since` on, are only
    /// asked of a type that passes, so that a wrong type gives one error.
    pub fn require_target(&mut self, entry: &Entry, target: Target, since: usize) {
        let Some((test, what)) = type_test(target).filter(|_| self.context.implements_validate)
        else {
            return;
        };
        for follow_up in &mut self.pipeline.requirements[since..] {
            follow_up.is_follow_up = true;
        }
        let message = format!(
            "`{}` applies to {what}, not to {}",
            entry.name, self.context.type_name
        );
        self.require_of_type(&entry.ident, test, message);
        self.pipeline.requirements[since..].rotate_right(1);
    }

    /// Asserts that `ty` can equal each of the values.
    pub fn require_comparable(&mut self, ty: &Type, type_name: &str, values: &Values) {
        for (expr, value) in values.known.iter().flatten() {
            let test = match value {
                Literal::Bool(_) => quote!(can_be_bool()),
                Literal::Text(text) => quote!(can_be_text(#text)),
                Literal::Number(number) => {
                    let number = number_tokens(*number);
                    quote!(can_be_number(#number))
                }
            };
            let message = format!("{} is not a value of {type_name}", shown(expr));
            self.require(expr, quote!(<#ty as __v::Validate>::INFO.#test), message);
        }
    }

    /// Asserts that a sibling, written at `at`, is of one of the target's kinds.
    pub fn require_of_sibling(
        &mut self,
        entry: &Entry,
        at: &Expr,
        sibling: &Sibling,
        target: Target,
    ) {
        if let (Some(ty), Some((test, what))) = (&sibling.ty, type_test(target)) {
            let message = format!(
                "`{}` compares with {what}, and `{}` is a `{}`",
                entry.name,
                sibling.ident,
                shown(ty)
            );
            self.require(at, quote!(<#ty as __v::Validate>::INFO.#test), message);
        }
    }
}
