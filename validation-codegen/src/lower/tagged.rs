//! Unions of objects that one property tells apart.

use std::collections::HashSet;

use serde_json::Value;

use super::object::Layout;
use super::union::Branch;
use super::{Lowerer, docs, residual};
use crate::model::{Body, Item, Shape, TaggedContent, Type, Variant};
use crate::names::{Name, Rank};
use crate::schema::{Conjunction, Kinds, Union, keywords};

/// A branch, with the values of the tag that pick it.
type Case<'b, 'd> = (&'b Branch<'d>, Vec<&'d str>);

impl<'d> Lowerer<'_, 'd> {
    /// The shape for a conjunction whose part at `place` has a `discriminator`.
    pub(super) fn discriminated(
        &mut self,
        all: &Conjunction<'d>,
        place: usize,
        name: &Name,
    ) -> Option<Shape> {
        let schema = all.parts[place].schema;
        let discriminator = &schema["discriminator"];
        let key = discriminator["propertyName"].as_str()?;
        let mut tags_by_target: Vec<(&Value, Vec<&str>)> = Vec::new();
        for (tag, reference) in keywords::members(discriminator, "mapping") {
            let target = self.analysis.document.target(reference.as_str()?);
            match tags_by_target
                .iter_mut()
                .find(|(own, _)| std::ptr::eq(*own, target))
            {
                Some((_, tags)) => tags.push(tag),
                None => tags_by_target.push((target, vec![tag])),
            }
        }
        tags_by_target
            .iter_mut()
            .for_each(|(_, tags)| tags.sort_unstable());
        tags_by_target.sort_by_key(|(_, tags)| tags[0]);
        // A schema that inherits the discriminator is one of its choices, and stays a struct.
        let is_choice = |own: &Value| {
            tags_by_target
                .iter()
                .any(|(target, _)| std::ptr::eq(*target, own))
        };
        if all.parts[..place].iter().any(|part| is_choice(part.schema)) {
            return None;
        }
        let rest = all.settling(place, Union::Discriminator);
        let branch = |(target, _): &(&'d Value, _)| Branch {
            own: self.analysis.of([*target]),
            all: self.analysis.and(&rest, [*target]),
        };
        let branches: Vec<_> = tags_by_target.iter().map(branch).collect();
        let mut cases: Vec<Case<'_, 'd>> = (branches.iter())
            .zip(tags_by_target.into_iter().map(|(_, tags)| tags))
            .collect();
        for (branch, tags) in &mut cases {
            let tag = self.analysis.property(&branch.all, key);
            tags.retain(|own| self.analysis.accepts(&tag, &Value::from(*own)));
        }
        cases.retain(|(branch, tags)| !tags.is_empty() && !branch.all.kinds.is_empty());
        if cases.is_empty() {
            return Some(residual::never());
        }
        self.tagged(key, &cases, true, name).or_else(|| {
            let mut shape = self.untagged(&branches, name);
            shape.residual.push(keywords::bare(schema));
            Some(shape)
        })
    }

    /// The shape for branches that each require a property, with strings that no other allows.
    pub(super) fn tagged_by_constant(
        &mut self,
        branches: &[Branch<'d>],
        name: &Name,
    ) -> Option<Shape> {
        let (key, cases) = branches.first()?.all.required().find_map(|key| {
            let cases = branches
                .iter()
                .map(|branch| Some((branch, self.tags(branch, key)?)));
            let cases: Vec<_> = cases.collect::<Option<_>>()?;
            let mut seen = HashSet::new();
            let are_distinct = cases
                .iter()
                .flat_map(|(_, tags)| tags)
                .all(|tag| seen.insert(*tag));
            are_distinct.then_some((key, cases))
        })?;
        self.tagged(key, &cases, false, name)
    }

    /// The strings of which a branch requires one under `key`.
    fn tags(&self, branch: &Branch<'d>, key: &str) -> Option<Vec<&'d str>> {
        branch.all.required().find(|own| *own == key)?;
        let tag = self.analysis.property(&branch.all, key);
        let choices = self
            .analysis
            .choices(&tag)
            .filter(|own| !own.is_empty() && !self.takes_null(&tag))?;
        choices.iter().map(|choice| choice.value.as_str()).collect()
    }

    /// An internally tagged enum, if each case is a struct with nothing left over.
    fn tagged(
        &mut self,
        key: &str,
        cases: &[Case<'_, 'd>],
        has_aliases: bool,
        name: &Name,
    ) -> Option<Shape> {
        let layout = |(branch, _): &Case<'_, 'd>| {
            let is_object = branch.all.kinds == Kinds::OBJECT && !branch.all.is_opaque();
            let mut layout = is_object.then(|| self.layout(&branch.all, true))?;
            layout.fields.retain(|(own, _)| own != key);
            layout.residual.is_empty().then_some(layout)
        };
        let layouts: Vec<Layout<'d>> = cases.iter().map(layout).collect::<Option<_>>()?;
        let mut variants = Vec::new();
        for ((branch, tags), layout) in cases.iter().zip(layouts) {
            let name = self.content_name(branch, tags[0], name);
            let docs = docs::of_parts(&branch.own.parts, tags[0]);
            let shape = self.structure(&branch.all, layout, &name);
            let content = Type::Item(self.items.add(Item {
                name,
                docs: docs.clone(),
                shape,
            }));
            let mut tags = tags.clone();
            // A discriminator takes the name of a schema too, beside what `mapping` gives it. If
            // that is one value, the two mean the same.
            let own_name = self
                .given_name(&branch.own)
                .filter(|_| has_aliases && tags.len() == 2);
            let place = tags.iter().position(|tag| own_name == Some(tag));
            let mut alias = place.map(|place| tags.remove(place).to_owned());
            variants.extend(tags.into_iter().map(|tag| Variant {
                label: tag.to_owned(),
                docs: docs.clone(),
                content: TaggedContent {
                    tag: tag.to_owned(),
                    alias: alias.take(),
                    value: content.clone().plain(),
                },
            }));
        }
        Some(Body::Tagged(key.to_owned(), variants).into())
    }

    /// The content lacks the tag, so it is another type than the branch's definition. It gets that
    /// one's name if the definition is not needed by itself.
    fn content_name(&self, branch: &Branch<'d>, tag: &str, owner: &Name) -> Name {
        match self.definitions.get(&branch.own.key()) {
            Some((name, _)) if name.rank == Rank::Definition => owner.child_alone(name.own()),
            _ => owner.suffixed(tag),
        }
    }
}
