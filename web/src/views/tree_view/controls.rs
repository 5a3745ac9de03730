//! The legend and the buttons below the drawing.

use std::collections::BTreeSet;

use skipalign_diagram::{Direction, Form, LegendEntry, ViewOptions, legend};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::{Message, TreeView, input::ZOOM_STEP, picture};
use crate::{platform::browser, views::widgets::Segmented, work::state::DrawingForm};

const CORNERS: &str = "M2.5 6V3h3M13.5 6V3h-3M2.5 10v3h3M13.5 10v3h-3";
const FORMS: [DrawingForm; 2] = [DrawingForm::Tree, DrawingForm::Net];
const DIRECTIONS: [(Direction, &str); 3] = [
    (Direction::TopDown, "Top-down"),
    (Direction::LeftToRight, "Left to right"),
    (Direction::Wrapped, "Wrapped"),
];

impl TreeView {
    pub(super) fn footer(&self, ctx: &Context<Self>) -> Html {
        let (props, link) = (ctx.props(), ctx.link());
        let on_form = props.on_form.reform(|index: usize| FORMS[index]);
        let options = self.options.clone();
        let on_direction = link.callback(move |event: Event| {
            let chosen = event.target_unchecked_into::<HtmlSelectElement>().value();
            let direction =
                DIRECTIONS.iter().find(|(_, name)| *name == chosen).map(|entry| entry.0);
            Message::Options(ViewOptions { direction, ..options.clone() })
        });
        let expanded = ViewOptions { collapsed: BTreeSet::new(), ..self.options.clone() };
        let expand = link.callback(move |_| Message::Options(expanded.clone()));
        let zoom = |factor| link.callback(move |_| Message::Zoom(factor, None));
        let is_net = self.layout.form == Form::Net;

        let entries = legend(&props.marks, self.layout.form);
        html! {
            <div class="diagram-footer small">
                <ul class="legend" aria-label="Legend">{for entries.iter().map(legend_entry)}</ul>
                <div class="diagram-tools">
                    if !self.options.collapsed.is_empty() {
                        <button class="quiet" onclick={expand}>{"Expand all"}</button>
                    }
                    if props.editing.is_none() {
                        <Segmented
                            label="Draw the model as" options={vec!["Tree".into(), "Net".into()]}
                            selected={usize::from(is_net)} on_select={on_form}
                        />
                    }
                    <select ref={self.direction_list.clone()} aria-label="Direction" onchange={on_direction}>
                        for (_, name) in DIRECTIONS { <option>{name}</option> }
                    </select>
                    {icon_button("Zoom out", "M3.5 8h9", zoom(1.0 / ZOOM_STEP))}
                    {icon_button("Zoom in", "M3.5 8h9M8 3.5v9", zoom(ZOOM_STEP))}
                    <button class="quiet" onclick={link.callback(|_| Message::Fit)}>{"Fit"}</button>
                    if props.editing.is_none() && gloo::utils::document().fullscreen_enabled() {
                        {icon_button("Full screen", CORNERS, Callback::from(|event| switch_full_screen(&event)))}
                    }
                    <span class="diagram-extras">{props.tools.clone()}</span>
                </div>
            </div>
        }
    }

    /// A list that the user has touched no longer follows its options' `selected` attribute.
    pub(super) fn show_direction(&self) {
        let shown = DIRECTIONS.iter().find(|(direction, _)| *direction == self.layout.direction);
        if let Some((list, (_, name))) = self.direction_list.cast::<HtmlSelectElement>().zip(shown)
            && list.value() != *name
        {
            list.set_value(name);
        }
    }
}

fn switch_full_screen(event: &MouseEvent) {
    let document = gloo::utils::document();
    if document.fullscreen_element().is_some() {
        document.exit_fullscreen();
    } else if let Some(diagram) = browser::closest(event, ".diagram") {
        let _ = diagram.request_fullscreen();
    }
}

fn icon_button(name: &'static str, path: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button class="quiet icon" aria-label={name} title={name} {onclick}>
            <svg class="line-icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg>
        </button>
    }
}

fn legend_entry(entry: &LegendEntry) -> Html {
    let size = LegendEntry::SWATCH;
    html! {
        <li>
            <svg viewBox={format!("0 0 {} {}", size.width, size.height)} aria-hidden="true">
                {picture::around(picture::tag(&entry.swatch).into())}
            </svg>
            {entry.text}
        </li>
    }
}
