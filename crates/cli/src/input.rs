//! Reads models, costs and typed traces, with errors that name their source.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use anyhow::{Context, Result, anyhow, ensure};
use skipalign_core::{Costs, EventLog, LogBuilder, Tree};
use skipalign_formats::{
    TextError,
    input::read_text,
    open_model,
    text::{parse_costs, parse_traces, parse_tree},
};

use crate::{arguments::ModelSource, progress, terminal::say};

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".into() } else { path.display().to_string() }
}

pub fn open_file(path: &Path) -> Result<Box<dyn Read>> {
    if is_standard_input(path) {
        return Ok(Box::new(io::stdin().lock()));
    }
    let file = File::open(path).with_context(|| format!("cannot open {}", name(path)))?;
    let metadata = file.metadata().with_context(|| format!("cannot open {}", name(path)))?;
    ensure!(!metadata.is_dir(), "{} is a folder, not a file", name(path));
    Ok(Box::new(progress::reading(file, metadata.len())))
}

fn pointing(source: &str, text: &str, error: &TextError) -> anyhow::Error {
    anyhow!("{source}: {error}\n{}", error.excerpt(text))
}

pub fn read_tree(source: &ModelSource) -> Result<Tree> {
    let Some(path) = &source.model else {
        let text = source.tree.as_deref().unwrap_or_default();
        return parse_tree(text).map_err(|error| pointing("--tree", text, &error));
    };
    let opened = open_model(open_file(path)?).with_context(|| name(path))?;
    for note in &opened.details.notes {
        say("warning", &format!("{}: {}", name(path), note.message));
    }
    Ok(opened.tree)
}

pub fn read_costs(path: &Path) -> Result<Costs> {
    let text = read_text(open_file(path)?).with_context(|| name(path))?;
    parse_costs(&text).with_context(|| name(path))
}

pub fn read_traces(texts: &[String], model_labels: &[String]) -> Result<EventLog> {
    let mut builder = LogBuilder::default();
    for text in texts {
        let text = if text.trim().is_empty() { "<>" } else { text };
        let log =
            parse_traces(text, model_labels).map_err(|error| pointing("--trace", text, &error))?;
        for variant in &log.variants {
            let events: Vec<u32> =
                log.trace(variant).iter().map(|label| builder.activity(label)).collect();
            builder.add_cases(&events, variant.cases);
        }
    }
    Ok(builder.finish())
}
