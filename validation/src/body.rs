//! A request body as a stream of chunks, with a size limit.

use bytes::Bytes;
use futures_util::{Stream, StreamExt, stream};
use validation_core::error::Violation;

/// The chunks of a body, or the error that ended it.
pub(crate) trait Body: Stream<Item = Result<Bytes, Violation>> {}

impl<S: Stream<Item = Result<Bytes, Violation>>> Body for S {}

/// Yields the first `max` bytes of `body`, and then fails if there are more.
pub(crate) fn limited(body: impl Body, max: usize) -> impl Body {
    let mut received = 0_usize;
    body.flat_map(move |mut chunk| {
        let mut excess = None;
        if let Ok(chunk) = &mut chunk {
            let room = max.saturating_sub(received);
            received = received.saturating_add(chunk.len());
            excess = within(received, max).err().map(Err);
            chunk.truncate(room);
        }
        stream::iter([chunk].into_iter().chain(excess))
    })
}

pub(crate) fn within(size: usize, max: usize) -> Result<(), Violation> {
    if size > max {
        return Err(Violation::limit("limit.bytes", max));
    }
    Ok(())
}

/// Returns the media type in a `Content-Type` header, in lower case and without its parameters.
pub(crate) fn essence(content_type: &str) -> String {
    let essence = content_type.split(';').next().unwrap_or_default();
    essence.trim_ascii().to_ascii_lowercase()
}
