//! The texts of a sketch: how each is broken into lines, and where it stands.

use skipalign_sketch::{Edge, Frame, Kind, Shape, Sign};

use crate::label::{FONT_SIZE, text_width, wrap};
use crate::{Point, Rect, Size};

/// A name that does not fit its box takes the next of these sizes.
const FONT_SIZES: [f64; 6] = [14.0, 13.0, 12.0, 11.0, 10.0, 9.0];
const SMALL_FONT: f64 = 11.0;
const LEADING: f64 = 1.15;
/// The least width for a name beside its shape.
const OUTSIDE_WIDTH: f64 = 100.0;
/// The band at the start of a pool or lane that holds its name.
pub(crate) const HEADER: f64 = 30.0;

pub(crate) fn rect(frame: Frame) -> Rect {
    let [x, y, width, height] = frame.map(f64::from);
    Rect::new(x, y, Size::new(width.max(1.0), height.max(1.0)))
}

pub(crate) fn points(edge: &Edge) -> Vec<Point> {
    edge.points.iter().map(|&[x, y]| Point::new(x.into(), y.into())).collect()
}

/// Centred lines of text.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Caption {
    pub(crate) lines: Vec<String>,
    pub(crate) font_size: f64,
    pub(crate) centre: Point,
    /// It reads from the bottom up.
    pub(crate) is_turned: bool,
    /// It stands beside its shape, on the paper.
    pub(crate) is_outside: bool,
}

impl Caption {
    /// The name of a shape. `is_empty` says that a pool shows nothing inside.
    pub(crate) fn of_shape(shape: &Shape, is_empty: bool) -> Self {
        let (frame, name) = (rect(shape.frame), shape.name.as_str());
        let top_band = Rect { height: HEADER.min(frame.height), ..frame };
        match shape.kind {
            Kind::Task => Self::inside(name, frame.grown(-3.0)),
            Kind::Transition if shape.label.is_none() => Self::inside(name, frame.grown(-2.0)),
            Kind::Annotation => Self::fitted(name, frame.grown(-2.0), &FONT_SIZES[3..]),
            Kind::SubProcess | Kind::Group => {
                Self::fitted(name, Rect { height: 24.0, ..frame }, &FONT_SIZES[2..])
            }
            Kind::Pool if is_empty && !shape.has(Sign::Upright) => Self::inside(name, frame),
            Kind::Pool | Kind::Lane if shape.has(Sign::Upright) => Self::inside(name, top_band),
            Kind::Pool | Kind::Lane => {
                let centre = Point::new(frame.x + HEADER / 2.0, frame.centre().y);
                let band = Rect::around(centre, Size::new(frame.height, HEADER));
                Self { is_turned: true, ..Self::inside(name, band) }
            }
            _ => Self::outside(name, shape.label, Point::new(frame.centre().x, frame.bottom())),
        }
    }

    pub(crate) fn of_edge(edge: &Edge) -> Self {
        let points = points(edge);
        let Some(leg) = points.windows(2).nth(points.len().saturating_sub(2) / 2) else {
            return Self::default();
        };
        let middle = leg[0].towards(leg[1], leg[0].distance(leg[1]) / 2.0);
        Self::outside(&edge.name, edge.label, middle)
    }

    fn inside(name: &str, space: Rect) -> Self {
        Self::fitted(name, space, &FONT_SIZES[1..])
    }

    /// In the first of the sizes that fits, or else in the last.
    fn fitted(name: &str, space: Rect, sizes: &[f64]) -> Self {
        let mut caption = Self::default();
        for &size in sizes {
            caption = Self::wrapped(name, space.width, size, space.centre());
            let Size { width, height } = caption.size();
            // Text is measured in the widest of fonts, so it may seem to stick out a little.
            if width <= space.width * 1.06 && height <= space.height {
                break;
            }
        }
        caption
    }

    /// Where the author put it, or else below a point.
    fn outside(name: &str, label: Option<Frame>, above: Point) -> Self {
        let label = label.map(rect);
        let width = label.map_or(0.0, |label| label.width * 1.15).max(OUTSIDE_WIDTH);
        let caption = Self::wrapped(name, width, SMALL_FONT, above);
        let half = caption.size().height / 2.0;
        let centre = match label {
            Some(label) => Point::new(label.centre().x, label.centre().y.max(label.y + half)),
            None => Point::new(above.x, above.y + 4.0 + half),
        };
        Self { centre, is_outside: true, ..caption }
    }

    fn wrapped(name: &str, width: f64, font_size: f64, centre: Point) -> Self {
        let paragraphs = name.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
        let lines = paragraphs.flat_map(|text| wrap(text, width * FONT_SIZE / font_size)).collect();
        Self { lines, font_size, centre, ..Self::default() }
    }

    pub(crate) fn line_height(&self) -> f64 {
        self.font_size * LEADING
    }

    fn size(&self) -> Size {
        let widths = self.lines.iter().map(|line| text_width(line, self.font_size));
        Size::new(widths.fold(0.0, f64::max), self.lines.len() as f64 * self.line_height())
    }

    /// `None` if there is no text.
    pub(crate) fn frame(&self) -> Option<Rect> {
        let size = if self.is_turned { self.size().transposed() } else { self.size() };
        (!self.lines.is_empty()).then(|| Rect::around(self.centre, size))
    }
}
