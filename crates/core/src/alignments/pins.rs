//! Narrows the alignments to those that meet some conditions.

use alloc::vec::Vec;

use super::{Alignments, Fact, GateId, Graph, GraphBuilder, graph::Gate};
use crate::{Budget, OutOfBudget, Pin, budget::Meter};

impl Alignments {
    /// Those that meet every pin. The result may be empty, and can be narrowed further.
    ///
    /// A pin does not grow the graph, except [`Pin::Missing`] on a block inside a loop, which
    /// can triple it. A block that the tree lacks is never missing, and an event that the trace
    /// lacks is neither logged nor synchronised.
    pub fn pinned(&self, pins: &[Pin], budget: Budget) -> Result<Self, OutOfBudget> {
        let meter = &mut Meter::new(budget);
        let mut graph = self.graph.clone();
        for &pin in pins {
            if matches!(pin, Pin::Logged(event) if event >= self.activities.len()) {
                graph = Graph::default();
            }
            let is_pinned = |fact| match (pin, fact) {
                (Pin::Missing(block) | Pin::NotMissing(block), Fact::Skip(skipped)) => {
                    self.model.tree().has(block) && self.model.is_missing_with(block, skipped)
                }
                (Pin::Logged(pinned) | Pin::Synchronised(pinned), Fact::Sync { event, .. }) => {
                    pinned == event as usize
                }
                _ => false,
            };
            let is_wanted = matches!(pin, Pin::Missing(_) | Pin::Synchronised(_));
            graph = narrow(&graph, is_pinned, is_wanted, meter)?;
        }
        self.part(graph, meter)
    }
}

/// A gate's alignments, divided by whether they have a pinned fact.
#[derive(Clone, Copy)]
struct Divided {
    with: Option<GateId>,
    without: Option<GateId>,
}

fn narrow(
    graph: &Graph,
    is_pinned: impl Fn(Fact) -> bool,
    is_wanted: bool,
    meter: &mut Meter,
) -> Result<Graph, OutOfBudget> {
    meter.spend(graph.pass_steps())?;
    let mut owner = GraphBuilder::extending(graph.clone(), meter);
    let builder = &mut owner;
    let mut parts: Vec<Divided> = Vec::with_capacity(graph.gates.len());
    for (id, &gate) in (0..).zip(&graph.gates) {
        let always = Divided { with: Some(id), without: None };
        let never = Divided { with: None, without: Some(id) };
        parts.push(match gate {
            Gate::Facts { .. } if graph.facts(gate).iter().any(|&fact| is_pinned(fact)) => always,
            Gate::Facts { .. } => never,
            Gate::Either(first, second) | Gate::Both(first, second) => {
                let (a, b) = (parts[first as usize], parts[second as usize]);
                match gate {
                    _ if a.with.is_none() && b.with.is_none() => never,
                    _ if a.without.is_none() && b.without.is_none() => always,
                    Gate::Both(..) if a.without.is_none() || b.without.is_none() => always,
                    Gate::Both(..) => {
                        let in_first = product(builder, a.with, Some(second))?;
                        let in_second_alone = product(builder, a.without, b.with)?;
                        Divided {
                            with: union(builder, in_first, in_second_alone)?,
                            without: product(builder, a.without, b.without)?,
                        }
                    }
                    _ => Divided {
                        with: union(builder, a.with, b.with)?,
                        without: union(builder, a.without, b.without)?,
                    },
                }
            }
        });
    }
    let root = parts.last().and_then(|root| if is_wanted { root.with } else { root.without });
    Ok(owner.finish(root))
}

fn union(
    builder: &mut GraphBuilder,
    first: Option<GateId>,
    second: Option<GateId>,
) -> Result<Option<GateId>, OutOfBudget> {
    first.zip(second).map_or(Ok(first.or(second)), |(a, b)| builder.either(a, b).map(Some))
}

fn product(
    builder: &mut GraphBuilder,
    first: Option<GateId>,
    second: Option<GateId>,
) -> Result<Option<GateId>, OutOfBudget> {
    first.zip(second).map(|(a, b)| builder.both(a, b)).transpose()
}
