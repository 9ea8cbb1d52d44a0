//! A field that serde reads is treated as the type that it is sent as.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use validation::{Expect, Processor, Schema, Validate};

use crate::reading::faults;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Sku(String);

/// What the run-time schema of `T` makes of a form.
fn interpreted<T: Schema>(form: &str) -> Value {
    let outcome = Processor::new().process_form(&Expect::from::<T>(), form);
    outcome.unwrap().value
}

#[test]
fn a_list_of_serde_items_is_a_list_in_forms_and_cells() {
    #[derive(Debug, Serialize, Validate, Schema)]
    #[validate(deserialize)]
    struct Order {
        #[validate(each(serde))]
        skus: Vec<Sku>,
    }
    for (form, skus) in [
        ("", json!([])),
        ("skus=", json!([])),
        ("skus=a", json!(["a"])),
    ] {
        assert_eq!(json!(Order::from_form(form).unwrap().skus), skus, "{form}");
        assert_eq!(interpreted::<Order>(form)["skus"], skus, "{form}");
    }
    assert_eq!(faults(&Order::from_json("{}")), "skus:required");
    let order: Order = envy::from_iter([("SKUS".to_owned(), "a,007".to_owned())]).unwrap();
    assert_eq!(json!(order.skus), json!(["a", "007"]));
    let mut file = csv::Reader::from_reader(&b"skus,other\n,1"[..]);
    assert_eq!(
        file.deserialize::<Order>().next().unwrap().unwrap().skus,
        []
    );
}

#[derive(Debug, Serialize, Validate, Schema)]
#[validate(patch = EventPatch)]
struct Event {
    #[serde(with = "chrono::serde::ts_milliseconds")]
    #[validate(schema_as = i64)]
    at: DateTime<Utc>,
}

#[test]
fn an_unfilled_number_is_absent() {
    assert_eq!(EventPatch::from_form("at=").unwrap().at, None);
    assert_eq!(interpreted::<EventPatch>("at="), json!({}));
    assert_eq!(faults(&Event::from_form("at=")), "at:required");
}

#[test]
fn a_run_time_schema_gives_what_a_with_module_writes() {
    mod lowercase {
        use serde::Deserialize;

        pub fn deserialize<'de, D: serde::Deserializer<'de>>(input: D) -> Result<String, D::Error> {
            String::deserialize(input).map(|text| text.to_lowercase())
        }
    }
    #[derive(Debug, Validate, Schema)]
    struct Entry {
        #[serde(with = "chrono::serde::ts_seconds")]
        #[validate(after = "1970-01-01")]
        from: DateTime<Utc>,
        #[serde(with = "chrono::serde::ts_seconds")]
        #[validate(after = from)]
        to: DateTime<Utc>,
        #[serde(with = "lowercase")]
        name: String,
    }
    let process = |expect: Expect, input| Processor::new().process(&expect, &input);
    for at in [json!(1500), json!("1500")] {
        let outcome = process(Expect::from::<Event>(), json!({"at": at}));
        assert_eq!(outcome.unwrap().value, json!({"at": 1500}));
    }
    assert_eq!(
        interpreted::<Entry>("from=1&to=2&name=Ann"),
        json!({"from": 1, "to": 2, "name": "ann"})
    );
    let backwards = json!({"from": 2, "to": 1, "name": ""});
    assert_eq!(faults(&Entry::from_value(&backwards)), "to:after");
    assert_eq!(
        faults(&process(Expect::from::<Entry>(), backwards)),
        "to:after"
    );
}
