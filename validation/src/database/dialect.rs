//! What differs from one database to the next.

use sqlx::{QueryBuilder, Result};
use validation_core::lookup::Key;

/// One database's way to describe a column, take keys and compare the two.
pub(super) trait Dialect: sqlx::Database {
    /// What must be known of a column to compare keys with it.
    type ColumnType: Send + Sync;

    /// The character around an identifier.
    const QUOTE: char;

    /// Quotes each part of a name that has passed the identifier check.
    fn quote(name: &str) -> String {
        let quote = Self::QUOTE;
        let parts: Vec<_> = name
            .split('.')
            .map(|part| format!("{quote}{part}{quote}"))
            .collect();
        parts.join(".")
    }

    /// Reads the type of a column.
    fn describe(
        connection: &mut Self::Connection,
        table: &str,
        column: &str,
    ) -> impl Future<Output = Result<Self::ColumnType>> + Send;

    /// The form in which `key` is sent: [`Key::Null`], which equals nothing, if the column cannot
    /// hold it.
    fn admit(column_type: &Self::ColumnType, key: &Key) -> Key;

    /// Binds an admitted key.
    fn push_key(sql: &mut QueryBuilder<Self>, key: &Key);

    /// Writes a table `candidate(ordinal, sought, ignored)` of admitted keys, counting from 1.
    fn push_candidates(sql: &mut QueryBuilder<Self>, sought: &[Key], ignored: &[Key]);

    /// Writes the test that `column` equals the key that `push_key` writes.
    ///
    /// Only the key may be converted, or the column's indexes would be of no use.
    fn push_equals(
        sql: &mut QueryBuilder<Self>,
        column: &str,
        column_type: &Self::ColumnType,
        push_key: impl Fn(&mut QueryBuilder<Self>),
    );

    /// Writes the test that `column` holds the key that `push_key` writes, which is one of `keys`.
    /// A database that can store one value in several ways looks for each of them.
    fn push_matches(
        sql: &mut QueryBuilder<Self>,
        column: &str,
        column_type: &Self::ColumnType,
        _keys: &[Key],
        push_key: impl Fn(&mut QueryBuilder<Self>),
    ) {
        Self::push_equals(sql, column, column_type, push_key);
    }

    /// Runs a statement that selects one integer column.
    fn fetch(
        connection: &mut Self::Connection,
        sql: QueryBuilder<Self>,
    ) -> impl Future<Output = Result<Vec<i64>>> + Send;

    /// Replaces with [`Key::Null`] the keys that the server cannot read as the column's type.
    fn clear_unreadable_keys(
        _connection: &mut Self::Connection,
        _column_type: &Self::ColumnType,
        _keys: &mut [Key],
    ) -> impl Future<Output = Result<()>> + Send {
        async { Ok(()) }
    }
}
