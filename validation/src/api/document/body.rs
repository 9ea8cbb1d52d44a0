//! The request body of an operation.

use serde_json::{Map, Value, json};
use validation_core::export::Version;
use validation_core::openapi::OpenApi;

use super::writer::into_list;
use super::{Route, Writer};
use crate::api::operation::InputType;
use crate::web::input::{BodyFormat, Source};
use crate::web::layout::{Key, Keys};

/// Returns `null` if the operation has no body.
pub(super) fn write(route: &Route<'_>, writer: &mut Writer) -> Value {
    let mut content = Map::new();
    let mut is_required = false;
    for input in &route.operation.inputs {
        if let Source::Body(format) = route.source_of(input) {
            let mut media = json!({"schema": writer.request_schema(input.ty)});
            let encoding = encoding(format, input.ty);
            if !encoding.is_empty() {
                media["encoding"] = encoding.into();
            }
            content.insert(format.media_type().to_owned(), media);
            is_required |= !input.is_optional;
        }
    }
    for media_type in &route.operation.raw_bodies {
        content.entry(media_type).or_insert_with(|| raw(media_type));
    }
    if content.is_empty() {
        return Value::Null;
    }
    json!({"required": is_required, "content": content})
}

/// Returns the Media Type Object of a body that has no schema of its own.
pub(super) fn raw(media_type: &str) -> Value {
    if media_type.ends_with("json") || media_type.ends_with("/*") {
        json!({})
    } else if media_type.starts_with("text/") {
        json!({"schema": {"type": "string"}})
    } else {
        json!({"schema": {"type": "string", "format": "binary"}})
    }
}

/// Says how to send the lists and the objects of a form. Tools do not agree on a default.
fn encoding(format: BodyFormat, ty: InputType) -> Map<String, Value> {
    if format == BodyFormat::Json {
        return Map::new();
    }
    // A form is read as a query string is. Only the styles are wanted, and none of the components.
    let fields = (ty.parameters)(&mut OpenApi::new(Version::V3_1, "", ""));
    let keys = Keys::of(ty.shape);
    let of_field = |field: Value| {
        let name = field["name"].as_str()?;
        let is_list =
            field["schema"]["type"] == "array" || keys.get(name).is_some_and(Key::is_list);
        let encoding = match field["style"].as_str() {
            Some("deepObject") if format != BodyFormat::Urlencoded => {
                json!({"contentType": "application/json"})
            }
            Some(style) => json!({"style": style, "explode": field["explode"]}),
            None if is_list => json!({"style": "form", "explode": true}),
            None => return None,
        };
        Some((name.to_owned(), encoding))
    };
    into_list(fields).into_iter().filter_map(of_field).collect()
}
