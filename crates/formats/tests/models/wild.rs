//! Public diagrams and nets as people drew them, with traces whose costs were found on their own token games.

use std::fs;

use serde::Deserialize;
use skipalign_core::{Aligner, Budget, Model};
use skipalign_formats::{
    decode_model,
    model::{ModelOptions, read_model_with},
};

use crate::log_support::public_data;

#[derive(Deserialize)]
struct Expected {
    file: String,
    group: String,
    pool: Option<String>,
    probes: Vec<Probe>,
}

#[derive(Deserialize)]
struct Probe {
    trace: Vec<String>,
    cost: u64,
}

const MUST_OPEN: [&str; 5] = ["opens", "pool", "copies", "elements", "interleavings"];

#[test]
fn real_models_open_with_the_costs_of_their_token_games() {
    let Some(folder) = public_data("real_models_open_with_the_costs_of_their_token_games") else {
        return;
    };
    let mut growths = vec![];
    for line in fs::read_to_string(folder.join("wild/expected.jsonl")).unwrap().lines() {
        let Expected { file, group, pool, probes } = serde_json::from_str(line).unwrap();
        let options = ModelOptions::default().with_pool(pool);
        let decoded = decode_model(fs::File::open(folder.join("wild").join(&file)).unwrap());
        let reading = decoded.map_err(|error| error.to_string()).and_then(|model| {
            read_model_with(&model.text, &options).map_err(|refusal| refusal.to_string())
        });
        let reading = match reading {
            Ok(reading) => reading,
            Err(reason) => {
                assert!(!MUST_OPEN.contains(&group.as_str()), "{file}: {reason}");
                assert!(group != "unsound" || reason.contains("not sound"), "{file}: {reason}");
                continue;
            }
        };
        if group == "copies" {
            let leaves = reading.origins.concat();
            let activities = leaves.iter().collect::<std::collections::BTreeSet<_>>().len();
            growths.push(leaves.len() as f64 / activities.max(1) as f64);
        }
        let mut aligner = Aligner::new(Model::with_unit_costs(reading.tree));
        for Probe { trace, cost } in probes {
            assert_eq!(
                aligner.measure(&trace, Budget::DEFAULT).unwrap().cost,
                cost,
                "{file}: {trace:?}"
            );
        }
    }
    growths.sort_by(f64::total_cmp);
    assert!(growths[growths.len() / 2] <= 1.3, "{growths:?}");
}

#[test]
fn road_fines_costs_on_its_normative_net_what_it_costs_on_the_tree() {
    let Some(folder) =
        public_data("road_fines_costs_on_its_normative_net_what_it_costs_on_the_tree")
    else {
        return;
    };
    let open = |path| fs::File::open(folder.join(path)).unwrap();
    let tree = skipalign_formats::open_model(open("wild/copies/de9134a.pnml")).unwrap().tree;
    let log =
        crate::log_support::read(fs::read(folder.join("logs/road-fines.xes.gz")).unwrap()).log;
    let totals =
        skipalign_core::analysis::totals(&Model::with_unit_costs(tree), &log, Budget::DEFAULT);
    assert_eq!(totals.unwrap().cost, 3896);
}
