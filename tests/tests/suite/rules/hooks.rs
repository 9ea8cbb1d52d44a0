//! The user's own functions and rules.

use std::error::Error as _;
use std::num::ParseIntError;
use std::sync::Mutex;

use serde_json::{Value, json};
use validation::{Catalog, Context, Keywords, Processor, Rule, Schema, Validate, View, Violation};

use super::{assert_reads, found, said};

/// What each hook was given, in the order of the calls.
type Log = &'static Mutex<Vec<String>>;

fn log(context: &Context<'_>, entry: String) -> Result<(), Violation> {
    context.state::<Log>()?.lock().unwrap().push(entry);
    Ok(())
}

fn unwrap_list(value: Value, context: &mut Context<'_>) -> Result<Value, Violation> {
    log(context, format!("prepare {value}"))?;
    Ok(value.get(0).cloned().unwrap_or(value))
}

fn look(text: &str, context: &mut Context<'_>) -> Result<(), Violation> {
    log(context, format!("check {text}"))
}

fn double(text: String, context: &mut Context<'_>) -> Result<String, Violation> {
    log(context, format!("transform {text}"))?;
    Ok(text.repeat(2))
}

#[derive(Debug, Validate)]
#[validate(check_with = |whole, context| log(context, format!("type {}", whole.text)))]
struct Ordered {
    #[validate(min = 2, alpha_num, check_with = look, transform_with = double, max = 4, check_with = look)]
    #[validate(trim, prepare_with = unwrap_list)]
    text: String,
}

#[test]
fn steps_run_in_order_and_a_hook_only_after_success() {
    static LOG: Mutex<Vec<String>> = Mutex::new(Vec::new());
    let processor = Processor::new().state(&LOG);
    let calls = || std::mem::take(&mut *LOG.lock().unwrap()).join(", ");
    for (input, errors, expected) in [
        (
            json!([" ab "]),
            "",
            r#"prepare [" ab "], check ab, transform ab, check abab, type abab"#,
        ),
        (
            json!([12]),
            "",
            "prepare [12], check 12, transform 12, check 1212, type 1212",
        ),
        (
            json!("abc"),
            "text:maxLength",
            r#"prepare "abc", check abc, transform abc"#,
        ),
        (
            json!("-"),
            "text:minLength text:alpha_num",
            r#"prepare "-""#,
        ),
        (json!(true), "text:type", "prepare true"),
    ] {
        assert_eq!(
            found(processor.value::<Ordered>(&json!({"text": input}))),
            errors
        );
        assert_eq!(calls(), expected);
    }
    processor.validate(&Ordered { text: "ab".into() }).unwrap();
    assert_eq!(calls(), "check ab, check ab, type ab");
}

#[test]
fn missing_state_is_an_internal_error() {
    let errors = Ordered::from_json(r#"{"text": "ab"}"#).unwrap_err();
    assert_eq!(errors.status(), 500);
    assert!(errors.to_string().contains("no state of the type"));
}

fn normalize(text: String) -> Result<String, ParseIntError> {
    Ok(text.parse::<u8>()?.to_string())
}

fn no_braces(text: &str) -> Result<(), String> {
    if text.contains('{') {
        Err(format!("{text} has a brace"))
    } else {
        Ok(())
    }
}

#[derive(Debug, Validate)]
struct Answers {
    #[validate(check = |number| number % 2 == 0)]
    even: Option<u8>,
    #[validate(check = no_braces)]
    plain: Option<String>,
    #[validate(transform = normalize)]
    number: Option<String>,
    #[validate(each(check = |number| *number > 0), message = "Not positive.", code = "positive")]
    list: Option<Vec<u8>>,
}

#[test]
fn a_hook_answers_with_a_bool_or_a_result() {
    let json = r#"{"even": 2, "plain": null, "number": "007", "list": [1]}"#;
    assert_eq!(Answers::from_json(json).unwrap().number.unwrap(), "7");

    let json = r#"{"even": 1, "plain": "{field}", "number": "x", "list": [1, 0]}"#;
    assert_reads::<Answers>(&[
        ("{}", ""),
        (
            json,
            "even:check plain:check number:transform list.1:positive",
        ),
    ]);
    let errors = Answers::from_json(json).unwrap_err();
    assert_eq!(
        errors.messages(),
        [
            "even is not valid.",
            "{field} has a brace",
            "invalid digit found in string",
            "Not positive."
        ]
    );
    assert!(
        errors
            .first("number")
            .unwrap()
            .source()
            .unwrap()
            .is::<ParseIntError>()
    );
}

#[test]
fn a_context_takes_errors_and_warnings_at_any_path() {
    fn everywhere(_: &[u8], context: &mut Context<'_>) {
        context.error(Violation::new("here"));
        context.error(Violation::new("inside").at("0"));
        context.error(Violation::new("beside").beside("other"));
        context.error(Violation::new("root").at_root("top.level"));
        context.warn(Violation::new("odd").message("{field} looks odd."));
    }
    #[derive(Debug, Validate)]
    struct Row {
        #[validate(check_with = everywhere)]
        cells: Vec<u8>,
    }
    let read = Vec::<Row>::from_json(r#"[{"cells": [1]}]"#).unwrap_err();
    let built = vec![Row { cells: vec![1] }].validate().unwrap_err();
    for errors in [read, built] {
        let warnings: Vec<_> = errors.warnings().iter().map(ToString::to_string).collect();
        assert_eq!(warnings, ["0.cells: cells looks odd."]);
        assert_eq!(
            found::<()>(Err(errors)),
            "0.cells:here 0.cells.0:inside 0.other:beside top.level:root"
        );
    }
}

struct Prefix(&'static str);

impl Rule for Prefix {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        match value {
            View::Text(text) if text.starts_with(self.0) => Ok(()),
            _ => Err(Violation::new("prefix")
                .param("prefix", self.0)
                .message("{field} needs {prefix}.")),
        }
    }

    fn export(&self, schema: &mut Keywords) {
        schema.set("pattern", format!("^{}", self.0));
        schema.extension("prefix", self.0);
    }
}

#[test]
fn an_own_rule_has_parameters_a_translatable_message_and_a_schema() {
    #[derive(Validate, Schema)]
    struct Invoice {
        #[validate(min = 5, rule = Prefix("INV-"))]
        id: Option<String>,
    }
    assert_reads::<Invoice>(&[
        (r#"{"id": "INV-1"}"#, ""),
        (r#"{"id": null}"#, ""),
        (r#"{"id": "1"}"#, "id:minLength id:prefix"),
    ]);
    let built = Invoice {
        id: Some("12345".into()),
    };
    let german = Catalog::new("de")
        .declare("prefix", ["prefix"])
        .message("prefix", "{field} braucht {prefix}.");
    let processor = Processor::new().catalog(german.unwrap());
    assert_eq!(said(processor.validate(&built)), ["id needs INV-."]);
    assert_eq!(
        said(processor.language("de").validate(&built)),
        ["id braucht INV-."]
    );

    let schema = &Invoice::schema()["properties"]["id"];
    assert_eq!(schema["pattern"], "^INV-");
    assert_eq!(schema["x-validate"], json!({"prefix": "INV-"}));
}
