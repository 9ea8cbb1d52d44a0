//! `discriminator`. Every value that it allows is worked out at load.

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use serde_json::Value;

use super::documents::Target;
use super::family::Family;
use super::index::Place;
use super::loader::Loader;
use super::source::{Source, strings};
use super::tolerance::Address;
use crate::expect::Expect;
use crate::expect::tree::{Combinator, Discriminator};
use crate::grammar::suggest;
use crate::iter::CollectVec;
use crate::load::error::{LoadError, Loaded, escape};
use crate::sort::sort_by;

/// Where a document keeps schemas by name.
const FOLDERS: [&str; 3] = ["/components/schemas", "/$defs", "/definitions"];

/// Discriminators that do not list their choices could each take every schema of the document.
const MAX_IMPLIED_CHOICES: usize = 200_000;

/// Each value allowed, with its schema.
type Choices = BTreeMap<String, Expect>;

impl<'d> Loader<'d> {
    /// `limit` is the `oneOf` or the `anyOf` that lists what it may pick. If no value tells which of
    /// those is meant, the discriminator is ignored, and that keyword decides alone.
    pub(super) fn discriminator(
        &mut self,
        source: Source<'d>,
        limit: Option<&str>,
    ) -> Loaded<Option<Combinator>> {
        let locate = |error: LoadError| error.under("discriminator");
        let own = &source.value["discriminator"];
        let property = property_name(source)?;
        let family = self.family(source.place).map_err(locate)?;
        let listed = limit.map(|keyword| self.listed(source, keyword, property));
        let (mut choices, listed) = match listed.transpose()? {
            Some(Ok(listed)) => listed,
            Some(Err(ambiguity)) => return source.ignore(ambiguity).map(|()| None),
            None => Default::default(),
        };
        if own
            .get("mapping")
            .is_some_and(|mapping| !mapping.is_object())
        {
            return Err(locate(
                LoadError::new("`mapping` must be an object").under("mapping"),
            ));
        }
        for (tag, written) in own["mapping"].as_object().into_iter().flatten() {
            let locate = |error: LoadError| locate(error.under(tag).under("mapping"));
            let target = self.mapped(source, &family, written).map_err(locate)?;
            if let Some(keyword) = limit.filter(|_| !listed.contains(&target.address())) {
                let cause = format!("`mapping` names a schema that `{keyword}` does not list");
                return Err(locate(LoadError::new(cause)));
            }
            choices.insert(tag.clone(), self.declare(target).map_err(locate)?);
        }
        if limit.is_none() {
            let implied = self.implied(source.value, &family, property);
            for (name, expect) in implied.map_err(locate)? {
                choices.entry(name).or_insert(expect);
            }
        }
        if choices.is_empty() {
            let error = source.refuse("discriminator", "has no schema to pick");
            return source.ignore(error).map(|()| None);
        }
        Ok(Some(Combinator::Discriminator(Discriminator {
            property: property.to_owned(),
            mapping: choices.into_iter().collect_vec(),
        })))
    }

    /// The choices of a `oneOf` or an `anyOf`, and the schemas that it refers to. The inner error
    /// says why a value cannot tell them apart.
    fn listed(
        &mut self,
        source: Source<'d>,
        keyword: &str,
        property: &str,
    ) -> Loaded<Loaded<(Choices, HashSet<Address>)>> {
        let mut choices = Choices::new();
        let mut listed = HashSet::new();
        let schemas = self.several(source, keyword)?;
        for (index, (branch, expect)) in (0..).zip(source.branches(keyword)?.iter().zip(schemas)) {
            let locate = |error: LoadError| error.under(index).under(keyword);
            let target = match branch["$ref"].as_str() {
                Some(reference) => Some(
                    self.documents
                        .follow(branch, source.place, reference)
                        .map_err(locate)?,
                ),
                None => None,
            };
            if target
                .as_ref()
                .is_some_and(|target| !listed.insert(target.address()))
            {
                continue;
            }
            let tags = fixed_tags(branch, property)
                .or_else(|| fixed_tags(target.as_ref()?.value, property))
                .or_else(|| Some(vec![name_of(target.as_ref()?)]));
            let Some(mut tags) = tags else {
                return Ok(Err(locate(LoadError::new(format!(
                    "beside `discriminator`, a schema needs a `$ref`, \
                     or `const` or `enum` for `{property}`"
                )))));
            };
            self.count_implied(tags.len()).map_err(locate)?;
            // Schemas may share one `enum` that has all their names.
            if let Some(name) = target
                .as_ref()
                .map(name_of)
                .filter(|own| tags.contains(own))
            {
                tags = vec![name];
            }
            for tag in tags {
                let is_mapped = source.value["discriminator"]["mapping"].get(&tag).is_some();
                if choices.insert(tag.clone(), expect.clone()).is_some() && !is_mapped {
                    let cause = format!("`discriminator` has two schemas for the value `{tag}`");
                    return Ok(Err(locate(LoadError::new(cause))));
                }
            }
        }
        Ok(Ok((choices, listed)))
    }

    /// What a value of `mapping` means: the name of a schema, or else a reference.
    fn mapped(
        &mut self,
        source: Source<'d>,
        family: &Family<'d>,
        written: &Value,
    ) -> Loaded<Target<'d>> {
        let wrong = || LoadError::new("`mapping` takes the name of a schema or a reference");
        let written = written.as_str().ok_or_else(wrong)?;
        match family.find(written) {
            Some(target) => Ok(target.clone()),
            None if written.contains(['#', '/', '.', ':']) => {
                self.documents.resolve(source.place, written)
            }
            None => Err(LoadError::new(format!(
                "there is no schema called `{written}`"
            ))),
        }
    }

    /// The choices that need no listing: a parent and its descendants, or else every schema.
    fn implied(
        &mut self,
        parent: &Value,
        family: &Family<'d>,
        property: &str,
    ) -> Loaded<Vec<(String, Expect)>> {
        let (mut chosen, mut seen) = (Vec::new(), HashSet::new());
        let mut open = vec![Address::from(parent)];
        while let Some(ancestor) = open.pop() {
            let children = family
                .children
                .get(&ancestor)
                .map_or(&[][..], Vec::as_slice);
            self.count_implied(children.len())?;
            for &child in children {
                if seen.insert(child) {
                    chosen.push(child);
                    open.push(family.named[child].1.address());
                }
            }
        }
        if chosen.is_empty() {
            self.count_implied(family.named.len())?;
            // One that picks by the same property would only hand the value back.
            for (place, (_, own)) in family.named.iter().enumerate() {
                if own.value["discriminator"]["propertyName"] != property {
                    chosen.push(place);
                }
            }
        } else {
            chosen.extend(family.places.get(&Address::from(parent)).copied());
        }
        sort_by(&mut chosen, Ord::cmp);
        chosen.dedup();
        let mut choices = Vec::new();
        for place in chosen {
            let (name, target) = family.named[place].clone();
            choices.push((name.to_owned(), self.declare(target)?));
        }
        Ok(choices)
    }

    fn count_implied(&mut self, choices: usize) -> Loaded<()> {
        self.families.implied_choices += choices;
        if self.families.implied_choices > MAX_IMPLIED_CHOICES {
            return Err(LoadError::new(format!(
                "the discriminators have more than {MAX_IMPLIED_CHOICES} choices in all"
            )));
        }
        Ok(())
    }

    /// The named schemas of the resource at `place`.
    fn family(&mut self, place: Place) -> Loaded<Rc<Family<'d>>> {
        let top = self.documents.resolve(place, "#")?;
        if let Some(known) = self.families.by_document.get(&top.address()) {
            return Ok(known.clone());
        }
        let mut family = Family::default();
        for folder in FOLDERS {
            let schemas = top.value.pointer(folder).and_then(Value::as_object);
            for (name, value) in schemas.into_iter().flatten() {
                let target = Target {
                    value,
                    place: self.documents.index.place_of(value, top.place),
                    name: format!("{}{folder}/{}", top.name, escape(name)),
                };
                family.named.push((name, target));
            }
        }
        // Of two schemas with one name, that in the earlier folder stays.
        sort_by(&mut family.named, |left, right| left.0.cmp(right.0));
        family.named.dedup_by_key(|(name, _)| *name);
        for (place, (_, child)) in family.named.iter().enumerate() {
            family.places.insert(child.address(), place);
            let branches = child.value["allOf"].as_array().into_iter().flatten();
            for branch in branches.chain([child.value]) {
                // A broken reference is reported if its schema is ever loaded.
                if let Some(reference) = branch["$ref"].as_str().filter(|own| own.starts_with('#'))
                    && let Ok(parent) = self.documents.follow(branch, child.place, reference)
                {
                    family
                        .children
                        .entry(parent.address())
                        .or_default()
                        .push(place);
                }
            }
        }
        let family = Rc::new(family);
        (self.families.by_document).insert(top.address(), family.clone());
        Ok(family)
    }
}

fn property_name(source: Source<'_>) -> Loaded<&str> {
    let own = &source.value["discriminator"];
    let refuse = |key: &str, problem: &str| {
        let error = LoadError::new(format!("`{key}` {problem}"));
        error.under(key).under("discriminator")
    };
    for (key, _) in own.as_object().into_iter().flatten() {
        if !["propertyName", "mapping"].contains(&&**key) && !key.starts_with("x-") {
            let problem = "is unknown; a `discriminator` has `propertyName` and `mapping`";
            match suggest::nearest(key, ["mapping"]) {
                Some(_) => return Err(refuse(key, problem)),
                None => source.ignore(refuse(key, problem))?,
            }
        }
    }
    let name = own.get("propertyName");
    let name = name.ok_or_else(|| source.refuse("discriminator", "needs `propertyName`"))?;
    (name.as_str()).ok_or_else(|| refuse("propertyName", "must be a string"))
}

/// The values to which a schema limits `property`.
fn fixed_tags(schema: &Value, property: &str) -> Option<Vec<String>> {
    let own = &schema["properties"][property];
    let tags = own["const"].as_str().map(|tag| vec![tag]);
    let tags = tags.or_else(|| strings(&own["enum"]))?;
    Some(tags.into_iter().map(str::to_owned).collect_vec())
}

/// The last step of a reference, or else the name of its file.
fn name_of(target: &Target<'_>) -> String {
    let name = match target.name.strip_suffix('#') {
        Some(file) => file.rsplit_once('.').map_or(file, |(stem, _)| stem),
        None => &target.name,
    };
    let name = name.rsplit(['/', '#']).next().unwrap_or(name);
    name.replace("~1", "/").replace("~0", "~")
}
