//! One-way fields are respected inside values that serde reads or a patch replaces.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::sync::Arc;

use serde::{Deserialize, Deserializer};
use serde_json::json;
use validation::{Expect, Processor, Schema, Validate};

use super::serde_readers::found;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize, Validate, Schema)]
#[serde(default)]
struct Badge {
    name: String,
    #[validate(read_only)]
    issued: u32,
    #[validate(write_only)]
    key: String,
}

fn badge(name: &str, issued: u32, key: &str) -> Badge {
    Badge {
        name: name.into(),
        issued,
        key: key.into(),
    }
}

#[derive(Debug, Validate, Schema)]
struct Holder {
    #[validate(serde)]
    one: Option<Box<Badge>>,
    #[validate(serde, default, max = 2)]
    list: Vec<(u8, Badge)>,
    #[validate(serde, default)]
    set: BTreeSet<Badge>,
    #[validate(serde, default)]
    map: BTreeMap<String, Badge>,
}

#[test]
fn hidden_fields_that_serde_has_read_are_reset() {
    let sent = json!({"name": "a", "issued": 9, "key": "hunter2"});
    let input = json!({"one": sent, "list": [[1, sent]], "set": [sent], "map": {"k": sent}});
    for (processor, expected) in [
        (Processor::new(), badge("a", 9, "hunter2")),
        (Processor::new().request(), badge("a", 0, "hunter2")),
        (Processor::new().response(), badge("a", 9, "")),
    ] {
        let holder = processor.json::<Holder>(input.to_string()).unwrap().value;
        assert_eq!(holder.one.as_deref(), Some(&expected));
        assert_eq!(holder.list[0].1, expected);
        assert_eq!(holder.set.first(), Some(&expected));
        assert_eq!(holder.map["k"], expected);
    }
    let response = Processor::new().response();
    let output = response.process(&Expect::from::<Holder>(), &input).unwrap();
    assert!(!output.value.to_string().contains("hunter2"));
}

#[test]
fn a_set_does_not_lose_items_that_differ_only_in_hidden_fields() {
    let json = r#"{"set": [{"issued": 1}, {"issued": 2}]}"#;
    assert_eq!(
        found(Processor::new().request().json::<Holder>(json)),
        "set:uniqueItems"
    );
}

#[test]
fn a_hidden_field_that_cannot_be_reset_is_refused() {
    fn shared<'de, D: Deserializer<'de>>(input: D) -> Result<[Rc<Badge>; 2], D::Error> {
        let badge = Rc::new(Badge::deserialize(input)?);
        Ok([badge.clone(), badge])
    }
    #[derive(Debug, Validate)]
    struct Twins(#[serde(deserialize_with = "shared")] [Rc<Badge>; 2]);
    let request = Processor::new().request();
    assert_eq!(found(request.json::<Twins>(r#"{"name": "a"}"#)), "");
    let errors = request.json::<Twins>(r#"{"issued": 9}"#).unwrap_err();
    assert_eq!(errors.status(), 500);
}

#[derive(Debug, Validate)]
#[validate(patch = DeskPatch)]
struct Desk<T> {
    any: T,
    local: Rc<Badge>,
    global: Arc<Badge>,
    #[validate(max = cap)]
    used: u8,
    cap: u8,
}

#[test]
fn read_only_fields_are_kept_inside_parameters_and_pointers() {
    let stored = badge("old", 7, "");
    let mut desk = Desk {
        any: stored.clone(),
        local: Rc::new(stored.clone()),
        global: Arc::new(stored.clone()),
        used: 1,
        cap: 1,
    };
    let patch = |cap: u8| {
        let new = json!({"name": "new"});
        DeskPatch::from_value(&json!({"any": new, "local": new, "global": new, "cap": cap}))
            .unwrap()
    };
    assert_eq!(found(patch(0).apply(&mut desk)), "used:maximum");
    assert_eq!([&desk.any, &desk.local, &desk.global], [&stored; 3]);

    let other_owner = Arc::clone(&desk.global);
    assert_eq!(patch(1).apply(&mut desk).unwrap_err().status(), 500);
    assert_eq!([&desk.any, &desk.local, &desk.global], [&stored; 3]);

    drop(other_owner);
    patch(1).apply(&mut desk).unwrap();
    assert_eq!(
        [&desk.any, &desk.local, &desk.global],
        [&badge("new", 7, ""); 3]
    );
}

#[test]
fn a_check_in_apply_does_not_quote_a_nested_secret() {
    fn quote(badges: &[Badge]) -> Result<(), String> {
        Err(format!("{} is weak", badges[0].key))
    }
    #[derive(Validate)]
    #[validate(patch = OnTypePatch, check = |own: &Self| quote(&own.badges))]
    struct OnType {
        badges: Vec<Badge>,
    }
    #[derive(Validate)]
    #[validate(patch = OnFieldPatch)]
    struct OnField {
        #[validate(check = quote)]
        badges: Vec<Badge>,
    }
    let badges = vec![badge("a", 0, "hunter2")];
    let on_type = OnTypePatch::default().apply(&mut OnType {
        badges: badges.clone(),
    });
    let on_field = OnFieldPatch::default().apply(&mut OnField { badges });
    for errors in [on_type.unwrap_err(), on_field.unwrap_err()] {
        assert!(
            !format!("{errors} {errors:?}").contains("hunter2"),
            "{errors:?}"
        );
    }
}

#[test]
fn a_parameter_may_be_used_only_by_a_read_only_field() {
    #[derive(Validate, Schema)]
    #[validate(patch = RecordPatch)]
    struct Record<T> {
        id: u32,
        #[validate(read_only)]
        inner: T,
    }
    let mut record = Record { id: 1, inner: 5_u8 };
    let patch = RecordPatch::from_json(r#"{"id": 2, "inner": 9}"#).unwrap();
    assert_eq!(
        patch.clone(),
        RecordPatch {
            id: Some(2),
            ..Default::default()
        }
    );
    patch.apply(&mut record).unwrap();
    assert_eq!((record.id, record.inner), (2, 5));
    assert_eq!(
        RecordPatch::<u8>::schema()["properties"]["id"]["type"],
        "integer"
    );
}
