use skipalign_formats::text::{
    Outline, compact_tree_text, parse_tree, tree_text, wrapped_tree_text,
};

#[test]
fn every_spelling_of_a_tree_is_read() {
    let expected = "->( X( tau, 'a b' ), +( 'c', 'd' ), *( 'e', 'f' ), O( 'g', <>( 'h', 'i' ) ) )";
    for text in [
        expected,
        "→(×(τ, a b), ∧(c, d), ↺(e, f), ∨(g, ↔(h, i)))",
        "seq(xor(tau,a b),and(c,d),↻(e,f),or(g,int(h,i)))",
        "SEQ (x(tau, “a b”), AND(‘c’, \"d\"), Loop(' e ', „f“), o(g, <>(h, i)))",
        "\u{feff}# top\r\n->( // order\r X(tau, a b # why\n), +('c' # 'x'\n, d), *(e, f),\n\tO(g, <>(h, i)))\n",
    ] {
        assert_eq!(tree_text(&parse_tree(text).unwrap()), expected, "{text}");
    }
}

#[test]
fn labels_keep_their_text() {
    for (text, label) in [
        ("'tau'", "tau"),
        ("X", "X"),
        ("'Supplier's Invoice'", "Supplier's Invoice"),
        ("Supplier's Invoice", "Supplier's Invoice"),
        ("'Customers' orders'", "Customers' orders"),
        ("'Set status 'open''", "Set status 'open'"),
        ("'Set ('x')'", "Set ('x')"),
        ("'Analyze (new), then file'", "Analyze (new), then file"),
        ("'a ('", "a ("),
        (r"'it\', \\ \u{a}x'", "it', \\ \nx"),
        (r"'DOMAIN\name'", r"DOMAIN\name"),
        ("\"say 'a', 'b'\"", "say 'a', 'b'"),
        ("Review #1", "Review #1"),
        ("C# at http://a", "C# at http://a"),
        ("'e\u{301}'", "é"),
        ("בדיקה", "בדיקה"),
    ] {
        let tree = parse_tree(&format!("->( {text}, X( 'z', {text} ) )")).unwrap();
        assert_eq!(tree.activities(), [label, "z"], "{text}");
    }
}

#[test]
fn only_loops_are_reshaped() {
    for (text, expected) in [
        ("*( a, b, c )", "*( 'a', X( 'b', 'c' ) )"),
        ("*( a )", "*( 'a', tau )"),
        ("->( a, ->( b ), tau )", "->( 'a', ->( 'b' ), tau )"),
    ] {
        assert_eq!(tree_text(&parse_tree(text).unwrap()), expected);
    }
}

#[test]
fn errors_point_at_their_place() {
    for (text, place, fault, message) in [
        (" # nothing", (1, 11), "", "the tree is empty"),
        ("->( 'a' 'b' )", (1, 8), "", "a comma is missing"),
        ("->( 'a' X( 'b', 'c' ) )", (1, 8), "", "a comma is missing"),
        ("->( 'a' tau )", (1, 8), "", "a comma is missing"),
        ("->( a X( b ) )", (1, 6), "", "a comma is missing"),
        ("->( tau 'b' )", (1, 9), "'", "a comma is missing"),
        ("->( X('a') 'b' )", (1, 12), "'", "a comma is missing"),
        ("->( 'a'\r\n  'b' )", (2, 3), "'", "a comma is missing"),
        ("->( 'a, 'b' )", (1, 5), "'a, ", "no closing quote"),
        ("->( a', 'b' )", (1, 5), "a'", "no opening quote"),
        ("→( é, ×( b", (1, 7), "×(", "this choice block has no closing bracket"),
        ("->( a ) )", (1, 9), ")", "closes nothing"),
        ("a, b", (1, 2), ",", "has already ended"),
        ("->( a, )", (1, 8), ")", "is missing here"),
        ("->( a,, b )", (1, 7), ",", "is missing here"),
        ("+( )", (1, 1), "+( )", "at least one child"),
        ("->( '' )", (1, 5), "''", "cannot be empty"),
        ("->(\r\rnand( a ) )", (3, 1), "nand", "“nand” is an unknown operator"),
        ("( a )", (1, 1), "(", "needs an operator"),
        ("->", (1, 1), "->", "needs children"),
    ] {
        let error = parse_tree(text).unwrap_err();
        assert!(error.message.contains(message), "{text}: {error}");
        assert_eq!(((error.line, error.column), &text[error.span]), (place, fault), "{text}");
    }
}

#[test]
fn an_excerpt_marks_the_fault() {
    let text = "->(\n  é, nand( a )\n)";
    assert_eq!(parse_tree(text).unwrap_err().excerpt(text), "  é, nand( a )\n     ^^^^");
}

#[test]
fn only_blocks_that_are_too_wide_are_wrapped() {
    let tree = parse_tree("->( X( a, b ), +( long label, other label ) )").unwrap();
    let expected = "->(\n  X( 'a', 'b' ),\n  +(\n    'long label',\n    'other label'\n  )\n)";
    assert_eq!(wrapped_tree_text(&tree, 20), expected);
    assert_eq!(wrapped_tree_text(&tree, tree_text(&tree).len()), tree_text(&tree));
}

#[test]
fn compact_text_reads_back_and_has_a_leaf_on_every_line() {
    let text = format!("{}a{}", "->( X( tau, ".repeat(20), " ), 'b, c' )".repeat(20));
    let tree = parse_tree(&text).unwrap();
    for width in [0, 20, 44, 1000] {
        let compact = compact_tree_text(&tree, width);
        assert_eq!(parse_tree(&compact).unwrap(), tree);
        assert!(
            compact.lines().all(|line| line.contains('\'') || line.contains("tau")),
            "{compact}"
        );
    }
    assert_eq!(compact_tree_text(&tree, 1000), tree_text(&tree));
}

#[test]
fn an_outline_finds_each_leaf_although_loops_gain_nodes() {
    let text = "→( *( a ), *( b, *( c, d, e ), 'f (g)' ), h )  # )";
    let (tree, outline) = (parse_tree(text).unwrap(), Outline::of(text));
    for label in tree.activities() {
        let node = outline.node_at(text.find(label).unwrap());
        assert_eq!(node.and_then(|node| tree.label(node)), Some(label.as_str()));
    }
    let brackets = outline.brackets_at(text.find('g').unwrap()).unwrap();
    assert_eq!(&text[brackets[0]..=brackets[1]], "( b, *( c, d, e ), 'f (g)' )");
    assert_eq!((outline.node_at(text.len()), outline.brackets_at(text.len())), (None, None));
}

#[test]
fn an_invalid_text_keeps_the_brackets_that_close() {
    let outline = Outline::of("->( X( a, b ), c");
    assert_eq!([7, 15].map(|at| outline.brackets_at(at)), [Some([5, 12]), None]);
    assert_eq!(outline.node_at(7), None);
}
