//! Where the user stands in the Learn tab.

use std::{collections::BTreeMap, mem};

use serde::{Deserialize, Serialize};
use skipalign_core::Move;
use skipalign_teaching::{Answer, Kind, Level};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Tool {
    #[default]
    Build,
    List,
    Expand,
    Rewrite,
    Search,
    Diagnose,
    Practise,
}

impl Tool {
    pub const ALL: [Self; 7] = [
        Self::Build,
        Self::List,
        Self::Expand,
        Self::Rewrite,
        Self::Search,
        Self::Diagnose,
        Self::Practise,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Build => "Build",
            Self::List => "List",
            Self::Expand => "Expand",
            Self::Rewrite => "Rewrite",
            Self::Search => "Search",
            Self::Diagnose => "Diagnose",
            Self::Practise => "Practise",
        }
    }

    pub fn purpose(self) -> &'static str {
        match self {
            Self::Build => "Make an alignment yourself, move by move.",
            Self::List => "Every optimal alignment of the trace.",
            Self::Expand => "The alignments that a skip alignment stands for.",
            Self::Rewrite => "From an alignment to its normal form, rule by rule.",
            Self::Search => "Watch A* find every optimal skip alignment.",
            Self::Diagnose => "The skip alignments, grouped by what they claim.",
            Self::Practise => "Exercises that check your answer.",
        }
    }
}

/// Where an exercise comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Task {
    /// A question about the open model and the selected trace.
    Own(Kind),
    Generated {
        kind: Kind,
        level: Level,
        seed: u32,
    },
    /// One of the work's exercises, by its index.
    Set(usize),
    /// The one that ends the open lesson.
    Lesson,
}

impl Default for Task {
    fn default() -> Self {
        Self::Own(Kind::default())
    }
}

/// A page of classic alignments, by the number of its first row, and the chosen row on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ListPlace {
    pub first: u16,
    pub row: Option<usize>,
}

/// A change of what the user has done in the Learn tab.
#[derive(Clone, Debug)]
pub enum Attempt {
    /// The moves so far in Build.
    Build(Vec<Move>),
    /// Turns to Rewrite, with this alignment.
    Rewrite(Vec<Move>),
    /// The steps taken in Rewrite.
    Steps(Vec<usize>),
    List(ListPlace),
    Expand(ListPlace),
    /// The number of steps taken in Search.
    Search(usize),
    /// Turns to Practise, with this exercise.
    Task(Task),
    /// The answer so far to the open exercise.
    Answer(Answer),
}

/// Links and reloads keep all of this, so it may come from outside, and be out of range.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Study {
    pub tool: Tool,
    /// An index into the lessons.
    pub lesson: Option<usize>,
    /// The moves so far in Build.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub built: Vec<Move>,
    /// The alignment that Rewrite starts from, if one was chosen.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rewritten: Vec<Move>,
    /// The steps taken in Rewrite, each by its position among those that applied.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub listed: Option<ListPlace>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expanded: Option<ListPlace>,
    /// The number of steps taken in Search.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub searched: Option<usize>,
    pub task: Task,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub answers: Vec<(Task, Answer)>,
    /// The answers to the exercises of the lessons that are not open, by lesson.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub lesson_answers: BTreeMap<usize, Answer>,
}

impl Study {
    /// The answer so far to the open exercise.
    pub fn answer(&self) -> Option<&Answer> {
        self.answers.iter().find(|(task, _)| *task == self.task).map(|(_, answer)| answer)
    }

    pub(super) fn change(&mut self, attempt: Attempt) {
        match attempt {
            Attempt::Build(moves) => self.built = moves,
            Attempt::Rewrite(moves) => {
                (self.tool, self.rewritten, self.steps) = (Tool::Rewrite, moves, vec![]);
            }
            Attempt::Steps(steps) => self.steps = steps,
            Attempt::List(place) => self.listed = Some(place),
            Attempt::Expand(place) => self.expanded = Some(place),
            Attempt::Search(steps) => self.searched = Some(steps),
            Attempt::Task(task) => {
                // There is no end to generated exercises, and their answers would fill every link.
                self.answers
                    .retain(|(old, _)| *old == task || !matches!(old, Task::Generated { .. }));
                (self.tool, self.task) = (Tool::Practise, task);
            }
            Attempt::Answer(answer) => {
                self.answers.retain(|(task, _)| *task != self.task);
                self.answers.push((self.task, answer));
            }
        }
    }

    /// The model or the trace has changed, so moves on them mean nothing any more.
    pub(super) fn forget_own_attempts(&mut self) {
        (self.built, self.rewritten, self.listed, self.searched) = Default::default();
        self.forget_shown_alignment();
        self.answers.retain(|(task, _)| !matches!(task, Task::Own(_)));
    }

    /// Another skip alignment is shown. Expand starts from it, and so does Rewrite unless it was given one.
    pub(super) fn forget_shown_alignment(&mut self) {
        self.expanded = None;
        if self.rewritten.is_empty() {
            self.steps.clear();
        }
    }

    /// This start of a lesson, with the answers that were given to the lessons' exercises before.
    pub(super) fn after(mut self, before: &mut Self) -> Self {
        self.lesson_answers = mem::take(&mut before.lesson_answers);
        let given = before.answers.iter().find(|(task, _)| *task == Task::Lesson);
        self.lesson_answers.extend(before.lesson.zip(given.map(|(_, answer)| answer.clone())));
        let own = self.lesson.and_then(|lesson| self.lesson_answers.remove(&lesson));
        self.answers.extend(own.map(|answer| (Task::Lesson, answer)));
        self
    }

    /// The work's exercises have changed.
    pub(super) fn forget_set_answers(&mut self) {
        self.answers.retain(|(task, _)| !matches!(task, Task::Set(_)));
    }

    pub(super) fn end_lessons(&mut self) {
        *self = Self { tool: self.tool, ..Self::default() };
    }
}
