//! What a schema asks of the entries of an object.

use std::borrow::Cow;

use serde_json::Value;

use super::key_table::KeyTable;
use super::{CrossCheck, DefaultValue, Shape, Step};
use crate::error::MessageOverride;
use crate::expect::Expect;
use crate::grammar::pattern::TooMuchWork;
use crate::grammar::suggest;
use crate::rule::{CompiledPattern, DatabaseRule, Relation, SiblingColumn};

/// `properties` and the keywords that go with it.
#[derive(Clone, Debug, Default)]
pub struct Object {
    fields: Vec<Field>,
    index: Vec<(Cow<'static, str>, usize)>,
    table: KeyTable,
    required_fields: usize,
    missed_fields: Vec<usize>,
    has_later_steps: bool,
    has_flattened: bool,
    /// Keys that `required` lists and no field declares. They are never stripped.
    pub also_required: Vec<String>,
    /// `patternProperties`.
    pub patterns: Vec<(CompiledPattern, Expect)>,
    /// What happens to an entry that neither a field nor a pattern takes.
    pub others: Others,
    /// The schema of every key.
    pub keys: Option<Keys>,
    /// What the output has for an absent field.
    pub fill: Fill,
    /// Whether a key in another letter case is read as its field, and not reported.
    pub ignore_case: bool,
    /// Whether an optional field that is null or blank, and whose type is neither, is coerced to an
    /// absent one.
    pub omits_empty: bool,
    /// Whether it is a patch, in which an absent field has no value at all.
    pub is_patch: bool,
}

/// A named entry.
#[derive(Clone, Debug)]
pub struct Field {
    /// Its key.
    pub name: Cow<'static, str>,
    /// Other keys that it may have. The output uses `name`.
    pub aliases: Vec<Cow<'static, str>>,
    /// Its schema.
    pub expect: Expect,
    /// Whether it is an error for it to be absent, even if it has a default.
    pub required: bool,
    /// The user's own message for that error.
    pub missing: Option<MessageOverride>,
    /// What is done when the input does not have it.
    pub absent: Absent,
    /// What a `read_only` field of a Rust type holds in a request, if it has no default of its own.
    pub hidden_value: Option<DefaultValue>,
    /// Whether it has no key, and its own fields stand in its place.
    pub is_flattened: bool,
    /// The layout of its date, for the rules that compare it with another.
    pub layout: Option<Cow<'static, str>>,
    /// Its steps that wait until all fields are read, in two rounds. Transforms are in the second,
    /// so that siblings are compared as they were sent.
    pub later: [Vec<CrossFieldStep>; 2],
}

/// What is done about a field that the input does not have.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Absent {
    /// It is an error if the field is required. If not, the object's [`Fill`] decides.
    #[default]
    Filled,
    /// This is checked in its place. If the field is required, it is for its rules to say so.
    ReadAs(Value),
    /// Nothing: it stays out of the output, and none of its rules runs.
    Ignored,
}

/// A step that waits until all fields are read.
#[derive(Clone, Debug)]
pub enum CrossFieldStep {
    /// A rule between fields, which also runs if the field is absent.
    Relation(CrossFieldRule),
    /// A hook, or a step that is written after one of the others.
    Step(Step),
    /// A database rule that compares columns with siblings.
    Lookup {
        /// The rule, without those columns.
        rule: DatabaseRule,
        /// Each column, with the place of its sibling.
        siblings: Vec<(SiblingColumn, usize)>,
        /// The user's own message and code.
        overrides: Option<MessageOverride>,
    },
}

/// A rule between a field and its siblings.
#[derive(Clone, Debug)]
pub struct CrossFieldRule {
    /// The rule.
    pub relation: Relation,
    /// The places of the siblings among the object's fields.
    pub others: Vec<usize>,
    /// The user's own message and code.
    pub overrides: Option<MessageOverride>,
    /// For a `cross_check`, what runs in the rule's place.
    pub check: Option<CrossCheck>,
}

/// `additionalProperties`.
#[derive(Clone, Debug, Default)]
pub enum Others {
    /// They stay in the output, unless another schema for the same object strips them. For a
    /// schema that declares no properties.
    #[default]
    Ignore,
    /// They are left out of the output, unless another schema for the same object takes them.
    Strip,
    /// Each is an error.
    Refuse,
    /// Each must fit this schema, and stays in the output.
    Each(Expect),
}

/// What an object asks of an entry, beside the schema of its field.
#[derive(Clone, Copy)]
pub(crate) enum EntryRule<'a> {
    /// The schema of a pattern that its key matches.
    Pattern(&'a Expect),
    /// A pattern of which it is too much work to tell, and its schema.
    Undecided(&'a CompiledPattern, &'a Expect),
    /// Neither a field nor a pattern takes it.
    Others(&'a Others),
}

/// The schema of an object's keys.
#[derive(Clone, Debug)]
pub struct Keys {
    /// The schema.
    pub expect: Expect,
    /// Whether a key may spell a number or a boolean, and is replaced by its clean form. If not,
    /// it is only tested as a string, as by `propertyNames`.
    pub read: bool,
}

/// What the output has for an absent field that is not required.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fill {
    /// Its default, if it has one.
    #[default]
    Defaults,
    /// Its default, else an empty collection or null. An absent structure is read as `{}`.
    Everything,
    /// Nothing. An absent structure is still read as `{}`, for the sake of its errors.
    Nothing,
}

impl Others {
    /// The schema of the other entries, if they have one.
    pub(crate) fn schema(&self) -> Option<&Expect> {
        match self {
            Self::Each(entry) => Some(entry),
            _ => None,
        }
    }
}

impl<'a> EntryRule<'a> {
    /// The schema that may meet the entry.
    pub fn schema(self) -> Option<&'a Expect> {
        match self {
            Self::Pattern(schema) | Self::Undecided(_, schema) => Some(schema),
            Self::Others(others) => others.schema(),
        }
    }
}

impl Field {
    /// A field that may be absent.
    pub fn new(name: impl Into<Cow<'static, str>>, expect: Expect) -> Self {
        Self {
            name: name.into(),
            aliases: Vec::new(),
            expect,
            required: false,
            missing: None,
            absent: Absent::Filled,
            hidden_value: None,
            is_flattened: false,
            layout: None,
            later: Default::default(),
        }
    }

    /// Whether its absence may be an error, or put something in its place.
    fn is_missed(&self) -> bool {
        let node = self.expect.node();
        let may_lead_to_default =
            matches!(node.shape, Shape::Reference(_)) && !node.leads_to_no_default;
        self.required
            || self.absent != Absent::Filled
            || node.default.is_some()
            || may_lead_to_default
    }

    /// Whether exported schemas leave it out.
    pub(crate) fn is_hidden(&self) -> bool {
        self.expect.node().is_hidden
    }

    /// Its name, and then its aliases.
    pub(crate) fn keys(&self) -> impl Iterator<Item = &Cow<'static, str>> {
        (!self.is_flattened)
            .then_some(&self.name)
            .into_iter()
            .chain(&self.aliases)
    }
}

impl Object {
    /// An object with these fields, whose errors come in this order.
    pub fn new(fields: Vec<Field>, others: Others) -> Self {
        let mut object = Self {
            others,
            ..Self::default()
        };
        object.change_fields(|none| *none = fields);
        object
    }

    /// The fields.
    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    /// Adds, replaces or removes fields.
    pub fn change_fields<T>(&mut self, change: impl FnOnce(&mut Vec<Field>) -> T) -> T {
        let result = change(&mut self.fields);
        self.index_fields();
        result
    }

    fn index_fields(&mut self) {
        self.index.clear();
        self.missed_fields.clear();
        (
            self.required_fields,
            self.has_later_steps,
            self.has_flattened,
        ) = (0, false, false);
        for (place, field) in self.fields.iter().enumerate() {
            for key in field.keys() {
                self.index.push((key.clone(), place));
            }
            if field.is_missed() {
                self.missed_fields.push(place);
            }
            self.required_fields += usize::from(field.required);
            self.has_later_steps |= field.later.iter().any(|round| !round.is_empty());
            self.has_flattened |= field.is_flattened;
        }
        self.index.sort();
        self.table = KeyTable::new(&self.index);
    }

    /// The place of the field that `key` names. `cursor` starts at 0 for each object, and makes
    /// this one comparison when the keys come sorted.
    #[inline]
    pub(crate) fn find(&self, key: &str, cursor: &mut usize) -> Option<usize> {
        if self.index.get(*cursor).is_none_or(|(next, _)| next != key) {
            *cursor = self.table.find(&self.index, key)?;
        }
        *cursor += 1;
        Some(self.index[*cursor - 1].1)
    }

    /// The same for one key by itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn place_of(&self, key: &str) -> Option<usize> {
        Some(self.index[self.table.find(&self.index, key)?].1)
    }

    /// `patternProperties` and `additionalProperties`, as they apply to the entry at `key`.
    #[inline]
    pub(crate) fn rules_of(
        &self,
        key: &str,
        is_field: bool,
    ) -> impl Iterator<Item = EntryRule<'_>> {
        let (mut patterns, mut others) =
            (self.patterns.iter(), (!is_field).then_some(&self.others));
        std::iter::from_fn(move || {
            let matched = patterns.find_map(|(pattern, schema)| match pattern.try_match(key) {
                Ok(matches) => matches.then_some(EntryRule::Pattern(schema)),
                Err(TooMuchWork) => Some(EntryRule::Undecided(pattern, schema)),
            });
            let others = others.take();
            matched.or(others.map(EntryRule::Others))
        })
    }

    /// How many fields are required.
    #[inline]
    pub(crate) fn required_fields(&self) -> usize {
        self.required_fields
    }

    /// The places of the fields whose absence may have an effect under [`Fill::Defaults`].
    #[inline]
    pub(crate) fn missed_fields(&self) -> &[usize] {
        &self.missed_fields
    }

    /// Each name and alias with the place of its field, sorted as a `Value` sorts its keys.
    #[inline]
    pub(crate) fn sorted_keys(&self) -> &[(Cow<'static, str>, usize)] {
        &self.index
    }

    /// Whether nothing is left to do once this many fields have passed.
    #[inline]
    pub(crate) fn is_complete(&self, fields: usize) -> bool {
        fields == self.fields.len() && self.also_required.is_empty() && !self.has_later_steps
    }

    /// The place of the field that `key` names but for letter case and outer spaces.
    pub(crate) fn find_near(&self, key: &str) -> Option<usize> {
        let key = suggest::Spelling::of(key);
        let is_near = |own: &Cow<'_, str>| key.is_near(own);
        self.fields
            .iter()
            .position(|field| field.keys().any(is_near))
    }

    /// Every name and alias.
    pub(crate) fn keys_of_fields(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().flat_map(Field::keys).map(|key| &**key)
    }

    /// Those of them that an error may suggest.
    pub(crate) fn listed_keys(&self) -> impl Iterator<Item = &str> {
        let listed = self.fields.iter().filter(|field| !field.is_hidden());
        listed.flat_map(Field::keys).map(|key| &**key)
    }

    #[inline]
    pub(crate) fn has_later_steps(&self) -> bool {
        self.has_later_steps
    }

    /// Whether `field` only takes a key that this patch ignores.
    #[inline]
    pub(crate) fn discards(&self, field: &Field) -> bool {
        self.is_patch && field.expect.node().read_only
    }

    #[inline]
    pub(crate) fn has_flattened(&self) -> bool {
        self.has_flattened
    }

    /// Whether nothing but its own schema applies to a field.
    #[inline]
    pub(crate) fn is_only_fields(&self) -> bool {
        self.patterns.is_empty() && self.keys.is_none()
    }

    /// Whether a field can be given under another key than its name.
    #[inline]
    pub(crate) fn renames(&self) -> bool {
        self.ignore_case || self.has_flattened || self.index.len() > self.fields.len()
    }

    /// A key that two fields claim.
    pub(crate) fn repeated_key(&self) -> Option<&str> {
        let pair = self.index.windows(2).find(|pair| pair[0].0 == pair[1].0)?;
        Some(&pair[0].0)
    }
}
