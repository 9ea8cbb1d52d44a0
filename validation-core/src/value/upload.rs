//! A file from a multipart body.

use std::fmt;
use std::sync::Arc;

/// The longest file name that common file systems take, in bytes.
const LONGEST_NAME: usize = 255;

/// An uploaded file, held in memory. Cloning it does not copy the content.
///
/// # Examples
///
/// ```
/// use validation::{FormData, Processor, Upload, Validate};
///
/// #[derive(Validate)]
/// struct Application {
///     #[validate(mimes = ["pdf"], max = "2M")]
///     letter: Upload,
/// }
///
/// let mut form = FormData::new();
/// form.add_file("letter", Upload::new("letter.pdf", None, "%PDF-1.7"));
/// let application = Processor::new().form_data::<Application>(form)?.value;
/// assert_eq!(application.letter.bytes(), b"%PDF-1.7");
/// # Ok::<(), validation::Errors>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Upload(Arc<File>);

#[derive(PartialEq, Eq)]
struct File {
    name: String,
    claimed_type: Option<String>,
    bytes: Vec<u8>,
}

impl Upload {
    /// Creates a file with the name and the content type that the client gave.
    pub fn new(file_name: &str, claimed_type: Option<&str>, bytes: impl Into<Vec<u8>>) -> Self {
        Self(Arc::new(File {
            name: sanitized_name(file_name),
            claimed_type: claimed_type.map(str::to_owned),
            bytes: bytes.into(),
        }))
    }

    /// Returns the client's name for the file, sanitized: no folders, no leading dot, no control or
    /// reserved characters, and never empty.
    ///
    /// Two clients can send the same name, so store the file under a name of your own.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::Upload;
    ///
    /// assert_eq!(Upload::new("../drafts/.what?.txt", None, "").file_name(), "what_.txt");
    /// ```
    pub fn file_name(&self) -> &str {
        &self.0.name
    }

    /// Returns the content type that the client claimed. No rule relies on it.
    pub fn claimed_type(&self) -> Option<&str> {
        self.0.claimed_type.as_deref()
    }

    /// Detects the media type from the content. Text of no known format is `text/plain`.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::Upload;
    ///
    /// let upload = Upload::new("cat.png", Some("image/png"), "Not a picture.");
    /// assert_eq!(upload.claimed_type(), Some("image/png"));
    /// assert_eq!(upload.media_type(), Some("text/plain"));
    /// ```
    pub fn media_type(&self) -> Option<&'static str> {
        let is_text = || !self.bytes().contains(&0) && std::str::from_utf8(self.bytes()).is_ok();
        match infer::get(self.bytes()) {
            Some(known) => Some(known.mime_type()),
            None => is_text().then_some("text/plain"),
        }
    }

    /// Returns the content.
    pub fn bytes(&self) -> &[u8] {
        &self.0.bytes
    }
}

impl fmt::Debug for Upload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Upload")
            .field("file_name", &self.file_name())
            .field("len", &self.bytes().len())
            .finish_non_exhaustive()
    }
}

fn sanitized_name(given: &str) -> String {
    let last = given.rsplit(['/', '\\']).next().unwrap_or_default();
    let reorders_text = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let safe = last.replace(
        |c: char| c.is_control() || reorders_text(c) || "<>:\"|?*".contains(c),
        "_",
    );
    // The end is kept, since it holds the extension.
    let start = (safe.len().saturating_sub(LONGEST_NAME)..safe.len())
        .find(|&index| safe.is_char_boundary(index))
        .unwrap_or(safe.len());
    match safe[start..].trim_matches(['.', ' ']) {
        "" => "upload".to_owned(),
        name => name.to_owned(),
    }
}
