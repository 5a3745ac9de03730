//! One alignment as a two-row table for a paper or a web page.

use skipalign_core::{Move, Tree};

use super::{block_name, cells};

/// A longer alignment continues in another table, so that it fits a page.
const ROW_LENGTH: usize = 72;

/// The log's cell and the model's.
type Column = [Option<String>; 2];

/// As [`cells`], but a skip is a model move, which has only its leaf's name.
fn classic_cells(tree: &Tree, trace: &[impl AsRef<str>], step: Move) -> Column {
    let [in_log, _] = cells(tree, trace, step);
    [in_log, step.node().map(|node| block_name(tree, node))]
}

/// The columns of each table.
fn tables(columns: impl Iterator<Item = Column>) -> Vec<Vec<Column>> {
    let (mut tables, mut table, mut length) = (vec![], vec![], 0);
    for column in columns {
        let width = 2 + column.iter().flatten().map(|cell| cell.chars().count()).max().unwrap_or(0);
        if length > 0 && length + width > ROW_LENGTH {
            tables.push(std::mem::take(&mut table));
            length = 0;
        }
        length += width;
        table.push(column);
    }
    tables.push(table);
    tables
}

fn row(table: &[Column], side: usize, gap: &str, escape: fn(char, &mut String)) -> Vec<String> {
    let cell = |column: &Column| {
        let Some(text) = &column[side] else { return gap.into() };
        let mut escaped = String::new();
        for letter in text.chars() {
            let is_break = letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}');
            escape(if is_break { ' ' } else { letter }, &mut escaped);
        }
        escaped
    };
    [["log", "model"][side].into()].into_iter().chain(table.iter().map(cell)).collect()
}

/// A `tabular` that needs no package. Labels outside the Latin script need a Unicode engine.
pub fn latex(tree: &Tree, trace: &[impl AsRef<str>], moves: &[Move]) -> String {
    latex_of(moves.iter().map(|&step| cells(tree, trace, step)))
}

/// The same for a classic alignment, whose skips are model moves on leaves.
pub fn classic_latex(tree: &Tree, trace: &[impl AsRef<str>], moves: &[Move]) -> String {
    latex_of(moves.iter().map(|&step| classic_cells(tree, trace, step)))
}

fn latex_of(columns: impl Iterator<Item = Column>) -> String {
    let tabular = |table: &Vec<_>| {
        let [log, model] = [0, 1].map(|side| row(table, side, r"$\gg$", escape_latex).join(" & "));
        let columns = "c".repeat(table.len());
        format!(
            "\\begin{{tabular}}{{l|{columns}}}\n{log} \\\\\n\\hline\n{model} \\\\\n\\end{{tabular}}\n"
        )
    };
    tables(columns).iter().map(tabular).collect::<Vec<_>>().join("\n\\medskip\n")
}

fn escape_latex(letter: char, out: &mut String) {
    match letter {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => out.extend(['\\', letter]),
        '\\' => out.push_str(r"\textbackslash{}"),
        '~' => out.push_str(r"\textasciitilde{}"),
        '^' => out.push_str(r"\textasciicircum{}"),
        '<' => out.push_str(r"\textless{}"),
        '>' => out.push_str(r"\textgreater{}"),
        '|' => out.push_str(r"\textbar{}"),
        '"' => out.push_str(r"\texttt{\char34}"),
        '`' => out.push_str(r"\textasciigrave{}"),
        // Two hyphens or apostrophes would join into one other sign.
        '-' | '\'' if out.ends_with(letter) => out.extend(['{', '}', letter]),
        'τ' => out.push_str(r"$\tau$"),
        '…' => out.push_str(r"\dots{}"),
        _ => out.push(letter),
    }
}

/// A table in the Markdown of GitHub and Pandoc.
pub fn markdown(tree: &Tree, trace: &[impl AsRef<str>], moves: &[Move]) -> String {
    markdown_of(moves.iter().map(|&step| cells(tree, trace, step)))
}

/// The same for a classic alignment, whose skips are model moves on leaves.
pub fn classic_markdown(tree: &Tree, trace: &[impl AsRef<str>], moves: &[Move]) -> String {
    markdown_of(moves.iter().map(|&step| classic_cells(tree, trace, step)))
}

fn markdown_of(columns: impl Iterator<Item = Column>) -> String {
    let write = |table: &Vec<_>| {
        let [log, model] = [0, 1].map(|side| row(table, side, "≫", escape_markdown).join(" | "));
        format!("| {log} |\n|---|{}\n| {model} |\n", "---|".repeat(table.len()))
    };
    tables(columns).iter().map(write).collect::<Vec<_>>().join("\n")
}

fn escape_markdown(letter: char, out: &mut String) {
    match letter {
        '<' => out.push_str("&lt;"),
        '>' => out.push_str("&gt;"),
        '&' => out.push_str("&amp;"),
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '^' | '$' | '#' | '!' | ':' | '@' => {
            out.extend(['\\', letter]);
        }
        _ => out.push(letter),
    }
}
