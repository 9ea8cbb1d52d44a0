//! Text and dates as people send them.
#![allow(dead_code, reason = "most of the types are only read")]

use std::collections::BTreeSet;

use chrono::{DateTime, NaiveDate, NaiveDateTime, Utc};
use serde_json::{Value, json};
use validation::{Expect, Processor, Schema, Validate};

use super::exports::assert_agreement;

/// The code of the first error, which the type and its run-time schema must agree on.
#[track_caller]
fn code<T: Validate + Schema>(input: Value) -> Option<String> {
    let run = Processor::new().process(&Expect::from::<T>(), &input);
    let [typed, run] = [T::from_value(&input).err(), run.err()]
        .map(|errors| Some(errors?.iter().next()?.code().to_owned()));
    assert_eq!(typed, run, "{input}");
    typed
}

#[test]
fn numbers_that_touch_in_a_layout_must_be_padded() {
    #[derive(Validate, Schema)]
    struct Dates {
        #[validate(date = "%Y%m%d")]
        day: Option<NaiveDate>,
        #[validate(date = "%H%M%S")]
        time: Option<String>,
        #[validate(date = "%d %m %Y")]
        spaced: Option<NaiveDate>,
    }
    for input in [
        json!({"day": "2024111"}),
        json!({"day": 2024111}),
        json!({"time": "11111"}),
        json!({"spaced": "111 2024"}),
    ] {
        assert_eq!(code::<Dates>(input).as_deref(), Some("date"));
    }
    let padded = json!({"day": "20240111", "time": "011111", "spaced": "1 1 2024"});
    assert_eq!(code::<Dates>(padded), None);
}

#[test]
fn a_url_with_hidden_characters_is_refused() {
    for url in [
        "https://exam\nple.com/",
        "https://example.com/a\tb",
        "ht\rtps://example.com/é",
        "\0https://example.com/",
        "https://example.com/\u{7f}",
        "https://example.com/a\u{2028}b",
        "https://exam\u{ad}ple.com/",
        "https:exam\u{200b}ple.com",
        "https://exam%C2%ADple.com/",
        "https://user@exam%e2%80%8bple.com:8080/é",
    ] {
        assert_eq!(code::<url::Url>(url.into()).as_deref(), Some("type"));
    }
    for url in [
        " https://example.com/a b\n",
        "HTTPS://user:%C2%AD@b%C3%BCcher.example/%C2%AD",
        "https://bücher.example/❤\u{fe0f}",
    ] {
        assert_eq!(code::<url::Url>(url.into()), None);
    }
}

#[test]
fn invisible_text_is_empty() {
    #[derive(Validate, Schema)]
    struct Trimmed {
        #[validate(trim, required)]
        name: String,
    }
    #[derive(Validate, Schema)]
    struct Names {
        #[validate(required)]
        name: Option<String>,
        #[validate(required_with(name))]
        nick: Option<String>,
    }
    let invisible = [
        "",
        "\u{85}",
        "\u{200b}",
        "\u{3164}",
        "\u{2800}",
        "\u{ad} \u{2060}\u{fe0f}\u{ffa0}",
        "\u{1d173}\u{e0020}",
    ];
    let visible = ["\u{200b}a", "\u{2801}", "\u{1d17b}", "👩\u{200d}💻", "é"];
    for name in invisible {
        let found = code::<Trimmed>(json!({"name": name}));
        assert_eq!(found.as_deref(), Some("required"), "{name:?}");
    }
    let inputs = |texts: &[&str]| -> Vec<Value> {
        let both = |text| {
            [
                json!({"name": text, "nick": "a"}),
                json!({"name": "a", "nick": text}),
            ]
        };
        texts.iter().flat_map(both).collect()
    };
    assert!(assert_agreement::<Names>(&inputs(&invisible)).is_empty());
    assert_eq!(
        assert_agreement::<Names>(&inputs(&visible)),
        inputs(&visible)
    );
}

#[test]
fn a_form_spells_an_instant_as_json_does() {
    #[derive(Validate, Schema)]
    struct Event {
        at: DateTime<Utc>,
    }
    for (sent, expected) in [
        ("1700000000", Some("2023-11-14T22:13:20Z")),
        ("-1", Some("1969-12-31T23:59:59Z")),
        ("2022-02-03T16:00:00+05:00", Some("2022-02-03T11:00:00Z")),
        ("2022-02-03+16:00+0530", Some("2022-02-03T10:30:00Z")),
        ("2022-02-03+05:00", Some("2022-02-03T05:00:00Z")),
        (
            "Thu,+03+Feb+2022+16:00:00++0500",
            Some("2022-02-03T11:00:00Z"),
        ),
        ("2022-02-03T16:00:00Z+05:00", None),
        ("20220203", None),
        ("1700000000000", None),
    ] {
        let form = format!("at={sent}");
        let expected = expected.map(|text| text.parse::<DateTime<Utc>>().unwrap());
        assert_eq!(
            Event::from_form(&form).ok().map(|event| event.at),
            expected,
            "{sent}"
        );
        let run = Processor::new().process_form(&Expect::from::<Event>(), form.as_str());
        let run = run.ok().map(|outcome| outcome.value["at"].clone());
        assert_eq!(run, expected.map(|at| json!(at)), "{sent}");
        assert!(Processor::new().strict().form::<Event>(&form).is_err());
    }
    for text in ["1700000000", "2022-02-03T16:00:00 05:00"] {
        assert_eq!(code::<Event>(json!({"at": text})).as_deref(), Some("type"));
    }
}

#[test]
fn a_naive_date_time_with_an_offset_is_converted_to_utc() {
    let read = NaiveDateTime::from_value(&json!("2022-02-03T09:00+02:00")).unwrap();
    assert_eq!(read.to_string(), "2022-02-03 07:00:00");
}

#[test]
fn a_repeat_is_found_anywhere_in_a_long_list() {
    #[derive(Validate, Schema)]
    struct Lists {
        #[validate(unique_items)]
        typed: Option<Vec<Value>>,
        #[validate(unique_items)]
        any: Option<Value>,
        set: Option<BTreeSet<[u32; 1]>>,
    }
    for key in ["typed", "any", "set"] {
        let mut items: Vec<_> = (0..2000).map(|n| json!([n])).collect();
        assert_eq!(code::<Lists>(json!({key: items})), None);
        items.push(json!([1999.0]));
        assert_eq!(
            code::<Lists>(json!({key: items})).as_deref(),
            Some("uniqueItems")
        );
    }
}

#[test]
fn unique_items_never_copies_a_typed_list() {
    use std::sync::atomic::{AtomicUsize, Ordering};

    static WRITTEN: AtomicUsize = AtomicUsize::new(0);
    struct Counted(u32);
    impl Validate for Counted {
        fn read_from(reader: &mut validation::Reader<'_>) -> Option<Self> {
            reader.read().map(Self)
        }

        fn to_wire(&self) -> Option<Value> {
            WRITTEN.fetch_add(1, Ordering::Relaxed);
            Some(self.0.into())
        }
    }
    #[derive(Validate)]
    struct List(#[validate(unique_items)] Vec<Counted>);

    assert!(List::from_value(&json!(vec![7; 1000])).is_err());
    // The first two items, and the first one again to confirm the repeat.
    assert_eq!(WRITTEN.load(Ordering::Relaxed), 3);
}
