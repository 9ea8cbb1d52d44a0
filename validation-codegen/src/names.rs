//! Rust identifiers for what a schema names. They are ASCII, so that no lint or font confuses two.

use std::collections::{HashMap, HashSet};

use heck::{ToSnakeCase, ToUpperCamelCase};

/// The longest name that is made of several others.
const MAX_LENGTH: usize = 56;

/// How much of a text goes into a name.
const MAX_TEXT: usize = 72;

/// What generated code imports, and the prelude's names that a reader or a derive relies on.
const TAKEN_TYPES: &str = "BTreeMap Box Clone Copy DEFS DateTime Debug Default Eq Err FixedOffset From \
    Hash Into MediaString NaiveDate None Ok Option PartialEq Result S Schema Self Send Serialize \
    Serializer Sized Some String Sync Validate Value Vec";

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// The keywords that cannot be raw identifiers.
const PATH_KEYWORDS: [&str; 3] = ["crate", "self", "super"];

/// Who has the first pick of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Entry,
    Definition,
    Inline,
}

/// What a type could be called.
#[derive(Clone, Debug)]
pub struct Name {
    pub rank: Rank,
    /// What its own place says.
    own: String,
    /// The same for the types around it, outermost first.
    around: Vec<String>,
    /// Whether `own` is too vague without the last of those.
    needs_parent: bool,
    /// Whether the types in it can do without its name.
    is_whole_module: bool,
}

impl Name {
    pub fn new(rank: Rank, text: &str) -> Self {
        Self::exact(rank, type_name(text))
    }

    /// The name `own`, which is an identifier already.
    pub fn exact(rank: Rank, own: String) -> Self {
        Self {
            rank,
            own,
            around: Vec::new(),
            needs_parent: false,
            is_whole_module: false,
        }
    }

    /// Marks it as that of a module's root.
    pub fn of_whole_module(self) -> Self {
        Self {
            is_whole_module: true,
            ..self
        }
    }

    pub fn own(&self) -> &str {
        &self.own
    }

    /// The name of the type of a property, or of a variant's content.
    pub fn child(&self, text: &str) -> Self {
        let own = type_name(text);
        let is_one_word = own.matches(char::is_uppercase).count() < 2;
        Self {
            around: [&self.around[..], std::slice::from_ref(&self.own)].concat(),
            needs_parent: is_one_word && !self.is_whole_module && own != self.own,
            ..Self::exact(Rank::Inline, own)
        }
    }

    /// The same, for one that needs this name before its own only if that is taken.
    pub fn child_alone(&self, text: &str) -> Self {
        Self {
            needs_parent: false,
            ..self.child(text)
        }
    }

    /// The name of another type at the same place.
    pub fn suffixed(&self, suffix: &str) -> Self {
        Self {
            rank: Rank::Inline,
            own: format!("{}{}", self.own, type_name(suffix)),
            ..self.clone()
        }
    }

    /// The name of one item of a collection: the singular, or else this with a suffix.
    pub fn element(&self, suffix: &str) -> Self {
        match singular(&self.own) {
            Some(own) => Self {
                rank: Rank::Inline,
                own,
                is_whole_module: false,
                ..self.clone()
            },
            None => self.suffixed(suffix),
        }
    }

    /// Lists its own name with more and more of those around it, as long as that is not too long.
    fn candidates(&self) -> Vec<String> {
        let mut candidates = vec![self.own.clone()];
        let mut name = self.own.clone();
        for outer in self.around.iter().rev() {
            name.insert_str(0, outer);
            candidates.extend((name.len() <= MAX_LENGTH).then(|| name.clone()));
        }
        if self.needs_parent && candidates.len() > 1 {
            candidates.remove(0);
        }
        candidates
    }
}

/// Gives each type the shortest of its names that no other wants, and else the longest.
pub fn assign(names: &[&Name]) -> Vec<String> {
    let mut wanted: HashMap<String, usize> = HashMap::new();
    for candidate in names.iter().flat_map(|name| name.candidates()) {
        *wanted.entry(candidate).or_default() += 1;
    }
    let mut order: Vec<_> = (0..names.len()).collect();
    order.sort_by_key(|place| names[*place].rank);
    let mut scope = Scope::default();
    let mut assigned = vec![String::new(); names.len()];
    for place in order {
        let candidates = names[place].candidates();
        let free = candidates
            .iter()
            .find(|own| wanted[*own] == 1 && !is_taken(own));
        let name = free.or(candidates.last()).cloned().unwrap_or_default();
        assigned[place] = scope.claim(if is_taken(&name) { name + "Type" } else { name }, "");
    }
    assigned
}

/// Whether a type of this name would hide one that generated code uses.
pub fn is_taken(name: &str) -> bool {
    TAKEN_TYPES.split(' ').any(|taken| taken == name)
}

/// The identifiers of one struct, enum or module.
#[derive(Default)]
pub struct Scope(HashSet<String>);

impl Scope {
    /// Returns an identifier for each key. A key that is one already keeps it.
    pub fn fields<'k>(&mut self, keys: impl Iterator<Item = &'k str>) -> Vec<String> {
        let mut keys: Vec<_> = keys.enumerate().collect();
        keys.sort_by_key(|(_, key)| key.to_snake_case() != *key);
        let mut names: Vec<_> = keys
            .iter()
            .map(|(place, key)| (*place, self.field(key)))
            .collect();
        names.sort();
        names.into_iter().map(|(_, name)| name).collect()
    }

    /// Returns a new identifier for a field, without the `r#` that it may need.
    pub fn field(&mut self, key: &str) -> String {
        let name = match words(key).to_snake_case() {
            name if name.starts_with(|c: char| c.is_ascii_digit()) => format!("_{name}"),
            name if PATH_KEYWORDS.contains(&name.as_str()) => name + "_",
            name => name,
        };
        self.claim(name, "_")
    }

    /// Returns a new identifier for a variant.
    pub fn variant(&mut self, label: &str) -> String {
        let name = type_name(label);
        self.claim(if name == "Self" { name + "_" } else { name }, "")
    }

    /// Takes `name`, with a number if it is taken already.
    fn claim(&mut self, name: String, separator: &str) -> String {
        let stem = name.trim_end_matches('_');
        let ends_in_digit = stem.ends_with(|c: char| c.is_ascii_digit());
        let separator = if ends_in_digit { "_" } else { separator };
        let numbered = (2..).map(|number| format!("{stem}{separator}{number}"));
        let mut candidates = std::iter::once(name.clone()).chain(numbered);
        candidates
            .find(|own| self.0.insert(own.clone()))
            .unwrap_or_default()
    }
}

/// Writes the name of a field as it stands in code.
pub fn escaped(name: &str) -> String {
    match KEYWORDS.split(' ').any(|keyword| keyword == name) {
        true => format!("r#{name}"),
        false => name.to_owned(),
    }
}

/// Makes an identifier in upper camel case of any text.
pub fn type_name(text: &str) -> String {
    let mut name = String::new();
    for word in words(text).to_snake_case().split('_') {
        let starts_with_digit = word.starts_with(|c: char| c.is_ascii_digit());
        if starts_with_digit && name.is_empty() {
            name.push('V');
        } else if starts_with_digit && name.ends_with(|c: char| c.is_ascii_digit()) {
            // `1.10` and `11.0` must not look alike.
            name.push('_');
        }
        name.push_str(&word.to_upper_camel_case());
    }
    name
}

/// Leaves out the words with which all labels begin, and those with which all end.
pub fn without_shared_words(labels: &[String]) -> Vec<String> {
    let snake: Vec<_> = labels
        .iter()
        .map(|own| words(own).to_snake_case())
        .collect();
    let mut all: Vec<Vec<_>> = snake.iter().map(|own| own.split('_').collect()).collect();
    // Once from each end.
    for _ in 0..2 {
        all.iter_mut().for_each(|own| own.reverse());
        while all.len() > 1 && all.iter().all(|own| own.len() > 1 && own[0] == all[0][0]) {
            all.iter_mut().for_each(|own| _ = own.remove(0));
        }
    }
    all.iter().map(|own| own.join(" ")).collect()
}

/// Spells a text in ASCII with at least one letter or digit. Signs that carry meaning become words.
fn words(text: &str) -> String {
    let ascii = deunicode::deunicode(text);
    let has_word = ascii.contains(|c: char| c.is_ascii_alphanumeric());
    let mut words = String::new();
    for (place, c) in ascii.char_indices().take(MAX_TEXT) {
        let is_sign =
            c == '-' && place == 0 && ascii[1..].starts_with(|c: char| c.is_ascii_digit());
        match symbol_name(c).filter(|_| !has_word || is_sign || "+*<>=!".contains(c)) {
            Some(name) => words.extend([" ", name, " "]),
            None if c == '#' && place > 0 => words.push_str(" sharp "),
            None => words.push(c),
        }
    }
    match words.contains(|c: char| c.is_ascii_alphanumeric()) {
        true => words,
        false if text.is_empty() => "empty".to_owned(),
        false => "symbol".to_owned(),
    }
}

fn symbol_name(symbol: char) -> Option<&'static str> {
    Some(match symbol {
        ' ' => "space",
        '!' => "not",
        '#' => "hash",
        '$' => "dollar",
        '%' => "percent",
        '&' => "and",
        '*' => "star",
        '+' => "plus",
        ',' => "comma",
        '-' => "minus",
        '.' => "dot",
        '/' => "slash",
        ':' => "colon",
        '<' => "less",
        '=' => "equal",
        '>' => "greater",
        '?' => "question",
        '@' => "at",
        '^' => "caret",
        '_' => "underscore",
        '|' => "pipe",
        '~' => "tilde",
        _ => return None,
    })
}

/// The singular of a regular English plural.
fn singular(name: &str) -> Option<String> {
    let ends_with = |endings: &[&str]| endings.iter().any(|own| name.ends_with(own));
    let cut = |count: usize| name[..name.len() - count].to_owned();
    if name.len() < 4 || ends_with(&["ss", "us", "is", "ias", "ics", "eries"]) {
        None
    } else if name.ends_with("ies") {
        Some(cut(3) + "y")
    } else if ends_with(&["sses", "shes", "tches", "nches", "xes", "iases", "tuses"]) {
        Some(cut(2))
    } else {
        name.strip_suffix('s').map(str::to_owned)
    }
}
