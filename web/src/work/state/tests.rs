use skipalign_core::{Costs, EventLog, NodeId, Pin};

use super::*;

fn after(actions: impl IntoIterator<Item = Action>) -> State {
    let mut state = State::default();
    for action in actions {
        state.apply(action);
    }
    state
}

fn typing(text: &str) -> Action {
    Action::Gesture("traces", Edit::Traces(text.into()))
}

fn log(variants: usize) -> LoadedLog {
    let events = EventLog::from_traces((1..=variants).map(|length| vec!["a"; length]));
    LoadedLog { name: "log.xes".into(), events: Rc::new(events) }
}

#[test]
fn undo_and_redo_pass_through_every_document() {
    let edits = [
        Edit::Model("'a'".into()),
        Edit::Log(Some(log(3))),
        Edit::Costs(Costs { default_log: 2, ..Costs::default() }),
        Edit::Traces("b".into()),
        Edit::Document(Document::typed("'x'", "x")),
    ];
    let mut state = State::default();
    let mut seen = vec![(state.document.clone(), state.inputs.log.clone())];
    for edit in edits {
        state.apply(Action::Edit(edit));
        seen.push((state.document.clone(), state.inputs.log.clone()));
    }
    for (document, log) in seen.iter().rev().skip(1) {
        state.apply(Action::Undo);
        assert_eq!((&state.document, &state.inputs.log), (document, log));
    }
    assert!(!state.can_undo());
    for (document, _) in &seen[1..] {
        state.apply(Action::Redo);
        assert_eq!(&state.document, document);
    }
    assert!(!state.can_redo());
}

#[test]
fn a_gesture_is_one_step() {
    let state = after([typing("a"), typing("a, b"), Action::Undo]);
    assert_eq!(state.document, Document::default());
    let state = after([typing("a"), Action::EndGesture, typing("a, b"), Action::Undo]);
    assert_eq!(&*state.document.traces_text, "a");
}

#[test]
fn restoring_and_idle_edits_leave_nothing_to_undo() {
    let state = after([Action::Restore(Document::typed("'x'", "x")), typing("x")]);
    assert_eq!(state.trace(), Some(vec!["x"]));
    assert!(!state.can_undo());
}

#[test]
fn invalid_text_keeps_the_last_good_model() {
    let state = after([Action::Edit(Edit::Model("->( 'a',".into()))]);
    assert!(state.inputs.is_stale());
    assert_eq!(state.inputs.model, State::default().inputs.model);
}

#[test]
fn the_trace_that_is_being_typed_is_selected() {
    let state = after([typing("a, c, g\nb")]);
    assert_eq!(state.trace(), Some(vec!["b"]));
    let state = after([typing("a\nb\nd"), Action::Select(Select::Variant(2)), typing("b\nd")]);
    assert_eq!(state.trace(), Some(vec!["d"]));
}

#[test]
fn typing_keeps_the_loaded_log_at_hand() {
    let mut state = after([Action::Edit(Edit::Log(Some(log(20))))]);
    assert_eq!(state.selection.view, View::Log);
    state.apply(typing("b"));
    assert_eq!((state.selection.view, state.trace()), (View::One, Some(vec!["b"])));
    state.apply(Action::Edit(Edit::Source(Source::Log)));
    assert_eq!(state.inputs.log.variants.len(), 20);
}

#[test]
fn pins_outlast_new_costs_but_no_new_tree() {
    let pins = [Pin::Missing(NodeId(4)), Pin::Logged(1), Pin::NotMissing(NodeId(4))];
    let mut state = after(pins.map(|pin| Action::Select(Select::Pin(pin))));
    state.apply(Action::Edit(Edit::Costs(Costs { default_log: 2, ..Costs::default() })));
    assert_eq!(state.selection.pins, pins[1..]);
    state.apply(Action::Edit(Edit::Model("'a'".into())));
    assert_eq!(state.selection.pins, []);
}

#[test]
fn what_the_inputs_lack_cannot_be_selected() {
    let changes = [
        Select::Variant(1),
        Select::Pin(Pin::Missing(NodeId(12))),
        Select::Pin(Pin::Logged(3)),
        Select::Filter(Some(Filter::Logged(3))),
    ];
    assert_eq!(after(changes.map(Action::Select)).selection, Selection::default());
}

fn lesson() -> Action {
    Action::Lesson(Study { lesson: Some(0), ..Study::default() }, Document::typed("'l'", "l"))
}

#[test]
fn whatever_replaces_typed_work_starts_a_new_piece_and_undo_returns_to_the_old() {
    let replacements = [
        Action::Edit(Edit::Document(Document::default())),
        Action::Gesture("noise", Edit::OtherModel("'mined'".into())),
        lesson(),
    ];
    for replacement in replacements {
        let mut state = after([typing("mine")]);
        let typed = state.provenance;
        assert!(typed.is_edited);
        state.apply(replacement);
        assert!(state.provenance.piece > typed.piece && !state.provenance.is_edited);
        state.apply(Action::Undo);
        assert_eq!((state.provenance, state.is_in_lesson()), (typed, false));
    }
}

#[test]
fn a_first_log_joins_the_piece_and_a_second_replaces_it() {
    let mut state = after([typing("mine")]);
    let typed = state.provenance;
    for (variants, is_same) in [(1, true), (2, false)] {
        state.apply(Action::Edit(Edit::Document(state.document.with_log(log(variants)))));
        assert_eq!(state.provenance == typed, is_same);
    }
}

#[test]
fn an_edit_ends_a_lesson_only_outside_learn() {
    let mut state = after([typing("mine"), lesson(), typing("l, l"), lesson()]);
    assert!(state.is_in_lesson());
    state.apply(Action::LeaveLessons);
    assert_eq!((&*state.document.traces_text, state.is_in_lesson()), ("mine", false));

    let state = after([lesson(), Action::Tab(Tab::Explore), typing("l, l")]);
    assert_eq!((state.is_in_lesson(), state.interrupted_work()), (false, None));
}
