//! Forms and files against run-time schemas.

use serde_json::{Value, json};
use validation::{Expect, FormData, Processor, Schema, Upload, Validate};

use super::{codes, load};

const PNG: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\0";

fn read(expect: &Expect, form: &str) -> Result<Value, Vec<String>> {
    let result = Processor::new().process_form(expect, form);
    result
        .map(|outcome| outcome.value)
        .map_err(|errors| codes(&errors))
}

fn form(texts: &[(&str, &str)], files: &[(&str, &[u8])]) -> FormData {
    let mut form = FormData::new();
    for (name, text) in texts {
        form.add_text(*name, *text);
    }
    for (name, bytes) in files {
        form.add_file(*name, Upload::new("a.png", Some("image/png"), *bytes));
    }
    form
}

fn errors(expect: &Expect, form: FormData) -> Vec<String> {
    codes(
        &Processor::new()
            .process_form_data(expect, form)
            .unwrap_err(),
    )
}

#[test]
fn the_schema_says_what_is_a_list_or_a_checkbox() {
    let expect = load(&[
        ("ids", "array"),
        ("ids.*", "integer"),
        ("on", "boolean"),
        ("n", "integer"),
        ("s", "sometimes|boolean"),
    ]);
    let with = |ids: Value| Ok(json!({"ids": ids, "on": false, "n": null}));
    for form in ["ids=1&ids=2", "ids[]=1&ids[]=2", "ids[1]=2&ids[0]=1&n="] {
        assert_eq!(read(&expect, form), with(json!([1, 2])));
    }
    assert_eq!(read(&expect, "ids=1"), with(json!([1])));
    assert_eq!(read(&expect, ""), with(json!([])));
    assert_eq!(read(&expect, "ids[17]=1"), with(json!({"17": 1})));
    assert_eq!(
        read(&expect, "on=0&on=1&n=1&n=2"),
        Ok(json!({"ids": [], "on": true, "n": 2}))
    );
    assert_eq!(
        read(&expect, "n=1&n[a]=2"),
        Err(vec!["n: duplicate".into()])
    );
    let strict = Processor::new()
        .strict()
        .process_form(&expect, "n=2&on=true");
    assert_eq!(strict.unwrap().value["n"], 2);
    let sparse = Processor::new().sparse().process_form(&expect, "");
    assert_eq!(sparse.unwrap().value, json!({}));
}

#[test]
fn limits_and_bad_bytes_are_errors() {
    let (expect, processor) = (load(&[("a", "")]), Processor::new().max_form_pairs(1));
    let status = |form: &str| processor.process_form(&expect, form).unwrap_err().status();
    assert_eq!(
        [
            status("a=1&a=2"),
            status(&format!("a{}=1", "[a]".repeat(200))),
            status("a=%FF")
        ],
        [413, 413, 400]
    );
}

#[test]
fn the_schema_of_a_type_reads_a_form_as_the_type_does() {
    #[derive(Validate, Schema, serde::Serialize)]
    struct Search {
        ids: Vec<u8>,
        age: Option<u8>,
        site: Option<String>,
        on: bool,
        qty: u8,
    }
    for form in [
        "age=&site=&qty=",
        "qty=1",
        "ids[9]=2&ids[3]=1&on=on&qty=1&qty=2&site=",
        "ids=x&qty=1",
    ] {
        let typed = Search::from_form(form).map(|search| json!(search));
        assert_eq!(
            read(&Expect::from::<Search>(), form),
            typed.map_err(|errors| codes(&errors)),
            "{form}"
        );
    }
}

#[test]
fn files_come_back_beside_the_fields() {
    let expect = load(&[
        ("title", "required_with:cover"),
        ("cover", "required|max:1K"),
        ("photos.*", "uploaded_file:0,1K,png"),
    ]);
    let sent = form(
        &[("title", "Sun")],
        &[("cover", b"text"), ("photos", PNG), ("unknown", PNG)],
    );
    let clean = Processor::new()
        .process_form_data(&expect, sent)
        .unwrap()
        .value;
    assert_eq!(
        clean.fields,
        json!({"title": "Sun", "cover": null, "photos": [null]})
    );
    assert_eq!(clean.file("cover").unwrap().bytes(), b"text");
    assert_eq!(clean.file("photos.0").unwrap().bytes(), PNG);
    assert_eq!(clean.files().count(), 2);
    let sent = form(
        &[],
        &[
            ("cover", &[0; 1025]),
            ("photos[]", PNG),
            ("photos[]", b"text"),
            ("photos[]", b""),
        ],
    );
    assert_eq!(
        errors(&expect, sent),
        [
            "title: required_with",
            "cover: max_bytes",
            "photos.1: mimes",
            "photos.2: mimes"
        ]
    );
    assert_eq!(
        errors(&load(&[("a", "extension:pdf")]), form(&[], &[("a", PNG)])),
        ["a: extension"]
    );
}

#[test]
fn text_is_never_a_file_and_a_file_never_text() {
    let expect = load(&[("real", "uploaded_file"), ("fake", "mimes:png")]);
    for text in [("fake", "0"), ("fake", "0e0"), ("fake[file]", "0")] {
        assert_eq!(
            errors(&expect, form(&[text], &[("real", PNG)])),
            ["fake: type"]
        );
    }
    super::refuses(&expect, json!({"fake": 0}), &["fake: type"]);
    for rules in [
        "required|max:200",
        "string",
        "integer",
        "email",
        "extension:png|in:a",
        "extension:png|exists:t,c",
    ] {
        assert_eq!(
            errors(&load(&[("a", rules)]), form(&[], &[("a", PNG)])),
            ["a: type"]
        );
    }
}

#[test]
fn the_schema_of_a_type_takes_its_files() {
    #[derive(Validate, Schema)]
    struct Profile {
        #[validate(mimes = ["png"])]
        avatar: Option<Upload>,
    }
    let expect = Expect::from::<Profile>();
    let clean = Processor::new().process_form_data(&expect, form(&[], &[("avatar", PNG)]));
    let typed = Processor::new().form_data::<Profile>(form(&[], &[("avatar", PNG)]));
    assert_eq!(
        clean.unwrap().value.file("avatar"),
        typed.unwrap().value.avatar.as_ref()
    );
    assert_eq!(
        errors(&expect, form(&[], &[("avatar", b"text")])),
        ["avatar: mimes"]
    );
}
