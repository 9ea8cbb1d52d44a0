//! One document with the input, request and output views of its types.
#![allow(dead_code, reason = "the types are only described")]

use serde_json::{Value, json};
use validation::{OpenApi, Schema, Validate, Version};

use super::output::keys;

#[derive(Validate, Schema)]
struct Tag {
    #[validate(trim, min = 1)]
    name: String,
    children: Vec<Tag>,
}

#[derive(Validate, Schema)]
struct User {
    #[validate(read_only)]
    id: u64,
    #[validate(required_with(id))]
    email: Option<String>,
    tag: Option<Tag>,
}

/// It differs only by what is in it.
#[derive(Validate, Schema)]
struct Team {
    members: Vec<User>,
    parents: Vec<Team>,
}

fn api() -> OpenApi {
    OpenApi::new(Version::V3_1, "Test", "1.0")
}

fn components(api: &OpenApi) -> Value {
    api.to_value()["components"]["schemas"].take()
}

fn names(api: &OpenApi) -> String {
    keys(&json!({"properties": components(api)})).join(" ")
}

fn target(schema: &Value) -> &str {
    schema["$ref"].as_str().unwrap().rsplit('/').next().unwrap()
}

#[test]
fn a_request_has_no_read_only_field_at_any_depth() {
    let user = &Team::request_schema()["$defs"]["User"];
    assert_eq!(keys(user), ["email", "tag"]);
    assert!(!user.to_string().contains("\"id\""), "{user}");
    assert_eq!(Team::schema()["$defs"]["User"]["required"], json!(["id"]));
}

#[test]
fn a_type_that_is_used_one_way_has_its_plain_name() {
    assert_eq!(names(&api().add_output::<Team>()), "Tag Team User");
    assert_eq!(names(&api().add_request::<Team>()), "Tag Team User");
}

#[test]
fn there_is_a_second_component_only_where_the_views_differ() {
    let both = api().add_output::<Team>().add::<Team>();
    assert_eq!(names(&both), "Tag Team TeamOutput User UserOutput");
    let (all, alone) = (components(&both), components(&api().add::<Team>()));
    for name in ["Tag", "Team", "User"] {
        assert_eq!(all[name], alone[name]);
    }
    let team = &all["TeamOutput"]["properties"];
    assert_eq!(target(&team["members"]["items"]), "UserOutput");
    assert_eq!(target(&team["parents"]["items"]), "TeamOutput");
    let tag = &all["UserOutput"]["properties"]["tag"]["anyOf"][0];
    assert_eq!(target(tag), "Tag");

    let three = api()
        .add_request::<User>()
        .add_output::<User>()
        .add::<User>();
    assert_eq!(names(&three), "Tag User UserOutput UserRequest");
}

#[test]
fn references_that_were_handed_out_follow_their_view_in_any_order() {
    type Call = fn(&mut OpenApi) -> Value;
    let calls: [(&str, Call); 3] = [
        ("User", OpenApi::schema_for::<User>),
        ("UserRequest", OpenApi::request_schema_for::<User>),
        ("UserOutput", OpenApi::output_schema_for::<User>),
    ];
    for order in [[0, 1, 2], [2, 1, 0], [1, 2, 0], [2, 0, 1]] {
        let mut api = api();
        let twice = order.iter().chain(&order);
        let schemas: Vec<_> = twice.clone().map(|at| calls[*at].1(&mut api)).collect();
        let document = api.member("x-schemas", schemas.into()).to_value();
        for (place, at) in twice.enumerate() {
            assert_eq!(target(&document["x-schemas"][place]), calls[*at].0);
        }
    }
}

#[test]
fn a_view_gives_way_to_a_type_of_its_name() {
    #[derive(Schema)]
    struct UserOutput(u8);

    #[derive(Schema)]
    #[serde(rename(serialize = "Shown", deserialize = "Sent"))]
    struct Renamed(u8);

    let taken = api().add_output::<User>().add::<User>().add::<UserOutput>();
    assert_eq!(names(&taken), "Tag User UserOutput UserOutput_2");
    assert_eq!(components(&taken)["UserOutput"]["type"], "integer");
    let renamed = api().add::<Renamed>().add_output::<Renamed>();
    assert_eq!(names(&renamed), "Sent Shown");
}

#[test]
fn variants_that_agree_are_shared_in_both_dialects() {
    #[derive(Schema)]
    #[serde(tag = "kind")]
    enum Payment {
        Cash,
        Card { holder: Option<String> },
    }

    for version in [Version::V3_0, Version::V3_1] {
        let api = OpenApi::new(version, "", "").add::<Payment>();
        let all = components(&api.add_output::<Payment>());
        let mapping = &all["PaymentOutput"]["discriminator"]["mapping"];
        assert_eq!(mapping["Cash"], "#/components/schemas/Payment_Cash");
        assert_eq!(mapping["Card"], "#/components/schemas/Payment_CardOutput");
        let card = &all["Payment_CardOutput"];
        assert_eq!(card["required"], json!(["kind", "holder"]));
        let is_nullable = card["properties"]["holder"]["nullable"] == true;
        assert_eq!(is_nullable, version == Version::V3_0);
    }
}

#[test]
fn a_hidden_field_is_read_and_is_in_no_schema() {
    #[derive(Debug, serde::Serialize, Validate, Schema)]
    #[serde(deny_unknown_fields)]
    #[validate(patch = SearchPatch)]
    struct Search {
        #[validate(required_without(trace))]
        text: Option<String>,
        #[validate(hidden, max = 3)]
        trace: Option<u8>,
        #[validate(hidden, serde)]
        trace_id: Option<std::num::Wrapping<u8>>,
    }

    let input = json!({"trace": 3});
    let search = Search::from_value(&input).unwrap();
    assert_eq!(super::output::written(&search)["trace"], 3);
    assert!(jsonschema::is_valid(&Search::schema(), &input));
    assert!(Search::from_json(r#"{"trace": 4}"#).is_err());
    for schema in [
        Search::schema(),
        Search::request_schema(),
        Search::output_schema(),
        SearchPatch::schema(),
        api().query_parameters::<Search>(),
    ] {
        let text = schema.to_string();
        assert!(text.contains("text") && !text.contains("trace"), "{text}");
    }
}
