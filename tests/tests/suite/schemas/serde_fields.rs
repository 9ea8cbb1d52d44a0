//! The schemas and rules of fields that serde reads: `serde`, `schema_as` and `each(serde)`.

use std::collections::{BTreeMap, BTreeSet, LinkedList};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use validation::{Errors, Expect, OpenApi, Processor, Schema, Validate, Version};

use super::output::written;

/// A type of another crate.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Id(String);

mod as_text {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<u64, D::Error> {
        String::deserialize(input)?.parse().map_err(Error::custom)
    }

    pub fn serialize<S: Serializer>(number: &u64, output: S) -> Result<S::Ok, S::Error> {
        output.collect_str(number)
    }
}

fn outline(errors: &Errors) -> Vec<String> {
    let line = |error: &validation::Error| format!("{} {}", error.path().pointer(), error.code());
    errors.iter().map(line).collect()
}

/// The errors of `input` in strict mode, on which the type and both of its schemas must agree.
#[track_caller]
fn errors<T: Validate + Schema>(input: &Value) -> Vec<String> {
    let strict = Processor::new().strict();
    let typed = strict
        .value::<T>(input)
        .err()
        .map(|errors| outline(&errors));
    let run = strict.process(&Expect::from::<T>(), input);
    assert_eq!(typed, run.err().map(|errors| outline(&errors)));
    assert_eq!(jsonschema::is_valid(&T::schema(), input), typed.is_none());
    typed.unwrap_or_default()
}

#[test]
fn a_field_that_its_type_deserializes_has_that_types_schema() {
    #[derive(Serialize, Deserialize, Validate, Schema)]
    struct Seat {
        #[validate(min = 1)]
        row: u8,
    }

    #[derive(Serialize, Validate, Schema)]
    struct Ticket {
        #[validate(serde)]
        seat: Seat,
        #[validate(serde, max = 3)]
        gate: Option<String>,
        #[validate(serde)]
        id: Option<Id>,
        #[serde(default, deserialize_with = "as_text::deserialize")]
        number: u64,
    }

    let properties = &Ticket::schema()["properties"];
    assert_eq!(properties["seat"]["$ref"], "#/$defs/Seat");
    let gate = json!({"type": ["string", "null"], "maxLength": 3});
    assert_eq!(properties["gate"], gate);
    assert_eq!(properties["id"], json!({}));
    assert_eq!(properties["number"].get("type"), None);
    let output = Ticket::output_schema();
    assert_eq!(output["properties"]["number"]["type"], "integer");
    let input = json!({"seat": {"row": 0}, "gate": "four"});
    assert_eq!(errors::<Ticket>(&input).len(), 2);
}

#[derive(Debug, Serialize, Validate, Schema)]
#[validate(patch = OrderPatch)]
struct Order {
    #[serde(with = "as_text")]
    #[validate(schema_as = String, max = 3)]
    number: u64,
    #[validate(schema_as = String, trim, min = 2)]
    id: Id,
    #[validate(serde, schema_as = Option<Vec<u8>>, max = 2, each(min = 1))]
    sizes: Option<LinkedList<u8>>,
    #[serde(default)]
    #[validate(schema_as = u8, max = 9)]
    count: std::num::Wrapping<u8>,
}

#[test]
fn rules_apply_as_to_the_type_that_schema_as_names() {
    let valid = json!({"number": "999", "id": "ab", "sizes": [1], "count": 9});
    assert_eq!(errors::<Order>(&valid), [""; 0]);
    assert_eq!(written(&Order::from_value(&valid).unwrap()), valid);
    assert_eq!(
        errors::<Order>(&json!({"number": "1000", "id": "a", "sizes": [1, 0], "count": 10})),
        [
            "/number maxLength",
            "/id minLength",
            "/sizes/1 minimum",
            "/count maximum"
        ]
    );
    assert_eq!(
        errors::<Order>(&json!({"number": 1, "id": null, "sizes": [1, 1, 1], "count": "1"})),
        ["/number type", "/id type", "/sizes maxItems", "/count type"]
    );
    for schema in [Order::schema(), Order::output_schema()] {
        let properties = &schema["properties"];
        assert_eq!(
            properties["number"],
            json!({"type": "string", "maxLength": 3})
        );
        assert_eq!(properties["sizes"]["items"]["minimum"], 1);
    }
}

#[test]
fn input_is_coerced_and_cleaned_as_that_type() {
    let json = Order::from_json(r#"{"number": "12", "id": " ab ", "count": "7"}"#).unwrap();
    let form = Order::from_form("number=12&id=+ab+&count=7&sizes=3").unwrap();
    assert_eq!(form.sizes, Some([3].into()));
    for order in [json, form] {
        assert_eq!((order.number, &*order.id.0, order.count.0), (12, "ab", 7));
    }
    assert!(Order::from_json(r#"{"number": "1", "id": " a "}"#).is_err());
}

#[test]
fn a_value_built_in_code_and_a_patch_meet_the_same_rules() {
    let mut order = Order::from_json(r#"{"number": "1", "id": "ab"}"#).unwrap();
    let patch = OrderPatch::from_json(r#"{"id": " cd ", "sizes": [2]}"#).unwrap();
    patch.apply(&mut order).unwrap();
    assert_eq!(order.id, Id("cd".into()));
    assert!(OrderPatch::from_json(r#"{"sizes": [0]}"#).is_err());

    (order.number, order.sizes) = (1000, Some([1, 0].into()));
    let errors = order.validate().unwrap_err();
    assert_eq!(outline(&errors), ["/number maxLength", "/sizes/1 minimum"]);
}

#[test]
fn schema_as_needs_nothing_of_a_type_that_is_only_written() {
    #[derive(Serialize)]
    struct Point(u8, u8);

    #[derive(Schema)]
    #[allow(dead_code, reason = "it only describes")]
    struct Pair(u8, u8);

    #[derive(Serialize, Schema)]
    struct Map<T> {
        #[validate(schema_as = Pair)]
        origin: Point,
        #[validate(schema_as = Pair)]
        target: Option<Point>,
        #[serde(skip_deserializing)]
        #[validate(schema_as = Vec<T>)]
        marks: LinkedList<T>,
    }

    let (origin, target, marks) = (Point(1, 2), None, [true].into());
    written(&Map {
        origin,
        target,
        marks,
    });
    let properties = &Map::<bool>::output_schema()["properties"];
    assert_eq!(properties["origin"]["$ref"], "#/$defs/Pair");
    assert_eq!(properties["marks"]["items"]["type"], "boolean");
}

#[derive(Debug, Serialize, Validate, Schema)]
#[validate(patch = BatchPatch)]
struct Batch {
    #[validate(max = 2, each(serde, schema_as = String, min = 2))]
    ids: Vec<Id>,
    #[validate(each(serde))]
    set: Option<BTreeSet<Id>>,
    #[serde(default)]
    #[validate(each(each(serde, check = |id: &Id| id.0 != "bad")))]
    groups: BTreeMap<u8, Vec<Id>>,
}

#[test]
fn each_serde_reports_every_item_at_its_own_path() {
    let input = r#"{"ids": ["a", []], "set": ["a", 1, 2], "groups": {"1": ["a", "bad"]}}"#;
    assert_eq!(
        outline(&Batch::from_json(input).unwrap_err()),
        [
            "/ids/0 minLength",
            "/ids/1 type",
            "/set/1 type",
            "/set/2 type",
            "/groups/1/1 check"
        ]
    );
    let long = json!({"ids": ["aa", "bb", "cc"]});
    assert_eq!(errors::<Batch>(&long), ["/ids maxItems"]);
    let repeated = json!({"ids": [], "set": ["a", "a"]});
    assert_eq!(errors::<Batch>(&repeated).len(), 1);

    let mut batch = Batch::from_form("ids=long").unwrap();
    assert_eq!(written(&batch)["ids"], json!(["long"]));
    assert!(BatchPatch::from_json(r#"{"ids": ["a"]}"#).is_err());
    batch.ids.push(Id("a".into()));
    batch.groups.insert(7, vec![Id("bad".into())]);
    let errors = batch.validate().unwrap_err();
    assert_eq!(outline(&errors), ["/ids/1 minLength", "/groups/7/0 check"]);
    for schema in [Batch::schema(), Batch::output_schema()] {
        let items = json!({"type": "string", "minLength": 2});
        let ids = json!({"type": "array", "items": items, "maxItems": 2});
        assert_eq!(schema["properties"]["ids"], ids);
    }
}

#[test]
fn each_serde_takes_a_type_parameter() {
    #[derive(Debug, Validate)]
    struct Page<T> {
        #[validate(each(serde))]
        items: Vec<T>,
    }

    let page = Page::<Id>::from_json(r#"{"items": ["a"]}"#).unwrap();
    assert_eq!(page.items, [Id("a".into())]);
}

#[test]
fn a_set_that_serde_reads_may_have_repeats() {
    #[derive(Validate, Schema)]
    #[allow(dead_code, reason = "only the verdict counts")]
    struct Groups {
        #[validate(serde)]
        members: Option<Vec<BTreeSet<u8>>>,
    }

    assert_eq!(errors::<Groups>(&json!({"members": [[1, 1]]})), [""; 0]);
    assert_eq!(errors::<Groups>(&json!({"members": [[-1]]})).len(), 1);
}

#[test]
fn schema_as_goes_with_flatten_newtypes_and_variants() {
    #[derive(Debug, Serialize, Deserialize)]
    struct Audit {
        by: String,
    }

    #[derive(Schema)]
    #[allow(dead_code, reason = "it only describes")]
    struct AuditSchema {
        by: String,
    }

    #[derive(Debug, Serialize, Validate, Schema)]
    #[validate(schema_as = String, min = 2)]
    struct Key(Id);

    #[derive(Debug, Serialize, Validate, Schema)]
    #[serde(tag = "kind")]
    enum Entry {
        Audited(#[validate(schema_as = AuditSchema)] Audit),
        Counted(#[validate(schema_as = BTreeMap<String, u8>, each(max = 5))] Value),
    }

    #[derive(Debug, Serialize, Validate, Schema)]
    #[serde(deny_unknown_fields)]
    struct Row {
        #[serde(flatten)]
        #[validate(schema_as = AuditSchema)]
        audit: Audit,
        #[serde(flatten)]
        place: Place,
        key: Key,
        entry: Entry,
    }

    #[derive(Debug, Serialize, Validate, Schema)]
    struct Place {
        room: u8,
    }

    let row = |key: &str, entry: Value| json!({"by": "me", "room": 1, "key": key, "entry": entry});
    for entry in [
        json!({"kind": "Audited", "by": "you"}),
        json!({"kind": "Counted", "a": 5}),
    ] {
        let input = row("ab", entry);
        assert_eq!(errors::<Row>(&input), [""; 0]);
        assert_eq!(written(&Row::from_value(&input).unwrap()), input);
    }
    let wrong = row("a", json!({"kind": "Counted", "a": 6}));
    assert_eq!(
        errors::<Row>(&wrong),
        ["/key minLength", "/entry/a maximum"]
    );
}

#[test]
fn a_secret_that_is_sent_as_another_type_is_in_no_error() {
    #[derive(Debug, Validate, Schema)]
    #[allow(dead_code, reason = "only the errors count")]
    struct Login {
        #[validate(write_only, schema_as = String, trim, min = 20)]
        token: Id,
        #[validate(write_only, each(serde, schema_as = String, min = 20))]
        backups: Vec<Id>,
    }

    let errors = Login::from_json(r#"{"token": "plumbago", "backups": ["plumbago"]}"#).unwrap_err();
    assert_eq!(
        outline(&errors),
        ["/token minLength", "/backups/0 minLength"]
    );
    assert!(errors.iter().all(|error| error.value().is_none()));
}

#[test]
fn a_parameter_that_serde_reads_is_described_as_any_other() {
    #[derive(Validate, Schema)]
    #[allow(dead_code, reason = "it is only described")]
    struct BySerde {
        #[validate(schema_as = Option<String>, max = 3)]
        id: Option<Id>,
        #[validate(serde)]
        filter: Option<BTreeMap<String, u8>>,
    }

    #[derive(Validate, Schema)]
    #[allow(dead_code, reason = "it is only described")]
    struct Native {
        #[validate(max = 3)]
        id: Option<String>,
        filter: Option<BTreeMap<String, u8>>,
    }

    let mut api = OpenApi::new(Version::V3_1, "", "");
    assert_eq!(
        api.query_parameters::<BySerde>(),
        api.query_parameters::<Native>()
    );
}
