//! Which fields a patch has.

use crate::context::Context;
use crate::error::{Cause, Param, Violation};
use crate::iter::CollectVec;
use crate::rule::Relation;

/// The fields of a struct that a patch has, by their index on the wire, each with what the patch
/// has of that field's own fields.
#[derive(Debug, Default)]
pub struct Touched(pub Vec<Option<Touched>>);

impl Touched {
    /// Whether the patch has this field.
    pub fn has(&self, index: usize) -> bool {
        self.0.get(index).is_some_and(Option::is_some)
    }

    /// What the patch has inside this field.
    pub fn inside(&self, index: usize) -> &Self {
        static NOTHING: Touched = Touched(Vec::new());
        self.0
            .get(index)
            .and_then(Option::as_ref)
            .unwrap_or(&NOTHING)
    }
}

/// A field of a cross-field rule that involves a transform.
#[derive(Clone, Copy, Debug)]
pub struct Involved {
    /// What messages call it.
    pub name: &'static str,
    /// Whether the patch has it.
    pub is_touched: bool,
    /// Whether the rule is about the value before a transform, which is not stored.
    pub is_transformed: bool,
}

/// Tells whether a cross-field rule that involves a transform is to run on the stored values.
/// `fields` are the rule's own field and then its siblings.
///
/// With none of them in the patch nothing has changed, and with all of them the rule ran when the
/// patch was read. Otherwise, if it needs a value that is gone, `report` is called with an error
/// for each field that the patch lacks, and that field's index in `fields`.
pub fn can_relate_stored<C>(
    context: &mut Context<'_>,
    relation: &Relation<C>,
    fields: &[Involved],
    report: impl Fn(&mut Context<'_>, usize, Violation),
) -> bool {
    let sent = || fields.iter().filter(|field| field.is_touched);
    let [own, siblings @ ..] = fields else {
        return false;
    };
    if sent().count() == 0 || sent().count() == fields.len() {
        return false;
    }
    let needs_input = (relation.reads_own_value() && own.is_transformed)
        || (relation.reads_sibling_value() && siblings.iter().any(|field| field.is_transformed));
    if !needs_input {
        return true;
    }
    for (index, _) in fields
        .iter()
        .enumerate()
        .filter(|(_, field)| !field.is_touched)
    {
        let others = sent().map(|field| Param::Field(field.name.into()));
        let violation = Violation::keyed("required_with")
            .because(Cause::Missing)
            .param("others", Param::List(others.collect_vec()));
        report(context, index, violation);
    }
    false
}
