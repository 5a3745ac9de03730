//! Mining a tree from the log: the offer to, and then the noise slider.

mod job;
mod miner;
mod plot;

use std::rc::Rc;

use skipalign_core::{EventLog, Tree};
use skipalign_formats::log::near_misses;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::{platform::worker::use_lane, views::widgets::Progress, work::state::use_store};
pub use job::{Mine, SweepNoise};
use miner::Miner;
use plot::Plot;

/// In percent, as all noise here. It is the Inductive Miner's usual threshold.
pub const USUAL_NOISE: u8 = 20;

fn noise_text(noise: u8) -> String {
    format!("{}.{:02}", noise / 100, noise % 100)
}

#[component]
pub fn Discover() -> Html {
    let (store, lane, redraw) = (use_store(), use_lane(), use_force_update());
    let (log, model) = (store.inputs.log.clone(), store.inputs.model.clone());
    let miner =
        use_memo(Rc::as_ptr(&log), |_| Miner::new(log.clone(), store.clone(), lane, redraw));
    let mismatch = use_memo((log.clone(), model), |(log, model)| mismatch(model.tree(), log));
    let is_unasked = store.is_mined() && store.document.active_log().is_some();
    let shown = miner.noise_of(&store.document.model_text).or(is_unasked.then_some(USUAL_NOISE));

    // A tree that arrives late must not replace what the user has opened or typed since.
    let own_model = shown.is_none().then(|| store.document.model_text.clone());
    let running = miner.clone();
    use_effect_with((Rc::as_ptr(&log), own_model), move |(_, own_model)| {
        if own_model.is_some() {
            running.cancel();
        }
    });
    let running = miner.clone();
    use_effect_with(Rc::as_ptr(&log), move |_| move || running.cancel());

    let asked = use_mut_ref(|| false);
    let act = |action: fn(&Miner)| {
        let miner = miner.clone();
        Callback::from(move |()| action(&miner))
    };
    let start = {
        let (miner, asked) = (miner.clone(), asked.clone());
        move |_| {
            asked.replace(true);
            miner.slide_to(USUAL_NOISE);
            miner.release();
        }
    };
    let slide = {
        let miner = miner.clone();
        move |noise| miner.slide_to(noise)
    };
    let is_loaded = store.document.active_log().is_some();

    html! {
        <>
            if let Some(shown) = shown {
                <NoiseSlider
                    noise={miner.wanted().unwrap_or(shown)} takes_focus={asked.replace(false)} {is_unasked}
                    on_slide={slide} on_release={act(Miner::release)}
                />
            } else if let Some(text) = mismatch.filter(|_| is_loaded && !log.variants.is_empty()) {
                <div class="message discover-offer small" data-testid="discover-offer">
                    <p role="status">{text}</p>
                    <button class="primary" onclick={start}>{"Discover a model from the log"}</button>
                </div>
            } else if log.variants.len() > usize::from(!is_loaded) {
                <button class="link small discover-link" onclick={start}>
                    {"Discover a model from the "}{if is_loaded { "log" } else { "traces" }}
                </button>
            }
            if miner.wanted().is_some() {
                <Progress label="Discovering" on_cancel={act(Miner::cancel)} />
            }
        </>
    }
}

/// Says so if the model seems to be one of another process.
fn mismatch(tree: &Tree, log: &EventLog) -> Option<&'static str> {
    let shared = log.activities.iter().filter(|label| tree.activity_id(label).is_some()).count()
        + near_misses(&log.activities, tree.activities()).len();
    match shared {
        0 => Some("This model has none of the log's activities."),
        _ if 2 * shared < tree.activities().len().min(log.activities.len()) => {
            Some("This model has few of the log's activities.")
        }
        _ => None,
    }
}

#[derive(PartialEq, Properties)]
struct NoiseSliderProps {
    noise: u8,
    /// It has replaced the button that had the focus.
    takes_focus: bool,
    /// The tree was mined because a log came without a model.
    is_unasked: bool,
    on_slide: Callback<u8>,
    on_release: Callback<()>,
}

#[component]
fn NoiseSlider(props: &NoiseSliderProps) -> Html {
    let input = use_node_ref();
    // The plot aligns the log with eleven trees, so it waits until the slider is used.
    let is_in_use = use_state_eq(|| false);
    let focus = props.takes_focus.then(|| input.clone());
    use_effect_with((), move |()| {
        let input = focus.and_then(|input| input.cast::<HtmlInputElement>());
        let is_free = gloo::utils::document()
            .active_element()
            .is_none_or(|active| active.tag_name() == "BODY");
        if let Some(input) = input.filter(|_| is_free) {
            let _ = input.focus();
        }
    });
    let slide = props.on_slide.filter_reform(|event: InputEvent| {
        event.target_unchecked_into::<HtmlInputElement>().value().parse().ok()
    });
    let value = noise_text(props.noise);
    let on_pick = {
        let on_slide = props.on_slide.clone();
        props.on_release.reform(move |noise| on_slide.emit(noise))
    };
    let take_up = is_in_use.setter().to_callback();

    html! {
        <div class="noise small" data-testid="noise">
            <label for="noise-slider">{"Noise"}</label>
            <input
                ref={input} id="noise-slider" type="range" min="0" max="100" value={props.noise.to_string()}
                aria-valuetext={value.clone()} aria-describedby="noise-hint"
                onfocus={take_up.reform(|_| true)} oninput={move |event| { take_up.emit(true); slide.emit(event); }} onchange={props.on_release.reform(drop)}
            />
            <span class="noise-value" aria-hidden="true">{value}</span>
            <p id="noise-hint" class="muted">
                if props.is_unasked { <strong>{"This model was mined from your log. "}</strong> }
                {"At 0 every case fits; more noise leaves out more rare behaviour."}
            </p>
            if *is_in_use { <Plot noise={props.noise} {on_pick} /> }
        </div>
    }
}
