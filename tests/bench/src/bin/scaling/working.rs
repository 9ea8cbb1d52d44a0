//! The working memory of the inputs that cost most for their size.
//!
//! Working memory is the peak less what the returned value holds. Errors and warnings count, and so
//! does the serialized body of the errors.

use std::collections::BTreeMap;
use std::pin::pin;
use std::process::Command;
use std::task::{Context, Poll, Waker};
use std::time::Instant;

use bench::timing::shown;
use serde_json::Value;
use validation::lookup::{Found, Lookup, Query};
use validation::{Errors, Expect, Outcome, Processor, Validate};

use super::keywords::{CLOSED, META_SCHEMA, mixed_items, wide_schema};
use super::{Open, RECURSIVE, chain, list, object, ones};

/// The most working memory that an input may take, as a multiple of its size.
const MOST: f64 = 32.0;

/// The address space of each measurement. Two million objects as `Value`s take half of it.
const CAP_IN_KIB: u32 = 3 << 20;

/// A name, the smaller of two sizes, an input of a given size, and how it is read.
type Case = (&'static str, usize, fn(usize) -> String, fn(&str) -> Cost);

#[rustfmt::skip]
const CASES: &[Case] = &[
    ("a long map key over 100 bad items", 1_000_000, long_key, typed::<BTreeMap<String, Vec<u8>>>),
    ("small ids under `exists`, up to the limit", 10_000, ones, typed::<Ids>),
    ("distinct ids under `exists`", 10_000, |n| list(n, |id| id.to_string()), typed::<Ids>),
    ("short lists of small ids under `exists`", 10_000, |n| list(n / 65, |_| ones(65)), typed::<Vec<Ids>>),
    ("small ids under `exists`, past the limit", 1_000_000, ones, typed::<Ids>),
    ("a long list under 20 levels of `anyOf`", 100_000, |n| chain(20, &ones(n), ""), |input| by_schema(&RECURSIVE, input)),
    ("coerced values, each under 20 lists of one item", 5_000, lists_of_one, by_list_schema),
    ("keys under `unevaluatedProperties`", 20_000, |n| object(n, ""), |input| by_schema(&CLOSED, input)),
    ("items under `unevaluatedItems`, a third coerced", 100_000, mixed_items, |input| by_schema(&CLOSED, input)),
    ("a schema under its meta-schema", 20_000, wide_schema, |input| by_schema(&META_SCHEMA, input)),
    ("`unique_items` on tiny objects", 200_000, tiny_objects, typed::<Open>),
    ("rows with a deprecated field", 300_000, |n| list(n, |_| r#"{"old":1}"#.into()), typed::<Vec<Row>>),
];

#[derive(Validate)]
struct Ids(#[validate(each(exists(table = "items", column = "id")))] Vec<u32>);

#[derive(Validate)]
struct Row {
    #[validate(deprecated)]
    old: u8,
}

struct FullTable;

impl Lookup for FullTable {
    fn find<'a>(&'a self, query: &'a Query) -> Found<'a> {
        Box::pin(async { Ok(vec![true; query.candidates.len()]) })
    }
}

struct Cost {
    status: u16,
    seconds: f64,
    value_bytes: u64,
    working_bytes: u64,
}

fn long_key(length: usize) -> String {
    let items = list(100, |_| "-1".into());
    format!(r#"{{"{}":{items}}}"#, "k".repeat(length))
}

fn tiny_objects(count: usize) -> String {
    let objects = list(count, |index| format!(r#"{{"id":{index}}}"#));
    format!(r#"{{"unique":{objects}}}"#)
}

fn lists_of_one(count: usize) -> String {
    list(count, |_| {
        format!(r#"{}"1"{}"#, "[".repeat(20), "]".repeat(20))
    })
}

fn by_list_schema(input: &str) -> Cost {
    let schema = (0..=20).fold(Expect::int(), |item, _| Expect::list_of(item));
    by_schema(&schema, input)
}

fn typed<T: Validate>(input: &str) -> Cost {
    let processor = Processor::new().database(FullTable);
    measure(|| {
        let reading = pin!(processor.json_async::<T>(input));
        match reading.poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => result,
            Poll::Pending => unreachable!("the table answers at once"),
        }
    })
}

/// A run-time schema is given a `Value`, so parsing the text is no part of its cost.
fn by_schema(schema: &Expect, input: &str) -> Cost {
    let value = Value::from_json(input).unwrap();
    measure(|| Processor::new().process(schema, &value))
}

fn measure<T>(read: impl FnOnce() -> Result<Outcome<T>, Errors>) -> Cost {
    let (mut kept, mut status) = (None, 200);
    let start = Instant::now();
    let memory = allocation_counter::measure(|| match read() {
        Ok(outcome) => kept = Some(outcome.value),
        Err(errors) => {
            status = errors.status();
            serde_json::to_string(&errors).unwrap();
        }
    });
    let value_bytes = memory.bytes_current.max(0).unsigned_abs();
    Cost {
        status,
        seconds: start.elapsed().as_secs_f64(),
        value_bytes,
        working_bytes: memory.bytes_max - value_bytes,
    }
}

/// Prints the rows of one case, and fails if it takes too much memory.
pub fn rows(index: usize) {
    let (name, size, input, read) = CASES[index];
    let multiples = [size, size * 10].map(|size| {
        let input = input(size);
        let cost = read(&input);
        let multiple = cost.working_bytes as f64 / input.len() as f64;
        let result = match cost.status {
            200 => "read".to_owned(),
            status => format!("refused, {status}"),
        };
        println!(
            "| {name} | {} | {result} | {} | {} | {} | {multiple:.1} |",
            input.len() / 1000,
            shown(cost.seconds),
            cost.value_bytes / 1000,
            cost.working_bytes / 1000,
        );
        multiple
    });
    let is_bounded = multiples.iter().all(|multiple| *multiple <= MOST);
    assert!(is_bounded, "{name}: more than {MOST} times the input");
}

/// Prints the table. Each case runs in a process of its own, so that the cap holds for it alone.
pub fn table() {
    println!("| Input | kB | Result | Time | Value kB | Working kB | Working ÷ input |");
    println!("|---|--:|---|--:|--:|--:|--:|");
    let mut failed = Vec::new();
    for (index, (name, ..)) in CASES.iter().enumerate() {
        let script = format!(r#"ulimit -v {CAP_IN_KIB} && exec "$0" working {index}"#);
        let program = std::env::current_exe().unwrap();
        let status = Command::new("sh")
            .args(["-c", &script])
            .arg(program)
            .status();
        if !status.unwrap().success() {
            failed.push(name);
        }
    }
    assert!(failed.is_empty(), "too much memory: {failed:?}");
}
