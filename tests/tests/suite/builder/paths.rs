//! Validators and filters by path, and tests that have to wait.

use std::task::{Context, Poll, Waker};

use serde_json::{Value, json};
use validation::{Expect, Processor};

use super::{gives, refuses};

fn order() -> Expect {
    let line = Expect::structure([("qty", Expect::int().min(1)), ("sku", Expect::string())]);
    Expect::structure([("lines", Expect::list_of(line)), ("extra", Expect::any())])
}

#[test]
fn a_validator_sees_each_clean_value_that_has_passed() {
    let even = order().validator("lines.*.qty", |qty, _| qty.as_i64().unwrap() % 2 == 0);
    let input = json!({"lines": [{"qty": "3"}, {"qty": "x"}, {"qty": -1}, {"qty": 2}, {}]});
    let errors = [
        "lines.1.qty: type",
        "lines.2.qty: minimum",
        "lines.0.qty: odd",
    ];
    refuses(&Processor::new(), &even.code("odd"), input, &errors);
}

#[test]
fn a_filter_runs_before_the_schema() {
    let counted = order().filter("lines.0.qty", |qty, _| match qty.as_str() {
        Some("one") => Ok(json!(1)),
        _ => Err("Spell it out."),
    });
    let output = json!({"lines": [{"qty": 1, "sku": null}], "extra": null});
    gives(
        &Processor::new(),
        &counted,
        json!({"lines": [{"qty": "one"}]}),
        output,
    );
    let input = json!({"lines": [{"qty": 1}]});
    refuses(
        &Processor::new(),
        &counted,
        input,
        &["lines.0.qty: transform"],
    );
}

#[test]
fn a_path_that_the_schema_rules_out_is_a_mistake() {
    let attach = |path| order().validator(path, |_, _| true).verify();
    for path in ["", "lines", "lines.3", "*.*.sku", "extra.any.thing"] {
        assert!(attach(path).is_ok(), "{path}");
    }
    for path in ["line", "lines.*.qyt", "lines.*.qty.more"] {
        assert_eq!(attach(path).unwrap_err().location(), path);
    }
}

#[test]
fn an_async_test_runs_only_on_an_async_call() {
    let name = Expect::string()
        .trim()
        .assert_async(|name: Value| async move { name != "root" });
    let expect = Expect::structure([("name", name.code("taken"))]);
    let (processor, input) = (Processor::new(), json!({"name": " root "}));
    assert_eq!(
        processor.process(&expect, &input).unwrap_err().status(),
        500
    );

    let mut future: std::pin::Pin<Box<dyn Future<Output = _> + Send>> =
        Box::pin(processor.process_async(&expect, &input));
    let Poll::Ready(result) = future
        .as_mut()
        .poll(&mut Context::from_waker(Waker::noop()))
    else {
        panic!("nothing had to wait");
    };
    assert_eq!(result.unwrap_err().first("name").unwrap().code(), "taken");
}
