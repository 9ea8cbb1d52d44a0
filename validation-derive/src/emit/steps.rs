//! The code for one rule or hook, while reading or in `validate()`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Member, Pat, Type};

use super::constants::overrides;
use super::foreign::Foreign;
use super::{cross_check, near, probe, statement_about};
use crate::model::{Action, Field, Hook, Step, option_tokens};

/// The value that steps run on. Hooks also need `__mark` in scope.
pub struct Subject<'a> {
    pub place: Place,
    pub ty: &'a Type,
    /// Whether its type implements `Validate`.
    pub implements_validate: bool,
    /// How rules see it if not.
    pub foreign: Option<Foreign<'a>>,
}

/// How generated code holds a value.
pub enum Place {
    /// In an `Option<T>`, beside `__reader`.
    Slot(Ident),
    /// In a `&T`, beside `__context`.
    Reference(Ident),
}

/// A field as a cross-field rule sees it.
pub struct Operand<'a> {
    pub field: &'a Field,
    /// How rules see it, if its type need not implement `Validate`.
    pub foreign: Option<Foreign<'a>>,
    /// An `Option<&T>` expression.
    pub value: TokenStream,
    /// A `Given` expression.
    pub given: TokenStream,
}

/// Gives the operand for a sibling, or for `None` the field's own.
pub type Operands<'a> = &'a dyn Fn(Option<&Member>) -> Operand<'a>;

impl Subject<'_> {
    fn context(&self) -> TokenStream {
        match self.place {
            Place::Slot(_) => quote!(__reader.context()),
            Place::Reference(_) => quote!(__context),
        }
    }

    /// An `Option<&T>` expression.
    fn borrowed(&self) -> TokenStream {
        match &self.place {
            Place::Slot(slot) => quote!(#slot.as_ref()),
            Place::Reference(value) => quote!(__v::Some(#value)),
        }
    }

    /// The code for a step that names no sibling.
    pub fn step(&self, step: &Step) -> TokenStream {
        let message = overrides(&step.overrides);
        let borrowed = self.borrowed();
        match (&step.action, &self.place) {
            (Action::Content(content), Place::Slot(slot)) if self.implements_validate => {
                let rule = self.rule(content, step);
                quote!(__v::steps::mark_content(&mut #slot, &#content); #rule)
            }
            (Action::Content(content), Place::Reference(value)) if self.implements_validate => {
                quote!(__v::check::verify_content(__context, #value, &#content, #message);)
            }
            (Action::Rule(rule) | Action::RuleIfGiven(rule) | Action::Content(rule), _) => {
                self.rule(rule, step)
            }
            (Action::Check(hook), _) => {
                let view = if self.implements_validate {
                    let ty = self.ty;
                    quote!(#borrowed.and_then(__v::hooks::rejected::<#ty>))
                } else {
                    quote!(__v::None)
                };
                self.call(hook, "check", &[borrowed, view], &message)
            }
            (Action::Transform(hook), Place::Slot(slot)) => {
                let call = self.call(hook, "transform", &[quote!(&mut #slot)], &message);
                // The rules that follow are about the new value, and not about what was sent.
                let sent = self.foreign.map(Foreign::sent).into_iter();
                quote!(#call #(#sent = __v::None;)*)
            }
            (Action::CheckAsync(hook), _) => self.defer(hook, &message),
            (Action::Transform(_) | Action::Lookup { .. } | Action::Relation { .. }, _) => {
                TokenStream::new()
            }
        }
    }

    /// The code for any step of a named field.
    pub fn field_step(&self, step: &Step, operands: Operands<'_>) -> TokenStream {
        let context = self.context();
        let message = overrides(&step.overrides);
        match &step.action {
            Action::Relation {
                check: Some(function),
                siblings,
                ..
            } => {
                let members = std::iter::once(None).chain(siblings.iter().map(Some));
                let operands = members.map(operands).map(|own| (own.field, own.value));
                cross_check::run(function, operands.unzip(), &context, &message)
            }
            Action::Relation {
                relation, siblings, ..
            } => {
                let members = std::iter::once(None).chain(siblings.iter().map(Some));
                let (bindings, mut operands): (Vec<_>, Vec<_>) = members
                    .enumerate()
                    .map(|(index, member)| self.operand(index, &operands(member)))
                    .unzip();
                let own = operands.remove(0);
                quote!({
                    #(#bindings)*
                    __v::check::relate(#context, &#relation, #message, #own, [#(#operands),*]);
                })
            }
            Action::Lookup {
                rule,
                columns,
                siblings,
            } => {
                let (mut rule, mut bindings) = (rule.clone(), TokenStream::new());
                for (index, (column, sibling)) in columns.iter().zip(siblings).enumerate() {
                    let sibling = operands(Some(sibling));
                    let name = sibling.field.shown_name();
                    let (binding, value) = self.operand(index, &sibling);
                    bindings.extend(binding);
                    rule = quote!(__v::check::with_sibling(#rule, &#column, #name, #value));
                }
                let check = self.rule(&rule, step);
                quote!({ #bindings #check })
            }
            _ => self.step(step),
        }
    }

    /// An `Option<Seen>` expression for `value`, an `Option<&T>` expression.
    fn seen(&self, foreign: Foreign<'_>, value: &TokenStream) -> TokenStream {
        foreign.seen(value, matches!(self.place, Place::Slot(_)))
    }

    /// Statements that must come first, and a variable that holds an `Option<Related>`.
    fn operand(&self, index: usize, operand: &Operand<'_>) -> (TokenStream, Ident) {
        let Operand {
            field,
            foreign,
            value,
            given,
        } = operand;
        let name = field.shown_name();
        let layout = option_tokens(field.pipeline.date_layout.as_ref());
        let (is_marked, ty) = (field.is_secret, &field.pipeline.ty);
        let is_secret = match foreign {
            Some(foreign) => {
                let by_type = foreign.is_secret_type();
                quote!(#is_marked || #by_type)
            }
            None => quote!(#is_marked || <#ty as __v::Validate>::INFO.write_only),
        };
        let related = format_ident!("__related{index}");
        let (value, view, is_seen) = match foreign {
            Some(foreign) => {
                let seen = self.seen(*foreign, value);
                (seen, quote!(__value.view()), quote!(__value.is_seen()))
            }
            None => (
                value.clone(),
                quote!(__v::Validate::as_view(*__value)),
                quote!(true),
            ),
        };
        let statements = quote! {
            let __operand = #value;
            let #related = __operand.as_ref().map(|__value| __v::check::Related {
                name: &__v::Cow::Borrowed(#name),
                value: #view,
                is_seen: #is_seen,
                given: #given,
                layout: #layout,
                is_secret: #is_secret,
            });
        };
        (statements, related)
    }

    fn rule(&self, rule: &TokenStream, step: &Step) -> TokenStream {
        let ty = self.ty;
        let message = overrides(&step.overrides);
        if let Some(foreign) = self.foreign {
            let context = self.context();
            let seen = self.seen(foreign, &self.borrowed());
            let is_secret = foreign.is_secret_type();
            return quote! {
                if let __v::Some(__seen) = #seen {
                    __seen.verify(#context, &#rule, #message, #is_secret);
                };
            };
        }
        match &self.place {
            Place::Slot(slot) => statement_about(
                ty,
                quote!(__v::steps::apply::<#ty, _>(__reader, &#slot, &#rule, #message)),
            ),
            Place::Reference(value) => statement_about(
                ty,
                quote!(__v::check::verify::<#ty, _>(__context, #value, &#rule, #message)),
            ),
        }
    }

    /// Leaves an async check for the `_async` methods to run.
    fn defer(&self, hook: &Hook, message: &TokenStream) -> TokenStream {
        let function = &hook.function;
        let context = self.context();
        let borrowed = self.borrowed();
        let span = near(function.span());
        let future = quote_spanned!(span=> async move {
            let mut __context = __v::hooks::async_context(&__settings);
            let __verdict = match __v::hooks::async_check_arg(&#function, &__value) {
                __v::Some(__value) => __v::Some((#function)(__value, &mut __context).await),
                __v::None => __v::None,
            };
            __v::hooks::async_report(__context, __verdict, #message)
        });
        let start = quote_spanned!(span=> |__value, __settings| __v::Box::pin(#future));
        quote_spanned!(span=> __v::hooks::defer(#context, __mark, #borrowed, #start);)
    }

    /// Runs a hook by a method of `hooks::Hook`. A closure with no type on its parameter gets the
    /// inner value.
    fn call(
        &self,
        hook: &Hook,
        method: &str,
        arguments: &[TokenStream],
        message: &TokenStream,
    ) -> TokenStream {
        let function = &hook.function;
        let takes = match function {
            Expr::Closure(closure) if !matches!(closure.inputs.first(), Some(Pat::Type(_))) => {
                let probe = probe::of_type(self.ty);
                quote!(#probe.inner())
            }
            _ => quote!(__v::PhantomData),
        };
        let suffix = if hook.takes_context { "_with" } else { "" };
        let method = Ident::new(&format!("{method}{suffix}"), function.span());
        let context = self.context();
        // The error for a function of the wrong signature points at one of these.
        let inferred = Ident::new("_", function.span());
        let call = quote! {
            __v::hooks::Hook::new(#context, __mark, #message, #takes)
                .#method::<#inferred, #inferred, #inferred>(#(#arguments,)* #function)
        };
        statement_about(function, call)
    }
}

/// The name of the core's function that runs a `prepare` hook.
pub fn prepare_name(hook: &Hook) -> TokenStream {
    if hook.takes_context {
        quote!(prepare_with)
    } else {
        quote!(prepare)
    }
}
