//! A mistake in a schema never panics and never passes.

use serde_json::json;
use validation::{Expect, Processor};

#[test]
fn each_mistake_is_named_and_fails_even_where_the_field_is_absent() {
    let one = || Expect::structure([("a", Expect::int())]);
    let mistakes = [
        (Expect::string().pattern("("), "is invalid"),
        (Expect::int().min(5).max(4), "nothing lies between"),
        (
            Expect::int().max(4).exclusive_min(4),
            "nothing lies between",
        ),
        (Expect::float().min(f64::NAN), "not finite"),
        (Expect::string().min(-1), "no length or count"),
        (Expect::int().multiple_of(0), "above 0"),
        (Expect::int().pattern("a"), "does not apply"),
        (Expect::bool().min(1), "does not apply"),
        (Expect::int().merge_defaults(), "does not apply"),
        (Expect::string().format("emial"), "not a built-in format"),
        (
            Expect::string().skip_defaults(),
            "only to the schema of an object",
        ),
        (Expect::string().message("No."), "must follow a rule"),
        (Expect::string().min(1).message("{field"), "brace"),
        (Expect::any_of([]), "no variant"),
        (
            Expect::any_of([Expect::int()]).first_is_default(),
            "literal or a default",
        ),
        (
            Expect::any_of([Expect::any(), Expect::int().pattern("a")]),
            "does not apply",
        ),
        (one().with_field("b", Expect::int()), "no such field"),
        (one().extend([("a", Expect::int())]), "declared twice"),
    ];
    for (field, cause) in mistakes {
        let expect = Expect::structure([("rows", Expect::list_of(field))]);
        let errors = Processor::new().process(&expect, &json!({})).unwrap_err();
        assert_eq!(errors.status(), 500);
        assert!(errors.to_string().contains(cause), "{errors}");
        let mistake = expect.verify().unwrap_err();
        assert!(mistake.location().starts_with("rows.*"), "{mistake}");
    }
}

#[test]
fn a_rule_that_cannot_run_is_not_passed_over_for_another_variant() {
    let expect = Expect::any_of([Expect::string().custom_format("sku"), Expect::any()]);
    let errors = Processor::new().process(&expect, &json!("a")).unwrap_err();
    assert_eq!(errors.status(), 500);
}

#[test]
fn a_message_after_required_is_for_absence() {
    let name = Expect::string().min(2).required().message("Who are you?");
    let form = Expect::structure([("name", name)]);
    let said = |input| {
        Processor::new()
            .process(&form, &input)
            .unwrap_err()
            .messages()
    };
    assert_eq!(said(json!({})), ["Who are you?"]);
    assert_eq!(
        said(json!({"name": "A"})),
        ["name must be at least 2 characters long."]
    );
}
