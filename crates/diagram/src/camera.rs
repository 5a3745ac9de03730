//! Which part of a diagram a window shows.

use crate::layout::LEGIBLE;
use crate::{Point, Rect, Size};

/// A small tree is enlarged to fill its window, but not to the size of a poster.
const LARGEST_FIT: f64 = 1.8;
const LARGEST_SCALE: f64 = 5.0;
/// How much of the diagram stays in the window however far it is dragged.
const KEPT_IN_VIEW: f64 = 60.0;
const REVEAL_MARGIN: f64 = 24.0;

/// Maps a diagram into a window: first scaled, then shifted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Window pixels for each diagram pixel.
    pub scale: f64,
    /// Where the diagram's top left corner is in the window.
    pub offset: Point,
    diagram: Size,
    window: Size,
}

impl Camera {
    /// Shows the whole diagram, centred.
    pub fn fit(diagram: Size, window: Size) -> Self {
        Self::centred(diagram.scale_into(window).clamp(1e-6, LARGEST_FIT), diagram, window)
    }

    /// Shows the whole diagram as large as it fits, for a projector.
    pub fn fill(diagram: Size, window: Size) -> Self {
        Self::centred(diagram.scale_into(window).clamp(1e-6, LARGEST_SCALE), diagram, window)
    }

    fn centred(scale: f64, diagram: Size, window: Size) -> Self {
        let x = (window.width - diagram.width * scale) / 2.0;
        let y = (window.height - diagram.height * scale) / 2.0;
        Self { scale, offset: Point::new(x, y), diagram, window }
    }

    /// The same view if its text can be read. Else it zooms in until it can, around `part`.
    pub fn legible(self, part: Rect) -> Self {
        if self.scale >= LEGIBLE {
            return self;
        }
        let offset = |middle: f64, diagram: f64, window: f64| {
            let spare = window - diagram * LEGIBLE;
            if spare >= 0.0 {
                spare / 2.0
            } else {
                (window / 2.0 - middle * LEGIBLE).clamp(spare, 0.0)
            }
        };
        let x = offset(part.centre().x, self.diagram.width, self.window.width);
        let y = offset(part.centre().y, self.diagram.height, self.window.height);
        Self { scale: LEGIBLE, offset: Point::new(x, y), ..self }
    }

    /// The same view after the diagram or the window has changed its size.
    pub fn resized(self, diagram: Size, window: Size) -> Self {
        Self { diagram, window, ..self }.panned(0.0, 0.0)
    }

    /// Moves the diagram by window pixels, but never out of sight.
    pub fn panned(self, right: f64, down: f64) -> Self {
        let limit = |offset: f64, diagram: f64, window: f64| {
            offset.max(KEPT_IN_VIEW - diagram * self.scale).min(window - KEPT_IN_VIEW)
        };
        let x = limit(self.offset.x + right, self.diagram.width, self.window.width);
        let y = limit(self.offset.y + down, self.diagram.height, self.window.height);
        Self { offset: Point::new(x, y), ..self }
    }

    /// Zooms so that what is under a point of the window stays there.
    pub fn zoomed(self, factor: f64, about: Point) -> Self {
        let smallest = Self::fit(self.diagram, self.window).scale / 2.0;
        let scale = (self.scale * factor).clamp(smallest, LARGEST_SCALE);
        let held = self.to_diagram(about);
        let offset = Point::new(about.x - held.x * scale, about.y - held.y * scale);
        Self { scale, offset, ..self }.panned(0.0, 0.0)
    }

    /// Pans as little as brings a part of the diagram into the window.
    pub fn revealing(self, part: Rect) -> Self {
        let shift = |start: f64, end: f64, window: f64| {
            if start < 0.0 {
                REVEAL_MARGIN - start
            } else if end > window {
                window - REVEAL_MARGIN - end
            } else {
                0.0
            }
        };
        let seen = self.to_window(part);
        let right = shift(seen.x, seen.right(), self.window.width);
        self.panned(right, shift(seen.y, seen.bottom(), self.window.height))
    }

    /// The point of the diagram under a point of the window.
    pub fn to_diagram(self, point: Point) -> Point {
        Point::new((point.x - self.offset.x) / self.scale, (point.y - self.offset.y) / self.scale)
    }

    /// Where a part of the diagram is in the window.
    pub fn to_window(self, part: Rect) -> Rect {
        let size = Size::new(part.width * self.scale, part.height * self.scale);
        Rect::new(part.x * self.scale + self.offset.x, part.y * self.scale + self.offset.y, size)
    }
}
