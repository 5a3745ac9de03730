//! The rows and the marks of each ranking of a log.

use skipalign_core::{
    Cases, Finding, NodeId,
    analysis::{rank, telling_blocks},
};
use skipalign_diagram::{Heat, Layer, Marks, finding_nodes};
use skipalign_formats::report::{finding_predicate, finding_subject};

use crate::work::{
    results::Tally,
    state::{Filter, Ranking},
};

/// The deviations of one kind, the weightiest first.
pub fn ranked(tally: &Tally, ranking: Ranking) -> Vec<(Filter, Cases)> {
    let (tree, summary) = (tally.model.tree(), tally.summary());
    let blocks = |figures: &[Cases], filter: fn(NodeId) -> Filter| {
        let row = |node: NodeId| (filter(node), figures[node.index()]);
        rank(telling_blocks(tree, figures).into_iter().map(row).collect())
    };
    match ranking {
        Ranking::Findings => {
            let findings = tally.analysis.ranked_findings(tree).into_iter();
            findings.map(|(finding, cases)| (Filter::Finding(finding), cases)).collect()
        }
        Ranking::Missing => blocks(&summary.missing, Filter::Missing),
        Ranking::Silent => blocks(&summary.silent, Filter::SilentlySkipped),
        Ranking::Logged => {
            let logged = summary.logged.iter().enumerate().filter(|(_, cases)| cases.possible > 0);
            rank(logged.map(|(activity, &cases)| (Filter::Logged(activity), cases)).collect())
        }
    }
}

pub fn log_marks(tally: &Tally, ranking: Ranking) -> Marks {
    let (model, summary) = (&tally.model, tally.summary());
    let heat = |figures: &[Cases], layer| {
        let heat = |&Cases { certain, possible }| Heat { certain, possible };
        Marks::heat(model, summary.cases, &figures.iter().map(heat).collect::<Vec<_>>(), layer)
    };
    let mut findings = tally.analysis.ranked_findings(model.tree());
    let marks = match ranking {
        Ranking::Findings => Marks::findings(model, summary.cases, &findings),
        Ranking::Missing => heat(&summary.missing, Layer::Missing),
        Ranking::Silent => heat(&summary.silent, Layer::Silent),
        Ranking::Logged => {
            findings.retain(|(finding, _)| finding.activity().is_some());
            return Marks::findings(model, summary.cases, &findings);
        }
    };
    marks.with_groups_of_log(&tally.analysis)
}

/// What a row is about, at the start of a sentence, and what it says of that.
pub fn filter_words(tally: &Tally, filter: &Filter) -> (String, &'static str) {
    let tree = tally.model.tree();
    let block = |node| finding_subject(tree, &Finding::Skipped(node));
    match *filter {
        Filter::Finding(ref finding) => {
            (finding_subject(tree, finding), finding_predicate(finding))
        }
        Filter::Missing(node) => (block(node), "is missing"),
        Filter::SilentlySkipped(node) => (block(node), "is skipped silently"),
        Filter::Logged(activity) => {
            (tally.log.activities.get(activity).cloned().unwrap_or_default(), "has a log move")
        }
    }
}

/// The block that a row is about, or the leaves of its activity.
pub fn filter_nodes(tally: &Tally, filter: &Filter) -> Vec<NodeId> {
    let tree = tally.model.tree();
    match *filter {
        Filter::Finding(ref finding) => finding_nodes(tree, finding),
        Filter::Missing(node) | Filter::SilentlySkipped(node) => vec![node],
        Filter::Logged(activity) => {
            let label = tally.log.activities.get(activity).map(String::as_str);
            tree.nodes().filter(|&node| label.is_some() && tree.label(node) == label).collect()
        }
    }
}

/// What a click on a node chooses: the first row about it, or else about the nearest block around it.
pub fn filter_at(tally: &Tally, ranking: Ranking, node: NodeId) -> Option<Filter> {
    match ranking {
        Ranking::Missing => Some(Filter::Missing(node)),
        Ranking::Silent => Some(Filter::SilentlySkipped(node)),
        Ranking::Findings | Ranking::Logged => {
            let (tree, rows) = (tally.model.tree(), ranked(tally, ranking));
            let first_about =
                |node| rows.iter().find(|(row, _)| filter_nodes(tally, row).contains(&node));
            let row = tree
                .has(node)
                .then(|| first_about(node).or_else(|| tree.ancestors(node).find_map(first_about)));
            row.flatten().map(|(filter, _)| filter.clone())
        }
    }
}
