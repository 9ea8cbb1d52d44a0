//! An exported schema gives the reader's verdict.
#![allow(dead_code, reason = "the types are only read and exported")]

use std::any::type_name;
use std::collections::BTreeMap;

use serde_json::{Value, json};
use validation::{Expect, OpenApi, Processor, Schema, Validate, Version, Violation};

/// A document with the schema of `T` under `x-root`.
fn document<T: Schema>(version: Version) -> Value {
    let mut api = OpenApi::new(version, "", "1");
    let root = api.schema_for::<T>();
    api.member("x-root", root).to_value()
}

/// Rewrites 3.0's `nullable` for draft 4, which is otherwise the same dialect.
fn without_nullable(schema: &mut Value) {
    if schema["nullable"] == true && schema["type"].is_string() {
        schema["type"] = json!([schema["type"], "null"]);
    }
    match schema {
        Value::Object(members) => members.values_mut().for_each(without_nullable),
        Value::Array(items) => items.iter_mut().for_each(without_nullable),
        _ => {}
    }
}

/// Asserts that strict mode and each export, by `jsonschema` and when loaded again, give the same
/// verdict on every input. Returns the inputs that pass.
#[track_caller]
pub fn assert_agreement<T: Validate + Schema>(inputs: &[Value]) -> Vec<Value> {
    let schema = T::schema();
    assert!(jsonschema::meta::is_valid(&schema), "{schema}");
    let [mut new, mut old] = [Version::V3_1, Version::V3_0].map(document::<T>);
    let loaded = [
        Expect::from::<T>(),
        Expect::from_schema(&schema).unwrap(),
        Expect::from_document(&old, "#/x-root").unwrap(),
    ];
    // What 3.0 cannot express stands under `x-validate`, which only the loader reads.
    let is_old_exact = !old.to_string().contains("x-validate");
    without_nullable(&mut old);
    new["$ref"] = "#/x-root".into();
    old["$ref"] = "#/x-root".into();
    let validators = [
        (jsonschema::draft202012::new(&schema).unwrap(), true),
        (jsonschema::draft202012::new(&new).unwrap(), true),
        (jsonschema::draft4::new(&old).unwrap(), is_old_exact),
    ];

    let strict = Processor::new().strict();
    let mut passed = Vec::new();
    for input in inputs {
        let passes = strict.value::<T>(input).is_ok();
        let case = format!("{} on {input}: {schema}", type_name::<T>());
        for (index, (validator, is_exact)) in validators.iter().enumerate() {
            if passes || *is_exact {
                assert_eq!(validator.is_valid(input), passes, "export {index}, {case}");
            }
        }
        for (index, expect) in loaded.iter().enumerate() {
            let verdict = strict.process(expect, input).is_ok();
            assert_eq!(verdict, passes, "run-time schema {index}, {case}");
        }
        passed.extend(passes.then(|| input.clone()));
    }
    passed
}

/// Asserts which of `values` pass in a field of this type and with these rules.
macro_rules! assert_field {
    ([$($rule:tt)*] $type:ty, $values:expr, $passing:tt) => {{
        #[derive(Validate, Schema)]
        struct Holder {
            #[validate($($rule)*)]
            field: $type,
        }
        let values = &$values;
        let inputs = values.as_array().unwrap().iter();
        let inputs: Vec<_> = inputs.map(|value| json!({"field": value})).collect();
        let passed = assert_agreement::<Holder>(&inputs);
        let passed: Value = passed.iter().map(|input| input["field"].clone()).collect();
        assert_eq!(passed, json!($passing));
    }};
}

#[test]
fn a_rule_on_an_enum_holds_for_every_spelling_of_a_variant() {
    #[derive(Validate, Schema)]
    #[serde(rename_all = "lowercase")]
    enum Role {
        #[serde(alias = "su")]
        Admin,
        #[serde(alias = "member")]
        User,
    }
    #[derive(Validate, Schema)]
    struct Wrapped(Role);
    #[derive(Validate, Schema)]
    #[serde(rename_all = "lowercase")]
    enum Open {
        #[serde(alias = "su")]
        Admin,
        #[serde(other)]
        User,
    }
    #[derive(Validate, Schema)]
    #[serde(rename_all = "lowercase")]
    enum Mixed {
        #[serde(alias = "su")]
        Admin,
        User,
        Id(u8),
    }
    let all = json!(["admin", "su", "user", "member", null, {"id": 1}]);
    assert_field!([none_of = ["admin"]] Role, all, ["user", "member"]);
    assert_field!([one_of = ["admin"]] Role, all, ["admin", "su"]);
    assert_field!([one_of = ["admin"]] Option<Role>, all, ["admin", "su", null]);
    assert_field!([none_of = ["admin"], required] Option<Role>, all, ["user", "member"]);
    assert_field!([prohibited] Option<Role>, all, [null]);
    assert_field!([none_of = ["admin"]] Wrapped, all, ["user", "member"]);
    assert_field!([min = 5] Role, all, ["admin", "su"]);
    assert_field!([one_of = ["user"]] Open, all, ["user", "member"]);
    assert_field!([none_of = ["user"]] Open, all, ["admin", "su"]);
    assert_field!([none_of = ["admin"]] Option<Mixed>, all, ["user", null, {"id": 1}]);
    assert_field!([one_of = ["admin"]] Option<Mixed>, all, ["admin", "su", null]);
    let lists = json!([["su"], ["member"]]);
    assert_field!([each(none_of = ["admin"])] Vec<Role>, lists, [["member"]]);
}

#[test]
fn required_refuses_null_even_if_the_inner_type_takes_it() {
    #[derive(Validate, Schema)]
    #[serde(untagged)]
    enum Loose {
        Nothing,
        Count(u8),
    }
    #[derive(Validate, Schema)]
    struct Maybe(Option<u8>);
    #[derive(Validate, Schema)]
    struct Unit;
    let all = json!([null, 1]);
    assert_field!([required] Option<Loose>, all, [1]);
    assert_field!([not_null] Option<Box<Loose>>, all, [1]);
    assert_field!([required] Option<Maybe>, all, [1]);
    assert_field!([required] Maybe, all, [1]);
    assert_field!([required] Option<Option<u8>>, all, [1]);
    assert_field!([required] Option<Value>, all, [1]);
    assert_field!([required] Option<Unit>, all, []);
    assert_field!([required] Option<()>, all, []);
    assert_field!([prohibited] Option<Loose>, all, [null]);
}

/// Every object over some keys, each of which is absent, a number or a string.
fn objects(keys: &[&str]) -> Vec<Value> {
    keys.iter().fold(vec![json!({})], |objects, key| {
        let with = |value: Value| {
            let mut objects = objects.clone();
            for object in &mut objects {
                object[key] = value.clone();
            }
            objects
        };
        [with(json!(1)), with(json!("a")), objects].concat()
    })
}

#[derive(Validate, Schema)]
struct Shadowing<T> {
    #[serde(flatten)]
    inner: T,
    id: String,
}

#[derive(Validate, Schema)]
struct Inner {
    id: Option<u8>,
    n: u8,
}

#[test]
fn an_outer_key_shadows_a_flattened_one() {
    #[derive(Validate, Schema)]
    struct Needy {
        id: u8,
    }
    #[derive(Validate, Schema)]
    struct Aliased {
        #[serde(alias = "n")]
        id: u8,
    }
    #[derive(Validate, Schema)]
    struct Related {
        id: Option<u8>,
        #[validate(required_with(id))]
        n: Option<u8>,
    }
    #[derive(Validate, Schema)]
    #[serde(tag = "kind", rename_all = "lowercase")]
    enum Tagged {
        A { id: Option<u8>, kind_of: Option<u8> },
        B,
    }
    #[derive(Validate, Schema)]
    #[serde(untagged)]
    enum Untagged {
        Needy(Needy),
        Inner(Inner),
    }
    #[derive(Validate, Schema)]
    #[serde(rename_all = "lowercase")]
    enum External {
        Id(u8),
        N(u8),
    }
    fn takes<T: Validate + Schema>(input: Value) -> bool {
        assert_agreement::<Shadowing<T>>(&objects(&["id", "n", "kind"])).contains(&input)
    }
    let both = || json!({"id": "a", "n": 1});
    assert!(takes::<Inner>(both()));
    assert!(!takes::<Needy>(both()));
    assert!(takes::<Aliased>(both()));
    assert!(takes::<Related>(json!({"id": "a"})));
    assert!(takes::<Option<Inner>>(json!({"id": "a"})));
    assert!(takes::<Option<Needy>>(json!({"id": "a"})));
    assert!(takes::<Tagged>(json!({"id": "a", "kind": "a"})));
    assert!(takes::<Untagged>(both()));
    assert!(takes::<External>(both()));
    assert!(takes::<BTreeMap<String, u8>>(both()));
}

#[test]
fn of_two_flattened_types_the_first_takes_a_key() {
    #[derive(Validate, Schema)]
    struct Pair<A, B> {
        #[serde(flatten)]
        first: A,
        #[serde(flatten)]
        second: B,
    }
    #[derive(Validate, Schema)]
    struct Named {
        id: String,
    }
    #[derive(Validate, Schema)]
    #[serde(tag = "kind")]
    enum Tagged {
        #[serde(rename = "a")]
        A {
            id: String,
        },
        B,
    }
    let mut inputs = objects(&["id", "n", "kind"]);
    let passed = assert_agreement::<Pair<Named, Inner>>(&inputs);
    assert!(passed.contains(&json!({"id": "a", "n": 1})));

    let valid = [
        json!({"kind": "a", "id": "a", "n": 1}),
        json!({"kind": "B", "id": 1, "n": 1}),
    ];
    inputs.extend([valid[1].clone(), json!({"kind": "B", "id": "a", "n": 1})]);
    assert_eq!(assert_agreement::<Pair<Tagged, Inner>>(&inputs), valid);
}

#[test]
fn a_bound_for_numbers_is_a_valid_bound_for_counts() {
    let all = json!([-3, -2, 2, "", "a", "ab", [], [1, 2], {}]);
    assert_field!([min = -2.0] Value, all, [-2, 2, "", "a", "ab", [], [1, 2], {}]);
    assert_field!([max = -2.5] Value, all, [-3]);
    assert_field!([min = 0.5, max = 1.5] Value, all, ["a"]);
    assert_field!([min = 0.2, max = 0.8] Value, json!([0.5, "", "a", []]), [0.5]);
    assert_field!([exclusive_min = 1.0] Value, all, [2, "ab", [1, 2]]);
    assert_field!([exclusive_max = 0] Value, all, [-3, -2]);
    assert_field!([length = 1.5] Value, all, []);
    assert_field!([min = 1e30] Value, all, []);

    #[derive(serde::Serialize, serde::Deserialize)]
    struct Foreign(f64);
    assert_field!([serde, min = -2.0] Foreign, json!([-3, -2]), [-2]);
}

#[test]
fn a_query_parameter_is_required_if_its_implied_value_fails() {
    fn is_set(flag: &bool) -> Result<(), Violation> {
        flag.then_some(()).ok_or(Violation::new("unset"))
    }
    #[derive(Validate, Schema)]
    struct Tags(#[validate(min = 1)] Vec<String>);
    #[derive(Validate, Schema)]
    struct Search {
        #[validate(min = 1)]
        ids: Vec<u8>,
        #[validate(required)]
        filter: BTreeMap<String, u8>,
        #[validate(accepted)]
        terms: bool,
        #[validate(check = is_set)]
        checked: bool,
        pair: [u8; 2],
        tags: Tags,
        #[validate(max = 3, each(min = 1))]
        few: Vec<u8>,
        flag: bool,
        #[validate(min = 1)]
        optional: Option<Vec<u8>>,
    }
    let errors = Search::from_form("").err().unwrap();
    assert_eq!(errors.len(), 6);
    for version in [Version::V3_0, Version::V3_1] {
        let parameters = OpenApi::new(version, "", "1").query_parameters::<Search>();
        for parameter in parameters.as_array().unwrap() {
            let name = parameter["name"].as_str().unwrap();
            assert_eq!(parameter["required"], errors.has(name), "{name}");
        }
    }
}

#[test]
fn a_shadowed_field_is_no_query_parameter() {
    let parameters = OpenApi::new(Version::V3_1, "", "1").query_parameters::<Shadowing<Inner>>();
    let id = json!({"name": "id", "in": "query", "required": true, "schema": {"type": "string"}});
    assert_eq!(parameters[0]["name"], "n");
    assert_eq!(parameters[1], id);
}

#[test]
fn a_condition_on_a_flattened_field_tests_its_keys() {
    #[derive(Validate, Schema)]
    struct Point {
        x: u8,
        y: Option<u8>,
    }

    #[derive(Validate, Schema)]
    struct Noted<T> {
        #[validate(required_with(inner))]
        note: Option<u8>,
        #[serde(flatten)]
        inner: T,
    }

    #[derive(Validate, Schema)]
    struct Outer {
        y: Option<u8>,
        #[serde(flatten)]
        noted: Noted<BTreeMap<String, u8>>,
    }

    fn assert_same_verdicts<T: Validate + Schema>() {
        let schema = T::schema();
        assert!(jsonschema::meta::is_valid(&schema), "{schema}");
        let validator = jsonschema::draft202012::new(&schema).unwrap();
        let loaded = Expect::from_document(&document::<T>(Version::V3_0), "#/x-root").unwrap();
        let strict = Processor::new().strict();
        for input in objects(&["note", "x", "y", "other"]) {
            let passes = strict.value::<T>(&input).is_ok();
            assert_eq!(validator.is_valid(&input), passes, "{input}: {schema}");
            assert_eq!(strict.process(&loaded, &input).is_ok(), passes, "{input}");
        }
    }

    assert_same_verdicts::<Noted<Point>>();
    assert_same_verdicts::<Noted<Option<Point>>>();
    assert_same_verdicts::<Noted<BTreeMap<String, u8>>>();
    assert_same_verdicts::<Outer>();
}

#[test]
fn rules_see_a_stored_value_through_its_serialize_with() {
    struct Code(u8);

    fn read<'de, D: serde::Deserializer<'de>>(input: D) -> Result<Code, D::Error> {
        serde::Deserialize::deserialize(input).map(Code)
    }

    fn write<S: serde::Serializer>(code: &Code, output: S) -> Result<S::Ok, S::Error> {
        output.serialize_u8(code.0)
    }

    #[derive(Validate)]
    struct Coded {
        #[serde(deserialize_with = "read", serialize_with = "write")]
        #[validate(max = 9)]
        code: Code,
    }

    assert!(Coded { code: Code(9) }.validate().is_ok());
    let errors = Coded { code: Code(10) }.validate().unwrap_err();
    assert_eq!(errors.messages(), ["code must be at most 9."]);
}

#[test]
fn a_rule_on_keys_holds_for_every_spelling_of_a_variant() {
    #[derive(PartialEq, Eq, PartialOrd, Ord, Validate, Schema)]
    #[serde(rename_all = "lowercase")]
    enum Role {
        #[serde(alias = "su")]
        Admin,
        #[serde(alias = "member")]
        User,
        #[serde(other)]
        Guest,
    }
    type Counts = Option<BTreeMap<Role, u8>>;
    let maps = json!([null, {}, {"admin": 1}, {"su": 1}, {"member": 1}, {"x": 1}]);
    assert_field!([only_keys = ["admin"]] Counts, maps, [null, {}, {"admin": 1}, {"su": 1}]);
    assert_field!([only_keys = ["guest"]] Counts, maps, [null, {}, {"x": 1}]);
    assert_field!([must_have_keys = ["admin"]] Counts, maps, [null, {"admin": 1}, {"su": 1}]);
    assert_field!([must_have_keys = ["guest"]] Counts, maps, [null, {"x": 1}]);
}

#[test]
fn the_rules_of_a_float_see_a_long_integer_rounded() {
    #[derive(Validate, Schema)]
    struct Floats {
        #[validate(multiple_of = 2)]
        even: Option<f64>,
        #[validate(unique_items)]
        distinct: Option<Vec<f64>>,
    }
    let (strict, expect) = (Processor::new().strict(), Expect::from::<Floats>());
    for (input, passes) in [
        (json!({"even": u64::MAX}), true),
        (json!({"even": (1_u64 << 53) + 1}), true),
        (json!({"even": (1_u64 << 53) - 1}), false),
        (json!({"distinct": [u64::MAX, u64::MAX - 1]}), false),
    ] {
        assert_eq!(strict.value::<Floats>(&input).is_ok(), passes, "{input}");
        assert_eq!(strict.process(&expect, &input).is_ok(), passes, "{input}");
        assert_eq!(strict.is_valid(&expect, &input), passes, "{input}");
    }
    let output = strict.process(&Expect::from::<f64>(), &json!(u64::MAX));
    assert_eq!(output.unwrap().value, json!(u64::MAX as f64));
}

#[test]
fn zero_is_no_key_of_a_non_zero_type() {
    type Steps = std::collections::BTreeMap<std::num::NonZeroI8, bool>;
    let exported = jsonschema::validator_for(&Steps::schema()).unwrap();
    for key in -130..130 {
        let map = json!({key.to_string(): true});
        assert_eq!(
            exported.is_valid(&map),
            Steps::from_value(&map).is_ok(),
            "{key}"
        );
    }
}
