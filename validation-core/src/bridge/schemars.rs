//! `schemars::JsonSchema`.

use std::any::type_name;
use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;

pub use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde_json::Value;

use super::references::{self, PREFIX};
use crate::describe::{self, ProblemDetails};
use crate::error::Errors;
use crate::export::{Component, Contract};

/// Returns whether `T` has no component of its own, as a transparent type has none.
pub fn is_inline<T: describe::Schema>() -> bool {
    T::describe().export(PREFIX).name.is_none()
}

/// Returns the name of the component for `T`.
pub fn name<T: describe::Schema>() -> Cow<'static, str> {
    let name = T::describe().export(PREFIX).name;
    name.map_or(id::<T>(), Cow::Owned)
}

/// Returns the unique id of `T`, which equals the [`Component::id`] of `T` inside another type.
pub fn id<T: describe::Schema>() -> Cow<'static, str> {
    type_name::<T>().into()
}

/// Returns the schema of `T` under the contract of `generator`, to which those of the types in it
/// are added.
pub fn schema<T: describe::Schema>(generator: &mut SchemaGenerator) -> Schema {
    let exported = match generator.contract().is_serialize() {
        true => T::describe_output().export_under(Contract::Output, PREFIX, None),
        false => T::describe().export(PREFIX),
    };
    let components: Vec<_> = exported.components.into_iter().map(Rc::new).collect();
    link(exported.root, &components.into(), generator)
}

macro_rules! bridged {
    ($($ty:ty),+) => {$(
        impl JsonSchema for $ty {
            fn schema_name() -> Cow<'static, str> {
                name::<Self>()
            }

            fn schema_id() -> Cow<'static, str> {
                id::<Self>()
            }

            fn json_schema(generator: &mut SchemaGenerator) -> Schema {
                schema::<Self>(generator)
            }
        }
    )+};
}
bridged!(Errors, ProblemDetails);

type Components = Rc<[Rc<Component>]>;

fn link(mut schema: Value, components: &Components, generator: &mut SchemaGenerator) -> Schema {
    references::replace(&mut schema, &mut |name| {
        let component = components.iter().find(|component| component.name == name)?;
        PROXIED
            .with_borrow_mut(|proxied| proxied.push((Rc::clone(component), Rc::clone(components))));
        let schema = generator.subschema_for::<ComponentProxy>();
        PROXIED.with_borrow_mut(Vec::pop);
        Some(schema.to_value())
    });
    Schema::try_from(schema).expect("an exported schema is an object or a boolean")
}

/// Stands in for a nested type, which need not implement `JsonSchema` itself.
///
/// The generator keeps names distinct, follows its settings and ends recursion only for what it is
/// given as a type. Its trait has no `self`, so the component reaches it through [`PROXIED`].
struct ComponentProxy;

thread_local! {
    /// The components that [`ComponentProxy`] represents, innermost last, each with the others of
    /// its export.
    static PROXIED: RefCell<Vec<(Rc<Component>, Components)>> = const { RefCell::new(Vec::new()) };
}

fn proxied() -> (Rc<Component>, Components) {
    let innermost = PROXIED.with_borrow(|proxied| proxied.last().cloned());
    innermost.expect("only `link` uses the proxy")
}

impl JsonSchema for ComponentProxy {
    fn schema_name() -> Cow<'static, str> {
        proxied().0.name.clone().into()
    }

    fn schema_id() -> Cow<'static, str> {
        proxied().0.id.clone().into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let (component, components) = proxied();
        link(component.schema.clone(), &components, generator)
    }
}
