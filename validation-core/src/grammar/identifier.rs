//! The names of tables and columns that the database rules accept.

/// Whether `name` is a plain SQL identifier: ASCII letters, digits and `_`, with no digit first.
pub fn is_column(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// Whether `name` is a plain SQL identifier, or two of them in the form `schema.table`.
pub fn is_table(name: &str) -> bool {
    name.splitn(2, '.').all(is_column)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_table_may_have_a_schema() {
        assert!(is_column("_user_2") && is_table("_user_2"));
        assert!(is_table("shop.Users"));
        assert!(!is_column("shop.Users"));
    }

    #[test]
    fn anything_but_a_plain_name_is_refused() {
        for name in ["", "2a", "a b", "a\"", "a`", "é", ".", "a.", ".a", "a.b.c"] {
            assert!(!is_column(name) && !is_table(name), "{name:?}");
        }
    }
}
