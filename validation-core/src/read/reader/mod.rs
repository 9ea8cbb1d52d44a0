//! The cursor, the context and the mode of reading, in one.

mod form;

use std::fmt;

use super::Validate;
use super::shape::{FlattenState, PartialCollection, Unions};
use crate::coerce::{Coercion, Scalar};
use crate::context::{Context, FindingKind, Settings};
use crate::error::Violation;
use crate::input::cursor::{Cursor, Forget, KnownEnds, Lookahead, SyntaxError};
use crate::input::form::{Arity, File, Meaning, Wanted};
use crate::input::{Dialect, Document};
use crate::value::{TypeInfo, is_blank};
use form::Suspended;

/// The input, as [`Validate::read_from`] gets it: positioned before one value.
pub struct Reader<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) context: Context<'a>,
    pub(super) coercion: Coercion,
    /// How many more levels may open.
    pub(super) depth: usize,
    pub(super) dialect: Dialect,
    pub(super) files: &'a [File],
    /// Where to go on, while the value that an absent field stands for is read.
    pub(super) suspended: Option<Box<Suspended<'a>>>,
    /// Where strings with escapes are put together.
    pub(super) scratch: String,
    /// The innermost object that several types read a part of.
    pub(super) sharing: Option<Box<FlattenState>>,
    /// The state of the last such object, to be used again.
    pub(super) spare: Option<Box<FlattenState>>,
    pub(super) unions: Unions,
    /// The last collection that a broken item kept from being built.
    pub(super) broken: Option<Box<PartialCollection>>,
    pub(super) ends: KnownEnds,
}

impl<'a> Reader<'a> {
    /// Reads the value as a `T`, with `T`'s coercions and rules. `None` means that an error has
    /// been reported. Call it once: it moves the reader on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read<T: Validate>(&mut self) -> Option<T> {
        T::read_from(self)
    }

    /// Where to report errors and warnings about the value.
    #[inline]
    pub fn context(&mut self) -> &mut Context<'a> {
        &mut self.context
    }

    /// Reads all of `document` with `read`, and adds what is found to `context`.
    #[inline]
    pub(crate) fn run<T>(
        context: &mut Context<'_>,
        document: &Document<'_>,
        read: impl FnOnce(&mut Reader<'_>) -> T,
    ) -> T {
        Self::run_with_files(context, document, &document.files, read)
    }

    /// The same for a part of a form, whose `files` are kept elsewhere.
    #[inline]
    pub(crate) fn run_with_files<T>(
        context: &mut Context<'_>,
        document: &Document<'_>,
        files: &[File],
        read: impl FnOnce(&mut Reader<'_>) -> T,
    ) -> T {
        let mut reader = Reader::new(context.settings, document, files);
        std::mem::swap(&mut reader.context.report, &mut context.report);
        let value = read(&mut reader);
        reader.expect_end();
        std::mem::swap(&mut reader.context.report, &mut context.report);
        value
    }

    /// A reader at the start of `document`, with nothing found yet.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(
        settings: &'a Settings,
        document: &'a Document<'_>,
        files: &'a [File],
    ) -> Self {
        Self {
            cursor: Cursor::new(&document.text),
            context: Context::new(settings),
            coercion: Coercion {
                strict: settings.strict,
                textual: document.dialect != Dialect::Json,
                floats: document.floats,
                count: 0,
            },
            depth: settings.limits.depth,
            dialect: document.dialect,
            files,
            suspended: None,
            scratch: String::new(),
            sharing: None,
            spare: None,
            unions: Unions::default(),
            broken: None,
            ends: KnownEnds::default(),
        }
    }

    /// Reports any text that is left after the value.
    #[inline]
    pub(super) fn expect_end(&mut self) {
        let end = self.cursor.finish();
        self.checked(end);
    }

    /// Reads `json` with `read`, in the place of the value that has just been taken.
    pub(super) fn reread<T>(
        &mut self,
        json: String,
        read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
    ) -> Option<T> {
        let document = Document::new(json.into(), self.dialect);
        Reader::run_with_files(&mut self.context, &document, self.files, |inner| {
            (inner.coercion, inner.depth) = (self.coercion, self.depth);
            let value = read(inner);
            self.coercion.count = inner.coercion.count;
            self.broken = inner
                .broken
                .take()
                .filter(|broken| broken.end == inner.cursor.at);
            if let Some(broken) = &mut self.broken {
                broken.end = self.cursor.at;
            }
            value
        })
    }

    /// Ends the run if the cursor has met a fault.
    #[inline(always)]
    pub(super) fn checked<T>(&mut self, result: Result<T, SyntaxError>) -> Option<T> {
        result.map_err(|error| self.abort(error)).ok()
    }

    #[cold]
    #[inline(never)]
    fn abort(&mut self, error: SyntaxError) {
        if !self.is_halted() {
            let violation = self.cursor.explain(error, &self.context.settings.limits);
            self.context.report.abort(violation);
        }
    }

    #[inline(always)]
    pub(super) fn is_halted(&self) -> bool {
        self.context.report.is_halted()
    }

    /// Whether the input has only strings, as a form has.
    #[inline(always)]
    pub(super) fn is_textual(&self) -> bool {
        self.dialect != Dialect::Json
    }

    /// Reports an error that leaves no value.
    #[cold]
    pub(super) fn refuse<T>(&mut self, violation: Violation) -> Option<T> {
        self.context.add(violation, FindingKind::ParseError);
        None
    }

    /// Counts one more level of nesting.
    #[inline(always)]
    pub(super) fn descend(&mut self) -> Option<()> {
        self.depth = self.checked(self.depth.checked_sub(1).ok_or(SyntaxError::TooDeep))?;
        Some(())
    }

    /// Moves past the next value.
    #[inline]
    pub(super) fn skip(&mut self) -> Option<()> {
        let mut cursor = self.cursor;
        let skipped = self.skip_from(&mut cursor, Lookahead::NONE);
        self.cursor.at = cursor.at;
        self.checked(skipped)
    }

    /// Moves a copy of the reader's cursor past the next value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn skip_from(
        &mut self,
        cursor: &mut Cursor<'_>,
        ahead: Lookahead,
    ) -> Result<(), SyntaxError> {
        match matches!(cursor.peek(), b'{' | b'[') && self.may_come_back() {
            true => cursor.skip(self.depth, &mut self.ends),
            false => cursor.skip_after(ahead, self.depth, &mut Forget),
        }
    }

    /// Whether the cursor is inside a value that is read more than once.
    #[inline]
    pub(super) fn may_come_back(&self) -> bool {
        self.sharing.is_some() || self.unions.is_nested()
    }

    /// Takes the next value as a scalar, and gives it to one of the coercions.
    pub(super) fn coerce<T>(
        &mut self,
        convert: impl FnOnce(&mut Coercion, Scalar<'_>) -> Result<T, Violation>,
    ) -> Option<T> {
        let mut scratch = std::mem::take(&mut self.scratch);
        let value = self.scalar(&mut scratch).and_then(|scalar| {
            match convert(&mut self.coercion, scalar) {
                Ok(value) => Some(value),
                Err(violation) => self.refuse(violation.rejecting(scalar.view())),
            }
        });
        self.scratch = scratch;
        value
    }

    /// Takes the next value, which is not what the catalog calls `term`.
    #[cold]
    #[inline(never)]
    pub(super) fn mismatch<T>(&mut self, term: &'static str) -> Option<T> {
        self.coerce(|_, _| Err(Violation::wrong_type(term)))
    }

    fn scalar<'s>(&mut self, scratch: &'s mut String) -> Option<Scalar<'s>>
    where
        'a: 's,
    {
        let scalar = match self.cursor.peek() {
            b'"' => self.cursor.string(scratch).map(Scalar::Text),
            b'-' | b'0'..=b'9' => self.cursor.number().map(Scalar::Number),
            b'n' if self.cursor.eat_literal("null") => Ok(Scalar::Null),
            b'[' if self.meaning(Wanted::just(Arity::One)) == Meaning::Last => {
                return self.last_value(|reader| reader.scalar(scratch));
            }
            _ => match self.cursor.plain_bool() {
                Some(flag) => Ok(Scalar::Bool(flag)),
                None => return self.skip().map(|()| Scalar::Other),
            },
        };
        self.checked(scalar)
    }

    /// Takes the next value if it is text that stands for null: an unfilled field of a form, or a
    /// blank string where the type is not text.
    pub(super) fn eat_blank(&mut self, target: &TypeInfo) -> bool {
        if self.is_textual() {
            return self
                .eat_unfilled(Wanted::by_type(&target.or_none()))
                .is_some();
        }
        let mut cursor = self.cursor;
        let is_blank =
            cursor.peek() == b'"' && cursor.string(&mut self.scratch).is_ok_and(is_blank);
        let is_null = is_blank && !self.coercion.strict && self.coercion.allow();
        if is_null {
            self.cursor = cursor;
        }
        is_null
    }

    /// The key whose opening quote is at `at`, which has been read before.
    #[cold]
    pub(super) fn key_at(&self, at: usize) -> String {
        let mut cursor = self.cursor;
        cursor.at = at;
        cursor
            .string(&mut String::new())
            .unwrap_or_default()
            .to_owned()
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").finish_non_exhaustive()
    }
}
