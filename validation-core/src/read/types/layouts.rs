//! The ranges of the integers that serde writes for durations and dates, for their schemas.

pub(crate) use super::duration::{DURATION, TIME_DELTA};
#[cfg(feature = "time")]
pub(crate) use super::time::{DATE, DATE_TIME, OFFSET_DATE_TIME, SIGNED_DURATION, TIME};
