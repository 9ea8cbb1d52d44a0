//! The location of an error in the input.

use std::borrow::Cow;
use std::fmt;

use smallvec::SmallVec;

/// One segment of a [`Path`]: a key of an object or an index of a list.
///
/// # Examples
///
/// ```
/// use validation::{Path, Segment};
///
/// let path = Path::from("lines.1");
/// assert_eq!(path.segments(), [Segment::Key("lines".into()), Segment::Index(1)]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Segment {
    /// A key, as it is spelled in the input.
    Key(Cow<'static, str>),
    /// A position in a list, from 0.
    Index(usize),
}

/// A longer key is cut in a path, since each error under it has a copy.
const LONGEST_SENT_KEY: usize = 256;

impl Segment {
    /// Creates the segment for a key that the client chose.
    pub(crate) fn sent(key: &str) -> Self {
        Self::Key(shorten_key(key).into_owned().into())
    }
}

/// Cuts a client's key to the length that paths keep.
pub(crate) fn shorten_key(key: &str) -> Cow<'_, str> {
    match key.char_indices().nth(LONGEST_SENT_KEY) {
        Some((end, _)) => format!("{}…", &key[..end]).into(),
        None => key.into(),
    }
}

/// Escapes line breaks and other control characters, so that `text` is one line of a log.
pub(super) fn on_one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') {
            line.extend(c.escape_default());
        } else {
            line.push(c);
        }
    }
    line
}

impl fmt::Display for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => key.fmt(f),
            Self::Index(index) => index.fmt(f),
        }
    }
}

/// The location of a value in the input. It displays as `lines.1.qty`, with control characters
/// escaped.
///
/// A key that the client chose is cut after 256 characters.
///
/// # Examples
///
/// ```
/// use validation::{Path, Segment};
///
/// let path = Path::from("lines.1.qty");
/// assert_eq!(path.pointer(), "/lines/1/qty");
///
/// // A key that contains a dot has to be given as a segment.
/// let path = Path::from_iter([Segment::Key("hosts".into()), Segment::Key("example.com".into())]);
/// assert_eq!(path.pointer(), "/hosts/example.com");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Path(pub(crate) SmallVec<[Segment; 2]>);

impl Path {
    /// Returns the segments, outermost first. The root has none.
    pub fn segments(&self) -> &[Segment] {
        &self.0
    }

    /// Returns the path as a JSON Pointer: `/lines/1/qty`.
    pub fn pointer(&self) -> String {
        let escaped = |segment: &Segment| segment.to_string().replace('~', "~0").replace('/', "~1");
        self.0
            .iter()
            .flat_map(|segment| ["/".to_owned(), escaped(segment)])
            .collect()
    }

    fn dotted(&self) -> String {
        let steps: Vec<_> = self.0.iter().map(Segment::to_string).collect();
        steps.join(".")
    }

    /// Returns whether this path matches `pattern`, in which `*` is any one segment.
    pub(crate) fn matches(&self, pattern: &str) -> bool {
        let steps = pattern.split('.');
        let fits = |(step, segment): (&str, &Segment)| step == "*" || step == segment.to_string();
        (steps.clone().count() == self.0.len() && steps.zip(&self.0).all(fits)) || *self == *pattern
    }
}

/// Parses `lines.1.qty`. For a key that holds a dot, collect the [`Segment`]s instead.
impl From<&str> for Path {
    fn from(dotted: &str) -> Self {
        let segment = |step: &str| match step.parse::<usize>() {
            Ok(index) if index.to_string() == step => Segment::Index(index),
            _ => Segment::Key(step.to_owned().into()),
        };
        dotted.split_terminator('.').map(segment).collect()
    }
}

impl FromIterator<Segment> for Path {
    fn from_iter<I: IntoIterator<Item = Segment>>(segments: I) -> Self {
        Self(segments.into_iter().collect())
    }
}

impl PartialEq<str> for Path {
    fn eq(&self, dotted: &str) -> bool {
        self.dotted() == dotted
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&on_one_line(&self.dotted()))
    }
}

impl fmt::Debug for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.dotted(), f)
    }
}
