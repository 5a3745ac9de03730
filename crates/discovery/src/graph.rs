//! The directly-follows graph of a sublog.

use fixedbitset::FixedBitSet as Set;

use crate::self_distance::linked_by_self_distance;
use crate::sublog::{Activity, Sublog};

/// Besides the activities there is one node for the outside: its successors start traces, and its
/// predecessors end them.
pub struct Graph {
    pub activities: Set,
    pub successors: Vec<Set>,
    pub predecessors: Vec<Set>,
    /// By activity: those that [`linked_by_self_distance`] puts in one loop with it.
    pub loop_mates: Vec<Set>,
}

impl Graph {
    /// Keeps the edges that are at least `noise` times as frequent as the strongest from their node.
    /// An end is weighed against the strongest end instead: the last activity of a loop that runs
    /// ten rounds goes on far more often than it ends, and is still the only end.
    pub fn new(log: &Sublog, noise: f64) -> Self {
        let outside = log.labels.len();
        let size = outside + 1;
        let mut counts = vec![0.0; size * size];
        for (trace, cases) in &log.traces {
            let mut from = outside;
            for &to in trace.iter().chain([&outside]) {
                counts[from * size + to] += cases;
                from = to;
            }
        }
        let empty = Set::with_capacity(size);
        let mut graph = Self {
            successors: vec![empty.clone(); size],
            predecessors: vec![empty.clone(); size],
            activities: empty,
            loop_mates: linked_by_self_distance(log),
        };
        graph.activities.insert_range(..outside);
        let strongest_end = counts.chunks(size).map(|row| row[outside]).fold(0.0, f64::max);
        for (from, row) in counts.chunks(size).enumerate() {
            let strongest_edge = row.iter().copied().fold(0.0, f64::max);
            for (to, &count) in row.iter().enumerate() {
                let strongest = if to == outside { strongest_end } else { strongest_edge };
                if count > 0.0 && count / strongest >= noise {
                    graph.set_edge(from, to, true);
                }
            }
        }
        graph
    }

    pub fn outside(&self) -> usize {
        self.successors.len() - 1
    }

    pub fn no_activities(&self) -> Set {
        Set::with_capacity(self.activities.len())
    }

    pub fn starts(&self) -> Set {
        &self.successors[self.outside()] & &self.activities
    }

    pub fn ends(&self) -> Set {
        &self.predecessors[self.outside()] & &self.activities
    }

    fn set_edge(&mut self, from: usize, to: usize, present: bool) {
        self.successors[from].set(to, present);
        self.predecessors[to].set(from, present);
    }

    /// Looks at the graph as if an activity were not in the log. `bridges` are the edges over it.
    pub fn without<T>(
        &mut self,
        activity: Activity,
        bridges: &[(usize, usize)],
        look: impl FnOnce(&Self) -> T,
    ) -> T {
        let mut added = bridges.to_vec();
        added.retain(|&(from, to)| !self.successors[from].contains(to));
        for &(from, to) in &added {
            self.set_edge(from, to, true);
        }
        self.activities.remove(activity);
        let seen = look(self);
        self.activities.insert(activity);
        for &(from, to) in &added {
            self.set_edge(from, to, false);
        }
        seen
    }

    /// The connected parts of `nodes`, whichever way the edges point.
    pub fn components(&self, nodes: &Set) -> Vec<Set> {
        groups(nodes.ones(), nodes, |node, neighbours| {
            neighbours.clone_from(&self.successors[node]);
            neighbours.union_with(&self.predecessors[node]);
        })
    }
}

/// For each seed in turn, those of `nodes` that it reaches and no earlier seed has reached.
/// `neighbours` overwrites its set with those of a node.
pub fn groups(
    seeds: impl Iterator<Item = usize>,
    nodes: &Set,
    neighbours: impl Fn(usize, &mut Set),
) -> Vec<Set> {
    let mut groups = vec![];
    let mut left = nodes.clone();
    let mut next = nodes.clone();
    for seed in seeds {
        if !left.contains(seed) {
            continue;
        }
        let mut group = left.clone();
        left.remove(seed);
        let mut open = vec![seed];
        while let Some(node) = open.pop().filter(|_| !left.is_clear()) {
            neighbours(node, &mut next);
            next.intersect_with(&left);
            left.difference_with(&next);
            open.extend(next.ones());
        }
        group.difference_with(&left);
        groups.push(group);
    }
    groups
}
