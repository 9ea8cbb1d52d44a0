//! `Database` against real servers. `.ci/databases` starts the two that the ignored tests need.

mod connections;
mod filters;
mod mysql;
mod postgres;
mod rules;
mod shared;
mod sqlite;
mod sqlite_dates;

use validation::Database;
use validation::lookup::{Candidate, Key, Lookup, Query};

const UUID: &str = "67e55044-10b1-426f-9247-bb680e5fe0c8";

/// An array of keys of any kinds.
macro_rules! keys {
    ($($key:expr),* $(,)?) => { [$(validation::lookup::Key::from($key)),*] };
}
use keys;

fn url(variable: &str) -> String {
    std::env::var(variable).unwrap_or_else(|_| panic!("{variable} must name a throw-away database"))
}

async fn find(
    database: &Database,
    query: Query,
    candidates: impl IntoIterator<Item = Candidate>,
) -> Vec<bool> {
    let query = query.with_candidates(candidates);
    database
        .find(&query)
        .await
        .unwrap_or_else(|error| panic!("{error}"))
}

/// Asserts that a column, given as `table.column`, has all of `present` and none of `absent`, both
/// when they are asked for together and one at a time.
async fn assert_column(database: &Database, path: &str, present: &[Key], absent: &[Key]) {
    let (table, column) = path.rsplit_once('.').unwrap();
    let keys = [absent, present, absent].concat();
    let candidates = keys.iter().cloned().map(Candidate::new);
    let together = find(database, Query::new(table, column), candidates).await;
    assert_eq!(together.len(), keys.len());
    for (key, found) in keys.iter().zip(together) {
        assert_eq!(
            found,
            present.contains(key),
            "{key:?} among others in {path}"
        );
        let alone = find(
            database,
            Query::new(table, column),
            [Candidate::new(key.clone())],
        )
        .await;
        assert_eq!(alone, [found], "{key:?} alone in {path}");
    }
}

/// A thousand candidates, of which the first half are in the `numbers` table.
fn thousand(column: &str) -> Query {
    let candidates = (49_501..=50_500).map(|number| Candidate::new(number.to_string()));
    Query::new("numbers", column).with_candidates(candidates)
}
