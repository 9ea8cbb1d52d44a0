//! The code by which rules see a field whose type need not implement `Validate`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::{near, probe};
use crate::model::{Action, Field, Fields, Layout, Source, Step};

/// Such a field, which a rule of its own or of a sibling looks at.
#[derive(Clone, Copy)]
pub struct Foreign<'a> {
    fields: &'a Fields,
    field: &'a Field,
    /// The keys under which `__owner` writes the list of fields, where that variable is in scope.
    owner_path: Option<&'a [&'a String]>,
}

impl<'a> Foreign<'a> {
    /// `None` if the field's type implements `Validate`, or no rule looks at it.
    pub fn of(fields: &'a Fields, field: &'a Field) -> Option<Self> {
        let foreign = Self {
            fields,
            field,
            owner_path: None,
        };
        let has_rules = foreign.own_rules().chain(foreign.sibling_rules()).count() > 0
            || (field.sent_as.iter()).any(|sent_as| sent_as.inner().next().is_some());
        (has_rules && !field.implements_validate()).then_some(foreign)
    }

    /// Lets rules see the field as `__owner` writes it, with its list of fields under `path`.
    pub fn in_owner(self, path: &'a [&'a String]) -> Self {
        let has_own_form = matches!(self.field.source, Source::With(_))
            && self.field.serialize_with.is_none()
            && !self.field.is_flattened;
        Self {
            owner_path: has_own_form.then_some(path),
            ..self
        }
    }

    fn own_rules(self) -> impl Iterator<Item = &'a Step> {
        let steps = self.field.pipeline.steps.iter();
        steps.filter(|step| !step.action.is_hook() && step.action.cross_check().is_none())
    }

    fn sibling_rules(self) -> impl Iterator<Item = &'a Step> {
        let steps = self
            .fields
            .on_wire()
            .flat_map(|field| &field.pipeline.steps);
        let rules = steps.filter(|step| step.action.cross_check().is_none());
        rules.filter(move |step| step.action.siblings().contains(&self.field.member))
    }

    /// The variable that holds what was sent, as an `Option<Sent>`.
    pub fn sent(self) -> Ident {
        format_ident!(
            "__sent_{}",
            self.field.member,
            span = proc_macro2::Span::call_site()
        )
    }

    /// A constant `bool` expression for whether the field's type is a secret.
    pub fn is_secret_type(self) -> TokenStream {
        is_secret_type(self.field).unwrap_or_else(|| quote!(false))
    }

    /// Declares that variable.
    pub fn declare_sent(self) -> TokenStream {
        let sent = self.sent();
        quote!(let mut #sent: __v::Option<__v::foreign::Sent> = __v::None;)
    }

    /// An `Option<Seen>` expression for `value`, an `Option<&T>` expression.
    pub fn seen(self, value: &TokenStream, is_reading: bool) -> TokenStream {
        let seen = self.seen_of_value(is_reading);
        quote!(#value.map(|__value| #seen))
    }

    /// A `Seen` expression for `__value`. While reading, that may be what was sent.
    pub fn seen_of_value(self, is_reading: bool) -> TokenStream {
        let access = self.access();
        if let Some(path) = self.owner_path {
            let own_step = match self.fields.layout {
                Layout::Named => Some(self.field.key.clone()),
                Layout::Tuple => Some(self.fields.sibling(&self.field.member).0.to_string()),
                _ => None,
            };
            return quote!(#access.seen_in(__value, || {
                (&&&__v::foreign::Probe(__owner)).serialized()?.into_part(&[#(#path,)* #own_step])
            }));
        }
        let sent = self.sent();
        let sent = match is_reading {
            true => quote!(#sent.as_ref()),
            false => quote!(__v::None),
        };
        quote!(#access.seen(__value, #sent))
    }

    /// An expression of the core's type `Foreign`.
    pub fn access(self) -> TokenStream {
        let ty = &self.field.pipeline.ty;
        let type_probe = probe::of_type(ty);
        let kinds = self.kinds();
        let is_symmetric = matches!(self.field.source, Source::Deserialize);
        let sent_as = match &self.field.sent_as {
            Some(sent_as) => {
                let probe = probe::of_type(&sent_as.ty);
                quote!(#probe.kind())
            }
            None => quote!(__v::None),
        };
        let written = self.written();
        quote!((__v::foreign::Foreign::<#ty> {
            kinds: #kinds,
            is_symmetric: #is_symmetric,
            sent_as: #sent_as,
            is_none: |__value| #type_probe.holds_none(__value),
            view: |__value| (&&&__v::foreign::Probe(__value)).typed_view(),
            write: |__value| #written,
        }))
    }

    /// A `Kinds` expression for what all rules that look at the field can see.
    pub fn kinds(self) -> TokenStream {
        let own = self.own_rules().filter_map(|step| match &step.action {
            Action::Relation { relation, .. } => Some(quote!(of_field(&#relation))),
            Action::Rule(rule) | Action::RuleIfGiven(rule) | Action::Content(rule) => {
                kinds_of(rule)
            }
            _ => None,
        });
        let of_siblings = self.sibling_rules().filter_map(|step| match &step.action {
            Action::Relation { relation, .. } => Some(quote!(of_sibling(&#relation))),
            _ => None,
        });
        let kinds = own.chain(of_siblings);
        quote!(__v::foreign::Kinds::ANY #(.and(__v::foreign::Kinds::#kinds))*)
    }

    /// An `Option<Written>` expression for `__value`.
    fn written(self) -> TokenStream {
        let by_type = quote!((&&&__v::foreign::Probe(__value)).written());
        let call = match (&self.field.serialize_with, &self.field.source) {
            (Some(function), _) => Some(quote!(#function(__value, __writer))),
            // The `serialize` of a `with` module need not exist, nor accept the field's type, and no
            // probe can ask. So only the owner's `Serialize` calls it.
            (None, Source::With(_)) => None,
            (None, _) => {
                let first = self.own_rules().chain(self.sibling_rules()).take(1);
                let requirement = first.map(|step| {
                    quote_spanned! {near(step.span)=>
                        (&&&__v::foreign::Probe(__value)).rules_need_validate_or_serialize();
                    }
                });
                return quote!({ #(#requirement)* #by_type });
            }
        };
        match call {
            Some(call) => quote!(__v::foreign::Writer::run(|__writer| #call).or_else(|| #by_type)),
            None => by_type,
        }
    }
}

/// The JSON of `value`, a reference to the field's value, as an `Option<Value>` expression.
pub fn wire(fields: &Fields, field: &Field, value: impl ToTokens) -> TokenStream {
    match Foreign::of(fields, field) {
        Some(foreign) => {
            let written = foreign.written();
            quote!({ let __value = #value; #written.map(__v::foreign::Written::into_json) })
        }
        None => probe::wire(value),
    }
}

/// A constant `bool` expression for whether the field's type is a secret, if serde reads it and no
/// attribute says which way it goes.
pub fn is_secret_type(field: &Field) -> Option<TokenStream> {
    let ty = &field.pipeline.ty;
    let is_open = !(field.implements_validate() || field.is_skipped() || field.is_one_way());
    is_open.then(|| quote!(__v::foreign::IsSecret::<#ty>::HOLDS))
}

/// A constant `bool` expression for whether the field is `write_only`, unless it cannot be.
pub fn write_only(field: &Field) -> Option<TokenStream> {
    (field.write_only.then(|| quote!(true))).or_else(|| is_secret_type(field))
}

/// A constant `TypeInfo` expression for the type that a field is sent as, if serde reads it and
/// `schema_as` or `each(serde)` tells.
pub fn sent_info(field: &Field) -> Option<TokenStream> {
    let ty = &field.pipeline.ty;
    let sent = match &field.sent_as {
        Some(sent_as) => sent_as.ty.to_token_stream(),
        None if field.items.is_some() => quote!(<#ty as __v::foreign::SerdeItems>::Wrapped),
        None => return None,
    };
    Some(quote!(__v::foreign::sent_as(
        __v::foreign::InfoOf::<#sent>::KNOWN,
        __v::foreign::IsOption::<#ty>::HOLDS
    )))
}

/// The constant of `Kinds` for what a rule can see, unless it can see anything.
fn kinds_of(rule: &TokenStream) -> Option<TokenStream> {
    let mut names = Vec::new();
    collect_names(rule.clone(), &mut names);
    let names: Vec<_> = names.iter().map(String::as_str).collect();
    let start = names.iter().position(|name| *name == "__v")?;
    Some(match names[start + 1..] {
        ["Size", "Length", ..] => quote!(COUNTED),
        ["Size", ..] => quote!(SIZED),
        ["MultipleOf", ..] => quote!(NUMBER),
        ["Digits", ..] => quote!(DIGITS),
        ["DateBound", ..] => quote!(MOMENT),
        ["DateLayout", ..] => quote!(DATED),
        ["UniqueItems", ..] => quote!(LIST),
        ["KeyRule", ..] => quote!(MAP),
        [name, ..] if TEXT_RULES.contains(&name) => quote!(TEXT),
        _ => return None,
    })
}

/// The core's rules that look only at strings.
#[rustfmt::skip]
const TEXT_RULES: &[&str] = &[
    "Affix", "AnyOf", "Content", "CustomFormat", "EmailAtAnyHost", "Extension", "Format",
    "LazyPattern", "MaxBytes", "NonNilUuid", "SimplePattern", "TextRule", "Url",
];

fn collect_names(tokens: TokenStream, names: &mut Vec<String>) {
    for token in tokens {
        match token {
            TokenTree::Ident(name) => names.push(name.to_string()),
            TokenTree::Group(group) => collect_names(group.stream(), names),
            _ => {}
        }
    }
}
