//! A row of a CSV file. `csv` would guess that `01234` is a number, so each cell is asked for as
//! text, and the reader coerces it as it does a form's fields.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::binary::Positions;
use super::writer::Writer;
use crate::value::{Candidates, WireShape};

/// Writes a row, or the one cell of a value that is a field of a serde struct.
pub(super) fn write_row<'de, D: Deserializer<'de>>(
    writer: &mut Writer<'_>,
    wanted: &Candidates,
    row: D,
) -> Result<(), D::Error> {
    if wanted.want_list() {
        row.deserialize_seq(Row { writer, wanted })?;
    } else if wanted.want_object() || wanted.all(|shape| matches!(shape, WireShape::Hooked)) {
        row.deserialize_map(Row { writer, wanted })?;
    } else {
        writer.string(&Cell.deserialize(row)?)?;
    }
    writer.check_size()
}

struct Row<'w, 'a> {
    writer: &'w mut Writer<'a>,
    wanted: &'w Candidates,
}

impl<'de> Visitor<'de> for Row<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a row")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut cells: A) -> Result<(), A::Error> {
        let writer = self.writer;
        writer.open('{')?;
        while let Some(header) = cells.next_key::<String>()? {
            writer.key(&header);
            writer.string(&cells.next_value_seed(Cell)?)?;
            writer.text.push(',');
        }
        let rest: Vec<String> = cells.next_value()?;
        if rest.iter().any(|cell| !cell.is_empty()) {
            writer.refuse("the row has more cells than the header")?;
        }
        writer.close('}')
    }

    /// A file with no header has a struct's fields in order. A list at the end takes the rest.
    fn visit_seq<A: SeqAccess<'de>>(self, mut cells: A) -> Result<(), A::Error> {
        let writer = self.writer;
        let Some(mut positions) = Positions::of(self.wanted, None) else {
            return write_list(writer, Vec::new(), &mut cells);
        };
        writer.open('{')?;
        while let Some((key, wanted)) = positions.next_field()
            && let Some(cell) = cells.next_element_seed(Cell)?
        {
            writer.key(key);
            // One cell is read as it is under a header, where an empty one is an empty list.
            if wanted.want_list()
                && positions.is_at_end()
                && let Some(second) = cells.next_element_seed(Cell)?
            {
                write_list(writer, vec![cell, second], &mut cells)?;
                break;
            }
            writer.string(&cell)?;
            writer.text.push(',');
            positions.follow_tag(|| Some(cell));
        }
        // The fields after a wrong tag are not known, and the reader will report the tag.
        while let Some(cell) = cells.next_element_seed(Cell)? {
            if positions.are_known() && !cell.is_empty() {
                writer.refuse("the row has more cells than its struct has fields")?;
            }
        }
        writer.close('}')
    }
}

/// Writes a list of the cells that were `taken` already, and of all that are left.
fn write_list<'de, A: SeqAccess<'de>>(
    writer: &mut Writer<'_>,
    taken: Vec<String>,
    cells: &mut A,
) -> Result<(), A::Error> {
    let rest = std::iter::from_fn(|| cells.next_element_seed(Cell).transpose());
    writer.open('[')?;
    for cell in taken.into_iter().map(Ok).chain(rest) {
        writer.string(&cell?)?;
        writer.text.push(',');
    }
    writer.close(']')
}

/// Reads the text of a cell. One past the end of a short row is empty.
struct Cell;

impl<'de> DeserializeSeed<'de> for Cell {
    type Value = String;

    fn deserialize<D: Deserializer<'de>>(self, cell: D) -> Result<String, D::Error> {
        Ok(<Option<String> as de::Deserialize>::deserialize(cell)?.unwrap_or_default())
    }
}
