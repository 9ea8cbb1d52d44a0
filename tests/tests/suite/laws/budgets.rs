//! Warnings, lookups and paths have a budget.

use std::collections::BTreeMap;
use std::pin::pin;
use std::sync::{Arc, Mutex};
use std::task::{Poll, Waker};

use serde_json::{Value, json};
use validation::lookup::{Found, Key, Lookup, Query};
use validation::{Context, Errors, Expect, Outcome, Processor, Schema, Validate, Violation};

/// The result of a future that never has to wait.
pub(super) fn ready<T>(future: impl Future<Output = T>) -> T {
    match pin!(future).poll(&mut std::task::Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => result,
        Poll::Pending => panic!("nothing had to wait"),
    }
}

/// The results of a type and of its run-time schema.
pub(super) fn both<T: Validate + Schema>(
    processor: &Processor,
    input: &Value,
) -> [Result<Outcome<()>, Errors>; 2] {
    fn emptied<T>(result: Result<Outcome<T>, Errors>) -> Result<Outcome<()>, Errors> {
        result?.try_map(|_| Ok(()))
    }
    [
        emptied(ready(processor.value_async::<T>(input))),
        emptied(ready(processor.process_async(&Expect::from::<T>(), input))),
    ]
}

/// Each error as `path:code`.
fn found<T>(result: Result<T, Errors>) -> Vec<String> {
    let errors = result.err().unwrap_or_default();
    let line = |error: &validation::Error| format!("{}:{}", error.path(), error.code());
    errors.iter().map(line).collect()
}

#[derive(Validate, Schema)]
struct Row {
    #[validate(deprecated)]
    old: Option<u8>,
    #[validate(max = 9)]
    size: Option<u8>,
}

fn old_rows(count: usize) -> Vec<Value> {
    vec![json!({"old": 1}); count]
}

#[test]
fn warnings_past_the_limit_are_dropped_and_the_input_passes() {
    let limited = |warnings| Processor::new().max_warnings(warnings);
    for (processor, rows, kept, is_truncated) in [
        (Processor::new(), 100, 100, false),
        (Processor::new(), 101, 100, true),
        (limited(2), 500, 2, true),
        (limited(0), 0, 0, false),
        (limited(0), 1, 0, true),
        (limited(usize::MAX), 500, 500, false),
    ] {
        for result in both::<Vec<Row>>(&processor, &old_rows(rows).into()) {
            let warnings = result.unwrap().warnings;
            let paths: Vec<_> = warnings.iter().map(|own| own.path().to_string()).collect();
            let first: Vec<_> = (0..kept).map(|index| format!("{index}.old")).collect();
            assert_eq!((paths, warnings.is_truncated()), (first, is_truncated));
        }
    }
}

#[test]
fn dropped_warnings_hide_no_error() {
    let rows = [old_rows(5), vec![json!({"old": 1, "size": 10})]].concat();
    for result in both::<Vec<Row>>(&Processor::new().max_warnings(2), &rows.into()) {
        let errors = result.unwrap_err();
        assert!(errors.warnings().is_truncated() && !errors.is_truncated());
        assert_eq!(errors.warnings().len(), 2);
        assert_eq!(found::<()>(Err(errors)), ["5.size:maximum"]);
    }
}

#[test]
fn the_warnings_of_a_rejected_variant_use_up_nothing() {
    #[derive(Validate, Schema)]
    #[serde(untagged)]
    enum Sheet {
        Signed { rows: Vec<Row>, signature: String },
        Draft { draft: Row },
    }
    let input = json!({"rows": old_rows(5), "draft": {"old": 1}});
    for result in both::<Sheet>(&Processor::new().max_warnings(2), &input) {
        let warnings = result.unwrap().warnings;
        assert_eq!((warnings.len(), warnings.is_truncated()), (1, false));
    }
}

/// A table that has every id but the multiples of 10,000, and keeps the size of each query.
#[derive(Clone, Default)]
struct Items(Arc<Mutex<Vec<usize>>>);

impl Items {
    fn processor(&self) -> Processor {
        Processor::new().database(self.clone())
    }

    fn queries(&self) -> Vec<usize> {
        self.0.lock().unwrap().clone()
    }
}

impl Lookup for Items {
    fn find<'a>(&'a self, query: &'a Query) -> Found<'a> {
        self.0.lock().unwrap().push(query.candidates.len());
        let candidates = query.candidates.iter();
        let found = candidates.map(|own| matches!(own.value, Key::Integer(id) if id % 10_000 != 0));
        Box::pin(async move { Ok(found.collect()) })
    }
}

#[derive(Default, Validate, Schema)]
#[serde(default)]
struct Basket {
    #[validate(each(max = 99_999, exists(table = "items", column = "id")))]
    ids: Vec<u32>,
    #[validate(each(exists(table = "items", column = "id")))]
    named: BTreeMap<String, u32>,
    #[validate(each(each(exists(table = "items", column = "id"))))]
    shelves: Vec<Vec<u32>>,
    lines: Vec<Line>,
}

#[derive(Validate, Schema)]
struct Line {
    #[validate(exists(table = "items", column = "id"))]
    item: u32,
    #[validate(unique(table = "items", column = "id"), code = "taken")]
    new: Option<u32>,
}

#[test]
fn seventy_thousand_ids_cost_one_query_and_the_missing_ones_are_named() {
    let items = Items::default();
    let input = json!({"ids": (1..=70_000).collect::<Vec<_>>()});
    let missing = (1..=7).map(|step| format!("ids.{}:exists", step * 10_000 - 1));
    for result in both::<Basket>(&items.processor(), &input) {
        assert_eq!(found(result), missing.clone().collect::<Vec<_>>());
    }
    assert_eq!(items.queries(), [70_000; 2]);
}

#[test]
fn a_repeated_id_is_sent_once_and_reported_wherever_it_stands() {
    let items = Items::default();
    let mut ids: Vec<_> = (0..5_000).map(|index| index % 3 + 1).collect();
    (ids[1], ids[4_999]) = (10_000, 10_000);
    for result in both::<Basket>(&items.processor(), &json!({"ids": ids})) {
        assert_eq!(found(result), ["ids.1:exists", "ids.4999:exists"]);
    }
    assert_eq!(items.queries(), [4; 2]);
}

#[test]
fn lists_of_one_list_keep_what_each_schema_makes_of_their_item() {
    let nested =
        |item: Value| (0..4).fold(item, |items, _| json!({"type": "array", "items": items}));
    let field =
        |name: &str, schema: Value| nested(json!({"type": "object", "properties": {name: schema}}));
    let schema = json!({"allOf": [
        field("id", json!({"type": "integer"})),
        field("rank", json!({"default": 3})),
        field("token", json!({"writeOnly": true})),
    ]});
    let expect = validation::Expect::from_schema(&schema).unwrap();
    let input = json!([[[[{"id": "1", "token": "t", "other": 0}]]], [[[{"id": 2}]]]]);
    let output = Processor::new()
        .response()
        .process(&expect, &input)
        .unwrap();
    assert_eq!(
        output.value,
        json!([[[[{"id": 1, "rank": 3}]]], [[[{"id": 2, "rank": 3}]]]])
    );
}

#[test]
fn a_missing_id_keeps_its_path_in_maps_nested_lists_and_rows() {
    let mut input = json!({
        "ids": [1, 100_000, 20_000],
        "named": (1..100).map(|id| (format!("k{id}"), json!(id))).collect::<Value>(),
        // Short lists join the lookups of the list around them, and long ones stay apart.
        "shelves": [vec![1; 3], vec![1; 200], [], vec![1; 2]],
        "lines": vec![json!({"item": 1, "new": 0}); 100],
    });
    for pointer in [
        "/named/k42",
        "/shelves/0/2",
        "/shelves/1/150",
        "/shelves/3/0",
        "/lines/77/item",
    ] {
        *input.pointer_mut(pointer).unwrap() = json!(10_000);
    }
    input["lines"][78]["new"] = json!(5);
    for result in both::<Basket>(&Items::default().processor(), &input) {
        let errors = result.unwrap_err();
        let missing = errors.first("lines.77.item").unwrap();
        assert_eq!(missing.message(), "item does not exist.");
        assert_eq!(missing.value().unwrap(), "10000");
        let mut got = found::<()>(Err(errors));
        got.sort();
        assert_eq!(
            got,
            [
                "ids.1:maximum",
                "ids.2:exists",
                "lines.77.item:exists",
                "lines.78.new:taken",
                "named.k42:exists",
                "shelves.0.2:exists",
                "shelves.1.150:exists",
                "shelves.3.0:exists",
            ]
        );
    }
}

#[test]
fn a_million_ids_are_refused_without_a_query() {
    let items = Items::default();
    for result in both::<Basket>(&items.processor(), &json!({"ids": vec![1; 1_000_000]})) {
        let errors = result.unwrap_err();
        assert_eq!(errors.status(), 413);
        assert_eq!(found::<()>(Err(errors)), [":limit"]);
    }
    assert!(items.queries().is_empty());
}

#[test]
fn lookups_and_async_checks_share_one_limit() {
    async fn is_known(_: &u32, _: &mut Context<'_>) -> Result<(), Violation> {
        Ok(())
    }
    #[derive(Validate, Schema)]
    struct Order {
        basket: Basket,
        #[validate(each(check_async = is_known))]
        coupons: Vec<u32>,
    }
    let input = json!({"basket": {"ids": [1, 2], "shelves": [[3]]}, "coupons": [4, 5]});
    for (limit, errors) in [(5, &[][..]), (4, &[":limit"]), (0, &[":limit"])] {
        let processor = Items::default().processor().max_async_checks(limit);
        for result in both::<Order>(&processor, &input) {
            assert_eq!(found(result), errors, "{limit}");
        }
    }
}

#[test]
fn a_long_key_is_cut_in_paths_and_kept_in_the_value() {
    type Lists = BTreeMap<String, Vec<u8>>;
    let (whole, long) = ("é".repeat(256), "é".repeat(100_000));
    let input = json!({&whole: [-1], &long: [0, -1]});
    for result in both::<Lists>(&Processor::new(), &input) {
        let errors = result.unwrap_err();
        assert!(serde_json::to_string(&errors).unwrap().len() < 4_000);
        let wanted = [format!("{whole}.0:type"), format!("{whole}….1:type")];
        assert_eq!(found::<()>(Err(errors)), wanted);
    }
    let lists = Lists::from_value(&json!({&long: [1]})).unwrap();
    assert_eq!(lists[&long], [1]);
}

#[test]
fn a_long_unknown_key_is_cut_too() {
    #[derive(Validate, Schema)]
    #[serde(deny_unknown_fields)]
    struct Closed {}
    for result in both::<Closed>(&Processor::new(), &json!({"k".repeat(100_000): 1})) {
        assert!(serde_json::to_string(&result.unwrap_err()).unwrap().len() < 2_000);
    }
}

/// Declares types whose rules have `code`, and gives the paths and messages of some of their errors.
macro_rules! errors_with_code {
    ($code:tt) => {{
        #[derive(Validate, Schema)]
        #[serde(untagged)]
        enum Contact {
            Id(u8),
            Name(#[validate(min = 3, code = $code, message = "Too short.")] String),
            Card {
                #[validate(min = 3, code = $code, message = "Too short.")]
                number: String,
            },
            Account { number: String, bank: String },
        }

        #[derive(Validate, Schema)]
        #[validate(patch = EntryPatch)]
        struct Entry {
            contact: Option<Contact>,
            #[validate(max = 5, code = $code, message = "Too many.")]
            seats: Option<u8>,
            #[validate(max = seats, code = $code, message = "More than seats.")]
            guests: Option<u8>,
            #[validate(required_with(seats), code = $code, message = "Name a host.")]
            host: Option<String>,
        }

        let inputs = [
            json!({"contact": "a"}),
            json!({"contact": {"number": "1"}}),
            json!({"seats": 6, "guests": 7}),
        ];
        let mut stored = Entry::from_json("{}").unwrap();
        let patch = EntryPatch::from_json(r#"{"seats": 1}"#).unwrap();
        let results = inputs.iter().flat_map(|input| both::<Entry>(&Processor::new(), input));
        let all = results.map(Result::unwrap_err).chain(patch.apply(&mut stored).err());
        all.map(|errors| (errors.status(), errors.to_string())).collect::<Vec<_>>()
    }};
}

#[test]
fn a_code_of_the_application_changes_only_the_code() {
    let wanted = errors_with_code!("own");
    assert_eq!(wanted[0], (422, "contact: Too short.".to_owned()));
    assert_eq!(wanted.len(), 7);
    assert_eq!(errors_with_code!("type"), wanted);
    assert_eq!(errors_with_code!("required"), wanted);
}
