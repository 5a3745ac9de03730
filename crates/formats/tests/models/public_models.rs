//! Every public model opens, or is refused for a true reason.

use std::{collections::BTreeSet, fs, path::Path};

use proptest::test_runner::{RngAlgorithm, TestRng};
use skipalign_core::{Aligner, Budget, Model, Tree};
use skipalign_formats::{
    input::read_text,
    model::{ModelOptions, read_model, read_model_with},
    text::tree_text,
};

use crate::{assert_refused, log_support::public_data, plain_net::PlainNet};

const REFUSED: [(&str, &str); 6] = [
    ("woped_Insurance.pnml", "not sound"),
    ("pm4py_samplenet.pnml", "“A”"),
    ("woped_VendingMachine.pnml", "has no end place"),
    ("handwritten_sequenceloop.ptml", "“sequenceLoop” is an unknown operator"),
    ("ebi_empty.ptree", "the tree is empty"),
    ("toothpaste_other_format.ptree", "Toothpaste"),
];

/// Each model's path, its line in the list of sources, and its text.
fn models(folder: &Path) -> Vec<(String, String, String)> {
    let sources = fs::read_to_string(folder.join("SOURCES.tsv")).unwrap();
    let mut models = vec![];
    for directory in ["models", "samples/ptml", "samples/ptree", "samples/pnml", "samples/bpmn"] {
        for entry in fs::read_dir(folder.join(directory)).unwrap().flatten() {
            let path = format!("{directory}/{}", entry.file_name().display());
            let line = sources.lines().find(|line| line.starts_with(&path)).unwrap_or_default();
            let text = read_text(fs::File::open(entry.path()).unwrap()).unwrap();
            models.push((path, line.into(), text));
        }
    }
    models
}

fn activity_leaves(tree: &Tree) -> usize {
    tree.nodes().filter_map(|node| tree.label(node)).count()
}

#[test]
fn public_models_open_with_their_counts() {
    let Some(folder) = public_data("public_models_open_with_their_counts") else { return };
    for (path, source, text) in models(&folder) {
        if let Some((_, reason)) = REFUSED.iter().find(|(name, _)| path.ends_with(name)) {
            assert!(!source.contains("pm4py_to_tree=yes"), "{path}");
            assert_refused(&text, reason);
            continue;
        }
        let tree = read_model(&text).unwrap_or_else(|error| panic!("{path}: {error}"));
        let count = |key| source.split(['\t', ' ']).find_map(|word| word.strip_prefix(key));
        if let Some(tasks) = count("manualTask=").or(count("tasks=")) {
            // The counts leave out an empty sub-process, and the second use of one leaf.
            let uncounted = ["simple_model.bpmn", "ex_with_loops.ptml", "ex_wo_loops.ptml"];
            let more = uncounted.iter().filter(|&name| path.ends_with(name)).count();
            let expected = tasks.parse::<usize>().unwrap() + more;
            // Copies of one task count once.
            let origins =
                read_model_with(&text, &ModelOptions::default()).unwrap().origins.concat();
            let copies = origins.len() - origins.iter().collect::<BTreeSet<_>>().len();
            assert_eq!(activity_leaves(&tree) - copies, expected, "{path}");
        }
        if Path::new(&path).extension().is_some_and(|extension| extension == "pt") {
            assert_eq!(tree_text(&tree), text.trim(), "{path}");
        }
    }
}

#[test]
fn trees_agree_with_their_nets_on_noisy_traces() {
    let Some(folder) = public_data("trees_agree_with_their_nets_on_noisy_traces") else { return };
    let mut compared = 0;
    for (path, _, text) in models(&folder) {
        let Ok(tree) = read_model(&text) else { continue };
        let net = match path.split('/').nth(1) {
            Some("pnml") => PlainNet::from_pnml(&text),
            // The plain game knows no sub-process with content.
            Some("bpmn") if !path.ends_with("subprocess.bpmn") => PlainNet::from_bpmn(&text),
            _ => continue,
        };
        // The plain search is slow on the one net with wide concurrency.
        let (traces, most_faults) = if net.transitions.len() > 80 { (4, 1) } else { (40, 4) };
        let mut rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
        let mut aligner = Aligner::new(Model::with_unit_costs(tree));
        let mut total = 0;
        for index in 0..traces {
            let trace = net.noisy_trace(index % (most_faults + 1), &mut rng);
            let cost = aligner.measure(&trace, Budget::DEFAULT).unwrap().cost;
            assert_eq!(cost, net.cost(&trace), "{path}: {trace:?}");
            total += cost;
        }
        assert!(total > 0, "{path}: no trace deviates");
        compared += 1;
    }
    assert_eq!(compared, 21);
}

#[test]
fn one_process_from_several_tools_gives_one_tree() {
    let Some(folder) = public_data("one_process_from_several_tools_gives_one_tree") else { return };
    let models = models(&folder);
    for (part, count) in [("miwg_A2", 3), ("running_example.pnml", 2)] {
        let alike = models.iter().filter(|(path, ..)| path.contains(part));
        let trees: Vec<String> = alike.map(|(.., text)| crate::read(text)).collect();
        assert_eq!(trees, vec![trees[0].clone(); count]);
    }
}
