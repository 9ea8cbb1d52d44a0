//! MySQL and MariaDB, where keys are sent as text and converted to the column's type and collation.

use sqlx::{AssertSqlSafe, Error, MySql, MySqlConnection, QueryBuilder, Result, Row};
use uuid::Uuid;
use validation_core::lookup::Key;

use super::dialect::Dialect;
use super::kind::{Kind, spelling};

pub(super) enum ColumnType {
    /// Text, with the length of a `CHAR` or `VARCHAR`.
    Collated {
        collation: String,
        length: Option<usize>,
    },
    /// A type that a key is cast to.
    Cast { kind: Kind, target: String },
    /// Sixteen bytes, which is how sqlx stores a UUID. Keys are sent in hexadecimal.
    SixteenBytes,
    /// A type that the server compares with text without loss.
    Plain(Kind),
}

impl ColumnType {
    /// Reads a declaration such as `decimal(10,2) unsigned`.
    fn new(declaration: &str, collation: Option<String>) -> Self {
        let mut words = declaration.split(['(', ',', ')', ' ']);
        let name = words.next().unwrap_or_default();
        let mut sizes = words.map_while(|word| word.parse::<usize>().ok());
        let size = sizes.next();
        let scale = sizes.next().unwrap_or(0);

        if let Some(collation) = collation.filter(|collation| collation != "binary") {
            let length = size.filter(|_| matches!(name, "char" | "varchar"));
            return Self::Collated { collation, length };
        }
        let cast = |kind, target: &str| Self::Cast {
            kind,
            target: target.to_owned(),
        };
        let unsigned = |bits: u32| cast(Kind::Integer(0..=(1 << bits) - 1), "UNSIGNED");
        let integer = |bits| {
            if declaration.contains("unsigned") {
                unsigned(bits)
            } else {
                cast(Kind::signed(bits), "SIGNED")
            }
        };
        match (name, size) {
            ("tinyint", _) => integer(8),
            ("smallint", _) => integer(16),
            ("mediumint", _) => integer(24),
            ("int", _) => integer(32),
            ("bigint", _) => integer(64),
            ("bit", _) => unsigned(64),
            ("year", _) => cast(Kind::Integer(1901..=2155), "UNSIGNED"),
            ("decimal", Some(digits)) => cast(
                Kind::Decimal {
                    whole: digits.saturating_sub(scale),
                    fraction: scale,
                },
                &format!("DECIMAL({digits}, {scale})"),
            ),
            ("float", _) => cast(Kind::Float, "FLOAT"),
            ("double", _) => cast(Kind::Double, "DOUBLE"),
            ("date", _) => cast(Kind::Date, "DATE"),
            ("time", _) => cast(Kind::Time, "TIME(6)"),
            ("datetime" | "timestamp", _) => cast(Kind::Timestamp, "DATETIME(6)"),
            ("binary" | "varbinary", Some(16)) => Self::SixteenBytes,
            ("uuid", _) => Self::Plain(Kind::Uuid),
            _ => Self::Plain(Kind::Text),
        }
    }
}

impl Dialect for MySql {
    type ColumnType = ColumnType;

    const QUOTE: char = '`';

    async fn describe(
        connection: &mut MySqlConnection,
        table: &str,
        column: &str,
    ) -> Result<ColumnType> {
        let sql = format!("SHOW FULL COLUMNS FROM {}", Self::quote(table));
        // Unchecked, because some servers label these texts as binary.
        for row in sqlx::query(AssertSqlSafe(sql))
            .fetch_all(connection)
            .await?
        {
            let name: &str = row.try_get_unchecked("Field")?;
            if name.eq_ignore_ascii_case(column) {
                let declaration = row.try_get_unchecked("Type")?;
                return Ok(ColumnType::new(
                    declaration,
                    row.try_get_unchecked("Collation")?,
                ));
            }
        }
        Err(Error::ColumnNotFound(column.to_owned()))
    }

    fn admit(column_type: &ColumnType, key: &Key) -> Key {
        let spelt = match column_type {
            ColumnType::Collated { length, .. } => Kind::Text.spell(key).filter(|text| {
                // Whether trailing spaces count is for the collation to say.
                length.is_none_or(|length| text.trim_end_matches(' ').chars().count() <= length)
            }),
            ColumnType::SixteenBytes => {
                Kind::Text
                    .spell(key)
                    .map(|text| match Uuid::try_parse(&text) {
                        Ok(uuid) => uuid.simple().to_string(),
                        Err(_) => text.bytes().map(|byte| format!("{byte:02x}")).collect(),
                    })
            }
            ColumnType::Cast { kind, .. } | ColumnType::Plain(kind) => kind.spell(key),
        };
        spelt.map_or(Key::Null, Key::Text)
    }

    fn push_key(sql: &mut QueryBuilder<Self>, key: &Key) {
        sql.push_bind(spelling(key));
    }

    fn push_candidates(sql: &mut QueryBuilder<Self>, sought: &[Key], ignored: &[Key]) {
        let rows: serde_json::Value = sought
            .iter()
            .zip(ignored)
            .map(|(sought, ignored)| vec![spelling(sought), spelling(ignored)])
            .collect();
        sql.push("JSON_TABLE(").push_bind(rows.to_string()).push(
            ", '$[*]' COLUMNS (ordinal FOR ORDINALITY, \
             sought LONGTEXT CHARACTER SET utf8mb4 PATH '$[0]', \
             ignored LONGTEXT CHARACTER SET utf8mb4 PATH '$[1]')) AS candidate",
        );
    }

    fn push_equals(
        sql: &mut QueryBuilder<Self>,
        column: &str,
        column_type: &ColumnType,
        push_key: impl Fn(&mut QueryBuilder<Self>),
    ) {
        sql.push(column).push(" = ");
        match column_type {
            ColumnType::Collated { collation, .. } => {
                // A character that the column's set lacks becomes `?`, so the key must survive the
                // way there and back.
                let charset = collation.split('_').next().unwrap_or(collation);
                sql.push("CONVERT(CASE WHEN HEX(CONVERT(CONVERT(");
                push_key(sql);
                sql.push(format_args!(" USING {charset}) USING utf8mb4)) = HEX("));
                push_key(sql);
                sql.push(") THEN ");
                push_key(sql);
                sql.push(format_args!(" END USING {charset}) COLLATE {collation}"));
            }
            ColumnType::Cast { target, .. } => {
                sql.push("CAST(");
                push_key(sql);
                sql.push(format_args!(" AS {target})"));
            }
            ColumnType::SixteenBytes => {
                sql.push("UNHEX(");
                push_key(sql);
                sql.push(")");
            }
            ColumnType::Plain(_) => push_key(sql),
        }
    }

    async fn fetch(
        connection: &mut MySqlConnection,
        mut sql: QueryBuilder<Self>,
    ) -> Result<Vec<i64>> {
        // Unchecked, because an ordinal is signed on MariaDB and unsigned on MySQL.
        let rows = sql.build().fetch_all(connection).await?;
        rows.iter()
            .map(|row| row.try_get_unchecked::<u32, _>(0).map(i64::from))
            .collect()
    }
}
