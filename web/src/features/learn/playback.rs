//! What a recorded search knew after some of its expansions, and where each state is drawn.

use skipalign_core::{Move, Replay, ReplayEdge};

pub struct Stepper<'a> {
    pub replay: &'a Replay,
    /// How many states have been expanded. One more than all of them lights the optimal paths.
    pub step: usize,
}

impl<'a> Stepper<'a> {
    pub fn last_step(&self) -> usize {
        self.replay.expanded + 1
    }

    pub fn is_over(&self) -> bool {
        self.step >= self.last_step()
    }

    /// The state that this step expanded.
    pub fn current(&self) -> Option<usize> {
        self.step.checked_sub(1).filter(|_| !self.is_over())
    }

    pub fn end(&self) -> usize {
        self.replay.states.len() - 1
    }

    pub fn is_expanded(&self, state: usize) -> bool {
        state < self.step.min(self.replay.expanded)
    }

    pub fn edges(&self) -> &'a [ReplayEdge] {
        let edges = &self.replay.edges;
        &edges[..edges.partition_point(|edge| edge.from < self.step)]
    }

    fn cost_by(&self, edge: &ReplayEdge) -> u64 {
        self.replay.states[edge.from].cost + edge.cost
    }

    fn best_edge(&self, state: usize) -> Option<&'a ReplayEdge> {
        self.edges().iter().filter(|edge| edge.to == state).min_by_key(|edge| self.cost_by(edge))
    }

    /// The lowest cost so far, unless the state has not been seen yet.
    pub fn cost(&self, state: usize) -> Option<u64> {
        if state == 0 { Some(0) } else { self.best_edge(state).map(|edge| self.cost_by(edge)) }
    }

    /// The moves of a cheapest known way to the state.
    pub fn moves_to(&self, state: usize) -> Vec<Move> {
        let back = std::iter::successors(self.best_edge(state), |edge| self.best_edge(edge.from));
        let edges: Vec<_> = back.collect();
        edges.iter().rev().flat_map(|edge| edge.moves.iter().copied()).collect()
    }

    /// Each state's column and row. Rows fill in the order of discovery, so nothing ever moves.
    pub fn grid(&self) -> Vec<(usize, usize)> {
        let states = &self.replay.states;
        let mut heights = vec![0; states[self.end()].events_read + 2];
        let mut grid = vec![None; states.len()];
        for state in std::iter::once(0).chain(self.replay.edges.iter().map(|edge| edge.to)) {
            let column = states[state].events_read + usize::from(state == self.end());
            grid[state].get_or_insert_with(|| {
                heights[column] += 1;
                (column, heights[column] - 1)
            });
        }
        grid.into_iter().map(Option::unwrap_or_default).collect()
    }
}

#[cfg(test)]
mod tests {
    use skipalign_core::{Aligner, Model, theory::check};
    use skipalign_formats::text::parse_tree;

    use super::*;

    #[test]
    fn each_step_expands_a_most_promising_state_of_those_on_show() {
        let tree = parse_tree("->( *( 'a', 'b' ), +( 'c', 'd' ), 'e' )").unwrap();
        let trace = ["b", "a", "d", "a", "e", "c"];
        let mut aligner = Aligner::new(Model::with_unit_costs(tree.clone()));
        let replay = aligner.replay(&trace, 500).unwrap();
        for step in 0..replay.expanded {
            let playback = Stepper { replay: &replay, step };
            let total = |state: usize| Some(playback.cost(state)? + replay.states[state].estimate);
            assert_eq!(total(step), (step..replay.states.len()).filter_map(total).min());
        }
        let playback = Stepper { replay: &replay, step: replay.expanded + 1 };
        assert_eq!(check(&tree, &trace, &playback.moves_to(playback.end())), Ok(()));
    }
}
