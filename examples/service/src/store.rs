//! The members, in SQLite.

use std::sync::Arc;

use sqlx::sqlite::{SqliteConnectOptions, SqlitePoolOptions, SqliteRow};
use sqlx::{ConnectOptions, FromRow, Row, SqliteConnection, SqlitePool};
use validation::{Errors, Upload};

use crate::failure::Failure;
use crate::model::{Page, Search, User};

/// The `unique` rule gives the friendly error; only the constraint holds when two requests race.
const TABLES: &str = "
    CREATE TABLE users (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        name TEXT NOT NULL,
        -- For searching, since SQLite knows the letter case of ASCII alone.
        lower_name TEXT NOT NULL,
        email TEXT NOT NULL COLLATE NOCASE UNIQUE,
        age INTEGER NOT NULL,
        bio TEXT,
        avatar_type TEXT,
        avatar BLOB
    );
    CREATE VIEW profiles AS
        SELECT id, name, lower_name, email, age, bio, avatar_type IS NOT NULL AS has_avatar
        FROM users;";

const BY_ID: &str = "SELECT * FROM profiles WHERE id = ?";

#[derive(Clone)]
pub struct Store {
    pool: SqlitePool,
    /// A database in memory ends with its last connection, and a pool may close all of its own.
    _keeper: Arc<SqliteConnection>,
}

impl Store {
    pub async fn in_memory() -> sqlx::Result<Self> {
        let options: SqliteConnectOptions = "sqlite::memory:".parse()?;
        let mut keeper = options.connect().await?;
        sqlx::raw_sql(TABLES).execute(&mut keeper).await?;
        Ok(Self {
            pool: SqlitePoolOptions::new()
                .max_connections(1)
                .connect_lazy_with(options),
            _keeper: Arc::new(keeper),
        })
    }

    pub fn pool(&self) -> &SqlitePool {
        &self.pool
    }

    pub async fn insert(&self, user: &User, avatar: Option<&Upload>) -> sqlx::Result<User> {
        let sql = "INSERT INTO users (name, lower_name, email, age, bio, avatar_type, avatar)
            VALUES (?, ?, ?, ?, ?, ?, ?)";
        let inserted = sqlx::query(sql)
            .bind(&user.name)
            .bind(user.name.to_lowercase())
            .bind(&user.email)
            .bind(user.age)
            .bind(&user.bio)
            .bind(avatar.and_then(Upload::media_type))
            .bind(avatar.map(Upload::bytes))
            .execute(&self.pool)
            .await?;
        self.get(inserted.last_insert_rowid()).await
    }

    pub async fn get(&self, id: i64) -> sqlx::Result<User> {
        sqlx::query_as(BY_ID).bind(id).fetch_one(&self.pool).await
    }

    /// Loads a member, and stores what `change` makes of it unless this is a dry run.
    pub async fn update(
        &self,
        id: i64,
        dry_run: bool,
        change: impl FnOnce(&mut User) -> Result<(), Errors>,
    ) -> Result<User, Failure> {
        let mut transaction = self.pool.begin().await?;
        let mut user = sqlx::query_as(BY_ID)
            .bind(id)
            .fetch_one(&mut *transaction)
            .await?;
        change(&mut user)?;
        let sql = "UPDATE users SET name = ?, lower_name = ?, email = ?, age = ?, bio = ?
            WHERE id = ?";
        sqlx::query(sql)
            .bind(&user.name)
            .bind(user.name.to_lowercase())
            .bind(&user.email)
            .bind(user.age)
            .bind(&user.bio)
            .bind(id)
            .execute(&mut *transaction)
            .await?;
        if !dry_run {
            transaction.commit().await?;
        }
        Ok(user)
    }

    pub async fn delete(&self, id: i64) -> sqlx::Result<()> {
        let query = sqlx::query("DELETE FROM users WHERE id = ? RETURNING id");
        query.bind(id).fetch_one(&self.pool).await.map(drop)
    }

    pub async fn search(&self, search: &Search) -> sqlx::Result<Page<User>> {
        let text = search.q.as_deref().unwrap_or_default().to_lowercase();
        let count = "SELECT count(*) FROM profiles WHERE instr(lower_name, ?)";
        let total = sqlx::query_scalar(count)
            .bind(&text)
            .fetch_one(&self.pool)
            .await?;
        let select = "SELECT * FROM profiles WHERE instr(lower_name, ?)
            ORDER BY id LIMIT ? OFFSET ?";
        let items = sqlx::query_as(select)
            .bind(&text)
            .bind(search.per_page)
            .bind(i64::from(search.page - 1) * i64::from(search.per_page))
            .fetch_all(&self.pool)
            .await?;
        Ok(Page {
            items,
            page: search.page,
            total,
        })
    }

    /// The media type and the content of a member's picture.
    pub async fn avatar(&self, id: i64) -> sqlx::Result<(String, Vec<u8>)> {
        sqlx::query_as("SELECT avatar_type, avatar FROM users WHERE id = ? AND avatar IS NOT NULL")
            .bind(id)
            .fetch_one(&self.pool)
            .await
    }
}

impl FromRow<'_, SqliteRow> for User {
    fn from_row(row: &SqliteRow) -> sqlx::Result<Self> {
        let id = row.try_get("id")?;
        let has_avatar: bool = row.try_get("has_avatar")?;
        Ok(Self {
            id,
            name: row.try_get("name")?,
            email: row.try_get("email")?,
            age: row.try_get("age")?,
            bio: row.try_get("bio")?,
            avatar_url: has_avatar.then(|| format!("/users/{id}/avatar")),
        })
    }
}
