use super::*;

fn check(format: Format, valid: &[&str], invalid: &[&str]) {
    for text in valid {
        assert!(format.is_valid(text), "{format:?} refuses {text:?}");
    }
    for text in invalid {
        assert!(!format.is_valid(text), "{format:?} accepts {text:?}");
    }
}

#[test]
fn names_lead_back_to_their_formats() {
    for format in Format::ALL {
        assert_eq!(Format::from_name(format.name()), Some(format));
    }
    assert_eq!(Format::from_name("Email"), None);
}

#[test]
fn emails() {
    check(
        Format::Email,
        &[
            "a.b+c@d-e.org",
            r#""a\"@ b"@c.de"#,
            "a@[10.0.0.1]",
            "a@[IPv6:fe80::1]",
        ],
        &[
            "ann@localhost",
            "é@a.bc",
            "a@é.bc",
            "a@b.c.",
            "a@-b.c",
            "a@b-.c",
            "a@@b.c",
            "\"a@b.c",
            "a@b.c\n",
            "a@[::1]",
        ],
    );
}

#[test]
fn lengths_are_limited() {
    let [a61, a62, a63, a64, a65] = [61, 62, 63, 64, 65].map(|count| "a".repeat(count));
    check(
        Format::Email,
        &[&format!("{a64}@{a63}.{a63}.{a61}")],
        &[
            &format!("{a64}@{a63}.{a63}.{a62}"),
            &format!("{a65}@b.c"),
            &format!("a@{a64}.c"),
        ],
    );
    check(
        Format::Hostname,
        &[&format!("{a63}.{a63}.{a63}.{a61}")],
        &[&format!("{a63}.{a63}.{a63}.{a62}"), &a64],
    );
}

#[test]
fn international_names_need_the_feature() {
    let enabled = cfg!(feature = "idn");
    assert_eq!(Format::IdnEmail.is_available(), enabled);
    assert_eq!(Format::IdnEmail.is_valid("zoë@bücher.example"), enabled);
    assert_eq!(Format::IdnHostname.is_valid("Bücher.example"), enabled);
    assert_eq!(Format::Hostname.is_valid("xn--0.example"), !enabled);
    check(
        Format::IdnHostname,
        &[],
        &[
            "☃.example",
            "xn--n3h.example",
            "a\u{AD}b.example",
            "a™.example",
        ],
    );
    check(Format::IdnEmail, &[], &["zoë@bücher"]);
}

#[test]
fn the_small_grammars() {
    check(
        Format::Duration,
        &["P3M4DT5M", "P6W"],
        &["P", "PT", "PY", "P3Y4D", "P6WT1S", "P1D1D"],
    );
    check(
        Format::JsonPointer,
        &["", "/", "/a~0~1"],
        &["a", "/~", "/~~0"],
    );
    check(
        Format::RelativeJsonPointer,
        &["0", "3#", "0-1/a", "2+10#"],
        &["", "00", "0+", "0+01", "1a"],
    );
    check(
        Format::UriTemplate,
        &["/é[{a_1}]{?b*,c.d:9999}#"],
        &["{a", "a}", "{a-b}", "{a:+1}", "{a:1*}", "%4", "<"],
    );
    check(
        Format::Uuid,
        &["01234567-89ab-cdef-ABCD-EF0123456789"],
        &["01234567-89ab-cdef-ABCD-EF012345678g"],
    );
    check(Format::Ip, &["10.0.0.1", "::1"], &["010.0.0.1", "[::1]"]);
}

#[test]
fn urls_have_a_scheme_and_a_place() {
    for (text, scheme) in [
        ("file:///a", "file"),
        ("git+ssh://h/r", "git+ssh"),
        ("HTTP://u@[::1]:80/?q#f", "HTTP"),
    ] {
        assert_eq!(url_scheme(text), Some(scheme));
    }
    let others = [
        "mailto:a@b.c",
        "example.com",
        "http://",
        "http:///a",
        "x://:80/a",
        "file://",
        "http://é.fr",
        "http://a/ b",
    ];
    for text in others {
        assert_eq!(url_scheme(text), None, "{text}");
    }
}

#[test]
#[cfg(feature = "idn")]
#[ignore = "needs VALIDATION_CASES"]
fn the_json_schema_suite_passes() {
    let formats = Format::ALL
        .into_iter()
        .filter(|&format| format != Format::Ip);
    let wrong: Vec<_> = formats
        .map(Format::name)
        .chain(["ecmascript-regex"])
        .flat_map(|name| crate::grammar::testing::suite_strings(&format!("format/{name}")))
        .filter(|(schema, text, valid)| {
            let format = Format::from_name(schema["format"].as_str().unwrap()).unwrap();
            format.is_valid(text) != *valid
        })
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}
