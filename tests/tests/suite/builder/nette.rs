//! What Nette Schema does, feature by feature. It never coerces, so these run in strict mode.

use std::sync::{Arc, Mutex};

use serde_json::{Value, json};
use validation::{Expect, Processor, Violation};

#[track_caller]
fn gives(expect: &Expect, input: Value, output: Value) {
    super::gives(&Processor::new().strict(), expect, input, output);
}

#[track_caller]
fn keeps(expect: &Expect, input: Value) {
    gives(expect, input.clone(), input);
}

#[track_caller]
fn refuses(expect: &Expect, input: Value, errors: &[&str]) {
    super::refuses(&Processor::new().strict(), expect, input, errors);
}

fn messages(expect: &Expect, input: Value) -> Vec<String> {
    let result = Processor::new().strict().process(expect, &input);
    result.unwrap_err().messages()
}

fn one(name: &str, field: Expect) -> Expect {
    Expect::structure([(name, field)])
}

fn on_text(change: fn(&str) -> Value) -> impl Fn(Value) -> Value {
    move |value| value.as_str().map(change).unwrap_or(value)
}

#[test]
fn absent_fields_get_defaults_and_null_is_not_absent() {
    let expect = Expect::structure([
        ("on", Expect::bool()),
        ("n", Expect::int().default(5)),
        ("tags", Expect::list_of(Expect::string())),
    ]);
    gives(&expect, json!({}), json!({"on": null, "n": 5, "tags": []}));
    refuses(&expect, json!({"n": null}), &["n: type"]);
    refuses(&expect, json!({"tags": null}), &["tags: type"]);
    refuses(&expect, json!(null), &[": type"]);
}

#[test]
fn a_default_is_neither_checked_nor_transformed() {
    let n = Expect::int().min(10).default(1).transform(|_| json!(2));
    gives(&one("n", n), json!({}), json!({"n": 1}));
}

#[test]
fn required_and_nullable() {
    let name = one("name", Expect::string().required());
    refuses(&name, json!({}), &["name: required"]);
    keeps(&name, json!({"name": ""}));
    keeps(
        &one("n", Expect::int().nullable().default(5)),
        json!({"n": null}),
    );
    keeps(
        &one("tags", Expect::list().nullable()),
        json!({"tags": null}),
    );
}

#[test]
fn types_are_those_of_json() {
    let expect = Expect::structure([
        ("i", Expect::int()),
        ("f", Expect::float()),
        ("b", Expect::bool()),
        ("s", Expect::string()),
    ]);
    let input = json!({"i": "12", "f": 3, "b": 1, "s": 7});
    refuses(&expect, input.clone(), &["i: type", "b: type", "s: type"]);
    let coerced = json!({"i": 12, "f": 3, "b": true, "s": "7"});
    super::gives(&Processor::new(), &expect, input, coerced);
    gives(&Expect::int(), json!(12.0), json!(12));
}

#[test]
fn a_union_of_types_names_them_all() {
    let expect = Expect::any_of([Expect::bool(), Expect::string()]);
    keeps(&expect, json!("x"));
    assert_eq!(
        messages(&expect, json!(3)),
        ["The value must be true or false or a string."]
    );
}

#[test]
fn skip_defaults_is_for_one_structure() {
    let fields = [
        ("a", Expect::int().default(1)),
        ("b", Expect::int().default(2)),
    ];
    let expect = Expect::structure(fields).skip_defaults();
    keeps(&expect, json!({}));
    keeps(&expect, json!({"a": 1}));
    let outer = one("inner", one("x", Expect::int().default(1))).skip_defaults();
    gives(&outer, json!({"inner": {}}), json!({"inner": {"x": 1}}));
}

#[test]
fn an_absent_structure_counts_as_empty_unless_it_is_optional() {
    let db = one("host", Expect::string().required());
    refuses(&one("db", db.clone()), json!({}), &["db.host: required"]);
    refuses(
        &one("db", db.clone()).skip_defaults(),
        json!({}),
        &["db.host: required"],
    );
    let with_port = one("db", one("port", Expect::int().default(5432)));
    gives(&with_port, json!({}), json!({"db": {"port": 5432}}));

    let optional = one("db", db.optional());
    gives(&optional, json!({}), json!({"db": null}));
    refuses(&optional, json!({"db": {}}), &["db.host: required"]);
    refuses(&optional, json!({"db": null}), &["db: type"]);
}

#[test]
fn defaults_are_merged_only_on_request() {
    let list = Expect::list_of(Expect::string()).default(["a", "b"]);
    keeps(&list, json!(["b", "c"]));
    keeps(&list, json!([]));
    let list = list.merge_defaults();
    gives(&list, json!(["b", "c"]), json!(["a", "b", "b", "c"]));
    gives(&list, json!([]), json!(["a", "b"]));
    refuses(&list.max(2), json!(["c"]), &[": maxItems"]);

    let map = Expect::array().default(json!({"x": 1, "deep": {"p": 1, "q": 2}}));
    let input = json!({"y": 2, "deep": {"q": 9}});
    keeps(&map, input.clone());
    gives(
        &map.merge_defaults(),
        input,
        json!({"x": 1, "y": 2, "deep": {"p": 1, "q": 9}}),
    );
}

#[test]
fn other_items() {
    let closed = one("colour", Expect::string());
    refuses(
        &closed,
        json!({"Colour": "red"}),
        &["Colour: additionalProperties"],
    );
    assert_eq!(
        messages(&closed, json!({"color": "red"})),
        ["color is not a known field. Did you mean \"colour\"?"]
    );
    let open = one("name", Expect::string()).other_items(Expect::int());
    gives(
        &open,
        json!({"extra": 1}),
        json!({"extra": 1, "name": null}),
    );
    refuses(&open, json!({"extra": "x"}), &["extra: type"]);
    gives(
        &closed.strip_other_items(),
        json!({"x": 1}),
        json!({"colour": null}),
    );
}

#[test]
fn arrays_and_lists() {
    let array = Expect::array_of(Expect::int());
    keeps(&array, json!({"a": 1, "b": 2}));
    refuses(&array, json!([1, "x", null]), &["1: type", "2: type"]);
    keeps(&array.clone().keys(Expect::string()), json!({"7": 1}));
    let numbered = array.keys(Expect::int());
    keeps(&numbered, json!({"7": 1}));
    refuses(&numbered, json!({"a": 1}), &["a: type"]);

    let list = Expect::list_of(Expect::string());
    refuses(&list, json!({"k": "a"}), &[": type"]);
    refuses(&list, json!({"0": "a", "1": "b"}), &[": type"]);
}

#[test]
fn keys_are_cleaned_and_must_stay_distinct() {
    let map = Expect::map_of(Expect::int()).keys(Expect::string().to_lowercase());
    gives(&map, json!({"A": 1, "b": 2}), json!({"a": 1, "b": 2}));
    refuses(&map, json!({"A": 1, "a": 2}), &["a: duplicate"]);
}

#[test]
fn any_of_values_and_schemas() {
    let level = Expect::any_of([
        Expect::literal("low"),
        Expect::literal(1),
        Expect::literal(()),
    ]);
    keeps(&level, json!("low"));
    keeps(&level, json!(null));
    refuses(&level, json!("1"), &[": enum"]);

    let mode = Expect::any_of([Expect::string().default("auto"), Expect::literal(false)]);
    gives(
        &one("mode", mode.first_is_default()),
        json!({}),
        json!({"mode": "auto"}),
    );

    let access = Expect::any_of(["r", "w"].map(|name| one(name, Expect::int().required())));
    keeps(&access, json!({"w": 2}));
    refuses(&access, json!({"w": "x"}), &["w: type"]);
}

#[test]
fn any_of_prefers_a_variant_that_needs_no_coercion() {
    let expect = Expect::any_of([Expect::int(), Expect::bool(), Expect::string().max(2)]);
    super::gives(&Processor::new(), &expect, json!("07"), json!("07"));
    super::gives(&Processor::new(), &expect, json!("007"), json!(7));
}

#[test]
fn ranges_and_patterns() {
    let range = Expect::int().min(0).max(10);
    keeps(&range, json!(10));
    refuses(&range, json!(-1), &[": minimum"]);
    keeps(&Expect::string().max(4), json!("žluť"));
    refuses(&Expect::string().max(4), json!("abcde"), &[": maxLength"]);
    let list = Expect::list_of(Expect::int()).min(2);
    refuses(&list, json!(["x"]), &["0: type", ": minItems"]);

    let digits = Expect::string().pattern(r"\d{3}");
    keeps(&digits, json!("123"));
    for text in ["a123b", "123\n", "١٢٣"] {
        refuses(&digits, json!(text), &[": pattern"]);
    }
    refuses(
        &Expect::string().pattern("cat|dog"),
        json!("catalog"),
        &[": pattern"],
    );
    let both = Expect::string().min(5).pattern(r"\d+");
    refuses(&both, json!("ab"), &[": minLength", ": pattern"]);
}

#[test]
fn before_runs_first_then_rules_then_hooks_in_written_order() {
    let trace = Arc::new(Mutex::new(Vec::new()));
    let traced = |name: &'static str, change: fn(&str) -> Value| {
        let trace = Arc::clone(&trace);
        move |value| {
            trace.lock().unwrap().push(name);
            on_text(change)(value)
        }
    };
    let is_letters = traced("assert", |text| text.chars().all(char::is_uppercase).into());
    let expect = Expect::string()
        .transform(traced("upper", |text| text.to_uppercase().into()))
        .assert(move |value| is_letters(value.clone()) == true)
        .transform(traced("append", |text| format!("{text}!").into()))
        .before(traced("before", |text| text.trim().into()))
        .max(3);
    let ran = || std::mem::take(&mut *trace.lock().unwrap());

    gives(&expect, json!(" abc "), json!("ABC!"));
    assert_eq!(ran(), ["before", "upper", "assert", "append"]);
    refuses(&expect, json!("a1"), &[": check"]);
    assert_eq!(ran(), ["before", "upper", "assert"]);
    refuses(&expect, json!("abcd"), &[": maxLength"]);
    assert_eq!(ran(), ["before"]);
}

#[test]
fn before_hooks_add_up_and_may_change_the_type() {
    let text = Expect::string()
        .before(on_text(|text| text.trim().into()))
        .before(on_text(|text| text.to_uppercase().into()));
    gives(&text, json!(" ab "), json!("AB"));
    let list = Expect::list_of(Expect::string()).before(on_text(|text| text.split(',').collect()));
    gives(&list, json!("a,b"), json!(["a", "b"]));
    keeps(&list, json!(["a"]));
}

#[test]
fn an_assert_sees_a_whole_valid_value() {
    let range = Expect::structure([("lo", Expect::int()), ("hi", Expect::int().default(3))])
        .assert(|range| range["lo"].as_i64() <= range["hi"].as_i64())
        .code("ordered")
        .message("{field} is out of order.");
    gives(&range, json!({"lo": 2}), json!({"lo": 2, "hi": 3}));
    refuses(&range, json!({"lo": 5, "hi": 1}), &[": ordered"]);
    assert_eq!(
        messages(&range, json!({"lo": 5})),
        ["The value is out of order."]
    );
    refuses(&range, json!({"lo": "x", "hi": 1}), &["lo: type"]);
    refuses(
        &Expect::string().nullable().assert(Value::is_string),
        json!(null),
        &[": check"],
    );
}

#[test]
fn a_transform_can_add_errors() {
    let expect = Expect::string().transform_with(|name, context| {
        if name == "root" {
            context.error(Violation::new("app.reserved").message("Reserved name"));
        }
        name
    });
    keeps(&expect, json!("ann"));
    refuses(&expect, json!("root"), &[": app.reserved"]);
    assert_eq!(messages(&expect, json!("root")), ["Reserved name"]);
}

#[test]
fn deprecated_warns_of_what_is_given() {
    let warnings = |field: Expect, input: Value| {
        let warnings = match Processor::new().process(&one("old", field), &input) {
            Ok(outcome) => outcome.warnings,
            Err(errors) => errors.warnings().clone(),
        };
        warnings.iter().map(ToString::to_string).collect::<Vec<_>>()
    };
    let old = || Expect::int().default(1).deprecated("");
    assert_eq!(
        warnings(old(), json!({"old": 2})),
        ["old: old is deprecated."]
    );
    assert_eq!(warnings(old(), json!({"old": "x"})).len(), 1);
    assert!(warnings(old(), json!({})).is_empty());
    assert_eq!(
        warnings(Expect::int().deprecated("use new"), json!({"old": 2})),
        ["old: old is deprecated: use new"]
    );
    let choice = Expect::any_of(["a", "b"].map(Expect::literal)).deprecated("");
    assert_eq!(warnings(choice, json!({"old": "a"})).len(), 1);
    assert!(warnings(one("x", Expect::int()).deprecated(""), json!({})).is_empty());
}

#[test]
fn errors_have_paths() {
    let rows = one("rows", Expect::list_of(one("id", Expect::int().required())));
    let input = json!({"rows": [{"id": 1}, {"id": "x"}, {}]});
    refuses(&rows, input, &["rows.1.id: type", "rows.2.id: required"]);
}

#[test]
fn casts_coerce_and_lose_nothing() {
    let flag = Expect::any_of([json!(true), json!(false), json!(1), json!(0)].map(Expect::literal));
    gives(&flag.cast_to::<bool>(), json!(1), json!(true));
    gives(
        &Expect::scalar().cast_to::<bool>(),
        json!("false"),
        json!(false),
    );
    refuses(
        &Expect::scalar().cast_to::<i64>(),
        json!("12abc"),
        &[": type"],
    );
    let instant = Expect::string().cast_to::<chrono::DateTime<chrono::Utc>>();
    gives(&instant, json!("2021-03-04"), json!("2021-03-04T00:00:00Z"));
    refuses(&instant, json!("not a date"), &[": type"]);
}

#[test]
fn the_result_can_be_a_rust_type() {
    type Point = std::collections::BTreeMap<String, u8>;
    let point = Expect::structure([("x", Expect::int()), ("y", Expect::int())]);
    let read = |input| Processor::new().process_as::<Point>(&point, &input);
    assert_eq!(read(json!({"x": 1, "y": "2"})).unwrap().value["y"], 2);
    assert!(read(json!({"x": 1})).unwrap_err().has("y"));
    assert_eq!(read(json!({"x": "a", "y": 2})).unwrap_err().len(), 1);
}
