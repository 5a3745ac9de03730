//! The lessons, in the markup of [`super::prose`].

use skipalign_core::{Model, Move, NodeId};
use skipalign_formats::text::parse_tree;
use skipalign_teaching::{Exercise, Kind};

use crate::work::state::Tool;

pub struct Lesson {
    pub title: &'static str,
    pub tool: Tool,
    pub model: &'static str,
    pub trace: &'static str,
    pub text: &'static [&'static str],
    /// Something to do with the tool.
    pub try_it: &'static str,
    pub change: Change,
    /// The alignment that Rewrite starts from, where the first at hand would not show every rule.
    pub to_rewrite: &'static [Move],
    /// The kind, model and trace of the exercise that ends the lesson.
    pub test: (Kind, &'static str, &'static str),
}

/// An edit of the example to try, and what to see in it.
pub struct Change {
    pub prompt: &'static str,
    pub model: Option<&'static str>,
    pub trace: Option<&'static str>,
    pub answer: &'static str,
}

impl Lesson {
    pub fn exercise(&self) -> Option<Exercise> {
        let (kind, model, trace) = self.test;
        let model = Model::with_unit_costs(parse_tree(model).ok()?);
        Some(Exercise::new(kind, model, &trace.split(", ").collect::<Vec<_>>()))
    }

    /// The model and trace after the change.
    pub fn changed(&self) -> (&'static str, &'static str) {
        (self.change.model.unwrap_or(self.model), self.change.trace.unwrap_or(self.trace))
    }
}

const fn sync(event: usize, node: u32) -> Move {
    Move::Sync { event, node: NodeId(node) }
}

const fn skip(node: u32) -> Move {
    Move::Skip { node: NodeId(node) }
}

pub const LESSONS: [Lesson; 7] = [
    Lesson {
        title: "What an alignment is",
        test: (
            Kind::Alignment,
            "->( 'book', X( 'fly', 'drive' ), 'stay', 'pay' )",
            "book, stay, swim, pay",
        ),
        tool: Tool::Build,
        model: "->( 'order', X( 'card', 'cash' ), 'pack', 'ship' )",
        trace: "order, call, card, ship",
        text: &[
            "The trace says what happened. The *model*, drawn as a tree, says what should happen: \
             → (`->` in the text) means “in this order”, and × (`X`) “one of these”.",
            "An *alignment* walks through both at once. In a *synchronous move* they agree. A *log \
             move* takes an event that the model does not allow there, and a *model move* takes a \
             step that the trace lacks. The side that stands still shows ≫.",
            "Each log or model move adds to the *cost*. The cheapest alignments are *optimal*: they \
             explain the trace with the fewest deviations.",
        ],
        to_rewrite: &[],
        try_it: "Start with the synchronous move `order`, and go on to the end. Can you get down to cost {cost=2}?",
        change: Change {
            prompt: "Change the trace to `order, cash, pack, ship`.",
            model: None,
            trace: Some("order, cash, pack, ship"),
            answer: "Now the least cost is {cost=0}: every move can be synchronous. The trace *fits*.",
        },
    },
    Lesson {
        title: "Why one is not enough",
        test: (Kind::Alignment, "->( 'book', 'pay', +( 'eat', 'sleep' ) )", "pay, book, sleep"),
        tool: Tool::List,
        model: "->( 'order', 'pay', +( 'pack', 'bill' ), 'ship' )",
        trace: "pay, order, ship",
        text: &[
            "This customer paid before ordering, and nobody packed or billed. The sign ∧ (`+` in \
             the text) means “all of these, in any order”.",
            "There are {classic=8} optimal alignments, each of cost {cost=4}. Some say that `pay` \
             came too early, and others that `order` came too late. A tool that shows just one \
             picks the culprit for you.",
            "But showing all is no cure, as most tell the same story with the moves shuffled.",
        ],
        to_rewrite: &[],
        try_it: "Each row of the list is an alignment. Find rows whose log moves blame different \
                   events, and rows that have the same moves, shuffled.",
        change: Change {
            prompt: "In the model, add `, 'label'` after `'bill'`.",
            model: Some("->( 'order', 'pay', +( 'pack', 'bill', 'label' ), 'ship' )"),
            trace: None,
            answer: "Now there are {classic=30}, and no new story. We need a summary.",
        },
    },
    Lesson {
        title: "Skip moves",
        test: (
            Kind::SkipAlignment,
            "->( 'book', X( 'fly', 'drive' ), +( 'eat', 'sleep' ), 'pay' )",
            "book, sleep, pay",
        ),
        tool: Tool::Expand,
        model: "->( 'order', X( 'card', 'cash' ), +( 'pack', 'bill', 'label' ), 'ship' )",
        trace: "order, ship",
        text: &[
            "Was it card or cash that is missing? In which order were the rest left out? The trace \
             cannot tell, yet every alignment must decide. That makes {classic=12} of them.",
            "Each node of the tree, with all that hangs from it, is a *block*. A *skip move* s(…) says “this \
             whole block is missing” and decides nothing more. It costs as much as the cheapest \
             way through the block.",
            "A *skip alignment* has skips in place of model moves, each on the largest block \
             possible. Here {count=1} says it all. The idea is from a paper by Bär, Wynn and \
             Leemans.",
        ],
        to_rewrite: &[],
        try_it: "Compare the dashed outlines on the tree with the rows that they stand for.",
        change: Change {
            prompt: "Change the trace to `order, call, bill, ship`.",
            model: None,
            trace: Some("order, call, bill, ship"),
            answer: "As `bill` happened, its block cannot be skipped whole, so its siblings are \
                     skipped instead. Still {count=1} skip alignment stands for all {classic=36}.",
        },
    },
    Lesson {
        title: "Loops without end",
        test: (
            Kind::SkipAlignment,
            "->( 'book', *( ->( 'eat', 'sleep' ), tau ), X( tau, 'tip' ) )",
            "book, eat, sleep, sleep, eat",
        ),
        tool: Tool::Expand,
        model: "->( 'order', *( X( tau, 'remind' ), tau ), 'pay' )",
        trace: "order, remind, pay",
        text: &[
            "A *loop* ↺ (`*` in the text) runs its first part. Then it may go round: its second part, and the first \
             again. A *silent step* τ (`tau`) leaves no event and is free.",
            "This trace fits, at cost {cost=0}. But the loop can go round on silent steps alone, \
             as often as it likes. So there are {classic=infinitely many} optimal alignments.",
            "A skip alignment allows no round without an event. Events run out, so there are \
             always finitely many skip alignments (Lemma 7 of the paper). Here there is {count=1}.",
        ],
        to_rewrite: &[],
        try_it: "Press More, and watch the silent rounds pile up.",
        change: Change {
            prompt: "In the model, replace the last `tau` with `'wait'`.",
            model: Some("->( 'order', *( X( tau, 'remind' ), 'wait' ), 'pay' )"),
            trace: None,
            answer: "An empty round is no longer free, so only {classic=1} optimal alignment is left.",
        },
    },
    Lesson {
        title: "The normal form",
        test: (
            Kind::NormalForm,
            "->( 'book', X( 'fly', 'drive' ), +( 'eat', 'sleep' ) )",
            "book, swim, sleep",
        ),
        tool: Tool::Rewrite,
        model: "->( 'order', *( X( tau, 'remind' ), tau ), X( 'card', 'cash' ), +( 'pack', 'bill' ) )",
        trace: "order, remind, bill",
        text: &[
            "Many alignments tell one story. To see which, tidy each up until nothing is left to \
             tidy. What remains is its *normal form*. There are three ways to tidy.",
            "*Lift:* the alignment says that `card` is missing, but `cash` would do as well. So skip \
             the whole choice. *Drop:* the loop goes round once without an event, so leave that \
             round out. *Wait:* `pack` is skipped before `bill` happens, but could as well be \
             skipped after it. So let the skip wait.",
            "The rules for these are named L, C (for cycle) and R (for reduction). Whichever you \
             pick first, you end in the same normal form, and the cost stays {rewritten=2}.",
        ],
        to_rewrite: &[sync(0, 1), sync(1, 5), skip(6), skip(4), skip(8), skip(11), sync(2, 12)],
        try_it: "Pick rules until none is left, and watch the moves. Then press Random order a few times.",
        change: Change {
            prompt: "Change the trace to `order, card`.",
            model: None,
            trace: Some("order, card"),
            answer: "Now lifting does all the work: step, and watch the skips of `pack` and `bill` \
                     become a single one. The cost stays {rewritten=2}.",
        },
    },
    Lesson {
        title: "The search",
        test: (Kind::Count, "->( 'book', 'pay', 'stay' )", "book, book, stay, pay"),
        tool: Tool::Search,
        model: "->( 'order', 'pay', 'ship' )",
        trace: "pay, order",
        text: &[
            "The computer finds skip alignments as you would find a route on a map. A place on \
             this map is a *state*: how many events are read, and how far the model has come.",
            "Three roads lead on. *Match* the next event, after skipping what stands before it in \
             the model. *Log* it, and leave the model where it is. Or, when no event is left, \
             *finish* by skipping the rest.",
            "Each state shows a sum: the cost so far, plus an *estimate* of the cost still to come. \
             The estimate counts only what is sure, such as `ship`, which the model needs and the \
             trace lacks.",
            "The search, called `A*`, always goes on from the state with the lowest sum. As no \
             estimate is too high, it misses no cheapest route. Here it finds {count=2}, of cost {cost=3}.",
        ],
        to_rewrite: &[],
        try_it: "Press Step until the cheapest routes light up. One state never gets its turn: compare its sum.",
        change: Change {
            prompt: "Change the trace to `order, pay, ship`.",
            model: None,
            trace: Some("order, pay, ship"),
            answer: "The search walks straight to the end, with {count=1} route of cost {cost=0}.",
        },
    },
    Lesson {
        title: "Diagnoses",
        test: (Kind::Certain, "->( 'book', 'pay', 'stay', 'review' )", "pay, book, stay, stay"),
        tool: Tool::Diagnose,
        model: "->( 'order', 'pay', 'pack', 'ship' )",
        trace: "order, order, order, pack, pay, ship",
        text: &[
            "This trace still has {count=6} skip alignments. But some differ only in which of the \
             three `order` events they take for the real one, and nobody cares.",
            "A *diagnosis* keeps only what an alignment claims: which activities had log moves, and \
             which blocks were skipped, how often. That leaves {diagnoses=2}.",
            "A deviation that all of them claim is *certain*. One that only some claim is *possible*: \
             the trace cannot settle it. Diagnoses are Skipalign’s addition to the paper.",
        ],
        to_rewrite: &[],
        try_it: "Choose each explanation in turn, and page through its skip alignments.",
        change: Change {
            prompt: "Change the trace to `order, order, order, pack, ship`.",
            model: None,
            trace: Some("order, order, order, pack, ship"),
            answer: "Now {diagnoses=1} diagnosis covers all {count=3} skip alignments, so all that it says is certain.",
        },
    },
];

#[cfg(test)]
mod tests {
    use skipalign_core::{Budget, theory::check};
    use skipalign_teaching::Checker;

    use super::*;

    #[test]
    fn each_lesson_ends_in_an_exercise_that_a_blank_answer_fails() {
        for lesson in &LESSONS {
            let checker = Checker::new(lesson.exercise().unwrap(), Budget::DEFAULT).unwrap();
            assert!(
                checker.check(&checker.exercise().blank_answer()).unwrap().is_some(),
                "{}",
                lesson.title
            );
            assert_eq!(checker.check(&checker.solution().answer), Ok(None), "{}", lesson.title);
        }
    }

    #[test]
    fn what_a_lesson_rewrites_is_an_alignment_of_its_example() {
        for lesson in LESSONS.iter().filter(|lesson| lesson.tool == Tool::Rewrite) {
            let trace: Vec<_> = lesson.trace.split(", ").collect();
            assert_eq!(
                check(&parse_tree(lesson.model).unwrap(), &trace, lesson.to_rewrite),
                Ok(())
            );
        }
    }
}
