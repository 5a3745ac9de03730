//! What is asked, and what can be answered.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use skipalign_core::{
    Costs, Finding, Model, Move,
    theory::{InvalidAlignment, check},
};
use skipalign_formats::text::{parse_tree, tree_text};

/// What an exercise asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Kind {
    /// Any optimal classic alignment.
    #[default]
    Alignment,
    /// Any optimal skip alignment, in normal form or not.
    SkipAlignment,
    /// The normal form of a given alignment.
    NormalForm,
    /// The number of optimal skip alignments in normal form.
    Count,
    /// The findings that every optimal skip alignment has.
    Certain,
}

impl Kind {
    /// Every kind, in the order in which the lessons come to them.
    pub const ALL: &[Self] =
        &[Self::Alignment, Self::SkipAlignment, Self::NormalForm, Self::Count, Self::Certain];

    /// The name in a list.
    pub fn title(self) -> &'static str {
        match self {
            Self::Alignment => "Find an optimal alignment",
            Self::SkipAlignment => "Write a skip alignment",
            Self::NormalForm => "Bring it to normal form",
            Self::Count => "Say how many there are",
            Self::Certain => "Say which deviations are certain",
        }
    }

    /// The question, exactly as it is checked.
    pub fn question(self) -> &'static str {
        match self {
            Self::Alignment => {
                "Build an alignment of the least cost. It must read the whole trace and finish \
                 the model."
            }
            Self::SkipAlignment => {
                "Write a skip alignment of the least cost, with each skip on the largest block \
                 possible. Any such one is right."
            }
            Self::NormalForm => "Write the normal form of the given alignment.",
            Self::Count => "How many optimal skip alignments in normal form does the trace have?",
            Self::Certain => {
                "Tick the deviations that are certain: those that every optimal alignment has. \
                 There may be none."
            }
        }
    }
}

/// A question about a model and a trace. Its serialised form holds no answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Exercise {
    kind: Kind,
    text: String,
    model: Model,
    trace: Vec<String>,
    given: Vec<Move>,
}

impl Exercise {
    /// An exercise without a text of its own.
    pub fn new(kind: Kind, model: Model, trace: &[impl AsRef<str>]) -> Self {
        let trace = trace.iter().map(|label| label.as_ref().into()).collect();
        Self { kind, text: String::new(), model, trace, given: vec![] }
    }

    /// The same with the lecturer's words, which are plain text.
    pub fn with_text(self, text: impl Into<String>) -> Self {
        Self { text: text.into(), ..self }
    }

    /// Another question about the same model and trace, with the same text.
    pub fn with_kind(self, kind: Kind) -> Self {
        Self { kind, given: vec![], ..self }
    }

    /// The same with the alignment that [`Kind::NormalForm`] starts from, optimal or not.
    pub fn with_given(self, given: Vec<Move>) -> Result<Self, InvalidAlignment> {
        check(self.model.tree(), &self.trace, &given)?;
        Ok(Self { given, ..self })
    }

    /// What it asks for.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The lecturer's words. Whoever prints them must escape them.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The trace.
    pub fn trace(&self) -> &[String] {
        &self.trace
    }

    /// The alignment to bring to normal form. If it is empty, a [`Checker`](crate::Checker) picks
    /// one.
    pub fn given(&self) -> &[Move] {
        &self.given
    }

    /// The answer that a student starts from.
    pub fn blank_answer(&self) -> Answer {
        match self.kind {
            Kind::Alignment | Kind::SkipAlignment | Kind::NormalForm => Answer::Moves(vec![]),
            Kind::Count => Answer::Count(String::new()),
            Kind::Certain => Answer::Findings(BTreeSet::new()),
        }
    }

    /// What the moves cost, in a sentence or two.
    pub fn costs_text(&self) -> String {
        let side = |default: u32, table: &BTreeMap<String, u32>| {
            let others = table.iter().filter(|(_, cost)| **cost != default);
            let others: Vec<_> = others.map(|(label, cost)| format!("{label}: {cost}")).collect();
            match &others[..] {
                [] => default.to_string(),
                _ => format!("{default} ({})", others.join(", ")),
            }
        };
        let Costs { log, model, default_log, default_model } = self.model.costs();
        let (log, model) = (side(*default_log, log), side(*default_model, model));
        format!("A log move costs {log}, and leaving out an activity costs {model}.")
    }

    pub(crate) fn cost_of(&self, moves: &[Move]) -> u64 {
        moves.iter().map(|&step| self.model.move_cost(&self.trace, step)).sum()
    }
}

#[derive(Serialize, Deserialize)]
struct Stored {
    kind: Kind,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    text: String,
    model: String,
    trace: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    costs: Option<Costs>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    given: Vec<Move>,
}

impl From<Exercise> for Stored {
    fn from(Exercise { kind, text, model, trace, given }: Exercise) -> Self {
        let costs = Some(model.costs().clone()).filter(|costs| *costs != Costs::default());
        Self { kind, text, model: tree_text(model.tree()), trace, costs, given }
    }
}

impl TryFrom<Stored> for Exercise {
    type Error = Box<dyn std::error::Error>;

    fn try_from(stored: Stored) -> Result<Self, Self::Error> {
        let Stored { kind, text, model, trace, costs, given } = stored;
        let model = Model::new(parse_tree(&model)?, costs.unwrap_or_default())?;
        let exercise = Self::new(kind, model, &trace).with_text(text);
        Ok(if given.is_empty() { exercise } else { exercise.with_given(given)? })
    }
}

/// Exercises that are set together.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ExerciseSet {
    /// Plain text, and may be empty.
    pub title: String,
    /// In the order in which they are to be done.
    pub exercises: Vec<Exercise>,
}

impl ExerciseSet {
    /// A set with this title.
    pub fn new(title: impl Into<String>, exercises: Vec<Exercise>) -> Self {
        Self { title: title.into(), exercises }
    }

    /// The title, or a word in its place.
    pub fn heading(&self) -> &str {
        match (self.title.trim(), self.exercises.len()) {
            ("", 1) => "Exercise",
            ("", _) => "Exercises",
            (title, _) => title,
        }
    }
}

/// What a student hands in. It may be anything: the checker says what is wrong with it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Answer {
    /// An alignment. Model moves are skips of leaves.
    Moves(Vec<Move>),
    /// A number as it was typed.
    Count(String),
    /// The findings that are claimed to be certain.
    Findings(BTreeSet<Finding>),
}
