//! What the readers of nets and diagrams share: from a reduction's result to a tree with its notes.

use std::collections::BTreeMap;

use skipalign_core::Tree;
use skipalign_reduction::{Element, Part, Parts};

use super::elements::Elements;
use super::{ModelFormat, ModelReading, ModelRefusal};
use crate::report::grouped;

/// The state of reading one net or diagram.
#[derive(Default)]
pub(super) struct Flow {
    pub parts: Parts,
    pub elements: Elements,
    pub notes: Vec<String>,
}

impl Flow {
    /// Adds a note on some elements, if there are any. `sentence` is given their names.
    pub fn note_on(&mut self, elements: &[Element], sentence: impl FnOnce(String) -> String) {
        if !elements.is_empty() {
            self.notes.push(sentence(self.elements.describe_all(elements)));
        }
    }

    pub fn finish(
        mut self,
        whole: Part,
        format: ModelFormat,
    ) -> Result<ModelReading, ModelRefusal> {
        let (block, leaves) = self.parts.to_block(whole)?;
        let tree = Tree::new(&block)?;
        let mut ids = leaves.iter().map(|&leaf| self.elements.id(leaf).to_owned());
        let origins = tree
            .nodes()
            .map(|node| Vec::from_iter(tree.label(node).and_then(|_| ids.next())))
            .collect();
        self.note_copies(&leaves);
        if leaves.is_empty() {
            self.notes.push(
                "The model has no activity with a name, so only the empty trace fits it.".into(),
            );
        }
        Ok(ModelReading { origins, notes: self.notes, ..ModelReading::of_tree(tree, format) })
    }

    fn note_copies(&mut self, leaves: &[Element]) {
        let spelt_out: Vec<Element> = self.parts.spelt_out().collect();
        self.note_on(&spelt_out, |names| {
            format!("The parallel branches around {names} do not nest, so the tree spells out their orders.")
        });
        let mut counts = BTreeMap::<Element, usize>::new();
        for &leaf in leaves {
            *counts.entry(leaf).or_default() += 1;
        }
        let copied: Vec<Element> =
            counts.iter().filter(|&(_, &count)| count > 1).map(|(&leaf, _)| leaf).collect();
        self.note_on(&copied, |names| {
            format!(
                "To allow exactly the same runs, the tree holds {names} more than once: {} leaves for {} activities. \
                Costs and fitness do not depend on that, but the number of skip alignments is that of the tree.",
                grouped(leaves.len()),
                grouped(counts.len())
            )
        });
    }
}
