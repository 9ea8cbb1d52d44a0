//! The arguments of rules: a literal, which is checked here, or a constant, which the compiler
//! checks.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::Expr;
use syn::spanned::Spanned;
use validation_core::grammar::bytes;
use validation_core::grammar::number::Number;

use crate::diagnostics::error_at;
use crate::model::number_tokens;
use crate::syntax::Literal;

/// A numeric argument. Its tokens are a constant `Number`.
#[derive(Clone)]
pub struct Amount {
    pub expr: Expr,
    pub known: Option<Number>,
    /// Whether it was written as a size in bytes, such as `"2M"`.
    pub is_bytes: bool,
}

impl Amount {
    pub fn new(expr: &Expr) -> syn::Result<Self> {
        let (known, is_bytes) = match Literal::of(expr) {
            Some(Literal::Number(number)) => (Some(number), false),
            Some(Literal::Text(text)) => match bytes::parse(&text) {
                Some(size) if text.ends_with(char::is_alphabetic) => (Some(size.into()), true),
                _ => {
                    return Err(error_at(
                        expr,
                        "expected a number without quotes, or a size such as \"2M\"",
                    ));
                }
            },
            None if !matches!(expr, Expr::Lit(_) | Expr::Array(_) | Expr::Range(_)) => {
                (None, false)
            }
            _ => return Err(error_at(expr, "expected a number")),
        };
        Ok(Self {
            expr: expr.clone(),
            known,
            is_bytes,
        })
    }
}

impl ToTokens for Amount {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let expr = &self.expr;
        tokens.extend(match self.known {
            Some(number) => number_tokens(number),
            None => quote! {
                const {
                    __v::Number::from_casts(
                        (#expr) as __v::i128,
                        (#expr) as __v::u128,
                        (#expr) as __v::f64,
                        __v::size_of_val(&(#expr))
                    )
                }
            },
        });
    }
}

/// A string argument. Its tokens are a `&'static str`.
#[derive(Clone)]
pub struct Text {
    pub expr: Expr,
    pub known: Option<String>,
}

impl Text {
    pub fn new(expr: &Expr) -> syn::Result<Self> {
        match Literal::of(expr) {
            Some(Literal::Text(text)) => Ok(Self {
                expr: expr.clone(),
                known: Some(text),
            }),
            None if !matches!(expr, Expr::Lit(_) | Expr::Array(_)) => Ok(Self {
                expr: expr.clone(),
                known: None,
            }),
            _ => Err(error_at(expr, "expected a string")),
        }
    }

    pub fn filled(expr: &Expr) -> syn::Result<Self> {
        let text = Self::new(expr)?;
        if text.known.as_deref() == Some("") {
            return Err(error_at(expr, "the string must not be empty"));
        }
        Ok(text)
    }

    /// The same as a `Cow<'static, str>`.
    pub fn cow(&self) -> TokenStream {
        quote_spanned!(self.expr.span()=> __v::Cow::<__v::str>::Borrowed(#self))
    }
}

impl ToTokens for Text {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.expr.to_tokens(tokens);
    }
}

/// A list of values. Its tokens implement `Choices`.
#[derive(Clone)]
pub struct Values {
    tokens: TokenStream,
    /// Each with where it was written, if all are literals.
    pub known: Option<Vec<(Expr, Literal)>>,
}

impl Values {
    /// An array, or a constant that is one.
    pub fn new(expr: &Expr) -> syn::Result<Self> {
        match expr {
            Expr::Group(group) => Self::new(&group.expr),
            Expr::Array(array) if array.elems.is_empty() => {
                Err(error_at(expr, "the list must not be empty"))
            }
            Expr::Array(array) => Self::of(array.elems.iter().cloned().collect()),
            _ if Literal::of(expr).is_some() => Err(error_at(
                expr,
                format!("expected a list: `[{}]`", expr.to_token_stream()),
            )),
            _ => Ok(Self {
                tokens: quote_spanned!(expr.span()=> &#expr),
                known: None,
            }),
        }
    }

    /// An array, or one value.
    pub fn one_or_more(expr: &Expr) -> syn::Result<Self> {
        if matches!(expr, Expr::Array(_)) {
            Self::new(expr)
        } else {
            Self::of(vec![expr.clone()])
        }
    }

    /// An array of strings.
    pub fn texts(expr: &Expr) -> syn::Result<Self> {
        let values = Self::new(expr)?;
        match values
            .known
            .iter()
            .flatten()
            .find(|(_, value)| !matches!(value, Literal::Text(_)))
        {
            Some((expr, _)) => Err(error_at(expr, "expected a string")),
            None => Ok(values),
        }
    }

    fn of(items: Vec<Expr>) -> syn::Result<Self> {
        let known: Option<Vec<_>> = items
            .iter()
            .map(|item| Some((item.clone(), Literal::of(item)?)))
            .collect();
        let Some(literals) = &known else {
            return Ok(Self {
                tokens: quote!([#(#items),*]),
                known,
            });
        };
        for (index, (expr, value)) in literals.iter().enumerate() {
            if std::mem::discriminant(value) != std::mem::discriminant(&literals[0].1) {
                return Err(error_at(expr, "all values in the list must be of one type"));
            }
            if literals[..index]
                .iter()
                .any(|(_, earlier)| earlier == value)
            {
                return Err(error_at(expr, "this value is listed twice"));
            }
        }
        let items = literals.iter().map(|(expr, value)| match value {
            Literal::Number(number) => number_tokens(*number),
            _ => expr.to_token_stream(),
        });
        Ok(Self {
            tokens: quote!([#(#items),*]),
            known,
        })
    }

    /// The strings that are written out.
    pub fn known_texts(&self) -> impl Iterator<Item = (&Expr, &str)> {
        self.known
            .iter()
            .flatten()
            .filter_map(|(expr, value)| match value {
                Literal::Text(text) => Some((expr, text.as_str())),
                _ => None,
            })
    }

    /// Whether `value` is listed, if that can be told.
    pub fn lists(&self, value: &Literal) -> Option<bool> {
        Some(
            self.known
                .as_ref()?
                .iter()
                .any(|(_, listed)| listed == value),
        )
    }
}

impl ToTokens for Values {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}
