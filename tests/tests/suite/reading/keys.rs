//! Keys that are absent, unknown, misspelt or repeated.

use std::collections::BTreeMap;

use validation::{Processor, Validate};

use super::{faults, json_gives, message};

#[derive(Debug, PartialEq, Validate)]
struct Profile {
    name: String,
    bio: Option<Option<String>>,
    #[validate(default = vec![1])]
    #[serde(rename = "größe")]
    sizes: Vec<u8>,
}

#[test]
fn absence_null_and_defaults() {
    json_gives::<Profile>(&[
        (
            r#"{"name":"","x":{"name":1}}"#,
            r#"Profile { name: "", bio: None, sizes: [1] }"#,
        ),
        (
            r#"{"name":"","bio":null,"größe":[2]}"#,
            r#"Profile { name: "", bio: Some(None), sizes: [2] }"#,
        ),
        ("{}", "name:required"),
        (r#"{"name":null,"größe":null}"#, "name:type größe:type"),
        (r#"["a"]"#, ":type"),
    ]);
}

#[test]
fn a_misspelt_key_of_an_absent_field_is_never_dropped() {
    json_gives::<Profile>(&[
        (r#"{"Name":"a"}"#, "name:misspelled"),
        (
            r#"{"name":"a"," bio ":"b","GRÖßE":[]}"#,
            "bio:misspelled größe:misspelled",
        ),
        (
            r#"{"NAME":"b","name":"a"}"#,
            r#"Profile { name: "a", bio: None, sizes: [1] }"#,
        ),
    ]);
    assert_eq!(
        message(Profile::from_json(r#"{"Name":"a"}"#)),
        r#""Name" must be spelled "name"."#
    );
    let strict = Processor::new()
        .strict()
        .json::<Profile>(r#"{"Name":"a","BIO":"b"}"#);
    assert_eq!(faults(&strict), "name:required");
}

#[test]
fn ignore_case_accepts_it() {
    #[derive(Debug, Validate)]
    #[validate(ignore_case)]
    #[serde(tag = "kind", deny_unknown_fields)]
    enum Relaxed {
        User { id: u8 },
    }
    json_gives::<Relaxed>(&[
        (r#"{" ID ":1,"Kind":"User"}"#, "User { id: 1 }"),
        (r#"{"ID":1,"id":2,"kind":"User"}"#, "id:duplicate"),
    ]);
}

#[test]
fn a_repeated_field_is_an_error() {
    json_gives::<Profile>(&[
        (r#"{"name":"a","name":"a"}"#, "name:duplicate"),
        (
            r#"{"name":"a","bio":null,"b\u0069o":null}"#,
            "bio:duplicate",
        ),
        (r#"{"bio":null,"name":"a","bio":null}"#, "bio:duplicate"),
    ]);
    json_gives::<serde_json::Value>(&[(r#"[{"a":1,"a":2}]"#, "0.a:duplicate")]);
}

#[test]
fn unknown_keys_can_be_refused_or_collected() {
    #[derive(Debug, Validate)]
    #[serde(deny_unknown_fields)]
    struct Closed {
        email: Option<String>,
    }
    #[derive(Debug, Validate)]
    struct Collecting {
        #[serde(flatten)]
        #[validate(each(max = 9), keys(starts_with = "x-"))]
        rest: BTreeMap<String, u8>,
        id: Option<u8>,
    }
    json_gives::<Closed>(&[(
        r#"{"z":1,"a":1,"email":[]}"#,
        "email:type a:additionalProperties z:additionalProperties",
    )]);
    for key in ["emial", "EMAIL"] {
        let message = message(Closed::from_json(format!(r#"{{"{key}":"a"}}"#)));
        assert!(message.ends_with(r#"Did you mean "email"?"#), "{message}");
    }
    json_gives::<Collecting>(&[
        (
            r#"{"x-a":"1","id":2}"#,
            r#"Collecting { rest: {"x-a": 1}, id: Some(2) }"#,
        ),
        (r#"{"x-a":10,"b":1}"#, "b:starts_with x-a:maximum"),
    ]);
}
