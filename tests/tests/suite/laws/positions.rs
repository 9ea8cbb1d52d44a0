//! `readOnly` and `writeOnly` belong to a value's position, and so does a derived type's transform.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU32, Ordering};

use serde_json::{Value, json};
use validation::{Expect, Processor, Schema, Validate};

const SECRET: &str = "hunter2hunter2";

fn load(schema: Value) -> Expect {
    Expect::from_schema(&schema).unwrap()
}

/// Schemas in which something, but not the schema that checks its length, marks the key `token`.
fn marked_elsewhere(mark: &str) -> Vec<Value> {
    let (marked, short) = (json!({mark: true}), json!({"maxLength": 3}));
    let token =
        |schema: Value| json!({"properties": {"id": {}, "token": schema}, "required": ["token"]});
    let plain = token(short.clone());
    let elsewhere = json!({"properties": {"token": marked}});
    let mut beside_reference = token(json!({"$ref": "#/$defs/t", "maxLength": 3}));
    beside_reference["$defs"] = json!({"t": {"allOf": [marked]}});
    let mut with_pattern = plain.clone();
    with_pattern["patternProperties"] = json!({"^tok": marked});
    vec![
        token(json!({"anyOf": [{mark: true, "maxLength": 3}, {"type": "null"}]})),
        token(json!({"allOf": [short, marked]})),
        beside_reference,
        with_pattern,
        json!({"allOf": [plain, elsewhere]}),
        json!({"anyOf": [{"allOf": [elsewhere, {"type": "array"}]}, plain]}),
        json!({"allOf": [plain, {"properties": {"id": {}}, "additionalProperties": marked}]}),
        json!({"allOf": [{"required": ["token"], "additionalProperties": short}, elsewhere]}),
    ]
}

#[test]
fn a_marked_position_is_hidden_and_not_required() {
    let modes = [
        ("writeOnly", Processor::new().response()),
        ("readOnly", Processor::new().request()),
    ];
    for (mark, processor) in modes {
        for schema in marked_elsewhere(mark) {
            let expect = load(schema.clone());
            for input in [json!({"id": 1, "token": SECRET}), json!({"id": 1})] {
                let output = processor.process(&expect, &input).map(|own| own.value);
                assert_eq!(output.ok(), Some(json!({"id": 1})), "{schema}");
                assert!(
                    Processor::new().process(&expect, &input).is_err(),
                    "{schema}"
                );
            }
        }
    }
}

#[test]
fn a_write_only_position_stays_out_of_errors() {
    for (mark, is_kept) in [("writeOnly", false), ("readOnly", true)] {
        for schema in marked_elsewhere(mark) {
            let result = Processor::new().process(&load(schema.clone()), &json!({"token": SECRET}));
            let value = result.unwrap_err().first("token").unwrap().value();
            assert_eq!(value.is_some(), is_kept, "{schema}");
        }
    }
}

#[test]
fn a_branch_that_does_not_look_inside_lets_no_secret_out() {
    let user = json!({"properties": {"token": {"writeOnly": true}}, "required": ["name"]});
    let schema = json!({"anyOf": [{"properties": {"users": {"items": user}}}, {"type": "object"}]});
    let input = json!({"users": [{"token": SECRET, "id": 1}]});
    let outcome = Processor::new().response().process(&load(schema), &input);
    assert_eq!(outcome.unwrap().value, json!({"users": [{"id": 1}]}));
}

#[test]
fn items_entries_and_the_whole_can_be_hidden() {
    let hidden = json!({"writeOnly": true});
    let builder = Expect::any_of([Expect::string().write_only(), Expect::null()]);
    for (expect, input, output) in [
        (load(json!({"items": hidden})), json!([SECRET]), json!([])),
        (
            load(json!({"prefixItems": [hidden]})),
            json!([SECRET, 1]),
            json!([null, 1]),
        ),
        (
            load(json!({"additionalProperties": hidden})),
            json!({"a": SECRET}),
            json!({}),
        ),
        (
            load(json!({"anyOf": [hidden, false]})),
            json!(SECRET),
            json!(null),
        ),
        (
            Expect::structure([("a", builder)]),
            json!({"a": SECRET}),
            json!({}),
        ),
    ] {
        let outcome = Processor::new().response().process(&expect, &input);
        assert_eq!(outcome.unwrap().value, output);
    }
}

#[test]
fn what_is_hidden_still_tells_branches_apart() {
    let schema = load(json!({
        "properties": {"password": {"writeOnly": true}, "key": {}},
        "oneOf": [{"required": ["password"]}, {"required": ["key"]}],
        "not": {"required": ["password", "key"]},
    }));
    let outcome = Processor::new()
        .response()
        .process(&schema, &json!({"key": 1}));
    assert_eq!(outcome.unwrap().value, json!({"key": 1}));
}

#[derive(Validate, Schema)]
#[serde(tag = "type", deny_unknown_fields)]
enum Login {
    Private {
        #[validate(write_only)]
        token: String,
    },
    Public {
        token: String,
    },
}

#[test]
fn each_variant_of_a_rust_enum_answers_for_itself() {
    let input = json!({"type": "Public", "token": "abc"});
    let outcome = Processor::new()
        .response()
        .process(&Expect::from::<Login>(), &input);
    assert_eq!(outcome.unwrap().value, input);
}

#[test]
fn a_partition_of_a_response_has_no_secret() {
    let user = || {
        Expect::structure([
            ("token", Expect::string().write_only()),
            ("n", Expect::int()),
        ])
    };
    let sent = json!({"token": SECRET, "n": 1});
    for (expect, input) in [
        (user().assert(|_| false), sent.clone()),
        (Expect::list_of(user()).min(2), json!([sent])),
        (
            Expect::list_of(user()),
            json!(vec![json!({"token": SECRET, "n": []}); 200]),
        ),
        (user(), json!({"Token": SECRET})),
        (
            Expect::from::<Login>(),
            json!({"type": "Other", "token": SECRET}),
        ),
    ] {
        let parts = Processor::new().response().partition(&expect, &input);
        assert!(!parts.errors.is_empty());
        assert!(!format!("{parts:?}").contains(SECRET), "{parts:?}");
    }
}

#[test]
fn a_partition_finds_long_keys_and_secret_ones() {
    let (long, map) = ("k".repeat(300), Expect::map_of(Expect::int()));
    let parts = Processor::new().partition(&map, &json!({&long: "x", "a": 1}));
    assert_eq!(
        (parts.valid, parts.invalid),
        (json!({"a": 1}), json!({&long: "x"}))
    );

    let holder = Expect::structure([("keys", map.write_only())]);
    let parts = Processor::new().partition(&holder, &json!({"keys": {SECRET: "x"}}));
    assert_eq!(parts.valid, json!({}));
    assert!(!format!("{:?}", parts.errors).contains(SECRET));
}

#[derive(Debug, PartialEq, Validate, Schema)]
struct Cents(#[validate(max = 50, transform = |euros: u32| euros * 100)] u32);

#[track_caller]
fn read_as<T: Validate>(expect: &Expect, input: Value) -> T {
    Processor::new().process_as(expect, &input).unwrap().value
}

#[test]
fn process_as_transforms_once_wherever_the_target_holds_the_type() {
    #[derive(Debug, PartialEq, Validate)]
    struct Bill {
        net: Cents,
        tax: u32,
        note: String,
    }
    let cents = Expect::from::<Cents>;
    assert_eq!(read_as::<Cents>(&cents(), json!(2)), Cents(200));
    assert_eq!(read_as::<u32>(&cents(), json!(2)), 200);
    let list: Vec<Cents> = read_as(&Expect::list_of(cents()), json!([2]));
    assert_eq!(list, [Cents(200)]);
    let map: BTreeMap<String, Option<Cents>> = read_as(&Expect::map_of(cents()), json!({"a": 2}));
    assert_eq!(map["a"], Some(Cents(200)));
    let fields = [
        ("net", cents()),
        ("tax", cents()),
        ("note", Expect::string().trim()),
    ];
    let bill: Bill = read_as(
        &Expect::structure(fields),
        json!({"net": 2, "tax": 3, "note": " a "}),
    );
    assert_eq!((bill.net, bill.tax, &*bill.note), (Cents(200), 300, "a"));
}

#[test]
fn process_as_runs_the_hooks_of_a_changed_type_once() {
    static SALT: AtomicU32 = AtomicU32::new(0);

    fn salted(text: String) -> String {
        format!("{text}+{}", SALT.fetch_add(1, Ordering::Relaxed))
    }

    fn listed(value: Value) -> Value {
        json!([value])
    }

    #[derive(Validate, Schema)]
    struct Account {
        login: String,
        #[validate(transform = salted)]
        password: String,
        #[validate(prepare = listed)]
        roles: Vec<u8>,
    }
    let expect = Expect::from::<Account>().with_field("login", Expect::string().trim());
    let account: Account = read_as(
        &expect,
        json!({"login": " a ", "password": "p", "roles": 1}),
    );
    assert_eq!((&*account.login, &*account.roles), ("a", &[1][..]));
    assert_eq!(account.password.matches('+').count(), 1);
}

#[test]
fn the_greatest_depth_is_no_limit() {
    let processor = Processor::new().max_depth(usize::MAX);
    assert!(processor.process(&Expect::list(), &json!([[1]])).is_ok());
}

#[test]
fn both_engines_hold_a_field_to_the_default_of_a_hidden_sibling() {
    #[derive(Debug, Validate, Schema)]
    struct Wallet {
        #[validate(read_only, default = 5)]
        limit: u8,
        #[validate(max = limit)]
        spend: u8,
    }
    let request = Processor::new().request();
    for (spend, is_valid) in [(5, true), (9, false)] {
        let input = json!({"limit": 100, "spend": spend});
        let interpreted = request.process(&Expect::from::<Wallet>(), &input);
        assert_eq!(request.json::<Wallet>(input.to_string()).is_ok(), is_valid);
        assert_eq!(interpreted.is_ok(), is_valid);
    }
}

#[test]
fn a_misspelled_secret_key_is_not_repeated() {
    let expect = Expect::structure([("token", Expect::string().write_only())]).strip_other_items();
    let errors = Processor::new()
        .process(&expect, &json!({"TOKEN": "x"}))
        .unwrap_err();
    assert!(errors.has("token") && !errors.to_string().contains("TOKEN"));
}
