//! Writing trees and traces as text that reads back the same.

use skipalign_core::{EventLog, NodeId, Tree};

use super::quotes::write_quoted;

/// A tree on one line, as PM4Py prints it.
pub fn tree_text(tree: &Tree) -> String {
    block_text(tree, NodeId::ROOT)
}

/// One block of a tree on one line, as PM4Py prints it.
pub fn block_text(tree: &Tree, block: NodeId) -> String {
    let mut out = String::new();
    write_block(&mut out, tree, block);
    out
}

fn write_block(out: &mut String, tree: &Tree, block: NodeId) {
    if let Some(operator) = tree.operator(block) {
        out.push_str(operator.notation());
        for (position, &child) in tree.children(block).iter().enumerate() {
            out.push_str(if position == 0 { "( " } else { ", " });
            write_block(out, tree, child);
        }
        out.push_str(" )");
    } else if let Some(label) = tree.label(block) {
        write_quoted(out, label);
    } else {
        out.push_str("tau");
    }
}

/// A tree for an editor: a block that does not fit in `width` columns gets one line a child.
pub fn wrapped_tree_text(tree: &Tree, width: usize) -> String {
    let widths = widths_on_one_line(tree);
    let mut out = String::new();
    write_wrapped(&mut out, tree, NodeId::ROOT, &|node| {
        2 * tree.depth(node) + widths[node.index()] <= width
    });
    out
}

/// A tree for a small editor, in lines of about `width` columns, none of which has only brackets.
///
/// ```
/// use skipalign_formats::text::{compact_tree_text, parse_tree};
///
/// let tree = parse_tree("->( X( +( a, b, c, d ), e ), f )")?;
/// assert_eq!(compact_tree_text(&tree, 20), "->( X( +( 'a', 'b',\n      'c', 'd' ),\n    'e' ),\n  'f' )");
/// # Ok::<(), skipalign_formats::TextError>(())
/// ```
pub fn compact_tree_text(tree: &Tree, width: usize) -> String {
    let widths = widths_on_one_line(tree);
    let mut filler = Filler { tree, widths, width, out: String::new(), line_start: 0 };
    filler.block(NodeId::ROOT);
    filler.out
}

/// Fills lines with blocks as with words.
struct Filler<'a> {
    tree: &'a Tree,
    /// By node.
    widths: Vec<usize>,
    width: usize,
    out: String,
    line_start: usize,
}

impl Filler<'_> {
    fn block(&mut self, block: NodeId) {
        let tree = self.tree;
        let Some(operator) = tree.operator(block) else {
            return write_block(&mut self.out, tree, block);
        };
        self.out.extend([operator.notation(), "( "]);
        let mut previous_start = None;
        for &child in tree.children(block) {
            if let Some(start) = previous_start {
                // After a child of several lines, the next would seem to be a part of it.
                let column = self.out[self.line_start..].chars().count();
                if start >= self.line_start && column + 2 + self.widths[child.index()] <= self.width
                {
                    self.out += ", ";
                } else {
                    self.out += ",\n";
                    self.line_start = self.out.len();
                    // Deep blocks stop moving right, so that their labels keep some room.
                    self.out += &" ".repeat((2 * tree.depth(child)).min(self.width / 3));
                }
            }
            previous_start = Some(self.out.len());
            self.block(child);
        }
        self.out += " )";
    }
}

/// By node: the columns that its block takes.
fn widths_on_one_line(tree: &Tree) -> Vec<usize> {
    let mut widths = vec![0; tree.node_count()];
    for node in tree.nodes().rev() {
        let children = tree.children(node).iter().map(|child| widths[child.index()] + 2);
        widths[node.index()] = match tree.operator(node) {
            Some(operator) => operator.notation().len() + 2 + children.sum::<usize>(),
            None => block_text(tree, node).chars().count(),
        };
    }
    widths
}

fn write_wrapped(out: &mut String, tree: &Tree, block: NodeId, fits: &impl Fn(NodeId) -> bool) {
    let Some(operator) = tree.operator(block).filter(|_| !fits(block)) else {
        return write_block(out, tree, block);
    };
    let indent = "  ".repeat(tree.depth(block));
    out.push_str(operator.notation());
    for (position, &child) in tree.children(block).iter().enumerate() {
        out.extend([if position == 0 { "(\n  " } else { ",\n  " }, &indent]);
        write_wrapped(out, tree, child, fits);
    }
    out.extend(["\n", &indent, ")"]);
}

/// One line a variant, with its number of cases where that is not 1.
pub fn traces_text(log: &EventLog) -> String {
    let lines = log.variants.iter().map(|variant| trace_text(&log.trace(variant), variant.cases));
    lines.collect::<Vec<_>>().join("\n")
}

/// The line of one trace. It reads back the same with any model.
pub fn trace_text(trace: &[impl AsRef<str>], cases: u64) -> String {
    let mut events = String::new();
    for label in trace.iter().map(AsRef::as_ref) {
        if !events.is_empty() {
            events.push_str(", ");
        }
        // With no comma in the line, a bare label could fall into words or letters.
        let may_split = trace.len() == 1 && label.chars().count() > 1;
        if !may_split && label.chars().all(|c| c.is_alphanumeric() || " _-+.:".contains(c)) {
            events.push_str(label);
        } else {
            write_quoted(&mut events, label);
        }
    }
    match cases {
        1 if trace.is_empty() => "<>".into(),
        1 => events,
        _ => format!("<{events}>^{cases}"),
    }
}
