//! The named schemas that an export comes across.
//!
//! A name depends on which others there are, so references hold a number until all are known.

use std::collections::{HashMap, HashSet};

use super::contract::Contract;
use super::downgrade;
use super::merge::{Merged, merge};
use super::names::Naming;
use super::version::Version;
use crate::iter::CollectVec;
use crate::value::Json;

/// No reference that a user can write starts with this.
const PLACEHOLDER: &str = "\0component ";

/// The place of a component among those of one export.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ComponentId(pub usize);

/// A named schema, whose references are still placeholders.
#[derive(Clone, Debug)]
pub(crate) struct Component {
    pub naming: Naming,
    pub contract: Contract,
    pub schema: Json,
    pub is_referred_to: bool,
}

/// The components under their final names.
pub(crate) struct Finished {
    version: Version,
    names: Vec<String>,
    references: Vec<String>,
    referred_to: Vec<bool>,
    contracts: Vec<Contract>,
    /// For each component, the one that is written for it.
    kept: Vec<usize>,
    /// The `$ref`s of the components that accept more in this dialect than in 2020-12.
    loose: HashSet<String>,
    pub components: Vec<(String, Json)>,
    /// The [`Naming::subject`] of each of those.
    pub subjects: Vec<String>,
}

impl Finished {
    /// Names the components. `root` is left out, and referred to as the whole document.
    pub fn new(
        version: Version,
        prefix: &str,
        components: Vec<Component>,
        root: Option<ComponentId>,
    ) -> Self {
        let Merged { kept, names } = merge(&components);
        let reference = |(index, name)| match root {
            Some(ComponentId(root)) if root == index => "#".to_owned(),
            _ => format!("{prefix}{name}"),
        };
        let mut finished = Self {
            version,
            references: names.iter().enumerate().map(reference).collect_vec(),
            referred_to: components
                .iter()
                .map(|own| own.is_referred_to)
                .collect_vec(),
            contracts: components.iter().map(|own| own.contract).collect_vec(),
            kept,
            components: Vec::new(),
            subjects: Vec::new(),
            loose: HashSet::new(),
            names,
        };
        if version == Version::V3_0 {
            finished.find_loose(&components);
        }
        for (index, component) in components.into_iter().enumerate() {
            if root != Some(ComponentId(index)) && finished.kept[index] == index {
                let name = finished.names[index].clone();
                let schema = finished.resolve(component.schema);
                finished.components.push((name, schema));
                finished.subjects.push(component.naming.subject);
            }
        }
        finished
    }

    pub fn name(&self, id: ComponentId) -> &str {
        &self.names[id.0]
    }

    pub fn is_referred_to(&self, id: ComponentId) -> bool {
        self.referred_to[id.0]
    }

    /// Whether a schema that was exported under `contract` has led to the component `name`.
    pub fn is_named_under(&self, name: &str, contract: Contract) -> bool {
        let mut all = std::iter::zip(&self.names, &self.contracts);
        all.any(|(own, its)| own == name && its.is_output() == contract.is_output())
    }

    /// Each component's `$ref`, in an order that adding more does not change.
    pub fn references(&self) -> &[String] {
        &self.references
    }

    /// Records in `handed_out` which component each `$ref` under `contract` stands for. One that
    /// was handed out for another component, which has lost that name since, is spelled apart.
    pub fn hand_out(&mut self, contract: Contract, handed_out: &mut HashMap<String, usize>) {
        for (place, reference) in self.references.iter_mut().enumerate() {
            if self.contracts[place] != contract {
                continue;
            }
            let is_loose = self.loose.contains(reference);
            while self.kept[*handed_out.entry(reference.clone()).or_insert(place)]
                != self.kept[place]
            {
                reference.push_str(contract.suffix());
            }
            if is_loose {
                self.loose.insert(reference.clone());
            }
        }
    }

    /// Gives a schema its final references and its dialect.
    pub fn resolve(&self, mut schema: Json) -> Json {
        self.replace_placeholders(&mut schema);
        if self.version == Version::V3_0 {
            downgrade::to_3_0(&mut schema, &self.loose);
        }
        schema
    }

    /// A component that refers to a loose one is loose too, so this goes on until it finds no more.
    fn find_loose(&mut self, components: &[Component]) {
        loop {
            let known = self.loose.len();
            for (component, reference) in components.iter().zip(&self.references).rev() {
                let mut schema = component.schema.clone();
                self.replace_placeholders(&mut schema);
                if !downgrade::to_3_0(&mut schema, &self.loose) {
                    self.loose.insert(reference.clone());
                }
            }
            if self.loose.len() == known {
                return;
            }
        }
    }

    fn replace_placeholders(&self, json: &mut Json) {
        if let Some(reference) = id_in(json).and_then(|id| self.references.get(id.0)) {
            *json = reference.as_str().into();
        }
        match json {
            Json::List(items) => items
                .iter_mut()
                .for_each(|item| self.replace_placeholders(item)),
            Json::Object(members) => {
                for (_, member) in &mut members.0 {
                    self.replace_placeholders(member);
                }
            }
            _ => {}
        }
    }
}

/// What stands for the `$ref` of a component until it has its name.
pub(super) fn placeholder(id: ComponentId) -> Json {
    format!("{PLACEHOLDER}{}", id.0).into()
}

/// The component that `json` is the placeholder of.
pub(super) fn id_in(json: &Json) -> Option<ComponentId> {
    let Json::Text(text) = json else {
        return None;
    };
    text.strip_prefix(PLACEHOLDER)?
        .parse()
        .ok()
        .map(ComponentId)
}
