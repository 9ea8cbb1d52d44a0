//! Query strings and urlencoded bodies.

use std::collections::BTreeMap;
use std::net::SocketAddr;

use chrono::{DateTime, Utc};
use validation::{Processor, Validate};

use super::{faults, form_gives, message, shown};

/// A form with the one field `a`.
#[derive(Validate)]
struct Form<T> {
    a: T,
}

impl<T: std::fmt::Debug> std::fmt::Debug for Form<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.a.fmt(f)
    }
}

#[derive(Debug, Validate)]
struct Row {
    id: u8,
    on: bool,
}

#[test]
fn scalars() {
    form_gives::<Form<String>>(&[
        ("a=x+y%2B%C3%A9=", r#""x y+é=""#),
        ("?&%61=100%&", r#""100%""#),
        ("a=%22%5C%0A", r#""\"\\\n""#),
        ("a=1&b=0&a=2", r#""2""#),
        ("a=", r#""""#),
        ("a", r#""""#),
        ("", "a:required"),
        ("A=1", "a:misspelled"),
        ("a[b]=1", "a:type"),
    ]);
    form_gives::<Form<u8>>(&[
        ("a=x&a=2", "2"),
        ("a=", "a:required"),
        ("a=2&a=", "a:required"),
        ("a=x", "a:type"),
    ]);
    form_gives::<Form<bool>>(&[
        ("", "false"),
        ("a=on", "true"),
        ("a=0&a=1", "true"),
        ("A=on", "a:misspelled"),
    ]);
    form_gives::<Form<Option<bool>>>(&[("", "None"), ("a=", "None")]);
    form_gives::<Form<Option<String>>>(&[("a=", "None"), ("a=+", r#"Some(" ")"#)]);
    form_gives::<Form<Option<Option<u8>>>>(&[("", "None"), ("a=", "Some(None)")]);
    form_gives::<Form<DateTime<Utc>>>(&[("a=2021-03-04T05%3A06", "2021-03-04T05:06:00Z")]);
}

#[test]
fn lists() {
    form_gives::<Form<Vec<u8>>>(&[
        ("a=1&a=2", "[1, 2]"),
        ("a[]=1&b=0&a%5B%5D=2", "[1, 2]"),
        ("a[10]=3&a[0]=1&a[9]=2", "[1, 2, 3]"),
        ("a[999999999]=1", "[1]"),
        ("a=1", "[1]"),
        ("", "[]"),
        ("a=1&a=x", "a.1:type"),
        ("a[7]=x", "a.7:type"),
        ("a[x]=1", "a:type"),
        ("a[]=1&a[0]=2", "a:duplicate"),
    ]);
    form_gives::<Form<Option<Vec<u8>>>>(&[
        ("", "None"),
        ("a=", "None"),
        ("a=1&a=2", "Some([1, 2])"),
    ]);
    form_gives::<Form<(u8, String)>>(&[
        ("a=1&a=x", r#"(1, "x")"#),
        ("a=1&a=", r#"(1, "")"#),
        ("a=1", "a:minItems"),
    ]);
    form_gives::<Form<Option<(u8, u8)>>>(&[("a=&a=", "None"), ("a=1&a=", "a.1:type")]);
    form_gives::<Form<Vec<Vec<u8>>>>(&[("a[0][]=1&a[0][]=2&a[1]=3", "[[1, 2], [3]]")]);
}

#[test]
fn objects() {
    form_gives::<Form<Row>>(&[
        ("a[id]=1&a.on=1", "Row { id: 1, on: true }"),
        ("a.on=1", "a.id:required"),
        ("a=1", "a:type"),
    ]);
    form_gives::<Form<Vec<Row>>>(&[
        (
            "a[1][id]=2&a[0][id]=1&a[1].on=on",
            "[Row { id: 1, on: false }, Row { id: 2, on: true }]",
        ),
        ("a[0][id]=1&a[3][id]=x", "a.3.id:type"),
    ]);
    form_gives::<Form<BTreeMap<String, u8>>>(&[
        ("a[x.y]=1&a.z=2&a.z=3", r#"{"x.y": 1, "z": 3}"#),
        ("", "{}"),
    ]);
}

#[test]
fn defaults_come_before_what_absence_implies() {
    #[derive(Debug, Validate)]
    struct Options {
        #[validate(default = true)]
        on: bool,
        #[validate(default = 1)]
        page: u8,
        #[validate(min = 1)]
        ids: Vec<u8>,
    }
    form_gives::<Options>(&[
        ("ids=5&page=", "Options { on: true, page: 1, ids: [5] }"),
        ("", "ids:minItems"),
    ]);
}

#[test]
fn flattened_and_tagged_types() {
    #[derive(Debug, Validate)]
    #[serde(tag = "type")]
    enum Event {
        Edit {
            #[serde(flatten)]
            row: Row,
            #[serde(flatten)]
            rest: BTreeMap<String, u8>,
        },
    }
    form_gives::<Event>(&[
        (
            "id=2&x=3&type=Edit",
            r#"Edit { row: Row { id: 2, on: false }, rest: {"x": 3} }"#,
        ),
        ("id=2&type=", "type:enum"),
        ("id=2", "type:required"),
    ]);
}

#[test]
fn a_declared_key_with_a_dot_or_a_bracket_is_no_path() {
    #[derive(Debug, Validate)]
    struct Hub {
        #[serde(rename = "hub.mode", alias = "hub[mode]")]
        mode: u8,
    }
    #[derive(Debug, Validate)]
    struct Outer {
        #[serde(flatten)]
        hub: Option<Box<Hub>>,
    }
    #[derive(Debug, Validate)]
    #[serde(tag = "hub.type")]
    enum Tagged {
        Outer(Outer),
        #[serde(untagged)]
        Bare(Hub),
        #[serde(untagged)]
        Again(Box<Tagged>),
    }
    form_gives::<Hub>(&[
        ("hub.mode=1", "Hub { mode: 1 }"),
        ("hub[mode]=1", "Hub { mode: 1 }"),
    ]);
    form_gives::<Tagged>(&[
        (
            "hub.type=Outer&hub.mode=1",
            "Outer(Outer { hub: Some(Hub { mode: 1 }) })",
        ),
        ("hub.mode=1", "Bare(Hub { mode: 1 })"),
    ]);
}

#[test]
fn fields_read_through_serde() {
    #[derive(Debug, Validate)]
    struct Foreign {
        #[validate(serde)]
        address: Option<SocketAddr>,
        #[validate(serde)]
        count: std::num::Wrapping<u8>,
        #[validate(serde)]
        ids: std::collections::LinkedList<u8>,
    }
    form_gives::<Foreign>(&[
        (
            "address=&count=1&count=2&ids=3",
            "Foreign { address: None, count: 2, ids: [3] }",
        ),
        (
            "address=192.0.2.1:80&count=1&ids=3&ids=4",
            "Foreign { address: Some(192.0.2.1:80), count: 1, ids: [3, 4] }",
        ),
        (
            "address=x&count=x&ids=x",
            "address:type count:type ids:type",
        ),
    ]);
}

#[test]
fn strict_mode_takes_only_the_spelling_of_json() {
    let strict = |form| {
        shown(
            Processor::new()
                .strict()
                .form::<Row>(form)
                .map(|outcome| outcome.value),
        )
    };
    assert_eq!(strict("id=1&on=true"), "Row { id: 1, on: true }");
    assert_eq!(strict("id=01&on=on"), "id:type on:type");
}

#[test]
fn bytes_that_are_not_utf8_are_refused_by_name() {
    let read = Form::<String>::from_form("a=1&city=K%F6ln");
    assert!(faults(&read).ends_with(":syntax"));
    assert!(message(read).starts_with("city is not UTF-8"));
}
