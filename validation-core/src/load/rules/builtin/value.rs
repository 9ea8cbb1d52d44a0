//! Rules on a field's own value.

use serde_json::Value;

use crate::expect::tree::Action;
use crate::grammar::format::Format;
use crate::grammar::rules::{self, Arguments, RuleInfo};
use crate::grammar::text::is_scheme;
use crate::iter::CollectVec;
use crate::load::adapt::{AsText, AtEnd, EachPart, OnlyText};
use crate::load::rules::chain::{Added, Chain};
use crate::load::rules::syntax::{Argument, Call, RuleError};
use crate::load::rules::typing::Declared;
use crate::rule::{
    AnyOf, Cleaner, Consent, CustomFormat, EmailAtAnyHost, Extension, KeyRule, NonNilUuid, NoneOf,
    OneOf, Rule, TextRule, Url,
};

fn texts<'a>(params: impl IntoIterator<Item = &'a Argument>) -> Vec<Value> {
    params
        .into_iter()
        .map(|param| param.text.as_str().into())
        .collect_vec()
}

pub(super) fn default(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [param] = call.exactly()?;
    let typing = &chain.field.typing;
    if typing.is(Declared::Array) || typing.is(Declared::File) {
        return Err("an array or a file cannot have one".into());
    }
    if chain.default.is_some() {
        return Err("the field has one already".into());
    }
    chain.default = typing.values(param)?.into_iter().next();
    Ok(())
}

pub(super) fn consent(chain: &mut Chain<'_>, call: &Call, consent: Consent) -> Added {
    chain.needs_answer = true;
    call.exactly().map(|[]| chain.add_gate(consent))
}

fn on_each_part(chain: &mut Chain<'_>, rule: impl Rule + Send + Sync + 'static) -> Added {
    let typing = &chain.field.typing;
    if typing.is(Declared::File) {
        return Err("it does not apply to a file".into());
    }
    chain.add(EachPart {
        rule,
        is_array: typing.is(Declared::Array),
    });
    Ok(())
}

pub(super) fn one_of(chain: &mut Chain<'_>, call: &Call) -> Added {
    let values = chain.field.typing.all_values(call.some()?)?;
    on_each_part(chain, OneOf(values))
}

pub(super) fn none_of(chain: &mut Chain<'_>, call: &Call) -> Added {
    let values = chain.field.typing.all_values(call.some()?)?;
    on_each_part(chain, NoneOf(values))
}

pub(super) fn any_of(chain: &mut Chain<'_>, call: &Call) -> Added {
    let params = call.some()?;
    let (params, separator) = match params.last().and_then(Argument::option) {
        Some(("separator", separator)) => (&params[..params.len() - 1], separator),
        _ => (params, ","),
    };
    if params.is_empty() || separator.is_empty() {
        return Err("it needs a value, and a separator that is not empty".into());
    }
    let rule = AnyOf {
        values: texts(params),
        separator: separator.to_owned().into(),
    };
    on_each_part(chain, OnlyText(AsText(rule)))
}

pub(super) fn keys(chain: &mut Chain<'_>, call: &Call) -> Added {
    let params = call.some()?;
    chain
        .keys
        .extend(params.iter().map(|param| param.text.clone()));
    chain.add(match call.name.as_str() {
        "array_must_have_keys" | "must_have_keys" => KeyRule::MustHave(texts(params)),
        _ => KeyRule::Only(texts(params)),
    });
    Ok(())
}

fn row(call: &Call) -> Result<&'static RuleInfo, RuleError> {
    Ok(rules::find(&call.name).ok_or("it is not in the rule table")?)
}

/// Adds a text rule whose test is in the rule table.
pub(super) fn text(chain: &mut Chain<'_>, call: &Call) -> Added {
    let row = row(call)?;
    let argument = match row.arguments {
        Arguments::None => call.exactly().map(|[]| None)?,
        _ => call
            .exactly()
            .map(|[part]| Some(part.text.clone().into()))?,
    };
    chain.add(AsText(TextRule(row, argument)));
    Ok(())
}

pub(super) fn at_end(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [part] = call.exactly()?;
    chain.add(AtEnd(row(call)?, part.text.clone()));
    Ok(())
}

/// Adds `format`, `custom_format`, or a format that is a rule of its own name.
pub(super) fn format(chain: &mut Chain<'_>, call: &Call) -> Added {
    let name = match row(call)?.arguments {
        Arguments::None => call.exactly().map(|[]| &call.name)?,
        _ => call.exactly().map(|[name]| &name.text)?,
    };
    let filter = Action::Filter(name.clone().into());
    chain.node.steps.push(filter.into());
    match (call.name.as_str(), Format::from_name(name)) {
        ("uuid", _) => chain.add(AsText(NonNilUuid)),
        ("custom_format", _) => chain.add(AsText(CustomFormat(name.clone().into()))),
        (_, Some(format)) => chain.add(AsText(format)),
        (_, None) => return Err(format!("`{name}` is not a built-in format")),
    }
    Ok(())
}

pub(super) fn email(chain: &mut Chain<'_>, call: &Call) -> Added {
    let filter = Action::Filter(Format::Email.name().into());
    chain.node.steps.push(filter.into());
    match &call.params[..] {
        [] => chain.add(AsText(Format::Email)),
        [option] if option.text == EmailAtAnyHost::OPTION => chain.add(AsText(EmailAtAnyHost)),
        _ => return Err("it takes no parameter but `any_host`".into()),
    }
    Ok(())
}

pub(super) fn url(chain: &mut Chain<'_>, call: &Call) -> Added {
    if let Some(odd) = call.params.iter().find(|param| !is_scheme(&param.text)) {
        return Err(format!("`{}` is not a scheme, such as `https`", odd.text));
    }
    chain.add(AsText(Url(texts(&call.params))));
    Ok(())
}

/// Sets the media type or the encoding, which together are one rule.
pub(super) fn content(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [name] = call.exactly()?;
    let half = match call.name.as_str() {
        "content_encoding" => &mut chain.content.encoding,
        _ => &mut chain.content.media_type,
    };
    let earlier = half.replace(name.text.clone().into());
    earlier.map_or(Ok(()), |_| Err("the field has one already".into()))
}

pub(super) fn split(chain: &mut Chain<'_>, call: &Call) -> Added {
    let [separator] = call.exactly()?;
    if separator.text.is_empty() || chain.node.split.is_some() {
        return Err("a field has one separator, which is not empty".into());
    }
    chain.node.split = Some(separator.text.clone().into());
    Ok(())
}

pub(super) fn clean(chain: &mut Chain<'_>, call: &Call) -> Added {
    let cleaner = Cleaner::from_name(&call.name).ok_or("it is no cleaner")?;
    if !cleaner.is_available() {
        return Err("it needs the feature `nfc`".into());
    }
    call.exactly()
        .map(|[]| chain.add_change(Action::Clean(cleaner)))
}

pub(super) fn extension(chain: &mut Chain<'_>, call: &Call) -> Added {
    chain.add(AsText(Extension(texts(call.some()?))));
    Ok(())
}

/// With no `types`, any file will do.
#[cfg(feature = "uploads")]
pub(super) fn mimes(chain: &mut Chain<'_>, types: &[Argument]) -> Added {
    if let Some(odd) = types
        .iter()
        .find(|name| !crate::grammar::media::is_known(&name.text))
    {
        return Err(format!(
            "`{}` cannot be told from a file's content; use `extension`",
            odd.text
        ));
    }
    if !types.is_empty() {
        chain.add(crate::rule::Mimes(texts(types)));
    }
    Ok(())
}

#[cfg(not(feature = "uploads"))]
pub(super) fn mimes(_: &mut Chain<'_>, _: &[Argument]) -> Added {
    Err("it needs the feature `uploads`".into())
}
