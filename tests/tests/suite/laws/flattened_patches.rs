//! A patch protects a flattened value whose keys pass through a hook or a conversion.

use std::collections::BTreeMap;
use std::convert::identity;

use validation::{Processor, Schema, Validate};

use super::serde_readers::{assert_reads, assert_reads_with};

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

/// Asserts the errors of a type and of its run-time schema, and the verdict of its exported schema.
fn assert_agree<T: Validate + Schema>(cases: &[(&str, &str)]) {
    assert_reads::<T>(cases);
    let validator = jsonschema::draft202012::new(&T::schema()).unwrap();
    for (json, errors) in cases {
        let value = serde_json::from_str(json).unwrap();
        assert_eq!(validator.is_valid(&value), errors.is_empty(), "{json}");
    }
}

#[test]
fn the_key_of_a_variant_is_not_dropped_for_want_of_its_tag() {
    #[derive(Debug, Validate, Schema)]
    #[serde(tag = "type")]
    enum Payment {
        Card { month: u8, width: u8 },
        Cash,
    }
    #[derive(Debug, Validate, Schema)]
    #[serde(tag = "op", content = "by")]
    enum Step {
        Grow(Option<u8>),
    }
    #[derive(Debug, Validate, Schema)]
    #[serde(untagged)]
    enum Amount {
        Counted {
            #[validate(max = 5)]
            count: Option<u8>,
        },
        Named {
            name: Option<String>,
        },
    }
    #[derive(Validate, Schema)]
    #[validate(patch = BillPatch)]
    struct Bill<T> {
        #[serde(flatten)]
        part: T,
        #[serde(flatten)]
        #[validate(patch = SizePatch)]
        size: Size,
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    }
    assert_agree::<Bill<Payment>>(&[(r#"{"type": "Cash", "width": 1, "month": 5}"#, "")]);
    assert_agree::<BillPatch<Payment>>(&[
        (r#"{"width": 1, "other": 1}"#, ""),
        (r#"{"month": 5}"#, "type:required"),
    ]);
    assert_agree::<BillPatch<Option<Payment>>>(&[(r#"{"month": 5}"#, "month:required_with")]);
    assert_agree::<BillPatch<Step>>(&[
        (r#"{"op": "Grow", "by": null}"#, ""),
        (r#"{"op": "Grow"}"#, "by:required"),
        (r#"{"by": 5}"#, "op:required"),
    ]);
    assert_agree::<BillPatch<Amount>>(&[(r#"{"count": 5}"#, "")]);
    assert_reads::<BillPatch<Amount>>(&[(r#"{"count": 9}"#, "name:required")]);
}

#[test]
fn a_cleaned_key_of_a_flattened_map_cannot_become_that_of_a_field() {
    #[derive(Validate, Schema)]
    struct Profile {
        #[validate(read_only, default)]
        admin: bool,
        #[serde(flatten)]
        #[validate(keys(to_lowercase))]
        rest: BTreeMap<String, bool>,
    }
    assert_reads::<Profile>(&[
        (r#"{"Beta": true}"#, ""),
        (r#"{"admin": false, "ADMIN": true}"#, "ADMIN:duplicate"),
    ]);
}

#[test]
fn a_map_inside_a_flattened_option_makes_it_given() {
    #[derive(Validate, Schema)]
    struct Extras {
        id: u8,
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    }
    #[derive(Validate, Schema)]
    struct Item {
        name: Option<String>,
        #[serde(flatten)]
        extras: Option<Extras>,
    }
    assert_agree::<Item>(&[
        (r#"{"name": "a"}"#, ""),
        (r#"{"id": 1, "other": 1}"#, ""),
        (r#"{"other": 1}"#, "id:required"),
    ]);
}

#[test]
fn every_missing_key_is_reported_beside_other_errors() {
    #[derive(Validate, Schema)]
    #[serde(tag = "kind")]
    enum Shape {
        Dot,
        Box(Size),
    }
    #[derive(Validate, Schema)]
    #[validate(prepare = renamed)]
    struct Renamed {
        width: u8,
        height: Option<u8>,
    }
    fn renamed(mut input: serde_json::Value) -> serde_json::Value {
        input["height"] = input["tall"].take();
        input
    }
    #[derive(Validate, Schema)]
    #[validate(patch = FigurePatch)]
    struct Figure {
        #[serde(flatten)]
        shape: Shape,
    }
    #[derive(Validate, Schema)]
    #[validate(patch = PicturePatch)]
    struct Picture {
        #[serde(flatten)]
        size: Renamed,
    }
    assert_reads::<FigurePatch>(&[
        (r#"{"kind": "Box"}"#, "width:required height:required"),
        (
            r#"{"kind": "Box", "width": "x"}"#,
            "width:type height:required",
        ),
        (
            r#"{"kind": "Box", "Width": 1, "height": 2}"#,
            "width:misspelled",
        ),
        (r#"{"kind": "Dot"}"#, ""),
    ]);
    assert_reads::<Figure>(&[(r#"{"kind": "Box"}"#, "width:required")]);
    assert_reads::<Picture>(&[(r#"{"width": 1, "tall": 2}"#, "")]);
    assert_reads::<PicturePatch>(&[(r#"{"width": "x", "tall": 2}"#, "width:type")]);
}

#[test]
fn an_ignored_key_does_not_make_a_flattened_value_sent() {
    #[derive(Debug, Validate, Schema)]
    struct Photo {
        #[validate(read_only)]
        id: u8,
        #[serde(flatten)]
        #[validate(read_only)]
        size: Size,
        url: String,
    }
    #[derive(Debug, Validate, Schema)]
    #[validate(patch = UserPatch)]
    #[serde(deny_unknown_fields)]
    struct User {
        #[serde(flatten)]
        photo: Option<Photo>,
    }
    #[derive(Debug, Validate, Schema)]
    struct Page {
        #[serde(flatten)]
        user: Option<Member>,
    }
    #[derive(Debug, Validate, Schema)]
    struct Member {
        name: String,
        #[serde(flatten)]
        photo: Option<Photo>,
    }
    let (request, ignored) = (Processor::new().request(), r#"{"id": 1, "width": 2}"#);
    let cases = [(ignored, ""), (r#"{"id": 1, "url": []}"#, "url:type")];
    assert_reads_with::<User>(&request, &cases);
    assert_reads_with::<UserPatch>(&request, &cases);
    assert_reads_with::<Page>(&request, &cases[..1]);
    assert!(request.json::<User>(ignored).unwrap().value.photo.is_none());
    assert!(
        request
            .json::<UserPatch>(ignored)
            .unwrap()
            .value
            .photo
            .is_none()
    );
    assert!(request.json::<Page>(ignored).unwrap().value.user.is_none());
    assert_reads::<User>(&[(ignored, "url:required")]);
}
