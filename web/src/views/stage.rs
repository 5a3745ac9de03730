//! For a projector: only the model and an alignment, revealed move by move.

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use skipalign_core::{Model, Move};
use skipalign_diagram::Marks;
use skipalign_formats::report::{block_name, sentence};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{
    model_view::{moves_marks, use_model_view},
    strip::{Strip, shown_moves},
    tree_view::{TreeView, TreeViewProps},
    widgets::Icon,
};
use crate::{
    platform::{browser, numbers::grouped},
    work::{
        on_show::ShownAlignment,
        state::{Action, use_store},
    },
};

/// The room that a column of the strip takes beside its label, in letters.
const COLUMN_MARGIN: usize = 3;

#[derive(PartialEq, Properties)]
pub struct StageProps {
    pub model: Rc<Model>,
    pub caption: AttrValue,
    #[prop_or_default]
    pub alignment: Option<ShownAlignment>,
    /// What is shown where there is no alignment to reveal.
    #[prop_or_default]
    pub marks: Rc<Marks>,
    /// A key has gone past the last move (`true`), or back before the first.
    #[prop_or_default]
    pub on_pass: Callback<bool>,
}

#[component]
pub fn Stage(props: &StageProps) -> Html {
    let store = use_store();
    let alignment = props.alignment.as_ref();
    let moves = alignment.map(|shown| shown.moves.clone()).unwrap_or_default();
    let steps = shown_moves(&props.model, &moves, store.hides_silent());
    let progress = use_state(|| (moves.clone(), 0));
    let step = if progress.0 == moves { progress.1.min(steps.len()) } else { 0 };
    let revealed = if step == steps.len() {
        moves.len()
    } else {
        step.checked_sub(1).map_or(0, |last| steps[last] + 1)
    };

    let go_to = use_callback((progress.setter(), moves.clone()), |step, (progress, moves)| {
        progress.set((moves.clone(), step));
    });
    let turn = use_callback(
        (go_to.clone(), props.on_pass.clone(), step, steps.len()),
        |forwards, (go_to, on_pass, step, last)| {
            let next = if forwards {
                Some(step + 1).filter(|next| next <= last)
            } else {
                step.checked_sub(1)
            };
            next.map_or_else(|| on_pass.emit(forwards), |next| go_to.emit(next));
        },
    );
    let leave =
        use_callback(store.dispatcher(), |(), store| store.dispatch(Action::Present(false)));
    use_clicker(turn.clone(), go_to.clone(), leave.clone());
    let root = use_node_ref();
    use_effect_with(root.clone(), |root| _ = root.cast::<HtmlElement>().map(|root| root.focus()));

    let begun =
        alignment.map(|shown| ShownAlignment { moves: moves[..revealed].into(), ..shown.clone() });
    let marks = use_memo((begun, store.display.form), |(begun, form)| {
        begun.as_ref().map(|begun| Rc::new(moves_marks(begun, *form)))
    });
    let view = use_model_view(
        props.model.clone(),
        (*marks).clone().unwrap_or_else(|| props.marks.clone()),
    );
    let latest = step.checked_sub(1).map(|last| steps[last]);
    let focus = latest.and_then(|index| moves[index].node()).into_iter().collect();
    let view = TreeViewProps { stage: true, focus, ..view };
    let on_cursor = {
        let steps = steps.clone();
        go_to.reform(move |index| steps.partition_point(|&step| step <= index))
    };
    html! {
        <section ref={root} class="stage" aria-label="Stage" tabindex="-1" data-testid="stage" data-step={step.to_string()}>
            <header>
                <p><bdi>{&props.caption}</bdi></p>
                <button class="quiet" title="Escape" onclick={leave.reform(drop)}>{"Leave"}</button>
            </header>
            <TreeView ..view />
            if let Some(shown) = alignment.filter(|_| !steps.is_empty()) {
                <div class="stage-strip" style={format!("--letters: {}", letters(shown, &steps))}>
                    <Strip
                        model={shown.model.clone()} trace={shown.trace.clone()} moves={moves.clone()}
                        classic={shown.is_classic} hide_silent={store.hides_silent()} played={revealed}
                        lit={Vec::from_iter(latest)} {on_cursor}
                    />
                </div>
                <footer>
                    <p role="status">{story(shown, latest, revealed)}</p>
                    <button class="quiet icon" aria-label="Previous move" onclick={turn.reform(|_| false)}>{Icon::Previous.html()}</button>
                    <span class="muted">{format!("{step} of {}", steps.len())}</span>
                    <button class="quiet icon" aria-label="Next move" onclick={turn.reform(|_| true)}>{Icon::Next.html()}</button>
                </footer>
            }
        </section>
    }
}

/// Clickers send the page keys or the arrows, wherever the focus is.
#[hook]
fn use_clicker(turn: Callback<bool>, go_to: Callback<usize>, leave: Callback<()>) {
    use_effect_with((turn, go_to, leave), |callbacks| {
        let (turn, go_to, leave) = callbacks.clone();
        let (window, options) =
            (gloo::utils::window(), EventListenerOptions::enable_prevent_default());
        let listener = EventListener::new_with_options(&window, "keydown", options, move |event| {
            let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
            if event.default_prevented() || event.alt_key() || event.ctrl_key() || event.meta_key()
            {
                return;
            }
            match event.key().as_str() {
                " " | "Enter" if browser::comes_from(event, "button") => return,
                "PageDown" | "ArrowRight" | "ArrowDown" | " " | "Enter" => turn.emit(true),
                "PageUp" | "ArrowLeft" | "ArrowUp" | "Backspace" => turn.emit(false),
                "Home" => go_to.emit(0),
                "End" => go_to.emit(usize::MAX),
                "Escape" => leave.emit(()),
                _ => return,
            }
            event.prevent_default();
        });
        move || drop(listener)
    });
}

/// The width of the strip in letters, from which the style sheet takes the size of its type.
fn letters(shown: &ShownAlignment, steps: &[usize]) -> usize {
    let width = |&index: &usize| match shown.moves[index] {
        Move::Sync { event, .. } | Move::Log { event } => shown.trace[event].chars().count(),
        Move::Skip { node } => block_name(shown.model.tree(), node).chars().count() + "s()".len(),
    };
    steps.iter().map(|index| width(index) + COLUMN_MARGIN).sum()
}

fn story(shown: &ShownAlignment, latest: Option<usize>, revealed: usize) -> String {
    let ShownAlignment { model, trace, moves, .. } = shown;
    let Some(latest) = latest else { return "Press → or Page Down for the first move.".into() };
    let said =
        sentence(model, trace, moves[latest]).unwrap_or_else(|| match moves[latest].event() {
            Some(event) => format!("Trace and model agree on {}.", trace[event]),
            None => "The model moves on without an event, for free.".into(),
        });
    let cost: u64 = moves[..revealed].iter().map(|&step| model.move_cost(trace, step)).sum();
    let so_far = if revealed < moves.len() { " so far" } else { "" };
    format!("{said} Cost{so_far}: {}.", grouped(cost))
}

/// "Trace ⟨a, c, g⟩".
pub fn trace_caption(trace: &[impl AsRef<str>]) -> String {
    format!("Trace ⟨{}⟩", trace.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(", "))
}
