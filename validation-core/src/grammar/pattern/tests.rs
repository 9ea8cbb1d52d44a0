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
        (r"(?i:a(?-i:b))c", "Abc", "ABc"),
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
fn valid_syntax_that_cannot_be_compiled_is_refused() {
    for (source, expected) in [
        #[cfg(not(feature = "backtracking"))]
        ("a(?=a)", "`backtracking`"),
        #[cfg(not(feature = "backtracking"))]
        ("(?<!a)b", "`backtracking`"),
        #[cfg(not(feature = "backtracking"))]
        (r"\k<n>(?<n>a)", "`backtracking`"),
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
fn look_aheads_at_the_start_run_in_linear_time() {
    for (source, anchoring, matching, other) in [
        (r"(?=.*\d)(?=.*[a-z]).{4,}", Whole, "abc1", "abcd"),
        (r"^(?!admin$)\w+$", Anywhere, "admins", "admin"),
        (r"^(?:(?!a|b)\w|ab)$", Anywhere, "ab", "a"),
        (r"(?=.{2}$)^a", Anywhere, "ab", "abc"),
        (r"^(?!(?!a))", Anywhere, "a", "b"),
        (r"x|^(?!a).", Anywhere, "ax", "ab"),
        (r"(^(?!a)|b)c", Anywhere, "abc", "ac"),
    ] {
        let pattern = Pattern::new(source, anchoring).unwrap();
        assert!(matches!(pattern.0, Matcher::Pieces(_)), "{source}");
        assert!(pattern.is_match(matching), "{source} on {matching:?}");
        assert!(!pattern.is_match(other), "{source} on {other:?}");
    }
}

#[test]
fn published_spellings_are_read_only_leniently() {
    for (source, matching, other) in [
        ("^(?i)ab$", "aB", "ac"),
        ("^(a(?i)b|c)d$", "Cd", "aBD"),
        ("(?is)^a.(?-i)b$", "A\nb", "a\nB"),
        ("(?m)^b$", "a\nb\nc", "ab"),
        (r"\Aa\z", "a", "ba"),
        ("^(?P<n>a)$", "a", "b"),
        (r"^[\w-.]+$", "a-.", ","),
        (r"^\${{a}}]{2}$", "${{a}}]]", "$a"),
    ] {
        assert!(Pattern::new(source, Anywhere).is_err(), "{source}");
        let pattern = Pattern::lenient(source).unwrap();
        assert!(pattern.is_match(matching), "{source} on {matching:?}");
        assert!(!pattern.is_match(other), "{source} on {other:?}");
    }
    for source in [
        "[[:alpha:]]",
        "a{,2}",
        "(?x)a",
        "(?ii)a",
        "(?-)a",
        "(?i)*",
        r"\h",
    ] {
        assert!(Pattern::lenient(source).is_err(), "{source}");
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
        let regex = Pattern::new(&format!("({source})"), Whole).unwrap();
        for text in texts {
            prop_assert_eq!(pattern.is_match(&text), regex.is_match(&text), "{:?}", text);
        }
    }

    #[cfg(feature = "backtracking")]
    #[test]
    fn pieces_agree_with_backtracking(
        source in r"\^?(\(\?[=!][ab.][*?]?(\|b|\$|\\b)?\)|\((\(\?!a\))?[ab.]\|b?\)|[ab.][*?]?|\||\^|\$){1,5}",
        texts in vec("[ab ]{0,4}", 30),
    ) {
        let tokens = parse::tokens(&source, Syntax::Strict, Flags::default()).unwrap();
        let backtracking = Pattern(backtracking_matcher(&tokens).unwrap());
        let pattern = Pattern::new(&source, Anywhere).unwrap();
        for text in texts {
            prop_assert_eq!(pattern.try_match(&text), backtracking.try_match(&text), "{:?}", text);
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
