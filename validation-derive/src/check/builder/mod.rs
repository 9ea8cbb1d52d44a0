//! Building the pipeline of one value from its entries.

mod requirements;
mod siblings;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Type;

use super::argument::{Amount, Text};
use super::messages::MessageGroup;
use super::rule_context::RuleContext;
use crate::model::{Action, MessageOverride, Pipeline, Step};
use crate::syntax::{Entry, Literal, standing_for};

/// The part of a collection that nested entries apply to.
#[derive(Clone, Copy)]
pub enum Part {
    Keys,
    Items,
}

/// A pipeline under construction. The functions in `rules` add to it.
pub struct Builder<'a> {
    pub context: RuleContext<'a>,
    pub pipeline: Pipeline,
    /// Set by a rule that makes absence an error.
    pub required: Option<MessageOverride>,
    /// The `Content` rule's place among the steps, and its two halves.
    pub content: Option<(usize, [Option<Text>; 2])>,
    /// The lower and the upper bounds so far, each with whether it is exclusive.
    pub bounds: [Vec<(Amount, bool)>; 2],
    /// The `date = ".."` that may stand anywhere among the entries.
    pub date_layout: Option<Text>,
    /// The `message` and `code` of each attribute so far.
    pub groups: Vec<MessageGroup>,
    /// The names of the rules so far.
    pub seen: Vec<String>,
    keys: Option<Box<Self>>,
    each: Option<Box<Self>>,
}

impl<'a> Builder<'a> {
    pub fn new(ty: Type, context: RuleContext<'a>) -> Self {
        Self {
            context,
            pipeline: Pipeline::new(ty),
            required: None,
            content: None,
            bounds: Default::default(),
            date_layout: None,
            groups: Vec::new(),
            seen: Vec::new(),
            keys: None,
            each: None,
        }
    }

    pub fn finish(mut self) -> Pipeline {
        let inner = self.keys.iter().chain(&self.each);
        let inner_arguments = inner.flat_map(|inner| &inner.pipeline.rule_arguments);
        let rule_arguments = self.pipeline.rule_arguments.iter().chain(inner_arguments);
        let rule_arguments: Vec<_> = rule_arguments.map(|(name, _)| name.as_str()).collect();
        for group in &self.groups {
            group.verify(&rule_arguments, self.context.diagnostics);
        }
        self.pipeline.keys = self.keys.map(|keys| Box::new(keys.finish()));
        self.pipeline.each = self.each.map(|each| Box::new(each.finish()));
        self.pipeline.date_layout = self.date_layout.map(ToTokens::into_token_stream);
        self.pipeline
    }

    pub fn group(&mut self) -> &mut MessageGroup {
        self.groups.last_mut().expect("entries are added in groups")
    }

    /// Returns the `message` and `code` of the attribute that is being added.
    pub fn overrides(&mut self) -> MessageOverride {
        self.group().overrides.clone()
    }

    pub fn step(&mut self, entry: &Entry, action: Action) {
        let overrides = self.overrides();
        self.pipeline.steps.push(Step {
            action,
            overrides,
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
        if let Some((expr, default)) = &self.context.default
            && admits(default) == Some(false)
        {
            self.context.diagnostics.at(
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

    pub fn inner(&mut self, part: Part) -> &mut Option<Box<Self>> {
        match part {
            Part::Keys => &mut self.keys,
            Part::Items => &mut self.each,
        }
    }

    /// An empty builder for the keys or the items of this value.
    pub fn for_part(&self, part: Part) -> Self {
        let (associated, noun) = match part {
            Part::Keys => (quote!(Key), "keys"),
            Part::Items => (quote!(Item), "items"),
        };
        let collection = &self.pipeline.ty;
        let ty = standing_for(
            collection,
            quote!(<#collection as __v::Collection>::#associated),
        );
        Self::new(Type::Verbatim(ty), self.context.inside(noun))
    }

    /// Makes a rule's argument available to templates as `{rule.name}`.
    pub fn share_argument(&mut self, entry: &Entry, name: &str, param: TokenStream) {
        self.pipeline
            .rule_arguments
            .push((format!("{}.{name}", entry.name), param));
    }
}
