//! Where the user stands in the Learn tab.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Tool {
    Build,
    List,
    #[default]
    Expand,
    Rewrite,
    Search,
}

impl Tool {
    pub const ALL: [Self; 5] = [Self::Build, Self::List, Self::Expand, Self::Rewrite, Self::Search];

    pub fn name(self) -> &'static str {
        match self {
            Self::Build => "Build",
            Self::List => "List",
            Self::Expand => "Expand",
            Self::Rewrite => "Rewrite",
            Self::Search => "Search",
        }
    }

    pub fn purpose(self) -> &'static str {
        match self {
            Self::Build => "Make an alignment yourself, move by move.",
            Self::List => "Every optimal alignment of the trace.",
            Self::Expand => "The alignments that a skip alignment stands for.",
            Self::Rewrite => "From an alignment to its normal form, rule by rule.",
            Self::Search => "Watch A* find every optimal skip alignment.",
        }
    }
}

/// Links and reloads keep all of this, so it may come from outside, and be out of range.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Study {
    pub tool: Tool,
    /// An index into the lessons.
    pub lesson: Option<usize>,
}

impl Study {
    pub(super) fn end_lessons(&mut self) {
        *self = Self { tool: self.tool, ..Self::default() };
    }
}
