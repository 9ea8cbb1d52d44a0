//! `drop_repeats`, `to_nfc`, inclusive date bounds and offsets in forms, beside other features.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use chrono::{DateTime, NaiveDate, Utc};
use serde_json::json;
use validation::{Expect, Processor, Schema, Validate};

use crate::reading::faults;

#[derive(Debug, PartialEq, Validate, Schema)]
struct Point {
    x: u8,
    #[serde(default)]
    y: u8,
}

#[derive(Debug, Validate, Schema)]
#[validate(patch = PostPatch)]
struct Post {
    #[validate(
        default,
        drop_repeats,
        split = ",",
        max = 2,
        each(trim, to_nfc, min = 1)
    )]
    tags: Vec<String>,
    #[validate(drop_repeats, check = |ids| ids.len() < 3)]
    ids: Option<BTreeSet<u8>>,
    #[validate(default, drop_repeats, unique_items)]
    points: Arc<[Point]>,
    #[validate(default, each(drop_repeats))]
    groups: HashMap<String, HashSet<u8>>,
}

#[test]
fn repeats_are_dropped_once_the_items_are_cleaned() {
    let input = json!({
        "tags": ["b", "e\u{301}", " b ", "é"],
        "ids": [1, "1", 2, 2.0],
        "points": [{"x": 1}, {"y": 0, "x": "1", "z": 9}, {"x": 2}],
        "groups": {"a": [7, 7]},
    });
    let post = Post::from_value(&input).unwrap();
    assert_eq!(post.tags, ["b", "é"]);
    assert_eq!(post.ids, Some([1, 2].into()));
    assert_eq!(*post.points, [Point { x: 1, y: 0 }, Point { x: 2, y: 0 }]);
    let run = Processor::new().process(&Expect::from::<Post>(), &input);
    let expected = json!({
        "tags": ["b", "é"], "ids": [1, 2],
        "points": [{"x": 1, "y": 0}, {"x": 2, "y": 0}], "groups": {"a": [7]},
    });
    assert_eq!(run.unwrap().value, expected);
    let schema = Post::schema();
    assert_eq!(schema["properties"]["ids"].get("uniqueItems"), None);
}

#[test]
fn errors_have_the_index_that_was_sent() {
    let expect = Expect::from::<Post>();
    for (input, expected) in [
        (json!({"tags": ["a", "a", " "]}), "tags.2:minLength"),
        (json!({"ids": [1, 1, "x"]}), "ids.2:type"),
        (json!({"ids": [1, 1, 2, 3]}), "ids:check"),
        (json!({"ids": null, "tags": "a,b,a,c"}), "tags:maxItems"),
    ] {
        assert_eq!(faults(&Post::from_value(&input)), expected);
        assert_eq!(faults(&Processor::new().process(&expect, &input)), expected);
    }
}

#[test]
fn forms_and_patches_drop_repeats() {
    let form = "tags=a,a&tags=a&ids=1&ids=1";
    let mut post = Post::from_form(form).unwrap();
    assert_eq!(
        (&post.tags, &post.ids),
        (&vec!["a".into()], &Some([1].into()))
    );
    let run = Processor::new().process_form(&Expect::from::<Post>(), form);
    assert_eq!(run.unwrap().value["ids"], json!([1]));
    let patch = PostPatch::from_json(r#"{"ids": [2, 2], "tags": ["x", "x", "x"]}"#).unwrap();
    patch.apply(&mut post).unwrap();
    assert_eq!((post.tags, post.ids), (vec!["x".into()], Some([2].into())));
}

#[test]
fn an_inclusive_bound_can_be_another_field() {
    #[derive(Debug, Validate, Schema)]
    struct Stay {
        #[validate(before_or_equal = until)]
        from: NaiveDate,
        #[validate(after_or_equal = from)]
        until: NaiveDate,
    }
    let built = Expect::structure(["from", "until"].map(|key| (key, Expect::string().date())))
        .cross_field("from", |field| field.before_or_equal("until"))
        .cross_field("until", |field| field.after_or_equal("from"));
    let strings = [
        ("from", "date|before_or_equal:until"),
        ("until", "date|after_or_equal:from"),
    ];
    let ways = [
        Expect::from::<Stay>(),
        Expect::from_schema(&Stay::schema()).unwrap(),
        Expect::from_rules(strings).unwrap(),
        built,
    ];
    for (until, expected) in [
        ("2021-03-04", ""),
        ("2021-03-03", "from:before_or_equal until:after_or_equal"),
    ] {
        let input = json!({"from": "2021-03-04", "until": until});
        assert_eq!(faults(&Stay::from_value(&input)), expected);
        for expect in &ways {
            assert_eq!(faults(&Processor::new().process(expect, &input)), expected);
        }
    }
}

#[test]
fn a_form_may_have_a_space_for_the_plus_of_an_offset() {
    #[derive(Debug, Validate, Schema)]
    struct Times {
        #[validate(timestamp)]
        unix: i64,
        #[validate(date = "%d.%m.%Y %H:%M %z")]
        last: DateTime<Utc>,
        #[validate(date = "%a %b %d %H:%M%:z %Y")]
        inner: DateTime<Utc>,
    }
    let form = "unix=1970-01-01T02:00:00+01:00&last=01.01.1970+02:00++0100&inner=Thu+Jan+01+02:00+01:00+1970";
    let times = Times::from_form(form).unwrap();
    assert_eq!(
        [times.unix, times.last.timestamp(), times.inner.timestamp()],
        [3600; 3]
    );
    let processor = Processor::new();
    let strings = Expect::from_rules([("unix", "timestamp")]).unwrap();
    for expect in [Expect::from::<Times>(), strings] {
        assert_eq!(
            processor.process_form(&expect, form).unwrap().value["unix"],
            3600
        );
    }
    // JSON has no such excuse.
    let json = json!({"unix": "1970-01-01T02:00:00 01:00", "last": "01.01.1970 02:00  0100"});
    assert_eq!(
        faults(&Times::from_value(&json)),
        "unix:type last:date inner:required"
    );
}
