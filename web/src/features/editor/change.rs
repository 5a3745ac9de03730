//! How cost, fitness and precision have changed with the last change of the tree.

use std::{cmp::Ordering, rc::Rc};

use skipalign_core::{EventLog, Model, analysis::Totals};
use skipalign_formats::report::coverage_text;
use yew::prelude::*;

use crate::{
    platform::numbers::{fitness_text, grouped},
    work::{
        results::{LogPrecision, use_log_results, use_precision},
        state::use_store,
    },
};

type Figures = (Totals, LogPrecision);

/// The figures of the latest inputs that were aligned to the end, and of the tree before those.
#[derive(Default)]
struct Memory {
    latest: Option<(Rc<Model>, Rc<EventLog>, Figures)>,
    earlier: Option<Figures>,
}

#[component]
pub fn Change() -> Html {
    let (store, totals, precision) = (use_store(), use_log_results().totals(), use_precision());
    let memory = use_mut_ref(Memory::default);
    let memory = &mut *memory.borrow_mut();
    let (model, log) = (&store.inputs.model, &store.inputs.log);
    let Some(now) = totals.map(|totals| (totals, precision)) else {
        return html! { <span class="editor-change muted" data-testid="edit-change">{"Cost …"}</span> };
    };
    if let Some((old_model, old_log, old)) =
        memory.latest.replace((model.clone(), log.clone(), now))
    {
        if old_log != *log || old_model.costs() != model.costs() {
            memory.earlier = None;
        } else if old_model != *model {
            memory.earlier = Some(old);
        }
    }
    html! { <span class="editor-change" data-testid="edit-change">{sentence(memory.earlier, now)}</span> }
}

fn sentence(earlier: Option<Figures>, now: Figures) -> String {
    let change = |text: &dyn Fn(Figures) -> String| match earlier {
        Some(earlier) => format!("{} → {}", text(earlier), text(now)),
        None => text(now),
    };
    let cost = change(&|(totals, _)| grouped(totals.cost));
    let difference =
        earlier.map_or(String::new(), |(earlier, _)| match now.0.cost.cmp(&earlier.cost) {
            Ordering::Less => format!(" (−{})", grouped(earlier.cost - now.0.cost)),
            Ordering::Equal => " (same)".into(),
            Ordering::Greater => format!(" (+{})", grouped(now.0.cost - earlier.cost)),
        });
    if now.0.fitness.is_none() {
        return "There is no trace to measure the model by.".into();
    }
    let fitness = change(&|(totals, _)| totals.fitness.map(fitness_text).unwrap_or_default());
    let precision = change(&|(_, precision)| precision.text());
    let coverage = if let LogPrecision::Exact(exact) = now.1 {
        format!(", {}", coverage_text(exact))
    } else {
        String::new()
    };
    format!("Cost {cost}{difference} · fitness {fitness} · precision {precision}{coverage}")
}
