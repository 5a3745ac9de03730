//! Finds an activity in the drawing.

use skipalign_core::{NodeId, Tree};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Message, TreeView};

/// With fewer activities, the eye is quicker than a search.
const WORTH_SEARCHING: usize = 13;

#[derive(Default)]
pub(super) struct Search {
    query: String,
    /// The leaves whose label holds the query. Those whose label is the query come first.
    matches: Vec<NodeId>,
    position: usize,
    /// The user has searched since last choosing something else.
    pub(super) is_latest: bool,
}

impl Search {
    pub(super) fn new(tree: &Tree, query: String) -> Self {
        let sought = query.trim().to_lowercase();
        let rank = |node: NodeId| {
            let label = tree.label(node)?.to_lowercase();
            (!sought.is_empty() && label.contains(&sought)).then_some((label != sought, node))
        };
        let mut ranked: Vec<(bool, NodeId)> = tree.nodes().filter_map(rank).collect();
        ranked.sort_unstable();
        let matches = ranked.into_iter().map(|(_, node)| node).collect();
        Self { query, matches, position: 0, is_latest: true }
    }

    pub(super) fn current(&self) -> Option<NodeId> {
        self.matches.get(self.position).copied()
    }

    /// Goes to the next or the previous match, and round at the ends.
    pub(super) fn step(&mut self, forwards: bool) {
        let count = self.matches.len().max(1);
        self.position = (self.position + if forwards { 1 } else { count - 1 }) % count;
        self.is_latest = true;
    }

    fn status(&self) -> String {
        match self.matches.len() {
            _ if self.query.trim().is_empty() => String::new(),
            0 => "none".into(),
            count => format!("{} of {count}", self.position + 1),
        }
    }
}

impl TreeView {
    pub(super) fn search_box(&self, ctx: &Context<Self>) -> Html {
        let tree = ctx.props().model.tree();
        let leaves = tree.nodes().filter(|&node| tree.label(node).is_some());
        let is_worth_it = leaves.take(WORTH_SEARCHING).count() == WORTH_SEARCHING
            || self.layout.nodes().iter().any(skipalign_diagram::Placed::hides_activities);
        if !is_worth_it && self.search.query.is_empty() {
            return Html::default();
        }
        let oninput = ctx.link().callback(|event: InputEvent| {
            Message::Search(event.target_unchecked_into::<HtmlInputElement>().value())
        });
        let onkeydown = ctx.link().batch_callback(|event: KeyboardEvent| {
            Some(match event.key().as_str() {
                "Enter" => Message::NextMatch { forwards: !event.shift_key() },
                "Escape" => Message::Search(String::new()),
                _ => return None,
            })
        });
        html! {
            <span class="diagram-search">
                <input
                    aria-label="Find an activity in the model" placeholder="Find activity"
                    title="Enter goes to the next match" value={self.search.query.clone()}
                    autocomplete="off" spellcheck="false" {oninput} {onkeydown}
                />
                <span class="muted" aria-live="polite">{self.search.status()}</span>
            </span>
        }
    }
}
