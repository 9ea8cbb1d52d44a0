//! From the bytes of a multipart body to its fields.

use std::cell::Cell;
use std::convert::Infallible;

use futures_util::{FutureExt, StreamExt, stream};
use validation::{Errors, Expect, FormData, Processor, Upload, Validate, read_multipart};

use crate::faults;
use crate::parts::{CONTENT_TYPE, PNG, Parts, disposition};

/// Reads a body that comes in `chunks`, and counts how many of them were asked for.
fn read_chunks(
    processor: &Processor,
    content_type: &str,
    chunks: impl IntoIterator<Item = Vec<u8>>,
) -> (Result<FormData, Errors>, usize) {
    let taken = Cell::new(0);
    let body = stream::iter(chunks)
        .inspect(|_| taken.set(taken.get() + 1))
        .map(Ok::<_, Infallible>);
    let result = read_multipart(processor, content_type, body).now_or_never();
    (result.expect("all chunks are ready"), taken.get())
}

pub fn read(body: Vec<u8>) -> Result<FormData, Errors> {
    read_chunks(&Processor::new(), CONTENT_TYPE, [body]).0
}

#[test]
fn the_result_is_the_same_however_the_body_is_cut() {
    #[derive(Validate)]
    struct Post {
        title: String,
        empty: String,
        image: Upload,
    }
    let content = [PNG, b"\r\n--Xy\r\n\r\n--\r"].concat();
    let parts = Parts::default()
        .text("title", "Grüße\r\n")
        .text("empty", "")
        .file("image", "größe.png", &content);
    let body = [b"a preamble\r\n", &parts.finish()[..], b"an epilogue"].concat();

    let processor = Processor::new();
    for size in 1..=body.len() {
        let chunks = body.chunks(size).map(Vec::from);
        let form = read_chunks(&processor, CONTENT_TYPE, chunks).0.unwrap();
        let post: Post = processor.form_data(form).unwrap().value;
        assert_eq!((&*post.title, &*post.empty), ("Grüße\r\n", ""));
        assert_eq!(post.image.file_name(), "größe.png");
        assert_eq!(post.image.bytes(), content, "in chunks of {size}");
    }
}

#[test]
fn a_body_that_is_cut_short_is_a_syntax_error() {
    let body = Parts::default()
        .text("a", "1")
        .file("b", "b.png", PNG)
        .finish();
    for end in 0..body.len() - "\r\n".len() {
        let errors = read(body[..end].to_vec()).unwrap_err();
        assert_eq!(errors.status(), 400, "cut at {end}");
    }
}

#[test]
fn a_broken_connection_is_reported_with_its_cause() {
    let body = stream::iter([Ok(Parts::default().text("a", "1").0), Err("reset by peer")]);
    let result = read_multipart(&Processor::new(), CONTENT_TYPE, body).now_or_never();
    let errors = result.unwrap().unwrap_err();
    assert_eq!(
        errors.messages(),
        ["The input cannot be read: reset by peer"]
    );
}

#[test]
fn the_content_type_needs_its_boundary() {
    for (content_type, status) in [("multipart/form-data", 400), ("text/plain", 415), ("", 415)] {
        let (result, taken) = read_chunks(&Processor::new(), content_type, [Vec::new()]);
        assert_eq!((result.unwrap_err().status(), taken), (status, 0));
    }
}

#[test]
fn reading_stops_at_the_byte_limit() {
    let start = Parts::default().file("a", "a.png", PNG).0;
    let endless = [start].into_iter().chain(std::iter::repeat(vec![0; 1000]));
    let (result, taken) = read_chunks(&Processor::new().max_bytes(5000), CONTENT_TYPE, endless);
    let errors = result.unwrap_err();
    assert_eq!(errors.messages(), ["The input is larger than 5000 bytes."]);
    assert_eq!((errors.status(), taken), (413, 6));
}

#[test]
fn reading_stops_at_the_part_limit() {
    let processor = Processor::new().max_form_pairs(3);
    for part in [
        Parts::default().text("a", "1"),
        Parts::default().file("a", "", ""),
    ] {
        let three = [part.0.repeat(3), Parts::default().finish()];
        assert!(read_chunks(&processor, CONTENT_TYPE, three).0.is_ok());

        let (result, taken) = read_chunks(&processor, CONTENT_TYPE, std::iter::repeat(part.0));
        let errors = result.unwrap_err();
        assert_eq!(errors.messages(), ["The form has more than 3 fields."]);
        assert_eq!((errors.status(), taken), (413, 4));
    }
}

#[test]
fn reading_stops_when_headers_or_a_preamble_do_not_end() {
    for start in ["", "--XyZ\r\nX-Long: "] {
        let endless = [start.into()]
            .into_iter()
            .chain(std::iter::repeat(vec![b'a'; 1000]));
        let (result, taken) = read_chunks(&Processor::new(), CONTENT_TYPE, endless);
        assert_eq!((result.unwrap_err().status(), taken), (400, 18));
    }
}

#[test]
fn what_would_be_misread_is_an_error() {
    let with = |header: &str, content: &[u8]| {
        Parts::default().raw(format!("{}\r\n{header}", disposition("city")), content)
    };
    let latin1_file_name = [
        disposition("city").as_bytes(),
        b"; filename=\"K\xf6ln.txt\"",
    ]
    .concat();
    let cases = [
        (Parts::default().text("city", b"K\xf6ln"), "city syntax"),
        (
            with("Content-Type: text/plain; charset=utf-16le", b"a\0"),
            "city syntax",
        ),
        (
            with("Content-Type: text/plain; charset=iso-8859-1", b"\xc3\xb6"),
            "city syntax",
        ),
        (
            with("Content-Transfer-Encoding: base64", b"Qm9ubg=="),
            "city syntax",
        ),
        (
            Parts::default().raw(latin1_file_name, "text"),
            "city syntax",
        ),
        (
            Parts::default().raw("Content-Type: text/plain", "text"),
            " syntax",
        ),
        (
            Parts::default().raw(b"Content-Disposition: form-data; name=\"\xf6\"", ""),
            " syntax",
        ),
    ];
    for (parts, fault) in cases {
        let errors = read(parts.finish()).unwrap_err();
        assert_eq!(
            (faults(&errors), errors.status()),
            (vec![fault.to_owned()], 400)
        );
    }

    let harmless = [
        ("Content-Type: text/plain; charset=ISO-8859-1", "Bonn"),
        ("Content-Type: text/plain; charset=UTF-8", "Köln"),
        ("Content-Transfer-Encoding: 8BIT", "Köln"),
    ];
    for (header, city) in harmless {
        let form = read(with(header, city.as_bytes()).finish()).unwrap();
        assert_eq!(form.text("city"), Some(city));
    }
}

#[test]
fn a_type_and_its_run_time_schema_take_the_same_parts_for_json() {
    #[derive(Debug, serde::Serialize, Validate, validation::Schema)]
    enum Payment {
        Card { digits: u16 },
    }

    #[derive(Debug, serde::Serialize, Validate, validation::Schema)]
    struct Order {
        payment: Payment,
        prices: std::collections::BTreeMap<String, u8>,
        sizes: Vec<u8>,
        tags: Vec<String>,
        note: String,
        extra: serde_json::Value,
    }

    let mut form = FormData::new();
    form.add_text("payment", r#"{"Card": {"digits": 1234}}"#);
    form.add_text("prices", r#"{"tea": 3}"#);
    form.add_text("sizes", "[1, 2]");
    form.add_text("tags", "[x]");
    form.add_text("note", "{}");
    form.add_text("extra", "{}");
    let expected = serde_json::json!({
        "payment": {"Card": {"digits": 1234}}, "prices": {"tea": 3}, "sizes": [1, 2],
        "tags": ["[x]"], "note": "{}", "extra": "{}",
    });
    let processor = Processor::new();
    let typed = processor.form_data::<Order>(form.clone()).unwrap().value;
    assert_eq!(serde_json::to_value(typed).unwrap(), expected);
    let interpreted = processor.process_form_data(&Expect::from::<Order>(), form);
    assert_eq!(interpreted.unwrap().value.fields, expected);
}

#[test]
fn a_type_and_its_run_time_schema_read_a_json_part_alike() {
    #[derive(Debug, Validate, validation::Schema)]
    struct Stop {
        #[validate(min = 1)]
        minutes: u8,
    }

    #[derive(Debug, Validate, validation::Schema)]
    struct Trip {
        stops: Vec<Stop>,
    }

    let mut form = FormData::new();
    form.add_text("stops", r#"{"minutes": 5}"#);
    form.add_text("stops", r#"{"minutes": 0}"#);
    let processor = Processor::new();
    let typed = processor.form_data::<Trip>(form.clone()).unwrap_err();
    assert_eq!(faults(&typed), ["stops.1.minutes minimum"]);

    let stop = Expect::structure([("minutes", Expect::int().min(1))]);
    let built = Expect::structure([("stops", Expect::list_of(stop))]);
    for expect in [Expect::from::<Trip>(), built] {
        let interpreted = processor.process_form_data(&expect, form.clone());
        assert_eq!(faults(&interpreted.unwrap_err()), faults(&typed));
    }
}
