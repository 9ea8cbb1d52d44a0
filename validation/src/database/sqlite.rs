//! SQLite, where keys are sent as they are and the column's affinity converts them.

use sqlx::{QueryBuilder, Result, Sqlite, SqliteConnection};
use validation_core::lookup::Key;

use super::dialect::Dialect;
use super::sqlite_dates::{self, KEY};

/// Whether the column `?3` is the one primary key of the table `?1` in the schema `?2`, and an
/// integer.
const IS_ID: &str = "
    SELECT count(*) = 1 AND total(name = ?3 COLLATE NOCASE AND type LIKE '%INT%') = 1
    FROM pragma_table_info(?1, ?2) WHERE pk > 0";

/// What SQLite's affinity does not tell of a column.
pub(super) struct ColumnType {
    /// Whether it is the table's integer id, whose numbers are never dates.
    is_id: bool,
}

impl Dialect for Sqlite {
    type ColumnType = ColumnType;

    const QUOTE: char = '"';

    async fn describe(
        connection: &mut SqliteConnection,
        table: &str,
        column: &str,
    ) -> Result<ColumnType> {
        let (schema, table) = match table.split_once('.') {
            Some((schema, table)) => (Some(schema), table),
            None => (None, table),
        };
        let query = sqlx::query_scalar(IS_ID)
            .bind(table)
            .bind(schema)
            .bind(column);
        let is_id = query.fetch_one(connection).await?;
        Ok(ColumnType { is_id })
    }

    fn admit(_: &ColumnType, key: &Key) -> Key {
        key.clone()
    }

    fn push_key(sql: &mut QueryBuilder<Self>, key: &Key) {
        match key {
            Key::Bool(value) => sql.push_bind(value),
            Key::Integer(value) => sql.push_bind(value),
            Key::Float(value) => sql.push_bind(value),
            Key::Text(text) => sql.push_bind(text),
            _ => sql.push("NULL"),
        };
    }

    fn push_candidates(sql: &mut QueryBuilder<Self>, sought: &[Key], ignored: &[Key]) {
        sql.push("(SELECT column1 AS ordinal, column2 AS sought, column3 AS ignored FROM (VALUES ");
        for (ordinal, (sought, ignored)) in (1..).zip(sought.iter().zip(ignored)) {
            let separator = if ordinal == 1 { "" } else { ", " };
            sql.push(format_args!("{separator}({ordinal}, "));
            Self::push_key(sql, sought);
            sql.push(", ");
            Self::push_key(sql, ignored);
            sql.push(")");
        }
        sql.push(")) AS candidate");
    }

    fn push_equals(
        sql: &mut QueryBuilder<Self>,
        column: &str,
        _: &ColumnType,
        push_key: impl Fn(&mut QueryBuilder<Self>),
    ) {
        // `IN` takes the affinity and collation of the column alone. The second item is the blob
        // that sqlx stores for a UUID.
        sql.push(column).push(" IN (");
        push_key(sql);
        sql.push(", CASE WHEN ");
        push_key(sql);
        sql.push(" LIKE '________-____-____-____-____________' THEN unhex(");
        push_key(sql);
        sql.push(", '-') END)");
        // The conversion of text to a number stops at a NUL, so such a key may only match text.
        sql.push(format_args!(" AND (typeof({column}) = 'text' OR instr("));
        push_key(sql);
        sql.push(", char(0)) = 0)");
    }

    fn push_matches(
        sql: &mut QueryBuilder<Self>,
        column: &str,
        column_type: &ColumnType,
        keys: &[Key],
        push_key: impl Fn(&mut QueryBuilder<Self>),
    ) {
        sql.push("(");
        Self::push_equals(sql, column, column_type, &push_key);
        for test in sqlite_dates::tests(column, keys, !column_type.is_id) {
            sql.push(" OR ");
            for (index, part) in test.split(KEY).enumerate() {
                if index > 0 {
                    push_key(sql);
                }
                sql.push(part);
            }
        }
        sql.push(")");
    }

    async fn fetch(
        connection: &mut SqliteConnection,
        mut sql: QueryBuilder<Self>,
    ) -> Result<Vec<i64>> {
        // The text varies with the candidates, and would crowd the application's cached statements.
        sql.build_query_scalar()
            .persistent(false)
            .fetch_all(connection)
            .await
    }
}
