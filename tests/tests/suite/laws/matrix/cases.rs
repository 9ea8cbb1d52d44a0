//! The list of types under test, each behind functions that are not generic.

use std::fmt::Debug;
use std::sync::LazyLock;

use serde_json::Value;
use validation::{Errors, Expect, Outcome, Processor, Schema, Validate, Warnings};

use super::input::Input;
use super::model::{Modelled, Shape};
use super::types::*;

pub type Verdict = Result<(Value, Warnings), Errors>;

pub struct Case {
    pub name: &'static str,
    pub shape: Shape,
    /// Gives the dumped value.
    pub whole: Subject,
    pub patch: Option<Patch>,
}

/// One type, as a reader, a run-time schema and an exported schema.
pub struct Subject {
    pub read: fn(&Processor, &Input) -> Verdict,
    pub expect: Expect,
    pub schema: Value,
}

pub struct Patch {
    /// Gives the patch's `Debug` output.
    pub subject: Subject,
    /// Reads a stored value and a patch, and applies the patch.
    pub apply: fn(&Processor, &Value, &Input) -> Result<Applied, String>,
}

/// The result of a patch, and its dumped target.
pub type Applied = (Result<(), Errors>, Value);

fn refused(stored: &Value, errors: &Errors) -> String {
    format!("the stored value {stored} is refused: {errors}")
}

fn read<T: Validate>(processor: &Processor, input: &Input) -> Result<Outcome<T>, Errors> {
    match input {
        Input::Json(text) => processor.json(text),
        Input::Value(value) => processor.value(value),
        Input::Form(text) => processor.form(text),
        Input::Yaml(text) => processor.deserializer(serde_norway::Deserializer::from_str(text)),
    }
}

fn dumped<T: Validate + Modelled>(processor: &Processor, input: &Input) -> Verdict {
    let outcome = read::<T>(processor, input)?;
    Ok((outcome.value.dump(), outcome.warnings))
}

fn printed<T: Validate + Debug>(processor: &Processor, input: &Input) -> Verdict {
    let outcome = read::<T>(processor, input)?;
    Ok((format!("{:?}", outcome.value).into(), outcome.warnings))
}

impl Subject {
    fn new<T: Validate + Schema>(read: fn(&Processor, &Input) -> Verdict) -> Self {
        Self {
            read,
            expect: Expect::from::<T>(),
            schema: T::schema(),
        }
    }

    /// The verdict of the run-time schema, for the inputs that it takes.
    pub fn interpret(&self, processor: &Processor, input: &Input) -> Option<Verdict> {
        let result = match input {
            Input::Value(value) => processor.process(&self.expect, value),
            Input::Form(text) => processor.process_form(&self.expect, text),
            Input::Json(_) | Input::Yaml(_) => return None,
        };
        Some(result.map(|outcome| (outcome.value, outcome.warnings)))
    }
}

macro_rules! case {
    ($ty:ty) => {
        Case {
            name: stringify!($ty),
            shape: <$ty>::shape(),
            whole: Subject::new::<$ty>(dumped::<$ty>),
            patch: None,
        }
    };
    ($ty:ty, $patch:ty) => {
        Case {
            patch: Some(Patch {
                subject: Subject::new::<$patch>(printed::<$patch>),
                apply: |processor, stored, input| {
                    let target = <$ty>::from_value(stored);
                    let mut target = target.map_err(|errors| refused(stored, &errors))?;
                    let result = match read::<$patch>(processor, input) {
                        Ok(patch) => processor.apply(patch.value, &mut target),
                        Err(errors) => Err(errors),
                    };
                    Ok((result, target.dump()))
                },
            }),
            ..case!($ty)
        }
    };
}

/// One row for each holder: its patch type, and the contents that it is tried with.
macro_rules! matrix {
    ($($holder:ident, $patch:ident: $($content:ty),*;)*) => {
        [$($(|| case!($holder<$content>, $patch<$content>),)*)*]
    };
}

#[rustfmt::skip]
const HELD: &[fn() -> Case] = &matrix! {
    Keyed, KeyedPatch: Point, External, Internal, Adjacent, Untagged;
    KeyedSerde, KeyedSerdePatch: Badge, SerdeExternal, SerdeInternal, SerdeAdjacent, SerdeUntagged;
    Flat, FlatPatch: Point, Option<Counts>, Option<Point>, External, Internal, Adjacent, Untagged;
    FlatDefault, FlatDefaultPatch: Counts, Option<Point>, Untagged;
    FlatReadOnly, FlatReadOnlyPatch: Counts, Option<Point>, Adjacent;
    FlatWriteOnly, FlatWriteOnlyPatch: Counts, Option<Point>, External;
    FlatHooked, FlatHookedPatch: Counts, Option<Point>, Internal;
    FlatSerde, FlatSerdePatch: Counts, Option<Seat>, SerdeInternal;
    BesideMap, BesideMapPatch: Point, Untagged, Option<Internal>;
};

const OTHERS: &[fn() -> Case] = &[
    || case!(Point, PointPatch),
    || case!(Stacked, StackedPatch),
    || case!(StackedSerde, StackedSerdePatch),
    || case!(Merged, MergedPatch),
    || case!(Overlapping),
    || case!(WideExternal),
    || case!(WideInternal),
    || case!(WideAdjacent),
    || case!(WideUntagged),
    || case!(FlatDefault<Point>),
    || case!(BesideIgnored<Point>, BesideIgnoredPatch<Point>),
    || case!(Flat<Overlapping>),
    || case!(Closed<Point>),
    || case!(Closed<Option<Internal>>),
];

pub static CASES: LazyLock<Vec<Case>> =
    LazyLock::new(|| HELD.iter().chain(OTHERS).map(|case| case()).collect());
