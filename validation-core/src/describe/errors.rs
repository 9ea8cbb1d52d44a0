//! The body of an error response.

use super::{Schema, named};
use crate::error::Errors;
use crate::expect::Expect;
use crate::value::{Kind, TypeInfo};

/// What `Errors` serialize as, unless they are problem details.
impl Schema for Errors {
    fn describe() -> Expect {
        named::<Self>(Some("ValidationErrors"), false, body)
    }

    fn type_info() -> Option<TypeInfo> {
        Some(TypeInfo::of(Kind::Other))
    }
}

/// Stands for the body that [`Errors`] serialize as under `Processor::problem_details`, wherever a
/// type with a schema is asked for.
///
/// # Examples
///
/// ```
/// use validation::{OpenApi, ProblemDetails, Version};
///
/// let mut api = OpenApi::new(Version::V3_1, "Users", "1.0");
/// let schema = api.output_schema_for::<ProblemDetails>();
/// assert_eq!(schema["$ref"], "#/components/schemas/ValidationProblem");
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ProblemDetails;

impl Schema for ProblemDetails {
    fn describe() -> Expect {
        named::<Self>(Some("ValidationProblem"), false, problem)
    }

    fn type_info() -> Option<TypeInfo> {
        Some(TypeInfo::of(Kind::Other))
    }
}

fn text(description: &'static str) -> Expect {
    Expect::string().required().description(description)
}

fn code() -> Expect {
    text("A code, such as `required`.").example("minimum")
}

fn message() -> Expect {
    text("A sentence for people.").example("qty must be at least 1.")
}

fn location() -> Expect {
    let description = "The part of the request: `path`, `query`, `header`, `cookie` or `body`.";
    Expect::string().description(description).example("body")
}

fn summary() -> Expect {
    text("A summary.").example("Validation failed.")
}

fn status() -> Expect {
    let status = Expect::int().required().description("The HTTP status.");
    status.example(422)
}

fn truncated() -> Expect {
    Expect::bool().description("Whether there are more errors than these.")
}

fn problem() -> Expect {
    let pointer = text("A JSON Pointer to the value. The root's is empty.").example("/lines/1/qty");
    let error = Expect::structure([
        ("pointer", pointer),
        ("code", code()),
        ("detail", message()),
        ("in", location()),
    ]);
    let title = text("The reason phrase of the status.").example("Unprocessable Content");
    Expect::structure([
        ("type", text("The kind of problem.").example("about:blank")),
        ("title", title),
        ("status", status()),
        ("detail", summary()),
        (
            "errors",
            Expect::list_of(error.strip_other_items()).required(),
        ),
        ("truncated", truncated()),
    ])
    .strip_other_items()
    .description("All that is wrong with an input, as RFC 9457 problem details.")
}

fn body() -> Expect {
    let error = Expect::structure([
        ("error", code()),
        ("message", message()),
        ("in", location()),
    ]);
    let by_path = Expect::map_of(Expect::list_of(error.strip_other_items()))
        .required()
        .description("The errors at each path, such as `lines/1/qty`. The root's path is empty.");
    Expect::structure([
        ("message", summary()),
        ("code", status()),
        ("errors", by_path),
        ("truncated", truncated()),
    ])
    .strip_other_items()
    .description("All that is wrong with an input.")
}
