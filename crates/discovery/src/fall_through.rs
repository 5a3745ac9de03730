//! What to do with a sublog that has no cut, from the most precise way to the least. Each keeps
//! every trace.

use skipalign_core::Operator;

use crate::cut::{Cut, find_cut};
use crate::graph::Graph;
use crate::split::split;
use crate::sublog::{Activity, Collector, Sublog};

/// An operator and its children's sublogs, or `None` if only a flower is left. A loop has only
/// its do: the redo is silent.
pub fn fall_through<'a>(log: &Sublog<'a>, mut graph: Graph) -> Option<(Operator, Vec<Sublog<'a>>)> {
    if log.labels.len() > 1
        && let Some(activity) = once_per_trace(log).or_else(|| hides_a_cut(log, &mut graph))
    {
        let mut alone = graph.no_activities();
        alone.insert(activity);
        let cut =
            Cut { operator: Operator::Parallel, parts: vec![&graph.activities ^ &alone, alone] };
        return Some((cut.operator, split(log, &cut)));
    }
    let (starts, ends) = (graph.starts(), graph.ends());
    let rounds = rounds(log, |before, after| ends.contains(before) && starts.contains(after))
        .or_else(|| rounds(log, |_, after| starts.contains(after)))?;
    Some((Operator::Loop, vec![rounds]))
}

/// An activity that every trace has exactly once.
fn once_per_trace(log: &Sublog) -> Option<Activity> {
    // For each activity, in how many traces in a row it has come once, if it has in all so far.
    let mut streak = vec![Some(0); log.labels.len()];
    for (index, (trace, _)) in log.traces.iter().enumerate() {
        for &activity in trace {
            streak[activity] = (streak[activity] == Some(index)).then_some(index + 1);
        }
    }
    streak.iter().position(|&traces| traces == Some(log.traces.len()))
}

/// An activity without which the log would have a cut.
fn hides_a_cut(log: &Sublog, graph: &mut Graph) -> Option<Activity> {
    let outside = graph.outside();
    let mut bridges = vec![vec![]; outside];
    for (trace, _) in &log.traces {
        let mut steps = [&[outside], &trace[..], &[outside]].concat();
        steps.dedup();
        steps.windows(3).for_each(|step| bridges[step[1]].push((step[0], step[2])));
    }
    (0..outside).find(|&activity| graph.without(activity, &bridges[activity], find_cut).is_some())
}

/// The log with its traces broken between the neighbours that pass the test, if any do.
fn rounds<'a>(log: &Sublog<'a>, breaks: impl Fn(Activity, Activity) -> bool) -> Option<Sublog<'a>> {
    let mut rounds = Collector::default();
    let mut broken = false;
    for (trace, cases) in &log.traces {
        for round in trace.chunk_by(|&before, &after| !breaks(before, after)) {
            broken |= round.len() < trace.len();
            rounds.add(round, *cases);
        }
    }
    broken.then(|| rounds.finish(&log.labels))
}
