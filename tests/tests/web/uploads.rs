//! `Upload` fields and their rules.

use std::collections::BTreeMap;

use validation::{Errors, Processor, Upload, Validate};

use crate::faults;
use crate::parts::{PNG, Parts};

fn read<T: Validate>(parts: Parts) -> Result<T, Errors> {
    let form = crate::multipart::read(parts.finish())?;
    Ok(Processor::new().form_data(form)?.value)
}

#[derive(Debug, Validate)]
struct Profile {
    #[validate(mimes = ["png", "image/jpeg"], extension = ["png", "jpg"], min = 10, max = "1K")]
    avatar: Upload,
}

#[derive(Debug, Validate)]
struct Album {
    cover: Option<Upload>,
    #[validate(max = 2, each(mimes = ["image/*"]))]
    photos: Vec<Upload>,
    scans: BTreeMap<String, Upload>,
}

#[test]
fn files_go_into_one_field_a_list_or_a_map() {
    let parts = Parts::default()
        .file("photos[]", "a.png", PNG)
        .file("cover", "empty.txt", "")
        .file("photos[]", "b.png", PNG)
        .file("scans[front]", "c.txt", "text");
    let album: Album = read(parts).unwrap();
    assert_eq!(album.cover.unwrap().file_name(), "empty.txt");
    let photos: Vec<_> = album.photos.iter().map(Upload::file_name).collect();
    assert_eq!(photos, ["a.png", "b.png"]);
    let scan = &album.scans["front"];
    assert_eq!(scan.bytes(), b"text");
    assert_eq!(scan.claimed_type(), Some("image/png"));
    assert_eq!(scan.media_type(), Some("text/plain"));
}

#[test]
fn an_untouched_file_input_is_absent() {
    let names = ["cover", "photos[]", "scans[front]", "avatar"];
    let untouched = || {
        names
            .iter()
            .fold(Parts::default(), |parts, name| parts.file(name, "", ""))
    };
    let album: Album = read(untouched()).unwrap();
    assert!(album.cover.is_none() && album.photos.is_empty() && album.scans.is_empty());
    let errors = read::<Profile>(untouched()).unwrap_err();
    assert_eq!(faults(&errors), ["avatar required"]);
}

#[test]
fn the_rules_judge_the_content_the_name_and_the_size() {
    let padded = |size| [PNG, &vec![0; size - PNG.len()]].concat();
    let cases: [(&str, &[u8], &[&str]); 6] = [
        ("me.PNG", &padded(1024), &[]),
        ("me.png", &padded(1025), &["avatar max_bytes"]),
        ("me.png", &PNG[..9], &["avatar min_bytes"]),
        ("me.png", b"only some words", &["avatar mimes"]),
        ("me.png.txt", PNG, &["avatar extension"]),
        (
            "me",
            b"",
            &["avatar mimes", "avatar extension", "avatar min_bytes"],
        ),
    ];
    for (name, content, expected) in cases {
        let result = read::<Profile>(Parts::default().file("avatar", name, content));
        assert_eq!(
            faults(&result.err().unwrap_or_default()),
            expected,
            "{name}"
        );
    }
}

#[test]
fn each_file_of_a_list_is_reported_at_its_place() {
    let parts = Parts::default()
        .file("photos", "a.png", PNG)
        .file("photos", "b.png", "text")
        .file("photos", "c.png", PNG);
    let mut found = faults(&read::<Album>(parts).unwrap_err());
    found.sort();
    assert_eq!(found, ["photos maxItems", "photos.1 mimes"]);
}

#[test]
fn text_and_files_do_not_pass_for_each_other() {
    #[derive(Debug, Validate)]
    struct Mixed {
        avatar: Upload,
        title: String,
        count: u8,
        any: serde_json::Value,
    }
    let parts = ["title", "count", "any"]
        .iter()
        .fold(Parts::default(), |parts, name| {
            parts.file(name, "a.png", PNG)
        })
        .text("avatar", "0e0");
    let errors = read::<Mixed>(parts).unwrap_err();
    assert_eq!(
        faults(&errors),
        ["avatar type", "title type", "count type", "any type"]
    );

    let errors = Profile::from_json(r#"{"avatar": 0e0}"#).unwrap_err();
    assert_eq!(errors.messages(), ["avatar must be a file."]);
}

#[test]
fn a_file_name_is_never_a_path() {
    let cases = [
        ("../../photos/me.png", "me.png"),
        (r"C:\Users\me\me.png", "me.png"),
        (".hidden.png", "hidden.png"),
        ("..", "upload"),
        ("", "upload"),
    ];
    for (given, kept) in cases {
        let album: Album = read(Parts::default().file("cover", given, PNG)).unwrap();
        assert_eq!(album.cover.unwrap().file_name(), kept);
    }
}
