//! How time and memory grow with the input, and what input past a limit costs.
//!
//! The argument `working` prints only the table of working memory.

#![allow(dead_code, reason = "the values are read and dropped")]

mod keywords;
mod working;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use bench::timing::{job, medians, shown};
use serde_json::{Value, json};
use validation::{Errors, Expect, Processor, Validate};

#[derive(Validate)]
struct Open {
    #[validate(trim, min = 1, pattern = "[^<]*")]
    text: Option<String>,
    #[validate(unique_items)]
    unique: Option<Vec<Value>>,
    ids: Option<Vec<u64>>,
}

#[derive(Validate)]
#[serde(deny_unknown_fields)]
struct Closed {
    description: Option<String>,
}

#[derive(Validate)]
struct Collecting {
    id: Option<u8>,
    #[serde(flatten)]
    rest: BTreeMap<String, u8>,
}

#[derive(Validate)]
#[serde(untagged)]
enum Untagged {
    Leaf(u8),
    Marked { next: Box<Untagged>, mark: u8 },
    Plain { next: Box<Untagged> },
    List(Vec<Untagged>),
}

#[derive(Validate)]
#[serde(tag = "type")]
enum Tagged {
    Link { next: Box<Tagged> },
    End { ids: Vec<u8> },
}

/// Gives the status that a server would answer with.
type Read = fn(&str) -> u16;

/// A name, an input of a given size, how it is read, and the status that it must get.
type Case = (&'static str, fn(usize) -> String, Read, u16);

#[rustfmt::skip]
const GROWING: &[Case] = &[
    ("long string", |n| format!(r#"{{"text":"{}"}}"#, r"words é\n ".repeat(n)), json::<Open>, 200),
    ("unknown keys", |n| object(n, ""), json::<Open>, 200),
    ("suggestions for long keys", |n| object(50, &"k".repeat(n / 10)), json::<Closed>, 422),
    ("unique_items", |n| format!(r#"{{"unique":{}}}"#, list(n, |i| format!(r#"{{"id":{i}}}"#))), json::<Open>, 200),
    ("untagged enums, wider", |n| chain(20, &ones(n), ""), json::<Untagged>, 200),
    ("untagged enums, deeper", |n| chain(n / 100, "1", &padding()), json::<Untagged>, 200),
    ("untagged enums, deeper, failing", |n| chain(n / 100, "-1", &padding()), json::<Untagged>, 422),
    ("untagged lists, deeper", |n| nested_lists(n / 100), json::<Untagged>, 200),
    ("late tags, wider", |n| late_tags(20, n, ""), json::<Tagged>, 200),
    ("late tags, deeper", |n| late_tags(n / 100, 0, &padding()), json::<Tagged>, 200),
    ("flattened map", |n| object(n, ""), json::<Collecting>, 200),
    ("sparse form indexes", |n| join(n, "&", |i| format!("ids[{}]=1", 999_999_999 - i * 997)), form::<Open>, 200),
    ("huge exponent", |n| format!("1e{}", "9".repeat(n * 10)), json::<u64>, 422),
    ("huge exponents", |n| list(n, |_| "0e999999999".into()), json::<Vec<u64>>, 200),
    ("long number", |n| format!("1{0}e-{1}", "0".repeat(n * 10), n * 10), json::<u64>, 200),
    ("anyOf and $ref, wider", |n| chain(20, &ones(n), ""), by_schema, 200),
    ("anyOf and $ref, deeper", |n| chain(n / 100, "1", &padding()), by_schema, 200),
    ("anyOf and $ref, deeper, failing", |n| chain(n / 100, "-1", &padding()), by_schema, 422),
];

#[rustfmt::skip]
const PAST_A_LIMIT: &[Case] = &[
    ("depth", |n| "[".repeat(n), json::<Value>, 413),
    ("depth of a skipped value", |n| format!(r#"{{"x":{}"#, "[".repeat(n)), json::<Open>, 413),
    ("depth of a form", |n| format!("x{}=1", "[]".repeat(n / 2)), form::<Open>, 413),
    ("size", |n| " ".repeat(n * 7), json::<Value>, 413),
    ("form pairs", |n| "a=1&".repeat(n / 4), form::<Open>, 413),
    ("errors", |n| format!("[{}0]", "-1,".repeat(n / 3)), json::<Vec<u8>>, 422),
];

fn join(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn list(count: usize, item: impl Fn(usize) -> String) -> String {
    format!("[{}]", join(count, ",", item))
}

fn ones(count: usize) -> String {
    list(count, |_| "1".into())
}

fn object(count: usize, prefix: &str) -> String {
    format!(
        "{{{}}}",
        join(count, ",", |index| format!(r#""{prefix}{index}":1"#))
    )
}

/// A member that gives each level some weight.
fn padding() -> String {
    format!(r#","padding":{}"#, ones(100))
}

/// `end` inside objects that each have `rest` after their `next`.
fn chain(levels: usize, end: &str, rest: &str) -> String {
    [
        &r#"{"next":"#.repeat(levels),
        end,
        &format!("{rest}}}").repeat(levels),
    ]
    .concat()
}

fn nested_lists(levels: usize) -> String {
    format!(
        "{}1{}",
        "[".repeat(levels),
        format!(",{}]", ones(100)).repeat(levels)
    )
}

fn late_tags(levels: usize, ids: usize, rest: &str) -> String {
    let end = format!(r#"{{"ids":{},"type":"End"}}"#, ones(ids));
    chain(levels, &end, &format!(r#"{rest},"type":"Link""#))
}

fn status<T>(result: Result<T, Errors>) -> u16 {
    result.map_or_else(|errors| errors.status(), |_| 200)
}

fn json<T: Validate>(input: &str) -> u16 {
    status(T::from_json(input))
}

fn form<T: Validate>(input: &str) -> u16 {
    status(T::from_form(input))
}

/// A run-time schema that reads what [`Untagged`] reads.
static RECURSIVE: LazyLock<Expect> = LazyLock::new(|| {
    let link = |required| json!({"type": "object", "properties": {"next": {"$ref": "#"}}, "required": required});
    let schema = json!({"anyOf": [
        {"type": "integer", "minimum": 0},
        link(json!(["next", "mark"])),
        link(json!(["next"])),
        {"type": "array", "items": {"$ref": "#"}},
    ]});
    Expect::from_schema(&schema).expect("the schema is valid")
});

fn by_schema(input: &str) -> u16 {
    status(Value::from_json(input).and_then(|value| Processor::new().process(&RECURSIVE, &value)))
}

/// The most memory that reading `input` holds at once, in kB.
fn peak(&(name, _, read, status): &Case, input: &str) -> u64 {
    assert_eq!(read(input), status, "{name}");
    let memory = allocation_counter::measure(|| _ = read(input));
    memory.bytes_max.div_ceil(1000)
}

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match &arguments[..] {
        [] => {
            time_tables();
            println!();
            working::table();
        }
        [table] if table == "working" => working::table(),
        [table, case] if table == "working" => working::rows(case.parse().unwrap()),
        _ => panic!("the only argument is `working`"),
    }
}

fn time_tables() {
    println!("| Input | kB | Time | Time × | Peak kB | Peak × |");
    println!("|---|--:|--:|--:|--:|--:|");
    for case @ (name, input, read, _) in GROWING.iter().chain(keywords::GROWING) {
        let (small, large) = (input(1_200), input(12_000));
        let (little, much) = (peak(case, &small), peak(case, &large));
        let [short, long] = medians([job(|| read(&small)), job(|| read(&large))]);
        println!(
            "| {name} | {} | {} | {:.1} | {much} | {:.1} |",
            large.len() / 1000,
            shown(long),
            long / short,
            much.max(1) as f64 / little.max(1) as f64,
        );
    }

    println!("\n| Past the limit on | kB | Time | Peak kB |");
    println!("|---|--:|--:|--:|");
    for case @ (name, input, read, _) in PAST_A_LIMIT {
        let input = input(10_000_000);
        let (size, peak) = (input.len() / 1000, peak(case, &input));
        let [time] = medians([job(|| read(&input))]);
        println!("| {name} | {size} | {} | {peak} |", shown(time));
    }
}
