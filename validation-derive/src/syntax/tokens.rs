//! Looking at types and expressions as tokens.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;

/// Whether any token, at any depth, satisfies `test`.
pub fn mentions(tokens: impl ToTokens, test: &dyn Fn(&TokenTree) -> bool) -> bool {
    tokens
        .into_token_stream()
        .into_iter()
        .any(|token| match &token {
            TokenTree::Group(group) => mentions(group.stream(), test),
            _ => test(&token),
        })
}

pub fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// The tokens with `Self` spelled as `name`, for use outside an impl.
pub fn replace_self(tokens: TokenStream, name: &TokenStream) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(ident) if ident == "Self" => name.clone(),
        TokenTree::Group(group) => {
            let mut replaced = Group::new(group.delimiter(), replace_self(group.stream(), name));
            replaced.set_span(group.span());
            replaced.into_token_stream()
        }
        other => other.into(),
    };
    tokens.into_iter().map(replace).collect()
}

/// An expression that the compiler takes for the user's own `tokens`. An error about it underlines
/// those, and is shown once however often the derives repeat the expression.
///
/// It must start with a path and not with a variable, whose span decides what it names.
pub fn standing_for(tokens: impl ToTokens, expression: TokenStream) -> TokenStream {
    let spans: Vec<_> = tokens
        .into_token_stream()
        .into_iter()
        .map(|token| token.span())
        .collect();
    let mut expression: Vec<_> = expression.into_iter().collect();
    if let ([first, .., last], Some((start, end))) =
        (&mut expression[..], spans.first().zip(spans.last()))
    {
        first.set_span(*start);
        last.set_span(*end);
    }
    expression.into_iter().collect()
}

/// A type or a number as people write it, for a message.
pub fn shown(tokens: impl ToTokens) -> String {
    let spaced = tokens.into_token_stream().to_string();
    let joins = [
        (" <", "<"),
        ("< ", "<"),
        (" >", ">"),
        (" ,", ","),
        (" ::", "::"),
        (":: ", "::"),
        (" ;", ";"),
        ("& ", "&"),
    ];
    let text = joins.iter().fold(spaced, |text, (apart, together)| {
        text.replace(apart, together)
    });
    match text.strip_prefix("- ") {
        Some(size) => format!("-{size}"),
        None => text,
    }
}
