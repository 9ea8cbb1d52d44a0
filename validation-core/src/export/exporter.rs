//! The state of an export, which gives each named schema a component and writes those in turn.

use std::any::TypeId;
use std::collections::{HashMap, HashSet};

use super::components::{Component, ComponentId, Finished, id_in, placeholder};
use super::contract::{Contract, refer_to_output};
use super::names::Naming;
use super::schema::keyword;
use super::search::has_rules;
use super::version::Version;
use crate::expect::Expect;
use crate::expect::tree::{Definition, NamedType, Node, Reference, Scope, Shape};
use crate::value::Json;

/// What makes two components the same.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Identity {
    Type(TypeId),
    /// A definition, by its address.
    Defined(usize),
    Variant(ComponentId, usize),
    Named(String),
}

/// The state of one export.
#[derive(Clone, Debug)]
pub(crate) struct Exporter {
    pub version: Version,
    /// What is being described just now.
    pub contract: Contract,
    prefix: String,
    components: Vec<Component>,
    ids: HashMap<(Identity, Contract), ComponentId>,
    /// Components that have been referred to and are still to be written.
    waiting: Vec<(ComponentId, Expect, Scope)>,
    /// The scopes met so far, kept so that no other gets the address of one.
    scopes: Vec<Scope>,
    /// What local references point at just now.
    pub scope: Scope,
    /// The addresses of the nodes that are being written out in another's place.
    pub flattening: Vec<usize>,
}

impl Exporter {
    pub fn new(version: Version, prefix: &str) -> Self {
        Self {
            version,
            contract: Contract::Input,
            prefix: prefix.to_owned(),
            components: Vec::new(),
            ids: HashMap::new(),
            waiting: Vec::new(),
            scopes: Vec::new(),
            scope: Scope::default(),
            flattening: Vec::new(),
        }
    }

    /// Writes a schema out, even if it is only a reference to a named one, whose id is then given.
    pub fn root(&mut self, expect: &Expect) -> (Json, Option<ComponentId>) {
        let schema = self.schema(expect);
        let id = match &schema {
            Json::Object(members) if members.0.len() == 1 => members.get("$ref").and_then(id_in),
            _ => None,
        };
        if let Some(id) = id {
            self.components[id.0].is_referred_to = false;
        }
        self.write_waiting();
        let schema = id.map_or(schema, |id| self.components[id.0].schema.clone());
        (schema, id)
    }

    /// Runs `work` under another contract.
    pub fn under<T>(&mut self, contract: Contract, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.contract, contract);
        let result = work(self);
        self.contract = outer;
        result
    }

    /// Runs `work` with the definitions that `node` brings along.
    pub fn within<T>(&mut self, node: &Node, work: impl FnOnce(&mut Self) -> T) -> T {
        match &node.scope {
            Some(scope) => self.in_scope(scope.clone(), work),
            None => work(self),
        }
    }

    /// Runs `work` with local references pointing into `scope`.
    pub fn in_scope<T>(&mut self, scope: Scope, work: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.push(scope.clone());
        let outer = std::mem::replace(&mut self.scope, scope);
        let result = work(self);
        self.scope = outer;
        result
    }

    /// Returns the `$ref` of what a reference points at.
    pub fn refer(&mut self, reference: &Reference) -> Json {
        let scope = self.scope.clone();
        let (identity, naming) = match reference {
            Reference::Local(id) => {
                let definition: &Definition = id.definition(&scope);
                let address = std::ptr::from_ref(definition).addr();
                (
                    Identity::Defined(address),
                    Naming::of_definition(&definition.name),
                )
            }
            Reference::Type(named) => (Identity::Type(named.id), Naming::of_type(named)),
            Reference::Inline(inner) => return self.reference_to("", inner),
        };
        self.component(identity, naming, reference.target(&scope))
    }

    /// Returns the `$ref` of a component, which is added if it is new.
    pub fn component(&mut self, identity: Identity, naming: Naming, expect: &Expect) -> Json {
        let (contract, naming) = match self.contract {
            Contract::Unchecked if !has_rules(expect, &self.scope) => (Contract::Output, naming),
            Contract::Unchecked => (self.contract, naming.suffixed(self.contract.suffix())),
            contract => (contract, naming),
        };
        let (id, is_new) = self.under(contract, |this| this.register(identity, naming));
        if is_new {
            self.waiting.push((id, expect.clone(), self.scope.clone()));
        }
        placeholder(id)
    }

    /// Returns the `$ref` of a component whose schema is written already.
    pub fn written(&mut self, identity: Identity, naming: Naming, schema: Json) -> Json {
        let (id, _) = self.register(identity, naming);
        self.components[id.0].schema = schema;
        placeholder(id)
    }

    /// Returns the id of a component, and whether it is new.
    fn register(&mut self, identity: Identity, naming: Naming) -> (ComponentId, bool) {
        let next = ComponentId(self.components.len());
        let id = *self.ids.entry((identity, self.contract)).or_insert(next);
        if id == next {
            self.components.push(Component {
                naming,
                contract: self.contract,
                schema: Json::Null,
                is_referred_to: true,
            });
        }
        self.components[id.0].is_referred_to = true;
        (id, id == next)
    }

    /// Exports a transparent type, which gets a name only if it contains itself.
    pub fn transparent(&mut self, named: &NamedType) -> Option<Json> {
        let address = named.target().node().address();
        if !named.is_transparent || self.flattening.contains(&address) {
            return None;
        }
        self.flattening.push(address);
        let schema = self.schema(named.target());
        self.flattening.pop();
        Some(schema)
    }

    /// Adds a type, given its description. A type with no name of its own, such as `Vec<User>`,
    /// gets one made from its Rust name.
    pub fn add(&mut self, ty: NamedType, description: &Expect) {
        let mut shape = description.node().shape.clone();
        if self.contract.is_output() {
            refer_to_output(&mut shape);
        }
        match &shape {
            Shape::Reference(reference @ Reference::Type(named))
                if !named.is_transparent || named.id == ty.id =>
            {
                self.refer(reference)
            }
            _ => self.refer(&Reference::Type(ty)),
        };
    }

    /// Adds a schema under a name of the user's, in place of any that had it.
    pub fn name(&mut self, name: &str, expect: &Expect) -> Json {
        let identity = Identity::Named(name.to_owned());
        if let Some(id) = self.ids.get(&(identity.clone(), self.contract)) {
            self.waiting
                .insert(0, (*id, expect.clone(), self.scope.clone()));
        }
        keyword(
            "$ref",
            self.component(identity, Naming::fixed(name), expect),
        )
    }

    /// How a component is named.
    pub fn naming(&self, id: ComponentId) -> &Naming {
        &self.components[id.0].naming
    }

    /// Follows references from `expect`, and returns the schema at their end with its scope.
    pub fn resolve(&self, expect: &Expect) -> (Expect, Scope) {
        let mut expect = expect.clone();
        let mut scope = self.scope.clone();
        // A newtype can contain itself.
        let mut seen = HashSet::new();
        loop {
            scope = expect.node().scope.clone().unwrap_or(scope);
            match &expect.node().shape {
                Shape::Reference(reference) if seen.insert(expect.node().address()) => {
                    expect = reference.target(&scope).clone();
                }
                _ => return (expect, scope),
            }
        }
    }

    pub fn write_waiting(&mut self) {
        while let Some((id, expect, scope)) = self.waiting.pop() {
            let outer = std::mem::replace(&mut self.scope, scope);
            let contract = self.components[id.0].contract;
            self.components[id.0].schema =
                self.under(contract, |this| this.owned_schema(&expect, Some(id)));
            self.scope = outer;
        }
    }

    /// Writes the components that still wait, and names them all.
    pub fn finish(mut self, root: Option<ComponentId>) -> Finished {
        self.write_waiting();
        Finished::new(self.version, &self.prefix, self.components, root)
    }
}
