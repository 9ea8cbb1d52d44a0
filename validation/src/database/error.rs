//! Why a lookup has no answer.

use std::{error, fmt};

use validation_core::lookup::Query;

/// A failure, with the table and column that were being searched.
#[derive(Debug)]
pub(super) struct LookupError {
    table: String,
    column: String,
    cause: sqlx::Error,
}

impl LookupError {
    pub fn new(query: &Query, cause: sqlx::Error) -> Self {
        Self {
            table: query.table.clone(),
            column: query.column.clone(),
            cause,
        }
    }
}

impl fmt::Display for LookupError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            table,
            column,
            cause,
        } = self;
        write!(
            formatter,
            "cannot search column `{column}` of table `{table}`: {cause}"
        )
    }
}

impl error::Error for LookupError {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        Some(&self.cause)
    }
}
