//! A patch protects a flattened value whose keys pass through a hook or a conversion.

use std::collections::BTreeMap;
use std::convert::identity;

use validation::{Schema, Validate};

use super::serde_readers::assert_reads;

#[derive(Debug, Default, PartialEq, Validate, Schema)]
#[validate(patch = SizePatch)]
struct Size {
    width: u8,
    #[validate(default)]
    height: u8,
}

#[test]
fn prepare_on_a_flattened_field_does_not_make_it_sent() {
    #[derive(Validate, Schema)]
    #[validate(patch = ReplacedPatch)]
    struct Replaced {
        #[serde(flatten)]
        #[validate(prepare = identity)]
        size: Size,
    }
    #[derive(Validate)]
    #[validate(patch = MergedPatch)]
    struct Merged {
        #[serde(flatten)]
        #[validate(prepare = identity, patch = SizePatch)]
        size: Option<Size>,
    }
    let unknown = r#"{"other": 1}"#;
    assert_eq!(ReplacedPatch::from_json(unknown).unwrap().size, None);
    assert_eq!(MergedPatch::from_json(unknown).unwrap().size, None);
    assert!(
        MergedPatch::from_json(r#"{"width": 1}"#)
            .unwrap()
            .size
            .is_some()
    );
    assert_reads::<Replaced>(&[(r#"{"width": 1}"#, "")]);
    assert!(Merged::from_json(unknown).unwrap().size.is_none());
    assert_reads::<ReplacedPatch>(&[
        (unknown, ""),
        (r#"{"width": 1, "height": 2, "other": 1}"#, ""),
        (r#"{"width": 1}"#, "height:required"),
    ]);
}

#[test]
fn a_converted_or_prepared_type_needs_all_of_its_keys() {
    #[derive(Validate, Schema)]
    #[serde(from = "Size")]
    struct Area(u8);
    impl From<Size> for Area {
        fn from(size: Size) -> Self {
            Self(size.width * size.height)
        }
    }
    #[derive(Validate, Schema)]
    #[validate(prepare = identity)]
    struct Prepared {
        width: u8,
        #[validate(default)]
        height: u8,
    }
    #[derive(Validate, Schema)]
    #[validate(patch = RoomPatch)]
    struct Room<T> {
        #[serde(flatten)]
        floor: T,
        window: Option<Area>,
    }
    let cases = [
        ("{}", ""),
        (r#"{"width": 1, "height": 2, "window": {"width": 1}}"#, ""),
        (r#"{"width": 1}"#, "height:required"),
    ];
    assert_reads::<RoomPatch<Area>>(&cases);
    assert_reads::<RoomPatch<Prepared>>(&cases);
    assert_reads::<Room<Area>>(&[(r#"{"width": 1}"#, "")]);
    assert_reads::<Room<Prepared>>(&[(r#"{"width": 1}"#, "")]);
}

#[test]
fn a_type_that_is_converted_from_a_map_cannot_be_patched_by_key() {
    #[derive(Debug, Validate)]
    #[serde(from = "BTreeMap<String, u8>")]
    struct Count(usize);
    impl From<BTreeMap<String, u8>> for Count {
        fn from(map: BTreeMap<String, u8>) -> Self {
            Self(map.len())
        }
    }
    #[derive(Validate)]
    #[validate(patch = ShelfPatch)]
    struct Shelf {
        id: u8,
        #[serde(flatten)]
        count: Count,
    }
    assert_eq!(Shelf::from_json(r#"{"id": 1, "a": 1}"#).unwrap().count.0, 1);
    assert!(ShelfPatch::from_json(r#"{"id": 1}"#).is_ok());
    assert_eq!(
        ShelfPatch::from_json(r#"{"a": 1}"#).unwrap_err().status(),
        500
    );
}
