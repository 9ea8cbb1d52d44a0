//! The documents of one load, and what references point at in them.

use std::cell::OnceCell;
use std::collections::HashMap;

use percent_encoding::percent_decode_str;
use serde_json::{Map, Value};

use super::uri;
use crate::load::error::{LoadError, Loaded, check_depth};

/// So that loading ends even if each document that the resolver makes up refers to a new one.
const MAX_DOCUMENTS: usize = 10_000;

/// Each reference is joined to its base, so a long base would be copied again and again.
const MAX_URI_BYTES: usize = 2048;

/// The keywords that hold data, in which `$id` means nothing.
const DATA: [&str; 5] = ["const", "default", "enum", "example", "examples"];

/// The keys of objects whose own keys are names that the author chose.
const NAMED: [&str; 7] = [
    "$defs",
    "definitions",
    "dependentSchemas",
    "patternProperties",
    "properties",
    "responses",
    "schemas",
];

/// What identifies a schema while its document is borrowed.
pub(super) type Address = *const Value;

/// Owns what a resolver returns, so that earlier documents stay borrowed while more arrive.
pub(super) struct DocumentStore(Vec<OnceCell<Box<Value>>>);

/// The user's resolver, and the room for its documents.
pub(super) struct Resolver<'d> {
    resolve: &'d mut dyn FnMut(&str) -> Result<Value, String>,
    room: std::slice::Iter<'d, OnceCell<Box<Value>>>,
}

impl DocumentStore {
    pub fn new() -> Self {
        Self(vec![OnceCell::new(); MAX_DOCUMENTS])
    }

    pub fn resolver<'d>(
        &'d self,
        resolve: &'d mut dyn FnMut(&str) -> Result<Value, String>,
    ) -> Resolver<'d> {
        let room = self.0.iter();
        Resolver { resolve, room }
    }
}

/// What a reference points at.
#[derive(Clone)]
pub(super) struct Target<'d> {
    pub value: &'d Value,
    /// A reference to it, for errors and export.
    pub name: String,
}

impl Target<'_> {
    pub fn address(&self) -> Address {
        self.value
    }
}

/// A document, or a schema in one that has an `$id`.
struct Resource<'d> {
    root: &'d Value,
    uri: String,
    anchors: HashMap<&'d str, &'d Value>,
}

pub(super) struct Documents<'d> {
    /// The first is the document that was given.
    resources: Vec<Resource<'d>>,
    by_uri: HashMap<String, usize>,
    /// The resource of each schema that can hold a reference.
    homes: HashMap<Address, usize>,
    resolver: Option<Resolver<'d>>,
}

impl<'d> Documents<'d> {
    pub fn new(document: &'d Value, resolver: Option<Resolver<'d>>) -> Loaded<Self> {
        let mut documents = Self {
            resources: Vec::new(),
            by_uri: HashMap::new(),
            homes: HashMap::new(),
            resolver,
        };
        documents.add(document, "")?;
        Ok(documents)
    }

    /// What `reference` points at, from the top of the first document.
    pub fn entry(&mut self, reference: &str) -> Loaded<Target<'d>> {
        self.resolve_in(0, reference)
    }

    /// What `reference` points at, from the schema `holder`.
    pub fn resolve(&mut self, holder: &Value, reference: &str) -> Loaded<Target<'d>> {
        self.resolve_in(self.home(holder)?, reference)
    }

    /// The whole of the resource that `holder` is in.
    pub fn top(&mut self, holder: &Value) -> Loaded<Target<'d>> {
        self.resolve(holder, "#")
    }

    fn home(&self, holder: &Value) -> Loaded<usize> {
        let home = self.homes.get(&Address::from(holder)).copied();
        home.ok_or_else(|| LoadError::new("a `$ref` in an example or a default is only data"))
    }

    fn resolve_in(&mut self, home: usize, reference: &str) -> Loaded<Target<'d>> {
        let (address, fragment) = reference.split_once('#').unwrap_or((reference, ""));
        let place = match address {
            "" => home,
            _ => self.resource(&self.join(home, address)?)?,
        };
        let resource = &self.resources[place];
        let fragment = percent_decode_str(fragment).decode_utf8_lossy();
        let value = if fragment.is_empty() || fragment.starts_with('/') {
            resource.root.pointer(&fragment)
        } else {
            resource.anchors.get(&*fragment).copied()
        };
        let missing = || LoadError::new(format!("the `$ref` `{reference}` points at nothing"));
        let uri = if place == 0 { "" } else { &resource.uri };
        Ok(Target {
            value: value.ok_or_else(missing)?,
            name: format!("{uri}#{fragment}"),
        })
    }

    fn join(&self, home: usize, reference: &str) -> Loaded<String> {
        let uri = uri::join(&self.resources[home].uri, reference);
        if uri.len() > MAX_URI_BYTES {
            let cause = format!("the URI is longer than {MAX_URI_BYTES} bytes");
            return Err(LoadError::new(cause));
        }
        Ok(uri)
    }

    fn resource(&mut self, uri: &str) -> Loaded<usize> {
        if let Some(known) = self.by_uri.get(uri) {
            return Ok(*known);
        }
        let refuse =
            |why: &str| LoadError::new(format!("the `$ref` needs the document `{uri}`{why}"));
        let resolver = self.resolver.as_mut();
        let resolver = resolver.ok_or_else(|| refuse(", and there is no resolver"))?;
        let too_many = || refuse(&format!(", after {MAX_DOCUMENTS} others"));
        let slot = resolver.room.next().ok_or_else(too_many)?;
        let document = (resolver.resolve)(uri).map_err(|error| refuse(&format!(": {error}")))?;
        self.add(slot.get_or_init(|| Box::new(document)), uri)
            .map_err(|error| refuse(&format!(": {}", error.located("#"))))
    }

    fn add(&mut self, document: &'d Value, uri: &str) -> Loaded<usize> {
        check_depth(document)?;
        let place = self.open(document, uri.to_owned());
        self.by_uri.insert(uri.to_owned(), place);
        self.index(document, place, false)?;
        Ok(place)
    }

    fn open(&mut self, root: &'d Value, uri: String) -> usize {
        let anchors = HashMap::new();
        self.resources.push(Resource { root, uri, anchors });
        self.resources.len() - 1
    }

    /// Finds every `$id` and `$anchor`. With `has_names`, the keys of `value` are no keywords.
    fn index(&mut self, value: &'d Value, mut home: usize, has_names: bool) -> Loaded<()> {
        match value {
            Value::Array(items) => {
                for (index, item) in items.iter().enumerate() {
                    (self.index(item, home, false)).map_err(|error| error.under(index))?;
                }
            }
            Value::Object(members) => {
                if !has_names {
                    home = self.identify(value, members, home)?;
                }
                for (key, member) in members {
                    let is_in = |keywords: &[&str]| !has_names && keywords.contains(&&**key);
                    if !is_in(&DATA) {
                        let found = self.index(member, home, is_in(&NAMED));
                        found.map_err(|error| error.under(key))?;
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Records the names of a schema, and returns the resource that its keywords are in.
    fn identify(
        &mut self,
        schema: &'d Value,
        keywords: &'d Map<String, Value>,
        mut home: usize,
    ) -> Loaded<usize> {
        if let Some(Value::String(id)) = keywords.get("$id") {
            home = (self.enter(schema, id, home)).map_err(|error| error.under("$id"))?;
        }
        if let Some(Value::String(anchor)) = keywords.get("$anchor")
            && (self.resources[home].anchors.insert(anchor, schema)).is_some()
        {
            let cause = format!("another schema has the `$anchor` `{anchor}`");
            return Err(LoadError::new(cause).under("$anchor"));
        }
        if keywords.contains_key("$ref") || keywords.contains_key("discriminator") {
            self.homes.insert(schema, home);
        }
        Ok(home)
    }

    fn enter(&mut self, schema: &'d Value, id: &str, home: usize) -> Loaded<usize> {
        let id = id.strip_suffix('#').unwrap_or(id);
        if id.contains('#') {
            return Err(LoadError::new("an `$id` has no fragment; write `$anchor`"));
        }
        let uri = self.join(home, id)?;
        if std::ptr::eq(self.resources[home].root, schema) {
            self.resources[home].uri.clone_from(&uri);
            self.by_uri.entry(uri).or_insert(home);
            return Ok(home);
        }
        let place = self.open(schema, uri.clone());
        match self.by_uri.insert(uri, place) {
            Some(_) => Err(LoadError::new(format!(
                "another schema has the `$id` `{id}`"
            ))),
            None => Ok(place),
        }
    }
}
