//! Which schemas are pure: made only of JSON Schema's keywords, and of rules that can always run.
//!
//! Such a schema calls no hook and records nothing for later. So the interpreter may ask a part of it
//! twice, or not at all.

use super::{Absent, Action, Blank, Combinator, Field, Node, Object, Reference, Shape, Step};
use crate::context::{Context, Settings};
use crate::expect::Expect;
use crate::value::View;

impl Node {
    /// Whether this node and all in it are pure, but for the targets of references to an outer scope.
    pub(super) fn is_all_pure(&self) -> bool {
        let is_pure = |part: &Expect| part.node().is_pure;
        let shape_is_pure = match &self.shape {
            Shape::Plain(plain) => plain.object.as_deref().is_none_or(is_pure_object),
            Shape::Reference(reference) => !matches!(reference, Reference::Type(_)),
            Shape::Never | Shape::Union(_) => true,
            _ => false,
        };
        let has_pure_parts = |combinator: &Combinator| match combinator {
            Combinator::Contains { item: part, .. }
            | Combinator::Unevaluated { rest: part, .. } => is_pure(part),
            Combinator::Discriminator(own) => own.mapping.iter().all(|(_, own)| is_pure(own)),
            _ => true,
        };
        let mut definitions = self.scope.as_deref().unwrap_or_default().iter();
        shape_is_pure
            && self.info.is_none()
            && self.error.is_none()
            && self.split.is_none()
            && self.prepare.is_empty()
            && self.blank == Blank::Text
            && !self.merge_default
            && self.steps.iter().all(is_pure_step)
            && self.combinators.iter().all(has_pure_parts)
            && self.in_place().into_iter().all(is_pure)
            && self.shape.parts().into_iter().all(|(_, own)| is_pure(own))
            && definitions.all(|own| is_pure(&own.expect))
    }
}

fn is_pure_object(object: &Object) -> bool {
    let is_plain =
        |field: &Field| field.absent == Absent::Filled && !field.expect.node().is_implied();
    !(object.renames() || object.has_later_steps() || object.is_patch)
        && object.keys.as_ref().is_none_or(|keys| !keys.read)
        && object.patterns.iter().all(|(own, _)| own.is_linear())
        && object.fields().iter().all(is_plain)
}

fn is_pure_step(step: &Step) -> bool {
    match &step.action {
        Action::Size(_) | Action::Measured(_) | Action::Filter(_) => true,
        Action::Rule(rule) => {
            let settings = Settings::DEFAULT;
            (rule.quick_verdict(View::Null, &mut Context::new(&settings))).is_some()
        }
        _ => false,
    }
}
