//! PostgreSQL, where keys are sent as text and cast to the column's type.

use sqlx::{Error, PgConnection, Postgres, QueryBuilder, Result};
use validation_core::lookup::Key;

use super::dialect::Dialect;
use super::kind::{Kind, spelling};
use super::postgres_input;

/// The name of a column's type, beneath any domains, whether it is an enum, and whether it
/// takes any text.
///
/// The name has no length or precision, since a cast to `varchar(5)` would truncate.
const DESCRIBE: &str = "
    WITH RECURSIVE layer AS (
        SELECT atttypid AS id FROM pg_catalog.pg_attribute
        WHERE attrelid = CAST($1 AS regclass) AND attname = $2 AND NOT attisdropped
        UNION ALL
        SELECT typbasetype FROM pg_catalog.pg_type JOIN layer ON oid = id WHERE typtype = 'd'
    )
    SELECT pg_catalog.format_type(oid, -1), typtype = 'e',
        typcategory IN ('E', 'S') AND current_setting('server_encoding') = 'UTF8'
    FROM pg_catalog.pg_type JOIN layer ON oid = id WHERE typtype <> 'd'";

pub(super) struct ColumnType {
    /// As the server writes it, with quotes where they are needed.
    name: String,
    is_enum: bool,
    takes_any_text: bool,
    kind: Kind,
}

impl ColumnType {
    fn new(name: String, is_enum: bool, takes_any_text: bool) -> Self {
        let kind = match name.as_str() {
            "boolean" => Kind::Integer(0..=1),
            "smallint" => Kind::signed(16),
            "integer" => Kind::signed(32),
            "bigint" => Kind::signed(64),
            "numeric" => Kind::Decimal {
                whole: 131_072,
                fraction: 16_383,
            },
            "real" => Kind::Float,
            "double precision" => Kind::Double,
            "uuid" => Kind::Uuid,
            "date" => Kind::Date,
            "time without time zone" => Kind::Time,
            "timestamp without time zone" | "timestamp with time zone" => Kind::Timestamp,
            _ => Kind::Text,
        };
        Self {
            name,
            is_enum,
            takes_any_text,
            kind,
        }
    }

    /// Whether the server is sure to read every key that [`Kind::spell`] gives. Only it knows the
    /// syntax of a type such as `inet`, and which times of day it takes.
    fn reads_every_key(&self) -> bool {
        match self.kind {
            Kind::Text => self.takes_any_text,
            Kind::Time | Kind::Timestamp => false,
            _ => true,
        }
    }

    /// Writes the conversion of a text expression to this type.
    fn push_cast(
        &self,
        sql: &mut QueryBuilder<Postgres>,
        push_text: impl Fn(&mut QueryBuilder<Postgres>),
    ) {
        let (before, after) = match self.name.as_str() {
            // A cast would fail on an unknown label, and labels can be added at any time.
            name if self.is_enum => (
                format!(
                    "(SELECT label FROM unnest(enum_range(NULL::{name})) AS label \
                     WHERE label::text = "
                ),
                ")".to_owned(),
            ),
            // A cast to one of these would truncate.
            "name" | "\"char\"" => Default::default(),
            "timestamp with time zone" => (
                "(CAST(".to_owned(),
                " AS timestamp) AT TIME ZONE 'UTC')".to_owned(),
            ),
            name => ("CAST(".to_owned(), format!(" AS {name})")),
        };
        sql.push(before);
        push_text(sql);
        sql.push(after);
    }
}

impl Dialect for Postgres {
    type ColumnType = ColumnType;

    const QUOTE: char = '"';

    async fn describe(
        connection: &mut PgConnection,
        table: &str,
        column: &str,
    ) -> Result<ColumnType> {
        let (name, is_enum, takes_any_text) = sqlx::query_as(DESCRIBE)
            .bind(Self::quote(table))
            .bind(column)
            .fetch_optional(connection)
            .await?
            .ok_or_else(|| Error::ColumnNotFound(column.to_owned()))?;
        Ok(ColumnType::new(name, is_enum, takes_any_text))
    }

    fn admit(column_type: &ColumnType, key: &Key) -> Key {
        let spelt = match (column_type.name.as_str(), key) {
            ("boolean", Key::Text(text)) if text == "true" || text == "false" => Some(text.clone()),
            _ => column_type.kind.spell(key),
        };
        spelt
            .filter(|text| !text.contains('\0'))
            .map_or(Key::Null, Key::Text)
    }

    fn push_key(sql: &mut QueryBuilder<Self>, key: &Key) {
        sql.push_bind(spelling(key));
    }

    fn push_candidates(sql: &mut QueryBuilder<Self>, sought: &[Key], ignored: &[Key]) {
        sql.push("unnest(")
            .push_bind(Vec::from_iter(sought.iter().map(spelling)))
            .push(", ")
            .push_bind(Vec::from_iter(ignored.iter().map(spelling)))
            .push(") WITH ORDINALITY AS candidate(sought, ignored, ordinal)");
    }

    fn push_equals(
        sql: &mut QueryBuilder<Self>,
        column: &str,
        column_type: &ColumnType,
        push_key: impl Fn(&mut QueryBuilder<Self>),
    ) {
        // A domain over an enum has no `=` of its own. A cast to the base type keeps the indexes.
        sql.push(format_args!("CAST({column} AS {}) = ", column_type.name));
        column_type.push_cast(sql, push_key);
    }

    async fn fetch(connection: &mut PgConnection, mut sql: QueryBuilder<Self>) -> Result<Vec<i64>> {
        sql.build_query_scalar().fetch_all(connection).await
    }

    /// One key that the server refuses would fail the whole statement, and the transaction around it.
    async fn clear_unreadable_keys(
        connection: &mut PgConnection,
        column_type: &ColumnType,
        keys: &mut [Key],
    ) -> Result<()> {
        if column_type.reads_every_key() {
            return Ok(());
        }
        let cast_to = (!column_type.is_enum).then_some(&*column_type.name);
        postgres_input::clear_unreadable(connection, cast_to, keys).await
    }
}
