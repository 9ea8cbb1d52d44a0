//! Nothing that a form sends is lost, with or without a hook.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde_json::{Value, json};
use validation::{Expect, FormData, Processor, Schema, Upload, Validate};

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

/// Each row is a form and its faults, by the type and by its run-time schema. Both give one value.
#[track_caller]
fn both_find<T: Validate + Schema>(rows: &[(&str, &str)]) {
    for (form, expected) in rows {
        let typed = T::from_form(form);
        let run = Processor::new().process_form(&Expect::from::<T>(), form);
        assert_eq!([faults(&typed), faults(&run)], [*expected; 2], "{form}");
        if let (Ok(typed), Ok(run)) = (typed, run) {
            let again = T::from_value(&run.value).unwrap();
            assert_eq!(again.to_wire(), typed.to_wire(), "{form}");
        }
    }
}

#[test]
fn each_value_of_a_split_list_is_split_however_it_is_sent() {
    #[derive(Validate, Schema)]
    struct Ids {
        #[validate(split = ",", min = 3)]
        l: Vec<u8>,
    }
    assert_eq!(Ids::from_form("l=1,2&l[][]=3").unwrap().l, [1, 2, 3]);
    both_find::<Ids>(&[
        ("l=1,2&l[][]=3", ""),
        ("l=1,x&l[][]=", "l:minItems l.1:type"),
        ("l=1,2,3&l[][a]=4", "l.1:type"),
    ]);
}

#[test]
fn a_name_with_a_value_and_parts_is_a_duplicate_only_where_it_is_read() {
    #[derive(Validate, Schema)]
    #[serde(deny_unknown_fields)]
    struct Closed {
        n: u8,
    }
    #[derive(Validate, Schema)]
    #[serde(tag = "t")]
    enum Kind {
        Plain,
        Sized { size: u8 },
    }
    #[derive(Validate, Schema)]
    struct Form {
        #[validate(default)]
        pair: (u8, u8),
        closed: Option<Closed>,
        kind: Option<Kind>,
        map: Option<BTreeMap<String, Value>>,
        any: Option<Value>,
        #[validate(prepare = same)]
        hooked: Option<Closed>,
        set: Option<Vec<Value>>,
        #[validate(max = 1)]
        one: Option<BTreeMap<u8, u8>>,
    }
    both_find::<Form>(&[
        ("other=1&other[a]=2", ""),
        ("other[a]=1&other[a][b]=2", ""),
        ("pair=&pair[0]=1&pair[1]=2", ""),
        ("set[0]=1&set[0][a]=2", ""),
        ("kind[t]=Plain&kind[size]=1&kind[size][a]=2", ""),
        (
            "kind[t]=Sized&kind[size]=1&kind[size][a]=2",
            "kind.size:duplicate",
        ),
        ("kind[t]=Plain&kind[t][a]=2", "kind.t:duplicate"),
        (
            "closed[n]=x&closed[n][a]=2",
            "closed.n:type closed.n:duplicate",
        ),
        (
            "closed[n]=1&closed[m]=1&closed[m][a]=2",
            "closed.m:additionalProperties closed.m:additionalProperties",
        ),
        ("one[1]=1&one[1][a]=2", "one.1:type"),
        ("one[x]=1&one[x][a]=2", "one.x:type one.x:type one.x:type"),
        ("map[a]=1&map[a][b]=2", "map.a:duplicate"),
        ("any[a][b]=1&any[a][b][c]=2", "any.a.b:duplicate"),
        (
            "hooked[n]=1&hooked[n][a]=2",
            "hooked.n:duplicate hooked.n:type",
        ),
    ]);
}

#[test]
fn a_loaded_schema_refuses_a_repeated_name_unless_it_strips_it() {
    let schema = json!({"properties": {
        "n": {"type": "integer"},
        "open": {"type": "object", "allOf": [{"minProperties": 1}]},
        "map": {"additionalProperties": {}},
        "any": {},
    }});
    let expect = Expect::from_schema(&schema).unwrap();
    let run = |form: &str| Processor::new().process_form(&expect, form);
    assert_eq!(run("n=1&m=1&m[a]=2").unwrap().value, json!({"n": 1}));
    for name in ["n", "open.a", "map.a", "any.a"] {
        let found = faults(&run(&format!("{name}=1&{name}.b=2")));
        assert_eq!(found, format!("{name}:duplicate"));
    }
}

#[test]
fn a_misspelled_key_with_a_value_counts_beside_an_empty_one() {
    #[derive(Validate, Schema)]
    struct Part {
        tag: String,
    }
    #[derive(Validate, Schema)]
    struct Form {
        #[serde(flatten)]
        part: Option<Part>,
    }
    both_find::<Form>(&[
        ("Tag=&TAG=a", "tag:misspelled"),
        ("TAG=&Tag=a", "tag:misspelled"),
        ("Tag=a&TAG=", "tag:misspelled"),
        ("Tag=&TAG=", ""),
    ]);
}
