//! The resources and anchors in the documents of one load.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use serde_json::{Map, Value};

use super::dialect::{Dialect, Draft};
use super::resolver::Resolver;
use super::tolerance::{Address, Tolerance};
use super::uri;
use crate::load::error::{LoadError, Loaded};

/// Each reference is joined to its base, so a long base would be copied again and again.
const MAX_URI_BYTES: usize = 2048;

/// How many meta-schemas may lie between a schema and one of the drafts.
const MAX_META_SCHEMAS: usize = 8;

/// The keywords that hold data, in which `$id` means nothing.
const DATA: [&str; 5] = ["const", "default", "enum", "example", "examples"];

/// The keys of objects whose own keys are names that the author chose.
const NAMED: [&str; 8] = [
    "$defs",
    "definitions",
    "dependencies",
    "dependentSchemas",
    "patternProperties",
    "properties",
    "responses",
    "schemas",
];

/// What a schema inherits from those around it.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// An index into [`Index::resources`].
    pub resource: usize,
    pub dialect: Dialect,
}

/// A document, or a schema in one that has an `$id`.
pub(super) struct Resource<'d> {
    pub root: &'d Value,
    pub uri: String,
    pub dialect: Dialect,
    /// The resource that it is written in.
    pub outer: Option<usize>,
    pub anchors: HashMap<&'d str, (&'d Value, Place)>,
    /// The names of those that are a `$dynamicAnchor`. A `$recursiveAnchor` has the empty name.
    pub dynamic_anchors: Vec<&'d str>,
}

pub(super) struct Index<'d> {
    /// The first is the document that was given.
    pub resources: Vec<Resource<'d>>,
    pub by_uri: HashMap<String, usize>,
    /// The place of each schema that has an `$id` or a `$schema`.
    places: HashMap<Address, Place>,
    /// Why a `$schema` cannot be used. That matters only if its schema is loaded.
    pub unknown_dialects: HashMap<Address, LoadError>,
    pub has_unevaluated_items: bool,
    pub resolver: Resolver<'d>,
    tolerance: &'d Tolerance,
}

impl<'d> Index<'d> {
    pub fn new(resolver: Resolver<'d>, tolerance: &'d Tolerance) -> Self {
        Self {
            resources: Vec::new(),
            by_uri: HashMap::new(),
            places: HashMap::new(),
            unknown_dialects: HashMap::new(),
            has_unevaluated_items: false,
            resolver,
            tolerance,
        }
    }

    /// Adds a document, which is of `dialect` unless it names its own. Returns its resource.
    pub fn add(&mut self, document: &'d Value, uri: &str, dialect: Dialect) -> Loaded<usize> {
        let resource = self.open(document, uri.to_owned(), dialect, None);
        self.visit(document, Place { resource, dialect }, false)?;
        self.by_uri.insert(uri.to_owned(), resource);
        Ok(resource)
    }

    /// The place of `schema`, which is written directly in a schema at `outer`.
    pub fn place_of(&self, schema: &Value, outer: Place) -> Place {
        let own = self.places.get(&Address::from(schema));
        own.copied().unwrap_or(outer)
    }

    /// What `reference`, which has no fragment, means in a resource.
    pub fn join(&self, resource: usize, reference: &str) -> Loaded<String> {
        let uri = uri::join(&self.resources[resource].uri, reference);
        if uri.len() > MAX_URI_BYTES {
            let cause = format!("the URI is longer than {MAX_URI_BYTES} bytes");
            return Err(LoadError::new(cause));
        }
        Ok(uri)
    }

    fn open(
        &mut self,
        root: &'d Value,
        uri: String,
        dialect: Dialect,
        outer: Option<usize>,
    ) -> usize {
        self.resources.push(Resource {
            root,
            uri,
            dialect,
            outer,
            anchors: HashMap::new(),
            dynamic_anchors: Vec::new(),
        });
        self.resources.len() - 1
    }

    /// With `has_names`, the keys of `value` are no keywords.
    fn visit(&mut self, value: &'d Value, mut place: Place, has_names: bool) -> Loaded<()> {
        match value {
            Value::Array(items) => {
                for (index, item) in items.iter().enumerate() {
                    (self.visit(item, place, false)).map_err(|error| error.under(index))?;
                }
            }
            Value::Object(members) => {
                if !has_names
                    && members
                        .keys()
                        .any(|key| key.starts_with('$') || key == "id")
                {
                    place = self.identify(value, members, place)?;
                }
                for (key, member) in members {
                    let is_in = |keywords: &[&str]| !has_names && keywords.contains(&&**key);
                    self.has_unevaluated_items |= is_in(&["unevaluatedItems"]);
                    if (member.is_object() || member.is_array()) && !is_in(&DATA) {
                        let found = self.visit(member, place, is_in(&NAMED));
                        found.map_err(|error| error.under(key))?;
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Records the names of a schema, and returns the place that its keywords are in.
    fn identify(
        &mut self,
        schema: &'d Value,
        keywords: &'d Map<String, Value>,
        mut place: Place,
    ) -> Loaded<Place> {
        let text = |keyword| Some((keyword, keywords.get(keyword)?.as_str()?));
        // The `$schema` of an OpenAPI document describes that document, and not its schemas.
        let dialect = text("$schema").filter(|_| text("openapi").is_none());
        if let Some((_, uri)) = dialect {
            match self.dialect(schema, uri) {
                Ok(dialect) => place.dialect = dialect,
                Err(error) => drop(self.unknown_dialects.insert(schema, error.under("$schema"))),
            }
        }
        let draft = place.dialect.draft;
        let id = (text("id").filter(|_| draft == Some(Draft::V4))).or(text("$id"));
        if let Some((keyword, id)) = id {
            place.resource = self.enter(schema, keyword, id, place)?;
        }
        if dialect.is_some() || id.is_some() {
            self.places.insert(schema, place);
        }
        let is_root = std::ptr::eq(self.resources[place.resource].root, schema);
        if is_root {
            self.resources[place.resource].dialect = place.dialect;
        }
        let in_id = id.map(|(keyword, id)| (keyword, uri::split_fragment(id).1));
        // Generators write a schema's own pointer there, which names nothing new.
        let in_id = in_id.filter(|(_, name)| !name.is_empty() && !name.starts_with('/'));
        let reads = |own| draft.is_none_or(|draft| draft == own);
        let is_recursive = is_root && schema["$recursiveAnchor"] == true && reads(Draft::V2019);
        let dynamic = [
            text("$dynamicAnchor").filter(|_| reads(Draft::V2020)),
            is_recursive.then_some(("$recursiveAnchor", "")),
        ];
        for (keyword, name) in [in_id, text("$anchor")]
            .into_iter()
            .chain(dynamic)
            .flatten()
        {
            let is_dynamic = dynamic.contains(&Some((keyword, name)));
            self.anchor(schema, place, keyword, name, is_dynamic)?;
        }
        Ok(place)
    }

    fn anchor(
        &mut self,
        schema: &'d Value,
        place: Place,
        keyword: &str,
        name: &'d str,
        is_dynamic: bool,
    ) -> Loaded<()> {
        let resource = &mut self.resources[place.resource];
        let (first, _) = resource.anchors.entry(name).or_insert((schema, place));
        if !std::ptr::eq(*first, schema) {
            let error = LoadError::new(format!("another schema has the anchor `{name}`"));
            return self.tolerance.ignore(schema, error.under(keyword));
        }
        resource.dynamic_anchors.extend(is_dynamic.then_some(name));
        Ok(())
    }

    /// Returns the resource that a schema with this `id` is in.
    fn enter(&mut self, schema: &'d Value, keyword: &str, id: &str, at: Place) -> Loaded<usize> {
        let refuse = |cause: String| LoadError::new(cause).under(keyword);
        let (address, fragment) = uri::split_fragment(id);
        if !fragment.is_empty() && self.tolerance.is_pedantic && !at.dialect.ignores_ref_siblings()
        {
            return Err(refuse("an `$id` has no fragment; write `$anchor`".into()));
        }
        if address.is_empty() {
            return Ok(at.resource);
        }
        let uri = (self.join(at.resource, address)).map_err(|error| error.under(keyword))?;
        let outer = &mut self.resources[at.resource];
        if std::ptr::eq(outer.root, schema) {
            outer.uri.clone_from(&uri);
            self.by_uri.entry(uri).or_insert(at.resource);
            return Ok(at.resource);
        }
        let is_same_base = outer.uri == uri;
        if is_same_base && !fragment.is_empty() {
            return Ok(at.resource);
        }
        match self.by_uri.entry(uri.clone()) {
            Entry::Vacant(free) => drop(free.insert(self.resources.len())),
            Entry::Occupied(_) => {
                let error = refuse(format!("another schema has the `{keyword}` `{id}`"));
                self.tolerance.ignore(schema, error)?;
            }
        }
        if is_same_base {
            return Ok(at.resource);
        }
        Ok(self.open(schema, uri, at.dialect, Some(at.resource)))
    }

    /// The dialect that `schema` names by `uri`. Unless it is a standard one, its meta-schema says
    /// which vocabularies it uses, and which draft it builds on.
    fn dialect(&mut self, schema: &'d Value, uri: &'d str) -> Loaded<Dialect> {
        let refuse = |why: String| {
            let cause = format!("`$schema` names `{uri}`, which is not a supported dialect{why}");
            LoadError::new(cause)
        };
        let (mut current, mut next, mut vocabularies) = (schema, Some(uri), None);
        for _ in 0..MAX_META_SCHEMAS {
            if let Some(base) = next.map_or(Some(Dialect::UNNAMED), Dialect::standard) {
                let limited = vocabularies.map_or(Ok(base), |listed| base.limited_to(listed));
                return limited.map_err(|own| refuse(format!(": it needs the vocabulary `{own}`")));
            }
            let address = |uri: &'d str| uri::split_fragment(uri).0;
            let named = address(next.unwrap_or_default());
            let describes_itself = current["$id"].as_str().map(address) == Some(named);
            if !describes_itself {
                current = self.resolver.document(named).map_err(refuse)?;
            }
            vocabularies = vocabularies.or(current["$vocabulary"].as_object());
            next = current["$schema"].as_str().filter(|_| !describes_itself);
        }
        Err(refuse(": its meta-schemas lead to no draft".into()))
    }
}
