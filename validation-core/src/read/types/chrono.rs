//! Dates and times.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeZone};
use serde_json::Value;

use crate::coerce::Coercion;
use crate::read::{Reader, Validate};
use crate::value::{Kind, View};

impl<Zone: TimeZone> Validate for DateTime<Zone>
where
    Self: From<DateTime<FixedOffset>>,
{
    const KIND: Kind = Kind::Date;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        instant(reader).map(Self::from)
    }

    fn as_view(&self) -> View<'_> {
        View::DateTime(self.to_utc())
    }
}

fn instant(reader: &mut Reader<'_>) -> Option<DateTime<FixedOffset>> {
    reader.coerce(Coercion::date_time)
}

/// A value that is sent with an offset is converted to UTC.
impl Validate for NaiveDateTime {
    const KIND: Kind = Kind::Date;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        reader.coerce(Coercion::local_date_time)
    }

    fn as_view(&self) -> View<'_> {
        View::DateTime(self.and_utc())
    }

    fn to_wire(&self) -> Option<Value> {
        Some(format!("{}T{}", self.date(), self.time()).into())
    }
}

impl Validate for NaiveDate {
    const KIND: Kind = Kind::Date;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        reader.coerce(Coercion::date)
    }

    fn as_view(&self) -> View<'_> {
        View::Date(*self)
    }
}

impl Validate for NaiveTime {
    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        reader.coerce(Coercion::time)
    }

    fn to_wire(&self) -> Option<Value> {
        Some(self.to_string().into())
    }
}
