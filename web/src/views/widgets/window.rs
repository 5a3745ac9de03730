//! Drawing only the part of a long list that is in view.

use std::ops::Range;

use gloo::events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// Items that are drawn beyond each edge, so that scrolling shows no gap.
const MARGIN: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    Across,
    Down,
}

/// What a scrolling element shows, in rem, which follows the size of the type.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Viewport {
    offset: f64,
    length: f64,
    pub width: f64,
}

impl Viewport {
    /// The items to draw, out of `count` that are `size` rem each.
    #[expect(clippy::cast_sign_loss, reason = "a negative offset is meant to become 0")]
    pub fn items(self, count: usize, size: f64) -> Range<usize> {
        let shown = (self.length / size) as usize + 2 * MARGIN + 1;
        let first = ((self.offset / size) as usize).saturating_sub(MARGIN);
        let first = first.min(count.saturating_sub(shown));
        first..count.min(first + shown)
    }
}

/// Follows the scrolling and the size of an element.
#[hook]
pub fn use_viewport(element: &NodeRef, axis: Axis) -> Viewport {
    let viewport = use_state_eq(Viewport::default);
    let set = viewport.setter();
    use_effect_with(element.clone(), move |element| {
        let watch = element.cast::<Element>().and_then(|element| {
            let measure = {
                let element = element.clone();
                move || set.set(measure(&element, axis))
            };
            let on_resize = Closure::<dyn Fn()>::new(measure.clone());
            let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some((observer, on_resize, EventListener::new(&element, "scroll", move |_| measure())))
        });
        move || drop(watch.inspect(|(observer, ..)| observer.disconnect()))
    });
    *viewport
}

/// Scrolls as little as is needed to show what lies between two places, given in rem.
pub fn reveal(element: &Element, axis: Axis, place: Range<f64>) {
    let Viewport { offset, length, .. } = measure(element, axis);
    let pixels = (offset.max(place.end - length).min(place.start) * rem()).round() as i32;
    match axis {
        Axis::Across => element.set_scroll_left(pixels),
        Axis::Down => element.set_scroll_top(pixels),
    }
}

/// The pixels in one rem.
pub fn rem() -> f64 {
    let style = gloo::utils::window().get_computed_style(&gloo::utils::document_element());
    let size = style.ok().flatten().and_then(|style| style.get_property_value("font-size").ok());
    size.and_then(|size| size.strip_suffix("px")?.parse().ok()).unwrap_or(16.0)
}

fn measure(element: &Element, axis: Axis) -> Viewport {
    let (offset, length) = match axis {
        Axis::Across => (element.scroll_left(), element.client_width()),
        Axis::Down => (element.scroll_top(), element.client_height()),
    };
    let rem = rem();
    let [offset, length, width] =
        [offset, length, element.client_width()].map(|pixels| f64::from(pixels) / rem);
    Viewport { offset, length, width }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn covers_the_view_and_little_more() {
        let viewport = Viewport { offset: 201.0, length: 20.0, width: 0.0 };
        assert_eq!(viewport.items(5000, 2.0), 94..117);
    }

    #[test]
    fn a_list_that_shrank_is_still_drawn() {
        let viewport = Viewport { offset: 201.0, length: 20.0, width: 0.0 };
        assert_eq!(viewport.items(3, 2.0), 0..3);
        assert_eq!(viewport.items(0, 2.0), 0..0);
    }
}
