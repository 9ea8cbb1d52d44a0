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

fn body() -> Expect {
    let text = |description| Expect::string().required().description(description);
    let error = Expect::structure([
        (
            "error",
            text("A code, such as `required`.").example("minimum"),
        ),
        (
            "message",
            text("A sentence for people.").example("qty must be at least 1."),
        ),
    ]);
    let status = Expect::int().required().description("The HTTP status.");
    let by_path = Expect::map_of(Expect::list_of(error.strip_other_items()))
        .required()
        .description("The errors at each path, such as `lines/1/qty`. The root's path is empty.");
    let truncated = Expect::bool().description("Whether there are more errors than these.");
    Expect::structure([
        ("message", text("A summary.").example("Validation failed.")),
        ("code", status.example(422)),
        ("errors", by_path),
        ("truncated", truncated),
    ])
    .strip_other_items()
    .description("All that is wrong with an input.")
}
