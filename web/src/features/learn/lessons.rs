//! The lessons, in the markup of [`super::prose`].

use crate::work::state::Tool;

pub struct Lesson {
    pub title: &'static str,
    pub tool: Tool,
    pub model: &'static str,
    pub trace: &'static str,
    pub text: &'static [&'static str],
    /// Something to do with the tool.
    pub exercise: &'static str,
    pub change: Change,
}

/// An edit of the example to try, and what to see in it.
pub struct Change {
    pub prompt: &'static str,
    pub model: Option<&'static str>,
    pub trace: Option<&'static str>,
    pub answer: &'static str,
}

impl Lesson {
    /// The model and trace after the change.
    pub fn changed(&self) -> (&'static str, &'static str) {
        (self.change.model.unwrap_or(self.model), self.change.trace.unwrap_or(self.trace))
    }
}

pub const LESSONS: [Lesson; 6] = [
    Lesson {
        title: "What an alignment is",
        tool: Tool::Build,
        model: "->( 'order', X( 'card', 'cash' ), 'pack', 'ship' )",
        trace: "order, call, card, ship",
        text: &[
            "The trace says what happened. The *model*, drawn as a tree, says what should happen: \
             → means “in this order”, and × “one of these”.",
            "An *alignment* walks through both at once. In a *synchronous move* they agree. A *log \
             move* takes an event that the model does not allow there, and a *model move* takes a \
             step that the trace lacks. The side that stands still shows ≫.",
            "Each log or model move adds to the *cost*. The cheapest alignments are *optimal*: they \
             explain the trace with the fewest deviations.",
        ],
        exercise: "Build an alignment of cost {cost=2}. Start with the synchronous move `order`.",
        change: Change {
            prompt: "Change the trace to `order, cash, pack, ship`.",
            model: None,
            trace: Some("order, cash, pack, ship"),
            answer: "Now the least cost is {cost=0}: every move can be synchronous. The trace *fits*.",
        },
    },
    Lesson {
        title: "Why one is not enough",
        tool: Tool::List,
        model: "->( 'order', 'pay', +( 'pack', 'bill' ), 'ship' )",
        trace: "pay, order, ship",
        text: &[
            "This customer paid before ordering, and nobody packed or billed. The sign ∧ (`+` in \
             the text) means “all of these, in any order”.",
            "There are {classic=8} optimal alignments, each of cost {cost=4}. Some say that `pay` \
             came too early, and others that `order` came too late. A tool that shows just one \
             picks the culprit for you.",
            "But showing all is no cure, as most tell the same story in another order.",
        ],
        exercise: "Each row of the list is an alignment. Find rows whose log moves blame different \
                   events, and rows that differ only in order.",
        change: Change {
            prompt: "In the model, add `, 'label'` after `'bill'`.",
            model: Some("->( 'order', 'pay', +( 'pack', 'bill', 'label' ), 'ship' )"),
            trace: None,
            answer: "Now there are {classic=30}, and no new story. We need a summary.",
        },
    },
    Lesson {
        title: "Skip moves",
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
        exercise: "Compare the dashed outlines on the tree with the rows that they stand for.",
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
        tool: Tool::Expand,
        model: "->( 'order', *( X( tau, 'remind' ), tau ), 'pay' )",
        trace: "order, remind, pay",
        text: &[
            "A *loop* ↺ runs its first part. Then it may go round: its second part, and the first \
             again. A *silent step* τ (`tau`) leaves no event and is free.",
            "This trace fits, at cost {cost=0}. But the loop can go round on silent steps alone, \
             as often as it likes. So there are {classic=infinitely many} optimal alignments.",
            "A skip alignment allows no round without an event. Events run out, so there are \
             always finitely many skip alignments (Lemma 7 of the paper). Here there is {count=1}.",
        ],
        exercise: "Press More, and watch the silent rounds pile up.",
        change: Change {
            prompt: "In the model, replace the last `tau` with `'wait'`.",
            model: Some("->( 'order', *( X( tau, 'remind' ), 'wait' ), 'pay' )"),
            trace: None,
            answer: "An empty round is no longer free, so only {classic=1} optimal alignment is left.",
        },
    },
    Lesson {
        title: "The normal form",
        tool: Tool::Rewrite,
        model: "->( 'order', X( 'card', 'cash' ), +( 'pack', 'bill', 'label' ) )",
        trace: "order, call, label",
        text: &[
            "Rules turn any alignment into a skip alignment. *Lifting* (L) moves skips up to their \
             block, and *cycling* (C) drops empty rounds of a loop.",
            "A skip could still stand in several places. So *reduction* (R) makes each wait as long \
             as it can, and sorts parallel skips as the model lists them. When no rule applies, \
             the alignment is in *normal form*.",
            "Whichever rule you pick, you end in the same place (Lemma 13 of the paper). That is \
             why each alignment belongs to exactly one skip alignment. The cost stays {rewritten=4}.",
        ],
        exercise: "Pick rules until none is left. Then press Random order a few times.",
        change: Change {
            prompt: "Change the trace to `order`.",
            model: None,
            trace: Some("order"),
            answer: "Now lifting does all the work: step, and watch the parallel skips become a \
                     single one. The cost stays {rewritten=4}.",
        },
    },
    Lesson {
        title: "The search",
        tool: Tool::Search,
        model: "->( 'order', 'pay', 'ship' )",
        trace: "pay, order",
        text: &[
            "To find skip alignments, nobody has to list alignments first. The `A*` search builds \
             normal forms directly, event by event. A *state* is how far trace and model have come.",
            "From a state it can match the next event after the skips that this needs (T2), make \
             it a log move (T3), or, after the last event, skip what is left (T1).",
            "It always *expands* a state with the lowest cost so far plus *estimate* of the \
             rest. The estimate is never too high, so nothing optimal is missed (Lemma 16 of the \
             paper). Here it finds {count=2} skip alignments of cost {cost=3}.",
        ],
        exercise: "Press Step until the optimal paths light up. Which state never gets its turn, and why?",
        change: Change {
            prompt: "Change the trace to `order, pay, ship`.",
            model: None,
            trace: Some("order, pay, ship"),
            answer: "The search walks straight to the end, with {count=1} path of cost {cost=0}. \
                     That was the last lesson: leave it, and try the tools on your own model.",
        },
    },
];
