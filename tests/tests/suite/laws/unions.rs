//! A union takes the variant that uses most of what was sent.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value, json};
use validation::{Expect, Processor, Schema, Validate};

/// The typed reader takes `variant`, and the interpreter puts out what that variant holds.
#[track_caller]
fn picks<T: Validate + Schema + Debug>(input: Value, variant: &str) {
    let typed = T::from_value(&input).unwrap();
    assert!(format!("{typed:?}").contains(variant), "{input}: {typed:?}");
    let output = Processor::new().process(&Expect::from::<T>(), &input);
    assert_eq!(Some(output.unwrap().value), typed.to_wire(), "{input}");
}

#[track_caller]
fn gives(expect: &Expect, input: Value, output: Value) {
    let outcome = Processor::new().process(expect, &input);
    assert_eq!(outcome.unwrap().value, output);
}

#[derive(Debug, Validate, Schema)]
struct Sku {
    sku: String,
}

#[derive(Debug, Validate, Schema)]
struct Line {
    sku: String,
    qty: u8,
}

#[derive(Debug, Validate, Schema)]
#[serde(untagged)]
enum Item {
    Single(Sku),
    Counted(Line),
}

#[test]
fn more_keys_beat_exactness_and_order() {
    picks::<Item>(json!({"sku": "x", "qty": "5"}), "Counted");
    picks::<Item>(json!({"sku": "x", "qty": 5, "junk": 1}), "Counted");
    picks::<Item>(json!({"sku": "x", "junk": 1}), "Single");
    picks::<Item>(json!({"sku": "x", "qty": "many"}), "Single");
}

#[test]
fn keys_count_at_any_depth() {
    #[derive(Debug, Validate, Schema)]
    #[serde(untagged)]
    enum Cart {
        Bare { rows: Vec<Sku>, note: String },
        Nested { rows: Vec<Item> },
    }
    let row = json!({"sku": "x", "qty": "5"});
    picks::<Cart>(json!({"rows": [row, row], "note": "n"}), "Nested");
    picks::<Cart>(json!({"rows": [row], "note": "n"}), "Bare");
}

#[test]
fn a_default_is_no_key_sent() {
    #[derive(Debug, Validate, Schema)]
    #[serde(untagged)]
    enum Filter {
        Paged {
            #[serde(default)]
            page: u8,
        },
        Named {
            name: String,
        },
    }
    picks::<Filter>(json!({"name": "a"}), "Named");
    picks::<Filter>(json!({"junk": "a"}), "Paged");
}

#[test]
fn a_value_uses_no_keys_and_a_typed_map_uses_all() {
    #[derive(Debug, Validate, Schema)]
    #[serde(untagged)]
    enum Loose {
        Known(Line),
        Object(BTreeMap<String, Value>),
        Other(Value),
    }
    #[derive(Debug, Validate, Schema)]
    #[serde(untagged)]
    enum Texts {
        Known(Sku),
        Map(BTreeMap<String, String>),
    }
    #[derive(Debug, Validate, Schema)]
    #[serde(untagged)]
    enum Late {
        Single(Sku),
        Other(Value),
        Counted(Line),
    }
    picks::<Loose>(json!({"sku": "x", "qty": "5", "junk": 1}), "Known");
    picks::<Loose>(json!({"junk": 1}), "Object");
    picks::<Texts>(json!({"sku": "x"}), "Known");
    picks::<Texts>(json!({"sku": "x", "colour": "red"}), "Map");
    picks::<Late>(json!({"sku": "x", "qty": 5}), "Counted");
}

#[test]
fn flattened_parts_count_their_keys() {
    #[derive(Debug, Validate, Schema)]
    struct Order {
        id: u8,
        #[serde(flatten)]
        item: Item,
    }
    #[derive(Debug, Validate, Schema)]
    #[serde(untagged)]
    enum Open {
        Small {
            #[serde(flatten)]
            sku: Sku,
        },
        Collecting {
            sku: String,
            #[serde(flatten)]
            rest: BTreeMap<String, Value>,
        },
    }
    picks::<Order>(json!({"id": 1, "sku": "x", "qty": "5"}), "Counted");
    picks::<Order>(json!({"id": 1, "sku": "x", "junk": 1}), "Single");
    picks::<Open>(json!({"sku": "x"}), "Small");
    picks::<Open>(json!({"sku": "x", "more": [1]}), "Collecting");
}

#[test]
fn a_matched_tag_beats_an_untagged_fallback() {
    #[derive(Debug, Validate, Schema)]
    #[serde(tag = "type")]
    enum Event {
        Ping,
        Count {
            n: u8,
        },
        #[serde(untagged)]
        Unknown(BTreeMap<String, String>),
    }
    #[derive(Debug, Validate, Schema)]
    enum Command {
        Add(Sku),
        #[serde(untagged)]
        Unknown(BTreeMap<String, BTreeMap<String, String>>),
    }
    picks::<Event>(json!({"type": "Ping", "junk": "x"}), "Ping");
    picks::<Event>(json!({"type": "Count", "n": "5"}), "Count { n: 5 }");
    picks::<Event>(json!({"type": "Pong"}), "Unknown");
    picks::<Command>(json!({"Add": {"sku": "x", "junk": "y"}}), "Add(");
}

#[test]
fn a_hook_that_reads_the_value_again_counts_no_key_twice() {
    #[derive(Debug, Validate, Schema)]
    #[serde(untagged)]
    enum Checked {
        Single(#[validate(check = |_| true, check = |_| true)] Sku),
        Counted(Line),
    }
    picks::<Checked>(json!({"sku": "x", "qty": 5}), "Counted");
}

#[test]
fn the_builder_chooses_the_same_way() {
    let single = Expect::structure([("sku", Expect::string())]).strip_other_items();
    let counted = single.clone().extend([("qty", Expect::int())]);
    let item = Expect::any_of([single, counted, Expect::any()]);
    let input = json!({"sku": "x", "qty": "5", "junk": 1});
    gives(&item, input, json!({"sku": "x", "qty": 5}));
}

#[test]
fn a_loaded_branch_coerces_to_keep_a_key_unless_that_costs_the_verdict() {
    let single = json!({"properties": {"sku": {"type": "string"}}});
    let counted =
        json!({"properties": {"sku": {}, "qty": {"type": "integer"}}, "required": ["qty"]});
    let load = |schema: Value| Expect::from_schema(&schema).unwrap();
    let input = || json!({"sku": "x", "qty": "5"});
    let any_of = json!({"anyOf": [single, counted]});
    gives(
        &load(any_of.clone()),
        input(),
        json!({"sku": "x", "qty": 5}),
    );
    let nested = load(json!({"allOf": [{"items": any_of}]}));
    gives(&nested, json!([input()]), json!([{"sku": "x", "qty": 5}]));
    // Coerced, it would fit both.
    gives(
        &load(json!({"oneOf": [single, counted]})),
        input(),
        json!({"sku": "x"}),
    );
    // Nothing is dropped, so nothing needs to change.
    gives(&load(json!({"anyOf": [counted, true]})), input(), input());
    // A key that two schemas read counts once.
    let twice = load(json!({"anyOf": [{"allOf": [single, single, single]}, counted]}));
    gives(&twice, input(), json!({"sku": "x", "qty": 5}));
}

#[test]
fn work_stays_linear_once_the_memo_is_selective() {
    static READS: AtomicUsize = AtomicUsize::new(0);

    #[derive(Debug, Validate, Schema)]
    #[serde(untagged)]
    enum Tree {
        End {
            #[validate(check = |_| READS.fetch_add(1, Ordering::Relaxed) < 1_000_000)]
            end: u8,
        },
        Marked {
            kids: Vec<Tree>,
            mark: u8,
        },
        Plain {
            kids: Vec<Tree>,
        },
        Other(Value),
    }
    let wrap = |kids: Value| json!({"kids": kids, "junk": 1});
    let chain = (0..30).fold(json!({"end": "1"}), |kid, _| wrap(json!([kid])));
    let input = wrap(json!(vec![chain; 100]));
    picks::<Tree>(input, "End { end: 1 }");
    assert!(READS.load(Ordering::Relaxed) < 100 * 500, "{READS:?}");
}

#[test]
fn a_property_that_a_pattern_matches_too_is_not_run_twice_at_each_level() {
    let own = json!({"$ref": "#"});
    let schema =
        json!({"format": "counted", "properties": {"a": own}, "patternProperties": {"a": own}});
    let count = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&count);
    let processor = Processor::new().format("counted", move |_| {
        counter.fetch_add(1, Ordering::Relaxed) < 100
    });
    let input = (0..40).fold(json!("x"), |inner, _| json!({"a": inner}));
    let outcome = processor.process(&Expect::from_schema(&schema).unwrap(), &input);
    assert_eq!(outcome.unwrap().value, input);
}

#[test]
fn each_branch_of_an_any_of_keeps_its_keys_if_it_needs_coercion() {
    let any_of = |branches: Value| Expect::from_schema(&json!({"anyOf": branches})).unwrap();
    let has = |key: &str, schema: Value| json!({"properties": {key: schema}, "required": [key]});
    let int = |key: &str| has(key, json!({"type": "integer"}));
    let three = any_of(json!([int("a"), int("b"), int("c")]));
    let all = || json!({"a": 1, "b": 2, "c": 3});
    gives(&three, json!({"a": "1", "b": "2", "c": "3", "d": 4}), all());
    gives(&three, json!({"a": "1", "b": 2, "c": "3"}), all());
    gives(&three, json!({"a": "1", "b": "x"}), json!({"a": 1}));
    let inner = has("in", json!({"anyOf": [int("b"), int("c")]}));
    gives(
        &any_of(json!([int("a"), inner])),
        json!({"a": "1", "in": {"b": "2", "c": "3"}}),
        json!({"a": 1, "in": {"b": 2, "c": 3}}),
    );
    // Two branches cannot both have their way with one value.
    let text = json!({"properties": {"a": {"type": "string"}, "b": {}}});
    let numbers = json!({"allOf": [int("a"), int("c"), int("d")]});
    gives(
        &any_of(json!([text, numbers])),
        json!({"a": "1", "b": 2, "c": 3, "d": 4}),
        json!({"a": 1, "c": 3, "d": 4}),
    );
}

#[test]
fn coerced_branches_of_an_any_of_are_not_run_twice_at_each_level() {
    let branch = |key: &str| json!({"properties": {key: {"type": "integer"}, "kid": {"$ref": "#"}, "s": {"format": "counted"}}});
    let expect = Expect::from_schema(&json!({"anyOf": [branch("a"), branch("b")]})).unwrap();
    let count = AtomicUsize::new(0);
    let processor = Processor::new().format("counted", move |_| {
        count.fetch_add(1, Ordering::Relaxed) < 20_000
    });
    let chain = |a: Value, junk: Value| {
        (0..30).fold(junk, |kid, _| json!({"a": a, "b": a, "s": "x", "kid": kid}))
    };
    let outcome = processor.process(&expect, &chain(json!("1"), json!({"junk": 1})));
    assert_eq!(outcome.unwrap().value, chain(json!(1), json!({})));
}
