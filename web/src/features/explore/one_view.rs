//! One alignment: its strip, its sentences and Play.

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use skipalign_formats::report::sentences;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::{pager::turn, playback::Playback};
use crate::{
    platform::{browser, numbers::plural},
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

/// More sentences than these wait behind a click.
const FIRST_SENTENCES: usize = 12;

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
    let has_silent = moves.iter().any(|&step| is_silent(model, step));
    let (icon, label) =
        if playback.is_playing() { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
    let on = |act: fn(&Playback)| {
        let playback = playback.clone();
        move |_: MouseEvent| act(&playback)
    };
    let on_cursor = {
        let playback = playback.clone();
        Callback::from(move |index| playback.go_to(index))
    };

    let alignment = ShownAlignment {
        model: model.clone(),
        trace: trace.clone(),
        moves: moves.clone(),
        is_classic: false,
    };

    html! {
        <>
            <OnShow {alignment} />
            <Strip
                model={model.clone()} trace={trace.clone()} moves={moves.clone()} {lit} {hide_silent}
                cursor={playback.cursor()} {on_cursor} played={playback.played().unwrap_or(usize::MAX)}
                on_hover={props.on_hover.reform(|index: Option<usize>| index.map(Spot::Move))}
            />
            <div class="outcome-notes">
                <Sentences detail={detail.clone()} />
                <div class="row small">
                    if has_silent {
                        <label>
                            <input
                                type="checkbox" checked={!hide_silent}
                                onchange={move |_| store.dispatch(Action::Show(Show::HideSilent(!hide_silent)))}
                            />
                            {"Silent skips"}
                        </label>
                    }
                    if playback.played().is_some() {
                        <button onclick={on(Playback::stop)}>{"Stop"}</button>
                    }
                    <button key="play" onclick={on(Playback::toggle)}>{icon.html()}{label}</button>
                </div>
            </div>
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

#[derive(PartialEq, Properties)]
struct SentencesProps {
    detail: Rc<Detail>,
}

#[component]
fn Sentences(SentencesProps { detail }: &SentencesProps) -> Html {
    let shows_all = use_state(|| false);
    let sentences = sentences(&detail.model, &detail.trace, &detail.moves);
    let shown = if *shows_all { sentences.len() } else { sentences.len().min(FIRST_SENTENCES) };
    let hidden = sentences.len() - shown;
    html! {
        <p class="sentences" data-testid="sentences">
            // Isolated, so that right-to-left labels do not reorder the sentences.
            for sentence in &sentences[..shown] { <><span dir="ltr">{sentence}</span>{" "}</> }
            if detail.cost == 0 && detail.kept > 1u8.into() {
                {"Its alignments differ only in their route through the model."}
            }
            if hidden > 0 {
                <button class="link" onclick={move |_| shows_all.set(true)}>
                    {"Show "}{plural(hidden, "more sentence")}
                </button>
            }
        </p>
    }
}
