//! A file from a multipart body.

use std::fmt;
use std::sync::Arc;

/// The longest file name that common file systems take, in bytes.
const LONGEST_NAME: usize = 255;

/// An uploaded file, held in memory. Cloning it does not copy the content.
#[derive(Clone, PartialEq, Eq)]
pub struct Upload(Arc<File>);

#[derive(PartialEq, Eq)]
struct File {
    name: String,
    claimed_type: Option<String>,
    bytes: Vec<u8>,
}

impl Upload {
    /// A file with the name and the content type that the client gave.
    pub fn new(file_name: &str, claimed_type: Option<&str>, bytes: impl Into<Vec<u8>>) -> Self {
        Self(Arc::new(File {
            name: plain_name(file_name),
            claimed_type: claimed_type.map(str::to_owned),
            bytes: bytes.into(),
        }))
    }

    /// The client's name for the file, reduced to one plain name: no folders, no leading dot, no
    /// control or reserved characters, never empty.
    ///
    /// It is fit to show. Two clients can send the same name, so store the file under your own.
    pub fn file_name(&self) -> &str {
        &self.0.name
    }

    /// The content type that the client claimed. No rule believes it.
    pub fn claimed_type(&self) -> Option<&str> {
        self.0.claimed_type.as_deref()
    }

    /// The media type that the content itself shows. Text of no known format is `text/plain`.
    pub fn media_type(&self) -> Option<&'static str> {
        let is_text = || !self.bytes().contains(&0) && std::str::from_utf8(self.bytes()).is_ok();
        match infer::get(self.bytes()) {
            Some(known) => Some(known.mime_type()),
            None => is_text().then_some("text/plain"),
        }
    }

    /// The content.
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

fn plain_name(given: &str) -> String {
    let last = given.rsplit(['/', '\\']).next().unwrap_or_default();
    let reorders_text = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let safe = last.replace(
        |c: char| c.is_control() || reorders_text(c) || "<>:\"|?*".contains(c),
        "_",
    );
    // The end is kept, since it holds the extension.
    let start = safe.ceil_char_boundary(safe.len().saturating_sub(LONGEST_NAME));
    match safe[start..].trim_matches(['.', ' ']) {
        "" => "upload".to_owned(),
        name => name.to_owned(),
    }
}
