//! The legend and the buttons below the drawing.

use skipalign_diagram::{Direction, LegendEntry, Placed};
use yew::prelude::*;

use super::{Message, TreeView, input::ZOOM_STEP, picture};
use crate::{
    platform::browser,
    views::widgets::{Choice, Segmented},
    work::state::DrawingForm,
};

const CORNERS: &str = "M2.5 6V3h3M13.5 6V3h-3M2.5 10v3h3M13.5 10v3h-3";
const FORMS: [(DrawingForm, &str); 4] = [
    (DrawingForm::Own, "As drawn"),
    (DrawingForm::Tree, "Tree"),
    (DrawingForm::Net, "Net"),
    (DrawingForm::Bpmn, "BPMN"),
];
const DIRECTIONS: [(Direction, &str); 3] = [
    (Direction::TopDown, "Top-down"),
    (Direction::LeftToRight, "Left to right"),
    (Direction::Wrapped, "Wrapped"),
];

impl TreeView {
    pub(super) fn footer(&self, ctx: &Context<Self>) -> Html {
        let props = ctx.props();
        let entries = self.layout.legend(&props.marks);
        let offered = &FORMS[usize::from(props.offered_diagram().is_none())..];
        let forms = html! {
            if props.editing.is_none() {
                <Segmented
                    label="Draw the model as"
                    options={offered.iter().map(|&(_, name)| name.into()).collect::<Vec<AttrValue>>()}
                    selected={offered.iter().position(|&(form, _)| form == props.drawn_form()).unwrap_or(0)}
                    on_select={props.on_form.reform(move |index: usize| offered[index].0)}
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
        let on_direction =
            link.callback(|index: usize| Message::Direction(Some(DIRECTIONS[index].0)));
        let zoom = |factor| link.callback(move |_| Message::Zoom(factor, None));
        html! {
            <>
                if !self.layout.is_own() {
                    <Choice
                        label="Direction" options={DIRECTIONS.map(|(_, name)| AttrValue::from(name)).to_vec()}
                        selected={DIRECTIONS.iter().position(|&(direction, _)| direction == self.layout.direction).unwrap_or(0)}
                        on_select={on_direction}
                    />
                }
                {icon_button("Zoom out", "M3.5 8h9", zoom(1.0 / ZOOM_STEP))}
                {icon_button("Zoom in", "M3.5 8h9M8 3.5v9", zoom(ZOOM_STEP))}
                <button class="quiet" onclick={link.callback(|_| Message::Fit)}>{"Fit"}</button>
                if ctx.props().editing.is_none() && gloo::utils::document().fullscreen_enabled() {
                    {icon_button("Full screen", CORNERS, Callback::from(|event| switch_full_screen(&event)))}
                }
            </>
        }
    }
}

fn switch_full_screen(event: &MouseEvent) {
    let document = gloo::utils::document();
    if document.fullscreen_element().is_some() {
        document.exit_fullscreen();
    } else if let Some(with_result) = browser::closest(event, ".main-pane") {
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
