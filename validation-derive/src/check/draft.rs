//! The rules of one field, which are added once its siblings are known.

use quote::quote;
use syn::spanned::Spanned;
use syn::{Expr, Ident, Member, parse_quote};

use super::builder::Builder;
use super::messages::is_message_or_code;
use super::rule_context::{Place, RuleContext, Sibling};
use super::schema_as;
use crate::diagnostics::Diagnostics;
use crate::model::{DefaultValue, Field, Layout, MessageOverride, Requirement, Source};
use crate::syntax::{Entry, Literal, is_punct, mentions, shown};

/// The entries of a field that are no rules.
const OPTIONS: &[&str] = &[
    "default",
    "serde",
    "schema_as",
    "hidden",
    "read_only",
    "write_only",
    "label",
    "title",
    "example",
    "deprecated",
    "patch",
    "message",
    "code",
];

/// A field whose rules wait until its siblings are known.
pub struct Draft {
    pub field: Field,
    pub rules: Vec<Vec<Entry>>,
    /// Whether its default is its own, and not the struct's.
    pub has_own_default: bool,
    /// The entries in its `each(serde, ..)`.
    pub item_rules: Option<Vec<Vec<Entry>>>,
}

impl Draft {
    /// Gives a skipped field its default, and refuses its rules.
    pub fn skip(&mut self, diagnostics: &Diagnostics) {
        self.field.default.get_or_insert(DefaultValue::Trait);
        for entry in self.rules.drain(..).flatten() {
            let message = format!("`{}` has no effect on a field that is skipped", entry.name);
            diagnostics.at(&entry, message);
        }
    }

    /// Refuses a type that holds a reference, and leaves such a field unread.
    pub fn refuse_borrowed(&mut self, diagnostics: &Diagnostics) {
        let ty = &self.field.pipeline.ty;
        if !mentions(ty, &|token| is_punct(token, '&')) {
            return;
        }
        diagnostics.at(
            ty,
            "a field cannot borrow from the input, which is coerced and cleaned; \
             use an owned type such as `String`",
        );
        self.field.source = Source::Skipped;
        self.field.default = Some(DefaultValue::Expr(parse_quote!(__v::unreadable())));
        self.rules.clear();
    }

    /// The field as the rules of the others see it, if they can name it.
    pub fn as_sibling(&self) -> Option<Sibling> {
        let field = &self.field;
        match &field.member {
            Member::Named(ident) if !field.is_skipped() => Some(Sibling {
                ident: ident.clone(),
                ty: field
                    .implements_validate()
                    .then(|| field.pipeline.ty.clone()),
            }),
            _ => None,
        }
    }

    /// Adds the rules. `owner` is the name of the type that has the field.
    pub fn finish(
        self,
        layout: Layout,
        siblings: &[Sibling],
        owner: Option<&Ident>,
        diagnostics: &Diagnostics,
    ) -> Field {
        let mut field = self.field;
        let is_read = !matches!(field.source, Source::Conversion);
        field.is_converted = !is_read;
        // The field of a converted type has to implement `Validate` only if it has built-in rules.
        if !is_read && self.rules.iter().flatten().any(needs_validate) {
            field.source = Source::Validate;
        }
        let own = field.pipeline.ty.clone();
        let sent_as = field.schema_as.clone().filter(|_| {
            !field.is_flattened
                && matches!(
                    field.source,
                    Source::Deserialize | Source::Either | Source::With(_)
                )
        });
        let ty = sent_as.clone().unwrap_or_else(|| own.clone());
        let context = RuleContext {
            diagnostics,
            place: match layout {
                Layout::Named => Place::NamedField,
                _ => Place::UnnamedField,
            },
            siblings: siblings
                .iter()
                .filter(|sibling| sibling.member() != field.member)
                .collect(),
            implements_validate: field.implements_validate() || sent_as.is_some(),
            is_read,
            has_default: field.default.is_some(),
            has_own_default: self.has_own_default,
            default: literal_default(&field),
            type_name: format!("`{}`", shown(&ty)),
            options: OPTIONS,
        };
        let mut builder = Builder::new(ty.clone(), context);
        builder.add_groups(self.rules, &MessageOverride::default());
        if field.is_flattened {
            let message = format!(
                "only a struct, an enum or a map can be flattened, and not {}",
                builder.context.type_name
            );
            builder.require_of_type(&ty, quote!(is_object()), message);
        }
        field.required = builder.required.take();
        field.pipeline = builder.finish();
        if sent_as.is_some() {
            schema_as::split(&mut field, own, owner, diagnostics);
        }
        if field.is_hidden && is_read {
            require_absence(&mut field);
        }
        field
    }
}

/// A client that goes by the schema never sends a `hidden` field.
fn require_absence(field: &mut Field) {
    let ty = &field.pipeline.ty;
    let condition = match field.default {
        _ if field.required.is_some() => quote!(false),
        Some(_) => return,
        None if field.implements_validate() => quote!(<#ty as __v::Validate>::INFO.optional),
        None => quote!(<__v::foreign::IsOption<#ty>>::HOLDS),
    };
    field.pipeline.requirements.push(Requirement {
        condition,
        message: "`hidden` needs a field that can be absent: \
                  make it an `Option`, or give it a default"
            .to_owned(),
        span: field.member.span(),
        is_follow_up: false,
    });
}

fn needs_validate(entry: &Entry) -> bool {
    !is_message_or_code(entry) && !matches!(entry.name.as_str(), "check" | "check_with")
}

fn literal_default(field: &Field) -> Option<(Expr, Literal)> {
    match &field.default {
        Some(DefaultValue::Literal(expr)) => Some((expr.clone(), Literal::of(expr)?)),
        _ => None,
    }
}
