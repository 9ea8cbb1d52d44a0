//! Each rule on one value: what passes and what fails, when read and in `validate()`, with its code
//! and its message in each language.

use std::collections::BTreeMap;

use chrono::{DateTime, NaiveDate, Utc};
use serde_json::{Value, json};
use validation::{Errors, Processor, Validate, Violation};

use super::found;

type Counts = BTreeMap<String, u8>;

const LIMIT: u8 = 3;
const COLOURS: [&str; 2] = ["red", "green"];

/// One field of a table, and what is expected of it. The messages are without the field's name.
struct Row<T> {
    field: &'static str,
    set: fn(&mut T, Value),
    good: Value,
    bad: Value,
    code: &'static str,
    messages: [(&'static str, &'static str); 2],
}

impl<T: Validate + Default> Row<T> {
    fn verify(&self) {
        let field = self.field;
        let clock = || "2024-06-15T12:00:00Z".parse().unwrap();
        for (language, message) in self.messages {
            let processor = Processor::new().clock(clock).language(language);
            let both_ways = |value: &Value| {
                let mut built = T::default();
                (self.set)(&mut built, value.clone());
                let read = processor.value::<T>(&json!({field: value}));
                [read.map(drop), processor.validate(&built).map(drop)]
            };
            for result in both_ways(&self.good)
                .into_iter()
                .chain(both_ways(&Value::Null))
            {
                assert_eq!(found(result), "", "{field}");
            }
            for result in both_ways(&self.bad) {
                assert_eq!(found(result.clone()), format!("{field}:{}", self.code));
                let text = result.unwrap_err().messages().concat();
                assert_eq!(text.replacen(&format!("{field} "), "", 1), message);
            }
        }
    }
}

macro_rules! table {
    ($test:ident, $name:ident: $($field:ident: $ty:ty, [$($rule:tt)*], $good:tt, $bad:tt, $code:literal, $en:literal, $de:literal;)*) => {
        #[derive(Default, Validate)]
        struct $name {
            $(#[validate($($rule)*)] $field: Option<$ty>,)*
        }

        #[test]
        fn $test() {
            $(Row::<$name> {
                field: stringify!($field),
                set: |built, value| built.$field = serde_json::from_value(value).unwrap(),
                good: json!($good),
                bad: json!($bad),
                code: $code,
                messages: [("en", $en), ("de", $de)],
            }
            .verify();)*
        }
    };
}

table! { sizes, Sizes:
    min: i8, [min = -2], (-2), (-3), "minimum", "must be at least -2.", "muss mindestens -2 sein.";
    zero: i8, [max = 0], 0, 1, "maximum", "must be at most 0.", "darf höchstens 0 sein.";
    constant: u8, [max = LIMIT * 2], 6, 7, "maximum", "must be at most 6.", "darf höchstens 6 sein.";
    exact: u64, [max = 9007199254740992], 9007199254740992_u64, 9007199254740993_u64, "maximum",
        "must be at most 9007199254740992.", "darf höchstens 9007199254740992 sein.";
    low: u8, [between(1, 50)], 1, 0, "minimum", "must be at least 1.", "muss mindestens 1 sein.";
    high: u8, [between(1, 50)], 50, 51, "maximum", "must be at most 50.", "darf höchstens 50 sein.";
    above: f64, [exclusive_min = 0.5], 0.6, 0.5, "exclusiveMinimum", "must be greater than 0.5.", "muss größer als 0,5 sein.";
    below: u8, [exclusive_max = 5], 4, 5, "exclusiveMaximum", "must be less than 5.", "muss kleiner als 5 sein.";
    cents: f64, [multiple_of = 0.01], 19.99, 19.995, "multipleOf", "must be a multiple of 0.01.", "muss ein Vielfaches von 0,01 sein.";
    short: String, [min = 2], "ab", "😀", "minLength", "must be at least 2 characters long.", "muss mindestens 2 Zeichen lang sein.";
    long: String, [max = 1], "😀", "ab", "maxLength", "must be at most 1 character long.", "darf höchstens 1 Zeichen lang sein.";
    under: String, [exclusive_max = 3], "ab", "abc", "maxLength", "must be at most 2 characters long.", "darf höchstens 2 Zeichen lang sein.";
    length: String, [length = 2], "äö", "ä", "minLength", "must be exactly 2 characters long.", "muss genau 2 Zeichen lang sein.";
    bytes: String, [max_bytes = 3], "äa", "ää", "max_bytes", "must be at most 3 B in size.", "darf höchstens 3 B groß sein.";
    few: Vec<u8>, [min = 1], [1], [], "minItems", "must have at least 1 item.", "muss mindestens 1 Element haben.";
    many: Vec<u8>, [max = 2], [1, 2], [1, 2, 3], "maxItems", "must have at most 2 items.", "darf höchstens 2 Elemente haben.";
    pair: Vec<u8>, [length = 2], [1, 2], [1, 2, 3], "maxItems", "must have exactly 2 items.", "muss genau 2 Elemente haben.";
    sparse: Counts, [min = 2], {"a": 1, "b": 1}, {"a": 1}, "minProperties", "must have at least 2 entries.", "muss mindestens 2 Einträge haben.";
    full: Counts, [max = 1], {"a": 1}, {"a": 1, "b": 1}, "maxProperties", "must have at most 1 entry.", "darf höchstens 1 Eintrag haben.";
}

table! { choices_and_collections, Choices:
    prohibited: String, [prohibited], "", "x", "prohibited", "is not allowed.", "ist nicht erlaubt.";
    one_of: u8, [one_of = [1, 2]], 2, 3, "enum", "must be one of: 1, 2.", "muss einen dieser Werte haben: 1, 2.";
    near: String, [one_of = COLOURS], "red", "gren", "enum", "must be one of: red, green. Did you mean \"green\"?",
        "muss einen dieser Werte haben: red, green. Meinten Sie „green“?";
    none_of: String, [none_of = ["root"]], "Root", "root", "none_of", "must not be root.", "darf diesen Wert nicht haben: root.";
    any_of: String, [any_of(values = ["a", "b"], separator = ";")], "b;a", "a;c", "any_of",
        "may list only these values: a, b.", "darf nur diese Werte enthalten: a, b.";
    unique: Vec<Value>, [unique_items], [1, "1", true], [{"a": 1}, {"a": 1.0}], "uniqueItems",
        "must not hold the same item twice.", "darf kein Element doppelt enthalten.";
    needs: Counts, [must_have_keys = ["a", "b"]], {"a": 1, "b": 1, "c": 1}, {"a": 1}, "must_have_keys",
        "lacks the key b.", "In fehlt der Schlüssel b.";
    only: Counts, [only_keys = ["a", "b"]], {"a": 1}, {"c": 1}, "only_keys",
        "may have only the keys a, b.", "darf nur die Schlüssel a, b haben.";
}

table! { text, Text:
    pattern: String, [pattern = r"a|\d+"], "12", "a٣", "pattern", r"must match the pattern a|\d+.", r"muss dem Muster a|\d+ entsprechen.";
    whole: String, [pattern = "[a-z]+"], "ab", "ab\n", "pattern", "must match the pattern [a-z]+.", "muss dem Muster [a-z]+ entsprechen.";
    printable: String, [pattern = r"\P{Cc}*"], "ä", "a\u{7}", "pattern", r"must match the pattern \P{Cc}*.", r"muss dem Muster \P{Cc}* entsprechen.";
    regex: String, [regex = "b{2}"], "abba", "aba", "pattern", "must match the pattern b{2}.", "muss dem Muster b{2} entsprechen.";
    alpha: String, [alpha], "Zoë", "a1", "alpha", "may contain only letters.", "darf nur Buchstaben enthalten.";
    alpha_num: String, [alpha_num], "ä1", "a-1", "alpha_num", "may contain only letters and digits.", "darf nur Buchstaben und Ziffern enthalten.";
    alpha_dash: String, [alpha_dash], "a-1_", "a 1", "alpha_dash", "may contain only letters, digits, dashes and underscores.",
        "darf nur Buchstaben, Ziffern, Binde- und Unterstriche enthalten.";
    alpha_spaces: String, [alpha_spaces], "a b", "a 1", "alpha_spaces", "may contain only letters and spaces.", "darf nur Buchstaben und Leerzeichen enthalten.";
    ascii: String, [ascii], "a~", "ä", "ascii", "may contain only ASCII characters.", "darf nur ASCII-Zeichen enthalten.";
    lowercase: String, [lowercase], "ä1", "Ä", "lowercase", "must be in lower case.", "muss kleingeschrieben sein.";
    uppercase: String, [uppercase], "Ä1", "ä", "uppercase", "must be in upper case.", "muss in Großbuchstaben geschrieben sein.";
    starts: String, [starts_with = "a."], "a.b", "ba.", "starts_with", "must start with \"a.\".", "muss mit „a.“ beginnen.";
    ends: String, [ends_with = "z"], "az", "za", "ends_with", "must end with \"z\".", "muss auf „z“ enden.";
    contains: String, [contains = "@"], "a@b", "ab", "contains", "must contain \"@\".", "muss „@“ enthalten.";
    any_digits: String, [digits], "007", "-7", "digits", "may contain only digits.", "darf nur Ziffern enthalten.";
    digits: u32, [digits = 3], 100, 99, "digits", "must be exactly 3 digits.", "muss aus genau 3 Ziffern bestehen.";
    pin: String, [digits_between(2, 3)], "01", "0123", "digits_between", "must be 2 to 3 digits.", "muss aus 2 bis 3 Ziffern bestehen.";
    numeric: String, [numeric], "-1.5e3", "NaN", "numeric", "must be a number.", "muss eine Zahl sein.";
    integer: String, [integer], "-15", "1.5", "integer", "must be a whole number.", "muss eine ganze Zahl sein.";
    float: String, [float], "1.5", "15", "float", "must be a number with a decimal point.", "muss eine Zahl mit Dezimalpunkt sein.";
    json: String, [json], "[1]", "[1,]", "json", "must be valid JSON.", "muss gültiges JSON sein.";
    file: String, [extension = ["png", "gif"]], "a.PNG", "png", "extension", "must have one of the extensions png, gif.", "muss eine der Endungen png, gif haben.";
    phone: String, [phone], "+442079460000", "020 7946", "phone", "must be an international phone number, such as +442079460000.",
        "muss eine internationale Telefonnummer sein, etwa +4930901820.";
    card: String, [credit_card], "4111 1111 1111 1111", "4111111111111112", "credit_card", "must be a valid card number.", "muss eine gültige Kartennummer sein.";
    email: String, [email], "a@example.com", "a@", "format", "must be a valid email address.", "muss eine gültige E-Mail-Adresse sein.";
    url: String, [url], "ftp://example.com", "example.com", "format", "must be a valid URL, such as https://example.com.",
        "muss eine gültige URL sein, etwa https://example.com.";
    secure: String, [url(schemes = ["https"])], "HTTPS://example.com", "http://example.com", "format",
        "must be a URL with the scheme https.", "muss eine URL mit dem Schema https sein.";
    uuid: String, [uuid], "f47ac10b-58cc-4372-a567-0e02b2c3d479", "00000000-0000-0000-0000-000000000000", "format",
        "must be a valid UUID.", "muss eine gültige UUID sein.";
    ip: String, [ip], "::1", "1.2.3", "format", "must be a valid IP address.", "muss eine gültige IP-Adresse sein.";
    ipv4: String, [ipv4], "192.0.2.1", "::1", "format", "must be in the format ipv4.", "muss das Format ipv4 haben.";
    ipv6: String, [ipv6], "::1", "192.0.2.1", "format", "must be in the format ipv6.", "muss das Format ipv6 haben.";
    period: String, [format = "duration"], "P1D", "1D", "format", "must be in the format duration.", "muss das Format duration haben.";
    date: String, [date], "2024-02-29", "2023-02-29", "format", "must be a valid date, written as 2021-03-04.",
        "muss ein gültiges Datum in der Form 2021-03-04 sein.";
}

table! { dates, Dates:
    layout: String, [date = "%d.%m.%Y"], "29.02.2024", "2024-02-29", "date", "must be a valid date, written as DD.MM.YYYY.",
        "muss ein gültiges Datum in der Form DD.MM.YYYY sein.";
    fixed: String, [after = "2020-01-01", date = "%d.%m.%Y"], "02.01.2020", "01.01.2020", "after",
        "must be a date after 2020-01-01.", "muss ein Datum nach 2020-01-01 sein.";
    today: NaiveDate, [after = "today"], "2024-06-16", "2024-06-15", "after", "must be a date after 2024-06-15.", "muss ein Datum nach 2024-06-15 sein.";
    tomorrow: NaiveDate, [before = "tomorrow"], "2024-06-15", "2024-06-16", "before", "must be a date before 2024-06-16.", "muss ein Datum vor 2024-06-16 sein.";
    yesterday: i64, [after = "yesterday"], 1718323201, 1718323200, "after", "must be a date after 2024-06-14.", "muss ein Datum nach 2024-06-14 sein.";
    now: DateTime<Utc>, [before = "now"], "2024-06-15T13:59:59+02:00", "2024-06-15T12:00:00Z", "before",
        "must be a date before 2024-06-15 12:00:00 UTC.", "muss ein Datum vor 2024-06-15 12:00:00 UTC sein.";
    week: NaiveDate, [after = "next week"], "2024-06-23", "2024-06-22", "after",
        "must be a date after 2024-06-22 12:00:00 UTC.", "muss ein Datum nach 2024-06-22 12:00:00 UTC sein.";
    born: NaiveDate, [before = "-18 years"], "2006-06-15", "2006-06-16", "before",
        "must be a date before 2006-06-15 12:00:00 UTC.", "muss ein Datum vor 2006-06-15 12:00:00 UTC sein.";
}

#[test]
fn presence_and_consent() {
    #[derive(Validate)]
    struct Form {
        #[validate(required)]
        required: Option<Value>,
        #[validate(present)]
        present: Option<u8>,
        #[validate(not_null)]
        not_null: Option<Option<u8>>,
        #[validate(accepted)]
        terms: bool,
        #[validate(rejected)]
        adverts: String,
    }
    let with = |key: &str, value: Value| {
        let mut input = json!({"required": 1, "present": null, "terms": "yes", "adverts": "off"});
        input[key] = value;
        found(Form::from_value(&input))
    };
    for filled in [json!(0), json!(false), json!([null]), json!("0")] {
        assert_eq!(with("required", filled), "");
    }
    for empty in [json!(null), json!(" \t"), json!([]), json!({})] {
        assert_eq!(with("required", empty), "required:required");
    }
    assert_eq!(with("not_null", json!(null)), "not_null:not_null");
    assert_eq!(with("terms", json!(false)), "terms:accepted");
    assert_eq!(with("adverts", json!("maybe")), "adverts:rejected");
    assert_eq!(
        found(Form::from_json("{}")),
        "required:required present:required terms:required adverts:required"
    );

    let built = Form {
        required: None,
        present: None,
        not_null: Some(None),
        terms: false,
        adverts: "yes".into(),
    };
    let errors = built.validate().unwrap_err();
    assert_eq!(
        errors.messages(),
        [
            "required is required.",
            "not_null must not be null.",
            "terms must be accepted.",
            "adverts must be declined."
        ]
    );
    assert_eq!(
        errors.in_language("de").messages(),
        [
            "required ist erforderlich.",
            "not_null darf nicht null sein.",
            "terms muss akzeptiert werden.",
            "adverts muss abgelehnt werden."
        ]
    );
}

/// The derive's own tests check that the reference has a row for each rule.
#[test]
fn each_code_in_the_reference_has_a_message_in_each_language() {
    let reference = include_str!("../../../../docs/rules.md");
    let rows = reference.lines().filter(|line| line.starts_with("| `"));
    let codes: Vec<_> = rows
        .filter_map(|row| row.split(" | ").nth(3))
        .flat_map(|cell| cell.split('`').skip(1).step_by(2))
        .collect();
    assert!(codes.len() > 60, "the codes are in another column");
    let messages = |code: &'static str| {
        let mut errors = Errors::new();
        errors.add("field", Violation::new(code));
        (errors.messages(), errors.in_language("de").messages())
    };
    for code in codes {
        let (english, german) = messages(code);
        assert_ne!(english, german, "{code}");
        if !["check", "transform"].contains(&code) {
            assert_ne!(english, messages("no such code").0, "{code}");
        }
    }
}

#[test]
#[ignore = "needs VALIDATION_CASES"]
fn rules_on_strings_agree_with_somnambulist() {
    const RULES: &str = "alpha alpha_num alpha_dash alpha_spaces lowercase uppercase numeric \
        integer float json phone email url uuid ip ipv4 ipv6 date";
    let folder = std::env::var("VALIDATION_CASES").unwrap();
    let read = |name| std::fs::read_to_string(format!("{folder}/php/somnambulist-{name}.jsonl"));
    let lines = read("rules").unwrap() + &read("newer-rules").unwrap();
    let (mut compared, mut differing) = (0, Vec::new());
    for line in lines.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let (rule, value) = (
            case["rule"].as_str().unwrap_or_default(),
            &case["data"]["v"],
        );
        let is_plain = ["quirk", "empty", "chain", "exception"]
            .iter()
            .all(|key| case.get(key).is_none());
        if is_plain
            && value.is_string()
            && case["params"] == json!([])
            && RULES.split(' ').any(|known| known == rule)
        {
            compared += 1;
            if case["ok"] != Text::from_value(&json!({rule: value})).is_ok() {
                differing.push(value.clone());
            }
        }
    }
    assert!(compared > 80, "only {compared} rows");
    // Formats follow their RFCs, and an integer is not bound to PHP's spelling or range.
    let on_purpose = [
        "2021-3-4",
        "007",
        "9223372036854775808",
        "urn:uuid:3f2b8c1e-7d4a-4e9b-a1c5-9e0d6b2f4a78",
    ];
    assert_eq!(differing, on_purpose);
}
