//! Where each block stands in a tree's text, for an editor.

use std::ops::Range;

use skipalign_core::NodeId;

use super::tree::parse_with_spans;

/// A block as it is written. Positions count bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Span {
    pub(super) node: u32,
    pub(super) text: Range<usize>,
    /// Its opening and its closing bracket. `None` for a leaf, and for a block that never closes.
    pub(super) brackets: Option<[usize; 2]>,
}

/// The blocks of a tree's text. Of an invalid text it knows the brackets before the error.
///
/// ```
/// use skipalign_core::NodeId;
/// use skipalign_formats::text::Outline;
///
/// let outline = Outline::of("->( a, X( b, ':)' ) )");
/// assert_eq!(outline.node_at(10), Some(NodeId(3)));
/// assert_eq!(outline.brackets_at(10), Some([8, 18]));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outline {
    /// In the order in which they start.
    spans: Vec<Span>,
    is_valid: bool,
}

impl Outline {
    /// Reads a text as [`parse_tree`](super::parse_tree) does.
    pub fn of(text: &str) -> Self {
        let (tree, spans) = parse_with_spans(text);
        Self { spans, is_valid: tree.is_ok() }
    }

    /// The innermost node whose text holds or touches a byte position. An invalid text has none.
    pub fn node_at(&self, position: usize) -> Option<NodeId> {
        self.around(position).next().filter(|_| self.is_valid).map(|span| NodeId(span.node))
    }

    /// The byte positions of the two brackets of the innermost block there.
    pub fn brackets_at(&self, position: usize) -> Option<[usize; 2]> {
        self.around(position).find_map(|span| span.brackets)
    }

    /// From the innermost outwards.
    fn around(&self, position: usize) -> impl Iterator<Item = &Span> {
        let touches = move |span: &&Span| (span.text.start..=span.text.end).contains(&position);
        self.spans.iter().rev().filter(touches)
    }
}
