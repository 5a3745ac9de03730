//! How cost and fitness have changed with the last change of the tree.

use std::{cmp::Ordering, rc::Rc};

use skipalign_core::{EventLog, Model};
use yew::prelude::*;

use crate::{
    platform::numbers::grouped,
    work::{
        results::{Totals, use_log_results},
        state::use_store,
    },
};

/// The totals of the latest inputs that were aligned to the end, and of the tree before those.
#[derive(Default)]
struct Memory {
    latest: Option<(Rc<Model>, Rc<EventLog>, Totals)>,
    earlier: Option<Totals>,
}

#[component]
pub fn Change() -> Html {
    let (store, totals) = (use_store(), use_log_results().totals());
    let memory = use_mut_ref(Memory::default);
    let memory = &mut *memory.borrow_mut();
    let (model, log) = (&store.inputs.model, &store.inputs.log);
    let Some(now) = totals else {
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

fn sentence(earlier: Option<Totals>, now: Totals) -> String {
    let cost = grouped(now.cost);
    let Some(earlier) = earlier else {
        return format!("Cost {cost} · fitness {:.3}", now.fitness);
    };
    let difference = match now.cost.cmp(&earlier.cost) {
        Ordering::Less => format!("−{}", grouped(earlier.cost - now.cost)),
        Ordering::Equal => "same".into(),
        Ordering::Greater => format!("+{}", grouped(now.cost - earlier.cost)),
    };
    let (old_cost, from, to) = (grouped(earlier.cost), earlier.fitness, now.fitness);
    format!("Cost {old_cost} → {cost} ({difference}) · fitness {from:.3} → {to:.3}")
}
