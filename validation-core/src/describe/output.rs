//! The parts of a description that only what serde writes has.

use std::sync::Arc;

use serde_json::Value;

use super::shapes::reference;
use super::{Part, Schema};
use crate::expect::Expect;
use crate::expect::tree::{DefaultValue, NamedType, Node, Reference, Shape};
use crate::read::Validate;

/// A reference to what the type `T` writes, of which `describe` gives the whole description.
pub fn named_output<T: Schema>(
    rename: Option<&'static str>,
    is_transparent: bool,
    describe: fn() -> Expect,
) -> Expect {
    let naming = (rename, is_transparent);
    reference(NamedType::new::<T>, T::type_info, naming, describe, None)
}

/// A `T` that is `written` otherwise than rules see it, so that their keywords do not describe it.
pub(super) fn unlike_its_view<T: Schema + Validate>(written: Expect) -> Expect {
    let written = Part::from(written.read_as::<T>()).written_from(Some(T::describe()));
    let shape = Shape::Reference(Reference::Inline(written.finish()));
    let info = Some(T::INFO);
    Node {
        info,
        ..Node::new(shape)
    }
    .finish()
}

/// A tuple that may leave items out, after which the others move up.
pub fn some_of(items: Vec<Part>, least: usize) -> Part {
    let most = items.len();
    let item = Expect::any_of(items.into_iter().map(Part::finish));
    Expect::list_of(item).between(least, most).into()
}

impl Part {
    /// What `described` says with the attributes that `more` adds, or else any value.
    pub fn written(described: Option<Expect>, more: fn(Self) -> Self) -> Self {
        described.map_or_else(|| Expect::any().into(), |known| more(known.into()))
    }

    /// Records the value of which the user's own code writes this one.
    pub fn written_from(self, source: Option<Expect>) -> Self {
        self.with(|node| node.written_from = source)
    }

    /// Marks it as the result of a transform, which the rules inside it have not seen.
    pub fn transformed(self) -> Self {
        self.with(|node| node.is_transformed = true)
    }

    /// Sets a value that it can have without passing its rules. `None` stands for an unknown one.
    pub fn unchecked_default(self, value: fn() -> Option<Value>) -> Self {
        self.with(|node| node.default = Some(DefaultValue::Computed(Arc::new(value))))
    }

    /// Makes it an `Option` that serde writes, if `is_option`.
    pub fn or_null(self, is_option: bool) -> Self {
        if !is_option {
            return self;
        }
        self.or_none().with(|node| node.nullable = true)
    }

    /// Takes off an `Option` whose `None` is not written. Null stays if there is another inside.
    pub fn without_none(self) -> Self {
        self.with(|node| {
            if matches!(node.default, Some(DefaultValue::Value(Value::Null))) {
                node.default = None;
                node.nullable = false;
                node.info.iter_mut().for_each(|info| info.optional = false);
            }
        })
    }
}
