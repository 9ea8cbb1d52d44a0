//! What every database must answer alike.

use validation::Database;
use validation::lookup::{Candidate, Key, Lookup, Query};

use super::{UUID, assert_column, find, keys, thousand};

/// Makes the tables, given the type of case-insensitive text, of a UUID, and the integers 1 to 50,000.
pub fn tables(caseless: &str, uuid: &str, series: &str) -> String {
    format!(
        "DROP TABLE IF EXISTS members;
        CREATE TABLE members (
            id bigint PRIMARY KEY, email {caseless}, code varchar(5), team smallint, active boolean,
            token {uuid}, born date, score double precision, price decimal(6, 2), notes text
        );
        INSERT INTO members VALUES
            (0, 'zero@example.com', 'abcde', 1, TRUE, '{UUID}', '2024-02-29', 0.1, 12.5, 'note'),
            (1, 'one@example.com', '42', 32767, FALSE, NULL, NULL, 2, 0, NULL),
            (9007199254740993, 'big@example.com', 'a''\"?', NULL, TRUE, NULL, NULL, NULL, NULL, NULL);
        DROP TABLE IF EXISTS numbers;
        CREATE TABLE numbers (id integer PRIMARY KEY, name varchar(10) UNIQUE);
        INSERT INTO numbers SELECT n, n FROM ({series}) AS series;"
    )
}

pub async fn assert_all(database: &Database) {
    columns_match_only_what_they_hold(database).await;
    filters_narrow_the_rows(database).await;
    each_candidate_ignores_its_own_row(database).await;
    long_lists_keep_their_order(database).await;
    mistakes_are_errors_that_name_the_cause(database).await;
}

async fn columns_match_only_what_they_hold(database: &Database) {
    let columns: [(&str, &[Key], &[Key]); 9] = [
        (
            "id",
            &keys![0, "1", 1.0, 9_007_199_254_740_993_i64, "9007199254740993"],
            &keys![
                "abc",
                "1abc",
                "",
                0.5,
                9_007_199_254_740_992_i64,
                "99999999999999999999",
                f64::NAN
            ],
        ),
        (
            "team",
            &keys![1, 32_767, "32767"],
            &keys![70_000, 65_537, "1\0", Key::Null],
        ),
        (
            "email",
            &keys!["one@example.com", "ONE@Example.com"],
            &keys![0, false, "%", "one@example.com\0x", "😀", "null"],
        ),
        (
            "code",
            &keys!["abcde", 42, "42", "a'\"?"],
            &keys!["abcdef", "abcd", 0, "042", "' OR ''='", "\\"],
        ),
        ("active", &keys![true, false, 1], &keys![2, "maybe"]),
        ("token", &keys![UUID], &keys!["abc", 0, format!("{UUID}0")]),
        (
            "born",
            &keys!["2024-02-29"],
            &keys!["2023-02-29", "2024-02-29x", "0000-01-01", "today", 0],
        ),
        (
            "score",
            &keys![0.1, "0.1", 2],
            &keys![0.2, "2x", "1e999", f64::INFINITY],
        ),
        (
            "price",
            &keys![12.5, "12.500", 0],
            &keys!["12.501", "12.5x", "abc", 1e300],
        ),
    ];
    for (column, present, absent) in columns {
        assert_column(database, &format!("members.{column}"), present, absent).await;
    }
}

async fn filters_narrow_the_rows(database: &Database) {
    let ids = || Query::new("members", "id");
    let cases = [
        (ids().with_filter("active", true), [true, false, true]),
        (ids().with_filter("team", Key::Null), [false, false, true]),
        (
            ids().with_filter("active", true).with_filter("team", "1"),
            [true, false, false],
        ),
        (
            ids().with_filter("email", "ONE@example.com"),
            [false, true, false],
        ),
        (ids().with_filter("token", UUID), [true, false, false]),
        (ids().with_filter("team", "1abc"), [false; 3]),
        (ids().with_filter("code", 0), [false; 3]),
    ];
    for (query, expected) in cases {
        let candidates = [0, 1, 9_007_199_254_740_993_i64].map(Candidate::new);
        assert_eq!(
            find(database, query.clone(), candidates).await,
            expected,
            "{query:?}"
        );
    }
}

async fn each_candidate_ignores_its_own_row(database: &Database) {
    let query = Query::new("members", "email").with_ignore_column("team");
    let zero = || Candidate::new("zero@example.com");
    let (candidates, expected): (Vec<_>, Vec<_>) = [
        (zero().ignoring(1), false),
        (zero().ignoring("1"), false),
        (zero().ignoring(2), true),
        (zero().ignoring("1abc"), true),
        (zero().ignoring(Key::Null), true),
        (zero(), true),
        (Candidate::new("big@example.com").ignoring(1), true),
        (Candidate::new("new@example.com").ignoring(1), false),
    ]
    .into_iter()
    .unzip();
    assert_eq!(find(database, query, candidates).await, expected);
}

async fn long_lists_keep_their_order(database: &Database) {
    assert!(
        find(database, Query::new("numbers", "id"), [])
            .await
            .is_empty()
    );
    let found = database.find(&thousand("name")).await.unwrap();
    assert_eq!(found, [[true; 500], [false; 500]].concat());

    // More text than fits one packet, and then a key that is there.
    let long = (0..20).map(|_| Candidate::new("x".repeat(1 << 20)));
    let candidates = long.chain([Candidate::new("note")]);
    let found = find(database, Query::new("members", "notes"), candidates).await;
    assert_eq!(found, [&[false; 20][..], &[true]].concat());

    // More than fit one statement. Every seventh ignores its own row.
    let numbers = 20_000..55_000;
    let candidates = numbers
        .clone()
        .map(|n| Candidate::new(n).ignoring(n + n % 7));
    let query = Query::new("numbers", "name").with_ignore_column("id");
    let expected = numbers.map(|n| n <= 50_000 && n % 7 != 0);
    assert!(
        find(database, query, candidates)
            .await
            .into_iter()
            .eq(expected)
    );
}

async fn mistakes_are_errors_that_name_the_cause(database: &Database) {
    let emails = || Query::new("members", "email");
    let cases = [
        (Query::new("members", "emial"), "emial"),
        (Query::new("membres", "email"), "membres"),
        (emails().with_filter("taem", 1), "taem"),
        (emails().with_filter("taem", Key::Null), "taem"),
        (emails().with_ignore_column("di"), "di"),
        (
            emails().with_candidates([Candidate::new("a").ignoring(1)]),
            "ignore_column",
        ),
        (Query::new("members; --", "email"), "not a plain table name"),
        (Query::new("members", "email\""), "not a plain column name"),
        (emails().with_filter("a b", 1), "not a plain column name"),
        (emails().with_ignore_column("a`"), "not a plain column name"),
    ];
    for (query, cause) in cases {
        let query = query.with_candidates([Candidate::new("emial")]);
        let error = database.find(&query).await.unwrap_err();
        let source = error.source().unwrap().to_string();
        assert!(source.contains(cause), "{error}");
    }
}
