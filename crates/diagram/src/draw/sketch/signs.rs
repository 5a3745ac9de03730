//! The icons and markers of BPMN.

use skipalign_sketch::Sign;

use crate::draw::element::{Colour, Element, Path};
use crate::{Point, Rect, Size};

/// Icons are given in a square of this side around the origin.
const SIDE: f64 = 20.0;

type Corners = &'static [[i8; 2]];

#[derive(Default)]
struct Icon {
    /// Radii of circles around the origin.
    rings: &'static [i8],
    polygons: &'static [Corners],
    lines: &'static [Corners],
    is_bold: bool,
}

#[rustfmt::skip]
fn icon(sign: Sign) -> Option<Icon> {
    const SHEET: Corners = &[[-7, -9], [7, -9], [7, 9], [-7, 9]];
    const SQUARE: Corners = &[[-9, -9], [9, -9], [9, 9], [-9, 9]];
    let of = |rings, polygons, lines| Icon { rings, polygons, lines, is_bold: false };
    let bold = |rings, lines| Icon { rings, lines, is_bold: true, ..Icon::default() };
    Some(match sign {
        Sign::Exclusive | Sign::Cancel => bold(&[], &[&[[-6, -6], [6, 6]], &[[-6, 6], [6, -6]]]),
        Sign::Parallel => bold(&[], &[&[[-9, 0], [9, 0]], &[[0, -9], [0, 9]]]),
        Sign::Inclusive | Sign::Terminate => bold(&[8], &[]),
        Sign::Complex => bold(&[], &[&[[-9, 0], [9, 0]], &[[0, -9], [0, 9]], &[[-6, -6], [6, 6]], &[[-6, 6], [6, -6]]]),
        Sign::EventBased => of(&[11, 9], &[&[[0, -6], [6, -2], [4, 5], [-4, 5], [-6, -2]]], &[]),
        Sign::Message => of(&[], &[&[[-9, -6], [9, -6], [9, 6], [-9, 6]]], &[&[[-9, -6], [0, 1], [9, -6]]]),
        Sign::Timer => of(&[10], &[], &[&[[2, -7], [0, 0], [5, 0]]]),
        Sign::Error => of(&[], &[&[[-8, 8], [-3, -8], [3, 2], [8, -8], [3, 8], [-3, -1]]], &[]),
        Sign::Escalation => of(&[], &[&[[0, -9], [7, 8], [0, 2], [-7, 8]]], &[]),
        Sign::Signal => of(&[], &[&[[0, -10], [9, 6], [-9, 6]]], &[]),
        Sign::Link => of(&[], &[&[[-8, -3], [2, -3], [2, -8], [9, 0], [2, 8], [2, 3], [-8, 3]]], &[]),
        Sign::Compensation => of(&[], &[&[[-10, 0], [-1, -7], [-1, 7]], &[[-1, 0], [8, -7], [8, 7]]], &[]),
        Sign::Condition | Sign::Script => of(&[], &[SHEET], &[&[[-4, -4], [4, -4]], &[[-4, 0], [4, 0]], &[[-4, 4], [4, 4]]]),
        Sign::Rule => of(&[], &[&[[-10, -7], [10, -7], [10, 7], [-10, 7]]], &[&[[-10, -2], [10, -2]], &[[-4, -2], [-4, 7]]]),
        Sign::User => of(&[], &[
            &[[-2, -9], [2, -9], [4, -7], [4, -3], [2, -1], [-2, -1], [-4, -3], [-4, -7]],
            &[[-8, 9], [-8, 4], [-3, 1], [3, 1], [8, 4], [8, 9]],
        ], &[]),
        Sign::Service => of(&[6, 2], &[], &[
            &[[0, -9], [0, -6]], &[[0, 9], [0, 6]], &[[-9, 0], [-6, 0]], &[[9, 0], [6, 0]],
            &[[-7, -7], [-5, -5]], &[[7, 7], [5, 5]], &[[-7, 7], [-5, 5]], &[[7, -7], [5, -5]],
        ]),
        Sign::Manual => of(&[], &[&[[-9, -2], [-4, -7], [2, -7], [0, -3], [10, -3], [10, 0], [7, 0], [7, 7], [-9, 7]]], &[&[[1, 0], [7, 0]], &[[1, 4], [7, 4]]]),
        Sign::Loop | Sign::OptionalLoop => of(&[], &[], &[
            &[[3, 8], [7, 5], [9, 0], [7, -5], [3, -8], [-2, -8], [-6, -5], [-8, 0], [-7, 4], [-4, 8]],
            &[[-10, 8], [-4, 8], [-3, 2]],
        ]),
        Sign::ParallelInstances => bold(&[], &[&[[-6, -8], [-6, 8]], &[[0, -8], [0, 8]], &[[6, -8], [6, 8]]]),
        Sign::SequentialInstances => bold(&[], &[&[[-8, -6], [8, -6]], &[[-8, 0], [8, 0]], &[[-8, 6], [8, 6]]]),
        Sign::AdHoc => bold(&[], &[&[[-10, 3], [-7, -2], [-3, -3], [3, 3], [7, 2], [10, -3]]]),
        Sign::Collapsed => of(&[], &[SQUARE], &[&[[-5, 0], [5, 0]], &[[0, -5], [0, 5]]]),
        _ => return None,
    })
}

/// Whether the sign stands at the bottom of an activity, and not in its top left corner.
pub(super) fn is_marker(sign: Sign) -> bool {
    use Sign::{AdHoc, Collapsed, Loop, OptionalLoop, ParallelInstances, SequentialInstances};
    matches!(
        sign,
        Loop | OptionalLoop | ParallelInstances | SequentialInstances | AdHoc | Collapsed
    )
}

/// A sign in a square of the given side. A filled one has its details in the colour `paper`.
pub(super) fn draw(
    sign: Sign,
    (centre, side): (Point, f64),
    ink: Colour,
    paper: Option<Colour>,
) -> Vec<Element> {
    let Some(icon) = icon(sign) else { return vec![] };
    let scale = side / SIDE;
    let placed = |corners: Corners| -> Vec<Point> {
        let along = |from: f64, by: i8| from + f64::from(by) * scale;
        corners.iter().map(|&[x, y]| Point::new(along(centre.x, x), along(centre.y, y))).collect()
    };
    let width = if icon.is_bold { (2.8 * scale).max(1.6) } else { 1.0 };
    let body = |outline: Element| match paper {
        Some(_) => outline.fill(ink),
        None => outline.hollow().stroke(ink, width),
    };
    let ring = |&radius: &i8| {
        let radius = f64::from(radius) * scale;
        body(Element::rect(Rect::around(centre, Size::new(2.0 * radius, 2.0 * radius)), radius))
    };
    let mut elements: Vec<Element> = icon.rings.iter().map(ring).collect();
    let (mut polygons, mut lines) = (Path::default(), Path::default());
    icon.polygons.iter().for_each(|corners| polygons.polygon(&placed(corners)));
    icon.lines.iter().for_each(|corners| lines.line(&placed(corners), 0.0));
    elements.extend((!polygons.is_empty()).then(|| body(Element::path(polygons))));
    let details = paper.filter(|_| !elements.is_empty()).unwrap_or(ink);
    elements
        .extend((!lines.is_empty()).then(|| Element::path(lines).hollow().stroke(details, width)));
    elements
}
