//! One alignment: its strip, and Play.

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::{pager::turn, playback::Playback};
use crate::{
    platform::browser,
    views::{
        strip::{Strip, is_silent, step},
        tree_view::Spot,
        widgets::Icon,
    },
    work::{
        on_show::{OnShow, ShownAlignment},
        results::Detail,
        state::{Action, Show, Store, use_store},
    },
};

#[derive(Clone, PartialEq, Properties)]
pub struct OneViewProps {
    pub detail: Rc<Detail>,
    pub playback: Playback,
    pub hover: Option<Spot>,
    pub on_hover: Callback<Option<Spot>>,
}

#[component]
pub fn OneView(props: &OneViewProps) -> Html {
    let store = use_store();
    let OneViewProps { detail, playback, .. } = props;
    let Detail { model, trace, moves, .. } = &**detail;
    use_arrow_keys(store.clone(), detail.clone(), playback.clone());

    let lit: Vec<usize> = match props.hover {
        Some(Spot::Move(index)) => vec![index],
        Some(Spot::Node(block)) if model.tree().has(block) => {
            let tree = model.tree();
            let touches = |node| tree.contains(block, node) || tree.contains(node, block);
            let is_skip_or_inside = |index: &usize| moves[*index].node().is_some_and(touches);
            (0..moves.len()).filter(is_skip_or_inside).collect()
        }
        _ => playback.cursor().into_iter().collect(),
    };
    let hide_silent = store.hides_silent();
    let on_cursor = {
        let playback = playback.clone();
        Callback::from(move |index| playback.go_to(index))
    };

    let alignment = ShownAlignment::from(&**detail);
    html! {
        <>
            <OnShow {alignment} />
            <Strip
                model={model.clone()} trace={trace.clone()} moves={moves.clone()} {lit} {hide_silent}
                cursor={playback.cursor()} {on_cursor} played={playback.played().unwrap_or(usize::MAX)}
                on_hover={props.on_hover.reform(|index: Option<usize>| index.map(Spot::Move))}
            />
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct PlayControlsProps {
    pub detail: Rc<Detail>,
    pub playback: Playback,
}

#[component]
pub fn PlayControls(PlayControlsProps { detail, playback }: &PlayControlsProps) -> Html {
    let store = use_store();
    let hide_silent = store.hides_silent();
    let (icon, label) =
        if playback.is_playing() { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
    let on = |act: fn(&Playback)| {
        let playback = playback.clone();
        move |_: MouseEvent| act(&playback)
    };
    html! {
        <>
            if detail.moves.iter().any(|&step| is_silent(&detail.model, step)) {
                <label>
                    <input
                        type="checkbox" checked={!hide_silent}
                        onchange={move |_| store.dispatch(Action::Show(Show::HideSilent(!hide_silent)))}
                    />
                    {"Silent skips"}
                </label>
            }
            if playback.played().is_some() {
                <button class="quiet" onclick={on(Playback::stop)}>{"Stop"}</button>
            }
            <button key="play" class="quiet" onclick={on(Playback::toggle)}>{icon.html()}{label}</button>
        </>
    }
}

/// Arrow keys act on the result while the focus is in it, or nowhere.
#[hook]
fn use_arrow_keys(store: Store, detail: Rc<Detail>, playback: Playback) {
    use_effect_with((detail, playback), move |(detail, playback)| {
        let (detail, playback) = (detail.clone(), playback.clone());
        let (window, options) =
            (gloo::utils::window(), EventListenerOptions::enable_prevent_default());
        let listener = EventListener::new_with_options(&window, "keydown", options, move |event| {
            let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
            let is_nowhere = event.target() == Some(gloo::utils::body().into());
            let is_here = browser::comes_from(event, ".outcome")
                && !browser::comes_from(event, ".pager input");
            if event.default_prevented() || !(is_nowhere || is_here) {
                return;
            }
            let column = playback.cursor().and_then(|at| playback.steps.binary_search(&at).ok());
            match event.key().as_str() {
                "ArrowUp" => turn(&store, &detail, false),
                "ArrowDown" => turn(&store, &detail, true),
                "Escape" => return playback.stop(),
                _ => match step(event, column, playback.steps.len()) {
                    Some(column) => playback.go_to(playback.steps[column]),
                    None => return,
                },
            }
            event.prevent_default();
        });
        move || drop(listener)
    });
}
