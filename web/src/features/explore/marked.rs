//! What the tree's marks are about.

use std::rc::Rc;

use skipalign_core::Model;
use skipalign_diagram::{Layer, Marks};

use crate::{
    features::log_view::heat_by_node,
    work::{
        results::{Detail, Tally},
        state::{State, View},
    },
};

#[derive(Clone, PartialEq)]
pub enum Marked {
    Nothing(Rc<Model>),
    /// With the number of moves that have been played, unless all are shown.
    Trace(Rc<Detail>, Option<usize>),
    Log(Rc<Tally>, Layer),
}

impl Marked {
    pub fn of(
        state: &State,
        detail: Option<Rc<Detail>>,
        tally: Rc<Tally>,
        played: Option<usize>,
    ) -> Self {
        match (state.selection.view, detail) {
            (View::Log, _) if tally.summary.cases > 0 => Self::Log(tally, state.display.layer),
            (View::One | View::All, Some(detail)) => Self::Trace(detail, played),
            _ => Self::Nothing(state.inputs.model.clone()),
        }
    }

    pub fn model(&self) -> &Rc<Model> {
        match self {
            Self::Nothing(model) => model,
            Self::Trace(detail, _) => &detail.model,
            Self::Log(tally, _) => &tally.model,
        }
    }

    pub fn marks(&self) -> Marks {
        let model = self.model();
        match self {
            Self::Log(tally, layer) => Marks::heat(
                model,
                tally.summary.cases,
                &heat_by_node(&tally.summary, *layer),
                *layer,
            ),
            Self::Trace(detail, played) if !detail.moves.is_empty() => match &detail.shares {
                Some(shares) => {
                    Marks::all(model, &detail.kept, &shares.missing_in, &shares.skipped_in)
                }
                None if detail.is_for_all => Marks::default(),
                None => {
                    let moves = played.and_then(|end| detail.moves.get(..end));
                    Marks::alignment(model, &detail.trace, moves.unwrap_or(&detail.moves))
                }
            },
            _ => Marks::default(),
        }
    }
}
