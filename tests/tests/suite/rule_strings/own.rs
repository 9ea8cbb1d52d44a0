//! Rules of the user's own.

use serde_json::{Value, json};
use validation::{Context, Keywords, Rule, RuleBook, View, Violation};

use super::{gives, refuses};

struct Word(String);

impl Word {
    fn new(params: &[&str]) -> Result<Self, String> {
        let word = params.first().ok_or("it needs a word")?;
        Ok(Self((*word).to_owned()))
    }
}

impl Rule for Word {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        match value {
            View::Text(text) if text == self.0 => Ok(()),
            _ => Err(Violation::new("word")),
        }
    }

    fn export(&self, schema: &mut Keywords) {
        schema.set("const", &*self.0);
    }
}

fn book() -> RuleBook {
    let book = RuleBook::new()
        .rule("word", Word::new)
        .gate("password", Word::new);
    book.modifier("without", |params| {
        let Word(part) = Word::new(params)?;
        Ok(move |value: Value| {
            value
                .as_str()
                .map(|text| Value::from(text.replace(&part, "")))
                .unwrap_or(value)
        })
    })
}

#[test]
fn a_gate_sees_absence_and_stops_the_chain() {
    let expect = book()
        .load([("a", "word:x|max:1"), ("b", "password:x|max:1")])
        .unwrap();
    refuses(
        &expect,
        json!({"a": "yy", "b": "yy"}),
        &["a: word", "a: maxLength", "b: word"],
    );
    refuses(&expect, json!({}), &["b: word"]);
}

#[test]
fn a_modifier_changes_the_value_for_the_rules_after_it() {
    let expect = book()
        .load([
            ("a", r#"without:","|integer"#),
            ("b", "min:3|without:-|max:2"),
        ])
        .unwrap();
    gives(
        &expect,
        json!({"a": "1,000", "b": "a-b"}),
        json!({"a": 1000, "b": "ab"}),
    );
}

#[test]
fn an_own_rule_replaces_a_built_in_one() {
    let expect = book()
        .rule("integer", Word::new)
        .load([("a", "integer:one")])
        .unwrap();
    gives(&expect, json!({"a": "one"}), json!({"a": "one"}));
}

#[test]
fn mistakes_know_of_own_rules() {
    let mistake = |rules| book().load([("a", rules)]).unwrap_err().to_string();
    assert_eq!(mistake("word"), "a: `word`: it needs a word");
    assert_eq!(
        mistake("wrod"),
        "a: there is no rule `wrod`; did you mean `word`?"
    );
}

#[test]
fn an_own_rule_keeps_its_plain_parameters_under_any_built_in_name() {
    for name in ["pattern", "multiple_of", "contains", "timestamp", "split"] {
        let rules = format!("{name}:/a|max:2");
        let expect = book().rule(name, Word::new).load([("a", rules)]).unwrap();
        gives(&expect, json!({"a": "/a"}), json!({"a": "/a"}));
        refuses(&expect, json!({"a": "abc"}), &["a: word", "a: maxLength"]);
    }
}
