use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::Anchoring::{Anywhere, Whole};
use super::*;
use crate::grammar::testing::{seeded, suite_strings};

fn cause(source: &str) -> String {
    Pattern::new(source, Whole).unwrap_err().to_string()
}

#[test]
fn patterns_mean_what_they_do_in_ecma_262() {
    for (source, matching, other) in [
        (r"\d|x", "7", "৪"),
        (r"\w|x", "_", "é"),
        (r"\W", "é", "a"),
        (r"\s", "\u{FEFF}", "\u{85}"),
        (r"[^\S\n]", " ", "\n"),
        (r"a\b.", "aé", "ab"),
        (r"a\B.", "ab", "aé"),
        (r".", "🐲", "\u{2028}"),
        (r".", "\u{85}", "\r"),
        (r"(a)$\n?", "a", "a\n"),
        (r"a|b", "b", "ab"),
        (r"a|[]", "a", ""),
        (r"[^]", "\n", ""),
        (r"\cA\cj\0[\b]", "\x01\n\0\x08", "cAcj0b"),
        (r"\uD83D\uDC32+", "🐲🐲", "🐉"),
        (r"\uD83D|\u0041", "A", "🐲"),
        (r"[\uD800-\uFFFF]", "\u{E000}", "\u{D7FF}"),
        (r"[^\uD800-\uDFFF]", "🐲", ""),
        (r"\u{1F432}\x41", "🐲A", "A"),
        (r"\p{Letter}\P{Lu}", "éa", "éA"),
        (r"\p{Script=Greek}", "α", "a"),
        (r"\P{Cs}", "a", ""),
        (r"\/\-\_\<\#", "/-_<#", ""),
        (r"([[a&&b~~])+", "[&~ab", "c"),
        (r"([+--])", ",", "."),
        (r"([[:alpha:])", ":", "b"),
        (r"(?<year>\d{2,}?) #", "123 #", "1 #"),
    ] {
        let pattern = Pattern::new(source, Whole).unwrap();
        assert!(pattern.is_match(matching), "{source} on {matching:?}");
        assert!(!pattern.is_match(other), "{source} on {other:?}");
    }
}

#[test]
fn anchoring_and_case_are_options() {
    assert!(Pattern::new("b+", Anywhere).unwrap().is_match("abc"));
    assert!(Pattern::new("^a|c$", Anywhere).unwrap().is_match("ab"));
    assert!(!Pattern::new("é[a-z]", Whole).unwrap().is_match("ÉA"));
    assert!(
        Pattern::ignoring_case("é[a-z]", Whole)
            .unwrap()
            .is_match("ÉA")
    );
    assert!(!Pattern::ignoring_case("[^a]", Whole).unwrap().is_match("A"));
}

#[test]
fn valid_syntax_that_is_not_linear_is_refused() {
    for (source, expected) in [
        ("(?=a)", "look-around"),
        ("(?<!a)b", "look-around"),
        (r"(a)\1", "back-references"),
        (r"\k<n>(?<n>a)", "back-references"),
        ("a{99999999999999999999999}", "too large"),
        ("(a{9999}){9999}", "too large"),
        (r"\p{Script=Nowhere}", "not found"),
    ] {
        assert!(is_ecma(source), "{source}");
        assert!(
            cause(source).contains(expected),
            "{source}: {}",
            cause(source)
        );
    }
}

#[test]
fn other_syntax_is_refused() {
    let sources = r"(?i)a (?P<n>a) (?#c) \A \z \a \pL \p{Greek} \p{letter} \p{} ( ) [ [a- ] { } a{ a{,2}
        a{2,1} * a** a*+ ^* (?=a)* (|*) [b-a] [\w-a] [\B] \ \1 \k<n> \01 \c1 \x1 \u12 \u{110000}
        (?<1>a) (?<n>a)(?<n>b) [[:alpha:]]";
    for source in sources.split_whitespace() {
        assert!(!is_ecma(source), "{source}");
        assert!(Pattern::new(source, Anywhere).is_err(), "{source}");
    }
}

#[test]
fn nesting_is_bounded() {
    let nested = |depth| format!(r"{}[^\S]{}", "(a|b".repeat(depth), ")*".repeat(depth));
    assert!(Pattern::new(&nested(50), Whole).unwrap().is_match("bba"));
    assert!(cause(&nested(51)).contains("nested"));
    assert!(is_ecma(&nested(100_000)));
}

#[test]
fn only_patterns_that_never_backtrack_have_runs() {
    let has_runs = |source, anchoring| Pattern::new(source, anchoring).unwrap().runs().is_some();
    for source in [
        "[a-z0-9_]+",
        "[A-Z]{3}-[0-9]{5}",
        r"\d{4}",
        r"^\d{2}\d*",
        "",
    ] {
        assert!(has_runs(source, Whole), "{source}");
    }
    for source in [r"\d+0", "a*b?a", "[^a]", "é", ".", "a|b", r"\s"] {
        assert!(!has_runs(source, Whole), "{source}");
    }
    assert!(has_runs("^a+$", Anywhere));
    assert!(!has_runs("^a+", Anywhere));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn runs_agree_with_the_regex(
        source in r"((a|b|0|\[ab\]|\[b0\]|\\d|\\w|\[\])(|\?|\*|\+|\+\?|\{0\}|\{2\}|\{1,2\}|\{2,\})){0,4}",
        texts in vec("[ab0]{0,5}|[ab0p\u{0}é]{0,3}", 60),
    ) {
        let pattern = Pattern::new(&source, Whole).unwrap();
        let regex = translate::compile(&parse::tokens(&source).unwrap(), true, false).unwrap();
        for text in texts {
            prop_assert_eq!(pattern.is_match(&text), regex.is_match(&text), "{:?}", text);
        }
    }

    #[test]
    fn a_pattern_compiles_just_when_its_syntax_is_valid(
        pieces in vec(select(r"a é - ^ $ . | ( (?: ) [ [^ ] * ? {2} && \b \W \uD800 \- \p{Lu}".split(' ').collect::<Vec<_>>()), 0..7),
    ) {
        let source = pieces.concat();
        prop_assert_eq!(Pattern::new(&source, Anywhere).is_ok(), is_ecma(&source));
    }
}

#[test]
#[ignore = "needs VALIDATION_CASES"]
fn the_json_schema_suite_passes() {
    for (schema, text, valid) in ["ecmascript-regex", "non-bmp-regex"]
        .into_iter()
        .flat_map(suite_strings)
    {
        let source = schema["pattern"].as_str().unwrap();
        assert_eq!(
            Pattern::new(source, Anywhere).unwrap().is_match(&text),
            valid,
            "{source} on {text:?}"
        );
    }
}
