//! Why a net gives no tree. The caller, who knows the elements' names, puts it into words.

use crate::Element;

/// Why a net gives no tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// No path leads from the start to these. The list is empty if what is not reached has no element, as the end has not.
    NotStarted(Vec<Element>),
    /// No path leads from these to an end.
    NotEnding(Vec<Element>),
    /// These places have arcs on one side only.
    LoosePlaces(Vec<Element>),
    /// A run goes wrong.
    Unsound {
        /// The activities of a shortest such run.
        run: Vec<Element>,
        /// What is the matter after it.
        fault: Fault,
    },
    /// These activities run side by side in too many orders to spell out.
    Tangled(Vec<Element>),
    /// These activities would need too many copies, or too much work.
    TooLarge(Vec<Element>),
}

/// What is the matter at the end of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Nothing can fire.
    Deadlock {
        /// A join that has some of its tokens.
        join: Option<Element>,
        /// The activities that would come last before a token that it lacks.
        awaited: Vec<Element>,
    },
    /// Two tokens are on one place.
    TwoTokens(Option<Element>),
    /// The end is reached, and tokens are left on these places.
    LeftBehind(Vec<Element>),
    /// The run can go on for ever, but not end.
    NoWayOut,
    /// No run at all has these.
    Dead(Vec<Element>),
}
