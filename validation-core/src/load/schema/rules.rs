//! The keywords that become rules.

use serde_json::Value;

use super::patterns::Patterns;
use super::source::Source;
use crate::error::MessageOverride;
use crate::expect::tree::{Action, Node, Step};
use crate::grammar::number::Number;
use crate::grammar::template::{self, Piece};
use crate::load::error::Loaded;
use crate::rule::{Content, Enumeration, Measure, Measured, MultipleOf, OneOf, Size, UniqueItems};

const SIZES: [(Measure, &str, &str); 4] = [
    (Measure::Value, "minimum", "maximum"),
    (Measure::Characters, "minLength", "maxLength"),
    (Measure::Items, "minItems", "maxItems"),
    (Measure::Entries, "minProperties", "maxProperties"),
];

/// The two keywords for one end of a number's range, and the rule that each makes.
struct End {
    keyword: &'static str,
    exclusive: &'static str,
    closed: fn(Number) -> Size,
    open: fn(Number) -> Size,
}

const LOWER: End = End {
    keyword: "minimum",
    exclusive: "exclusiveMinimum",
    closed: Size::Min,
    open: Size::ExclusiveMin,
};

const UPPER: End = End {
    keyword: "maximum",
    exclusive: "exclusiveMaximum",
    closed: Size::Max,
    open: Size::ExclusiveMax,
};

const PATTERN_MESSAGE: &str = "x-patternMessageCode";

pub(super) fn apply<'d>(
    source: Source<'d>,
    patterns: &mut Patterns<'d>,
    node: &mut Node,
) -> Loaded<()> {
    let steps = &mut node.steps;
    if let Some(step) = source.number("multipleOf")? {
        if step <= Number::Int(0) {
            return Err(source.refuse("multipleOf", "must be above 0"));
        }
        steps.push(Step::rule(MultipleOf(step)));
    }
    for (measure, lower, upper) in SIZES {
        sizes(source, measure, [lower, upper], steps)?;
    }
    steps.extend(pattern(source, patterns)?);
    if source.flag("uniqueItems")? {
        steps.push(Step::rule(UniqueItems));
    }
    match source.read("enum", "a list", Value::as_array)?.cloned() {
        Some(values) if node.nullable => steps.push(Step::rule(OneOf(values))),
        Some(values) => steps.push(Step::rule(Enumeration::of(values))),
        None => {}
    }
    if let Some(value) = source.get("const") {
        steps.push(Step::rule(Enumeration::constant(value.clone())));
    }
    let owned = |text: &str| text.to_owned().into();
    let content = Content {
        media_type: source.text("contentMediaType")?.map(owned),
        encoding: source.text("contentEncoding")?.map(owned),
    };
    if content.media_type.is_some() || content.encoding.is_some() {
        steps.push(Step::rule(content));
    }
    Ok(())
}

fn sizes(
    source: Source<'_>,
    measure: Measure,
    [lower, upper]: [&'static str; 2],
    steps: &mut Vec<Step>,
) -> Loaded<()> {
    let read = |keyword| match measure {
        Measure::Value => source.number(keyword),
        _ => source.count(keyword),
    };
    let (min, max) = (read(lower)?, read(upper)?);
    let is_crossed = min.zip(max).is_some_and(|(min, max)| min > max);
    if is_crossed && source.is_pedantic() {
        return Err(source.refuse(lower, &format!("is above `{upper}`")));
    }
    let has_exclusive = |end: End| source.get(end.exclusive).is_some();
    if measure == Measure::Value && (has_exclusive(LOWER) || has_exclusive(UPPER)) {
        LOWER.apply(source, min, steps)?;
        return UPPER.apply(source, max, steps);
    }
    let sizes = match (min, max) {
        (Some(min), Some(max)) if !is_crossed => [Some(Size::Between(min, max)), None],
        _ => [min.map(Size::Min), max.map(Size::Max)],
    };
    for size in sizes.into_iter().flatten() {
        steps.push(measured(measure, size));
    }
    Ok(())
}

fn measured(measure: Measure, size: Size) -> Step {
    Action::Measured(Measured(measure, size)).into()
}

impl End {
    /// Adds the rules for this end. `bound` is the value of its inclusive keyword.
    fn apply(self, source: Source<'_>, bound: Option<Number>, steps: &mut Vec<Step>) -> Loaded<()> {
        let Self {
            keyword,
            exclusive,
            closed,
            open,
        } = self;
        let step = |size| measured(Measure::Value, size);
        match (source.get(exclusive), bound) {
            // In OpenAPI 3.0 it is a flag on the other keyword, which stays the code.
            (Some(Value::Bool(true)), Some(bound)) => steps.push(Step {
                overrides: Some(MessageOverride {
                    code: Some(keyword.into()),
                    ..MessageOverride::default()
                }),
                ..step(open(bound))
            }),
            (Some(Value::Bool(true)), None) => {
                return Err(source.refuse(exclusive, &format!("needs `{keyword}` beside it")));
            }
            (Some(Value::Bool(false)), _) => steps.extend(bound.map(closed).map(step)),
            _ => {
                let sizes = [bound.map(closed), source.number(exclusive)?.map(open)];
                for size in sizes.into_iter().flatten() {
                    steps.push(step(size));
                }
            }
        }
        Ok(())
    }
}

fn pattern<'d>(source: Source<'d>, patterns: &mut Patterns<'d>) -> Loaded<Option<Step>> {
    let Some(pattern) = source.text("pattern")? else {
        return Ok(None);
    };
    let mut step = Step::rule(
        patterns
            .compile(pattern)
            .map_err(|error| error.under("pattern"))?,
    );
    if let Some(message) = source.text(PATTERN_MESSAGE)? {
        let pieces = template::parse(message)
            .map_err(|_| source.refuse(PATTERN_MESSAGE, "has an unmatched brace"))?;
        let mut names = pieces.into_iter().filter_map(Piece::placeholder);
        if let Some(name) =
            names.find(|name| *name != "pattern" && !template::COMMON.contains(name))
        {
            let problem = format!("has the unknown placeholder `{{{name}}}`; double a plain brace");
            return Err(source.refuse(PATTERN_MESSAGE, &problem));
        }
        step.overrides.get_or_insert_default().message = Some(message.to_owned().into());
    }
    Ok(Some(step))
}
