//! Skipalign and a peer on the same variants, one thread each.

use std::{env, process::Command, time::Instant};

use anyhow::{Result, ensure};
use process_mining::{
    conformance::case_centric::alignments::{AlignmentOptions, align_variants},
    core::{
        event_data::case_centric::utils::activity_projection::EventLogActivityProjection,
        process_models::case_centric::petri_net::pnml::import_pnml_reader,
    },
};
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Value, json};
use skipalign_formats::{model::write_ptml, report::grouped};

use crate::{
    child::ask,
    pair::Pair,
    timing::{LEAST_RUNS, duration, geometric_mean, heading, ratio, timed},
};

/// A peer's work on the first of [`Pair::scattered_variants`].
#[derive(Deserialize)]
pub struct PeerRun {
    seconds: f64,
    /// `None` where it gave up, which makes its time a lower bound.
    costs: Vec<Option<u64>>,
}

pub fn alone(pairs: &[Pair]) -> Result<()> {
    heading("Skipalign alone", &["Pair", "Variants", "Time"]);
    for pair in pairs {
        let (seconds, measures) = pair.time(&pair.scattered_variants())?;
        println!("| {} | {} | {} |", pair.name, grouped(measures.len()), duration(seconds));
    }
    Ok(())
}

pub fn compare<'a>(
    peer: &str,
    pairs: impl IntoIterator<Item = &'a Pair>,
    run_peer: impl Fn(&Pair) -> Result<PeerRun>,
) -> Result<()> {
    heading(&format!("Against {peer}"), &["Pair", "Variants", "Skipalign", peer, "Ratio"]);
    let (mut paper_ratios, mut mean_bound) = (vec![], "");
    for pair in pairs {
        let (run, variants) = (run_peer(pair)?, pair.scattered_variants());
        let (seconds, measures) = pair.time(&variants[..run.costs.len()])?;
        for ((ours, theirs), variant) in measures.iter().zip(&run.costs).zip(&variants) {
            let (name, ours) = (&pair.name, ours.cost);
            ensure!(
                theirs.is_none_or(|cost| cost == ours),
                "{name}, variant {variant}: cost {ours}, {peer} {theirs:?}"
            );
        }
        let mut sample = grouped(measures.len());
        if measures.len() < variants.len() {
            sample = format!("{sample} of {}", grouped(variants.len()));
        }
        let given_up = run.costs.iter().filter(|cost| cost.is_none()).count();
        let (bound, note) = if given_up > 0 {
            ("≥ ", format!(", gave up on {given_up}"))
        } else {
            ("", String::new())
        };
        let (ours, theirs, factor) =
            (duration(seconds), duration(run.seconds), run.seconds / seconds);
        println!(
            "| {} | {sample} | {ours} | {theirs}{note} | {bound}{} |",
            pair.name,
            ratio(factor)
        );
        if pair.is_from_paper() {
            paper_ratios.push(factor);
            mean_bound = mean_bound.max(bound);
        }
    }
    if !paper_ratios.is_empty() {
        let (count, mean) = (paper_ratios.len(), ratio(geometric_mean(&paper_ratios)));
        println!("| **geometric mean of {count} paper pairs** | | | | **{mean_bound}{mean}** |");
    }
    Ok(())
}

/// One alignment a variant on the tree's net, with the crate's default options.
pub fn rust4pm(pair: &Pair, cap: f64) -> Result<PeerRun> {
    // PM4Py's nets have fewer silent transitions than ours, which is kinder to the peer.
    let pnml: String = ask_python(&json!({ "ptml": write_ptml(pair.model.tree()) }))?;
    let net = import_pnml_reader(&mut pnml.as_bytes())?;
    let project = |variants: &[usize]| {
        let events = |&variant: &usize| {
            pair.log.variants[variant].events.iter().map(|&event| event as usize).collect()
        };
        EventLogActivityProjection {
            activities: pair.log.activities.clone(),
            act_to_index: pair.log.activities.iter().cloned().zip(0..).collect(),
            traces: variants.iter().map(|variant| (events(variant), 1)).collect(),
        }
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    let options = AlignmentOptions::default();
    let (variants, started) = (pair.scattered_variants(), Instant::now());
    let in_time = variants.chunks(8).take_while(|chunk| {
        let (projection, is_in_time) = (project(chunk), started.elapsed().as_secs_f64() < cap);
        is_in_time && !pool.install(|| align_variants(&net, &projection, &options)).is_empty()
    });
    let sample = project(&in_time.flatten().copied().collect::<Vec<_>>());
    let (seconds, results) = pool.install(|| timed(|| align_variants(&net, &sample, &options)));
    let costs = results.into_iter().map(|variant| Some(variant.result.ok()?.cost.into()));
    Ok(PeerRun { seconds, costs: costs.collect() })
}

pub fn python(pair: &Pair, cap: f64) -> Result<PeerRun> {
    let traces = pair.traces(&pair.scattered_variants());
    let request = json!({ "ptml": write_ptml(pair.model.tree()), "traces": traces, "cap": cap, "runs": LEAST_RUNS });
    ask_python(&request)
}

fn ask_python<T: DeserializeOwned>(request: &Value) -> Result<T> {
    let python = env::var("PEER_PYTHON").unwrap_or_else(|_| "python3".into());
    ask(Command::new(python).arg("bench/peer.py"), request)
}
