//! Real payloads of GitHub's `issues` webhook.

use std::path::PathBuf;

use chrono::{DateTime, Utc};
use serde::Deserialize;
use serde_json::{Value, json};
use validation::Validate;

use super::faults;

#[derive(Debug, PartialEq, Validate, Deserialize)]
struct Event {
    #[serde(flatten)]
    action: Action,
    issue: Issue,
    repository: Repository,
    sender: User,
}

#[derive(Debug, PartialEq, Validate, Deserialize)]
#[serde(tag = "action", rename_all = "snake_case")]
enum Action {
    #[serde(alias = "unassigned")]
    Assigned {
        assignee: User,
    },
    #[serde(alias = "unlabeled")]
    Labeled {
        label: Label,
    },
    Opened {
        changes: Option<Value>,
    },
    #[serde(other)]
    Other,
}

#[derive(Debug, PartialEq, Validate, Deserialize)]
struct Issue {
    #[validate(min = 1)]
    number: u32,
    title: String,
    body: Option<String>,
    #[serde(rename = "user")]
    author: User,
    assignee: Option<User>,
    assignees: Vec<User>,
    #[serde(default)]
    labels: Vec<Label>,
    state: Option<State>,
    created_at: DateTime<Utc>,
    closed_at: Option<DateTime<Utc>>,
}

#[derive(Debug, PartialEq, Validate, Deserialize)]
#[serde(rename_all = "lowercase")]
enum State {
    Open,
    Closed,
}

#[derive(Debug, PartialEq, Validate, Deserialize)]
struct Repository {
    full_name: String,
    private: bool,
    owner: User,
    description: Option<String>,
    topics: Vec<String>,
}

#[derive(Debug, PartialEq, Validate, Deserialize)]
struct User {
    id: u64,
    login: String,
    #[validate(url)]
    html_url: String,
    r#type: String,
}

#[derive(Debug, PartialEq, Validate, Deserialize)]
struct Label {
    name: String,
    #[validate(pattern = "[0-9a-f]{6}")]
    color: String,
}

fn payloads() -> Vec<String> {
    let cases =
        PathBuf::from(std::env::var_os("VALIDATION_CASES").expect("VALIDATION_CASES is set"));
    let payloads: Vec<_> = std::fs::read_dir(cases.join("github-issues"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| {
            path.extension()
                .is_some_and(|extension| extension == "json")
        })
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    assert_eq!(payloads.len(), 28);
    payloads
}

#[test]
#[ignore = "needs the folder VALIDATION_CASES"]
fn every_payload_gives_the_values_that_serde_gets() {
    for payload in payloads() {
        let expected: Event = serde_json::from_str(&payload).unwrap();
        assert_eq!(Event::from_json(&payload).unwrap(), expected);
        assert_eq!(
            Event::from_value(&payload.parse().unwrap()).unwrap(),
            expected
        );
    }
}

#[test]
#[ignore = "needs the folder VALIDATION_CASES"]
fn a_damaged_copy_reports_each_fault_at_its_path() {
    for payload in payloads() {
        let mut event: Value = payload.parse().unwrap();
        event["sender"].as_object_mut().unwrap().remove("login");
        event["repository"]["owner"]["html_url"] = json!("nowhere");
        event["issue"]["number"] = json!(0);
        event["issue"]["user"]["id"] = json!(-1);
        event["issue"]["labels"] =
            json!([{"name": "a", "color": "ffffff"}, {"name": "b", "color": "red"}]);
        event["issue"]["state"] = json!("ajar");
        event["issue"]["created_at"] = json!("2019-02-30T00:00:00Z");
        assert_eq!(
            faults(&Event::from_json(format!("{event:#}"))),
            "issue.number:minimum issue.user.id:type issue.labels.1.color:pattern issue.state:enum \
             issue.created_at:type repository.owner.html_url:format sender.login:required"
        );
    }
}
