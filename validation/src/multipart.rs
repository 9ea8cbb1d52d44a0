//! `multipart/form-data`, read into a [`FormData`].

use std::convert::Infallible;
use std::fmt::Display;
use std::pin::{Pin, pin};
use std::sync::mpsc::{self, Sender, TryRecvError};
use std::task::Poll;

use bytes::Bytes;
use futures_util::{FutureExt, Stream, StreamExt, TryStreamExt, stream};
use multer::{Field, Multipart};
use validation_core::context::Limits;
use validation_core::error::{Errors, Violation};
use validation_core::input::FormData;
use validation_core::processor::Processor;
use validation_core::value::Upload;

use crate::body::{self, Body};

/// How many bytes may arrive while the headers of one part are still not complete. The parser
/// searches them again with every chunk, so without a bound its time would be quadratic.
const LONGEST_HEADERS: usize = 16 * 1024;

/// Reads a `multipart/form-data` body as it arrives, for [`Processor::form_data`].
///
/// `content_type` is the request's `Content-Type` header. Reading stops as soon as the body is past
/// the processor's [`max_bytes`](Processor::max_bytes), or has more parts than its
/// [`max_form_pairs`](Processor::max_form_pairs). A file input that was left untouched is left out.
///
/// With axum or actix-web, the `web::Multipart` extractor does this for you.
///
/// # Examples
///
/// ```
/// use futures_util::stream;
/// use validation::{Processor, read_multipart};
///
/// # futures_util::FutureExt::now_or_never(async {
/// let body = "--b\r\nContent-Disposition: form-data; name=\"title\"\r\n\r\nSunset\r\n--b--\r\n";
/// let chunks = stream::iter([Ok::<_, std::io::Error>(body)]);
///
/// let form = read_multipart(&Processor::new(), "multipart/form-data; boundary=b", chunks).await?;
/// assert_eq!(form.text("title"), Some("Sunset"));
/// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap().unwrap();
/// ```
pub async fn read_multipart<B: Into<Bytes>, E: Display>(
    processor: &Processor,
    content_type: &str,
    body: impl Stream<Item = Result<B, E>>,
) -> Result<FormData, Errors> {
    let body = body.map_ok(Into::into).map_err(Violation::unparsable);
    let mut form = FormData::new();
    match read(content_type, body, processor.limits(), &mut form).await {
        Ok(()) => Ok(form),
        Err(violation) => Err(processor.refuse(violation)),
    }
}

/// Adds the parts to `form`. After an error it has those that came before.
pub(crate) async fn read(
    content_type: &str,
    body: impl Body,
    limits: Limits,
    form: &mut FormData,
) -> Result<(), Violation> {
    // HTTP allows spaces before a semicolon, and the parser does not.
    let pieces: Vec<_> = content_type.split(';').map(str::trim_ascii).collect();
    let boundary = multer::parse_boundary(pieces.join(";")).map_err(|error| match error {
        multer::Error::NoBoundary => Violation::unparsable(error),
        _ => Violation::content_type("multipart/form-data"),
    })?;
    let body = pin!(body::limited(body, limits.bytes).fuse());
    let (mut feeder, mut parser) = Feeder::with_parser(body, boundary);

    let mut parts = 0;
    while let Some(mut part) = feeder.run(parser.next_field(), LONGEST_HEADERS).await? {
        parts += 1;
        if parts > limits.pairs {
            return Err(Violation::limit("limit.pairs", limits.pairs));
        }
        let mut content = Vec::new();
        while let Some(chunk) = feeder.run(part.chunk(), usize::MAX).await? {
            content.extend_from_slice(&chunk);
        }
        add_part(form, &part, content)?;
    }
    // The last boundary may be within the limit, and the end of its chunk past it.
    match feeder.body.try_next().now_or_never() {
        Some(Err(violation)) if violation.to_string() == "limit" => Err(violation),
        _ => Ok(()),
    }
}

fn add_part(form: &mut FormData, part: &Field<'_>, content: Vec<u8>) -> Result<(), Violation> {
    let name = checked_name(part)?;
    match part.file_name() {
        Some("") if content.is_empty() => {}
        Some(file_name) => {
            let claimed_type = part.content_type().map(AsRef::as_ref);
            form.add_file(name, Upload::new(file_name, claimed_type, content));
        }
        None => {
            let text = String::from_utf8(content).ok();
            let text = text.filter(|text| means_the_same_in_its_charset(text, part));
            let text = text.ok_or_else(|| Violation::not_utf8(name))?;
            match part
                .content_type()
                .map(|label| body::essence(label.as_ref()))
            {
                Some(label) if label == "application/json" => form.add_json(name, text),
                _ => form.add_text(name, text),
            }
        }
    }
    Ok(())
}

/// Returns the name of a part, or an error if its headers would make it be misread.
fn checked_name<'p>(part: &'p Field<'_>) -> Result<&'p str, Violation> {
    let header = |name| part.headers().get(name).map(|value| value.as_bytes());
    let Some(name) = part.name() else {
        return Err(Violation::unparsable("a part has no name in UTF-8"));
    };
    // The parser drops a file name that is not UTF-8, which would turn the file into text.
    if header("content-disposition").is_some_and(|value| str::from_utf8(value).is_err()) {
        return Err(Violation::not_utf8(name));
    }
    let is_plain = |encoding: &[u8]| {
        let mut plain = ["7bit", "8bit", "binary"].into_iter();
        plain.any(|plain| encoding.eq_ignore_ascii_case(plain.as_bytes()))
    };
    if !header("content-transfer-encoding").is_none_or(is_plain) {
        let cause = "a part has a Content-Transfer-Encoding; send its bytes as they are";
        return Err(Violation::unparsable(cause).at(name));
    }
    Ok(name)
}

/// Some clients label all text as Latin-1, which does no harm as long as it is ASCII.
fn means_the_same_in_its_charset(text: &str, part: &Field<'_>) -> bool {
    let charset = part
        .content_type()
        .and_then(|media_type| media_type.get_param(mime::CHARSET));
    charset.is_none_or(|charset| charset == "utf-8" || charset == "utf8")
        || (text.is_ascii() && !text.contains('\0'))
}

/// Hands the parser one chunk at a time, and only when it cannot go on without. Left to itself it
/// takes in all that has arrived before it looks at the first part.
struct Feeder<'b, B> {
    body: Pin<&'b mut B>,
    /// `None` once the body has ended.
    chunks: Option<Sender<Bytes>>,
}

impl<'b, B: Body> Feeder<'b, B> {
    fn with_parser(body: Pin<&'b mut B>, boundary: String) -> (Self, Multipart<'static>) {
        let (sender, receiver) = mpsc::channel();
        let fed = stream::poll_fn(move |_| match receiver.try_recv() {
            Ok(chunk) => Poll::Ready(Some(Ok::<Bytes, Infallible>(chunk))),
            Err(TryRecvError::Empty) => Poll::Pending,
            Err(TryRecvError::Disconnected) => Poll::Ready(None),
        });
        let chunks = Some(sender);
        (Self { body, chunks }, Multipart::new(fed, boundary))
    }

    /// Runs one step of the parser, which may consume about `allowance` more bytes.
    async fn run<T>(
        &mut self,
        step: impl Future<Output = multer::Result<T>>,
        allowance: usize,
    ) -> Result<T, Violation> {
        let mut step = pin!(step);
        let mut fed = 0;
        loop {
            if let Some(result) = step.as_mut().now_or_never() {
                return result.map_err(Violation::unparsable);
            }
            if fed > allowance {
                let cause = "a boundary is missing, or the headers of a part are too long";
                return Err(Violation::unparsable(cause));
            }
            let ended = || Violation::unparsable(multer::Error::IncompleteStream);
            let chunks = self.chunks.as_ref().ok_or_else(ended)?;
            match self.body.try_next().await? {
                Some(chunk) => {
                    fed += chunk.len();
                    chunks.send(chunk).map_err(|_| ended())?;
                }
                None => self.chunks = None,
            }
        }
    }
}
