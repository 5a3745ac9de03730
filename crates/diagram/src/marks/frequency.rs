//! Numbers of alignments and of cases, as tints and words.

use skipalign_core::BigUint;

use super::{Heat, Layer};
use crate::share::{grouped, share_text};

/// How often a block is missing, among alignments or cases.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Frequency {
    pub(crate) is_certain: bool,
    /// From 0 to 1: how deeply the node is tinted.
    pub(crate) weight: f64,
    /// From 0 to 1: how strongly the block is outlined.
    pub(crate) emphasis: f64,
    /// The parent has the same figures and cannot run without this block, so its outline says all.
    pub(crate) is_implied: bool,
    pub(crate) note: String,
    pub(crate) sentence: String,
}

impl Frequency {
    /// Of a block that is missing in `missing` of `count` alignments, unless that is none.
    pub(super) fn among(missing: &BigUint, count: &BigUint) -> Option<Self> {
        if *missing == BigUint::ZERO {
            return None;
        }
        let is_certain = missing >= count;
        let share = share_text(missing, count);
        let (note, sentence) = if is_certain {
            ("always".into(), "Missing in every optimal skip alignment.".into())
        } else {
            (share.clone(), format!("Missing in {share} of the optimal skip alignments."))
        };
        let weight = if is_certain { 1.0 } else { 0.3 };
        Some(Self { is_certain, weight, emphasis: 1.0, is_implied: false, note, sentence })
    }
}

/// What the figures in one drawing of a log are measured against.
pub(super) struct HeatScale {
    pub(super) cases: u64,
    most: Heat,
}

impl HeatScale {
    pub(super) fn new(cases: u64, heats: impl Iterator<Item = Heat>) -> Self {
        let most = heats.fold(Heat { certain: 1, possible: 1 }, |most, heat| Heat {
            certain: most.certain.max(heat.certain),
            possible: most.possible.max(heat.possible),
        });
        Self { cases, most }
    }

    pub(super) fn weight(&self, heat: Heat) -> f64 {
        heat.certain as f64 / self.most.certain as f64
    }

    pub(super) fn frequency(&self, heat: Heat, layer: Layer) -> Option<Frequency> {
        let what = match layer {
            Layer::Missing => "missing",
            Layer::Silent => "skipped silently",
        };
        (heat.possible > 0).then(|| Frequency {
            is_certain: heat.certain > 0,
            weight: self.weight(heat),
            // A log marks most blocks, so the rare ones step back.
            emphasis: 0.5 + 0.5 * heat.possible as f64 / self.most.possible as f64,
            is_implied: false,
            note: share_range(heat, self.cases),
            sentence: sureness(what, heat, self.cases),
        })
    }
}

/// `12–30%`: the shares of all cases in which something is certain and possible.
pub(super) fn share_range(heat: Heat, cases: u64) -> String {
    let [least, most] =
        [heat.certain, heat.possible].map(|part| share_text(&part.into(), &cases.into()));
    if least == most || (heat.certain == 0 && most.starts_with('<')) {
        most
    } else if least.starts_with('<') {
        format!("up to {most}")
    } else {
        format!("{}–{most}", least.trim_end_matches('%'))
    }
}

/// In how many cases `what` is certain and possible, as a sentence.
pub(super) fn sureness(what: &str, Heat { certain, possible }: Heat, cases: u64) -> String {
    let rest = if possible > certain {
        format!(", and possibly in {} more", grouped(possible - certain))
    } else {
        String::new()
    };
    let (part, whole) = (grouped(certain), grouped(cases));
    let share = share_text(&certain.into(), &cases.into());
    format!("Certainly {what} in {part} of {whole} cases ({share}){rest}.")
}
