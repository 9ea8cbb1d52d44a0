//! chrono's `Weekday`.

use chrono::Weekday;

use crate::coerce::{Scalar, not_a_choice};
use crate::read::{Reader, Validate};
use crate::value::{Kind, TypeInfo, View, WireShape};

const NAMES: &[&str] = &["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/// Reads `"Mon"`, as serde writes it, and by coercion the full name and any letter case.
impl Validate for Weekday {
    const KIND: Kind = Kind::Text;
    const INFO: TypeInfo = TypeInfo::one_of(NAMES).shaped(|| WireShape::Text);

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        reader.coerce(|coercion, scalar| {
            let Scalar::Text(text) = scalar else {
                return Err(not_a_choice(None, NAMES));
            };
            let is_allowed = NAMES.contains(&text) || coercion.allow();
            let day = text.trim().parse().ok().filter(|_| is_allowed);
            day.ok_or_else(|| not_a_choice(Some(text), NAMES))
        })
    }

    fn as_view(&self) -> View<'_> {
        View::Text(NAMES[self.num_days_from_monday() as usize])
    }
}
