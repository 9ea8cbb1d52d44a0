//! One field: its options first, and its rules once its siblings are known.

use quote::quote;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Expr, ExprPath, Ident, Member, parse_quote};

use super::builder::Builder;
use super::messages::is_message_or_code;
use super::options::Options;
use super::rule_context::{Place, RuleContext, Sibling};
use super::serde::{Both, Serde};
use super::{schema_as, serde_items};
use crate::diagnostics::Diagnostics;
use crate::model::{
    DefaultValue, Field, FieldOutput, Layout, MessageOverride, Requirement, Source,
};
use crate::syntax::{Args, Case, Entry, Literal, groups, is_punct, mentions, shown};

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

/// What the struct or the variant says about its fields.
#[derive(Clone, Default)]
pub struct ParentOptions {
    /// The name of the type.
    pub owner: Option<Ident>,
    pub case: Both<Option<Case>>,
    /// An expression for the struct's own default.
    pub default: Option<Expr>,
    pub is_transparent: bool,
    pub is_converted: bool,
    /// Whether a field may hold a reference.
    pub may_borrow: bool,
    /// Whether a function of the user's writes the one field.
    pub is_custom: bool,
    /// Attributes that were written on a newtype and belong to its field.
    pub rules: Vec<Vec<Entry>>,
    pub serde: Vec<Entry>,
}

/// A field whose rules wait until its siblings are known.
pub struct Draft {
    field: Field,
    rules: Vec<Vec<Entry>>,
    /// Whether its default is its own, and not the struct's.
    has_own_default: bool,
    /// The entries in its `each(serde, ..)`.
    pub item_rules: Option<Vec<Vec<Entry>>>,
}

/// Checks all of a field but its rules.
pub fn draft(
    input: &syn::Field,
    member: Member,
    layout: Layout,
    parent: &mut ParentOptions,
    diagnostics: &Diagnostics,
) -> Draft {
    let mut serde = Serde::new(&input.attrs, diagnostics);
    let mut rules = groups(&input.attrs, "validate", diagnostics);
    let is_marker = layout == Layout::Transparent && shown(&input.ty).contains("PhantomData<");
    let skipped = serde.skipped();
    let is_skipped = skipped.read || is_marker;
    if !is_skipped {
        serde.inherit(std::mem::take(&mut parent.serde));
        rules.splice(..0, std::mem::take(&mut parent.rules));
    }
    let mut options = Options::new(rules, diagnostics);

    let own_default = default(&mut serde, &mut options, diagnostics);
    let rename = serde.rename();
    let module: Option<ExprPath> = serde.quoted("with");
    let serialize_with: Option<ExprPath> = serde.quoted("serialize_with");
    let output = FieldOutput {
        key: (rename.written).unwrap_or_else(|| key(&member, parent.case.written)),
        is_skipped: skipped.written || is_marker,
        skipped_if: serde.quoted("skip_serializing_if"),
        is_custom: parent.is_custom || module.is_some() || serialize_with.is_some(),
    };
    if is_skipped && output.is_skipped {
        options.refuse(
            &["schema_as", "hidden"],
            "has no effect on a field that is skipped",
        );
    }
    let mut field = Field {
        key: (rename.read).unwrap_or_else(|| key(&member, parent.case.read)),
        aliases: serde.aliases(),
        source: source(&mut serde, &mut options, module, is_skipped, parent),
        schema_as: schema_as::take(&mut options, diagnostics),
        output,
        default: own_default
            .clone()
            .map(|(_, default)| default)
            .or_else(|| parent.default.clone().map(DefaultValue::OfStruct)),
        serialize_with,
        label: options.text("label"),
        docs: options.docs(&input.attrs, layout == Layout::Named),
        ..Field::new(member, input.vis.clone(), input.ty.clone())
    };
    if layout == Layout::Named {
        add_named_options(&mut field, &mut serde, &mut options, diagnostics);
    } else {
        options.refuse(
            &["read_only", "write_only", "deprecated", "patch", "hidden"],
            "goes on a field that has a name",
        );
    }
    if let Some((entry, _)) = &own_default
        && matches!(layout, Layout::Newtype | Layout::Transparent)
        && !is_skipped
    {
        diagnostics.at(
            entry,
            "a newtype's field is never absent; put the default on the field that holds this type",
        );
    }
    serde.finish("this field");
    let is_read_by_type = matches!(field.source, Source::Validate | Source::Deserialize);
    let item_rules = (is_read_by_type && field.schema_as.is_none() && !field.is_flattened)
        .then(|| serde_items::take(&mut options, diagnostics))
        .flatten();
    if item_rules.is_some() {
        field.source = Source::Deserialize;
    }
    // Beside a `serialize_with` alone, it can only be about the output: the type reads the input.
    if field.schema_as.is_some() && field.implements_validate() && !field.output.is_custom {
        field.source = Source::Either;
    }
    let mut draft = Draft {
        field,
        item_rules,
        rules: options.into_rules(),
        has_own_default: own_default.is_some(),
    };
    if is_skipped {
        draft.skip(diagnostics);
    } else if !parent.is_converted && !parent.may_borrow {
        draft.refuse_borrowed(diagnostics);
    }
    draft
}

/// The name on the wire of a field that has no `rename`.
fn key(member: &Member, case: Option<Case>) -> String {
    let name = match member {
        Member::Named(ident) => ident.unraw().to_string(),
        Member::Unnamed(index) => index.index.to_string(),
    };
    match case {
        Some(case) => case.of_field(&name),
        None => name,
    }
}

fn add_named_options(
    field: &mut Field,
    serde: &mut Serde<'_>,
    options: &mut Options<'_>,
    diagnostics: &Diagnostics,
) {
    field.is_flattened = serde.flag("flatten").is_some();
    field.is_hidden = options.flag("hidden").is_some();
    field.read_only = options.flag("read_only").is_some();
    if let Some(entry) = options.flag("write_only") {
        field.write_only = !field.read_only;
        if field.read_only {
            diagnostics.at(entry, "`write_only` cannot stand with `read_only`");
        }
    }
    field.patch = options.take("patch").and_then(|entry| {
        match diagnostics.keep(entry.value("AddressPatch"))? {
            Expr::Path(path) => Some(path.path.clone()),
            _ => diagnostics.keep(Err(entry.misuse(" = AddressPatch"))),
        }
    });
    if field.is_flattened
        && (field.docs.deprecated.is_some() || field.label.is_some() || !field.aliases.is_empty())
    {
        diagnostics.at(
            &field.member,
            "a flattened field has no key, so it takes no `alias`, `label` or `deprecated`",
        );
    }
}

fn default(
    serde: &mut Serde<'_>,
    options: &mut Options<'_>,
    diagnostics: &Diagnostics,
) -> Option<(Entry, DefaultValue)> {
    let by_serde = serde.default().map(|(entry, function)| match function {
        Some(function) => (entry, DefaultValue::Expr(parse_quote!(#function()))),
        None => (entry, DefaultValue::Trait),
    });
    let Some(entry) = options.take("default") else {
        return by_serde;
    };
    if by_serde.is_some() {
        diagnostics.at(&entry, "the field has a default already, in `#[serde(..)]`");
    }
    let fallback = match (&entry.args, entry.value("value")) {
        (Args::None, _) => DefaultValue::Trait,
        (_, Ok(expr)) if Literal::of(expr).is_some() => DefaultValue::Literal(expr.clone()),
        (_, value) => DefaultValue::Expr(diagnostics.keep(value)?.clone()),
    };
    Some((entry, fallback))
}

fn source(
    serde: &mut Serde<'_>,
    options: &mut Options<'_>,
    module: Option<ExprPath>,
    is_skipped: bool,
    parent: &ParentOptions,
) -> Source {
    let of_module = module.map(|module| parse_quote!(#module::deserialize));
    let function = serde.quoted("deserialize_with").or(of_module);
    match (function, options.flag("serde")) {
        _ if is_skipped => Source::Skipped,
        _ if parent.is_converted => Source::Conversion,
        (Some(function), _) => Source::With(function),
        (None, Some(_)) => Source::Deserialize,
        (None, None) => Source::Validate,
    }
}

impl Draft {
    /// Gives a skipped field its default, and refuses its rules.
    fn skip(&mut self, diagnostics: &Diagnostics) {
        self.field.default.get_or_insert(DefaultValue::Trait);
        for entry in self.rules.drain(..).flatten() {
            let message = format!("`{}` has no effect on a field that is skipped", entry.name);
            diagnostics.at(&entry, message);
        }
    }

    /// Refuses a type that holds a reference, and leaves such a field unread.
    fn refuse_borrowed(&mut self, diagnostics: &Diagnostics) {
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

    /// Adds the rules.
    pub fn finish(
        self,
        layout: Layout,
        siblings: &[Sibling],
        parent: &ParentOptions,
        diagnostics: &Diagnostics,
    ) -> Field {
        let mut field = self.field;
        let is_read = !matches!(field.source, Source::Conversion);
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
            schema_as::split(&mut field, own, parent.owner.as_ref(), diagnostics);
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
