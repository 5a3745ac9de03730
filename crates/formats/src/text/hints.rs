//! Typos that are valid text. They keep their meaning, and get a hint with the text that was likely meant.

use std::ops::Range;

use super::{
    cited, cursor::starts_comment, parse_traces, parse_tree, quotes::is_quote,
    tree::parse_with_spans,
};

/// A likely typo.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hint {
    /// How the text was read and how to write the other meaning, in whole sentences.
    pub message: String,
    /// The whole text, with every typo of this kind mended.
    pub fixed: String,
}

/// Longer signs come before those that they contain.
const ARROWS: [&str; 7] = ["-->", "->", "=>", "→", "⟶", "⇒", " > "];
/// Signs that people put between activities, with the operator that they mean. A list means none.
const SIGNS: [(&[&str], Option<&str>); 4] = [
    (&[";", "，", "、"], None),
    (&["||", "∥", " ∧ "], Some("+")),
    (&["|"], Some("X")),
    (&ARROWS, Some("->")),
];

/// A hint for tree text such as `a -> b`, `X(b c)`, `->(a; b)` or `->(a, Tau)`. A label in quotes gets none.
///
/// ```
/// use skipalign_formats::text::tree_hint;
///
/// assert_eq!(tree_hint("a -> b").unwrap().fixed, "->( a, b )");
/// assert_eq!(tree_hint("X(pay bill, ship)"), None);
/// ```
pub fn tree_hint(text: &str) -> Option<Hint> {
    let (tree, spans) = parse_with_spans(text);
    tree.ok()?;
    let mut typos: Vec<(Range<usize>, String)> = Vec::new();
    for leaf in spans.iter().filter(|span| span.brackets.is_none()).map(|span| span.text.clone()) {
        let (before, after) = (text[..leaf.start].trim_end(), text[leaf.end..].trim_start());
        // A loop with one child is usual; any other operator with one child is pointless.
        let is_in_loop = || {
            ["*", "↺", "↻", "⟲", "loop"]
                .iter()
                .any(|name| before[..before.len() - 1].trim_end().ends_with(name))
        };
        let place = match (before.ends_with('('), after.starts_with(')')) {
            _ if spans.len() == 1 => Place::Root,
            (true, true) if !is_in_loop() => Place::OnlyChild,
            _ => Place::Child,
        };
        typos.extend(mended_leaf(&text[leaf.clone()], place).map(|mended| (leaf, mended)));
    }
    let (first, mended) = typos.first()?;
    let message = format!(
        "{} is read as one visible activity. Did you mean {}? A label in quotes is always kept as it is.",
        cited(&text[first.clone()]),
        cited(mended)
    );
    let mut fixed = text.to_owned();
    for (leaf, mended) in typos.into_iter().rev() {
        fixed.replace_range(leaf, &mended);
    }
    parse_tree(&fixed).is_ok().then_some(Hint { message, fixed })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Root,
    OnlyChild,
    Child,
}

fn mended_leaf(label: &str, place: Place) -> Option<String> {
    if label.starts_with(is_quote) {
        let list = with_commas_between_quotes(label)?;
        return Some(if place == Place::Root { format!("->( {list} )") } else { list });
    } else if label != "tau" && label.eq_ignore_ascii_case("tau")
        || matches!(label, "Τ" | "𝜏" | "𝛕")
    {
        return Some("tau".into());
    }
    let split_at = |signs: &[&str]| {
        let one_sign = signs.iter().fold(label.to_owned(), |label, sign| label.replace(sign, ","));
        let parts = one_sign.split(',').map(str::trim).filter(|part| !part.is_empty());
        (one_sign != label).then(|| parts.map(String::from).collect::<Vec<_>>())
    };
    let words = || {
        let mut words: Vec<String> = label.split_whitespace().map(String::from).collect();
        let is_symbol = |word: &String| word.chars().count() == 1 || word == "tau";
        let is_list = place == Place::OnlyChild || words.iter().all(is_symbol);
        words.retain(|word| !matches!(word.as_str(), "or" | "and" | "then"));
        (words.len() > 1 && is_list).then_some((words, None))
    };
    let (parts, operator) = SIGNS
        .iter()
        .find_map(|&(signs, operator)| Some((split_at(signs)?, operator)))
        .or_else(words)?;
    let mended = |part: String| mended_leaf(&part, Place::Child).unwrap_or(part);
    let list = parts.into_iter().map(mended).collect::<Vec<_>>().join(", ");
    Some(match operator.or((place == Place::Root).then_some("->")) {
        Some(operator) => format!("{operator}( {list} )"),
        None => list,
    })
}

/// `'a', 'b'` for `'a'; 'b'`, which is one label, since a quote before a semicolon ends none.
fn with_commas_between_quotes(text: &str) -> Option<String> {
    let quote = text.chars().next().filter(|&letter| is_quote(letter))?;
    let pieces: Vec<&str> =
        text.strip_suffix(quote)?.get(quote.len_utf8()..)?.split(quote).collect();
    let is_gap = |gap: &&str| gap.trim() == ";";
    let is_list =
        pieces.len() > 1 && pieces.len() % 2 == 1 && pieces.iter().skip(1).step_by(2).all(is_gap);
    let labels = pieces.iter().step_by(2).map(|label| format!("{quote}{label}{quote}"));
    is_list.then(|| labels.collect::<Vec<_>>().join(", "))
}

/// A hint for lines such as `(a, b)`, `{a, b}` or `'a';'b'`.
fn enclosure_hint(text: &str, model_labels: &[String]) -> Option<Hint> {
    let mended = |line: &str| {
        let in_brackets = [('(', ')'), ('{', '}')].into_iter().find_map(|(open, close)| {
            let events = line.strip_prefix(open)?.strip_suffix(close)?;
            let is_label = model_labels.iter().any(|label| label.starts_with(open));
            (!is_label && !events.contains([open, close])).then(|| format!("<{events}>"))
        });
        in_brackets.or_else(|| with_commas_between_quotes(line))
    };
    let (first, meant) =
        text.lines().map(str::trim).find_map(|line| Some((line, mended(line)?)))?;
    let message = format!(
        "In {} the signs are read as parts of activities. Did you mean {}?",
        cited(first),
        cited(&meant)
    );
    let mend = |line: &str| {
        mended(line.trim()).map_or(line.into(), |new| line.replacen(line.trim(), &new, 1))
    };
    let fixed: String = text.split_inclusive('\n').map(mend).collect();
    parse_traces(&fixed, model_labels).is_ok().then_some(Hint { message, fixed })
}

/// A hint for typed traces such as `a;b;c`, `a -> b` or `(a, b)`, unless the model has such a label.
///
/// ```
/// use skipalign_formats::text::traces_hint;
///
/// assert_eq!(traces_hint("a;b;c", &[]).unwrap().fixed, "a, b, c");
/// ```
pub fn traces_hint(text: &str, model_labels: &[String]) -> Option<Hint> {
    separator_hint(text, model_labels).or_else(|| enclosure_hint(text, model_labels))
}

fn separator_hint(text: &str, model_labels: &[String]) -> Option<Hint> {
    let signs = SIGNS.iter().flat_map(|(signs, _)| *signs);
    let signs: Vec<&str> = signs
        .copied()
        .filter(|sign| {
            text.contains(sign) && !model_labels.iter().any(|label| label.contains(sign))
        })
        .collect();
    let mut first = None;
    let mut mend = |line: &str| {
        let comment = line.char_indices().find(|&(at, _)| starts_comment(&line[at..]));
        let (events, rest) = line.split_at(comment.map_or(line.trim_end().len(), |(at, _)| at));
        // With commas between the events, a sign is more likely a part of a label.
        let sign = signs
            .iter()
            .find(|sign| events.contains(**sign))
            .filter(|_| !events.contains(|c| c == ',' || is_quote(c)));
        let Some(sign) = sign else { return line.to_owned() };
        first.get_or_insert(sign.trim());
        let listed = signs.iter().fold(events.to_owned(), |events, sign| events.replace(sign, ","));
        listed
            .split(',')
            .map(str::trim)
            .filter(|event| !event.is_empty())
            .collect::<Vec<_>>()
            .join(", ")
            + if comment.is_some() { " " } else { "" }
            + rest
    };
    let fixed: String =
        (!signs.is_empty()).then(|| text.split_inclusive('\n').map(&mut mend).collect())?;
    let message = format!(
        "{} is read as an activity or a part of one. Commas go between events.",
        cited(first?)
    );
    parse_traces(&fixed, model_labels).is_ok().then_some(Hint { message, fixed })
}
