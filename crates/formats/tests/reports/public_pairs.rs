//! Every public pair of model and log, against its expected diagnoses, findings and precision.

use std::{
    fs::{self, File},
    path::Path,
    thread,
};

use serde_json::{Value, json};
use skipalign_core::{
    Aligner, Budget, EventLog, Model, Precision,
    analysis::{LogAnalysis, Request, analyse},
};
use skipalign_formats::{log::LogOptions, open_log, open_model};

use crate::public_data::public_data;

fn check(data: &Path, model: &Path, log: &EventLog) {
    let name = model.file_stem().unwrap().to_str().unwrap();
    let expected = fs::read(data.join(format!("findings/{name}.json"))).unwrap();
    let expected: Value = serde_json::from_slice(&expected).unwrap();
    let model = Model::with_unit_costs(open_model(File::open(model).unwrap()).unwrap().tree);

    let request = Request::new(Budget::DEFAULT).with_findings().with_diagnoses(0);
    let (mut aligner, mut analysis) = (Aligner::new(model.clone()), LogAnalysis::new(&model, log));
    let mut diagnosis_counts = vec![];
    for (index, variant) in log.variants.iter().enumerate() {
        let result = analyse(&mut aligner, &log.trace(variant), &request);
        analysis.add(&model, log, index, &result);
        diagnosis_counts.push(result.unwrap().diagnoses.unwrap().count);
    }
    assert_eq!(json!(diagnosis_counts), expected["diagnosis_counts"], "{name}");
    let findings = (analysis.findings().into_iter())
        .map(|(finding, cases)| (finding.to_string(), json!([cases.certain, cases.possible])));
    assert_eq!(Value::Object(findings.collect()), expected["findings"], "{name}");
    let precision = Precision::of(model.tree(), log, Budget::DEFAULT).unwrap().value().unwrap();
    assert!((precision - expected["precision"].as_f64().unwrap()).abs() < 1e-12, "{name}");
}

#[test]
fn each_public_pair_has_its_expected_findings_and_precision() {
    let Some(data) = &public_data("the findings of the real pairs") else { return };
    let models = fs::read_dir(data.join("models")).unwrap();
    let mut models: Vec<_> = models.map(|entry| entry.unwrap().path()).collect();
    models.sort();
    assert_eq!(models.len(), 16);
    let log_name = |model: &Path| model.file_prefix().unwrap().to_str().unwrap().to_owned();
    thread::scope(|scope| {
        for models in models.chunk_by(|a, b| log_name(a) == log_name(b)) {
            scope.spawn(move || {
                let file = File::open(data.join(format!("logs/{}.xes.gz", log_name(&models[0]))));
                let log = open_log(file.unwrap(), &LogOptions::default(), &[]).unwrap().log;
                for model in models {
                    check(data, model, &log);
                }
            });
        }
    });
}
