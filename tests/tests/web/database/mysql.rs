use sqlx::mysql::MySqlPoolOptions;
use sqlx::{AssertSqlSafe, MySqlPool};
use validation::Database;
use validation::lookup::{Key, Lookup};

use super::{UUID, assert_column, keys, rules, shared, thousand, url};

const TABLES: &str = "
    DROP TABLE IF EXISTS `order`;
    CREATE TABLE `order` (
        `group` varchar(5) CHARACTER SET latin1 UNIQUE, narrow varchar(5) CHARACTER SET utf8mb3,
        exact varchar(5) COLLATE utf8mb4_nopad_bin, folded text COLLATE utf8mb4_unicode_ci,
        mood enum('calm', 'glad'), huge bigint unsigned UNIQUE, token binary(16) UNIQUE,
        bytes varbinary(4) UNIQUE, host inet6, seen datetime UNIQUE, opens time, ratio float, flag bit(1)
    );
    INSERT INTO `order` VALUES
        ('?', '?', 'Case', 'Straße', 'calm', 18446744073709551615, x'67e5504410b1426f9247bb680e5fe0c8',
         'abcd', '::1', '2024-05-01 10:00', '09:30', 0.1, 1),
        ('é', 'é', '😀', NULL, NULL, 0, NULL, NULL, '::', NULL, '00:00', 0, NULL);";

#[tokio::test]
#[ignore = "needs VALIDATION_MYSQL_URL"]
async fn mariadb() {
    let options = MySqlPoolOptions::new().max_connections(1);
    let pool = options.connect(&url("VALIDATION_MYSQL_URL")).await.unwrap();
    let caseless = "varchar(50) COLLATE utf8mb4_general_ci";
    let tables = shared::tables(caseless, "uuid", "SELECT seq AS n FROM seq_1_to_50000") + TABLES;
    sqlx::raw_sql(AssertSqlSafe(tables))
        .execute(&pool)
        .await
        .unwrap();
    let database = Database::new(pool.clone());

    a_thousand_candidates_take_one_indexed_query(&database, &pool).await;
    shared::assert_all(&database).await;
    rules::assert_all(&database).await;
    its_own_types_match(&database).await;

    pool.close().await;
    rules::assert_a_closed_pool_is_a_500(&database).await;
}

async fn its_own_types_match(database: &Database) {
    let columns: [(&str, &[Key], &[Key]); 13] = [
        ("group", &keys!["?", "É", "é       "], &keys!["😀", "ж", 0]),
        ("narrow", &keys!["?", "É"], &keys!["😀"]),
        ("exact", &keys!["Case", "😀"], &keys!["case", "Case ", "😁"]),
        ("folded", &keys!["STRASSE"], &keys!["Strase", 0]),
        ("mood", &keys!["calm", "CALM"], &keys!["glad", "cross", 1]),
        (
            "huge",
            &keys!["18446744073709551615", 0],
            &keys![-1, "18446744073709551616"],
        ),
        ("token", &keys![UUID], &keys!["abc", 0]),
        ("bytes", &keys!["abcd"], &keys!["ABCD", "abcde", 0]),
        ("host", &keys!["0::1"], &keys!["abc", 0]),
        (
            "seen",
            &keys!["2024-05-01T12:00:00+02:00"],
            &keys!["2024-05-01 10:00:00.4", "2024-05-01 10:00:00x"],
        ),
        ("opens", &keys!["09:30:00"], &keys!["abc"]),
        ("ratio", &keys![0.1], &keys![1e300, 1e-300, "abc"]),
        ("flag", &keys![true], &keys![false, 3]),
    ];
    for (column, present, absent) in columns {
        assert_column(database, &format!("order.{column}"), present, absent).await;
    }
}

async fn a_thousand_candidates_take_one_indexed_query(database: &Database, pool: &MySqlPool) {
    for column in ["id", "name"] {
        database.find(&thousand(column)).await.unwrap();
        let (statements, rows) = counters(pool).await;
        database.find(&thousand(column)).await.unwrap();
        let (statements_after, rows_after) = counters(pool).await;
        assert_eq!(statements_after - statements, 1, "{column}");
        assert!(
            rows_after - rows <= 3000,
            "{} rows read for {column}",
            rows_after - rows
        );
    }
}

/// How many prepared statements the connection has run, and how many rows it has read.
async fn counters(pool: &MySqlPool) -> (u64, u64) {
    let sql = "SHOW SESSION STATUS WHERE Variable_name IN ('Com_stmt_execute', 'Rows_read')";
    let rows = sqlx::raw_sql(sql).fetch_all(pool).await.unwrap();
    let value = |index: usize| {
        sqlx::Row::get::<&str, _>(&rows[index], "Value")
            .parse()
            .unwrap()
    };
    (value(0), value(1))
}
