//! Ebi's `.ptree`: a header, then the nodes in pre-order, each operator with its child count.

use skipalign_core::{Block, Operator};

use super::limits::NodeCounter;
use super::lines::{Line, lines, operator_named};
use crate::text::{TextError, cited, normalize_label};

const HEADER: &str = "process tree";

fn content(text: &str) -> impl Iterator<Item = Line<'_>> {
    lines(text).filter(|line| !line.text.starts_with('#'))
}

/// Whether the text is such a file, or one of the other languages that share its extension.
pub(super) fn looks_like(text: &str) -> bool {
    content(text).next().is_some_and(|line| line.text == HEADER || other_language(line).is_some())
}

fn other_language(first: Line) -> Option<&'static str> {
    let is_toothpaste = first.text.split_once(':').is_some_and(|(operator, weight)| {
        let operator = operator.split('[').next().unwrap_or_default();
        ["Seq", "Choice", "Conc", "PLoop", "FLoop"].contains(&operator)
            && weight.parse::<f64>().is_ok()
    });
    match first.text {
        "stochastic process tree" => Some("a stochastic process tree of Ebi"),
        _ => is_toothpaste.then_some("a probabilistic process tree of Toothpaste"),
    }
}

pub(super) fn read(text: &str) -> Result<Block, TextError> {
    let mut lines = content(text);
    let header = lines.next().ok_or_else(|| TextError::new(text, 0..0, "the tree is empty"))?;
    if let Some(language) = other_language(header) {
        return Err(header.error(format!("this is {language}, which Skipalign does not read")));
    }
    let root = lines.next().ok_or_else(|| header.error("the tree is empty"))?;
    let tree = block(root, &mut lines, 0, &mut NodeCounter::default())?;
    match lines.next() {
        Some(extra) => Err(extra.error("the tree has already ended; a child count is too low")),
        None => Ok(tree),
    }
}

fn block<'a>(
    line: Line<'a>,
    lines: &mut impl Iterator<Item = Line<'a>>,
    depth: usize,
    counter: &mut NodeCounter,
) -> Result<Block, TextError> {
    counter.add(depth).map_err(|error| line.error(error.to_string()))?;
    match line.text.split_once(char::is_whitespace) {
        Some(("activity", label)) => return Ok(Block::Activity(normalize_label(label))),
        _ if without_comment(line) == "tau" => return Ok(Block::Silent),
        _ => {}
    }
    let (operator, count) = operator_and_count(line, lines.next())?;
    let mut children = vec![];
    while children.len() < count {
        let child = lines.next().ok_or_else(|| {
            line.error(format!("the file ends after {} of {count} children", children.len()))
        })?;
        children.push(block(child, lines, depth + 1, counter)?);
    }
    Ok(Block::Operator(operator, children))
}

fn operator_and_count(line: Line, next: Option<Line>) -> Result<(Operator, usize), TextError> {
    let name = without_comment(line);
    let operator = operator_named(name).ok_or_else(|| match name {
        "activity" => line.error("this activity has no label"),
        _ => line.error(format!("{} is an unknown operator", cited(name))),
    })?;
    match next.map(|next| without_comment(next).parse()) {
        Some(Ok(count @ 1..)) => Ok((operator, count)),
        _ => Err(next.unwrap_or(line).error(format!("{name} needs a child count of 1 or more"))),
    }
}

/// A label may hold `#`, but no other line can.
fn without_comment(line: Line<'_>) -> &str {
    line.text.split('#').next().unwrap_or_default().trim_end()
}
