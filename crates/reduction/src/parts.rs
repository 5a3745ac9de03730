//! The blocks that a reduction builds. They live in one list, in which equal blocks are one entry. So
//! joining, copying and comparing take constant time, and a long chain of joins takes no stack.

use std::collections::BTreeSet;

use hashbrown::{HashMap, HashSet};
use skipalign_core::{Block, MAX_DEPTH, MAX_NODES, Operator, TreeError};

use crate::Element;

/// The canonical form may still lose a level here and there, so a part may be deeper than a tree.
pub(crate) const MAX_LEVELS: usize = MAX_DEPTH + MAX_DEPTH / 2;

/// A block in [`Parts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Part(usize);

impl Part {
    /// The silent step.
    pub const SILENT: Self = Self(0);
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Silent,
    Activity(Element),
    Pair(Operator, Part, Part),
}

struct Entry {
    shape: Shape,
    /// Its activity leaves, with each copy counted.
    size: usize,
    /// The activities of its shortest run.
    shortest: usize,
}

/// The blocks of all the nets that make up one model.
pub struct Parts {
    entries: Vec<Entry>,
    by_shape: HashMap<Shape, Part>,
    labels: HashMap<Element, String>,
    /// What [`Parts::factored`] has returned.
    pub(crate) factored: HashMap<Part, Part>,
    pub(crate) spelt_out: BTreeSet<Element>,
}

impl Default for Parts {
    fn default() -> Self {
        let entries = vec![Entry { shape: Shape::Silent, size: 0, shortest: 0 }];
        let (by_shape, labels, factored, spelt_out) = Default::default();
        Self { entries, by_shape, labels, factored, spelt_out }
    }
}

impl Parts {
    /// The activity of an element, or a silent step for the empty label.
    pub fn activity(&mut self, label: &str, element: Element) -> Part {
        if label.is_empty() {
            return Part::SILENT;
        }
        self.labels.insert(element, label.into());
        self.intern(Entry { shape: Shape::Activity(element), size: 1, shortest: 1 })
    }

    /// An operator over two blocks.
    pub fn join(&mut self, operator: Operator, first: Part, second: Part) -> Part {
        match (operator, first, second) {
            (_, Part::SILENT, Part::SILENT) => return Part::SILENT,
            (Operator::Sequence | Operator::Parallel, Part::SILENT, other)
            | (Operator::Sequence | Operator::Parallel, other, Part::SILENT) => return other,
            _ => {}
        }
        let size = self.size(first).saturating_add(self.size(second));
        let shortest = match operator {
            Operator::Loop => self.shortest(first),
            Operator::Choice | Operator::InclusiveChoice => {
                self.shortest(first).min(self.shortest(second))
            }
            _ => self.shortest(first).saturating_add(self.shortest(second)),
        };
        self.intern(Entry { shape: Shape::Pair(operator, first, second), size, shortest })
    }

    /// The activities whose orders were spelt out, since their concurrency does not nest.
    pub fn spelt_out(&self) -> impl Iterator<Item = Element> {
        self.spelt_out.iter().copied()
    }

    fn intern(&mut self, entry: Entry) -> Part {
        *self.by_shape.entry(entry.shape.clone()).or_insert_with(|| {
            self.entries.push(entry);
            Part(self.entries.len() - 1)
        })
    }

    /// How many blocks have been built, as a measure of work.
    pub(crate) fn count(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn shape(&self, part: Part) -> &Shape {
        &self.entries[part.0].shape
    }

    pub(crate) fn size(&self, part: Part) -> usize {
        self.entries[part.0].size
    }

    pub(crate) fn shortest(&self, part: Part) -> usize {
        self.entries[part.0].shortest
    }

    /// The children of a block with this operator, through all its nested pairs, or else the part alone.
    pub(crate) fn operands(&self, operator: Operator, part: Part) -> Vec<Part> {
        let (mut operands, mut open) = (vec![], vec![part]);
        while let Some(next) = open.pop() {
            // Of a loop's children only the do can be flattened: its redos become further redos.
            let flattens = operator != Operator::Loop || operands.is_empty();
            match *self.shape(next) {
                Shape::Pair(inner, first, second) if inner == operator && flattens => {
                    open.extend([second, first]);
                }
                _ => operands.push(next),
            }
        }
        operands
    }

    /// The distinct activities in these parts.
    pub(crate) fn elements(&self, parts: impl IntoIterator<Item = Part>) -> Vec<Element> {
        let mut open: Vec<Part> = parts.into_iter().collect();
        let (mut seen, mut elements) = (HashSet::new(), vec![]);
        while let Some(part) = open.pop() {
            match *self.shape(part) {
                _ if !seen.insert(part) => {}
                Shape::Silent => {}
                Shape::Activity(element) => elements.push(element),
                Shape::Pair(_, first, second) => open.extend([first, second]),
            }
        }
        elements.sort_unstable();
        elements
    }

    /// The activities of a shortest run.
    pub(crate) fn shortest_run(&self, part: Part) -> Vec<Element> {
        let (mut run, mut open) = (vec![], vec![part]);
        while let Some(part) = open.pop() {
            match *self.shape(part) {
                Shape::Silent => {}
                Shape::Activity(element) => run.push(element),
                Shape::Pair(Operator::Loop, body, _) => open.push(body),
                Shape::Pair(Operator::Choice | Operator::InclusiveChoice, first, second) => {
                    open.push(if self.shortest(first) <= self.shortest(second) {
                        first
                    } else {
                        second
                    });
                }
                Shape::Pair(_, first, second) => open.extend([second, first]),
            }
        }
        run
    }

    /// An activity that a run of the part may end with.
    pub(crate) fn last_activity(&self, mut part: Part) -> Option<Element> {
        loop {
            part = match *self.shape(part) {
                Shape::Silent => return None,
                Shape::Activity(element) => return Some(element),
                Shape::Pair(Operator::Loop, body, _) if body != Part::SILENT => body,
                Shape::Pair(_, inner, Part::SILENT) | Shape::Pair(_, _, inner) => inner,
            }
        }
    }

    /// A part in canonical form, and the element of each of its activity leaves, from left to right.
    pub fn to_block(&self, part: Part) -> Result<(Block, Vec<Element>), TreeError> {
        if self.size(part) > MAX_NODES {
            return Err(TreeError::TooManyNodes);
        }
        Ok(self.labelled(self.numbered(part, MAX_LEVELS)?))
    }

    /// The canonical form moves leaves about, so until it is reached each has its element's number for a label.
    fn numbered(&self, part: Part, levels: usize) -> Result<Block, TreeError> {
        let operator = match *self.shape(part) {
            Shape::Silent => return Ok(Block::Silent),
            Shape::Activity(element) => return Ok(Block::Activity(element.0.to_string())),
            Shape::Pair(operator, ..) => operator,
        };
        let levels = levels.checked_sub(1).ok_or(TreeError::TooDeep)?;
        let children =
            self.operands(operator, part).into_iter().map(|child| self.numbered(child, levels));
        Ok(Block::canonical(operator, children.collect::<Result<_, _>>()?))
    }

    /// Gives the leaves their labels, and unordered children the canonical order for those labels.
    fn labelled(&self, numbered: Block) -> (Block, Vec<Element>) {
        match numbered {
            Block::Silent => (Block::Silent, vec![]),
            Block::Activity(number) => {
                let element = Element(number.parse().unwrap_or_default());
                (Block::activity(&self.labels[&element]), vec![element])
            }
            Block::Operator(operator, children) => {
                let mut children: Vec<_> =
                    children.into_iter().map(|child| self.labelled(child)).collect();
                if !matches!(operator, Operator::Sequence | Operator::Loop) {
                    children.sort();
                    children.sort_by_cached_key(|(_, leaves)| {
                        leaves.iter().map(|leaf| &self.labels[leaf]).min()
                    });
                }
                let (children, leaves): (_, Vec<_>) = children.into_iter().unzip();
                (Block::Operator(operator, children), leaves.concat())
            }
        }
    }
}
