//! Types of every shape and with every rule, each with some valid input.
//!
//! The `openapi` example includes this file too.
#![allow(dead_code, reason = "most fields are only ever read into")]

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::net::IpAddr;
use std::num::{NonZeroI8, NonZeroU16};

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use rust_decimal::Decimal;
use serde_json::{Value, json};
use validation::{Context, Schema, Validate, Violation};

/// Something that is done for each type.
pub trait Visitor {
    /// `T` has only rules that JSON Schema can express, and no cleaner.
    fn exact<T: Validate + Schema>(&mut self, valid: &[Value]);

    /// `T` has others.
    fn inexact<T: Validate + Schema>(&mut self, valid: &[Value]);
}

#[derive(Validate, Schema)]
struct Scalars {
    flag: bool,
    byte: u8,
    long: i64,
    wide: Option<u128>,
    port: NonZeroU16,
    step: NonZeroI8,
    ratio: f32,
    weight: f64,
    initial: char,
    text: String,
    nothing: (),
    any: Value,
    twice: Option<Option<i16>>,
}

#[derive(Validate, Schema)]
struct Parsed {
    at: DateTime<Utc>,
    day: Option<NaiveDate>,
    local: NaiveDateTime,
    time: NaiveTime,
    ip: IpAddr,
    id: uuid::Uuid,
    price: Decimal,
}

#[derive(Validate, Schema)]
struct Collections {
    #[validate(min = 1, max = 3, unique_items, each(min = 2))]
    tags: Vec<String>,
    #[validate(each(each(max = 9)))]
    grid: Option<Vec<[u8; 2]>>,
    set: BTreeSet<i8>,
    pair: (String, bool),
    #[validate(keys(min = 2), each(min = 1), max = 2)]
    stock: BTreeMap<String, u8>,
    by_number: HashMap<i8, bool>,
    #[validate(keys(between(7, 1200)))]
    by_range: BTreeMap<u16, ()>,
    by_color: BTreeMap<Color, Option<u8>>,
    #[validate(must_have_keys = ["a"], only_keys = ["a", "b"])]
    fixed: BTreeMap<String, Value>,
}

#[derive(Validate, Schema)]
#[serde(rename_all = "camelCase")]
struct Rules {
    #[validate(between(1, 50), multiple_of = 5, none_of = [10])]
    page_size: u8,
    #[validate(exclusive_min = 0, exclusive_max = 2.5)]
    factor: Option<f64>,
    #[validate(length = 2, pattern = "[a-z]+|[0-9]+", ascii)]
    code: String,
    #[validate(regex = "b", starts_with = "a", ends_with = ".", contains = "c")]
    sentence: Option<String>,
    #[validate(one_of = ["a", "b"])]
    letter: Option<String>,
    #[validate(required)]
    name: Option<String>,
    #[validate(present)]
    note: Option<String>,
    #[validate(not_null)]
    extra: Option<Value>,
    #[validate(prohibited)]
    trap: Option<Vec<u8>>,
    #[validate(accepted)]
    terms: bool,
    #[validate(rejected)]
    robot: Option<bool>,
    #[validate(default = 3, max = 7)]
    retries: u8,
    #[validate(min = 2)]
    sized: Option<Value>,
}

#[derive(Validate, Schema)]
struct Formats {
    #[validate(email)]
    email: String,
    #[validate(url(schemes = ["https"]))]
    site: Option<String>,
    #[validate(uuid)]
    id: Option<String>,
    #[validate(ipv4)]
    address: Option<String>,
    #[validate(format = "date")]
    day: Option<String>,
    #[validate(phone)]
    phone: Option<String>,
    #[validate(digits_between(1, 3))]
    pin: Option<String>,
    #[validate(integer)]
    count: Option<String>,
}

#[derive(Validate, Schema)]
struct Conditions {
    #[serde(alias = "type")]
    kind: Option<Color>,
    #[validate(default = 1)]
    level: u8,
    a: Option<String>,
    b: Option<Vec<u8>>,
    #[validate(required_if(kind = "red"))]
    c: Option<String>,
    #[validate(required_unless(level = [1, 2]), prohibited_if(kind = "green"))]
    d: Option<u8>,
    #[validate(required_with(a, b), prohibited_unless(level = 1))]
    e: Option<bool>,
    #[validate(required_with_all(a, b), prohibited_without_all(a, b))]
    f: Option<String>,
    #[validate(default, required_with(level))]
    g: u8,
}

#[derive(Validate, Schema)]
struct MoreConditions {
    a: Option<String>,
    b: Option<Address>,
    #[validate(required_without(a, b), prohibited_with_all(a, b))]
    c: Option<u8>,
    #[validate(required_without_all(a, b), prohibited_with(a, b))]
    d: Option<String>,
    #[validate(prohibited_without(a, b))]
    e: Option<u8>,
}

/// Where someone lives.
#[derive(Validate, Schema, Default)]
#[serde(deny_unknown_fields)]
pub struct Address {
    #[validate(length = 5, example = "12345")]
    #[serde(alias = "postcode")]
    zip: String,
    #[serde(alias = "town")]
    city: Option<String>,
}

#[derive(Validate, Schema, PartialEq, Eq, PartialOrd, Ord)]
#[serde(rename_all = "lowercase")]
enum Color {
    #[serde(alias = "crimson")]
    Red,
    Green,
}

#[derive(Validate, Schema)]
struct Age(#[validate(min = 18)] u8);

#[derive(Validate, Schema)]
#[serde(transparent)]
struct Nickname {
    #[validate(max = 4)]
    text: Option<String>,
}

#[derive(Validate, Schema)]
struct Point(i8, #[validate(min = 1)] String, #[serde(default)] bool);

#[derive(Validate, Schema)]
struct Marker;

#[derive(Validate, Schema)]
struct Forest(Vec<Forest>);

#[derive(Validate, Schema)]
struct Wrappers {
    #[validate(max = 99)]
    age: Option<Age>,
    nickname: Nickname,
    point: Point,
    marker: Marker,
    forest: Forest,
    #[serde(skip)]
    cache: u8,
}

#[derive(Validate, Schema)]
pub struct Page<T> {
    #[validate(max = 2)]
    items: Vec<T>,
    next: Option<Box<Page<T>>>,
}

#[derive(Validate, Schema)]
enum External {
    Off,
    #[serde(alias = "Level")]
    Dimmed(#[validate(max = 9)] u8),
    Pair(u8, Color),
    At {
        place: Address,
    },
}

#[derive(Validate, Schema)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Payment {
    /// Paid at the door.
    Cash,
    #[serde(alias = "visa")]
    Card {
        #[validate(length = 4)]
        last4: String,
    },
    Invoice(Address),
}

#[derive(Validate, Schema)]
#[serde(tag = "t", content = "c", deny_unknown_fields)]
enum Adjacent {
    Unit,
    Maybe(Option<u8>),
    Pair(u8, u8),
    Named {
        a: bool,
    },
    #[serde(other)]
    Unknown,
}

#[derive(Validate, Schema)]
#[serde(untagged)]
enum Untagged {
    Nothing,
    Number(i64),
    Float(f64),
    Card {
        #[validate(length = 4)]
        number: String,
    },
    Bank {
        iban: String,
        bic: Option<String>,
    },
    Many(Vec<Untagged>),
}

#[derive(Validate, Schema)]
#[serde(tag = "op")]
enum Mixed {
    Add {
        by: u8,
    },
    #[serde(other)]
    Other,
    #[serde(untagged)]
    Text(String),
}

#[derive(Validate, Schema)]
struct Place {
    lat: f64,
    lon: f64,
}

#[derive(Validate, Schema)]
#[serde(deny_unknown_fields)]
pub struct ClosedOrder {
    id: u8,
    #[serde(flatten)]
    payment: Payment,
    #[serde(flatten)]
    place: Option<Place>,
}

#[derive(Validate, Schema)]
struct OpenOrder {
    id: u8,
    #[serde(flatten)]
    state: External,
    #[serde(flatten)]
    place: Option<Place>,
    #[serde(flatten)]
    adjacent: Option<Adjacent>,
}

#[derive(Validate, Schema)]
struct WithRest {
    id: u8,
    #[serde(flatten)]
    #[validate(each(max = 9), keys(max = 3))]
    rest: BTreeMap<String, u8>,
    #[serde(flatten)]
    place: Place,
}

#[derive(Validate, Schema)]
#[serde(untagged)]
enum Contact {
    Mail { mail: String },
    Both { mail: String, phone: u32 },
}

#[derive(Validate, Schema)]
#[serde(deny_unknown_fields)]
struct Reachable {
    id: u8,
    #[serde(flatten)]
    contact: Contact,
}

#[derive(Validate, Schema)]
#[validate(patch = AccountPatch, ignore_case)]
struct Account {
    #[validate(read_only)]
    id: u32,
    #[validate(
        trim,
        to_lowercase,
        min = 2,
        label = "Login",
        message = "{field}: {min}"
    )]
    login: String,
    #[validate(write_only, min = 3)]
    password: String,
    #[validate(same = password, different = login, max = 9)]
    confirm: String,
    #[validate(deprecated = "use login", empty_as_none)]
    handle: Option<String>,
    #[validate(default = vec![1], merge_default, max = 3, split = ",")]
    groups: Vec<u8>,
    #[validate(keys(trim, to_uppercase), must_have_keys = ["A"], each(max = 5))]
    limits: Option<BTreeMap<String, u8>>,
}

#[derive(Validate, Schema)]
struct Dates {
    #[validate(date = "%d.%m.%Y", after = "2000-01-01")]
    from: NaiveDate,
    #[validate(after = from)]
    until: Option<DateTime<Utc>>,
    #[validate(timestamp, min = 0)]
    seen: Option<i64>,
    #[validate(strict)]
    exact: Option<u8>,
    #[validate(min = 1)]
    price: Option<Decimal>,
    #[validate(unique_items)]
    homes: Vec<Place>,
    link: Option<url::Url>,
}

#[derive(Validate, Schema)]
#[serde(try_from = "String")]
struct Even(String);

impl TryFrom<String> for Even {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.len()
            .is_multiple_of(2)
            .then_some(Self(text))
            .ok_or("its length is odd")
    }
}

#[derive(Validate, Schema)]
#[validate(check = |span| span.low <= span.high)]
struct Span {
    low: u8,
    high: u8,
}

#[derive(Validate, Schema)]
#[validate(check_with = not_both, transform = |hooks| hooks)]
struct Hooks {
    #[validate(prepare = unwrap_list, trim, check = |name| name != "a", transform = shout, max = 4)]
    #[validate(check = |name| name != "B!", code = "taken")]
    name: String,
    #[validate(different = name)]
    other: Option<String>,
    #[validate(check = |count: &Option<u8>| *count != Some(7), transform = |count: Option<u8>| count.or(Some(1)))]
    count: Option<u8>,
    #[validate(each(transform = |n: u8| n.checked_mul(50).ok_or("too large"), max = 200), unique_items)]
    sizes: Vec<u8>,
    even: Option<Even>,
    #[validate(serde)]
    wait: Option<std::time::Duration>,
    #[serde(flatten)]
    #[validate(check = |span| span.high != 7)]
    span: Span,
}

fn unwrap_list(value: Value) -> Value {
    value.get(0).cloned().unwrap_or(value)
}

fn shout(name: String) -> String {
    format!("{}!", name.to_uppercase())
}

fn not_both(hooks: &Hooks, context: &mut Context<'_>) {
    if hooks.other.is_some() && hooks.even.is_some() {
        context.error(Violation::new("both").at("even"));
    }
}

#[derive(Validate, Schema)]
#[validate(repr)]
enum Numbered {
    Low = -1,
    High = 7,
}

#[derive(Validate, Schema)]
struct Standard {
    levels: Vec<Option<Numbered>>,
    wait: Vec<std::time::Duration>,
    skew: Vec<chrono::TimeDelta>,
    day: Option<chrono::Weekday>,
    peer: Option<std::net::SocketAddr>,
    #[validate(min = 1)]
    number: serde_json::Number,
    hours: std::ops::RangeInclusive<u8>,
    #[validate(max = 2, each(min = 1))]
    names: std::sync::Arc<[String]>,
}

#[cfg(feature = "field-types")]
#[derive(Validate, Schema)]
struct BehindFeatures {
    day: Vec<time::Date>,
    at: Vec<time::OffsetDateTime>,
    wait: Option<time::Duration>,
    stamp: Option<jiff::Timestamp>,
    zoned: Option<jiff::ZonedDateTime>,
    price: bigdecimal::BigDecimal,
    #[validate(max = 2)]
    body: bytes::Bytes,
    few: smallvec::SmallVec<[bool; 2]>,
}

/// Shows each type to `visitor`.
pub fn visit_all(visitor: &mut impl Visitor) {
    visit_fields(visitor);
    visit_enums(visitor);
    visit_inexact(visitor);
}

const UUID: &str = "67e55044-10b1-426f-9247-bb680e5fe0c8";

fn visit_fields(visitor: &mut impl Visitor) {
    visitor.exact::<Scalars>(&[json!({
        "flag": true, "byte": 7, "long": -1, "wide": 5, "port": 80, "step": -1, "ratio": 0.5,
        "weight": 1, "initial": "a", "text": "", "nothing": null, "any": [1], "twice": null,
    })]);
    visitor.exact::<Parsed>(&[json!({
        "at": "2021-03-04T05:06:07Z", "day": "2021-03-04", "local": "2021-03-04T05:06:07",
        "time": "05:06:07", "ip": "::1", "id": UUID, "price": "1.50",
    })]);
    visitor.exact::<Standard>(&[json!({
        "wait": [{"secs": 1, "nanos": 2}, "PT1.5S"], "skew": [[-1, 2], "-P1D"], "day": "Mon",
        "peer": "[::1]:80", "number": 1.5, "hours": {"start": 1, "end": 2}, "names": ["a"],
        "levels": [-1, 7, null],
    })]);
    #[cfg(feature = "field-types")]
    visitor.exact::<BehindFeatures>(&[json!({
        "day": ["2021-03-04", [2020, 366]], "wait": [-1, -2], "stamp": "2021-03-04T05:06:07Z",
        "at": ["2021-03-04 05:06:07.0 +01:00:00", [2020, 366, 5, 6, 7, 8, -1, -30, 0]],
        "zoned": "2021-03-04T05:06:07Z[UTC]", "price": "1.50", "body": [0, 255], "few": [true],
    })]);
    visitor.exact::<Collections>(&[json!({
        "tags": ["ab", "cd"], "grid": [[1, 2]], "set": [1, 2], "pair": ["a", true],
        "stock": {"ab": 1}, "by_number": {"-128": true}, "by_range": {"7": null, "1200": null},
        "by_color": {"green": null}, "fixed": {"a": 1},
    })]);
    visitor.exact::<Rules>(&[json!({
        "pageSize": 5, "factor": 1, "code": "ab", "sentence": "abc.", "letter": "a", "name": "a",
        "note": null, "extra": 1, "trap": [], "terms": true, "robot": false, "sized": "ab",
    })]);
    visitor.exact::<Formats>(&[json!({
        "email": "ann@example.com", "site": "https://example.com", "id": UUID,
        "address": "192.0.2.1", "day": "2021-03-04", "phone": "+4420", "pin": "12", "count": "-1",
    })]);
    visitor.exact::<Conditions>(&[
        json!({}),
        json!({"type": "crimson", "a": "a", "b": [1], "c": "c", "e": true, "f": "f"}),
        json!({"kind": "red", "c": "c", "level": 7, "d": 1, "g": 0}),
    ]);
    visitor.exact::<MoreConditions>(&[
        json!({"c": 1, "d": "d"}),
        json!({"a": "a", "b": {"zip": "12345"}, "e": 1}),
    ]);
    visitor.exact::<Wrappers>(&[json!({
        "age": 18, "nickname": "Al", "point": [1, "a"], "marker": null, "forest": [[], [[]]],
    })]);
    visitor.exact::<Page<Address>>(&[json!({
        "items": [{"zip": "12345", "town": "X"}], "next": {"items": [{"postcode": "12345"}]},
    })]);
    visitor.exact::<WithRest>(&[json!({"id": 1, "lat": 1, "lon": 2, "a": 9})]);
}

fn visit_enums(visitor: &mut impl Visitor) {
    visitor.exact::<External>(&[
        json!("Off"),
        json!({"Level": 1}),
        json!({"Pair": [1, "red"]}),
        json!({"At": {"place": {"zip": "12345"}}}),
    ]);
    visitor.exact::<Payment>(&[
        json!({"kind": "cash"}),
        json!({"kind": "visa", "last4": "1234"}),
        json!({"kind": "invoice", "zip": "12345"}),
    ]);
    visitor.exact::<Adjacent>(&[
        json!({"t": "Unit", "c": null}),
        json!({"t": "Maybe"}),
        json!({"t": "Pair", "c": [1, 2]}),
        json!({"t": "Named", "c": {"a": true}}),
        json!({"t": "New", "c": 1}),
    ]);
    visitor.exact::<Untagged>(&[
        json!([null, 1, 1.5, {"number": "1234"}, [{"iban": "a", "bic": "b"}]]),
    ]);
    visitor.exact::<Mixed>(&[
        json!({"op": "Add", "by": 1}),
        json!({"op": "New"}),
        json!("a"),
    ]);
    visitor.exact::<ClosedOrder>(&[
        json!({"id": 1, "kind": "cash"}),
        json!({"id": 1, "kind": "card", "last4": "1234", "lat": 1, "lon": 2}),
    ]);
    visitor.exact::<OpenOrder>(&[
        json!({"id": 1, "Off": null, "lat": 1, "lon": 2}),
        json!({"id": 1, "Dimmed": 1, "t": "Pair", "c": [1, 2]}),
    ]);
    visitor.exact::<Reachable>(&[
        json!({"id": 1, "mail": "a"}),
        json!({"id": 1, "mail": "a", "phone": 1}),
    ]);
}

fn visit_inexact(visitor: &mut impl Visitor) {
    let account = json!({
        "id": 1, "login": " Ann ", "password": "abc", "confirm": "abc", "handle": "",
        "groups": "2,3", "limits": {" a": 1, "b": 2},
    });
    visitor.inexact::<Account>(std::slice::from_ref(&account));
    visitor.inexact::<AccountPatch>(&[account, json!({})]);
    visitor.inexact::<Dates>(&[json!({
        "from": "04.03.2021", "until": "2021-03-05T00:00:00Z", "seen": "2021-03-04", "exact": 1,
        "price": "1.0", "homes": [{"lat": 1, "lon": 2}, {"lat": 1, "lon": 7}],
        "link": "https://example.com/",
    })]);
    visitor.inexact::<Hooks>(&[
        json!({"name": [" c "], "other": "C!", "count": 2, "sizes": [1, 2], "low": 1, "high": 2}),
        json!({"name": "ab", "sizes": [], "even": "ab", "wait": {"secs": 1, "nanos": 0}, "low": 1, "high": 1}),
    ]);
}
