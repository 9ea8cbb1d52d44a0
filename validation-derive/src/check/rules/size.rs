//! Rules with numbers for arguments.

use quote::quote;
use syn::Expr;
use validation_core::grammar::number::Number;
use validation_core::grammar::rules::Target;

use crate::check::argument::Amount;
use crate::check::builder::Builder;
use crate::diagnostics::error_at;
use crate::syntax::{Args, Entry, Literal, shown, variant_for};

/// `min`, `max`, `length`, `exclusive_min` and `exclusive_max`.
pub fn bound(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    one_bound(builder, entry, &entry.name, entry.value("3")?)
}

fn one_bound(builder: &mut Builder<'_>, entry: &Entry, name: &str, expr: &Expr) -> syn::Result<()> {
    let variant = variant_for(name);
    if let Some(sibling) = builder.as_sibling(expr)? {
        builder.require_of_sibling(entry, expr, sibling, Target::Number);
        builder.compare(entry, sibling, quote!(Size(__v::Bound::#variant)));
        return Ok(());
    }
    let amount = record(builder, entry, name, expr)?;
    builder.rule(entry, quote!(__v::Size::#variant(#amount)), |default| {
        admits(name, &amount, default)
    })
}

pub fn between(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let [min, max] = pair(entry)?;
    if builder
        .as_sibling(&min)?
        .or(builder.as_sibling(&max)?)
        .is_some()
    {
        one_bound(builder, entry, "min", &min)?;
        return one_bound(builder, entry, "max", &max);
    }
    let min = record(builder, entry, "min", &min)?;
    let max = record(builder, entry, "max", &max)?;
    builder.rule(entry, quote!(__v::Size::Between(#min, #max)), |default| {
        Some(admits("min", &min, default)? && admits("max", &max, default)?)
    })
}

fn pair(entry: &Entry) -> syn::Result<[Expr; 2]> {
    entry
        .values("1, 50")?
        .try_into()
        .map_err(|_| entry.misuse("(1, 50)"))
}

/// Checks a bound against the type and against the bounds on the other side.
fn record(
    builder: &mut Builder<'_>,
    entry: &Entry,
    name: &str,
    expr: &Expr,
) -> syn::Result<Amount> {
    let amount = Amount::new(expr)?;
    let type_name = builder.context.type_name.clone();
    if amount.is_bytes {
        let message = format!(
            "a size in bytes applies to an `Upload`, not to {type_name}; \
             for a string, write `max_bytes`"
        );
        builder.require_of_type(expr, quote!(fits(__v::Target::File)), message);
    } else if !matches!(amount.known, Some(Number::Int(1..=127))) {
        // Any type with a size can have those, so the compiler is spared the question.
        builder.require_of_type(
            expr,
            quote!(takes_bound(#amount)),
            format!("{} is outside the range of {type_name}", shown(expr)),
        );
    }
    let side = name.trim_start_matches("exclusive_");
    if side != "length" {
        let own = (amount.clone(), side != name);
        let is_upper = side == "max";
        for other in builder.bounds[usize::from(!is_upper)].clone() {
            let (lower, upper) = if is_upper {
                (&other, &own)
            } else {
                (&own, &other)
            };
            require_order(builder, expr, &lower.0, &upper.0, lower.1 || upper.1)?;
        }
        builder.bounds[usize::from(is_upper)].push(own);
    }
    builder.share_argument(entry, side, param(&amount));
    Ok(amount)
}

fn require_order(
    builder: &mut Builder<'_>,
    at: &Expr,
    min: &Amount,
    max: &Amount,
    is_exclusive: bool,
) -> syn::Result<()> {
    let relation = if is_exclusive {
        "is not below"
    } else {
        "is above"
    };
    let message = format!(
        "the minimum {} {relation} the maximum {}, so no value can pass",
        shown(&min.expr),
        shown(&max.expr)
    );
    match min.known.zip(max.known) {
        Some((min, max)) if min > max || (is_exclusive && min == max) => {
            return Err(error_at(at, message));
        }
        Some(_) => {}
        None => builder.require(
            at,
            quote!(__v::Number::precedes(#min, #max, #is_exclusive)),
            message,
        ),
    }
    Ok(())
}

fn param(amount: &Amount) -> proc_macro2::TokenStream {
    match (amount.is_bytes, &amount.expr) {
        (true, text) => quote!(__v::Param::Text(__v::Cow::Borrowed(#text))),
        (false, _) => quote!(__v::Param::Number(#amount)),
    }
}

fn admits(name: &str, bound: &Amount, default: &Literal) -> Option<bool> {
    let size = match default {
        Literal::Number(number) => *number,
        Literal::Text(text) => text.chars().count().into(),
        Literal::Bool(_) => return None,
    };
    let order = size.partial_cmp(&bound.known?)?;
    Some(match name {
        "min" => order.is_ge(),
        "max" => order.is_le(),
        "exclusive_min" => order.is_gt(),
        "exclusive_max" => order.is_lt(),
        _ => order.is_eq(),
    })
}

/// A constant above zero, which templates know as `name`.
fn positive(
    builder: &mut Builder<'_>,
    entry: &Entry,
    name: &str,
    expr: &Expr,
) -> syn::Result<Amount> {
    let amount = Amount::new(builder.constant(entry, expr)?)?;
    let message = format!("`{}` needs a number above 0", entry.name);
    match amount.known {
        Some(_) if amount.is_bytes && entry.name != "max_bytes" => {
            return Err(error_at(expr, "expected a number"));
        }
        Some(number) if number <= Number::Int(0) => return Err(error_at(expr, message)),
        Some(Number::Float(_)) if entry.name != "multiple_of" => {
            return Err(error_at(expr, "expected a whole number"));
        }
        Some(_) => {}
        None => builder.require(
            expr,
            quote!(__v::Number::precedes(__v::Number::Int(0), #amount, true)),
            message,
        ),
    }
    builder.share_argument(entry, name, param(&amount));
    Ok(amount)
}

pub fn multiple_of(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let step = positive(builder, entry, "step", entry.value("5")?)?;
    builder.rule(
        entry,
        quote!(__v::MultipleOf(#step)),
        |default| match default {
            Literal::Number(number) => Some(number.is_multiple_of(step.known?)),
            _ => None,
        },
    )
}

pub fn max_bytes(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let max = positive(builder, entry, "max", entry.value("\"2M\"")?)?;
    builder.text_rule(entry, quote!(__v::MaxBytes(#max)), |text| {
        Some(Number::from(text.len()) <= max.known?)
    })
}

/// How many digits a literal is, if it is nothing else.
fn digit_count(default: &Literal) -> Option<Number> {
    let text = match default {
        Literal::Text(text) => text.clone(),
        Literal::Number(number) => number.to_string(),
        Literal::Bool(_) => return None,
    };
    validation_core::grammar::text::is_digits(&text).then(|| text.len().into())
}

pub fn digits(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    if matches!(entry.args, Args::None) {
        return builder.rule(entry, quote!(__v::Digits::Any), |default| {
            Some(digit_count(default).is_some())
        });
    }
    let length = positive(builder, entry, "length", entry.value("5")?)?;
    builder.rule(entry, quote!(__v::Digits::Exactly(#length)), |default| {
        Some(digit_count(default) == Some(length.known?))
    })
}

pub fn digits_between(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let [min, max] = pair(entry)?;
    let min = positive(builder, entry, "min", &min)?;
    let max = positive(builder, entry, "max", &max)?;
    require_order(builder, &max.expr, &min, &max, false)?;
    builder.rule(entry, quote!(__v::Digits::Between(#min, #max)), |default| {
        let range = min.known?..=max.known?;
        Some(digit_count(default).is_some_and(|count| range.contains(&count)))
    })
}
