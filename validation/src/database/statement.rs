//! The SQL that all databases share.

use std::ops::Range;
use std::sync::Arc;

use sqlx::QueryBuilder;
use validation_core::lookup::Key;

use super::dialect::Dialect;

/// SQLite takes 32,766 parameters, and a candidate needs two.
const MAX_CANDIDATES: usize = 16_000;

/// MariaDB takes packets of 16 MiB by default, and escaping can make text six times as long.
const MAX_TEXT_BYTES: usize = 2 << 20;

/// A column, and the admitted keys to compare with it.
pub(super) struct Comparison<D: Dialect> {
    pub column: String,
    pub column_type: Arc<D::ColumnType>,
    pub keys: Vec<Key>,
}

impl<D: Dialect> Comparison<D> {
    fn push(&self, sql: &mut QueryBuilder<D>, push_key: impl Fn(&mut QueryBuilder<D>)) {
        D::push_matches(
            sql,
            &qualified::<D>(&self.column),
            &self.column_type,
            &self.keys,
            push_key,
        );
    }

    /// Compares the column with one of the `candidate` table.
    fn push_against(&self, sql: &mut QueryBuilder<D>, candidate_column: &str) {
        self.push(sql, |sql| {
            sql.push("candidate.").push(candidate_column);
        });
    }
}

/// A query whose names are checked and whose keys are admitted.
pub(super) struct Search<'a, D: Dialect> {
    pub table: &'a str,
    /// One key for each candidate.
    pub sought: Comparison<D>,
    /// One key for each candidate.
    pub ignored: Option<Comparison<D>>,
    /// One key each.
    pub filters: Vec<Comparison<D>>,
    pub null_columns: Vec<&'a str>,
}

impl<D: Dialect> Search<'_, D> {
    /// Splits the candidates into runs that each fit one statement.
    pub fn batches(&self) -> Vec<Range<usize>> {
        let count = self.sought.keys.len();
        let mut batches = Vec::new();
        let mut start = 0;
        let mut bytes = 0;
        for index in 0..count {
            bytes += text_bytes(&self.sought.keys[index]);
            if let Some(ignored) = &self.ignored {
                bytes += text_bytes(&ignored.keys[index]);
            }
            let end = index + 1;
            if end == count || end - start == MAX_CANDIDATES || bytes >= MAX_TEXT_BYTES {
                batches.push(start..end);
                start = end;
                bytes = 0;
            }
        }
        batches
    }

    /// The statement that selects the ordinals, within `batch`, of the candidates that have a row.
    pub fn statement(&self, batch: Range<usize>) -> QueryBuilder<D> {
        let ignored = match &self.ignored {
            Some(ignored) => &ignored.keys[batch.clone()],
            None => &vec![Key::Null; batch.len()],
        };
        let mut sql = QueryBuilder::new("SELECT candidate.ordinal FROM ");
        D::push_candidates(&mut sql, &self.sought.keys[batch], ignored);

        let table = D::quote(self.table);
        sql.push(format_args!(
            " WHERE EXISTS (SELECT 1 FROM {table} AS existing WHERE "
        ));
        self.sought.push_against(&mut sql, "sought");
        for filter in &self.filters {
            sql.push(" AND ");
            filter.push(&mut sql, |sql| D::push_key(sql, &filter.keys[0]));
        }
        for column in &self.null_columns {
            sql.push(format_args!(" AND {} IS NULL", qualified::<D>(column)));
        }
        if let Some(ignored) = &self.ignored {
            sql.push(" AND (");
            ignored.push_against(&mut sql, "ignored");
            sql.push(") IS NOT TRUE");
        }
        sql.push(")");
        sql
    }
}

/// SQLite reads an unknown quoted name as a string unless it is qualified.
fn qualified<D: Dialect>(column: &str) -> String {
    format!("existing.{}", D::quote(column))
}

fn text_bytes(key: &Key) -> usize {
    match key {
        Key::Text(text) => text.len(),
        _ => 0,
    }
}
