//! The state of one load, through which each schema reaches those inside it.

use std::collections::{HashMap, HashSet};

use serde_json::Value;

use super::documents::{Documents, Target};
use super::dynamic_scope::{DynamicScopes, ScopeId};
use super::family::Families;
use super::index::Place;
use super::patterns::Patterns;
use super::source::Source;
use super::tolerance::{Address, Tolerance};
use super::{relation, uri};
use crate::expect::tree::{DefinitionId, Definitions, Node, Shape};
use crate::expect::{Expect, SchemaError};
use crate::load::error::{LoadError, Loaded};

/// Reads the keywords of one schema. It is passed in because the code for each keyword calls back
/// into the loader.
type ReadKeywords<'d> = fn(&mut Loader<'d>, Source<'d>) -> Loaded<Expect>;

/// What a schema is loaded for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Purpose {
    Verdict,
    /// Only the keys that it names count.
    Outline,
    /// Nothing refers to it, and only its mistakes are looked for.
    Mistakes,
}

/// All that a loaded schema depends on, beside its own text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Mode {
    scope: ScopeId,
    pub purpose: Purpose,
}

/// The schemas that have been loaded so far.
#[derive(Default)]
struct Progress<'d> {
    definitions: Definitions,
    declared: HashMap<(Address, Mode), DefinitionId>,
    /// The definitions that are declared and not yet loaded.
    waiting: Vec<(DefinitionId, Target<'d>, Mode)>,
    /// A reference may point into the middle of a schema, which is still loaded only once.
    loaded: HashMap<(Address, Mode), Expect>,
    /// The schemas whose mistakes would have been found by now.
    checked: HashSet<Address>,
    /// The schemas that are to be checked at the end, unless something has referred to them.
    unused: Vec<(&'d Value, Place)>,
    scopes: DynamicScopes<'d>,
}

pub(super) struct Loader<'d> {
    read_keywords: ReadKeywords<'d>,
    pub documents: Documents<'d>,
    pub tolerance: &'d Tolerance,
    pub patterns: Patterns<'d>,
    pub families: Families<'d>,
    progress: Progress<'d>,
    /// Those of the schema that is being read.
    place: Place,
    pub mode: Mode,
}

impl<'d> Loader<'d> {
    pub fn new(
        mut documents: Documents<'d>,
        tolerance: &'d Tolerance,
        read_keywords: ReadKeywords<'d>,
    ) -> Loaded<Self> {
        Ok(Self {
            read_keywords,
            place: documents.entry("#")?.place,
            mode: Mode::new(Purpose::Verdict),
            documents,
            tolerance,
            patterns: Patterns::new(tolerance.is_pedantic),
            families: Families::default(),
            progress: Progress::default(),
        })
    }

    /// Loads the schema at `reference`, and all that it leads to and that is not loaded yet.
    pub fn load(&mut self, reference: &str) -> Result<Expect, SchemaError> {
        let start = (self.documents.entry(reference)).map_err(|error| error.located(reference))?;
        self.families.implied_choices = 0;
        // After an error, some of what is loaded refers to definitions that never will be.
        (self.load_from(start)).inspect_err(|_| self.progress = Progress::default())
    }

    fn load_from(&mut self, start: Target<'d>) -> Result<Expect, SchemaError> {
        self.mode = Mode::new(Purpose::Verdict);
        let mode = self.mode_in(start.place);
        let mode = mode.map_err(|error| error.located(&start.name))?;
        let root = self.target(&start, mode)?;
        while let Some((id, target, mode)) = self.progress.waiting.pop() {
            let expect = self.target(&target, mode)?;
            self.progress.definitions.define(id, expect);
        }
        self.check_unused()?;
        let own = self.progress.declared.get(&(start.address(), mode));
        let root = own.map_or(root, |id| id.reference());
        self.progress.definitions.link(root)
    }

    fn target(&mut self, target: &Target<'d>, mode: Mode) -> Result<Expect, SchemaError> {
        (self.place, self.mode) = (target.place, mode);
        (self.schema(target.value)).map_err(|error| error.located(&target.name))
    }

    /// Has `schema` checked for mistakes at the end. It is written in the one being read.
    pub fn check_later(&mut self, schema: &'d Value) {
        self.progress.unused.push((schema, self.place));
    }

    fn check_unused(&mut self) -> Result<(), SchemaError> {
        while let Some((schema, place)) = self.progress.unused.pop() {
            (self.place, self.mode) = (place, Mode::new(Purpose::Mistakes));
            let checked =
                self.schema(schema)
                    .map(drop)
                    .or_else(|error| match error.is_unavailable() {
                        true => self.tolerance.ignore(schema, error),
                        false => Err(error),
                    });
            let address = Address::from(schema);
            checked.map_err(|error| error.located(&self.documents.locate([address])[&address]))?;
        }
        Ok(())
    }

    /// The schema that stands for the reference under `keyword`.
    pub fn reference(&mut self, source: Source<'d>, keyword: &str) -> Loaded<Option<Expect>> {
        let Some(reference) = source.text(keyword)? else {
            return Ok(None);
        };
        let target = self.documents.follow(source.value, source.place, reference);
        let mut target = target.map_err(|error| error.under(keyword))?;
        // It is dynamic only if what it points at is a dynamic anchor.
        let name = uri::split_fragment(reference).1;
        let first = &self.documents.index.resources[target.place.resource];
        if keyword != "$ref" && first.dynamic_anchors.contains(&name) {
            let outermost = self.progress.scopes.binding(self.mode.scope, name);
            let bound = outermost.and_then(|resource| self.documents.target(resource, name));
            target = bound.unwrap_or(target);
        }
        self.declare(target).map(Some)
    }

    /// The schema that stands for `target`, which is loaded later.
    pub fn declare(&mut self, target: Target<'d>) -> Loaded<Expect> {
        if self.mode.purpose == Purpose::Mistakes {
            self.progress.unused.push((target.value, target.place));
            return Ok(Expect::any());
        }
        let mode = self.mode_in(target.place)?;
        let ways = ["default", "$ref", "$dynamicRef", "$recursiveRef", "allOf"];
        let has_no_default = ways.iter().all(|way| target.value.get(way).is_none());
        let progress = &mut self.progress;
        let id = progress.declared.entry((target.address(), mode));
        let id = id.or_insert_with(|| {
            let id = progress.definitions.declare(&target.name);
            progress.waiting.push((id, target, mode));
            id
        });
        Ok((id.reference()).with(|node| node.leads_to_no_default = has_no_default))
    }

    /// The mode of a schema at `place` that the one being read leads to.
    fn mode_in(&mut self, place: Place) -> Loaded<Mode> {
        let index = &self.documents.index;
        let scope = (self.progress.scopes).enter(self.mode.scope, place.resource, index)?;
        Ok(Mode { scope, ..self.mode })
    }

    /// Loads a schema that is not a property's.
    pub fn schema(&mut self, value: &'d Value) -> Loaded<Expect> {
        relation::refuse_any(value)?;
        self.property(value)
    }

    /// Loads a schema without its rules between fields, which the object around it runs.
    pub fn property(&mut self, value: &'d Value) -> Loaded<Expect> {
        let place = self.documents.index.place_of(value, self.place);
        let Some(source) = Source::of(value, place, self.tolerance) else {
            return boolean(value, self.mode.purpose);
        };
        let mode = self.mode_in(place)?;
        if let Some(known) = self.begin(source, mode)? {
            return Ok(known);
        }
        let outer = (self.place, self.mode);
        (self.place, self.mode) = (place, mode);
        let expect = (self.read_keywords)(self, source);
        (self.place, self.mode) = outer;
        expect.inspect(|own| drop(self.progress.loaded.insert((value, mode), own.clone())))
    }

    /// Starts on a schema. Gives what stands for it, if there is no need to read it.
    fn begin(&mut self, source: Source<'d>, mode: Mode) -> Loaded<Option<Expect>> {
        let (progress, address) = (&mut self.progress, Address::from(source.value));
        let is_new = mode.purpose == Purpose::Outline || progress.checked.insert(address);
        if mode.purpose == Purpose::Mistakes && !is_new {
            return Ok(Some(Expect::any()));
        }
        let known = progress.loaded.get(&(address, mode)).cloned();
        if known.is_none() {
            progress.scopes.count(mode.scope, || source.size())?;
        }
        Ok(known)
    }

    /// Loads the schema under a keyword.
    pub fn one(&mut self, source: Source<'d>, keyword: &str) -> Loaded<Option<Expect>> {
        let schema = source.get(keyword).map(|value| self.schema(value));
        (schema.transpose()).map_err(|error| source.locate(keyword, error))
    }

    /// Loads the list of schemas under a keyword.
    pub fn several(&mut self, source: Source<'d>, keyword: &str) -> Loaded<Vec<Expect>> {
        let mut schemas = Vec::new();
        for (index, value) in source.branches(keyword)?.iter().enumerate() {
            let locate = |error: LoadError| source.locate(keyword, error.under(index));
            schemas.push(self.schema(value).map_err(locate)?);
        }
        Ok(schemas)
    }
}

impl Mode {
    fn new(purpose: Purpose) -> Self {
        let scope = ScopeId::default();
        Self { scope, purpose }
    }
}

fn boolean(value: &Value, purpose: Purpose) -> Loaded<Expect> {
    match value {
        _ if purpose == Purpose::Outline => Ok(Expect::any()),
        Value::Bool(true) => Ok(Expect::any()),
        Value::Bool(false) => Ok(Node::new(Shape::Never).finish()),
        _ => Err(LoadError::new("a schema is an object, `true` or `false`")),
    }
}
