//! Where the tree says less than the diagram, or reads it in one of several ways. Each gets a note.

use skipalign_reduction::Element;

use crate::model::flow::Flow;

#[derive(Default)]
pub(super) struct Liberties {
    pub events: Vec<Element>,
    pub unnamed: Vec<Element>,
    pub hollow: Vec<Element>,
    pub interrupted: Vec<Element>,
    pub multi_instance: Vec<Element>,
    pub batches: Vec<Element>,
    pub bounded_loops: Vec<Element>,
}

impl Liberties {
    pub fn note(&self, flow: &mut Flow) {
        flow.note_on(&self.events, |names| format!("Events are no activities. Left out: {names}."));
        flow.note_on(&self.unnamed, |names| format!("Tasks with no name are silent: {names}."));
        flow.note_on(&self.hollow, |names| {
            format!("A sub-process that holds no task is silent: {names}. Empty it to make it an activity.")
        });
        flow.note_on(&self.interrupted, |names| {
            format!("A boundary event is read as another way on, before which its task is optional: {names}.")
        });
        flow.note_on(&self.multi_instance, |names| {
            format!("Several instances are read as a loop of one or more rounds: {names}.")
        });
        flow.note_on(&self.batches, |names| {
            format!("A task that waits for several tokens, and passes all of them on, is read as running once for each: {names}.")
        });
        flow.note_on(&self.bounded_loops, |names| {
            format!("A loop's maximum is left out, so any number of rounds fits: {names}.")
        });
    }
}
