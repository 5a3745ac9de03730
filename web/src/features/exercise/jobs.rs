//! The work of exercises, in the worker. An update of `None` means that the budget ran out.

use serde::{Deserialize, Serialize};
use skipalign_core::{Budget, Finding, OutOfBudget};
use skipalign_teaching::{
    Answer, Checker, Exercise, ExerciseSet, Hint, Kind, Level, Mistake, Side, Solution, Worksheet,
    practice,
};

use crate::{
    platform::worker::{Job, Reply},
    work::state::DrawingForm,
};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Recipe {
    Given(Box<Exercise>),
    Generated(Kind, Level, u32),
}

/// Makes an exercise ready to be shown.
#[derive(Serialize, Deserialize)]
pub struct Pose(pub Recipe, pub Budget);

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Posed {
    pub exercise: Exercise,
    /// The findings to tick, if the exercise asks for those.
    pub choices: Vec<Finding>,
}

impl Job for Pose {
    const NAME: &'static str = "pose exercise";
    type Update = Option<Posed>;

    async fn run(self, reply: Reply<Self::Update>) {
        let exercise = match self.0 {
            Recipe::Given(exercise) => *exercise,
            Recipe::Generated(kind, level, seed) => practice(kind, level, seed.into()),
        };
        let posed = |checker: Checker| Posed {
            exercise: checker.exercise().clone(),
            choices: checker.choices(),
        };
        reply.send(&Checker::new(exercise, self.1).ok().map(posed));
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Question {
    IsItRight,
    Hints,
    Solution,
}

#[derive(Serialize, Deserialize)]
pub struct Examine {
    pub exercise: Exercise,
    pub answer: Answer,
    pub question: Question,
    pub budget: Budget,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub enum Verdict {
    Right,
    Wrong(Mistake),
    Hints(Vec<Hint>),
    Solution(Solution),
}

impl Job for Examine {
    const NAME: &'static str = "examine answer";
    type Update = Option<Verdict>;

    async fn run(self, reply: Reply<Self::Update>) {
        reply.send(&self.verdict().ok());
    }
}

impl Examine {
    fn verdict(self) -> Result<Verdict, OutOfBudget> {
        let checker = Checker::new(self.exercise, self.budget)?;
        Ok(match self.question {
            Question::IsItRight => {
                checker.check(&self.answer)?.map_or(Verdict::Right, Verdict::Wrong)
            }
            Question::Hints => Verdict::Hints(checker.hints(&self.answer)?),
            Question::Solution => Verdict::Solution(checker.solution()),
        })
    }
}

#[derive(Serialize, Deserialize)]
pub struct WriteWorksheet {
    pub set: ExerciseSet,
    pub form: DrawingForm,
    pub has_solutions: bool,
    pub is_latex: bool,
    pub budget: Budget,
}

impl Job for WriteWorksheet {
    const NAME: &'static str = "write worksheet";
    type Update = Option<String>;

    async fn run(self, reply: Reply<Self::Update>) {
        let side = if self.has_solutions { Side::Solutions } else { Side::Sheet };
        let write = if self.is_latex { Worksheet::latex } else { Worksheet::html };
        let sheet = Worksheet::new(&self.set, self.form.notation(), self.budget);
        reply.send(&sheet.ok().map(|sheet| write(&sheet, side)));
    }
}
