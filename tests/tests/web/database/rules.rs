//! `exists`, `unique` and `check_async` on derived types, which every database must answer alike.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value, json};
use validation::lookup::{Found, Lookup, Query};
use validation::{Context, Database, Errors, Processor, Validate, Violation};

use super::UUID;
use crate::faults;

/// Counts the questions that are put to the database.
#[derive(Clone)]
struct Counted {
    database: Database,
    queries: Arc<AtomicUsize>,
}

impl Lookup for Counted {
    fn find<'a>(&'a self, query: &'a Query) -> Found<'a> {
        self.queries.fetch_add(1, Ordering::Relaxed);
        self.database.find(query)
    }
}

struct Subject {
    processor: Processor,
    queries: Arc<AtomicUsize>,
}

impl Subject {
    fn new(database: &Database) -> Self {
        let queries = Arc::default();
        let processor = Processor::new().database(Counted {
            database: database.clone(),
            queries: Arc::clone(&queries),
        });
        Self { processor, queries }
    }

    async fn errors<T: Validate>(&self, input: &Value) -> Errors {
        let result = self.processor.json_async::<T>(input.to_string()).await;
        result.err().unwrap_or_default()
    }

    /// Asserts the errors of an input, and the number of queries that it took.
    async fn assert<T: Validate>(&self, input: Value, expected: &[&str], queries: usize) {
        self.queries.store(0, Ordering::Relaxed);
        assert_eq!(faults(&self.errors::<T>(&input).await), expected, "{input}");
        assert_eq!(
            self.queries.load(Ordering::Relaxed),
            queries,
            "queries for {input}"
        );
    }
}

#[derive(Debug, Validate)]
struct Signup {
    #[validate(trim, email, unique(table = "members", column = "email"))]
    email: String,
    age: u8,
}

/// Needs the tables of [`super::shared::tables`].
pub async fn assert_all(database: &Database) {
    let subject = Subject::new(database);
    errors_come_in_one_list(&subject).await;
    every_way_in_runs_the_rule(&subject).await;
    a_thousand_ids_take_one_query(&subject).await;
    a_sibling_names_the_row_to_ignore(&subject).await;
    a_parameter_names_the_row_to_ignore(database).await;
    filters_and_other_types_reach_the_database(&subject).await;
    an_async_check_runs_after_the_lookup(database).await;
    a_misspelt_column_is_a_500(&subject).await;
    super::filters::assert_all(database).await;
}

pub async fn assert_a_closed_pool_is_a_500(database: &Database) {
    let input = json!({"email": "new@example.com", "age": 1});
    let errors = Subject::new(database).errors::<Signup>(&input).await;
    assert_eq!(
        (errors.status(), faults(&errors)),
        (500, vec!["email internal".to_owned()])
    );
    assert!(errors.to_string().contains("closed"), "{errors}");
}

async fn errors_come_in_one_list(subject: &Subject) {
    let cases: [(Value, &[&str], usize); 4] = [
        (json!({"email": "new@example.com", "age": 1}), &[], 1),
        (
            json!({"email": "one@example.com", "age": "x"}),
            &["email unique", "age type"],
            1,
        ),
        (
            json!({"email": " ONE@example.com ", "age": 1}),
            &["email unique"],
            1,
        ),
        (json!({"email": "one", "age": 1}), &["email format"], 0),
    ];
    for (input, expected, queries) in cases {
        subject.assert::<Signup>(input, expected, queries).await;
    }
}

async fn every_way_in_runs_the_rule(Subject { processor, .. }: &Subject) {
    let input = json!({"email": "one@example.com", "age": 1});
    let built = Signup {
        email: "one@example.com".into(),
        age: 1,
    };
    let results = [
        processor.value_async::<Signup>(&input).await.err(),
        processor
            .form_async::<Signup>("email=one@example.com&age=1")
            .await
            .err(),
        processor.validate_async(&built).await.err(),
    ];
    for errors in results {
        assert_eq!(errors.unwrap().messages(), ["email is already taken."]);
    }
    // A call that cannot wait does not let the rule pass.
    assert_eq!(processor.value::<Signup>(&input).unwrap_err().status(), 500);
    assert_eq!(built.validate().unwrap_err().status(), 500);
}

async fn a_thousand_ids_take_one_query(subject: &Subject) {
    #[derive(Validate)]
    struct Order {
        #[validate(default, each(exists(table = "numbers", column = "id")))]
        ids: Vec<u32>,
        #[validate(default)]
        lines: Vec<Line>,
    }
    #[derive(Validate)]
    struct Line {
        #[validate(exists(table = "numbers", column = "id"))]
        id: u32,
    }
    let ids: Vec<_> = (49_002..=50_001).collect();
    subject
        .assert::<Order>(json!({"ids": ids}), &["ids.999 exists"], 1)
        .await;
    let lines: Vec<_> = (0..1000).map(|id| json!({"id": id})).collect();
    subject
        .assert::<Order>(json!({"lines": lines}), &["lines.0.id exists"], 1)
        .await;
    let mixed = json!({"ids": [1, "x", 0]});
    subject
        .assert::<Order>(mixed, &["ids.1 type", "ids.2 exists"], 1)
        .await;
    subject.assert::<Order>(json!({}), &[], 0).await;
}

async fn a_sibling_names_the_row_to_ignore(subject: &Subject) {
    #[derive(Validate)]
    struct Edit {
        #[validate(unique(table = "members", column = "email", ignore = member))]
        email: String,
        member: Option<i64>,
    }
    let row = |member: Value| json!({"email": "one@example.com", "member": member});
    let rows = json!([row(json!(1)), row(json!(0)), row(Value::Null)]);
    subject
        .assert::<Vec<Edit>>(rows, &["1.email unique", "2.email unique"], 1)
        .await;
    subject
        .assert::<Edit>(row(json!("x")), &["member type"], 0)
        .await;

    // A request cannot name a row through a field that it may not set.
    #[derive(Validate)]
    struct Member {
        #[validate(read_only)]
        id: i64,
        #[validate(unique(table = "members", column = "email", ignore = id))]
        email: String,
    }
    let requests = Subject {
        processor: subject.processor.clone().request(),
        queries: Arc::clone(&subject.queries),
    };
    for (id, email) in [(1, "one@example.com"), (0, "zero@example.com")] {
        let input = json!({"id": id, "email": email});
        subject.assert::<Member>(input.clone(), &[], 1).await;
        requests.assert::<Member>(input, &["email unique"], 1).await;
    }
}

async fn a_parameter_names_the_row_to_ignore(database: &Database) {
    #[derive(Validate)]
    #[validate(patch = EditPatch)]
    struct Edit {
        #[validate(unique(table = "members", column = "email", ignore = param("me"), ignore_column = "code"))]
        email: String,
    }
    let input = || json!({"email": "one@example.com"});
    let mut subject = Subject::new(database);
    subject.assert::<Edit>(input(), &["email unique"], 1).await;
    subject.processor = subject.processor.param("me", "abcde");
    subject.assert::<Edit>(input(), &["email unique"], 1).await;
    subject
        .assert::<EditPatch>(input(), &["email unique"], 1)
        .await;
    subject.processor = subject.processor.param("me", "42");
    subject.assert::<Edit>(input(), &[], 1).await;
    subject.assert::<EditPatch>(input(), &[], 1).await;
    subject.assert::<EditPatch>(json!({}), &[], 0).await;
}

async fn filters_and_other_types_reach_the_database(subject: &Subject) {
    #[derive(Validate)]
    struct Invite {
        #[validate(exists(table = "members", column = "id", filter(active = true, team = 1)))]
        host: Option<i64>,
        #[validate(exists(table = "members", column = "token"))]
        token: Option<uuid::Uuid>,
        #[validate(exists(table = "members", column = "born"))]
        born: Option<chrono::NaiveDate>,
    }
    let known = json!({"host": 0, "token": UUID, "born": "2024/02/29"});
    subject.assert::<Invite>(known, &[], 3).await;
    let unknown = json!({"host": 1, "token": UUID.replace('6', "7"), "born": "2024-03-01"});
    subject
        .assert::<Invite>(unknown, &["host exists", "token exists", "born exists"], 3)
        .await;
    subject
        .assert::<Invite>(json!({"host": null}), &[], 0)
        .await;
}

async fn an_async_check_runs_after_the_lookup(database: &Database) {
    struct Blocked(&'static str);

    async fn is_not_blocked(email: &str, context: &mut Context<'_>) -> Result<(), Violation> {
        tokio::task::yield_now().await;
        let Blocked(domain) = context.state()?;
        if email.ends_with(domain) {
            return Err(Violation::new("blocked"));
        }
        Ok(())
    }

    #[derive(Validate)]
    struct Guest {
        #[validate(email, unique(table = "members", column = "email"), check_async = is_not_blocked)]
        email: String,
        age: u8,
    }
    let guest = |email: &str| json!({"email": email, "age": -1});
    let mut subject = Subject::new(database);
    assert_eq!(
        subject
            .errors::<Guest>(&guest("new@example.org"))
            .await
            .status(),
        500
    );

    subject.processor = subject.processor.state(Blocked("example.com"));
    let cases: [(&str, &[&str], usize); 4] = [
        ("new@example.org", &["age type"], 1),
        ("new@example.com", &["email blocked", "age type"], 1),
        ("one@example.com", &["email unique", "age type"], 1),
        ("example.com", &["email format", "age type"], 0),
    ];
    for (email, expected, queries) in cases {
        subject
            .assert::<Guest>(guest(email), expected, queries)
            .await;
    }
}

async fn a_misspelt_column_is_a_500(subject: &Subject) {
    #[derive(Validate)]
    struct Typo {
        #[validate(unique(table = "members", column = "emial"), message = "Taken.")]
        email: String,
    }
    for email in ["new@example.com", "emial"] {
        let errors = subject.errors::<Typo>(&json!({"email": email})).await;
        assert_eq!(errors.status(), 500);
        assert!(errors.to_string().contains("emial"), "{errors}");
        assert!(!serde_json::to_string(&errors).unwrap().contains("emial"));
    }
}
