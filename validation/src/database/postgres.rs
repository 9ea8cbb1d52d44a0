//! PostgreSQL, where keys are sent as text and cast to the column's type.

use sqlx::{Error, PgPool, Postgres, QueryBuilder, Result};
use validation_core::lookup::Key;

use super::dialect::Dialect;
use super::kind::{Kind, spelling};

/// The name of a column's type, beneath any domains, and whether it is an enum.
///
/// The name has no length or precision, since a cast to `varchar(5)` would truncate.
const DESCRIBE: &str = "
    WITH RECURSIVE layer AS (
        SELECT atttypid AS id FROM pg_catalog.pg_attribute
        WHERE attrelid = CAST($1 AS regclass) AND attname = $2 AND NOT attisdropped
        UNION ALL
        SELECT typbasetype FROM pg_catalog.pg_type JOIN layer ON oid = id WHERE typtype = 'd'
    )
    SELECT pg_catalog.format_type(oid, -1), typtype = 'e'
    FROM pg_catalog.pg_type JOIN layer ON oid = id WHERE typtype <> 'd'";

pub(super) struct ColumnType {
    /// As the server writes it, with quotes where they are needed.
    name: String,
    is_enum: bool,
    kind: Kind,
}

impl ColumnType {
    fn new(name: String, is_enum: bool) -> Self {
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
            kind,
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

    async fn describe(pool: &PgPool, table: &str, column: &str) -> Result<ColumnType> {
        let (name, is_enum) = sqlx::query_as(DESCRIBE)
            .bind(Self::quote(table))
            .bind(column)
            .fetch_optional(pool)
            .await?
            .ok_or_else(|| Error::ColumnNotFound(column.to_owned()))?;
        Ok(ColumnType::new(name, is_enum))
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

    async fn fetch(pool: &PgPool, mut sql: QueryBuilder<Self>) -> Result<Vec<i64>> {
        sql.build_query_scalar().fetch_all(pool).await
    }

    /// A data exception, or the syntax error that types such as `ltree` raise instead.
    fn is_unreadable_key(error: &Error) -> bool {
        let code = error.as_database_error().and_then(|error| error.code());
        code.is_some_and(|code| code.starts_with("22") || code == "42601")
    }

    /// Only the server knows the syntax of a type that has no [`Kind`], such as `inet`. This halves
    /// the keys until each one that it refuses stands alone.
    async fn clear_unreadable_keys(
        pool: &PgPool,
        column_type: &ColumnType,
        keys: &mut [Key],
    ) -> Result<()> {
        let mut pending = vec![keys];
        while let Some(keys) = pending.pop() {
            let mut sql = QueryBuilder::new("SELECT count(");
            column_type.push_cast(&mut sql, |sql| {
                sql.push("candidate.sought");
            });
            sql.push(") FROM ");
            Self::push_candidates(&mut sql, keys, &[]);

            match (Self::fetch(pool, sql).await, keys) {
                (Ok(_), _) | (_, []) => {}
                (Err(error), _) if !Self::is_unreadable_key(&error) => return Err(error),
                (Err(_), [key]) => *key = Key::Null,
                (Err(_), keys) => {
                    let (left, right) = keys.split_at_mut(keys.len() / 2);
                    pending.extend([left, right]);
                }
            }
        }
        Ok(())
    }
}
