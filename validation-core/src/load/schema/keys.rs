//! The keys of a schema that the loader does not act on.

use super::dialect::Draft;
use super::source::Source;
use super::standing::{Reason, Standing, near_miss};
use super::vocabulary;
use crate::expect::tree::Node;
use crate::load::error::Loaded;
use crate::value::JsonObject;

/// Refuses the keys that are mistakes, and keeps the annotations and all that is ignored.
pub(super) fn sort_out(source: Source<'_>, node: &mut Node) -> Loaded<()> {
    refuse_whole_document(source)?;
    for key in source.keywords.keys() {
        match source.standing(key) {
            Standing::Applied => {}
            Standing::Annotation => keep_as(source, key, key.clone(), &mut node.annotations),
            Standing::Ignored(reason) => {
                if reason == Reason::Unknown
                    && let Some(meant) = near_miss(key, source.keywords)
                {
                    let problem = format!("is not a keyword; did you mean `{meant}`?");
                    return Err(source.refuse(key, &problem));
                }
                ignore(source, key, &reason.explain(key), node)?;
            }
        }
    }
    let is_current = source.place.dialect.draft >= Some(Draft::V2019);
    if is_current && source.is_pedantic() && source.get("dependencies").is_some() {
        let problem = "is out of date; write `dependentRequired` or `dependentSchemas`";
        return Err(source.refuse("dependencies", problem));
    }
    Ok(())
}

/// Lists `key` as ignored because of `problem`, and keeps it for export.
pub(super) fn ignore(source: Source<'_>, key: &str, problem: &str, node: &mut Node) -> Loaded<()> {
    source.ignore(source.refuse(key, problem))?;
    // Export writes 2020-12, in which a keyword that is idle here could count.
    let name = match vocabulary::find(key) {
        Some(_) if key != "default" => format!("x-{}", key.trim_start_matches('$')),
        _ => key.to_owned(),
    };
    if name == key || !source.keywords.contains_key(&name) {
        keep_as(source, key, name, &mut node.annotations);
    }
    Ok(())
}

fn keep_as(source: Source<'_>, key: &str, name: String, annotations: &mut JsonObject) {
    annotations.0.push((name, source.value[key].clone().into()));
}

/// As a schema, an API's description would take any value.
fn refuse_whole_document(source: Source<'_>) -> Loaded<()> {
    let has = |key: &&str| source.keywords.contains_key(*key);
    let is_api = ["info", "paths", "components", "definitions"]
        .iter()
        .any(has);
    match ["openapi", "swagger"].into_iter().find(has) {
        Some(key) if is_api && !source.value[key].is_object() => Err(source.refuse(
            key,
            "belongs to a whole document; \
             point at one of its schemas, as in `#/components/schemas/Pet`",
        )),
        _ => Ok(()),
    }
}
