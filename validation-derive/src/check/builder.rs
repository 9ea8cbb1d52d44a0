//! Building the pipeline of one value from its entries.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Expr, Member, Type};
use validation_core::grammar::suggest;

use super::argument::{Amount, Text, Values};
use super::habits;
use super::rules::{self, Target};
use super::wording::Worded;
use crate::mistakes::{Mistakes, mistake};
use crate::model::{Action, Pipeline, Requirement, Step, Wording};
use crate::syntax::{Entry, Literal, bare_name, shown, standing_for};

/// Rules that cannot both hold, or that undo each other.
const CONFLICTS: [(&str, &str); 13] = [
    ("required", "prohibited"),
    ("present", "prohibited"),
    ("accepted", "rejected"),
    ("lowercase", "uppercase"),
    ("to_lowercase", "to_uppercase"),
    ("to_lowercase", "uppercase"),
    ("to_uppercase", "lowercase"),
    ("ipv4", "ipv6"),
    ("between", "min"),
    ("between", "max"),
    ("length", "min"),
    ("length", "max"),
    ("length", "between"),
];

/// Where a pipeline stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// On a field with a name, and so with siblings.
    NamedField,
    /// On a field of a tuple or a newtype.
    UnnamedField,
    /// In `each` or `keys`.
    Item,
    /// On a struct or an enum.
    Type,
}

/// A field that a rule can name.
pub struct Sibling {
    pub ident: syn::Ident,
    /// Its type, if that implements `Validate`.
    pub ty: Option<Type>,
}

/// What is known of a value beside its own entries.
#[derive(Clone)]
pub struct Surroundings<'a> {
    pub mistakes: &'a Mistakes,
    pub place: Place,
    /// The other fields.
    pub siblings: Vec<&'a Sibling>,
    /// Whether the value's type implements `Validate`.
    pub is_native: bool,
    /// Whether it is read at all, as the field of a converted type is not.
    pub is_read: bool,
    pub has_default: bool,
    /// Whether that default is its own, and not the struct's.
    pub has_own_default: bool,
    /// Its default, if that is a literal.
    pub default: Option<(Expr, Literal)>,
    /// What messages call its type.
    pub type_name: String,
    /// The other entries that this place takes, to suggest.
    pub options: &'static [&'static str],
}

/// A pipeline under construction. The functions in the rule table add to it.
pub struct Builder<'a> {
    pub around: Surroundings<'a>,
    pub pipeline: Pipeline,
    /// Set by a rule that makes absence an error.
    pub required: Option<Wording>,
    /// The `Content` rule's place among the steps, and its two halves.
    pub content: Option<(usize, [Option<Text>; 2])>,
    /// The lower and the upper bounds so far, each with whether it is exclusive.
    pub bounds: [Vec<(Amount, bool)>; 2],
    /// The `date = ".."` that may stand anywhere among the entries.
    pub date_layout: Option<Text>,
    groups: Vec<Worded>,
    seen: Vec<String>,
    inner: [Option<Box<Self>>; 2],
}

impl<'a> Builder<'a> {
    pub fn new(ty: Type, around: Surroundings<'a>) -> Self {
        Self {
            around,
            pipeline: Pipeline::new(ty),
            required: None,
            content: None,
            bounds: Default::default(),
            date_layout: None,
            groups: Vec::new(),
            seen: Vec::new(),
            inner: [None, None],
        }
    }

    /// Adds the entries of all of a value's attributes.
    pub fn add_groups(&mut self, groups: Vec<Vec<Entry>>, inherited: &Wording) {
        let layout = groups.iter().flatten().find(|entry| entry.name == "date");
        self.date_layout = layout
            .and_then(|entry| Text::new(entry.value("").ok()?).ok())
            .or(self.date_layout.take());
        for mut entries in groups {
            let mistakes = self.around.mistakes;
            self.groups
                .push(Worded::take(&mut entries, inherited, mistakes));
            for entry in &entries {
                if mistakes.keep(self.add(entry)).is_none() {
                    // Its message would only be a second error for one mistake.
                    self.group().serve(None);
                }
            }
        }
    }

    fn add(&mut self, entry: &Entry) -> syn::Result<()> {
        let row = rules::find(&entry.name)
            .ok_or_else(|| mistake(&entry.ident, habits::unknown(entry, self.around.options)))?;
        if let Some(advice) = habits::foreign_form(entry) {
            return Err(mistake(entry, advice));
        }
        let name = row.name;
        if !row.repeats && self.seen.iter().any(|seen| seen == name) {
            return Err(mistake(entry, format!("`{name}` is given twice")));
        }
        let conflicts =
            |seen: &&String| CONFLICTS.contains(&(name, seen)) || CONFLICTS.contains(&(seen, name));
        if let Some(other) = self.seen.iter().find(conflicts) {
            return Err(mistake(
                entry,
                format!("`{name}` cannot stand with `{other}`"),
            ));
        }
        row.target.admit(entry, &self.around)?;
        let before = self.pipeline.requirements.len();
        (row.add)(self, entry).inspect_err(|_| self.pipeline.requirements.truncate(before))?;
        self.require_target(entry, row.target, before);
        self.seen.push(name.to_owned());
        if let Some(params) = row.params {
            self.group()
                .serve(Some(params).filter(|_| !matches!(row.target, Target::Hook)));
        }
        Ok(())
    }

    /// Has the compiler check the type. The rule's other requirements, from `since` on, are only
    /// asked of a type that passes, so that one mistake is one error.
    fn require_target(&mut self, entry: &Entry, target: Target, since: usize) {
        let Some((test, what)) = target.test().filter(|_| self.around.is_native) else {
            return;
        };
        for follow_up in &mut self.pipeline.requirements[since..] {
            follow_up.is_follow_up = true;
        }
        let message = format!(
            "`{}` applies to {what}, not to {}",
            entry.name, self.around.type_name
        );
        self.require_of_type(&entry.ident, test, message);
        self.pipeline.requirements[since..].rotate_right(1);
    }

    pub fn finish(mut self) -> Pipeline {
        let peers: Vec<_> = self
            .pipeline
            .peers
            .iter()
            .map(|(name, _)| name.clone())
            .collect();
        let inner_peers = self
            .inner
            .iter()
            .flatten()
            .flat_map(|inner| &inner.pipeline.peers)
            .map(|(name, _)| name);
        let peers: Vec<_> = peers
            .iter()
            .chain(inner_peers)
            .map(String::as_str)
            .collect();
        for group in &self.groups {
            group.verify(&peers, self.around.mistakes);
        }
        [self.pipeline.keys, self.pipeline.each] = self
            .inner
            .map(|inner| inner.map(|inner| Box::new(inner.finish())));
        self.pipeline.date_layout = self.date_layout.map(ToTokens::into_token_stream);
        self.pipeline
    }

    fn group(&mut self) -> &mut Worded {
        self.groups.last_mut().expect("entries are added in groups")
    }

    /// The wording of the attribute that is being added.
    pub fn wording(&mut self) -> Wording {
        self.group().wording.clone()
    }

    pub fn step(&mut self, entry: &Entry, action: Action) {
        let wording = self.wording();
        self.pipeline.steps.push(Step {
            action,
            wording,
            span: entry.ident.span(),
        });
    }

    /// Adds a rule. `admits` tells whether a literal passes it, where that can be told.
    pub fn rule(
        &mut self,
        entry: &Entry,
        rule: TokenStream,
        admits: impl FnOnce(&Literal) -> Option<bool>,
    ) -> syn::Result<()> {
        if let Some((expr, default)) = &self.around.default
            && admits(default) == Some(false)
        {
            self.around.mistakes.at(
                expr,
                format!("this default breaks the field's own rule `{}`", entry.name),
            );
        }
        self.step(entry, Action::Rule(rule));
        Ok(())
    }

    /// Adds a rule on strings.
    pub fn text_rule(
        &mut self,
        entry: &Entry,
        rule: TokenStream,
        admits: impl FnOnce(&str) -> Option<bool>,
    ) -> syn::Result<()> {
        self.rule(entry, rule, |default| admits(&default.clone().into_text()?))
    }

    /// Adds the entries in `keys(..)` or `each(..)`.
    pub fn nest(&mut self, entry: &Entry, is_keys: bool) -> syn::Result<()> {
        let entries = entry.nested("min = 1", self.around.mistakes)?;
        let (ty, wording) = (self.pipeline.ty.clone(), self.wording());
        let around = Surroundings {
            place: Place::Item,
            has_default: false,
            has_own_default: false,
            default: None,
            type_name: format!(
                "the {} of {}",
                if is_keys { "keys" } else { "items" },
                self.around.type_name
            ),
            options: &[],
            ..self.around.clone()
        };
        let mut inner = self.inner[usize::from(!is_keys)].take().unwrap_or_else(|| {
            let part = if is_keys { quote!(Key) } else { quote!(Item) };
            Box::new(Self::new(
                Type::Verbatim(standing_for(&ty, quote!(<#ty as __v::Collection>::#part))),
                around,
            ))
        });
        inner.add_groups(vec![entries], &wording);
        if inner.group().is_used {
            let params = inner.group().params.clone();
            self.group().serve(params.as_deref());
        }
        self.inner[usize::from(!is_keys)] = Some(inner);
        Ok(())
    }

    /// Makes a rule's argument available to templates as `{rule.name}`.
    pub fn peer(&mut self, entry: &Entry, name: &str, param: TokenStream) {
        self.pipeline
            .peers
            .push((format!("{}.{name}", entry.name), param));
    }

    pub fn require(&mut self, at: impl ToTokens, condition: TokenStream, message: String) {
        self.pipeline.requirements.push(Requirement {
            condition,
            message,
            span: at.span(),
            is_follow_up: false,
        });
    }

    /// Has the compiler check `test`, a method call on the `TypeInfo` of the value's type.
    pub fn require_of_type(&mut self, at: impl ToTokens, test: TokenStream, message: String) {
        if self.around.is_native {
            let ty = &self.pipeline.ty;
            self.require(at, quote!(<#ty as __v::Validate>::INFO.#test), message);
        }
    }

    /// Has the compiler check that `ty` can equal each of the values.
    pub fn require_comparable(&mut self, ty: &Type, type_name: &str, values: &Values) {
        for (expr, value) in values.known.iter().flatten() {
            let test = match value {
                Literal::Bool(_) => quote!(is_any_of(&[__v::Kind::Bool])),
                Literal::Text(text) => quote!(can_be_text(#text)),
                Literal::Number(number) => {
                    let number = super::argument::number_tokens(*number);
                    quote!(can_be_number(#number))
                }
            };
            let message = format!("{} is not a value of {type_name}", shown(expr));
            self.require(expr, quote!(<#ty as __v::Validate>::INFO.#test), message);
        }
    }

    /// The sibling that `expr` is the bare name of, if it is one.
    pub fn as_sibling(&self, expr: &Expr) -> syn::Result<Option<&'a Sibling>> {
        let Some(name) = bare_name(expr).map(IdentExt::unraw) else {
            return Ok(None);
        };
        match self
            .around
            .siblings
            .iter()
            .find(|sibling| sibling.ident.unraw() == name)
        {
            Some(sibling) if self.around.place == Place::NamedField => Ok(Some(sibling)),
            Some(_) => Err(mistake(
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
            .around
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
        mistake(expr, message)
    }

    /// Refuses the name of a sibling where only a constant will do.
    pub fn constant<'e>(&self, entry: &Entry, expr: &'e Expr) -> syn::Result<&'e Expr> {
        match self.as_sibling(expr)? {
            Some(_) => Err(mistake(
                expr,
                format!("`{}` takes a constant, not another field", entry.name),
            )),
            None => Ok(expr),
        }
    }

    /// Adds a rule that compares with one sibling. `compare` is a variant of the core's `Compare`.
    pub fn compare(&mut self, entry: &Entry, sibling: &Sibling, compare: TokenStream) {
        let relation = quote!(__v::Relation::<[__v::bool; 0]>::Compare(__v::Compare::#compare));
        let siblings = vec![Member::Named(sibling.ident.clone())];
        self.step(
            entry,
            Action::Relation {
                relation,
                siblings,
                demands_value: false,
            },
        );
    }

    /// Has the compiler check that a sibling, written at `at`, is of one of the target's kinds.
    pub fn require_of_sibling(
        &mut self,
        entry: &Entry,
        at: &Expr,
        sibling: &Sibling,
        target: Target,
    ) {
        if let (Some(ty), Some((test, what))) = (&sibling.ty, target.test()) {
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
