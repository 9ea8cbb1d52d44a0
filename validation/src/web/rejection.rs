//! Errors as a response.

use std::error::Error as _;
use std::{fmt, iter};

use validation_core::error::{Error, Errors};

use super::reply::{Reply, ToReply};

/// [`Errors`] as a response, with their status and their JSON. `Content-Language` names the
/// language of the messages.
///
/// The extractors reject with it, and a handler that returns `Result<_, Rejection>` can use `?` on
/// errors of its own.
///
/// The cause of a status 500 goes to the `log` crate when the rejection is made, at the level
/// `error`. It is not in the response.
///
/// # Examples
///
/// ```
/// use validation::web::Rejection;
/// use validation::{Errors, Violation};
///
/// fn redeem(coupon: &str) -> Result<&'static str, Rejection> {
///     let mut errors = Errors::new();
///     if coupon != "SPRING" {
///         errors.add("coupon", Violation::new("expired").message("{field} has expired."));
///     }
///     errors.into_result()?;
///     Ok("Redeemed.")
/// }
///
/// let rejection = redeem("WINTER").unwrap_err();
/// assert_eq!(rejection.errors().status(), 422);
/// assert_eq!(rejection.errors().messages(), ["coupon has expired."]);
/// ```
#[derive(Clone, Debug)]
pub struct Rejection(Errors);

impl Rejection {
    /// Returns the errors. With status 500 their messages name the cause, and are not for the
    /// client.
    pub fn errors(&self) -> &Errors {
        &self.0
    }

    /// Converts the rejection into its errors.
    pub fn into_errors(self) -> Errors {
        self.0
    }
}

impl From<Errors> for Rejection {
    fn from(errors: Errors) -> Self {
        if errors.status() == 500 {
            for error in errors.iter().filter(|error| error.status() == 500) {
                // The path and the cause can quote input, which must not start a line of the log.
                let line = with_causes(error).replace(breaks_line, " ");
                log::error!(target: "validation", "{line}");
            }
        }
        Self(errors)
    }
}

impl ToReply for Rejection {
    fn to_reply(&self) -> Reply {
        Reply::errors(&self.0)
    }
}

fn breaks_line(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}' | '\u{2029}')
}

/// Formats the error, and each of its sources that it does not quote already.
fn with_causes(error: &Error) -> String {
    let causes = iter::successors(error.source(), |&cause| cause.source());
    // `Display` escapes line breaks, so a cause that has one would not be found in it.
    let text = match error.path().segments() {
        [] => error.message(),
        _ => format!("{}: {}", error.path(), error.message()),
    };
    causes.fold(text, |text, cause| match cause.to_string() {
        cause if text.contains(&cause) => text,
        cause => format!("{text}: {cause}"),
    })
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Rejection {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source()
    }
}
