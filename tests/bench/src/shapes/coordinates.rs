//! GeoJSON: nearly nothing but floats of 17 digits, in pairs.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde::Deserialize;
use validation::Validate;

use crate::json::{Json, SEED, list, long_float, object, text};

#[derive(Debug, PartialEq, Deserialize, Validate)]
pub struct Collection {
    #[serde(rename = "type")]
    pub kind: String,
    #[validate(min = 1)]
    pub features: Vec<Feature>,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
pub struct Feature {
    #[serde(rename = "type")]
    pub kind: String,
    pub properties: BTreeMap<String, String>,
    pub geometry: Geometry,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
pub struct Geometry {
    #[serde(rename = "type")]
    pub kind: String,
    #[validate(min = 1, each(min = 4))]
    pub coordinates: Vec<Vec<(f64, f64)>>,
}

/// A polygon of 100 rings.
pub fn input() -> String {
    let mut rng = Rng::with_seed(SEED);
    let ring = |_| {
        list(rng.usize(4..200), |_| {
            let point = [rng.f64() * -90.0 - 50.0, rng.f64() * 40.0 + 40.0];
            Json::List(point.map(long_float).into())
        })
    };
    let geometry = object([("type", text("Polygon")), ("coordinates", list(100, ring))]);
    let feature = object([
        ("type", text("Feature")),
        ("properties", object([("name", text("Allotments"))])),
        ("geometry", geometry),
    ]);
    let features = Json::List(vec![feature]);
    object([("type", text("FeatureCollection")), ("features", features)]).write(None)
}

/// Asserts that each coordinate is read as `str::parse` reads it.
pub fn assert_exact(json: &str) {
    let collection = Collection::from_json(json).unwrap();
    let rings = &collection.features[0].geometry.coordinates;
    let read = rings.iter().flatten().flat_map(|&(x, y)| [x, y]);
    let tokens = json.split(['[', ']', ',']);
    assert!(read.eq(tokens.filter_map(|token| token.trim().parse::<f64>().ok())));
}
