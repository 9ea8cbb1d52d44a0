//! The description of one value, as generated code builds it: one call for each attribute.

use std::sync::Arc;

use serde_json::Value;

use super::Schema;
use crate::error::{Expecting, FieldMeta, MessageOverride};
use crate::expect::tree::{
    Action, DefaultValue, ErasedValue, Hooks, Native, Node, Others, OwnReader, Reference, Shape,
    Step, TypedHook,
};
use crate::expect::{Expect, SchemaError};
use crate::iter::CollectVec;
use crate::read::{Reader, Validate};
use crate::rule::{Cleaner, Rule};
use crate::value::{Json, TypeInfo};

/// A value and its attributes.
#[derive(Debug)]
#[must_use]
pub struct Part {
    pub(super) node: Box<Node>,
    /// The function that runs its hooks, and how many of them have their step.
    hooks: Option<(Hooks, usize)>,
}

impl From<Expect> for Part {
    fn from(expect: Expect) -> Self {
        Self::new(expect.node().clone())
    }
}

impl Part {
    pub(super) fn new(node: Node) -> Self {
        Self {
            node: Box::new(node),
            hooks: None,
        }
    }

    /// A value of the type `T`.
    pub fn of<T: Schema>() -> Self {
        T::describe().into()
    }

    /// What `describe` says.
    pub fn by(describe: fn() -> Expect) -> Self {
        describe().into()
    }

    /// What `described` says, or else any value.
    pub fn described(described: Option<Expect>) -> Self {
        described.unwrap_or_else(Expect::any).into()
    }

    /// Reads the value through serde. What has been described so far is then only for export.
    pub fn foreign(self, read: fn(&mut Reader<'_>) -> Option<ErasedValue>) -> Self {
        self.read_by(Some(TypeInfo::ANY), read)
    }

    /// Reads the value as a `T`. What has been described so far is then only for export.
    pub fn read_as<T: Validate + 'static>(self) -> Self {
        let read: fn(&mut Reader<'_>) -> _ = |reader| Some(ErasedValue::of(&T::read_from(reader)?));
        self.read_by(Some(T::INFO), read)
    }

    pub(super) fn read_by(
        self,
        info: Option<TypeInfo>,
        read: impl Fn(&mut Reader<'_>) -> Option<ErasedValue> + Send + Sync + 'static,
    ) -> Self {
        self.read_natively(info, Arc::new(read))
    }

    fn read_natively(self, info: Option<TypeInfo>, read: OwnReader) -> Self {
        let error = self.node.error.clone();
        let described = self.finish();
        let native = Native {
            read,
            described,
            sent_as: None,
        };
        Self::new(Node {
            info,
            error,
            ..Node::new(Shape::Native(native))
        })
    }

    /// The schema.
    pub fn finish(self) -> Expect {
        self.node.finish()
    }

    pub(super) fn with(mut self, change: impl FnOnce(&mut Node)) -> Self {
        change(&mut self.node);
        self
    }

    /// The same value, to which attributes can be added that come before and after all its own.
    pub(super) fn wrapped(self) -> Self {
        let node = &self.node;
        if !node.has_steps() && node.prepare.is_empty() && node.split.is_none() {
            return self;
        }
        let info = node.info;
        let required = node.required;
        let default = node.default.clone();
        let inner = Shape::Reference(Reference::Inline(self.finish()));
        Self::new(Node {
            info,
            required,
            default,
            ..Node::new(inner)
        })
    }

    /// An `Option` of it. In an `Option<Option<T>>` null stands for the inner `None` and absence
    /// for the outer, so an absent field stays out of the output.
    pub(super) fn or_none(self) -> Self {
        let is_optional = self.is_optional();
        self.wrapped().with(|node| {
            node.nullable |= !is_optional;
            node.default = (!is_optional).then_some(DefaultValue::Value(Value::Null));
            node.required = Some(false);
            node.info = node.info.map(TypeInfo::or_none);
        })
    }

    /// Whether its type has a value for an absent field.
    pub(super) fn is_optional(&self) -> bool {
        (self.node.info).map_or(self.node.required == Some(false), |info| info.optional)
    }

    /// Adds to the description of a collection's items.
    pub fn each(self, more: fn(Self) -> Self) -> Self {
        self.change_parts(more, |shape| match shape {
            Shape::Set(item) => vec![item],
            Shape::Tuple(items, _) => items.iter_mut().collect_vec(),
            Shape::Plain(plain) => {
                let entry = plain
                    .object
                    .as_mut()
                    .and_then(|object| match &mut object.others {
                        Others::Each(entry) => Some(entry),
                        _ => None,
                    });
                plain
                    .list
                    .iter_mut()
                    .flat_map(|list| &mut list.rest)
                    .chain(entry)
                    .collect_vec()
            }
            _ => Vec::new(),
        })
    }

    /// Adds to the description of a map's keys.
    pub fn keys(self, more: fn(Self) -> Self) -> Self {
        self.change_parts(more, |shape| match shape {
            Shape::Plain(plain) => {
                let keys = plain.object.iter_mut().flat_map(|object| &mut object.keys);
                keys.map(|keys| &mut keys.expect).collect_vec()
            }
            _ => Vec::new(),
        })
    }

    fn change_parts(
        self,
        more: fn(Self) -> Self,
        find: fn(&mut Shape) -> Vec<&mut Expect>,
    ) -> Self {
        self.with(|node| {
            let is_empty_array = matches!(&node.shape, Shape::Tuple(items, _) if items.is_empty());
            let parts = find(&mut node.shape);
            if parts.is_empty() && !is_empty_array {
                node.error = Some(SchemaError::new("`each` and `keys` need a collection"));
            }
            for part in parts {
                *part = more(part.clone().into()).finish();
            }
        })
    }

    /// Sets how the error for a value of another type is worded.
    pub fn expecting(self, expecting: Expecting) -> Self {
        self.with(|node| node.expecting = Some(expecting))
    }

    /// Turns coercion off.
    pub fn strict(self) -> Self {
        self.with(|node| node.strict = true)
    }

    /// Sets the value of an absent field, as JSON if its type can say.
    pub fn default(self, value: fn() -> Option<Value>) -> Self {
        // Where null and absence differ, `None` is absence.
        let tells_apart = self.is_optional() && self.node.default.is_none();
        let value = move || value().filter(|value| !(tells_apart && value.is_null()));
        self.with(|node| node.default = Some(DefaultValue::Computed(Arc::new(value))))
    }

    /// Keeps the default out of exported schemas if `holds_secret` says so.
    pub fn conceal_default(self, holds_secret: fn() -> bool) -> Self {
        self.with(|node| node.default_holds_secret = Some(holds_secret))
    }

    /// Merges what is given into the default.
    pub fn merge_default(self) -> Self {
        self.with(|node| node.merge_default = true)
    }

    /// Adds a cleaner.
    pub fn clean(self, cleaner: Cleaner) -> Self {
        let part = self.with(|node| {
            // A set that drops repeats takes any list.
            if let (Shape::Set(item), Cleaner::DropRepeats) = (&node.shape, cleaner) {
                node.shape = Expect::list_of(item.clone()).node().shape.clone();
            }
        });
        part.step(Action::Clean(cleaner).into())
    }

    /// Runs the filters of a format.
    pub fn filter(self, format: &str) -> Self {
        self.step(Action::Filter(format.to_owned().into()).into())
    }

    /// Adds a rule.
    pub fn rule(
        self,
        rule: impl Rule + Send + Sync + 'static,
        overrides: Option<&MessageOverride>,
    ) -> Self {
        self.step(with_overrides(Arc::new(rule), overrides))
    }

    /// Sets the function that runs its hooks.
    pub fn hooks(mut self, hooks: Hooks) -> Self {
        self.hooks = Some((hooks, 0));
        self
    }

    /// Adds the next of those hooks, which the attribute `name` stands for.
    pub fn hook(mut self, name: &'static str) -> Self {
        match self.next_hook(name) {
            Some(step) => self.step(step),
            None => self.flag_extension(name),
        }
    }

    pub(super) fn next_hook(&mut self, name: &'static str) -> Option<Step> {
        let (hooks, count) = self.hooks.as_mut()?;
        let hook = TypedHook {
            name,
            hooks: *hooks,
            index: *count,
        };
        *count += 1;
        Some(Action::Typed(hook).into())
    }

    fn step(self, step: Step) -> Self {
        self.with(|node| node.steps.push(step))
    }

    /// Attaches the metadata for messages to a value that is not a named field.
    pub fn meta(self, meta: &'static FieldMeta) -> Self {
        self.with(|node| node.meta_in_place = Some(meta))
    }

    /// Sets a keyword that only export reads, such as `description`.
    pub fn annotate(self, keyword: &str, text: &str) -> Self {
        self.with(|node| node.annotations.set(keyword, text))
    }

    /// Adds an example.
    pub fn example(self, example: Option<impl Into<Json>>) -> Self {
        match example {
            Some(example) => self.with(|node| node.annotations.append("examples", example)),
            None => self,
        }
    }

    /// Marks it as deprecated in the export. Only a field raises a warning.
    pub fn deprecated(self, note: &'static str) -> Self {
        let part = self.with(|node| node.annotations.set("deprecated", true));
        if note.is_empty() {
            part
        } else {
            part.extension("deprecated", note.into())
        }
    }

    /// Lists an attribute that has no step of its own under `x-validate`.
    pub fn flag_extension(self, attribute: &'static str) -> Self {
        self.extension(attribute, true.into())
    }

    fn extension(self, name: &str, arguments: Json) -> Self {
        self.with(|node| match node.annotations.get_mut("x-validate") {
            Some(Json::Object(known)) => known.set(name, arguments),
            _ => node
                .annotations
                .set("x-validate", Json::object([(name, arguments)])),
        })
    }
}

/// The step for a rule.
pub(super) fn with_overrides(
    rule: Arc<dyn Rule + Send + Sync>,
    overrides: Option<&MessageOverride>,
) -> Step {
    Step {
        action: Action::Rule(rule),
        overrides: overrides.cloned(),
    }
}
