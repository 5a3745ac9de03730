//! Time and peak memory: the stress cases, a hopeless case, reading, and ten times the input.

use std::{
    env,
    fs::{self, File},
    io::{BufWriter, Write},
    path::{Path, PathBuf},
    process,
};

use anyhow::{Result, ensure};
use serde::Deserialize;
use skipalign_core::EventLog;

use crate::{
    child::{OUT_OF_BUDGET, Task, Usage},
    pair::read_log,
    timing::{duration, heading, ratio},
};

#[derive(Deserialize)]
struct StressCase {
    name: String,
    tree: String,
    trace: Vec<String>,
    cost: u64,
    count: String,
}

fn row(work: &str, usage: &Usage) {
    println!("| {work} | {} | {:.0} MB |", duration(usage.seconds), usage.megabytes);
}

fn ratio_row(work: &str, over: &Usage, under: &Usage) {
    let (time, memory) =
        (ratio(over.seconds / under.seconds), ratio(over.megabytes / under.megabytes));
    println!("| **{work}** | **{time}** | **{memory}** |");
}

pub fn measure(data: &Path) -> Result<()> {
    heading("Time and memory", &["Work", "Time", "Peak memory"]);
    let lines = fs::read_to_string("tests/cases/stress.jsonl")?;
    let cases: Vec<StressCase> =
        lines.lines().map(serde_json::from_str).collect::<Result<_, _>>()?;
    let task = |case: &StressCase, repeats| Task::Trace {
        tree: case.tree.clone(),
        trace: case.trace.clone(),
        repeats,
    };
    for case in &cases {
        let usage = task(case, 1).usage()?;
        ensure!(
            usage.answer == format!("{} {}", case.cost, case.count),
            "{}: {}",
            case.name,
            usage.answer
        );
        row(&format!("stress: {}", case.name), &usage);
        if case.trace.len() > 1_000 {
            let longer = task(case, 10).usage()?;
            ensure!(longer.answer != OUT_OF_BUDGET, "the longer trace ran out of budget");
            ratio_row("the same trace ten times over", &longer, &usage);
        }
    }

    let tree = format!("+( {} )", ["->( a, b, c ), ->( c, a, b )"; 15].join(", "));
    let hopeless = Task::Trace {
        tree,
        trace: ["b", "a", "c", "c", "b"].map(String::from).into(),
        repeats: 18,
    }
    .usage()?;
    ensure!(hopeless.answer == OUT_OF_BUDGET, "the hopeless case was solved: choose a harder one");
    row("30 parallel branches with the same labels, until the budget ends", &hopeless);

    let log = data.join("logs/road-fines.xes.gz");
    let (ours, theirs) =
        (Task::Read { log: log.clone() }.usage()?, Task::PeerRead { log: log.clone() }.usage()?);
    ensure!(
        ours.answer == theirs.answer,
        "{} cases, but rust4pm read {}",
        ours.answer,
        theirs.answer
    );
    row("reading road-fines.xes.gz", &ours);
    ratio_row("rust4pm reading it", &theirs, &ours);

    let (log, model) = (read_log(&log)?, data.join("models/road-fines.inductive.pt"));
    let with_copies = |copies| {
        let path = write_copies(&log, copies)?;
        let usage = Task::ReadAndAlign { log: path.clone(), model: model.clone() }.usage();
        fs::remove_file(path)?;
        usage
    };
    let (once, tenfold) = (with_copies(1)?, with_copies(10)?);
    row("reading and aligning the Road Fines cases from bare XES", &once);
    ratio_row("ten times the cases", &tenfold, &once);
    Ok(())
}

fn write_copies(log: &EventLog, copies: u64) -> Result<PathBuf> {
    let path = env::temp_dir().join(format!("skipalign-bench-{}.xes", process::id()));
    let mut file = BufWriter::new(File::create(&path)?);
    let name = |value: &str| format!(r#"<string key="concept:name" value="{value}"/>"#);
    write!(file, "<log>")?;
    for (number, variant) in log.variants.iter().enumerate() {
        let events =
            log.trace(variant).into_iter().map(name).collect::<Vec<_>>().join("</event><event>");
        for case in 0..variant.cases * copies {
            writeln!(
                file,
                "<trace>{}<event>{events}</event></trace>",
                name(&format!("{number}-{case}"))
            )?;
        }
    }
    write!(file, "</log>")?;
    file.flush()?;
    Ok(path)
}
