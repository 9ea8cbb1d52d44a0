//! The documents of one load, and what references point at in them.

use std::collections::HashMap;

use percent_encoding::percent_decode_str;
use serde_json::Value;

use super::dialect::{Dialect, Draft};
use super::index::{Index, Place};
use super::resolver::Resolver;
use super::tolerance::{Address, Tolerance};
use super::uri;
use crate::load::error::{LoadError, Loaded, check_depth, escape};

/// What a reference points at.
#[derive(Clone)]
pub(super) struct Target<'d> {
    pub value: &'d Value,
    pub place: Place,
    /// A reference to it, for errors and export.
    pub name: String,
}

impl Target<'_> {
    pub fn address(&self) -> Address {
        self.value
    }
}

pub(super) struct Documents<'d> {
    pub index: Index<'d>,
}

impl<'d> Documents<'d> {
    pub fn new(
        document: &'d Value,
        resolver: Resolver<'d>,
        tolerance: &'d Tolerance,
    ) -> Loaded<Self> {
        check_depth(document)?;
        let named = document["jsonSchemaDialect"].as_str();
        let dialect = match named.and_then(Dialect::standard) {
            Some(dialect) => dialect,
            None if tolerance.is_pedantic => Dialect::of(Draft::V2020),
            None => Dialect::UNNAMED,
        };
        let mut index = Index::new(resolver, tolerance);
        index.add(document, "", dialect)?;
        Ok(Self { index })
    }

    /// What `reference` points at, from the top of the first document.
    pub fn entry(&mut self, reference: &str) -> Loaded<Target<'d>> {
        self.resolve(self.top_of(0), reference)
    }

    /// What the `$ref` of `holder` points at. `holder` is written in a schema at `outer`.
    pub fn follow(&mut self, holder: &Value, outer: Place, reference: &str) -> Loaded<Target<'d>> {
        let place = self.index.place_of(holder, outer);
        let own = &self.index.resources[place.resource];
        // An `$id` beside it has no say in the older drafts. Bundlers count on one all the same.
        let has_idle_id = std::ptr::eq(own.root, holder) && place.dialect.ignores_ref_siblings();
        match own.outer.filter(|_| has_idle_id) {
            Some(resource) => (self.resolve(Place { resource, ..place }, reference))
                .or_else(|error| self.resolve(place, reference).map_err(|_| error)),
            None => self.resolve(place, reference),
        }
    }

    /// What `reference` points at, from a schema at `from`.
    pub fn resolve(&mut self, from: Place, reference: &str) -> Loaded<Target<'d>> {
        let (address, fragment) = uri::split_fragment(reference);
        let resource = match address {
            "" => from.resource,
            _ => self.resource(&self.index.join(from.resource, address)?, from.dialect)?,
        };
        let fragment = percent_decode_str(fragment).decode_utf8_lossy();
        self.target(resource, &fragment).ok_or_else(|| {
            LoadError::unavailable(format!("the `$ref` `{reference}` points at nothing"))
        })
    }

    /// What a decoded `fragment` names in a resource.
    pub fn target(&self, resource: usize, fragment: &str) -> Option<Target<'d>> {
        let own = &self.index.resources[resource];
        let (value, place) = if fragment.is_empty() || fragment.starts_with('/') {
            // The way there may lead through other resources.
            let mut steps = fragment.split('/').skip(1);
            steps.try_fold((own.root, self.top_of(resource)), |(value, place), step| {
                let part = value.pointer(&format!("/{step}"))?;
                Some((part, self.index.place_of(part, place)))
            })?
        } else {
            *own.anchors.get(fragment)?
        };
        let name = format!("{}#{fragment}", self.shown_uri(resource));
        Some(Target { value, place, name })
    }

    /// A reference to each of the schemas at `addresses`.
    pub fn locate(&self, addresses: impl IntoIterator<Item = Address>) -> HashMap<Address, String> {
        let mut found = HashMap::new();
        for address in addresses {
            found.insert(address, String::new());
        }
        for (resource, own) in self.index.resources.iter().enumerate() {
            if own.outer.is_none() {
                let mut pointer = format!("{}#", self.shown_uri(resource));
                fill_in_pointers(own.root, &mut pointer, &mut found);
            }
        }
        found
    }

    fn top_of(&self, resource: usize) -> Place {
        let dialect = self.index.resources[resource].dialect;
        Place { resource, dialect }
    }

    /// The document that was given needs no name.
    fn shown_uri(&self, resource: usize) -> &str {
        match resource {
            0 => "",
            _ => &self.index.resources[resource].uri,
        }
    }

    /// A document that names no dialect has that of the first schema that refers to it.
    fn resource(&mut self, uri: &str, dialect: Dialect) -> Loaded<usize> {
        if let Some(known) = self.index.by_uri.get(uri) {
            return Ok(*known);
        }
        let cause = |why: &str| format!("the `$ref` needs the document `{uri}`{why}");
        let document = self.index.resolver.document(uri);
        let document = document.map_err(|why| LoadError::unavailable(cause(&why)))?;
        let added = self.index.add(document, uri, dialect);
        added.map_err(|error| LoadError::new(cause(&format!(": {}", error.located("#")))))
    }
}

/// Gives each address in `wanted` that is at or below `value` its pointer.
fn fill_in_pointers(value: &Value, pointer: &mut String, wanted: &mut HashMap<Address, String>) {
    if let Some(own) = wanted.get_mut(&Address::from(value)) {
        own.clone_from(pointer);
    }
    let length = pointer.len();
    let mut descend = |step: String, part| {
        pointer.extend(["/", &step]);
        fill_in_pointers(part, pointer, wanted);
        pointer.truncate(length);
    };
    match value {
        Value::Array(items) => (0..)
            .zip(items)
            .for_each(|(at, item): (usize, _)| descend(at.to_string(), item)),
        Value::Object(members) => members
            .iter()
            .for_each(|(key, part)| descend(escape(key), part)),
        _ => {}
    }
}
