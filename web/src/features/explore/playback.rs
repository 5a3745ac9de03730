//! Stepping and playing through the moves of the shown alignment.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use crate::{
    views::strip::shown_moves,
    work::{results::Detail, state::use_store},
};

const STEP_MS: u32 = 800;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Position {
    #[default]
    Rest,
    /// The whole alignment is shown, and this move is lit.
    At(usize),
    /// The alignment is shown up to this move.
    Playing(usize),
    Paused(usize),
}

#[derive(Clone, PartialEq)]
pub struct Playback {
    position: Position,
    set: UseStateSetter<Position>,
    /// The places of the moves that are not hidden.
    pub steps: Rc<Vec<usize>>,
}

impl Playback {
    /// The lit move.
    pub fn cursor(&self) -> Option<usize> {
        match self.position {
            Position::Rest => None,
            Position::At(at) | Position::Playing(at) | Position::Paused(at) => Some(at),
        }
    }

    /// How many moves are shown, unless all are.
    pub fn played(&self) -> Option<usize> {
        self.cursor().filter(|&at| self.position != Position::At(at)).map(|at| at + 1)
    }

    pub fn is_playing(&self) -> bool {
        matches!(self.position, Position::Playing(_))
    }

    pub fn go_to(&self, at: usize) {
        self.set.set(if self.played().is_some() { Position::Paused(at) } else { Position::At(at) });
    }

    pub fn toggle(&self) {
        self.set.set(match self.position {
            Position::Playing(at) => Position::Paused(at),
            Position::Paused(at) => Position::Playing(at),
            _ => self.steps.first().map_or(Position::Rest, |&first| Position::Playing(first)),
        });
    }

    pub fn stop(&self) {
        self.set.set(Position::Rest);
    }
}

#[hook]
pub fn use_playback(detail: Option<Rc<Detail>>) -> Playback {
    let position = use_state_eq(Position::default);
    let hide_silent = use_store().hides_silent();
    let steps = use_memo((detail.clone(), hide_silent), |(detail, hide_silent)| {
        let detail = detail.as_ref();
        detail.map_or(vec![], |detail| shown_moves(&detail.model, &detail.moves, *hide_silent))
    });
    use_effect_with((detail, position.setter()), |(_, position)| position.set(Position::Rest));
    use_effect_with((*position, position.setter(), steps.clone()), |(position, set, steps)| {
        let timer = if let Position::Playing(at) = *position {
            let next = steps.get(steps.partition_point(|&step| step <= at));
            let (next, set) =
                (next.map_or(Position::Rest, |&next| Position::Playing(next)), set.clone());
            Some(Timeout::new(STEP_MS, move || set.set(next)))
        } else {
            None
        };
        move || drop(timer)
    });
    Playback { position: *position, set: position.setter(), steps }
}
