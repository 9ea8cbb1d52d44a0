//! Building the pipeline of one value from its entries.

mod requirements;
mod siblings;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Type;

use super::argument::{Amount, Text};
use super::messages::MessageGroup;
use super::migration_hints;
use super::rule_context::RuleContext;
use super::rules::{self, Row, Target};
use crate::diagnostics::error_at;
use crate::model::{Action, MessageOverride, Pipeline, Step};
use crate::syntax::{Entry, Literal, standing_for};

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

/// The part of a collection that nested entries apply to.
#[derive(Clone, Copy)]
pub enum Part {
    Keys,
    Items,
}

/// A pipeline under construction. The functions in the rule table add to it.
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
    groups: Vec<MessageGroup>,
    seen: Vec<String>,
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

    /// Adds the entries of all of a value's attributes.
    pub fn add_groups(&mut self, groups: Vec<Vec<Entry>>, inherited: &MessageOverride) {
        let layout = groups.iter().flatten().find(|entry| entry.name == "date");
        self.date_layout = layout
            .and_then(|entry| Text::new(entry.value("").ok()?).ok())
            .or(self.date_layout.take());
        for mut entries in groups {
            let diagnostics = self.context.diagnostics;
            self.groups
                .push(MessageGroup::take(&mut entries, inherited, diagnostics));
            for entry in &entries {
                if diagnostics.keep(self.add(entry)).is_none() {
                    // Its message would only be a second error for one mistake.
                    self.group().serve(None);
                }
            }
        }
    }

    fn add(&mut self, entry: &Entry) -> syn::Result<()> {
        let row = rules::find(&entry.name).ok_or_else(|| {
            error_at(
                &entry.ident,
                migration_hints::unknown(entry, self.context.options),
            )
        })?;
        if let Some(advice) = migration_hints::foreign_form(entry) {
            return Err(error_at(entry, advice));
        }
        self.refuse_clash(entry, row)?;
        row.target.admit(entry, &self.context)?;
        let before = self.pipeline.requirements.len();
        (row.add)(self, entry).inspect_err(|_| self.pipeline.requirements.truncate(before))?;
        self.require_target(entry, row.target, before);
        self.seen.push(row.name.to_owned());
        if let Some(params) = row.params {
            self.group()
                .serve(Some(params).filter(|_| !matches!(row.target, Target::Hook)));
        }
        Ok(())
    }

    /// Refuses a rule that repeats or contradicts an earlier one.
    fn refuse_clash(&self, entry: &Entry, row: &Row) -> syn::Result<()> {
        let name = row.name;
        if !row.repeats && self.seen.iter().any(|seen| seen == name) {
            return Err(error_at(entry, format!("`{name}` is given twice")));
        }
        let conflicts =
            |seen: &&String| CONFLICTS.contains(&(name, seen)) || CONFLICTS.contains(&(seen, name));
        if let Some(other) = self.seen.iter().find(conflicts) {
            return Err(error_at(
                entry,
                format!("`{name}` cannot stand with `{other}`"),
            ));
        }
        Ok(())
    }

    pub fn finish(mut self) -> Pipeline {
        let inner = self.keys.iter().chain(&self.each);
        let inner_peers = inner.flat_map(|inner| &inner.pipeline.rule_arguments);
        let rule_arguments = self.pipeline.rule_arguments.iter().chain(inner_peers);
        let rule_arguments: Vec<_> = rule_arguments.map(|(name, _)| name.as_str()).collect();
        for group in &self.groups {
            group.verify(&rule_arguments, self.context.diagnostics);
        }
        self.pipeline.keys = self.keys.map(|keys| Box::new(keys.finish()));
        self.pipeline.each = self.each.map(|each| Box::new(each.finish()));
        self.pipeline.date_layout = self.date_layout.map(ToTokens::into_token_stream);
        self.pipeline
    }

    fn group(&mut self) -> &mut MessageGroup {
        self.groups.last_mut().expect("entries are added in groups")
    }

    /// The wording of the attribute that is being added.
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

    /// Adds the entries in `keys(..)` or `each(..)`.
    pub fn nest(&mut self, entry: &Entry, part: Part) -> syn::Result<()> {
        let entries = entry.nested("min = 1", self.context.diagnostics)?;
        let started = self.inner(part).take();
        let mut inner = started.unwrap_or_else(|| Box::new(self.for_part(part)));
        inner.add_groups(vec![entries], &self.overrides());
        if inner.group().is_used {
            self.group().serve(inner.group().params.as_deref());
        }
        *self.inner(part) = Some(inner);
        Ok(())
    }

    fn inner(&mut self, part: Part) -> &mut Option<Box<Self>> {
        match part {
            Part::Keys => &mut self.keys,
            Part::Items => &mut self.each,
        }
    }

    /// An empty builder for the keys or the items of this value.
    fn for_part(&self, part: Part) -> Self {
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

    /// The text after `=`, which must be a constant and not empty. `sample` shows one in the error.
    pub fn filled_text(&self, entry: &Entry, sample: &str) -> syn::Result<Text> {
        Text::filled(self.constant(entry, entry.value(sample)?)?)
    }

    /// Makes a rule's argument available to templates as `{rule.name}`.
    pub fn peer(&mut self, entry: &Entry, name: &str, param: TokenStream) {
        self.pipeline
            .rule_arguments
            .push((format!("{}.{name}", entry.name), param));
    }
}
