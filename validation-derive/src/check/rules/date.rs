//! Rules on dates.

use quote::quote;
use validation_core::grammar::date::{self, DateError, Moment};
use validation_core::grammar::format::Format;
use validation_core::grammar::rules::Target;

use super::text;
use crate::check::argument::Text;
use crate::check::builder::Builder;
use crate::diagnostics::error_at;
use crate::model::{Action, Input, option_tokens};
use crate::syntax::{Args, Entry};

pub fn date(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    if matches!(entry.args, Args::None) {
        let message =
            "a date type takes only dates already; `date` alone is for strings".to_owned();
        builder.require_of_type(&entry.ident, quote!(fits(__v::Target::Text)), message);
        return text::add_format(builder, entry, Format::Date);
    }
    let layout = builder.filled_text(entry, "\"%d.%m.%Y\"")?;
    if layout
        .known
        .as_deref()
        .is_some_and(|layout| !date::is_layout(layout))
    {
        return Err(error_at(
            &layout,
            "expected the `strftime` layout of a date, such as \"%d.%m.%Y\"",
        ));
    }
    let cow = layout.cow();
    let rule = quote!(__v::DateLayout(#cow));
    if builder.context.implements_validate {
        let overrides = builder.overrides();
        builder
            .pipeline
            .inputs
            .push(Input::Layout(rule.clone(), overrides));
    }
    builder.text_rule(entry, rule, |text| {
        Some(date::parse_with_layout(text, &layout.known?).is_ok())
    })
}

pub fn timestamp(builder: &mut Builder<'_>, _: &Entry) -> syn::Result<()> {
    let overrides = builder.overrides();
    builder.pipeline.inputs.push(Input::Timestamp(overrides));
    Ok(())
}

/// `after` and `before`, and their inclusive forms.
pub fn bound(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let expr = entry.value("\"today\"")?;
    let side = entry.variant();
    if let Some(sibling) = builder.as_sibling(expr)? {
        builder.require_of_sibling(entry, expr, sibling, Target::Moment);
        builder.compare(entry, sibling, quote!(Date(__v::DateOrder::#side)));
        return Ok(());
    }
    let moment = Text::new(expr)?;
    if let Some(Err(error)) = moment.known.as_deref().map(Moment::parse) {
        let message = match error {
            DateError::Impossible => "this date does not exist",
            DateError::Ambiguous => "day and month are ambiguous; write the year first",
            _ => {
                "expected a date such as \"2021-03-04\", \"today\" or \"-18 years\", \
                 or the name of a field without quotes"
            }
        };
        return Err(error_at(expr, message));
    }
    let layout = option_tokens(builder.date_layout.as_ref().map(Text::cow));
    let moment = moment.cow();
    builder.step(
        entry,
        Action::Rule(
            quote!(__v::DateBound { side: __v::DateOrder::#side, moment: #moment, layout: #layout }),
        ),
    );
    Ok(())
}
