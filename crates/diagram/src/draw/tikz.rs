//! A diagram as a `TikZ` picture.

use std::collections::BTreeMap;
use std::fmt::Write;

use skipalign_core::Model;

use super::element::Element;
use super::export::sheet;
use super::latex::latex_text;
use crate::{Layout, Marks, Point};

/// A CSS pixel in TeX points. Labels of 14 px come out at the size of body text.
const POINTS_PER_PIXEL: f64 = 0.75;
const MILLIMETRES_PER_POINT: f64 = 25.4 / 72.27;
/// TeX cannot count beyond 16,383 pt and PDF viewers stop at 14,400, so a larger picture is shrunk.
const LONGEST_SIDE: f64 = 8000.0;

/// A drawing for LaTeX. It compiles with pdflatex, whatever its labels are.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Tikz {
    /// One `tikzpicture` environment. It defines its own colours.
    pub picture: String,
    /// Its width in millimetres.
    pub width_mm: f64,
    /// Its height in millimetres.
    pub height_mm: f64,
}

impl Tikz {
    /// What a document must load for the picture, and for [`latex_text`].
    pub const PREAMBLE: &str = "\\ifx\\Umathchar\\undefined\\usepackage[T1]{fontenc}\\fi\n\
        \\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n\
        \\usepackage{amssymb,tikz}\n";

    /// A document whose one page is the picture.
    pub fn document(&self) -> String {
        let (width, height) = (self.width_mm + 1.0, self.height_mm + 1.0);
        format!(
            "\\documentclass{{article}}\n{}\
            \\usepackage[paperwidth={width:.1}mm,paperheight={height:.1}mm,margin=0mm]{{geometry}}\n\
            \\pagestyle{{empty}}\n\\begin{{document}}\n\\noindent\n{}\\end{{document}}\n",
            Self::PREAMBLE,
            self.picture
        )
    }
}

/// Draws what [`svg_of`](crate::svg_of) does, legend included.
pub fn tikz(model: &Model, marks: &Marks, layout: &Layout) -> Tikz {
    let (parts, size) = sheet(model, marks, layout);
    let unit = POINTS_PER_PIXEL.min(LONGEST_SIDE / size.width.max(size.height));
    let mut writer = Writer { unit, colours: BTreeMap::new(), commands: String::new() };
    for part in &parts {
        writer.element(part, Point::default());
    }

    let mut picture =
        String::from("\\begin{tikzpicture}[x=1pt,y=-1pt,line cap=round,line join=round,");
    picture += "every node/.style={inner sep=0pt}]\n";
    for (name, value) in &writer.colours {
        // Writing to a string cannot fail.
        let _ = writeln!(picture, "\\definecolor{{{name}}}{{HTML}}{{{value}}}");
    }
    let corner = writer.point(Point::new(size.width, size.height));
    let _ = writeln!(picture, "\\useasboundingbox (0,0) rectangle {corner};");
    picture.extend([&writer.commands, "\\end{tikzpicture}\n"]);
    let millimetres = |pixels: f64| pixels * unit * MILLIMETRES_PER_POINT;
    Tikz { picture, width_mm: millimetres(size.width), height_mm: millimetres(size.height) }
}

struct Writer {
    /// Points for each pixel.
    unit: f64,
    /// The colours in use: their hexadecimal values by name.
    colours: BTreeMap<String, String>,
    commands: String,
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', '(', ')']).filter_map(|number| number.parse().ok()).collect()
}

impl Writer {
    fn length(&self, pixels: f64) -> f64 {
        (pixels * self.unit * 100.0).round() / 100.0
    }

    fn point(&self, point: Point) -> String {
        format!("({},{})", self.length(point.x), self.length(point.y))
    }

    fn element(&mut self, element: &Element, origin: Point) {
        let number = |name| element.get(name).and_then(|value| value.parse().ok()).unwrap_or(0.0);
        let origin = match numbers(element.get("transform").unwrap_or_default())[..] {
            [right, down] => Point::new(origin.x + right, origin.y + down),
            _ => origin,
        };
        let at = Point::new(origin.x + number("x"), origin.y + number("y"));
        let command = match element.tag {
            "text" => self.text(element, at, number("font-size")),
            "path" => {
                let path = self.path(element.get("d").unwrap_or_default(), origin);
                format!("\\path[{}]{path};\n", self.style(element))
            }
            "rect" => {
                let (width, height) = (number("width"), number("height"));
                let radius = self.length(number("rx").min(width / 2.0).min(height / 2.0));
                let (from, to) =
                    (self.point(at), self.point(Point::new(at.x + width, at.y + height)));
                let style = self.style(element);
                format!("\\path[{style},rounded corners={radius}pt] {from} rectangle {to};\n")
            }
            _ => String::new(),
        };
        self.commands += &command;
        element.children.iter().for_each(|child| self.element(child, origin));
    }

    /// The name of the element's `fill` or `stroke` colour, if it has one.
    fn colour(&mut self, element: &Element, property: &str) -> Option<String> {
        let value = element.get(property)?.strip_prefix('#')?;
        let mut classes = element.get("class")?.split(' ');
        let name = format!("sa{}", classes.find_map(|class| class.strip_prefix(property))?);
        self.colours.insert(name.clone(), value.to_uppercase());
        Some(name)
    }

    fn style(&mut self, element: &Element) -> String {
        let mut style = vec![];
        style.extend(self.colour(element, "fill").map(|name| format!("fill={name}")));
        style.extend(self.colour(element, "stroke").map(|name| format!("draw={name}")));
        if let [width] = numbers(element.get("stroke-width").unwrap_or_default())[..] {
            style.push(format!("line width={}pt", self.length(width)));
        }
        if let [on, off] = numbers(element.get("stroke-dasharray").unwrap_or_default())[..] {
            let [on, off] = [on, off].map(|length| self.length(length).max(0.01));
            style.push(format!("dash pattern=on {on}pt off {off}pt"));
        }
        // In TikZ a later opacity replaces an earlier one, where SVG multiplies them.
        let opacity = |name| element.get(name).and_then(|value| value.parse().ok()).unwrap_or(1.0);
        for (key, own) in [("fill", "fill-opacity"), ("draw", "stroke-opacity")] {
            let product: f64 = opacity("opacity") * opacity(own);
            style.extend((product < 1.0).then(|| format!("{key} opacity={product:.2}")));
        }
        style.join(",")
    }

    fn text(&mut self, element: &Element, at: Point, size: f64) -> String {
        let anchor = match element.get("text-anchor") {
            Some("start") => "base west",
            Some("end") => "base east",
            _ => "base",
        };
        let colour = self.colour(element, "fill").unwrap_or_else(|| "black".into());
        let weight = if element.get("font-weight").is_some() { "\\bfseries" } else { "" };
        // Only the names of pools and lanes are turned, about a point beside their own.
        let (turn, at) = match numbers(element.get("transform").unwrap_or_default())[..] {
            [_, x, y] => {
                let own =
                    |name| numbers(element.get(name).unwrap_or_default()).pop().unwrap_or(0.0);
                let (right, down) = (own("x") - x, own("y") - y);
                ("rotate=90,", Point::new(at.x - right + down, at.y - down - right))
            }
            _ => ("", at),
        };
        // Scaling one size of the font needs no font in any other size.
        let scale = size * self.unit / 10.0;
        format!(
            "\\node[{turn}anchor={anchor},text={colour},scale={scale:.4},\
            font=\\sffamily\\fontsize{{10}}{{12}}\\selectfont{weight}] at {} {{{}}};\n",
            self.point(at),
            latex_text(&element.text)
        )
    }

    /// Path data with the commands M, L, Q and Z.
    fn path(&self, data: &str, origin: Point) -> String {
        let (mut path, mut pen) = (String::new(), origin);
        for (start, command) in data.match_indices(['M', 'L', 'Q', 'Z']) {
            let arguments =
                data[start + 1..].split(['M', 'L', 'Q', 'Z']).next().unwrap_or_default();
            let points: Vec<Point> = numbers(arguments)
                .chunks_exact(2)
                .map(|pair| Point::new(origin.x + pair[0], origin.y + pair[1]))
                .collect();
            let step = match (command, &points[..]) {
                // A line of its own for each part keeps within TeX's input buffer.
                ("M", &[to]) => format!("\n  {}", self.point(to)),
                ("L", &[to]) => format!(" -- {}", self.point(to)),
                ("Q", &[bend, to]) => {
                    let control =
                        |end: Point| self.point(end.towards(bend, end.distance(bend) * 2.0 / 3.0));
                    format!(
                        " .. controls {} and {} .. {}",
                        control(pen),
                        control(to),
                        self.point(to)
                    )
                }
                _ => " -- cycle".into(),
            };
            path += &step;
            pen = points.last().copied().unwrap_or(pen);
        }
        path
    }
}
