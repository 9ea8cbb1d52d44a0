//! Checking one field, with its siblings bound beside it.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Member;

use super::value::{self, unless_stored};
use crate::emit::constants::{self, shape_name};
use crate::emit::pattern::binding;
use crate::emit::steps::Operand;
use crate::emit::{default, probe};
use crate::model::{Action, Container, Field, Fields, Layout, Step};

/// The fields of the struct, or of one variant.
pub struct FieldList<'a> {
    pub container: &'a Container,
    pub fields: &'a Fields,
    /// Its place among the container's lists.
    pub list: usize,
}

impl FieldList<'_> {
    /// A block that checks `field`, which is at `index` among those on the wire.
    pub fn checks(&self, index: usize, field: &Field) -> TokenStream {
        let nested = if field.implements_validate() {
            value::nested(&field.pipeline)
        } else {
            quote!((&&&__v::foreign::Probe(__value)).nested_rules(__context);)
        };
        let nested = self.unless_stored_default(index, field, nested);
        let checks = value::in_order(&field.pipeline, &nested, |step| {
            self.step(index, field, step)
        });
        let file = self.file(index, field);
        let checks = quote!(let __mark = __v::check::mark(__context); #checks #file);
        if self.container.is_patch || field.is_one_way() {
            let value = self.value(index, field);
            return quote!(if let __v::Some(__value) = #value { #checks });
        }
        let binding = binding(index);
        quote!({ let __value = #binding; #checks })
    }

    fn step(&self, index: usize, field: &Field, step: &Step) -> TokenStream {
        let operands = |member: Option<&Member>| {
            let (index, field) =
                member.map_or((index, field), |member| self.fields.sibling(member));
            let given = if member.is_none() && step.action.demands_value() {
                quote!(true)
            } else {
                self.given(index, field)
            };
            Operand {
                field,
                value: self.value(index, field),
                given,
            }
        };
        let is_transformed = |member: &Member| {
            let (_, sibling) = self.fields.sibling(member);
            sibling.pipeline.steps_on_input().is_some()
        };
        let code = value::subject(&field.pipeline, field.implements_validate())
            .field_step(step, &operands);
        match step.action {
            Action::RuleIfGiven(_) => {
                let given = self.given(index, field);
                quote!(if #given { #code })
            }
            Action::Relation { .. } if step.action.siblings().iter().any(is_transformed) => {
                unless_stored(&code)
            }
            Action::Relation { .. } => code,
            _ => self.unless_stored_default(index, field, code),
        }
    }

    /// Reading does not check a default, so one that is stored may break the field's own rules.
    fn unless_stored_default(
        &self,
        index: usize,
        field: &Field,
        checks: TokenStream,
    ) -> TokenStream {
        if field.default.is_none() || checks.is_empty() {
            return checks;
        }
        let given = self.given(index, field);
        quote!(if !__v::check::is_stored(__context) || #given { #checks })
    }

    /// Files what was noted since `__mark` under the field.
    fn file(&self, index: usize, field: &Field) -> TokenStream {
        if self.fields.layout == Layout::Named {
            let shape = shape_name(self.list);
            let secret = if field.is_secret {
                probe::wire(quote!(__value))
            } else {
                quote!(__v::None)
            };
            return quote!(Self::#shape.nest_under(__context, __mark, #index, &|| #secret););
        }
        let meta = constants::meta(field.label.as_deref(), false, &field.pipeline);
        let in_place = meta.as_ref().map(value::attach_meta);
        let as_item = (self.fields.layout == Layout::Tuple)
            .then(|| quote!(__v::check::nest_under_index(__context, __mark, #index);));
        quote!(#in_place #as_item)
    }

    /// An `Option<&T>` expression, which is `None` if a patch lacks the field or the settings hide
    /// it.
    fn value(&self, index: usize, field: &Field) -> TokenStream {
        let binding = binding(index);
        let value = if self.container.is_patch {
            quote!(#binding.as_ref())
        } else {
            quote!(__v::Some(#binding))
        };
        if !field.is_one_way() {
            return value;
        }
        let Field {
            read_only,
            write_only,
            ..
        } = field;
        quote!(#value.filter(|_| __v::check::shows(__settings, #read_only, #write_only)))
    }

    /// In a value built in code, a field counts as given unless it is `None` or has its default.
    fn given(&self, index: usize, field: &Field) -> TokenStream {
        let binding = binding(index);
        if self.container.is_patch {
            quote!(true)
        } else if !field.implements_validate() {
            let wire = probe::wire(binding);
            quote!(#wire != __v::Some(__v::Value::Null))
        } else if let Some(default) = default::declared(field) {
            quote!(__v::check::differs(#binding, &#default))
        } else {
            quote!(!__v::Validate::is_absent(#binding))
        }
    }
}
