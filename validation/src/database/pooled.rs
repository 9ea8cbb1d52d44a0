//! Lookups that each take a connection from a pool.

use sqlx::Pool;
use validation_core::lookup::{Found, Lookup, Query};

use super::dialect::Dialect;
use super::error::LookupError;
use super::finder::Finder;

pub(super) struct Pooled<D: Dialect> {
    pool: Pool<D>,
    finder: Finder<D>,
}

impl<D: Dialect> Pooled<D> {
    pub fn new(pool: Pool<D>) -> Self {
        let finder = Finder::new();
        Self { pool, finder }
    }
}

impl<D: Dialect> Lookup for Pooled<D> {
    fn find<'a>(&'a self, query: &'a Query) -> Found<'a> {
        Box::pin(async move {
            let failed = |cause| LookupError::new(query, cause);
            let mut connection = self.pool.acquire().await.map_err(failed)?;
            Ok(self
                .finder
                .find(&mut connection, query)
                .await
                .map_err(failed)?)
        })
    }
}
