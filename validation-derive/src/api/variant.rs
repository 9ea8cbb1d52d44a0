//! One response of a type that derives `Responses`, from its `#[response(..)]`.

use proc_macro2::TokenStream;
use syn::{Attribute, Expr, Fields, Ident, Lit, Member, Type};

use super::refuse_rest;
use crate::check::Options;
use crate::diagnostics::{Diagnostics, error_at};
use crate::syntax::{Entry, Literal, doc_comment};

const KNOWN: &str = "`status`, `message`, `no_body`, `content_type`, `header` or `transparent`";

/// A variant of an enum, or a whole struct.
pub struct Variant<'a> {
    /// `Self::Name`, or `Self` for a struct.
    pub path: TokenStream,
    pub name: &'a Ident,
    pub attrs: &'a [Attribute],
    pub fields: &'a Fields,
    pub is_struct: bool,
}

pub struct Response<'a> {
    pub path: TokenStream,
    pub status: u16,
    pub description: String,
    pub headers: Vec<(String, String)>,
    pub body: Body<'a>,
}

/// The one field of a variant.
pub struct Field<'a> {
    pub member: Member,
    pub ty: &'a Type,
}

pub enum Body<'a> {
    None,
    /// The text of the type's `Display`.
    Message,
    /// The struct itself as JSON.
    Whole,
    Json(Field<'a>),
    Raw(Field<'a>, String),
    /// The field is the response, with its own statuses.
    Transparent(Field<'a>),
}

impl<'a> Variant<'a> {
    pub fn check(
        self,
        mut options: Options<'_>,
        diagnostics: &Diagnostics,
    ) -> Option<Response<'a>> {
        let status = options.take("status");
        let headers = options.take_all("header");
        let headers = (headers.iter()).filter_map(|entry| diagnostics.keep(header(entry)));
        let headers = headers.collect();
        let mut kinds = ["transparent", "message", "no_body", "content_type"]
            .map(|name| options.take(name))
            .into_iter()
            .flatten();
        refuse_rest(options, KNOWN, diagnostics);
        let kind = kinds.next();
        if let (Some(first), Some(second)) = (&kind, kinds.next()) {
            let message = format!("`{}` cannot be combined with `{}`", second.name, first.name);
            diagnostics.at(second, message);
        }

        let body = diagnostics.keep(self.body(kind.as_ref()))?;
        let status = diagnostics.keep(match (status, &body) {
            (None, Body::Transparent(_)) => Ok(0),
            (Some(entry), Body::Transparent(_)) => Err(error_at(
                entry,
                "the field of a `transparent` response has the status",
            )),
            (None, _) => Err(error_at(
                self.name,
                "expected `#[response(status = ..)]` here",
            )),
            (Some(entry), _) => status_number(&entry, &body),
        })?;
        Some(Response {
            description: doc_comment(self.attrs).unwrap_or_else(|| in_words(self.name)),
            path: self.path,
            status,
            headers,
            body,
        })
    }

    fn body(&self, kind: Option<&Entry>) -> syn::Result<Body<'a>> {
        let Some(entry) = kind else {
            return match self.fields {
                Fields::Unit => Ok(Body::None),
                _ if self.is_struct => Ok(Body::Whole),
                Fields::Unnamed(_) if self.fields.len() == 1 => self.only_field().map(Body::Json),
                _ => Err(error_at(
                    self.fields,
                    "a JSON body is one unnamed field: move these into a struct, or add `message` \
                     or `no_body`",
                )),
            };
        };
        if entry.name == "content_type" {
            let content_type = entry.text()?;
            if !content_type.contains('/') || !is_header_value(&content_type) {
                return Err(entry.misuse(" = \"type/subtype\""));
            }
            return Ok(Body::Raw(self.only_field()?, content_type));
        }
        entry.flag()?;
        match &*entry.name {
            "message" => Ok(Body::Message),
            "no_body" => Ok(Body::None),
            _ => self.only_field().map(Body::Transparent),
        }
    }

    fn only_field(&self) -> syn::Result<Field<'a>> {
        let mut fields = self.fields.members().zip(self.fields);
        match (fields.next(), fields.next()) {
            (Some((member, field)), None) => Ok(Field {
                member,
                ty: &field.ty,
            }),
            _ => Err(error_at(self.name, "this response needs exactly one field")),
        }
    }
}

fn status_number(entry: &Entry, body: &Body<'_>) -> syn::Result<u16> {
    let number = match entry.value("404")? {
        Expr::Lit(literal) => match &literal.lit {
            Lit::Int(number) => number.base10_parse().ok(),
            _ => None,
        },
        _ => None,
    };
    match (number, body) {
        (Some(status @ (204 | 205 | 304)), body) if !matches!(body, Body::None) => {
            Err(error_at(entry, format!("the status {status} has no body")))
        }
        (Some(status @ 200..=599), _) => Ok(status),
        _ => Err(error_at(entry, "expected a status from 200 to 599")),
    }
}

fn header(entry: &Entry) -> syn::Result<(String, String)> {
    const SAMPLE: &str = "\"name\", \"value\"";
    let values = entry.values(SAMPLE)?;
    let texts: Vec<_> = (values.iter())
        .map(|value| Literal::of(value).and_then(Literal::into_text))
        .collect();
    let [Some(name), Some(value)] = &texts[..] else {
        return Err(entry.misuse(&format!("({SAMPLE})")));
    };
    let is_token = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | '.');
    if name.is_empty() || !name.chars().all(is_token) || !is_header_value(value) {
        return Err(error_at(entry, "this is not a valid header"));
    }
    if name.eq_ignore_ascii_case("content-type") {
        return Err(error_at(entry, "write `content_type = \"..\"`"));
    }
    Ok((name.to_ascii_lowercase(), value.clone()))
}

fn is_header_value(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b' '..=b'~'))
}

/// Makes "Not found" of `NotFound`.
fn in_words(name: &Ident) -> String {
    let mut words = String::new();
    let mut is_after_lower_case = false;
    for c in name.to_string().chars() {
        if c.is_uppercase() && is_after_lower_case {
            words.push(' ');
            words.extend(c.to_lowercase());
        } else {
            words.push(c);
        }
        is_after_lower_case = c.is_lowercase();
    }
    words
}
