//! The path of a route, as either framework spells it and as OpenAPI does.

/// A path with parameters.
pub(super) struct Template {
    /// As OpenAPI spells it: `/files/{name}`.
    pub path: String,
    /// The same without the parameters' names. Paths that agree in this are the same to OpenAPI.
    pub outline: String,
    pub names: Vec<String>,
}

impl Template {
    /// Reads `{name}`, axum's `{*name}` and `{{`, and actix-web's `{name:regex}` and `{name}*`.
    pub fn parse(route: &str) -> Self {
        let (mut path, mut outline, mut names) = (String::new(), String::new(), Vec::new());
        let mut rest = route;
        while let Some(start) = rest.find('{') {
            let (literal, after) = (&rest[..start], &rest[start + 1..]);
            let literal = literal.replace("}}", "%7D");
            if let Some(after) = after.strip_prefix('{') {
                path.extend([&literal, "%7B"]);
                outline.extend([&literal, "%7B"]);
                rest = after;
                continue;
            }
            let (inside, after) = split_at_closing_brace(after);
            let name = inside.split(':').next().unwrap_or(inside);
            let name = name.trim_start_matches('*');
            path.extend([&literal, "{", name, "}"]);
            outline.extend([&literal, "{}"]);
            names.push(name.to_owned());
            rest = if after == "*" { "" } else { after };
        }
        let literal = rest.replace("}}", "%7D");
        Self {
            path: path + &literal,
            outline: outline + &literal,
            names,
        }
    }
}

/// A regular expression can have braces of its own.
fn split_at_closing_brace(text: &str) -> (&str, &str) {
    let mut depth = 1;
    let closes = |c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    };
    text.split_once(closes).unwrap_or((text, ""))
}

/// Returns the path of a route that is nested under `prefix`, by axum's rule.
pub(super) fn join(prefix: &str, path: &str) -> String {
    match path {
        _ if prefix.ends_with('/') => format!("{prefix}{}", path.trim_start_matches('/')),
        "/" => prefix.to_owned(),
        _ => format!("{prefix}{path}"),
    }
}
