//! Nothing that a form sends is lost, with or without a hook.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde_json::Value;
use validation::{FormData, Processor, Schema, Upload, Validate};

use crate::reading::{faults, shown};

fn same(value: Value) -> Value {
    value
}

/// Moves all that is under `old` to the top.
fn unwrap(mut value: Value) -> Value {
    value["old"].take()
}

#[derive(Debug, PartialEq, Validate)]
struct Plain {
    l: Vec<u8>,
    price: Option<Decimal>,
    big: Option<u128>,
    code: Option<String>,
    order: Option<IndexMap<String, u8>>,
}

#[derive(Debug, Validate)]
#[validate(prepare = same)]
struct Untouched(Plain);

#[derive(Debug, Validate)]
#[validate(prepare = unwrap)]
struct Moved(Plain);

#[test]
fn a_numbered_list_keeps_its_order_through_a_hook() {
    let form = |name: &str| {
        (0..12)
            .map(|n| format!("{name}[{n}]={n}&"))
            .collect::<String>()
    };
    let in_order: Vec<u8> = (0..12).collect();
    assert_eq!(Untouched::from_form(&form("l")).unwrap().0.l, in_order);
    assert_eq!(Moved::from_form(&form("old[l]")).unwrap().0.l, in_order);
}

#[test]
fn numbers_keep_their_digits_through_a_hook() {
    let json = r#"{"l": [], "price": 1234567890123456.78, "big": 123456789012345678901234567890, "code": 1.10}"#;
    let plain = Plain::from_json(json).unwrap();
    assert_eq!(plain.price.unwrap().to_string(), "1234567890123456.78");
    assert_eq!(Untouched::from_json(json).unwrap().0, plain);
    assert_eq!(
        Moved::from_json(format!(r#"{{"old": {json}}}"#)).unwrap().0,
        plain
    );
}

#[test]
fn keys_keep_their_order_through_a_hook() {
    let read = Untouched::from_json(r#"{"l": [], "order": {"z": 1, "10": 2, "9": 3}}"#).unwrap();
    assert!(read.0.order.unwrap().keys().eq(["z", "10", "9"]));
}

#[test]
fn files_pass_through_a_hook_and_are_nothing_else() {
    #[derive(Debug, Validate)]
    #[validate(prepare = same)]
    struct Letter {
        scan: Option<Upload>,
        count: Option<u8>,
        any: Option<Value>,
        map: Option<BTreeMap<String, u8>>,
    }
    let read = |names: &[&str]| {
        let mut form = FormData::new();
        for name in names {
            form.add_file(*name, Upload::new("a.txt", None, *name));
        }
        form.add_text("forged[[file]]", "0");
        Processor::new().form_data::<Letter>(form)
    };
    assert_eq!(
        read(&["other", "scan"])
            .unwrap()
            .value
            .scan
            .unwrap()
            .bytes(),
        b"scan"
    );
    assert_eq!(
        faults(&read(&["count", "any", "map"])),
        "count:type any:type map:type"
    );
}

#[test]
fn rows_without_numbers_end_where_a_key_repeats() {
    #[derive(Debug, Validate)]
    struct Trip {
        stops: Vec<Stop>,
    }
    #[derive(Debug, Validate)]
    struct Stop {
        town: String,
        zip: Option<u8>,
        tags: Vec<u8>,
    }
    let form = "stops[][town]=a&stops[][tags][]=1&stops[][tags][]=2&stops[][zip]=1&stops[][town]=b";
    assert_eq!(
        shown(Trip::from_form(form).map(|trip| trip.stops)),
        r#"[Stop { town: "a", zip: Some(1), tags: [1, 2] }, Stop { town: "b", zip: None, tags: [] }]"#
    );
}

#[derive(Debug, Validate, Schema)]
#[validate(patch = ProfilePatch)]
struct Profile {
    #[validate(default = vec!["en".to_owned()])]
    langs: Vec<String>,
    links: BTreeMap<String, String>,
    #[validate(min = 1)]
    roles: Vec<u8>,
}

#[test]
fn a_blank_field_empties_a_collection() {
    let mut profile = Profile::from_form("links[a]=b&roles=1").unwrap();
    assert_eq!(profile.langs, ["en"]);
    ProfilePatch::from_form("langs=&links=")
        .unwrap()
        .apply(&mut profile)
        .unwrap();
    assert_eq!(
        (
            profile.langs.len(),
            profile.links.len(),
            profile.roles.len()
        ),
        (0, 0, 1)
    );
    assert_eq!(faults(&ProfilePatch::from_form("roles=")), "roles:minItems");
}

#[test]
fn serde_gets_numbered_parts_as_what_it_takes() {
    #[derive(Debug, Validate)]
    struct Hall {
        #[validate(serde)]
        rows: Vec<BTreeMap<String, u8>>,
        #[validate(serde)]
        prices: BTreeMap<u8, u8>,
    }
    let read = Hall::from_form("rows[10][a]=2&rows[9][a]=1&prices[3]=4");
    assert_eq!(
        shown(read),
        r#"Hall { rows: [{"a": 1}, {"a": 2}], prices: {3: 4} }"#
    );
}

#[test]
fn serde_gets_a_flattened_part_as_it_was_sent() {
    #[derive(Debug, serde::Deserialize)]
    struct Count {
        big: u128,
    }
    #[derive(Debug, Validate)]
    struct Outer {
        #[serde(flatten)]
        #[validate(serde)]
        count: Count,
    }
    let read = Outer::from_json(format!(r#"{{"other": 1, "big": {}}}"#, u128::MAX));
    assert_eq!(read.unwrap().count.big, u128::MAX);
}

#[test]
fn a_filled_in_value_is_no_key_sent() {
    #[derive(Debug, Validate)]
    #[serde(untagged)]
    enum Search {
        ByIds { ids: Vec<u8> },
        ByName { name: String },
    }
    assert_eq!(
        shown(Search::from_form("name=a")),
        r#"ByName { name: "a" }"#
    );
    assert_eq!(shown(Search::from_form("")), "ByIds { ids: [] }");
}
