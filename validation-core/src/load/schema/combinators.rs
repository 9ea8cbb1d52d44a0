//! The keywords that put further schemas on the same value.

use serde_json::Value;

use super::dialect::Draft;
use super::extension_entry::is_overflow;
use super::loader::Loader;
use super::pending::PendingNode;
use super::source::{Source, strings};
use super::vocabulary::EXTENSION;
use crate::expect::Expect;
use crate::expect::tree::{Combinator, Container, Node};
use crate::iter::CollectVec;
use crate::load::error::{LoadError, Loaded};

impl<'d> Loader<'d> {
    pub(super) fn combinators(
        &mut self,
        source: Source<'d>,
        pending: &mut PendingNode,
    ) -> Loaded<()> {
        pending.target = self.reference(source, "$ref")?;
        for keyword in ["$dynamicRef", "$recursiveRef"] {
            match self.reference(source, keyword)? {
                target if pending.target.is_none() => pending.target = target,
                target => (pending.node.combinators)
                    .extend(target.map(|own| Combinator::AllOf(vec![own]))),
            }
        }
        self.all_of(source, pending)?;
        let combinators = &mut pending.node.combinators;
        self.alternatives(source, combinators)?;
        combinators.extend(self.one(source, "not")?.map(Combinator::Not));
        self.condition(source, combinators)?;
        self.dependencies(source, combinators)?;
        self.contains(source, combinators)?;
        // These come last, since they ask what all the others have evaluated.
        for (keyword, of) in [
            ("unevaluatedItems", Container::List),
            ("unevaluatedProperties", Container::Object),
        ] {
            let rest = self.one(source, keyword)?;
            combinators.extend(rest.map(|rest| Combinator::Unevaluated { of, rest }));
        }
        Ok(())
    }

    fn all_of(&mut self, source: Source<'d>, pending: &mut PendingNode) -> Loaded<()> {
        let written = source.branches("allOf")?;
        let mut branches = Vec::new();
        for (index, branch) in written.iter().enumerate() {
            if !is_overflow(branch) {
                let locate = |error: LoadError| error.under(index).under("allOf");
                branches.push(self.schema(branch).map_err(locate)?);
            }
        }
        // This is how OpenAPI 3.0 puts keywords beside a `$ref`.
        let is_reference = matches!(written, [Value::Object(only)] if only.keys().eq(["$ref"]));
        if is_reference && pending.target.is_none() {
            pending.target = branches.pop();
        } else if !branches.is_empty() {
            pending.node.combinators.push(Combinator::AllOf(branches));
        }
        Ok(())
    }

    fn alternatives(
        &mut self,
        source: Source<'d>,
        combinators: &mut Vec<Combinator>,
    ) -> Loaded<()> {
        let mut keywords = ["oneOf", "anyOf"]
            .into_iter()
            .filter(|keyword| source.get(keyword).is_some())
            .peekable();
        if source.get("discriminator").is_some()
            && let Some(discriminator) = self.discriminator(source, keywords.peek().copied())?
        {
            combinators.push(discriminator);
            keywords.next();
        }
        let extension = source.get(EXTENSION);
        let was_one_of = extension.is_some_and(|rules| rules.get("oneOf").is_some());
        for keyword in keywords {
            let branches = self.several(source, keyword)?;
            combinators.push(if keyword == "oneOf" || was_one_of {
                Combinator::OneOf(branches)
            } else {
                Combinator::AnyOf(branches)
            });
        }
        Ok(())
    }

    fn condition(&mut self, source: Source<'d>, combinators: &mut Vec<Combinator>) -> Loaded<()> {
        let test = self.one(source, "if")?;
        let (then, otherwise) = (self.one(source, "then")?, self.one(source, "else")?);
        combinators.extend(test.map(|test| Combinator::If {
            test,
            then,
            otherwise,
        }));
        Ok(())
    }

    fn dependencies(
        &mut self,
        source: Source<'d>,
        combinators: &mut Vec<Combinator>,
    ) -> Loaded<()> {
        let (mut keys, mut schemas) = (Vec::new(), Vec::new());
        for keyword in ["dependentRequired", "dependentSchemas", "dependencies"] {
            for (key, value) in source.members(keyword)? {
                let locate = |error: LoadError| source.locate(keyword, error.under(key));
                if keyword == "dependentRequired" || (keyword == "dependencies" && value.is_array())
                {
                    let wrong = || source.refuse(keyword, "must be an object of lists of names");
                    let needed = strings(value).ok_or_else(wrong)?;
                    keys.push((
                        key.clone(),
                        needed.into_iter().map(str::to_owned).collect_vec(),
                    ));
                } else {
                    schemas.push((key.clone(), self.schema(value).map_err(locate)?));
                }
            }
            // Both spellings may name the same key, so each is a combinator of its own.
            if !keys.is_empty() {
                combinators.push(Combinator::DependentRequired(std::mem::take(&mut keys)));
            }
            if !schemas.is_empty() {
                combinators.push(Combinator::DependentSchemas(std::mem::take(&mut schemas)));
            }
        }
        Ok(())
    }

    fn contains(&mut self, source: Source<'d>, combinators: &mut Vec<Combinator>) -> Loaded<()> {
        // A count beyond `usize` saturates, and no list is that long.
        let count = |keyword| Ok(source.count(keyword)?.map(|count| count.to_f64() as usize));
        let (min, max) = (count("minContains")?.unwrap_or(1), count("maxContains")?);
        let Some(item) = self.one(source, "contains")? else {
            return Ok(());
        };
        let mut contains = Combinator::Contains { item, min, max };
        // Before 2020-12 it evaluates no item, and in 2020-12 nothing under `not` does.
        let is_older = (source.place.dialect.draft).is_some_and(|own| own < Draft::V2020);
        if is_older && self.documents.index.has_unevaluated_items {
            contains = Combinator::Not(only(Combinator::Not(only(contains))));
        }
        combinators.push(contains);
        Ok(())
    }
}

fn only(combinator: Combinator) -> Expect {
    let node = Node {
        combinators: vec![combinator],
        ..Node::default()
    };
    node.finish()
}
