//! Every variant of every public pair of model and log, against its expected cost and count.

#[path = "../../../tests/support/public_data.rs"]
mod public_data;
mod support;

use std::fs;

use public_data::public_data;

#[test]
fn each_variant_has_its_expected_cost_and_count() {
    let Some(data) = public_data("the real pairs") else { return };
    let models = fs::read_dir(data.join("models")).unwrap();
    let mut pairs = 0;
    for model in models.map(|entry| entry.unwrap().path()) {
        let name = model.file_stem().unwrap().to_str().unwrap();
        let log = data.join(format!("logs/{}.xes.gz", name.split('.').next().unwrap()));
        let arguments = [
            "align",
            "--model",
            model.to_str().unwrap(),
            "--log",
            log.to_str().unwrap(),
            "--format",
            "csv",
        ];
        let csv = support::run(&arguments).text();
        let expected = fs::read_to_string(data.join(format!("expected/{name}.tsv"))).unwrap();
        assert_eq!(csv.lines().count(), expected.lines().count(), "{name}");
        for (row, expected) in csv.lines().zip(expected.lines()).skip(1) {
            let cells: Vec<&str> = row.split(',').collect();
            let (cases, events, cost, count) = (cells[1], cells[2], cells[4], cells[6]);
            assert_eq!(
                [cases, events, cost, count].join("\t"),
                expected,
                "{name}, variant {}",
                cells[0]
            );
        }
        pairs += 1;
    }
    assert_eq!(pairs, 16);
}
