//! Writing what a hook has made of a value, as close to the text that was sent as it can be.
//!
//! A `Value` sorts its keys and rounds its numbers. Neither must show in what the hook has left
//! alone, or has only moved.

use std::collections::{HashMap, HashSet};

use serde_json::{Map, Number, Value};

use super::cursor::Cursor;
use super::form::by_number;
use super::walk::{each_part, key, skip};
use super::write::{close, push_display, push_string};

/// The JSON text of `value`, which was made from `sent`. That must be valid JSON.
pub(crate) fn respell(value: &Value, sent: &str) -> String {
    let mut writer = Writer {
        text: String::with_capacity(sent.len()),
        sent,
        spellings: None,
    };
    writer.in_place_of(value, &mut Cursor::new(sent));
    writer.text
}

struct Writer<'a> {
    text: String,
    sent: &'a str,
    /// How each float was first spelled, by its bits. Only a number that has moved needs this.
    spellings: Option<HashMap<u64, &'a str>>,
}

impl<'a> Writer<'a> {
    /// Writes `value`, and moves `sent` past the value that stood in its place.
    fn in_place_of(&mut self, value: &Value, sent: &mut Cursor<'a>) {
        match (value, sent.peek()) {
            (Value::Array(items), b'[') => self.list(items, Some(sent)),
            (Value::Object(members), b'{') => self.object(members, Some(sent)),
            (Value::Number(number), b'-' | b'0'..=b'9') => match sent.number() {
                Ok(token) if token.parse().ok().as_ref() == Some(number) => {
                    self.text.push_str(token)
                }
                _ => self.moved(value),
            },
            _ => {
                skip(sent);
                self.moved(value);
            }
        }
    }

    /// Writes a value that nothing stood in the place of.
    fn moved(&mut self, value: &Value) {
        match value {
            Value::Array(items) => self.list(items, None),
            Value::Object(members) => self.object(members, None),
            Value::String(text) => push_string(&mut self.text, text),
            Value::Number(number) => match self.spelling(number) {
                Some(token) => self.text.push_str(token),
                None => push_display(&mut self.text, number),
            },
            scalar => push_display(&mut self.text, scalar),
        }
    }

    fn list(&mut self, items: &[Value], sent: Option<&mut Cursor<'a>>) {
        self.text.push('[');
        let mut items = items.iter();
        if let Some(sent) = sent {
            each_part(sent, b']', |sent| match items.next() {
                Some(item) => {
                    self.in_place_of(item, sent);
                    self.text.push(',');
                }
                None => skip(sent),
            });
        }
        for item in items {
            self.moved(item);
            self.text.push(',');
        }
        close(&mut self.text, ']');
    }

    fn object(&mut self, members: &Map<String, Value>, sent: Option<&mut Cursor<'a>>) {
        self.text.push('{');
        let mut written = HashSet::new();
        if let Some(sent) = sent {
            each_part(sent, b'}', |sent| {
                let member = members.get_key_value(&key(sent));
                match member.filter(|(key, _)| written.insert(*key)) {
                    Some((key, value)) => self.member(key, value, Some(sent)),
                    None => skip(sent),
                }
            });
        }
        let added = members.iter().filter(|(key, _)| !written.contains(key));
        // The numbered items of a form's list go by their numbers, so 10 comes after 9.
        for (key, value) in by_number(added.map(|member| (member.0, member))) {
            self.member(key, value, None);
        }
        close(&mut self.text, '}');
    }

    fn member(&mut self, key: &str, value: &Value, sent: Option<&mut Cursor<'a>>) {
        push_string(&mut self.text, key);
        self.text.push(':');
        match sent {
            Some(sent) => self.in_place_of(value, sent),
            None => self.moved(value),
        }
        self.text.push(',');
    }

    fn spelling(&mut self, number: &Number) -> Option<&'a str> {
        let bits = float_bits(number)?;
        let spellings = self.spellings.get_or_insert_with(|| {
            let mut spellings = HashMap::new();
            collect_spellings(&mut Cursor::new(self.sent), &mut spellings);
            spellings
        });
        spellings.get(&bits).copied()
    }
}

fn float_bits(number: &Number) -> Option<u64> {
    number
        .as_f64()
        .filter(|_| number.is_f64())
        .map(f64::to_bits)
}

fn collect_spellings<'a>(sent: &mut Cursor<'a>, spellings: &mut HashMap<u64, &'a str>) {
    match sent.peek() {
        b'[' => each_part(sent, b']', |sent| collect_spellings(sent, spellings)),
        b'{' => each_part(sent, b'}', |sent| {
            key(sent);
            collect_spellings(sent, spellings);
        }),
        b'-' | b'0'..=b'9' => {
            let token = sent.number().unwrap_or_default();
            if let Some(bits) = token.parse().ok().as_ref().and_then(float_bits) {
                spellings.entry(bits).or_insert(token);
            }
        }
        _ => skip(sent),
    }
}
