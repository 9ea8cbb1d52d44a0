//! The request types, with equal rules for each contender. A contender reads only its own
//! attributes, so all of them fill the very same structs.

#![allow(missing_docs, reason = "the rules say what the fields are")]

use std::sync::LazyLock;

use regex::Regex;

static USERNAME: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[a-z0-9_]+$").unwrap());
static SKU: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[A-Z]{3}-[0-9]{5}$").unwrap());

/// Writes each struct twice, since this crate and `validator` both call their attribute `validate`.
macro_rules! contenders {
    ($(struct $name:ident { $($field:ident: $type:ty { ours($($ours:tt)*) garde($($garde:tt)*) validator($($validator:tt)*) })* })*) => {
        /// For this crate, `serde_json` alone, and `garde`.
        pub mod ours {
            $(
                #[derive(Debug, serde::Deserialize, validation::Validate, validation::Schema, garde::Validate)]
                pub struct $name {
                    $(#[validate($($ours)*)] #[garde($($garde)*)] pub $field: $type,)*
                }
            )*
        }

        /// For `validator`.
        pub mod theirs {
            use validator::Validate;
            $(
                #[derive(Debug, serde::Deserialize, serde::Serialize, Validate)]
                pub struct $name {
                    $(#[validate($($validator)*)] pub $field: $type,)*
                }
            )*
        }
    };
}

contenders! {
    struct Signup {
        username: String {
            ours(min = 3, max = 20, pattern = "[a-z0-9_]+")
            garde(length(chars, min = 3, max = 20), pattern(super::USERNAME))
            validator(length(min = 3, max = 20), regex(path = *super::USERNAME))
        }
        email: String { ours(email) garde(email) validator(email) }
        password: String { ours(min = 6) garde(length(chars, min = 6)) validator(length(min = 6)) }
        confirm: String { ours(same = password) garde(matches(password)) validator(must_match(other = "password")) }
        age: u8 { ours(between(13, 130)) garde(range(min = 13, max = 130)) validator(range(min = 13, max = 130)) }
        website: Option<String> { ours(url) garde(url) validator(url) }
        tags: Vec<String> { ours(max = 10) garde(length(max = 10)) validator(length(max = 10)) }
        newsletter: bool { ours() garde(skip) validator(skip) }
    }

    struct FormSignup {
        username: String {
            ours(min = 3, max = 20, pattern = "[a-z0-9_]+")
            garde(length(chars, min = 3, max = 20), pattern(super::USERNAME))
            validator(skip)
        }
        email: String { ours(email) garde(email) validator(skip) }
        password: String { ours(min = 6) garde(length(chars, min = 6)) validator(skip) }
        confirm: String { ours(same = password) garde(matches(password)) validator(skip) }
        age: u8 { ours(between(13, 130)) garde(range(min = 13, max = 130)) validator(skip) }
        website: Option<String> { ours(url) garde(url) validator(skip) }
        newsletter: bool { ours() garde(skip) validator(skip) }
    }

    struct Order {
        id: u64 { ours(min = 1) garde(range(min = 1)) validator(range(min = 1)) }
        email: String { ours(email) garde(email) validator(email) }
        address: Address { ours() garde(dive) validator(nested) }
        lines: Vec<Line> { ours(min = 1) garde(length(min = 1), dive) validator(length(min = 1), nested) }
    }

    struct Address {
        street: String { ours(min = 1, max = 100) garde(length(chars, min = 1, max = 100)) validator(length(min = 1, max = 100)) }
        city: String { ours(min = 1, max = 60) garde(length(chars, min = 1, max = 60)) validator(length(min = 1, max = 60)) }
        zip: String { ours(length = 5) garde(length(chars, equal = 5)) validator(length(equal = 5)) }
        country: String { ours(length = 2) garde(length(chars, equal = 2)) validator(length(equal = 2)) }
    }

    struct Line {
        sku: String { ours(pattern = "[A-Z]{3}-[0-9]{5}") garde(pattern(super::SKU)) validator(regex(path = *super::SKU)) }
        name: String { ours(min = 1, max = 80) garde(length(chars, min = 1, max = 80)) validator(length(min = 1, max = 80)) }
        quantity: u32 { ours(between(1, 999)) garde(range(min = 1, max = 999)) validator(range(min = 1, max = 999)) }
        price: f64 { ours(min = 0) garde(range(min = 0.0)) validator(range(min = 0.0)) }
        gift: bool { ours() garde(skip) validator(skip) }
    }

    struct Webhook {
        action: String { ours(min = 1, max = 40) garde(length(chars, min = 1, max = 40)) validator(length(min = 1, max = 40)) }
        issue: Issue { ours() garde(dive) validator(nested) }
        repository: Repository { ours() garde(dive) validator(nested) }
        sender: User { ours() garde(dive) validator(nested) }
    }

    struct Issue {
        number: u64 { ours(min = 1) garde(range(min = 1)) validator(range(min = 1)) }
        title: String { ours(min = 1, max = 256) garde(length(chars, min = 1, max = 256)) validator(length(min = 1, max = 256)) }
        user: User { ours() garde(dive) validator(nested) }
    }

    struct Repository {
        full_name: String { ours(min = 3, max = 140) garde(length(chars, min = 3, max = 140)) validator(length(min = 3, max = 140)) }
        private: bool { ours() garde(skip) validator(skip) }
    }

    struct User {
        login: String { ours(min = 1, max = 39) garde(length(chars, min = 1, max = 39)) validator(length(min = 1, max = 39)) }
        id: u64 { ours(min = 1) garde(range(min = 1)) validator(range(min = 1)) }
    }
}
