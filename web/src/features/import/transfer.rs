//! Files and text that are dropped or pasted anywhere on the page.

use std::{cell::Cell, rc::Rc};

use gloo::events::{EventListener, EventListenerOptions};
use js_sys::Array;
use skipalign_formats::is_file_format;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, Element, File, FileList};
use yew::prelude::*;

const TEXT_AREAS: &str = "[data-testid=model-input], [data-testid=traces-input]";
const FIELDS: &str = "textarea, input, [contenteditable]";

pub fn files(list: Option<FileList>) -> Vec<File> {
    list.map_or_else(Vec::new, |list| {
        (0..list.length()).filter_map(|index| list.get(index)).collect()
    })
}

/// Hands on what is dropped or pasted, and says whether files are being dragged over the page.
#[hook]
pub fn use_drop_and_paste(on_files: Callback<Vec<File>>) -> bool {
    let is_dragging = use_state_eq(|| false);
    let show = is_dragging.setter();
    use_effect_with((), move |()| {
        let listeners = listen(on_files, Callback::from(move |shown| show.set(shown)));
        move || drop(listeners)
    });
    *is_dragging
}

fn listen(on_files: Callback<Vec<File>>, show_zone: Callback<bool>) -> Vec<EventListener> {
    // Enter and leave fire for each element that is crossed, so they are counted.
    let (depth, is_from_page) = (Cell::new(0_u32), Cell::new(false));
    let handle = Rc::new(move |event: &Event| {
        let kind = event.type_();
        let data = match kind.as_str() {
            "dragstart" => return is_from_page.set(!event.default_prevented()),
            "dragend" | "pointerdown" => return is_from_page.set(false),
            "paste" => event.unchecked_ref::<ClipboardEvent>().clipboard_data(),
            _ if is_from_page.get() => return,
            _ => event.unchecked_ref::<DragEvent>().data_transfer(),
        };
        let Some(data) = data else { return };
        let has_files = data.types().includes(&"Files".into(), 0);
        match kind.as_str() {
            "dragenter" => depth.set(depth.get() + 1),
            "dragleave" => depth.set(depth.get().saturating_sub(1)),
            "dragover" if has_files || !is_in(event, FIELDS) => event.prevent_default(),
            "dragover" => {}
            _ => {
                depth.set(0);
                let files = transferred(event, &data);
                if !files.is_empty() {
                    event.prevent_default();
                    on_files.emit(files);
                }
            }
        }
        show_zone.emit(has_files && depth.get() > 0);
    });
    let kinds = [
        "dragstart",
        "dragend",
        "pointerdown",
        "dragenter",
        "dragleave",
        "dragover",
        "drop",
        "paste",
    ];
    let listener = |kind| {
        let (handle, options) = (handle.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(&gloo::utils::window(), kind, options, move |event| {
            handle(event);
        })
    };
    kinds.map(listener).into()
}

fn is_in(event: &Event, selector: &str) -> bool {
    let element = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    element.is_some_and(|element| matches!(element.closest(selector), Ok(Some(_))))
}

/// The files of a drop or a paste. Text becomes a file, unless it is meant for the field that it lands in.
fn transferred(event: &Event, data: &DataTransfer) -> Vec<File> {
    let mut files = files(data.files());
    let text = data.get_data("text/plain").unwrap_or_default();
    // A spreadsheet puts a picture of the copied cells beside their text.
    files.retain(|file| text.is_empty() || !file.type_().starts_with("image/"));
    let is_for_field = is_in(event, FIELDS) && !(is_in(event, TEXT_AREAS) && is_file_format(&text));
    if files.is_empty() && !text.trim().is_empty() && !is_for_field {
        let name = if event.type_() == "paste" { "pasted text" } else { "dropped text" };
        files.extend(File::new_with_str_sequence(&Array::of1(&text.into()), name));
    }
    files
}
