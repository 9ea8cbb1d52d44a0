//! The interface between the `exists` and `unique` rules and a database.
//!
//! Implement [`Lookup`] for a driver other than sqlx, a cache or a test double.

use std::error::Error;
use std::pin::Pin;

/// A store that can check many values for existence at once. Pass it to `Processor::database`.
///
/// # Examples
///
/// ```
/// use validation::lookup::{Found, Key, Lookup, Query};
/// use validation::{Processor, Validate};
///
/// struct Taken(Vec<Key>);
///
/// impl Lookup for Taken {
///     fn find<'a>(&'a self, query: &'a Query) -> Found<'a> {
///         let found = query.candidates.iter().map(|candidate| self.0.contains(&candidate.value));
///         Box::pin(async { Ok(found.collect()) })
///     }
/// }
///
/// #[derive(Debug, Validate)]
/// struct Signup {
///     #[validate(unique(table = "users", column = "name"))]
///     name: String,
/// }
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() {
/// let processor = Processor::new().database(Taken(vec!["ada".into()]));
/// let errors = processor.json_async::<Signup>(r#"{"name": "ada"}"#).await.unwrap_err();
/// assert_eq!(errors.first("name").unwrap().code(), "unique");
/// # }
/// ```
pub trait Lookup: Send + Sync + 'static {
    /// Returns, for each candidate of `query` and in their order, whether a matching row exists.
    fn find<'a>(&'a self, query: &'a Query) -> Found<'a>;
}

/// The result of a [`Lookup`]: a future of one `bool` for each candidate, or of the store's error.
///
/// # Examples
///
/// ```
/// use validation::lookup::{Candidate, Found, Query};
///
/// fn find_nothing(query: &Query) -> Found<'_> {
///     Box::pin(async { Ok(vec![false; query.candidates.len()]) })
/// }
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() {
/// let query = Query::new("users", "name").with_candidates([Candidate::new("ada")]);
/// assert_eq!(find_nothing(&query).await.unwrap(), [false]);
/// # }
/// ```
pub type Found<'a> =
    Pin<Box<dyn Future<Output = Result<Vec<bool>, Box<dyn Error + Send + Sync>>> + Send + 'a>>;

/// Values to look for in one column of one table. The rules build it; build one yourself to test a
/// [`Lookup`].
///
/// # Examples
///
/// ```
/// use validation::lookup::{Candidate, Key, Query};
///
/// // Does an active user other than number 7 have this name?
/// let query = Query::new("users", "name")
///     .with_filter("active", true)
///     .with_ignore_column("id")
///     .with_candidates([Candidate::new("ada").ignoring(7)]);
/// assert_eq!(query.filter, [("active".to_owned(), Key::Bool(true))]);
/// ```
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
    /// The values to look for. The rules list each distinct one once.
    pub candidates: Vec<Candidate>,
}

impl Query {
    /// Creates a query on `column` of `table`, with no filter and no candidates yet.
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
///
/// # Examples
///
/// ```
/// use validation::lookup::{Candidate, Key};
///
/// // In an update, the row with the id 7 may keep its own name.
/// let candidate = Candidate::new("ada").ignoring(7);
/// assert_eq!(candidate.value, Key::Text("ada".into()));
/// assert_eq!(candidate.ignore, Some(Key::Integer(7)));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Candidate {
    /// The value. [`Key::Null`] matches no row.
    pub value: Key,
    /// Rows whose [`Query::ignore_column`] equals this do not count. A row where it is `NULL` does.
    pub ignore: Option<Key>,
}

impl Candidate {
    /// Creates a candidate for which every row counts.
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
///
/// # Examples
///
/// ```
/// use validation::lookup::Key;
///
/// assert_eq!(Key::from(7_u8), Key::Integer(7));
/// assert_eq!(Key::from("ada"), Key::Text("ada".to_owned()));
/// ```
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
key_from!(Text: &str, String, &String);

/// A key of a type whose text is its value.
macro_rules! key_from_text {
    ($($(#[$attribute:meta])* $source:ty),+) => {$(
        $(#[$attribute])*
        impl From<$source> for Key {
            fn from(value: $source) -> Self {
                Self::Text(value.to_string())
            }
        }
    )+};
}

key_from_text!(
    chrono::NaiveDate,
    #[cfg(feature = "uuid")]
    uuid::Uuid,
    #[cfg(feature = "rust_decimal")]
    rust_decimal::Decimal
);

/// A key of an integer type whose values may lie beyond `i64`.
macro_rules! key_from_wide {
    ($($source:ty),+) => {$(
        impl From<$source> for Key {
            fn from(value: $source) -> Self {
                i64::try_from(value).map_or_else(|_| Self::Text(value.to_string()), Self::Integer)
            }
        }
    )+};
}

key_from_wide!(u64, usize, isize, i128, u128);
