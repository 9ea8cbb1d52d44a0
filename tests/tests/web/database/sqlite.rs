use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use sqlx::AssertSqlSafe;
use sqlx::sqlite::SqlitePoolOptions;
use validation::Database;
use validation::lookup::Lookup;

use super::{UUID, assert_column, keys, rules, shared, thousand};

const SERIES: &str = "
    WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 50000)
    SELECT n FROM up";

const TABLES: &str = r#"
    CREATE TABLE "order" ("group" blob);
    INSERT INTO "order" VALUES (x'67e5504410b1426f9247bb680e5fe0c8'), (x'ab'), ('a' || char(0));"#;

#[tokio::test]
async fn sqlite() {
    let pool = SqlitePoolOptions::new()
        .max_connections(1)
        .connect("sqlite::memory:")
        .await
        .unwrap();
    let tables = shared::tables("text COLLATE NOCASE", "text", SERIES) + TABLES;
    sqlx::raw_sql(AssertSqlSafe(tables))
        .execute(&pool)
        .await
        .unwrap();
    let database = Database::new(pool.clone());

    shared::assert_all(&database).await;
    rules::assert_all(&database).await;
    assert_column(
        &database,
        "main.order.group",
        &keys![UUID, "a\0"],
        &keys!["ab", "a"],
    )
    .await;

    // One scan of `numbers` would take more steps than all the searches of its index.
    let thousands_of_steps = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&thousands_of_steps);
    let mut connection = pool.acquire().await.unwrap();
    connection
        .lock_handle()
        .await
        .unwrap()
        .set_progress_handler(1000, move || {
            counter.fetch_add(1, Ordering::Relaxed);
            true
        });
    drop(connection);
    for column in ["id", "name"] {
        database.find(&thousand(column)).await.unwrap();
        let steps = thousands_of_steps.swap(0, Ordering::Relaxed);
        assert!(
            (1..100).contains(&steps),
            "{steps} thousand steps for {column}"
        );
    }

    pool.close().await;
    assert!(database.find(&thousand("id")).await.is_err());
    rules::assert_a_closed_pool_is_a_500(&database).await;
}
