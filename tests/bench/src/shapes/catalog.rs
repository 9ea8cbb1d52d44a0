//! The types of `citm_catalog.json`: deep indents, nine-digit integers, maps with integer keys and
//! many short lists.

use std::collections::BTreeMap;

use serde::Deserialize;
use validation::Validate;

type Names = BTreeMap<u32, String>;

#[derive(Debug, PartialEq, Deserialize, Validate)]
#[serde(rename_all = "camelCase")]
pub struct Catalog {
    pub area_names: Names,
    pub audience_sub_category_names: Names,
    pub block_names: Names,
    pub events: BTreeMap<u32, Event>,
    pub performances: Vec<Performance>,
    pub seat_category_names: Names,
    pub sub_topic_names: Names,
    pub subject_names: Names,
    pub topic_names: Names,
    pub topic_sub_topics: BTreeMap<u32, Vec<u32>>,
    pub venue_names: BTreeMap<String, String>,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
#[serde(rename_all = "camelCase")]
pub struct Event {
    pub description: Option<String>,
    #[validate(min = 1)]
    pub id: u32,
    pub logo: Option<String>,
    #[validate(min = 1, max = 200)]
    pub name: String,
    pub sub_topic_ids: Vec<u32>,
    pub subject_code: Option<String>,
    pub subtitle: Option<String>,
    pub topic_ids: Vec<u32>,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
#[serde(rename_all = "camelCase")]
pub struct Performance {
    pub event_id: u32,
    #[validate(min = 1)]
    pub id: u32,
    pub logo: Option<String>,
    pub name: Option<String>,
    #[validate(min = 1)]
    pub prices: Vec<Price>,
    pub seat_categories: Vec<SeatCategory>,
    pub seat_map_image: Option<String>,
    pub start: u64,
    pub venue_code: String,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
#[serde(rename_all = "camelCase")]
pub struct Price {
    #[validate(min = 1)]
    pub amount: u32,
    pub audience_sub_category_id: u32,
    pub seat_category_id: u32,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
#[serde(rename_all = "camelCase")]
pub struct SeatCategory {
    pub areas: Vec<Area>,
    pub seat_category_id: u32,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
#[serde(rename_all = "camelCase")]
pub struct Area {
    pub area_id: u32,
    pub block_ids: Vec<u32>,
}
