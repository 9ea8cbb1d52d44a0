use sqlx::postgres::PgPoolOptions;
use sqlx::{AssertSqlSafe, PgPool};
use validation::Database;
use validation::lookup::{Candidate, Key, Lookup, Query};

use super::{UUID, assert_column, find, keys, rules, shared, thousand, url};

const TABLES: &str = r#"
    ANALYZE numbers;
    DROP SCHEMA IF EXISTS shop CASCADE;
    CREATE SCHEMA shop;
    CREATE TYPE shop."Mood" AS ENUM ('calm', 'glad');
    CREATE DOMAIN shop.temper AS shop."Mood";
    CREATE DOMAIN shop.positive AS integer NOT NULL CHECK (VALUE > 0);
    CREATE COLLATION shop.caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
    CREATE TABLE shop."Order" (
        mood shop."Mood", temper shop.temper, amount shop.positive, "group" text COLLATE shop.caseless,
        exact text, padded char(3), letter "char", host inet, seen timestamptz, opens time, ratio real
    );
    INSERT INTO shop."Order" VALUES
        ('calm', 'glad', 7, 'Ärger', 'Case', 'ab', 'a', '10.0.0.1', '2024-05-01 10:00Z', '09:30', 0.1);"#;

#[tokio::test]
#[ignore = "needs VALIDATION_POSTGRES_URL"]
async fn postgres() {
    let options = PgPoolOptions::new().max_connections(1);
    let pool = options
        .connect(&url("VALIDATION_POSTGRES_URL"))
        .await
        .unwrap();
    execute(&pool, "CREATE EXTENSION IF NOT EXISTS citext").await;
    execute(
        &pool,
        &shared::tables("citext", "uuid", "SELECT generate_series(1, 50000) AS n"),
    )
    .await;
    execute(&pool, TABLES).await;
    let database = Database::new(pool.clone());

    shared::assert_all(&database).await;
    rules::assert_all(&database).await;
    its_own_types_match(&database).await;
    an_unreadable_key_spoils_nothing_else(&database).await;
    indexes_are_usable(&database, &pool).await;

    execute(&pool, r#"ALTER TYPE shop."Mood" ADD VALUE 'sad'"#).await;
    execute(&pool, r#"UPDATE shop."Order" SET mood = 'sad'"#).await;
    assert_column(&database, "shop.Order.mood", &keys!["sad"], &keys!["calm"]).await;

    pool.close().await;
    rules::assert_a_closed_pool_is_a_500(&database).await;
}

async fn execute(pool: &PgPool, sql: &str) {
    sqlx::raw_sql(AssertSqlSafe(sql))
        .execute(pool)
        .await
        .unwrap();
}

async fn its_own_types_match(database: &Database) {
    let columns: [(&str, &[Key], &[Key]); 11] = [
        ("mood", &keys!["calm"], &keys!["glad", "CALM", "cross", 1]),
        ("temper", &keys!["glad"], &keys!["calm", "cross"]),
        ("amount", &keys![7, "7"], &keys![-1, "abc", i64::MAX]),
        ("group", &keys!["äRGER"], &keys!["Arger"]),
        ("exact", &keys!["Case"], &keys!["case", "Case "]),
        ("padded", &keys!["ab", "ab "], &keys!["a", "ab x"]),
        ("letter", &keys!["a"], &keys!["ab"]),
        (
            "host",
            &keys!["10.0.0.1", "10.0.0.1/32"],
            &keys!["10.0.0.2", "abc", true],
        ),
        (
            "seen",
            &keys!["2024-05-01T12:00:00+02:00", "2024-05-01 10:00:00"],
            &keys!["2024-05-01", "now"],
        ),
        ("opens", &keys!["09:30:00"], &keys!["25:00:00"]),
        ("ratio", &keys![0.1], &keys![1e300, 1e-300]),
    ];
    for (column, present, absent) in columns {
        assert_column(database, &format!("shop.Order.{column}"), present, absent).await;
    }
    assert_column(database, "members.token", &keys![UUID.to_uppercase()], &[]).await;
}

async fn an_unreadable_key_spoils_nothing_else(database: &Database) {
    let amounts = || Query::new("shop.Order", "amount");
    let candidates = ["abc", "10.0.0.1"].map(|host| Candidate::new(7).ignoring(host));
    assert_eq!(
        find(database, amounts().with_ignore_column("host"), candidates).await,
        [true, false]
    );
    assert_eq!(
        find(
            database,
            amounts().with_filter("host", "abc"),
            [Candidate::new(7)]
        )
        .await,
        [false]
    );
}

async fn indexes_are_usable(database: &Database, pool: &PgPool) {
    // The counts of an open transaction are exact, and the pool has a single connection.
    let rows_read = async || -> i64 {
        let sql = "SELECT sum(pg_stat_get_xact_tuples_returned(oid))::bigint
            FROM pg_class WHERE relname LIKE 'numbers%'";
        sqlx::query_scalar(sql).fetch_one(pool).await.unwrap()
    };
    // The table is so small that the planner may rightly prefer to read it whole.
    execute(
        pool,
        "BEGIN; SET LOCAL enable_hashjoin = off; SET LOCAL enable_mergejoin = off",
    )
    .await;
    for column in ["id", "name"] {
        let before = rows_read().await;
        database.find(&thousand(column)).await.unwrap();
        let rows = rows_read().await - before;
        assert!(
            (500..=3000).contains(&rows),
            "{rows} rows read for {column}"
        );
    }
    execute(pool, "ROLLBACK").await;
}
