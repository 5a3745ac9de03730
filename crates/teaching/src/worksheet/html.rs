//! A worksheet as one HTML file.

use skipalign_diagram::svg_of;

use super::{BLANK_COLUMNS, Part, Section, Side};

const STYLE: &str = include_str!("print.css");
const HOW_TO_PRINT: &str =
    "<p class=\"screen\">Print this page, or save it as PDF, with your browser's Print.</p>\n";

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(char::is_control, " ")
}

fn element(tag: &str, class: &str, inner: &str) -> String {
    let class = if class.is_empty() { String::new() } else { format!(" class=\"{class}\"") };
    format!("<{tag}{class}>{inner}</{tag}>\n")
}

pub(super) fn document(title: &str, side: Side, sections: &[Section]) -> String {
    let title = escaped(title);
    let name = if side == Side::Sheet { element("p", "name", "Name") } else { String::new() };
    let sections = sections.iter().map(|Section { heading, parts }| {
        let parts: String = parts.iter().map(part).collect();
        element("section", "", &(element("h2", "", &escaped(heading)) + &parts))
    });
    let sections: String = sections.collect();
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n\
         <body>\n<main>\n{HOW_TO_PRINT}<h1>{title}</h1>\n{name}{sections}</main>\n</body>\n</html>\n"
    )
}

fn part(part: &Part) -> String {
    match part {
        Part::Paragraph(text) => element("p", "", &escaped(text)),
        Part::Labelled(label, text) => {
            element("p", "", &format!("<b>{label}:</b> {}", escaped(text)))
        }
        Part::Figure(model, drawn) => {
            element("figure", "", &svg_of(model, &drawn.0, &drawn.1).text)
        }
        Part::Table(columns) => {
            let cell = |cell: &Option<String>| escaped(cell.as_deref().unwrap_or("≫"));
            table("moves", columns.iter().map(|[log, model]| [cell(log), cell(model)]))
        }
        Part::Blank(tables) => {
            let columns = (0..BLANK_COLUMNS).map(|_| [String::new(), String::new()]);
            table("moves blank", columns).repeat(*tables)
        }
        Part::Boxes(lines) => {
            let line = |(is_ticked, text): &(bool, String)| {
                let sign = if *is_ticked { "☒" } else { "☐" };
                element("li", "", &format!("{sign} {}", escaped(text)))
            };
            element("ul", "boxes", &lines.iter().map(line).collect::<String>())
        }
        Part::Notes(notes) => {
            let notes: String =
                notes.iter().map(|note| element("li", "", &escaped(note))).collect();
            element("ul", "", &notes)
        }
    }
}

/// Each column is a box of its own, so that a long alignment wraps like a line of text.
fn table(class: &str, columns: impl Iterator<Item = [String; 2]>) -> String {
    let columns = std::iter::once(["log".into(), "model".into()]).chain(columns);
    let column = |[log, model]: [String; 2]| {
        element("div", "", &format!("<span>{log}</span><span>{model}</span>"))
    };
    element("div", class, &columns.map(column).collect::<String>())
}
