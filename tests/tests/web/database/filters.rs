//! Filters by a parameter or a sibling, which hold a lookup to one tenant.

use serde_json::{Value, json};
use validation::lookup::Key;
use validation::{Database, Expect, Processor, Schema, Validate};

use super::UUID;
use crate::faults;

#[derive(Debug, Validate, Schema)]
struct Mention {
    #[validate(each(exists(table = "members", column = "id", filter(team = param("team")))))]
    ids: Vec<i64>,
}

#[derive(Debug, Validate, Schema)]
#[validate(patch = MemberPatch)]
struct Member {
    id: Option<i64>,
    team: Option<u16>,
    #[validate(unique(table = "members", column = "code", filter(team = team), ignore = id))]
    code: String,
}

#[derive(Debug, Validate, Schema)]
#[validate(patch = AccountPatch)]
struct Account {
    id: i64,
    #[validate(unique(table = "members", column = "code", ignore = id))]
    code: String,
}

/// Asserts the errors of the typed reader and of the type's run-time schema.
async fn assert<T: Validate + Schema>(processor: &Processor, input: Value, expected: &[&str]) {
    let typed = processor.value_async::<T>(&input).await.err();
    let expect = Expect::from::<T>();
    let interpreted = processor.process_async(&expect, &input).await.err();
    for errors in [typed, interpreted] {
        assert_eq!(faults(&errors.unwrap_or_default()), expected, "{input}");
    }
}

/// Needs the tables of [`super::shared::tables`].
pub async fn assert_all(database: &Database) {
    let processor = Processor::new().database(database.clone());
    a_parameter_names_the_tenant(&processor).await;
    a_sibling_names_the_tenant(&processor).await;
    a_patch_never_skips_the_lookup(&processor).await;
    the_number_of_queries_has_a_limit(&processor).await;
}

async fn a_parameter_names_the_tenant(processor: &Processor) {
    let input = || json!({"ids": [0, 1]});
    let in_team = |team: u64| processor.clone().param("team", team);
    assert::<Mention>(&in_team(1), input(), &["ids.1 exists"]).await;
    assert::<Mention>(&in_team(32_767), input(), &["ids.0 exists"]).await;
    assert::<Mention>(
        &in_team(u64::MAX),
        input(),
        &["ids.0 exists", "ids.1 exists"],
    )
    .await;

    let errors = processor
        .value_async::<Mention>(&input())
        .await
        .unwrap_err();
    assert_eq!(errors.status(), 500);
    assert!(
        errors.to_string().contains(r#"no parameter "team""#),
        "{errors}"
    );
}

async fn a_sibling_names_the_tenant(processor: &Processor) {
    let cases: [(Value, &[&str]); 6] = [
        (json!({"team": 1, "code": "abcde"}), &["code unique"]),
        (json!({"team": 2, "code": "abcde"}), &[]),
        (json!({"team": 1, "code": "abcde", "id": 0}), &[]),
        (json!({"team": "x", "code": "abcde"}), &["team type"]),
        // No team stands for the rows that have none.
        (json!({"code": "abcde"}), &[]),
        (json!({"code": "a'\"?"}), &["code unique"]),
    ];
    for (input, expected) in cases {
        assert::<Member>(processor, input, expected).await;
    }
}

async fn a_patch_never_skips_the_lookup(processor: &Processor) {
    let cases: [(Value, &[&str]); 4] = [
        (json!({"code": "new"}), &["code required_with"]),
        (json!({"team": 1, "code": "abcde"}), &["code unique"]),
        (json!({"team": null, "code": "abcde"}), &[]),
        (json!({"id": 1}), &[]),
    ];
    for (input, expected) in cases {
        assert::<MemberPatch>(processor, input, expected).await;
    }
    assert::<AccountPatch>(processor, json!({"code": "abcde"}), &["code unique"]).await;
    for input in [json!({"code": "new"}), json!({"code": "abcde", "id": 0})] {
        assert::<AccountPatch>(processor, input, &[]).await;
    }
    assert::<Account>(processor, json!({"code": "abcde"}), &["id required"]).await;
}

async fn the_number_of_queries_has_a_limit(processor: &Processor) {
    let members = |teams: u16| -> Value {
        let member = |index| json!({"team": index % teams, "code": "new"});
        (0..300).map(member).collect()
    };
    let processor = processor.clone().max_queries(3);
    assert::<Vec<Member>>(&processor, members(3), &[]).await;
    let refused = processor.value_async::<Vec<Member>>(&members(4)).await;
    let errors = refused.unwrap_err();
    assert_eq!(errors.status(), 413);
    assert_eq!(
        errors.messages(),
        ["The input needs more than 3 database queries."]
    );
}

#[test]
fn a_parameter_can_be_any_usual_id() {
    assert_eq!(Key::from(7_usize), Key::Integer(7));
    assert_eq!(Key::from(u64::MAX), Key::from("18446744073709551615"));
    assert_eq!(
        Key::from(UUID.parse::<uuid::Uuid>().unwrap()),
        Key::from(UUID)
    );
}
