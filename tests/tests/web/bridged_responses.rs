//! Responses and path parameters, through the bridges to utoipa and schemars.

#![expect(dead_code, reason = "the types and the routes are only described")]

use schemars::generate::SchemaSettings;
use serde_json::{Value, json};
use validation::{Errors, ProblemDetails, Schema, Validate};

#[derive(Validate, Schema)]
#[validate(utoipa, schemars)]
struct Order {
    #[serde(rename(serialize = "items"))]
    lines: Vec<Line>,
    seller: Seller,
}

#[derive(Validate, Schema)]
struct Line {
    note: Option<String>,
}

#[derive(Validate, Schema)]
struct Seller {
    name: String,
}

#[derive(Schema)]
#[serde(transparent)]
#[validate(utoipa(output))]
struct OrderResponse(Order);

#[derive(Schema)]
#[validate(utoipa(output), schemars)]
struct Receipt<'a> {
    lines: &'a [Line],
}

#[derive(Validate, Schema)]
#[validate(utoipa(parameter_in = Path))]
struct OrderPath {
    #[validate(min = 1)]
    id: u32,
}

#[utoipa::path(put, path = "/orders/{id}", params(OrderPath), request_body = Order, responses(
    (status = 200, body = OrderResponse),
    (status = 201, body = Receipt),
    (status = 400, body = ProblemDetails, content_type = "application/problem+json"),
    (status = 422, body = Errors),
))]
async fn replace() {}

fn names(schemas: &Value) -> String {
    let mut names: Vec<_> = schemas.as_object().unwrap().keys().cloned().collect();
    names.sort();
    names.join(" ")
}

#[test]
fn utoipa_has_a_type_as_request_and_as_response() {
    #[derive(utoipa::OpenApi)]
    #[openapi(paths(replace))]
    struct Docs;

    let document = json!(<Docs as utoipa::OpenApi>::openapi());
    let schemas = &document["components"]["schemas"];
    assert_eq!(
        names(schemas),
        "Line LineOutput Order OrderOutput ReceiptOutput Seller ValidationErrors ValidationProblem"
    );
    assert_eq!(schemas["Order"]["required"], json!(["lines", "seller"]));
    let items = &schemas["OrderOutput"]["properties"]["items"]["items"];
    assert_eq!(items["$ref"], "#/components/schemas/LineOutput");
    assert_eq!(schemas["LineOutput"]["required"], json!(["note"]));
    assert_eq!(schemas["ValidationProblem"]["required"][0], "type");

    let operation = &document["paths"]["/orders/{id}"]["put"];
    let body = &operation["responses"]["200"]["content"]["application/json"];
    assert_eq!(body["schema"]["$ref"], "#/components/schemas/OrderOutput");
    assert_eq!(operation["parameters"][0]["in"], "path");
    assert_eq!(operation["parameters"][0]["schema"]["minimum"], 1);
}

#[test]
fn a_response_brings_no_component_that_is_only_read() {
    let mut components = Vec::new();
    <Receipt<'_> as utoipa::ToSchema>::schemas(&mut components);
    let names: Vec<_> = components.iter().map(|(name, _)| name).collect();
    assert_eq!(names, ["LineOutput"]);
}

#[test]
fn schemars_gets_the_schema_of_its_contract() {
    fn written<T: schemars::JsonSchema>(_: Option<&T>) -> Value {
        let generator = SchemaSettings::default().for_serialize().into_generator();
        generator.into_root_schema_for::<T>().to_value()
    }

    let (read, order) = (schemars::schema_for!(Order), written::<Order>(None));
    assert_eq!(read.as_value()["required"], json!(["lines", "seller"]));
    assert_eq!(order["required"], json!(["items", "seller"]));
    assert_eq!(order["$defs"]["Line"]["required"], json!(["note"]));

    let lines = vec![Line { note: None }];
    let receipt = written(Some(&Receipt { lines: &lines }));
    assert_eq!(names(&receipt["$defs"]), "Line");
    assert_eq!(written::<Errors>(None)["title"], "ValidationErrors");
    assert_eq!(written::<ProblemDetails>(None)["required"][0], "type");
}
