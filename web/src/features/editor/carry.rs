//! A load on its way to a drop target.

use skipalign_core::{NodeKind, Operator, Tree, edit::Place};
use skipalign_diagram::{Layout, Point, Rect, Target, nearest_target, targets};
use web_sys::Element;
use yew::prelude::*;

use super::load::Load;
use crate::views::tree_view::rounded_box;

/// How near a pointer must come to a target, in pixels of the screen.
const REACH: f64 = 44.0;

pub struct Carry {
    pub load: Load,
    /// Held by a pointer that is down. Otherwise a click or a key puts it down.
    pub is_dragged: bool,
    /// Where the pointer is on the screen, unless keys do the aiming.
    pub pointer: Option<Point>,
    targets: Vec<Target>,
    aimed: Option<usize>,
    /// What a drop on the aimed target would do, or why it cannot be made.
    pub preview: Option<Result<String, String>>,
}

impl Carry {
    pub fn new(load: Load, is_dragged: bool, tree: &Tree, layout: &Layout) -> Self {
        let targets = targets(tree, layout);
        Self { load, is_dragged, pointer: None, targets, aimed: None, preview: None }
    }

    pub fn target(&self) -> Option<Target> {
        self.aimed.map(|index| self.targets[index])
    }

    fn aim(&mut self, tree: &Tree, index: Option<usize>) {
        if index != self.aimed {
            self.aimed = index;
            self.preview = self.target().map(|target| self.load.preview(tree, target.place));
        }
    }

    /// Aims with a point of the screen. `sheet` is the element that covers the whole diagram.
    pub fn aim_at(&mut self, tree: &Tree, layout: &Layout, sheet: &Element, pointer: Point) {
        self.pointer = Some(pointer);
        let on_screen = |element: &Element| {
            let area = element.get_bounding_client_rect();
            Rect { x: area.x(), y: area.y(), width: area.width(), height: area.height() }
        };
        let canvas = sheet.closest("svg").ok().flatten();
        let is_over = canvas.is_some_and(|canvas| on_screen(&canvas).distance(pointer) <= 0.0);
        let area = on_screen(sheet);
        let scale = area.width / layout.size.width;
        let point = Point::new((pointer.x - area.x) / scale, (pointer.y - area.y) / scale);
        self.aim(tree, nearest_target(&self.targets, point, REACH / scale).filter(|_| is_over));
    }

    /// Aims at a place, or else at the first possible target after it.
    pub fn aim_from(&mut self, tree: &Tree, place: Place) {
        self.aim(tree, self.targets.iter().position(|target| target.place == place));
        if !matches!(self.preview, Some(Ok(_))) {
            self.step(tree, true);
        }
    }

    /// Aims at the next or the previous target where a drop is possible.
    pub fn step(&mut self, tree: &Tree, forwards: bool) {
        self.pointer = None;
        let count = self.targets.len();
        let start = self.aimed.unwrap_or(if forwards { count - 1 } else { 0 });
        let around = (1..=count).map(|by| (start + if forwards { by } else { count - by }) % count);
        let mut offered = around.filter(|&index| self.is_offered(tree, self.targets[index].place));
        let found =
            offered.find(|&index| self.load.edit(self.targets[index].place).apply(tree).is_ok());
        self.aim(tree, found.or(self.aimed));
    }

    /// A quick test that spares trying the edit on every target.
    fn is_offered(&self, tree: &Tree, place: Place) -> bool {
        match (&self.load, place) {
            (&Load::Block(node), _) if tree.contains(node, place.node()) => false,
            (Load::Operator(_), _) | (_, Place::Before(_) | Place::After(_)) => true,
            (_, Place::On(node)) if tree.operator(node) == Some(Operator::Loop) => {
                tree.children(node).iter().any(|&part| tree.kind(part) == NodeKind::Silent)
            }
            (_, Place::On(node)) => tree.label(node).is_none(),
        }
    }

    /// The targets, in the diagram's coordinates.
    pub fn html(&self, tree: &Tree, layout: &Layout) -> Html {
        let offered = self.targets.iter().filter(|target| self.is_offered(tree, target.place));
        let mark = |target: &Target| {
            let (name, class, by) = match target.place {
                Place::Before(node) => (format!("before {node}"), "gap", -2.0),
                Place::After(node) => (format!("after {node}"), "gap", -2.0),
                Place::On(node) => (format!("on {node}"), "on", 2.0),
            };
            html! { <g data-target={name}>{rounded_box(class, target.area.grown(by))}</g> }
        };
        let class = if matches!(self.preview, Some(Ok(_))) { "aimed" } else { "aimed refused" };
        html! {
            <g class="drop-targets">
                if let Load::Block(node) = self.load { {rounded_box("lifted", layout.shown(node).outline)} }
                <g>{for offered.map(mark)}</g>
                if let Some(target) = self.target() { {rounded_box(class, target.area.grown(3.0))} }
            </g>
        }
    }
}
