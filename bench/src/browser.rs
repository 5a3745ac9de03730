//! The built page in Chromium, beside the native build.

use std::{path::Path, process::Command};

use anyhow::{Result, ensure};
use serde::Deserialize;
use serde_json::json;
use skipalign_formats::text::tree_text;

use crate::{
    child::ask,
    pair::Pair,
    timing::{duration, geometric_mean, heading, ratio},
};

#[derive(Deserialize)]
struct Answer {
    pairs: Vec<PairRun>,
    /// What was measured, and its figure.
    page: Vec<(String, String)>,
}

#[derive(Deserialize)]
struct PairRun {
    seconds: f64,
    /// Summed over the variants.
    cost: u64,
}

pub fn compare(pairs: &[Pair], data: &Path) -> Result<()> {
    let describe = |pair: &Pair| json!({ "tree": tree_text(pair.model.tree()), "log": *pair.log });
    let request = json!({ "data": data, "pairs": pairs.iter().map(describe).collect::<Vec<_>>() });
    let answer: Answer = ask(Command::new("node").arg("bench/browser.js"), &request)?;

    heading("WebAssembly in Chromium", &["Pair", "Native", "Chromium", "Slower by"]);
    let mut ratios = vec![];
    for (pair, run) in pairs.iter().zip(answer.pairs) {
        let (seconds, measures) = pair.time(&(0..pair.log.variants.len()).collect::<Vec<_>>())?;
        let cost: u64 = measures.iter().map(|measure| measure.cost).sum();
        ensure!(cost == run.cost, "{}: cost {cost}, but {} in the page", pair.name, run.cost);
        let (native, wasm, factor) =
            (duration(seconds), duration(run.seconds), run.seconds / seconds);
        println!("| {} | {native} | {wasm} | {} |", pair.name, ratio(factor));
        ratios.push(factor);
    }
    println!("| **geometric mean** | | | **{}** |", ratio(geometric_mean(&ratios)));

    heading("The page", &["Work", "Figure"]);
    for (work, figure) in answer.page {
        println!("| {work} | {figure} |");
    }
    Ok(())
}
