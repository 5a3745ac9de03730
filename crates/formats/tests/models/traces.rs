use skipalign_formats::text::parse_traces;

/// Each variant as `a|b×cases`.
fn variants(text: &str, labels: &[&str]) -> String {
    let labels: Vec<String> = labels.iter().map(|&label| label.into()).collect();
    let log = parse_traces(text, &labels).unwrap_or_else(|error| panic!("{text}: {error}"));
    let variants = log.variants.iter().map(|v| format!("{}×{}", log.trace(v).join("|"), v.cases));
    variants.collect::<Vec<_>>().join(" ")
}

#[test]
fn every_notation_is_read() {
    for (text, expected) in [
        ("", ""),
        ("a, b, c", "a|b|c×1"),
        ("a,b,\n\n# note\r\n<a, b> // again\rc", "a|b×2 c×1"),
        ("⟨a,b⟩³", "a|b×3"),
        ("<a,b>^3\n⟨c⟩¹²\n<d> ^{4}", "c×12 d×4 a|b×3"),
        ("<>\n⟨ ⟩²", "×3"),
        ("[<a,b>^3, <c>]", "a|b×3 c×1"),
        ("L1 = [\n  <a>², # two\n  <c>\n]", "a×2 c×1"),
        ("<a>, <b> <a>", "a×2 b×1"),
        ("['a', 'b c']", "a|b c×1"),
        ("pay bill, 'a, b', “c”, Supplier's Invoice", "pay bill|a, b|c|Supplier's Invoice×1"),
        ("'Supplier's Invoice', tau", "Supplier's Invoice|tau×1"),
        ("<a->b, x > 1, '<i>'>", "a->b|x > 1|<i>×1"),
        ("a b\t'c d' e", "a|b|c d|e×1"),
        ("e\u{301}, é", "é|é×1"),
    ] {
        assert_eq!(variants(text, &[]), expected, "{text}");
    }
}

#[test]
fn the_model_decides_where_events_end() {
    for (text, labels, expected) in [
        ("abc", &["a", "b"][..], "a|b|c×1"),
        ("<abc>^2", &["a", "b"], "a|b|c×2"),
        ("abc", &["a", "bc"], "abc×1"),
        ("'abc'", &["a", "b"], "abc×1"),
        ("ab, c", &["a", "b"], "ab|c×1"),
        ("ER Triage x ER  Triage", &["ER Triage", "ER"], "ER Triage|x|ER Triage×1"),
        ("a b c", &["a b", "a", "b c"], "a|b c×1"),
        ("<img onerror=x>", &["<img onerror=x>"], "<img onerror=x>×1"),
        ("'Customers' orders', b", &["Customers' orders"], "Customers' orders|b×1"),
        ("'a', 'b'", &["a', 'b"], "a|b×1"),
        ("'a'b'c'", &["a'b"], "a'b'c×1"),
        ("<a>^2", &["<a>^2"], "a×2"),
        ("x^2", &["x^2"], "x^2×1"),
    ] {
        assert_eq!(variants(text, labels), expected, "{text}");
    }
}

#[test]
fn errors_point_at_their_place() {
    for (text, place, message) in [
        ("a\na,, b", (2, 3), "an activity is missing"),
        ("<a, b", (1, 1), "no closing >"),
        ("[<a>, <b>", (1, 1), "no closing ]"),
        ("[<a>, b]", (1, 7), "a trace such as"),
        ("<a>^0", (1, 4), "from 1 to"),
        ("<a>^", (1, 4), "from 1 to"),
        ("⟨a⟩⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹", (1, 4), "from 1 to"),
        ("a, b^3", (1, 5), "needs angle brackets"),
        ("a, 'b", (1, 4), "no closing quote"),
        ("'a' 'b', c", (1, 4), "a comma is missing"),
        ("<a>^2 b", (1, 7), "has already ended"),
    ] {
        let error = parse_traces(text, &[]).unwrap_err();
        assert!(error.message.contains(message), "{text}: {error}");
        assert_eq!((error.line, error.column), place, "{text}");
    }
}
