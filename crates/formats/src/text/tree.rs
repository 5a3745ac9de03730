//! Reading tree text.

use std::ops::Range;

use skipalign_core::{Block, MAX_DEPTH, MAX_NODES, Operator, Tree, TreeError};

use super::cursor::{Cursor, is_line_break, starts_comment};
use super::outline::Span;
use super::quotes::{MISSING_COMMA, is_quote, read_quoted};
use super::{TextError, cited, normalize_label};

/// Reads a process tree in PM4Py's notation, or with the signs or names of textbooks.
///
/// ```
/// use skipalign_formats::text::{parse_tree, tree_text};
///
/// let tree = parse_tree("seq(check stock, ×(τ, \"ship\"))  # a comment")?;
/// assert_eq!(tree_text(&tree), "->( 'check stock', X( tau, 'ship' ) )");
///
/// let error = parse_tree("->( 'a' 'b' )").unwrap_err();
/// assert_eq!(error.to_string(), "line 1, column 8: a comma is missing here");
/// # Ok::<(), skipalign_formats::TextError>(())
/// ```
pub fn parse_tree(text: &str) -> Result<Tree, TextError> {
    parse_with_spans(text).0
}

/// Also tells where each block stands, as far as the text could be read.
pub(super) fn parse_with_spans(text: &str) -> (Result<Tree, TextError>, Vec<Span>) {
    let mut parser = Parser { cursor: Cursor::new(text), spans: vec![], next_node: 0 };
    (whole_tree(&mut parser), parser.spans)
}

fn whole_tree(parser: &mut Parser) -> Result<Tree, TextError> {
    parser.cursor.skip_blank();
    if parser.cursor.peek().is_none() {
        return Err(parser.cursor.error_here("the tree is empty; try ->( 'a', 'b' )"));
    }
    let root = parser.block(0)?;
    let cursor = &mut parser.cursor;
    cursor.skip_blank();
    match cursor.peek() {
        None => Tree::new(&root).map_err(|error| cursor.error(0..0, error.to_string())),
        Some(')') => Err(cursor.error_here("this bracket closes nothing")),
        Some(_) => Err(cursor.error_here(
            "the tree has already ended; put several blocks inside an operator, as in ->( 'a', 'b' )",
        )),
    }
}

/// Whether a text starts, after any comments, with an operator and its bracket.
pub(crate) fn starts_with_operator(text: &str) -> bool {
    let mut cursor = Cursor::new(text);
    cursor.skip_blank();
    let word = bare_word(&mut cursor);
    cursor.skip_blank();
    operator_named(&text[word]).is_some() && cursor.peek() == Some('(')
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    /// One for each block so far.
    spans: Vec<Span>,
    next_node: u32,
}

impl Parser<'_> {
    fn block(&mut self, depth: usize) -> Result<Block, TextError> {
        self.cursor.skip_blank();
        let (own, start) = (self.spans.len(), self.cursor.at);
        self.spans.push(Span { node: self.next_node, text: start..start, brackets: None });
        self.next_node += 1;
        if self.spans.len() > MAX_NODES {
            return Err(self.cursor.error_here(TreeError::TooManyNodes.to_string()));
        }
        if depth > MAX_DEPTH {
            return Err(self.cursor.error_here(TreeError::TooDeep.to_string()));
        }
        if self.cursor.peek().is_some_and(is_quote) {
            let label = read_quoted(&mut self.cursor, closes_label)?;
            self.spans[own].text.end = self.cursor.at;
            return Ok(Block::Activity(label));
        }
        let word = bare_word(&mut self.cursor);
        self.cursor.skip_blank();
        if self.cursor.peek() != Some('(') {
            self.spans[own].text.end = word.end;
            return self.bare_leaf(word);
        }
        let operator = self.operator(word.clone())?;
        self.cursor.eat(&['(']);
        let opening = word.start..self.cursor.at;
        let (mut children, mut after_first_child) = (vec![], None);
        while self.another_child(operator, &opening, children.is_empty())? {
            children.push(self.block(depth + 1)?);
            after_first_child.get_or_insert(self.spans.len());
        }
        self.spans[own].text.end = self.cursor.at;
        self.spans[own].brackets = Some([opening.end - 1, self.cursor.at - 1]);
        if operator == Operator::Loop && children.len() != 2 {
            self.count_unwritten_node(after_first_child.unwrap_or_default());
        }
        Ok(Block::Operator(operator, children))
    }

    /// [`Tree::new`] gives a loop a silent redo, or puts a choice above its several redos.
    fn count_unwritten_node(&mut self, before_span: usize) {
        self.next_node += 1;
        for span in &mut self.spans[before_span..] {
            span.node += 1;
        }
    }

    /// Steps over the comma before a child, or over the bracket after the last.
    fn another_child(
        &mut self,
        operator: Operator,
        opening: &Range<usize>,
        first: bool,
    ) -> Result<bool, TextError> {
        let cursor = &mut self.cursor;
        cursor.skip_blank();
        let comma = !first && cursor.eat(&[',']);
        cursor.skip_blank();
        if cursor.peek().is_none() {
            let message = format!("this {} block has no closing bracket", operator.name());
            Err(cursor.error(opening.clone(), message))
        } else if !comma && cursor.eat(&[')']) {
            let message = format!("this {} block needs at least one child", operator.name());
            if first { Err(cursor.error(opening.start..cursor.at, message)) } else { Ok(false) }
        } else if first || comma {
            Ok(true)
        } else {
            Err(cursor.error_here(MISSING_COMMA))
        }
    }

    fn operator(&self, word: Range<usize>) -> Result<Operator, TextError> {
        const OPERATORS: &str = "the operators are ->, X, +, *, O and <>";
        let name = &self.cursor.text[word.clone()];
        operator_named(name).ok_or_else(|| match name.rsplit_once(char::is_whitespace) {
            _ if name.is_empty() => {
                self.cursor.error_here(format!("this bracket needs an operator; {OPERATORS}"))
            }
            Some((label, last)) if operator_named(last).is_some() => {
                let end = word.start + label.trim_end().len();
                self.cursor.error(end..end, MISSING_COMMA)
            }
            _ => self.cursor.error(
                word,
                format!(
                    "{} is an unknown operator; {OPERATORS}, and a label with brackets needs quotes",
                    cited(name)
                ),
            ),
        })
    }

    fn bare_leaf(&self, word: Range<usize>) -> Result<Block, TextError> {
        match &self.cursor.text[word.clone()] {
            "" => Err(self.cursor.error_here("an activity, tau or an operator is missing here")),
            "tau" | "τ" | "*tau*" => Ok(Block::Silent),
            sign if !sign.starts_with(char::is_alphabetic) && operator_named(sign).is_some() => {
                let message =
                    format!("{sign} needs children in brackets, as in {sign}( 'a', 'b' )");
                Err(self.cursor.error(word, message))
            }
            label if label.ends_with(is_quote) => {
                Err(self.cursor.error(word, "this label has no opening quote"))
            }
            label => Ok(Block::Activity(normalize_label(label))),
        }
    }
}

/// Steps over an operator or a label without quotes, which may hold spaces.
fn bare_word(cursor: &mut Cursor) -> Range<usize> {
    let start = cursor.at;
    loop {
        let word = cursor.take_while(|c| !c.is_whitespace() && !matches!(c, ',' | '(' | ')'));
        let end = cursor.at;
        cursor.take_while(|c| c.is_whitespace() && !is_line_break(c));
        let rest = cursor.rest();
        if word.is_empty() || ends_label(rest) || rest.starts_with(|c| c == '(' || is_quote(c)) {
            return start..end;
        }
    }
}

fn ends_label(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with([',', ')', '\n', '\r']) || starts_comment(rest)
}

fn closes_label(label: &str, after: &str) -> bool {
    let next = after.trim_start_matches(|c: char| c.is_whitespace() && !is_line_break(c));
    // In `'Set ('x')'` the bracket after the quote is the label's own.
    let own_bracket = next.strip_prefix(')').is_some_and(|rest| {
        !ends_label(rest.trim_start_matches([' ', '\t']))
            && label.rfind(['(', ')']).is_some_and(|at| label[at..].starts_with('('))
    });
    ends_label(next) && !own_bracket
}

fn operator_named(name: &str) -> Option<Operator> {
    Some(match name.to_ascii_lowercase().as_str() {
        "->" | "→" | "seq" | "sequence" => Operator::Sequence,
        "x" | "×" | "xor" | "choice" => Operator::Choice,
        "+" | "∧" | "and" | "parallel" => Operator::Parallel,
        "*" | "↺" | "↻" | "⟲" | "loop" => Operator::Loop,
        "o" | "∨" | "or" => Operator::InclusiveChoice,
        "<>" | "↔" | "int" | "interleaved" => Operator::Interleaved,
        _ => return None,
    })
}
