//! The grammar of a field's key and of its rules. Users store these strings, so whatever is
//! accepted here must keep its meaning.

use std::fmt;

use crate::expect::SchemaError;
use crate::iter::CollectVec;

/// Schemas are built and run by recursion, one level for each step.
const LONGEST_PATH: usize = 32;

/// What is wrong with a key or a rule.
pub(super) type RuleError = String;

/// One step of a path.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Hop {
    Key(String),
    /// `*`: every item or entry.
    Each,
}

/// The path from the root to a field. It has at least one step.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Route(pub Vec<Hop>);

/// One rule of a string, with its parameters.
#[derive(Debug)]
pub(super) struct Call {
    pub name: String,
    pub params: Vec<Argument>,
}

#[derive(Clone, Debug)]
pub(super) struct Argument {
    pub text: String,
    /// Quotes make it plain text: no number, no `null` and no option.
    pub is_quoted: bool,
}

impl Route {
    /// Reads `rows.*.id:Label`.
    pub fn with_label(key: &str) -> Result<(Self, Option<String>), RuleError> {
        let mut hops = Vec::new();
        let mut name = String::new();
        let mut is_escaped = false;
        let mut rest = key.chars();
        let label = loop {
            match rest.next() {
                Some('\\') => {
                    let escaped = rest.next().filter(|next| r".*:\".contains(*next));
                    name.push(
                        escaped.ok_or(r"a backslash must stand before `.`, `*`, `:` or `\`")?,
                    );
                    is_escaped = true;
                }
                end @ (None | Some('.' | ':')) => {
                    hops.push(Hop::new(std::mem::take(&mut name), is_escaped)?);
                    is_escaped = false;
                    if end != Some('.') {
                        break end.map(|_| rest.as_str().trim().to_owned());
                    }
                }
                Some(other) => name.push(other),
            }
        };
        if hops.len() > LONGEST_PATH {
            return Err(format!("a path has at most {LONGEST_PATH} steps"));
        }
        if label.as_deref() == Some("") {
            return Err("the label after the colon is empty".into());
        }
        Ok((Self(hops), label))
    }

    /// Reads the path of another field, in a parameter.
    pub fn parse(path: &str) -> Result<Self, RuleError> {
        match Self::with_label(path)? {
            (route, None) => Ok(route),
            _ => Err(format!(r"write the colon in `{path}` as `\:`")),
        }
    }

    /// Returns the error for the field at this path.
    pub fn locate(&self, cause: RuleError) -> SchemaError {
        SchemaError::new(cause).under(&self.to_string())
    }

    pub fn wildcards(&self) -> usize {
        self.0.iter().filter(|hop| **hop == Hop::Each).count()
    }

    /// The path of the object around the field, and its key there. A wildcard has none.
    pub fn split_key(&self) -> Option<(&[Hop], &str)> {
        match self.0.split_last()? {
            (Hop::Key(key), parent) => Some((parent, key)),
            (Hop::Each, _) => None,
        }
    }
}

impl Hop {
    fn new(name: String, is_escaped: bool) -> Result<Self, RuleError> {
        match name.as_str() {
            "" => Err("a step of the path is empty".into()),
            "*" if !is_escaped => Ok(Self::Each),
            _ if name.contains('*') && !is_escaped => {
                Err(r"a wildcard is a whole step; write a `*` in a key as `\*`".into())
            }
            _ => Ok(Self::Key(name)),
        }
    }
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps = self.0.iter().map(|hop| match hop {
            Hop::Key(key) => key.as_str(),
            Hop::Each => "*",
        });
        f.write_str(&steps.collect_vec().join("."))
    }
}

impl Argument {
    /// The name and the value of `name=value`.
    pub fn option(&self) -> Option<(&str, &str)> {
        self.text.split_once('=').filter(|_| !self.is_quoted)
    }
}

impl Call {
    /// The parameters, if there are exactly `N`.
    pub fn exactly<const N: usize>(&self) -> Result<&[Argument; N], RuleError> {
        self.params[..]
            .try_into()
            .map_err(|_| match (N, self.params.len()) {
                (0, _) => "it takes no parameter".into(),
                (1, 0) => "it needs a parameter".into(),
                (1, _) => "it takes one parameter; put one with a comma in double quotes".into(),
                (_, given) => format!("it takes {N} parameters, not {given}"),
            })
    }

    /// The parameters, if there are any.
    pub fn some(&self) -> Result<&[Argument], RuleError> {
        if self.params.is_empty() {
            return Err("it needs at least one parameter".into());
        }
        Ok(&self.params)
    }
}

/// Whether a rule can have this name.
pub(super) fn is_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// Cuts `required|in:a,b` into its rules. `takes_pattern` tells by a rule's name whether its
/// parameter is a pattern between delimiters.
pub(super) fn calls(
    mut rules: &str,
    takes_pattern: impl Fn(&str) -> bool,
) -> Result<Vec<Call>, RuleError> {
    let mut calls = Vec::new();
    if rules.trim().is_empty() {
        return Ok(calls);
    }
    loop {
        let (name, rest) = until(rules, &[':', '|']);
        let name = name.trim();
        if name.is_empty() {
            return Err(format!("rule {} has no name", calls.len() + 1));
        }
        let (params, rest) = match rest.strip_prefix(':') {
            Some(rest) if takes_pattern(name) => pattern(rest.trim_start()),
            Some(rest) => arguments(rest),
            None => Ok((Vec::new(), rest)),
        }
        .map_err(|cause| format!("`{name}`: {cause}"))?;
        calls.push(Call {
            name: name.to_owned(),
            params,
        });
        match rest.strip_prefix('|') {
            Some(next) => rules = next,
            None => return Ok(calls),
        }
    }
}

fn until<'a>(text: &'a str, ends: &[char]) -> (&'a str, &'a str) {
    text.split_at(text.find(ends).unwrap_or(text.len()))
}

/// The parameters at the start of `text`, and the rest from the next `|` on.
fn arguments(mut text: &str) -> Result<(Vec<Argument>, &str), RuleError> {
    let mut params = Vec::new();
    loop {
        let (param, rest) = match text.trim_start().strip_prefix('"') {
            Some(inside) => quoted(inside)?,
            None => bare(text)?,
        };
        params.push(param);
        match rest.strip_prefix(',') {
            Some(next) => text = next,
            None => return Ok((params, rest)),
        }
    }
}

fn bare(text: &str) -> Result<(Argument, &str), RuleError> {
    let (word, rest) = until(text, &[',', '|']);
    match word.trim() {
        "" => Err(r#"a parameter is empty; write an empty text as `""`"#.into()),
        word => Ok((
            Argument {
                text: word.to_owned(),
                is_quoted: false,
            },
            rest,
        )),
    }
}

/// Reads on after an opening quote. Two quotes stand for one.
fn quoted(mut inside: &str) -> Result<(Argument, &str), RuleError> {
    let mut text = String::new();
    loop {
        let (part, rest) = inside.split_once('"').ok_or("a quote is not closed")?;
        text.push_str(part);
        let Some(more) = rest.strip_prefix('"') else {
            let (stray, rest) = until(rest, &[',', '|']);
            if !stray.trim().is_empty() {
                return Err(format!("`{stray}` stands after a closing quote"));
            }
            return Ok((
                Argument {
                    text,
                    is_quoted: true,
                },
                rest,
            ));
        };
        text.push('"');
        inside = more;
    }
}

/// Reads `/a|b,c/i` as two parameters: the pattern and its flags.
fn pattern(text: &str) -> Result<(Vec<Argument>, &str), RuleError> {
    let delimiter = text
        .chars()
        .next()
        .filter(|first| "/#~%@!;`".contains(*first));
    let delimiter = delimiter.ok_or("the pattern must stand between slashes: `/^a+$/`")?;
    let inside = &text[1..];
    let mut is_escaped = false;
    let end = inside.find(|c| {
        let is_end = c == delimiter && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        is_end
    });
    let end = end.ok_or_else(|| format!("the pattern has no closing `{delimiter}`"))?;
    let (flags, rest) = until(&inside[end + 1..], &['|']);
    let params = [&inside[..end], flags.trim()].map(|text| Argument {
        text: text.to_owned(),
        is_quoted: true,
    });
    Ok((params.into(), rest))
}
