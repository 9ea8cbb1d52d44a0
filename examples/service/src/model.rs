//! The types that requests are read into, and that the API docs are made from.

use serde::Serialize;
use validation::{Schema, Upload, Validate};

/// A member of the directory.
#[derive(Serialize, Validate, Schema)]
#[serde(rename_all = "camelCase")]
#[validate(patch = UserPatch)]
pub struct User {
    #[validate(read_only, example = 1)]
    pub id: i64,
    /// Shown in the directory.
    #[validate(trim, min = 2, max = 40, example = "Ada Lovelace")]
    pub name: String,
    /// No two members have the same.
    #[validate(trim, email, max = 254, example = "ada@example.com")]
    #[validate(unique(table = "users", column = "email", ignore = param("id")))]
    pub email: String,
    #[validate(min = 18, max = 130, example = 36)]
    pub age: u8,
    #[validate(trim, max = 200)]
    pub bio: Option<String>,
    /// Where the picture is, if the member has one.
    #[validate(read_only)]
    pub avatar_url: Option<String>,
}

/// The HTML form: a member, and what only a browser sends.
#[derive(Validate, Schema)]
pub struct SignupForm {
    #[serde(flatten)]
    pub user: User,
    /// A PNG or JPEG picture.
    #[validate(mimes = ["png", "jpg"], max = "1M")]
    pub avatar: Option<Upload>,
    #[validate(accepted)]
    pub terms: bool,
}

#[derive(Validate, Schema)]
#[serde(rename_all = "camelCase")]
pub struct Search {
    /// A part of the name.
    #[validate(trim, max = 40)]
    pub q: Option<String>,
    #[validate(default = 1, min = 1)]
    pub page: u32,
    #[validate(default = 20, between(1, 100))]
    pub per_page: u8,
}

#[derive(Validate, Schema)]
pub struct UpdateOptions {
    /// Shows what the member would become, and stores nothing.
    #[serde(rename = "X-Dry-Run")]
    #[validate(default = false)]
    pub dry_run: bool,
}

/// One page of a longer list.
#[derive(Serialize, Schema)]
pub struct Page<T> {
    pub items: Vec<T>,
    pub page: u32,
    /// How many items there are on all pages.
    pub total: u32,
}
