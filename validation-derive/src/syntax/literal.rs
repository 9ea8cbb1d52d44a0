//! Arguments whose value the derive can see.

use syn::{Expr, Ident, Lit, UnOp};
use validation_core::grammar::number::Number;

/// The value of a literal.
#[derive(Clone, PartialEq)]
pub enum Literal {
    Bool(bool),
    Number(Number),
    Text(String),
}

impl Literal {
    pub fn of(expr: &Expr) -> Option<Self> {
        match ungrouped(expr) {
            Expr::Lit(literal) => match &literal.lit {
                Lit::Bool(flag) => Some(Self::Bool(flag.value)),
                Lit::Str(text) => Some(Self::Text(text.value())),
                Lit::Int(int) => int
                    .base10_parse::<u128>()
                    .map(Number::from)
                    .or(int.base10_parse().map(Number::Int))
                    .ok()
                    .map(Self::Number),
                Lit::Float(float) => float
                    .base10_parse()
                    .ok()
                    .filter(|float: &f64| float.is_finite())
                    .map(|float| Self::Number(float.into())),
                _ => None,
            },
            Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
                match Self::of(&unary.expr)? {
                    Self::Number(Number::Int(int)) => Some(Self::Number(Number::Int(-int))),
                    Self::Number(Number::Big(big)) => 0_i128
                        .checked_sub_unsigned(big)
                        .map(|int| Self::Number(int.into())),
                    Self::Number(Number::Float(float)) => Some(Self::Number(Number::Float(-float))),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    pub fn into_text(self) -> Option<String> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }
}

/// The identifier that an expression consists of.
pub fn bare_name(expr: &Expr) -> Option<&Ident> {
    match ungrouped(expr) {
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    }
}

/// Looks through the invisible group that `macro_rules!` puts around an argument.
fn ungrouped(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => ungrouped(&group.expr),
        _ => expr,
    }
}
