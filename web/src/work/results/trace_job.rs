//! The job that looks closely at one trace.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};
use skipalign_core::{
    Aligner, Alignments, BigUint, Budget, Diagnoses, Diagnosis, Move, OutOfBudget, Pin, Statistics,
    analysis::{Request, VariantAnalysis},
};
use skipalign_formats::report::{Explanation, explain};

use crate::{
    platform::worker::{Job, ModelSpec, Reply, decimal},
    work::state::Wanted,
};

/// More diagnoses than these are only counted. No variant of the public logs has over 15.
const MOST_DIAGNOSES: usize = 32;

#[derive(Serialize, Deserialize)]
pub struct InspectTrace {
    pub model: ModelSpec,
    pub trace: Vec<String>,
    pub budget: Budget,
    pub pins: Vec<Pin>,
    pub diagnosis: Option<Diagnosis>,
    pub wanted: Wanted,
    pub with_shares: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Inspection {
    pub cost: u64,
    #[serde(with = "decimal")]
    pub count: BigUint,
    #[serde(with = "decimal")]
    pub kept: BigUint,
    #[serde(with = "decimal")]
    pub index: BigUint,
    pub moves: Vec<Move>,
    pub shares: Option<Shares>,
    pub account: Account,
}

/// What the alignments that meet the pins claim, whichever diagnosis is chosen.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Account {
    /// `None` if they are too many.
    pub diagnoses: Option<Diagnoses>,
    /// `None` if even the findings ran out of budget.
    pub explanation: Option<Explanation>,
}

/// In how many of the kept alignments something holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shares {
    /// By node.
    #[serde(with = "decimal::each")]
    pub missing_in: Vec<BigUint>,
    /// By node.
    #[serde(with = "decimal::each")]
    pub skipped_in: Vec<BigUint>,
    /// By event.
    #[serde(with = "decimal::each")]
    pub log_move_in: Vec<BigUint>,
    /// By shape of the model's own diagram.
    #[serde(with = "decimal::each")]
    pub missing_in_groups: Vec<BigUint>,
}

/// The last answer for one question, so that paging and pinning search nothing twice.
struct Memo<K, V>(Option<(K, V)>);

impl<K: PartialEq, V> Memo<K, V> {
    fn get(
        &mut self,
        key: K,
        make: impl FnOnce() -> Result<V, OutOfBudget>,
    ) -> Result<&mut V, OutOfBudget> {
        let kept = self.0.take().filter(|(known, _)| *known == key);
        let entry = match kept {
            Some(entry) => entry,
            None => (key, make()?),
        };
        Ok(&mut self.0.insert(entry).1)
    }
}

struct ForModel {
    aligner: Aligner,
    trace: Memo<Vec<String>, ForTrace>,
}

struct ForTrace {
    all: Alignments,
    pins: Memo<Vec<Pin>, ForPins>,
}

struct ForPins {
    /// `None` without pins.
    pinned: Option<Alignments>,
    account: Account,
    diagnosis: Memo<Option<Diagnosis>, ForDiagnosis>,
}

struct ForDiagnosis {
    /// `None` unless one is chosen.
    narrowed: Option<Alignments>,
    shares: Option<Shares>,
}

thread_local! {
    static MEMO: RefCell<Memo<ModelSpec, ForModel>> = const { RefCell::new(Memo(None)) };
}

impl Job for InspectTrace {
    const NAME: &'static str = "inspect trace";
    /// `None` if the budget ran out.
    type Update = Option<Inspection>;

    async fn run(self, reply: Reply<Self::Update>) {
        reply.send(&MEMO.with_borrow_mut(|memo| self.answer(memo)).ok());
    }
}

impl InspectTrace {
    fn answer(&self, memo: &mut Memo<ModelSpec, ForModel>) -> Result<Inspection, OutOfBudget> {
        let ForModel { aligner, trace } = memo.get(self.model.clone(), || {
            Ok(ForModel { aligner: Aligner::new(self.model.build()), trace: Memo(None) })
        })?;
        let ForTrace { all, pins } = trace.get(self.trace.clone(), || {
            Ok(ForTrace { all: aligner.align(&self.trace, self.budget)?, pins: Memo(None) })
        })?;
        let ForPins { pinned, account, diagnosis } = pins.get(self.pins.clone(), || {
            let pinned = (!self.pins.is_empty()).then(|| all.pinned(&self.pins, self.budget));
            let pinned = pinned.transpose()?;
            let account = self.account(aligner, pinned.as_ref().unwrap_or(all));
            Ok(ForPins { pinned, account, diagnosis: Memo(None) })
        })?;
        let pinned = pinned.as_ref().unwrap_or(all);
        let ForDiagnosis { narrowed, shares } = diagnosis.get(self.diagnosis.clone(), || {
            let narrowed = self.diagnosis.as_ref().map(|one| pinned.narrowed(one, self.budget));
            Ok(ForDiagnosis { narrowed: narrowed.transpose()?, shares: None })
        })?;
        let kept = narrowed.as_ref().unwrap_or(pinned);
        if self.with_shares && shares.is_none() {
            *shares = self.shares(kept);
        }
        let index = match &self.wanted {
            Wanted::Index(index) => Some(index.clone()).filter(|index| index < kept.count()),
            Wanted::Moves(moves) => kept.index_of(moves),
        };
        let index = index.unwrap_or_default();
        Ok(Inspection {
            cost: all.cost(),
            count: all.count().clone(),
            kept: kept.count().clone(),
            moves: kept.get(&index).unwrap_or_default(),
            index,
            shares: shares.as_ref().filter(|_| self.with_shares).cloned(),
            account: account.clone(),
        })
    }

    fn account(&self, aligner: &Aligner, alignments: &Alignments) -> Account {
        let request = Request::new(self.budget).with_findings().with_diagnoses(MOST_DIAGNOSES);
        let result = VariantAnalysis::of(alignments, &self.trace, &request);
        let explanation = result.is_whole.then(|| explain(aligner.model(), &self.trace, &result));
        Account { diagnoses: result.diagnoses, explanation }
    }

    /// `None` if the budget runs out. The count and the single alignments stand even then.
    fn shares(&self, alignments: &Alignments) -> Option<Shares> {
        let request = Request::new(self.budget).with_statistics();
        let result = VariantAnalysis::of(alignments, &self.trace, &request);
        let Statistics { missing_in, skipped_in, log_move_in } = result.statistics?;
        Some(Shares {
            missing_in,
            skipped_in,
            log_move_in,
            missing_in_groups: result.missing_in_groups,
        })
    }
}

#[cfg(test)]
mod tests {
    use skipalign_core::{Model, NodeId};
    use skipalign_formats::text::parse_tree;

    use super::*;

    fn job(pins: &[Pin], wanted: Wanted) -> InspectTrace {
        let model = Model::with_unit_costs(parse_tree("->( 'a', 'b' )").unwrap());
        let (trace, pins) = (vec!["b".into(), "a".into()], pins.into());
        let (model, budget) = (ModelSpec::of(&model), Budget::DEFAULT);
        InspectTrace { model, trace, budget, pins, diagnosis: None, wanted, with_shares: true }
    }

    #[test]
    fn a_remembered_answer_does_not_outlast_its_pins() {
        let mut memo = Memo(None);
        let mut ask = |pins: &[Pin]| {
            let found = job(pins, Wanted::default()).answer(&mut memo).unwrap();
            [found.count, found.kept, found.shares.unwrap().missing_in[2].clone()]
        };
        assert_eq!(ask(&[]), [2u8, 2, 1].map(BigUint::from));
        assert_eq!(ask(&[Pin::Missing(NodeId(1))]), [2u8, 1, 0].map(BigUint::from));
        assert_eq!(ask(&[]), [2u8, 2, 1].map(BigUint::from));
    }

    #[test]
    fn an_alignment_is_found_again_by_its_moves() {
        let ask = |wanted| job(&[], wanted).answer(&mut Memo(None)).unwrap();
        let second = ask(Wanted::Index(1u8.into()));
        assert_eq!(ask(Wanted::Moves(second.moves)).index, second.index);
        assert_eq!(ask(Wanted::Moves(vec![Move::Log { event: 7 }])).index, BigUint::ZERO);
    }
}
