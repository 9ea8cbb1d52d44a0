//! What `Expect::from` can do beyond the type itself.
#![allow(dead_code, reason = "the types are only described")]

use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value, json};
use validation::{Context, Expect, Processor, Reader, Schema, Validate, Violation};

fn process(processor: &Processor, expect: &Expect, input: Value) -> Result<Value, Vec<String>> {
    let outcome = processor.process(expect, &input).map_err(|errors| {
        let shown = errors
            .iter()
            .map(|error| format!("{}: {}", error.path(), error.code()));
        shown.collect::<Vec<_>>()
    });
    outcome.map(|outcome| outcome.value)
}

#[derive(Validate, Schema)]
#[validate(check = |account| account.login != "root")]
struct Account {
    #[validate(max = 5)]
    login: String,
    #[validate(different = login)]
    nick: Option<String>,
    #[validate(default)]
    staff: bool,
}

#[test]
fn absent_fields_get_what_the_type_gives_them() {
    let (lax, account) = (Processor::new(), Expect::from::<Account>());
    let filled = json!({"login": "ann", "nick": null, "staff": false});
    assert_eq!(
        process(&lax, &account, json!({"login": "ann", "x": 1})),
        Ok(filled)
    );
    let errors = process(
        &lax.strict(),
        &account,
        json!({"nick": "a", "staff": "yes"}),
    );
    assert_eq!(errors.unwrap_err(), ["login: required", "staff: type"]);
}

#[test]
fn a_field_can_be_overridden() {
    let lax = Processor::new();
    let account = Expect::from::<Account>().with_field("login", Expect::string().pattern("[a-z]+"));
    let errors = |input| process(&lax, &account, input).unwrap_err();
    assert_eq!(errors(json!({"login": "Ann"})), ["login: pattern"]);
    assert_eq!(errors(json!({})), ["login: required"]);
    assert_eq!(
        errors(json!({"login": "ann", "nick": "ann"})),
        ["nick: different"]
    );
    assert_eq!(errors(json!({"login": "root"})), [": check"]);
    assert!(process(&lax, &account, json!({"login": "annabel"})).is_ok());
    assert!(
        process(
            &lax,
            &Expect::from::<Account>(),
            json!({"login": "annabel"})
        )
        .is_err()
    );
    assert!(
        Expect::from::<Account>()
            .with_field("name", Expect::any())
            .verify()
            .is_err()
    );
}

#[test]
fn sparse_data_is_checked_as_far_as_it_goes() {
    let (sparse, accounts) = (Processor::new().sparse(), Expect::from::<Vec<Account>>());
    assert_eq!(
        process(&sparse, &accounts, json!([{"nick": 1}])),
        Ok(json!([{"nick": "1"}]))
    );
    let errors = process(
        &sparse,
        &accounts,
        json!([{"login": "annabel"}, {"login": "root"}]),
    );
    assert_eq!(errors.unwrap_err(), ["0.login: maxLength", "1: check"]);
}

#[test]
fn a_hook_reports_once_however_often_its_value_is_read() {
    fn warn(_: &str, context: &mut Context<'_>) {
        context.warn(Violation::new("odd"));
    }
    #[derive(Validate, Schema)]
    #[validate(check = |_| true, check = |_| true)]
    struct Note {
        #[validate(deprecated, check_with = warn, check = |_| true)]
        text: String,
    }
    let outcome = Processor::new().process(&Expect::from::<Note>(), &json!({"text": "a"}));
    let codes: Vec<_> = outcome
        .unwrap()
        .warnings
        .iter()
        .map(|warning| warning.code().to_owned())
        .collect();
    assert_eq!(codes, ["deprecated", "odd"]);
}

#[test]
fn checks_that_have_to_wait_are_not_passed_over() {
    async fn is_free(_: &str, _: &mut Context<'_>) -> bool {
        true
    }
    #[derive(Validate, Schema)]
    struct Signup {
        id: u8,
        #[validate(unique(table = "users", column = "email", ignore = id))]
        email: Option<String>,
        #[validate(check_async = is_free)]
        name: Option<String>,
    }
    let (lax, signup) = (Processor::new(), Expect::from::<Signup>());
    for key in ["email", "name"] {
        let errors = process(&lax, &signup, json!({"id": 1, key: "a"}));
        assert_eq!(errors.unwrap_err(), [format!("{key}: internal")]);
    }
}

struct Hex(u8);

impl Validate for Hex {
    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        let parsed = u8::from_str_radix(&reader.read::<String>()?, 16);
        parsed
            .map(Self)
            .map_err(|_| reader.context().error(Violation::new("hex")))
            .ok()
    }

    fn to_wire(&self) -> Option<Value> {
        Some(format!("{:02x}", self.0).into())
    }
}

impl Schema for Hex {
    fn describe() -> Expect {
        Expect::string()
            .pattern("[0-9a-fA-F]{1,2}")
            .read_as::<Self>()
    }
}

#[test]
fn a_type_that_is_implemented_by_hand_reads_for_itself() {
    let (lax, bytes) = (Processor::new(), Expect::from::<Vec<Option<Hex>>>());
    assert_eq!(
        process(&lax, &bytes, json!(["F", null])),
        Ok(json!(["0f", null]))
    );
    assert_eq!(process(&lax, &bytes, json!(["g"])).unwrap_err(), ["0: hex"]);
    assert_eq!(Hex::schema()["pattern"], "^[0-9a-fA-F]{1,2}$");
}

#[test]
fn the_deepest_input_fits_a_small_stack() {
    #[derive(Validate, Schema)]
    #[validate(check = |_| true)]
    struct Outer {
        #[serde(flatten)]
        tagged: Tagged,
    }
    #[derive(Validate, Schema)]
    #[serde(tag = "t")]
    enum Tagged {
        A(Inner),
    }
    #[derive(Validate, Schema)]
    struct Inner {
        #[serde(alias = "m")]
        #[validate(strict)]
        n: Option<Box<Outer>>,
    }
    let input = (0..128).fold(Value::Null, |inner, _| {
        Value::from_iter([("t", "A".into()), ("n", inner)])
    });
    let run = move || {
        assert_eq!(
            process(&Processor::new(), &Expect::from::<Outer>(), input.clone()),
            Ok(input)
        )
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    thread.spawn(run).unwrap().join().unwrap();
}

#[test]
fn a_recursive_union_does_not_try_every_combination() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    #[derive(Validate, Schema)]
    #[serde(untagged)]
    enum Tree {
        Left { a: Box<Tree>, left: bool },
        Right { a: Box<Tree> },
        Leaf(#[validate(check = |_| CALLS.fetch_add(1, Ordering::Relaxed) < 1000)] u8),
        Same(Box<Tree>),
    }
    let input = (0..12).fold(json!(1), |inner, _| json!({"a": inner}));
    assert_eq!(
        process(&Processor::new(), &Expect::from::<Tree>(), input.clone()),
        Ok(input)
    );
}

#[test]
fn generic_types_keep_their_hooks_defaults_and_conversions() {
    fn length<'de, D: serde::Deserializer<'de>>(input: D) -> Result<usize, D::Error> {
        <String as serde::Deserialize>::deserialize(input).map(|text| text.len())
    }
    #[derive(Validate, Schema)]
    #[serde(from = "[T; 1]")]
    struct Single<T>(T);
    impl<T> From<[T; 1]> for Single<T> {
        fn from([item]: [T; 1]) -> Self {
            Self(item)
        }
    }
    #[derive(Validate, Schema, Default)]
    #[serde(default)]
    struct Options {
        #[validate(content_media_type = "text/plain", check = |media| media.media_type().is_some())]
        body: validation::MediaString,
        cleared: Option<Option<u8>>,
        #[serde(deserialize_with = "length")]
        #[validate(max = 2, example = "ab")]
        size: usize,
    }
    #[derive(Validate, Schema)]
    struct Batch<T: PartialEq, const N: usize> {
        #[validate(check = |items| items.first() != items.last())]
        items: [T; N],
        #[validate(default)]
        more: Vec<T>,
        one: Single<T>,
        options: Options,
    }
    let (lax, batch) = (Processor::new(), Expect::from::<Batch<u8, 2>>());
    let input = json!({"items": [1, "2"], "one": [3], "options": {"body": "a", "size": "ab"}});
    let output =
        json!({"items": [1, 2], "more": [], "one": 3, "options": {"body": "a", "size": 2}});
    assert_eq!(process(&lax, &batch, input), Ok(output));
    let input = json!({"items": [1, 1], "one": 3, "options": {"size": "abc"}});
    let errors = process(&lax, &batch, input).unwrap_err();
    assert_eq!(
        errors,
        ["items: check", "one: type", "options.size: maximum"]
    );
}
