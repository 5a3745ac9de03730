use std::rc::Rc;

use skipalign_core::{Costs, EventLog, LogBuilder, Move, NodeId, Pin};
use yew::Reducible;

use super::{
    form::StoredForm,
    link::{Link, Purpose::Work, pack},
    read_saved,
};
use crate::work::state::{
    Action, Document, DrawingForm, Edit, LoadedLog, Select, Show, Source, State, Tab, Tool, View,
    Wanted,
};

const SAVED_FILE: &str = include_str!("../../../../tests/fixtures/kept/v1.skipalign.json");
const LINK: &str = include_str!("../../../../tests/fixtures/kept/v1.link.txt");

/// The work that the fixtures hold.
fn orders() -> Document {
    let mut log = LogBuilder::default();
    let [pay, order] = ["pay", "order"].map(|label| log.activity(label));
    log.add_case(&[pay, order], "A-1".into());
    log.add_case(&[pay, order], "A-2".into());
    log.add_case(&[order, pay], "A-3".into());
    let costs = Costs { model: [("ship".into(), 5)].into(), ..Costs::default() };
    let typed = Document::typed("->( 'order', 'pay', 'ship' )", "order, ship");
    Document { costs: Rc::new(costs), ..typed }.with_log(loaded(log.finish()))
}

fn loaded(events: EventLog) -> LoadedLog {
    LoadedLog { name: "orders.csv".into(), events: Rc::new(events) }
}

fn after(document: Document, changes: Vec<Select>) -> Rc<State> {
    let state = Rc::new(State::default()).reduce(Action::Edit(Edit::Document(document)));
    changes.into_iter().map(Action::Select).fold(state, Reducible::reduce)
}

fn link_in(fragment: &str) -> Option<Result<Link, String>> {
    Link::from_fragment(fragment, Work)
}

fn opened(fragment: &str) -> Rc<State> {
    let link = link_in(fragment).unwrap().unwrap();
    let state = after(link.document, vec![]);
    link.shown.actions(&state.inputs).into_iter().fold(state, Reducible::reduce)
}

#[test]
fn a_saved_file_of_version_1_opens() {
    assert_eq!(read_saved(SAVED_FILE), Ok(orders()));
}

#[test]
fn a_link_of_version_1_opens() {
    let state = opened(LINK.trim());
    assert_eq!(state.document.costs, orders().costs);
    assert_eq!(state.trace(), Some(vec!["pay", "order"]));
    let moves = vec![
        Move::Skip { node: NodeId(1) },
        Move::Sync { event: 0, node: NodeId(2) },
        Move::Log { event: 1 },
        Move::Skip { node: NodeId(3) },
    ];
    assert_eq!(state.selection.alignment, Wanted::Moves(moves));
}

#[test]
fn any_text_survives_a_file_and_a_link() {
    let typed = Document::typed("->( '<img onerror=x>', 'שלום', \"#%\"", "=1+1\r\n\u{0}\\ 🙂");
    for document in [typed.clone(), orders(), Document { source: Source::Typed, ..orders() }] {
        assert_eq!(read_saved(&StoredForm::of(&document).to_json()), Ok(document));
    }
    let fragment = Link::of(&after(typed.clone(), vec![]), &[]).to_fragment(Work).unwrap();
    assert_eq!(opened(&fragment).document, typed);
}

#[test]
fn a_bad_file_is_refused_with_its_cause() {
    let compact = StoredForm::of(&orders()).to_json();
    for (from, to, cause) in [
        ("skipalign-work", "other", "not work that Skipalign saved"),
        (r#""format_version":2"#, r#""format_version":3,"model":7"#, "newer Skipalign"),
        (r#""model":"#, r#""tree":"#, "missing field `model`"),
        (r#""ship":5"#, r#""ship":0"#, "the model cost of 'ship' is 0"),
        ("[1,0]", "[1,2]", "names no activity"),
        (r#"["pay","order"]"#, r#"["pay","pay"]"#, "listed twice"),
        (r#""cases":1"#, r#""cases":9"#, "out of order"),
        (r#""cases":2"#, r#""cases":18446744073709551615"#, "impossible number"),
        (r#""events":{"#, r#""other":{"#, "no events"),
    ] {
        let error = read_saved(&compact.replacen(from, to, 1)).unwrap_err();
        assert!(error.contains(cause), "{to}: {error}");
    }
    for end in 0..compact.len() {
        assert!(read_saved(&compact[..end]).unwrap_err().contains("line 1"));
    }
}

#[test]
fn a_link_carries_the_selection_and_no_case_id() {
    let pin = Pin::Missing(NodeId(3));
    let changes = vec![Select::Variant(1), Select::Pin(pin), Select::View(View::All)];
    let sent = after(orders(), changes);
    let received = opened(&Link::of(&sent, &[]).to_fragment(Work).unwrap());
    assert_eq!(received.selection, sent.selection);
    assert_eq!(received.inputs.log.case_count(), 3);
    assert!(!StoredForm::of(&received.document).to_json().contains("A-1"));
}

#[test]
fn a_link_carries_the_tab_the_tool_and_the_form_of_the_drawing() {
    let changes = [Action::Tool(Tool::Build), Action::Show(Show::Form(DrawingForm::Net))];
    let sent = changes.into_iter().fold(after(orders(), vec![]), Reducible::reduce);
    let received = opened(&Link::of(&sent, &[]).to_fragment(Work).unwrap());
    assert_eq!(
        (received.tab, received.study.tool, received.display.form),
        (Tab::Learn, Tool::Build, DrawingForm::Net)
    );
}

#[test]
fn a_link_leaves_out_a_log_that_is_not_shown() {
    let state = after(Document { source: Source::Typed, ..orders() }, vec![]);
    assert_eq!(Link::of(&state, &[]).document.log, None);
}

#[test]
fn a_link_cannot_select_what_is_not_there() {
    let mut link = Link::of(&after(orders(), vec![]), &[Move::Skip { node: NodeId(4) }]);
    link.shown.pins = vec![Pin::Missing(NodeId(4)), Pin::Logged(2), Pin::Logged(1)];
    let state = opened(&link.to_fragment(Work).unwrap());
    assert_eq!(state.selection.pins, [Pin::Logged(1)]);
    assert_eq!(state.selection.alignment, Wanted::default());
    link.shown.variant = 2;
    assert_eq!(opened(&link.to_fragment(Work).unwrap()).selection.variant, 0);
}

#[test]
fn too_large_a_log_still_gives_a_link_to_one_trace() {
    let scattered = (0..3000_u64).map(|case| [format!("{:x}", case.wrapping_pow(9))]);
    let document = orders().with_log(loaded(EventLog::from_traces(scattered)));
    let link = Link::of(&after(document, vec![]), &[]);
    assert_eq!((link.shown.view, link.to_fragment(Work)), (View::Log, None));
    let state = opened(&link.with_only("pay").to_fragment(Work).unwrap());
    assert_eq!((state.trace(), state.selection.view), (Some(vec!["pay"]), View::One));
    assert_eq!(state.document.costs, orders().costs);
}

#[test]
fn a_broken_link_never_opens_as_other_work() {
    let whole = LINK.trim();
    let work = link_in(whole).unwrap().unwrap();
    assert_eq!(link_in(&format!("{whole}).")), Some(Ok(work.clone())));
    for at in "#work=".len()..whole.len() {
        let changed = format!("{}A{}", &whole[..at], &whole[at + 1..]);
        for broken in [&whole[..at], &changed] {
            assert!(link_in(broken).unwrap().ok().is_none_or(|link| link == work));
        }
    }
    assert_eq!(link_in("#section"), None);
    let bomb = link_in(&pack(&" ".repeat(2 << 20), Work)).unwrap();
    assert!(bomb.unwrap_err().contains("limit"));
}
