//! The proof that every pair of features meets, worked out from the types' own attributes.

use std::collections::BTreeSet;

use super::cases::CASES;
use super::model::{Field, Mode, Shape, Tagging};
use super::random::Random;
use super::sample::Sampler;

const FEATURES: [&str; 18] = [
    "flattened struct",
    "flattened map",
    "flattened enum",
    "flattened Option",
    "default",
    "alias",
    "read_only",
    "write_only",
    "patch",
    "prepare",
    "transform",
    "serde reader",
    "external tag",
    "internal tag",
    "adjacent tag",
    "untagged",
    "cross-field rule",
    "generics",
];

const NO_KEY: &str = "a compile error: a flattened field has no key, so it takes no `alias`";
const ONE_TYPE: &str = "a field has only one type";

/// The pairs that one field cannot have. They meet in neighbouring fields instead.
const APART: [(&str, &str, &str); 8] = [
    ("flattened struct", "alias", NO_KEY),
    ("flattened map", "alias", NO_KEY),
    ("flattened enum", "alias", NO_KEY),
    ("flattened Option", "alias", NO_KEY),
    (
        "read_only",
        "write_only",
        "a compile error: they exclude each other",
    ),
    ("flattened struct", "flattened map", ONE_TYPE),
    ("flattened struct", "flattened enum", ONE_TYPE),
    ("flattened map", "flattened enum", ONE_TYPE),
];

type Features = Vec<&'static str>;
type Pairs = BTreeSet<(&'static str, &'static str)>;

fn form_of(shape: &Shape) -> Option<&'static str> {
    match shape.required() {
        Shape::Enum(Tagging::External, _) => Some("external tag"),
        Shape::Enum(Tagging::Internal(_), _) => Some("internal tag"),
        Shape::Enum(Tagging::Adjacent(..), _) => Some("adjacent tag"),
        Shape::Enum(Tagging::Untagged, _) => Some("untagged"),
        _ => None,
    }
}

/// The features of a field: its attributes, its type, and the type that declares it.
fn features(parent: &Shape, siblings: &[Field], field: &Field) -> Features {
    let is_flattened = field.has("flatten");
    let content = field.shape.required();
    let mut relations = siblings.iter().flat_map(Field::relations);
    let is_related = relations.any(|(_, other)| other == field.name);
    let has = |feature: &&str| match *feature {
        "flattened struct" => is_flattened && matches!(content, Shape::Struct(..)),
        "flattened map" => is_flattened && matches!(content, Shape::Map(_)),
        "flattened enum" => is_flattened && matches!(content, Shape::Enum(..)),
        "flattened Option" => is_flattened && matches!(field.shape, Shape::Optional(_)),
        "patch" => matches!(parent, Shape::Struct(own, _) if own.get("patch").is_some()),
        "serde reader" => field.is_read_by_serde(),
        "cross-field rule" => is_related || field.relations().next().is_some(),
        "generics" => field.is_generic,
        other => field.has(other) || [form_of(parent), form_of(content)].contains(&Some(other)),
    };
    FEATURES.into_iter().filter(has).collect()
}

#[derive(Default)]
struct Meetings {
    on_one_field: Pairs,
    /// In two fields of one object, or in a field and one that is directly inside it.
    in_neighbours: Pairs,
}

fn pairs(left: &Features, right: &Features) -> Pairs {
    let with_each = |one| {
        right
            .iter()
            .flat_map(move |other| [(one, *other), (*other, one)])
    };
    left.iter().copied().flat_map(with_each).collect()
}

impl Meetings {
    fn visit(&mut self, shape: &Shape, around: &Features) {
        for fields in shape.field_lists() {
            let mut neighbours = around.clone();
            for field in fields {
                let own = features(shape.required(), fields, field);
                self.on_one_field.extend(pairs(&own, &own));
                self.in_neighbours.extend(pairs(&own, &neighbours));
                self.visit(&field.shape, &own);
                neighbours.extend(own);
            }
        }
    }
}

#[test]
fn every_pair_of_features_meets() {
    let mut meetings = Meetings::default();
    for case in CASES.iter() {
        meetings.visit(&case.shape, &Vec::new());
    }
    let mut missing = Vec::new();
    for (index, one) in FEATURES.into_iter().enumerate() {
        for other in FEATURES.into_iter().skip(index + 1) {
            let pair = (one, other);
            let is_together = meetings.on_one_field.contains(&pair);
            let meets = match APART.iter().find(|apart| (apart.0, apart.1) == pair) {
                Some((.., reason)) => {
                    assert!(!is_together, "{pair:?} meet, though {reason}");
                    meetings.in_neighbours.contains(&pair)
                }
                None => is_together,
            };
            missing.extend((!meets).then_some(pair));
        }
    }
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn every_case_gets_valid_and_invalid_samples() {
    for case in CASES.iter() {
        let mut random = Random::new(case.name);
        let mut is_valid = || {
            let mut sampler = Sampler::new(&mut random, Mode::Plain);
            sampler.whole(&case.shape);
            sampler.is_valid
        };
        let valid = (0..100).filter(|_| is_valid()).count();
        assert!((25..100).contains(&valid), "{}: {valid}", case.name);
    }
}
