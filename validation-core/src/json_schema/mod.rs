//! The attribute `json_schema`: a run-time schema that a Rust type must meet as well.

mod entries;

use std::borrow::Cow;
use std::sync::OnceLock;

use serde_json::Value;

use crate::context::{Context, Mark};
use crate::describe::Part;
use crate::error::{Secret, Violation};
use crate::expect::tree::{Combinator, Node, Reference, Shape};
use crate::expect::{Expect, SchemaError};
use crate::interpret;
use crate::read::{Reader, Validate, sent};
use crate::value::map_of;

/// The text of a schema, which is loaded when it is first used.
#[derive(Debug)]
pub struct JsonSchema {
    text: &'static str,
    /// The object that `#/$defs/…` points into, where several schemas share one.
    defs: Option<&'static str>,
    loaded: OnceLock<Loaded>,
}

#[derive(Debug)]
struct Loaded {
    expect: Expect,
    /// What it looks at in an object, unless that is all.
    wanted: Option<sent::Wanted>,
}

impl JsonSchema {
    /// Keeps the text for later.
    pub const fn new(text: &'static str, defs: Option<&'static str>) -> Self {
        Self {
            text,
            defs,
            loaded: OnceLock::new(),
        }
    }

    /// Reads a value with `read`, and checks its input.
    pub fn read<T: Validate>(
        &self,
        reader: &mut Reader<'_>,
        read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
    ) -> Option<T> {
        let start = reader.context().mark();
        let (value, input) = sent::read_with_input(reader, self.loaded().wanted.as_ref(), read);
        let context = reader.context();
        match (input, &value) {
            (Some(input), _) => self.verify(&input, value.as_ref(), start, context),
            // Coercion may have made a value that the schema forbids out of one that it allows.
            (None, Some(value)) => self.check(value, start, context),
            (None, None) => {}
        }
        value
    }

    /// Checks a value as JSON. The findings since `start` are about the same value.
    pub fn check<T: Validate>(&self, value: &T, start: Mark, context: &mut Context<'_>) {
        match value.to_wire() {
            Some(json) => self.verify(&json, Some(value), start, context),
            None => context.error(Violation::internal(
                "`json_schema` cannot see a value that has no JSON form",
            )),
        }
    }

    /// Adds the schema to the description of `T`, whose own reader then gives the verdict.
    pub fn describe<T: Validate + 'static>(&self, part: Part) -> Part {
        let both = Node {
            combinators: vec![Combinator::AllOf(vec![self.loaded().expect.clone()])],
            ..Node::new(Shape::Reference(Reference::Inline(part.finish())))
        };
        Part::from(both.finish()).read_as::<T>()
    }

    fn verify<T: Validate>(
        &self,
        json: &Value,
        value: Option<&T>,
        start: Mark,
        context: &mut Context<'_>,
    ) {
        if let Some(own) = self.report(json, start, context)
            && value.is_none_or(sent::has_secret)
        {
            // The schema does not know which of the type's fields are `write_only`.
            (context.report).conceal(own, || Secret::new(Some(json), false));
        }
    }

    /// Adds the errors of `json` that are new since `start`. Returns where they begin, if it fails.
    fn report(&self, json: &Value, start: Mark, context: &mut Context<'_>) -> Option<Mark> {
        let mut settings = Cow::Borrowed(context.settings);
        if !settings.strict || settings.sparse {
            let own = settings.to_mut();
            (own.strict, own.sparse) = (true, false);
        }
        let expect = &self.loaded().expect;
        if context.report.is_halted() || interpret::passes(expect, json, Context::new(&settings)) {
            return None;
        }
        // With these gone, the second call below moves nothing that is before `own`.
        context.report.drop_repeats(start);
        let (own, key_use) = (context.mark(), context.report.key_use);
        let mut strict = Context::new(&settings);
        strict.report = std::mem::take(&mut context.report);
        context.report = interpret::run(expect, json, strict).1.report;
        context.report.key_use = key_use;
        context.report.drop_repeats(start);
        Some(own)
    }

    /// A schema that cannot be loaded gives status 500 for every value.
    fn loaded(&self) -> &Loaded {
        let broken = |error| {
            let node = Node {
                error: Some(SchemaError::new(format!("in `json_schema`: {error}"))),
                ..Node::default()
            };
            Loaded {
                expect: node.finish(),
                wanted: None,
            }
        };
        self.loaded
            .get_or_init(|| self.load().unwrap_or_else(broken))
    }

    fn load(&self) -> Result<Loaded, SchemaError> {
        let parse = |text| {
            serde_json::from_str::<Value>(text)
                .map_err(|error| SchemaError::new(format!("it is not JSON: {error}")))
        };
        let schema = parse(self.text)?;
        let (document, place) = match self.defs {
            // Beside the schema and not in it, the definitions that it does not use are not loaded.
            Some(defs) => {
                let members = vec![
                    ("schema".to_owned(), schema.clone()),
                    ("$defs".to_owned(), parse(defs)?),
                ];
                (map_of(members).into(), "#/schema")
            }
            None => (schema.clone(), "#"),
        };
        Ok(Loaded {
            expect: Expect::from_document(&document, place)?,
            wanted: entries::seen_by(&schema, &document),
        })
    }
}
