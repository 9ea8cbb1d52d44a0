//! Which values a conjunction can take. Each answer may allow too much, and never too little.

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};

use serde_json::Value;

use super::keywords::{items, members};
use super::{Conjunction, Document, Kinds, Oracle, Part, Union, extension};

/// How many unions inside each other are looked into, which bounds the stack.
const MAX_DEPTH: usize = 32;

/// One of finitely many values.
#[derive(Clone, Copy, Debug)]
pub struct Choice<'d> {
    pub value: &'d Value,
    /// The branch of a union that has only this value, and so may document it.
    pub branch: Option<&'d Value>,
}

type Memo<T> = RefCell<HashMap<*const Value, T>>;

/// Answers questions about the schemas of one document.
pub struct Analysis<'d> {
    pub document: &'d Document,
    pub oracle: Oracle<'d>,
    kinds: Memo<Kinds>,
    candidates: Memo<Option<Vec<Choice<'d>>>>,
    depth: Cell<usize>,
}

impl<'d> Analysis<'d> {
    pub fn new(document: &'d Document, oracle: Oracle<'d>) -> Self {
        Self {
            document,
            oracle,
            kinds: Memo::default(),
            candidates: Memo::default(),
            depth: Cell::new(0),
        }
    }

    /// The conjunction of `schemas`.
    pub fn of(&self, schemas: impl IntoIterator<Item = &'d Value>) -> Conjunction<'d> {
        self.and(&Conjunction::ANYTHING, schemas)
    }

    /// The conjunction of `base` and `schemas`.
    pub fn and(
        &self,
        base: &Conjunction<'d>,
        schemas: impl IntoIterator<Item = &'d Value>,
    ) -> Conjunction<'d> {
        let conjuncts = |schema: &'d Value| {
            let target = schema["$ref"].as_str().map(|own| self.document.target(own));
            let all = target.into_iter().chain(items(schema, "allOf"));
            all.filter(|_| !extension::is_opaque(schema)).collect()
        };
        let mut all = base.clone();
        for schema in self.document.closure(schemas, conjuncts) {
            if !(base.parts.iter()).any(|part| std::ptr::eq(part.schema, schema)) {
                all.kinds = all.kinds & self.own_kinds(schema);
                let settled = Vec::new();
                all.parts.push(Part { schema, settled });
            }
        }
        all
    }

    /// Whether `value` meets all of a conjunction.
    pub fn accepts(&self, all: &Conjunction<'d>, value: &Value) -> bool {
        let own = all.only(Kinds::of(value));
        !own.kinds.is_empty()
            && (own.significant()).all(|part| self.oracle.accepts(part.schema, value))
    }

    /// What the entry `key` of an object must meet.
    pub fn property(&self, object: &Conjunction<'d>, key: &str) -> Conjunction<'d> {
        let of_part = |part: &Part<'d>| {
            let patterns = members(part.schema, "patternProperties");
            let matching = patterns.filter(|(pattern, _)| self.oracle.matches(pattern, key));
            let mut schemas: Vec<_> = part.schema["properties"].get(key).into_iter().collect();
            schemas.extend(matching.map(|(_, schema)| schema));
            if schemas.is_empty() {
                schemas.extend(part.schema.get("additionalProperties"));
            }
            schemas
        };
        self.of(object.parts.iter().flat_map(of_part))
    }

    /// Lists all values but null that a conjunction takes, if its keywords list them.
    pub fn choices(&self, all: &Conjunction<'d>) -> Option<Vec<Choice<'d>>> {
        let mut choices = self.candidates(all)?;
        choices.retain(|choice| !choice.value.is_null() && self.accepts(all, choice.value));
        Some(choices)
    }

    fn candidates(&self, all: &Conjunction<'d>) -> Option<Vec<Choice<'d>>> {
        static BOOLEANS: [Value; 2] = [Value::Bool(true), Value::Bool(false)];
        if all.is_opaque() {
            return None;
        }
        let mut lists = all
            .parts
            .iter()
            .filter_map(|part| self.own_candidates(part.schema));
        let is_boolean = (all.kinds - Kinds::NULL - Kinds::BOOL).is_empty();
        let booleans = BOOLEANS.iter().filter(|_| all.kinds.overlaps(Kinds::BOOL));
        lists
            .next()
            .or_else(|| is_boolean.then(|| undocumented(booleans)))
    }

    fn own_candidates(&self, schema: &'d Value) -> Option<Vec<Choice<'d>>> {
        self.memoized(&self.candidates, schema, None, || {
            let unions = [Union::OneOf, Union::AnyOf];
            let mut listed = (unions.into_iter())
                .find_map(|union| self.candidates_of_branches(schema[union.keyword()].as_array()?))
                .or_else(|| Some(undocumented(listed_values(schema)?)))?;
            let mut seen = HashSet::new();
            listed.retain(|choice| seen.insert(choice.value));
            Some(listed)
        })
    }

    fn candidates_of_branches(&self, branches: &'d [Value]) -> Option<Vec<Choice<'d>>> {
        let mut all = Vec::new();
        for branch in branches {
            let mut own = self.candidates(&self.of([branch]))?;
            if let [only] = &mut own[..] {
                only.branch.get_or_insert(branch);
            }
            all.extend(own);
        }
        Some(all)
    }

    /// The kinds that a schema allows, leaving aside its `$ref` and its `allOf`.
    fn own_kinds(&self, schema: &'d Value) -> Kinds {
        if *schema == false || schema["not"].as_object().is_some_and(|own| own.is_empty()) {
            return Kinds::NONE;
        } else if extension::is_opaque(schema) {
            return Kinds::ALL;
        }
        self.memoized(&self.kinds, schema, Kinds::ALL, || {
            let mut kinds = Kinds::named(&schema["type"]);
            if let Some(values) = listed_values(schema) {
                kinds = kinds & (values.iter()).fold(Kinds::NONE, |all, own| all | Kinds::of(own));
            }
            if let Some(forbidden) = schema.get("not") {
                kinds = kinds - self.of([forbidden]).unconstrained();
            }
            let settled = Vec::new();
            let unions: Vec<_> = Part { schema, settled }.unions().collect();
            (unions.into_iter()).fold(kinds, |kinds, union| {
                kinds & self.kinds_of_union(schema, union)
            })
        })
    }

    fn kinds_of_union(&self, schema: &'d Value, union: Union) -> Kinds {
        if union == Union::Discriminator {
            return Kinds::OBJECT;
        }
        let (mut possible, mut certain, mut ambiguous) = (Kinds::NONE, Kinds::NONE, Kinds::NONE);
        for branch in items(schema, union.keyword()) {
            let branch = self.of([branch]);
            possible = possible | branch.kinds;
            ambiguous = ambiguous | (certain & branch.unconstrained());
            certain = certain | branch.unconstrained();
        }
        match union {
            Union::OneOf => possible - ambiguous,
            _ => possible,
        }
    }

    /// Works an answer out once for each schema. Past the greatest depth it is `unknown`.
    fn memoized<T: Clone>(
        &self,
        memo: &Memo<T>,
        schema: &Value,
        unknown: T,
        work: impl FnOnce() -> T,
    ) -> T {
        if let Some(known) = memo.borrow().get(&std::ptr::from_ref(schema)) {
            return known.clone();
        }
        let depth = self.depth.replace(self.depth.get() + 1);
        let answer = if depth < MAX_DEPTH { work() } else { unknown };
        self.depth.set(depth);
        memo.borrow_mut().insert(schema, answer.clone());
        answer
    }
}

/// The values of `const` or `enum`.
fn listed_values(schema: &Value) -> Option<&[Value]> {
    let constant = schema.get("const").map(std::slice::from_ref);
    constant.or_else(|| Some(schema["enum"].as_array()?))
}

fn undocumented<'d>(values: impl IntoIterator<Item = &'d Value>) -> Vec<Choice<'d>> {
    let choice = |value| Choice {
        value,
        branch: None,
    };
    values.into_iter().map(choice).collect()
}
