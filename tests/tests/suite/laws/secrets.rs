//! Errors never give a secret away.

use std::collections::BTreeMap;
use std::error::Error as _;

use serde::{Deserialize, Deserializer, de};
use serde_json::{Value, json};
use validation::lookup::{Found, Lookup, Query};
use validation::{Context, Error, Errors, Processor, Schema, Validate, Violation};

use super::budgets::both;

const SECRET: &str = "plumbago-4711";

/// Every text that an application can get from errors and their warnings.
pub(super) fn all_text(errors: &Errors) -> String {
    let body = serde_json::to_string(errors).unwrap();
    let parts: Vec<_> = errors.iter().chain(errors.warnings()).map(parts).collect();
    format!("{errors} {errors:?} {body} {parts:?}")
}

/// Every text that an application can get from one error or warning.
pub(super) fn parts(error: &Error) -> String {
    let params: Vec<_> = error.params().collect();
    let (value, source) = (error.value(), error.source());
    format!("{error} {} {params:?} {value:?} {source:?}", error.field())
}

struct EmptyTable;

impl Lookup for EmptyTable {
    fn find<'a>(&'a self, query: &'a Query) -> Found<'a> {
        Box::pin(async { Ok(vec![false; query.candidates.len()]) })
    }
}

fn by_serde<'de, D: Deserializer<'de>>(input: D) -> Result<Option<String>, D::Error> {
    let text = String::deserialize(input)?;
    Err(de::Error::custom(format!("{text} is no token")))
}

fn quotes(text: &str) -> Result<(), String> {
    Err(format!("{text} is too common"))
}

fn quotes_a_part(text: &str) -> Result<(), std::io::Error> {
    Err(std::io::Error::other(format!("{}... is known", &text[..9])))
}

fn in_param(text: &str) -> Result<(), Violation> {
    Err(Violation::new("weak")
        .message("{given} is weak.")
        .param("given", text.to_owned()))
}

fn warns(text: &str, context: &mut Context<'_>) -> bool {
    context.warn(in_param(text).unwrap_err());
    false
}

fn rewrites(text: String) -> Result<String, String> {
    quotes(&text).map(|()| text)
}

fn prepares(raw: Value) -> Result<Value, String> {
    Err(format!("cannot use {raw}"))
}

async fn waits(text: &str, _: &mut Context<'_>) -> Result<(), String> {
    quotes(text)
}

#[derive(Validate, Schema)]
enum Word {
    Near,
    Far,
}

/// Fields whose errors would each have the value in them.
#[derive(Validate, Schema)]
struct Talkative {
    #[serde(default, deserialize_with = "by_serde")]
    serde: Option<String>,
    #[validate(check = quotes)]
    check: Option<String>,
    #[validate(check = quotes_a_part)]
    part: Option<String>,
    #[validate(check = in_param)]
    param: Option<String>,
    #[validate(check_with = warns)]
    warning: Option<String>,
    #[validate(transform = rewrites)]
    transform: Option<String>,
    #[validate(prepare = prepares)]
    prepare: Option<String>,
    #[validate(check_async = waits)]
    waiting: Option<String>,
    #[validate(each(exists(table = "keys", column = "key")))]
    lookups: Option<Vec<String>>,
    map: Option<BTreeMap<String, u8>>,
    #[validate(keys(max = 3))]
    keys: Option<BTreeMap<String, u8>>,
}

#[derive(Validate, Schema)]
struct Nested {
    open: Option<Talkative>,
    #[validate(write_only)]
    secret: Option<Talkative>,
}

/// The same fields, each with a `write_only` of its own.
#[derive(Validate, Schema)]
struct Direct {
    #[serde(default, deserialize_with = "by_serde")]
    #[validate(write_only)]
    serde: Option<String>,
    #[validate(write_only, check = quotes)]
    check: Option<String>,
    #[validate(write_only, check = quotes_a_part)]
    part: Option<String>,
    #[validate(write_only, check = in_param)]
    param: Option<String>,
    #[validate(write_only, check_with = warns)]
    warning: Option<String>,
    #[validate(write_only, transform = rewrites)]
    transform: Option<String>,
    #[validate(write_only, prepare = prepares)]
    prepare: Option<String>,
    #[validate(write_only, check_async = waits)]
    waiting: Option<String>,
    #[validate(write_only, each(exists(table = "keys", column = "key")))]
    lookups: Option<Vec<String>>,
    #[validate(write_only)]
    near: Option<Word>,
    #[validate(write_only)]
    map: Option<BTreeMap<String, u8>>,
    #[validate(write_only, keys(max = 3))]
    keys: Option<BTreeMap<String, u8>>,
}

#[test]
fn an_error_that_would_quote_a_secret_does_not() {
    let inputs = json!({
        "serde": SECRET, "check": SECRET, "part": SECRET, "param": SECRET, "warning": SECRET,
        "transform": SECRET, "prepare": SECRET, "waiting": SECRET, "lookups": [SECRET, SECRET],
        "map": {SECRET: -1}, "keys": {SECRET: 1},
    });
    let processor = Processor::new().database(EmptyTable);
    let mut leaks = Vec::new();
    for (field, value) in inputs.as_object().unwrap() {
        let input = json!({field: value});
        for result in both::<Nested>(&processor, &json!({"open": input})) {
            let text = all_text(&result.unwrap_err());
            assert!(
                text.contains("plumbago"),
                "{field} has nothing to hide: {text}"
            );
        }
        let nested = both::<Nested>(&processor, &json!({"secret": input}));
        for result in both::<Direct>(&processor, &input).into_iter().chain(nested) {
            let errors = result.unwrap_err();
            assert_eq!(errors.status(), 422, "{errors}");
            leaks.extend(Some(all_text(&errors)).filter(|text| text.contains("plumbago")));
        }
    }
    assert!(leaks.is_empty(), "{leaks:#?}");
}

#[test]
fn a_secret_that_is_nearly_right_gets_no_suggestion() {
    let input = json!({"near": "Neer"});
    for result in both::<BTreeMap<String, Word>>(&Processor::new(), &input) {
        assert!(all_text(&result.unwrap_err()).contains("nearest"));
    }
    for result in both::<Direct>(&Processor::new(), &input) {
        let errors = result.unwrap_err();
        assert_eq!(errors.messages(), ["near must be one of: Near, Far."]);
        assert!(!all_text(&errors).contains("nearest"));
    }
}

#[test]
fn the_keys_of_a_secret_map_are_stars_in_paths() {
    for result in both::<Direct>(&Processor::new(), &json!({"map": {SECRET: -1}})) {
        let errors = result.unwrap_err();
        assert_eq!(errors.iter().next().unwrap().path().to_string(), "map.*");
    }
}

#[test]
fn a_message_that_does_not_quote_the_secret_is_kept() {
    fn has_digit(text: &str) -> Result<(), String> {
        let has_one = text.contains(char::is_numeric);
        has_one.then_some(()).ok_or("Use a digit.".to_owned())
    }
    #[derive(Validate, Schema)]
    struct Login {
        #[validate(write_only, check = has_digit)]
        password: String,
    }
    for result in both::<Login>(&Processor::new(), &json!({"password": "plumbago"})) {
        assert_eq!(result.unwrap_err().messages(), ["Use a digit."]);
    }
}

#[test]
fn text_from_the_client_cannot_start_a_line_of_a_log() {
    for (text, escaped) in [
        ("a\nb", r"a\nb"),
        ("a\rb", r"a\rb"),
        ("a\u{1b}b", r"a\u{1b}b"),
        ("a\u{2028}b", r"a\u{2028}b"),
    ] {
        for input in [json!({"map": {text: -1}}), json!({"check": text})] {
            for result in both::<Talkative>(&Processor::new(), &input) {
                let errors = result.unwrap_err();
                let line = errors.to_string();
                assert!(line.contains(escaped) && !line.contains(text), "{line:?}");
                // The response is for the client, who has to find its own key in it.
                let body = serde_json::to_string(&errors).unwrap();
                assert!(
                    body.contains(json!(text).to_string().trim_matches('"')),
                    "{body}"
                );
            }
        }
    }
}
