//! The parameters of an operation.

use serde_json::{Value, json};
use validation_core::error::Location;
use validation_core::value::WireShape;

use super::{Route, Writer, path};
use crate::api::operation::Input;
use crate::web::input::{BodyFormat, HeadPart, Source};
use crate::web::layout::{Keys, Layout};

/// OpenAPI describes these by media types and security schemes, and forbids them as parameters.
const NO_PARAMETERS: [&str; 3] = ["accept", "authorization", "content-type"];

impl Route<'_> {
    /// Returns where an input of this route is. A form is in the query string of a GET request.
    pub(super) fn source_of(&self, input: &Input) -> Source {
        match (input.source, self.method) {
            (Source::Body(BodyFormat::Urlencoded), "GET" | "HEAD") => HeadPart::Query.into(),
            (source, _) => source,
        }
    }
}

pub(super) fn write(route: &Route<'_>, writer: &mut Writer) -> Vec<Value> {
    let mut parameters = path::write(route, writer);
    for input in &route.operation.inputs {
        let location = route.source_of(input).location();
        if matches!(location, Location::Path | Location::Body) {
            continue;
        }
        for parameter in fields(input, location, writer) {
            let is_same = |known: &&mut Value| {
                known["in"] == parameter["in"] && known["name"] == parameter["name"]
            };
            match parameters.iter_mut().find(is_same) {
                Some(known) if parameter["required"] == true => known["required"] = true.into(),
                Some(_) => {}
                None => parameters.push(parameter),
            }
        }
    }
    parameters
}

fn fields(input: &Input, location: Location, writer: &mut Writer) -> Vec<Value> {
    let layout = Layout::of(input.ty.shape);
    if !matches!(layout, Layout::Named | Layout::Unknown) {
        writer.mistake(format_args!(
            "`{}` has no field names, so no {location} parameter can be read into it. Take a struct.",
            input.ty.name
        ));
    }
    let mut fields = writer.parameters(input.ty);
    if fields.is_empty() && location == Location::Query && matches!(layout, Layout::Named) {
        // A map, whose entries are the parameters.
        let schema = writer.request_schema(input.ty);
        return vec![json!({
            "name": "query", "in": "query", "required": false,
            "style": "form", "explode": true, "schema": schema,
        })];
    }
    if location == Location::Header {
        let is_forbidden = |name: &str| NO_PARAMETERS.contains(&&*name.to_ascii_lowercase());
        fields.retain(|field| !field["name"].as_str().is_some_and(is_forbidden));
    }
    let keys = Keys::of(input.ty.shape);
    for field in &mut fields {
        let key = field["name"].as_str().and_then(|name| keys.get(name));
        // Such a list is sent as `rows[0][id]=1`, and no other style has brackets.
        if key.is_some_and(|key| is_list_of_objects((key.shape)())) {
            field["style"] = "deepObject".into();
            field["explode"] = true.into();
        }
        if location != Location::Query {
            check_outside_query(field, &keys, location, writer);
            move_to(field, location);
        }
        if input.is_optional {
            field["required"] = false.into();
        }
    }
    fields
}

fn is_list_of_objects(shape: WireShape) -> bool {
    match shape {
        WireShape::Optional(inner) => is_list_of_objects(inner()),
        WireShape::List(item) => matches!(item(), WireShape::Struct(_) | WireShape::Map(..)),
        _ => false,
    }
}

fn check_outside_query(field: &Value, keys: &Keys, location: Location, writer: &mut Writer) {
    let name = field["name"].as_str().unwrap_or_default();
    if field["style"] == "deepObject" {
        writer.mistake(format_args!(
            "the {location} `{name}` is an object, which cannot be sent there. Flatten it."
        ));
    }
    if location == Location::Header
        && keys.get(name).is_none()
        && name.contains(|c: char| c.is_ascii_uppercase())
    {
        writer.mistake(format_args!(
            "the header `{name}` is read through a hook, which gets names in lower case. Spell it so."
        ));
    }
}

/// Makes a parameter of the query string one of another part of the request.
pub(super) fn move_to(parameter: &mut Value, location: Location) {
    parameter["in"] = location.as_str().into();
    let is_cookie_list = location == Location::Cookie && parameter["style"] == "form";
    if let Some(members) = parameter.as_object_mut().filter(|_| !is_cookie_list) {
        members.retain(|name, _| !matches!(&**name, "style" | "explode"));
    }
}
