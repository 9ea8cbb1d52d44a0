//! The many ways to write one JSON value.

use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::Value;

/// Writes JSON with random white space, escapes and order of keys.
#[derive(Clone, Debug)]
pub struct Speller {
    choices: Vec<u8>,
    used: usize,
    /// One choice in this many is not the plain one.
    rarity: u8,
}

pub fn speller() -> impl Strategy<Value = Speller> {
    let rarity = prop_oneof![Just(2), Just(8), Just(60)];
    (vec(any::<u8>(), 1..60), rarity).prop_map(|(choices, rarity)| Speller {
        choices,
        used: 0,
        rarity,
    })
}

impl Speller {
    pub fn spell(&mut self, value: &Value) -> String {
        let text = match value {
            Value::String(text) => self.string(text),
            Value::Array(items) => {
                let items: Vec<_> = items.iter().map(|item| self.spell(item)).collect();
                format!("[{}{}]", items.join(","), self.space())
            }
            Value::Object(map) => {
                let mut members = Vec::new();
                for (key, member) in map {
                    let (before, key, after) = (self.space(), self.string(key), self.space());
                    let member = format!("{before}{key}{after}:{}", self.spell(member));
                    members.insert(usize::from(self.choose()) % (members.len() + 1), member);
                }
                format!("{{{}{}}}", members.join(","), self.space())
            }
            scalar => scalar.to_string(),
        };
        format!("{}{text}{}", self.space(), self.space())
    }

    fn choose(&mut self) -> u8 {
        self.used += 1;
        self.choices[self.used % self.choices.len()]
    }

    fn departs(&mut self) -> bool {
        self.choose() % self.rarity == 1
    }

    fn space(&mut self) -> String {
        if !self.departs() {
            return String::new();
        }
        let lead = [" ", "\n", "\r\n", "\t"][usize::from(self.choose() % 4)];
        lead.to_owned() + &" ".repeat(usize::from(self.choose() % 20))
    }

    fn string(&mut self, text: &str) -> String {
        let mut json = String::from('"');
        for letter in text.chars() {
            if self.departs() {
                let units = letter.encode_utf16(&mut [0; 2]).to_vec();
                json.extend(units.iter().map(|unit| format!("\\u{unit:04X}")));
            } else if letter < ' ' || matches!(letter, '"' | '\\') {
                let quoted = Value::from(letter.to_string()).to_string();
                json.push_str(&quoted[1..quoted.len() - 1]);
            } else {
                json.push(letter);
            }
        }
        json + "\""
    }
}
