//! Paths, wildcards and rules between fields.

use serde_json::json;
use validation::{Expect, Processor};

use super::{gives, load, refuses};

#[test]
fn a_wildcard_covers_lists_maps_and_the_root() {
    let expect = load(&[("rows.*.id", "required|integer")]);
    gives(&expect, json!({}), json!({}));
    gives(
        &expect,
        json!({"rows": {"a": {"id": "1", "x": 2}}}),
        json!({"rows": {"a": {"id": 1}}}),
    );
    refuses(
        &expect,
        json!({"rows": [{}, null, 3]}),
        &["rows.0.id: required", "rows.1: type", "rows.2: type"],
    );
    refuses(
        &load(&[("*.*", "integer")]),
        json!([[1], [2, "x"]]),
        &["1.1: type"],
    );
}

#[test]
fn a_named_entry_meets_the_wildcard_too() {
    let expect = load(&[("m.*", "max:3"), ("m.a", "required|alpha")]);
    gives(
        &expect,
        json!({"m": {"a": "x", "b": "1"}}),
        json!({"m": {"a": "x", "b": "1"}}),
    );
    refuses(&expect, json!({"m": {"a": "long"}}), &["m.a: maxLength"]);
}

#[test]
fn an_absent_object_misses_its_fields_unless_it_is_optional() {
    refuses(
        &load(&[("user.name", "required")]),
        json!({}),
        &["user.name: required"],
    );
    refuses(
        &load(&[("user", "array"), ("user.name", "required")]),
        json!({"user": null}),
        &["user: type"],
    );
    gives(
        &load(&[("user", "sometimes"), ("user.name", "required")]),
        json!({}),
        json!({}),
    );
    gives(
        &load(&[("user", "nullable"), ("user.name", "required")]),
        json!({}),
        json!({"user": null}),
    );
}

#[test]
fn keys_can_be_escaped_and_listed_keys_are_kept() {
    let expect = load(&[
        (r"a\.b\:c", "integer"),
        ("f", "array_must_have_keys:x,y"),
        ("f.x", "integer"),
    ]);
    let input = json!({"a.b:c": "1", "f": {"x": "1", "y": 2, "z": 3}});
    gives(&expect, input, json!({"a.b:c": 1, "f": {"x": 1, "y": 2}}));
}

#[test]
fn a_reference_means_the_same_whether_its_field_has_rules_or_not() {
    let title = ("rows.*.title", "required_if:rows.*.id,null,7");
    for expect in [
        load(&[title]),
        load(&[title, ("rows.*.id", "sometimes|numeric")]),
    ] {
        let input = json!({"rows": [{"id": 1}, {}, {"id": "7"}, {"id": 7, "title": "x"}]});
        refuses(
            &expect,
            input,
            &["rows.1.title: required_if", "rows.2.title: required_if"],
        );
    }
}

#[test]
fn a_reference_starts_at_the_root_of_the_rules() {
    let expect = load(&[
        ("gift:Gift", "boolean"),
        ("rows.*.note:Note", "required_if:gift,1"),
    ]);
    let input = json!({"gift": "yes", "rows": [{"note": "x"}, {"gift": false}]});
    let errors = Processor::new().process(&expect, &input).unwrap_err();
    assert_eq!(errors.messages(), ["Note is required when Gift is true."]);
    refuses(
        &Expect::structure([("order", expect)]),
        json!({"order": input}),
        &["order.rows.1.note: required_if"],
    );
}

#[test]
fn conditions_count_zero_and_false_as_given() {
    let expect = load(&[
        ("a", "required_with:x"),
        ("b", "required_without_all:x,y"),
        ("c", "sometimes|required_with:x"),
    ]);
    refuses(&expect, json!({"x": 0}), &["a: required_with"]);
    refuses(
        &expect,
        json!({"x": false, "a": 1, "c": ""}),
        &["c: required_with"],
    );
    refuses(&expect, json!({"x": " "}), &["b: required_without_all"]);
}

#[test]
fn comparisons_see_clean_values_and_an_empty_confirmation_fails() {
    let expect = load(&[
        ("pw", "string"),
        ("again", "same:pw"),
        ("from", "date:d.m.Y"),
        ("to", "date|after:from"),
    ]);
    refuses(
        &expect,
        json!({"pw": "x", "from": "02.03.2021", "to": "2021-03-01"}),
        &["again: same", "to: after"],
    );
    gives(
        &load(&[("a", "integer"), ("b", "integer|same:a")]),
        json!({"a": "1", "b": 1}),
        json!({"a": 1, "b": 1}),
    );
}

#[test]
fn a_field_that_is_left_empty_is_not_compared() {
    let expect = load(&[("a", "date"), ("b", "date|after:a|different:a|different:x")]);
    gives(
        &expect,
        json!({"a": "", "b": "", "x": ""}),
        json!({"a": "", "b": ""}),
    );
    let input = json!({"a": "", "b": "2021-03-04"});
    gives(&expect, input.clone(), input);
}

#[test]
fn a_field_that_is_not_null_may_be_absent() {
    let expect = load(&[("a", "not_null|required_with:b"), ("b", "sometimes")]);
    gives(&expect, json!({}), json!({}));
    refuses(&expect, json!({"a": null}), &["a: not_null"]);
    refuses(&expect, json!({"b": 1}), &["a: required_with"]);
}
