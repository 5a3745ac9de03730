//! A trace's skip alignments, grouped by what they claim.

use std::rc::Rc;

use yew::prelude::*;

use super::expansion::SkipHeading;
use crate::{
    features::{
        bench::{Bench, figure, subject},
        diagnoses::{Account, Alternatives},
    },
    views::strip::Strip,
    work::results::Detail,
};

#[derive(PartialEq, Properties)]
pub struct DiagnoseProps {
    pub detail: Rc<Detail>,
}

#[component]
pub fn Diagnose(DiagnoseProps { detail }: &DiagnoseProps) -> Html {
    html! {
        <Bench subject={subject(detail)} moves={detail.moves.clone()}>
            if let Some(diagnoses) = &detail.account.diagnoses {
                <p>{figure("diagnoses", diagnoses.count)}{if diagnoses.count == 1 { " diagnosis:" } else { " diagnoses:" }}</p>
            }
            <Account detail={detail.clone()} />
            <Alternatives detail={detail.clone()} />
            <SkipHeading detail={detail.clone()} />
            <Strip model={detail.model.clone()} trace={detail.trace.clone()} moves={detail.moves.clone()} />
        </Bench>
    }
}
