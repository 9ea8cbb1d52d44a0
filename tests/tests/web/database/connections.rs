//! Lookups on the caller's own connection.

use std::time::Duration;

use sqlx::postgres::PgPoolOptions;
use sqlx::sqlite::SqlitePoolOptions;
use sqlx::{Connection, PgConnection, PgPool, SqliteConnection};
use validation::api::operation;
use validation::web::{Json, Path, Rejection, Unchecked};
use validation::{Database, Errors, Processor, Schema, Validate};

use super::url;
use crate::api::serve_both;
use crate::extractors::client::post;
use crate::faults;

#[derive(Debug, Validate)]
struct Visit {
    #[validate(each(exists(table = "guests", column = "id")))]
    guests: Vec<i64>,
    #[validate(default, each(exists(table = "guests", column = "host")))]
    hosts: Vec<String>,
    #[validate(exists(table = "guests", column = "path"))]
    path: Option<String>,
}

async fn visit(database: Database, input: &str) -> Errors {
    let processor = Processor::new().database(database).max_errors(5_000);
    let result = processor.json_async::<Visit>(input).await;
    result.err().unwrap_or_default()
}

#[tokio::test]
async fn a_transaction_is_searched_through_its_own_connection() {
    let options = SqlitePoolOptions::new().max_connections(1);
    let pool = options.connect("sqlite::memory:").await.unwrap();
    let mut transaction = pool.begin().await.unwrap();
    let sql = "CREATE TABLE guests (id INTEGER); INSERT INTO guests VALUES (1)";
    sqlx::raw_sql(sql).execute(&mut *transaction).await.unwrap();

    let input = r#"{"guests": [1, 2]}"#;
    let errors = Database::on(&mut *transaction, |database| visit(database, input)).await;
    assert_eq!(faults(&errors), ["guests.1 exists"]);

    let kept = Database::on(&mut *transaction, |database| async { database }).await;
    let errors = visit(kept, input).await;
    assert_eq!(errors.status(), 500);
    assert!(errors.to_string().contains("given back"), "{errors}");
}

#[test]
fn a_handler_checks_its_input_on_its_own_transaction() {
    #[derive(Validate, Schema)]
    struct Booking {
        #[validate(exists(table = "rooms", column = "id", filter(hotel = param("hotel"))))]
        room: i64,
    }

    #[operation]
    async fn book(
        Path(hotel): Path<i64>,
        booking: Unchecked<Json<Booking>>,
    ) -> Result<Json<i64>, Rejection> {
        let mut connection = SqliteConnection::connect("sqlite::memory:").await.unwrap();
        let mut transaction = connection.begin().await.unwrap();
        let sql = "CREATE TABLE rooms (id INTEGER, hotel INTEGER); INSERT INTO rooms VALUES (7, 1)";
        sqlx::raw_sql(sql).execute(&mut *transaction).await.unwrap();
        let booking = booking
            .param("hotel", hotel)
            .check_on(&mut *transaction)
            .await?;
        Ok(Json(booking.value.room))
    }

    let (servers, _) = serve_both!(ApiRouter::new().route("/{hotel}", post(book)));
    let room = |hotel| post(hotel).json(r#"{"room": 7}"#);
    assert_eq!(servers.send(room("/1")).ok(), 7);
    let refused = servers.send(room("/2").header("Accept-Language", "de"));
    refused.assert_rejected(422, &["room exists"]);
    assert_eq!(refused.body["message"], "Die Prüfung ist fehlgeschlagen.");
}

#[tokio::test]
async fn the_future_of_a_yaml_file_can_move_to_another_thread() {
    let reading = tokio::spawn(async {
        let processor = Processor::new();
        let yaml = serde_norway::Deserializer::from_str("[1, 2]");
        let outcome = processor.deserializer_async::<Vec<u8>>(yaml);
        outcome.await.unwrap().value
    });
    assert_eq!(reading.await.unwrap(), [1, 2]);
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "needs VALIDATION_POSTGRES_URL"]
async fn postgres_transactions_need_no_second_connection() {
    let options = PgPoolOptions::new().max_connections(10);
    let options = options.acquire_timeout(Duration::from_secs(120));
    let pool = options
        .connect(&url("VALIDATION_POSTGRES_URL"))
        .await
        .unwrap();
    let sql = "CREATE EXTENSION IF NOT EXISTS ltree;
        DROP TABLE IF EXISTS guests;
        CREATE TABLE guests (id bigint, host inet, path ltree)";
    sqlx::raw_sql(sql).execute(&pool).await.unwrap();

    let requests: Vec<_> = (0..200)
        .map(|id| tokio::spawn(request(pool.clone(), id)))
        .collect();
    for request in requests {
        assert_eq!(request.await.unwrap(), ["guests.1 exists"]);
    }
    unreadable_keys_leave_the_transaction_usable(&mut pool.begin().await.unwrap()).await;
}

/// Adds a guest, and looks for it and for the next one, whose row is not committed.
async fn request(pool: PgPool, id: i64) -> Vec<String> {
    let mut transaction = pool.begin().await.unwrap();
    let insert = sqlx::query("INSERT INTO guests VALUES ($1)").bind(id);
    insert.execute(&mut *transaction).await.unwrap();
    let input = format!(r#"{{"guests": [{id}, {}]}}"#, id + 1);
    faults(&Database::on(&mut *transaction, |database| visit(database, &input)).await)
}

/// A statement that fails aborts its transaction, so this passes only if none does.
async fn unreadable_keys_leave_the_transaction_usable(transaction: &mut PgConnection) {
    let insert = sqlx::query("INSERT INTO guests VALUES (1, '10.0.0.1', 'a.b')");
    insert.execute(&mut *transaction).await.unwrap();
    let mut hosts: Vec<_> = (0..2_000)
        .map(|index| format!("it's $$ \\ {index}"))
        .collect();
    hosts.extend(["".to_owned(), "10.0.0.1".to_owned()]);
    for (path, errors) in [("a.b".to_owned(), 2_001), ("a".repeat(300), 2_002)] {
        let input = serde_json::json!({"guests": [1], "hosts": hosts, "path": path}).to_string();
        let found = Database::on(transaction, |database| visit(database, &input)).await;
        assert_eq!((found.status(), found.len()), (422, errors));
        assert!(!found.has("hosts.2001"));
    }
}
