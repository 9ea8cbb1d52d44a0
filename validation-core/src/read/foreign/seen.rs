//! What rules see of a field that serde reads.
//!
//! That is the first of these that all of its rules can see: the view of its own type, and then
//! what was sent, or for a value that was not read, what serde writes.

use serde_json::Value;

use super::kinds::Kinds;
use super::written::Written;
use crate::context::Context;
use crate::error::{MessageOverride, Secret, Violation};
use crate::read::Reader;
use crate::rule::Rule;
use crate::value::{Kind, View, Wire};

/// The error of a rule that cannot see a value that was not read.
#[cold]
pub(crate) fn unseen() -> Violation {
    Violation::internal(
        "its rules cannot see it; give it a `serialize_with` that writes it as it is sent",
    )
}

/// A value as JSON, for rules.
#[derive(Debug)]
pub struct Sent {
    json: Option<Value>,
    /// Whether it is opaque to rules. A struct is no map, and its number of fields is no size.
    is_struct: bool,
}

impl Sent {
    /// The JSON of a type of this kind. A decimal is a number, though it is written as text.
    fn of_kind(json: Option<Value>, kind: Kind) -> Self {
        let text = json.as_ref().and_then(Value::as_str);
        let number = text.filter(|_| matches!(kind, Kind::Integer | Kind::Float));
        let number = number.and_then(|text| text.parse().ok().map(Value::Number));
        Self {
            is_struct: kind == Kind::Other && json.as_ref().is_some_and(Value::is_object),
            json: number.or(json),
        }
    }

    fn view(&self) -> View<'_> {
        match &self.json {
            Some(json) if !self.is_struct => json.into(),
            _ => View::other(self),
        }
    }
}

impl From<Option<Written>> for Sent {
    fn from(written: Option<Written>) -> Self {
        Self {
            is_struct: written.as_ref().is_some_and(Written::is_struct),
            json: written.map(Written::into_json),
        }
    }
}

impl Wire for Sent {
    fn wire(&self) -> Option<Value> {
        self.json.clone()
    }

    fn wire_keys(&self) -> Vec<String> {
        Vec::new()
    }
}

/// A value for its rules.
#[derive(Debug)]
pub struct Seen<'a> {
    source: Source<'a>,
    kinds: Kinds,
}

#[derive(Debug)]
enum Source<'a> {
    Borrowed(View<'a>),
    Written(Sent),
}

impl Seen<'_> {
    /// The view.
    pub fn view(&self) -> View<'_> {
        match &self.source {
            Source::Borrowed(view) => *view,
            Source::Written(written) => written.view(),
        }
    }

    /// Whether the field's rules can see it.
    pub fn is_seen(&self) -> bool {
        self.kinds.admits(self.view())
    }

    /// Runs a rule. One that cannot see the value does not pass.
    pub fn verify<R: Rule + ?Sized>(
        &self,
        context: &mut Context<'_>,
        rule: &R,
        overrides: Option<&MessageOverride>,
        is_secret: bool,
    ) {
        if is_secret && context.settings.hides(false, true) {
            return;
        }
        if self.is_seen() {
            let mark = context.mark();
            context.apply(rule, self.view(), overrides);
            if is_secret {
                let secret = || Secret::new(self.view().to_json().as_deref(), true);
                context.report.conceal(mark, secret);
            }
        } else {
            context.error(unseen());
        }
    }
}

/// How rules get at a field whose type is only known to generated code.
#[derive(Debug)]
pub struct Foreign<T> {
    /// What all of the field's rules can see.
    pub kinds: Kinds,
    /// Whether the type's own `Deserialize` reads it, so that its `Serialize` writes the same form.
    pub is_symmetric: bool,
    /// The kind of the type that `schema_as` names, as which rules then see it.
    pub sent_as: Option<Kind>,
    /// Whether a value is `None`.
    pub is_none: fn(&T) -> bool,
    /// The view of a type that implements `Validate` and is no struct.
    pub view: fn(&T) -> Option<View<'_>>,
    /// Writes a value.
    pub write: fn(&T) -> Option<Written>,
}

impl<T> Foreign<T> {
    fn typed_view<'a>(&self, value: &'a T) -> Option<View<'a>> {
        if (self.is_none)(value) {
            return Some(View::Null);
        }
        (self.view)(value).filter(|view| self.sent_as.is_none() && self.kinds.admits(*view))
    }

    /// What rules see of a value that serde has written.
    fn as_written(&self, written: Option<Written>) -> Sent {
        match self.sent_as {
            Some(kind) => Sent::of_kind(written.map(Written::into_json), kind),
            None => written.into(),
        }
    }

    /// What rules see of `value`. `sent` is there if it has just been read.
    pub fn seen<'a>(&self, value: &'a T, sent: Option<&'a Sent>) -> Seen<'a> {
        let source = match sent.map(Sent::view).or_else(|| self.typed_view(value)) {
            Some(view) => Source::Borrowed(view),
            None => Source::Written(self.as_written((self.write)(value))),
        };
        Seen {
            source,
            kinds: self.kinds,
        }
    }

    /// What rules see of a `value` that was not read. `in_owner` gives it as the type that has the
    /// field writes it, which is through the `serialize` of its `with`.
    pub fn seen_in<'a>(
        &self,
        value: &'a T,
        in_owner: impl FnOnce() -> Option<Written>,
    ) -> Seen<'a> {
        if self.typed_view(value).is_none()
            && let written @ Some(_) = in_owner()
        {
            let seen = Seen {
                source: Source::Written(self.as_written(written)),
                kinds: self.kinds,
            };
            if seen.is_seen() {
                return seen;
            }
        }
        self.seen(value, None)
    }

    /// Keeps the `json` that `value` was made of, unless rules can do without it.
    pub fn record(&self, value: T, json: &str, is_struct: bool) -> (T, Option<Sent>) {
        let sent = (self.typed_view(&value).is_none()).then(|| {
            let sent = serde_json::from_str(json).ok();
            match self.sent_as {
                Some(kind) => Sent::of_kind(sent, kind),
                None => self.interpret(sent, (self.write)(&value), is_struct),
            }
        });
        (value, sent)
    }

    /// Tells what `sent` stands for, with the help of how the value is written.
    fn interpret(&self, sent: Option<Value>, written: Option<Written>, is_struct: bool) -> Sent {
        let plain = |json| Sent {
            json,
            is_struct: false,
        };
        let takes_number = self.kinds.includes(Kinds::NUMBER);
        match (sent, written) {
            // Rules that only compare must not be evaded by another spelling of the same value.
            (_, Some(written)) if self.is_symmetric && self.kinds == Kinds::ANY => {
                Some(written).into()
            }
            // Text for something that is no text counts as a number, and not by its length.
            (Some(Value::String(text)), Some(written))
                if takes_number && (written.json.is_number() || written.is_struct()) =>
            {
                let number = text.trim().parse().ok().map(Value::Number);
                let number = number.or_else(|| written.json.is_number().then_some(written.json));
                plain(number.or(Some(text.into())))
            }
            (json @ Some(Value::Object(_)), written) => Sent {
                json,
                is_struct: is_struct || written.is_none_or(|written| written.is_struct()),
            },
            // Serde takes a list for a struct.
            (json @ Some(Value::Array(_)), _) => Sent { json, is_struct },
            (json, _) => plain(json),
        }
    }

    /// Puts what was recorded into `slot`, or refuses a value that the rules cannot see.
    pub fn admit(
        &self,
        reader: &mut Reader<'_>,
        recorded: Option<(T, Option<Sent>)>,
        slot: &mut Option<Sent>,
    ) -> Option<T> {
        let (value, sent) = recorded?;
        if sent
            .as_ref()
            .is_some_and(|sent| !self.kinds.admits(sent.view()))
        {
            return reader.refuse(self.kinds.violation());
        }
        *slot = sent;
        Some(value)
    }
}
