//! What the tree's marks are about.

use std::rc::Rc;

use skipalign_core::Model;
use skipalign_diagram::Marks;

use crate::{
    features::log_view::log_marks,
    work::{
        results::{Detail, Tally},
        state::{DrawingForm, Ranking, State, View},
    },
};

#[derive(Clone, PartialEq)]
pub enum Marked {
    Nothing(Rc<Model>),
    /// With the number of moves that have been played, unless all are shown.
    Trace(Rc<Detail>, Option<usize>),
    /// The same in the net, where Play moves the tokens.
    TokenGame(Rc<Detail>, usize),
    Log(Rc<Tally>, Ranking),
}

impl Marked {
    pub fn of(
        state: &State,
        detail: Option<Rc<Detail>>,
        tally: Rc<Tally>,
        played: Option<usize>,
    ) -> Self {
        match (state.selection.view, detail) {
            (View::Log, _) if tally.summary().cases > 0 => Self::Log(tally, state.display.ranking),
            (View::One | View::All, Some(detail)) => match played {
                Some(played) if state.display.form == DrawingForm::Net => {
                    Self::TokenGame(detail, played)
                }
                _ => Self::Trace(detail, played),
            },
            _ => Self::Nothing(state.inputs.model.clone()),
        }
    }

    pub fn model(&self) -> &Rc<Model> {
        match self {
            Self::Nothing(model) => model,
            Self::Trace(detail, _) | Self::TokenGame(detail, _) => &detail.model,
            Self::Log(tally, _) => &tally.model,
        }
    }

    pub fn marks(&self) -> Marks {
        let model = self.model();
        match self {
            Self::Log(tally, ranking) => log_marks(tally, *ranking),
            Self::TokenGame(detail, played) => {
                let moves = detail.moves.get(..*played).unwrap_or(&detail.moves);
                Marks::alignment(model, &detail.trace, moves).with_tokens(model.tree(), moves)
            }
            Self::Trace(detail, played) if !detail.moves.is_empty() => match &detail.shares {
                Some(shares) => {
                    Marks::all(model, &detail.kept, &shares.missing_in, &shares.skipped_in)
                        .with_groups_of_trace(&detail.kept, &shares.missing_in_groups)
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
