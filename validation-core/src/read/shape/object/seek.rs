//! Finding the next field of a struct, in three ways of falling speed. Each leaves to the next what
//! it is not sure of.

use super::{Object, State};
use crate::coerce;
use crate::error::Violation;
use crate::input::Dialect;
use crate::input::cursor::NextKey;
use crate::input::form::{Implied, Meaning, Wanted};
use crate::read::Reader;
use crate::read::shape::members::MemberCursor;
use crate::read::shape::structure::Match;

impl Object {
    /// As [`next`](Self::next), where the field `index` is likely. `text` is its key as compact
    /// JSON has it, from the brace or the comma before it to its colon.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect(&mut self, reader: &mut Reader<'_>, index: usize, text: &str) -> Option<usize> {
        if self.may_predict(reader) {
            let mut cursor = reader.cursor;
            match cursor.eat_key(text) {
                NextKey::Expected
                    if self.slots[index].state == State::Absent
                        && (!reader.is_textual() || cursor.is_at_visible_text()) =>
                {
                    self.members.has_started = true;
                    return self.start_field(reader, index, cursor.at);
                }
                NextKey::Other => return self.skim(reader, cursor.at),
                NextKey::Expected | NextKey::Unreached => {}
            }
        }
        self.next(reader)
    }

    /// Makes `index` the current field, whose value is at `value_at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start_field(
        &mut self,
        reader: &mut Reader<'_>,
        index: usize,
        value_at: usize,
    ) -> Option<usize> {
        reader.cursor.at = value_at;
        self.slots[index].state = State::Given;
        self.current = index;
        Some(index)
    }

    /// As [`next`](Self::next), where the end is likely.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect_end(&mut self, reader: &mut Reader<'_>) -> Option<usize> {
        // At the end of a form, absent fields may stand for values.
        if self.may_predict(reader) && !reader.is_textual() && reader.cursor.eat(b'}') {
            return None;
        }
        self.next(reader)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_predict(&mut self, reader: &mut Reader<'_>) -> bool {
        self.predicts && self.settle(reader)
    }

    /// Nests the findings of the field that has just been read, and tells whether reading can go on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle(&mut self, reader: &mut Reader<'_>) -> bool {
        if reader.context.report.grew(self.mark) {
            self.nest_under(reader);
            return !reader.is_halted();
        }
        true
    }

    /// Moves to the value of the next known field and gives its index.
    #[inline(never)]
    pub fn next(&mut self, reader: &mut Reader<'_>) -> Option<usize> {
        let is_settled = !reader.context.report.grew(self.mark) && !reader.is_halted();
        if !is_settled || self.is_suspended || self.has_ended {
            return self.settle_and_search(reader);
        }
        match self.members.is_shared() {
            true if reader.is_textual() => self.search(reader),
            true => self.skim_shared(reader),
            false => self.skim_from_here(reader),
        }
    }

    /// The same after a finding or an implied value. It is apart so that `next` needs no stack frame.
    #[inline(never)]
    fn settle_and_search(&mut self, reader: &mut Reader<'_>) -> Option<usize> {
        if self.is_suspended {
            self.is_suspended = false;
            reader.resume();
        }
        if !self.settle(reader) || reader.is_halted() {
            return None;
        }
        self.search(reader)
    }

    /// As [`skim`](Self::skim), where the object may also end.
    #[inline(never)]
    fn skim_from_here(&mut self, reader: &mut Reader<'_>) -> Option<usize> {
        match (self.members.has_started, reader.cursor.peek()) {
            (false, b'{') | (true, b',') => self.skim(reader, reader.cursor.at + 1),
            (true, b'}') if !reader.is_textual() => {
                reader.cursor.at += 1;
                None
            }
            _ => self.search(reader),
        }
    }

    /// Passes unknown members and moves to an ordinary field, as long as nothing is to be reported.
    /// The first key comes at or after `key_at`, and the reader is before its brace or comma.
    #[inline(never)]
    fn skim(&mut self, reader: &mut Reader<'_>, key_at: usize) -> Option<usize> {
        let mut cursor = reader.cursor;
        cursor.at = key_at;
        while let Some((key, ahead)) = cursor.plain_key()
            && cursor.eat(b':')
        {
            match self.shape.look_up(key) {
                // What may be an unfilled field of a form needs a closer look.
                Match::Exact(index)
                    if self.is_ordinary(reader, index)
                        && (!reader.is_textual() || cursor.is_at_visible_text()) =>
                {
                    self.members.has_started = true;
                    return self.start_field(reader, index, cursor.at);
                }
                Match::None
                    if !self.shape.closed && reader.skip_from(&mut cursor, ahead).is_ok() => {}
                _ => break,
            }
            reader.context.report.key_use.dropped += 1;
            self.members.has_started = true;
            reader.cursor.at = cursor.at;
            if !cursor.eat(b',') {
                break;
            }
        }
        let may_be_empty = !self.members.has_started && !reader.is_textual();
        if may_be_empty && reader.cursor.eat_literal("{}") {
            return None;
        }
        self.search(reader)
    }

    /// The same in a shared object, whose members are listed as they are passed.
    #[inline(never)]
    fn skim_shared(&mut self, reader: &mut Reader<'_>) -> Option<usize> {
        let (shape, mut found) = (self.shape, None);
        let member = self.members.find_shared(
            reader,
            #[inline(always)]
            |key| {
                found = key.map(|key| shape.look_up(key));
                found != Some(Match::None)
            },
        )?;
        match found {
            Some(Match::Exact(index)) if self.is_ordinary(reader, index) => {
                self.members.claim(reader);
                self.start_field(reader, index, member.value_at)
            }
            _ => {
                self.members.step_back();
                self.search(reader)
            }
        }
    }

    /// Whether [`take`](Self::take) would have nothing to do for this field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_ordinary(&self, reader: &Reader<'_>, index: usize) -> bool {
        let field = &self.shape.fields[index];
        self.slots[index].state == State::Absent
            && field.deprecated.is_none()
            && !field.is_ignored(reader.context.settings)
    }

    /// The general way to the next field, for the member that is here and those after it.
    #[inline(never)]
    fn search(&mut self, reader: &mut Reader<'_>) -> Option<usize> {
        while !self.has_ended && self.members.next(reader) {
            let key_at = reader.cursor.at;
            let shape = self.shape;
            let found = MemberCursor::key(reader, |key| shape.look_up(key))?;
            let is_lax = !reader.coercion.strict;
            let is_taken = match found {
                Match::Exact(index) => self.take(reader, index)?,
                Match::Near(index) if is_lax && shape.ignore_case => {
                    reader.coercion.allow() && self.take(reader, index)?
                }
                Match::Near(index) if is_lax => {
                    self.strip(reader, key_at, Some(index)).map(|()| false)?
                }
                Match::Near(_) | Match::None => self.strip(reader, key_at, None).map(|()| false)?,
            };
            if is_taken {
                return Some(self.current);
            }
            if reader.is_halted() {
                return None;
            }
        }
        if reader.dialect == Dialect::Form && !reader.is_halted() {
            self.next_implied(reader)
        } else {
            None
        }
    }

    /// Makes `index` the current field, and tells whether its value is to be read. If not, the
    /// value has been passed.
    #[inline]
    fn take(&mut self, reader: &mut Reader<'_>, index: usize) -> Option<bool> {
        let field = &self.shape.fields[index];
        let claimed = reader.claimed();
        self.members.claim(reader);
        self.current = index;
        if field.is_ignored(reader.context.settings) {
            reader.ignore_claimed_since(claimed);
            self.members.pass(reader)?;
            return Some(false);
        }
        if self.slots[index].state == State::Given {
            self.report(reader, index, Violation::keyed("duplicate"));
            self.members.pass(reader)?;
            return Some(false);
        }
        // An `Option` reads an unfilled field itself, as `None`.
        if !field.info.optional {
            match reader.eat_unfilled(Wanted::by_type(field.info)) {
                Some(Meaning::Emptied(empty)) => self.imply(reader, empty),
                Some(_) => return Some(false),
                None => {}
            }
        }
        if let Some(note) = field.deprecated {
            reader.context.warn(coerce::deprecated(note));
        }
        self.slots[index].state = State::Given;
        Some(true)
    }

    /// Passes a member that no field has. `near` is the field whose key is nearly the same.
    #[inline]
    fn strip(&mut self, reader: &mut Reader<'_>, key_at: usize, near: Option<usize>) -> Option<()> {
        reader.context.report.key_use.dropped += usize::from(!self.members.is_shared());
        if self.shape.closed && !self.members.is_shared() {
            reader.refuse_key(key_at, &[self.shape]);
            self.mark = reader.context.mark();
        } else if let Some(index) = near
            && self.slots[index].state == State::Absent
            && !self.shape.fields[index].is_discarded
        {
            self.slots[index].state = State::Misspelled;
            self.has_near_key = true;
        }
        self.members.pass(reader)
    }

    /// Moves to the value that the next absent field of a form stands for.
    fn next_implied(&mut self, reader: &mut Reader<'_>) -> Option<usize> {
        self.has_ended = true;
        let settings = reader.context.settings;
        let (index, implied) =
            self.shape
                .fields
                .iter()
                .enumerate()
                .find_map(|(index, field)| {
                    let is_absent =
                        self.slots[index].state == State::Absent && !field.is_ignored(settings);
                    Some((index, field.implied().filter(|_| is_absent)?))
                })?;
        self.slots[index].state = State::Implied;
        self.current = index;
        self.imply(reader, implied);
        Some(index)
    }

    fn imply(&mut self, reader: &mut Reader<'_>, implied: Implied) {
        self.is_suspended = true;
        reader.suspend(implied);
    }
}
