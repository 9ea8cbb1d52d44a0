//! `exists` and `unique`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Expr;
use syn::ext::IdentExt;
use validation_core::grammar::identifier;

use crate::check::builder::Builder;
use crate::diagnostics::error_at;
use crate::model::{Action, number_tokens};
use crate::syntax::{Entry, Literal, bare_name};

const SAMPLE: &str = "table = \"users\", column = \"email\"";
const OPTIONS: [&str; 5] = ["table", "column", "ignore", "ignore_column", "filter"];

pub fn lookup(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let options = entry.nested(SAMPLE, builder.context.diagnostics)?;
    refuse_stray(&options)?;
    let option = |name: &str| options.iter().find(|option| option.name == name);
    let (Some(table), Some(column)) = (option("table"), option("column")) else {
        return Err(entry.misuse(&format!("({SAMPLE})")));
    };
    let table = name(table, identifier::is_table)?;
    let column = name(column, identifier::is_column)?;
    let constructor = &entry.ident;
    let mut rule = quote!(__v::DatabaseRule::#constructor(#table, #column));
    if let Some(filter) = option("filter") {
        for condition in filter.nested("column = \"value\"", builder.context.diagnostics)? {
            let column = checked(
                &condition.ident,
                condition.name.clone(),
                identifier::is_column,
            )?;
            let value = view(builder.constant(&condition, condition.value("\"value\"")?)?);
            rule.extend(quote!(.filter(#column, #value)));
        }
    }
    let column = option("ignore_column")
        .map(|column| name(column, identifier::is_column))
        .transpose()?;
    let action = match (option("ignore"), option("ignore_column")) {
        (Some(ignore), _) => ignoring(builder, rule, ignore.value("other_field")?, column)?,
        (None, Some(column)) => return Err(error_at(column, "`ignore_column` needs `ignore`")),
        (None, None) => Action::Rule(rule),
    };
    builder.step(entry, action);
    Ok(())
}

/// Refuses an option that is unknown or repeated.
fn refuse_stray(options: &[Entry]) -> syn::Result<()> {
    for (index, option) in options.iter().enumerate() {
        let is_repeated = options[..index]
            .iter()
            .any(|earlier| earlier.name == option.name);
        if is_repeated || !OPTIONS.contains(&option.name.as_str()) {
            let message = format!("expected one each of {}", OPTIONS.join(", "));
            return Err(error_at(option, message));
        }
    }
    Ok(())
}

/// `ignore` is a sibling, `param("name")` or a constant. Its column is `id` unless another is
/// named.
fn ignoring(
    builder: &Builder<'_>,
    rule: TokenStream,
    ignore: &Expr,
    column: Option<String>,
) -> syn::Result<Action> {
    let column = column.unwrap_or_else(|| "id".to_owned());
    if let Some(sibling) = builder.as_sibling(ignore)? {
        return Ok(Action::DatabaseIgnoring {
            rule,
            column,
            sibling: sibling.member(),
        });
    }
    Ok(Action::Rule(match ignore {
        Expr::Call(call) if bare_name(&call.func).is_some_and(|name| name.unraw() == "param") => {
            let name = &call.args;
            quote!(#rule.ignoring_param(#column, #name))
        }
        constant => {
            let value = view(constant);
            quote!(#rule.ignoring(#column, #value))
        }
    }))
}

/// A constant as a `View`. `None` is SQL's `NULL`.
fn view(expr: &Expr) -> TokenStream {
    match Literal::of(expr) {
        Some(Literal::Number(number)) => {
            let number = number_tokens(number);
            quote!(__v::View::Number(#number))
        }
        _ if bare_name(expr).is_some_and(|name| name == "None") => quote!(__v::View::Null),
        _ => quote!(__v::Choice::as_choice(&#expr)),
    }
}

fn name(option: &Entry, is_valid: fn(&str) -> bool) -> syn::Result<String> {
    checked(option, option.text()?, is_valid)
}

fn checked(
    at: impl quote::ToTokens,
    name: String,
    is_valid: fn(&str) -> bool,
) -> syn::Result<String> {
    if is_valid(&name) {
        Ok(name)
    } else {
        Err(error_at(
            at,
            format!("`{name}` is not a plain SQL name of letters, digits and `_`"),
        ))
    }
}
