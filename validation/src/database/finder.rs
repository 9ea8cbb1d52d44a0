//! Takes a query through its steps: check the names, admit the keys, run the statements.

use std::collections::HashMap;
use std::iter;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use sqlx::{Error, Result};
use validation_core::grammar::identifier::{is_column, is_table};
use validation_core::lookup::{Key, Query};

use super::dialect::Dialect;
use super::statement::{Comparison, Search};

/// Column types by table and column.
type ColumnTypes<D> = HashMap<(String, String), Arc<<D as Dialect>::ColumnType>>;

/// Answers queries on the connections that it is given, and remembers the column types read so far.
pub(super) struct Finder<D: Dialect> {
    column_types: Mutex<ColumnTypes<D>>,
}

impl<D: Dialect> Finder<D> {
    pub fn new() -> Self {
        Self {
            column_types: Mutex::default(),
        }
    }

    pub async fn find(&self, connection: &mut D::Connection, query: &Query) -> Result<Vec<bool>> {
        let answer = self.answer(connection, query).await;
        if answer.is_err() {
            // A migration may have changed the table.
            self.column_types()
                .retain(|(table, _), _| *table != query.table);
        }
        answer
    }

    async fn answer(&self, connection: &mut D::Connection, query: &Query) -> Result<Vec<bool>> {
        check(query)?;
        let search = self.prepare(connection, query).await?;
        let mut found = Vec::with_capacity(search.sought.keys.len());
        for batch in search.batches() {
            let mut ordinals = D::fetch(connection, search.statement(batch.clone())).await?;
            ordinals.sort_unstable();
            let asked = (1..).take(batch.len());
            found.extend(asked.map(|ordinal| ordinals.binary_search(&ordinal).is_ok()));
        }
        Ok(found)
    }

    async fn prepare<'a>(
        &self,
        connection: &mut D::Connection,
        query: &'a Query,
    ) -> Result<Search<'a, D>> {
        let Query {
            table, candidates, ..
        } = query;
        let values = candidates.iter().map(|candidate| &candidate.value);
        let mut search = Search {
            table,
            sought: self
                .compare(connection, table, &query.column, values.collect())
                .await?,
            ignored: None,
            filters: Vec::new(),
            null_columns: Vec::new(),
        };
        if let Some(column) = &query.ignore_column {
            let keys = candidates
                .iter()
                .map(|candidate| candidate.ignore.as_ref().unwrap_or(&Key::Null));
            search.ignored = Some(
                self.compare(connection, table, column, keys.collect())
                    .await?,
            );
        }
        for (column, key) in &query.filter {
            match key {
                Key::Null => search.null_columns.push(column),
                _ => search
                    .filters
                    .push(self.compare(connection, table, column, vec![key]).await?),
            }
        }
        Ok(search)
    }

    async fn compare(
        &self,
        connection: &mut D::Connection,
        table: &str,
        column: &str,
        keys: Vec<&Key>,
    ) -> Result<Comparison<D>> {
        let column_type = self.column_type(connection, table, column).await?;
        let mut keys: Vec<_> = keys
            .into_iter()
            .map(|key| D::admit(&column_type, key))
            .collect();
        D::clear_unreadable_keys(connection, &column_type, &mut keys).await?;
        Ok(Comparison {
            column: column.to_owned(),
            keys,
            column_type,
        })
    }

    async fn column_type(
        &self,
        connection: &mut D::Connection,
        table: &str,
        column: &str,
    ) -> Result<Arc<D::ColumnType>> {
        let name = (table.to_owned(), column.to_owned());
        if let Some(known) = self.column_types().get(&name) {
            return Ok(Arc::clone(known));
        }
        let column_type = Arc::new(D::describe(connection, table, column).await?);
        self.column_types().insert(name, Arc::clone(&column_type));
        Ok(column_type)
    }

    fn column_types(&self) -> MutexGuard<'_, ColumnTypes<D>> {
        self.column_types
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

/// Refuses a query that cannot safely be written as SQL, or only by leaving a part out.
fn check(query: &Query) -> Result<()> {
    let mut columns = iter::once(&query.column)
        .chain(&query.ignore_column)
        .chain(query.filter.iter().map(|(column, _)| column));
    let ignores = query
        .candidates
        .iter()
        .any(|candidate| candidate.ignore.is_some());

    let problem = if !is_table(&query.table) {
        format!("{:?} is not a plain table name", query.table)
    } else if let Some(column) = columns.find(|column| !is_column(column)) {
        format!("{column:?} is not a plain column name")
    } else if ignores && query.ignore_column.is_none() {
        "a candidate has a key to ignore, but the query has no `ignore_column`".to_owned()
    } else {
        return Ok(());
    };
    Err(Error::InvalidArgument(problem))
}
