//! Where the caret of a text area is.

use gloo::events::EventListener;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

/// The caret as a byte position in `text`, while the area has the focus.
#[hook]
pub fn use_caret(area: &NodeRef, text: &str) -> Option<usize> {
    let caret = use_state_eq(|| None::<u32>);
    use_effect_with((area.clone(), caret.setter()), |(area, caret)| {
        let listeners = ["selectionchange", "focusin", "focusout"].map(|kind| {
            let (area, caret) = (area.clone(), caret.clone());
            EventListener::new(&gloo::utils::document(), kind, move |_| {
                let area = area.cast::<HtmlTextAreaElement>();
                let area = area.filter(|area| area.matches(":focus") == Ok(true));
                caret.set(area.and_then(|area| area.selection_start().ok()?));
            })
        });
        move || drop(listeners)
    });
    caret.map(|units| byte_position(text, units as usize))
}

/// A text area counts in UTF-16 units, and takes CR LF for one.
fn byte_position(text: &str, units: usize) -> usize {
    let mut passed = 0;
    for (position, letter) in text.char_indices() {
        if passed >= units {
            return position;
        }
        passed += if text[position..].starts_with("\r\n") { 0 } else { letter.len_utf16() };
    }
    text.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_as_a_text_area_does() {
        let positions = [0, 1, 3, 4, 9].map(|units| byte_position("→😀\r\na", units));
        assert_eq!(positions, [0, 3, 7, 9, 10]);
    }
}
