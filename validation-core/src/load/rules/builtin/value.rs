//! Rules on a field's own value.

use serde_json::Value;

use super::Added;
use crate::expect::tree::Action;
use crate::grammar::format::Format;
use crate::load::rules::adapt::{AsText, AtEnd, EachPart, OnlyText};
use crate::load::rules::chain::Chain;
use crate::load::rules::syntax::{Argument, Call};
use crate::load::rules::typing::Declared;
use crate::rule::{
    Affix, AnyOf, Cleaner, Consent, Extension, KeyRule, NoneOf, OneOf, Rule, TextRule, Url,
};

fn texts<'a>(params: impl IntoIterator<Item = &'a Argument>) -> Vec<Value> {
    params
        .into_iter()
        .map(|param| param.text.as_str().into())
        .collect()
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
    let (params, separator) = match call.some()? {
        [values @ .., last] if let Some(("separator", separator)) = last.option() => {
            (values, separator)
        }
        values => (values, ","),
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
        "array_must_have_keys" => KeyRule::MustHave(texts(params)),
        _ => KeyRule::Only(texts(params)),
    });
    Ok(())
}

pub(super) fn text(chain: &mut Chain<'_>, call: &Call) -> Added {
    let rule = TextRule::from_name(&call.name).ok_or("it is no rule on text")?;
    call.exactly().map(|[]| chain.add(AsText(rule)))
}

pub(super) fn at_end(chain: &mut Chain<'_>, call: &Call, affix: Affix) -> Added {
    call.exactly()
        .map(|[part]| chain.add(AtEnd(affix, part.text.clone())))
}

pub(super) fn format(
    chain: &mut Chain<'_>,
    call: &Call,
    format: Format,
    rule: impl Rule + Send + Sync + 'static,
) -> Added {
    chain
        .node
        .steps
        .push(Action::Filter(format.name().into()).into());
    call.exactly().map(|[]| chain.add(AsText(rule)))
}

pub(super) fn url(chain: &mut Chain<'_>, call: &Call) -> Added {
    let is_scheme = |param: &&Argument| {
        param.text.starts_with(|c: char| c.is_ascii_alphabetic())
            && param
                .text
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
    };
    if let Some(odd) = call.params.iter().find(|param| !is_scheme(param)) {
        return Err(format!("`{}` is not a scheme, such as `https`", odd.text));
    }
    chain.add(AsText(Url(texts(&call.params))));
    Ok(())
}

pub(super) fn clean(chain: &mut Chain<'_>, call: &Call, cleaner: Cleaner) -> Added {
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
