//! The handle by which a pane is resized.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

/// A pane's size is a percentage of the window, so that it follows the window.
const SMALLEST: f64 = 10.0;
const LARGEST: f64 = 70.0;
const KEY_STEP: f64 = 3.0;
/// What a click gives, for those who cannot drag. The next click gives the usual size back.
const LARGE: f64 = 50.0;
/// A pointer that has moved fewer pixels than this has clicked.
const SLACK: i32 = 3;

/// The edge of a pane that the handle moves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    Right,
    Top,
    Bottom,
}

#[derive(Clone, Copy, PartialEq, Properties)]
pub struct SplitterProps {
    pub label: &'static str,
    /// The selector of the pane.
    pub pane: &'static str,
    /// The CSS variable from which the pane takes its size, once the user has chosen one.
    pub variable: &'static str,
    pub edge: Edge,
}

#[derive(Clone, Copy)]
struct Grip {
    from: i32,
    size: f64,
    has_moved: bool,
}

/// It lies on the left or the bottom edge of its positioned parent.
#[component]
pub fn Splitter(props: &SplitterProps) -> Html {
    let props = *props;
    // For screen readers. It is measured when the handle takes the focus.
    let size = use_state_eq(|| SMALLEST);
    let drag = use_mut_ref(|| None::<Grip>);
    let measure = size.setter().to_callback().reform(move |()| props.size());
    let resize = measure.reform(move |size| props.set_size(size));

    let onpointerdown = {
        let drag = drag.clone();
        move |event: PointerEvent| {
            if event.button() == 0 {
                let _ = event
                    .target_unchecked_into::<Element>()
                    .set_pointer_capture(event.pointer_id());
                drag.replace(Some(Grip {
                    from: props.place(&event),
                    size: props.size(),
                    has_moved: false,
                }));
            }
        }
    };
    let onpointermove = {
        let (drag, resize) = (drag.clone(), resize.clone());
        move |event: PointerEvent| {
            let Some(held) = *drag.borrow() else { return };
            let growth = props.place(&event) - held.from;
            if held.has_moved || growth.abs() >= SLACK {
                drag.replace(Some(Grip { has_moved: true, ..held }));
                resize.emit(Some(held.size + props.percent(growth.into())));
            }
        }
    };
    let onpointerup = {
        let (drag, resize) = (drag.clone(), resize.clone());
        move |_| {
            if drag.take().is_some_and(|held| !held.has_moved) {
                resize.emit(props.other_size());
            }
        }
    };
    let onkeydown = move |event: KeyboardEvent| {
        let wanted = match (event.key().as_str(), props.edge) {
            ("ArrowRight", Edge::Right) | ("ArrowUp", Edge::Top) | ("ArrowDown", Edge::Bottom) => {
                Some(props.size() + KEY_STEP)
            }
            ("ArrowLeft", Edge::Right) | ("ArrowDown", Edge::Top) | ("ArrowUp", Edge::Bottom) => {
                Some(props.size() - KEY_STEP)
            }
            ("Home", _) => Some(SMALLEST),
            ("End", _) => Some(LARGEST),
            ("Enter", _) => props.other_size(),
            _ => return,
        };
        event.prevent_default();
        resize.emit(wanted);
    };

    html! {
        <div
            class="splitter" role="separator" tabindex="0" aria-label={props.label}
            title="Drag to resize, or click for the usual or a large size"
            aria-orientation={if props.edge == Edge::Right { "vertical" } else { "horizontal" }}
            aria-valuenow={format!("{:.0}", *size)}
            onfocus={measure.reform(drop)} {onkeydown} {onpointerdown} {onpointermove} {onpointerup}
            onpointercancel={move |_| _ = drag.take()}
        />
    }
}

impl SplitterProps {
    /// The pointer's place, counted in the direction in which the pane grows.
    fn place(self, event: &PointerEvent) -> i32 {
        match self.edge {
            Edge::Right => event.client_x(),
            Edge::Top => -event.client_y(),
            Edge::Bottom => event.client_y(),
        }
    }

    fn length(self, element: &Element) -> f64 {
        let frame = element.get_bounding_client_rect();
        if self.edge == Edge::Right { frame.width() } else { frame.height() }
    }

    fn percent(self, pixels: f64) -> f64 {
        let window =
            if self.edge == Edge::Right { root().client_width() } else { root().client_height() };
        100.0 * pixels / f64::from(window)
    }

    fn size(self) -> f64 {
        let pane = root().query_selector(self.pane).ok().flatten();
        pane.map_or(SMALLEST, |pane| self.percent(self.length(&pane)))
    }

    fn other_size(self) -> Option<f64> {
        let chosen = root().style().get_property_value(self.variable).unwrap_or_default();
        chosen.is_empty().then_some(LARGE)
    }

    /// `None` gives the pane its usual size.
    fn set_size(self, size: Option<f64>) {
        let unit = if self.edge == Edge::Right { "vw" } else { "dvh" };
        let value = size.map(|size| format!("{:.2}{unit}", size.clamp(SMALLEST, LARGEST)));
        let _ = root().style().set_property(self.variable, &value.unwrap_or_default());
    }
}

fn root() -> HtmlElement {
    gloo::utils::document_element().unchecked_into()
}
