//! What the schemas of one value want it to be, as far as a form needs to know.

use std::collections::HashSet;

use crate::expect::Expect;
use crate::expect::tree::{
    Blank, Combinator, Container, Definition, EntryRule, Field, Node, Object, Shape, Tagging,
};
use crate::input::form::{Arity, Implied, JsonPart, Wanted};
use crate::iter::CollectVec;
use crate::read::shape::VariantContent;
use crate::value::Kind;

type Scope<'a> = &'a [Definition];

/// All schemas that may meet one value.
pub(super) struct ExpectedShape<'a> {
    nodes: Vec<(&'a Node, Scope<'a>)>,
    /// The kinds that any of them names. None leaves the question open.
    kinds: Vec<Kind>,
    /// Whether only Rust types read the value, which take it as it was sent.
    pub is_typed: bool,
}

impl<'a> ExpectedShape<'a> {
    pub fn by(expect: &'a Expect) -> Self {
        Self::by_all(vec![(expect, &[])])
    }

    pub fn by_all(schemas: Vec<(&'a Expect, Scope<'a>)>) -> Self {
        let nodes = schemas
            .into_iter()
            .map(|(expect, scope)| (expect.node(), scope));
        Self::by_nodes(nodes.collect_vec())
    }

    pub fn by_nodes(mut open: Vec<(&'a Node, Scope<'a>)>) -> Self {
        let is_typed = !open.is_empty() && open.iter().all(|(node, _)| node.is_typed());
        let mut nodes = Vec::new();
        let mut seen = HashSet::new();
        while let Some((node, scope)) = open.pop() {
            if seen.insert(node.address()) {
                let scope = node.scope.as_deref().unwrap_or(scope);
                // A form sends one value for such a type, whatever else JSON may spell it as.
                let is_scalar = |kind| matches!(kind, Kind::Float | Kind::Date | Kind::Text);
                let is_native = matches!(node.shape, Shape::Native(_));
                if !(is_native && node.info.is_some_and(|info| is_scalar(info.kind))) {
                    for other in node.same_value(scope) {
                        open.push((other.node(), scope));
                    }
                }
                nodes.push((node, scope));
            }
        }
        let mut kinds = Vec::new();
        for (node, _) in &nodes {
            match node.shape {
                Shape::Tuple(..) | Shape::Set(_) => kinds.push(Kind::List),
                _ => kinds.append(&mut node.kinds()),
            }
        }
        kinds.retain(|kind| !matches!(kind, Kind::Any | Kind::Other));
        Self {
            nodes,
            kinds,
            is_typed,
        }
    }

    pub fn takes(&self, kind: Kind) -> bool {
        self.kinds.contains(&kind)
    }

    /// What they want between them.
    pub fn wanted(&self) -> Wanted {
        let only = |kinds: &[Kind]| self.kinds.iter().all(|kind| kinds.contains(kind));
        let (arity, implied) = match self.takes(Kind::List) {
            _ if self.kinds.is_empty() => (Arity::Unknown, None),
            true if only(&[Kind::List, Kind::Map]) => (Arity::List, Some(Implied::EmptyList)),
            true => (Arity::Either, None),
            false => (Arity::One, only(&[Kind::Bool]).then_some(Implied::False)),
        };
        Wanted {
            arity,
            takes_null: self.any(|node| node.nullable || node.shape.names_null()),
            takes_blank: self.kinds.is_empty()
                || self.any(|node| {
                    node.kinds().contains(&Kind::Text)
                        && node.info.is_none_or(|info| info.takes_blank)
                }),
            implied,
        }
    }

    /// The JSON that the field `key` takes in place of text.
    pub fn json_part(&self, key: &str) -> JsonPart {
        let field = self.entry(key);
        let item = field.item(0);
        let is_list = field.takes(Kind::List) && field.takes_no_other_than(Kind::List);
        if field.is_object() {
            JsonPart::Object
        } else if !is_list || item.takes(Kind::Upload) {
            JsonPart::Never
        } else if item.is_object() {
            JsonPart::Objects
        } else if item.takes(Kind::Text) {
            JsonPart::Texts
        } else if item.kinds.is_empty() {
            JsonPart::Never
        } else {
            JsonPart::List
        }
    }

    /// Whether it can only be an object. A Rust struct or enum names no kind.
    fn is_object(&self) -> bool {
        let takes_object =
            |node: &Node| node.object().is_some() || matches!(node.shape, Shape::Enum(_));
        let takes_name = |node: &Node| match &node.shape {
            Shape::Enum(own) if matches!(own.tagging, Tagging::External) => {
                own.variants.holds.contains(&VariantContent::Nothing)
            }
            _ => false,
        };
        (self.takes(Kind::Map) || self.any(takes_object))
            && self.takes_no_other_than(Kind::Map)
            && !self.any(takes_name)
    }

    fn takes_no_other_than(&self, kind: Kind) -> bool {
        let is_open = |node: &Node| {
            !node.prepare.is_empty() || node.info.is_some_and(|info| info.kind == Kind::Any)
        };
        self.kinds.iter().all(|own| *own == kind) && !self.any(is_open)
    }

    /// Whether the schema has an answer of its own for absence: a default, or null.
    pub fn minds_absence(&self) -> bool {
        // A rule string takes null without having asked for it.
        let asks_for_null = |node: &Node| node.nullable && node.blank != Blank::Unfilled;
        self.any(|node| {
            node.default.is_some()
                || node.required == Some(false)
                || asks_for_null(node)
                || node.shape.names_null()
        })
    }

    /// Whether a string is cut into the list's items.
    pub fn splits(&self) -> bool {
        self.any(|node| node.split.is_some())
    }

    fn any(&self, test: impl Fn(&Node) -> bool) -> bool {
        self.nodes.iter().any(|(node, _)| test(node))
    }

    fn objects(&self) -> impl Iterator<Item = (&'a Object, Scope<'a>)> {
        (self.nodes.iter()).filter_map(|&(node, scope)| Some((node.object()?, scope)))
    }

    /// Whether any of the schemas declares a field with this key.
    pub fn has_key(&self, name: &str) -> bool {
        self.objects()
            .any(|(object, _)| object.keys_of_fields().any(|key| key == name))
    }

    /// The fields that are declared whichever alternative the value turns out to be.
    pub fn certain_fields(&self) -> Vec<(&'a Field, Scope<'a>)> {
        let mut fields = Vec::new();
        let mut open = Vec::from_iter(self.nodes.first().copied());
        let mut seen = HashSet::new();
        while let Some((node, scope)) = open.pop() {
            if seen.insert(node.address()) {
                let scope = node.scope.as_deref().unwrap_or(scope);
                for field in node.fields() {
                    if !field.is_flattened {
                        fields.push((field, scope));
                    }
                }
                for other in node.certain(scope) {
                    open.push((other.node(), scope));
                }
            }
        }
        fields
    }

    pub fn entry(&self, key: &str) -> Self {
        let mut schemas = Vec::new();
        for (object, scope) in self.objects() {
            let field = object.place_of(key).map(|own| &object.fields()[own].expect);
            let others = object.rules_of(key, field.is_some());
            for entry in others.filter_map(EntryRule::schema).chain(field) {
                schemas.push((entry, scope));
            }
        }
        self.part(Container::Object, schemas)
    }

    pub fn item(&self, index: usize) -> Self {
        let nodes = self.nodes.iter();
        let schemas = nodes.filter_map(|&(node, scope)| Some((node.shape.item(index)?, scope)));
        self.part(Container::List, schemas.collect_vec())
    }

    /// A part with these schemas. One that has none is unevaluated.
    fn part(&self, of: Container, mut schemas: Vec<(&'a Expect, Scope<'a>)>) -> Self {
        if schemas.is_empty() {
            let nodes = self.nodes.iter();
            schemas.extend(nodes.filter_map(|&(node, scope)| Some((node.unevaluated(of)?, scope))));
        }
        Self::by_all(schemas)
    }
}

impl Shape {
    fn names_null(&self) -> bool {
        matches!(self, Self::Plain(plain) if plain.types.iter().any(|own| own.kind().is_none()))
    }
}

impl Node {
    /// The schemas that always meet the value that this one does.
    fn certain<'a>(&'a self, scope: Scope<'a>) -> Vec<&'a Expect> {
        let target = match &self.shape {
            Shape::Reference(reference) => Some(reference.target(scope)),
            _ => None,
        };
        let branches = self
            .combinators
            .iter()
            .flat_map(|combinators| match combinators {
                Combinator::AllOf(branches) => &branches[..],
                _ => &[],
            });
        let fields = self.fields().iter();
        let flattened = fields.filter(|field| field.is_flattened && !field.expect.node().nullable);
        branches
            .chain(target)
            .chain(flattened.map(|field| &field.expect))
            .collect_vec()
    }
}
