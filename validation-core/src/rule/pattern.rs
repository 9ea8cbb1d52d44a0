//! Regular expressions. The three rules differ only in when the pattern is compiled.

use std::sync::OnceLock;

use super::{Keywords, Rule, ensure};
use crate::context::Context;
use crate::error::{Param, Violation};
use crate::grammar::pattern::{self, Anchoring, CharRun, Pattern, PatternError, TooMuchWork};
use crate::value::View;

#[cold]
fn violation(source: impl Into<Param>) -> Violation {
    Violation::keyed("pattern").param("pattern", source)
}

/// Ends the run with a `limit` error, which no `not` or union can turn into a pass.
#[cold]
fn give_up(source: &str, context: &mut Context<'_>) {
    let limit = Violation::keyed("limit.pattern").param("pattern", source.to_owned());
    context.report.abort(limit.status(413));
}

/// Whether `text` is known not to match. If that is too much work to tell, the run ends.
#[inline]
fn refuses(pattern: &Pattern, source: &str, text: &str, context: &mut Context<'_>) -> bool {
    let verdict = pattern.try_match(text);
    verdict.inspect_err(|_| give_up(source, context)) == Ok(false)
}

fn export(source: &str, anchoring: Anchoring, schema: &mut Keywords) {
    match anchoring {
        Anchoring::Whole if source.contains('|') => {
            schema.put("pattern", format!("^(?:{source})$"))
        }
        Anchoring::Whole => schema.put("pattern", format!("^{source}$")),
        Anchoring::Anywhere => schema.put("pattern", source),
    }
}

/// A pattern that the derive has turned into runs of characters, which compile to plain code.
#[derive(Clone, Copy, Debug)]
pub struct SimplePattern {
    /// The pattern as written.
    pub source: &'static str,
    /// How much of the string it must match.
    pub anchoring: Anchoring,
    /// What it means.
    pub runs: &'static [CharRun],
}

impl Rule for SimplePattern {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let View::Text(text) = value else {
            return Ok(());
        };
        ensure(pattern::matches_runs(self.runs, text), || {
            violation(self.source)
        })
    }

    fn export(&self, schema: &mut Keywords) {
        export(self.source, self.anchoring, schema);
    }
}

/// A pattern in a `static`, compiled when it is first used.
#[derive(Debug)]
pub struct LazyPattern {
    source: &'static str,
    anchoring: Anchoring,
    compiled: OnceLock<Result<Pattern, PatternError>>,
}

impl LazyPattern {
    /// Stores the pattern without compiling it.
    pub const fn new(source: &'static str, anchoring: Anchoring) -> Self {
        Self {
            source,
            anchoring,
            compiled: OnceLock::new(),
        }
    }
}

impl Rule for LazyPattern {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        let View::Text(text) = value else {
            return Ok(());
        };
        match self
            .compiled
            .get_or_init(|| Pattern::new(self.source, self.anchoring))
        {
            Ok(pattern) => {
                let is_refused = refuses(pattern, self.source, text, context);
                ensure(!is_refused, || violation(self.source))
            }
            Err(error) => Err(Violation::internal(format!(
                "the pattern `{}` is invalid: {error}",
                self.source
            ))),
        }
    }

    fn export(&self, schema: &mut Keywords) {
        export(self.source, self.anchoring, schema);
    }
}

/// A pattern of a run-time schema, compiled when the schema is loaded.
#[derive(Clone, Debug)]
pub struct CompiledPattern {
    source: String,
    anchoring: Anchoring,
    ignores_case: bool,
    compiled: Pattern,
}

impl CompiledPattern {
    /// Compiles `source`.
    pub fn new(source: &str, anchoring: Anchoring) -> Result<Self, PatternError> {
        Ok(Self {
            source: source.to_owned(),
            anchoring,
            ignores_case: false,
            compiled: Pattern::new(source, anchoring)?,
        })
    }

    /// Compiles `source` to match anywhere, in any letter case.
    pub fn ignoring_case(source: &str) -> Result<Self, PatternError> {
        Ok(Self {
            source: source.to_owned(),
            anchoring: Anchoring::Anywhere,
            ignores_case: true,
            compiled: Pattern::ignoring_case(source, Anchoring::Anywhere)?,
        })
    }

    /// Compiles the pattern of a published schema, which may have spellings of other engines.
    pub fn lenient(source: &str) -> Result<Self, PatternError> {
        Ok(Self {
            source: source.to_owned(),
            anchoring: Anchoring::Anywhere,
            ignores_case: false,
            compiled: Pattern::lenient(source)?,
        })
    }

    /// The pattern as written.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// Whether it runs in linear time, and so always tells.
    pub(crate) fn is_linear(&self) -> bool {
        self.compiled.is_linear()
    }

    /// Whether `text` matches. Only a pattern that backtracks can fail to tell.
    #[inline]
    pub(crate) fn try_match(&self, text: &str) -> Result<bool, TooMuchWork> {
        self.compiled.try_match(text)
    }

    /// Ends the run, since a match was too much work.
    pub(crate) fn give_up(&self, context: &mut Context<'_>) {
        give_up(&self.source, context);
    }

    /// Whether `text` matches, or may: if there is no telling, the answer is `true`.
    pub fn is_match(&self, text: &str) -> bool {
        self.compiled.is_match(text)
    }
}

impl Rule for CompiledPattern {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        let View::Text(text) = value else {
            return Ok(());
        };
        ensure(
            !refuses(&self.compiled, &self.source, text, context),
            || violation(self.source.clone()),
        )
    }

    fn quick_verdict(&self, value: View<'_>, _: &mut Context<'_>) -> Option<bool> {
        (self.is_linear()).then(|| !matches!(value, View::Text(text) if !self.is_match(text)))
    }

    fn export(&self, schema: &mut Keywords) {
        if self.ignores_case {
            // `pattern` has no flags.
            schema.extend("regex", format!("/{}/i", self.source));
        } else {
            export(&self.source, self.anchoring, schema);
        }
    }
}
