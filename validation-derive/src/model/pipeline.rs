//! What happens to one value, from the input to the last rule.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{Expr, Member, Type};

/// The steps for a field, a type, or the items or keys of a collection, in the order of these
/// fields.
#[derive(Clone)]
pub struct Pipeline {
    pub ty: Type,
    pub strict: bool,
    /// What changes the input before the type reads it.
    pub inputs: Vec<Input>,
    pub keys: Option<Box<Pipeline>>,
    pub each: Option<Box<Pipeline>>,
    pub merges_default: bool,
    pub drops_repeats: bool,
    /// Expressions of the type `Cleaner`.
    pub cleaners: Vec<TokenStream>,
    /// The formats whose filters apply, as `&str` expressions.
    pub formats: Vec<TokenStream>,
    /// Rules and hooks, in written order.
    pub steps: Vec<Step>,
    /// The `strftime` layout of its dates, as a `&'static str` expression.
    pub date_layout: Option<TokenStream>,
    /// The arguments of its rules for templates: a placeholder and a `Param` expression.
    pub rule_arguments: Vec<(String, TokenStream)>,
    /// What the compiler must check, because it depends on types or constants.
    pub requirements: Vec<Requirement>,
}

/// A change to the input of a value.
#[derive(Clone)]
pub enum Input {
    Prepare(Box<Hook>, MessageOverride),
    EmptyAsNone,
    /// With the separator, as a `&'static str` expression.
    Split(TokenStream),
    Timestamp(MessageOverride),
    /// With a `DateLayout` expression. It applies to date types; for strings there is a rule.
    Layout(TokenStream, MessageOverride),
}

/// A rule or a hook.
#[derive(Clone)]
pub struct Step {
    pub action: Action,
    pub overrides: MessageOverride,
    /// Where it was written.
    pub span: Span,
}

/// What a step does. Each `TokenStream` is an expression for the core's value.
#[derive(Clone)]
pub enum Action {
    /// A `Rule`.
    Rule(TokenStream),
    /// A `Rule` about what was sent, which an absent value built in code does not break.
    RuleIfGiven(TokenStream),
    /// A `Content`.
    Content(TokenStream),
    /// A `DatabaseRule` that compares each of `columns` with the sibling at the same index.
    Lookup {
        rule: TokenStream,
        columns: Vec<SiblingColumn>,
        siblings: Vec<Member>,
    },
    /// A `Relation` with these siblings.
    Relation {
        relation: TokenStream,
        siblings: Vec<Member>,
        demands_value: bool,
        /// The function of a `cross_check`, which runs in the relation's place.
        check: Option<TokenStream>,
    },
    Check(Hook),
    /// An `async fn(&T, &mut Context)`.
    CheckAsync(Hook),
    Transform(Hook),
}

/// A column that a lookup compares with a sibling, as the core's type of this name.
#[derive(Clone)]
pub enum SiblingColumn {
    Ignore(String),
    Filter(String),
}

impl quote::ToTokens for SiblingColumn {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Ignore(name) => quote::quote!(__v::SiblingColumn::Ignore(#name.into())),
            Self::Filter(name) => quote::quote!(__v::SiblingColumn::Filter(#name.into())),
        });
    }
}

/// A function of the user's.
#[derive(Clone)]
pub struct Hook {
    pub function: Expr,
    pub takes_context: bool,
}

/// The `message` and `code` of a rule, as `&'static str` expressions.
#[derive(Clone, Default)]
pub struct MessageOverride {
    pub message: Option<Expr>,
    pub code: Option<Expr>,
}

/// A condition that the compiler checks.
#[derive(Clone)]
pub struct Requirement {
    /// A constant `bool` expression.
    pub condition: TokenStream,
    pub message: String,
    pub span: Span,
    /// Whether it is asked only if the one before it holds.
    pub is_follow_up: bool,
}

impl Pipeline {
    pub fn new(ty: Type) -> Self {
        Self {
            ty,
            strict: false,
            inputs: Vec::new(),
            keys: None,
            each: None,
            merges_default: false,
            drops_repeats: false,
            cleaners: Vec::new(),
            formats: Vec::new(),
            steps: Vec::new(),
            date_layout: None,
            rule_arguments: Vec::new(),
            requirements: Vec::new(),
        }
    }

    /// The pipelines of its keys and items.
    pub fn inner(&self) -> impl Iterator<Item = &Self> {
        self.keys.iter().chain(&self.each).map(AsRef::as_ref)
    }

    /// Whether the value that it gives may differ from a valid one that was sent.
    pub fn changes_value(&self) -> bool {
        !(self.inputs.is_empty() && self.cleaners.is_empty() && self.formats.is_empty())
            || self.steps_on_input().is_some()
            || self.inner().any(Self::changes_value)
    }

    /// Whether it does more than to read its type.
    pub fn has_work(&self) -> bool {
        self.changes_value() || self.inner().next().is_some() || !self.steps.is_empty()
    }

    pub fn has_hooks(&self) -> bool {
        self.steps.iter().any(|step| step.action.is_hook())
    }

    /// Passes the user's types and expressions through `change`.
    pub fn rewrite(&mut self, change: &dyn Fn(TokenStream) -> TokenStream) {
        let tokens = |tokens: &mut TokenStream| *tokens = change(std::mem::take(tokens));
        let hook = |hook: &mut Hook| {
            hook.function = syn::parse2(change(hook.function.to_token_stream()))
                .unwrap_or_else(|_| hook.function.clone());
        };
        self.ty = Type::Verbatim(change(self.ty.to_token_stream()));
        for input in &mut self.inputs {
            match input {
                Input::Prepare(function, _) => hook(function),
                Input::Split(value) | Input::Layout(value, _) => tokens(value),
                Input::EmptyAsNone | Input::Timestamp(_) => {}
            }
        }
        for step in &mut self.steps {
            match &mut step.action {
                Action::Rule(rule)
                | Action::RuleIfGiven(rule)
                | Action::Content(rule)
                | Action::Lookup { rule, .. } => tokens(rule),
                Action::Relation {
                    relation, check, ..
                } => {
                    check.iter_mut().chain([relation]).for_each(tokens);
                }
                Action::Check(function)
                | Action::CheckAsync(function)
                | Action::Transform(function) => hook(function),
            }
        }
        let rule_arguments = self.rule_arguments.iter_mut().map(|(_, param)| param);
        self.formats
            .iter_mut()
            .chain(&mut self.date_layout)
            .chain(rule_arguments)
            .for_each(tokens);
        for inner in self.keys.iter_mut().chain(&mut self.each) {
            inner.rewrite(change);
        }
    }

    /// How many of the steps come before the last transform has run, if there is one.
    pub fn steps_on_input(&self) -> Option<usize> {
        self.steps
            .iter()
            .rposition(|step| matches!(step.action, Action::Transform(_)))
    }

    /// A field's steps in three stages. The first runs as soon as the field is read. The second
    /// starts at a hook or a rule between fields, and runs once all fields are read. The third
    /// starts at a transform and runs last, so that siblings are compared as they were sent.
    pub fn stages(&self) -> [&[Step]; 3] {
        let first = |test: fn(&Action) -> bool| {
            self.steps
                .iter()
                .position(|step| test(&step.action))
                .unwrap_or(self.steps.len())
        };
        let second = first(|action| {
            !matches!(
                action,
                Action::Rule(_) | Action::RuleIfGiven(_) | Action::Content(_)
            )
        });
        let third = first(|action| matches!(action, Action::Transform(_)));
        [
            &self.steps[..second],
            &self.steps[second..third],
            &self.steps[third..],
        ]
    }
}

impl Action {
    pub fn is_hook(&self) -> bool {
        matches!(
            self,
            Self::Check(_) | Self::CheckAsync(_) | Self::Transform(_)
        )
    }

    /// Whether it is a `required_if` or one of its like.
    pub fn demands_value(&self) -> bool {
        matches!(self, Self::Relation { demands_value, .. } if *demands_value)
    }

    /// The function of a `cross_check`.
    pub fn cross_check(&self) -> Option<&TokenStream> {
        match self {
            Self::Relation { check, .. } => check.as_ref(),
            _ => None,
        }
    }

    /// The siblings that it looks at.
    pub fn siblings(&self) -> &[Member] {
        match self {
            Self::Lookup { siblings, .. } | Self::Relation { siblings, .. } => siblings,
            _ => &[],
        }
    }
}

impl MessageOverride {
    pub fn is_empty(&self) -> bool {
        self.message.is_none() && self.code.is_none()
    }
}
