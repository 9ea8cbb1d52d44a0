//! Writes the operations of a router into an OpenAPI document, and finds the mistakes in them.

mod body;
mod parameters;
mod path;
mod responses;
mod writer;

use std::collections::HashMap;

use serde_json::{Map, Value, json};
use validation_core::openapi::OpenApi;
use validation_core::processor::Processor;

use self::writer::Writer;
use super::endpoints::{Endpoint, Method};
use super::operation::{Content, Operation};
use super::template::Template;
use super::{RouteErrors, SecurityScheme};

/// One operation, with all that its router knows of it.
struct Route<'a> {
    method: Method,
    template: Template,
    operation: &'a Operation,
    processor: Option<&'a Processor>,
}

/// `unit_status` is the status with which the framework answers `()`.
pub(super) fn write<R>(
    api: OpenApi,
    endpoints: &[Endpoint<R>],
    unit_status: u16,
) -> Result<OpenApi, RouteErrors> {
    let routes: Vec<_> = endpoints.iter().filter_map(Route::of).collect();
    let mut writer = Writer::new(api);
    let mut taken = Taken::default();
    let mut items = Vec::new();
    for route in &routes {
        writer.route = format!("{} {}", route.method, route.template.path);
        taken.claim(route, &mut writer);
        check_processor(route, &mut writer);
        let operation = operation(route, unit_status, &mut writer);
        items.push(json!({route.method.to_ascii_lowercase(): operation}));
    }
    for endpoint in endpoints {
        check_unlisted(endpoint, &mut writer);
    }
    warn_of_default_processor(&routes);

    let mut api = writer.finish()?;
    for (route, item) in routes.iter().zip(items) {
        api = api.path(&route.template.path, item);
    }
    for (name, definition) in taken.schemes {
        api = api.member("components", json!({"securitySchemes": {name: definition}}));
    }
    Ok(api)
}

impl<'a> Route<'a> {
    fn of<R>(endpoint: &'a Endpoint<R>) -> Option<Self> {
        let (method, operation) = endpoint.operation.as_ref()?;
        (!operation.is_hidden).then(|| Self {
            method,
            template: Template::parse(&endpoint.path),
            operation,
            processor: endpoint.processor.as_ref(),
        })
    }
}

fn operation(route: &Route<'_>, unit_status: u16, writer: &mut Writer) -> Value {
    let operation = route.operation;
    let security = operation.security.iter().map(|all| requirement(all));
    let members = [
        ("operationId", json!(operation.id)),
        ("summary", json!(operation.summary)),
        ("description", json!(operation.description)),
        ("tags", json!(operation.tags)),
        ("deprecated", json!(operation.is_deprecated)),
        ("security", distinct(security).into()),
        ("parameters", parameters::write(route, writer).into()),
        ("requestBody", body::write(route, writer)),
        ("responses", responses::write(route, unit_status, writer)),
    ];
    let says_nothing = |value: &Value| match value {
        Value::Null | Value::Bool(false) => true,
        Value::String(text) => text.is_empty(),
        Value::Array(items) => items.is_empty(),
        _ => false,
    };
    let members = members.into_iter();
    members.filter(|(_, value)| !says_nothing(value)).collect()
}

fn requirement(schemes: &[SecurityScheme]) -> Value {
    let mut requirement = Map::new();
    for scheme in schemes {
        let namesakes = schemes.iter().filter(|other| other.name == scheme.name);
        let scopes = distinct(namesakes.flat_map(|other| &other.scopes));
        requirement.insert(scheme.name.clone(), json!(scopes));
    }
    requirement.into()
}

fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}

/// What may occur only once in a document, with the route that has it.
#[derive(Default)]
struct Taken<'a> {
    ids: HashMap<&'a str, String>,
    /// By the outline of a path, its spelling and its methods.
    paths: HashMap<&'a str, (&'a str, Vec<Method>)>,
    schemes: Vec<(&'a str, &'a Value)>,
}

impl<'a> Taken<'a> {
    fn claim(&mut self, route: &'a Route<'_>, writer: &mut Writer) {
        let id = &route.operation.id;
        match self.ids.get(&**id) {
            Some(first) => writer.mistake(format_args!(
                "the operation id `{id}` is also that of {first}. Give one of them another, with \
                 `#[operation(id = \"..\")]` or `.operation_id(\"..\")`."
            )),
            None => _ = self.ids.insert(id, writer.route.clone()),
        }

        let Template { path, outline, .. } = &route.template;
        let (spelling, methods) = self.paths.entry(outline).or_insert((path, Vec::new()));
        if methods.contains(&route.method) {
            writer.mistake("there are two handlers for this method and path.");
        } else if spelling != path {
            writer.mistake(format_args!(
                "to OpenAPI this is the path {spelling}. Give the parameters the same names."
            ));
        }
        methods.push(route.method);

        for scheme in route.operation.security.iter().flatten() {
            self.claim_scheme(scheme, writer);
        }
    }

    fn claim_scheme(&mut self, scheme: &'a SecurityScheme, writer: &mut Writer) {
        let name = &*scheme.name;
        let is_allowed = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '-' | '_');
        if name.is_empty() || !name.chars().all(is_allowed) {
            writer.mistake(format_args!(
                "the security scheme `{name}` needs a name of letters, digits, `.`, `-` and `_`."
            ));
        }
        match self.schemes.iter().find(|(known, _)| *known == name) {
            Some((_, definition)) if **definition == scheme.definition => {}
            Some(_) => writer.mistake(format_args!(
                "there are two different security schemes called `{name}`."
            )),
            None => self.schemes.push((name, &scheme.definition)),
        }
    }
}

fn check_unlisted<R>(endpoint: &Endpoint<R>, writer: &mut Writer) {
    let Some((method, operation)) = &endpoint.operation else {
        return;
    };
    writer.route = format!("{method} {}", Template::parse(&endpoint.path).path);
    for response in &operation.unlisted {
        if let Some((_, Content::Typed(ty))) = &response.body {
            writer.check_secrets(*ty);
        }
    }
}

fn check_processor(route: &Route<'_>, writer: &mut Writer) {
    if route.operation.has_processor_in_state && route.processor.is_none() {
        writer.mistake(
            "the state has a `Processor`, which the router cannot see. Pass it to \
             `ApiRouter::processor`.",
        );
    }
}

/// Nothing can tell whether a state has a processor among its fields.
fn warn_of_default_processor(routes: &[Route<'_>]) {
    let lacks_one =
        |route: &&Route<'_>| route.processor.is_none() && !route.operation.inputs.is_empty();
    if let Some(route) = routes.iter().find(lacks_one) {
        log::warn!(
            target: "validation",
            "{} {} has no processor, and one inside the application's state is not used; pass \
             yours to `ApiRouter::processor`, or `Processor::new()` for the defaults",
            route.method,
            route.template.path
        );
    }
}
