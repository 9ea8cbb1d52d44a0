//! Asks PostgreSQL which texts are values of a type, with a statement that does not fail on the
//! others.
//!
//! Before version 16 only PL/pgSQL can catch a refused cast, and a `DO` block takes no parameters.
//! So the texts stand in it in hexadecimal, which needs no escaping.

use std::fmt::Write;

use sqlx::{AssertSqlSafe, Error, PgConnection, Result, Row};
use validation_core::lookup::Key;

use super::kind::spelling;

/// Replaces with [`Key::Null`] each key that the server's encoding lacks a character of, or that
/// cannot be cast to `type_name`.
pub(super) async fn clear_unreadable(
    connection: &mut PgConnection,
    type_name: Option<&str>,
    keys: &mut [Key],
) -> Result<()> {
    let texts: Vec<_> = keys.iter().filter_map(spelling).map(hex).collect();
    if texts.is_empty() {
        return Ok(());
    }
    let block = block(type_name.unwrap_or("text"), &texts.join(","));
    let literal = block.replace('\\', r"\\").replace('\'', "''");
    // Both statements run in one transaction, to which the setting is local.
    let sql = format!("DO E'{literal}'; SELECT current_setting('validation.readable')");
    let rows = sqlx::Executor::fetch_all(connection, sqlx::raw_sql(AssertSqlSafe(sql))).await?;
    let flags: &str = rows.first().ok_or(Error::RowNotFound)?.try_get(0)?;
    let asked = keys.iter_mut().filter(|key| spelling(key).is_some());
    for (key, _) in asked.zip(flags.chars()).filter(|(_, flag)| *flag == '0') {
        *key = Key::Null;
    }
    Ok(())
}

/// The PL/pgSQL that leaves a `1` or a `0` for each of the texts in a setting. Types such as `ltree`
/// raise other errors than data exceptions.
fn block(type_name: &str, texts: &str) -> String {
    format!(
        "DECLARE
            encoded text;
            flags integer[] := '{{}}';
        BEGIN
            FOREACH encoded IN ARRAY string_to_array('{texts}', ',') LOOP
                BEGIN
                    PERFORM CAST(convert_from(decode(encoded, 'hex'), 'UTF8') AS {type_name});
                    flags := flags || 1;
                EXCEPTION
                    WHEN data_exception OR syntax_error OR name_too_long OR program_limit_exceeded
                    THEN flags := flags || 0;
                END;
            END LOOP;
            PERFORM set_config('validation.readable', array_to_string(flags, ''), true);
        END"
    )
}

/// Starts with a space, which `decode` skips, so that an empty text is still an item of the list.
fn hex(text: &str) -> String {
    text.bytes().fold(" ".to_owned(), |mut digits, byte| {
        let _ = write!(digits, "{byte:02x}");
        digits
    })
}
