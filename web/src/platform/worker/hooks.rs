//! Workers for components.

use std::rc::Rc;

use yew::prelude::*;

use super::{Job, JobEvent, Lane};

/// A lane that lives as long as the component.
#[hook]
pub fn use_lane() -> Lane {
    let lane = use_memo((), |()| Lane::default());
    let lane = (*lane).clone();
    use_effect_with(lane.clone(), |lane| {
        let lane = lane.clone();
        move || lane.cancel()
    });
    lane
}

/// What a job has said so far.
pub struct Answer<U> {
    current: Option<Rc<U>>,
    failure: Option<AttrValue>,
}

impl<U> Answer<U> {
    /// The last update for the present inputs.
    pub fn current(&self) -> Option<&Rc<U>> {
        self.current.as_ref()
    }

    /// Why the job for the present inputs broke off.
    pub fn failure(&self) -> Option<&AttrValue> {
        self.failure.as_ref()
    }
}

/// Runs a job whenever the inputs change, in place of the one before. `None` runs nothing.
#[hook]
pub fn use_job<D, J, F>(inputs: D, job: F) -> Answer<J::Update>
where
    D: Clone + PartialEq + 'static,
    J: Job,
    F: FnOnce(&D) -> Option<J> + 'static,
{
    let lane = use_lane();
    let latest = use_state(|| None::<(D, Rc<J::Update>)>);
    let failure = use_state(|| None::<(D, AttrValue)>);

    let (set_latest, set_failure) = (latest.setter(), failure.setter());
    let has_failed = failure.is_some();
    use_effect_with(inputs.clone(), move |inputs| {
        if has_failed {
            set_failure.set(None);
        }
        let Some(job) = job(inputs) else { return lane.cancel() };
        let inputs = inputs.clone();
        lane.start(&job, move |event| match event {
            JobEvent::Update(update) => set_latest.set(Some((inputs.clone(), Rc::new(update)))),
            JobEvent::Failed(reason) => set_failure.set(Some((inputs.clone(), reason.into()))),
            JobEvent::Done => {}
        });
    });

    Answer {
        current: latest
            .as_ref()
            .filter(|(asked, _)| *asked == inputs)
            .map(|(_, said)| said.clone()),
        failure: failure.as_ref().filter(|(asked, _)| *asked == inputs).map(|(_, why)| why.clone()),
    }
}
