//! Turns the rule string of one field into its steps.

use super::book::RuleBook;
use super::builtin;
use super::chain::{Chain, Declaration, Declarations};
use super::syntax::{self, Route, RuleError};
use super::typing::Typing;
use crate::grammar::suggest;

/// Parses a field's rules, and works out from their names what it holds.
pub(super) fn declaration(
    route: Route,
    label: Option<String>,
    rules: &str,
    book: &RuleBook,
) -> Result<Declaration, RuleError> {
    // The user's own `pattern` takes plain parameters, as any rule of theirs with a new name does.
    let takes_pattern =
        |name: &str| matches!(name, "regex" | "matches") || (name == "pattern" && !book.has(name));
    let calls = syntax::calls(rules, takes_pattern)?;
    let mut needs = Vec::new();
    let mut layout = None;
    for call in calls.iter().filter(|call| !book.has(&call.name)) {
        let rule = builtin::find(&call.name).ok_or_else(|| unknown(&call.name, book))?;
        needs.push((call, rule.needs));
        if call.name == "date" {
            layout = Some(builtin::layout(call).map_err(|cause| format!("`date`: {cause}"))?);
        }
    }
    Ok(Declaration {
        route,
        label,
        typing: Typing::of(&needs)?,
        layout,
        calls,
    })
}

/// Adds each of a field's rules, once all fields are declared.
pub(super) fn chain<'a>(
    field: &'a Declaration,
    all: &'a Declarations<'a>,
    book: &RuleBook,
) -> Result<Chain<'a>, RuleError> {
    let mut chain = Chain::new(field, all);
    for call in &field.calls {
        let added = match (book.make(call), builtin::find(&call.name)) {
            (Some(action), _) => action.and_then(|action| chain.add_own(action)),
            (None, Some(rule)) => (rule.add)(&mut chain, call),
            (None, None) => Err(unknown(&call.name, book)),
        };
        added.map_err(|cause| format!("`{}`: {cause}", call.name))?;
    }
    chain.finish()?;
    Ok(chain)
}

fn unknown(name: &str, book: &RuleBook) -> RuleError {
    match suggest::nearest(name, builtin::names().into_iter().chain(book.names())) {
        _ if name == "callback" => {
            "there is no rule `callback`; register the function in a `RuleBook`".into()
        }
        Some(nearest) => format!("there is no rule `{name}`; did you mean `{nearest}`?"),
        None => format!("there is no rule `{name}`"),
    }
}
