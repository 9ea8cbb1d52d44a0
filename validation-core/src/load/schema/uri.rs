//! Joining URI references, as in RFC 3986 but for one thing: the base may be relative, since a
//! document that is given as a value has no address.

/// What `reference` means in the document at `base`. Neither has a fragment.
pub(super) fn join(base: &str, reference: &str) -> String {
    if reference.is_empty() {
        return base.to_owned();
    }
    let base = Parts::of(base);
    let own = Parts::of(reference);
    let (scheme, authority, path) = if !own.scheme.is_empty() {
        (own.scheme, own.authority, own.path.to_owned())
    } else if !own.authority.is_empty() {
        (base.scheme, own.authority, own.path.to_owned())
    } else {
        (base.scheme, base.authority, base.path_to(own.path))
    };
    [scheme, authority, &without_dots(&path), own.query].concat()
}

/// The parts of a reference, each with its delimiter.
struct Parts<'u> {
    scheme: &'u str,
    authority: &'u str,
    path: &'u str,
    query: &'u str,
}

impl<'u> Parts<'u> {
    fn of(uri: &'u str) -> Self {
        let (rest, query) = uri.split_at(uri.find('?').unwrap_or(uri.len()));
        let colon = rest.find(':').filter(|at| !rest[..*at].contains('/'));
        let (scheme, rest) = rest.split_at(colon.map_or(0, |at| at + 1));
        let host = rest.strip_prefix("//");
        let end = host.map_or(0, |host| 2 + host.find('/').unwrap_or(host.len()));
        let (authority, path) = rest.split_at(end);
        Self {
            scheme,
            authority,
            path,
            query,
        }
    }

    fn path_to(&self, path: &str) -> String {
        match self.path.rfind('/') {
            _ if path.is_empty() => self.path.to_owned(),
            _ if path.starts_with('/') => path.to_owned(),
            Some(slash) => format!("{}{path}", &self.path[..=slash]),
            None if self.authority.is_empty() => path.to_owned(),
            None => format!("/{path}"),
        }
    }
}

/// A relative path keeps the `..` that lead out of it.
fn without_dots(path: &str) -> String {
    let mut kept = Vec::new();
    for segment in path.split('/') {
        match (segment, &kept[..]) {
            (".", _) | ("..", [""]) => {}
            ("..", [.., last]) if *last != ".." => drop(kept.pop()),
            _ => kept.push(segment),
        }
    }
    if path.ends_with("/.") || path.ends_with("/..") {
        kept.push("");
    }
    kept.join("/")
}

/// What follows `http://` or `https://`. Published schemas name a meta-schema with either.
pub(super) fn without_scheme(uri: &str) -> Option<&str> {
    uri.strip_prefix("https://").or(uri.strip_prefix("http://"))
}

/// Splits a reference into the address of a document and the fragment, either of which may be empty.
pub(super) fn split_fragment(reference: &str) -> (&str, &str) {
    reference.split_once('#').unwrap_or((reference, ""))
}
