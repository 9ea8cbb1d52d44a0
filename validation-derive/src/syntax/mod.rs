//! Parses attributes, without checking what they mean.

mod case;
mod entry;
mod literal;
mod tokens;

pub use case::{Case, variant_for};
pub use entry::{Args, Entry, groups};
pub use literal::{Literal, bare_name};
pub use tokens::{is_punct, mentions, replace_self, shown, standing_for};

use syn::{Attribute, Meta};

/// The text of the doc comments, if there are any.
pub fn doc_comment(attrs: &[Attribute]) -> Option<String> {
    let texts = attrs.iter().filter_map(|attr| match &attr.meta {
        Meta::NameValue(doc) if doc.path.is_ident("doc") => Literal::of(&doc.value)?.into_text(),
        _ => None,
    });
    let text = texts.collect::<Vec<_>>().join("\n");
    let lines: Vec<_> = text
        .lines()
        .map(|line| line.strip_prefix(' ').unwrap_or(line).trim_end())
        .collect();
    Some(lines.join("\n").trim().to_owned()).filter(|text| !text.is_empty())
}
