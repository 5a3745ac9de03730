//! A model with its log, and Skipalign's time on them.

use std::{
    collections::HashMap,
    fs::{self, File},
    path::{Path, PathBuf},
    rc::Rc,
};

use anyhow::Result;
use skipalign_core::{Aligner, Budget, EventLog, Measure, Model, OutOfBudget};
use skipalign_formats::{log::LogOptions, open_log, open_model};

use crate::timing::timed;

pub struct Pair {
    /// `LOG.KIND`
    pub name: String,
    pub model: Model,
    pub log: Rc<EventLog>,
}

pub fn read_log(path: &Path) -> Result<EventLog> {
    Ok(open_log(File::open(path)?, &LogOptions::default(), &[])?.log)
}

pub fn read_model(path: &Path) -> Result<Model> {
    Ok(Model::with_unit_costs(open_model(File::open(path)?)?.tree))
}

/// Cost and exact count of each trace, from a cold cache.
pub fn measure_all(model: &Model, traces: &[Vec<&str>]) -> Result<Vec<Measure>, OutOfBudget> {
    let mut aligner = Aligner::new(model.clone());
    traces.iter().map(|trace| aligner.measure(trace, Budget::DEFAULT)).collect()
}

impl Pair {
    /// Each `models/LOG.KIND.*` with `logs/LOG.xes.gz`.
    pub fn load_all(data: &Path, only: &str) -> Result<Vec<Self>> {
        let paths = fs::read_dir(data.join("models"))?.map(|entry| Ok(entry?.path()));
        let mut paths: Vec<PathBuf> = paths.collect::<Result<_>>()?;
        paths.sort();
        let (mut pairs, mut logs) = (vec![], HashMap::new());
        for model_path in paths {
            let name = model_path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            let Some((log_name, _)) = name.split_once('.').filter(|_| name.contains(only)) else {
                continue;
            };
            let log_path = data.join(format!("logs/{log_name}.xes.gz"));
            if !logs.contains_key(&log_path) {
                logs.insert(log_path.clone(), Rc::new(read_log(&log_path)?));
            }
            let (model, log) = (read_model(&model_path)?, Rc::clone(&logs[&log_path]));
            pairs.push(Self { name, model, log });
        }
        Ok(pairs)
    }

    /// Whether it is one of the nine pairs of Bär, Wynn and Leemans.
    pub fn is_from_paper(&self) -> bool {
        self.name.split_once('.').is_some_and(|(log, kind)| {
            ["road-fines", "request-for-payment", "sepsis"].contains(&log)
                && ["inductive", "indulpet", "random"].contains(&kind)
        })
    }

    /// The variants in an order in which every prefix is a fair sample.
    pub fn scattered_variants(&self) -> Vec<usize> {
        let mut variants: Vec<usize> = (0..self.log.variants.len()).collect();
        variants.sort_by_key(|variant| variant.reverse_bits());
        variants
    }

    pub fn traces(&self, variants: &[usize]) -> Vec<Vec<&str>> {
        variants.iter().map(|&variant| self.log.trace(&self.log.variants[variant])).collect()
    }

    pub fn time(&self, variants: &[usize]) -> Result<(f64, Vec<Measure>)> {
        let traces = self.traces(variants);
        let (seconds, measures) = timed(|| measure_all(&self.model, &traces));
        Ok((seconds, measures?))
    }
}
