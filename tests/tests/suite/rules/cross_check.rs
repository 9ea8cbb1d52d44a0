//! `cross_check`, in the typed reader, `validate()`, patches and run-time schemas.

use chrono::NaiveDate;
use serde_json::{Value, json};
use validation::{Errors, Expect, Processor, Schema, Validate};

use crate::reading::faults;

/// Each row is an input, and the errors of both the type and its run-time schema.
#[track_caller]
fn both_report<T: Validate + Schema>(processor: &Processor, rows: &[(Value, &str)]) {
    for (input, expected) in rows {
        assert_eq!(
            faults(&processor.value::<T>(input)),
            *expected,
            "type: {input}"
        );
        let run = processor.process(&Expect::from::<T>(), input);
        assert_eq!(faults(&run), *expected, "run-time schema: {input}");
    }
}

#[derive(Debug, Validate, Schema)]
#[validate(patch = StayPatch)]
struct Stay {
    #[validate(email)]
    email: Option<String>,
    #[validate(cross_check(from, nights, function = Self::is_short), code = "too_long")]
    until: NaiveDate,
    #[validate(date = "%d.%m.%Y")]
    from: NaiveDate,
    #[validate(default = 2, max = 9)]
    nights: u8,
}

impl Stay {
    fn is_short(until: &NaiveDate, from: &NaiveDate, nights: &u8) -> bool {
        (*until - *from).num_days() <= i64::from(*nights)
    }
}

#[test]
fn it_runs_whenever_its_fields_could_be_read() {
    let stay = |more: Value| {
        let mut input = json!({"from": "01.03.2021", "until": "2021-03-20"});
        input
            .as_object_mut()
            .unwrap()
            .extend(more.as_object().unwrap().clone());
        input
    };
    both_report::<Stay>(
        &Processor::new(),
        &[
            (stay(json!({"until": "2021-03-03"})), ""),
            (stay(json!({"email": 1.5})), "email:format until:too_long"),
            (stay(json!({"email": []})), "email:type until:too_long"),
            (
                stay(json!({"nights": "10"})),
                "until:too_long nights:maximum",
            ),
            (stay(json!({"nights": "x"})), "nights:type"),
            (json!({"until": "2021-03-20"}), "from:required"),
        ],
    );
    let form = "email=&from=01.03.2021&until=2021-03-20&nights=";
    assert_eq!(faults(&Stay::from_form(form)), "until:too_long");
    let run = Processor::new().process_form(&Expect::from::<Stay>(), form);
    assert_eq!(faults(&run), "until:too_long");
}

#[test]
fn a_patch_and_a_built_value_are_held_to_it() {
    let mut stay = Stay::from_form("from=01.03.2021&until=2021-03-03").unwrap();
    let patch = StayPatch::from_json(r#"{"nights": 1}"#).unwrap();
    assert_eq!(faults(&patch.apply(&mut stay)), "until:too_long");
    assert_eq!(stay.nights, 2);
    both_report::<StayPatch>(
        &Processor::new(),
        &[
            (json!({"from": "01.03.2021", "until": "2021-03-09"}), ""),
            (
                json!({"from": "01.03.2021", "until": "2021-03-09", "nights": 1}),
                "until:too_long",
            ),
        ],
    );
    (stay.nights, stay.email) = (1, Some("no".into()));
    assert_eq!(faults(&stay.validate()), "email:format until:too_long");
}

#[test]
fn it_is_exported_and_cannot_be_loaded_or_bypassed() {
    let schema = Stay::schema();
    let exported = &schema["properties"]["until"]["x-validate"]["cross_check"];
    assert_eq!(*exported, json!({"fields": ["from", "nights"]}));
    assert!(
        Expect::from_schema(&schema)
            .unwrap_err()
            .to_string()
            .contains("Rust code")
    );
    let loose = Expect::from::<Stay>().with_field("nights", Expect::any());
    let input = json!({"from": "01.03.2021", "until": "2021-03-20", "nights": "many"});
    assert_eq!(
        faults(&Processor::new().process(&loose, &input)),
        "until:internal"
    );
}

/// It has no `Validate` and no `Serialize`.
#[derive(Debug, serde::Deserialize)]
struct Opaque(usize);

#[derive(Debug, Validate, Schema)]
#[serde(tag = "kind")]
enum Account<T: PartialEq> {
    User {
        #[validate(trim, cross_check(name, function = |own: &str, name| !own.contains(name.as_str())))]
        #[validate(write_only, default)]
        password: String,
        #[validate(to_lowercase, transform = |name: String| name + "!")]
        name: String,
    },
    Team {
        #[validate(cross_check(seats, least, function = |all, seats, least| (least.0..=*seats).contains(&all.len())))]
        members: Vec<T>,
        #[validate(read_only, default = 1)]
        seats: usize,
        #[validate(serde)]
        least: Opaque,
    },
}

#[test]
fn it_sees_fields_cleaned_and_before_transforms() {
    let user = json!({"kind": "User", "name": "ANN", "password": " ann-hunter2 "});
    let team = json!({"kind": "Team", "members": [1, 2], "seats": 5, "least": 1});
    both_report::<Account<u8>>(
        &Processor::new(),
        &[(user.clone(), "password:check"), (team.clone(), "")],
    );
    // A request cannot raise a `read_only` limit, and a response has no password to check.
    both_report::<Account<u8>>(&Processor::new().request(), &[(team, "members:check")]);
    both_report::<Account<u8>>(&Processor::new().response(), &[(user.clone(), "")]);
    let keeps_value = |errors: Errors| errors.iter().any(|error| error.value().is_some());
    assert!(!keeps_value(Account::<u8>::from_value(&user).unwrap_err()));
    let run = Processor::new().process(&Expect::from::<Account<u8>>(), &user);
    assert!(!keeps_value(run.unwrap_err()));
}

#[test]
fn a_nested_patch_is_checked_once_it_is_merged() {
    #[derive(Debug, Validate, Schema)]
    #[validate(patch = SizePatch)]
    struct Size {
        width: u8,
        height: u8,
    }
    #[derive(Debug, Validate, Schema)]
    #[validate(patch = PhotoPatch)]
    struct Photo {
        #[validate(cross_check(size, function = |border, size| *border < size.width.min(size.height)))]
        border: u8,
        #[validate(patch = SizePatch)]
        size: Size,
    }
    let mut photo = Photo::from_form("border=1&size[width]=9&size[height]=9").unwrap();
    let patch = PhotoPatch::from_json(r#"{"border": 5, "size": {"height": 4}}"#).unwrap();
    assert_eq!(faults(&patch.apply(&mut photo)), "border:check");
}
