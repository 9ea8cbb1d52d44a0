//! Reading the output of a schema as a Rust type.
//!
//! Where the schema holds the description of a Rust type, that type's `prepare` hooks and
//! transforms have run already. If the target holds the same type there, it would run them again.
//! So such a part is handed to the target as it was sent.

use std::any::type_name;

use serde_json::Value;

use crate::context::Context;
use crate::expect::tree::{Action, Field, Node, Object, Reference, Shape};
use crate::expect::{self, Expect};
use crate::read::Validate;

/// Whether `expect` is the description of `T` and nothing more, so that `T` alone can do the work.
pub(crate) fn describes<T>(expect: &Expect) -> bool {
    let node = expect.node();
    let is_plain = node.is_ordinary() && !node.has_steps() && !node.has_overlaps && !node.nullable;
    is_plain && type_path(node) == Some(type_name::<T>())
}

/// Reads a `T` from `output`, which `expect` has made of `input`.
pub(crate) fn read_output<T: Validate>(
    expect: &Expect,
    input: &Value,
    output: &Value,
    context: &mut Context<'_>,
) -> Option<T> {
    let restored = |trial| {
        let mut value = output.clone();
        let target = Some(type_name::<T>());
        Evidence { target, trial }.restore(expect.node(), input, &mut value);
        value
    };
    let (mut value, all) = (restored(Trial::Failed), restored(Trial::Assumed));
    if value != all {
        let read = expect::cast::<T>(&all, &mut Context::new(context.settings));
        if let Some(read) = read.as_ref().and_then(T::to_wire) {
            value = restored(Trial::Gave(&read));
        }
    }
    expect::cast(&value, context)
}

/// What shows that the target holds the same type as the schema, at one place in the value.
#[derive(Clone, Copy)]
struct Evidence<'a> {
    /// The target's name, which has the types in a `Vec<Money>` but not those of a struct's fields.
    /// `None` below a schema that has rewritten the value on its own account.
    target: Option<&'a str>,
    trial: Trial<'a>,
}

/// What the target made of this place, when it was given all described parts as they were sent.
#[derive(Clone, Copy)]
enum Trial<'a> {
    /// The input for that trial is being made.
    Assumed,
    Gave(&'a Value),
    Failed,
}

impl Evidence<'_> {
    /// Puts back into `output` the parts of `sent` that the target will turn into the same.
    fn restore(mut self, node: &Node, sent: &Value, output: &mut Value) {
        self.target = self.target.filter(|_| !rewrites(node));
        let agrees = match self.trial {
            // Its fields are judged one by one, since some are not those of the type.
            _ if is_changed_struct(node) => false,
            Trial::Assumed => true,
            Trial::Gave(read) => read == output,
            Trial::Failed => false,
        };
        if self.names(type_path(node)) || (agrees && is_described(node)) {
            return output.clone_from(sent);
        }
        match (&node.shape, sent, output) {
            (Shape::Reference(Reference::Inline(inner)), _, output) => {
                self.restore(inner.node(), sent, output);
            }
            (shape, Value::Array(sent), Value::Array(items)) if sent.len() == items.len() => {
                for (index, (sent, item)) in sent.iter().zip(items).enumerate() {
                    if let Some(schema) = shape.item(index) {
                        self.part(index).restore(schema.node(), sent, item);
                    }
                }
            }
            (_, Value::Object(_), output) => {
                if let Some(object) = node.object() {
                    self.restore_entries(node, object, sent, output);
                }
            }
            _ => {}
        }
    }

    fn restore_entries(self, node: &Node, object: &Object, sent: &Value, output: &mut Value) {
        let Value::Object(entries) = output else {
            return;
        };
        entries.retain(|key, entry| {
            let field = object
                .find(key, &mut 0)
                .map(|place| &object.fields()[place]);
            let given = match field {
                Some(field) => field.keys().find_map(|key| sent.get(&**key)),
                None => sent.get(key),
            };
            let schema = field.map(|field| &field.expect).or(object.others.schema());
            let is_own = field.is_some_and(|field| self.is_targets_own(node, field));
            match (given, schema) {
                (Some(given), _) if is_own => entry.clone_from(given),
                (Some(given), Some(schema)) => self.part(key).restore(schema.node(), given, entry),
                // The target fills in its own default, which its transforms do not see.
                _ => return !is_own,
            }
            true
        });
    }

    /// Whether `node` is a changed copy of a struct in the target, and `field` is not replaced.
    fn is_targets_own(self, node: &Node, field: &Field) -> bool {
        let original = node
            .copied_from
            .as_ref()
            .filter(|named| self.names(Some(named.path)));
        let object = original.and_then(|named| named.target().node().object());
        let mut fields = object.into_iter().flat_map(Object::fields);
        fields.any(|own| std::ptr::eq(own.expect.node(), field.expect.node()))
    }

    /// Whether the target is the type at `path`, or has it as a type argument.
    fn names(self, path: Option<&str>) -> bool {
        let is_in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | ':');
        self.target.zip(path).is_some_and(|(target, path)| {
            target.match_indices(path).any(|(at, _)| {
                !target[..at].ends_with(is_in_name)
                    && !target[at + path.len()..].starts_with(is_in_name)
            })
        })
    }

    fn part(self, index: impl serde_json::value::Index) -> Self {
        let trial = match self.trial {
            Trial::Gave(read) => read.get(index).map_or(Trial::Failed, Trial::Gave),
            other => other,
        };
        Self { trial, ..self }
    }
}

fn type_path(node: &Node) -> Option<&'static str> {
    match &node.shape {
        Shape::Reference(Reference::Type(named)) => Some(named.path),
        _ => None,
    }
}

/// Whether the node is the description of a Rust type, or may choose one.
fn is_described(node: &Node) -> bool {
    let is_variant = |variant: &Expect| is_described(variant.node());
    node.info.is_some() || matches!(&node.shape, Shape::Union(all) if all.iter().any(is_variant))
}

/// Whether it is a changed copy of the description of a struct, with no hook on the whole.
fn is_changed_struct(node: &Node) -> bool {
    let has_hook = (node.steps.iter()).any(|step| matches!(step.action, Action::Typed(_)));
    node.copied_from.is_some() && node.prepare.is_empty() && !has_hook
}

/// Whether the node changes the value other than through its type or its parts.
fn rewrites(node: &Node) -> bool {
    let mut actions = node.steps.iter().map(|step| &step.action);
    !node.prepare.is_empty()
        || node.merge_default
        || actions.any(|own| {
            matches!(
                own,
                Action::Transform(_) | Action::Clean(_) | Action::Filter(_)
            )
        })
}
