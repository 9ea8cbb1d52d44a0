//! Where in the input an error is.

use std::borrow::Cow;
use std::fmt;

use smallvec::SmallVec;

/// One step into an object or a list.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Segment {
    /// A key, as it is on the wire.
    Key(Cow<'static, str>),
    /// A position in a list, from 0.
    Index(usize),
}

/// A longer key is cut in a path, since each error under it has a copy.
const LONGEST_SENT_KEY: usize = 256;

impl Segment {
    /// The step for a key that the client chose.
    pub(crate) fn sent(key: &str) -> Self {
        Self::Key(shorten_key(key).into_owned().into())
    }
}

/// A client's key as paths have it.
pub(crate) fn shorten_key(key: &str) -> Cow<'_, str> {
    match key.char_indices().nth(LONGEST_SENT_KEY) {
        Some((end, _)) => format!("{}…", &key[..end]).into(),
        None => key.into(),
    }
}

/// `text` with line breaks and other control characters escaped, so that it is one line of a log.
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

/// The way from the root of the input to a value. It displays as `lines.1.qty`, with control
/// characters escaped.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Path(pub(crate) SmallVec<[Segment; 2]>);

impl Path {
    /// The steps, outermost first. The root has none.
    pub fn segments(&self) -> &[Segment] {
        &self.0
    }

    /// The path as a JSON Pointer: `/lines/1/qty`.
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

    /// Whether `pattern`, in which `*` is any one step, describes this path.
    pub(crate) fn matches(&self, pattern: &str) -> bool {
        let steps = pattern.split('.');
        let fits = |(step, segment): (&str, &Segment)| step == "*" || step == segment.to_string();
        (steps.clone().count() == self.0.len() && steps.zip(&self.0).all(fits)) || *self == *pattern
    }
}

/// Reads `lines.1.qty`. For a key that holds a dot, collect the [`Segment`]s instead.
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
