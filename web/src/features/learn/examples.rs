//! The Examples menu: the paper's example, two made-up processes with generated logs, the lessons.

use std::rc::Rc;

use skipalign_core::{NodeId, Tree, theory::Simulation};
use skipalign_formats::text::parse_tree;
use yew::prelude::*;

use super::{lessons::LESSONS, study::open_lesson};
use crate::{
    platform::numbers::plural,
    views::widgets::{Menu, MenuHeading, MenuItem},
    work::state::{Action, Document, Edit, LoadedLog, Tab, use_store},
};

struct Process {
    name: &'static str,
    model: &'static str,
    cases: usize,
    /// Blocks that people tend to leave out: a label, the levels up from it, and a percentage.
    habits: &'static [(&'static str, usize, u8)],
    foreign: &'static [&'static str],
}

const PROCESSES: [Process; 2] = [
    Process {
        name: "Online shop",
        model: "\
->( 'Place order',
  X( 'Pay by card', ->( 'Send invoice', *( tau, 'Remind' ), 'Receive transfer' ) ),
  +( ->( 'Pick items', 'Check items', 'Pack' ), 'Print label' ),
  'Ship',
  X( tau, ->( 'Receive return', X( 'Refund', 'Replace' ) ) ) )",
        cases: 500,
        habits: &[("Check items", 0, 18), ("Pay by card", 1, 6), ("Refund", 1, 20)],
        foreign: &["Call customer", "Change address"],
    },
    Process {
        name: "Insurance claim",
        model: "\
->( 'Register claim',
  *( 'Check documents', 'Ask for more' ),
  +( 'Check policy',
    'Screen for fraud',
    X( 'Assess at desk', ->( 'Visit site', 'Write report' ) ) ),
  X( ->( 'Approve', 'Countersign', +( 'Pay out', 'Send letter' ) ),
    ->( 'Reject', X( tau, 'Hear appeal' ) ) ),
  'Close claim' )",
        cases: 800,
        habits: &[("Check policy", 1, 7), ("Screen for fraud", 0, 12), ("Countersign", 0, 25)],
        foreign: &["Reassign", "Take complaint"],
    },
];

impl Process {
    fn habits(&self, tree: &Tree) -> Option<Vec<(NodeId, u8)>> {
        let block = |&(label, levels, percent)| {
            let leaf = tree.nodes().find(|&node| tree.label(node) == Some(label))?;
            Some((std::iter::once(leaf).chain(tree.ancestors(leaf)).nth(levels)?, percent))
        };
        self.habits.iter().map(block).collect()
    }

    fn document(&self) -> Option<Document> {
        let tree = parse_tree(self.model).ok()?;
        let Self { cases, foreign, .. } = *self;
        let simulation =
            Simulation { cases, seed: 1, habits: &self.habits(&tree)?, slips: 15, foreign };
        let name = format!("{} (generated)", self.name).into();
        let log = LoadedLog { name, events: Rc::new(simulation.run(&tree)) };
        Some(Document::typed(self.model, "").with_log(log))
    }
}

/// Whether this is the text of a model that comes with the page, and so is nobody's work.
pub fn is_example_model(text: &str) -> bool {
    *Document::default().model_text == *text
        || PROCESSES.iter().any(|process| process.model == text)
        || LESSONS.iter().any(|lesson| lesson.model == text)
}

#[component]
pub fn ExamplesMenu() -> Html {
    let store = use_store();
    let explore = {
        let store = store.clone();
        Callback::from(move |document: Option<Document>| {
            let Some(document) = document else { return };
            // A set of exercises may draw on several examples.
            let document = Document { exercises: store.document.exercises.clone(), ..document };
            store.dispatch(Action::Edit(Edit::Document(document)));
            store.dispatch(Action::Tab(Tab::Explore));
        })
    };
    let learn = Callback::from(move |index| open_lesson(&store, index));
    html! {
        <Menu label="Examples">
            <MenuItem onclick={explore.reform(|()| Some(Document::default()))}>{"The paper’s example"}</MenuItem>
            <MenuHeading text="Processes with a generated log" />
            for process in &PROCESSES {
                <MenuItem hint={plural(process.cases, "case")} onclick={explore.reform(move |()| process.document())}>
                    {process.name}
                </MenuItem>
            }
            <MenuHeading text="Lessons" />
            for (index, lesson) in LESSONS.iter().enumerate() {
                <MenuItem onclick={learn.reform(move |()| index)}>{format!("{}. {}", index + 1, lesson.title)}</MenuItem>
            }
        </Menu>
    }
}

#[cfg(test)]
mod tests {
    use skipalign_core::{Aligner, Budget, Model};

    use super::*;

    #[test]
    fn each_process_has_a_log_in_which_some_cases_fit_and_some_do_not() {
        for process in &PROCESSES {
            let log = process.document().unwrap().log.unwrap().events;
            let mut aligner =
                Aligner::new(Model::with_unit_costs(parse_tree(process.model).unwrap()));
            let mut cost = |trace: &[&str]| aligner.measure(trace, Budget::DEFAULT).unwrap().cost;
            let fitting = log.variants.iter().filter(|variant| cost(&log.trace(variant)) == 0);
            let fitting: u64 = fitting.map(|variant| variant.cases).sum();
            assert_eq!(log.case_count(), process.cases as u64);
            assert!((40..90).contains(&(100 * fitting / log.case_count())), "{}", process.name);
        }
    }
}
