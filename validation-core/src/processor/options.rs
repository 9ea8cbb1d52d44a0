//! Modes, limits and the application's extensions.

use std::any::Any;
use std::sync::Arc;

use chrono::{DateTime, Utc};

use super::Processor;
use crate::context::{ContentValidator, Direction, Limits};
use crate::error::BoxError;
use crate::iter::CollectVec;
use crate::lookup::{Key, Lookup};

/// Modes.
impl Processor {
    /// Turns coercion off: every value must have its own JSON type.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::Processor;
    ///
    /// assert!(Processor::new().json::<u8>(r#""7""#).is_ok());
    /// assert!(Processor::new().strict().json::<u8>(r#""7""#).is_err());
    /// ```
    pub fn strict(mut self) -> Self {
        self.settings.strict = true;
        self
    }

    /// Reads requests: a `read_only` field is ignored and takes its default.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Processor, Validate};
    ///
    /// #[derive(Validate)]
    /// struct User {
    ///     #[validate(read_only, default)]
    ///     is_admin: bool,
    /// }
    ///
    /// let user = Processor::new().request().json::<User>(r#"{"is_admin": true}"#)?.value;
    /// assert!(!user.is_admin);
    /// # Ok::<(), validation::Errors>(())
    /// ```
    pub fn request(mut self) -> Self {
        self.settings.direction = Direction::Request;
        self
    }

    /// Reads responses: a `write_only` field is ignored and takes its default.
    pub fn response(mut self) -> Self {
        self.settings.direction = Direction::Response;
        self
    }

    /// Lets run-time schemas take partial data: no field is required and no default is filled in.
    ///
    /// A Rust type cannot be built without its fields, so this does not change how one is read.
    /// Use a patch type for that.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor, Schema, Validate};
    ///
    /// #[derive(Validate, Schema)]
    /// struct User {
    ///     name: String,
    ///     age: u8,
    /// }
    ///
    /// let (schema, partial) = (Expect::from::<User>(), json!({"age": 36}));
    /// assert!(Processor::new().process(&schema, &partial).is_err());
    /// assert!(Processor::new().sparse().process(&schema, &partial).is_ok());
    /// ```
    pub fn sparse(mut self) -> Self {
        self.settings.sparse = true;
        self
    }
}

/// Limits.
impl Processor {
    /// Sets how deeply lists and objects may nest. The default is 128, which fits a 2 MiB stack.
    pub fn max_depth(mut self, levels: usize) -> Self {
        self.settings.limits.depth = levels;
        self
    }

    /// Sets how large an input may be. The default is 64 MiB.
    pub fn max_bytes(mut self, bytes: usize) -> Self {
        self.settings.limits.bytes = bytes;
        self
    }

    /// Sets how many pairs a form may have. The default is 100,000.
    pub fn max_form_pairs(mut self, pairs: usize) -> Self {
        self.settings.limits.pairs = pairs;
        self
    }

    /// Sets after how many errors reading stops. The default is 100, and the least is 1.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::Processor;
    ///
    /// let errors = Processor::new().max_errors(2).json::<Vec<u8>>("[-1, -2, -3, -4]").unwrap_err();
    /// assert_eq!((errors.len(), errors.is_truncated()), (2, true));
    /// ```
    pub fn max_errors(mut self, errors: usize) -> Self {
        self.settings.limits.errors = errors.max(1);
        self
    }

    /// Sets how many warnings are kept. The default is 100. The input passes however many it has.
    pub fn max_warnings(mut self, warnings: usize) -> Self {
        self.settings.limits.warnings = warnings;
        self
    }

    /// Sets how many values of one input may go to `exists`, `unique` and async checks. The default
    /// is 100,000.
    pub fn max_async_checks(mut self, values: usize) -> Self {
        self.settings.limits.async_checks = values;
        self
    }

    /// Sets how many database queries one input may cause. The default is 256. A rule needs one for
    /// each distinct value of the siblings in its `filter`.
    pub fn max_queries(mut self, queries: usize) -> Self {
        self.settings.limits.queries = queries;
        self
    }

    /// Returns the limits, for the integrations that enforce them while a body arrives.
    #[doc(hidden)]
    pub fn limits(&self) -> Limits {
        self.settings.limits
    }
}

/// Formats, state and the database.
impl Processor {
    /// Registers a format for `custom_format`, or replaces the test of a built-in one.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Processor, Validate};
    ///
    /// #[derive(Validate)]
    /// struct Sku(#[validate(custom_format = "sku")] String);
    ///
    /// let processor = Processor::new().format("sku", |text| text.starts_with("A-"));
    /// assert!(processor.json::<Sku>(r#""A-1""#).is_ok());
    /// assert!(processor.json::<Sku>(r#""B-1""#).is_err());
    /// ```
    pub fn format(
        mut self,
        name: &str,
        is_valid: impl Fn(&str) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.settings
            .registry_mut()
            .formats
            .insert(name.to_owned(), Arc::new(is_valid));
        self
    }

    /// Rewrites each string of a format before its rules run, as a cleaner does.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Processor, Validate};
    ///
    /// #[derive(Validate)]
    /// struct Email(#[validate(email)] String);
    ///
    /// let processor = Processor::new().format_filter("email", str::to_lowercase);
    /// assert_eq!(processor.json::<Email>(r#""Ada@Example.com""#)?.value.0, "ada@example.com");
    /// # Ok::<(), validation::Errors>(())
    /// ```
    pub fn format_filter(
        mut self,
        name: &str,
        filter: impl Fn(&str) -> String + Send + Sync + 'static,
    ) -> Self {
        self.settings
            .registry_mut()
            .filters
            .push((name.to_owned(), Arc::new(filter)));
        self
    }

    /// Registers a test of the strings that have one of `media_types` and one of `encodings`. An
    /// empty list stands for any.
    ///
    /// Only the most specific test runs: one for both, then for the media type alone, then for the
    /// encoding alone, then for neither. Its error becomes the source of the reported one.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Processor, Validate, serde_json};
    ///
    /// #[derive(Validate)]
    /// struct Payload(#[validate(content_media_type = "application/json")] String);
    ///
    /// let processor = Processor::new().content_validator(&["application/json"], &[], |text| {
    ///     serde_json::from_str::<serde_json::Value>(text).map(drop)
    /// });
    /// assert!(processor.json::<Payload>(r#""[1]""#).is_ok());
    /// assert!(processor.json::<Payload>(r#""[1""#).is_err());
    /// ```
    pub fn content_validator<E: Into<BoxError>>(
        mut self,
        media_types: &[&str],
        encodings: &[&str],
        test: impl Fn(&str) -> Result<(), E> + Send + Sync + 'static,
    ) -> Self {
        let owned = |names: &[&str]| names.iter().map(ToString::to_string).collect_vec();
        self.settings.registry_mut().content.push(ContentValidator {
            media_types: owned(media_types),
            encodings: owned(encodings),
            test: Arc::new(move |text| test(text).map_err(Into::into)),
        });
        self
    }

    /// Adds a value that hooks and rules can get by its type, from `Context::state`.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Context, Processor, Validate, Violation};
    ///
    /// struct Stock(u32);
    ///
    /// #[derive(Validate)]
    /// struct Quantity(#[validate(check_with = in_stock)] u32);
    ///
    /// fn in_stock(quantity: &u32, context: &mut Context<'_>) -> Result<(), Violation> {
    ///     let Stock(left) = context.state()?;
    ///     if quantity <= left { Ok(()) } else { Err(Violation::new("sold_out")) }
    /// }
    ///
    /// let processor = Processor::new().state(Stock(3));
    /// assert!(processor.json::<Quantity>("3").is_ok());
    /// assert!(processor.json::<Quantity>("4").is_err());
    /// ```
    pub fn state(mut self, state: impl Any + Send + Sync) -> Self {
        self.settings.registry_mut().states.push(Arc::new(state));
        self
    }

    /// Sets the value of `ignore = param("name")` in a `unique` rule.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::lookup::{Found, Key, Lookup, Query};
    /// use validation::{Processor, Validate};
    ///
    /// #[derive(Validate)]
    /// struct User {
    ///     #[validate(unique(table = "users", column = "name", ignore = param("id")))]
    ///     name: String,
    /// }
    ///
    /// # struct OnlyAda;
    /// # impl Lookup for OnlyAda {
    /// #     fn find<'a>(&'a self, query: &'a Query) -> Found<'a> {
    /// #         let found = query.candidates.iter().map(|candidate| {
    /// #             candidate.value == Key::from("ada") && candidate.ignore != Some(Key::from(7))
    /// #         });
    /// #         Box::pin(async { Ok(found.collect()) })
    /// #     }
    /// # }
    /// # #[tokio::main(flavor = "current_thread")]
    /// # async fn main() {
    /// # let database = OnlyAda;
    /// // In this database, user 7 is called "ada".
    /// let processor = Processor::new().database(database);
    /// let body = r#"{"name": "ada"}"#;
    /// assert!(processor.json_async::<User>(body).await.is_err());
    /// assert!(processor.param("id", 7).json_async::<User>(body).await.is_ok());
    /// # }
    /// ```
    pub fn param(mut self, name: &str, value: impl Into<Key>) -> Self {
        self.settings
            .registry_mut()
            .params
            .insert(name.to_owned(), value.into());
        self
    }

    /// Sets the clock behind relative dates such as `"today"`.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::chrono::{NaiveDate, TimeZone, Utc};
    /// use validation::{Processor, Validate};
    ///
    /// #[derive(Validate)]
    /// struct Delivery(#[validate(after = "today")] NaiveDate);
    ///
    /// let processor = Processor::new().clock(|| Utc.with_ymd_and_hms(2020, 5, 1, 9, 0, 0).unwrap());
    /// assert!(processor.json::<Delivery>(r#""2020-05-02""#).is_ok());
    /// assert!(processor.json::<Delivery>(r#""2020-04-30""#).is_err());
    /// ```
    pub fn clock(mut self, now: impl Fn() -> DateTime<Utc> + Send + Sync + 'static) -> Self {
        self.settings.registry_mut().clock = Some(Arc::new(now));
        self
    }

    /// Sets the store that `exists` and `unique` query: a `Database` around a sqlx pool, or your
    /// own [`Lookup`].
    pub fn database(mut self, lookup: impl Lookup) -> Self {
        self.settings.registry_mut().lookup = Some(Arc::new(lookup));
        self
    }
}
