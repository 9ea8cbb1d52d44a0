//! One field: its options first, and its rules once its siblings are known.

use quote::quote;
use syn::ext::IdentExt;
use syn::{Expr, ExprPath, Member, parse_quote};

use super::builder::Builder;
use super::messages::is_message_or_code;
use super::options::Options;
use super::rule_context::{Place, RuleContext, Sibling};
use super::serde::Serde;
use crate::diagnostics::Diagnostics;
use crate::model::{DefaultValue, Field, Layout, MessageOverride, Source};
use crate::syntax::{Args, Case, Entry, Literal, groups, is_punct, mentions, shown};

/// The entries of a field that are no rules.
const OPTIONS: &[&str] = &[
    "default",
    "serde",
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
#[derive(Default)]
pub struct ParentOptions {
    pub case: Option<Case>,
    /// An expression for the struct's own default.
    pub default: Option<Expr>,
    pub is_transparent: bool,
    pub is_converted: bool,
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
    let is_skipped = serde.is_skipped() || is_marker;
    if !is_skipped {
        serde.inherit(std::mem::take(&mut parent.serde));
        rules.splice(..0, std::mem::take(&mut parent.rules));
    }
    let mut options = Options::new(rules, diagnostics);

    let own_default = default(&mut serde, &mut options, diagnostics);
    let mut field = Field {
        key: serde.rename().unwrap_or_else(|| key(&member, parent.case)),
        aliases: serde.aliases(),
        source: source(&mut serde, &mut options, is_skipped, parent, diagnostics),
        default: own_default
            .clone()
            .map(|(_, default)| default)
            .or_else(|| parent.default.clone().map(DefaultValue::OfStruct)),
        serialize_with: serde
            .take("serialize_with")
            .and_then(|entry| diagnostics.keep(entry.quoted())),
        label: options.text("label"),
        docs: options.docs(&input.attrs, layout == Layout::Named),
        ..Field::new(member, input.vis.clone(), input.ty.clone())
    };
    if layout == Layout::Named {
        add_named_options(&mut field, &mut serde, &mut options, diagnostics);
    } else {
        options.refuse(
            &["read_only", "write_only", "deprecated", "patch"],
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
    let mut draft = Draft {
        field,
        rules: options.into_rules(),
        has_own_default: own_default.is_some(),
    };
    if is_skipped {
        draft.skip(diagnostics);
    } else if !parent.is_converted {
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
    is_skipped: bool,
    parent: &ParentOptions,
    diagnostics: &Diagnostics,
) -> Source {
    let mut path = |name| {
        serde
            .take(name)
            .and_then(|entry| diagnostics.keep(entry.quoted::<ExprPath>()))
    };
    let module = path("with").map(|module| parse_quote!(#module::deserialize));
    match (path("deserialize_with").or(module), options.flag("serde")) {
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
    pub fn finish(self, layout: Layout, siblings: &[Sibling], diagnostics: &Diagnostics) -> Field {
        let mut field = self.field;
        let is_read = !matches!(field.source, Source::Conversion);
        // The field of a converted type has to implement `Validate` only if it has built-in rules.
        if !is_read && self.rules.iter().flatten().any(needs_validate) {
            field.source = Source::Validate;
        }
        let ty = field.pipeline.ty.clone();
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
            implements_validate: field.implements_validate(),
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
        field
    }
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
