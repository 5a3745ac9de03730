//! The blocks that a reduction builds. They live in one list, so that joining two takes constant
//! time and a long chain of joins takes no stack.

use skipalign_core::{Block, MAX_DEPTH, Operator, TreeError};

/// A block in [`Parts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::model) struct Part(usize);

impl Part {
    pub const SILENT: Self = Self(0);
}

enum Shape {
    Silent,
    Activity(String),
    Pair(Operator, Part, Part),
}

pub(in crate::model) struct Parts(Vec<Shape>);

impl Parts {
    pub fn new() -> Self {
        Self(vec![Shape::Silent])
    }

    /// An activity, or a silent step for the empty label.
    pub fn leaf(&mut self, label: String) -> Part {
        if label.is_empty() { Part::SILENT } else { self.push(Shape::Activity(label)) }
    }

    pub fn join(&mut self, operator: Operator, first: Part, second: Part) -> Part {
        match (operator, first, second) {
            (_, Part::SILENT, Part::SILENT) => Part::SILENT,
            (Operator::Sequence | Operator::Parallel, Part::SILENT, other)
            | (Operator::Sequence | Operator::Parallel, other, Part::SILENT) => other,
            _ => self.push(Shape::Pair(operator, first, second)),
        }
    }

    fn push(&mut self, shape: Shape) -> Part {
        self.0.push(shape);
        Part(self.0.len() - 1)
    }

    pub fn first_label(&self, mut part: Part) -> Option<&str> {
        loop {
            match self.0[part.0] {
                Shape::Silent => return None,
                Shape::Activity(ref label) => return Some(label),
                Shape::Pair(_, Part::SILENT, inner) | Shape::Pair(_, inner, _) => part = inner,
            }
        }
    }

    /// A part in canonical form.
    pub fn to_block(&self, part: Part) -> Result<Block, TreeError> {
        // The canonical form may still lose a level here and there.
        self.nested(part, MAX_DEPTH + MAX_DEPTH / 2)
    }

    fn nested(&self, part: Part, levels: usize) -> Result<Block, TreeError> {
        let operator = match self.0[part.0] {
            Shape::Silent => return Ok(Block::Silent),
            Shape::Activity(ref label) => return Ok(Block::activity(label)),
            Shape::Pair(operator, ..) => operator,
        };
        let levels = levels.checked_sub(1).ok_or(TreeError::TooDeep)?;
        let mut children = vec![];
        let mut open = vec![part];
        while let Some(next) = open.pop() {
            // Of a loop's children only the do can be flattened: its redos become further redos.
            let flattens = operator != Operator::Loop || children.is_empty();
            match self.0[next.0] {
                Shape::Pair(inner, first, second) if inner == operator && flattens => {
                    open.extend([second, first]);
                }
                _ => children.push(self.nested(next, levels)?),
            }
        }
        Ok(Block::canonical(operator, children))
    }
}
