//! Reading a struct. Generated code drives this:
//!
//! ```text
//! let object: &mut Object = &mut Object::new::<2>(SHAPE);
//! object.open(reader)?;
//! let mut next = object.expect(reader, 0, "{\"name\":");
//! while next.is_some() {
//!     if next == Some(0) { name = read(reader); /* its rules */ next = object.expect(reader, 1, ",\"age\":") }
//!     if next == Some(1) { age = read(reader); next = object.expect_end(reader) }
//! }
//! object.fill(reader, 0, &mut name); …
//! object.close(reader);
//! ```

mod seek;

use super::AbsentField;
use super::field::Absence;
use super::members::MemberCursor;
use super::structure::{Match, StructInfo};
use crate::coerce;
use crate::context::{Direction, FindingKind, Mark};
use crate::error::Violation;
use crate::read::{Reader, Validate};
use crate::value::Kind;

/// What the input has said about a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Nothing.
    Absent,
    /// Nothing, but it has a key that differs from the field's only in case or spaces.
    Misspelled,
    /// Nothing, which in a form stands for a value.
    Implied,
    /// It has a value.
    Given,
    /// It does not matter: the field is ignored in this direction.
    Hidden,
}

/// The state of one field while its struct is read.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    state: State,
    failed: bool,
}

/// A struct being read.
#[derive(Debug)]
pub struct Object<Slots: ?Sized = [Slot]> {
    shape: &'static StructInfo,
    members: MemberCursor,
    /// The field being read.
    current: usize,
    /// Whether all members have been passed.
    has_ended: bool,
    /// Whether the reader is on a value that a form only implies.
    is_suspended: bool,
    /// Whether any field has been marked as misspelled.
    has_near_key: bool,
    opened: Mark,
    /// Notes since this belong to the current field.
    mark: Mark,
    /// Whether a key that stands where it is expected needs no closer look.
    predicts: bool,
    slots: Slots,
}

impl Object {
    /// Room for a struct of `N` fields.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new<const N: usize>(shape: &'static StructInfo) -> Object<[Slot; N]> {
        Object {
            shape,
            members: MemberCursor::default(),
            current: usize::MAX,
            has_ended: false,
            is_suspended: false,
            has_near_key: false,
            opened: Mark::default(),
            mark: Mark::default(),
            predicts: false,
            slots: [Slot {
                state: State::Absent,
                failed: false,
            }; N],
        }
    }

    /// Starts on the next value, or reports that it is no object.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(&mut self, reader: &mut Reader<'_>) -> Option<()> {
        self.members = MemberCursor::open(reader)?;
        if self.members.is_shared() {
            reader.join(self.shape);
        } else {
            self.predicts = reader.context.settings.direction != Direction::Response;
        }
        self.opened = reader.context.mark();
        self.mark = self.opened;
        Some(())
    }

    /// Gives the notes since the last call to the current field.
    #[cold]
    #[inline(never)]
    fn nest_under(&mut self, reader: &mut Reader<'_>) {
        let (report, cursor, depth) = (&mut reader.context.report, reader.cursor, reader.depth);
        if let Some(field) = self.shape.fields.get(self.current) {
            let is_own = |key: &str| {
                field.key.is_none() || self.shape.look_up(key).index() == Some(self.current)
            };
            field.nest_under(report, self.mark, &|| {
                self.members
                    .sent_values(cursor, depth, is_own, field.key.is_none())
            });
            report.rank(self.mark, self.current);
            self.slots[self.current].failed |= !report.passed(self.mark);
        }
        self.mark = report.mark();
    }

    #[cold]
    fn report(&mut self, reader: &mut Reader<'_>, index: usize, violation: Violation) {
        self.current = index;
        reader.context.add(violation, FindingKind::ParseError);
        self.nest_under(reader);
    }

    /// Reads the flattened field `index`. Maps take what the others leave, so this is called for
    /// each such field twice, and reads in the round that is its own.
    #[inline]
    pub fn flatten<T>(
        &mut self,
        reader: &mut Reader<'_>,
        index: usize,
        is_last_round: bool,
        value: &mut Option<T>,
        read: impl FnOnce(&mut Reader<'_>) -> Option<T>,
    ) {
        let field = &self.shape.fields[index];
        if matches!(field.info.kind, Kind::Map | Kind::Any) != is_last_round || reader.is_halted() {
            return;
        }
        self.members.rewound(reader);
        self.current = index;
        let is_hidden = reader
            .context
            .settings
            .hides(field.read_only, field.write_only);
        let claimed = reader.claimed();
        *value = read(reader);
        if is_hidden || field.is_discarded {
            reader.ignore_claimed_since(claimed);
        } else if self.shape.is_patch && !reader.has_taken_since(claimed) {
            reader.claim_meant_keys(|key| self.shape.is_only_of(index, key), self.mark);
        }
        let is_absent =
            matches!(field.absence, Absence::Allowed) && !reader.has_taken_since(claimed);
        if (is_hidden || is_absent) && reader.context.report.roll_back(self.mark) {
            *value = None;
        } else {
            self.slots[index].state = State::Given;
        }
        self.leave(reader);
    }

    /// Gives an absent field the value that its type has for that, or else reports it. The field
    /// must not have the rule `required`, and must have started as [`Validate::UNREAD`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fill<T: Validate>(
        &mut self,
        reader: &mut Reader<'_>,
        index: usize,
        value: &mut Option<T>,
    ) {
        self.fill_secret(reader, index, value);
        if T::UNREAD.is_some() {
            if self.has_near_key && self.is_misspelled(reader, index) {
                *value = None;
            }
        } else if value.is_none()
            && ((T::INFO.optional && self.slots[index].state == State::Absent)
                || self.settle_absence(reader, index))
        {
            *value = T::absent();
        }
    }

    /// Whether an optional field was sent under a wrong spelling, which is then reported.
    #[cold]
    #[inline(never)]
    fn is_misspelled(&mut self, reader: &mut Reader<'_>, index: usize) -> bool {
        self.slots[index].state == State::Misspelled && !self.settle_absence(reader, index)
    }

    /// Reports an absent field that has the rule `required`.
    #[inline]
    pub fn fill_required<T: Validate>(
        &mut self,
        reader: &mut Reader<'_>,
        index: usize,
        value: &mut Option<T>,
    ) {
        self.fill_secret(reader, index, value);
        self.fill_with(reader, index, value, T::absent);
    }

    /// Blanks a field whose type is secret, if this direction hides it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill_secret<T: Validate>(
        &mut self,
        reader: &Reader<'_>,
        index: usize,
        value: &mut Option<T>,
    ) {
        if T::INFO.write_only
            && let Some(blank) = crate::read::secret::blank(reader.context.settings)
        {
            self.fill_hidden(reader, index, value, || Some(blank));
        }
    }

    /// Gives an absent field the value of `absent`, or else reports it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fill_with<T>(
        &mut self,
        reader: &mut Reader<'_>,
        index: usize,
        value: &mut Option<T>,
        absent: impl FnOnce() -> Option<T>,
    ) {
        if value.is_none() && self.may_be_absent(reader, index) {
            *value = absent();
        }
    }

    /// The same for a field whose type the shape does not know.
    pub fn fill_foreign<T>(
        &mut self,
        reader: &mut Reader<'_>,
        index: usize,
        value: &mut Option<T>,
        absent: Option<T>,
    ) {
        let is_optional =
            absent.is_some() && matches!(self.shape.fields[index].absence, Absence::ByType);
        if is_optional && self.slots[index].state == State::Absent {
            *value = absent;
        } else {
            self.fill_with(reader, index, value, || None);
        }
    }

    /// Gives a field that is ignored in this direction its default. Call it before `fill`.
    #[inline]
    pub fn fill_hidden<T>(
        &mut self,
        reader: &Reader<'_>,
        index: usize,
        value: &mut Option<T>,
        default: impl FnOnce() -> Option<T>,
    ) {
        let field = &self.shape.fields[index];
        if reader
            .context
            .settings
            .hides(field.read_only, field.write_only)
        {
            self.slots[index].state = State::Hidden;
            *value = default();
        }
    }

    /// Whether the field is absent and may be. If it is and may not, that is reported.
    #[inline]
    fn may_be_absent(&mut self, reader: &mut Reader<'_>, index: usize) -> bool {
        (self.slots[index].state == State::Absent && !self.shape.fields[index].is_required)
            || self.settle_absence(reader, index)
    }

    #[inline(never)]
    fn settle_absence(&mut self, reader: &mut Reader<'_>, index: usize) -> bool {
        let field = &self.shape.fields[index];
        let near_key = match self.slots[index].state {
            _ if reader.is_halted() => return false,
            State::Given | State::Implied | State::Hidden => return false,
            State::Misspelled => self.misspelling(reader, index),
            State::Absent => None,
        };
        let overrides = match field.absence {
            Absence::Refused(overrides) => overrides,
            Absence::Allowed | Absence::ByType => None,
        };
        let absent = AbsentField {
            key: field.key.unwrap_or_default(),
            near_key: near_key.as_deref(),
            is_required: field.is_required,
            overrides,
        };
        let Some(violation) = absent.error() else {
            return true;
        };
        self.report(reader, index, violation);
        false
    }

    /// Goes back for the first spelling of a field's key, which only an error needs, and claims all.
    /// There is none if that is the right key of a flattened type.
    #[cold]
    fn misspelling(&self, reader: &mut Reader<'_>, index: usize) -> Option<String> {
        let end = reader.cursor.at;
        let is_near = |key: &str| self.shape.look_up(key) == Match::Near(index);
        let own = self.shape.fields[index].key.unwrap_or_default();
        // A flattened map may have claimed the key by now.
        let given = [self.members, self.members.unshared()]
            .iter()
            .find_map(|members| {
                let (mut members, mut first) = (members.rewound(reader), None);
                while members.next(reader) {
                    if let Some(given) =
                        MemberCursor::key(reader, |key| is_near(key).then(|| key.to_owned()))?
                        && !(self.members.is_shared() && reader.is_spelled_right(&given, own))
                    {
                        members.claim(reader);
                        first.get_or_insert(given);
                    }
                    members.pass(reader);
                }
                first
            });
        reader.cursor.at = end;
        given
    }

    /// Whether the input had the field.
    #[inline]
    pub fn given(&self, index: usize) -> bool {
        self.slots[index].state == State::Given
    }

    /// Whether the field's value was read, so that its rules apply.
    #[inline]
    pub fn was_read(&self, index: usize) -> bool {
        matches!(self.slots[index].state, State::Given | State::Implied)
    }

    /// Whether the field counts in this direction.
    #[inline]
    pub fn shown(&self, index: usize) -> bool {
        self.slots[index].state != State::Hidden
    }

    /// Returns to a field, for the steps that need all fields read. The mark tells its hooks
    /// whether all before them has passed.
    #[inline]
    pub fn enter(&mut self, index: usize) -> Mark {
        self.current = index;
        if self.slots[index].failed {
            self.mark.failed()
        } else {
            self.mark
        }
    }

    /// Ends those steps.
    #[inline]
    pub fn leave(&mut self, reader: &mut Reader<'_>) {
        if reader.context.report.grew(self.mark) {
            self.nest_under(reader);
        }
    }

    /// Ends the struct.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(&mut self, reader: &mut Reader<'_>) {
        self.members.close(reader);
        if reader.context.report.key_use.is_counted {
            self.count_used_keys(reader);
        }
        if reader.context.report.grew(self.opened) {
            self.order_notes(reader);
        }
    }

    #[inline(never)]
    fn count_used_keys(&self, reader: &mut Reader<'_>) {
        let fields = self.shape.fields.iter().zip(&self.slots);
        let used = fields.filter(|(field, slot)| field.key.is_some() && slot.state == State::Given);
        reader.context.report.key_use.used += used.count();
    }

    #[cold]
    #[inline(never)]
    fn order_notes(&self, reader: &mut Reader<'_>) {
        reader.context.report.sort(self.opened);
        reader.unions.fields_found = self
            .slots
            .iter()
            .filter(|slot| matches!(slot.state, State::Given | State::Misspelled))
            .count();
    }
}

impl Reader<'_> {
    /// Reports the key at `key_at`, which none of `shapes` has.
    #[cold]
    pub(super) fn refuse_key(&mut self, key_at: usize, shapes: &[&StructInfo]) {
        let key = self.key_at(key_at);
        let known = shapes
            .iter()
            .flat_map(|shape| shape.keys().filter(|(_, at)| !shape.fields[*at].is_hidden))
            .map(|(key, _)| key)
            .filter(|key| {
                !shapes
                    .iter()
                    .any(|shape| shape.flattens(key, |field| field.is_hidden))
            });
        let violation = coerce::unknown_key(&key, known).under_sent_key(&key);
        self.context.add(violation, FindingKind::ParseError);
    }
}
