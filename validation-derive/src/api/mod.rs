//! `#[operation]` and `#[derive(Responses)]`, which describe handlers and responses to a router.

mod operation;
mod responses;
mod variant;

pub use operation::operation;
pub use responses::responses;

use crate::check::Options;
use crate::diagnostics::Diagnostics;

/// Reports each entry that has not been taken.
fn refuse_rest(options: Options<'_>, known: &str, diagnostics: &Diagnostics) {
    for entry in options.into_rules().into_iter().flatten() {
        let message = format!("unknown option `{}`; expected {known}", entry.name);
        diagnostics.at(entry, message);
    }
}

#[cfg(test)]
mod tests {
    use proc_macro2::TokenStream;
    use quote::quote;
    use syn::parse_quote;

    #[track_caller]
    fn assert_refused(output: &TokenStream, message: &str) {
        let output = output.to_string();
        assert_eq!(output.matches("compile_error").count(), 1, "{output}");
        assert!(output.contains(message), "{output}");
    }

    #[test]
    fn each_mistake_on_a_handler_is_named() {
        let cases = [
            (
                quote!(tags = "a"),
                quote!(
                    async fn f() {}
                ),
                "unknown option `tags`",
            ),
            (
                quote!(id = 1),
                quote!(
                    async fn f() {}
                ),
                "takes a string literal",
            ),
            (
                quote!(responses),
                quote!(
                    async fn f() {}
                ),
                "expected `responses(Type, ..)`",
            ),
            (
                quote!(),
                quote!(
                    fn f() {}
                ),
                "must be an `async fn`",
            ),
            (
                quote!(),
                quote!(
                    async fn f(&self) {}
                ),
                "cannot take `self`",
            ),
        ];
        for (options, function, message) in cases {
            assert_refused(
                &super::operation(&options, &parse_quote!(#function)),
                message,
            );
        }
    }

    #[test]
    fn each_mistake_on_a_variant_is_named() {
        let cases = [
            (quote!(), quote!(A), "expected `#[response(status = ..)]`"),
            (quote!(status = 99), quote!(A), "from 200 to 599"),
            (quote!(status = 204), quote!(A(u8)), "204 has no body"),
            (quote!(status = 400), quote!(A(u8, u8)), "one unnamed field"),
            (
                quote!(status = 400, transparent),
                quote!(A(B)),
                "has the status",
            ),
            (quote!(transparent), quote!(A), "exactly one field"),
            (
                quote!(status = 400, message, no_body),
                quote!(A),
                "cannot be combined",
            ),
            (
                quote!(status = 400, header("a b", "c")),
                quote!(A),
                "not a valid header",
            ),
            (
                quote!(status = 200, content_type = "png"),
                quote!(A(B)),
                "type/subtype",
            ),
        ];
        for (options, variant, message) in cases {
            let input = parse_quote!(enum E { #[response(#options)] #variant });
            assert_refused(&super::responses(&input), message);
        }
    }
}
