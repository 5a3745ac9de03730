//! What the user is looking at, as links, reloads and records keep it.

use serde::{Deserialize, Serialize};
use skipalign_core::{BigUint, Diagnosis, Move, Pin};

use crate::work::state::{
    Action, DrawingForm, Filter, Inputs, Ranking, Select, Show, State, Study, Tab, View, Wanted,
};

/// A field that is left out has its default, which is how version 1 is read.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Shown {
    pub tab: Tab,
    pub view: View,
    pub form: DrawingForm,
    pub variant: usize,
    /// Moves, because an alignment's number may change between releases.
    pub moves: Vec<Move>,
    /// The alignment's number, from 0, where its moves were not at hand.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<String>,
    pub pins: Vec<Pin>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diagnosis: Option<Diagnosis>,
    pub ranking: Ranking,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub filter: Option<Filter>,
    pub study: Study,
    /// Whether the model was mined unasked, which the page then says.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_mined: bool,
}

impl Shown {
    /// `moves` are those of the selected alignment, or empty.
    pub fn of(state: &State, moves: &[Move]) -> Self {
        let selection = &state.selection;
        let (tab, form, study) = (state.tab, state.display.form, state.study.clone());
        let (ranking, is_mined) = (state.display.ranking, state.is_mined());
        let frame = Self { tab, form, ranking, study, is_mined, ..Self::default() };
        // While a text is invalid, the selection is of an earlier one, which is not kept.
        if state.inputs.is_stale() {
            return frame;
        }
        let (moves, index) = match &selection.alignment {
            _ if !moves.is_empty() => (moves.to_vec(), None),
            Wanted::Moves(moves) => (moves.clone(), None),
            Wanted::Index(index) => (vec![], (*index != BigUint::ZERO).then(|| index.to_string())),
        };
        let (view, variant, pins) = (selection.view, selection.variant, selection.pins.clone());
        let (diagnosis, filter) = (selection.diagnosis.clone(), selection.filter.clone());
        Self { view, variant, moves, index, pins, diagnosis, filter, ..frame }
    }

    pub fn is_lesson(&self) -> bool {
        self.study.lesson.is_some()
    }

    /// The actions that restore this view. A variant or moves that the inputs lack are left out.
    pub fn actions(&self, inputs: &Inputs) -> Vec<Action> {
        let frame = [
            Action::Study(self.study.clone()),
            Action::Tab(self.tab),
            Action::Show(Show::Form(self.form)),
            Action::Show(Show::Ranking(self.ranking)),
        ];
        self.selection(inputs)
            .into_iter()
            .map(Action::Select)
            .chain(frame)
            .chain(self.is_mined.then_some(Action::Mined))
            .collect()
    }

    fn selection(&self, inputs: &Inputs) -> Vec<Select> {
        let Some(trace) = inputs.log.variants.get(self.variant) else { return vec![] };
        let mut changes = vec![Select::Variant(self.variant), Select::ClearPins];
        changes.extend(self.pins.iter().copied().map(Select::Pin));
        changes.extend([
            Select::Diagnosis(self.diagnosis.clone()),
            Select::Filter(self.filter.clone()),
        ]);
        changes.extend(
            self.index.as_ref().and_then(|index| index.parse().ok()).map(Select::Alignment),
        );
        let fits = |step: &Move| {
            step.node().is_none_or(|node| inputs.model.tree().has(node))
                && step.event().is_none_or(|event| event < trace.events.len())
        };
        if !self.moves.is_empty() && self.moves.iter().all(fits) {
            changes.push(Select::Moves(self.moves.clone()));
        }
        changes.push(Select::View(self.view));
        changes
    }
}
