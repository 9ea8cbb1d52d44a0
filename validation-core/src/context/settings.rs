//! The options of a run.

use std::any::Any;
use std::collections::HashMap;
use std::sync::Arc;

use chrono::{DateTime, Utc};

use crate::error::ErrorsInner;
use crate::error::message::Locale;
use crate::error::{BoxError, Errors, ResponseFormat};
use crate::lookup::{Key, Lookup};

type OnText<T> = Arc<dyn Fn(&str) -> T + Send + Sync>;

/// What a `Processor` holds.
#[derive(Clone)]
pub struct Settings {
    pub(crate) strict: bool,
    pub(crate) sparse: bool,
    pub(crate) direction: Direction,
    pub(crate) limits: Limits,
    pub(crate) locale: Locale,
    pub(crate) problem_details: bool,
    pub(crate) response_format: Option<Arc<ResponseFormat>>,
    registry: Option<Arc<Registry>>,
}

/// Which way the data travels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Not said: every field is read.
    Either,
    /// To the server: `read_only` fields are ignored.
    Request,
    /// From the server: `write_only` fields are ignored.
    Response,
}

/// How much input is too much.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Lists and objects inside each other.
    pub depth: usize,
    /// Bytes of input.
    pub bytes: usize,
    /// Pairs in a form.
    pub pairs: usize,
    /// Errors, after which reading stops.
    pub errors: usize,
    /// Warnings, after which the rest are dropped.
    pub warnings: usize,
    /// Values that wait for a lookup or an async check.
    pub async_checks: usize,
    /// Distinct database queries.
    pub queries: usize,
}

/// What the application has plugged in.
#[derive(Clone, Default)]
pub struct Registry {
    pub(crate) formats: HashMap<String, OnText<bool>>,
    pub(crate) filters: Vec<(String, OnText<String>)>,
    pub(crate) content: Vec<ContentValidator>,
    pub(crate) states: Vec<Arc<dyn Any + Send + Sync>>,
    pub(crate) params: HashMap<String, Key>,
    pub(crate) clock: Option<Arc<dyn Fn() -> DateTime<Utc> + Send + Sync>>,
    pub(crate) lookup: Option<Arc<dyn Lookup>>,
}

/// A test of what strings carry. An empty list of names stands for any.
#[derive(Clone)]
pub struct ContentValidator {
    pub(crate) media_types: Vec<String>,
    pub(crate) encodings: Vec<String>,
    pub(crate) test: OnText<Result<(), BoxError>>,
}

impl Settings {
    pub(crate) const DEFAULT: Self = Self {
        strict: false,
        sparse: false,
        direction: Direction::Either,
        limits: Limits {
            depth: 128,
            bytes: 64 << 20,
            pairs: 100_000,
            errors: 100,
            warnings: 100,
            async_checks: 100_000,
            queries: 256,
        },
        locale: Locale::DEFAULT,
        problem_details: false,
        response_format: None,
        registry: None,
    };

    #[inline]
    pub(crate) fn registry(&self) -> Option<&Registry> {
        self.registry.as_deref()
    }

    pub(crate) fn registry_mut(&mut self) -> &mut Registry {
        Arc::make_mut(self.registry.get_or_insert_default())
    }

    /// An empty list of errors that will be presented as these settings say.
    pub(crate) fn errors(&self) -> Errors {
        Errors(Box::new(ErrorsInner {
            locale: self.locale.clone(),
            problem_details: self.problem_details,
            format: self.response_format.clone(),
            ..ErrorsInner::default()
        }))
    }

    /// Whether a field with these marks is ignored in this direction.
    #[inline]
    pub(crate) fn hides(&self, read_only: bool, write_only: bool) -> bool {
        match self.direction {
            Direction::Either => false,
            Direction::Request => read_only,
            Direction::Response => write_only,
        }
    }

    /// Whether the application has registered a test for this format.
    #[inline]
    pub(crate) fn has_format(&self, name: &str) -> bool {
        self.registry()
            .is_some_and(|registry| registry.formats.contains_key(name))
    }

    /// Whether any format has a filter.
    #[inline]
    pub(crate) fn has_filters(&self) -> bool {
        self.registry()
            .is_some_and(|registry| !registry.filters.is_empty())
    }

    /// Runs the filters that are attached to `format` on `text`, in the order they were added.
    pub(crate) fn filter(&self, format: &str, text: &mut String) {
        let filters = self
            .registry()
            .into_iter()
            .flat_map(|registry| &registry.filters);
        for (_, filter) in filters.filter(|(name, _)| name == format) {
            *text = filter(text);
        }
    }
}
