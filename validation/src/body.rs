//! A request body as a stream of chunks, with a size limit.

use bytes::Bytes;
use futures_util::{Stream, StreamExt};
use validation_core::error::Violation;

/// The chunks of a body, or the error that ended it.
pub(crate) trait Body: Stream<Item = Result<Bytes, Violation>> {}

impl<S: Stream<Item = Result<Bytes, Violation>>> Body for S {}

/// Fails at the chunk that takes `body` past `max` bytes.
pub(crate) fn limited(body: impl Body, max: usize) -> impl Body {
    let mut received = 0_usize;
    body.map(move |chunk| {
        let chunk = chunk?;
        received = received.saturating_add(chunk.len());
        within(received, max).map(|()| chunk)
    })
}

pub(crate) fn within(size: usize, max: usize) -> Result<(), Violation> {
    if size > max {
        return Err(Violation::limit("limit.bytes", max));
    }
    Ok(())
}
