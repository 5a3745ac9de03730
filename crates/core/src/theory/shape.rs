//! A deterministic automaton for the runs of a tree, one whole block at a time.
//!
//! Every execution of a block makes at least one move and siblings share no node, so a sequence of
//! moves has only one reading. Paths of the automaton and classic alignments therefore correspond.

use alloc::{vec, vec::Vec};

use crate::{NodeId, Operator, Tree};

/// A part's number in pre-order.
pub(super) type PartId = u32;

/// A state: the sorted parts that have just finished. The parts above them are running.
pub(super) type Marks = Vec<PartId>;

#[derive(Debug)]
pub(super) struct Part {
    /// The block of the model that this part stands for.
    pub origin: NodeId,
    /// The event that this leaf must read, in an unrolled alignment.
    pub event: Option<usize>,
    /// Whether the parent can finish without it.
    pub optional: bool,
    operator: Option<Operator>,
    children: Vec<PartId>,
    end: PartId,
}

/// Why a part cannot run now.
#[derive(Clone, Copy, Debug)]
pub(super) enum Obstacle {
    Finished(PartId),
    Running(PartId),
    Waits { parent: PartId, first: PartId },
    Passed { sequence: PartId },
    OtherChoice { choice: PartId, taken: PartId },
}

/// A tree of any size whose children may be optional: a model, or one alignment unrolled.
#[derive(Debug, Default)]
pub(super) struct Shape {
    pub parts: Vec<Part>,
    open: Vec<PartId>,
}

impl Shape {
    /// A model's shape, in which parts and nodes have the same numbers.
    pub fn of(tree: &Tree) -> Self {
        let part = |node: NodeId| Part {
            origin: node,
            event: None,
            optional: tree.parent(node).and_then(|parent| tree.operator(parent))
                == Some(Operator::InclusiveChoice),
            operator: tree.operator(node),
            children: tree.children(node).iter().map(|child| child.0).collect(),
            end: tree.subtree(node).next_back().unwrap_or(node).0 + 1,
        };
        Self { parts: tree.nodes().map(part).collect(), open: vec![] }
    }

    /// Adds a part. The parts added before the matching [`Self::close`] are its children.
    pub fn open(&mut self, origin: NodeId, operator: Option<Operator>) -> &mut Part {
        let id = self.parts.len() as PartId;
        if let Some(&parent) = self.open.last() {
            self.parts[parent as usize].children.push(id);
        }
        self.open.push(id);
        let children = vec![];
        self.parts.push(Part { origin, event: None, optional: false, operator, children, end: id });
        &mut self.parts[id as usize]
    }

    pub fn close(&mut self) {
        if let Some(id) = self.open.pop() {
            self.parts[id as usize].end = self.parts.len() as PartId;
        }
    }

    pub fn part(&self, id: PartId) -> &Part {
        &self.parts[id as usize]
    }

    fn within<'m>(&self, id: PartId, marks: &'m [PartId]) -> &'m [PartId] {
        let before = |bound: PartId| marks.partition_point(|&mark| mark < bound);
        &marks[before(id)..before(self.part(id).end)]
    }

    fn position(&self, id: PartId, inner: PartId) -> usize {
        self.part(id).children.partition_point(|&child| child <= inner).saturating_sub(1)
    }

    /// Whether the part may end here. Like the methods below, it takes the marks within the part.
    pub fn can_finish(&self, id: PartId, marks: &[PartId]) -> bool {
        let Part { operator, children, optional, .. } = self.part(id);
        let Some(&mark) = marks.first() else { return *optional };
        if mark == id {
            return true;
        }
        let current = self.position(id, mark);
        let finishes = |&child: &PartId| self.can_finish(child, self.within(child, marks));
        match operator {
            Some(Operator::Sequence) => children[current..].iter().all(finishes),
            Some(Operator::Choice) => finishes(&children[current]),
            Some(Operator::Loop) => current == 0 && finishes(&children[0]),
            _ => children.iter().all(finishes),
        }
    }

    /// The first child that keeps the child at `next` from moving.
    fn obstacle(&self, id: PartId, marks: &[PartId], next: usize) -> Option<Obstacle> {
        let Part { operator, children, .. } = self.part(id);
        let current = marks.first().map(|&mark| self.position(id, mark));
        let unfinished = |&&child: &&PartId| !self.can_finish(child, self.within(child, marks));
        let first = match (operator.as_ref()?, current) {
            (Operator::Sequence, Some(current)) if current > next => {
                return Some(Obstacle::Passed { sequence: id });
            }
            (Operator::Choice, Some(current)) if current != next => {
                return Some(Obstacle::OtherChoice { choice: id, taken: children[current] });
            }
            (Operator::Loop, Some(1)) if next == 0 => children[1..].iter().find(unfinished),
            (Operator::Sequence | Operator::Loop, _) => {
                children[current.unwrap_or(0)..next].iter().find(unfinished)
            }
            (Operator::Interleaved, _) => children
                .iter()
                .filter(|&&child| child != children[next] && !self.within(child, marks).is_empty())
                .find(unfinished),
            _ => None,
        };
        first.map(|&first| Obstacle::Waits { parent: id, first })
    }

    /// The marks after one whole execution of `target`.
    pub fn run(&self, id: PartId, marks: &[PartId], target: PartId) -> Result<Marks, Obstacle> {
        match marks.first() {
            Some(&mark) if mark == id => return Err(Obstacle::Finished(id)),
            Some(_) if id == target => return Err(Obstacle::Running(id)),
            None if id == target => return Ok(vec![id]),
            _ => {}
        }
        let Part { operator, children, end, .. } = self.part(id);
        let next = self.position(id, target);
        if let Some(obstacle) = self.obstacle(id, marks, next) {
            return Err(obstacle);
        }
        let child = children[next];
        let mut after = self.run(child, self.within(child, marks), target)?;
        let finished = match operator {
            Some(Operator::Loop) => false,
            Some(Operator::Choice) => after == [child],
            Some(Operator::Sequence) => after == [child] && self.part(child).end == *end,
            _ => {
                let others = marks.iter().filter(|&&mark| self.position(id, mark) != next);
                if *operator == Some(Operator::Interleaved) {
                    // A child that another one has followed cannot go on.
                    after.extend(others.map(|&mark| children[self.position(id, mark)]));
                } else {
                    after.extend(others);
                }
                after.sort_unstable();
                after.dedup();
                after == *children
            }
        };
        Ok(if finished { vec![id] } else { after })
    }

    /// Collects the leaves that can run next, in block order.
    pub fn enabled(&self, id: PartId, marks: &[PartId], leaves: &mut Vec<PartId>) {
        let Part { operator, children, .. } = self.part(id);
        if marks.first() == Some(&id) {
            return;
        }
        if operator.is_none() {
            leaves.push(id);
        }
        let in_order = *operator == Some(Operator::Sequence);
        let start = marks.first().filter(|_| in_order).map_or(0, |&mark| self.position(id, mark));
        for (next, &child) in children.iter().enumerate().skip(start) {
            if self.obstacle(id, marks, next).is_none() {
                self.enabled(child, self.within(child, marks), leaves);
            } else if in_order {
                break;
            }
        }
    }

    /// Visits the parts that can still start, and tells whether each must.
    pub fn ahead(&self, id: PartId, marks: &[PartId], visit: &mut impl FnMut(PartId, bool)) {
        let Part { operator, children, optional, .. } = self.part(id);
        let Some(&mark) = marks.first() else { return visit(id, !optional) };
        if mark == id {
            return;
        }
        let current = self.position(id, mark);
        let running = match operator {
            Some(Operator::Sequence) => &children[current..],
            Some(Operator::Choice | Operator::Loop) => &children[current..=current],
            _ => children,
        };
        for &child in running {
            self.ahead(child, self.within(child, marks), visit);
        }
        if *operator == Some(Operator::Loop) {
            visit(children[0], current == 1);
            visit(children[1], false);
        }
    }
}
