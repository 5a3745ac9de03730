//! Reads models, costs and typed traces, with errors that name their source.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use anyhow::{Context, Result, anyhow, ensure};
use skipalign_core::{Costs, EventLog, LogBuilder, Tree};
use skipalign_formats::{
    TextError, decode_model,
    input::read_text,
    model::{ModelFormat, ModelOptions, ModelRefusal, read_model_with},
    text::{Hint, parse_costs, parse_traces, parse_tree, traces_hint, tree_hint},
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

fn warn_of(source: &str, hint: Option<Hint>) {
    if let Some(hint) = hint {
        say("warning", &format!("{source}: {}", hint.message));
    }
}

/// Where a diagram has several pools and none is given, `log_activities` is asked, with the labels of all pools.
pub fn read_tree(
    source: &ModelSource,
    pool: Option<&str>,
    log_activities: impl FnOnce(&[String]) -> Result<Vec<String>>,
) -> Result<Tree> {
    let Some(path) = &source.model else {
        let text = source.tree.as_deref().unwrap_or_default();
        warn_of("--tree", tree_hint(text));
        return parse_tree(text).map_err(|error| pointing("--tree", text, &error));
    };
    let file = decode_model(open_file(path)?).with_context(|| name(path))?;
    let options = ModelOptions::default().with_pool(pool.map(String::from));
    let reading = match read_model_with(&file.text, &options) {
        Err(ModelRefusal { asks_for_pool: true, pools, .. }) if pool.is_none() => {
            let labels: Vec<String> = pools.into_iter().flat_map(|pool| pool.activities).collect();
            read_model_with(&file.text, &options.with_log_activities(log_activities(&labels)?))
        }
        reading => reading,
    };
    let reading = reading.map_err(|refusal| {
        let has_choice = refusal.asks_for_pool || refusal.pools.len() > 1;
        let tried = refusal
            .pool
            .filter(|_| has_choice)
            .map(|pool| format!("pool \"{}\": ", refusal.pools[pool].name));
        anyhow!(
            "{}: {}{refusal}{}",
            name(path),
            tried.unwrap_or_default(),
            if has_choice { " (see --pool)" } else { "" }
        )
    })?;
    for note in file.details.notes.iter().map(|note| &note.message).chain(&reading.notes) {
        say("warning", &format!("{}: {note}", name(path)));
    }
    if reading.format == ModelFormat::TreeText {
        warn_of(&name(path), tree_hint(&file.text));
    }
    Ok(reading.tree)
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
        warn_of("--trace", traces_hint(text, model_labels));
        for variant in &log.variants {
            let events: Vec<u32> =
                log.trace(variant).iter().map(|label| builder.activity(label)).collect();
            builder.add_cases(&events, variant.cases);
        }
    }
    Ok(builder.finish())
}
