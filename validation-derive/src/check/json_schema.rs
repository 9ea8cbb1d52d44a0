//! `json_schema = ".."` and `json_schema("..", defs = ..)` on a type.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Expr;

use super::argument::Text;
use crate::diagnostics::error_at;
use crate::model::{Container, option_tokens};
use crate::syntax::{Args, Entry, bare_name};

/// An expression for the `&'static JsonSchema`.
pub fn of(container: &Container, entry: &Entry) -> syn::Result<TokenStream> {
    if container.conversion.is_some() {
        let message = "`json_schema` is about the input; put it on the source type";
        return Err(error_at(entry, message));
    }
    let (schema, defs) = arguments(entry)?;
    let defs = option_tokens(defs.as_ref());
    Ok(quote!({
        static __SCHEMA: __v::JsonSchema = __v::JsonSchema::new(#schema, #defs);
        &__SCHEMA
    }))
}

fn arguments(entry: &Entry) -> syn::Result<(Text, Option<Text>)> {
    const SAMPLE: &str = "\"{..}\", defs = DEFS";
    if !matches!(entry.args, Args::List(_)) {
        return Ok((Text::filled(entry.value("\"{..}\"")?)?, None));
    }
    match &entry.values(SAMPLE)?[..] {
        [schema, Expr::Assign(defs)] if bare_name(&defs.left).is_some_and(|own| own == "defs") => {
            Ok((Text::filled(schema)?, Some(Text::filled(&defs.right)?)))
        }
        _ => Err(entry.misuse(&format!("({SAMPLE})"))),
    }
}
