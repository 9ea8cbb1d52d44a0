//! `exists` and `unique`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Expr, Member};
use validation_core::grammar::identifier;

use crate::check::builder::Builder;
use crate::diagnostics::{Diagnostics, error_at};
use crate::model::{Action, Field, Fields, SiblingColumn, number_tokens};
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
    let (mut columns, mut siblings) = (Vec::new(), Vec::new());
    if let Some(filter) = option("filter") {
        for condition in filter.nested("column = \"value\"", builder.context.diagnostics)? {
            let column = checked(
                &condition.ident,
                condition.name.clone(),
                identifier::is_column,
            )?;
            match operand(builder, condition.value("\"value\"")?)? {
                Operand::Constant(value) => rule.extend(quote!(.filter(#column, #value))),
                Operand::Param(name) => rule.extend(quote!(.filter_by_param(#column, #name))),
                Operand::Sibling(sibling) => {
                    columns.push(SiblingColumn::Filter(column));
                    siblings.push(sibling);
                }
            }
        }
    }
    let column = match option("ignore_column") {
        Some(column) => name(column, identifier::is_column)?,
        None => "id".to_owned(),
    };
    match (option("ignore"), option("ignore_column")) {
        (Some(ignore), _) => match operand(builder, ignore.value("other_field")?)? {
            Operand::Constant(value) => rule.extend(quote!(.ignoring(#column, #value))),
            Operand::Param(name) => rule.extend(quote!(.ignoring_param(#column, #name))),
            Operand::Sibling(sibling) => {
                columns.push(SiblingColumn::Ignore(column));
                siblings.push(sibling);
            }
        },
        (None, Some(column)) => return Err(error_at(column, "`ignore_column` needs `ignore`")),
        (None, None) => {}
    }
    let action = match siblings.is_empty() {
        true => Action::Rule(rule),
        false => Action::Lookup {
            rule,
            columns,
            siblings,
        },
    };
    builder.step(entry, action);
    Ok(())
}

/// Refuses a filter by a `read_only` sibling. A request has only its default, so the lookup would
/// search the wrong rows.
pub fn refuse_read_only_filters(fields: &Fields, diagnostics: &Diagnostics) {
    for step in fields.on_wire().flat_map(|field| &field.pipeline.steps) {
        let Action::Lookup {
            columns, siblings, ..
        } = &step.action
        else {
            continue;
        };
        for (column, sibling) in columns.iter().zip(siblings) {
            let is_read_only = |field: &Field| field.member == *sibling && field.read_only;
            if matches!(column, SiblingColumn::Filter(_)) && fields.on_wire().any(is_read_only) {
                diagnostics.at(
                    sibling,
                    "a request has no `read_only` field, so `filter` cannot use this one; use `param(\"..\")`",
                );
            }
        }
    }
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

/// What `filter` or `ignore` compares a column with.
enum Operand {
    /// A `View` expression.
    Constant(TokenStream),
    /// The name in `param("name")`.
    Param(TokenStream),
    Sibling(Member),
}

fn operand(builder: &Builder<'_>, expr: &Expr) -> syn::Result<Operand> {
    if let Some(sibling) = builder.as_sibling(expr)? {
        return Ok(Operand::Sibling(sibling.member()));
    }
    Ok(match expr {
        Expr::Call(call) if bare_name(&call.func).is_some_and(|name| name.unraw() == "param") => {
            Operand::Param(call.args.to_token_stream())
        }
        constant => Operand::Constant(view(constant)),
    })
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

fn checked(at: impl ToTokens, name: String, is_valid: fn(&str) -> bool) -> syn::Result<String> {
    if is_valid(&name) {
        Ok(name)
    } else {
        Err(error_at(
            at,
            format!("`{name}` is not a plain SQL name of letters, digits and `_`"),
        ))
    }
}
