//! Generated patch types.

use serde_json::json;
use validation::{Processor, Schema, Validate};

use super::{assert_reads, found};

#[derive(Clone, Debug, PartialEq, Validate, Schema)]
#[validate(patch = AddressPatch)]
struct Address {
    city: String,
    #[validate(length = 5)]
    zip: Option<String>,
    #[validate(default = "DE")]
    country: String,
}

#[derive(Clone, Debug, PartialEq, Validate, Schema)]
#[validate(patch = RangePatch)]
struct Range {
    low: u8,
    #[validate(min = low)]
    high: u8,
}

#[derive(Clone, Debug, PartialEq, Validate, Schema)]
#[serde(rename_all = "camelCase")]
#[validate(patch = UserPatch, check = Self::is_named_well)]
struct User {
    #[validate(read_only)]
    id: u32,
    #[validate(trim, min = 2)]
    full_name: String,
    bio: Option<String>,
    #[validate(default = "draft")]
    status: String,
    #[validate(patch = AddressPatch)]
    home: Option<Address>,
    #[serde(flatten)]
    #[validate(patch = RangePatch)]
    range: Range,
}

impl User {
    fn is_named_well(&self) -> bool {
        self.bio.as_ref() != Some(&self.full_name)
    }
}

fn stored() -> User {
    let json = r#"{"id": 1, "fullName": "Ann", "bio": "Hi", "status": "live", "low": 1, "high": 5,
        "home": {"city": "Bonn", "zip": "53111", "country": "AT"}}"#;
    User::from_json(json).unwrap()
}

fn patched(mut user: User, json: &str) -> User {
    UserPatch::from_json(json)
        .unwrap()
        .apply(&mut user)
        .unwrap();
    user
}

#[test]
fn absent_keeps_null_clears_and_a_value_replaces() {
    assert_eq!(patched(stored(), "{}"), stored());
    assert_eq!(patched(stored(), r#"{"id": 9}"#), stored());
    assert_eq!(
        patched(stored(), r#"{"bio": null}"#),
        User {
            bio: None,
            ..stored()
        }
    );
    assert_eq!(patched(stored(), r#"{"fullName": " Bo "}"#).full_name, "Bo");
    assert_eq!(
        patched(stored(), r#"{"high": 9}"#).range,
        Range { low: 1, high: 9 }
    );
}

#[test]
fn a_patch_has_the_rules_of_its_type() {
    assert_reads::<UserPatch>(&[
        (r#"{"fullName": null}"#, "fullName:type"),
        (
            r#"{"fullName": "A", "home": {"zip": "1"}}"#,
            "fullName:minLength home.zip:minLength",
        ),
        (r#"{"low": 3, "high": 2}"#, "high:minimum"),
    ]);
}

#[test]
fn a_nested_patch_merges_clears_and_creates() {
    let address = |city: &str, country: &str| {
        Some(Address {
            city: city.into(),
            zip: None,
            country: country.into(),
        })
    };
    assert_eq!(
        patched(stored(), r#"{"home": {"zip": null}}"#).home,
        address("Bonn", "AT")
    );
    let mut homeless = patched(stored(), r#"{"home": null}"#);
    assert_eq!(homeless.home, None);

    let partial = UserPatch::from_json(r#"{"home": {"zip": "53111"}}"#).unwrap();
    assert_eq!(found(partial.apply(&mut homeless)), "home.city:required");
    assert_eq!(
        patched(homeless, r#"{"home": {"city": "Ulm"}}"#).home,
        address("Ulm", "DE")
    );
}

#[test]
fn a_failed_patch_changes_nothing() {
    for (json, expected) in [
        (
            r#"{"bio": null, "home": {"city": "Ulm"}, "low": 6}"#,
            "high:minimum",
        ),
        (r#"{"fullName": "Hi", "home": null}"#, ":check"),
    ] {
        let mut user = stored();
        assert_eq!(
            found(UserPatch::from_json(json).unwrap().apply(&mut user)),
            expected
        );
        assert_eq!(user, stored());
    }
}

#[test]
fn a_patch_built_in_code_is_checked_by_the_processor() {
    let patch = UserPatch {
        full_name: Some("A".into()),
        ..UserPatch::default()
    };
    assert_eq!(found(patch.validate()), "fullName:minLength");
    let errors = Processor::new()
        .language("de")
        .apply(patch, &mut stored())
        .unwrap_err();
    assert_eq!(
        errors.messages(),
        ["fullName muss mindestens 2 Zeichen lang sein."]
    );
}

#[test]
fn the_schema_of_a_patch_requires_and_defaults_nothing() {
    let schema = AddressPatch::schema();
    assert_eq!(schema.get("required"), None);
    assert_eq!(schema["properties"]["country"], json!({"type": "string"}));
    assert_eq!(schema["properties"]["zip"]["minLength"], 5);
    assert!(!UserPatch::schema().to_string().contains(r#""id""#));
}

#[test]
fn a_generic_and_recursive_type_has_a_patch() {
    #[derive(Debug, PartialEq, Validate)]
    #[validate(patch = ChainPatch)]
    struct Chain<T> {
        value: T,
        #[validate(patch = ChainPatch<T>)]
        next: Option<Box<Chain<T>>>,
    }
    let read = |json| Chain::<u8>::from_json(json).unwrap();
    let mut chain = read(r#"{"value": 1, "next": {"value": 2}}"#);
    let mut apply = |json| found(ChainPatch::from_json(json).unwrap().apply(&mut chain));
    assert_eq!(
        apply(r#"{"next": {"value": 9, "next": {}}}"#),
        "next.next.value:required"
    );
    assert_eq!(apply(r#"{"next": {"next": {"value": 3}}}"#), "");
    assert_eq!(
        chain,
        read(r#"{"value": 1, "next": {"value": 2, "next": {"value": 3}}}"#)
    );
}

fn upper(text: String) -> String {
    text.to_uppercase()
}

#[test]
fn rules_on_the_input_are_not_asked_of_what_is_stored() {
    #[derive(Validate)]
    #[validate(transform = |word| Self { text: upper(word.text) })]
    struct Word {
        #[validate(lowercase)]
        text: String,
    }
    #[derive(Validate)]
    #[validate(patch = CodesPatch)]
    struct Codes {
        #[validate(pattern = "[a-z]+", check = |code| code != "AB", transform = upper, max = 3)]
        code: String,
        #[validate(same = code)]
        again: String,
        #[validate(each(lowercase, transform = upper))]
        items: Vec<String>,
        #[validate(each(lowercase), transform = |list| list.into_iter().map(upper).collect::<Vec<_>>())]
        list: Vec<String>,
        word: Word,
        #[validate(default, email)]
        email: String,
    }
    let json =
        r#"{"code": "ab", "again": "ab", "items": ["a"], "list": ["a"], "word": {"text": "a"}}"#;
    let mut codes = Codes::from_json(json).unwrap();
    assert_eq!(
        found(codes.validate()),
        "code:pattern again:same items.0:lowercase list.0:lowercase word.text:lowercase email:format"
    );
    for json in ["{}", json, r#"{"code": "xy", "again": "xy"}"#] {
        assert_eq!(
            found(CodesPatch::from_json(json).unwrap().apply(&mut codes)),
            ""
        );
    }
    assert_eq!(codes.code, "XY");
    assert_reads::<CodesPatch>(&[(
        r#"{"code": "X", "again": "y", "email": ""}"#,
        "code:pattern again:same email:format",
    )]);

    let built = CodesPatch {
        code: Some("LONG".into()),
        email: Some("x".into()),
        ..CodesPatch::default()
    };
    assert_eq!(
        found(built.apply(&mut codes)),
        "code:maxLength again:required_with email:format"
    );
}

#[test]
fn an_incomplete_nested_patch_is_not_also_reported_as_absent() {
    #[derive(Validate)]
    #[validate(patch = PointPatch)]
    struct Point {
        x: u8,
        y: u8,
    }
    #[derive(Validate)]
    #[validate(patch = PinPatch)]
    struct Pin {
        shown: bool,
        #[validate(required_if(shown = true), patch = PointPatch)]
        at: Option<Point>,
    }
    for (patch, expected) in [
        (r#"{"shown": true, "at": {"x": 1}}"#, "at.y:required"),
        (r#"{"shown": true}"#, "at:required_if"),
    ] {
        let mut pin = Pin {
            shown: false,
            at: None,
        };
        let result = PinPatch::from_json(patch).unwrap().apply(&mut pin);
        assert_eq!(super::found(result), expected);
    }
}
