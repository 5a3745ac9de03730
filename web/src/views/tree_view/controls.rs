//! The legend and the buttons below the drawing.

use skipalign_diagram::{Direction, Form, LegendEntry, Placed};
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
        let props = ctx.props();
        let entries = self.layout.legend(&props.marks);
        let forms = html! {
            if props.editing.is_none() {
                <Segmented
                    label="Draw the model as" options={vec!["Tree".into(), "Net".into()]}
                    selected={usize::from(self.layout.form == Form::Net)}
                    on_select={props.on_form.reform(|index: usize| FORMS[index])}
                />
            }
        };
        html! {
            <div class="diagram-footer small">
                <ul class="legend" aria-label="Legend">{for entries.iter().map(legend_entry)}</ul>
                <div class="diagram-tools">
                    if props.stage {
                        {forms}
                    } else {
                        {self.search_box(ctx)}
                        {self.fold_buttons(ctx)}
                        {forms}
                        {self.view_controls(ctx)}
                    }
                    <span class="diagram-extras">{props.tools.clone()}</span>
                </div>
            </div>
        }
    }

    fn fold_buttons(&self, ctx: &Context<Self>) -> Html {
        let link = ctx.link();
        html! {
            <>
                if self.is_folded_by_hand && ctx.props().is_foldable() {
                    <button class="quiet" onclick={link.callback(|_| Message::FoldToFit)}>{"Fold to fit"}</button>
                }
                if self.layout.nodes().iter().any(Placed::is_collapsed) {
                    <button class="quiet" onclick={link.callback(|_| Message::ExpandAll)}>{"Expand all"}</button>
                }
            </>
        }
    }

    fn view_controls(&self, ctx: &Context<Self>) -> Html {
        let link = ctx.link();
        let on_direction = link.callback(|event: Event| {
            let chosen = event.target_unchecked_into::<HtmlSelectElement>().value();
            let entry = DIRECTIONS.iter().find(|(_, name)| *name == chosen);
            Message::Direction(entry.map(|&(direction, _)| direction))
        });
        let zoom = |factor| link.callback(move |_| Message::Zoom(factor, None));
        html! {
            <>
                <select ref={self.direction_list.clone()} aria-label="Direction" onchange={on_direction}>
                    for (_, name) in DIRECTIONS { <option>{name}</option> }
                </select>
                {icon_button("Zoom out", "M3.5 8h9", zoom(1.0 / ZOOM_STEP))}
                {icon_button("Zoom in", "M3.5 8h9M8 3.5v9", zoom(ZOOM_STEP))}
                <button class="quiet" onclick={link.callback(|_| Message::Fit)}>{"Fit"}</button>
                if ctx.props().editing.is_none() && gloo::utils::document().fullscreen_enabled() {
                    {icon_button("Full screen", CORNERS, Callback::from(|event| switch_full_screen(&event)))}
                }
            </>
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
    } else if let Some(with_result) = browser::closest(event, ".stage") {
        let _ = with_result.request_fullscreen();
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
