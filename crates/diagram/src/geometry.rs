//! Points and rectangles, in CSS pixels at full size, with y growing downwards.

/// A position.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// From the left.
    pub x: f64,
    /// From the top.
    pub y: f64,
}

impl Point {
    /// The point at these coordinates.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The length of the straight line to another point.
    pub fn distance(self, other: Self) -> f64 {
        ((self.x - other.x).powi(2) + (self.y - other.y).powi(2)).sqrt()
    }

    /// The point that lies `length` along the way to `goal`.
    pub fn towards(self, goal: Self, length: f64) -> Self {
        let part = length / self.distance(goal).max(f64::EPSILON);
        Self::new(self.x + (goal.x - self.x) * part, self.y + (goal.y - self.y) * part)
    }

    pub(crate) fn transposed(self) -> Self {
        Self::new(self.y, self.x)
    }
}

/// A width and a height.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    /// Along x.
    pub width: f64,
    /// Along y.
    pub height: f64,
}

impl Size {
    /// The size with these sides.
    pub const fn new(width: f64, height: f64) -> Self {
        Self { width, height }
    }

    /// The largest scale at which this size fits into `space`.
    pub fn scale_into(self, space: Self) -> f64 {
        (space.width / self.width).min(space.height / self.height)
    }

    pub(crate) fn transposed(self) -> Self {
        Self::new(self.height, self.width)
    }
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// The left side.
    pub x: f64,
    /// The top side.
    pub y: f64,
    /// Along x.
    pub width: f64,
    /// Along y.
    pub height: f64,
}

impl Rect {
    /// The rectangle with this top left corner.
    pub const fn new(x: f64, y: f64, size: Size) -> Self {
        Self { x, y, width: size.width, height: size.height }
    }

    /// The rectangle with this centre.
    pub fn around(centre: Point, size: Size) -> Self {
        Self::new(centre.x - size.width / 2.0, centre.y - size.height / 2.0, size)
    }

    /// The right side.
    pub fn right(self) -> f64 {
        self.x + self.width
    }

    /// The bottom side.
    pub fn bottom(self) -> f64 {
        self.y + self.height
    }

    /// The middle.
    pub fn centre(self) -> Point {
        Point::new(self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    /// The rectangle with every side moved outwards.
    pub fn grown(self, by: f64) -> Self {
        Self::around(self.centre(), Size::new(self.width + 2.0 * by, self.height + 2.0 * by))
    }

    /// How far a point lies outside. It is 0 for a point inside.
    pub fn distance(self, point: Point) -> f64 {
        let x = point.x.max(self.x).min(self.right());
        point.distance(Point::new(x, point.y.max(self.y).min(self.bottom())))
    }

    pub(crate) fn transposed(self) -> Self {
        Self { x: self.y, y: self.x, width: self.height, height: self.width }
    }
}
