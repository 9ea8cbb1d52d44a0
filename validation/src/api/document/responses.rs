//! The responses of an operation: the handler's own, and the rejections of its input.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};
use validation_core::describe::ProblemDetails;
use validation_core::error::Errors;
use validation_core::processor::OutputType;

use super::{Route, Writer, body, distinct};
use crate::api::operation::{Content, Input, Response, Status};
use crate::body::essence;
use crate::web::input::{HeadPart, Source};

/// The rules that depend on something other than the input, and so can fail to run.
const FALLIBLE_RULES: [&str; 4] = ["check_async", "check_with", "exists", "unique"];

pub(super) fn write(route: &Route<'_>, unit_status: u16, writer: &mut Writer) -> Value {
    let rejections = rejections(route);
    let mut by_status = BTreeMap::<String, Vec<&Response>>::new();
    for response in route.operation.responses.iter().chain(&rejections) {
        let status = match response.status {
            Status::Exactly(status @ 100..=599) => status.to_string(),
            Status::Exactly(other) => {
                writer.mistake(format_args!("{other} is not a status of HTTP."));
                continue;
            }
            Status::OfUnit => unit_status.to_string(),
            Status::Redirection => "3XX".to_owned(),
            Status::Unknown => "default".to_owned(),
        };
        by_status.entry(status).or_default().push(response);
    }
    if by_status.is_empty() {
        return json!({"default": {"description": "Any response."}});
    }
    let merged = |(status, responses): (String, Vec<_>)| (status, merge(&responses, writer));
    by_status.into_iter().map(merged).collect()
}

/// Writes the responses that have one status as one.
fn merge(responses: &[&Response], writer: &mut Writer) -> Value {
    let descriptions = distinct(responses.iter().map(|response| &*response.description));
    let mut schemas = BTreeMap::<String, Vec<Option<Value>>>::new();
    for (media_type, content) in responses.iter().flat_map(|response| &response.body) {
        let schema = match content {
            Content::Typed(ty) => Some(writer.response_schema(*ty)),
            Content::Schema(schema) => Some(schema.clone()),
            Content::Raw => None,
        };
        schemas.entry(essence(media_type)).or_default().push(schema);
    }
    let media = |(media_type, schemas): (String, Vec<Option<Value>>)| {
        let schemas: Option<Vec<_>> = distinct(schemas).into_iter().collect();
        let media = match schemas.as_deref() {
            None => body::raw(&media_type),
            Some([only]) => json!({"schema": only}),
            Some(several) => json!({"schema": {"anyOf": several}}),
        };
        (media_type, media)
    };
    let mut response = json!({"description": descriptions.join("\n\n")});
    if !schemas.is_empty() {
        response["content"] = schemas.into_iter().map(media).collect();
    }
    response
}

fn rejections(route: &Route<'_>) -> Vec<Response> {
    let operation = route.operation;
    let mut statuses = BTreeSet::new();
    if operation.returns_rejection {
        statuses.extend([422, 500]);
    }
    for input in &operation.inputs {
        if input.rejects || operation.returns_rejection {
            statuses.extend(statuses_of(input, route));
        }
    }

    let processor = route.processor.cloned().unwrap_or_default();
    let errors = processor.errors();
    let ty = processor
        .error_type()
        .unwrap_or(match errors.content_type() {
            "application/json" => OutputType::of::<Errors>(),
            _ => OutputType::of::<ProblemDetails>(),
        });
    let response = |usual| Response {
        status: Status::Exactly(errors.status_in_place_of(usual)),
        description: description(usual).to_owned(),
        body: Some((errors.content_type().to_owned(), Content::Typed(ty))),
    };
    statuses.into_iter().map(response).collect()
}

fn statuses_of(input: &Input, route: &Route<'_>) -> Vec<u16> {
    let mut schema = (input.ty.standalone)();
    let can_fail_to_run = has_fallible_rule(&schema);
    if let Some(members) = schema.as_object_mut() {
        members.remove("$schema");
    }
    let usual: &[u16] = match route.source_of(input) {
        Source::Head(HeadPart::Path) if route.template.names.is_empty() => &[],
        Source::Head(HeadPart::Path) if schema == json!({"type": "string"}) => &[400],
        Source::Head(HeadPart::Path | HeadPart::Header | HeadPart::Cookie) => &[400, 422],
        Source::Head(HeadPart::Query) => &[400, 413, 422],
        Source::Body(_) => &[400, 413, 415, 422],
    };
    let internal = can_fail_to_run.then_some(500);
    usual.iter().copied().chain(internal).collect()
}

fn has_fallible_rule(schema: &Value) -> bool {
    match schema {
        Value::Array(items) => items.iter().any(has_fallible_rule),
        Value::Object(members) => members.iter().any(|(name, value)| {
            let is_in_value = |rule| value.get(rule).is_some();
            (name == "x-validate" && FALLIBLE_RULES.into_iter().any(is_in_value))
                || has_fallible_rule(value)
        }),
        _ => false,
    }
}

fn description(usual_status: u16) -> &'static str {
    match usual_status {
        400 => "The request is malformed.",
        413 => "The request is too large.",
        415 => "The body has the wrong content type or encoding.",
        422 => "The input is not valid.",
        _ => "The request could not be checked or carried out.",
    }
}
