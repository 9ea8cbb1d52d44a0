//! Dates and times: exact RFC 3339, lenient spellings, custom layouts and moments relative to now.
//!
//! Years run from 0 to 9999, and digits beyond nanoseconds are dropped. A leap second exists only at
//! 23:59:60 UTC; in a date-time it is read as the second after it, as Unix time does.

mod cursor;
mod error;
mod exact;
#[cfg(any(feature = "jiff", feature = "time"))]
pub(crate) mod extended;
mod layout;
mod lenient;
mod moment;
mod names;
mod parts;
#[cfg(test)]
mod tests;

pub use error::DateError;
pub use exact::{
    LOCAL_DATE_TIME_PATTERN, LOCAL_TIME_PATTERN, local_date_time, local_time, rfc3339_date,
    rfc3339_date_time, rfc3339_time,
};
pub use layout::{is_layout, parse_with_layout};
pub use lenient::{parse_date, parse_date_time, parse_time};
pub use moment::Moment;
pub use parts::from_unix;
