//! The question that the `exists` and `unique` rules put to a database.

use std::error::Error;
use std::pin::Pin;

/// A store that can tell which of many values it holds.
pub trait Lookup: Send + Sync + 'static {
    /// Tells, for each candidate of `query` and in their order, whether a matching row exists.
    fn find<'a>(&'a self, query: &'a Query) -> Found<'a>;
}

/// The answer of a [`Lookup`]: one `bool` for each candidate, or why the store could not tell.
pub type Found<'a> =
    Pin<Box<dyn Future<Output = Result<Vec<bool>, Box<dyn Error + Send + Sync>>> + Send + 'a>>;

/// Values to look for in one column of one table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Query {
    /// The table, as `table` or `schema.table`.
    pub table: String,
    /// The column that a candidate's value is compared with.
    pub column: String,
    /// Only rows in which each of these columns equals its key count. [`Key::Null`] means `IS NULL`.
    pub filter: Vec<(String, Key)>,
    /// The column that [`Candidate::ignore`] is compared with.
    pub ignore_column: Option<String>,
    /// The values to look for.
    pub candidates: Vec<Candidate>,
}

impl Query {
    /// A query on `column` of `table`, with no filter and no candidates yet.
    pub fn new(table: impl Into<String>, column: impl Into<String>) -> Self {
        Self {
            table: table.into(),
            column: column.into(),
            filter: Vec::new(),
            ignore_column: None,
            candidates: Vec::new(),
        }
    }

    /// Counts only the rows in which `column` equals `key`.
    #[must_use]
    pub fn with_filter(mut self, column: impl Into<String>, key: impl Into<Key>) -> Self {
        self.filter.push((column.into(), key.into()));
        self
    }

    /// Names the column that [`Candidate::ignore`] is compared with.
    #[must_use]
    pub fn with_ignore_column(mut self, column: impl Into<String>) -> Self {
        self.ignore_column = Some(column.into());
        self
    }

    /// Adds values to look for.
    #[must_use]
    pub fn with_candidates(mut self, candidates: impl IntoIterator<Item = Candidate>) -> Self {
        self.candidates.extend(candidates);
        self
    }
}

/// One value to look for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Candidate {
    /// The value. [`Key::Null`] matches no row.
    pub value: Key,
    /// Rows whose [`Query::ignore_column`] equals this do not count. A row where it is `NULL` does.
    pub ignore: Option<Key>,
}

impl Candidate {
    /// A candidate for which every row counts.
    pub fn new(value: impl Into<Key>) -> Self {
        Self {
            value: value.into(),
            ignore: None,
        }
    }

    /// Leaves out the rows whose [`Query::ignore_column`] equals `key`.
    #[must_use]
    pub fn ignoring(mut self, key: impl Into<Key>) -> Self {
        self.ignore = Some(key.into());
        self
    }
}

/// A value to compare with a column.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Key {
    /// No value.
    Null,
    /// A boolean.
    Bool(bool),
    /// An integer.
    Integer(i64),
    /// A floating-point number.
    Float(f64),
    /// Text. UUIDs, dates, decimals and integers beyond `i64` take this form too.
    Text(String),
}

macro_rules! key_from {
    ($variant:ident: $($source:ty),+) => {$(
        impl From<$source> for Key {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )+};
}

key_from!(Bool: bool);
key_from!(Integer: i8, i16, i32, i64, u8, u16, u32);
key_from!(Float: f64);
key_from!(Text: &str, String);
