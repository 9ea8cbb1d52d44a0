//! Nesting the fields as their paths say.

use std::collections::HashMap;

use serde_json::{Map, Value};

use super::book::RuleBook;
use super::chain::{Chain, Declarations};
use super::compile;
use super::cross_object::{self, CrossObjectRule};
use super::siblings::{Siblings, move_to_root};
use super::syntax::{Hop, Route};
use super::typing::Declared;
use crate::expect::tree::{Absent, Blank, Field, List, Node, Object, Others, Plain, Shape, Type};
use crate::expect::{Expect, SchemaError};
use crate::grammar::pattern::Anchoring;
use crate::iter::CollectVec;
use crate::rule::CompiledPattern;

/// A value, with the rules that it has and the paths that go through it.
#[derive(Default)]
struct Outline<'a> {
    chain: Option<Chain<'a>>,
    named: Vec<(&'a str, Self)>,
    places: HashMap<&'a str, usize>,
    each: Option<Box<Self>>,
}

pub(super) fn load(fields: &[(String, String)], book: &RuleBook) -> Result<Expect, SchemaError> {
    let mut declared = Vec::new();
    for (key, rules) in fields {
        let (route, label) =
            Route::with_label(key).map_err(|cause| SchemaError::new(cause).under(key))?;
        let field = compile::declaration(route.clone(), label, rules, book);
        declared.push(field.map_err(|cause| route.locate(cause))?);
    }
    let mut all = Declarations::new();
    if let Some(twice) = declared
        .iter()
        .find_map(|field| all.insert(&field.route, field))
    {
        return Err(twice.route.locate("the field is listed twice".into()));
    }
    let mut root = Outline::default();
    for field in &declared {
        let chain = compile::chain(field, &all, book).map_err(|cause| field.route.locate(cause))?;
        root.entry(&field.route).chain = Some(chain);
    }
    let mut cross_object_rules = Vec::new();
    let mut node = root.into_node(&mut cross_object_rules)?;
    node.nullable = false;
    if !cross_object_rules.is_empty() {
        node.steps
            .push(cross_object::action(cross_object_rules).into());
    }
    Ok(node.finish())
}

impl<'a> Outline<'a> {
    fn entry(&mut self, route: &'a Route) -> &mut Self {
        route.0.iter().fold(self, |outline, hop| match hop {
            Hop::Each => outline.each.get_or_insert_default(),
            Hop::Key(key) => {
                let place = *outline.places.entry(key).or_insert(outline.named.len());
                if place == outline.named.len() {
                    outline.named.push((key, Self::default()));
                }
                &mut outline.named[place].1
            }
        })
    }

    fn has_parts(&self) -> bool {
        !self.named.is_empty() || self.each.is_some()
    }

    fn is_optional(&self) -> bool {
        self.chain
            .as_ref()
            .is_some_and(|chain| chain.is_sometimes || chain.is_nullable)
    }

    /// Whether leaving it out leaves out a field inside it that passes `test`.
    fn holds(&self, test: fn(&Chain<'a>) -> bool) -> bool {
        let is_or_holds =
            |(_, part): &(_, Self)| part.chain.as_ref().is_some_and(test) || part.holds(test);
        !self.is_optional() && self.named.iter().any(is_or_holds)
    }

    /// Whether it is an error for it to be absent, and what else is done then.
    fn absence(&self) -> (bool, Absent) {
        let as_empty = || {
            (
                self.holds(Chain::must_be_given),
                Absent::ReadAs(Map::new().into()),
            )
        };
        match &self.chain {
            None if self.named.is_empty() => (false, Absent::Ignored),
            None => as_empty(),
            Some(chain) if chain.is_sometimes => (false, Absent::Ignored),
            Some(chain) if chain.must_be_given() && (chain.is_required || chain.is_present) => {
                (true, Absent::Filled)
            }
            Some(_) if self.holds(Chain::may_reject_absence) => as_empty(),
            Some(chain) if chain.is_not_null && !chain.must_be_given() => (false, Absent::Filled),
            Some(chain) => (chain.must_be_given(), Absent::ReadAs(Value::Null)),
        }
    }

    fn into_node(
        mut self,
        cross_object_rules: &mut Vec<CrossObjectRule>,
    ) -> Result<Node, SchemaError> {
        let takes_null = !self.holds(Chain::may_reject_absence)
            || self.chain.as_ref().is_some_and(|chain| chain.is_required);
        let mut chain = self.chain.take();
        let mut node = Node {
            blank: Blank::Unfilled,
            ..Node::default()
        };
        let mut types = Vec::new();
        let mut keys = Vec::new();
        if let Some(chain) = &mut chain {
            move_to_root(chain, cross_object_rules)?;
            node = std::mem::take(&mut chain.node);
            types = chain.field.typing.types();
            keys = std::mem::take(&mut chain.keys);
            if self.has_parts() && !types.is_empty() && !chain.field.typing.is(Declared::Array) {
                return Err(chain.field.route.locate(
                    "other paths lead into it, but its rules are not for an array".into(),
                ));
            }
        }
        node.nullable = takes_null;
        node.shape = match (self.has_parts(), keys.is_empty()) {
            (true, _) => self.into_shape(keys, cross_object_rules)?,
            (false, true) => Shape::of(types),
            (false, false) => Shape::of([Type::Object]),
        };
        Ok(node)
    }

    /// `keys` are kept even if they have no rules.
    fn into_shape(
        self,
        keys: Vec<String>,
        cross_object_rules: &mut Vec<CrossObjectRule>,
    ) -> Result<Shape, SchemaError> {
        let Self {
            named,
            places,
            each,
            ..
        } = self;
        if each.as_ref().is_some_and(|each| each.has_parts())
            && let Some(route) = named.iter().find_map(|(_, part)| part.first_inside())
        {
            return Err(
                route.locate("paths lead into this object both by its name and by `*`".into())
            );
        }
        let each = each
            .map(|each| each.into_node(cross_object_rules))
            .transpose()?
            .map(Node::finish);
        let siblings = Siblings { places: &places };
        let fields = named
            .into_iter()
            .map(|(name, part)| part.into_field(name, &siblings, cross_object_rules));
        let mut fields = fields.try_collect_vec()?;
        if let Some(each) = &each
            && fields.is_empty()
        {
            return Ok(collection_of(each, keys.is_empty()));
        }
        let mut keys = keys.iter().map(String::as_str).collect_vec();
        keys.sort_unstable();
        keys.dedup();
        for key in keys {
            if !places.contains_key(key) {
                fields.push(Field::new(key.to_owned(), Expect::any()));
            }
        }
        let mut object = Object::new(fields, Others::Strip);
        if let Some(each) = each {
            let every_key = CompiledPattern::new("", Anchoring::Anywhere)
                .map_err(|error| SchemaError::new(error.to_string()))?;
            object.patterns.push((every_key, each));
        }
        Ok(Shape::object(object))
    }

    /// The path of some field inside it.
    fn first_inside(&self) -> Option<&'a Route> {
        let part = self
            .named
            .first()
            .map(|(_, part)| part)
            .or(self.each.as_deref())?;
        part.chain
            .as_ref()
            .map(|chain| &chain.field.route)
            .or_else(|| part.first_inside())
    }

    fn into_field(
        mut self,
        name: &str,
        siblings: &Siblings<'_, 'a>,
        cross_object_rules: &mut Vec<CrossObjectRule>,
    ) -> Result<Field, SchemaError> {
        let (required, absent) = self.absence();
        let later = self
            .chain
            .as_mut()
            .map(|chain| siblings.take_from(chain))
            .unwrap_or_default();
        let layout = self
            .chain
            .as_ref()
            .and_then(|chain| chain.field.layout.clone());
        Ok(Field {
            required,
            absent,
            layout: layout.map(Into::into),
            later: [later, Vec::new()],
            ..Field::new(
                name.to_owned(),
                self.into_node(cross_object_rules)?.finish(),
            )
        })
    }
}

/// An object whose entries all fit `part`, or if `may_be_list` a list whose items do.
fn collection_of(part: &Expect, may_be_list: bool) -> Shape {
    let types = match may_be_list {
        true => vec![Type::List, Type::Object],
        false => vec![Type::Object],
    };
    let entries = Object::new(Vec::new(), Others::Each(part.clone()));
    Shape::Plain(Plain {
        types,
        list: Some(List {
            prefix: Vec::new(),
            rest: Some(part.clone()),
        }),
        object: Some(Box::new(entries)),
    })
}
