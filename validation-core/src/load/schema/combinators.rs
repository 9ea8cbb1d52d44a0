//! The keywords that put further schemas on the same value.

use serde_json::Value;

use super::draft::Draft;
use super::extension_entry::is_overflow;
use super::loader::Loader;
use super::source::{Source, strings};
use super::vocabulary::EXTENSION;
use crate::expect::tree::Combinator;
use crate::load::error::{LoadError, Loaded};

impl<'d> Loader<'d> {
    pub(super) fn combinators(&mut self, source: Source<'d>, draft: &mut Draft) -> Loaded<()> {
        if let Some(reference) = source.text("$ref")? {
            let target = self.reference(source.value, reference);
            draft.target = Some(target.map_err(|error| error.under("$ref"))?);
        }
        self.all_of(source, draft)?;
        let combinators = &mut draft.node.combinators;
        self.alternatives(source, combinators)?;
        combinators.extend(self.one(source, "not")?.map(Combinator::Not));
        self.condition(source, combinators)?;
        self.dependencies(source, combinators)?;
        self.contains(source, combinators)
    }

    fn all_of(&mut self, source: Source<'d>, draft: &mut Draft) -> Loaded<()> {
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
        if is_reference && draft.target.is_none() {
            draft.target = branches.pop();
        } else if !branches.is_empty() {
            draft.node.combinators.push(Combinator::AllOf(branches));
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
            .filter(|keyword| source.get(keyword).is_some());
        if source.get("discriminator").is_some() {
            combinators.push(self.discriminator(source, keywords.next())?);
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
        let wanted = "an object of lists of names";
        let keys = source.read("dependentRequired", wanted, |value| {
            let entry = |(key, needed): (&String, _)| {
                let needed = strings(needed)?.into_iter().map(str::to_owned);
                Some((key.clone(), needed.collect()))
            };
            value.as_object()?.iter().map(entry).collect()
        })?;
        combinators.extend(keys.map(Combinator::DependentRequired));
        let schemas = self.named(source, "dependentSchemas")?;
        if !schemas.is_empty() {
            combinators.push(Combinator::DependentSchemas(schemas));
        }
        Ok(())
    }

    fn contains(&mut self, source: Source<'d>, combinators: &mut Vec<Combinator>) -> Loaded<()> {
        // A count beyond `usize` saturates, and no list is that long.
        let count = |keyword| Ok(source.count(keyword)?.map(|count| count.to_f64() as usize));
        let (min, max) = (count("minContains")?.unwrap_or(1), count("maxContains")?);
        let item = self.one(source, "contains")?;
        combinators.extend(item.map(|item| Combinator::Contains { item, min, max }));
        Ok(())
    }
}
