//! What export writes loads again with the same rules.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use validation::{Expect, OpenApi, Schema, Validate, Version};

use super::{gives, is_mistake, load, verdict};

#[derive(Validate, Schema)]
#[validate(ignore_case)]
struct Order {
    #[validate(trim, to_uppercase, required, pattern = "[A-Z]{2}", none_of = ["XX"])]
    country: String,
    #[validate(alpha_dash, max_bytes = 4)]
    slug: String,
    #[validate(same = slug)]
    again: String,
    #[validate(date = "%d.%m.%Y", after = "2020-01-01")]
    from: String,
    #[validate(date = "%d.%m.%Y", after = from)]
    until: String,
    #[validate(split = ",", each(min = 1))]
    ids: Vec<u8>,
    #[validate(timestamp)]
    at: i64,
    #[validate(digits = 3)]
    pin: u32,
    #[validate(any_of(values = ["a", "b"], separator = "+"))]
    flags: String,
    #[validate(extension = ["png"])]
    file: String,
    #[validate(accepted)]
    terms: String,
    #[validate(empty_as_none, email, required_if(country = "US"))]
    email: Option<String>,
    #[validate(exclusive_max = 1.0)]
    share: f64,
    pair: (u8, String),
    #[validate(keys(max = 2))]
    stock: BTreeMap<String, u8>,
    payment: Option<Payment>,
}

#[derive(Validate, Schema)]
#[serde(tag = "kind")]
enum Payment {
    Card {
        #[validate(credit_card)]
        number: String,
    },
    Cash,
}

fn reloaded<T: Schema>(name: &str) -> [Expect; 3] {
    let document = OpenApi::new(Version::V3_0, "Shop", "1")
        .add::<T>()
        .to_value();
    let old = Expect::from_document(&document, &format!("#/components/schemas/{name}"));
    [
        load(T::schema()),
        old.unwrap(),
        load(load(T::schema()).to_schema()),
    ]
}

#[test]
fn no_rule_is_lost() {
    let good = json!({
        "country": " de ", "slug": "a-b", "again": "a-b", "from": "01.02.2021", "until": "02.02.2021",
        "ids": "1,2", "at": "2021-03-04", "pin": 123, "flags": "a+b", "file": "a.png", "terms": "yes",
        "email": "", "share": 0.5, "pair": [1, "x"], "stock": {"ab": 1}, "payment": {"kind": "Cash"},
    });
    let bad = json!([
        ["country", "d1"], ["country", " xx"], ["country", "US"], ["slug", "a b"], ["slug", "äää"],
        ["again", "b"], ["from", "01.02.2019"], ["from", "2021-02-01"], ["until", "01.01.2021"],
        ["ids", "1,0"], ["at", "soon"], ["pin", 12], ["flags", "a+c"], ["file", "a.gif"],
        ["terms", "no"], ["email", "x"], ["share", 1], ["pair", ["x", "x"]], ["stock", {"abc": 1}],
        ["payment", {"kind": "Card", "number": "1"}], ["payment", {"kind": "Gold"}],
    ]);
    let changed = |change: &Value| {
        let (mut input, key) = (good.clone(), change[0].as_str().unwrap());
        input[key] = change[1].clone();
        if key == "slug" {
            input["again"] = change[1].clone();
        }
        input
    };
    let clean = verdict(&Expect::from::<Order>(), &good).unwrap();
    for expect in reloaded::<Order>("Order") {
        gives(&expect, good.clone(), clean.clone());
        gives(&expect, changed(&json!(["country", "De"])), clean.clone());
        let mut shouting = good.clone();
        shouting["PIN"] = shouting.as_object_mut().unwrap().remove("pin").unwrap();
        gives(&expect, shouting, clean.clone());
        for change in bad.as_array().unwrap() {
            assert!(Order::from_value(&changed(change)).is_err(), "{change}");
            assert!(verdict(&expect, &changed(change)).is_err(), "{change}");
        }
    }
}

#[test]
fn a_rule_that_data_cannot_hold_is_refused_by_name() {
    #[derive(Validate, Schema)]
    struct Hooked {
        #[validate(check = |n: &u8| *n != 13)]
        n: u8,
    }
    let location = "#/properties/n/x-validate/check";
    is_mistake(
        Expect::from_schema(&Hooked::schema()),
        location,
        "`check` is Rust code",
    );
    for (rule, arguments, words) in [
        ("prepare", json!(true), "Rust code"),
        ("unique", json!(true), "table"),
        ("tirm", json!(true), "not a rule"),
        ("trim", json!(false), "takes `true`"),
        ("after", json!("soon"), "takes a date"),
        ("same", json!({"field": "b"}), "only a property"),
    ] {
        let loaded = Expect::from_schema(&json!({"x-validate": {rule: arguments}}));
        is_mistake(loaded, &format!("#/x-validate/{rule}"), words);
    }
}

#[test]
fn a_rule_on_the_end_of_a_list_loads_as_that() {
    let rules = Expect::from_rules([("v", "array|starts_with:a")]).unwrap();
    let expect = load(rules.to_schema());
    gives(&expect, json!({"v": ["a", "b"]}), json!({"v": ["a", "b"]}));
    super::refuses(&expect, json!({"v": ["b", "a"]}), &["v: starts_with"]);
}
