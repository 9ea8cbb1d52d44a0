//! The parameters in the path of a route, and whether a handler's type fits them.

use serde_json::{Value, json};
use validation_core::error::Location;
use validation_core::value::WireShape;

use super::parameters::move_to;
use super::{Route, Writer};
use crate::api::operation::InputType;
use crate::web::layout::{Keys, Layout};

/// Each parameter is a string, unless a type says more.
pub(super) fn write(route: &Route<'_>, writer: &mut Writer) -> Vec<Value> {
    let names = &route.template.names;
    for (index, name) in names.iter().enumerate() {
        if names[..index].contains(name) {
            writer.mistake(format_args!(
                "two parameters are called `{name}`. Rename one."
            ));
        }
    }
    let mut typed = Vec::new();
    for input in &route.operation.inputs {
        let is_absent = input.is_optional && names.is_empty();
        if input.source.location() == Location::Path && !is_absent {
            typed.extend(read_into(input.ty, names, writer));
        }
    }
    let parameter = |name: &String| {
        let found = typed.iter().find(|typed| typed["name"] == **name).cloned();
        let mut parameter = found.unwrap_or_else(|| named(name, json!({"type": "string"})));
        move_to(&mut parameter, Location::Path);
        parameter["required"] = true.into();
        parameter
    };
    names.iter().map(parameter).collect()
}

fn named(name: &str, schema: Value) -> Value {
    Value::from_iter([("name", name.into()), ("schema", schema)])
}

/// Returns the parameters that `ty` describes.
fn read_into(ty: InputType, names: &[String], writer: &mut Writer) -> Vec<Value> {
    let layout = Layout::of(ty.shape);
    if matches!(layout, Layout::Named | Layout::Unknown) {
        let fields = writer.parameters(ty);
        check_left_out(ty, &fields, names, writer);
        if !fields.is_empty() {
            check_fields(ty, &fields, names, writer);
            check_styles(&fields, names, writer);
            return fields;
        }
    }
    let wanted = match layout {
        Layout::Tuple(count) if count == names.len() => {
            let items = names.iter().zip(writer.item_schemas(ty));
            return items.map(|(name, schema)| named(name, schema)).collect();
        }
        Layout::Scalar | Layout::List | Layout::Unknown if names.len() == 1 => {
            return vec![named(&names[0], writer.request_schema(ty))];
        }
        Layout::Tuple(count) => count,
        Layout::Scalar => 1,
        _ => return Vec::new(),
    };
    let plural = if wanted == 1 { "" } else { "s" };
    writer.mistake(format_args!(
        "`Path<{}>` takes {wanted} parameter{plural}, and the route has {}.",
        ty.name,
        names.len()
    ));
    Vec::new()
}

/// To OpenAPI a list in a path has commas between its items, and we read no object there.
fn check_styles(fields: &[Value], names: &[String], writer: &mut Writer) {
    for name in names {
        let Some(field) = fields.iter().find(|field| field["name"] == **name) else {
            continue;
        };
        if field["style"] == "deepObject" {
            writer.mistake(format_args!(
                "the path parameter `{name}` is an object, which cannot be sent there. Flatten it."
            ));
        } else if field["schema"]["type"] == "array" && field["style"] != "form" {
            writer.mistake(format_args!(
                "the path parameter `{name}` is a list. Give it `#[validate(split = \",\")]`."
            ));
        }
    }
}

/// A `read_only` field would get its default in place of the parameter.
fn check_left_out(ty: InputType, fields: &[Value], names: &[String], writer: &mut Writer) {
    let WireShape::Struct(shape) = (ty.shape)() else {
        return;
    };
    for &(name, _) in shape.fields {
        let is_listed = fields.iter().any(|field| field["name"] == name);
        if !is_listed && names.iter().any(|own| own == name) {
            writer.mistake(format_args!(
                "the field `{name}` of `Path<{}>` is `read_only` or `hidden`, which a parameter \
                 of the route cannot be.",
                ty.name
            ));
        }
    }
}

fn check_fields(ty: InputType, fields: &[Value], names: &[String], writer: &mut Writer) {
    let keys = Keys::of(ty.shape);
    let is_in_route = |name: &str| names.iter().any(|own| own == name);
    // Which field an alias is for is not known here.
    if (keys.declared.iter()).any(|key| key.is_alias && is_in_route(key.name)) {
        return;
    }
    let name_of = |field: &Value| field["name"].as_str().unwrap_or_default().to_owned();
    let (given, absent): (Vec<_>, Vec<_>) = fields
        .iter()
        .partition(|field| is_in_route(&name_of(field)));
    for field in absent {
        let name = name_of(field);
        let is_option = |shape: WireShape| matches!(shape, WireShape::Optional(_));
        let may_be_absent = field["required"] == false
            && (field["schema"].get("default").is_some()
                || keys.get(&name).is_none_or(|key| is_option((key.shape)()))
                || !matches!(field["schema"]["type"].as_str(), Some("boolean" | "array")));
        // A type that reads none of the route's parameters has likely misspelled one.
        if !may_be_absent || (given.is_empty() && !names.is_empty() && !keys.is_open) {
            writer.mistake(format_args!(
                "`Path<{}>` has the field `{name}`, and the route has no such parameter.",
                ty.name
            ));
        }
    }
    if (ty.standalone)()["additionalProperties"] == false {
        for name in names
            .iter()
            .filter(|name| !given.iter().any(|field| field["name"] == ***name))
        {
            writer.mistake(format_args!(
                "`Path<{}>` denies unknown fields, and has none for the parameter `{name}`.",
                ty.name
            ));
        }
    }
}
