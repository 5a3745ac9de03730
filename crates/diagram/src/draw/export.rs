//! A diagram as a file of its own.

use skipalign_core::{Cases, Finding, Model};

use super::Tray;
use super::element::{Colour, Element};
use crate::label::text_width;
use crate::{Arrangement, Layout, LegendEntry, Marks, Point, Rect, Scene, Size, ViewOptions};

/// The window to lay a drawing out for when it goes into a file, and no screen gives one.
pub const SLIDE: Size = Size::new(1200.0, 680.0);
/// What A4 and Letter leave for a drawing, between the margins, a heading and the legend.
const PRINTED_PAGE: Size = Size::new(720.0, 820.0);
const FONTS: &str = "system-ui, 'Segoe UI', Roboto, 'Noto Sans', Helvetica, Arial, sans-serif";
const LEGEND_FONT: f64 = 12.0;
const LEGEND_ROW: f64 = 26.0;
const LEGEND_MARGIN: f64 = 16.0;
/// A narrow diagram is widened to this, so that its legend need not be a tall list.
const LEGEND_WIDTH: f64 = 660.0;

/// A stand-alone SVG document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Svg {
    /// The document.
    pub text: String,
    /// Its width in pixels.
    pub width: u32,
    /// Its height in pixels.
    pub height: u32,
}

/// Draws a marked model on white, with its legend below. The file needs no style sheet.
pub fn svg(model: &Model, marks: &Marks, options: &ViewOptions) -> Svg {
    svg_of(model, marks, &Layout::arranged(model.tree(), &options.into(), marks, SLIDE))
}

/// The same for a tree that is folded until it can be read on a page of this size, in pixels.
pub fn legible_svg(model: &Model, marks: &Marks, page: Size) -> Svg {
    let folded = Arrangement::default().legible(model.tree(), marks, page, &[]);
    svg_of(model, marks, &Layout::arranged(model.tree(), &folded, marks, page))
}

/// A log's findings on its model, folded to be read on a printed page. See [`Marks::findings`].
pub fn findings_figure(model: &Model, cases: u64, findings: &[(Finding, Cases)]) -> Svg {
    legible_svg(model, &Marks::findings(model, cases, findings), PRINTED_PAGE)
}

/// The drawing and its legend, and their size together.
pub(super) fn sheet(model: &Model, marks: &Marks, layout: &Layout) -> ([Element; 2], Size) {
    let scene = Scene::new(model.tree(), layout, marks);
    let width = layout.size.width.max(Tray::new(marks, layout.tray).width() + LEGEND_MARGIN);
    let (key, key_size) = legend_rows(layout.legend(marks), width);
    let size =
        Size::new(width.max(key_size.width).ceil(), (layout.size.height + key_size.height).ceil());
    let drawing = Element::group(vec![scene.back, Element::group(scene.nodes), scene.front]);
    let drawing = shifted(drawing, (size.width - layout.size.width) / 2.0, 0.0);
    ([drawing, shifted(key, (size.width - key_size.width) / 2.0, layout.size.height)], size)
}

/// The same for any layout of the model.
pub fn svg_of(model: &Model, marks: &Marks, layout: &Layout) -> Svg {
    let ([drawing, key], Size { width, height }) = sheet(model, marks, layout);
    let children = vec![
        Element { text: layout.title().into(), ..Element::new("title") },
        Element::rect(Rect::new(0.0, 0.0, Size::new(width, height)), 0.0).fill(Colour::Surface),
        drawing,
        key,
    ];
    let root = Element { children, ..Element::new("svg") }
        .set("xmlns", "http://www.w3.org/2000/svg")
        .number("width", width)
        .number("height", height)
        .set("viewBox", format!("0 0 {width} {height}"))
        .set("font-family", FONTS);
    let root = Scene::INHERITED.into_iter().fold(root, |root, (name, value)| root.set(name, value));
    #[expect(clippy::cast_sign_loss, reason = "sizes are positive")]
    Svg { text: format!("{root}\n"), width: width as u32, height: height as u32 }
}

fn shifted(element: Element, right: f64, down: f64) -> Element {
    element.set("transform", format!("translate({} {})", right.round(), down.round()))
}

fn legend_rows(entries: Vec<LegendEntry>, diagram_width: f64) -> (Element, Size) {
    let swatch = LegendEntry::SWATCH;
    let (mut next, mut size) = (Point::new(LEGEND_MARGIN, 0.0), Size::default());
    let mut placed = vec![];
    for entry in entries {
        let width = swatch.width + 4.0 + text_width(entry.text, LEGEND_FONT) + LEGEND_MARGIN;
        if next.x > LEGEND_MARGIN && next.x + width > diagram_width.max(LEGEND_WIDTH) {
            next = Point::new(LEGEND_MARGIN, next.y + LEGEND_ROW);
        }
        let start = Point::new(swatch.width + 4.0, swatch.height / 2.0);
        let text = Element::text(entry.text, start, LEGEND_FONT, Colour::Ink);
        let both = Element::group(vec![entry.swatch, text.set("text-anchor", "start")]);
        placed.push(shifted(both, next.x, next.y));
        next.x += width;
        size = Size::new(size.width.max(next.x), next.y + swatch.height + LEGEND_MARGIN);
    }
    (Element::group(placed), size)
}
