//! `exists` and `unique`.

use std::pin::pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};

use serde_json::json;
use validation::lookup::{Candidate, Found, Key, Lookup, Query};
use validation::{Expect, Processor};

use super::{codes, load};

/// One row, `ann` with the id 1, and the queries that were put to it.
#[derive(Clone, Default)]
struct Users(Arc<Mutex<Vec<Query>>>);

impl Lookup for Users {
    fn find<'a>(&'a self, query: &'a Query) -> Found<'a> {
        self.0.lock().unwrap().push(query.clone());
        let is_ann = |candidate: &Candidate| {
            candidate.value == Key::from("ann") && candidate.ignore != Some(Key::from(1))
        };
        Box::pin(async move { Ok(query.candidates.iter().map(is_ann).collect()) })
    }
}

fn ready<T>(future: impl Future<Output = T> + Send) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => result,
        Poll::Pending => panic!("nothing had to wait"),
    }
}

#[test]
fn a_list_costs_one_query_without_its_failed_and_empty_values() {
    let users = Users::default();
    let processor = Processor::new().database(users.clone());
    let expect = load(&[("to.*", "alpha|exists:users,name,where.active=true")]);
    let input = json!({"to": ["ann", "bob", "!", ""]});
    let errors = ready(processor.process_async(&expect, &input)).unwrap_err();
    assert_eq!(codes(&errors), ["to.1: exists", "to.2: alpha"]);
    let query = Query::new("users", "name").with_filter("active", true);
    assert_eq!(
        *users.0.lock().unwrap(),
        [query.with_candidates(["ann", "bob"].map(Candidate::new))]
    );
    assert_eq!(
        processor.process(&expect, &input).unwrap_err().status(),
        500
    );
}

#[test]
fn unique_ignores_a_value_a_sibling_or_a_parameter() {
    let processor = Processor::new().database(Users::default()).param("me", 1);
    for (ignore, passes) in [
        ("", false),
        (",2,id", false),
        (",1", true),
        (",ignore_field=id", true),
        (",ignore_param=me", true),
    ] {
        let expect = load(&[
            ("id", "integer"),
            ("name", &format!("unique:users,name{ignore}")),
        ]);
        let result = ready(processor.process_form_async(&expect, "id=1&name=ann"));
        assert_eq!(
            result.err().map(|errors| codes(&errors)),
            (!passes).then(|| vec!["name: unique".to_owned()]),
            "{ignore}"
        );
    }
}

#[test]
fn the_builder_has_the_same_lookups() {
    let processor = Processor::new().database(Users::default());
    let expect = Expect::structure([
        ("old", Expect::string().exists("users", "name")),
        ("new", Expect::string().unique("users", "name")),
    ]);
    let run = |input| ready(processor.process_async(&expect, &input));
    assert!(run(json!({"old": "ann", "new": "bob"})).is_ok());
    let errors = run(json!({"old": "bob", "new": "ann"})).unwrap_err();
    assert_eq!(codes(&errors), ["old: exists", "new: unique"]);
}
