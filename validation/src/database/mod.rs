//! Answers the `exists` and `unique` rules from an sqlx pool or connection.

mod borrowed;
mod dialect;
mod error;
mod finder;
#[cfg(any(feature = "mysql", feature = "postgres"))]
mod kind;
#[cfg(feature = "mysql")]
mod mysql;
mod pooled;
#[cfg(feature = "postgres")]
mod postgres;
#[cfg(feature = "postgres")]
mod postgres_input;
#[cfg(feature = "sqlite")]
mod sqlite;
#[cfg(feature = "sqlite")]
mod sqlite_dates;
mod statement;

use std::fmt;
use std::pin::pin;
use std::sync::Arc;

use futures_util::future::{Either, select};
use validation_core::lookup::{Found, Lookup, Query};

use self::borrowed::Borrowed;
pub(crate) use self::borrowed::Connection;
use self::pooled::Pooled;

/// The database that the `exists` and `unique` rules consult.
///
/// The database decides what is equal, by the column's type and collation, and may use its indexes.
/// A value that the column cannot hold, such as `"abc"` for an integer, is simply not found.
///
/// A column's type is read on first use and remembered until a query on its table fails, so make a
/// new `Database` after changing a column's type or collation. Clones share what is remembered.
/// MySQL must be 8.0.17 or later, and MariaDB 10.6 or later.
///
/// # Examples
///
/// ```rust
/// # #[cfg(feature = "sqlite")]
/// # sqlx::test_block_on(async {
/// use validation::{Database, Processor, Validate};
///
/// #[derive(Debug, Validate)]
/// struct Signup {
///     #[validate(unique(table = "users", column = "name"))]
///     name: String,
/// }
///
/// let pool = sqlx::SqlitePool::connect("sqlite::memory:").await?;
/// sqlx::raw_sql("CREATE TABLE users (name TEXT); INSERT INTO users VALUES ('ada')")
///     .execute(&pool)
///     .await?;
///
/// let processor = Processor::new().database(Database::new(pool));
/// let errors = processor.json_async::<Signup>(r#"{"name": "ada"}"#).await.unwrap_err();
/// assert_eq!(errors.messages(), ["name is already taken."]);
/// # Ok::<(), sqlx::Error>(()) }).unwrap();
/// ```
#[derive(Clone)]
pub struct Database(Arc<dyn Lookup>);

impl Database {
    /// Wraps a `SqlitePool`, `PgPool` or `MySqlPool`, each behind the Cargo feature of its driver.
    pub fn new(pool: impl Into<Self>) -> Self {
        pool.into()
    }

    /// Calls `check` with a `Database` whose lookups run on `connection`: a `SqliteConnection`,
    /// `PgConnection` or `MySqlConnection`, or `&mut *transaction`. They see the transaction's own
    /// rows, and wait for no second connection.
    ///
    /// # Examples
    ///
    /// ```rust
    /// # #[cfg(feature = "sqlite")]
    /// # sqlx::test_block_on(async {
    /// use validation::{Database, Processor, Validate};
    ///
    /// #[derive(Validate)]
    /// struct TeamId(#[validate(exists(table = "teams", column = "id"))] i64);
    ///
    /// let pool = sqlx::SqlitePool::connect("sqlite::memory:").await?;
    /// let mut transaction = pool.begin().await?;
    /// sqlx::raw_sql("CREATE TABLE teams (id INTEGER); INSERT INTO teams VALUES (7)")
    ///     .execute(&mut *transaction)
    ///     .await?;
    ///
    /// let team = Database::on(&mut *transaction, |database| async {
    ///     Processor::new().database(database).json_async::<TeamId>("7").await
    /// });
    /// assert!(team.await.is_ok());
    /// # Ok::<(), sqlx::Error>(()) }).unwrap();
    /// ```
    pub async fn on<F: Future>(
        connection: &mut impl Connection,
        check: impl FnOnce(Self) -> F,
    ) -> F::Output {
        let (lookup, requests) = Borrowed::new();
        let checking = pin!(check(Self(Arc::new(lookup))));
        match select(checking, connection.serve(requests)).await {
            Either::Left((output, _)) => output,
            Either::Right(((), checking)) => checking.await,
        }
    }
}

impl Lookup for Database {
    fn find<'a>(&'a self, query: &'a Query) -> Found<'a> {
        self.0.find(query)
    }
}

impl fmt::Debug for Database {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Database").finish_non_exhaustive()
    }
}

#[cfg(feature = "mysql")]
impl From<sqlx::MySqlPool> for Database {
    fn from(pool: sqlx::MySqlPool) -> Self {
        Self(Arc::new(Pooled::new(pool)))
    }
}

#[cfg(feature = "postgres")]
impl From<sqlx::PgPool> for Database {
    fn from(pool: sqlx::PgPool) -> Self {
        Self(Arc::new(Pooled::new(pool)))
    }
}

#[cfg(feature = "sqlite")]
impl From<sqlx::SqlitePool> for Database {
    fn from(pool: sqlx::SqlitePool) -> Self {
        Self(Arc::new(Pooled::new(pool)))
    }
}
