use std::{rc::Rc, sync::Arc};

use skipalign_core::{Model, NodeId};
use skipalign_diagram::{Layout, Marks, Notation, OwnDiagram, Rect};
use yew::prelude::*;

use crate::work::state::DrawingForm;

/// Something in the drawing that can be pointed at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spot {
    Node(NodeId),
    /// The marker of a log move, by the move's index.
    Move(usize),
}

#[derive(Clone, PartialEq, Properties)]
pub struct TreeViewProps {
    pub model: Rc<Model>,
    pub marks: Rc<Marks>,
    /// Blocks that the user has chosen. They are lit and unfolded, and the first comes into view.
    #[prop_or_default]
    pub focus: Vec<NodeId>,
    /// Blocks that are only pointed at. They are lit, or else the boxes that hide them.
    #[prop_or_default]
    pub lit: Vec<NodeId>,
    /// The index of a log move whose marker is lit.
    #[prop_or_default]
    pub lit_move: Option<usize>,
    /// An activity that is not in the model, whose chip is lit.
    #[prop_or_default]
    pub lit_activity: Option<AttrValue>,
    #[prop_or_default]
    pub pinned: Vec<NodeId>,
    /// The pointer or the keyboard's focus has come to a spot, or has left.
    #[prop_or_default]
    pub on_hover: Callback<Option<Spot>>,
    /// A click or Enter on a block. Without this, they fold it. A folded box always opens.
    #[prop_or_default]
    pub on_click: Option<Callback<NodeId>>,
    /// What a click does, for the tooltip.
    #[prop_or_default]
    pub click_hint: AttrValue,
    pub form: DrawingForm,
    /// The drawing in a file. It is offered if it is of this model.
    #[prop_or_default]
    pub own: Option<Arc<OwnDiagram>>,
    /// The user has chosen another form.
    pub on_form: Callback<DrawingForm>,
    /// Draws a small tree top-down, unless the user chooses another direction.
    #[prop_or_default]
    pub is_top_down: bool,
    #[prop_or_default]
    pub dimmed: bool,
    /// For a projector: as large as it fits, and with hardly any controls.
    #[prop_or_default]
    pub stage: bool,
    #[prop_or_default]
    pub editing: Option<Editing>,
}

impl TreeViewProps {
    pub(super) fn offered_diagram(&self) -> Option<&Arc<OwnDiagram>> {
        self.own.as_ref().filter(|own| own.tree() == self.model.tree())
    }

    /// Only the tree can be edited.
    pub(super) fn drawn_form(&self) -> DrawingForm {
        let lacks_drawing = self.form == DrawingForm::Own && self.offered_diagram().is_none();
        if self.editing.is_some() || lacks_drawing { DrawingForm::Tree } else { self.form }
    }

    pub(super) fn drawn_diagram(&self) -> Option<Arc<OwnDiagram>> {
        self.offered_diagram().filter(|_| self.drawn_form() == DrawingForm::Own).cloned()
    }

    pub(super) fn notation(&self) -> Notation {
        self.drawn_form().notation()
    }
}

/// How an editor takes part in the view.
#[derive(Clone, PartialEq)]
pub struct Editing {
    pub selected: Option<NodeId>,
    /// Something is on its way to a drop target, so the arrow keys are the editor's.
    pub is_carrying: bool,
    /// Drawn over the diagram, in its coordinates.
    pub overlay: Html,
    pub keep_in_view: Option<Rect>,
    pub on_layout: Callback<Rc<Layout>>,
    /// The keyboard has come to a node.
    pub on_select: Callback<NodeId>,
    /// A pointer has gone down on a node, and may drag it.
    pub on_grab: Callback<(NodeId, PointerEvent)>,
    /// A click on a node, or beside all.
    pub on_click: Callback<(Option<NodeId>, MouseEvent)>,
}
