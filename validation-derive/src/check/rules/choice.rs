//! Rules that compare a value with others.

use quote::quote;
use validation_core::grammar::media;
use validation_core::grammar::rules::Target;

use super::presence;
use crate::check::argument::{Text, Values};
use crate::check::builder::Builder;
use crate::diagnostics::error_at;
use crate::model::Action;
use crate::syntax::{Entry, shown};

/// `same` and `different`.
pub fn equality(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let expr = entry.value("other_field")?;
    builder.context.needs_name(entry)?;
    let sibling = builder.sibling(expr)?;
    if let Some(ty) = &sibling.ty {
        let message = format!(
            "{} can never equal a `{}`",
            builder.context.type_name,
            shown(ty)
        );
        builder.require_of_type(
            expr,
            quote!(can_equal(<#ty as __v::Validate>::INFO)),
            message,
        );
    }
    let variant = entry.variant();
    builder.compare(entry, sibling, quote!(#variant));
    Ok(())
}

/// `one_of` and `none_of`.
pub fn listed(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let expr = entry.value("[\"a\", \"b\"]")?;
    let name = entry.variant();
    if let Some(sibling) = builder.as_sibling(expr)? {
        builder.require_of_sibling(entry, expr, sibling, Target::List);
        builder.compare(entry, sibling, quote!(#name));
        return Ok(());
    }
    let values = Values::new(expr)?;
    if builder.context.implements_validate {
        builder.require_comparable(
            &builder.pipeline.ty.clone(),
            &builder.context.type_name.clone(),
            &values,
        );
    }
    builder.rule(entry, quote!(__v::#name(#values)), |default| {
        Some(values.lists(default)? == (entry.name == "one_of"))
    })
}

pub fn any_of(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    const SAMPLE: &str = "values = [\"a\", \"b\"], separator = \",\"";
    let mut values = None;
    let mut separator = None;
    for option in entry.nested(SAMPLE, builder.context.diagnostics)? {
        match option.name.as_str() {
            "values" if values.is_none() => values = Some(Values::texts(option.value("[..]")?)?),
            "separator" if separator.is_none() => {
                separator = Some(Text::filled(option.value("\",\"")?)?)
            }
            _ => {
                return Err(error_at(
                    option,
                    "expected `values` and `separator`, once each",
                ));
            }
        }
    }
    let values = values.ok_or_else(|| entry.misuse(&format!("({SAMPLE})")))?;
    let separator = separator.map_or_else(|| Text::new(&syn::parse_quote!(",")), Ok)?;
    let cow = separator.cow();
    builder.text_rule(
        entry,
        quote!(__v::AnyOf { values: #values, separator: #cow }),
        |text| {
            values.known.as_ref()?;
            Some(
                text.split(&separator.known?)
                    .all(|part| values.known_texts().any(|(_, listed)| listed == part)),
            )
        },
    )
}

/// `accepted` and `rejected`.
pub fn consent(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    presence::refuse_absence(builder, entry)?;
    let variant = entry.variant();
    builder.step(entry, Action::Rule(quote!(__v::Consent::#variant)));
    Ok(())
}

pub fn unique_items(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    builder.step(entry, Action::Rule(quote!(__v::UniqueItems)));
    Ok(())
}

/// The rules whose one argument is a list of strings.
pub fn of_texts(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let values = Values::texts(builder.constant(entry, entry.value("[\"a\", \"b\"]")?)?)?;
    let rule = match entry.name.as_str() {
        "must_have_keys" => quote!(__v::KeyRule::MustHave(#values)),
        "only_keys" => quote!(__v::KeyRule::Only(#values)),
        _ => quote!(__v::Extension(#values)),
    };
    builder.text_rule(entry, rule, |name| {
        values.known.as_ref()?;
        Some(
            values
                .known_texts()
                .any(|(_, extension)| media::has_extension(name, extension)),
        )
    })
}

pub fn mimes(builder: &mut Builder<'_>, entry: &Entry) -> syn::Result<()> {
    let values =
        Values::texts(builder.constant(entry, entry.value("[\"png\", \"image/jpeg\"]")?)?)?;
    if let Some((expr, name)) = values
        .known_texts()
        .find(|(_, name)| !media::is_known(name))
    {
        return Err(error_at(
            expr,
            format!("`{name}` cannot be told from a file's content; use `extension`, or a `check`"),
        ));
    }
    builder.step(entry, Action::Rule(quote!(__v::Mimes(#values))));
    Ok(())
}
