//! Schemas of what serde writes.
#![allow(dead_code, reason = "some types are only described")]

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use chrono::{NaiveDate, NaiveDateTime, NaiveTime};
use serde::{Serialize, Serializer};
use serde_json::{Value, json};
use validation::{Errors, Expect, OpenApi, ProblemDetails, Processor, Schema, Validate, Version};

fn accepts<T: Schema>(json: &Value) -> bool {
    jsonschema::is_valid(&T::output_schema(), json)
}

/// Asserts that the schema accepts what serde writes, and returns that.
#[track_caller]
pub fn written<T: Schema + Serialize>(value: &T) -> Value {
    let json = serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap();
    assert!(accepts::<T>(&json), "{json} fails {}", T::output_schema());
    json
}

pub fn keys(schema: &Value) -> Vec<&str> {
    let properties = schema["properties"].as_object().unwrap();
    let mut keys: Vec<_> = properties.keys().map(String::as_str).collect();
    keys.sort_unstable();
    keys
}

fn as_text<S: Serializer>(value: &impl ToString, output: S) -> Result<S::Ok, S::Error> {
    output.serialize_str(&value.to_string())
}

#[derive(Default, Serialize)]
struct NoSchema(u8);

#[test]
fn keys_are_those_that_serde_writes() {
    #[derive(Default, Serialize, Validate, Schema)]
    #[serde(tag = "type", rename(serialize = "Person"))]
    #[serde(rename_all(serialize = "camelCase", deserialize = "kebab-case"))]
    struct User {
        first_name: String,
        #[serde(rename(serialize = "years"), alias = "old")]
        age: Option<u8>,
        #[serde(default)]
        tags: Vec<String>,
        #[serde(skip_serializing)]
        password: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        site: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        note: Option<Option<String>>,
        #[serde(skip_deserializing)]
        last_seen: u32,
        #[serde(skip_deserializing)]
        unknown: NoSchema,
        #[serde(skip)]
        cache: NoSchema,
    }

    let schema = User::output_schema();
    let always = ["type", "firstName", "years", "tags", "lastSeen", "unknown"];
    assert_eq!(schema["required"], json!(always));
    assert_eq!(keys(&schema).len(), always.len() + 2);
    let properties = &schema["properties"];
    assert_eq!(properties["type"], json!({"const": "Person"}));
    assert_eq!(properties["lastSeen"]["type"], "integer");
    assert_eq!(properties["tags"].get("default"), None);
    assert_eq!(properties["site"]["type"], "string");
    assert_eq!(properties["note"]["type"], json!(["string", "null"]));
    written(&User::default());
    written(&User {
        note: Some(None),
        ..User::default()
    });
    assert_eq!(
        User::schema()["required"],
        json!(["first-name", "password"])
    );
}

#[test]
fn a_function_or_a_conversion_decides_what_is_written() {
    #[derive(Clone, Serialize, Validate, Schema)]
    #[serde(into = "String")]
    struct Code {
        number: u8,
    }

    impl From<Code> for String {
        fn from(code: Code) -> Self {
            format!("C{}", code.number)
        }
    }

    #[derive(Serialize, Validate, Schema)]
    #[serde(from = "String")]
    struct Length {
        chars: usize,
        other: NoSchema,
    }

    impl From<String> for Length {
        fn from(text: String) -> Self {
            let (chars, other) = (text.len(), NoSchema(0));
            Self { chars, other }
        }
    }

    #[derive(Serialize, Validate, Schema)]
    struct Word(#[serde(serialize_with = "padded")] String);

    fn padded<S: Serializer>(word: &str, output: S) -> Result<S::Ok, S::Error> {
        output.serialize_str(&format!("{word:>9}"))
    }

    #[derive(Serialize, Validate, Schema)]
    struct Row {
        #[serde(serialize_with = "as_text")]
        #[validate(max = 5)]
        opaque: u64,
        #[serde(serialize_with = "as_text")]
        #[validate(schema_as = String, max = 1)]
        id: f32,
        code: Code,
        length: Length,
        #[validate(max = 2)]
        word: Word,
        #[validate(date = "%d.%m.%Y", example = "01.02.2024")]
        day: NaiveDate,
        #[validate(split = ",", example = "a,b")]
        parts: Vec<String>,
    }

    let input = json!({
        "opaque": 1, "id": 0.25, "code": {"number": 1}, "length": "abc", "word": "a",
        "day": "01.02.2024", "parts": "a,b",
    });
    written(&Row::from_value(&input).unwrap());
    let schema = Row::output_schema();
    assert_eq!(schema["properties"]["opaque"], json!({}));
    assert_eq!(schema["properties"]["id"], json!({"type": "string"}));
    assert_eq!(schema["properties"]["parts"]["type"], "array");
    let day = json!({"type": "string", "format": "date"});
    assert_eq!(schema["properties"]["day"], day);
    assert_eq!(schema["$defs"]["Code"]["type"], "string");
    assert_eq!(schema["$defs"]["Length"]["required"][0], "chars");
    assert_eq!(Row::schema()["properties"]["id"]["maximum"], 1);
}

macro_rules! in_each_form {
    ($($test:ident: #[$form:meta];)*) => {$(
        #[test]
        fn $test() {
            #[derive(Serialize, Validate, Schema)]
            #[$form]
            #[serde(rename_all(serialize = "snake_case"))]
            #[serde(rename_all_fields(serialize = "UPPERCASE"))]
            enum Event {
                #[serde(alias = "Nothing")]
                NoNews,
                Moved { to: Option<u8> },
                #[serde(rename(serialize = "moved"), rename_all(serialize = "PascalCase"))]
                Jumped { far_away: bool },
                Counted(BTreeMap<String, u8>),
                Dropped(#[serde(skip_serializing)] BTreeMap<String, u8>),
                #[serde(skip_deserializing)]
                Made { by: String },
                #[serde(skip_serializing)]
                Legacy { old: u8 },
            }

            let moved = written(&Event::Moved { to: None }).to_string();
            let wrong = serde_json::from_str(&moved.replace("null", "[]")).unwrap();
            assert!(!accepts::<Event>(&wrong));
            written(&Event::NoNews);
            written(&Event::Jumped { far_away: true });
            written(&Event::Counted([("a".into(), 1)].into()));
            written(&Event::Dropped([("a".into(), 1)].into()));
            written(&Event::Made { by: "me".into() });
            let schema = Event::output_schema().to_string();
            for unwritten in ["Nothing", "legacy", "OLD"] {
                assert!(!schema.contains(unwritten), "{schema}");
            }
        }
    )*};
}

in_each_form! {
    an_external_tag_is_written: #[serde(bound = "")];
    an_internal_tag_is_written: #[serde(tag = "kind")];
    an_adjacent_tag_is_written: #[serde(tag = "kind", content = "data")];
    no_tag_is_written: #[serde(untagged)];
}

#[test]
fn variants_are_written_by_one_name_and_rules_follow_it() {
    #[derive(Serialize, Validate, Schema)]
    #[serde(rename_all(serialize = "UPPERCASE"))]
    enum Role {
        #[serde(alias = "root")]
        Admin,
        Guest,
        #[serde(other)]
        Unknown,
    }

    #[derive(Serialize, Validate, Schema)]
    struct Member {
        #[validate(one_of = ["Guest"])]
        role: Role,
    }

    #[derive(Serialize, Schema)]
    #[serde(tag = "t", content = "c")]
    enum Reply {
        Maybe(Option<u8>),
        #[serde(serialize_with = "sum")]
        Pair(u8, u8),
        #[serde(untagged, skip_deserializing)]
        Raw(bool),
    }

    fn sum<S: Serializer>(left: &u8, right: &u8, output: S) -> Result<S::Ok, S::Error> {
        output.serialize_u8(left + right)
    }

    let names = json!(["ADMIN", "GUEST", "UNKNOWN"]);
    assert_eq!(Role::output_schema()["enum"], names);
    written(&Member { role: Role::Guest });
    assert!(!accepts::<Member>(&json!({"role": "ADMIN"})));
    for reply in [Reply::Maybe(None), Reply::Pair(1, 2), Reply::Raw(true)] {
        written(&reply);
    }
    assert!(!accepts::<Reply>(&json!({"t": "Maybe"})));
}

#[test]
fn tuples_and_newtypes_leave_out_what_serde_does() {
    #[derive(Serialize, Schema)]
    struct Pair(
        #[serde(skip_serializing)] u8,
        #[serde(skip_deserializing)] bool,
        String,
    );

    #[derive(Serialize, Schema)]
    struct Sparse(
        #[serde(skip_serializing_if = "Option::is_none")] Option<u8>,
        bool,
    );

    #[derive(Serialize, Schema)]
    #[serde(transparent)]
    struct Name {
        text: Option<String>,
        #[serde(skip)]
        cache: u8,
    }

    assert_eq!(written(&Pair(1, true, "a".into())), json!([true, "a"]));
    assert!(!accepts::<Pair>(&json!([1, "a"])));
    written(&Sparse(None, true));
    written(&Sparse(Some(1), true));
    assert!(!accepts::<Sparse>(&json!([])));
    let (text, cache) = (None, 0);
    written(&[None, Some(Name { text, cache })]);
}

#[test]
fn flattened_types_each_write_their_own_keys() {
    #[derive(Serialize, Schema)]
    struct Inner {
        id: String,
    }

    #[derive(Serialize, Schema)]
    enum Switch {
        On,
    }

    #[derive(Serialize, Schema)]
    struct Outer {
        id: u8,
        #[serde(flatten)]
        inner: Inner,
        #[serde(flatten)]
        switch: Switch,
        #[serde(flatten)]
        counts: BTreeMap<String, u8>,
        #[serde(flatten)]
        flags: BTreeMap<String, bool>,
    }

    written(&Outer {
        id: 1,
        inner: Inner { id: "a".into() },
        switch: Switch::On,
        counts: [("count".into(), 1)].into(),
        flags: [("flag".into(), true)].into(),
    });
    assert!(!accepts::<Outer>(&json!({"id": true, "On": null})));
}

#[derive(Default, Serialize, Validate, Schema)]
#[validate(between(3, 5))]
struct Short(String);

#[test]
fn only_the_rules_that_hold_after_reading_are_promised() {
    #[derive(Serialize, Validate, Schema)]
    struct Account {
        #[validate(trim, min = 2, unique(table = "accounts", column = "name"))]
        name: String,
        #[validate(max = 3, transform = |text: String| text.repeat(4), min = 3)]
        code: String,
        #[validate(transform = |short: Short| Short(short.0.repeat(4)))]
        hash: Short,
        #[validate(each(max = 1, transform = |number: u8| number + 7))]
        shifted: Vec<u8>,
        #[validate(default, min = 1)]
        broken: u8,
        #[validate(default)]
        nested: Short,
        #[validate(default = 2, min = 1)]
        sound: u8,
        #[validate(not_null)]
        nickname: Option<String>,
        #[validate(required)]
        email: Option<String>,
        #[validate(write_only, min = 8)]
        password: String,
        #[validate(read_only, min = 1)]
        id: u8,
    }

    written(&Account {
        name: "ab".into(),
        code: "a".repeat(4),
        hash: Short("abc".repeat(4)),
        shifted: vec![8],
        broken: 0,
        nested: Short::default(),
        sound: 2,
        nickname: None,
        email: Some("a".into()),
        password: String::new(),
        id: 1,
    });
    let properties = &Account::output_schema()["properties"];
    assert_eq!(
        properties["name"],
        json!({"type": "string", "minLength": 2})
    );
    assert_eq!(
        properties["code"],
        json!({"type": "string", "minLength": 3})
    );
    assert_eq!(properties["sound"]["minimum"], 1);
    assert_eq!(properties["email"]["type"], "string");
    assert_eq!(properties["password"], json!({"type": "string"}));
    assert_eq!(properties["id"]["minimum"], 1);
    assert_eq!(properties["id"]["readOnly"], true);
}

#[test]
fn a_transform_on_the_type_voids_the_rules_of_its_fields() {
    #[derive(Serialize, Validate, Schema)]
    #[validate(transform = |price: Price| Price { amount: price.amount * 100 })]
    struct Price {
        #[validate(max = 9)]
        amount: u32,
    }

    let price = Price::from_json(r#"{"amount": 9}"#).unwrap();
    assert_eq!(written(&price)["amount"], 900);
}

#[test]
fn distinct_items_may_be_written_alike() {
    #[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Schema)]
    struct Seat {
        #[serde(skip_serializing)]
        id: u8,
    }

    written(&BTreeSet::from([Seat { id: 1 }, Seat { id: 2 }]));
    assert_eq!(BTreeSet::<u8>::output_schema()["uniqueItems"], true);
}

#[test]
fn a_type_that_is_only_written_may_borrow() {
    #[derive(Serialize, Schema)]
    struct Node<'a, T: Clone> {
        #[validate(max = 9)]
        name: &'a str,
        kind: &'static str,
        path: Option<&'a std::path::Path>,
        values: &'a [T],
        text: Cow<'a, str>,
        more: Cow<'a, [T]>,
        parent: Option<&'a Node<'a, T>>,
    }

    const ROOT: Node<'_, u8> = Node {
        name: "root",
        kind: "folder",
        path: None,
        values: &[1],
        text: Cow::Borrowed(""),
        more: Cow::Borrowed(&[]),
        parent: None,
    };
    let parent = Some(&ROOT);
    written(&Node { parent, ..ROOT });
    let schema = Node::<bool>::output_schema();
    assert_eq!(schema["properties"]["values"]["items"]["type"], "boolean");
    assert_eq!(schema["properties"]["name"]["maxLength"], 9);
    assert_eq!(schema["properties"]["parent"]["anyOf"][0]["$ref"], "#");
}

#[test]
fn the_extremes_of_built_in_types_are_accepted() {
    let leap = NaiveTime::from_hms_milli_opt(23, 59, 59, 1500).unwrap();
    written(&(leap, NaiveDateTime::MIN, NaiveDate::MAX.and_time(leap)));
    written(&(f32::MAX, f32::MIN, f64::MAX, u64::MAX, i64::MIN, 'é', ()));
    written(&BTreeMap::from([(
        -1_i8,
        Some(std::net::Ipv6Addr::LOCALHOST),
    )]));
}

#[test]
fn both_bodies_of_an_error_have_a_schema() {
    let read = |processor: Processor| processor.json::<Vec<u8>>("[-1]").unwrap_err();
    let plain = written(&read(Processor::new()));
    let problem = json!(read(Processor::new().problem_details()));
    assert!(accepts::<ProblemDetails>(&problem));
    assert!(!accepts::<ProblemDetails>(&plain) && !accepts::<Errors>(&problem));
}

#[derive(Schema)]
struct Login {
    #[validate(write_only)]
    #[serde(rename(serialize = "pass"))]
    password: String,
}

#[test]
fn a_schema_by_hand_describes_the_output_of_the_types_in_it() {
    struct Logins;
    struct Forwarded;

    impl Schema for Forwarded {
        fn describe() -> Expect {
            Login::describe()
        }
    }

    impl Schema for Logins {
        fn describe() -> Expect {
            Expect::list_of(Login::describe())
        }
    }

    assert_eq!(keys(&Logins::output_schema()["$defs"]["Login"]), ["pass"]);
    assert_eq!(Logins::write_only_paths(), ["*/pass"]);
    let alone = OpenApi::new(Version::V3_1, "", "").add_output::<Forwarded>();
    assert_eq!(
        keys(&alone.to_value()["components"]["schemas"]["Login"]),
        ["pass"]
    );
    let api = OpenApi::new(Version::V3_1, "", "").add::<Logins>();
    let document = api.add_output::<Logins>().to_value();
    let items = &document["components"]["schemas"]["LoginsOutput"]["items"];
    assert_eq!(items["$ref"], "#/components/schemas/LoginOutput");
}

#[test]
fn a_secret_that_would_be_written_is_found() {
    #[derive(Schema)]
    struct Holder<T> {
        held: T,
    }

    #[derive(Schema)]
    #[serde(tag = "kind")]
    enum Tree {
        Branch { children: Vec<Tree> },
        Leaf(Login),
    }

    #[derive(Schema)]
    struct Masked {
        #[serde(serialize_with = "as_text")]
        login: Login,
    }

    #[derive(Schema)]
    struct Mixed {
        #[validate(write_only, hidden)]
        unlisted: Option<String>,
        #[serde(flatten)]
        #[validate(write_only)]
        rest: BTreeMap<String, u8>,
    }

    #[derive(Schema)]
    struct Safe {
        #[serde(skip_serializing)]
        login: Login,
        #[serde(serialize_with = "as_text")]
        #[validate(schema_as = String)]
        name: Login,
    }

    type Deep = Holder<BTreeMap<String, Option<Box<Login>>>>;
    assert_eq!(Deep::write_only_paths(), ["held/*/pass"]);
    assert_eq!(Tree::write_only_paths(), ["pass"]);
    assert_eq!(Masked::write_only_paths(), ["login/pass"]);
    assert_eq!(Mixed::write_only_paths(), ["unlisted", "rest"]);
    assert_eq!(Safe::write_only_paths(), [""; 0]);
}

#[test]
fn rules_that_do_not_hold_for_what_is_written_are_left_out() {
    #[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Validate, Schema)]
    #[serde(rename_all(serialize = "UPPERCASE", deserialize = "lowercase"))]
    enum Side {
        Left,
        Right,
    }
    #[derive(Default, Serialize, Validate, Schema)]
    struct Count {
        #[validate(min = 1)]
        n: u8,
    }
    #[derive(Serialize, Validate, Schema)]
    struct Margins {
        #[validate(only_keys = ["left"], must_have_keys = ["left"], max = 1)]
        sides: Option<BTreeMap<Side, u8>>,
        #[serde(skip_deserializing)]
        count: Count,
    }
    let mut json = written(&Margins::from_json(r#"{"sides": {"left": 1}}"#).unwrap());
    json["sides"]["RIGHT"] = json!(1);
    assert!(!accepts::<Margins>(&json));
}
