//! What comes and goes over the picture: lights, pins, the fold buttons and the tooltip.

use skipalign_core::NodeId;
use skipalign_diagram::{LogMarker, Placed, Rect};
use yew::prelude::*;

use super::{Spot, TreeView, TreeViewProps, folding::can_toggle};

/// Half of the tooltip's greatest width, in pixels.
const TOOLTIP_REACH: f64 = 130.0;
const TOOLTIP_HEIGHT: f64 = 110.0;

pub fn rounded_box(class: &'static str, area: Rect) -> Html {
    let [x, y, width, height] = [area.x, area.y, area.width, area.height].map(|n| n.to_string());
    html! { <rect {class} {x} {y} {width} {height} rx="8" /> }
}

fn shifted(x: f64, y: f64) -> String {
    format!("translate({x} {y})")
}

fn is_carrying(props: &TreeViewProps) -> bool {
    props.editing.as_ref().is_some_and(|editing| editing.is_carrying)
}

impl TreeView {
    fn marker(&self, index: usize) -> Option<&LogMarker> {
        self.scene.log_markers.iter().find(|marker| marker.moves.contains(&index))
    }

    fn hovered_node(&self) -> Option<NodeId> {
        match self.hover? {
            Spot::Node(node) => Some(self.layout.shown(node).node),
            Spot::Move(_) => None,
        }
    }

    fn placed(&self, props: &TreeViewProps, node: NodeId) -> Option<&Placed> {
        props.model.tree().has(node).then(|| self.layout.shown(node))
    }

    pub(super) fn lights(&self, props: &TreeViewProps) -> Html {
        let (hovered, found) = (self.hovered_node(), self.search.current());
        let lit = props.lit.iter().chain(&props.focus).chain(&hovered).chain(&found);
        let mut lit: Vec<&Placed> = lit.filter_map(|&node| self.placed(props, node)).collect();
        lit.sort_by_key(|placed| placed.node);
        lit.dedup_by_key(|placed| placed.node);
        html! {
            <g class="diagram-overlay" aria-hidden="true">
                for placed in lit.iter().filter(|_| !is_carrying(props)) {
                    <g data-lit={placed.node.to_string()}>{rounded_box("lit", placed.outline.grown(1.0))}</g>
                }
            </g>
        }
    }

    pub(super) fn overlay(&self, props: &TreeViewProps) -> Html {
        let hovered = self.hovered_node().filter(|_| !is_carrying(props));
        let cursor = self.cursor(props);
        let has_toggle = |placed: &&Placed| {
            placed.hides_activities() || (hovered == Some(placed.node) && can_toggle(props, placed))
        };
        let marker = props.lit_move.and_then(|index| self.marker(index)).map(|marker| marker.frame);
        let chip = || self.layout.chip(&props.marks, props.lit_activity.as_ref()?);
        html! {
            <g class="diagram-overlay" aria-hidden="true">
                if let Some(frame) = marker.or_else(chip) {
                    <g data-lit="log">{rounded_box("lit", frame.grown(3.0))}</g>
                }
                <g>
                    if let Some(node) = cursor {
                        {rounded_box("cursor", self.layout.shown(node).frame.grown(3.0))}
                    }
                </g>
                <g>{for props.pinned.iter().filter_map(|&node| self.placed(props, node)).map(pin)}</g>
                <g>{for self.layout.nodes().iter().filter(has_toggle).map(toggle)}</g>
                if let Some(editing) = &props.editing { {editing.overlay.clone()} }
            </g>
        }
    }

    pub(super) fn tooltip(&self, props: &TreeViewProps) -> Option<Html> {
        if props.editing.as_ref().is_some_and(|editing| editing.is_carrying) {
            return None;
        }
        let by_keyboard = self.cursor.filter(|_| props.editing.is_none()).map(Spot::Node);
        let spot = self.hover.or(by_keyboard)?;
        let is_leaf = match spot {
            Spot::Node(node) => {
                let placed = self.layout.shown(node);
                placed.is_collapsed() || !can_toggle(props, placed)
            }
            Spot::Move(_) => true,
        };
        let (description, frame, hint) = match spot {
            Spot::Node(node) => {
                let placed = self.layout.shown(node);
                let hint = match (&props.editing, &props.on_click) {
                    (None, _) if placed.hides_activities() => Some("Click to open".into()),
                    (None, Some(_)) => Some(props.click_hint.clone()),
                    _ => None,
                };
                (placed.describe(&props.model, &props.marks), placed.frame, hint)
            }
            Spot::Move(index) => {
                let marker = self.marker(index)?;
                (marker.description.clone(), marker.frame, None)
            }
        };
        let (seen, window) = (self.camera().to_window(frame.grown(16.0)), self.window());
        let x = seen.centre().x.min(window.width - TOOLTIP_REACH).max(TOOLTIP_REACH);
        // Above an operator and below a leaf, it hides the least.
        let goes_below = is_leaf && seen.bottom() + TOOLTIP_HEIGHT < window.height;
        let side = if seen.y > TOOLTIP_HEIGHT && !goes_below {
            format!("bottom:{:.0}px", window.height - seen.y + 4.0)
        } else {
            format!("top:{:.0}px", seen.bottom() + 4.0)
        };
        Some(html! {
            <div class="diagram-tooltip small" role="tooltip" style={format!("left:{x:.0}px;{side}")}>
                <strong dir="auto">{description.title}</strong>
                <p class="muted">{description.meaning}</p>
                for finding in description.findings { <p>{finding}</p> }
                if let Some(hint) = hint.filter(|hint| !hint.is_empty()) { <p class="muted">{hint}</p> }
            </div>
        })
    }
}

fn pin(placed: &Placed) -> Html {
    let transform = shifted(placed.frame.right() - 2.0, placed.frame.y + 3.0);
    html! {
        <g class="diagram-pin" data-pinned={placed.node.to_string()} {transform}>
            <path d="M0 0C-3-5-6-8-6-11a6 6 0 0112 0C6-8 3-5 0 0z" />
            <circle cy="-11" r="2.2" />
        </g>
    }
}

fn toggle(placed: &Placed) -> Html {
    let transform = shifted(placed.frame.x - 3.0, placed.frame.centre().y + 9.0);
    let sign = if placed.is_collapsed() { "M-3.5 0h7M0-3.5v7" } else { "M-3.5 0h7" };
    html! {
        <g class="diagram-toggle" data-toggle={placed.node.to_string()} {transform}>
            <circle class="reach" cx="-3" cy="3" r="12" />
            <circle r="7" />
            <path d={sign} />
        </g>
    }
}
