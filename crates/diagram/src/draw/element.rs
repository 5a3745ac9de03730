//! SVG elements as values.

use std::fmt::{self, Display, Write};

use crate::{Point, Rect};

/// An element carries its colours of the light theme as attributes, which every SVG program
/// reads, and as classes such as `fill-sync`, by which a page can change them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Colour {
    Surface,
    Ink,
    Muted,
    Line,
    Faint,
    Sync,
    OnSync,
    Skip,
    SkipText,
    Silent,
    Log,
    Enabled,
}

impl Colour {
    fn name_and_value(self) -> (&'static str, &'static str) {
        match self {
            Self::Surface => ("surface", "#ffffff"),
            Self::Ink => ("ink", "#1c2330"),
            Self::Muted => ("muted", "#5a6474"),
            Self::Line => ("line", "#8791a1"),
            Self::Faint => ("faint", "#c5cad3"),
            Self::Sync => ("sync", "#1f5fbf"),
            Self::OnSync => ("on-sync", "#ffffff"),
            Self::Skip => ("skip", "#b86e00"),
            Self::SkipText => ("skip-text", "#8a5200"),
            Self::Silent => ("silent", "#778191"),
            Self::Log => ("log", "#b0217c"),
            Self::Enabled => ("enabled", "#1a7f37"),
        }
    }
}

/// One SVG element. Its text and values are plain text, not yet escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    /// The name, such as `rect`.
    pub tag: &'static str,
    /// Names and values.
    pub attributes: Vec<(&'static str, String)>,
    /// The text inside.
    pub text: String,
    /// The elements inside.
    pub children: Vec<Element>,
}

/// A tenth of a pixel is exact enough.
fn rounded(number: f64) -> f64 {
    (number * 10.0).round() / 10.0
}

impl Element {
    pub(crate) fn new(tag: &'static str) -> Self {
        Self { tag, attributes: vec![], text: String::new(), children: vec![] }
    }

    pub(crate) fn group(children: Vec<Self>) -> Self {
        Self { children, ..Self::new("g") }
    }

    pub(crate) fn rect(rect: Rect, radius: f64) -> Self {
        let corner = Self::new("rect").number("x", rect.x).number("y", rect.y);
        corner.number("width", rect.width).number("height", rect.height).number("rx", radius)
    }

    pub(crate) fn path(path: Path) -> Self {
        Self::new("path").set("d", path.0)
    }

    /// One line of text, with `at` halfway up its letters.
    pub(crate) fn text(text: &str, at: Point, size: f64, colour: Colour) -> Self {
        let placed = Self::new("text").number("x", at.x).number("y", at.y + size * 0.35);
        Self { text: text.into(), ..placed.number("font-size", size).fill(colour) }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| *own == name).map(|(_, value)| value.as_str())
    }

    pub(crate) fn set(mut self, name: &'static str, value: impl Into<String>) -> Self {
        self.attributes.push((name, value.into()));
        self
    }

    pub(crate) fn number(self, name: &'static str, value: f64) -> Self {
        self.set(name, rounded(value).to_string())
    }

    pub(crate) fn fill(self, colour: Colour) -> Self {
        self.paint("fill", colour)
    }

    pub(crate) fn tint(self, colour: Colour, opacity: f64) -> Self {
        self.fill(colour).set("fill-opacity", ((opacity * 100.0).round() / 100.0).to_string())
    }

    pub(crate) fn hollow(self) -> Self {
        self.set("fill", "none")
    }

    pub(crate) fn stroke(self, colour: Colour, width: f64) -> Self {
        self.paint("stroke", colour).number("stroke-width", width)
    }

    fn paint(mut self, property: &'static str, colour: Colour) -> Self {
        let (name, value) = colour.name_and_value();
        let class = format!("{property}-{name}");
        match self.attributes.iter_mut().find(|(name, _)| *name == "class") {
            Some((_, classes)) => classes.extend([" ", &class]),
            None => self.attributes.push(("class", class)),
        }
        self.set(property, value)
    }
}

/// Writes the element as XML.
impl Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}", self.tag)?;
        for (name, value) in &self.attributes {
            write!(f, " {name}=\"{}\"", Escaped(value))?;
        }
        if self.text.is_empty() && self.children.is_empty() {
            return f.write_str("/>");
        }
        write!(f, ">{}", Escaped(&self.text))?;
        self.children.iter().try_for_each(|child| write!(f, "\n{child}"))?;
        write!(f, "</{}>", self.tag)
    }
}

struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\t' | '\n' | '\r' => f.write_char(' '),
            // XML has no way to write these.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(letter),
        })
    }
}

/// The data of a `path`.
#[derive(Default)]
pub(crate) struct Path(String);

impl Path {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn step(&mut self, command: char, point: Point) {
        // Writing to a string cannot fail.
        let _ = write!(self.0, "{command}{} {}", rounded(point.x), rounded(point.y));
    }

    /// Adds a line through the points, with round corners.
    pub(crate) fn line(&mut self, points: &[Point], radius: f64) {
        let [first, .., last] = points else { return };
        self.step('M', *first);
        for turn in points.windows(3) {
            let room = turn[1].distance(turn[0]).min(turn[1].distance(turn[2]));
            let radius = radius.min(room / 2.0);
            self.step('L', turn[1].towards(turn[0], radius));
            self.step('Q', turn[1]);
            self.step(' ', turn[1].towards(turn[2], radius));
        }
        self.step('L', *last);
    }

    pub(crate) fn polygon(&mut self, corners: &[Point]) {
        for (position, &corner) in corners.iter().enumerate() {
            self.step(if position == 0 { 'M' } else { 'L' }, corner);
        }
        self.0.push('Z');
    }

    /// Adds the head of an arrow that runs through the points.
    pub(crate) fn arrowhead(&mut self, points: &[Point], length: f64) {
        if let Some(corners) = head(points, length, 0.45) {
            self.polygon(&corners);
        }
    }

    /// Adds a wide head that is open at its back.
    pub(crate) fn chevron(&mut self, points: &[Point], length: f64) {
        if let Some(corners) = head(points, length, 0.8) {
            self.line(&corners, 0.0);
        }
    }
}

/// A wing, the tip and the other wing. `spread` is half the width against the length.
fn head(points: &[Point], length: f64, spread: f64) -> Option<[Point; 3]> {
    let [.., from, tip] = points else { return None };
    let base = tip.towards(*from, length);
    let (x, y) = ((tip.y - base.y) * spread, (base.x - tip.x) * spread);
    let wing = |side: f64| Point::new(base.x + side * x, base.y + side * y);
    Some([wing(-1.0), *tip, wing(1.0)])
}
