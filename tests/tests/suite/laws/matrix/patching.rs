//! The laws of patches.

use serde_json::Value;

use super::cases::Case;
use super::input::Input;
use super::model::Mode;
use super::random::Random;
use super::rules::Judge;
use super::sample::{Sample, Sampler};
use super::search::{
    ensure, exported_agreement, has_no_secret, keeps_secrets, same_verdicts, search,
};
use crate::laws::secrets::all_text;

/// A stored value, and a patch for it that is damaged half of the time.
fn any_patch(case: &Case, random: &mut Random, mode: Mode) -> (Sample, Value) {
    let stored = Sampler::valid(random, &case.shape);
    let mut patch = Sampler::new(random, mode)
        .patch(&case.shape, &stored.value)
        .input;
    while random.one_in(2) {
        let donor = Sampler::new(random, mode).whole(&case.shape).input;
        random.damage(&mut patch, &donor);
    }
    (stored, patch)
}

#[test]
fn a_patch_changes_what_it_names_and_nothing_else() {
    search(&[Mode::Plain, Mode::Strict, Mode::Request], |case| {
        let apply = case.patch.as_ref()?.apply;
        Some(move |random: &mut Random, mode: Mode| {
            let stored = Sampler::valid(random, &case.shape);
            let mut sampler = Sampler::new(random, mode);
            let patch = sampler.patch(&case.shape, &stored.value);
            let is_valid = sampler.is_valid
                && Judge::Patched.accepts(&case.shape, &patch.value, &stored.value);
            for input in Input::all(&patch.input) {
                let (result, after) = apply(&mode.processor(), &stored.input, &input)?;
                let is_right = match &result {
                    Ok(()) => is_valid && after == patch.value,
                    Err(errors) => errors.status() == 422 && (!is_valid || sampler.may_be_refused),
                };
                ensure!(
                    is_right,
                    "{input:?}\n  stored: {}\n  wanted: {}\n  got: {}",
                    stored.value,
                    if is_valid {
                        patch.value.to_string()
                    } else {
                        "an error".into()
                    },
                    result.map_or_else(|errors| errors.to_string(), |()| after.to_string())
                );
            }
            Ok(())
        })
    });
}

#[test]
fn a_patch_leaves_a_valid_value_or_the_old_one() {
    search(&Mode::ALL, |case| {
        let apply = case.patch.as_ref()?.apply;
        Some(move |random: &mut Random, mode: Mode| {
            let (stored, patch) = any_patch(case, random, mode);
            for input in Input::all(&patch) {
                let (result, after) = apply(&mode.processor(), &stored.input, &input)?;
                let is_right = match result {
                    Ok(()) => Judge::Patched.accepts(&case.shape, &after, &stored.value),
                    Err(_) => after == stored.value,
                };
                let before = &stored.value;
                ensure!(
                    is_right,
                    "{input:?}\n  stored: {before}\n  {result:?} leaves {after}"
                );
            }
            Ok(())
        })
    });
}

#[test]
fn a_patch_type_and_its_run_time_schema_agree() {
    search(&Mode::ALL, |case| {
        let subject = &case.patch.as_ref()?.subject;
        Some(move |random: &mut Random, mode: Mode| {
            same_verdicts(subject, mode, &any_patch(case, random, mode).1).map(drop)
        })
    });
}

#[test]
fn a_patch_type_and_its_exported_schema_agree() {
    search(&[Mode::Strict; 4], |case| {
        let subject = &case.patch.as_ref()?.subject;
        let agrees = exported_agreement(case, subject, &["compared", "required_with"]);
        Some(move |random: &mut Random, mode: Mode| agrees(&any_patch(case, random, mode).1))
    });
}

#[test]
fn a_patch_shows_neither_a_sent_secret_nor_a_stored_one() {
    search(&Mode::ALL, |case| {
        let has_secret = case.shape.has_field(|field| field.has("write_only"));
        let patch = case.patch.as_ref().filter(|_| has_secret)?;
        Some(move |random: &mut Random, mode: Mode| {
            let stored = Sampler::valid(random, &case.shape);
            let sample = Sampler::new(random, mode).patch(&case.shape, &stored.value);
            let processor = mode.processor();
            for input in Input::all(&sample.input) {
                keeps_secrets(&input, &(patch.subject.read)(&processor, &input), true)?;
                if let (Err(errors), _) = (patch.apply)(&processor, &stored.input, &input)? {
                    has_no_secret(&input, &all_text(&errors))?;
                }
            }
            Ok(())
        })
    });
}
