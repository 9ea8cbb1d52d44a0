//! Checking one field, with its siblings bound beside it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Member;

use super::value::{self, unless_stored};
use crate::emit::constants::{self, shape_name};
use crate::emit::foreign::{self, Foreign};
use crate::emit::pattern::binding;
use crate::emit::steps::{Operand, Subject};
use crate::emit::{default, probe, statement_about};
use crate::model::{Action, Container, Field, Fields, Layout, Step};

/// The fields of the struct, or of one variant.
pub struct FieldList<'a> {
    pub container: &'a Container,
    pub fields: &'a Fields,
    /// Its place among the container's lists.
    pub list: usize,
    /// The key that a variant's content stands under.
    pub content_key: Option<&'a String>,
    /// Whether a patch has just been merged, and `__touched` lists its fields.
    pub is_merged: bool,
}

impl FieldList<'_> {
    /// Statements that check all fields.
    pub fn checks(&self) -> TokenStream {
        let numbered = || self.fields.in_value().enumerate();
        let declarations = numbered().map(|(index, field)| self.declare_defaulted(index, field));
        let checks = numbered().map(|(index, field)| self.field_checks(index, field));
        quote!({ let mut __mark = __v::check::mark(__context); #(#declarations)* #(#checks)* })
    }

    /// The variable of the core's type `Defaulted`, if the field can have a value that was not sent.
    fn defaulted(index: usize, field: &Field) -> Option<Ident> {
        (field.default.is_some() || field.is_one_way()).then(|| format_ident!("__defaulted{index}"))
    }

    fn declare_defaulted(&self, index: usize, field: &Field) -> Option<TokenStream> {
        let name = Self::defaulted(index, field)?;
        let Field {
            read_only,
            write_only,
            ..
        } = field;
        let has_default = field.default.is_some();
        let is_touched = self.is_touched(index);
        let is_default = if self.container.is_patch {
            quote!(false)
        } else {
            let binding = binding(index);
            let is_default = default::is_default(self.fields, field, &quote!(#binding));
            quote!(#is_default == __v::Some(true))
        };
        Some(quote! {
            let #name = __v::check::Defaulted {
                read_only: #read_only,
                write_only: #write_only,
                has_default: #has_default,
                is_touched: #is_touched,
                is_default: || #is_default,
            };
        })
    }

    fn foreign<'a>(&'a self, field: &'a Field) -> Option<Foreign<'a>> {
        Foreign::of(self.fields, field).map(|foreign| foreign.in_owner(self.content_key.as_slice()))
    }

    fn is_touched(&self, index: usize) -> TokenStream {
        match self.is_merged {
            true => quote!(__touched.has(#index)),
            false => quote!(false),
        }
    }

    /// A block that checks `field`, which is at `index` among those on the wire, and moves `__mark`
    /// past its findings.
    fn field_checks(&self, index: usize, field: &Field) -> TokenStream {
        let nested = Self::unless_unchecked(index, field, self.nested(index, field));
        let checks = value::in_order(
            &field.pipeline,
            field.implements_validate(),
            &nested,
            |step| self.step(index, field, step),
        );
        let nest = self.nest(index, field);
        let checks = quote!(#checks __mark = #nest;);
        let binding = binding(index);
        if self.container.is_patch {
            return quote!(if let __v::Some(__value) = #binding { #checks });
        }
        let steps = 0..field.pipeline.steps.len();
        let with_transform =
            steps.filter_map(|step| self.relation_with_transform(index, field, step));
        quote!({ let __value = #binding; #checks #(#with_transform)* })
    }

    /// Runs the rules of the field's type.
    fn nested(&self, index: usize, field: &Field) -> TokenStream {
        let ty = &field.pipeline.ty;
        if self.is_merged && field.patch.is_some() {
            let touched = quote!(__touched.inside(#index));
            let call =
                quote!(<#ty as __v::patch::Patchable>::check_merged(__value, #touched, __context));
            statement_about(ty, call)
        } else if field.implements_validate() {
            value::nested(&field.pipeline)
        } else if let Some(items) = &field.items {
            self.serde_items(items)
        } else {
            let sent_as = self.as_sent(field);
            quote!((&&&__v::foreign::Probe(__value)).nested_rules(__context); #sent_as)
        }
    }

    /// Runs the rules in `each(serde, ..)`, and those of the items' type.
    fn serde_items(&self, items: &Fields) -> TokenStream {
        let container = Container {
            is_patch: false,
            ..self.container.clone()
        };
        let list = FieldList {
            container: &container,
            fields: items,
            is_merged: false,
            ..*self
        };
        let (item, checks) = (binding(0), list.checks());
        quote!(__v::foreign::check_items(__value, __context, |#item, __context| { #checks });)
    }

    /// Runs the rules on the keys and items of the type that `schema_as` names.
    fn as_sent(&self, field: &Field) -> Option<TokenStream> {
        let sent_as = field.sent_as.as_deref()?;
        sent_as.inner().next()?;
        let seen = self.foreign(field)?.seen_of_value(false);
        let (ty, checks) = (&sent_as.ty, value::nested(sent_as));
        Some(
            quote!(__v::foreign::check_as::<#ty>(__context, &#seen, |__value, __context| { #checks });),
        )
    }

    fn step(&self, index: usize, field: &Field, step: &Step) -> TokenStream {
        let code = self.ungated_step(index, field, step);
        let is_transformed = |member: &Member| self.fields.sibling(member).1.has_transform();
        match step.action {
            Action::RuleIfGiven(_) => {
                let given = self.given(index, field);
                let code = quote!(if #given == __v::check::Given::Yes { #code });
                Self::unless_unchecked(index, field, code)
            }
            Action::Relation { .. } if step.action.siblings().iter().any(is_transformed) => {
                unless_stored(&code)
            }
            Action::Relation { .. } => code,
            _ => Self::unless_unchecked(index, field, code),
        }
    }

    fn ungated_step(&self, index: usize, field: &Field, step: &Step) -> TokenStream {
        let operands = |member: Option<&Member>| {
            let (index, field) =
                member.map_or((index, field), |member| self.fields.sibling(member));
            let counts_anyway = match member {
                Some(_) if matches!(step.action, Action::Relation { .. }) => {
                    match field.read_only {
                        true => quote!(true),
                        false => quote!(__v::check::is_stored(__context)),
                    }
                }
                Some(_) => quote!(false),
                None => self.is_compared_with_touched(step),
            };
            Operand {
                field,
                foreign: self.foreign(field),
                value: self.value(index, field, &counts_anyway),
                given: self.given(index, field),
            }
        };
        let subject = Subject {
            foreign: self.foreign(field),
            ..value::subject(&field.pipeline, field.implements_validate())
        };
        subject.field_step(step, &operands)
    }

    /// A `bool` expression: whether the patch has a sibling that `step` compares its field with.
    fn is_compared_with_touched(&self, step: &Step) -> TokenStream {
        let siblings = step.action.siblings().iter();
        let touched = siblings
            .filter(|_| !step.action.demands_value())
            .map(|member| self.is_touched(self.fields.sibling(member).0));
        quote!((false #(|| #touched)*))
    }

    /// After a merge, handles the step at `position` if it is a cross-field rule that describes
    /// the input to a transform.
    fn relation_with_transform(
        &self,
        index: usize,
        field: &Field,
        position: usize,
    ) -> Option<TokenStream> {
        let step = &field.pipeline.steps[position];
        let Action::Relation {
            relation, siblings, ..
        } = &step.action
        else {
            return None;
        };
        let precedes_transform = Some(position) < field.pipeline.steps_on_input();
        let siblings = siblings.iter().map(|member| {
            let (index, sibling) = self.fields.sibling(member);
            (index, sibling, sibling.has_transform())
        });
        let all: Vec<_> = std::iter::once((index, field, precedes_transform))
            .chain(siblings)
            .collect();
        if !self.is_merged || !all.iter().any(|(.., is_transformed)| *is_transformed) {
            return None;
        }
        let indexes = all.iter().map(|(index, ..)| index);
        let involved = all.iter().map(|(index, field, is_transformed)| {
            let name = field.shown_name();
            // No patch can have a `read_only` field, so its stored value is all there is.
            let is_transformed = *is_transformed && !field.read_only;
            quote!(__v::patch::Involved {
                name: #name,
                is_touched: __touched.has(#index),
                is_transformed: #is_transformed,
            })
        });
        let shape = shape_name(self.list);
        let code = self.ungated_step(index, field, step);
        let nest = self.nest(index, field);
        Some(quote! {
            if __v::patch::can_relate_stored(__context, &#relation, &[#(#involved),*], |__context, __place, __error| {
                let __mark = __v::check::mark(__context);
                __context.error(__error);
                Self::#shape.nest_under(__context, __mark, [#(#indexes),*][__place]);
            }) {
                let __mark = __v::check::mark(__context);
                #code
                #nest;
            }
            __mark = __v::check::mark(__context);
        })
    }

    /// Leaves out `checks` for a field that is hidden, or has a default that need not pass them.
    fn unless_unchecked(index: usize, field: &Field, checks: TokenStream) -> TokenStream {
        match Self::defaulted(index, field) {
            Some(defaulted) if !checks.is_empty() => {
                quote!(if #defaulted.is_checked(__context) { #checks })
            }
            _ => checks,
        }
    }

    /// A `Mark` expression that nests the findings since `__mark` under the field.
    fn nest(&self, index: usize, field: &Field) -> TokenStream {
        if self.fields.layout == Layout::Named {
            let shape = shape_name(self.list);
            if !field.is_secret {
                return quote!(Self::#shape.nest_under(__context, __mark, #index));
            }
            let secret = foreign::wire(self.fields, field, quote!(__value));
            return quote!(Self::#shape.nest_under_secret(__context, __mark, #index, &|| #secret));
        }
        let meta = constants::meta(field.label.as_deref(), false, &field.pipeline);
        let in_place = meta.as_ref().map(value::attach_meta);
        let as_item = (self.fields.layout == Layout::Tuple)
            .then(|| quote!(__v::check::nest_under_index(__context, __mark, #index);));
        quote!({ #in_place #as_item __v::check::mark(__context) })
    }

    /// An `Option<&T>` expression, which is `None` if a patch lacks the field or the direction
    /// hides it. `counts_anyway` is a `bool` expression that overrides the direction.
    fn value(&self, index: usize, field: &Field, counts_anyway: &TokenStream) -> TokenStream {
        let binding = binding(index);
        let value = if self.container.is_patch {
            quote!(#binding.as_ref())
        } else {
            quote!(__v::Some(#binding))
        };
        match Self::defaulted(index, field).filter(|_| field.is_one_way()) {
            Some(defaulted) => {
                quote!(#value.filter(|_| #counts_anyway || #defaulted.is_visible(__context)))
            }
            None => value,
        }
    }

    /// A `Given` expression.
    fn given(&self, index: usize, field: &Field) -> TokenStream {
        let binding = binding(index);
        if self.container.is_patch {
            return quote!(__v::check::Given::Yes);
        }
        let is_absent = if field.implements_validate() {
            quote!(__v::Validate::is_absent(#binding))
        } else {
            let probe = probe::of_type(&field.pipeline.ty);
            let wire = probe::wire(&binding);
            quote!((#probe.holds_none(#binding) || #wire == __v::Some(__v::Value::Null)))
        };
        match Self::defaulted(index, field) {
            Some(defaulted) => quote!(#defaulted.given(__context, #is_absent)),
            None => {
                let is_touched = self.is_touched(index);
                quote!(__v::check::Given::known(#is_touched || !#is_absent))
            }
        }
    }
}
