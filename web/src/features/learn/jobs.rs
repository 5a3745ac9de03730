//! The Learn tab's work in the worker. An update of `None` means that a limit was reached.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use skipalign_core::{
    Aligner, Budget, Move, Replay,
    theory::{ClassicCount, Expansion, classic_count},
};

use crate::{
    features::bench::Subject,
    platform::worker::{Job, ModelSpec, Reply},
};

/// How many classic alignments are listed at a time.
pub const PAGE_SIZE: usize = 8;
/// The most states that a drawn search may have.
pub const MOST_STATES: usize = 150;

#[derive(Serialize, Deserialize)]
pub struct Input {
    model: ModelSpec,
    trace: Rc<[String]>,
}

impl From<&Subject> for Input {
    fn from((model, trace): &Subject) -> Self {
        Self { model: ModelSpec::of(model), trace: trace.clone() }
    }
}

#[derive(Serialize, Deserialize)]
pub struct CountClassics(pub Input, pub Budget);

impl Job for CountClassics {
    const NAME: &'static str = "count-classics";
    type Update = Option<ClassicCount>;

    async fn run(self, reply: Reply<Self::Update>) {
        let Self(Input { model, trace }, budget) = self;
        let mut aligner = Aligner::new(model.build());
        let alignments = aligner.align(&trace, budget);
        let count = alignments.and_then(|all| classic_count(aligner.model(), &trace, &all, budget));
        reply.send(&count.ok());
    }
}

/// Whose classic alignments are listed.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Scope {
    Trace { cost: u64 },
    Alignment(Rc<[Move]>),
}

#[derive(Serialize, Deserialize)]
pub struct ListClassics {
    pub input: Input,
    pub scope: Scope,
    pub first: usize,
    pub budget: Budget,
}

#[derive(Serialize, Deserialize)]
pub struct Listed {
    pub count: ClassicCount,
    pub alignments: Vec<Rc<[Move]>>,
    pub has_more: bool,
}

impl Job for ListClassics {
    const NAME: &'static str = "list-classics";
    type Update = Option<Listed>;

    async fn run(self, reply: Reply<Self::Update>) {
        let Self { input: Input { model, trace }, scope, first, budget } = self;
        let model = model.build();
        let expansion = match scope {
            Scope::Trace { cost } => Expansion::of_trace(&model, &trace, cost, budget).ok(),
            Scope::Alignment(moves) => Expansion::of_alignment(&model, &trace, &moves, budget).ok(),
        };
        reply.send(&expansion.map(|expansion| {
            let mut rest = expansion.iter().skip(first);
            let alignments = rest.by_ref().take(PAGE_SIZE).map(Rc::from).collect();
            Listed { count: expansion.count().clone(), alignments, has_more: rest.next().is_some() }
        }));
    }
}

#[derive(Serialize, Deserialize)]
pub struct RecordSearch(pub Input);

impl Job for RecordSearch {
    const NAME: &'static str = "record-search";
    type Update = Option<Replay>;

    async fn run(self, reply: Reply<Self::Update>) {
        let Self(Input { model, trace }) = self;
        reply.send(&Aligner::new(model.build()).replay(&trace, MOST_STATES));
    }
}
