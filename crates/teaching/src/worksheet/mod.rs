//! A set of exercises on paper: the sheet and its solutions, as HTML and as LaTeX.
//!
//! This file decides what a page says. The two writers only spell it.

mod html;
mod latex;

use skipalign_core::{Budget, Model, Move, OutOfBudget};
use skipalign_diagram::{Arrangement, Layout, Marks, Notation, Size};
use skipalign_formats::report::{block_name, cells, finding_text};

use crate::{Answer, Checker, Exercise, ExerciseSet, Kind};

/// The room for a figure, in the pixels of a layout: a page's width, and a third of its height.
const FIGURE: Size = Size::new(760.0, 380.0);
/// The columns of one empty table to write an alignment in.
const BLANK_COLUMNS: usize = 10;
const MOST_BLANK_TABLES: usize = 4;

/// Which of a worksheet's two documents is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// For the students. It holds no answer, not even unseen.
    Sheet,
    /// The same exercises with their solutions.
    Solutions,
}

/// A set of exercises, solved and ready to print.
#[derive(Clone, Debug)]
pub struct Worksheet {
    title: String,
    checkers: Vec<Checker>,
    notation: Notation,
}

/// A piece of a page. Every string is plain text.
enum Part<'a> {
    Paragraph(String),
    /// A bold word, and text after it.
    Labelled(&'static str, String),
    Figure(&'a Model, Box<(Marks, Layout)>),
    /// The columns of an alignment: the log's cell and the model's, with `None` for ≫.
    Table(Vec<[Option<String>; 2]>),
    /// So many empty tables.
    Blank(usize),
    /// Lines with a box each, which may be ticked.
    Boxes(Vec<(bool, String)>),
    Notes(Vec<String>),
}

struct Section<'a> {
    heading: String,
    parts: Vec<Part<'a>>,
}

impl Worksheet {
    /// Solves the exercises. Their models will be drawn in this notation.
    pub fn new(set: &ExerciseSet, notation: Notation, budget: Budget) -> Result<Self, OutOfBudget> {
        let checkers = set.exercises.iter().map(|exercise| Checker::new(exercise.clone(), budget));
        Ok(Self {
            title: set.heading().into(),
            checkers: checkers.collect::<Result<_, _>>()?,
            notation,
        })
    }

    /// A page to print from a browser. It needs no other file, and has no script.
    pub fn html(&self, side: Side) -> String {
        html::document(&self.title(side), side, &self.sections(side))
    }

    /// A whole document for pdfLaTeX.
    pub fn latex(&self, side: Side) -> String {
        latex::document(&self.title(side), side, &self.sections(side))
    }

    fn title(&self, side: Side) -> String {
        self.title.clone() + if side == Side::Solutions { ": solutions" } else { "" }
    }

    fn sections(&self, side: Side) -> Vec<Section<'_>> {
        let numbered = self.checkers.iter().zip(1..);
        let sections = numbered.map(|(checker, number): (_, usize)| Section {
            heading: format!("{number}. {}", checker.exercise.kind().title()),
            parts: self.parts(checker, side),
        });
        sections.collect()
    }

    fn parts<'a>(&self, checker: &'a Checker, side: Side) -> Vec<Part<'a>> {
        let exercise = &checker.exercise;
        let (model, kind) = (exercise.model(), exercise.kind());
        let solution = (side == Side::Solutions).then(|| checker.solution());
        let is_classic = kind == Kind::Alignment;

        let lines = exercise.text().lines().map(str::trim).filter(|line| !line.is_empty());
        let mut parts: Vec<_> = lines.map(|line| Part::Paragraph(line.into())).collect();
        parts.push(Part::Paragraph(format!("{} {}", kind.question(), exercise.costs_text())));
        parts.push(self.figure(exercise, solution.as_ref().map(|solution| &solution.answer)));
        parts.push(Part::Labelled("Trace", format!("⟨{}⟩", exercise.trace().join(", "))));
        if kind == Kind::NormalForm {
            parts.push(Part::Labelled("Given", String::new()));
            parts.push(table(exercise, exercise.given(), false));
        }

        let answer = solution.as_ref().map_or(exercise.blank_answer(), |it| it.answer.clone());
        match answer {
            Answer::Moves(_) => {
                parts.push(Part::Labelled("Answer", String::new()));
                parts.extend(solution.is_none().then(|| blank(exercise)));
            }
            Answer::Count(number) => parts.push(Part::Labelled("Answer", number)),
            Answer::Findings(certain) => {
                let line = |choice| (certain.contains(choice), finding_text(model.tree(), choice));
                parts.push(Part::Boxes(checker.choices().iter().map(line).collect()));
            }
        }
        match solution {
            Some(solution) => {
                let tables = solution.alignments.iter();
                parts.extend(tables.map(|moves| table(exercise, moves, is_classic)));
                parts.push(Part::Notes(solution.notes));
            }
            // Room to work in. Its size must not betray the number.
            None if kind == Kind::Count => parts.push(Part::Blank(2)),
            None => {}
        }
        parts
    }

    /// The model, with the marks of the answer if that is an alignment.
    fn figure<'a>(&self, exercise: &'a Exercise, answer: Option<&Answer>) -> Part<'a> {
        let model = exercise.model();
        let marks = match answer {
            Some(Answer::Moves(moves)) => {
                let marks = Marks::alignment(model, exercise.trace(), moves);
                if exercise.kind() == Kind::Alignment { marks.classic() } else { marks }
            }
            _ => Marks::default(),
        };
        let layout =
            Layout::arranged(model.tree(), &Arrangement::of(self.notation), &marks, FIGURE);
        Part::Figure(model, Box::new((marks, layout)))
    }
}

fn table<'a>(exercise: &Exercise, moves: &[Move], is_classic: bool) -> Part<'a> {
    let tree = exercise.model().tree();
    let column = |&step: &Move| match step {
        Move::Skip { node } if is_classic => [None, Some(block_name(tree, node))],
        _ => cells(tree, exercise.trace(), step),
    };
    Part::Table(moves.iter().map(column).collect())
}

/// Room for a move on each event and on each leaf, which says nothing about the answer.
fn blank<'a>(exercise: &Exercise) -> Part<'a> {
    let tree = exercise.model().tree();
    let leaves = tree.nodes().filter(|&node| tree.operator(node).is_none()).count();
    Part::Blank((exercise.trace().len() + leaves).div_ceil(BLANK_COLUMNS).min(MOST_BLANK_TABLES))
}
