//! Rules on strings: patterns, formats and content.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use validation_core::grammar::format::{self, Format};
use validation_core::grammar::pattern::{Anchoring, CharRun, Pattern};
use validation_core::grammar::rules::{Arguments, RULES, Target};
use validation_core::grammar::suggest;
use validation_core::grammar::text::is_scheme;

use crate::check::argument::{Text, Values};
use crate::check::builder::Builder;
use crate::check::migration_hints;
use crate::diagnostics::error_at;
use crate::model::{Action, option_tokens};
use crate::syntax::{Args, Entry};

/// `pattern` and `regex`.
pub fn pattern(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let source = Text::new(builder.constant(entry, entry.value("\"[a-z]+\"")?)?)?;
    let (anchoring, anchoring_tokens) = match entry.name.as_str() {
        "pattern" => (Anchoring::Whole, quote!(__v::Anchoring::Whole)),
        _ => (Anchoring::Anywhere, quote!(__v::Anchoring::Anywhere)),
    };
    let compiled = source
        .known
        .as_ref()
        .map(|source| Pattern::new(source, anchoring))
        .transpose();
    let compiled = compiled.map_err(|error| {
        let advice = source
            .known
            .as_deref()
            .and_then(migration_hints::foreign_pattern);
        let advice = advice
            .map(|advice| format!("; {advice}"))
            .unwrap_or_default();
        error_at(&source, format!("invalid pattern: {error}{advice}"))
    })?;
    let rule = match compiled.as_ref().and_then(Pattern::runs) {
        Some(runs) => {
            let runs = runs.iter().map(run_tokens);
            quote!(__v::SimplePattern {
                source: #source,
                anchoring: #anchoring_tokens,
                runs: const { &[#(#runs),*] }
            })
        }
        None => quote!({
            static __PATTERN: __v::LazyPattern = __v::LazyPattern::new(#source, #anchoring_tokens);
            &__PATTERN
        }),
    };
    share_text(builder, entry, "pattern", &source);
    builder.text_rule(entry, rule, |text| compiled?.try_match(text).ok())
}

fn run_tokens(run: &CharRun) -> TokenStream {
    let CharRun {
        class, min, max, ..
    } = run;
    quote!(__v::CharRun::new(#class, #min, #max))
}

fn share_text(builder: &mut Builder<'_>, entry: &Entry, name: &str, text: &Text) {
    let cow = text.cow();
    let param = match text.known {
        Some(_) => quote!(__v::Param::Text(#cow)),
        None => quote!(const { __v::Param::Text(#cow) }),
    };
    builder.share_argument(entry, name, param);
}

/// Adds a text rule whose test is in the rule table.
pub fn from_table(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let mut rows = RULES.iter().enumerate();
    let found = rows.find(|(_, row)| row.name == entry.name);
    let (index, row) = found.ok_or_else(|| error_at(entry, "expected a text rule"))?;
    let argument = match row.arguments {
        Arguments::None => None,
        _ => Some(builder.filled_text(entry, "\"..\"")?),
    };
    if let Some(argument) = &argument {
        share_text(builder, entry, "text", argument);
    }
    let cow = option_tokens(argument.as_ref().map(Text::cow));
    let rule = quote!(__v::TextRule(const { &__v::RULES[#index] }, #cow));
    builder.text_rule(entry, rule, |text| {
        let argument = argument.map_or(Some(String::new()), |argument| argument.known)?;
        Some(row.test?.admits(text, &argument))
    })
}

/// Adds `starts_with`, `ends_with` or `contains`, whose argument can also be another field.
pub fn affix(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let expr = entry.value("\"..\"")?;
    let Some(sibling) = builder.as_sibling(expr)? else {
        return from_table(builder, entry);
    };
    let variant = entry.variant();
    builder.require_of_sibling(entry, expr, sibling, Target::Text);
    builder.compare(entry, sibling, quote!(Text(__v::Affix::#variant)));
    Ok(())
}

/// Adds a built-in format.
pub fn add_format(builder: &mut Builder<'_>, entry: &Entry, format: Format) -> syn::Result<()> {
    let variant = format_ident!("{format:?}");
    if matches!(format, Format::IdnEmail | Format::IdnHostname) {
        let message = format!(
            "the format `{}` needs the `idn` feature of `validation`",
            format.name()
        );
        builder.require(
            &entry.ident,
            quote!(__v::Format::#variant.is_available()),
            message,
        );
    }
    builder
        .pipeline
        .formats
        .push(format.name().to_token_stream());
    builder.text_rule(entry, quote!(__v::Format::#variant), |text| {
        format.is_available().then(|| format.is_valid(text))
    })
}

fn find_format(at: impl ToTokens, name: &str) -> syn::Result<Format> {
    Format::from_name(name).ok_or_else(|| {
        let advice = match suggest::nearest(name, Format::ALL.map(Format::name)) {
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None => {
                "for one that you register on the `Processor`, write `custom_format`".to_owned()
            }
        };
        error_at(at, format!("unknown format `{name}`; {advice}"))
    })
}

/// The formats that are rules of their own name.
pub fn named_format(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    add_format(builder, entry, find_format(entry, &entry.name)?)
}

pub fn format(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let name = entry.text()?;
    add_format(builder, entry, find_format(entry.value("")?, &name)?)
}

pub fn custom_format(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let name = builder.filled_text(entry, "\"name\"")?;
    builder.pipeline.formats.push(name.to_token_stream());
    let name = name.cow();
    builder.step(entry, Action::Rule(quote!(__v::CustomFormat(#name))));
    Ok(())
}

pub fn email(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    if matches!(entry.args, Args::None) {
        return add_format(builder, entry, Format::Email);
    }
    match &entry.nested("any_host", builder.context.diagnostics)?[..] {
        [option] if option.name == "any_host" => option.flag()?,
        _ => return Err(entry.misuse("(any_host)")),
    }
    let name = Format::Email.name();
    builder.pipeline.formats.push(name.to_token_stream());
    builder.text_rule(entry, quote!(__v::EmailAtAnyHost), |text| {
        Some(format::is_email_at_any_host(text))
    })
}

pub fn uuid(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    builder
        .pipeline
        .formats
        .push(Format::Uuid.name().to_token_stream());
    builder.text_rule(entry, quote!(__v::NonNilUuid), |text| {
        Some(Format::Uuid.is_valid(text) && text != format::NIL_UUID)
    })
}

pub fn url(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    const SAMPLE: &str = "schemes = [\"https\"]";
    let schemes = match entry.args {
        Args::None => None,
        _ => match &entry.nested(SAMPLE, builder.context.diagnostics)?[..] {
            [option] if option.name == "schemes" => {
                Some(Values::texts(option.value("[\"https\"]")?)?)
            }
            _ => return Err(entry.misuse(&format!("({SAMPLE})"))),
        },
    };
    if let Some((expr, _)) = schemes
        .iter()
        .flat_map(Values::known_texts)
        .find(|(_, scheme)| !is_scheme(scheme))
    {
        return Err(error_at(expr, "expected a scheme alone, such as \"https\""));
    }
    builder
        .pipeline
        .formats
        .push(Format::Uri.name().to_token_stream());
    let listed = schemes
        .as_ref()
        .map_or_else(|| quote!([""; 0]), ToTokens::to_token_stream);
    builder.text_rule(entry, quote!(__v::Url(#listed)), |text| {
        match (format::url_scheme(text), &schemes) {
            (Some(scheme), Some(schemes)) => {
                schemes.known.as_ref()?;
                Some(
                    schemes
                        .known_texts()
                        .any(|(_, listed)| listed.eq_ignore_ascii_case(scheme)),
                )
            }
            (scheme, _) => Some(scheme.is_some()),
        }
    })
}

/// `content_media_type` and `content_encoding`, which together are one rule.
pub fn content(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let text = builder.filled_text(entry, "\"..\"")?;
    let (index, mut halves) = builder.content.take().unwrap_or_else(|| {
        builder.step(entry, Action::Content(TokenStream::new()));
        (builder.pipeline.steps.len() - 1, [None, None])
    });
    halves[usize::from(entry.name == "content_encoding")] = Some(text);
    let [media_type, encoding] = halves
        .each_ref()
        .map(|half| option_tokens(half.as_ref().map(Text::cow)));
    let overrides = builder.overrides();
    let step = &mut builder.pipeline.steps[index];
    step.action =
        Action::Content(quote!(__v::Content { media_type: #media_type, encoding: #encoding }));
    if !overrides.is_empty() {
        step.overrides = overrides;
    }
    builder.content = Some((index, halves));
    Ok(())
}
