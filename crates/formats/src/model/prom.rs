//! ProM's `.tree`: a node a line, indented under its parent.

use std::iter::Peekable;

use skipalign_core::{Block, Operator};

use super::limits::NodeCounter;
use super::lines::{Line, lines, operator_named};
use crate::text::{TextError, cited, normalize_label};

/// Whether the text starts with a word that has indented lines under it.
pub(super) fn looks_like(text: &str) -> bool {
    let mut lines = lines(text);
    let (Some(root), Some(child)) = (lines.next(), lines.next()) else { return false };
    if operator_named(root.text).is_some() {
        return child.indent.len() > root.indent.len();
    }
    // An unknown operator should be refused by name, but a table or typed traces are no tree.
    let is_node = |line: Line| line.indent.starts_with('\t') && !line.text.contains(['\t', ',']);
    root.indent.is_empty()
        && root.text.chars().all(char::is_alphabetic)
        && is_node(child)
        && lines.all(is_node)
}

/// Whether a text that starts like `xor (` is ours all the same: its first child is a label in brackets.
pub(super) fn starts_with_bracketed_label(text: &str) -> bool {
    let mut lines = lines(text).skip(1);
    let is_closed = |line: Line| line.text.matches('(').count() == line.text.matches(')').count();
    let is_node = |line: Line| !line.indent.is_empty() && !line.text.starts_with(['#', '/']);
    looks_like(text) && lines.next().is_some_and(is_closed) && lines.next().is_some_and(is_node)
}

/// The lines, with those of a label in quotes joined.
fn records(text: &str) -> Result<Vec<Line<'_>>, TextError> {
    let (mut records, mut lines) = (vec![], lines(text));
    while let Some(first) = lines.next() {
        let mut last = first;
        let mut quotes = first.text.matches('"').count();
        let is_whole =
            |last: Line, quotes: usize| last.text.ends_with('"') && quotes.is_multiple_of(2);
        let is_open = quotes % 2 == 1 && (first.text == "\"" || !first.text.ends_with('"'))
            || first.text.starts_with("\"\"") && !first.text.ends_with('"');
        while first.text.starts_with('"') && is_open && !is_whole(last, quotes) {
            last = lines
                .next()
                .ok_or_else(|| first.error("the quote that starts here is not closed"))?;
            quotes += last.text.matches('"').count();
        }
        records.push(first.through(last));
    }
    Ok(records)
}

/// ProM quotes a label as CSV does, and puts another pair of quotes around one with an apostrophe.
fn unquoted(text: &str) -> String {
    let inside = |text: &str| Some(text.strip_prefix('"')?.strip_suffix('"')?.to_owned());
    let is_escaped = |inner: &String| !inner.replace("\"\"", "").contains('"');
    let Some(inner) = inside(text) else { return text.into() };
    let escaped =
        Some(inner.clone()).filter(is_escaped).or_else(|| inside(&inner).filter(is_escaped));
    escaped.map_or(inner, |escaped| escaped.replace("\"\"", "\"")).replace("\r\n", "\n")
}

pub(super) fn read(text: &str) -> Result<Block, TextError> {
    let mut lines = records(text)?.into_iter().peekable();
    let root = lines.next().ok_or_else(|| TextError::new(text, 0..0, "the tree is empty"))?;
    let tree = block(root, &mut lines, 0, &mut NodeCounter::default())?;
    match lines.next() {
        Some(extra) => Err(extra.error("a second tree starts here; indent it under an operator")),
        None => Ok(tree),
    }
}

fn block<'a>(
    line: Line<'a>,
    lines: &mut Peekable<impl Iterator<Item = Line<'a>>>,
    depth: usize,
    counter: &mut NodeCounter,
) -> Result<Block, TextError> {
    counter.add(depth).map_err(|error| line.error(error.to_string()))?;
    let mut children = vec![];
    let mut indent = None;
    while let Some(child) = lines.next_if(|next| next.indent.len() > line.indent.len()) {
        if *indent.get_or_insert(child.indent) != child.indent {
            return Err(child.error("this line is indented unlike its siblings"));
        }
        children.push(block(child, lines, depth + 1, counter)?);
    }
    node(line.text, children).map_err(|message| line.error(message))
}

fn node(text: &str, children: Vec<Block>) -> Result<Block, String> {
    match operator_named(text) {
        Some(_) if children.is_empty() => {
            Err(format!("this {text} has no child; an activity of that name needs double quotes"))
        }
        Some(Operator::Loop) => loop_with_exit(children),
        Some(operator) => Ok(Block::Operator(operator, children)),
        None if !children.is_empty() => Err(format!("{} is an unknown operator", cited(text))),
        None if text == "tau" => Ok(Block::Silent),
        None => {
            let label = normalize_label(&unquoted(text));
            if label.is_empty() {
                return Err("this activity has no label".into());
            }
            Ok(Block::Activity(label))
        }
    }
}

/// ProM's loop, here and in PTML, is (do, redo, exit). In tree text a third child is another redo.
pub(super) fn loop_with_exit(mut children: Vec<Block>) -> Result<Block, String> {
    let exit = match children.len() {
        ..3 => Block::Silent,
        3 => children.remove(2),
        count => return Err(format!("this loop has {count} children, not do, redo and exit")),
    };
    let repeated = Block::Operator(Operator::Loop, children);
    Ok(match exit {
        Block::Silent => repeated,
        exit => Block::Operator(Operator::Sequence, vec![repeated, exit]),
    })
}
