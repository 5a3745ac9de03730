//! What is on the screen, so that every export is of what is shown.
//!
//! A view that draws a model or an alignment puts an [`OnShow`] in its markup. Where two are
//! mounted at once, the one that came later counts.

use std::{
    cell::RefCell,
    rc::{Rc, Weak},
};

use skipalign_core::{Model, Move};
use skipalign_diagram::Svg;
use yew::prelude::*;

use super::results::Detail;

/// A drawing as it is shown, with its marks. It is only written out when it is exported.
#[derive(Clone, PartialEq)]
pub struct ShownPicture {
    pub model: Rc<Model>,
    pub svg: Callback<(), Svg>,
    /// `None` if this kind of drawing has no such form.
    pub tikz: Option<Callback<(), String>>,
}

/// An alignment, or the moves of one so far.
#[derive(Clone, PartialEq)]
pub struct ShownAlignment {
    pub model: Rc<Model>,
    pub trace: Rc<[String]>,
    pub moves: Rc<[Move]>,
    /// Whether its moves on the model are drawn as model moves, and not as skips.
    pub is_classic: bool,
}

impl From<&Detail> for ShownAlignment {
    fn from(Detail { model, trace, moves, .. }: &Detail) -> Self {
        Self { model: model.clone(), trace: trace.clone(), moves: moves.clone(), is_classic: false }
    }
}

#[derive(Clone, Default, PartialEq, Properties)]
pub struct OnShowProps {
    #[prop_or_default]
    pub picture: Option<ShownPicture>,
    #[prop_or_default]
    pub alignment: Option<ShownAlignment>,
}

thread_local! {
    /// In the order of mounting. An entry dies with its component.
    static MOUNTED: RefCell<Vec<Weak<RefCell<OnShowProps>>>> = const { RefCell::new(vec![]) };
}

/// Draws nothing.
#[component]
pub fn OnShow(props: &OnShowProps) -> Html {
    let entry = use_mut_ref(OnShowProps::default);
    entry.replace(props.clone());
    let entry = Rc::downgrade(&entry);
    use_effect_with((), move |()| {
        MOUNTED.with_borrow_mut(|mounted| {
            mounted.retain(|other| other.strong_count() > 0);
            mounted.push(entry);
        });
    });
    Html::default()
}

fn latest<T>(part: fn(&OnShowProps) -> Option<T>) -> Option<T> {
    MOUNTED.with_borrow(|mounted| {
        mounted.iter().rev().filter_map(Weak::upgrade).find_map(|entry| part(&entry.borrow()))
    })
}

pub fn picture() -> Option<ShownPicture> {
    latest(|shown| shown.picture.clone())
}

/// `None` also while no move has been made.
pub fn alignment() -> Option<ShownAlignment> {
    latest(|shown| shown.alignment.clone()).filter(|shown| !shown.moves.is_empty())
}
