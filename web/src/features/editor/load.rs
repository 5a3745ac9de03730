//! What is dragged, and what dropping it would do.

use skipalign_core::{
    Block, NodeId, NodeKind, Operator, Tree,
    edit::{Edit, EditError, Place},
};
use skipalign_diagram::short_name;

/// Something from the palette, or a block of the tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Load {
    Activity(String),
    Silent,
    Operator(Operator),
    Block(NodeId),
}

impl Load {
    /// An operator wraps the node that it is dropped on. In a gap it starts with a silent child.
    pub fn edit(&self, place: Place) -> Edit {
        let block = match (self, place) {
            (&Self::Block(node), _) => return Edit::Move { node, place },
            (&Self::Operator(operator), Place::On(node)) => return Edit::Wrap(node, operator),
            (&Self::Operator(operator), _) => Block::Operator(operator, vec![Block::Silent]),
            (Self::Activity(label), _) => Block::activity(label),
            (Self::Silent, _) => Block::Silent,
        };
        Edit::Insert { block, place }
    }

    pub fn name(&self, tree: &Tree) -> String {
        match self {
            Self::Activity(label) => format!("“{label}”"),
            Self::Silent => "τ".into(),
            &Self::Operator(operator) => new_block(operator),
            &Self::Block(node) => short_name(tree, node),
        }
    }

    /// What a drop would do, or why it cannot be made.
    pub fn preview(&self, tree: &Tree, place: Place) -> Result<String, String> {
        let edit = self.edit(place);
        edit.apply(tree).map(|_| describe(tree, &edit)).map_err(|error| refusal(&error))
    }
}

fn new_block(operator: Operator) -> String {
    let article = if operator.name().starts_with('i') { "an" } else { "a" };
    let is_adjective = matches!(operator, Operator::Parallel | Operator::Interleaved);
    format!("{article} {}{}", operator.name(), if is_adjective { " block" } else { "" })
}

pub fn refusal(error: &EditError) -> String {
    match error {
        EditError::NoChange => "That would change nothing.".into(),
        _ => format!("Not possible: {error}."),
    }
}

/// An edit that can be made, in words.
pub fn describe(tree: &Tree, edit: &Edit) -> String {
    let name = |node| short_name(tree, node);
    let whither = |place| match place {
        Place::Before(node) => format!("before {}", name(node)),
        Place::After(node) => format!("after {}", name(node)),
        Place::On(node) if tree.kind(node) == NodeKind::Silent => "in place of τ".into(),
        Place::On(node) => format!("into {}", name(node)),
    };
    match *edit {
        Edit::Insert { ref block, place } => {
            let new = match block {
                Block::Activity(label) => format!("“{label}”"),
                Block::Silent => "τ".into(),
                &Block::Operator(operator, _) => new_block(operator),
            };
            format!("Put {new} {}", whither(place))
        }
        Edit::Move { node, place } => format!("Move {} {}", name(node), whither(place)),
        Edit::Rename(node, ref label) => format!("Rename {} to “{label}”", name(node)),
        Edit::Wrap(node, operator) => format!("Wrap {} in {}", name(node), new_block(operator)),
        Edit::Unwrap(node) => format!("Unwrap {}", name(node)),
        Edit::SetOperator(node, to) => format!("Change {} to {}", name(node), new_block(to)),
        Edit::MakeOptional(node) => format!("Make {} optional", name(node)),
        Edit::Delete(node) => format!("Delete {}", name(node)),
    }
}
