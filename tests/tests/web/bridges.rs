//! `#[validate(utoipa)]` and `#[validate(schemars)]`, used as those crates' users use them.

#![expect(dead_code, reason = "the types and the routes are only described")]

use std::collections::BTreeMap;

use schemars::generate::SchemaSettings;
use serde_json::{Value, json};
use utoipa::openapi::RefOr;
use validation::{OpenApi, Schema, Validate, Version};

/// An order.
#[derive(Validate, Schema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[validate(utoipa, schemars, patch = OrderPatch)]
struct Order {
    #[validate(read_only)]
    id: u64,
    #[validate(email, write_only, example = "ada@example.com")]
    email: String,
    #[validate(same = email)]
    email_again: String,
    #[validate(min = 1, unique_items)]
    lines: Vec<Line>,
    /// How it is paid.
    payment: Payment,
    #[validate(required_with(note))]
    gift_for: Option<Line>,
    #[validate(deprecated, none_of = ["-"])]
    note: Option<String>,
    #[validate(
        default,
        keys(pattern = "[a-z]+"),
        each(exclusive_min = 0, multiple_of = 0.01)
    )]
    fees: BTreeMap<String, f64>,
    at: Option<(i128, Sort)>,
    #[validate(default)]
    default: Option<Box<Order>>,
    anything: Option<Value>,
}

/// A nested type needs no attribute.
#[derive(Validate, Schema)]
struct Line {
    #[validate(between(1, 50))]
    qty: u8,
}

#[derive(Validate, Schema)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[validate(utoipa, schemars)]
enum Payment {
    Cash,
    Card {
        #[validate(length = 4)]
        last4: String,
    },
}

#[derive(Validate, Schema)]
#[serde(rename_all = "lowercase")]
enum Sort {
    New,
    Old,
}

#[derive(Validate, Schema)]
#[validate(utoipa, schemars)]
struct Page<T> {
    #[validate(max = 100)]
    items: Vec<T>,
}

#[derive(Validate, Schema)]
#[validate(utoipa)]
struct Search {
    /// Counts from 1.
    #[validate(default = 1, min = 1)]
    page: u32,
    sort: Sort,
}

#[derive(Validate, Schema)]
#[serde(transparent)]
#[validate(utoipa, schemars)]
struct Code(#[validate(length = 2)] String);

#[derive(utoipa::ToSchema, schemars::JsonSchema)]
struct Envelope<T> {
    content: Option<T>,
    code: Code,
}

#[utoipa::path(
    post,
    path = "/orders",
    params(Search),
    request_body = Order,
    responses(
        (status = 200, description = "", body = Page<Order>),
        (status = 201, description = "", body = Envelope<Payment>),
        (status = 202, description = "", body = Vec<OrderPatch>),
    ),
)]
fn orders() {}

#[derive(utoipa::OpenApi)]
#[openapi(paths(orders))]
struct Docs;

fn from_utoipa() -> Value {
    // Through text, where a keyword that is written twice would show.
    let text = <Docs as utoipa::OpenApi>::openapi().to_json().unwrap();
    Value::from_json(text).unwrap()
}

/// The components as this crate exports them.
fn own_components() -> serde_json::Map<String, Value> {
    let api = OpenApi::new(Version::V3_1, "", "")
        .add::<Page<Order>>()
        .add::<OrderPatch>();
    serde_json::from_value(api.to_value()["components"]["schemas"].take()).unwrap()
}

/// Asserts that `schema`, with references that lead into `document`, judges orders as the type does.
fn assert_judges_orders(mut document: Value, schema: Value) {
    document["allOf"] = json!([schema]);
    let validator = jsonschema::draft202012::new(&document).unwrap();
    let good = json!({
        "id": 1, "email": "a@example.com", "emailAgain": "a@example.com",
        "lines": [{"qty": 1}], "payment": {"kind": "card", "last4": "1234"},
    });
    let with = |key: &str, value: Value| {
        let mut order = good.clone();
        order[key] = value;
        order
    };
    assert!(validator.is_valid(&with("default", good.clone())));
    let bad = [
        with("lines", json!([{"qty": 51}])),
        with("payment", json!({"kind": "card"})),
        with("note", json!("without a gift")),
        with("fees", json!({"A": 1})),
        with("default", with("lines", json!([]))),
    ];
    for order in bad {
        assert!(
            Order::from_value(&order).is_err() && !validator.is_valid(&order),
            "{order}"
        );
    }
}

#[test]
fn utoipa_gets_every_keyword_and_every_nested_type() {
    let document = from_utoipa();
    for (name, schema) in own_components() {
        assert_eq!(document["components"]["schemas"][&name], schema, "{name}");
    }
    let body = &document["paths"]["/orders"]["post"]["requestBody"]["content"]["application/json"];
    assert_judges_orders(document.clone(), body["schema"].clone());
}

#[test]
fn utoipa_leaves_no_reference_dangling() {
    let document = from_utoipa();
    let text = document.to_string();
    let references: Vec<_> = text
        .split("\"#")
        .skip(1)
        .filter_map(|rest| rest.split('"').next())
        .collect();
    assert!(references.contains(&"/components/schemas/Code"));
    for reference in references {
        assert!(document.pointer(reference).is_some(), "{reference}");
    }
}

#[test]
fn utoipa_has_the_keywords_in_its_own_fields() {
    let RefOr::T(utoipa::openapi::Schema::Object(order)) =
        <Order as utoipa::PartialSchema>::schema()
    else {
        panic!("an order is an object");
    };
    assert_eq!(order.description.as_deref(), Some("An order."));
    let RefOr::T(utoipa::openapi::Schema::Array(lines)) = &order.properties["lines"] else {
        panic!("lines are an array");
    };
    assert_eq!((lines.min_items, lines.unique_items), (Some(1), true));
    let RefOr::T(utoipa::openapi::Schema::OneOf(payment)) =
        <Payment as utoipa::PartialSchema>::schema()
    else {
        panic!("a payment is one of two");
    };
    assert_eq!(payment.discriminator.unwrap().property_name, "kind");
}

#[test]
fn utoipa_gets_parameters_with_their_types_in_place() {
    let parameters = from_utoipa()["paths"]["/orders"]["post"]["parameters"].take();
    let (page, sort) = (&parameters[0], &parameters[1]);
    assert_eq!(
        json!([
            page["name"],
            page["in"],
            page["required"],
            page["description"],
            page["schema"]["minimum"]
        ]),
        json!(["page", "query", false, "Counts from 1.", 1]),
    );
    assert_eq!(
        json!([sort["required"], sort["schema"]["enum"]]),
        json!([true, ["new", "old"]])
    );

    let in_path = <Search as utoipa::IntoParams>::into_params(|| Some(Default::default()));
    let page = json!(in_path[0]);
    assert_eq!(json!([page["in"], page["required"]]), json!(["path", true]));
}

#[test]
fn schemars_gets_every_keyword_and_every_nested_type() {
    let settings = SchemaSettings::draft2020_12()
        .with(|settings| settings.definitions_path = "/components/schemas".into());
    let mut generator = settings.into_generator();
    generator.subschema_for::<Page<Order>>();
    generator.subschema_for::<OrderPatch>();
    generator.subschema_for::<Payment>();
    assert_eq!(*generator.definitions(), own_components());
}

#[test]
fn schemars_settings_are_followed() {
    for inline in [false, true] {
        let settings =
            SchemaSettings::draft2020_12().with(|settings| settings.inline_subschemas = inline);
        let schema = settings
            .into_generator()
            .into_root_schema_for::<Order>()
            .to_value();
        assert_eq!(schema.pointer("/$defs/Line").is_none(), inline);
        assert_judges_orders(schema, json!(true));
    }
    let schema = SchemaSettings::openapi3()
        .into_generator()
        .into_root_schema_for::<Order>();
    assert_eq!(
        schema.pointer("/properties/note/nullable"),
        Some(&json!(true))
    );
}

#[test]
fn schemars_keeps_types_of_one_name_apart() {
    mod poem {
        #[derive(schemars::JsonSchema)]
        pub struct Line {
            text: String,
        }
    }
    #[derive(schemars::JsonSchema)]
    struct Both {
        order: Envelope<Order>,
        line: poem::Line,
    }
    let schema = schemars::schema_for!(Both).to_value();
    let definitions = &schema["$defs"];
    assert_eq!(definitions["Line"]["required"], json!(["qty"]));
    assert_eq!(definitions["Line2"]["required"], json!(["text"]));
    assert_eq!(
        definitions["Envelope"]["properties"]["code"]["maxLength"],
        2
    );
}
