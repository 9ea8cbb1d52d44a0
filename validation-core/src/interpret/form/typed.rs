//! A form under the description of a Rust type.
//!
//! What a value means there depends on the variant that is being tried. So it is not normalized
//! beforehand: each question is asked where the typed reader asks it, and gets the same answer.

use serde_json::Value;

use super::expected_shape::ExpectedShape;
use super::normalize::{classify, is_leaf, value_of};
use crate::expect::tree::{Field, Node, Object, Shape, Tagging, Type};
use crate::input::form::{Arity, Meaning, Wanted, by_number};
use crate::interpret::reading::Reading;
use crate::interpret::{Edit, Interpreter, Stage};
use crate::iter::CollectVec;
use crate::value::{Kind, TypeInfo};

/// How far the value being checked is still as a form has sent it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::interpret) enum FormState {
    /// The input is no form.
    None,
    /// It has been normalized, down to any Rust types in it.
    Normalized,
    /// It is as it was sent.
    AsSent,
}

impl<'a> Interpreter<'a> {
    /// Checks a value of a form.
    #[inline(never)]
    pub(in crate::interpret) fn form_node(&mut self, node: &'a Node, input: &Value) -> Edit {
        let outer = self.form;
        if node.is_typed() {
            self.form = FormState::AsSent;
        }
        let edit = match self.file_for(node, input) {
            Some(file) if std::ptr::eq(file, input) => self.file(node, file),
            Some(file) => self.file(node, file).of(file.clone()),
            None => self.ordinary_or_special(node, input),
        };
        self.form = outer;
        edit
    }

    /// The file that `node` is to judge, if it is not for a schema inside it to do so.
    fn file_for<'v>(&self, node: &Node, input: &'v Value) -> Option<&'v Value> {
        let is_as_sent = self.form == FormState::AsSent;
        let value = match input {
            Value::Array(values) if is_as_sent && node.kinds() == [Kind::Upload] => {
                values.last()?
            }
            _ => input,
        };
        let is_its_own = matches!(node.shape, Shape::Plain(_) | Shape::Native(_))
            && !(is_as_sent && (is_list(&node.shape) || !node.prepare.is_empty()));
        (is_its_own && self.files.stands_for_one(value)).then_some(value)
    }

    fn wanted_by(&self, node: &'a Node) -> Wanted {
        match (node.sent_info(), &node.shape) {
            (Some(info), _) => Wanted::by_type(info),
            (None, Shape::Native(_) | Shape::Name(_)) => Wanted::by_type(&TypeInfo::ANY),
            (None, _) => ExpectedShape::by_nodes(vec![(node, self.scope)]).wanted(),
        }
    }

    /// What `input` means if the user has left it unfilled.
    fn unfilled(&self, wanted: Wanted, mut input: &Value) -> Option<Meaning> {
        loop {
            match wanted.meaning_of(classify(input, self.files)) {
                Meaning::Last => input = input.as_array()?.last()?,
                meaning @ (Meaning::Null | Meaning::Absent | Meaning::Emptied(_)) => {
                    return Some(meaning);
                }
                _ => return None,
            }
        }
    }

    /// Whether a nullable node takes `input` for null.
    pub(in crate::interpret) fn is_unfilled_option(&self, node: &'a Node, input: &Value) -> bool {
        let wanted = Wanted {
            takes_null: true,
            ..self.wanted_by(node)
        };
        self.unfilled(wanted, input).is_some()
    }

    /// Reads a value that has to be taken in another way than it was sent.
    pub(in crate::interpret) fn reshaped(
        &mut self,
        shape: &'a Shape,
        input: &Value,
    ) -> Option<Edit> {
        let arity = match shape {
            _ if is_list(shape) => Arity::List,
            Shape::Plain(plain)
                if plain.list.is_none()
                    && !plain.types.is_empty()
                    && !plain
                        .types
                        .iter()
                        .any(|own| matches!(own, Type::List | Type::Object)) =>
            {
                Arity::One
            }
            Shape::Enum(tagged) if matches!(tagged.tagging, Tagging::External) => Arity::One,
            Shape::Name(_) => Arity::One,
            _ => return None,
        };
        match (
            Wanted::just(arity).meaning_of(classify(input, self.files)),
            input,
        ) {
            (Meaning::Last, Value::Array(values)) => {
                let last = values
                    .last()
                    .filter(|last| !last.is_object() || is_leaf(last, self.files))?;
                // A union prefers a variant that takes them all.
                self.coercion.count += 1;
                Some(self.shape(shape, last).of(last.clone()))
            }
            (Meaning::ListOfOne, _) => {
                self.coercion.count += 1;
                Some(self.list_of_parts(shape, vec![(0, input)]))
            }
            (Meaning::ByNumber, Value::Object(parts)) => {
                let numbered = parts.iter().map(|(key, part)| {
                    let key = self.files.repeats.sent_key(key);
                    (key, (key.parse().unwrap_or_default(), part))
                });
                Some(self.list_of_parts(shape, by_number(numbered).collect_vec()))
            }
            _ => None,
        }
    }

    /// Checks the items where they are, each with its number, so that the memo still knows them.
    fn list_of_parts(&mut self, shape: &'a Shape, items: Vec<(usize, &Value)>) -> Edit {
        let parts = self.items(shape, items.iter().copied());
        let items = items
            .into_iter()
            .map(|(_, item)| item.clone())
            .collect_vec();
        match self.finish_list(shape, &items, parts) {
            edit if edit.has_value() => Edit::Set(edit.apply(&items.into(), Stage::Output)),
            edit => edit.of(items.into()),
        }
    }

    /// What a field wants, if a blank or absent one means anything. A variant's content is no field
    /// of the user's, and has only the meaning that its own type gives it.
    fn wanted_by_field(&self, object: &Object, field: &'a Field) -> Option<Wanted> {
        let node = field.expect.node();
        let is_holder = self
            .content_holder
            .is_some_and(|holder| std::ptr::eq(holder, object));
        let is_as_sent = self.form == FormState::AsSent
            || (self.form == FormState::Normalized && node.is_typed());
        (is_as_sent && !is_holder).then(|| self.wanted_by(node))
    }

    /// What an unfilled field stands for: a value, or with `None` an absent field.
    pub(in crate::interpret) fn unfilled_field(
        &self,
        object: &Object,
        field: &'a Field,
        input: &Value,
    ) -> Option<Option<Value>> {
        // An `Option` reads an unfilled field itself, as null.
        let wanted = self
            .wanted_by_field(object, field)
            .filter(|wanted| !wanted.takes_null)?;
        Some(match self.unfilled(wanted, input)? {
            Meaning::Emptied(empty) => Some(value_of(empty)),
            _ => None,
        })
    }

    /// Checks the value that an absent field stands for, and tells whether there is one.
    pub(in crate::interpret) fn read_implied(
        &mut self,
        reading: &mut Reading<'a, '_>,
        place: usize,
    ) -> bool {
        let field = &reading.object.fields()[place];
        let wanted = self.wanted_by_field(reading.object, field);
        let Some(implied) = wanted.and_then(|wanted| wanted.when_absent(!field.required)) else {
            return false;
        };
        let value = value_of(implied);
        let edit = self.apart(|run| run.node(field.expect.node(), &value));
        reading.parts.is_broken |= !edit.has_value();
        reading.implied.push((place, value, edit));
        true
    }

    /// Whether `value` is a form's, and is one empty string or a list of those.
    pub(in crate::interpret) fn is_empty_in_form(&self, value: &Value) -> bool {
        let values = value
            .as_array()
            .map_or(std::slice::from_ref(value), Vec::as_slice);
        self.form == FormState::AsSent
            && !values.is_empty()
            && values.iter().all(|value| value == "")
    }
}

fn is_list(shape: &Shape) -> bool {
    match shape {
        Shape::Plain(plain) => matches!(plain.types[..], [Type::List]),
        Shape::Tuple(..) | Shape::Set(_) => true,
        _ => false,
    }
}
