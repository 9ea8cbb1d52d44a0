//! Dates and times in SQLite, which stores them as text or as numbers.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use serde_json::json;
use sqlx::sqlite::SqlitePoolOptions;
use sqlx::{AssertSqlSafe, SqlitePool};
use validation::lookup::{Candidate, Query};
use validation::{Database, Processor, Validate};

use super::{assert_column, find, keys};

async fn pool(tables: &str) -> SqlitePool {
    let options = SqlitePoolOptions::new().max_connections(1);
    let pool = options.connect("sqlite::memory:").await.unwrap();
    let tables = sqlx::raw_sql(AssertSqlSafe(tables.to_owned()));
    tables.execute(&pool).await.unwrap();
    pool
}

#[tokio::test]
async fn each_chrono_type_is_found_as_sqlx_stores_it() {
    #[derive(Debug, Validate)]
    #[allow(dead_code, reason = "it is only read")]
    struct Event {
        #[validate(unique(table = "events", column = "utc"))]
        utc: DateTime<Utc>,
        #[validate(unique(table = "events", column = "fixed"))]
        fixed: DateTime<FixedOffset>,
        #[validate(unique(table = "events", column = "naive"))]
        naive: NaiveDateTime,
        #[validate(unique(table = "events", column = "day"))]
        day: NaiveDate,
        #[validate(unique(table = "events", column = "time"))]
        time: NaiveTime,
    }
    let pool = pool("CREATE TABLE events (utc DATETIME, fixed TEXT, naive, day DATE, time TIME)");
    let pool = pool.await;
    let processor = Processor::new().database(Database::new(pool.clone()));
    for text in [
        "2021-03-04T05:06:07Z",
        "2021-03-06T00:30:00.120+02:00",
        "2021-03-08T23:59:59.999999999-23:17",
    ] {
        let fixed: DateTime<FixedOffset> = text.parse().unwrap();
        let (utc, naive) = (fixed.to_utc(), fixed.naive_local());
        let input = json!({
            "utc": utc, "fixed": fixed, "naive": naive, "day": naive.date(), "time": naive.time(),
        });
        processor
            .json_async::<Event>(input.to_string())
            .await
            .unwrap();

        let insert = sqlx::query("INSERT INTO events VALUES (?, ?, ?, ?, ?)");
        let insert = insert
            .bind(utc)
            .bind(fixed)
            .bind(naive)
            .bind(naive.date())
            .bind(naive.time());
        insert.execute(&pool).await.unwrap();
        let errors = processor
            .json_async::<Event>(input.to_string())
            .await
            .unwrap_err();
        let codes: Vec<_> = errors.iter().map(|error| error.code()).collect();
        assert_eq!(codes, ["unique"; 5], "{text}: {errors}");
    }
}

#[tokio::test]
async fn other_spellings_are_found() {
    let tables = "
        CREATE TABLE events (id INTEGER PRIMARY KEY, at);
        INSERT INTO events (at) VALUES
            ('2021-03-01 05:06'), ('2021-03-02T05:06:07.5Z'), ('2021-03-03 05:06:07.000 +01:00'),
            ('2021-03-02 00:00:00'), (1700000000), (julianday('2021-03-05 05:06:07')),
            ('9999-12-31 23:59:59'), ('05:06'), ('07:08:09.10');";
    let database = Database::new(pool(tables).await);
    let present = keys![
        "2021-03-01T05:06:00Z",
        "2021-03-02T05:06:07.500Z",
        "2021-03-03T04:06:07Z",
        "2021-03-02",
        "2023-11-14T22:13:20Z",
        "2021-03-05T05:06:07Z",
        "9999-12-31T23:59:59Z",
        "05:06:00",
        "07:08:09.100",
    ];
    let absent = keys![
        "2021-03-01T05:06:01Z",
        "2021-03-02T05:06:07.500001Z",
        "2021-03-03T05:06:07Z",
        "2021-03-01",
        "2021-02-30",
        "2021-03-02\0",
        "2023-11-14T22:13:20.500Z",
        "07:08:09",
        "other",
    ];
    assert_column(&database, "events.at", &present, &absent).await;
    assert_column(
        &database,
        "main.events.id",
        &keys![1],
        &keys!["1970-01-01T00:00:01Z"],
    )
    .await;

    let query = Query::new("events", "id").with_filter("at", "2021-03-01T05:06:00Z");
    assert_eq!(
        find(&database, query, [1, 2].map(Candidate::new)).await,
        [true, false]
    );
}

#[tokio::test]
async fn an_index_serves_the_search() {
    let tables = "
        CREATE TABLE events (at DATETIME UNIQUE);
        WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 50000)
        INSERT INTO events SELECT datetime(n * 86400, 'unixepoch') FROM up;";
    let pool = pool(tables).await;
    let thousands_of_steps = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&thousands_of_steps);
    let mut connection = pool.acquire().await.unwrap();
    let mut handle = connection.lock_handle().await.unwrap();
    handle.set_progress_handler(1000, move || {
        counter.fetch_add(1, Ordering::Relaxed);
        true
    });
    drop(handle);
    drop(connection);

    let (present, absent) = (
        keys!["2021-03-04T00:00:00Z"],
        keys!["2021-03-04T05:06:07Z", "other"],
    );
    assert_column(&Database::new(pool), "events.at", &present, &absent).await;
    // One scan of the table would take more than 50,000 steps.
    assert!(thousands_of_steps.load(Ordering::Relaxed) < 20);
}
