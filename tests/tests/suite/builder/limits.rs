//! Deep and ambiguous input.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value, json};
use validation::{Expect, Processor};

use super::{gives, refuses};

fn nested(levels: usize, innermost: Value) -> Value {
    (0..levels).fold(innermost, |inner, _| Value::from_iter([("a", inner)]))
}

#[test]
fn the_depth_limit_holds_for_parts_that_no_schema_looks_at() {
    let deepest = nested(128, json!(1));
    gives(&Processor::new(), &Expect::any(), deepest.clone(), deepest);
    let stripping = Expect::structure([("b", Expect::int())]).strip_other_items();
    for expect in [Expect::any(), stripping] {
        let errors = Processor::new().process(&expect, &nested(129, json!(1)));
        assert_eq!(errors.unwrap_err().status(), 413);
    }
}

#[test]
fn the_deepest_input_fits_a_small_stack() {
    let level = |inner: Expect| {
        let object = Expect::structure([("a", inner.write_only())]).before(|value| value);
        let inner = Expect::any_of([Expect::bool(), object]).strict();
        (0..3).fold(inner, |inner, _| Expect::any_of([inner]))
    };
    let expect = (0..128).fold(Expect::int(), |inner, _| level(inner));
    let run = move || {
        let input = nested(128, json!(1));
        gives(&Processor::new(), &expect, input.clone(), input);
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    thread.spawn(run).unwrap().join().unwrap();
}

#[test]
fn nested_unions_do_not_try_every_combination() {
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&calls);
    let innermost = Expect::int().assert(move |number| {
        counter.fetch_add(1, Ordering::Relaxed);
        number == 1
    });
    let expect = (0..40).fold(innermost, |inner, _| {
        let variant = || Expect::structure([("a", inner.clone())]);
        Expect::any_of([variant(), variant()])
    });
    gives(
        &Processor::new(),
        &expect,
        nested(40, json!("1")),
        nested(40, json!(1)),
    );
    let error = format!("{}: check", ["a"; 40].join("."));
    refuses(&Processor::new(), &expect, nested(40, json!(2)), &[&error]);
    assert!(calls.load(Ordering::Relaxed) < 400);
}

#[test]
fn processing_stops_at_the_limit_on_errors() {
    let input = json!(vec!["x"; 500]);
    let result = Processor::new().process(&Expect::list_of(Expect::int()), &input);
    let errors = result.unwrap_err();
    assert_eq!((errors.len(), errors.is_truncated()), (100, true));
}
