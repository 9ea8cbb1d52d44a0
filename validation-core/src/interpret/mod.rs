//! The interpreter.
//!
//! The functions that recurse keep their frames small and leave the rare work to others, so that
//! the deepest input allowed fits a thread's stack in a debug build.

mod absent;
mod access;
mod backtrack;
mod combinators;
mod cross_check;
mod cross_field;
mod edit;
mod entry;
mod evaluated;
mod file;
mod files;
mod flattened;
mod form;
mod hook;
mod keywords;
mod list;
mod memo;
mod merge;
mod object;
mod part_key;
mod partition;
mod position;
mod prepare;
mod quick;
mod read_output;
mod reading;
mod repeats;
mod scalar;
mod sharing;
mod shortcuts;
mod size;
mod steps;
mod tagged;
mod unevaluated;
mod union;
mod view;

use serde_json::Value;

use access::SharedPosition;
pub(crate) use access::is_confidential;
use combinators::Preference;
pub(crate) use edit::{Edit, Stage};
use evaluated::{Evaluated, Evaluator};
use files::Files;
pub use form::CleanForm;
use form::FormState;
pub(crate) use form::run_form;
use keywords::Dispatched;
use memo::Memo;
pub use partition::Partition;
use position::{Position, Reach};
use quick::Goal;
pub(crate) use read_output::{describes, read_output};
pub(crate) use scalar::is_any_of;
use sharing::FlattenState;
use shortcuts::Shortcuts;
pub(crate) use size::is_deeper;
use union::Unions;

use crate::coerce::{self, Coercion};
use crate::context::{Context, Direction, FindingKind, Mark};
use crate::error::Violation;
use crate::expect::tree::{
    Access, Blank, Container, Definition, Native, Node, Object, Plain, Shape,
};
use crate::expect::{Expect, SchemaError};
use crate::value::{Kind, View, is_blank};

/// How many schemas may be at work inside each other, for each level of input allowed.
const NODES_PER_LEVEL: usize = 6;

/// One run of a schema over a value.
pub(crate) struct Interpreter<'a> {
    context: Context<'a>,
    coercion: Coercion,
    sparse: bool,
    /// Whether the application has attached a filter to any format.
    has_filters: bool,
    files: &'a Files,
    form: FormState,
    scope: &'a [Definition],
    /// How much deeper schemas may still nest, which bounds the stack.
    room: usize,
    /// Whether a node with combinators is being checked, so that several schemas may meet one value.
    merging: bool,
    /// Whether only the verdict counts, as under `not`, `if` and `contains`.
    is_testing: bool,
    dispatched: Dispatched,
    /// How many nodes with overlaps are being checked inside each other.
    overlaps: usize,
    unions: Unions,
    preference: Preference,
    position: SharedPosition<'a>,
    /// The access of all the definitions met so far, which a reference does not know by itself.
    access_in_scopes: Access,
    /// The innermost object that several schemas read a part of.
    sharing: Option<Box<FlattenState<'a>>>,
    /// The variant whose name was read last.
    variant: Option<usize>,
    /// The object that holds the content of the adjacently tagged variant being read.
    content_holder: Option<&'a Object>,
    evaluated: Evaluated<'a>,
    shortcuts: Shortcuts,
    memo: Memo<'a>,
}

/// Where the checking of a value began.
#[derive(Clone, Copy)]
struct Start {
    mark: Mark,
    /// How many entries were claimed, if the value is a shared object.
    claimed: Option<usize>,
}

/// Checks `input`. The output is there even if there are errors, unless the run has halted.
pub(crate) fn run<'a>(
    expect: &'a Expect,
    input: &Value,
    context: Context<'a>,
) -> (Option<Value>, Context<'a>) {
    run_on(expect, input, None, context)
}

/// As [`run`]. If there are `files`, even none, the input is a form.
fn run_on<'a, 'c: 'a>(
    expect: &'a Expect,
    input: &Value,
    files: Option<&'a Files>,
    context: Context<'c>,
) -> (Option<Value>, Context<'c>) {
    let settings = context.settings;
    let size = size::size_of(input, settings.limits.depth);
    let mut run = Interpreter::new(expect, size, files, context);
    let edit = match size {
        Some(_) => run.root(expect.node(), input),
        None => run.too_deep(),
    };
    let output = (!run.is_halted()).then(|| edit.apply(input, Stage::Returned));
    let report = run.context.report;
    (
        output,
        Context {
            report,
            ..Context::new(settings)
        },
    )
}

/// Whether `input` passes. This is [`run`] without the output, and it ends at a quick verdict.
pub(crate) fn passes<'a>(expect: &'a Expect, input: &Value, context: Context<'a>) -> bool {
    let (node, settings) = (expect.node(), context.settings);
    let size @ Some(_) = size::size_of(input, settings.limits.depth) else {
        return false;
    };
    let mut run = Interpreter::new(expect, size, None, context);
    let goal = if settings.strict {
        Goal::Passes
    } else {
        Goal::PassesLax
    };
    match run.quick_check(node, input, goal) {
        Some(fits) if fits || settings.strict => fits,
        _ => {
            run.root(node, input);
            run.context.report.is_clean() && run.context.conclude().is_ok()
        }
    }
}

impl<'a> Interpreter<'a> {
    /// `size` is that of the input, unless it is too deep to be checked.
    #[inline]
    fn new(
        expect: &Expect,
        size: Option<usize>,
        files: Option<&'a Files>,
        context: Context<'a>,
    ) -> Self {
        let settings = context.settings;
        let is_own_work = expect.node().is_pure && settings.registry().is_none();
        Self {
            context,
            coercion: Coercion {
                strict: settings.strict,
                textual: files.is_some(),
                ..Coercion::default()
            },
            sparse: settings.sparse,
            has_filters: settings.has_filters(),
            files: files.unwrap_or(Files::NONE),
            form: files.map_or(FormState::None, |_| FormState::Normalized),
            scope: &[],
            room: (settings.limits.depth.max(128).saturating_add(1))
                .saturating_mul(NODES_PER_LEVEL),
            merging: false,
            is_testing: false,
            dispatched: Vec::new(),
            overlaps: 0,
            unions: Unions::default(),
            preference: Preference::Unused,
            position: None,
            access_in_scopes: Access::default(),
            sharing: None,
            variant: None,
            content_holder: None,
            evaluated: Evaluated::default(),
            shortcuts: Shortcuts {
                // A filter changes text that a quick check would take as it stands.
                fuel: size
                    .filter(|_| !settings.has_filters())
                    .map_or(0, quick::fuel),
                changing: std::ptr::null(),
            },
            memo: Memo::new(is_own_work),
        }
    }

    fn root(&mut self, node: &'a Node, input: &Value) -> Edit {
        // The whole input cannot be left out of a response, so null stands for it.
        if self.context.settings.direction == Direction::Response
            && Position::of(node, &[], input, Reach::Declared)
                .access
                .write_only
        {
            return Edit::Set(Value::Null);
        }
        let mark = self.context.mark();
        let mut edit = self.node(node, input);
        if self.files.repeats.exist() && self.context.report.passed(mark) {
            edit = self.refuse_kept_repeats(edit, input);
        }
        if self.context.report.grew(mark) {
            self.conceal(mark, node, input);
        }
        edit
    }

    /// Makes the node's definitions, if it has any, those in use. Gives the ones before.
    fn enter_scope(&mut self, node: &'a Node) -> &'a [Definition] {
        let outer = self.scope;
        if let Some(scope) = &node.scope {
            self.scope = scope;
            self.access_in_scopes = self.access_in_scopes | node.access_within;
            if !node.is_pure {
                // A reference in a pure node may lead to what is not.
                self.shortcuts.fuel = 0;
            }
        }
        outer
    }

    /// Checks a value that the input has.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn node(&mut self, node: &'a Node, input: &Value) -> Edit {
        if self.check_scalar(node, input) || self.stays(node, input) {
            Edit::Keep
        } else {
            self.any_node(node, input)
        }
    }

    fn any_node(&mut self, node: &'a Node, input: &Value) -> Edit {
        match self.form {
            FormState::None => self.ordinary_or_special(node, input),
            _ => self.form_node(node, input),
        }
    }

    #[inline(always)]
    fn ordinary_or_special(&mut self, node: &'a Node, input: &Value) -> Edit {
        if node.is_ordinary() {
            self.value(node, input)
        } else {
            self.special_node(node, input)
        }
    }

    #[inline(never)]
    fn special_node(&mut self, node: &'a Node, input: &Value) -> Edit {
        if let Some(error) = &node.error {
            return self.refuse_schema(error);
        }
        let start = self.start(input);
        let scope = self.enter_scope(node);
        let strict = self.coercion.strict;
        self.coercion.strict |= node.strict;
        if let Some(message) = &node.deprecated {
            self.context.warn(coerce::deprecated(message.clone()));
        }
        let mut edit = if node.prepare.is_empty() && node.split.is_none() {
            self.read(node, input)
        } else {
            self.prepared(node, input)
        };
        if let Some(expecting) = node.expecting.filter(|_| edit.is_failed()) {
            self.context.report.reword(start.mark, expecting);
        }
        if node.has_steps() {
            self.steps(node, input, &mut edit, start);
        }
        self.hide_in_transformed(node, &mut edit);
        self.scope = scope;
        self.coercion.strict = strict;
        if node.access().is_secret && self.context.report.grew(start.mark) {
            self.conceal(start.mark, node, input);
        }
        if let Some(meta) = node.meta_in_place {
            self.context.report.describe(start.mark, meta);
        }
        edit
    }

    #[inline]
    fn start(&self, input: &Value) -> Start {
        Start {
            mark: self.context.mark(),
            claimed: self.claimed(input),
        }
    }

    /// Reads a value and runs its steps.
    #[inline]
    fn value(&mut self, node: &'a Node, input: &Value) -> Edit {
        if !node.has_steps() {
            return self.read(node, input);
        }
        let start = self.start(input);
        let mut edit = self.read(node, input);
        self.steps(node, input, &mut edit, start);
        self.hide_in_transformed(node, &mut edit);
        edit
    }

    /// All that comes between `prepare` and the steps.
    fn read(&mut self, node: &'a Node, input: &Value) -> Edit {
        if self.room == 0 {
            return self.too_deep();
        }
        self.room -= 1;
        let edit = if node.nullable && self.is_null(node, input) {
            if input.is_null() {
                Edit::Keep
            } else {
                Edit::Coerced(Value::Null)
            }
        } else if node.nullable && self.claims_on(input).is_some() {
            self.flattened_option(node, input)
        } else if node.has_overlaps {
            let is_tracked = self.open_overlap(node, input);
            let mut edit = match node.combinators.is_empty() {
                true => self.shape(&node.shape, input),
                false => self.with_combinators(node, input),
            };
            self.close_overlap(node, input, is_tracked, &mut edit);
            edit
        } else {
            self.shape(&node.shape, input)
        };
        self.room += 1;
        edit
    }

    #[inline]
    fn shape(&mut self, shape: &'a Shape, input: &Value) -> Edit {
        if self.form == FormState::AsSent
            && let Some(edit) = self.reshaped(shape, input)
        {
            return edit;
        }
        match shape {
            Shape::Plain(plain) => self.plain(shape, plain, input),
            Shape::Reference(reference) => {
                self.memoized(reference.target(self.scope).node(), input)
            }
            Shape::Union(variants) => self.union(variants, input),
            Shape::Tuple(..) | Shape::Set(_) => self.list(shape, input),
            Shape::Enum(tagged) => self.tagged(tagged, input),
            Shape::Name(variants) => self.name(variants, input),
            Shape::Native(native) => self.native(native, input),
            Shape::Never => self.parse_error(Violation::keyed("not.any"), input),
        }
    }

    #[inline]
    fn plain(&mut self, shape: &'a Shape, plain: &'a Plain, input: &Value) -> Edit {
        if !scalar::is_any_of(&plain.types, input) {
            return self.coerce(&plain.types, input);
        }
        (self.evaluated).add(input, || Evaluator::of(shape, Container::of(input)?));
        match (input, &plain.list, &plain.object) {
            (Value::Array(_), Some(_), _) => self.list(shape, input),
            (Value::Object(_), _, Some(object)) => self.object(object, input),
            _ if self.files.repeats.exist() => self.unchecked(input),
            (Value::Object(entries), _, None) => self.take_rest(entries),
            _ => Edit::Keep,
        }
    }

    fn native(&mut self, native: &Native, input: &Value) -> Edit {
        self.read_typed(input, self.start(input).claimed, &*native.read)
            .into()
    }

    /// Whether the input is null, or a blank string that stands for it.
    #[inline]
    fn is_null(&mut self, node: &'a Node, input: &Value) -> bool {
        match input {
            Value::Null => true,
            _ if self.form == FormState::AsSent => self.is_unfilled_option(node, input),
            Value::String(text) => {
                is_blank(text)
                    && (node.blank == Blank::Null || !self.takes_blank(node))
                    && self.coercion.allow()
            }
            _ => false,
        }
    }

    fn takes_blank(&self, node: &Node) -> bool {
        let node = node.and_targets(self.scope).last().unwrap_or(node);
        if let Some(info) = &node.info {
            return info.takes_blank;
        }
        match &node.shape {
            Shape::Plain(plain) => scalar::is_any_of(&plain.types, &Value::from("")),
            _ => (node.kinds().iter()).any(|kind| matches!(kind, Kind::Text | Kind::Any)),
        }
    }

    #[inline]
    fn is_halted(&self) -> bool {
        self.context.report.is_halted()
    }

    /// Records an error that leaves no value.
    #[cold]
    fn parse_error(&mut self, violation: Violation, input: &Value) -> Edit {
        let violation = violation.rejecting(View::from(input));
        self.context.add(violation, FindingKind::ParseError);
        Edit::Failed
    }

    #[cold]
    fn too_deep(&mut self) -> Edit {
        let limit = Violation::limit("limit.depth", self.context.settings.limits.depth);
        self.context.report.abort(limit);
        Edit::Failed
    }

    #[cold]
    fn refuse_schema(&mut self, error: &SchemaError) -> Edit {
        let cause = Violation::internal(error.clone());
        self.context.report.abort(cause);
        Edit::Failed
    }
}
