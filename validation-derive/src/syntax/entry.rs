//! The entries of an attribute: `trim`, `min = 3`, `each(..)`.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, ExprPath, Ident, Token};

use super::case::variant_for;
use super::literal::Literal;
use crate::diagnostics::{Diagnostics, error_at};

/// One entry.
#[derive(Clone)]
pub struct Entry {
    pub ident: Ident,
    pub name: String,
    pub args: Args,
}

/// What follows an entry's name.
#[derive(Clone)]
pub enum Args {
    None,
    Value(Box<Expr>),
    List(Group),
}

/// The entries of each attribute called `name`.
pub fn groups(attrs: &[Attribute], name: &str, diagnostics: &Diagnostics) -> Vec<Vec<Entry>> {
    let lists = attrs
        .iter()
        .filter(|attr| attr.path().is_ident(name))
        .filter_map(|attr| {
            let list = attr.meta.require_list().map_err(|_| {
                let advice = if name == "validate" {
                    "; nested rules always run, so a bare one can go"
                } else {
                    ""
                };
                error_at(attr, format!("expected `#[{name}(..)]`{advice}"))
            });
            diagnostics.keep(list)
        });
    lists
        .map(|list| entries(list.tokens.clone(), diagnostics))
        .collect()
}

/// Parses entries, and goes on after a malformed one.
fn entries(tokens: TokenStream, diagnostics: &Diagnostics) -> Vec<Entry> {
    let parse = |input: ParseStream<'_>| {
        let mut entries = Vec::new();
        while !input.is_empty() {
            let attempt = input.fork();
            if let Some(entry) = diagnostics.keep(Entry::parse(&attempt)) {
                input.advance_to(&attempt);
                entries.push(entry);
            }
            while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                input.parse::<TokenTree>()?;
            }
        }
        Ok(entries)
    };
    diagnostics.keep(parse.parse2(tokens)).unwrap_or_default()
}

impl Entry {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let ident = Ident::parse_any(input)
            .map_err(|_| input.error("expected a name, such as `min` or `email`"))?;
        let args = if input.parse::<Option<Token![=]>>()?.is_some() {
            if input.is_empty() || input.peek(Token![,]) {
                return Err(error_at(
                    &ident,
                    format!("expected a value after `{ident} =`"),
                ));
            }
            if ident == "patch" && !input.peek(syn::LitStr) {
                // This one names a type, whose `<T>` would be a comparison in an expression.
                let path = input.parse()?;
                Args::Value(Box::new(Expr::Path(ExprPath {
                    attrs: Vec::new(),
                    qself: None,
                    path,
                })))
            } else if ident == "schema_as" && !input.peek(syn::LitStr) {
                let ty: syn::Type = input.parse()?;
                Args::Value(Box::new(Expr::Verbatim(ty.into_token_stream())))
            } else {
                Args::Value(input.parse()?)
            }
        } else if input.peek(syn::token::Paren) {
            Args::List(input.parse()?)
        } else {
            Args::None
        };
        if !input.is_empty() && !input.peek(Token![,]) {
            return Err(input.error("expected `,`"));
        }
        Ok(Self {
            name: ident.unraw().to_string(),
            ident,
            args,
        })
    }

    /// Returns the enum variant that the core names after this entry.
    pub fn variant(&self) -> Ident {
        variant_for(&self.name)
    }

    /// An error that shows how the entry is written.
    pub fn misuse(&self, usage: &str) -> syn::Error {
        error_at(self, format!("expected `{}{usage}`", self.name))
    }

    /// Checks that it has no argument.
    pub fn flag(&self) -> syn::Result<()> {
        match self.args {
            Args::None => Ok(()),
            _ => Err(error_at(self, format!("`{}` takes no argument", self.name))),
        }
    }

    /// The value after `=`. `sample` shows one in the error.
    pub fn value(&self, sample: &str) -> syn::Result<&Expr> {
        match &self.args {
            Args::Value(value) => Ok(value),
            _ => Err(self.misuse(&format!(" = {sample}"))),
        }
    }

    /// The string literal after `=`.
    pub fn text(&self) -> syn::Result<String> {
        let value = self.value("\"..\"")?;
        let text = Literal::of(value).and_then(Literal::into_text);
        text.ok_or_else(|| error_at(value, format!("`{}` takes a string literal", self.name)))
    }

    /// The path in the string literal after `=`.
    pub fn quoted<T: syn::parse::Parse>(&self) -> syn::Result<T> {
        syn::LitStr::new(&self.text()?, syn::spanned::Spanned::span(self.value("")?)).parse()
    }

    /// The expressions in parentheses.
    pub fn values(&self, sample: &str) -> syn::Result<Vec<Expr>> {
        let Args::List(group) = &self.args else {
            return Err(self.misuse(&format!("({sample})")));
        };
        let values = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(group.stream())?;
        Ok(values.into_iter().collect())
    }

    /// The entries in parentheses, of which there is at least one.
    pub fn nested(&self, sample: &str, diagnostics: &Diagnostics) -> syn::Result<Vec<Self>> {
        match &self.args {
            Args::List(group) if !group.stream().is_empty() => {
                Ok(entries(group.stream(), diagnostics))
            }
            _ => Err(self.misuse(&format!("({sample})"))),
        }
    }
}

impl ToTokens for Entry {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.ident.to_tokens(tokens);
        match &self.args {
            Args::None => {}
            Args::Value(value) => value.to_tokens(tokens),
            Args::List(group) => group.to_tokens(tokens),
        }
    }
}
